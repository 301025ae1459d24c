"""Is another pass needed? Plain arrays, so that advice at the stream starts without pandas."""

from typing import TYPE_CHECKING

import numpy as np

from dplete.core import notes
from dplete.core.phrases import counted
from dplete.core.result import About, Kind, Result
from dplete.stats.numerics.arrays import Array, Floats, Ints, distinct_rows, rows_by_code
from dplete.stats.numerics.intervals import weighted_limits
from dplete.stats.numerics.special import critical_value
from dplete.stats.removal import stopping_rule as advice
from dplete.stats.removal.series import Series

if TYPE_CHECKING:
    from dplete.core.tables import CatchTable

WIDE = 2.0  # times the width that the target CV leads one to expect
COLUMNS = ("catches", "estimate", "cv", "fit_p", "advice", "reason", "next_min", "next_max")
_LIMITS = ("lower", "upper")


def _advise(catches: Floats, target: float, level: float) -> dict[str, Array]:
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
        "catches": np.array(
            [" ".join(map(str, row)) for row in catches.astype(np.int64).tolist()], object
        ),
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


def _advise_all(catches: Ints, passes: Ints, target: float, level: float) -> dict[str, Array]:
    """One value a series for each of COLUMNS, then the weighted `lower` and `upper`."""
    first, place = distinct_rows([passes, *catches.T])
    words = {"catches": "", "advice": "", "reason": "missing-pass"}
    found = {
        name: np.full(len(first), words.get(name, np.nan), object if name in words else float)
        for name in (*COLUMNS, *_LIMITS)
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


def _about(title: str, kind: Kind, target: float, level: float) -> About:
    remark = (
        f"Connolly's rule, for a CV of {target:g}%. Next min and max: the catches on the next pass"
        f" that would allow a stop. Lower and upper: the {100 * level:g}% weighted interval."
    )
    return About(title, kind, [remark], level=level, target=target)


def for_catches(catches: list[int], target: float, level: float) -> Result:
    columns = _advise_all(np.array([catches]), np.array([len(catches)]), target, level)
    limits = {name: columns.pop(name) for name in _LIMITS}
    return Result({**columns}, _about("", Kind.ADVICE, target, level), beside={**limits})


def for_table(table: "CatchTable", target: float, level: float) -> Result:
    from dplete.analyses.results import result

    rows = np.flatnonzero(~table.hidden)
    columns = _advise_all(table.catches[rows], table.passes[rows], target, level)
    labels = table.labels_of(rows, "by", "station", "gear", "species", "group", "other labels")
    about = _about("Stop or fish again", Kind.TABLE, target, level)
    found = result(labels, columns, table, about, rows)
    found.beside = {name: found.columns.pop(name) for name in _LIMITS}
    return found
