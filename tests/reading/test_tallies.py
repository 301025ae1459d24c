"""Lists of measured fish, with a column for those that were only counted."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import animals, catches, lines, pasted, stations, table, warnings

# Two, two and one fish were measured, and 30, 12 and 4 more were not.
ROWS = [(1, 80, ""), (1, 91, ""), (1, "", 30), (2, 77, ""), (2, 71, ""), (2, "", 12)]
ROWS += [(3, 60, ""), (3, "", 4)]


def fish(header, beside_a_length=""):
    body = [("A", "trout", run, size, more or beside_a_length) for run, size, more in ROWS]
    return lines(f"site,species,pass,length,{header}", body)


@pytest.mark.parametrize("filler", ["", 0, "NA"])
@pytest.mark.parametrize("header", ["unmeasured", "No. not measured", "plus", "extra fish"])
def test_the_unmeasured_are_added_to_the_measured(header, filler):
    found, said = catches(fish(header, filler))
    assert found == ["32,14,5"]
    assert "Warning" not in said


@pytest.mark.parametrize("filler", ["", 0, 1])
@pytest.mark.parametrize("header", ["bulk", "batch size", "est_n", "no medidos", "released raw"])
def test_numbers_in_place_of_lengths_are_counts_whatever_their_header(header, filler):
    text = fish(header, filler)
    assert catches(text)[0] == ["32,14,5"]
    found, said = catches(text, *pasted(estimate(table(text)), "Confirm it with"))
    assert found == ["32,14,5"]
    assert "Warning" not in said


@pytest.mark.parametrize("header", ["weight", "total length", "age", "tag", "width (mm)"])
def test_another_measure_in_place_of_the_length_is_no_count(header):
    assert catches(fish(header))[0] == ["3,3,2"]


def test_a_guess_can_be_taken_back():
    text = fish("CW")
    assert catches(text, *pasted(estimate(table(text)), "or give"))[0] == ["3,3,2"]


@pytest.mark.parametrize("header", ["unmeasured", "plus count", "tally", "rest"])
def test_a_tally_beside_a_count_of_the_measured(header):
    body = [("A", run, size, 1 if size else "", more) for run, size, more in ROWS]
    text = lines(f"site,pass,length,count,{header}", body)
    assert catches(text)[0] == ["32,14,5"]
    assert catches(text, "--column", f"count=count,{header}")[0] == ["32,14,5"]


def test_a_count_that_holds_the_unmeasured_is_not_added_to():
    body = [("A", run, size, more or 1, more) for run, size, more in ROWS]
    assert catches(lines("site,pass,length,count,unmeasured", body))[0] == ["32,14,5"]


def test_tallies_of_two_sizes():
    text = (
        "site,species,length,unmeasured,unmeasured_sm / A,perch,80,, / A,perch,91,,"
        " / A,perch,,30, / A,perch,,,50 / A,sole,40,, / A,sole,,,7"
    )
    assert animals(stations(text)) == 3 + 30 + 50 + 7


def test_a_tally_on_every_row_of_its_catch_is_taken_once():
    text = "site,pass,length,unmeasured / A,1,80,30 / A,1,91,30 / A,2,77,12 / A,2,71,12 / A,3,60,4"
    assert catches(text)[0] == ["32,14,5"]
    assert "taken once" in warnings(estimate(table(text)))


def test_a_filter_on_the_length_leaves_out_the_unmeasured():
    assert catches(fish("unmeasured"), "--where", "length>=75")[0] == ["2,1,0"]
