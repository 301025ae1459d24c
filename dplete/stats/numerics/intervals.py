"""Limits for a population. Each function returns two rows, lower and upper, never below T."""

import numpy as np
from scipy.special import betainc

from dplete.stats.numerics import discrete
from dplete.stats.numerics.arrays import Floats, Ints, divide, first_whole
from dplete.stats.numerics.special import critical_value, log_rising


def tail_shares(level: float) -> tuple[float, float]:
    return (1 - level) / 2, (1 + level) / 2


def normal_limits(estimate: Floats, se: Floats, caught: Floats, critical: Floats) -> Floats:
    return np.maximum([estimate - critical * se, estimate + critical * se], caught)


def lognormal_limits(estimate: Floats, se: Floats, caught: Floats, level: float) -> Floats:
    """Log-normal in the animals not caught (Chao 1987); normal where that number is zero."""
    uncaught, z = estimate - caught, critical_value(level)
    factor = np.exp(z * np.sqrt(np.log1p(divide(se, uncaught) ** 2)))
    skewed = caught + np.array([uncaught / factor, uncaught * factor])
    return np.where(uncaught > 0, skewed, normal_limits(estimate, se, caught, z))


def log_weight(
    uncaught: Floats, caught: Floats, misses: Floats, prior: tuple[float, float]
) -> Floats:
    """ln of N!/(N-T)! * Beta(T+a, kN-X-T+b) / N, but for a constant; `misses` is kN - X - T."""
    return log_rising(uncaught + 1, caught - 1) - log_rising(misses + prior[1], caught + prior[0])


def weighted_limits(
    passes: int, caught: Floats, earlier: Floats, level: float, prior: tuple[float, float]
) -> Floats:
    """Quantiles of the weighted likelihood whose peak is the Carle-Strub estimate, times 1/N."""
    least_misses = (passes - 1) * caught - earlier

    def weight(rows: Ints, uncaught: Floats) -> Floats:
        misses = least_misses[rows, None] + passes * uncaught
        return log_weight(uncaught, caught[rows, None], misses, prior)

    return caught + discrete.quantiles(weight, len(caught), tail_shares(level))


def negative_binomial_limits(caught: Floats, share_caught: Floats, level: float) -> Floats:
    """With the share caught known, N - T is negative binomial."""

    def quantile(share: float) -> Floats:
        return first_whole(
            lambda rows, x: betainc(caught[rows], x + 1, share_caught[rows]) >= share,
            np.zeros(len(caught)),
        )

    return caught + np.array([quantile(share) for share in tail_shares(level)])
