"""Finds the sums that a spreadsheet's user puts under or beside a table, with no label."""

from collections.abc import Sequence

import numpy as np

from dplete.reading.cells import Column
from dplete.reading.values.numbers import distinct_numbers, is_numeric
from dplete.stats.numerics.arrays import Bools, Floats

_MOST_LABELS = 10  # columns tried
_MOST_ROWS = 200  # that are added across
_MOSTLY = 0.8  # of a row's cells, since a sum's range may have gone stale
_FEW_COLUMNS = 5
_ROUNDED_MEAN = 0.051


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
