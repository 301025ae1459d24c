"""Efforts that have to be worked out."""

import numpy as np
import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import catches, table, warnings

# Catches of 100, 140 and 70 with efforts of 5, 10 and 10: where Leslie's line meets the axis.
SLOPE, INTERCEPT = np.polyfit([0, 100, 240], [20, 14, 7], 1)


@pytest.mark.parametrize(
    "text",
    [
        "day,traps,nights,catch / 1,5,1,100 / 2,5,2,140 / 3,10,1,70",
        "date,hours,anglers,catch / 1 May,1,5,100 / 2 May,2,5,140 / 3 May,1,10,70",
        "day,traps,trap nights,catch / 1,5,5,100 / 2,5,10,140 / 3,10,10,70",
        "day,anglers,AnglerHours,catch / 1,5,5,100 / 2,5,10,140 / 3,10,10,70",
        "day,effort,catch / 1,0h30,100 / 2,1h00,140 / 3,1h,70",
        "day,soak,catch / 1,30 min,100 / 2,1 h,140 / 3,1h 0min,70",
        "day,cpue,effort / 1,20,5 / 2,14,10 / 3,7,10",
        "day,catch,CPUE (fish/h) / 1,100,20 / 2,140,14 / 3,70,7",
        "day,fish per hour,catch / 1,20,100 / 2,14,140 / 3,7,70",
        "week,pots,pot days,landed / 1,5,5,100 / 2,5,10,140 / 3,10,10,70",
        "day,cpue,catch,effort / 1,99,100,5 / 2,98,140,10 / 3,97,70,10",
    ],
)
def test_the_effort_is_worked_out(text):
    found = estimate(table(text), "--method", "leslie")
    assert found.numbers("estimate") == pytest.approx([-INTERCEPT / SLOPE])


def test_the_hours_may_be_those_of_all_the_boats():
    text = table("day,boats,hours,catch / 1,5,5,100 / 2,5,10,140 / 3,10,10,70")
    assert "--column effort=hours" in warnings(estimate(text, "--method", "leslie"))
    found = estimate(text, "--method", "leslie", "--column", "effort=hours")
    assert found.numbers("estimate") == pytest.approx([-INTERCEPT / SLOPE])
    assert not warnings(found)


@pytest.mark.parametrize("header", ["ln CPUE", "log10_cpue", "sqrt cpue"])
def test_a_transformed_rate_gives_no_effort(header):
    text = table(f"day,{header},catch / 1,1.30,100 / 2,1.15,140 / 3,0.85,70")
    slope, intercept = np.polyfit([0, 100, 240], [100, 140, 70], 1)
    found = estimate(text, "--method", "leslie")
    assert found.numbers("estimate") == pytest.approx([-intercept / slope])
    assert f'taken as equal, though "{header}"' in warnings(found)


NONE_IN_THE_SECOND = (
    "site,pass,effort,species,length / A,1,900,eel,80 / A,1,900,eel,91 / A,3,900,eel,77"
)


def test_a_pass_with_no_row_needs_no_effort_where_the_method_takes_none():
    assert catches(NONE_IN_THE_SECOND)[0] == ["2,0,1"]


def test_a_pass_with_no_row_needs_its_effort_under_leslie():
    said = refusal("estimate", "--method", "leslie", stdin=table(NONE_IN_THE_SECOND))
    assert "has no effort" in said


@pytest.mark.parametrize(
    "header", ["Day,Harvest,Sets,Notes", "Night,Crayfish,Angler hours,Weather"]
)
def test_the_effort_of_each_day_beside_its_weather(header):
    text = f"{header} / 1,100,5,rain / 2,140,10,sunny / 3,70,10,rain / 4,30,5,sunny"
    slope, intercept = np.polyfit([0, 100, 240, 310], [20, 14, 7, 6], 1)
    found = estimate(table(text), "--method", "leslie")
    assert found.numbers("estimate") == [pytest.approx(-intercept / slope)]
    assert "not read as species" not in found.stderr
