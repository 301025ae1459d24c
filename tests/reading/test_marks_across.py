"""Counts of marks across a table, marks in names, and marks among removal catches."""

import pytest

from tests.helpers import estimate, refusal, rows
from tests.reading.lines import recapture, table, warnings

SCHNABEL = (30 * 20 + 25 * 46) / (4 + 6)
CHAPMAN = 41 * 36 / 11 - 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",day1,day2,day3 / caught,20,30,25 / recaptured,0,4,6", [SCHNABEL]),
        (",1,2,3 / caught,20,30,25 / recaps,,4,6 / marked,0,20,46", [SCHNABEL]),
        (",2020-06-01,2020-06-02,2020-06-03 / unmarked,20,26,19 / recaps,,4,6", [SCHNABEL]),
        ("statistic,value / marked,40 / caught,35 / recaptured,10", [CHAPMAN]),
        (",site 1,site 2 / M,40,20 / C,35,30 / R,10,5", [CHAPMAN, 21 * 31 / 6 - 1]),
        ("site,C1,C2,R2,C3,R3 / A,20,30,4,25,6", [SCHNABEL]),
        ("C1,C2,R2,C3,R3 / 20,30,4,25,6 / 40,35,10,,", [SCHNABEL, 40 * 35 / 10]),
        ("site,new1,new2,recap2,new3,recap3 / A,20,26,4,19,6", [SCHNABEL]),
        ("pond,catch day 1,catch day 2,recaptures day 2 / A,40,35,10", [CHAPMAN]),
        (
            "site,date,C1,C2,R2 / A,2020-06-01,40,35,10 / A,2021-06-01,40,35,10",
            [CHAPMAN, CHAPMAN],
        ),
        ("run,species,count / 1,trout,40 / 2,trout,25 / 2,trout (recap),10", [CHAPMAN]),
        ("run,species,count / 1,CRP,40 / 2,CRP,25 / 2,CRP-MARKED,10", [CHAPMAN]),
        ("run,species,n / 1,eel marked,40 / 2,eel unmarked,25 / 2,eel marked,10", [CHAPMAN]),
    ],
)
def test_each_is_read(text, expected):
    assert recapture(text).numbers("estimate") == pytest.approx(expected)


@pytest.mark.parametrize(
    "header",
    [
        "M1,C1,R1,M2,C2,R2",
        "M,C,R,M,C,R",
        "trout_M,trout_C,trout_R,eel_M,eel_C,eel_R",
        "M 2019,C 2019,R 2019,M 2020,C 2020,R 2020",
        "marked,caught,recaptured,marked YOY,caught YOY,recaptured YOY",
    ],
)
def test_censuses_side_by_side_are_each_estimated(header):
    found = recapture(f"site,{header} / A,40,35,10,20,30,5 / B,40,35,10,,,")
    assert sorted(found.numbers("estimate")) == pytest.approx([21 * 31 / 6 - 1, CHAPMAN, CHAPMAN])


def test_occasions_of_each_sex_side_by_side():
    header = "day,new males,new females,recap males,recap females"
    found = recapture(f"{header} / 1,20,20,0,0 / 2,26,26,4,4 / 3,19,19,6,6")
    assert found.pick("group") == ["males", "females"]
    assert found.numbers("estimate") == pytest.approx([SCHNABEL] * 2)


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("marked,caught,LV recaps,RV recaps / 40,35,6,4", "recaptured=LV recaps,RV recaps"),
        ("marked,fyke catch,seine catch,recaps / 40,20,15,10", "count=fyke catch,seine catch"),
    ],
)
def test_a_count_in_two_columns_can_be_added_up(text, option):
    assert f'--column "{option}"' in refusal("recapture", stdin=table(text))
    found = rows("recapture", "--column", option, stdin=table(text))
    assert found.numbers("estimate") == pytest.approx([CHAPMAN])


def test_further_recaptures_are_not_passed_over_in_silence():
    found = recapture("marked,caught,recaptured,recaptured late / 40,35,7,3")
    assert '"recaptured=recaptured,recaptured late"' in warnings(found)


def test_a_bad_cell_keeps_its_line():
    text = table("site,C1,C2,R2 / A,20,30,4 / B,20,30,x")
    assert "line 3" in refusal("recapture", stdin=text)


@pytest.mark.parametrize("states", ["AB", "12"])
def test_every_state_is_a_capture(states):
    text = "ch,freq / {0}0,30 / {0}{1},10 / 0{1},25".format(*states)
    found = recapture(text)
    assert found.numbers("estimate") == pytest.approx([CHAPMAN])
    assert "every code but 0" in warnings(found)


def test_estimate_warns_of_recaptures_in_numbered_columns():
    assert "put back" in warnings(estimate(table("site,C1,C2,R2,C3,R3 / A,20,30,4,25,6")))


def test_surveys_by_marking_among_removals():
    text = table("site,method,p1,p2,p3 / A,Depletion,20,9,4 / B,Mark Recapture,40,35,10")
    assert "line 3" in warnings(estimate(text))
    assert "--where 'method!=Mark Recapture'" in warnings(estimate(text))
    found = estimate(text, "--where", "method!=Mark Recapture")
    assert (found.numbers("caught"), warnings(found)) == ([33], "")


def test_a_status_of_marked_or_unmarked():
    text = "site,run,status,count / A,1,Marked,40 / A,2,Unmarked,25 / A,2,Marked,10"
    assert recapture(text).numbers("estimate") == pytest.approx([CHAPMAN])


@pytest.mark.parametrize(("catch", "first", "second"), [("caught", 35, 30), ("unmarked", 25, 25)])
def test_the_trials_of_a_smolt_trap(catch, first, second):
    text = table(f"week,released,{catch},recaptures / 1,40,{first},10 / 2,20,{second},5")
    assert "--layout census --column marked=released" in refusal("recapture", stdin=text)
    found = rows("recapture", "--layout", "census", "--column", "marked=released", stdin=text)
    assert found.numbers("estimate") == pytest.approx([CHAPMAN, 21 * 31 / 6 - 1])


def test_a_station_written_two_ways_is_warned_of():
    found = recapture("site,species,M,C,R / Ash,eel,40,35,10 / Ash.,pike,20,30,5")
    assert "names that nearly match" in warnings(found)
