"""A list of single animals, with a label that changes from one to the next."""

import random

import pytest

from tests.helpers import estimate, run
from tests.reading.lines import catches, lines, pasted, patchy, recapture, stations, table, warnings


def listing(header, values, sites=("A", "B")):
    draw = random.Random(1)
    body = [
        (site, at, "crayfish", draw.randint(20, 60), draw.choice(values))
        for site in sites
        for at, caught in ((1, 40), (2, 18), (3, 7))
        for _ in range(caught)
    ]
    return lines(f"{'Site' if sites[1:] else 'Crew'},Pass,Species,Length,{header}", body)


@pytest.mark.parametrize(
    ("header", "values"), [("Shell", ("hard", "soft")), ("Habitat", ("pool", "riffle"))]
)
def test_it_is_no_station_though_nothing_else_names_one(header, values):
    found, said = catches(listing(header, values, sites=("AB",)))
    assert (found, f'"{header}" changes from animal to animal' in said) == (["40,18,7"], True)


def test_a_brood_year_is_no_year_of_the_survey():
    assert catches(listing("Brood", (2018, 2019)))[0] == ["40,18,7"] * 2


@pytest.mark.parametrize("header", ["Tank", "Location"])
def test_a_word_for_a_place_keeps_it_one_with_a_warning(header):
    text = listing(header, "CD")
    found = estimate(table(text))
    assert len(found) == 4
    assert catches(text, *pasted(found, "If it is none, give"))[0] == ["40,18,7"] * 2


def test_the_sites_of_a_list_that_is_sorted_by_length_raise_no_doubt():
    header, *body = listing("Note", [""]).split(" / ")
    body.sort(key=lambda row: row.split(",")[3])
    found = estimate(table(" / ".join([header, *body])))
    assert (found.numbers("caught"), warnings(found)) == ([65, 65], "")


