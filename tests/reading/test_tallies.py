"""Lists of measured fish, with a column for those that were only counted."""

import pytest

from tests.helpers import estimate, refusal, rows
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


def test_the_unmeasured_beside_weights_alone():
    assert catches(fish("unmeasured").replace("length", "weight"))[0] == ["32,14,5"]


def test_a_bad_cell_of_a_tally_is_reported():
    text = fish("unmeasured").replace(",30", ",~30")
    assert '"~30" is not a count' in refusal("estimate", stdin=table(text))


@pytest.mark.parametrize(
    "text",
    [
        "pass,count,additional / 1,20,12 / 2,10,4",
        "pass,count,bulk / 1,20,12 / 2,10,4",
        "pass,length,batch / 1,80, / 1,91, / 1,45,30 / 2,77, / 2,71, / 2,45,12",
    ],
)
def test_a_tally_in_doubt_is_named(text):
    options = pasted(estimate(table(text)), "If it counts more animals, give")
    assert catches(text, *options)[0] == ["32,14"]


def test_the_number_of_a_batch_is_no_tally():
    text = "pass,length,batch / 1,80,17 / 1,91,17 / 1,45,18 / 2,77,19"
    assert not warnings(estimate(table(text)))


def test_a_count_and_a_plus_count_can_be_added_up():
    text = "pass,count,plus count / 1,20,12 / 2,10,4"
    assert '--column "count=count,plus count"' in refusal("estimate", stdin=table(text))
    assert catches(text, "--column", "count=count,plus count")[0] == ["32,14"]


def test_a_tally_in_a_list_of_marks_is_named():
    text = table(
        "run,length,recap,unmeasured / 1,80,0, / 1,91,0, / 1,,0,30 / 2,77,1, / 2,71,1, / 2,,0,12"
    )
    options = pasted(rows("recapture", stdin=text), "If it counts more animals, give")
    chapman = (32 + 1) * (14 + 1) / (2 + 1) - 1
    assert rows("recapture", *options, stdin=text).numbers("estimate") == [chapman]


@pytest.mark.parametrize(
    "header", ["plus count", "EA plus count", "plus count (fish)", "unmeasured (individuals)"]
)
@pytest.mark.parametrize(("more", "expected"), [((4, "", 1), "6,2"), ((0, 0, 0), "2,1")])
def test_a_plus_count_never_stands_for_the_measured_animal(header, more, expected):
    body = zip((1, 1, 2), (80, 90, 85), more, strict=True)
    found, said = catches(lines(f"pass,length,{header}", body))
    assert found == [expected]
    assert "Warning" not in said


def test_a_tally_beside_a_measured_animal_does_not_take_its_length():
    text = "pass,length,plus count / 1,80, / 1,91,30 / 2,77, / 2,71,12"
    assert catches(text)[0] == ["32,14"]
    assert catches(text, "--where", "length>=75")[0] == ["2,1"]


@pytest.mark.parametrize("header", ["no. of additional trout", "EA plus count"])
def test_other_words_beside_those_of_a_tally(header):
    found, said = catches(fish(header))
    assert found == ["32,14,5"]
    assert "Warning" not in said


def test_a_plus_count_of_an_agency_beside_a_count():
    text = "site,pass,length,count,EA plus count / A,1,80,1,4 / A,1,91,1, / A,2,77,1,3"
    assert catches(text)[0] == ["6,4"]


def test_an_unknown_number_on_one_row_of_each_catch_is_warned_of():
    text = "site,pass,length,others / A,1,80,30 / A,1,91, / A,2,77,12 / A,2,70,"
    assert '"others" was not used' in catches(text)[1]
    assert "Warning" not in catches(text.replace("91,", "91,28").replace("70,", "70,9"))[1]
