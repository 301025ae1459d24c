"""Columns that say the same on every row, or only key it, change no result."""

import itertools
import uuid

import pytest

from tests.helpers import SAMPLES, estimate, rows
from tests.reading.lines import (
    animals,
    catches,
    lines,
    recapture,
    stations,
    table,
    warnings,
    with_first_column,
    with_last_column,
)

CONSTANTS = pytest.mark.parametrize(
    ("header", "value"), [("Year", 2021), ("Month", 6), ("River", "Avon"), ("Date", "2021-06-03")]
)


def before(text, header, value):
    return with_first_column(text, header, itertools.repeat(value))


def keyed(text, header):
    keys = (uuid.uuid5(uuid.NAMESPACE_OID, str(at)) for at in itertools.count())
    return with_last_column(text, header, keys)


@CONSTANTS
@pytest.mark.parametrize("corner", ["taxon", "Type"])
def test_a_matrix_with_a_row_for_each_species(corner, header, value):
    text = f"{corner},Mill,Ford,Weir / Baetidae,10,4,2 / Elmidae,3,0,8 / Perlidae,1,1,0"
    assert sorted(stations(before(text, header, value)).numbers("individuals")) == [5, 10, 14]


@CONSTANTS
def test_trips_with_their_catch_and_effort(header, value):
    text = before("Trip,Catch,Effort / 1,80,5 / 2,40,5 / 3,20,5", header, value)
    assert estimate(table(text), "--method", "leslie").numbers("estimate") == [pytest.approx(160)]


def test_tags_of_the_same_month_in_two_years():
    body = [(6, 2015, f"T{at}") for at in range(9)] + [(6, 2016, f"T{at}") for at in range(5, 14)]
    assert recapture(lines("Month,year,tag", body)).numbers("estimate") == [10 * 10 / 5 - 1]


@pytest.mark.parametrize("header", ["GlobalID", "_uuid", "ec5_uuid"])
def test_the_key_of_each_record_is_no_station_and_no_species(header):
    marks = keyed("day,caught,recaptured,marked / 1,20,0,0 / 2,30,4,20 / 3,25,6,46", header)
    assert recapture(marks).numbers("estimate") == [(30 * 20 + 25 * 46) / (4 + 6)]
    found, said = catches(keyed("site,pass,length / A,1,80 / A,1,90 / A,2,70", header))
    assert (found, "Warning" in said) == (["2,1"], False)


@pytest.mark.parametrize(("header", "value"), [("Water temp", 9.5), ("Volts", 300)])
def test_a_reading_after_counts_side_by_side(header, value):
    body = [
        ("X", "Elmis", 2, 3),
        ("X", "Baetis", 3, 0),
        ("Y", "Elmis", 7, 4),
        ("Y", "Baetis", 1, 5),
    ]
    found = stations(lines(f"site,taxon,day,night,{header}", [(*row, value) for row in body]))
    assert sorted(found.numbers("individuals")) == [3, 5, 8, 9]


def test_the_numbers_of_the_fish_in_any_order():
    body = [("A", at % 5, (7 * at) % 24 + 1, 1 + at // 18, 60 + at) for at in range(24)]
    for header in ("#", "Count"):
        found = estimate(table(lines(f"site,location,{header},pass,length", body)))
        assert sum(found.numbers("caught")) == 24


@pytest.mark.parametrize("header", ["Species_{}", "SPECIES_{}"])
def test_lettered_species_in_either_case(header):
    names = ",".join(map(header.format, "ADNX"))
    assert animals(stations(f"site,{names} / a,3,4,5,6 / b,2,2,9,1")) == 32


def test_a_lone_capital_x_may_be_the_count():
    found = estimate(table("Site,Species,Pass,X / A,eel,1,9 / A,eel,2,2 / A,eel,3,1"))
    assert (found.numbers("caught"), '"X"' in warnings(found)) == ([12], True)


@pytest.mark.parametrize(("header", "values"), [("ref", (54, 43, 64, 25)), ("jar", "abab")])
def test_a_label_parts_no_days_of_marks(header, values):
    days = "day,caught,recaptured,released / 1,20,0,20 / 2,30,4,30 / 3,25,6,25 / 4,10,5,10"
    found = recapture(with_last_column(days, header, values))
    assert found.numbers("estimate") == pytest.approx([(30 * 20 + 25 * 46 + 10 * 65) / 15])


@pytest.mark.parametrize(("header", "values"), [("ref", (54, 43, 54, 25)), ("jar", "abab")])
@pytest.mark.parametrize("when", ["day", "week"])
def test_a_label_parts_no_days_of_effort(when, header, values):
    days = f"{when},catch,nights / 1,80,5 / 2,40,5 / 3,20,5 / 4,10,5"
    found = estimate(table(with_last_column(days, header, values)), "--method", "leslie")
    assert found.numbers("estimate") == [pytest.approx(160)]


def test_the_page_of_a_wide_table_parts_no_station():
    text = "sheet,site,species,c1,c2 / 1,A,eel,9,0 / 2,A,dace,4,0 / 2,B,eel,5,0 / 2,B,dace,2,0"
    assert stations(text).numbers("individuals") == [13, 7]


def test_a_sheet_that_parts_like_rows_is_a_station():
    text = "sheet,site,species,c1,c2 / 1,A,eel,9,0 / 1,A,dace,4,0 / 2,A,eel,5,0 / 2,A,dace,2,0"
    assert stations(text).numbers("individuals") == [13, 7]


def test_a_label_before_the_site_that_changes_from_row_to_row():
    names = ("eel", "dace", "roach", "chub", "pike", "perch", "bream", "carp", "rudd", "tench")
    series = itertools.product("XYZ", names)
    body = [("abc"[at % 3], site, name, 3, 0) for at, (site, name) in enumerate(series)]
    assert stations(lines("jar,site,species,c1,c2", body)).numbers("individuals") == [30] * 3


def test_a_reference_does_not_beat_the_id_of_the_animal():
    body = [(1 + at // 9, at % 4 + 1, f"T{at - 4 * (at // 9)}") for at in range(18)]
    assert recapture(lines("occasion,ref,ID", body)).numbers("estimate") == [10 * 10 / 5 - 1]


@pytest.mark.parametrize(
    ("command", "name", "header", "value"),
    [
        (["escape"], "block_nets", "sheet", lambda at: 1 + at // 3),
        (["selectivity"], "selectivity", "ref", lambda at: 1 + at * 7 % 19),
        (["fit", "--covariates=velocity"], "trials", "start time", "9:{:02}".format),
    ],
)
def test_trials_of_a_gear(command, name, header, value):
    plain = " / ".join((SAMPLES / f"{name}.csv").read_text().splitlines())
    added = with_last_column(plain, header, (value(at % 60) for at in itertools.count()))
    assert rows("efficiency", *command, stdin=table(added)) == rows(
        "efficiency", *command, stdin=table(plain)
    )
