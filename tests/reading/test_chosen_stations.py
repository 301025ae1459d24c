"""--where station=... on a matrix whose stations stand under no header."""

import pytest

from tests.helpers import refusal, rows, run, write
from tests.reading.lines import catches, stations, table, warnings

ACROSS = "species,A,B,C,Total / eel,3,4,5,12 / dace,1,0,2,3"
DOWN = ",eel,dace / A,3,1 / B,4,0 / C,5,2"


@pytest.mark.parametrize("text", [ACROSS, DOWN])
@pytest.mark.parametrize("conditions", [["station=A", "station=c"], ["station!=B"]])
def test_stations_are_chosen_either_way_round(text, conditions):
    found = stations(text, *(f"--where={one}" for one in conditions))
    assert found.pick("station", "individuals") == ["A,4", "C,7"]
    assert not warnings(found)


def test_a_species_is_chosen_too():
    found = stations(ACROSS, "--where", "station=C", "--where", "species=dace")
    assert found.pick("station", "individuals") == ["C,2"]


def test_a_station_keeps_its_passes():
    text = "species,pass,A,B / eel,1,9,4 / eel,2,3,1 / dace,1,7,0 / dace,2,1,0"
    assert catches(text, "--where", "station=A")[0] == ["7,1", "9,3"]


def test_a_file_with_none_of_the_stations_is_left_out():
    files = [write("a.csv", table(ACROSS)), write("b.csv", table("species,D,E / eel,8,9"))]
    found = rows("diversity", "--per-station", *files, "--where", "station=E")
    assert found.pick("station", "individuals") == ["E,9"]


@pytest.mark.parametrize(
    ("text", "condition", "said"),
    [
        (ACROSS, "station=Z", '"station" holds "A", "B", "C"'),
        (ACROSS, "station>1", "cannot be compared"),
        ("site,eel,dace / A,3,1 / B,4,0", "station=A", 'there is no column "station"'),
    ],
)
def test_a_condition_that_cannot_be_met_is_refused(text, condition, said):
    assert said in refusal("diversity", "--where", condition, stdin=table(text))


def test_check_refuses_it_among_marks_as_recapture_does():
    text = table("site,marked,caught,recaptured / A,50,40,10")
    done = run("check", "--where", "station=Z", stdin=text)
    assert done.exit_code == 1
    assert 'there is no column "station"' in done.stderr
