"""Connolly's stopping rule: is the estimate precise enough, and do the catches fit it?"""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil

import numpy as np

from dplete.stats.numerics.arrays import Bools, Floats, Ints, chunks, first_whole, positions_within
from dplete.stats.removal import zippin
from dplete.stats.removal.series import Series, Settings
from dplete.stats.removal.variance import (
    fit_test,
    full_variance,
    large_sample_variance,
    two_pass_se,
)

LEAST_FIT = 0.2
SMALL_FIRST_CATCH = 10  # up to here the series behind the full variance is unreliable
_MOST_TRIED = 400  # catches tried for one series before the edges are refined


@dataclass(frozen=True)
class Verdict:
    estimate: Floats
    cv: Floats  # per cent
    fit_p: Floats
    target: float

    @property
    def precise(self) -> Bools:
        return self.cv <= self.target * (1 + 1e-12)

    @property
    def misfit(self) -> Bools:
        return self.fit_p <= LEAST_FIT

    @property
    def stop(self) -> Bools:
        return self.precise & ~self.misfit


def judge(catches: Floats, target: float) -> Verdict:
    """The one rule behind both the advice and the field tables."""
    series, unknown = Series(catches), np.full(len(catches), np.nan)
    if series.passes == 1:
        return Verdict(unknown, unknown, unknown, target)
    estimate = zippin.fit(series, Settings()).estimate
    if series.passes == 2:
        return Verdict(estimate, 100 * two_pass_se(*catches.T) / estimate, unknown, target)
    estimate = np.maximum(np.floor(estimate + 0.5 + 1e-9), series.caught)
    p = series.catchability(estimate)
    variance = np.where(
        catches[:, 0] > SMALL_FIRST_CATCH,
        full_variance(estimate, p, series.passes),
        large_sample_variance(estimate, p, series.passes),
    )
    fit_p = fit_test(catches, estimate, p, remainder=False)
    return Verdict(estimate, 100 * np.sqrt(variance) / estimate, fit_p, target)


def _next_range(catches: Floats, target: float) -> Floats:
    def stops(rows: Ints, following: Floats) -> Bools:
        return judge(np.column_stack([catches[rows], following]), target).stop

    def last_before(start: Floats, rows: Ints) -> Floats:
        return first_whole(lambda some, catch: ~stops(rows[some], catch), start) - 1

    series, rows = Series(catches), np.arange(len(catches))
    if series.passes == 1:
        most = last_before(np.zeros(len(rows)), rows)
        return np.where(most >= 0, [0 * most, most], np.nan)
    # The fit test only passes near the catch that the earlier passes lead one to expect.
    fit = zippin.fit(series, Settings())
    expected = np.where(series.falls, (fit.estimate - series.caught) * fit.p, catches.mean(axis=1))
    reach = (6 + 2 * np.sqrt(series.passes)) * np.sqrt(expected + 1) + 3
    start = np.floor(np.maximum(expected - reach, 0))
    step = np.ceil((expected + reach - start) / _MOST_TRIED)
    sizes = ((expected + reach - start) / step).astype(int) + 1
    owner = np.repeat(rows, sizes)
    tried = start[owner] + step[owner] * positions_within(sizes)
    enough = np.where(stops(owner, tried), tried, np.nan)
    starts = np.cumsum(sizes) - sizes
    least, most = np.fmin.reduceat(enough, starts), np.fmax.reduceat(enough, starts)
    coarse = np.flatnonzero((step > 1) & ~np.isnan(most))
    if len(coarse):
        most[coarse] = last_before(most[coarse], coarse)
        top = least[coarse]
        least[coarse] = first_whole(
            lambda some, catch: stops(coarse[some], np.minimum(catch, top[some])),
            np.maximum(top - step[coarse], 0),
        )
    return np.array([least, most])


def next_range(catches: Floats, target: float) -> Floats:
    """The least and most that the next pass may catch for the rule to say stop; NaN if none."""
    found = np.empty((2, len(catches)))
    for rows in chunks(len(catches), 6000 // catches.shape[1]):
        found[:, rows] = _next_range(catches[rows], target)
    return found


def least_first_catch(reduction: float, target: float) -> int:
    """From here on, a fall of `reduction` per cent always meets the target CV (c2 not rounded)."""
    q, cv = 1 - Fraction(str(reduction)) / 100, Fraction(str(target)) / 100
    return max(ceil(q**2 * (1 + q) / ((1 - q) * cv) ** 2), 1)
