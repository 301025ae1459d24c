"""A history may stand for many animals, in one column or in one for each group."""

import pytest
from pytest import approx

from tests.helpers import refusal, rows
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


@pytest.mark.parametrize(
    "headers",
    [
        "lentic,lotic",
        "freq,other",
        "count,n",
        "freq_male,freq_female",
        "north,south",
        "site1,site2",
    ],
)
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


def test_a_total_that_is_not_the_times_caught():
    assert "--column count=Total;" in warnings(read("Total", (20, 30, 10)))
    assert not warnings(read("Total", (1, 1, 2)))


def test_a_bad_cell_does_not_drop_its_group():
    text = table("y1,y2,Males,Females / 1,0,20,8 / 0,1,(3),5 / 1,1,10,4")
    assert 'line 3, column "Males or Females"' in refusal("recapture", stdin=text)


def test_a_bad_cell_on_a_row_that_is_left_out():
    text = "site,ch,Males,Females / A,10,20,8 / A,01,30,5 / A,11,10,4 / B,11,(3),1"
    found = rows("recapture", "--method", "schnabel", "--where", "site=A", stdin=table(text))
    assert found.numbers("estimate") == approx([FIRST, SECOND])


def test_the_young_of_unnamed_animals_are_no_frequencies():
    found = read("juveniles", (3, 2, 5, 0, 4, 2, 2, 1, 3), histories=HISTORIES * 3)
    assert found.numbers("estimate") == approx([6 * 6 / 3])


def test_a_male_and_a_female_on_one_row_are_two_animals():
    found = read("males,females", (1, 1, 1), (0, 1, 1))
    assert found.pick("group") == ["males", "females"]
    assert found.numbers("estimate") == approx([2 * 2 / 1, 1 * 2 / 1])
    assert "group" not in read("adult,male", (1, 1, 1), (0, 1, 1))[0]


@pytest.mark.parametrize("header", ["removed", "trap deaths", "handling morts"])
def test_losses_beside_the_frequencies(header):
    found = read(f"freq,{header}", (20, 30, 10), (5, 0, 0))
    assert found.numbers("estimate") == approx([(30 - 5) * 40 / 10])
    text = table(f"y1,y2,freq,{header} / 1,0,20, / 0,1,30,0 / 1,1,10,0")
    assert "the empty cell is not a count" in refusal("recapture", stdin=text)


@pytest.mark.parametrize("header", ["net mortalities", "losses on capture"])
def test_losses_under_longer_headers(header):
    found = read(f"freq,{header}", (20, 30, 10), (5, 0, 0))
    assert found.numbers("estimate") == approx([(30 - 5) * 40 / 10])
