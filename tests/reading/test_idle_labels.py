"""A column that only describes each day, pass, occasion or animal must not cut the series."""

import pytest
from pytest import approx

from tests.helpers import SAMPLES, estimate, refusal, rows
from tests.reading.lines import (
    catches,
    pasted,
    recapture,
    stations,
    table,
    warnings,
    with_first_column,
    with_last_column,
)

OCCASIONS = "caught,recaptured / 20,0 / 30,4 / 25,6"
AT_LARGE = with_first_column(OCCASIONS, "marked", [0, 20, 46])
SCHNABEL = (30 * 20 + 25 * 46) / 10
DAYS = "day,catch,effort / 1,90,5 / 2,70,5 / 3,40,4 / 4,30,5 / 5,22,5"
TAXA = ["Baetis", "Simulium", "Gammarus", "Leuctra", "Asellus", "Elmis"]


@pytest.mark.parametrize("counts", [OCCASIONS, AT_LARGE])
@pytest.mark.parametrize("header", ["trip", "trap", "label", "habitat", "file", "time"])
def test_a_name_for_each_occasion_makes_no_stations(counts, header):
    found = recapture(with_first_column(counts, header, ["ash", "elm", "oak"]), "--strict")
    assert found.numbers("estimate") == [SCHNABEL]


def test_dated_trips_are_put_in_order():
    text = "trip,caught,recaptured / 2023-11-05,25,6 / 2023-11-01,20,0 / 2023-11-03,30,4"
    assert recapture(text, "--strict").numbers("estimate") == [SCHNABEL]


def test_each_lake_keeps_its_own_trips():
    text = with_first_column(OCCASIONS + " / 10,0 / 12,3", "trip", ["a", "b", "c", "d", "e"])
    found = recapture(with_first_column(text, "zork", ["Ash"] * 3 + ["Elm"] * 2))
    assert found.column("zork") == ["Ash", "Elm"]
    assert found.numbers("estimate") == [SCHNABEL, 12 * 10 / 3]


def test_a_label_of_several_occasions_is_dropped_with_a_warning():
    found = recapture(with_last_column(OCCASIONS, "boat", ["Ada", "Bea", "Ada"]))
    assert found.numbers("estimate") == [SCHNABEL]
    assert 'the marks run on from one "boat"' in warnings(found)


def test_plain_sites_and_seasons_with_no_first_marking_are_still_refused():
    by_site = with_first_column(OCCASIONS, "site", "ABC")
    by_season = with_first_column(OCCASIONS, "occasion,season", ["1,dry", "2,dry", "1,wet"])
    for text in (by_site, by_season):
        assert "more recaptured than were marked" in refusal("recapture", stdin=table(text))


def test_censuses_that_begin_with_an_unmarked_pond_stay_apart():
    text = "zork,marked,caught,recaptured / Ash,0,5,0 / Elm,50,40,10 / Oak,80,70,22"
    assert recapture(text).column("zork") == ["Ash", "Elm", "Oak"]
    assert len(recapture("zone,marked,caught,recaptured / A,0,5,0 / B,4,10,1")) == 2


def test_surveys_whose_marks_build_up_can_still_be_censuses():
    text = with_first_column(AT_LARGE, "survey id", "abc")
    assert recapture(text).numbers("estimate") == [SCHNABEL]
    assert recapture(text, "--layout", "census").numbers("estimate")[1] == approx(21 * 31 / 5 - 1)


@pytest.mark.parametrize("header", ["clip", "mark", "fin clip", "tag"])
@pytest.mark.parametrize("kinds", [["AD", "LV", "AD"], [1, 2, 3]])
def test_the_kind_of_mark_is_no_count_of_marks(header, kinds):
    text = with_last_column(with_first_column(OCCASIONS, "occasion", [1, 2, 3]), header, kinds)
    assert recapture(text).numbers("estimate") == [SCHNABEL]


