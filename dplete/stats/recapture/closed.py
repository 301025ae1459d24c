"""Mark and recapture in a closed population: m marked at large, C caught, r of them marked."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dplete.stats.numerics.arrays import (
    ROUNDING,
    Bools,
    Floats,
    Ints,
    distinct_rows,
    divide,
    first_whole,
)
from dplete.stats.numerics.proportions import binomial_limits, hypergeometric_cdf, poisson_limits
from dplete.stats.numerics.special import critical_value, log_rising

FEW_RECAPTURES = 7


@dataclass(frozen=True)
class Occasions:
    """One row a series, one column an occasion; zeros after a series' last."""

    marked: Floats
    caught: Floats
    recaptured: Floats
    removed: Floats  # before the occasion, in all

    @cached_property
    def seen(self) -> Floats:
        """The fewest animals that there can have been."""
        return np.ceil(
            (self.marked + self.caught - self.recaptured + self.removed).max(axis=1) - 1e-9
        )

    @cached_property
    def telling(self) -> Bools:
        """The occasions on which a marked animal could have been caught."""
        return (self.marked > 0) & (self.caught > 0)

    @cached_property
    def census(self) -> tuple[Floats, Floats, Floats]:
        """m, C and r of a series with one telling occasion."""
        m, c, r = (
            (values * self.telling).sum(axis=1)
            for values in (self.marked, self.caught, self.recaptured)
        )
        return m, c, r


def marks_at_large(added: Floats, days: Floats, mortality: float) -> Floats:
    """Marks alive at each occasion, from those added just before it and the days since then."""
    alive = np.zeros(added.shape)
    for occasion in range(added.shape[1]):
        earlier = alive[:, occasion - 1] if occasion else 0
        alive[:, occasion] = (earlier + added[:, occasion]) * np.exp(-mortality * days[:, occasion])
    return np.maximum(alive, 0)


def census_limits(occasions: Occasions, level: float) -> Floats:
    """The populations that the hypergeometric test does not reject in either tail."""
    marked, caught, recaptured = occasions.census
    marked = np.maximum(np.rint(marked), np.maximum(recaptured, 1))
    first, place = distinct_rows([marked, caught, recaptured])
    m, c, r = marked[first], caught[first], recaptured[first]
    tail = (1 - level) / 2
    lower = first_whole(lambda at, n: hypergeometric_cdf(r[at], n, m[at], c[at]) > tail, m + c - r)
    upper, some = np.full(len(r), np.inf), np.flatnonzero(r > 0)
    m, c, r = m[some], c[some], r[some]
    rejected = first_whole(
        lambda at, n: hypergeometric_cdf(r[at] - 1, n, m[at], c[at]) >= 1 - tail, lower[some]
    )
    upper[some] = rejected - 1
    return np.array([lower, upper])[:, place]


def _with_limits(occasions: Occasions, estimate: Floats, variance: Floats, level: float) -> Floats:
    return np.vstack([estimate, np.sqrt(np.maximum(variance, 0)), census_limits(occasions, level)])


def _ratio_variance(n: Floats, m: Floats, c: Floats) -> Floats:
    return divide(n**2 * (n - m) * (n - c), m * c * (n - 1))


# Each method returns rows of estimate, se, lower and upper.


def petersen(occasions: Occasions, level: float) -> Floats:
    """mC / r (Petersen 1896)."""
    m, c, r = occasions.census
    estimate = divide(m * c, r)
    return _with_limits(occasions, estimate, _ratio_variance(estimate, m, c), level)


def chapman(occasions: Occasions, level: float) -> Floats:
    """(m+1)(C+1) / (r+1) - 1 (Chapman 1951)."""
    m, c, r = occasions.census
    variance = (m + 1) * (c + 1) * (m - r) * (c - r) / ((r + 1) ** 2 * (r + 2))
    return _with_limits(occasions, (m + 1) * (c + 1) / (r + 1) - 1, variance, level)


def schaefer(occasions: Occasions, level: float) -> Floats:
    """(m+1)(C+1) / (r+1) (Schaefer 1951)."""
    m, c, r = occasions.census
    estimate = (m + 1) * (c + 1) / (r + 1)
    return _with_limits(occasions, estimate, _ratio_variance(estimate, m, c), level)


