"""Headers and cells that 1.0.0 read right, in spellings that are easy to lose."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, lines, recapture, table, warnings

SERIES = {
    ("Mill", "trout"): (31, 14, 5),
    ("Mill", "eel"): (18, 9, 3),
    ("Ford", "trout"): (44, 20, 7),
    ("Ford", "eel"): (12, 6, 2),
}
CATCHES = sorted(",".join(map(str, own)) for own in SERIES.values())
ROWS = [(*key, at, caught) for key, own in SERIES.items() for at, caught in enumerate(own, 1)]


def assert_read_whole(text):
    found, said = catches(text)
    assert sorted(found) == CATCHES
    assert "Warning" not in said


@pytest.mark.parametrize(
    "header", ["NoOfFish", "NrOfInd", "NOfCaught", "nind", "nofind", "Ind", "Individual"]
)
def test_a_count_beside_a_length(header):
    body = [(*row, 80 + row[2]) for row in ROWS]
    assert_read_whole(lines(f"site,species,pass,{header},length", body))


@pytest.mark.parametrize("header", ["SpId", "SpNo", "spnr"])
def test_numbered_species(header):
    body = [(site, {"trout": 11, "eel": 25}[name], *rest) for site, name, *rest in ROWS]
    assert_read_whole(lines(f"site,{header},pass,count", body))


@pytest.mark.parametrize("header", ["RowName", "sample row", "StudyRowNo"])
def test_a_row_of_plots(header):
    assert_read_whole(lines(f"{header},species,pass,count", ROWS))


@pytest.mark.parametrize("header", ["row", "RowNo", "row index"])
def test_a_numbered_row_of_plots(header):
    body = [({"Mill": 3, "Ford": 7}[site], name, *own) for (site, name), own in SERIES.items()]
    text = lines(f"{header},species,c1,c2,c3", body)
    assert_read_whole(text)
    assert "2 stations" in catches(text)[1]


@pytest.mark.parametrize("header", ["setid", "efrun", "depletionsetid"])
def test_a_column_of_passes(header):
    assert_read_whole(lines(f"site,species,{header},count", ROWS))


@pytest.mark.parametrize("cell", ["EFP{}", "NP{}", "RunN{}", "{}PC"])
def test_one_word_beside_every_number_of_a_pass(cell):
    body = [(site, name, cell.format(at), caught) for site, name, at, caught in ROWS]
    assert_read_whole(lines("site,species,pass,count", body))


@pytest.mark.parametrize("header", ["CountN{}", "fishingpass{}", "NInd{}", "{}RunN"])
def test_a_column_for_each_pass(header):
    body = [(*key, *own) for key, own in SERIES.items()]
    headers = ",".join(map(header.format, (1, 2, 3)))
    found = estimate(table(lines(f"site,species,{headers}", body)))
    assert found.numbers("caught") == [50, 30, 71, 20]
    assert not warnings(found)


@pytest.mark.parametrize("header", ["removal series", "catchbypass", "catchesbyrun"])
def test_catches_in_one_cell(header):
    body = [(*key, "-".join(map(str, own))) for key, own in SERIES.items()]
    assert_read_whole(lines(f"site,species,{header}", body))


def test_a_key_made_of_the_site_and_the_pass_parts_no_station():
    body = [(f"{row[0]}_{row[2]}", *row) for row in sorted(ROWS, key=lambda row: row[::2])]
    assert_read_whole(lines("UID,site,species,pass,count", body))


@pytest.mark.parametrize("header", ["nrun", "sweepsmade"])
def test_the_passes_made(header):
    text = f"site,{header},species,pass,count / A,3,trout,1,9 / A,3,trout,2,4"
    assert catches(text)[0] == ["9,4,0"]


def test_a_catchability_group():
    text = "site,catchability group,pass,length / A,0,1,51 / A,0,1,57 / A,0,2,52 / A,1,1,133"
    assert catches(text)[0] == ["2,1", "1,0"]


@pytest.mark.parametrize("header", ["effortmin", "passeffortmin", "fishingefforthr", "efforts"])
def test_an_effort_with_its_unit_run_in(header):
    # Catches per effort of 20, 15 and 7.5, after 0, 100 and 250: a line that meets 0 at 400.
    found = estimate(
        table(f"pass,count,{header} / 1,100,5 / 2,150,10 / 3,75,10"), "--method=leslie"
    )
    assert found.numbers("estimate") == pytest.approx([400])
    assert not warnings(found)


def test_marks_at_large():
    found = recapture("site,markedatlarge,caught,recaptured / A,50,40,10")
    assert found.numbers("estimate") == pytest.approx([51 * 41 / 11 - 1], abs=0.5)


def test_a_lone_column_under_two_words():
    histories = " / 101 / 110 / 011 / 100 / 010 / 111 / 001"
    found, plain = recapture(f"capture history{histories}"), recapture(f"ch{histories}")
    assert found.numbers("estimate") == plain.numbers("estimate")
