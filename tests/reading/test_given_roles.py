"""What --column and --by name: it takes nothing from the other columns, and a slip is told."""

import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import catches, lines, pasted, recapture, stations, table, warnings

SHUFFLED = (2, 0, 3, 1)
OCCASIONS = [(20, 0), (30, 4), (25, 6), (40, 11)]
SCHNABEL = pytest.approx((30 * 20 + 25 * 46 + 40 * 65) / 21)
DAYS = [(90, 5), (70, 5), (40, 4), (30, 5)]


def dated(headers, counts, when="2023-06-0{}"):
    body = [(lake, when.format(at + 1), *counts[at]) for at in SHUFFLED for lake in ("Big", "Ash")]
    return lines(f"lake,{headers}", body)


@pytest.mark.parametrize(("header", "when"), [("date", "2023-06-0{}"), ("day", "{}")])
def test_dates_order_the_occasions_of_a_station_that_is_named(header, when):
    text = dated(f"{header},caught,recaptured", OCCASIONS, when)
    assert recapture(text, "--column", "station=lake").numbers("estimate") == [SCHNABEL] * 2


def test_dates_order_the_days_of_a_station_that_is_named():
    text = dated("date,catch,effort", DAYS)
    found, _ = catches(text, "--method", "leslie", "--column", "station=lake")
    assert found == ["90,70,40,30"] * 2


def test_rows_that_are_named_as_the_passes_keep_their_order():
    options = ("--method", "leslie", "--column", "station=lake", "--column", "pass=#")
    assert catches(dated("date,catch,effort", DAYS), *options)[0] == ["40,90,30,70"] * 2


def test_a_stratum_on_each_occasion_is_refused_and_not_tried_for_ever():
    text = table(dated("date,caught,recaptured", OCCASIONS))
    said = refusal("recapture", "--column", "stratum=date", stdin=text)
    assert "more recaptured than were marked" in said


def test_a_stratum_that_is_named_may_change_from_fish_to_fish():
    body = [
        ("Ash", site, "trout", "FM"[at % 2], run, 60 + 7 * at)
        for site in "AB"
        for run, size in ((1, 12), (2, 4), (3, 2))
        for at in range(size)
    ]
    text = table(lines("stream,site,species,sex,pass,length", body))
    found = estimate(text, "--column", "stratum=sex")
    assert found.pick("sex", "c1", "c2", "c3") == ["F,6,2,1", "M,6,2,1"] * 2


def test_a_matrix_needs_no_column_of_counts():
    text = "site,Baetis,Leuctra,Gammarus / A,10,0,3 / B,4,2,19"
    assert stations(text, "--column", "count=").numbers("individuals") == [13, 25]


def test_a_list_of_counts_is_a_matrix_of_one_sample():
    found = stations("taxon,count / Baetis,10 / Elmis,3", "--layout", "matrix")
    assert found.numbers("individuals") == [13]


MATRIX = "site,dose,Baetis,x,Elmis / A,1,10,5,3 / B,2,4,2,19"
WIDE = "site,c1,c2,c3,total / A,10,5,3,200 / B,14,2,1,100"


def test_a_column_of_numbers_under_by_is_no_species():
    found = stations(MATRIX, "--by", "dose")
    assert found.pick("dose", "individuals") == ["1,18", "2,25"]
    assert not warnings(found)
    text = "site,dose,pass,Trout,Eel / A,1,1,10,3 / A,1,2,4,1 / B,2,1,9,4 / B,2,2,3,0"
    assert catches(text, "--by", "dose")[0] == ["3,1", "10,4", "4,0", "9,3"]


def test_a_pass_under_by_is_refused():
    said = refusal("estimate", "--by", "c3", stdin=table(WIDE))
    assert '"c3" holds catches' in said
    assert "--column catches=c1,c2." in said


@pytest.mark.parametrize(
    "other", [("--column", "unused=x"), ("--column", "area=x"), ("--by", "x")], ids=" ".join
)
def test_a_run_passes_by_a_column_that_is_named_for_something_else(other):
    found = stations(MATRIX, "--column", "catches=Baetis:Elmis", *other)
    assert sorted(found.numbers("individuals")) == [13, 23]


def test_a_run_of_the_station_keeps_its_date():
    text = "site,when,reach,c1,c2 / A,2023-06-01,x,9,3 / A,2024-06-01,x,8,1"
    found = estimate(table(text), "--column", "station=site:reach", "--column", "date=when")
    assert "station = site, when, reach;" in found.stderr


