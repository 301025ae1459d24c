"""Runs the chosen removal methods over a catch table, once for each distinct series."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dplete.core import notes
from dplete.core.errors import UsageError
from dplete.core.options.estimating import EstimateOptions
from dplete.core.phrases import counted, listed, quote
from dplete.core.tables import CatchTable
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows
from dplete.stats.registry import REMOVAL
from dplete.stats.removal import estimates as removal
from dplete.stats.removal.series import Settings
from dplete.stats.removal.steadiness import LEAST_SERIES, third_passes

if TYPE_CHECKING:
    from dplete.analyses.removal.survey import SurveyModel


@dataclass(frozen=True)
class Populations:
    """One method's results for the distinct series, and each row's place among them."""

    method: str
    distinct: removal.Estimates
    place: Ints
    model: "SurveyModel | None" = None

    def __getitem__(self, name: str) -> Floats:
        return self.distinct.numbers[name][self.place]

    def flagged(self, flag: str) -> Bools:
        return self.distinct.flags()[flag][self.place]


def settings_of(options: EstimateOptions) -> Settings:
    return Settings(
        options.interval, options.level, options.variance, options.prior, options.ricker
    )


def _given_catchability(table: CatchTable, given: float | str) -> Floats:
    if not isinstance(given, str):
        return np.full(len(table), given)
    p = table.values[f"#{given}"]
    if (bad := (p <= 0) | (p > 1)).any():
        raise table.origins.error(
            bad,
            f"{p[bad][0]:g} is not a catchability.",
            "Write it as a share above 0 and at most 1, not as per cent.",
            column=given,
        )
    if (blank := np.isnan(p) & table.catches.any(axis=1)).any():
        notes.warn(
            f"{quote(given)} is empty for {counted(int(blank.sum()), 'series', 'series')}, left"
            " unestimated."
        )
    return p


def _warn_of_unequal_effort(table: CatchTable, options: EstimateOptions) -> None:
    assuming = []
    for name in options.methods:
        if name not in REMOVAL or not REMOVAL[name].uses_effort:
            assuming.append(name)
        elif options.interval in ("weighted", "profile"):
            assuming.append(f"the {options.interval} interval")
    if table.effort is None or not assuming:
        return
    made = np.arange(table.effort.shape[1]) < table.passes[:, None]
    unequal = (made & ~np.isclose(table.effort, table.effort[:, :1])).any(axis=1)
    if unequal.any():
        notes.warn(
            "The effort differs between passes in"
            f" {counted(int(unequal.sum()), 'series', 'series')}, but"
            f" {listed(dict.fromkeys(assuming))} assumes equal effort. --method leslie and delury"
            " allow for it."
        )


def _say_if_unsteady(table: CatchTable, options: EstimateOptions) -> None:
    is_steady = any(name not in REMOVAL or REMOVAL[name].is_steady for name in options.methods)
    if not is_steady or table.catches.shape[1] < 3 or len(table) < LEAST_SERIES:
        return
    passes = table.passes
    if table.effort is not None:
        passes = passes * np.isclose(table.effort[:, :3], table.effort[:, :1]).all(axis=1)
    first, pools = table.groups("by", "species", "group", natural=False)
    found = third_passes(table.catches, passes, pools)
    if not found.too_large.any():
        return

    def how_much(excess: float) -> str:
        return f"{excess - 1:.0%} larger" if excess < 10 else "far larger"

    worst = np.flatnonzero(found.too_large[:-1])
    worst = worst[np.argsort(-np.nan_to_num(found.excess[worst], nan=np.inf), kind="stable")]
    names = table.describe(first[worst], "by", "species", "group")
    parts = [
        f"{how_much(found.excess[at])} for {name}" for at, name in zip(worst, names, strict=True)
    ]
    if len(first) == 1 or not parts:
        parts = [how_much(found.excess[-1]) + ("" if len(first) == 1 else " over all species")]
    notes.note(
        f"The third passes are larger than a steady catchability allows ({listed(parts, 6)}), so"
        " these estimates are probably too low; run --method survey.",
        notes.Kind.FINDING,
    )


def _by_survey(table: CatchTable, options: EstimateOptions) -> Populations:
    from dplete.analyses.removal.survey import fit_model

    model = fit_model(table, options)
    found = removal.by_survey(table.catches, table.passes, model.summaries())
    if options.pool:
        del found.numbers["decline"]
    found.more_flags = {
        "missing-measure": np.any(model.terms.missing > 0, axis=1),
        "outside-range": model.terms.untaught,
    }
    return Populations("pooled" if options.pool else "survey", found, np.arange(len(table)), model)


def _warn_of_mixed_gears(table: CatchTable) -> None:
    if table.mixes_gears() and not set(table.headers("gear")) & set(table.headers("covariates")):
        gear = quote(table.headers("gear")[0])
        notes.warn(
            f"Catchability is pooled over several gears. To keep them apart, give --by {gear}."
        )


def check_assumptions(table: CatchTable, options: EstimateOptions) -> None:
    _warn_of_unequal_effort(table, options)
    _say_if_unsteady(table, options)
    if {"pooled", "survey"} & set(options.methods):
        _warn_of_mixed_gears(table)


def run_methods(table: CatchTable, options: EstimateOptions) -> Iterator[Populations]:
    check_assumptions(table, options)
    track = partial(notes.track, "Estimating")
    key = [table.passes, *table.catches.T]
    for name in options.methods:
        if name == "survey" or (options.pool and options.covariates):
            yield _by_survey(table, options)
            continue
        if name == "pooled":
            pools = table.groups("by", "species", "group", natural=False)[1]
            first, place = distinct_rows([pools, *key])
            series = table.catches[first], table.passes[first]
            found = removal.by_pooling(
                *series, pools[first], np.bincount(place), options.level, track
            )
        elif options.catchability is not None:
            p = _given_catchability(table, options.catchability)
            first, place = distinct_rows([p, *key])
            series = table.catches[first], table.passes[first]
            found = removal.by_known_catchability(*series, p[first], options.level)
        else:
            first, place = distinct_rows(key if table.effort is None else [*key, *table.effort.T])
            series = table.catches[first], table.passes[first]
            effort = None if table.effort is None else table.effort[first]
            found = removal.by_method(name, *series, effort, settings_of(options), track)
        yield Populations(name, found, place)


def one_method(table: CatchTable, options: EstimateOptions) -> Populations:
    if len(options.methods) > 1:
        raise UsageError("This command takes one --method at a time.")
    return next(run_methods(table, options))


def describe_method(options: EstimateOptions) -> str:
    if options.pool:
        return "pooled (the stations of a species share what they know of catchability)"
    if options.catchability is not None:
        return f"known-p (catchability given: {options.catchability})"
    fall = "learnt from all series" if options.decline is None else f"fixed at {options.decline:g}"
    return ", ".join(
        f"survey (the fall in catchability is {fall})"
        if name == "survey"
        else f"{name} ({REMOVAL[name].source})"
        for name in options.methods
    )
