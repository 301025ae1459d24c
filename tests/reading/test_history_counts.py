"""A history may stand for many animals, in one column or in one for each group."""

import pytest
from pytest import approx

from tests.helpers import rows
from tests.reading.lines import lines, table, warnings

HISTORIES = ("1,0", "0,1", "1,1")
# Two occasions give marked * caught / recaptured.
FIRST, SECOND, BOTH = 30 * 40 / 10, 12 * 9 / 4, 42 * 49 / 14


def read(headers, *columns, options=(), start="y1,y2", histories=HISTORIES):
    text = lines(f"{start},{headers}", zip(histories, *columns, strict=True))
    return rows("recapture", "--method", "schnabel", *options, stdin=table(text))


@pytest.mark.parametrize("headers", ["Males,Females", "adults,juveniles", "machos,hembras"])
@pytest.mark.parametrize(("start", "histories"), [("y1,y2", HISTORIES), ("ch", ("10", "01", "11"))])
def test_a_column_for_each_group(headers, start, histories):
    found = read(headers, (20, 30, 10), (8, 5, 4), start=start, histories=histories)
    assert found.pick("group") == headers.split(",")
    assert found.numbers("estimate") == approx([FIRST, SECOND])
    assert not warnings(found)


@pytest.mark.parametrize("headers", ["lentic,lotic", "freq,other", "count,n"])
def test_columns_that_may_be_frequencies(headers):
    columns, option = ((20, 30, 10), (8, 5, 4)), f"count={headers}"
    assert f"--column {option};" in warnings(read(headers, *columns))
    found = read(headers, *columns, options=("--column", option))
    assert found.numbers("estimate") == approx([BOTH])
    assert not warnings(found)


def test_the_young_of_named_animals_are_no_frequencies():
    found = read("tag,juveniles", "ABC", (3, 2, 5))
    assert found.numbers("estimate") == approx([2 * 2 / 1])


def test_a_measure_of_single_animals_is_no_frequency():
    assert not warnings(read("wing", range(50, 77, 3), histories=HISTORIES * 3))


def test_a_negative_frequency_is_a_loss():
    found = read("freq", (20, -5, 30, 10), histories=("1,0", *HISTORIES))
    assert found.numbers("estimate") == approx([(35 - 5) * 40 / 10])
    assert "removed between occasions" in warnings(found)
