"""One series of catch and effort, with the workings that a textbook or a spreadsheet adds."""

import numpy as np
import pytest

from tests.helpers import estimate
from tests.reading.lines import lines, table, warnings

CATCH, EFFORT = np.array([310, 262, 97, 131, 50]), np.array([47, 54, 27, 49, 26])
STEPS, BEFORE = np.arange(1, 6), CATCH.cumsum() - CATCH


def leslie(effort):
    slope, intercept = np.polyfit(BEFORE, CATCH / effort, 1)
    return [pytest.approx(-intercept / slope)]


def read(header, *columns):
    return estimate(table(lines(header, zip(*columns, strict=True))), "--method", "leslie")


@pytest.mark.parametrize(
    "header",
    ["t,C,Effort", "i,Ct,Hours", "Time,Catch,E", "Day,Catch,f", "Interval,Harvest,Days fished"],
)
def test_letters_and_steps(header):
    found = read(header, STEPS, CATCH, EFFORT)
    assert (found.numbers("estimate"), warnings(found)) == (leslie(EFFORT), "")


@pytest.mark.parametrize("catch", ["Lobsters", "Landings", "Catch (kg)", "Total catch"])
@pytest.mark.parametrize("total", [BEFORE, BEFORE + CATCH, EFFORT.cumsum()])
def test_a_running_total_is_no_species(catch, total):
    found = read(f"Trip,{catch},Effort,K", STEPS, CATCH, EFFORT, total)
    assert found.numbers("estimate") == leslie(EFFORT)


def test_each_lake_starts_its_running_total_again():
    twice = [np.tile(one, 2) for one in (STEPS, CATCH, EFFORT, BEFORE)]
    found = read("Lake,Lift,Crayfish,Effort,K", np.repeat(["A", "B"], 5), *twice)
    assert found.numbers("estimate") == leslie(EFFORT) * 2


@pytest.mark.parametrize("effort", ["Hunter days", "Gear units", "Distance"])
def test_a_lone_number_beside_the_catch_is_the_effort_with_a_warning(effort):
    found = read(f"Day,Catch,{effort}", STEPS, CATCH, EFFORT)
    assert found.numbers("estimate") == leslie(EFFORT)
    assert f'"{effort}" was taken for the effort' in warnings(found)


def test_a_temperature_is_no_effort():
    found = read("t,Catch,Temp", STEPS, CATCH, EFFORT)
    assert found.numbers("estimate") == leslie(1)


def test_the_catch_itself_comes_before_one_worked_out_from_a_rounded_rate():
    found = read("Day,Kill,Effort,CPUE", STEPS, CATCH, EFFORT, (CATCH / EFFORT).round(1))
    assert found.numbers("estimate") == leslie(EFFORT)


def test_a_distance_that_differs_between_passes_is_no_length_of_the_reach():
    text = "site,pass,count,distance fished / A,1,20,100 / A,2,8,90"
    assert estimate(table(text)).numbers("caught") == [28]


@pytest.mark.parametrize("header", ["Distance", "Gear units"])
def test_beside_numbered_passes_such_a_number_is_only_offered(header):
    found = read(f"Pass,Catch,{header}", STEPS, CATCH, EFFORT)
    assert found.numbers("estimate") == leslie(1)
    assert f'"{header}" was not used. If it is the effort' in warnings(found)


def test_of_two_such_numbers_neither_is_taken():
    found = read("t,Catch,m,R", STEPS, CATCH, [0, 9, 4, 12, 7], EFFORT)
    assert found.numbers("estimate") == leslie(1)
