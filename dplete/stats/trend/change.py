"""Good and bad years hit all sites together, so periods, not sites, are the replicates."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, stdtr

from dplete.stats.numerics.arrays import Bools, Floats
from dplete.stats.numerics.special import critical_value

STEADY = 5.0  # per cent


class Change(NamedTuple):
    """In per cent."""

    change: float = np.nan
    lower: float = np.nan
    upper: float = np.nan
    p_value: float = np.nan

    @property
    def verdict(self) -> str:
        if self.lower > 0:
            return "rising"
        if self.upper < 0:
            return "falling"
        return "steady" if self.lower >= -STEADY and self.upper <= STEADY else "unclear"


def _change(
    log: float, variance: float, degrees: float, least_variance: float, level: float
) -> Change:
    """Periods may agree by chance, so the limits are at least those of Poisson counts."""
    if not degrees > 0:
        return Change(100 * np.expm1(log))
    error, least = np.sqrt(max(variance, 1e-30)), np.sqrt(least_variance)
    margin = max(
        float(critical_value(level, np.array(degrees)) * error), critical_value(level) * least
    )
    p_value = 2 * max(stdtr(degrees, -abs(log) / error), ndtr(-abs(log) / least))
    change, lower, upper = 100 * np.expm1(np.minimum([log, log - margin, log + margin], 50))
    return Change(change, lower, upper, p_value)


def slope(times: Floats, logs: Floats, least_variance: Floats, level: float) -> Change:
    """The regression of the logs on time, with t on periods - 2 degrees."""
    if len(times) < 2:
        return Change()
    centred = times - times.mean()
    weights = centred / (centred @ centred)
    residuals = logs - logs.mean() - weights @ logs * centred
    variance = residuals @ residuals / max(len(times) - 2, 1) / (centred @ centred)
    return _change(weights @ logs, variance, len(times) - 2, weights**2 @ least_variance, level)


def step(is_after: Bools, logs: Floats, least_variance: Floats, level: float) -> Change:
    """Welch's t on the logs of the periods before and after."""
    sides = [~is_after, is_after]
    sizes = np.array([side.sum() for side in sides])
    if sizes.min() == 0:
        return Change()
    difference = logs[is_after].mean() - logs[~is_after].mean()
    if sizes.min() == 1:
        return Change(100 * np.expm1(difference))
    variances = np.maximum([logs[side].var(ddof=1) for side in sides], 1e-30) / sizes
    degrees = variances.sum() ** 2 / (variances**2 / (sizes - 1)).sum()
    least = sum(least_variance[side].mean() / side.sum() for side in sides)
    return _change(difference, variances.sum(), degrees, least, level)
