"""Finds what a spreadsheet's user works out under or beside a table, by its figures."""

import re
from collections.abc import Sequence

import numpy as np

from dplete.reading.cells import Column
from dplete.reading.roles.proposals import meaning
from dplete.reading.sheets.rows import total_rows
from dplete.reading.values.numbers import distinct_numbers, is_numeric
from dplete.stats.numerics.arrays import Bools, Floats

_MOST_LABELS = 10  # columns tried
_MOST_ROWS = 200  # that are added across
_MOSTLY = 0.8  # of a row's cells, since a sum's range may have gone stale
_FEW_COLUMNS = 5
_ROUNDED_MEAN = 0.051
_LONGEST_FOOT = 10  # rows
_SAYS_SUM = re.compile(r"(?i)[nσ∑]? ?[=:]?|.*\b(?:totals?|sum)\b.*")
_A_SYMBOL = re.compile(r"%.*|(?:[SHJD]['’]?|1-D|1/D)? ?[=:]?")
_WORKED_OUT = "statistic result mean total number amount frequency area width effort duration"


def _numbers(column: Column) -> Floats:
    return distinct_numbers(column)[column.codes]


def _above(values: Floats, rows: Bools) -> Floats:
    """For each of these rows, the sum of the others: since the last such row, and of all above."""
    running = np.cumsum(np.where(rows, 0, values))[rows]
    since = np.diff(running, prepend=0)
    follows_a_sum = np.diff(np.flatnonzero(rows), prepend=-2) == 1
    block = np.maximum.accumulate(np.where(follows_a_sum, 0, np.arange(len(since))))
    return np.array([since[block], running])


def _are_worked_out(columns: Sequence[Column], rows: Bools) -> bool:
    """Whether each of these rows holds only the sums, means or tallies of the rows above it."""
    filled, agreeing = np.zeros((2, int(rows.sum())))
    is_telling = False
    for column in columns:
        own = _numbers(column.take(rows))
        if np.isneginf(own).any():
            return False
        if np.isnan(own).all():
            continue
        values = _numbers(column)
        is_number = np.isfinite(values)
        sums = _above(np.where(is_number, values, 0), rows)
        is_sum = np.isclose(sums, own)
        means = sums / np.maximum(_above(is_number * 1.0, rows), 1)
        is_mean = np.abs(means - own) < _ROUNDED_MEAN
        parts = _above((values > 0) * 1.0, rows)
        is_tally = (parts == own) & (len(columns) > _FEW_COLUMNS)  # the samples that held it
        is_telling |= bool(((parts > 1) & (is_sum | is_tally | (is_mean & (own % 1 > 0)))).any())
        filled += ~np.isnan(own)
        agreeing += (is_sum | is_mean | is_tally).any(axis=0)
    return is_telling and bool((agreeing >= _MOSTLY * filled).all())


def summing_rows(columns: Sequence[Column]) -> Bools:
    """A merged cell leaves a label empty too, but not on these rows alone."""
    for column in columns[:_MOST_LABELS]:
        if len(column) > 2 and column[0] and not column[-1]:
            rows = column.equals("")
            if 2 * rows.sum() <= len(rows) and _are_worked_out(columns, rows):
                return rows
    return np.zeros(len(columns[0]), bool)


def _label(columns: Sequence[Column], row: int) -> str:
    return " ".join(column[row] for column in columns if column[row])


def _is_no_record(label: str) -> bool:
    said = meaning(label[:60])
    return bool(_A_SYMBOL.fullmatch(label)) or (said.has(_WORKED_OUT) and not said.has("place"))


def foot(columns: Sequence[Column]) -> Bools:
    """A row that says it is the sum of all above, and is; and the indices or means under it."""
    size = len(columns[0])
    found, last = np.zeros(size, bool), np.arange(max(size - _LONGEST_FOOT, 2), size)
    width = next((at for at, one in enumerate(columns) if is_numeric(one, 0.5)), 0)
    labels, figures = columns[:width], columns[width:]
    for row in last.tolist() if labels and len(figures) > 1 else ():
        if not _SAYS_SUM.fullmatch(label := _label(labels, row)):
            continue
        above = np.arange(row + 1)
        if _are_worked_out([one.take(above) for one in figures], above == row):
            found[row + 1 :] = [_is_no_record(_label(labels, at)) for at in range(row + 1, size)]
            is_bare = not label and not found.any()  # which may be a merged cell
            found[row] = not is_bare and found[row + 1 :].all()
            # Plain totals are left out later, together with those higher up.
            return found & ~np.any([total_rows(one) for one in labels], axis=0)
    return found


def adds_up_its_neighbours(columns: Sequence[Column], rows: Bools) -> bool:
    """Whether the last column is the sum of two or more just before it, on several rows."""
    sample = np.flatnonzero(rows)[:_MOST_ROWS]
    total, *before = (column.take(sample) for column in reversed(columns))
    left, parts = _numbers(total), np.zeros(len(sample))
    for column in before:
        if not is_numeric(column) or not np.isfinite(left).all():
            break
        values = np.nan_to_num(_numbers(column))
        left, parts = left - values, parts + (values > 0)
        if np.allclose(left, 0):
            return bool((parts > 1).sum() > 1)
    return False
