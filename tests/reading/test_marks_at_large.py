"""The ways in which crews count the marks at large, the catch and the recaptures."""

import re

import pytest

from tests.helpers import rows
from tests.reading.lines import table, warnings

HEADER = "day,caught,recaptured,total marked"


def schnabel(text, *options):
    return rows("recapture", *options, stdin=table(text))


@pytest.mark.parametrize(
    ("marks", "is_mended"),
    [((0, 20, 46), False), ((20, 46, 65), True), ((20, 46, 46), True), ((20, 20, 46), True)],
)
def test_only_marks_at_large_count(marks, is_mended):
    found = schnabel(f"{HEADER} / 1,20,0,{{}} / 2,30,4,{{}} / 3,25,6,{{}}".format(*marks))
    assert found.numbers("estimate") == [175]  # (30 x 20 + 25 x 46) / 10
    assert bool(warnings(found)) == is_mended


def test_each_station_has_its_own_running_total():
    body = ["1,20,0,20", "2,30,4,46", "3,25,6,65"]
    lines = [f"{site},{line}" for line in body for site in "AB"]
    assert schnabel(" / ".join([f"site,{HEADER}", *lines])).numbers("estimate") == [175, 175]


def test_a_running_total_less_a_few_deaths():
    found = schnabel("t,n,m,M / 1,20,0,20 / 2,30,4,45 / 3,25,6,62 / 4,20,7,75")
    assert found.numbers("estimate") == [pytest.approx((30 * 20 + 25 * 45 + 20 * 62) / 17)]


def test_marks_made_before_the_first_row_stand():
    text = f"{HEADER} / 1,30,0,20 / 2,25,6,50 / 3,20,4,69"
    found = schnabel(text, "--layout", "occasions")
    assert (found.numbers("estimate"), warnings(found)) == ([323], "")  # (600 + 1250 + 1380) / 10


def test_the_column_can_be_taken_as_it_stands():
    text = f"{HEADER} / 1,20,0,20 / 2,30,4,46 / 3,25,6,65"
    found = schnabel(text, "--layout", "occasions", "--column", "marked=total marked")
    assert found.numbers("estimate") == [340.5]  # (400 + 1380 + 1625) / 10


@pytest.mark.parametrize(("header", "cells"), [("total", (20, 30, 25)), ("unmarked", (20, 26, 19))])
def test_a_catch_that_leaves_out_the_recaptures(header, cells):
    text = f"day,caught,recaptured,{header} / 1,20,0,{{}} / 2,26,4,{{}} / 3,19,6,{{}}".format(
        *cells
    )
    found = schnabel(text)
    assert found.numbers("estimate") == [175]
    assert "leaves out the recaptures" in warnings(found)
    as_written = schnabel(text, "--column", "caught=caught")
    assert as_written.numbers("estimate") == [131.8]  # (26 x 20 + 19 x 42) / 10


def test_a_release_that_leaves_out_the_recaptures():
    text = "day,caught,recaptured,released / 1,20,0,20 / 2,30,4,26 / 3,25,6,19"
    assert "--column newly-marked=released" in warnings(schnabel(text))
    assert schnabel(text, "--column", "newly-marked=released").numbers("estimate") == [175]
    assert schnabel(text.replace("released", "marked and released")).numbers("estimate") == [175]
    assert warnings(schnabel(text, "--column", "released=released")) == ""


def test_deaths_beside_a_single_census():
    text = "site,marked,caught,recaptured,mortalities / A,100,80,20,{}"
    assert "changes no single census" in warnings(schnabel(text.format(10)))
    assert warnings(schnabel(text.format(0))) == ""
    assert warnings(schnabel(text.format(10), "--column", "removed=")) == ""


@pytest.mark.parametrize(
    "text",
    [
        "site,run 1,run 2 marked,run 2 unmarked / A,100,20,60",
        "site,day 1 marked,day 2 marked,day 2 unmarked / A,100,20,60",
        "site,M,U,R / A,100,60,20",
        "site,n1,n2,m / A,100,80,20",
        "run,marked,count / 1,no,100 / 2,no,60 / 2,yes,20",
    ],
)
def test_other_ways_to_write_a_census(text):
    assert schnabel(text).numbers("estimate") == [pytest.approx(101 * 81 / 21 - 1)]


def test_dates_of_recapture_beside_each_tag():
    text = (
        "tag,date tagged,recapture 1,recap length,recapture 2 / a,1,2,101,3 / b,1,,, / c,2,3,99,"
        " / d,3,,,"
    )
    for day in "123":
        text = re.sub(f"(?<=,){day}(?=[, ])", f"2020-06-0{day}", text)
    # Caught 2, 2, 3; of them marked 0, 1, 2; at large 0, 2, 3.
    assert schnabel(text).numbers("estimate") == [pytest.approx((2 * 2 + 3 * 3) / 3)]
