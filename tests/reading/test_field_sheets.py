"""What a paper field sheet leaves in the file that was typed from it."""

import pytest
from pytest import approx

from tests.helpers import estimate, refusal
from tests.reading.lines import catches, recapture, stations, table, warnings


@pytest.mark.parametrize(
    ("headers", "cells", "width"),
    [
        ("width1,width2,width3", "3,4,8", 5),
        ("Wetted width 1 (ft),Wetted width 2 (ft),Wetted width 3 (ft)", "10,,20", 15 * 0.3048),
        ("width1,width2,mean width", "3,4,10", 10),
    ],
)
def test_widths_measured_along_the_reach(headers, cells, width):
    found = estimate(table(f"site,p1,p2,reach length,{headers} / A,20,0,50,{cells}"))
    assert found.numbers("per_100m2") == approx([100 * 20 / (50 * width)])


def test_fish_listed_side_by_side():
    text = "site,pass,species,length,species,length / A,1,eel,80,eel,85 / A,2,eel,70,,"
    assert "move them under the others" in warnings(estimate(table(text)))


def test_lengths_under_the_names_of_species():
    text = "site,pass,trout,eel / A,1,80,300 / A,1,85,310 / A,1,90, / A,2,70,290"
    assert "lists of lengths" in warnings(estimate(table(text)))
    assert not warnings(estimate(table("site,pass,trout,eel / A,1,80,300 / A,2,30,90")))


@pytest.mark.parametrize(
    "form",
    [
        "site,p1,p2,p3,sec1,sec2,sec3 / A,20,8,{},900,800,0 / B,20,8,0,900,800,700",
        "site,pass,count,seconds / A,1,20,900 / A,2,8,800 / A,3,{},0",
    ],
)
def test_a_pass_of_no_seconds(form):
    assert "is 0, but the pass was read as made" in warnings(estimate(table(form.format(0))))
    assert "read as made" not in warnings(estimate(table(form.format(""))))


def test_a_pass_with_no_time_and_no_catch():
    form = "site,p1,p2,p3,sec1,sec2,sec3 / A,20,8,3,900,800,{} / B,12,4,0,{},"
    assert 'line 3: "sec3" is empty' in warnings(estimate(table(form.format(700, "900,800"))))
    for times in (("", "900,800"), (700, ",")):  # then times were only left unwritten
        assert not warnings(estimate(table(form.format(*times))))


@pytest.mark.parametrize(
    ("header", "one", "other"),
    [
        ("site", "1", "01"),
        ("site", "12", "12.0"),
        ("site", "Mill Creek", "Mill_Creek"),
        ("date", "6/17/24", "06/17/2024"),
    ],
)
def test_one_label_in_two_spellings(header, one, other):
    found = stations(f"{header},species,count / {one},eel,2 / {one},dace,2 / {other},eel,3")
    assert f'"{one}" and "{other}"' in warnings(found)


@pytest.mark.parametrize(("one", "other"), [("1.1", "1.10"), ("1_11", "11_1"), ("10", "1")])
def test_labels_that_differ(one, other):
    assert not warnings(stations(f"site,species,count / {one},eel,2 / {other},eel,3"))


def test_a_recapture_run_among_removal_passes():
    text = "site,run,count,type / A,1,20,depletion / A,2,8,depletion / B,1,20,mark / B,2,18,recap"
    assert "shows recaptures" in warnings(estimate(table(text)))


def test_the_code_of_a_clip():
    text = "run,length,clip / 1,80,UC / 1,81,uc / 1,81,UC / 1,40, / 2,80,UC / 2,80, / 2,80,none"
    assert recapture(text).numbers("estimate") == approx([(3 + 1) * (3 + 1) / (1 + 1) - 1])


def test_a_new_clip_is_no_recapture():
    text = "run,recap / 1,New Clip / 1,New Clip / 2,Y / 2,N / 2,New Clip"
    assert recapture(text).numbers("estimate") == approx([(2 + 1) * (3 + 1) / (1 + 1) - 1])


def test_a_row_for_each_size_in_a_run():
    found = recapture("run,length,marked,unmarked / 1,80,0,10 / 1,90,0,12 / 2,80,3,7 / 2,90,4,5")
    assert found.numbers("estimate") == approx([(22 + 1) * (19 + 1) / (7 + 1) - 1])
    assert "were summed" in warnings(found)


def test_two_samples_on_one_day():
    found = recapture("date,caught,recaptured / 2024-06-01,20,0 / 2024-06-01,30,4")
    assert found.numbers("estimate") == approx([21 * 31 / 5 - 1])
    assert "occasions apart" in warnings(found)


@pytest.mark.parametrize("name", ["brown  trout", '"brown\ntrout"'])
def test_loose_spacing_makes_no_other_species(name):
    found = stations(f"site,species,count / A,brown trout,2 / A,{name},3")
    assert found.pick("individuals", "richness") == ["5,1"]


def test_lettered_widths_are_offered():
    text = table("site,length_m,W1,W2,W3,c1,c2,c3 / A,50,3,4,5,20,9,4")
    assert "--column width=W1,W2,W3" in warnings(estimate(text))
    (row,) = estimate(text, "--column", "width=W1,W2,W3")
    assert float(row["per_100m2"]) == approx(100 * float(row["estimate"]) / 200)


@pytest.mark.parametrize("header", ["MM,DD,YYYY", "mo,dd,yy"])
def test_a_date_in_lettered_parts(header):
    body = "A,6,1,20,1,20 / A,6,1,20,2,9 / A,8,1,20,1,12 / A,8,1,20,2,3"
    assert catches(f"site,{header},pass,count / {body}")[0] == ["20,9", "12,3"]


def test_passes_numbered_on_from_one_species_to_the_next():
    text = "site,species,pass,count / A,trout,1,20 / A,trout,2,9 / A,eel,3,10 / A,eel,4,4"
    assert "line 4: nothing in the first two passes" in catches(text)[1]


def test_many_codes_that_are_no_passes_can_be_left_out():
    text = "site,pass,count / A,1,20 / A,2,9 / B,2.6,5 / C,3.1,4 / D,4.4,7"
    assert "--where pass=1 --where pass=2" in refusal("estimate", stdin=table(text))
    assert catches(text, "--where", "pass=1", "--where", "pass=2")[0] == ["20,9"]


def test_lengths_parted_by_strokes():
    assert catches("site,pass,lengths / A,1,80/91/77 / A,2,85/90 / A,3,70")[0] == ["3,2,1"]
    dated = table("site,pass,lengths / A,1,12/11/2009 / A,2,10/12/2008")
    assert "is not a number" in refusal("estimate", stdin=dated)
