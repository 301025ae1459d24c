"""Columns that say the same on every row, or only key it, change no result."""

import itertools
import uuid

import pytest

from tests.helpers import estimate
from tests.reading.lines import (
    animals,
    catches,
    lines,
    recapture,
    stations,
    table,
    warnings,
    with_first_column,
)

CONSTANTS = pytest.mark.parametrize(
    ("header", "value"), [("Year", 2021), ("Month", 6), ("River", "Avon"), ("Date", "2021-06-03")]
)


def before(text, header, value):
    return with_first_column(text, header, itertools.repeat(value))


def keyed(text, header):
    first, *body = text.split(" / ")
    keys = [uuid.uuid5(uuid.NAMESPACE_OID, str(at)) for at in range(len(body))]
    return " / ".join([f"{first},{header}", *map("{},{}".format, body, keys)])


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
