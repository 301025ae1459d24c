"""Two-stage stratified totals: units drawn from strata, and an estimate within each unit."""

from dataclasses import dataclass

import numpy as np

from dplete.stats.numerics.arrays import Floats, divide
from dplete.stats.numerics.special import critical_value


@dataclass(frozen=True)
class Total:
    """One row a species; one column a stratum, or a single column for the whole stream."""

    estimate: Floats
    variance: Floats
    uncertainty: Floats  # the sum of variance^2 / degrees of freedom (Satterthwaite 1946)

    def summed(self) -> "Total":
        parts = (self.estimate, self.variance, self.uncertainty)
        return Total(*(part.sum(axis=1, keepdims=True) for part in parts))

    def limits(self, level: float, least: Floats) -> Floats:
        """Student's t on the square root of the total, since counts per unit are skewed."""
        degrees = divide(self.variance**2, self.uncertainty, 1e9)
        root = np.sqrt(self.estimate)
        margin = critical_value(level, degrees) * divide(np.sqrt(self.variance), 2 * root, 0.0)
        return np.maximum([np.maximum(root - margin, 0) ** 2, (root + margin) ** 2], least)


def expand(
    sums: Floats, squares: Floats, variances: Floats, sampled: Floats, units: Floats
) -> Total:
    """From the sums of y, y^2 and v over the sampled units of each stratum.

    Total = U mean(y); variance = U^2 (1 - u/U) s^2 / u + (U/u) sum(v). NaN where s^2 is needed
    and one unit cannot give it.
    """
    spread = divide(np.maximum(squares - sums**2 / sampled, 0), sampled - 1)
    between = np.where(
        (sampled == units) | (sums == 0), 0.0, units * (units - sampled) * spread / sampled
    )
    within = units / sampled * variances
    return Total(units * sums / sampled, between + within, divide(between**2, sampled - 1, 0.0))
