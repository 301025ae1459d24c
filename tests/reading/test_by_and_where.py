"""Rows that --by or --where keeps apart do not repeat, and their column needs no confirming."""

import pytest

from tests.helpers import rows
from tests.reading.lines import catches, stations, table, warnings

OPTIONS = pytest.mark.parametrize(
    ("option", "times"), [(("--by", "qx"), 2), (("--where", "qx=up"), 1)], ids=["by", "where"]
)
TAXA = "taxon,S1,S2,S3 / Baetis rhodani,10,0,3 / Leuctra fusca,4,2,19 / Elmis aenea,7,5,0"
HISTORIES = "t1,t2,t3 / 1,0,0 / 1,1,0 / 0,1,1 / 1,0,1 / 0,1,0 / 0,0,1"


def twice(text, values=("up", "down")):
    header, *body = text.split(" / ")
    return " / ".join([f"qx,{header}", *(f"{value},{row}" for value in values for row in body)])


@OPTIONS
def test_a_matrix_may_list_its_species_again(option, times):
    found = stations(twice(TAXA), *option)
    assert found.numbers("individuals") == [21, 7, 22] * times
    assert not warnings(found)


@OPTIONS
def test_days_may_come_again(option, times):
    days = "lake,date,catch,effort / A,2023-06-01,91,5 / A,2023-06-02,70,5 / A,2023-06-03,42,4"
    assert catches(twice(days), "--method", "leslie", *option)[0] == ["91,70,42"] * times


def test_a_column_under_by_is_not_taken_for_the_pass():
    days = "lake,date,catch,effort / A,2023-06-01,91,5 / A,2023-06-02,70,5 / A,2023-06-03,42,4"
    assert catches(twice(days, (1, 2)), "--method", "leslie", "--by", "qx")[0] == ["91,70,42"] * 2


@OPTIONS
@pytest.mark.parametrize(
    ("command", "text", "size"),
    [
        ("estimate", "site,c1,c2,c3 / A,20,8,3 / B,14,4,1", 2),
        ("estimate", "site,pass,count / A,1,21 / A,2,8 / B,1,14 / B,2,3", 2),
        ("estimate", "site,GAge,c1,c2 / A,0,21,8 / A,1,14,3", 2),
        ("recapture", "site,marked,caught,recaptured / A,100,80,20 / B,60,50,12", 2),
        ("recapture", HISTORIES, 1),
    ],
)
def test_a_strict_run_needs_no_other_option(command, text, size, option, times):
    assert len(rows(command, "--strict", *option, stdin=table(twice(text)))) == size * times


def test_a_filter_that_keeps_several_values_still_asks():
    text = table(twice("site,pass,count / A,1,21 / A,2,8 / B,1,14 / B,2,3"))
    assert '"qx"' in warnings(rows("estimate", "--where", "qx!=none", stdin=text))


def test_a_filter_on_a_species_keeps_its_column():
    text = "site,BKT,RBT,SCU / A,1,0,1 / B,0,1,1 / C,1,1,1"
    assert stations(text, "--where", "BKT=1").numbers("richness") == [2, 3]


def test_an_n_under_by_is_no_count():
    text = twice(TAXA, (0, 1)).replace("qx", "N")
    assert stations(text, "--by", "N").numbers("individuals") == [21, 7, 22] * 2


def test_a_filter_on_the_counts_of_a_station_keeps_its_column():
    assert stations(TAXA, "--where", "S2=2").numbers("individuals") == [4, 2, 19]
