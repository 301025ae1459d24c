"""Is another pass needed? Plain arrays, so that advice at the stream starts without pandas."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dplete.core import notes
from dplete.core.phrases import counted
from dplete.stats.numerics.arrays import Floats, Ints, distinct_rows, rows_by_code
from dplete.stats.numerics.intervals import weighted_limits
from dplete.stats.numerics.special import critical_value
from dplete.stats.removal import stopping_rule as advice
from dplete.stats.removal.series import Series

WIDE = 2.0  # times the width that the target CV leads one to expect
COLUMNS = ("catches", "estimate", "cv", "fit_p", "advice", "reason", "next_min", "next_max")


def _advise(catches: Floats, target: float, level: float) -> dict[str, Any]:
    series, verdict = Series(catches), advice.judge(catches, target)
    reason = np.select(
        [
            series.caught == 0,
            np.full(len(catches), series.passes == 1),
            ~series.falls,
            verdict.stop,
            verdict.precise,
            verdict.misfit,
        ],
        [
            "no-catch",
            "one-pass",
            "no-depletion",
            "target-met",
            "unequal-catchability",
            "precision;unequal-catchability",
        ],
        "precision",
    )
    following, limits = np.full((2, 2, len(catches)), np.nan)
    following[:, ~verdict.stop] = advice.next_range(catches[~verdict.stop], target)
    if series.passes > 1 and (some := series.caught > 0).any():
        limits[:, some] = Series(catches[some]).once_per_total(
            lambda caught, earlier: weighted_limits(
                series.passes, caught, earlier, level, (1.0, 1.0)
            )
        )
    expected_width = 2 * critical_value(level) * target / 100 * verdict.estimate
    wide = verdict.stop & (limits[1] - limits[0] > np.maximum(WIDE * expected_width, 1))
    return {
        "catches": [" ".join(map(str, row)) for row in catches.astype(np.int64).tolist()],
        "estimate": verdict.estimate,
        "cv": verdict.cv,
        "fit_p": verdict.fit_p,
        "advice": np.where(verdict.stop, "stop", "continue"),
        "reason": np.where(wide, "target-met;wide-interval", reason),
        "next_min": following[0],
        "next_max": following[1],
        "lower": limits[0],
        "upper": limits[1],
    }


def advise(catches: Ints, passes: Ints, target: float, level: float) -> dict[str, Any]:
    """One value a series for each of COLUMNS, then the weighted `lower` and `upper`."""
    first, place = distinct_rows([passes, *catches.T])
    words = {"catches": "", "advice": "", "reason": "missing-pass"}
    found = {
        name: np.full(len(first), words.get(name, np.nan), object if name in words else float)
        for name in (*COLUMNS, "lower", "upper")
    }
    for rows in notes.track("Advising", rows_by_code(passes[first])):
        if count := int(passes[first[rows[0]]]):
            for name, values in _advise(
                catches[first[rows], :count].astype(float), target, level
            ).items():
                found[name][rows] = values
    if wide := int((found["reason"] == "target-met;wide-interval")[place].sum()):
        notes.note(
            f"In {counted(wide, 'series', 'series')} a small catch meets the CV, but the weighted"
            " interval is still wide."
        )
    return {name: values[place] for name, values in found.items()}


def _first_catches(most: int) -> Ints:
    """Connolly's grid to 100, and the same pattern of steps in each decade beyond."""
    decade = np.r_[12:21:2, 25:51:5, 60:101:10]
    grid = np.r_[1:21, decade[5:], np.outer(10 ** np.arange(1, 9), decade).ravel()]
    return np.r_[grid[grid < most], most]


def _second_catches(first: int) -> Ints:
    tops = (10, 20, *(step * 10**power for power in range(2, 10) for step in (1, 2, 5)))
    top = next(top for top in tops if top >= first)
    return np.arange(1, min(top, 20) + 1) * max(top // 20, 1)


def field_table(passes: int, targets: Sequence[float], most: int) -> dict[str, Any]:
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
        [advice.next_range(catches.astype(float), target) for target in targets]
    )
    columns = {"cv": np.repeat(np.array(targets, float), len(catches))}
    columns |= {f"c{at + 1}": np.tile(column, len(targets)) for at, column in enumerate(catches.T)}
    return columns | (
        {"max_c2": greatest} if passes == 2 else {"min_c3": least, "max_c3": greatest}
    )


def reduction_minima(reductions: Sequence[float], targets: Sequence[float]) -> dict[str, Any]:
    rows = [
        (fall, target, advice.least_first_catch(fall, target))
        for fall in reductions
        for target in targets
    ]
    return dict(zip(("reduction", "cv", "min_c1"), np.array(rows, float).T, strict=True))
