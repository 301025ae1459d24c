"""Connolly's stopping rule as tables to carry on paper."""

from collections.abc import Sequence

import numpy as np

from dplete.core.result import About, Cells, Kind, Result
from dplete.stats.numerics.arrays import Ints
from dplete.stats.removal import stopping_rule

_HOW_TO_USE = {
    2: "Find the row of your first catch. Stop if the second catch is no more than the number"
    " shown; else fish again.",
    3: "Find the row of your first catch and the column of your second. Stop if the third catch is"
    " in the range shown; else fish again. A dash: no third catch is enough.",
}


def _first_catches(most: int) -> Ints:
    """Connolly's grid to 100, and the same pattern of steps in each decade beyond."""
    decade = np.r_[12:21:2, 25:51:5, 60:101:10]
    grid = np.r_[1:21, decade[5:], np.outer(10 ** np.arange(1, 9), decade).ravel()]
    return np.r_[grid[grid < most], most]


def _second_catches(first: int) -> Ints:
    tops = (10, 20, *(step * 10**power for power in range(2, 10) for step in (1, 2, 5)))
    top = next(top for top in tops if top >= first)
    return np.arange(1, min(top, 20) + 1) * max(top // 20, 1)


def field_table(passes: int, targets: Sequence[float], most: int) -> Result:
    catches = _first_catches(most)[:, None]
    if passes == 3:
        catches = np.array(
            [
                (first, second)
                for first in catches[:, 0].tolist()
                for second in _second_catches(first)
            ]
        )
    least, greatest = np.hstack(
        [stopping_rule.next_range(catches.astype(float), target) for target in targets]
    )
    columns: dict[str, Cells] = {"cv": np.repeat(np.array(targets, float), len(catches))}
    columns |= {f"c{at + 1}": np.tile(column, len(targets)) for at, column in enumerate(catches.T)}
    columns |= {"max_c2": greatest} if passes == 2 else {"min_c3": least, "max_c3": greatest}
    remarks = [
        _HOW_TO_USE[passes],
        'After Connolly. For catches between those listed, use "dplete advise".',
    ]
    return Result(columns, About("Field table", Kind.FIELD_TABLE, remarks))


def reduction_minima(reductions: Sequence[float], targets: Sequence[float]) -> Result:
    rows = [
        (fall, target, stopping_rule.least_first_catch(fall, target))
        for fall in reductions
        for target in targets
    ]
    remark = (
        "From this first catch up, a second catch smaller by the reduction (in per cent) always"
        " meets the CV."
    )
    return Result(
        dict(zip(("reduction", "cv", "min_c1"), np.array(rows, float).T, strict=True)),
        About("Least first catch for a reduction rule", remarks=[remark]),
    )
