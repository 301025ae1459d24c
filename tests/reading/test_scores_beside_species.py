"""Measures and scores that have zeros, as the species beside them do."""

import pytest

from tests.reading.lines import animals, catches, lines, pasted, patchy, stations, warnings

LATIN = ["Baetis rhodani", "Gammarus pulex", "Elmis aenea", "Leuctra fusca", "Caenis horaria"]
COUNTS = [[*row[:-1], row[-1] + 1] for row in patchy(12, 5)]
TOTAL = sum(map(sum, COUNTS))


def beside(header, values):
    body = [(f"K{at}", *COUNTS[at], values[at]) for at in range(12)]
    return stations(lines(",".join(["site", *LATIN, header]), body))


@pytest.mark.parametrize("header", ["SpCond", "Sp. Conductance", "Impervious", "Coniferous", "LWD"])
def test_a_measure_that_is_spelt_like_a_taxon_is_none(header):
    assert animals(beside(header, [40 + 7 * at for at in range(12)])) == TOTAL


@pytest.mark.parametrize("header", ["Gust", "Riparian", "Tide"])
def test_a_score_after_the_species_is_left_out_with_a_warning(header):
    found = beside(header, [at % 4 for at in range(12)])
    assert (animals(found), header in warnings(found)) == (TOTAL, True)


def test_a_patchy_column_after_the_species_is_one_of_them():
    found = beside("Other", [0, 0, 1, 0, 9, 0, 2, 0, 0, 1, 0, 3])
    assert (animals(found), warnings(found)) == (TOTAL + 16, "")


def turned(headers, extra=()):
    body = [(name, *COUNTS[at][:5], 1 + at, *extra[at:][:1]) for at, name in enumerate(LATIN)]
    return stations(lines(f"Taxon,{headers}", body)), sum(sum(row[1:7]) for row in body)


def test_plots_lettered_after_their_number_are_no_passes():
    found, total = turned("1A,1B,1C,2A,2B,2C")
    assert (len(found), animals(found)) == (6, total)


@pytest.mark.parametrize("header", ["PTV", "TolVal"])
def test_a_fact_about_each_species_is_no_station(header):
    found, total = turned(f"K1,K2,K3,K4,K5,K6,{header}", (4, 0, 6, 4, 2))
    assert (len(found), animals(found)) == (6, total)


def test_an_unknown_score_among_numbered_samples_gets_a_warning():
    found, _ = turned("K1,K2,K3,K4,K5,K6,Biotic", (4, 0, 6, 4, 2))
    assert "--column unused=Biotic" in warnings(found)


def test_a_number_that_is_the_same_in_every_pass_is_no_catch():
    text = "Site,Pass,Kicks,BKT,BNT / A,1,6,19,1 / A,2,6,8,1 / A,3,6,2,1"
    found, said = catches(text)
    assert (found, '"Kicks"' in said) == (["19,8,2", "1,1,1"], True)


@pytest.mark.parametrize("last", ["Long Pond", "Rich Creek", "Net Lake"])
def test_the_name_of_a_water_may_spell_a_pass_or_a_measure(last):
    header = f"Taxon,Mill Creek,Trout Run,Pike River,{last}"
    body = [(name, 5 * at, 1 + at % 3, 2 + at, 9 - at) for at, name in enumerate(LATIN)]
    found = stations(lines(header, body))
    assert sorted(found.numbers("individuals")) == [9, 20, 35, 50]


def test_a_score_beside_latin_names_is_in_doubt_even_in_a_short_table():
    text = (
        "Site,Baetis rhodani,Elmis aenea,Gammarus pulex,Riparian / A,10,0,4,3 / B,3,2,0,1"
        " / C,0,5,7,2 / D,8,0,1,0 / E,2,3,0,4 / F,6,1,6,2"
    )
    assert animals(stations(text, *pasted(stations(text), "If so, give"))) == 58


CREEKS = "Taxon,Alder Creek,Birch Creek,{} / Baetis,3,4,11 / Elmis,0,2,2 / Gammarus,7,1,6"


def test_a_station_may_be_named_for_a_distance():
    assert stations(CREEKS.format("Ten Mile")).numbers("individuals") == [10, 7, 19]


@pytest.mark.parametrize("header", ["Size", "Length (mm)", "zork (mm)"])
def test_a_size_of_each_species_leaves_its_stations_a_matrix(header):
    assert stations(CREEKS.format(header)).numbers("individuals") == [10, 7]


def test_dashes_in_a_row_of_units_are_no_part_of_the_names():
    found = stations(CREEKS.format("Size / -,-,-,mm"))
    assert found.column("station") == ["Alder Creek", "Birch Creek"]


TAXA = "Baetis,5,0,12,3 / Gammarus,0,22,4,9 / Simulium,31,2,0,0 / Dicranota,1,0,7,2"


@pytest.mark.parametrize("body", [f"Vial,101,102,103,104 / {TAXA}", f"{TAXA} / BI,4,5,5,6"])
def test_an_unknown_row_that_is_nowhere_absent_gets_a_warning(body):
    text = f"taxon,S1,S2,S3,S4 / {body}"
    assert animals(stations(text, *pasted(stations(text), "If so, give"), "--strict")) == 98


@pytest.mark.parametrize("name", ["Others", "Protonemura", "midge"])
def test_a_common_animal_in_the_last_row_gets_none(name):
    assert animals(stations(f"taxon,S1,S2,S3,S4 / {TAXA} / {name},4,5,5,6", "--strict")) == 118


def test_a_flag_before_a_few_numbered_samples_gets_a_warning():
    text = "taxon,Native,S1,S2,S3 / Baetis,1,5,0,12 / Gammarus,0,0,22,4 / Simulium,1,31,2,0"
    assert animals(stations(text, *pasted(stations(text), "If so, give"), "--strict")) == 76
