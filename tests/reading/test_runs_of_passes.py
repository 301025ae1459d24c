"""Several species side by side, each with a column for every pass."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import lines, table, warnings

BODY = [("A", 9, 3, 1, 20, 8, 2, 6, 2, 0), ("B", 7, 2, 0, 15, 5, 1, 4, 0, 1)]


def header(*names, form="{}_R{}"):
    return ",".join(["site", *(form.format(name, at) for name in names for at in (1, 2, 3))])


@pytest.mark.parametrize("form", ["{}_R{}", "{}{}", "{} pass {}"])
@pytest.mark.parametrize("code", ["TP", "SL", "DO", "SD", "WT"])
def test_a_code_that_spells_a_measure_is_a_species_like_the_others(code, form):
    found = estimate(table(lines(header("BT", "RB", code, form=form), BODY)))
    assert found.column("species") == ["BT", "RB", code] * 2
    assert found.numbers("caught") == [13, 30, 8, 9, 21, 5]


@pytest.mark.parametrize(
    ("code", "readings"), [("DO", (9, 8, 8)), ("TL", (120, 95, 80)), ("SEC", (900, 700, 600))]
)
def test_a_measure_of_each_pass_is_none(code, readings):
    body = [(*row[:7], *readings) for row in BODY]
    found = estimate(table(lines(header("BT", "RB", code), body)))
    assert (found.numbers("caught"), warnings(found)) == ([13, 30, 9, 21], "")


def test_a_run_that_falls_like_a_catch_is_not_dropped_in_silence():
    found = estimate(table(lines(header("trout", "dace", "Gravel"), BODY)))
    assert '"Gravel_R1", "Gravel_R2", "Gravel_R3" were not used' in warnings(found)


def test_the_deaths_in_each_pass_raise_no_doubt():
    assert not warnings(estimate(table(lines(header("trout", "dace", "dead"), BODY))))


@pytest.mark.parametrize("form", ["{}{}", "{}_{}"])
def test_the_young_of_the_year_have_passes_like_any_stage(form):
    found = estimate(table(lines(header("YOY", "Juvenile", "Adult", form=form), BODY)))
    assert found.numbers("caught") == [13, 30, 8, 9, 21, 5]
