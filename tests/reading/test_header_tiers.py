"""Titles over numbered passes, merged or typed out over each column."""

import pandas as pd
import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import catches, recapture, stations, table, warnings

BODY = " / A,20,8,3,30,11,2 / B,9,4,1,12,5,0"
SERIES = ["12,5,0", "20,8,3", "30,11,2", "9,4,1"]


@pytest.mark.parametrize(
    "header",
    [
        "site,trout,trout,trout,eel,eel,eel / ,1,2,3,1,2,3",
        "site,trout,trout,trout,eel,eel,eel / site,1,2,3,1,2,3",
        "site,trout,trout,trout,eel,eel,eel / pass,1,2,3,1,2,3",
        "site,trout,,,eel,, / pass,1,2,3,1,2,3",
        "site,trout,,,eel,, / site,P1,P2,P3,P1,P2,P3",
        "site,trout,,,eel,, / Run,1st,2nd,3rd,1st,2nd,3rd",
        "site,trout,trout,trout,eel,eel,eel / Pass,I,II,III,I,II,III",
        "species,trout,trout,trout,eel,eel,eel / pass,1,2,3,1,2,3",
        ",2019,2019,2019,2020,2020,2020 / site,1,2,3,1,2,3",
        "site,2019,2019,2019,2020,2020,2020 / ,1,2,3,1,2,3",
    ],
)
def test_a_title_heads_each_run_of_passes(header):
    found, said = catches(header + BODY)
    assert sorted(found) == SERIES
    assert "Warning" not in said


def test_the_other_columns_keep_their_headers():
    text = "site,area,Pass,Pass,Pass,Total / ,m2,1,2,3, / A,50,20,0,0,20"
    assert estimate(table(text)).pick("caught", "per_100m2") == ["20,40"]


def test_a_table_that_pandas_pivoted_is_read_back():
    long = pd.DataFrame(
        [
            (site, 2023, species, run, count + extra)
            for site, extra in (("A", 0), ("B", 1))
            for species, counts in (("trout", (20, 8, 3)), ("eel", (9, 4, 1)))
            for run, count in enumerate(counts, 1)
        ],
        columns=["site", "year", "species", "pass", "count"],
    )
    wide = long.pivot(index=["site", "year"], columns=["species", "pass"], values="count")
    assert estimate(wide.to_csv()).pick("site", "species", "c1", "c2", "c3") == [
        "A,trout,20,8,3",
        "A,eel,9,4,1",
        "B,trout,21,9,4",
        "B,eel,10,5,2",
    ]


def test_counts_of_one_and_two_under_repeated_titles_are_no_header():
    text = ",Ash,Ash,Oak,Oak / Baetis,1,2,1,2 / Elmis,0,7,2,9 / Leuctra,1,1,0,3"
    assert stations(text).numbers("individuals") == [2, 10, 3, 14]


def test_a_form_over_one_run_of_passes_stays_a_form():
    text = "Site:,Mill,,\npass,1,2,3\ntrout,20,8,3\neel,9,4,1\n"
    assert estimate(text).column("Site") == ["Mill"] * 2


def test_a_year_may_head_several_occasions():
    found = recapture("ID,2009,2009,2011,2011 / a,1,0,1,0 / b,0,1,1,0 / c,1,1,0,1 / d,0,0,1,1")
    assert found.numbers("estimate") == [pytest.approx((2 * 2 + 3 * 3 + 2 * 4) / 5)]
    assert "span years" in warnings(found)


def test_roman_figures_under_a_species_may_be_its_ages():
    text = table("site,trout,,,eel,, / ,I,II,III,I,II,III" + BODY)
    assert "no passes were found" in refusal("estimate", stdin=text)
