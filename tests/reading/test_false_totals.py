"""A column called "Sum" that is a season, a site or a species."""

import pytest

from tests.reading.lines import animals, lines, patchy, stations


@pytest.mark.parametrize(
    "header", ["species,Spr,Sum,Aut", "species,Spring,Sum,Autumn", "species,ASH,TOT,MIL"]
)
def test_a_station_that_spells_a_total(header):
    found = stations(f"{header} / trout,30,40,8 / eel,2,19,10 / loach,0,3,1")
    assert sorted(found.numbers("individuals")) == [19, 32, 62]


@pytest.mark.parametrize("codes", ["BKT,SUM,RBT,LND", "BKT,RBT,LND,SUM", "SUM,BKT,RBT,LND"])
def test_a_species_that_spells_a_total(codes):
    assert animals(stations(f"site,{codes} / A,3,0,4,8 / B,2,5,9,0 / C,0,1,3,3")) == 38


def test_one_among_many_codes():
    codes = [f"B{first}{last}" for first in "KZ" for last in "BCDFGHJ"]
    body = patchy(6, 15)
    header = ",".join(["site", *codes[:7], "SUM", *codes[7:]])
    found = stations(lines(header, [(f"S{at}", *row) for at, row in enumerate(body)]))
    assert animals(found) == sum(map(sum, body))


@pytest.mark.parametrize(
    "text",
    [
        "site,BKT,RBT,SUM,LND / A,30,4,34,8 / B,2,9,11,0 / C,0,3,3,3",
        "site,BKT,RBT,LND,SUM / A,30,4,8,42 / B,2,9,0,11 / C,0,3,3,6",
        "site,SUM,BKT,RBT,LND / A,42,30,4,8 / B,11,2,9,0 / C,6,0,3,3",
    ],
)
def test_a_sum_of_its_neighbours_is_left_out(text):
    assert animals(stations(text)) == 59


def test_the_count_of_a_list_may_be_less_than_what_follows_it():
    text = "site,species,Sum,QZX,KWY / A,eel,3,400,70 / A,dace,5,400,70 / B,eel,2,350,90"
    assert animals(stations(text)) == 10
