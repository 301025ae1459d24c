"""Finds what a spreadsheet's user works out under or beside a table, by its figures."""

import re
from collections.abc import Sequence
from itertools import takewhile

import numpy as np

from dplete.reading.cells import Column
from dplete.reading.roles.meanings import meaning
from dplete.reading.sheets.rows import total_rows
from dplete.reading.values.numbers import cell_numbers, is_numeric
from dplete.stats.numerics.arrays import Bools, Floats

_MOST_LABELS = 10  # columns tried
_MOST_ROWS = 200  # that are added across
_MOSTLY = 0.65  # of a row's cells, since a sum's range may have gone stale
_FEW_COLUMNS = 5
_ROUNDED_MEAN = 0.051
_LONGEST_FOOT = 10  # rows
_SIGN_OF_A_SUM = re.compile(r"(?i)[nσ∑]? ?[=:]?")
_A_SYMBOL = re.compile(r"%.*|(?:[SHJD]['’]?|1-D|1/D)? ?[=:]?")
_A_LETTER = re.compile("[A-Z]")
_WORKED_OUT = "statistic result mean total number amount frequency area width effort duration"


def _above(values: Floats, rows: Bools) -> Floats:
    """For each of these rows, the sum of the others: since the last such row, and of all above."""
    running = np.cumsum(np.where(rows, 0, values))[rows]
    since = np.diff(running, prepend=0)
    follows_a_sum = np.diff(np.flatnonzero(rows), prepend=-2) == 1
    block = np.maximum.accumulate(np.where(follows_a_sum, 0, np.arange(len(since))))
    return np.array([since[block], running])


def _agreement(values: Floats, rows: Bools, may_tally: bool) -> tuple[Bools, Bools]:
    """Whether each of these rows is a sum, a mean or a tally; and whether of several figures."""
    own, is_number = values[rows], np.isfinite(values)
    figures = np.where(is_number, values, 0)
    sums, parts = _above(figures, rows), _above((figures > 0) * 1.0, rows)
    means = sums / np.maximum(_above(is_number * 1.0, rows), 1)
    varies = len(np.unique(values[is_number & ~rows])) > 1
    kinds = np.array(
        [
            np.isclose(sums, own),
            (np.abs(means - own) < _ROUNDED_MEAN) & varies,
            (parts == own) & may_tally,
        ]
    )
    is_telling = kinds & (parts > 1)
    is_telling[1] &= own % 1 > 0
    return kinds[:, 0] | kinds[:, 1], is_telling[:, 0] | is_telling[:, 1]


def _are_worked_out(columns: Sequence[Column], rows: Bools) -> bool:
    """Whether each of these rows holds the sums of the rows above it; or the means, or tallies."""
    if any(np.isneginf(cell_numbers(column.take(rows))).any() for column in columns):
        return False
    filled, agreeing = np.zeros(rows.sum()), np.zeros((3, rows.sum()))
    telling = np.zeros(agreeing.shape, bool)
    for column in columns:
        values = cell_numbers(column)
        is_filled = ~np.isnan(values[rows]) & (values > 0).any()  # an empty column says nothing
        if is_filled.any():
            agrees, tells = _agreement(values, rows, len(columns) > _FEW_COLUMNS)
            filled, agreeing = filled + is_filled, agreeing + agrees
            telling |= tells
    fits = agreeing >= _MOSTLY * filled
    return bool(fits.any(axis=0).all() and (fits & telling).any())


def unlabelled_sums(columns: Sequence[Column]) -> Bools:
    """A merged cell leaves a label empty too, but not on these rows alone."""
    first = columns[0]
    for column in columns[:_MOST_LABELS] if len(first) > 2 and not first[-1] else ():
        is_label = column is first or not is_numeric(column, 0.5)
        if is_label and column[0] and not column[-1]:
            rows = column.equals("")
            if 2 * rows.sum() <= len(rows) and _are_worked_out(columns, rows):
                return rows
    return np.zeros(len(first), bool)


def _label(columns: Sequence[Column], row: int) -> str:
    return " ".join(column[row] for column in columns if column[row])


def _says_sum(label: str) -> bool:
    said = meaning(label[:60])
    is_worded = said.has("total") or said.only("count number animals")
    return is_worded or bool(_SIGN_OF_A_SUM.fullmatch(label))