def bailey(occasions: Occasions, level: float) -> Floats:
    """m(C+1) / (r+1) (Bailey 1951). Animals may be caught twice, so the limits are binomial."""
    m, c, r = occasions.census
    variance = m**2 * (c + 1) * (c - r) / ((r + 1) ** 2 * (r + 2))
    limits = divide(m, binomial_limits(r, c, level)[::-1], np.inf)
    return np.vstack([m * (c + 1) / (r + 1), np.sqrt(np.maximum(variance, 0)), limits])


def schnabel(occasions: Occasions, level: float) -> Floats:
    """sum(mC) / sum(r) (Schnabel 1938), with Poisson limits on sum(r)."""
    products = (occasions.marked * occasions.caught).sum(axis=1)
    recaptures = occasions.recaptured.sum(axis=1)
    estimate = divide(products, recaptures)
    limits = divide(products, poisson_limits(recaptures, level)[::-1], np.inf)
    return np.vstack([estimate, divide(estimate, np.sqrt(recaptures)), limits])


def schumacher(occasions: Occasions, level: float) -> Floats:
    """sum(Cm^2) / sum(rm) (Schumacher and Eschmeyer 1943), with t limits on 1/N."""
    m, c, r = occasions.marked, occasions.caught, occasions.recaptured
    weight, products = (c * m**2).sum(axis=1), (r * m).sum(axis=1)
    inverse, degrees = divide(products, weight), occasions.telling.sum(axis=1) - 1.0
    residual = np.maximum(divide(r**2, c, 0.0).sum(axis=1) - inverse * products, 0)
    error = np.sqrt(divide(residual, np.maximum(degrees, 0) * weight))
    # Points may lie on a line by chance, so the error is at least what binomial catches give.
    share = np.minimum(m * inverse[:, None], 1)
    least = divide(np.sqrt((c * m**2 * share * (1 - share)).sum(axis=1)), weight)
    margin = np.maximum(critical_value(level, degrees) * error, critical_value(level) * least)
    error, estimate = (
        np.where(margin > critical_value(level) * least, error, np.maximum(error, least)),
        divide(1, inverse),
    )
    upper = divide(1, np.maximum(inverse - margin, 0), np.inf)
    return np.array([estimate, error * estimate**2, divide(1, inverse + margin), upper])


def maximum_likelihood(occasions: Occasions, level: float) -> Floats:
    """The whole N at the peak of the product of hypergeometric chances, with profile limits."""
    m, c, r = occasions.marked, occasions.caught, occasions.recaptured
    removed, rows = occasions.removed, np.arange(len(m))

    def gain(at: Ints, n: Floats) -> Floats:  # ln L(N + 1) - ln L(N), for each occasion
        present = n[:, None] + 1 - removed[at]
        return np.log1p(
            (m[at] * c[at] - r[at] * present) / (present * (present - m[at] - c[at] + r[at]))
        )

    def log_likelihood(at: Ints, n: Floats) -> Floats:
        present, unmarked = n[:, None] + 1 - removed[at], c[at] - r[at]
        return (
            log_rising(present - m[at] - unmarked, unmarked) - log_rising(present - c[at], c[at])
        ).sum(axis=1)

    def has_turned(at: Ints, n: Floats) -> Bools:
        gains = gain(at, n)
        return gains.sum(axis=1) < -ROUNDING * np.abs(gains).sum(axis=1)

    peak = first_whole(has_turned, occasions.seen)
    found = np.isfinite(peak)
    peak = np.where(found, peak, 1e30)
    floor = log_likelihood(rows, peak) - critical_value(level) ** 2 / 2
    lower = first_whole(
        lambda at, n: log_likelihood(at, np.minimum(n, peak[at])) >= floor[at], occasions.seen
    )
    upper = first_whole(lambda at, n: ~found[at] | (log_likelihood(at, n) < floor[at]), peak) - 1
    curvature = (gain(rows, peak) - gain(rows, peak + 1)).sum(axis=1)
    se = np.sqrt(divide(1, np.where(found, np.maximum(curvature, 0), 0)))
    return np.array([np.where(found, peak, np.nan), se, lower, np.where(found, upper, np.inf)])


ESTIMATORS = {
    "chapman": chapman,
    "petersen": petersen,
    "schaefer": schaefer,
    "bailey": bailey,
    "schnabel": schnabel,
    "schumacher": schumacher,
    "ml": maximum_likelihood,
}
