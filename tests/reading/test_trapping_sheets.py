"""Lists of captures with the other columns that a trapping sheet has."""

import pytest

from tests.helpers import refusal
from tests.reading.five_days import CAPTURES, RIGHT, date, recapture, schnabel, study
from tests.reading.lines import lines, pasted, table, warnings

WAYS = pytest.mark.parametrize("way", ["Tag", "Recap"])


def said(way, animal, again):
    return animal if way == "Tag" else "NY"[again]


@WAYS
@pytest.mark.parametrize(("when", "written"), [("Date", date), ("Occasion", int)])
def test_the_time_of_a_capture_is_no_occasion_and_no_place(way, when, written):
    body = [
        ("A", written(day), f"{6 + at % 3}:{10 + at * 7 % 50}", said(way, animal, again))
        for at, (day, animal, again) in enumerate(CAPTURES)
    ]
    found = recapture(f"Site,{when},Time,{way}", body)
    assert (found.numbers("estimate"), warnings(found)) == (RIGHT, "")


@pytest.mark.parametrize("header", ["Repro", "Molt"])
def test_a_state_of_the_animal_is_no_station(header):
    body = [
        (date(day), "NY"[again], "SPL"[at * at % 7 % 3])
        for at, (day, _, again) in enumerate(CAPTURES)
    ]
    assert recapture(f"Date,Recap,{header}", body).numbers("estimate") == RIGHT


def test_named_populations_are_apart():
    body = [
        (name, date(day + later), "NY"[again])
        for name, later in (("East", 0), ("West", 5))
        for day, _, again in CAPTURES
    ]
    assert recapture("Population,Date,Recap", body).numbers("estimate") == RIGHT * 2


def sessions(way, shift):
    return [
        (session, date(day, 2020 + session), said(way, animal + shift * session, again))
        for session, captures in ((1, CAPTURES), (2, study(5)))
        for day, animal, again in captures
    ]


@WAYS
def test_sessions_that_share_no_animals_are_studies(way):
    found = recapture(f"Session,Date,{way}", sessions(way, 100))
    assert found.numbers("estimate") == [*RIGHT, schnabel(study(5))]


def test_sessions_that_share_their_animals_get_a_warning():
    body = sessions("Tag", 0)
    options = pasted(recapture("Session,Date,Tag", body), "To make each a study, give")
    found = recapture("Session,Date,Tag", body, *options)
    assert found.numbers("estimate") == [*RIGHT, schnabel(study(5))]


def test_the_way_out_where_animals_go_from_one_station_to_another():
    first = [(1, "A", "N")] * 9 + [(1, "B", "N")]
    body = [*first, (2, "A", "N"), (2, "A", "N"), *[(2, "B", "Y")] * 4]
    text = table(lines("Night,Quadrat,Recap", body))
    assert "--column unused=Quadrat" in refusal("recapture", stdin=text)
    found = recapture("Night,Quadrat,Recap", body, "--column", "unused=Quadrat")
    assert found.numbers("estimate") == [pytest.approx(11 * 7 / 5 - 1)]
