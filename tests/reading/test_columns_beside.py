"""Columns whose words are near to a role, beside the columns that have it."""

import pytest
from pytest import approx

from tests.helpers import estimate, refusal
from tests.reading.lines import (
    animals,
    catches,
    recapture,
    stations,
    table,
    warnings,
    with_last_column,
)

PASSES = "site,pass,count / A,1,31 / A,2,14 / A,3,5"
HISTORIES = "t1,t2 / 1,1 / 1,0 / 1,0 / 0,1 / 1,1 / 1,0"
CHAPMAN = approx([6 * 4 / 3 - 1])
OCCASIONS = "occasion,caught,recaptured / 1,20,0 / 2,30,4 / 3,25,6"


def test_counts_of_each_age_beside_their_total_are_no_groups():
    text = with_last_column(PASSES, "age1", [12, 5, 2])
    assert catches(text)[0] == ["31,14,5"]
    assert catches(with_last_column(text, "age2", [19, 9, 3]))[0] == ["31,14,5"]


def test_a_flag_for_one_age_is_still_a_group():
    text = "pass,age0,count / 1,1,20 / 2,1,8 / 1,0,9 / 2,0,3"
    assert sorted(catches(text)[0]) == ["20,8", "9,3"]
    coded = "pass,group1,count / 1,1,20 / 2,1,8 / 1,2,9 / 2,2,3"
    assert catches(coded)[0] == ["20,8", "9,3"]


@pytest.mark.parametrize(
    ("headers", "last", "wanted"),
    [
        ("c1,c2,final", 55, 45),
        ("catch 1,catch 2,final catch", 45, 45),
        ("catch 1,catch 2,final catch", 5, 50),
        ("first,second,final", 5, 50),
        ("pass 1,pass 2,final pass", 50, 95),
    ],
)
def test_a_final_column_is_a_pass_unless_it_holds_all_the_others(headers, last, wanted):
    assert estimate(table(f"site,{headers} / A,31,14,{last}")).numbers("caught") == [wanted]


@pytest.mark.parametrize("header", ["collected", "amount", "landed"])
def test_a_plain_count_comes_before_a_word_for_a_part_of_it(header):
    found, said = catches(with_last_column(PASSES, header, [7, 2, 2]))
    assert found == ["31,14,5"]
    assert f"--column count={header}" in said
    assert catches(PASSES.replace("count", header), "--strict")[0] == ["31,14,5"]


def test_a_fork_may_be_that_of_a_river():
    text = "river,fork,pass,count / Ash,North,1,30 / Ash,North,2,10 / Ash,South,1,9 / Ash,South,2,5"
    assert catches(text, "--strict")[0] == ["30,10", "9,5"]
    assert "length = fork" in catches("pass,fork / 1,80 / 1,95 / 2,71")[1]


def test_the_fish_of_each_pond_is_not_the_species_counted():
    text = "pond,fish,Baetis,Leuctra,Gammarus / A,trout,10,0,3 / B,fishless,4,2,19"
    assert animals(stations(text)) == 38


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("collected", "001000"),
        ("collected", "000000"),
        ("new", "011001"),
        ("capture", ["hand", "net"] * 3),
        ("no", [""] * 6),
    ],
)
def test_a_flag_or_a_word_beside_histories_is_no_frequency(header, cells):
    assert recapture(with_last_column(HISTORIES, header, cells)).numbers("estimate") == CHAPMAN


def test_frequencies_of_0_and_1_or_in_words_are_still_frequencies():
    text = with_last_column(HISTORIES + " / 1,1", "freq", "1111110")
    assert recapture(text).numbers("estimate") == CHAPMAN
    worded = with_last_column(HISTORIES, "count", ["3 fish"] * 6)
    assert "is not a count" in refusal("recapture", stdin=table(worded))


def test_a_flag_of_recapture_beside_strings_of_histories_makes_no_occasions():
    text = "ch,freq,resighted / 11,2,1 / 10,3,0 / 01,1,0"
    assert recapture(text).numbers("estimate") == CHAPMAN


def test_the_place_of_release_is_no_number_released():
    found = recapture(with_last_column(OCCASIONS, "release", ["weir", "weir", "bridge"]))
    assert found.numbers("estimate") == [(30 * 20 + 25 * 46) / 10]
    assert '"release" holds no numbers' in warnings(found)


def test_two_columns_for_the_catch_get_a_warning():
    text = with_last_column(OCCASIONS, "trapped", [10, 12, 9])
    assert "--column caught=caught" in warnings(recapture(text))
    found = recapture(text, "--column", "caught=caught", "--strict")
    assert found.numbers("estimate") == [(30 * 20 + 25 * 46) / 10]


MATRIX = "site,Baetis,Leuctra,Simulium,Elmis / A,10,0,3,7 / B,4,2,5,19 / C,0,8,1,2"


@pytest.mark.parametrize("header", ["Species", "Spp", "Number of species"])
def test_the_number_of_species_is_not_one_of_them(header):
    text = with_last_column(MATRIX, header, [3, 4, 3])
    assert animals(stations(text)) == 61
    assert animals(stations(with_last_column(text, "Total", [20, 30, 11]))) == 61


def test_a_last_column_that_counts_the_others_on_many_rows_is_no_species():
    text = with_last_column(MATRIX + " / D,1,1,0,9 / E,2,0,0,3", "Diptera", [3, 4, 3, 3, 2])
    assert animals(stations(text)) == 77


def test_the_workings_of_simpsons_index_are_no_pass():
    assert animals(stations("taxon,count,n-1 / Baetis,10,9 / Elmis,4,3")) == 14


@pytest.mark.parametrize("header", ["N0", "Pass 1 %", "% first pass"])
def test_a_result_that_is_numbered_like_a_pass_is_none(header):
    found = estimate(table(f"site,Pass 1,Pass 2,{header} / A,31,14,69"))
    assert found.numbers("caught") == [45]


@pytest.mark.parametrize(
    "columns",
    [
        {"first": "111211"},
        {"trap": "373373"},
        {"captures": "211121", "recaptures": "100010"},
        {"marked on": "111211", "recap": "100010"},
        {"first session": "111211", "last occasion": "211221"},
    ],
)
def test_what_sums_up_a_history_changes_nothing(columns):
    for text in (HISTORIES, "ch / 11 / 10 / 10 / 01 / 11 / 10"):
        for header, cells in columns.items():
            text = with_last_column(text, header, cells)
        assert recapture(text).numbers("estimate") == CHAPMAN


def test_a_place_for_each_history_gets_a_warning():
    found = recapture(with_last_column(HISTORIES, "location", "abcdef"))
    assert "each history has a station to itself" in warnings(found)


def test_rows_that_are_numbered_1_2_3_hold_no_sum():
    text = (
        "day,catch,effort,entry,page,line,comments / 1,90,5,1,1,1, / 2,70,5,2,2,2,torn net"
        " / 3,40,4,3,3,3, / 4,30,5,4,4,4,high water / 5,22,5,5,5,5,"
    )
    assert catches(text, "--method", "leslie")[0] == ["90,70,40,30,22"]


def test_a_bare_final_after_numbered_passes_gets_a_warning():
    found = estimate(table("site,c1,c2,final / A,31,14,1"))
    assert found.numbers("caught") == [46]
    assert "--column catches=c1,c2." in warnings(found)
