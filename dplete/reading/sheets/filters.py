"""Applies the conditions of --where to columns of text, numbers and dates."""

import operator
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from dplete.core import notes
from dplete.core.errors import DataError, UsageError
from dplete.core.options.filters import Condition
from dplete.core.phrases import counted, quote, quoted
from dplete.reading.cells import Column, fold
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.dates import day_numbers, is_full_date, times_of_day, years
from dplete.reading.values.numbers import cell_numbers, distinct_numbers, is_missing
from dplete.stats.numerics.arrays import Bools, Floats

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_YEAR = re.compile(r"[12][0-9]{3}")
_ISO_DAY = re.compile(r"[12][0-9]{3}-[0-9]{2}-[0-9]{2}")


def plain_label(text: str) -> str:
    """As two labels are matched: whatever the case, and 7.00 as 7. 007 stays as it is."""
    return re.sub(r"\A(-?[0-9]+)(?:\.0*|(\.[0-9]*[1-9])0+)\Z", r"\1\2", fold(text))


def _holds_dates(column: Column) -> bool:
    return any(map(is_full_date, column.texts[:20]))


def _equal(column: Column, value: str) -> Bools:
    wanted = plain_label(value)
    found = column.where(lambda text: plain_label(text) == wanted)
    if _ISO_DAY.fullmatch(value) and _holds_dates(column):
        found |= day_numbers(column) == day_numbers(Column.filled(value, 1))[0]
    elif _YEAR.fullmatch(value) and _holds_dates(column):
        found |= years(column) == int(value)
    return found


def _on_one_scale(column: Column, condition: Condition) -> tuple[Floats, float]:
    """The cells and the value as numbers or as days. A cell that is neither is -inf."""
    value, missing = Column.filled(condition.value, 1), column.where(is_missing)
    is_dated = _holds_dates(column)
    if is_dated and _YEAR.fullmatch(condition.value):
        cells, bound = years(column), float(condition.value)
    elif is_full_date(condition.value) and (is_dated or not condition.value.isdigit()):
        both = Column.joined([column, value])  # so that they are read in the same order
        moments = day_numbers(both)
        if not np.isnan(times_of_day(value)[0]):
            moments = moments + np.nan_to_num(times_of_day(both))
        cells = np.where(column.where(is_full_date), moments[:-1], np.nan)
        bound = moments[-1]
    else:
        cells, bound = cell_numbers(column), distinct_numbers(value)[0]
    if not np.isfinite(bound):
        raise UsageError(
            f"--where {condition} needs a number, or a date such as 2024-06-30, after the"
            f" {condition.test}."
        )
    return np.where(np.isnan(cells) & ~missing, -np.inf, cells), bound


def passing(
    column: Column, conditions: Sequence[Condition], tally: Counter[Condition]
) -> tuple[Bools, Bools]:
    """The rows that meet the conditions on one column, and those that cannot be put to them.

    Several "=" mean "or"; all else means "and". `tally` gains the rows that each "!=" names, and
    the empty ones that each comparison leaves out.
    """
    wanted = [_equal(column, one.value) for one in conditions if one.test == "="]
    kept = np.any(wanted, axis=0) if wanted else np.ones(len(column), bool)
    unreadable = np.zeros(len(column), bool)
    for condition in conditions:
        if condition.test == "!=":
            kept &= ~(same := _equal(column, condition.value))
            tally[condition] += int(same.sum())
        elif condition.test in _ORDERS:
            cells, bound = _on_one_scale(column, condition)
            unreadable |= kept & np.isneginf(cells)
            tally[condition] += int((kept & np.isnan(cells)).sum())
            kept &= _ORDERS[condition.test](cells, bound) | np.isneginf(cells)
    return kept, unreadable & kept


def note_surprises(conditions: Sequence[Condition], tally: Counter[Condition]) -> None:
    """Said once for all the tables, since one of them may lack what another has."""
    for condition in conditions:
        rows = tally[condition]
        if condition.test == "!=" and not rows:
            notes.note(f"No row has {condition._replace(test='=')}, so {condition} left none out.")
        elif condition.test in _ORDERS and rows:
            notes.note(f"{condition} left out {counted(rows, 'row')} with no {condition.header}.")


def by_header(conditions: Sequence[Condition], sheet: Sheet) -> dict[str, list[Condition]]:
    """The conditions on each column that this sheet has."""
    found = defaultdict(list)
    for condition in conditions:
        header = sheet.look_up(condition.header)
        whole, _, value = str(condition).rpartition("=")
        if "<" in whole or ">" in whole:  # a header may itself hold such a sign: "trout>100=yes"
            named = next((name for name in sheet.columns if name == whole), None)
            header, condition = (
                (named, Condition(whole, "=", value)) if named else (header, condition)
            )
        if header is not None:
            found[header].append(condition)
    return found


def nothing_matches(
    file: str, wanted: Mapping[str, list[Condition]], columns: Mapping[str, Column]
) -> DataError:
    asked = " and ".join(
        (" or " if all(one.test == "=" for one in tests) else " and ").join(map(str, tests))
        for tests in wanted.values()
    )
    held = " ".join(
        f"{quote(header)} holds {quoted(columns[header].texts, 12)}." for header in wanted
    )
    return DataError(f"no row has {asked}.", f"Check --where. {held}", file=file)