def test_the_names_of_recaptured_animals_are_not_dropped_in_silence():
    body = [(at, one) for at in (1, 2, 3) for one in range(9 * at, 9 * at + 40 // at)]
    assert "Warning" in run("estimate", stdin=table(lines("sample,id", body))).stderr


OWN_TO_THE_FISH = [
    ("Birth year", (2020, 2021, 2022)),
    ("Tagging site", ("", "Ash", "Elm")),
    ("Date aged", ("2024-11-01", "2024-12-09")),
    ("Last capture date", ("", "2022-06-04", "2023-05-01")),
]


@pytest.mark.parametrize(("header", "values"), OWN_TO_THE_FISH)
def test_a_place_or_a_time_of_the_fish_itself_parts_no_station(header, values):
    text = listing(header, values)
    found = estimate(table(text))
    assert catches(text)[0] == ["40,18,7"] * 2
    assert len(estimate(table(text), *pasted(found, "If it names stations, give"))) > 2
    assert warnings(estimate(table(text), *pasted(found, "if not,"))) == ""


def test_visits_that_sorting_by_length_has_mixed_stay_apart():
    header, *body = listing("Fyke date", ("2023-06-01", "2024-06-01")).split(" / ")
    body.sort(key=lambda row: row.split(",")[:4])
    assert len(estimate(table(" / ".join([header, *body])))) == 4


def counts(header, values, sites="ABC", species=("trout", "eel", "dace")):
    body = [(site, name, 9, 4, 1) for site in sites for name in species]
    rows = [(*row, values[at % len(values)]) for at, row in enumerate(body)]
    return lines(f"Site,Species,Pass 1,Pass 2,Pass 3,{header}", rows)


@pytest.mark.parametrize(
    ("header", "values"),
    [("Date verified", ("2024-11-01", "2024-12-09")), ("Jar location", ("shelf", "fridge"))],
)
def test_a_label_under_which_no_species_comes_again_parts_no_station(header, values):
    found = estimate(table(counts(header, values)))
    assert ("3 stations" in found.stderr, header in warnings(found)) == (True, True)


def test_nor_does_it_part_the_passes_of_a_long_file():
    body = [
        (site, at, name, caught, f"2024-11-0{1 + (at + len(name)) % 2}")
        for site in "AB"
        for at, caught in ((1, 9), (2, 4), (3, 1))
        for name in ("trout", "dace")
    ]
    assert catches(lines("Site,Pass,Species,Count,Date checked", body))[0] == ["9,4,1"] * 4


def test_such_a_label_is_kept_where_the_species_do_come_again():
    found = estimate(table(counts("Fyke date", ("2023-06-01", "2024-06-01"), sites="AABB")))
    assert ("4 stations" in found.stderr, warnings(found)) == (True, "")


def test_a_plain_date_is_kept_though_no_species_comes_again():
    found = estimate(table(counts("Date", ("2023-06-01", "2024-06-01"))))
    assert "6 stations" in found.stderr


def by_turns(header):
    """Two species by turns, so that no two rows running are of one."""
    runs = [(site, at) for site in "AB" for at, caught in ((1, 16), (2, 8)) for _ in range(caught)]
    body = [
        (*run, ("trout", "eel")[at % 2], 1 + at // 3 % 2 * at % 2) for at, run in enumerate(runs)
    ]
    return table(lines(f"Site,Pass,Species,{header}", body))


def test_a_label_is_seen_to_be_scattered_though_the_species_are_too():
    assert '"Tank" changes from animal to animal' in warnings(estimate(by_turns("Tank")))


def test_one_site_alone_is_enough_to_show_a_fishs_own_year():
    header, *body = listing("Birth year", (2020, 2021)).split(" / ")
    assert catches(" / ".join([header, *body[:65]]))[0] == ["40,18,7"]


@pytest.mark.parametrize("header", ["ID date", "Date counted"])
def test_the_day_on_which_a_taxon_was_named_or_counted_parts_no_station(header):
    assert "3 stations" in estimate(table(counts(header, ("2024-11-01", "2024-11-02")))).stderr


def test_a_plain_label_that_shares_no_species_at_many_sites_is_in_doubt():
    text = table(counts("Grid", (4, 17), sites="ABCDE"))
    assert "5 stations" in estimate(text, *pasted(estimate(text), "If it is none, give")).stderr


KEYED_DAYS = [
    ("A", "2024-06-18", 15, "spot", 3),
    ("A", "2024-06-18", 16, "pipefish", 4),
    ("B", "2024-06-18", 15, "spot", 5),
    ("B", "2024-06-18", 15, "pipefish", 1),
    ("A", "2024-07-20", 17, "spot", 2),
    ("A", "2024-07-20", 17, "goby", 2),
]


def test_a_key_to_the_date_does_not_part_a_visit():
    text = lines("site,sample_date,date_id,species,count", KEYED_DAYS)
    found = stations(text)
    assert sorted(found.numbers("individuals")) == [4, 6, 7]
    assert len(stations(text, *pasted(found, "apart, give"))) == 4
    assert not warnings(stations(text, *pasted(found, "if not,")))


def test_with_no_date_its_key_names_the_visit():
    body = [(site, key, *rest) for site, _, key, *rest in KEYED_DAYS]
    assert len(stations(lines("site,date_id,species,count", body))) == 4


def test_a_waypoint_names_the_rows_of_a_matrix():
    body = [(1 + row % 2, f"ARCA{row}", *counts) for row, counts in enumerate(patchy(12, 5))]
    found = stations(lines("rep,Plot/Waypoint Name,arca,auel,anto,acul,brpe", body))
    assert len(found) == 12


@pytest.mark.parametrize(("header", "cells"), [("jar", "a b a c b"), ("ref", "15 30 30 57 64")])
def test_a_label_that_comes_and_goes_within_one_study(header, cells):
    body = zip(range(1, 6), [4] * 5, (0, 1, 2, 3, 4), (0, 4, 7, 9, 10), cells.split(), strict=True)
    found = recapture(lines(f"t,C,R,M,{header}", body))
    assert found.numbers("estimate") == [4 * (4 + 7 + 9 + 10) / 10]


def test_the_number_of_a_data_sheet_names_no_station():
    found = stations("site,sheet,taxon,n / A,1,eel,3 / A,1,dace,4 / A,2,pike,1 / B,3,eel,2")
    assert found.numbers("individuals") == [8, 2]
    assert "station=site,sheet" in warnings(found)
    assert not warnings(stations("site,sheet,taxon,n / A,1,eel,3 / A,1,dace,4 / B,2,eel,2"))
    histories = recapture("ch,freq,sheet / 11,10,1 / 10,40,1 / 01,30,2")
    assert histories.numbers("estimate") == pytest.approx([51 * 41 / 11 - 1])


def test_the_name_of_a_sheet_still_does():
    found = stations("sheet,taxon,n / Mill,eel,3 / Mill,dace,4 / Weir,eel,2")
    assert found.numbers("individuals") == [7, 2]
