"""Special functions in forms that keep their digits for very large populations."""

import numpy as np
from scipy.special import betainc, digamma, gammaln, ndtri, stdtrit

from dplete.stats.numerics.arrays import Floats, divide


def log_rising(start: Floats, steps: Floats) -> Floats:
    """ln Gamma(start + steps) - ln Gamma(start), by Stirling's series where they would cancel."""
    end = start + steps
    result = (
        steps * (np.log(end) - 1)
        + (start - 0.5) * np.log1p(steps / start)
        - steps / (12 * start * end)
    )
    small = np.broadcast_to(start < 60, result.shape)
    if small.any():
        result[small] = gammaln(end[small]) - gammaln(np.broadcast_to(start, end.shape)[small])
    return result


def log_rising_slope(start: Floats, steps: Floats) -> Floats:
    """The derivative of `log_rising` in `start`."""
    low, high = start - 0.5, start + steps - 0.5
    series = np.log1p(steps / low) + (1 / high**2 - 1 / low**2) / 24
    return np.where(start > 1000, series, digamma(start + steps) - digamma(start))


def critical_value(level: float, degrees: Floats | None = None) -> Floats:
    """The two-sided point of the normal, or of Student's t where degrees of freedom are given."""
    share = (1 + level) / 2
    return ndtri(share) if degrees is None else stdtrit(divide(degrees, degrees > 0), share)


def binomial_cdf(successes: Floats, trials: Floats, chance: Floats | float) -> Floats:
    inside = betainc(np.maximum(trials - successes, 1), np.maximum(successes, 0) + 1, 1 - chance)
    return np.where(successes < 0, 0.0, np.where(successes >= trials, 1.0, inside))
