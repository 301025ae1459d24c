"""Under a steady catchability c1 c3 and c2 (c2 - 1) have one expectation, whatever N and p."""

from dataclasses import dataclass

import numpy as np
from scipy.special import stdtr

from dplete.stats.numerics.arrays import Bools, Floats, Ints, divide

LEVEL = 0.01  # for all the tests of one survey together
LEAST_SERIES = 8


@dataclass(frozen=True)
class ThirdPasses:
    """One value for each pool, and a last one for all pools together."""

    excess: Floats  # how many times too large they are
    too_large: Bools


def third_passes(catches: Ints, passes: Ints, pools: Ints) -> ThirdPasses:
    """One-sided t tests of (c1 c3 - c2 (c2 - 1)) / T, with Bonferroni's allowance."""
    first, second, third = catches[:, :3].T.astype(float)
    caught = first + second + third
    rows = (passes > 2) & (caught > 1)
    seen, expected = (
        (first * third)[rows] / caught[rows],
        (second * (second - 1))[rows] / caught[rows],
    )
    pool, count = pools[rows], int(pools.max()) + 1

    def sums(values: Floats) -> Floats:
        each = np.bincount(pool, values, count)
        return np.r_[each, each.sum()]

    size, difference = sums(np.ones(len(pool))), sums(seen - expected)
    variance = divide(sums((seen - expected) ** 2) - divide(difference**2, size), size - 1)
    t = np.where(
        difference > 0, divide(difference, np.sqrt(np.maximum(variance * size, 0)), np.inf), 0
    )
    tested = size >= LEAST_SERIES
    tests = tested.sum() - (np.count_nonzero(size[:-1]) == 1)  # a lone pool is the whole survey
    with np.errstate(invalid="ignore"):
        chance = stdtr(np.maximum(size - 1, 1), -t)
    return ThirdPasses(divide(sums(seen), sums(expected)), tested & (chance * tests < LEVEL))
