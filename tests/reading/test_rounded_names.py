"""A spreadsheet keeps six digits of a long number, so that different names become one."""

import pytest
from pytest import approx

from tests.helpers import refusal, rows
from tests.reading.lines import lines, table, warnings


def captures(first, second):
    return table(lines("pit,occasion", [(first, 1), (second, 1), (first, 2), ("A7", 2)]))


@pytest.mark.parametrize("tag", ["9.82E+14", "9.82126E+14", '"9,85121E+14"', "982126000000000"])
def test_rounded_tags_are_refused(tag):
    assert "rounded" in refusal("recapture", stdin=captures(tag, tag))


@pytest.mark.parametrize("tag", ["982126054112030", "9.8212605411203e+14", "1e+05", "3D9.1C2E12"])
def test_whole_tags_are_read(tag):
    found = rows("recapture", "--method", "schnabel", stdin=captures(tag, "B2"))
    assert found.numbers("estimate") == approx([2 * 2 / 1])


def test_a_column_of_recaptures_needs_no_whole_tags():
    body = [("9.82E+14", 1, "N")] * 4 + [("9.82E+14", 2, "Y")] * 2 + [("", 2, "N")] * 3
    found = rows("recapture", "--method", "schnabel", stdin=table(lines("pit,run,recap", body)))
    assert found.numbers("estimate") == approx([4 * 5 / 2])


def test_rounded_stations_are_warned_of():
    text = "sample id,species,count / 2.0191E+15,eel,4 / 2.0191E+15,dace,2 / 14008286,eel,1"
    assert "rounded" in warnings(rows("diversity", stdin=table(text)))
