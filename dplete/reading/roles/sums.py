"""Finds the totals and subtotals in a table of counts, by adding up."""

import re
from collections.abc import Sequence

import numpy as np

from dplete.reading.values.names import likeness, mean_likeness
from dplete.stats.numerics.arrays import Bools, Floats, Ints

_ALL = "all|both|combined|overall|pooled|alle|alla|tous|toutes|ensemble|todos|todas|tutti"
SAYS_ALL = re.compile(rf"(?im)^(?:(?:{_ALL})(?:[ _.].*)?|.*[ _.](?:combined|pooled|overall))$")
MOST_SUMMED = 200  # rows that are looked at
_LONGEST_SUM = 1000  # columns
_FEWEST_ROWS = 4
_SELDOM_BY_CHANCE = 10  # a sum
_ROUNDING = 1e-6


def parts_of(total: Floats, run: Floats | Bools) -> int:
    """How many first columns of the run add up to it on nearly every row, and no one alone."""
    top = total.argmax()
    ends = np.flatnonzero(np.isclose(np.cumsum(run[top]), total[top]))
    if not len(ends):
        return 0
    sums = np.cumsum(run[:, : ends[-1] + 1], axis=1)[:, ends]
    best = np.isclose(sums, total[:, None]).sum(axis=0).argmax()
    filled = (total > 0) | (sums[:, best] > 0)
    is_shared = (run[:, : ends[best] + 1] > 0).sum(axis=1) > 1
    agrees = np.isclose(sums[:, best], total)
    is_sum = agrees[filled].mean() >= 0.9 and (agrees & is_shared).sum() >= 3
    return int(ends[best]) + 1 if is_sum else 0


def _adds_up_a_few(table: Floats, at: int) -> bool:
    """Takes the largest column that fits off it, again and again. Rare ones would fit anything."""
    left, is_part = table[:, at], np.zeros(table.shape[1], bool)
    sizes = table.sum(axis=0) * (np.arange(table.shape[1]) != at)
    for _ in range(np.count_nonzero(left) // 2):
        fits = (table <= left[:, None] + _ROUNDING).all(axis=0) & ~is_part
        if (sizes * fits).sum() < left.sum() - _ROUNDING:
            return False
        part = (sizes * fits).argmax()
        left, is_part[part] = left - table[:, part], True
        if np.allclose(left, 0, atol=_ROUNDING):
            return bool(((table[:, is_part] > 0).sum(axis=1) > 1).sum() >= _FEWEST_ROWS)
    return False


def _sums_up_all_others(table: Floats, at: int) -> bool:
    own, others = table[:, at], np.delete(table, at, axis=1)
    kinds = (others > 0).sum(axis=1)
    is_exact = np.array_equal(own, kinds) or np.allclose(own, others.sum(axis=1))
    return is_exact and bool((kinds > 1).sum() > 1) and len(set(own)) > 1


def _ends_that_may_be_sums(names: Sequence[str], rows: int) -> list[int]:
    """The first and the last. In a few rows, only if they are named unlike the others."""
    if len(names) <= 3:
        return []
    if rows > _FEWEST_ROWS:  # too many to agree by chance, whatever the name
        return [0, len(names) - 1]
    are_animals, sizes = mean_likeness(names[1:-1]) > 0.5, set(map(len, names[1:-1]))
    return [
        at
        for at in (0, len(names) - 1)
        if likeness(names[at]) <= 0
        if are_animals or (rows > 2 and len(sizes) == 1 and len(names[at]) not in sizes)
    ]


def regrouping_columns(table: Floats, blocks: Ints) -> list[int]:
    """A block of columns, apart from the largest, that shares out its animals anew: by guild."""
    body = blocks == np.bincount(blocks).argmax()
    totals = table[:, body].sum(axis=1)
    if len(set(totals)) < _FEWEST_ROWS or totals.max() <= 0:
        return []
    others = (blocks == one for one in np.unique(blocks[~body]))
    same = [
        block
        for block in others
        if np.isclose(table[:, block].sum(axis=1), totals, rtol=1e-3)[totals > 0].mean() >= 0.9
    ]
    return np.flatnonzero(np.any(same, axis=0)).tolist()


def likely_sums(table: Floats) -> list[int]:
    """In three rows, those that add up their neighbours: too few to be sure of."""
    if len(table) != _FEWEST_ROWS - 1:
        return []
    found = [
        at
        for at in np.flatnonzero((table > 1).all(axis=0)).tolist()
        if any(parts_of(table[:, at], run) for run in (table[:, :at][:, ::-1], table[:, at + 1 :]))
    ]
    return found if len(found) > 1 or (table[:, found] >= _SELDOM_BY_CHANCE).all() else []


def summing_columns(table: Floats, names: Sequence[str]) -> list[int]:
    """Those that add up some others, or that count the ones next to them that are not 0.

    A few rows may agree by chance, so there the name must stand out too.
    """
    found = [
        at for at in _ends_that_may_be_sums(names, len(table)) if _sums_up_all_others(table, at)
    ]
    for at in np.flatnonzero((table > 1).sum(axis=0) >= _FEWEST_ROWS).tolist():
        own = table[table[:, at] > 0, at]
        sides = (table[:, :at][:, ::-1], table[:, at + 1 :])
        runs = [side[:, gap : gap + _LONGEST_SUM] for side in sides for gap in (0, 1)]
        if at < 3 or at >= table.shape[1] - 3 or at - 1 in found:  # a richness after its total
            runs += [run > 0 for run in runs]
        is_sum = any(parts_of(table[:, at], run) for run in runs)
        is_sum = is_sum or (table.shape[1] <= MOST_SUMMED and _adds_up_a_few(table, at))
        if is_sum and len(set(own)) > 2 and at not in found:
            found.append(at)
    return found
