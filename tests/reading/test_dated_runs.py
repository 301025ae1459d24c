"""Occasions and passes that are named by their dates."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, lines, recapture, table, warnings

DAYS = [
    ("2024-06-01", "2024-06-20", "2024-07-05"),
    ("6/1/2024", "6/20/2024", "7/5/2024"),
    ("1-Jun", "20-Jun", "5-Jul"),
    ("June 1", "June 20", "July 5"),
    ("Dec 1", "Dec 20", "Jan 5"),
]
OCCASIONS = [(20, 0), (30, 4), (25, 6)]
SCHNABEL = (30 * 20 + 25 * 46) / (4 + 6)


def schnabel(names, step=1):
    body = [(name, *counts) for name, counts in zip(names, OCCASIONS, strict=True)]
    found = recapture(lines("occasion,caught,recaptured", body[::step]), "--method", "schnabel")
    return found.numbers("estimate")


@pytest.mark.parametrize("days", [*DAYS, ("May", "June", "July")])
@pytest.mark.parametrize("step", [1, -1])
def test_occasions_go_by_their_dates(days, step):
    assert schnabel(days, step) == pytest.approx([SCHNABEL])


def test_numbers_that_start_again_give_no_order():
    assert schnabel(["spring 1", "spring 2", "fall 1"]) == pytest.approx([SCHNABEL])


def test_numbers_that_run_on_under_other_words_do():
    assert schnabel(["mark 1", "recap 2", "recap 3"], -1) == pytest.approx([SCHNABEL])


@pytest.mark.parametrize("days", DAYS)
@pytest.mark.parametrize("step", [1, -1])
def test_dates_may_be_named_as_the_passes(days, step):
    body = [
        ("A", day, 80 + at) for day, fish in zip(days, (5, 2, 1), strict=True) for at in range(fish)
    ]
    found, _ = catches(lines("site,day,length", body[::step]), "--column", "pass=day")
    assert found == ["5,2,1"]


def test_each_station_has_its_own_first_day():
    text = "site,date,count / A,2024-06-01,9 / A,2024-06-02,3 / B,2024-06-02,7 / B,2024-06-04,1"
    assert catches(text, "--column", "pass=date")[0] == ["9,3", "7,1"]


def test_passes_a_year_apart_are_warned_of():
    text = "site,date,count / A,2023-06-01,9 / A,2023-06-02,3 / A,2024-06-02,1"
    assert "366 days apart" in catches(text, "--column", "pass=date")[1]


@pytest.mark.parametrize("months", [("July", "June", "May"), ("Jan 2024", "Dec 2023", "Nov 2023")])
def test_months_listed_with_the_latest_first(months):
    body = zip(months, (40, 70, 90), (5, 5, 5), strict=True)
    found, said = catches(lines("date,catch,effort", body), "--method", "leslie")
    assert found == ["90,70,40"]
    assert "runs backwards" in said


def test_two_runs_of_passes_named_together_are_warned_of():
    text = table("site,coho1,coho2,cutt1,cutt2 / A,20,9,4,1")
    assert "one series" in warnings(estimate(text, "--column", "catches=coho1:cutt2"))
    assert "one series" not in warnings(estimate(text, "--column", "catches=coho1,coho2"))


def test_naming_the_tags_keeps_those_found_again():
    marked = [(1, f"T1{at}", "") for at in range(9)]
    later = [(2, "", f"T1{at}") for at in range(4)] + [(2, f"T2{at}", "") for at in range(5)]
    found = recapture(lines("run,tag,recovery", marked + later), "--column", "tag=tag")
    assert found.numbers("estimate") == [10 * 10 / 5 - 1]
