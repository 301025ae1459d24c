"""Catches that no removal gives: running totals, a sum for a last pass, a pass never fished."""

import re
from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.core.tables import CatchTable
from dplete.reading.roles.words import words
from dplete.stats.numerics.arrays import divide, summed_rows

_SAYS_RUNNING = re.compile(r"\b(?:[ck]um\w*|ac+um\w*|running|after|to date|so far)\b")
_BEYOND_CHANCE = 6  # rises from pass to pass, with no fall
_GAP = 3  # passes
_LARGE_SUM = 20  # animals
_ALL_AT_ONCE = 30  # animals; even at p = 0.9, one pass takes so many but 4 times in 100
_SURELY_SOME, _LEAST_LEFT = 10, 0.1  # animals expected; share of the catch before


def _warn_of_running_totals(table: CatchTable, headers: Sequence[str]) -> bool:
    catches = table.catches
    is_made = np.arange(1, catches.shape[1]) < table.passes[:, None]
    steps = np.diff(catches) * is_made
    if (steps < 0).any() or not steps.any():
        return False
    saying = [one for one in headers if _SAYS_RUNNING.search(" ".join(words(one)))]
    added = [catches[:, 0].sum(), *steps.sum(axis=0)]
    if not saying and (np.count_nonzero(steps) < _BEYOND_CHANCE or (np.diff(added) > 0).any()):
        return False
    notes.warn(
        f"{table.origins.name}: no catch is less than the one before, so"
        f" {quoted(saying or headers, 3)} may hold running totals. If so, give the catch of each"
        " pass alone."
    )
    return True


def _warn_of_a_sum_at_the_end(table: CatchTable) -> bool:
    catches, width = table.catches, table.catches.shape[1]
    if width < 3 or not np.array_equal(catches[:, -1], catches[:, :-1].sum(axis=1)):
        return False
    if catches[catches[:, 1] > 0, -1].sum() < _LARGE_SUM:
        return False
    made = np.flatnonzero(catches[:, :-1].any(axis=0))[-1] + 1  # a total may be called pass 99
    notes.warn(
        f"{table.origins.name}: pass {width} is the sum of the others in every series. If it is a"
        f" total, give --first {width - 1 if width - made < _GAP else made}."
    )
    return True


def _warn_of_a_sudden_end(table: CatchTable) -> None:
    """At a whole station, where the catches before would leave some to catch."""
    first, station = table.groups("station", "gear", natural=False)
    made = np.zeros(len(first), np.int64)
    np.maximum.at(made, station, table.passes)
    sums = summed_rows(table.catches, station)
    earlier, before, last = (
        np.where(made >= back, sums[np.arange(len(made)), (made - back).clip(0)], 0)
        for back in (3, 2, 1)
    )
    left = divide(before, earlier, 0)
    is_sudden = (last == 0) & (before * left.clip(_LEAST_LEFT, 1) >= _SURELY_SOME)
    is_padded = ~is_sudden & (made > 1) & (sums[:, 0] >= _ALL_AT_ONCE) & ~sums[:, 1:].any(axis=1)
    for found, which, animals, where in (
        (is_sudden, "the last pass", before, "the one before"),
        (is_padded, "every later pass", sums[:, 0], "the first"),
    ):
        if found.any():
            notes.warn(
                f"{table.origins.place(first[found])}: {which} caught nothing at all, after"
                f" {animals[found][0]:,.0f} animals in {where}. If it was not made, leave its"
                ' catches empty, or give the number made in a column "passes".'
            )


def _warn_of_late_beginnings(table: CatchTable) -> None:
    """A species that is plentiful, but only from pass 3 or 4 on, had its passes numbered on."""
    early, late = table.catches[:, :2].sum(axis=1), table.catches[:, 2:].sum(axis=1)
    if (is_late := (early == 0) & (late >= _SURELY_SOME)).any():
        notes.warn(
            f"{table.origins.place(is_late)}: nothing in the first two passes, and then"
            f" {late[is_late][0]:,.0f} animals. Check that each series is numbered from pass 1."
        )


def warn_of_odd_catches(table: CatchTable, headers: Sequence[str]) -> None:
    """`headers` are the columns that gave the catches."""
    if table.catches.shape[1] < 2 or table.catches.dtype.kind == "f":
        return
    if headers and (_warn_of_running_totals(table, headers) or _warn_of_a_sum_at_the_end(table)):
        return
    if table.effort is None and table.catches.shape[1] > 3:
        _warn_of_late_beginnings(table)
    if table.effort is None and not table.catches[:, -1].all():
        _warn_of_a_sudden_end(table)
