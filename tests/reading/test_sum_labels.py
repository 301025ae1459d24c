"""A species, a group or a station that only adds up the others."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, lines, stations, table, warnings

WIDE = "site,species,age,p1,p2,p3 / A,trout,0+,20,8,3 / {} / {},25,10,4"


@pytest.mark.parametrize(
    ("part", "whole", "option"),
    [
        ("A,eel,0+", "A,All species,0+", "species!=All species"),
        ("A,salmon,0+", "A,Salmonids,0+", "species!=Salmonids"),
        ("A,salmon,1+", "A,Alle Arten,", "species!=Alle Arten"),
        ("A,trout,1+", "A,trout,combined", "age!=combined"),
        ("A,trout,1+", "A,trout,", "age!="),
        ("B,trout,0+", "Both sites,trout,0+", "site!=Both sites"),
    ],
)
def test_a_sum_is_warned_of_and_the_option_leaves_it_out(part, whole, option):
    text = table(WIDE.format(f"{part},5,2,1", whole))
    found = estimate(text)
    assert len(found) == 3
    assert f"--where '{option}'" in warnings(found)
    found = estimate(text, "--where", option)
    assert found.numbers("caught") in ([31, 8], [8, 31])
    assert not warnings(found)


def test_a_community_is_without_its_sum():
    text = "site,species,count / A,trout,5 / A,eel,3 / A,All fish,8 / B,trout,6 / B,All fish,6"
    found = stations(text)
    assert found.pick("individuals", "richness") == ["8,2", "6,1"]
    assert not warnings(found)


@pytest.mark.parametrize("row", ["A,ALL,7", "A,Allis shad,8", "A,dace,8"])
def test_a_species_that_is_no_sum_or_only_by_chance(row):
    found = stations(f"site,species,count / A,trout,5 / A,eel,3 / {row}")
    assert found.numbers("richness") == [3]
    assert not warnings(found)


def test_a_row_of_means():
    found = stations("site,Baetis,Caenis / A,5,2 / B,6,0 / C,1,4 / Mean,4,2")
    assert "--where 'site!=Mean'" in warnings(found)


def test_a_column_of_sums_in_a_small_matrix():
    text = "taxon,A,B,C,Overall / Baetis,5,6,1,12 / Caenis,2,0,3,5"
    assert "--column unused=Overall" in warnings(stations(text))
    assert len(stations(text, "--column", "unused=Overall")) == 3


def test_orders_that_head_their_genera():
    body = [
        ("Ephemeroptera", 7, 7, 4, 8),
        ("Baetis", 5, 6, 1, 4),
        ("Caenis", 2, 1, 3, 4),
        ("Plecoptera", 4, 4, 10, 3),
        ("Leuctra", 3, 2, 1, 1),
        ("Perla", 1, 2, 9, 2),
        ("Diptera", 9, 1, 6, 5),
    ]
    found = stations(lines("taxon,A,B,C,D", body))
    assert found.numbers("individuals") == [20, 12, 20, 16]
    assert '"Ephemeroptera", "Plecoptera"' in warnings(found)


@pytest.mark.parametrize(("header", "word"), [("sex", "all"), ("origin", "Total"), ("k", "both")])
def test_rows_that_add_up_the_sexes_count_once(header, word):
    text = f"site,species,{header},n / A,eel,M,9 / A,eel,F,11 / A,eel,{word},20 / A,pike,{word},3"
    assert stations(text).numbers("individuals") == [23]


def test_a_sum_of_the_sexes_in_a_long_file():
    body = "1,M,9 / 1,F,11 / 1,all,{} / 2,M,4 / 2,F,5 / 2,all,9"
    assert catches("pass,sex,count / " + body.format(20))[0] == ["20,9"]
    assert "--where 'sex!=all'" in catches("pass,sex,count / " + body.format(21))[1]


def test_the_large_and_rare_are_not_passed_over_in_silence():
    found = stations("site,taxon,count,Large/Rare / A,Baetis,20,0 / A,Perla,0,1")
    assert '"Large/Rare" was not used' in warnings(found)
