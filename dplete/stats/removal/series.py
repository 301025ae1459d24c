"""What goes into a removal estimator and what comes out.

Notation: k passes, T animals caught, X = sum of (k - i) c_i, N the population, p the chance of
capture in one pass, q = 1 - p.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows, divide


@dataclass(frozen=True)
class Series:
    """Catches with the same number of passes: one row a series, one column a pass."""

    catches: Floats
    effort: Floats | None = None

    @property
    def passes(self) -> int:
        return int(self.catches.shape[1])

    @cached_property
    def caught(self) -> Floats:
        """T."""
        return self.catches.sum(axis=1, dtype=float)

    @cached_property
    def earlier(self) -> Floats:
        """X: the animals already removed, summed over the passes."""
        return self.catches @ np.arange(self.passes - 1, -1, -1.0)

    @property
    def falls(self) -> Bools:
        return 2 * self.earlier > self.caught * (self.passes - 1)

    def catchability(self, population: Floats) -> Floats:
        """p = T / (kN - X)."""
        return divide(self.caught, self.passes * population - self.earlier)

    def once_per_total(self, compute: Callable[[Floats, Floats], Floats]) -> Floats:
        """`compute(T, X)` on the distinct pairs only, spread back over the rows."""
        first, place = distinct_rows([self.caught.astype(np.int64), self.earlier.astype(np.int64)])
        return compute(self.caught[first], self.earlier[first])[..., place]


@dataclass(frozen=True)
class Settings:
    interval: str | None = None
    level: float = 0.95
    variance: str = "large-sample"
    prior: tuple[float, float] = (1.0, 1.0)
    ricker: bool = False


@dataclass(frozen=True)
class Fit:
    """An estimator's answer, NaN where it has none. What is left out follows from N and p."""

    estimate: Floats
    p: Floats
    se: Floats | None = None
    fit_p: Floats | None = None
    degrees: Floats | None = None  # of Student's t, where the method's limits use it
    free: Ints | None = None  # early passes that have their own catchability
    falls: Bools | None = None
    p_per_pass: Floats | None = None  # where p is per unit of effort
