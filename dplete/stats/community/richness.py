"""How many species were never caught, judged by the rarest of those that were."""

import numpy as np

from dplete.stats.numerics.arrays import Floats
from dplete.stats.numerics.intervals import lognormal_limits
from dplete.stats.numerics.proportions import poisson_limits


def chao(observed: Floats, ones: Floats, twos: Floats, level: float) -> Floats:
    """Rows of estimate, lower and upper, from the species caught once and twice.

    S + f1^2 / (2 f2), or S + f1 (f1 - 1) / 2 where f2 is 0, with log-normal limits (Chao 1987).
    """
    ratio = ones / np.maximum(twos, 1)
    unseen = np.where(twos > 0, ones * ratio, ones * (ones - 1)) / 2
    variance = np.where(
        twos > 0,
        twos * (ratio**2 / 2 + ratio**3 + ratio**4 / 4),
        unseen + ones * (2 * ones - 1) ** 2 / 4 - ones**4 / (4 * np.maximum(observed + unseen, 1)),
    )
    lower, upper = lognormal_limits(
        observed + unseen, np.sqrt(np.maximum(variance, 0)), observed, level
    )
    # With one rare species or none the variance is 0, though some may well have been missed.
    upper = np.maximum(upper, observed + poisson_limits(unseen, level)[1])
    return np.array([observed + unseen, np.floor(lower), np.floor(upper)])
