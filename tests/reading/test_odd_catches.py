"""Figures that read well enough, and are not what their column says."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import stations, table, warnings


def warned(text, *options):
    return warnings(estimate(table(text), *options))


@pytest.mark.parametrize(
    "text",
    [
        "site,pass,running catch / A,1,30 / A,2,42 / A,3,46",
        "Strecke,Durchgang,kumulierte Anzahl / A,1,30 / A,2,42",
        "site,after run 1,after run 2,after run 3 / A,30,42,46",
        "site,pass1,pass2,pass3 / A,30,42,46 / B,20,28,30 / C,50,70,77 / D,11,15,15",
    ],
)
def test_running_totals(text):
    assert "may hold running totals" in warned(text)


@pytest.mark.parametrize(
    "text",
    [
        "site,pass1,pass2,pass3 / A,30,42,46",  # one failed depletion, which is flagged
        "site,pass1,pass2,pass3 / A,30,42,46 / B,20,28,30 / C,50,70,77 / D,11,5,2",
        "site,after run 1,after run 2,after run 3 / A,30,12,4",
    ],
)
def test_catches_that_are_no_running_totals(text):
    assert "running" not in warned(text)


@pytest.mark.parametrize(
    "text",
    [
        "site,c1,c2,c3,c4 / A,30,12,4,46 / B,20,8,2,30",
        "site,pass,count / A,1,30 / A,2,12 / A,3,4 / A,4,46",
    ],
)
def test_a_total_numbered_as_a_pass(text):
    assert "give --first 3" in warned(text)
    found = estimate(table(text), "--first", "3")
    assert (found[0]["caught"], warnings(found)) == ("46", "")


def test_a_few_animals_may_add_up_by_chance():
    assert warned("site,c1,c2,c3 / A,2,1,3") == ""


@pytest.mark.parametrize(
    ("body", "is_sudden"),
    [
        ("A,trout,200,90,0", True),  # 90 x 90/200 = 40 expected
        ("A,trout,30,20,0 / A,eel,10,5,0 / B,trout,9,3,1", True),  # 25 x 25/40 = 16
        ("A,trout,40,12,0", False),  # 3.6
        ("A,trout,200,90,0 / A,eel,10,5,2", False),  # the pass was made
        ("A,trout,150,0,", True),
        ("A,trout,200,90,", False),
    ],
)
def test_a_last_pass_typed_as_zero(body, is_sudden):
    said = warned(f"site,species,c1,c2,c3 / {body}")
    assert ("line 2: the last pass caught nothing at all" in said) == is_sudden


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("site,pass,count / A,1,30 / A,2,12 / A,3,999", 'line 4: 999 under "count"'),
        ("site,c1,c2,c3 / A,30,12,4 / B,20,9999,3", 'line 3: 9999 under "c2"'),
        ("site,c1,c2,area / A,30,12,120 / B,20,9,9999", 'line 3: 9999 under "area"'),
        ("site,pass,weight / A,1,20 / A,1,999 / A,2,12", 'line 3: 999 under "weight"'),
    ],
)
def test_nines_for_no_value(text, said):
    assert said in warned(text)


def test_nines_among_numbers_of_their_size():
    assert warned("site,c1,c2,c3 / A,999,410,170") == ""


def test_a_total_that_disagrees_on_one_row():
    text = "site,c1,c2,c3,total / A,30,12,4,46 / B,20,8,2,30 / C,9,31,1,13"
    assert 'line 4: "total" is not the sum' in warned(text)
    assert warned(text.replace("31", "3")) == ""
    matrix = "site,trout,eel,dace,Total / A,30,12,4,46 / B,20,8,2,30 / C,9,31,1,13"
    assert 'line 4: "Total" is not the sum' in stations(matrix).stderr


def test_a_total_of_something_else_shows_no_slip():
    assert warned("site,c1,c2,c3,total / A,30,12,4,48 / B,20,8,2,31 / C,9,3,1,13") == ""


@pytest.mark.parametrize(
    "text",
    [
        "site,pass,seconds,count / A,1,1800,30 / A,2,{},12 / A,3,1000,4",
        "site,c1,c2,c3,minutes1,minutes2,minutes3 / A,30,12,4,1800,{},1000",
    ],
)
def test_a_pass_that_took_far_less_time(text):
    assert "the effort was taken as equal" in warned(text.format(600))
    assert warned(text.format(1200)) == ""
    assert warned(text.format(600), "--method", "leslie") == ""
    assert warned(text.format(600), "--column", "effort=") == ""
