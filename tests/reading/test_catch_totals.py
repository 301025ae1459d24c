"""The total of a catch may stand beside the few animals that were measured."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, lines, table, warnings

HEADER = "site,species,pass,{},length,weight"


def measured(counts, header="count", species=("trout",) * 5):
    rows = zip(species, (1, 1, 1, 2, 2), counts, (80, 85, 120, 80, 130), strict=True)
    return lines(HEADER.format(header), [("A", *row, 10) for row in rows])


@pytest.mark.parametrize("counts", [(30, 30, 30, 12, 12), (30, "", "", 12, "")])
def test_a_total_counts_once(counts):
    found, said = catches(measured(counts))
    assert found == ["30,12"]
    assert "taken once" in said


def test_the_rest_were_not_measured():
    text = table(measured((30, 30, 30, 12, 12)))
    found = estimate(text, "--size-classes", "100")
    assert found.pick("c1", "c2") == ["2,1", "1,1", "27,10"]
    whole = estimate(text)
    assert whole.numbers("biomass") == [10 * whole.numbers("estimate")[0]]


def test_the_option_makes_batches_of_them():
    assert catches(measured((30, 30, 30, 12, 12)), "--column", "length=")[0] == ["90,24"]


@pytest.mark.parametrize(
    ("counts", "expected"),
    [((3, 3, 4, 2, 2), "10,4"), ((2, 2, 2, 1, 1), "6,2"), ((6, 6, 6, 6, 6), "18,12")],
)
def test_batches_are_summed(counts, expected):
    found, said = catches(measured(counts))
    assert found == [expected]
    assert "whole catch" not in said


def test_a_total_of_several_species_is_only_warned_of():
    text = measured((30, 30, 30, 12, 12)) + " / A,eel,1,30,300,40"
    assert "was summed over their rows" in warnings(estimate(table(text)))


def test_a_total_that_was_not_taken_for_the_count():
    text = measured((30, 30, 30, 12, 12), "pass_total")
    assert "--column count=pass_total" in catches(text)[1]
    assert catches(text, "--column", "count=pass_total")[0] == ["30,12"]


def test_a_filter_on_length_does_not_keep_the_unmeasured():
    assert catches(measured((30, 30, 30, 12, 12)), "--where", "length<100")[0] == ["2,1"]


def test_a_filter_on_the_species_keeps_them():
    text = measured((30, 30, 30, 12, 12)) + " / A,eel,1,4,300,40 / A,eel,1,4,310,40"
    assert catches(text, "--where", "species=trout")[0] == ["30,12"]
