"""Runs the chosen removal methods over a catch table, once for each distinct series."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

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


@dataclass(frozen=True)
class Populations:
    """One method's results for the distinct series, and each row's place among them."""

    method: str
    distinct: removal.Estimates
    place: Ints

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


def run_methods(table: CatchTable, options: EstimateOptions) -> Iterator[Populations]:
    _warn_of_unequal_effort(table, options)
    track = partial(notes.track, "Estimating")
    key = [table.passes, *table.catches.T]
    if options.pool:
        if table.mixes_gears():
            notes.warn(
                "Catchability is pooled over several gears. To keep them apart, give --by"
                f" {quote(table.headers('gear')[0])}."
            )
        pools = table.groups("by", "species", "group", natural=False)[1]
        first, place = distinct_rows([pools, *key])
        found = removal.by_pooling(
            table.catches[first],
            table.passes[first],
            pools[first],
            np.bincount(place),
            options.level,
            track,
        )
        yield Populations("pooled", found, place)
    elif options.catchability is not None:
        p = _given_catchability(table, options.catchability)
        first, place = distinct_rows([p, *key])
        found = removal.by_known_catchability(
            table.catches[first], table.passes[first], p[first], options.level
        )
        yield Populations("known-p", found, place)
    else:
        first, place = distinct_rows(key if table.effort is None else [*key, *table.effort.T])
        effort = None if table.effort is None else table.effort[first]
        for name in options.methods:
            found = removal.by_method(
                name, table.catches[first], table.passes[first], effort, settings_of(options), track
            )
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
    return ", ".join(f"{name} ({REMOVAL[name].source})" for name in options.methods)
