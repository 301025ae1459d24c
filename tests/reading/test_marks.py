"""Marking records as crews keep them."""

import pandas as pd
import pytest
from pytest import approx

from tests.helpers import SAMPLES, estimate, refusal, rows


def recapture(text, *options):
    return rows("recapture", *options, stdin=text.replace(" / ", "\n"))


def petersen(text, *options):
    return recapture(text, "--method", "petersen", *options).numbers("estimate")


def fish(header, marked, unmarked, again):
    """Three marked, and four caught of which two again."""
    return "\n".join([header, *[marked] * 3, *[unmarked] * 2, *[again] * 2])


@pytest.mark.parametrize(
    "text",
    [
        fish(
            "run,species,length,recap",
            "mark,trout,81,FALSE",
            "recap,trout,70,FALSE",
            "recap,trout,82,TRUE",
        ),
        fish("Pass,Recapture?", "1,N", "2,N", "2,Y"),
        fish("sample,len,recap", "first,9,0", "second,9,0", "second,9,1"),
        fish("date,site,recaptured", "2024-06-01,A,", "2024-06-08,A,", "2024-06-08,A,R"),
        fish(
            "date,species,status",
            "2024-06-01,eel,new",
            "2024-06-08,eel,new",
            "2024-06-08,eel,recap",
        ),
        fish(
            "site,date,run,marked", "A,2024-06-01,M,no", "A,2024-06-08,R,no", "A,2024-06-08,R,yes"
        ),
        fish("run,clipped,recap", "mark,TRUE,FALSE", "recap,FALSE,FALSE", "recap,FALSE,TRUE")
        + "\nmark,FALSE,FALSE",
        "run,species,recap,count / mark,eel,no,3 / recap,eel,no,2 / recap,eel,yes,2",
    ],
)
def test_one_row_a_fish(text):
    assert petersen(text) == [3 * 4 / 2]


def test_the_runs_of_each_year_are_a_study():
    years = [
        fish("date,run,recap", f"{y}-06-01,1,N", f"{y}-06-08,2,N", f"{y}-06-08,2,Y")
        for y in (2023, 2024)
    ]
    assert petersen(years[0] + "\n" + years[1].partition("\n")[2]) == [6, 6]


def test_size_classes_and_the_warning_of_estimate():
    text = (
        fish("run,length,recap", "mark,81,N", "recap,70,N", "recap,82,Y")
        + "\nmark,150,N\nrecap,160,Y"
    )
    assert petersen(text, "--size-classes", 100) == [6, 1]
    assert "put back" in estimate(text).stderr.partition("Warning")[2]
    assert "put back" not in estimate("pass,recap\n1,Y\n1,N\n2,Y\n").stderr


TAGS = [("K1", 1), ("K2", 1), ("K3", 1), ("K1", 2), ("K4", 2), ("K2", 3), ("K4", 3), ("K5", 3)]


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("tag,date", "{},2024-06-0{}"),
        ("PIT code,year", "{},202{}"),
        ("fish_id,occasion", "{},{}"),
        ("id,sample", "{},{}"),
    ],
)
def test_one_row_a_capture(header, line):
    for captures in (TAGS, TAGS[::-1], TAGS + TAGS[:1]):
        text = " / ".join([header, *(line.format(*capture) for capture in captures)])
        assert recapture(text).pick("estimate", "method") == ["6,schnabel"]


def test_tags_give_what_their_histories_give():
    frame = pd.read_csv(SAMPLES / "histories.csv").melt("tag", var_name="occasion")
    captures = frame[frame.pop("value") == 1].to_csv(index=False)
    options = ["--method", "jolly-seber,ml"]
    assert recapture(captures, *options) == rows("recapture", SAMPLES / "histories.csv", *options)


