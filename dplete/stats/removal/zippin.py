"""Zippin's (1956) estimate, and its whole-number and two-pass relatives."""

import numpy as np

from dplete.stats.numerics.arrays import Floats, Ints, bisect, divide, first_whole_exactly
from dplete.stats.removal.series import Fit, Series, Settings
from dplete.stats.removal.variance import two_pass_full_variance, two_pass_se


def _excess(rate: Floats) -> Floats:
    """1/(e^r - 1) - 1/r + 1/2, by its series where the terms cancel."""
    exact = 1 / np.expm1(np.minimum(rate, 700)) - 1 / rate + 0.5
    return np.where(rate < 0.05, rate / 12 - rate**3 / 720 + rate**5 / 30240, exact)


def population(passes: int, caught: Floats, earlier: Floats) -> Floats:
    """The real N with (N-T)/N = q^k; NaN where the catches do not fall."""
    fall = 2 * earlier - caught * (passes - 1)
    if passes == 2:  # Seber and Le Cren 1967: c1^2 / (c1 - c2)
        return divide(earlier**2, np.maximum(fall, 0))
    target = divide(fall, 2 * caught)

    def is_past(log_rate: Floats) -> Floats:  # the rate is -ln q
        rate = np.exp(log_rate)
        return passes * _excess(passes * rate) - _excess(rate) >= target

    rate = np.exp(bisect(is_past, -45, 4))
    return np.where(fall > 0, caught / -np.expm1(-passes * rate), np.nan)


def fit(series: Series, settings: Settings) -> Fit:
    estimate = series.once_per_total(lambda *totals: population(series.passes, *totals))
    p = series.catchability(estimate)
    if series.passes == 2 and settings.variance == "full":
        return Fit(estimate, p, se=np.sqrt(two_pass_full_variance(estimate, p)))
    return Fit(estimate, p)


def whole_population(passes: int, caught: Floats, earlier: Floats) -> Floats:
    """The smallest whole N >= T with (N+.5)(kN-X-T)^k < (N-T+.5)(kN-X)^k."""
    # In logs both sides are inverse tanh terms, and convexity rules out a solution otherwise.
    solvable = 2 * earlier > (passes - 1) * caught - passes
    totals, removed = caught[solvable], earlier[solvable]

    def terms(rows: Ints, size: Floats) -> tuple[Floats, Floats]:
        total = totals[rows]
        odds = divide(total, passes * size - removed[rows] - total, np.inf)
        return np.log1p(total / (size - total + 0.5)), passes * np.log1p(odds)

    def holds_exactly(row: int, size: int) -> bool:
        total, chances = int(totals[row]), passes * size - int(removed[row])
        left = (2 * size + 1) * (chances - total) ** passes
        return bool(left < (2 * (size - total) + 1) * chances**passes)

    estimate = np.full(len(caught), np.nan)
    estimate[solvable] = first_whole_exactly(terms, holds_exactly, totals)
    return estimate


def fit_integer(series: Series, settings: Settings) -> Fit:
    estimate = series.once_per_total(lambda *totals: whole_population(series.passes, *totals))
    return Fit(estimate, series.catchability(estimate))


def fit_robson_regier(series: Series, settings: Settings) -> Fit:
    """(c1^2 - c2) / (c1 - c2), with p = 1 - c2 / (c1 + 1) (Robson and Regier 1968)."""
    first, second = series.catches.T
    estimate = divide(first**2 - second, np.maximum(first - second, 0))
    return Fit(estimate, 1 - second / (first + 1), se=two_pass_se(first, second))
