"""Matrices and lists as they come with papers and courses."""

import pytest

from tests.helpers import refusal, run
from tests.reading.lines import animals, lines, pasted, patchy, stations, table, warnings


def test_morphospecies_numbered_within_each_genus():
    genera = {"Singa": 4, "Araneus": 2, "Bianor": 3, "Oxytate": 2, "Pardosa": 2, "Clubiona": 3}
    names = [f"{genus}.{at + 1}" for genus, kinds in genera.items() for at in range(kinds)]
    cells = patchy(6, len(names) + 1)
    body = [(f"S{at}", *row) for at, row in enumerate(cells)]
    found = stations(lines(",".join(["site", *names, "Mecaphesa.2"]), body))
    assert found.numbers("individuals") == [sum(row) for row in cells]


def test_a_row_of_codes_under_the_names():
    head = ",Parus major,Parus ater,Sitta europaea / ,ParuMajo,ParuAter,SittEuro"
    found = stations(f"{head} / R1,4,,2 / R2,1,3,")
    assert found.numbers("individuals") == [6, 4]
    assert "a second header" in warnings(found)


def test_words_in_the_first_record_are_still_refused():
    text = "site,Baetis,Elmis,Asellus / A,some,two,lots / B,4,1,2 / C,1,3,0"
    assert "is not a count" in refusal("diversity", stdin=table(text))


def test_numbered_species_over_coded_sites_one_of_which_spells_a_pass():
    sites = [f"{letters}{21 + at}" for at, letters in enumerate(["gs", "eg", "yh", "oh", "bh"])]
    sites += ["dg52", "dg53", "ww14", "se16", "fd17", "he61", "yc51", "wt53"]
    cells = [[count + 1 for count in row] for row in patchy(4, len(sites))]
    names = ["agon fuli", "amar aene", "trec quad", "nebr brev"]
    body = [(at + 1, names[at], *row) for at, row in enumerate(cells)]
    found = stations(lines(",".join(["No", "Code", *sites]), body))
    assert (len(found), animals(found)) == (len(sites), sum(map(sum, cells)))


def test_a_column_to_multiply_by_is_named():
    found = stations("site,taxon,count,multiply_by / A,Baetis,9,37 / A,Elmis,2,1")
    assert 'not scaled by "multiply_by"' in warnings(found)


def test_a_failed_look_up_among_the_labels_may_be_read_as_empty():
    text = "site,taxon,count / A,Baetis,9 / #N/A,Elmis,2"
    refused = run("diversity", stdin=table(text))
    assert animals(stations(text, *pasted(refused, "as empty, give"))) == 11


@pytest.mark.parametrize("header", ["Haul,H1,H2,H3", "Core ID,K1,K2,K3", "Core,1,2,3"])
def test_species_under_a_word_for_the_samples(header):
    text = f"{header} / Gadus morhua,3,0,4 / Limanda limanda,5,2,1 / Clupea harengus,0,9,9"
    assert stations(text).pick("individuals", "richness") == ["8,2", "11,2", "14,3"]


def test_habitats_side_by_side_for_each_team_are_not_taken_for_stations():
    text = "Team,Taxa,Riffle,Pool / 1,Mayfly,10,2 / 1,Snail,1,5 / 2,Mayfly,8,3 / 2,Snail,0,7"
    assert "--layout matrix" in refusal("diversity", stdin=table(text))
    assert sorted(stations(text, "--layout", "matrix").numbers("individuals")) == [17, 19]


def test_a_number_that_holds_for_all_the_samples_of_a_site_is_no_species():
    body = [
        ("ABC"[at // 8], at % 8 + 1, at * 3 % 7, at * 5 % 4, ("", 3, 5)[at // 8])
        for at in range(24)
    ]
    found = stations(lines("site,transect,D_mexicanum,E_thouarsii,coral_sp", body))
    assert animals(found) == sum(row[2] + row[3] for row in body)
    assert '"coral_sp"' in warnings(found)


def test_a_few_numbered_headers_settle_no_orientation():
    text = (
        ",rojo,azul_3,lila,verde,rosa_2,gris / luna,1,0,4,6,0,2 / sol,0,6,0,0,8,1 / mar,2,3,0,1,0,0"
    )
    found = stations(text, "--layout", "matrix")
    assert "by the look of the names alone" in warnings(found)
    turned = stations(text, "--layout", "matrix", *pasted(found, "if not, give"))
    assert turned.numbers("individuals") == [13, 6, 15]
