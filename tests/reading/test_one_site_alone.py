"""A file for one site has few rows to be judged by."""

import pytest

from tests.helpers import rows, write
from tests.reading.lines import animals, catches, lines, stations, table, warnings


@pytest.mark.parametrize(
    "text",
    [
        "site,pass,voltage,frequency,species,total_number / A,1,350,60,trout,14",
        "site,pass,initialFrequency,initialVoltage,species,n / A,1,30,300,trout,14",
    ],
)
def test_hertz_beside_the_volts_on_a_lone_row(text):
    assert catches(text)[0] == ["14"]


@pytest.mark.parametrize("other", ["amps", "Total"])
def test_round_counts_beside_the_volts_are_counts(other):
    text = f"site,pass,volts,Freq,{other} / A,1,300,40,65 / A,2,300,15,65 / A,3,300,10,65"
    assert catches(text)[0] == ["40,15,10"]


def test_animals_weighed_in_pairs():
    text = "site,pass,n,weight / A,1,2,30 / A,1,2,41 / A,1,2,22 / A,2,2,19"
    assert catches(text)[0] == ["6,2"]


@pytest.mark.parametrize(("header", "number"), [("L'année", 2017), ("Sorted", 300)])
def test_a_number_of_the_sample_is_no_station(header, number):
    body = [("S1", number, name, count) for name, count in (("eel", 30), ("dace", 2), ("pike", 5))]
    found = stations(lines(f"site,{header},species,Count/Décompte", body))
    assert found.numbers("individuals") == [37]


def test_two_amounts_of_a_named_sample_are_doubted_as_stations():
    text = "site,species,N_l,C_mug_l / A,eel,12,0.5 / A,dace,0,0 / A,pike,3,1.5"
    assert "taken for stations" in warnings(stations(text))
    text = "river,species,Site 1,Site 2 / Ash,eel,12,5 / Ash,dace,0,3 / Ash,pike,3,1"
    assert not warnings(stations(text))


def perch(header, number, eels=""):
    fish = [("A", "perch", 60 + 7 * at, number) for at in range(12)]
    return lines(f"site,species,length,{header}", [*fish, ("A", "eel", 300, eels)])


def test_the_whole_catch_beside_each_fish_of_a_lone_site_is_taken_once():
    assert animals(stations(perch("count", 40, eels=1))) == 40 + 1


@pytest.mark.parametrize(("header", "number"), [("batch count", 40), ("count", 5)])
def test_the_rest_of_it_is_added_once(header, number):
    assert animals(stations(perch(header, number))) == 12 + number + 1


def test_a_total_of_some_kinds_among_few_columns_is_no_species():
    text = "site,eel,dace,pike,total.cyprinids / A,3,0,1,9 / B,0,4,2,7"
    assert stations(text).numbers("individuals") == [4, 6]


def test_files_with_the_same_headers_that_are_read_differently_are_warned_of():
    header = "site,species,pass,length,fish no"
    numbered = [("A", "eel", 1 + at // 8, 60 + at * 37 % 50, at + 1) for at in range(12)]
    counted = [("B", "eel", 1, 70, 1), ("B", "eel", 1, "", 9), ("B", "eel", 2, 80, 1)]
    first, second, third = (
        write(name, table(lines(header, body)))
        for name, body in (("a.csv", numbered), ("b.csv", counted), ("c.csv", numbered[:11]))
    )
    assert '"fish no" is the count in' in warnings(rows("estimate", first, second))
    assert "same headers" not in warnings(rows("estimate", first, third))
    assert "same headers" not in warnings(rows("estimate", first, second, "--column", "count="))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("species,A,B,C / eel,30,1,25 / dace,2,0,25 / pike,5,2,25", [37, 3, 75]),
        ("species,first year,second year / eel,30,1", [30, 1]),
        (
            "river,year,species,A,B / Ash,2017,eel,30,1 / Ash,2017,dace,2,0 / Ash,2017,pike,5,2",
            [37, 3],
        ),
        ("site,trout total,eel,dace / A,3,0,1 / B,0,4,2", [4, 6]),
    ],
)
def test_small_matrices_that_only_look_so(text, expected):
    assert stations(text).numbers("individuals") == expected
