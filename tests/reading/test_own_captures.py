"""A list of captures may say on each row how often, or when else, its animal was caught."""

import pytest
from pytest import approx

from tests.reading.lines import lines, recapture, warnings, with_last_column

CAUGHT = ["ABCDEF", "ABGHIJ", "ACGKLM", "ABHKNO"]
CAPTURES = [(run + 1, tag) for run, tags in enumerate(CAUGHT) for tag in tags]
SCHNABEL = approx([(6 * 6 + 6 * 10 + 6 * 13) / (2 + 3 + 4)])
EARLIER = [[tag for _, tag in CAPTURES[:at]].count(tag) for at, (_, tag) in enumerate(CAPTURES)]
IN_ALL = ["".join(CAUGHT).count(tag) for _, tag in CAPTURES]
FIRST = [min(run for run, other in CAPTURES if other == tag) for _, tag in CAPTURES]
TAGS = lines("date,PIT", [(f"2023-06-0{run}", tag) for run, tag in CAPTURES])
FISH = lines(
    "run,length,recap",
    [(run, ord(tag), "NY"[seen > 0]) for (run, tag), seen in zip(CAPTURES, EARLIER, strict=True)],
)


@pytest.mark.parametrize("text", [TAGS, FISH])
@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("capture no", [seen + 1 for seen in EARLIER]),
        ("capture", [seen + 1 for seen in EARLIER]),
        ("visit", [seen + 1 for seen in EARLIER]),
        ("recap no", EARLIER),
        ("freq", IN_ALL),
        ("captures", IN_ALL),
        ("first occasion", FIRST),
        ("tagging occasion", FIRST),
    ],
)
def test_other_captures_change_nothing(text, header, cells):
    assert recapture(with_last_column(text, header, cells)).numbers("estimate") == SCHNABEL


def test_the_catch_of_the_day_beside_each_tag_makes_no_table_of_counts():
    text = with_last_column(with_last_column(TAGS, "recaptures", EARLIER), "catch", [6] * 24)
    assert recapture(text).numbers("estimate") == SCHNABEL


def test_times_caught_can_be_named_as_the_count():
    text = with_last_column(FISH, "freq", IN_ALL)
    assert "--column count=freq" in warnings(recapture(text))
    assert "count = freq" in recapture(text, "--column", "count=freq").stderr


def test_a_marking_occasion_that_keeps_to_the_dates_is_the_occasion():
    text = with_last_column(TAGS, "marking occasion", [1 + (run > 2) for run, _ in CAPTURES])
    assert "occasion = marking occasion" in recapture(text).stderr
