"""To name one role with --column takes nothing from the other columns."""

import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import catches, lines, recapture, stations, table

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