@pytest.mark.parametrize(
    "given",
    [
        ["catches=c1,c1,c2"],
        ["catches=c1,c2,c3", "gear=c3"],
        ["catches=c1,c2,c3", "area=c3"],
        ["catches=c1:c3", "effort=c2:total"],
        ["count=c1,c2", "stratum=c2"],
    ],
    ids=" ".join,
)
def test_catches_that_are_named_twice_are_refused(given):
    options = [word for one in given for word in ("--column", one)]
    assert "as catches, and then again" in refusal("estimate", *options, stdin=table(WIDE))


def test_catches_in_one_cell_cannot_be_used_for_by():
    options = ("--column", "catches=x", "--by", "x")
    assert "and then again" in refusal("estimate", *options, stdin='site,x\nA,"20, 8, 3"\n')


def test_a_count_that_is_named_twice_counts_once():
    assert catches("site,pass,n / A,1,10 / A,2,4", "--column", "count=n,n")[0] == ["10,4"]


def test_a_column_headed_total_may_be_given_a_role():
    found = estimate(table(WIDE), "--column", "area=total")
    per_100 = [one / area for one, area in zip(found.numbers("estimate"), (2, 1), strict=True)]
    assert found.numbers("per_100m2") == per_100
    assert estimate(table(WIDE), "--by", "total").column("total") == ["200", "100"]


@pytest.mark.parametrize(
    ("given", "text", "animals"),
    [
        ("species=Baetis:Elmis", "site,Baetis,Leuctra,Elmis / A,20,8,3 / B,9,3,1", [31, 13]),
        ("species=a,b", "site,a,b,total / A,20,8,28 / B,9,3,12", [28, 12]),
        ("station=S1:S3", "taxon,S1,S2,S3 / Baetis,20,8,3 / Elmis,9,3,1", [29, 11, 4]),
        ("period=2019,2020", "species,2019,2020 / trout,20,8 / eel,7,3", [27, 11]),
        ("gear=seine,fyke", "site,species,seine,fyke / A,trout,20,8 / A,eel,7,3", [38]),
    ],
)
def test_counts_that_are_named_as_labels_get_the_option_that_was_meant(given, text, animals):
    option = pasted(stations(text, "--column", given), "in place of that --column give")
    assert stations(text, *option).numbers("individuals") == animals


def test_numbers_may_name_a_station_or_a_species():
    text = lines("a,b,c,d", [(reach, reach, 7, kind) for reach in (1, 2) for kind in (1, 1, 2)])
    found = stations(text, "--column", "station=a,b", "--column", "species=c,d")
    assert (found.numbers("individuals"), warnings(found)) == ([3, 3], "")


@pytest.mark.parametrize(
    ("given", "text"),
    [
        ("pass=c1,c2,c3", "site,c1,c2,c3 / A,20,8,3"),
        ("passes=c1:c3", "site,c1,c2,c3 / A,20,8,3"),
        ("passes=x", 'site,x / A,"20, 8, 3"'),
    ],
)
def test_catches_that_are_named_as_the_passes_get_the_option_that_was_meant(given, text):
    said = refusal("estimate", "--column", given, stdin=table(text))
    option = said.partition("in place of that --column give ")[2].partition(".\n")[0]
    assert catches(text, *option.split())[0] == ["20,8,3"]


@pytest.mark.parametrize(
    ("role", "after"), [("catches", "in place of that --column give"), ("caught", "catch, give")]
)
def test_a_count_under_another_role_gets_the_option_that_was_meant(role, after):
    text = "site,pass,fish / A,1,20 / A,2,8"
    option = pasted(estimate(table(text), "--column", f"{role}=fish"), after)
    assert catches(text, *option)[0] == ["20,8"]


def test_a_role_that_has_no_use_is_noted():
    text = table("site,l,w,c1,c2 / A,50,4,20,0")
    found = estimate(text, "--column", "length=l", "--column", "width=w")
    assert not warnings(found)
    found = estimate(text, *pasted(found, "of the reach, give"), "--column", "width=w")
    assert found.numbers("per_100m2") == [10]
    assert "no use" not in found.stderr


@pytest.mark.parametrize("order", ["d,m,y", "y,m,d"])
def test_a_date_may_be_given_in_parts(order):
    days = [(1, 6, 2023), (1, 7, 2023), (9, 7, 2023), (9, 7, 2024)]
    text = lines("site,d,m,y,taxon,count", [("A", *day, "Elmis", 5) for day in days])
    assert stations(text, "--column", f"date={order}").numbers("individuals") == [5] * 4


def test_a_time_that_is_given_with_the_date_parts_nothing():
    text = "site,day,at,pass,count / A,2023-06-01,09:00,1,20 / A,2023-06-01,10:00,2,8"
    found, said = catches(text, "--column", "date=day,at")
    assert found == ["20,8"]
    assert "different days" not in said
