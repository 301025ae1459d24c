"""Variances of a removal estimate, and the test of equal catchability."""

import numpy as np
from scipy.special import chdtrc

from dplete.stats.numerics.arrays import Floats, Ints, divide


def share_caught(p: Floats, passes: Ints | int) -> Floats:
    """1 - q^k."""
    with np.errstate(divide="ignore"):
        return -np.expm1(passes * np.log1p(-p))


def large_sample_variance(population: Floats, p: Floats, passes: Ints | int) -> Floats:
    """N(1-q^k)q^k / ((1-q^k)^2 - (kp)^2 q^(k-1)) (Zippin 1956); 0 when p = 1.

    Written with sinh, whose series keeps the digits that the plain form loses for a tiny p.
    """
    k = np.asarray(passes, float)
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        half = -np.log1p(-p) / 2
        series = (k**3 - k) * half**3 / 6 + (k**5 - k) * half**5 / 120
        gap = np.where(k * half < 0.01, series, np.sinh(k * half) - k * np.sinh(half))
        information = 4 * gap * (np.sinh(k * half) + k * np.sinh(half))
        return np.where(p >= 1, 0.0, population * share_caught(p, passes) / information)


def full_variance(population: Floats, p: Floats, passes: Ints | int) -> Floats:
    """The variance with Zippin's (1956) small-sample terms; NaN where their series breaks down."""
    q = 1 - p
    missed = q**passes
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        a = (
            (1 - missed) / missed
            - (1 - missed**2) / (2 * population * missed**2)
            + (1 - missed**3) / (6 * population**2 * missed**3)
        )
        variance = population * (1 - missed) / (a * (1 - missed) - (passes * p) ** 2 / q)
    return np.where(missed < 1e-90, 0.0, np.where(variance >= 0, variance, np.nan))


VARIANCES = {"large-sample": large_sample_variance, "full": full_variance}


def two_pass_full_variance(population: Floats, p: Floats) -> Floats:
    """Nq^2(1+q)/p^3 + 2q(1-p^2-q^3)/p^5 (Seber and Le Cren 1967)."""
    q = 1 - p
    return population * q**2 * (1 + q) / p**3 + 2 * q * (1 - p**2 - q**3) / p**5


def two_pass_se(first: Floats, second: Floats) -> Floats:
    """c1 c2 sqrt(c1 + c2) / (c1 - c2)^2 (Seber and Le Cren 1967); NaN unless the catch falls."""
    return divide(first * second * np.sqrt(first + second), np.maximum(first - second, 0) ** 2)


def expected_catches(population: Floats, p: Floats, passes: int) -> Floats:
    """N p q^(i-1), one column a pass."""
    return (population * p)[:, None] * (1 - p)[:, None] ** np.arange(passes)


def _chi_square_terms(observed: Floats, expected: Floats) -> Floats:
    return divide((observed - expected) ** 2, expected, 0.0)


def fit_test(catches: Floats, population: Floats, p: Floats, remainder: bool = True) -> Floats:
    """The chance of so poor a fit under one catchability: chi-square on k - 2 degrees.

    `remainder` adds the term for the animals never caught.
    """
    passes = catches.shape[1]
    if passes < 3:
        return np.full(len(catches), np.nan)
    statistic = _chi_square_terms(catches, expected_catches(population, p, passes)).sum(axis=1)
    if remainder:
        uncaught = population - catches.sum(axis=1)
        statistic += _chi_square_terms(uncaught, population * (1 - p) ** passes)
    return chdtrc(passes - 2, statistic)
