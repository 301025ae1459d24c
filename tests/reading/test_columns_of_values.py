"""Exports whose counts stand under "value" or "result", among other numbers that could be them."""

import pytest

from tests.reading.lines import animals, catches, lines, pasted, stations, warnings

BATCHES = [("A", "trout", 80, 3), ("A", "trout", 90, 1), ("A", "eel", 200, 5), ("A", "eel", 220, 2)]


def test_a_value_whose_unit_is_a_count_is_one_beside_lengths():
    body = [(*row, "count") for row in BATCHES]
    assert animals(stations(lines("site,species,length,result_value,result_unit", body))) == 11


def test_a_value_with_no_unit_beside_lengths_is_not_left_in_silence():
    text = lines("site,species,length,value", BATCHES)
    assert animals(stations(text, *pasted(stations(text), "If so, give"))) == 11


def test_a_number_that_holds_for_the_sample_is_no_rival_of_the_value():
    body = [
        (site, f"taxon {at}", of_sample, at + 2, "count")
        for site, of_sample in (("A", 300), ("B", 500))
        for at in range(6)
    ]
    found = stations(lines("site,species,quantity,result_value,result_unit", body))
    assert found.numbers("individuals") == [27, 27]


def test_a_pass_count_on_every_fish_is_the_passes_made():
    rows = [
        ("A", 1, 3),
        ("A", 1, 3),
        ("A", 2, 3),
        ("A", 2, 3),
        *[("B", at, 4) for at in (1, 1, 1, 2)],
    ]
    body = [(*row, 80 + 3 * at) for at, row in enumerate(rows)]
    found, said = catches(lines("site,pass,pass_count,length", body))
    assert (found, "whole catch" in said) == (["2,2,0", "3,1,0,0"], False)


def test_a_pass_count_on_the_one_row_of_each_pass_is_its_catch():
    assert catches("site,pass,pass_count / A,1,3 / A,2,3")[0] == ["3,3"]


def test_an_index_with_gaps_and_a_repeat_is_no_count():
    numbers = [*range(3, 93, 3), *range(4, 94, 3), 4]
    body = [
        ("AB"[at % 2], ("crab", "snail", "goby")[at % 3], one) for at, one in enumerate(numbers)
    ]
    assert animals(stations(lines("site,species,master", body))) == 61


def test_sizes_in_a_unit_are_not_offered_as_counts():
    body = [("A", ("crab", "snail")[at % 2], 3.5 + at) for at in range(8)]
    found = stations(lines("site,species,cafi_size_mm", body))
    assert (animals(found), "says how many" in warnings(found)) == (8, False)


@pytest.mark.parametrize("header", ["catch weight", "weight_caught"])
def test_the_weight_of_a_catch_that_was_not_counted_is_not_one_animal(header):
    found = stations(f"site,species,count,{header} / A,trout,5,200 / A,tadpole,,15 / A,eel,3,90")
    assert (animals(found), f"weight = {header}" in found.stderr) == (8, True)


def test_a_count_by_which_the_rows_were_sorted():
    counts = sorted([0] * 90 + [1] * 20 + [2] * 20 + [3] * 10 + [7] * 4)
    body = [
        (f"S{at % 6}", ("Diptera", "Araneae")[at % 4 // 2], one) for at, one in enumerate(counts)
    ]
    assert animals(stations(lines("site,order,numinsects", body))) == 118


@pytest.mark.parametrize("header", ["n_fry", "numlarvae", "Forellen", "antal laxar"])
def test_a_count_headed_by_a_stage_or_a_plural(header):
    body = [("A", "x", 1, 30), ("A", "x", 2, 9), ("B", "x", 1, 8), ("B", "x", 2, 2)]
    assert catches(lines(f"site,species,pass,{header}", body))[0] == ["30,9", "8,2"]


@pytest.mark.parametrize(
    "names", ["Forellen,Groppen,Aale", "Öringar,Laxar,Abborrar", "Sunfishes,Catfishes,Minnows"]
)
def test_plurals_head_the_species_of_a_matrix(names):
    found = stations(f"site,{names} / A,5,2,3 / B,9,4,1 / C,2,1,7")
    assert (found.pick("individuals", "richness"), warnings(found)) == (
        ["10,3", "14,3", "10,3"],
        "",
    )
