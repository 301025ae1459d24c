"""Passes, and the places that they belong to, as crews write them."""

import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import catches, stations, table


@pytest.mark.parametrize(
    "headers",
    [
        "Pass one,Pass two,Pass three",
        "Pass_A,Pass_B,Pass_C",
        "CaptureRun1,CaptureRun2,CaptureRun3",
        "Passaggio 1,Passaggio 2,Passaggio 3",
        "omg1,omg2,omg3",
    ],
)
def test_columns_of_passes(headers):
    found = estimate(table(f"site,{headers} / A,9,3,1"))
    assert found.pick("passes", "caught") == ["3,13"]
    assert "Warning" not in found.stderr


def test_nameless_columns_are_passes_only_if_they_fall():
    found = estimate(table("site,y1,y2,y3 / A,9,3,1 / B,7,4,0"))
    assert found.pick("passes", "caught") == ["3,13", "3,11"]
    assert "--column catches=y1,y2,y3" in found.stderr
    assert "no passes" in refusal("estimate", stdin=table("site,y1,y2,y3 / A,1,3,9 / B,7,4,8"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("site,pass,count / A,A,9 / A,C,1 / A,B,3", ["9,3,1"]),
        ("site_pass,count / Mill_1,9 / Mill_2,3 / Ford_1,7 / Ford_2,2", ["7,2", "9,3"]),
        ("Pass,Site A,Site B / 1,9,7 / 2,3,2", ["9,3", "7,2"]),
        ("site,PassID,count / A,902,3 / A,901,9 / B,1003,7 / B,1005,2", ["9,3", "7,2"]),
        ("site,PassID,count / A,1,9 / A,3,1 / B,1,7 / B,2,2 / B,3,1", ["9,0,1", "7,2,1"]),
        ("site,pass,No. removed / A,1,9 / A,2,3", ["9,3"]),
        ("site,pass,No. measured,Total / A,1,5,9 / A,2,3,3", ["9,3"]),
        ("site,pass,length,plus count / A,1,80,4 / A,1,90, / A,2,85,1 / A,2,,2", ["6,4"]),
    ],
)
def test_rows_of_passes(text, expected):
    assert catches(text)[0] == expected


@pytest.mark.parametrize("header", ["RKM", "Session", "DOY"])
def test_what_the_passes_start_again_with_is_part_of_the_station(header):
    found, said = catches(
        f"river,{header},pass,count / Ash,15,1,9 / Ash,15,2,3 / Ash,42,1,7 / Ash,42,2,2"
    )
    assert found == ["9,3", "7,2"]
    assert f"station = river, {header}" in said


def test_two_crews_that_each_made_the_passes_are_summed_with_a_warning():
    found, said = catches("river,crew,pass / Ash,AB,1 / Ash,AB,1 / Ash,AB,2 / Ash,CD,1 / Ash,CD,2")
    assert found == ["3,2"]
    assert "--column station=river,crew" in said


def test_a_measured_animal_with_a_count_of_zero():
    found, said = catches("site,pass,length,count / A,1,80,1 / A,1,90,0 / A,2,85,1")
    assert found == ["1,1"]
    assert "line 3: an animal was measured" in said


def test_the_weight_of_one_pass_is_not_that_of_the_catch():
    found = estimate(table("site,c1,c2,total weight pass 1,total weight pass 2 / A,9,3,100,40"))
    assert "biomass" not in found[0]


def test_bare_units_head_lengths_and_weights():
    found = estimate(table("site,pass,mm,grams / A,1,80,5 / A,1,90,7 / A,2,70,4"))
    assert "length = mm; weight = grams" in found.stderr


def test_lengths_beside_their_count_are_no_passes():
    text = "site,species,count,k1,k2 / A,eel,3,40,45 / A,dace,2,61,58 / B,eel,2,44,41"
    assert stations(text).numbers("individuals") == [5, 2]


def test_a_pass_over_the_number_of_passes():
    assert catches("site,pass,count / A,1/3,30 / A,2/3,12 / A,3/3,4")[0] == ["30,12,4"]


@pytest.mark.parametrize("both", ["1+2", "1 & 2", "P1-P2"])
def test_the_catch_of_two_passes_together_is_refused(both):
    said = refusal("estimate", stdin=table(f"site,pass,count / A,{both},42 / A,3,4"))
    assert "is not a pass number" in said


@pytest.mark.parametrize(
    "header",
    [
        "1er passage,2e passage,3e passage",
        "1a pasada,2a pasada,3a pasada",
        "Primera,Segunda,Tercera",
        "erster Durchgang,zweiter Durchgang,dritter Durchgang",
        "Got in pass 1,Got in pass 2,Got in pass 3",
        "count,count.1,count.2",
    ],
)
def test_more_headers_of_three_passes(header):
    found = estimate(table(f"site,species,{header} / A,eel,20,9,4"))
    assert found.numbers("estimate") == estimate(table("c1,c2,c3 / 20,9,4")).numbers("estimate")
    assert found.numbers("caught") == [33]


