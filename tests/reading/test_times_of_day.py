"""A time of day that was only jotted beside each entry names no station."""

import pytest

from tests.reading.lines import catches, recapture, stations, with_last_column

TIMES = ["9:05", "9:20", "9:20", "10:40", "11:15", "11:50"]


def timed(text):
    return with_last_column(text, "time", TIMES)


@pytest.mark.parametrize(
    "text",
    [
        "t,C,R,M / 1,3,0,0 / 2,3,1,3 / 3,3,2,5",
        "C,R,M / 3,0,0 / 3,1,3 / 3,2,5",
        "ch,freq / 110,1 / 101,1 / 100,1 / 011,1 / 010,1 / 001,1",
        "id,o1,o2,o3 / 1,1,1,0 / 2,1,0,1 / 3,1,0,0 / 4,0,1,1 / 5,0,1,0 / 6,0,0,1",
    ],
)
def test_beside_marks(text):
    assert recapture(timed(text)).numbers("estimate") == [(3 * 3 + 3 * 5) / 3]


def test_censuses_by_day_and_by_night_stay_apart():
    found = recapture("time,M,C,R / 9:00,50,40,10 / 22:00,30,20,5")
    assert found.numbers("estimate") == pytest.approx([51 * 41 / 11 - 1, 31 * 21 / 6 - 1])


def test_beside_passes_of_which_two_share_one():
    text = "site,pass,count / A,1,20 / A,2,8 / A,3,3 / B,1,15 / B,2,6 / B,3,1"
    assert catches(timed(text))[0] == ["20,8,3", "15,6,1"]


@pytest.mark.parametrize(
    ("text", "animals"),
    [
        ("site,taxon,n / A,eel,3 / A,dace,4 / B,eel,2 / B,dace,1 / B,pike,5", [7, 8]),
        ("species,S1,S2 / eel,3,2 / dace,4,1", [7, 3]),
    ],
)
def test_beside_each_species(text, animals):
    assert stations(timed(text)).numbers("individuals") == animals


def test_samples_by_day_and_by_night_stay_apart():
    text = "site,time,taxon,n / A,9:00,eel,3 / A,9:00,dace,4 / A,22:00,eel,2 / A,22:00,dace,1"
    assert sorted(stations(text).numbers("individuals")) == [3, 7]