def test_program_marks_input():
    text = "/* two groups,\n 3 occasions */\n110 4 1; /* a */ 101 2 0;\n011 -1 2;\n010 -3 0;\n"
    found = recapture(text, "--method", "schnabel")
    # Group 1: 6 marked, then 8 caught of which 4 again and 3 lost; then 3 caught, all again.
    assert found.pick("group") == ["1", "2"]
    assert found.numbers("estimate") == approx([(6 * 8 + 7 * 3) / 7, (1 * 3 + 3 * 2) / 3])
    assert "removed" in found.stderr
    assert "line 3" in refusal("recapture", stdin="110 4;\n101 2;\n011 1")


def test_a_whole_last_line_without_its_semicolon_is_read_with_a_warning():
    found = recapture("110 4;\n101 2;\n011 1\n")
    assert found.numbers("estimate") == approx([(5 * 6 + 3 * 7) / 7])
    assert "line 3: the last history" in found.stderr


def test_covariates_in_marks_input_are_no_groups():
    text = "110 1 0 134;\n101 0 1 98;\n011 1 0 77;\n"
    assert recapture(text).column("group") == ["1", "2"]


def test_losses_are_not_released_in_an_open_population():
    text = "110 9;\n101 4;\n100 20;\n011 6;\n010 10;\n010 -5;\n001 8;\n"
    marked = (25 + 1) * 4 / (6 + 1) + 9  # (R + 1) z / (r + 1) + m, with R = 30 - 5
    assert recapture(text, "--method", "jolly-seber").numbers("estimate")[1] == approx(
        31 * marked / 10
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("year,mark,catch,recap / 2001,300,80,20", 301 * 81 / 21 - 1),
        ("site,n marked,unmarked,recaps / A,300,60,20", 301 * 81 / 21 - 1),
        ("site,first catch,second catch,marked in second / A,300,80,20", 301 * 81 / 21 - 1),
        ("day,marked,unmarked / 1,0,20 / 2,4,26 / 3,6,19", (30 * 20 + 25 * 46) / 10),
        ("day,New,Recaps / 1,20,0 / 2,26,4 / 3,19,6", (30 * 20 + 25 * 46) / 10),
        ("t,caught,recaps,retmarks / 1,20,0,20 / 2,30,4,20 / 3,25,6,0", 150),
        ("day,catch,recaptures,marks returned / 1,20,NA,20 / 2,30,4,20 / 3,25,6,0", 150),
        ("day,marked,caught,recaptured / 1,NA,20,NA / 2,20,30,4 / 3,36,25,6", 150),
    ],
)
def test_counts(text, expected):
    assert recapture(text).numbers("estimate") == approx([expected])


def test_a_column_that_may_count_the_marks():
    assert (
        "released=qq" in recapture("t,caught,recaps,qq / 1,20,0,20 / 2,30,4,20 / 3,25,6,0").stderr
    )


def test_a_place_that_the_tags_cross_is_no_station():
    text = " / ".join(["tag,occasion,section", *(f"{tag},{at},S{at}" for tag, at in TAGS)])
    assert recapture(text).column("estimate") == ["6"]
    text = " / ".join(
        ["tag,occasion,site", *(f"{tag},{at},{site}" for tag, at in TAGS for site in "AB")]
    )
    assert "station=site" in recapture(text).stderr
    assert recapture(text, "--column", "station=site").column("estimate") == ["6", "6"]


def test_histories_of_yes_and_no():
    text = "animal,day1,day2,day3 / a,Y,N,Y / b,Y,Y,N / c,N,Y,Y / d,N,N,Y"
    assert recapture(text).numbers("estimate") == approx([(2 * 2 + 3 * 3) / 3])


@pytest.mark.parametrize("header", ["turtle", "Mark"])
def test_other_headers_of_tags(header):
    text = " / ".join([f"{header},occasion", *(f"T{tag},{at}" for tag, at in TAGS)])
    assert recapture(text).column("estimate") == ["6"]


def test_those_marked_and_released_may_be_the_new_marks_alone():
    text = "Day,Captured,Recaptured,Marked and released\n1,20,0,20\n2,30,4,26\n3,25,6,19\n"
    found = rows("recapture", "--method", "schnabel", stdin=text)
    assert found.numbers("estimate") == pytest.approx([(30 * 20 + 25 * 46) / 10])
