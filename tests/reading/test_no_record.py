"""Codes and words for what is not on record, known or named with --missing."""

import pandas as pd
import pytest

import dplete
from tests.helpers import estimate, refusal, run
from tests.reading.lines import animals, catches, lines, pasted, stations, table, warnings

TWO_SITES = "site,species,c1,c2,c3,area / A,trout,20,9,{},{} / B,trout,10,4,1,200"


@pytest.mark.parametrize("code", ["-99999", "-999.0", "-99.9", "NS", "Not fished", "no data"])
def test_a_pass_with_a_known_code_was_not_made(code):
    found, said = catches(TWO_SITES.format(code, 150))
    assert found == ["20,9", "10,4,1"]
    assert f'"{code}" was read as an empty cell, with no count' in said


@pytest.mark.parametrize("code", ["-999", "not measured"])
def test_an_area_with_a_known_code_gives_no_density(code):
    found = estimate(table(TWO_SITES.format(3, code)))
    assert [bool(row["per_100m2"]) for row in found] == [False, True]
    assert "with no area on record" in warnings(found)


def test_many_lengths_with_a_code_lose_no_fish():
    fish = [("A", "trout", 1 + (at > 5), 80 + at if at % 2 else -999) for at in range(9)]
    found = estimate(table(lines("site,species,pass,length", fish)), "--size-classes", "500")
    assert sum(found.numbers("caught")) == 9


def test_a_sample_of_codes_is_lost_and_not_empty():
    found = stations("site,heron,egret / A,4,1 / B,no survey,no survey / C,,2")
    assert found.pick("site", "individuals") == ["A,5", "C,2"]


def test_a_count_is_known_though_most_of_its_cells_are_codes():
    body = [(site, name, -999) for site in "AB" for name in ("eel", "dace", "chub")]
    found = stations(lines("site,species,zork", [*body, ("C", "eel", 5), ("C", "dace", 2)]))
    assert animals(found) == 7


def test_a_label_that_spells_a_code_is_itself():
    assert stations("site,eel,dace / NS,4,1 / NB,0,2").pick("site") == ["NB", "NS"]


@pytest.mark.parametrize(
    ("count", "area"), [("ND", 150), ("?", 150), ("NaN", 150), ("-1", 150), ("", "dry")]
)
def test_the_option_offered_for_any_other_code_reads_the_file(count, area):
    text = TWO_SITES.format(count, area)
    option = pasted(run("estimate", stdin=table(text)), "as empty, give")
    assert catches(text, *option)[0] == ["20,9", "10,4,1"]


@pytest.mark.parametrize("count", ["3*", ">100"])
def test_a_cell_with_a_figure_in_it_is_to_be_mended(count):
    assert "--missing" not in refusal("estimate", stdin=table(TWO_SITES.format(count, 1)))


def test_missing_takes_a_number_and_leaves_the_frame_as_it_was():
    frame = pd.DataFrame({"site": ["A", "B"], "c1": [20, 10], "c2": [9, 4], "c3": [999, 1]})
    assert dplete.estimate(frame, missing=999)["caught"].tolist() == [29, 15]
    assert frame["c3"].tolist() == [999, 1]


def test_one_option_covers_the_codes_of_all_the_columns_of_densities():
    text = table("species,2019,2020,2021 / wren,1.5,t,2 / robin,tr,4,0.5")
    assert "give --missing t --missing tr." in refusal("diversity", stdin=text)
