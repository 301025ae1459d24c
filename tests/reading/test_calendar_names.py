"""Months and seasons are known by name in the languages that headers are."""

import datetime

import pytest

from dplete.reading.cells import Column
from dplete.reading.values.dates import day_numbers, is_full_date
from tests.helpers import rows
from tests.reading.lines import table


@pytest.mark.parametrize(
    ("text", "month"),
    [
        *((f"12 {name} 2020", 5) for name in ("May", "Mai", "mei", "maj")),
        ("12. März 2020", 3),
        ("12 août 2020", 8),
        ("12-Okt-20", 10),
        ("12 de septiembre de 2020", 9),
        ("12 marraskuu 2020", 11),
        ("12/set/20", 9),
        ("12-OUT-2020", 10),
        ("12 ago. 2020", 8),
        ("12-giu-20", 6),
    ],
)
def test_dates(text, month):
    assert is_full_date(text)
    assert day_numbers(Column.of([text]))[0] == datetime.date(2020, month, 12).toordinal()


@pytest.mark.parametrize("text", ["2020 Set 12", "12 Out 20", "12 Mill 2020"])
def test_labels_that_are_no_dates(text):
    assert not is_full_date(text)


def test_occasions_are_put_in_order_by_their_named_months():
    text = "Datum,caught,recaptured / 2. Juni 2020,30,6 / 20. Mai 2020,20,0 / 9. Juni 2020,25,10"
    found = rows("recapture", stdin=table(text))
    assert found.numbers("estimate") == pytest.approx([(30 * 20 + 25 * 44) / (6 + 10)])
