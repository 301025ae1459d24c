"""Numbered columns beside the species, with no word to say if they are passes or samples."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import animals, lines, pasted, stations, table, warnings

RISING = "year,species,{} / 2020,eel,2,4,0 / 2020,dace,1,1,6"
FALLING = "year,species,{} / 2020,eel,9,4,0 / 2020,dace,5,1,8"


@pytest.mark.parametrize("headers", ["1A,1B,2A", "T1N,T1S,T2N", "US1,US2,DS1", "Zork1A,Zork2A,Z1B"])
def test_a_run_among_other_numbered_counts_is_of_samples(headers):
    found = stations(FALLING.format(headers))
    assert sorted(found.numbers("individuals")) == [5, 8, 14]
    assert "each was taken for a sample" in warnings(found)


@pytest.mark.parametrize("headers", ["Ash1,Ash2,Mill", "Mill,Ash1,Ash2"])
def test_so_is_one_that_does_not_fall_beside_any_count(headers):
    assert sorted(stations(RISING.format(headers)).numbers("individuals")) == [3, 5, 6]


def test_a_falling_run_stays_passes_and_the_other_count_is_named():
    text = FALLING.format("Ash1,Ash2,Mill")
    assert '"Mill" not read' in warnings(stations(text))
    assert sorted(stations(text, "--layout", "matrix").numbers("individuals")) == [5, 8, 14]
    found = estimate(table(text))
    assert found.numbers("caught") == [13, 6]
    assert not warnings(estimate(table(text), *pasted(found, "Confirm it with")))


def test_a_lone_run_that_rises_is_in_doubt():
    assert "were taken for passes" in warnings(stations(RISING.format("E1,E2,E3")))


def test_a_lone_run_that_rises_under_a_word_is_of_samples():
    found = stations(RISING.format("Ash1,Ash2,Ash3"))
    assert found.numbers("individuals") == [3, 5, 6]
    assert "each was taken for a sample" in warnings(found)


PACKS = "site,taxon,Pack 1,Pack 2,Pack 3 / A,mayfly,{},{},{} / A,midge,5,4,4 / B,mayfly,2,1,2"


def test_columns_under_another_word_are_samples_though_the_first_is_the_largest():
    found = stations(PACKS.format(3, 4, 1))
    assert sorted(found.numbers("individuals")) == [1, 2, 2, 5, 8, 8]
    assert "station = site;" in found.stderr
    assert "each was taken for a sample" in warnings(found)


def test_if_they_fall_steeply_they_are_passes_in_doubt():
    assert "were taken for passes" in warnings(stations(PACKS.format(30, 12, 4)))


@pytest.mark.parametrize("extra", [(14, 6), (15, 7), (30, 30)])
def test_a_sum_an_estimate_or_a_fact_of_the_site_is_no_other_count(extra):
    text = "year,species,E1,E2,E3,zork / 2020,eel,9,4,1,{} / 2020,dace,5,1,0,{}".format(*extra)
    assert "taken for" not in warnings(stations(text))


PLOTS = "{},taxon,C1,C2,T1,T2 / 2020,Baetis,1,4,0,1 / 2020,Elmis,2,0,3,0"


def test_lettered_plots_on_a_date_are_samples():
    assert sorted(stations(PLOTS.format("year")).numbers("individuals")) == [1, 3, 3, 4]


def test_at_a_site_they_are_in_doubt():
    assert '"T1", "T2" not read' in warnings(stations(PLOTS.format("site")))


@pytest.mark.parametrize("header", ["Kick", "Control"])
def test_the_option_for_a_count_beside_samples_makes_it_a_sample(header):
    text = f"site,taxon,Surber1,Surber2,{header} / A,Baetis,1,4,0 / A,Elmis,2,0,5"
    found = stations(text, *pasted(stations(text), "If they hold counts too, give"))
    assert sorted(found.numbers("individuals")) == [3, 4, 5]


def test_falling_passes_beside_their_weights_stay_passes():
    text = "year,species,P1,P2,W1,W2 / 2020,eel,9,0,310,0 / 2020,dace,5,2,60,21"
    assert len(stations(text)) == 1


def test_the_counts_may_stand_before_the_species():
    found = stations("DS1,US2,US1,species,year / 0,4,9,eel,2020 / 8,1,5,dace,2020")
    assert sorted(found.numbers("individuals")) == [5, 8, 14]


TAXA = "taxon,{} / Baetis,3,9,4,7 / Gammarus,10,2,8,1 / Asellus,0,4,1,3 / Elmis,1,0,2,5"


@pytest.mark.parametrize(
    "headers",
    [
        "Weir_1,Weir_2,Ford_1,Pond",
        "Mill Creek,Weir_1,Weir_2,Ford_1",
        "Site1,Site2,Site3,Reference",
        "Ref,Ash,Elm,Oak",
        "Ash,Key West,Elm,Oak",
        "Sand,Gravel,Cobble,Wood",
        "N,S,E,W",
        "+,?,Ash,Elm",
        "0 m,50 m,100 m,200 m",
    ],
)
def test_no_station_is_lost_for_its_name(headers):
    found = stations(TAXA.format(headers))
    assert sorted(found.numbers("individuals")) == [14, 15, 15, 16]


def test_a_key_before_the_counts_numbers_the_species():
    text = "taxon,Key,Ash,Elm / Baetis,12,9,4 / Gammarus,31,2,8 / Asellus,40,4,1"
    assert sorted(stations(text).numbers("individuals")) == [13, 15]


def test_whole_numbers_left_out_from_among_the_stations_are_named():
    assert 'station columns: "Do"' in warnings(stations(TAXA.format("Ab,Pq,Do,Cr")))


@pytest.mark.parametrize("headers", ["1m,5m", "Reference,Impacted"])
def test_distances_or_treatments_beside_a_site_are_samples(headers):
    text = f"site,taxon,{headers} / A,Baetis,3,9 / A,Elmis,10,2 / B,Baetis,0,4 / B,Elmis,1,0"
    assert sorted(stations(text).numbers("individuals")) == [1, 4, 11, 13]


@pytest.mark.parametrize("word", ["Diver", "Obs", "Size"])
def test_observers_and_sizes_are_doubtful_passes(word):
    text = table(f"site,species,{word}1,{word}2 / A,trout,30,12")
    assert not warnings(estimate(text, *pasted(estimate(text), "Confirm it with")))


@pytest.mark.parametrize(("lower", "is_warned"), [(4, True), (1, False)])
def test_many_samples_whose_names_differ_only_by_case(lower, is_warned):
    names = [*(f"DM{at}" for at in range(4)), *(f"dm{at}" for at in range(lower))]
    found = stations(" / ".join(["pond,sample,species", *(f"P,{one},Baetis" for one in names * 2)]))
    assert ("written in two ways" in warnings(found)) == is_warned


def hauls(series, place="site"):
    body = [
        (f"S{site}", "eel", at + 1, count)
        for site, counts in enumerate(series)
        for at, count in enumerate(counts)
    ]
    return stations(lines(f"{place},species,set,count", body))


@pytest.mark.parametrize(
    "series",
    [
        [(100, 90), (75, 60), (50, 55), (4, 1, 4)],  # few go on to a third
        [(200, 50), (45, 107), (7, 44), (215, 30), (160, 20)],  # schools
    ],
)
@pytest.mark.parametrize("place", ["site", "survey_id"])
def test_hauls_of_a_seine_that_remove_nothing(series, place):
    assert animals(hauls(series, place)) == sum(map(sum, series))


def test_sets_that_fall_are_passes_though_one_station_rises():
    assert len(hauls([(200, 50), (10, 60), (70, 24), (215, 30), (160, 20)])) == 5
