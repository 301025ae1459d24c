"""The numbers that R, pandas or a database writes before each row change no result."""

import itertools

import pytest

from tests.helpers import estimate, rows
from tests.reading.lines import recapture, stations, table, warnings, with_first_column

SCHNABEL = (30 * 20 + 25 * 46) / (4 + 6)
INDEXES = pytest.mark.parametrize(
    ("header", "start"), [("", 1), ("", 0), ("X", 1), ("Unnamed: 0", 0), ("ID", 1), ("OBJECTID", 7)]
)


def indexed(text, header, start):
    return with_first_column(text, header, itertools.count(start))


@INDEXES
@pytest.mark.parametrize(
    "text",
    [
        "day,caught,recaptured,marked / 1,20,0,0 / 2,30,4,20 / 3,25,6,46",
        "date,n,m,R / 28-Mar,20,0,20 / 29-Mar,30,4,30 / 30-Mar,25,6,25",
        "C,R / 20,0 / 30,4 / 25,6",
        "day,New fish,Old fish / 1,20,0 / 2,26,4 / 3,19,6",
    ],
)
def test_occasions_stay_one_study(text, header, start):
    assert recapture(indexed(text, header, start)).numbers("estimate") == [SCHNABEL]


@INDEXES
@pytest.mark.parametrize("day", ["", "date,"])
def test_daily_catches_stay_one_series(day, header, start):
    body = [f"{f'2024-06-0{at},' * bool(day)}{catch},5" for at, catch in enumerate((80, 40, 20), 1)]
    text = indexed(" / ".join([f"{day}catch,effort", *body]), header, start)
    assert estimate(table(text), "--method", "leslie").numbers("estimate") == [pytest.approx(160)]


@INDEXES
@pytest.mark.parametrize("corner", ["Type,Mill,Ford,Weir", "Haul,Haul A,Haul B,Haul C"])
def test_a_matrix_stays_the_same_way_round(corner, header, start):
    text = f"{corner} / Baetidae,10,4,2 / Elmidae,3,0,8 / Perlidae,1,1,0"
    assert sorted(stations(indexed(text, header, start)).numbers("individuals")) == [5, 10, 14]


@INDEXES
def test_dates_of_recapture_stay_one_study(header, start):
    marked = [f"T{at},2024-06-01,{'2024-06-02' * (at < 4)}" for at in range(9)]
    later = [f"T{at},2024-06-02," for at in range(10, 15)]
    text = indexed(" / ".join(["tag,date1,date2", *marked, *later]), header, start)
    assert recapture(text).numbers("estimate") == [10 * 10 / 5 - 1]


@pytest.mark.parametrize(
    ("command", "text"),
    [
        (["estimate"], "id,species,c1,c2 / 1,trout,30,10 / 2,trout,12,2"),
        (["estimate", "--passes", "1"], "id,species,count,area / 1,eel,30,100 / 2,eel,12,200"),
        (["diversity"], "id,Baetis,Elmis / 1,30,10 / 2,12,2"),
        (["recapture"], "id,marked,caught,recaptured / 1,70,30,10 / 2,60,50,12"),
        (["recapture"], "id,name,marked,caught,recaptured / 1,Aa,70,30,10 / 2,Bb,60,50,12"),
    ],
)
def test_the_numbers_name_stations_that_have_no_other_name(command, text):
    per_station = ["--per-station"] * (command == ["diversity"])
    assert rows(*command, *per_station, stdin=table(text)).column("id") == ["1", "2"]


def test_numbered_censuses_whose_marks_grow_get_a_warning():
    found = recapture("id,marked,caught,recaptured / 1,40,30,10 / 2,60,50,12")
    assert (len(found), "--layout occasions" in warnings(found)) == (2, True)


def test_the_numbers_can_choose_rows():
    found = estimate(table("id,pass,count / 1,1,30 / 2,2,12 / 3,3,4"), "--where", "id<3")
    assert found.numbers("caught") == [42]


@pytest.mark.parametrize("header", ["", "index", "Unnamed: 0"])
def test_the_index_of_joined_tables_is_no_station(header):
    body = "0,Baetis,20 / 1,Elmis,8 / 2,Leuctra,2 / 0,Elmis,30 / 1,Baetis,11"
    found = stations(f"{header},taxon,count / {body}")
    assert found.numbers("individuals") == [71]
    assert "as if tables were joined" in found.stderr


def test_stations_from_zero_under_each_species_are_kept():
    text = ",taxon,count / 0,Baetis,20 / 1,Baetis,8 / 2,Baetis,2 / 0,Elmis,30 / 1,Elmis,11"
    assert stations(text).numbers("individuals") == [50, 19, 2]
