"""Captures on a grid of traps, visited for a few nights at a time."""

import datetime

import pytest

from tests.helpers import refusal, rows, run
from tests.reading.five_days import CAPTURES, RIGHT, date, recapture
from tests.reading.lines import lines, pasted, table, warnings

SCHNABEL = ("--method", "schnabel")


@pytest.mark.parametrize("tag", ["l_ear", "animal"])
def test_one_capture_to_a_trap_and_night_is_no_table_of_counts(tag):
    body = [(date(day), "Mill", at % 20, 400 + one) for at, (day, one, _) in enumerate(CAPTURES)]
    assert recapture(f"date,grid,trap,{tag}", body, *SCHNABEL).numbers("estimate") == RIGHT


def test_a_clip_given_at_every_site_does_not_join_the_sites():
    body = [
        (site, day, "Y" if again else "N", f"C{day}") for site in "AB" for day, _, again in CAPTURES
    ]
    found = recapture("site,occasion,recap,tag", body, *SCHNABEL)
    assert found.column("site") == ["A", "B"]


def test_animals_that_grow_up_between_captures():
    body = [
        (day, "adult" if again or day == 1 == one else "juvenile", "Y" if again else "N")
        for day, one, again in CAPTURES
    ]
    text = table(lines("occasion,stage,recap", body))
    assert "give --column group=." in refusal("recapture", stdin=text)
    found = rows("recapture", *SCHNABEL, "--column", "group=", stdin=text)
    assert found.numbers("estimate") == RIGHT


@pytest.mark.parametrize("header", ["period,night", "occasion,day"])
def test_recaptures_within_a_trip_make_its_nights_the_occasions(header):
    body = [(trip, day, "Y" if again else "N") for trip in (1, 2) for day, _, again in CAPTURES]
    found = recapture(f"{header},recap", body, *SCHNABEL)
    assert found.numbers("estimate") == RIGHT * 2
    confirmed = recapture(f"{header},recap", body, *SCHNABEL, *pasted(found, "Confirm it with"))
    assert confirmed.numbers("estimate") == RIGHT * 2
    assert not warnings(confirmed)


def test_the_days_of_a_marking_with_no_recaptures_are_one_run():
    marking = [(1, day, "N") for day in (1, 2) for _ in range(10)]
    second = [(2, day, "YNN"[at % 3]) for day in (1, 2) for at in range(9)]
    found = recapture("period,night,recap", [*marking, *second], *SCHNABEL)
    assert found.numbers("estimate") == pytest.approx([20 * 18 / 6])


def test_too_many_days_are_grouped_by_the_column_that_the_message_names():
    days = [datetime.date(2015, 1, 1) + datetime.timedelta(2 * at) for at in range(540)]
    body = [(day, day.year, f"T{at % 100}") for at, day in enumerate(days)]
    assert "give --column occasion=year." in refusal(
        "recapture", stdin=table(lines("date,year,tag", body))
    )
    found = recapture("date,year,tag", body, *SCHNABEL, "--column", "occasion=year")
    assert found.numbers("estimate") == [100]


@pytest.mark.parametrize("line", ["line", "Row No", "ligne"])
def test_a_line_of_traps_bounds_no_population(line):
    body = [
        ("A", day, "NS"[at % 20 > 9], "Y" if again else "N")
        for at, (day, _, again) in enumerate(CAPTURES)
    ]
    assert recapture(f"site,day,{line},recap", body, *SCHNABEL).numbers("estimate") == RIGHT


@pytest.mark.parametrize("header", ["toe clip", "toe_code", "tag"])
def test_numbers_that_start_again_in_each_plot_name_other_animals(header):
    body = [(plot, day, one) for plot in "AB" for day, one, _ in CAPTURES]
    found = recapture(f"plot,day,{header}", body, *SCHNABEL)
    assert found.numbers("estimate") == RIGHT * 2
    confirmed = recapture(f"plot,day,{header}", body, *SCHNABEL, *pasted(found, "Confirm it with"))
    assert not warnings(confirmed)


def test_animals_numbered_from_one_that_move_between_plots_are_one_population():
    body = [("AB"[at % 2], day, one) for at, (day, one, _) in enumerate(CAPTURES)]
    assert recapture("plot,day,toe clip", body, *SCHNABEL).numbers("estimate") == RIGHT


def test_a_row_of_totals_does_not_hide_the_trips():
    body = [("A", trip, day, "NY"[again]) for trip in (1, 2) for day, _, again in CAPTURES]
    found = recapture("plot,period,night,recap", [*body, ("Total", 300, 600, "")], *SCHNABEL)
    assert found.numbers("estimate") == RIGHT * 2


@pytest.mark.parametrize("header", ["ToeClip", "Mark", "VIE", "Code"])
def test_the_same_codes_in_each_pond(header):
    codes = [f"L{left}R{right}" for left in range(1, 5) for right in range(1, 5)]
    days = {"2021-06-01": codes[:12], "2021-06-02": codes[6:]}
    body = [(pond, day, code) for day, seen in days.items() for pond in "ABCD" for code in seen]
    found = rows("recapture", stdin=table(lines(f"Pond,Date,{header}", body)))
    assert found.numbers("estimate") == pytest.approx([13 * 11 / 7 - 1] * 4)  # Chapman


def test_too_many_days_with_nothing_to_group_them_by():
    days = [datetime.date(2015, 1, 1) + datetime.timedelta(2 * at) for at in range(540)]
    text = table(lines("date,tag", [(day, f"T{at % 10}") for at, day in enumerate(days)]))
    options = pasted(run("recapture", stdin=text), "as in")
    found = rows("recapture", *SCHNABEL, *options, stdin=text)
    # The last 60 days have 31 captures: ten new animals, and then each in turn again.
    assert found.numbers("estimate") == [pytest.approx((sum(range(10)) + 21 * 10) / 21)]


def test_a_cover_board_bounds_no_population():
    body = [(day, f"A{(animal + day) % 6}", f"T{animal}") for day, animal, _ in CAPTURES]
    found = recapture("occasion,Board,tag", body)
    assert (found.numbers("estimate"), warnings(found)) == (RIGHT, "")
