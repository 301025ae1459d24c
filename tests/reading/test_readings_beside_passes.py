"""Widths, times and ranges of size beside the catches, under headers that do not say so."""

import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import catches, lines, pasted, table, warnings


def caught(text, *options):
    return estimate(table(text), *options).numbers("caught")


@pytest.mark.parametrize("name", ["W", "WW", "EFT"])
def test_a_steady_run_beside_falling_ones_is_in_doubt(name):
    text = f"Site,BKT1,BKT2,BKT3,{name}1,{name}2,{name}3 / A,30,12,5,4,5,4 / B,18,9,2,3,3,4"
    found = estimate(table(text))
    assert caught(text, *pasted(found, "If it is a reading, give")) == [47, 29]
    assert warnings(estimate(table(text), *pasted(found, "if not,"))) == ""


@pytest.mark.parametrize(
    "rest",
    ["SCU1,SCU2,SCU3 / A,30,12,5,1,0,1 / B,18,9,2,0,1,1", "eel1,eel2,eel3 / A,30,12,5,4,5,4"],
)
def test_a_rare_or_a_named_species_need_not_fall(rest):
    assert warnings(estimate(table(f"Site,BKT1,BKT2,BKT3,{rest}"))) == ""


def test_a_run_of_fractions_is_left_out():
    text = "Site,BKT1,BKT2,BKT3,WW1,WW2,WW3,WW4 / A,30,12,5,4.2,5.1,3,4 / B,18,9,2,2,3.5,3,2.5"
    assert caught(text) == [47, 29]


def test_one_fraction_among_the_catches_is_still_a_fault():
    text = "Site,BKT1,BKT2,BKT3,SCU1,SCU2,SCU3 / A,30,12,5,4,4.5,3 / B,18,9,2,2,3,3"
    assert "not a whole number" in refusal("estimate", stdin=table(text))


def test_a_run_that_all_the_species_of_a_site_share_is_left_out():
    text = (
        "Site,Species,R1,R2,R3,W1,W2,W3 / A,trout,30,12,5,4,5,3 / A,eel,8,3,1,4,5,3"
        " / B,trout,18,9,2,2,3,3 / B,eel,6,2,2,2,3,3"
    )
    assert caught(text) == [47, 12, 29, 10]


@pytest.mark.parametrize("header", ["Size", "Length (mm)"])
@pytest.mark.parametrize("last", ["71-140", "88"])
def test_the_smallest_and_the_largest_of_each_catch_are_no_class(header, last):
    body = [(1, 30, "52-210"), (2, 12, "48-185"), (3, 1, last)]
    assert catches(lines(f"Pass,Count,{header}", body))[0] == ["30,12,1"]


def test_classes_of_size_are_still_groups():
    text = "Pass,Count,Size / 1,30,0-50 / 1,9,50-100 / 2,12,0-50 / 1,4,100-150"
    assert catches(text)[0] == ["30,12", "9,0", "4,0"]


@pytest.mark.parametrize("header", ["Run", "Run %"])
def test_the_share_of_a_reach_that_is_run_is_no_pass(header):
    text = f"Site,Pass,Count,{header} / A,1,30,20 / A,2,12,20 / B,1,18,45 / B,2,9,45"
    assert catches(text)[0] == ["30,12", "18,9"]