def test_a_census_may_say_which_fin_was_clipped():
    found = recapture("site,marked,caught,recaptured,clip / A,50,40,10,AD / B,80,70,22,LV")
    assert found.numbers("estimate") == approx([51 * 41 / 11 - 1, 81 * 71 / 23 - 1])


def test_a_lone_column_called_mark_still_counts_the_marked():
    found = recapture("site,mark,caught,recaptured / A,50,40,10")
    assert found.numbers("estimate") == approx([51 * 41 / 11 - 1])
    assert len(recapture("site,mark,caught,recaptured / A,50,40,10 / B,51,40,9 / C,52,44,9")) == 3


def test_the_number_of_a_catch_is_not_its_size():
    text = with_first_column(OCCASIONS, "catch_no", [1, 2, 3])
    assert recapture(text).numbers("estimate") == [SCHNABEL]


@pytest.mark.parametrize("header", ["file", "session", "no"])
def test_a_name_for_each_history_makes_no_stations(header):
    text = "t1,t2 / 1,1 / 1,0 / 1,0 / 0,1 / 1,1"
    found = recapture(with_first_column(text, header, ["a", "b", "c", "d", "e"]))
    assert found.numbers("estimate") == approx([5 * 4 / 3 - 1])


@pytest.mark.parametrize("header", ["boat", "trap", "ref", "habitat"])
def test_a_label_that_is_new_each_day_makes_no_stations(header):
    text = with_last_column(DAYS, header, ["K1", "K2", "K3", "K4", "K5"])
    found, said = catches(text, "--method", "leslie")
    assert found == ["90,70,40,30,22"]
    assert f'"{header}" is new with each catch' in said


def test_one_catch_at_each_of_several_sites_is_no_series():
    text = table(with_last_column(DAYS, "site", "ABCDE"))
    assert "no passes" in refusal("estimate", "--method", "leslie", stdin=text)


@pytest.mark.parametrize("ways", [["up", "down", "up"], ["up", "up", "down"]])
def test_a_label_that_goes_with_the_pass_makes_no_stations(ways):
    text = with_last_column("pass,count / 1,31 / 2,14 / 3,5", "zork", ways)
    assert catches(text)[0] == ["31,14,5"]


def test_stations_under_an_unknown_header_may_have_one_pass_or_several():
    text = "zork,pass,count / Ash,1,31 / Ash,2,14 / Elm,1,9"
    assert estimate(table(text)).column("zork") == ["Ash", "Elm"]


def test_a_label_that_only_sorts_a_list_of_taxa_makes_no_stations():
    body = [f"{taxon},{at + 2},{'abaccb'[at]}x" for at, taxon in enumerate(TAXA)]
    text = " / ".join(["taxon,count,zork", *body])
    assert (found := stations(text)).column("richness") == ["6"]
    assert len(stations(text, *pasted(found, "If it names stations, give"))) == 3
    assert len(stations(text + " / Baetis,4,bx")) == 3


def sample_with(name, header, cell_of_row):
    first, *body = (SAMPLES / name).read_text().splitlines()
    body = [f"{line},{cell_of_row(at)}" for at, line in enumerate(body)]
    return "\n".join([f"{first},{header}", *body])


@pytest.mark.parametrize(
    ("command", "name", "header", "cell_of_row"),
    [
        ("efficiency selectivity", "selectivity.csv", "tide", lambda at: "ab"[at % 2] * 2),
        ("efficiency fit", "trials.csv", "clip", lambda at: "AD"),
        ("efficiency fit", "trials.csv", "file", "K{}".format),
        ("efficiency avoidance --population 600", "occasions.csv", "N", lambda at: at % 2 + 1),
        ("efficiency avoidance --population 600", "occasions.csv", "final", lambda at: at % 2 + 1),
        ("compare --control depletion", "samplers.csv", "sheet", "K{}".format),
    ],
)
def test_an_idle_column_changes_no_result_of_the_other_commands(command, name, header, cell_of_row):
    plain = rows(*command.split(), stdin=(SAMPLES / name).read_text())
    assert list(rows(*command.split(), stdin=sample_with(name, header, cell_of_row))) == list(plain)