def _is_no_record(label: str) -> bool:
    said = meaning(label[:60])
    is_worded = said.only("species taxon") or (said.has(_WORKED_OUT) and not said.has("place"))
    return is_worded or bool(_A_SYMBOL.fullmatch(label))


def _naming(columns: Sequence[Column]) -> list[int]:
    """The columns of text at the start; or else one at the end; or else the first, of numbers."""
    start = list(takewhile(lambda at: not is_numeric(columns[at], 0.5), range(len(columns))))
    return start or [0 if is_numeric(columns[-1], 0.5) else len(columns) - 1]


def _ends_in_sums(figures: Sequence[Column]) -> bool:
    """Or in means of counts: in every column, and so tellingly that no label need say so."""
    sums, means, are_sums, are_means = 0, 0, True, True
    for column in figures:
        values = cell_numbers(column)
        if np.isnan(last := values[-1]):
            continue
        parts = np.nan_to_num(values[:-1], neginf=0)
        are_sums &= bool(np.isclose(last, parts.sum()))
        are_means &= bool(abs(last - parts.mean()) < _ROUNDED_MEAN and not (parts % 1).any())
        if not (are_sums or are_means):
            return False
        sums, means = sums + bool(np.count_nonzero(parts) > 1), means + bool(last % 1)
    return (are_sums and sums >= _FEW_COLUMNS) or (are_means and means > 1)


def _is_a_record(labels: Sequence[Column], others: Sequence[Column], row: int) -> bool:
    """An "N" that other rows have too is north, or no; and a sum names no one species."""
    if all(np.sum(one.codes == one.codes[row]) > 1 for one in labels) and _label(labels, row):
        return True
    so_far = (one.take(np.arange(row + 1)) for one in others if not is_numeric(one, 0.5))
    return any("" not in one.texts for one in so_far)


def _more_records_follow(labels: Sequence[Column], row: int) -> bool:
    """Under a subtotal: another comes, or D is a site as A is."""
    below = [_label(labels, at) for at in range(row + 1, len(labels[0]))]
    is_lettered = any(_A_LETTER.fullmatch(_label(labels, at)) for at in (0, row - 1))
    is_lettered &= any(map(_A_LETTER.fullmatch, below[:1]))
    return is_lettered or _label(labels, row) in below[1:]


def foot(columns: Sequence[Column]) -> Bools:
    """A row that says it is the sum of all above, and is; and the indices or means under it."""
    size = len(columns[0])
    found, last = np.zeros(size, bool), np.arange(max(size - _LONGEST_FOOT, 2), size)
    naming = _naming(columns)
    labels = [columns[at] for at in naming]
    others = [one for at, one in enumerate(columns) if at not in naming]
    for row in last.tolist():
        if not _says_sum(label := _label(labels, row)):
            continue
        if not (label or _label(labels, row - 1)):  # as merged cells leave it
            continue
        if label and _more_records_follow(labels, row):
            continue
        if not meaning(label[:60]).has("total") and _is_a_record(labels, others, row):
            continue
        above = np.arange(row + 1)
        figures = [one.take(above) for one in others if is_numeric(one, 0.5)]
        if len(figures) > 1 and _are_worked_out(figures, above == row):
            found[row + 1 :] = [_is_no_record(_label(labels, at)) for at in range(row + 1, size)]
            is_bare = not label and not found.any()  # which may be a merged cell
            found[row] = not is_bare and found[row + 1 :].all()
            if not (label or found[row]):
                return np.zeros(size, bool)
            # Plain totals are left out later, together with those higher up.
            return found & ~np.any([total_rows(one) for one in labels], axis=0)
    if size > 2 and _label(labels, size - 1):
        found[-1] = _ends_in_sums(others)
    return found


def adds_up_its_neighbours(columns: Sequence[Column], rows: Bools) -> bool:
    """Whether the last column is the sum of two or more just before it, on several rows."""
    sample = np.flatnonzero(rows)[:_MOST_ROWS]
    total, *before = (column.take(sample) for column in reversed(columns))
    left, parts = cell_numbers(total), np.zeros(len(sample))
    for column in before:
        if not is_numeric(column) or not np.isfinite(left).all():
            break
        values = np.nan_to_num(cell_numbers(column))
        left, parts = left - values, parts + (values > 0)
        if np.allclose(left, 0):
            return bool((parts > 1).sum() > 1)
    return False
