"""A study goes on past the end of a week, a month or a year."""

import pytest
from pytest import approx

from tests.helpers import estimate, refusal, rows
from tests.reading.lines import catches, lines, pasted, table, warnings

CATCHES = (100, 70, 50, 30)


def daily(header, days):
    body = [(day, catch, 10) for day, catch in zip(days.split(), CATCHES, strict=True)]
    return lines(f"{header},catch,effort", body)


@pytest.mark.parametrize(
    ("header", "days"),
    [
        ("month,day", "6,29 6,30 7,1 7,2"),
        ("month,day", "June,29 ,30 July,1 ,2"),
        ("Monat,Tag", "Juni,29 Juni,30 Juli,1 Juli,2"),
        ("year,month,day", "2023,12,30 2023,12,31 2024,1,1 2024,1,2"),
        ("month,date", "6,2023-06-26 6,2023-06-28 7,2023-07-03 7,2023-07-05"),
        ("week,date", "26,2023-06-29 26,2023-06-30 27,2023-07-01 27,2023-07-02"),
    ],
)
def test_one_series(header, days):
    assert catches(daily(header, days), "--method", "leslie")[0] == ["100,70,50,30"]


@pytest.mark.parametrize(
    ("header", "days"),
    [
        ("month,day", "6,1 6,2 7,1 7,2"),
        ("year,date", "2023,2023-06-01 2023,2023-06-02 2024,2024-06-01 2024,2024-06-02"),
        ("week,date", "26,2023-06-26 26,2023-06-27 27,2023-07-03 27,2023-07-04"),
    ],
)
def test_series_apart(header, days):
    found, said = catches(daily(header, days), "--method", "leslie")
    assert found == ["100,70", "50,30"]
    assert "Warning" not in said


def test_the_station_may_say_otherwise():
    text = daily("month,day", "6,29 6,30 7,1 7,2")
    found = catches(text, "--method", "leslie", "--column", "station=month")[0]
    assert found == ["100,70", "50,30"]


def test_days_that_run_on_only_in_places():
    text = daily("month,day", "6,29 6,30 7,1 7,2") + " / 9,1,40,10 / 9,2,20,10"
    assert "in places" in warnings(estimate(table(text), "--method", "leslie"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("month,day,caught,recaptured / June,29,20,0 / June,30,30,4 / July,1,25,6", 1750 / 10),
        ("year,month,day,recap / 2024,6,29,N / 2024,6,29,N / 2024,7,1,Y / 2024,7,1,N", 2 * 2 / 1),
        ("month,day,tag / 6,5,a1 / 6,5,a2 / 6,5,a3 / 7,5,a1 / 7,5,a4 / 7,5,a2", 3 * 3 / 2),
        ("month,day,tag / 6,29,a1 / 6,29,a2 / 7,1,a1 / 7,1,a3 / 7,2,a3 / 7,2,a2", (4 + 6) / 3),
    ],
)
def test_marks(text, expected):
    found = rows("recapture", "--method", "schnabel", stdin=table(text))
    assert found.numbers("estimate") == approx([expected])


def test_censuses_keep_their_month():
    text = "month,day,marked,caught,recaptured / 6,30,50,40,10 / 7,1,50,40,10"
    assert rows("recapture", "--layout", "census", stdin=table(text)).column("month") == ["6", "7"]


def test_a_faulty_row_does_not_undo_the_dates():
    text = "month,day,tag / 6,29,a1 / 6,29,a2 / 7,1,a1 / 7,1,a3 / 7,2,a3 / 7,2,a2"
    found = rows("recapture", stdin=table(f"{text} / Total,,"))
    assert found.numbers("estimate") == approx([(4 + 6) / 3])
    assert "line 8" in refusal("recapture", stdin=table(f"{text} / ?,2,a1"))


@pytest.mark.parametrize(
    ("header", "days"),
    [("Tide", "1,ebb 2,flood 3,ebb 4,flood"), ("Bait type", "1,herring 2,squid 3,squid 4,herring")],
)
def test_the_conditions_of_each_day_part_no_series(header, days):
    text = table(daily(f"day,{header}", days))
    found = estimate(text, "--method", "leslie")
    assert found.pick("passes", "caught") == ["4,250"]
    assert warnings(estimate(text, "--method", "leslie", *pasted(found, "if not,"))) == ""


def test_two_waters_that_were_fished_one_after_the_other_stay_apart():
    found = estimate(table(daily("day,Tarn", "1,Ash 2,Ash 3,Elm 4,Elm")), "--method", "leslie")
    assert found.numbers("caught") == [170, 80]


def test_a_date_under_mo_dy_and_yr():
    body = [(5, 1, 2024, 30, 4), (4, 30, 2024, 20, 0), (5, 2, 2024, 25, 6)]
    found = rows("recapture", stdin=table(lines("mo,dy,yr,caught,recaptured", body)))
    assert found.numbers("estimate") == [(30 * 20 + 25 * 46) / (4 + 6)]
