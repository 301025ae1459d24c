"""What a crew writes beside its counts of marks: dates, tags used, workings and results."""

import pytest
from pytest import approx

from tests.reading.lines import catches, recapture, warnings, with_first_column, with_last_column

CENSUSES = "lake,M,C,R / Ash,50,40,10 / Elm,80,70,22"
CHAPMAN = approx([51 * 41 / 11 - 1, 81 * 71 / 23 - 1])
OCCASIONS = "caught,recaptured / 20,0 / 30,4 / 25,6 / 40,11"
SCHNABEL = approx([(30 * 20 + 25 * 46 + 40 * 65) / 21])
DATES = ["2023-06-01", "2023-06-03"]


def beside(text, **columns):
    for header, cells in columns.items():
        text = with_last_column(text, header.replace("_", " "), cells)
    return recapture(text)


@pytest.mark.parametrize(
    "columns",
    [
        {"tag_numbers": ["1-50", "51-130"], "mark_date": DATES},
        {"first_tag": [1, 51], "date_1": DATES, "recapture_date": ["2023-06-09", "2023-06-12"]},
        {"VIE": ["red", "blue"], "date": DATES},
        {"lost_marks": [0, 0], "date": DATES},
        {"released_at": ["weir", "bridge"]},
    ],
)
def test_tags_and_dates_beside_censuses_make_no_list_of_animals(columns):
    assert beside(CENSUSES, **columns).numbers("estimate") == CHAPMAN


def test_the_captures_of_each_tag_are_no_catches():
    text = "date,tag,captures,recaptures / 1,A,3,2 / 1,B,1,0 / 2,A,3,2 / 2,C,1,0 / 3,A,3,2"
    assert "layout = tags" in recapture(text).stderr


@pytest.mark.parametrize(
    "columns",
    [
        {"recap_%": [0, 13, 24, 28]},
        {"total_recaptures": [0, 4, 10, 21]},
        {"N": [0, 150, 121, 236]},
        {"abundance": [0, 150, 191, 236]},
        {"stage_(ft)": [2.4, 2.6, 3.1, 2.2]},
        {"clipped": [20, 26, 19, 29], "marked": [0, 20, 46, 65]},
        {"clipped": [20, 26, 19, 29], "cumulative_marked": [0, 20, 46, 65]},
        {"clipped": [20, 26, 19, 29], "newly_marked": [20, 26, 19, 29]},
        {"clipped": [20, 26, 19, 29], "colour": ["red", "blue", "red", "pink"]},
    ],
)
def test_workings_beside_occasions_change_nothing(columns):
    assert beside(OCCASIONS, **columns).numbers("estimate") == SCHNABEL


def test_marks_too_few_for_the_recaptures_are_left_out_with_a_warning():
    found = beside(OCCASIONS, lost_marks=[0, 1, 0, 2])
    assert found.numbers("estimate") == SCHNABEL
    assert '"lost marks" is less than the recaptures' in warnings(found)


def test_a_bare_number_still_orders_the_occasions():
    text = with_first_column("caught,recaptured / 30,4 / 20,0 / 40,11 / 25,6", "no", [2, 1, 4, 3])
    assert recapture(text).numbers("estimate") == SCHNABEL


def test_the_stage_of_the_river_is_no_group():
    text = "pass,count,stage (ft) / 1,31,2.4 / 2,14,2.6 / 3,5,2.7"
    assert catches(text)[0] == ["31,14,5"]
