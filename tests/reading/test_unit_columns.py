"""A unit may stand in a column of its own."""

import pytest

from tests.helpers import estimate, run
from tests.reading.lines import table, warnings

FOOT, POUND = 0.3048, 453.59237  # m and g, by definition


def read(headers, cells, *options):
    return estimate(table(f"site,p1,p2,{headers} / A,20,0,{cells}"), *options)


def area(found):
    return 100 * found.numbers("estimate")[0] / found.numbers("per_100m2")[0]


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("area,area_units", "1000,sq ft", 1000 * FOOT**2),
        ("AreaUOM,Area", "ha,0.02", 200),
        ("Fläche,Einheit", "0.02,ha", 200),
        ("reach_length,width,units", "300,10,feet", 3000 * FOOT**2),
        ("reach length,unit,width,unit", "0.1,km,10,ft", 1000 * FOOT),
        ("SiteLength,LengthUnits,MeanWidth,WidthUnits", "100,M,10,FT", 1000 * FOOT),
        ("area,units", "100,metric", 100),
        ("area,temp,temp units", "100,50,F", 100),
        ("area,depth,depth_unit", "100,2,ft", 100),
    ],
)
def test_areas(headers, cells, expected):
    found = read(headers, cells)
    assert area(found) == pytest.approx(expected)
    assert not warnings(found)


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("area,units", "100,English"),
        ("area,crew,units", "100,AB,ft"),
        ("area_m2,area unit", "100,ha"),
        ("area,area unit", "100,rods"),
    ],
)
def test_a_unit_in_doubt_is_warned_of_and_not_applied(headers, cells):
    found = read(headers, cells)
    assert area(found) == pytest.approx(100)
    assert "was taken to be in m2" in warnings(found)


def test_each_row_has_its_own_unit():
    text = "site,pass,weight,weight unit / A,1,0.3,kg / A,1,300,g / A,1,1,lb / A,2,,"
    assert estimate(table(text), "--where", "weight>0").numbers("biomass") == [
        pytest.approx(600 + POUND)
    ]


def test_a_unit_written_once():
    text = "site,pass,length,weight,unit / A,1,300,0.3,kg / A,1,400,0.7,"
    found = estimate(table(text), "--passes", "2")
    assert found.numbers("biomass") == [pytest.approx(1000)]


def test_size_classes_are_in_the_first_unit():
    text = "site,pass,TL,length units / A,1,8,cm / A,1,120,mm / A,1,70,mm / A,2,9,cm"
    found = estimate(table(text), "--size-classes", "10")
    assert found.pick("size_class", "caught") == ["0 to <10,3", "10 to <20,1"]
    assert "several units" in warnings(found)


def test_pools_called_by_letters_are_still_stations():
    text = "site,area,unit,p1,p2 / A,50,G,9,3 / A,60,M,5,1"
    assert "station = site, unit" in estimate(table(text)).stderr


def test_results_read_back_are_converted_once():
    text = table("site,p1,p2,area,area_units / A,20,0,1000,ft2")
    saved = run("estimate", "--format", "csv", stdin=text).stdout
    assert area(estimate(saved)) == pytest.approx(1000 * FOOT**2)


@pytest.mark.parametrize(
    ("headers", "cells", "square_metres"),
    [
        ("Reach length ('),Width (')", "100,10", 92.90304),
        ("Acres", "0.1", 404.68564224),
        ("SqFt", "1000", 92.90304),
        ("Size (m2)", "250", 250),
        ("Distance shocked (m),Width", "50,4", 200),
        ("Length,Width1,Width2", "50,3,5", 200),
    ],
)
def test_more_ways_to_give_the_area(headers, cells, square_metres):
    found = estimate(f"site,p1,p2,p3,{headers}\nA,30,0,0,{cells}\n")
    assert found.numbers("per_100m2") == [pytest.approx(3000 / square_metres)]


@pytest.mark.parametrize("headers", ["TL,fish_length_unit", "fork_length_value,body_length_unit"])
def test_the_unit_of_the_fish_is_not_that_of_the_reach(headers):
    text = f"site,pass,reach_length,width,{headers} / A,1,50,4,12,cm / A,2,50,4,9,cm"
    said = estimate(table(text)).stderr
    assert f"; length = {headers.split(',')[0]}" in said
    assert "reach-length unit" not in said
