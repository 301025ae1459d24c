"""The maximum weighted likelihood estimate (Carle 1976; Carle and Strub 1978)."""

from fractions import Fraction
from math import lcm, prod

import numpy as np

from dplete.stats.numerics.arrays import Floats, Ints, first_whole_exactly
from dplete.stats.removal.series import Fit, Series, Settings


def population(passes: int, caught: Floats, earlier: Floats, prior: tuple[float, float]) -> Floats:
    """The smallest whole N >= T with

    (N+1)/(N-T+1) * prod over j < k of (kN-X-T+b+j)/(kN-X+a+b+j) <= 1.
    """
    a, b = prior
    offsets = np.arange(passes)[:, None]

    def terms(rows: Ints, size: Floats) -> tuple[Floats, Floats]:
        total = caught[rows]
        misses = passes * size - earlier[rows] - total + b + offsets
        return np.log1p(total / (size - total + 1)), np.log1p((total + a) / misses).sum(axis=0)

    exact_a, exact_b = Fraction(str(a)), Fraction(str(b))
    scale = lcm(exact_a.denominator, exact_b.denominator)
    whole_a, whole_b = int(exact_a * scale), int(exact_b * scale)

    def holds_exactly(row: int, size: int) -> bool:
        total = int(caught[row])
        first = (passes * size - int(earlier[row]) - total) * scale + whole_b
        misses = range(first, first + passes * scale, scale)
        chances = (miss + total * scale + whole_a for miss in misses)
        return (size + 1) * prod(misses) <= (size - total + 1) * prod(chances)

    return first_whole_exactly(terms, holds_exactly, caught)


def fit(series: Series, settings: Settings) -> Fit:
    estimate = series.once_per_total(
        lambda caught, earlier: population(series.passes, caught, earlier, settings.prior)
    )
    return Fit(estimate, series.catchability(estimate))