def test_a_bare_header_before_the_passes_may_be_their_total():
    assert estimate(table("site,count,count.1,count.2 / A,29,20,9")).numbers("caught") == [29]


def test_one_header_over_each_pass():
    text = "site,Catch,Catch / A,20,9"
    option = "catches=Catch,Catch (column 3)"
    assert f'--column "{option}"' in refusal("estimate", stdin=table(text))
    assert estimate(table(text), "--column", option).numbers("caught") == [29]


@pytest.mark.parametrize(
    "headers",
    [
        "Upstream pass 1,Downstream pass 2,Upstream pass 3",
        "1. Befischung,2. Befischung,3. Befischung",
        "Cattura 1,Cattura 2,Cattura 3",
    ],
)
def test_more_ways_to_head_three_passes(headers):
    assert estimate(table(f"Site,{headers} / A,30,12,5")).pick("passes", "caught") == ["3,47"]


TWO_SITES = "A,1,30 / A,2,12 / A,3,5 / B,1,18 / B,2,9 / B,3,2"


@pytest.mark.parametrize("header", ["Sito,Passata,Catture", "Site,Pass,Fish netted"])
def test_more_words_for_a_pass_and_its_catch(header):
    found, said = catches(f"{header} / {TWO_SITES}")
    assert (found, "Warning" in said) == (["30,12,5", "18,9,2"], False)


@pytest.mark.parametrize("header", ["k,C", "Sequence,Count", "Order,Count", "Cycle,Count"])
def test_steps_over_which_each_sites_catch_falls_are_passes_with_a_warning(header):
    found, said = catches(f"Site,{header} / {TWO_SITES}")
    assert (found, "by its values alone" in said) == (["30,12,5", "18,9,2"], True)


@pytest.mark.parametrize("header", ["catch per m", "Count/m", "Count/km"])
def test_a_count_to_the_metre_is_read_with_a_warning(header):
    found, said = catches(f"Site,Pass,{header} / {TWO_SITES}")
    assert (found, "headed as a density" in said) == (["30,12,5", "18,9,2"], True)


def test_a_column_of_stations_that_is_headed_as_the_first_catch_will_be():
    found = estimate(table(f"c1,pass,count / {TWO_SITES}"))
    assert found.pick("c1", "c1_", "c2", "caught") == ["A,30,12,47", "B,18,9,29"]


def test_the_catch_of_each_numbered_effort():
    text = "site,Effort 1 catch,Effort 2 catch,Effort 3 catch / A,30,12,5"
    assert estimate(table(text)).pick("passes", "caught") == ["3,47"]


@pytest.mark.parametrize(
    "text",
    [
        "site,pass,count / A,1 of 3,20 / A,2 of 3,8",
        "site,method,pass,count / A,3-pass depletion,1,20 / A,3-pass depletion,2,8",
        "site,method,pass,count / A,triple pass,1,20 / A,triple pass,2,8",
        "site,survey type,pass,count / A,three runs,1,20 / A,three runs,2,8",
    ],
)
def test_words_that_tell_of_more_passes_than_have_rows(text):
    found, said = catches(text)
    assert found == ["20,8"]
    assert "fewer passes are on record" in said
    found, said = catches(text, "--passes", "3")
    assert found == ["20,8,0"]
    assert "Warning" not in said
    as_planned = text.replace("3", "2").replace("three", "two").replace("triple", "double")
    assert "Warning" not in catches(as_planned)[1]


def test_the_runs_of_a_habitat_are_no_passes():
    text = "site,habitat,pass,count / A,3 runs and a pool,1,20 / A,3 runs and a pool,2,8"
    assert "Warning" not in catches(text)[1]


def test_a_lettered_pass_is_summed_with_a_warning():
    found, said = catches("site,pass,count / A,1,20 / A,1b,4 / A,2,8")
    assert found == ["24,8"]
    assert '"1b", which was summed' in said


@pytest.mark.parametrize(
    "text",
    [
        "site,method,c1,c2,c3 / A,3-pass,20,8,0 / B,2-pass,12,4,{}",
        "site,method,pass,n / B,two runs,1,12 / B,two runs,2,4 / B,two runs,3,{}",
    ],
)
def test_a_zero_beyond_the_passes_that_the_method_names(text):
    said = catches(text.format(0))[1]
    assert "zeros beyond that were read as passes made" in said
    assert "3-pass" not in said
    assert "zeros" not in catches(text.format(""))[1]


def test_any_word_that_stands_beside_every_number_says_pass():
    assert catches("site,pass,count / A,Lap 1,9 / A,Lap 2,4 / A,Lap 3,1")[0] == ["9,4,1"]


@pytest.mark.parametrize(("first", "second"), [("Lap 1", "Net 2"), ("Jar 7", "Jar 9")])
def test_other_words_and_numbers_are_no_passes(first, second):
    text = table(f"site,pass,count / A,{first},9 / A,{second},4")
    assert "is not a pass number" in refusal("estimate", stdin=text)
