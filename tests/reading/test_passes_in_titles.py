"""Passes that share their header with a visit, or stand as titles between the rows."""

import pytest

from tests.helpers import estimate, refusal, rows
from tests.reading.lines import catches, stations, table, warnings


@pytest.mark.parametrize(
    ("first", "second", "form"),
    [
        ("2019", "2020", "{} pass {}"),
        ("2019", "2020", "{}_{}"),
        ("spring", "fall", "{}_p{}"),
        ("Juni", "Oktober", "{} DG{}"),
        ("before", "after", "{} run {}"),
        ("visit 1", "visit 2", "{}pass{}"),
        ("1", "2", "{}.{}"),
    ],
)
@pytest.mark.parametrize(("labels", "cells"), [("site", "A"), ("site,species", "A,trout")])
def test_the_passes_of_several_visits_on_one_row(first, second, form, labels, cells):
    headers = ",".join(form.format(visit, at) for visit in (first, second) for at in (1, 2))
    found = estimate(table(f"{labels},{headers} / {cells},30,12,20,9"))
    assert found.pick("period", "c1", "c2") == [f"{first},30,12", f"{second},20,9"]


def test_years_in_the_headers_give_a_trend():
    headers = ",".join(f"{year}_p{at}" for year in (2019, 2020, 2021) for at in (1, 2))
    found = rows("trend", stdin=table(f"site,{headers} / A,30,12,20,9,10,3"))
    long = "site,year,c1,c2 / A,2019,30,12 / A,2020,20,9 / A,2021,10,3"
    assert [list(row.values()) for row in found] == [
        list(row.values()) for row in rows("trend", stdin=table(long))
    ]


def test_days_are_passes_if_their_catches_fall():
    found = estimate(table("site,species,night1,night2,night3 / A,vole,30,12,4"))
    assert found[0]["caught"] == "46"
    assert "taken for the passes" in found.stderr
    rising = table("site,species,night1,night2,night3 / A,vole,30,12,40")
    assert "--column catches=night1,night2,night3" in refusal("estimate", stdin=rising)


@pytest.mark.parametrize(
    ("headers", "said"),
    [
        ("pass1,pass2-3", "several passes"),
        ("run 1,run 2 & 3", "several passes"),
        ("pool1,pool2", "no passes were found"),
    ],
)
def test_numbered_columns_that_are_not_a_pass_each(headers, said):
    assert said in refusal("estimate", stdin=table(f"site,species,{headers} / A,trout,30,16"))


def test_the_suggestion_does_not_join_two_runs_of_passes():
    text = table("site,species,upper1,upper2,lower1,lower2 / A,trout,30,12,20,4")
    assert "--column catches=upper1,upper2. " in refusal("estimate", stdin=text)


@pytest.mark.parametrize(
    "text",
    [
        "species,count / Pass 1, / trout,30 / Pass 2, / trout,12",
        "site,species,pass,count / Run 1 / A,trout,1,30 / Run 2 / A,trout,2,12",
        "species,length / 1st pass, / " + "trout,90 / " * 30 + "2nd pass," + " / trout,80" * 12,
    ],
)
def test_titles_that_name_passes(text):
    assert catches(text)[0] == ["30,12"]


def test_titles_that_name_places_in_a_list_of_two_columns():
    found = stations("species,count / Mill Creek, / trout,30 / eel,5 / Ash Brook, / trout,20")
    assert sorted(found.numbers("individuals")) == [20, 35]


def test_rows_of_settings_are_no_species():
    found = estimate(
        table(
            "species,Pass 1,Pass 2 / Start time,10:00,11:00 / Effort (s),900,800 / Spannung,400,400"
            " / trout,30,12 / TEMP,9,3 / sand shiner,5,1"
        )
    )
    assert found.column("species") == ["trout", "TEMP", "sand shiner"]
    assert "lines 2, 3, 4: left out as no species" in warnings(found)


def test_the_age_of_a_plot_is_in_doubt():
    body = " / ".join(f"1,{{{at}}},{name},5" for at in (0, 1) for name in ("ant", "bee", "wasp"))
    text = f"plot,age,species,count / {body}"
    assert "--column station=plot,age" in stations(text.format(10, 20)).stderr
    assert warnings(stations(text.format(0, 1))) == ""


def test_with_one_pass_the_sets_are_samples():
    text = table("site,set,count / A,1,30 / A,2,12")
    assert estimate(text, "--passes", "1").pick("set", "caught") == ["1,30", "2,12"]
    said = refusal("estimate", "--passes", "1", stdin=text.replace("set", "pass"))
    assert "a pass beyond" in said
