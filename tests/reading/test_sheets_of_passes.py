"""Sheets of removal passes that lie on their side, or have rows that are no catches."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, pasted, table, warnings

RIGHT = ["30,12,5", "18,9,2"]


@pytest.mark.parametrize("places", ["Mill Creek,Ford Brook", "Upper,Lower", "Upstream,Downstream"])
def test_a_row_for_each_pass_and_a_column_for_each_place(places):
    found, said = catches(f"Pass,{places} / 1,30,18 / 2,12,9 / 3,5,2")
    assert (sorted(found), "2 stations" in said, "Warning" in said) == (sorted(RIGHT), True, False)


def test_a_corner_that_says_site_names_the_columns_of_such_a_sheet():
    found, said = catches(
        "Site,Ash,Elm / Length,50,60 / Pass 1,30,18 / Pass 2,12,9 / Pass 3,5,2 / Total,47,29"
    )
    assert (found, "2 stations" in said) == (RIGHT, True)


def test_species_beside_the_passes_are_still_species():
    assert "2 species" in catches("Pass,trout,eel / 1,30,18 / 2,12,9 / 3,5,2")[1]


@pytest.mark.parametrize(("header", "name"), [("Site", "{} pass {}"), ("Sample", "{}_P{}")])
def test_a_name_that_holds_the_station_and_the_pass(header, name):
    body = [
        f"{name.format(site, at)},{caught}"
        for site, series in zip("AB", RIGHT, strict=True)
        for at, caught in enumerate(series.split(","), 1)
    ]
    assert catches(" / ".join([f"{header},Count", *body]))[0] == RIGHT


def wide(corner, first):
    one, other = ("trout", "eel") if corner == "Species" else "AB"
    return table(f"{corner},Pass 1,Pass 2,Pass 3 / {first} / {one},30,12,5 / {other},18,9,2")


@pytest.mark.parametrize(
    "name", ["Morts", "Missed", "Cumulative", "Number of species", "of which fry"]
)
def test_a_tally_among_the_species_is_in_doubt(name):
    text = wide("Species", f"{name},2,1,1")
    assert estimate(text, *pasted(estimate(text), "give"), "--strict").numbers("caught") == [47, 29]


@pytest.mark.parametrize("name", ["Example", "(example)", "Beispiel"])
def test_the_example_of_a_template_is_in_doubt(name):
    text = wide("Site", f"{name},10,5,1")
    assert estimate(text, *pasted(estimate(text), "give"), "--strict").numbers("caught") == [47, 29]


@pytest.mark.parametrize(
    ("corner", "row"),
    [
        ("Species", "Hz,60,60,60"),
        ("Site", "1,2,3,4"),
        ("Site", ",1,2,3"),
        ("Site", "(1),(2),(3),(4)"),
    ],
)
def test_a_setting_or_the_numbers_of_the_columns_are_left_out(corner, row):
    found = estimate(wide(corner, row))
    assert (found.numbers("caught"), "left out" in warnings(found)) == ([47, 29], True)


def test_a_first_station_may_catch_two_three_and_four():
    text = table("Site,c1,c2,c3 / 1,2,3,4 / 2,30,12,5 / 3,18,9,2")
    assert estimate(text).numbers("caught") == [9, 47, 29]


def test_the_remedy_for_a_total_that_is_called_pass_99():
    text = "Pass,Count / 1,30 / 2,12 / 3,5 / 99,47"
    assert catches(text, *pasted(estimate(table(text)), "a total, give"))[0] == RIGHT[:1]
