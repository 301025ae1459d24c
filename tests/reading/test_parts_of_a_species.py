"""Rows or columns that count some of a species once more: the clipped, or the dead."""

import pytest

from tests.reading.lines import animals, pasted, stations


@pytest.mark.parametrize("part", ["trout (clipped)", "dead trout", "Trout - mort", "trout recaps"])
@pytest.mark.parametrize(
    "form",
    [
        "site,species,count / A,trout,30 / A,{0},4 / A,eel,5 / B,trout,11 / B,eel,2",
        "site,trout,{0},eel / A,30,4,5 / B,11,0,2",
    ],
)
def test_a_part_is_warned_of_and_can_be_left_out(form, part):
    found = stations(form.format(part))
    assert animals(stations(form.format(part), *pasted(found, "bare name, give"))) == 48


def test_a_longer_name_is_another_species():
    found = stations("site,species,count / A,trout,30 / A,brook trout,4 / A,eel,5", "--strict")
    assert animals(found) == 39
