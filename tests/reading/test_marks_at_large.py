"""Running totals of marks, written before or after each occasion's own were added."""

import pytest

from tests.helpers import rows
from tests.reading.lines import table, warnings

HEADER = "day,caught,recaptured,total marked"


def schnabel(text, *options):
    return rows("recapture", *options, stdin=table(text))


@pytest.mark.parametrize(
    ("marks", "is_mended"),
    [((0, 20, 46), False), ((20, 46, 65), True), ((20, 46, 46), True), ((20, 20, 46), True)],
)
def test_only_marks_at_large_count(marks, is_mended):
    found = schnabel(f"{HEADER} / 1,20,0,{{}} / 2,30,4,{{}} / 3,25,6,{{}}".format(*marks))
    assert found.numbers("estimate") == [175]  # (30 x 20 + 25 x 46) / 10
    assert bool(warnings(found)) == is_mended


def test_each_station_has_its_own_running_total():
    body = ["1,20,0,20", "2,30,4,46", "3,25,6,65"]
    lines = [f"{site},{line}" for line in body for site in "AB"]
    assert schnabel(" / ".join([f"site,{HEADER}", *lines])).numbers("estimate") == [175, 175]


def test_marks_made_before_the_first_row_stand():
    text = f"{HEADER} / 1,30,0,20 / 2,25,6,50 / 3,20,4,69"
    found = schnabel(text, "--layout", "occasions")
    assert (found.numbers("estimate"), warnings(found)) == ([323], "")  # (600 + 1250 + 1380) / 10


def test_the_column_can_be_taken_as_it_stands():
    text = f"{HEADER} / 1,20,0,20 / 2,30,4,46 / 3,25,6,65"
    found = schnabel(text, "--layout", "occasions", "--column", "marked=total marked")
    assert found.numbers("estimate") == [340.5]  # (400 + 1380 + 1625) / 10
