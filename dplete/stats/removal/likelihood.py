"""The full removal likelihood over real N (Moran 1951; Schnute 1983; Otis et al. 1978).

The first `free` passes each have their own catchability, and the rest share one.
"""

import numpy as np
from scipy.special import xlog1py, xlogy

from dplete.stats.numerics.arrays import Floats, Ints, bisect, divide, rows_by_code
from dplete.stats.numerics.special import critical_value, log_rising, log_rising_slope
from dplete.stats.removal.series import Fit, Series, Settings
from dplete.stats.removal.variance import VARIANCES, fit_test

GENERALIZED_FIT = 0.2  # Otis et al. keep the simplest model whose test passes at this level


def _binomial_at_best(successes: Floats, trials: Floats) -> Floats:
    chance = divide(successes, trials, 0.0)
    return xlogy(successes, chance) + xlog1py(trials - successes, -chance)


class Likelihood:
    """The log likelihood of the animals not caught, N - T, with each p at its best."""

    def __init__(self, catches: Floats, free: int) -> None:
        self.early = catches[:, :free]
        self.later = Series(catches[:, free:])
        self.caught = catches.sum(axis=1)
        # No peak or limit lies beyond a few T^2, so this stands for an unbounded N.
        self.farthest = np.log1p(1e4 * catches.shape[1] * self.caught**2)

    def _chances(self, uncaught: Floats) -> Floats:
        return self.later.passes * (uncaught + self.later.caught) - self.later.earlier

    def __call__(self, uncaught: Floats) -> Floats:
        present = (uncaught + self.caught)[:, None] - (self.early.cumsum(axis=1) - self.early)
        return (
            log_rising(uncaught + 1, self.caught)
            + _binomial_at_best(self.early, present).sum(axis=1)
            + _binomial_at_best(self.later.caught, self._chances(uncaught))
        )

    def slope(self, uncaught: Floats) -> Floats:
        later = self.later
        with np.errstate(divide="ignore"):
            return (
                log_rising_slope(uncaught + 1, self.caught)
                + np.log1p(-(self.caught - later.caught) / (uncaught + self.caught))
                + later.passes * np.log1p(-divide(later.caught, self._chances(uncaught), 0.0))
            )

    def peak(self) -> Floats:
        """N - T at the maximum; NaN where the likelihood rises for ever."""
        later = self.later
        # The sign of the slope's leading term as N grows.
        turns = later.passes * (later.caught**2 - self.caught) < later.caught * (
            2 * later.earlier + later.caught
        )
        found = np.expm1(bisect(lambda u: self.slope(np.expm1(u)) < 0, 0, self.farthest))
        return np.where(turns, np.where(found < 1e-9, 0.0, found), np.nan)

    def limits(self, level: float) -> Floats:
        """Likelihood-ratio limits for N."""
        peak = np.log1p(self.peak())
        peak = np.where(np.isnan(peak), self.farthest, peak)
        floor = self(np.expm1(peak)) - critical_value(level) ** 2 / 2
        lower = np.expm1(bisect(lambda u: self(np.expm1(u)) >= floor, 0, peak))
        upper = np.expm1(bisect(lambda u: self(np.expm1(u)) < floor, peak, self.farthest))
        upper[self(np.expm1(self.farthest)) >= floor] = np.inf
        return self.caught + np.array([np.where(lower < 1e-9, 0.0, lower), upper])


def profile_limits(series: Series, free: Ints | None, level: float) -> Floats:
    free = np.zeros(len(series.caught), int) if free is None else free
    limits = np.empty((2, len(free)))
    for rows in rows_by_code(free):
        limits[:, rows] = Likelihood(series.catches[rows], int(free[rows[0]])).limits(level)
    return limits


def _fit(catches: Floats, free: int, settings: Settings) -> Floats:
    """Rows of estimate, p, se and fit_p. The free passes fit exactly; the rest carry the error."""
    likelihood = Likelihood(catches, free)
    later, uncaught = likelihood.later, likelihood.peak()
    remaining = later.caught + uncaught
    p = later.catchability(remaining)
    se = np.sqrt(VARIANCES[settings.variance](remaining, p, later.passes))
    return np.array([likelihood.caught + uncaught, p, se, fit_test(later.catches, remaining, p)])


def fit_moran(series: Series, settings: Settings) -> Fit:
    """The real N at the peak of N!/(N-T)! p^T q^(kN-X-T) (Moran 1951)."""
    return Fit(*_fit(series.catches, 0, settings))


def fit_microfish(series: Series, settings: Settings) -> Fit:
    """The whole N at the peak of Moran's likelihood (Van Deventer and Platts 1983)."""
    likelihood = Likelihood(series.catches, 0)
    peak = likelihood.peak()
    below = np.floor(peak)
    # Far from T the peak is symmetric, and too flat for two likelihoods to be told apart.
    above = np.where(peak < 1000, likelihood(below + 1) > likelihood(below), peak - below > 0.5)
    estimate = series.caught + below + above
    return Fit(estimate, series.catchability(estimate), degrees=np.maximum(estimate - 1, 1))


def fit_schnute(series: Series, settings: Settings) -> Fit:
    """The first pass has its own catchability, c1 / N (Schnute 1983)."""
    found = _fit(series.catches, 1, settings)
    # With nothing caught after the second pass, the later catchability has no interior maximum.
    informed = series.catches[:, 2:].any(axis=1)
    found[:, ~informed] = np.nan
    estimate, p, se, fit_p = found
    falls = np.where(informed, Series(series.catches[:, 1:]).falls, series.falls)
    return Fit(estimate, p, se, fit_p, free=np.ones(len(p), int), falls=falls)


def fit_generalized(series: Series, settings: Settings) -> Fit:
    """The fewest free passes that fit; where no model does, the one that fits best."""
    best = _fit(series.catches, 0, settings)
    chosen = np.zeros(len(series.caught), int)
    falls = series.falls
    for free in range(1, series.passes - 2):
        rows = np.flatnonzero(~(best[3] > GENERALIZED_FIT))
        if not len(rows):
            break
        trial = _fit(series.catches[rows], free, settings)
        better = trial[3] > np.nan_to_num(best[3, rows], nan=-1)
        rows = rows[better]
        best[:, rows], chosen[rows] = trial[:, better], free
        falls[rows] = Series(series.catches[rows, free:]).falls
    estimate, p, se, fit_p = best
    return Fit(estimate, p, se, fit_p, free=chosen, falls=falls)
