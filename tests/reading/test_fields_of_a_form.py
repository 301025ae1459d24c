"""What a crew's form says of the site or the pass is neither a count nor a station."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, lines, recapture, stations, table, warnings

FISH = [(1, 95), (1, 206), (1, 84), (1, 162), (2, 216), (2, 72)]
COUNTS = [("A", 1, 20), ("A", 2, 8), ("A", 3, 3), ("B", 1, 12), ("B", 2, 5), ("B", 3, 1)]


@pytest.mark.parametrize("header", ["Pass total", "Sum of runs", "Total passes"])
@pytest.mark.parametrize("series", [(18, 8, 5), (3, 1, 1)])
def test_the_total_of_the_passes_is_not_their_number(header, series):
    found = estimate(table(lines(f"site,c1,c2,c3,{header}", [("A", *series, sum(series))])))
    assert found.numbers("passes") == [3]


def test_the_same_in_a_long_table():
    body = [(*row, {"A": 31, "B": 18}[row[0]]) for row in COUNTS]
    assert catches(lines("site,pass,count,Total passes", body))[0] == ["20,8,3", "12,5,1"]


def test_a_total_of_passes_that_is_their_number():
    assert catches("site,c1,c2,c3,Total passes / A,9,3,0,2 / B,9,3,0,3")[0] == ["9,3", "9,3,0"]
    assert catches("site,pass,count,Total passes / A,1,9,3 / A,2,3,3")[0] == ["9,3,0"]


@pytest.mark.parametrize("header", ["Species count", "No. of pools", "No. stocked", "Total fish"])
@pytest.mark.parametrize("number", [0, 7])
@pytest.mark.parametrize("measure", ["length", "mass"])
def test_one_number_beside_every_fish_of_a_lone_site(header, number, measure):
    body = [("A", number, *fish) for fish in FISH]
    assert catches(lines(f"site,{header},pass,{measure}", body))[0] == ["4,2"]


def test_a_number_of_the_site_is_no_rival_of_the_count():
    body = [(*row, {"A": 4, "B": 2}[row[0]]) for row in COUNTS]
    assert not warnings(estimate(table(lines("site,pass,count,No. of pools", body))))


def test_who_held_the_net_on_each_pass():
    body = [(site, ("Al", "Al", "Bo")[at - 1], "eel", at, caught) for site, at, caught in COUNTS]
    body = [*body, *((site, who, "dace", *rest) for site, who, _, *rest in body)]
    body = sorted(body, key=lambda row: (row[1], row[0]))
    found, said = catches(lines("site,Netter,species,pass,count", body))
    assert (sorted(found), "Warning" in said) == (["12,5,1"] * 2 + ["20,8,3"] * 2, False)


def test_the_share_of_a_reach_that_is_run():
    body = [(*row, {"A": 1, "B": 2}[row[0]]) for row in COUNTS]
    assert catches(lines("site,pass,count,Run %", body))[0] == ["20,8,3", "12,5,1"]


def test_hertz_that_were_changed_from_pass_to_pass():
    body = [(*row, (30, 60, 60)[row[1] - 1]) for row in COUNTS]
    assert catches(lines("site,pass,Total number,Freq", body))[0] == ["20,8,3", "12,5,1"]


@pytest.mark.parametrize(
    ("header", "first", "last"), [("date", "2020-06-10", "2020-06-12"), ("day", 1, 2)]
)
def test_the_minutes_fished_are_no_occasions(header, first, last):
    days = {first: range(9), last: range(5, 14)}
    body = [
        (site, minutes, day, f"{site}{tag}")
        for site, minutes in (("A", 30), ("B", 84))
        for day, tags in days.items()
        for tag in tags
    ]
    found = recapture(lines(f"site,Fishing time,{header},tag", body))
    assert found.numbers("estimate") == [10 * 10 / 5 - 1] * 2


def test_hertz_beside_each_history():
    body = [(30, *history) for history in ["10"] * 5 + ["11"] * 4 + ["01"] * 5]
    found = recapture(lines("Freq,occ1,occ2", body))
    assert found.numbers("estimate") == [10 * 10 / 5 - 1]
    assert '"Freq" is the same on every row' in warnings(found)


def test_a_time_is_no_latin_name():
    text = "site,Baetidae,Elmidae,Perlidae,Button time / A,16,13,5,1367 / B,0,18,1,929"
    assert stations(text).numbers("individuals") == [34, 19]


def test_a_row_of_counts_is_no_header_whatever_its_labels_spell():
    body = ["Mill,6,3,5,0,Y,spring", "Ford,8,7,11,0,Y,fall", "Reach,2,9,4,1,Y,period"]
    found = stations(" / ".join(["site,Baetidae,Elmidae,Perlidae,Tipulidae,Open,When", *body]))
    assert sorted(found.numbers("individuals")) == [14, 16, 26]


def test_round_frequencies_beside_their_total_are_no_hertz():
    assert catches("site,pass,Freq,Total / A,1,40,65 / A,2,15,65 / A,3,10,65")[0] == ["40,15,10"]
    body = [(1, 60, 40, 70), (1, 70, 30, 70), (2, 60, 15, 25), (2, 70, 10, 25)]
    assert catches(lines("pass,length,Freq,Total number", body))[0] == ["70,25"]
