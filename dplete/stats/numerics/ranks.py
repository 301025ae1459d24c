"""Tests on ranks and groups: Friedman's, treatments against a control, Spearman's, and ANOVA."""

from dataclasses import dataclass
from itertools import permutations
from math import factorial

import numpy as np
from scipy.special import chdtrc, fdtrc, ndtr, stdtr

from dplete.stats.numerics.arrays import Floats, Ints, chunks, distinct_rows, divide
from dplete.stats.numerics.draws import Stream

_MOST_ENUMERATED = 1_000_000  # rank-sum vectors held at one time
_MOST_PERMUTED = 50  # blocks; beyond this the large-sample forms are accurate
_PERMUTATIONS = 100_000


def midranks(values: Floats) -> Floats:
    _, place, counts = np.unique(np.round(values, 12), return_inverse=True, return_counts=True)
    return (np.cumsum(counts) - (counts - 1) / 2)[place]


@dataclass(frozen=True)
class BlockTest:
    statistic: float  # Friedman's, corrected for ties
    p_value: float
    below_control: Floats  # one-sided, with the family-wise error held; NaN for the control
    how: str


def _enumerated(scores: Ints) -> tuple[Ints, Floats] | None:
    """Every vector of score sums that shuffling within blocks can give, and its chance."""
    treatments = scores.shape[1]
    if treatments > 8:
        return None
    shuffles = np.array(list(permutations(range(treatments))))
    sums, chances = np.zeros((1, treatments), np.int64), np.ones(1)
    for block in scores:
        if len(sums) * len(shuffles) > _MOST_ENUMERATED:
            return None
        sums = (sums[:, None] + block[shuffles]).reshape(-1, treatments)
        first, place = distinct_rows(list(sums.T))
        sums = sums[first]
        chances = np.bincount(place, np.repeat(chances, len(shuffles))) / factorial(treatments)
    return sums, chances


def _permuted(scores: Ints, seed: int) -> tuple[Ints, Floats]:
    stream, (blocks, treatments) = Stream(seed), scores.shape
    sums = [scores.sum(axis=0)[None]]  # the observed arrangement counts as one, so p is never 0
    for draws in chunks(_PERMUTATIONS - 1, 2_000_000 // scores.size):
        orders = stream.orderings(len(draws) * blocks, treatments).reshape(
            len(draws), *scores.shape
        )
        sums.append(scores[np.arange(blocks)[:, None], orders].sum(axis=1))
    return np.vstack(sums), np.full(_PERMUTATIONS, 1 / _PERMUTATIONS)


def friedman(values: Floats, control: int, seed: int) -> BlockTest:
    """`values` has one row a block and one column a treatment."""
    blocks, treatments = values.shape
    values = np.round(values, 12)
    # Twice the centred midrank: those beaten, less those that beat it.
    scores = np.sum([np.sign(values - other[:, None]) for other in values.T], axis=0).astype(
        np.int64
    )
    observed, spread = scores.sum(axis=0), float((scores**2).sum())
    statistic = float(divide((treatments - 1) * (observed**2.0).sum(), spread, 0.0))
    gaps = observed[control] - observed
    if blocks > _MOST_PERMUTED:
        nodes, weights = np.polynomial.hermite_e.hermegauss(80)
        z = divide(gaps, np.sqrt(spread / (treatments - 1)), -np.inf)  # Dunnett's, correlation 1/2
        below = (1 - ndtr(nodes + z[:, None]) ** (treatments - 1)) @ weights / weights.sum()
        p_value, how = float(chdtrc(treatments - 1, statistic)), "large-sample"
    else:
        exact = _enumerated(scores)
        (sums, chances), how = (
            exact or _permuted(scores, seed),
            "exact" if exact else "by permutation",
        )
        widest = sums[:, control] - np.delete(sums, control, axis=1).min(axis=1)
        below = (widest >= gaps[:, None]) @ chances
        p_value = float(chances[(sums**2).sum(axis=1) >= (observed**2).sum()].sum())
    below[control] = np.nan
    return BlockTest(statistic, min(p_value, 1), np.minimum(below, 1), how)


def spearman(first: Floats, second: Floats) -> tuple[float, float]:
    """Rank correlation, and its two-sided p from Student's t."""
    if len(first) < 3:
        return np.nan, np.nan
    x, y = (midranks(values) - (len(values) + 1) / 2 for values in (first, second))
    rho = float(np.clip(divide(x @ y, np.sqrt((x @ x) * (y @ y))), -1, 1))
    t = np.sqrt(divide(rho**2 * (len(x) - 2), 1 - rho**2, np.inf))
    return rho, float(2 * stdtr(len(x) - 2, -t))


def anova(values: Floats, groups: Ints) -> tuple[float, float]:
    """One-way F, and its p."""
    groups = np.unique(groups, return_inverse=True)[1]
    sizes = np.bincount(groups)
    between, within = len(sizes) - 1, len(values) - len(sizes)
    if between < 1 or within < 1:
        return np.nan, np.nan
    means = np.bincount(groups, values) / sizes
    residual = round(float(((values - means[groups]) ** 2).sum()), 20)
    f = float(divide(sizes @ (means - values.mean()) ** 2 / between, residual / within))
    return f, float(fdtrc(between, within, f))
