"""Dates with two figures for the year, or with none."""

import pytest

from tests.helpers import rows
from tests.reading.lines import lines, table, warnings

# Schnabel: (20 * 10 + 30 * 25) / (5 + 10)
COUNTS = [(10, 0), (20, 5), (30, 10)]
SCHNABEL = [pytest.approx(950 / 15)]


def recapture(dates):
    body = [
        (date, "yes" if fish < again else "no")
        for date, (caught, again) in zip(dates, COUNTS, strict=True)
        for fish in range(caught)
    ]
    return rows("recapture", stdin=table(lines("date,recap", body[::-1])))


@pytest.mark.parametrize(
    "dates",
    [("6/29", "6/30", "7/1"), ("29/6", "30/6", "1/7"), ("29.6.", "30.6.", "1.7.")],
)
def test_a_day_and_a_month_are_a_date(dates):
    found = recapture(dates)
    assert (found.numbers("estimate"), warnings(found)) == (SCHNABEL, "")


@pytest.mark.parametrize("first", ["23-06-29", "2023-06-29"])
def test_the_year_comes_first_if_that_brings_the_days_together(first):
    found = recapture([first, "23-06-30", "23-07-01"])
    assert found.numbers("estimate") == SCHNABEL
    assert "read year first" in warnings(found)
    assert "span" not in warnings(found)


def test_otherwise_it_comes_last():
    found = recapture(["29-06-23", "30-06-23", "01-07-23"])
    assert (found.numbers("estimate"), warnings(found)) == (SCHNABEL, "")


def test_a_visit_in_each_june_is_no_run_of_days():
    found = recapture(["16-06-19", "14-06-20", "14-06-21"])
    assert "year first" not in warnings(found)
    assert found.numbers("estimate") == SCHNABEL
