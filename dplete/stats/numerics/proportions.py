"""Limits and tests for counts: binomial, Poisson, hypergeometric, and a ratio of paired sums."""

import numpy as np
from scipy.special import betaincinv, gammaincinv, gammaln, xlog1py, xlogy

from dplete.stats.numerics.arrays import Floats, Ints, chunks, divide, first_whole, rows_by_code
from dplete.stats.numerics.intervals import tail_shares
from dplete.stats.numerics.special import binomial_cdf, critical_value


def binomial_limits(successes: Floats, trials: Floats, level: float) -> Floats:
    """Clopper and Pearson's exact limits for a share."""
    low, high = tail_shares(level)
    failures = trials - successes
    lower = np.where(successes > 0, betaincinv(successes, failures + 1, low), 0.0)
    return np.array([lower, np.where(failures > 0, betaincinv(successes + 1, failures, high), 1.0)])


def poisson_limits(count: Floats, level: float) -> Floats:
    low, high = tail_shares(level)
    return np.array(
        [np.where(count > 0, gammaincinv(count, low), 0.0), gammaincinv(count + 1, high)]
    )


def binomial_test(successes: Floats, trials: Floats, chance: Floats) -> Floats:
    """Two-sided: the chance of any outcome no likelier than this one."""
    high = successes > trials * chance  # mirrored, so that the outcome lies in the lower tail
    seen, chance = np.where(high, trials - successes, successes), np.where(high, 1 - chance, chance)

    def log_chance(rows: Ints, x: Floats) -> Floats:
        n, p = trials[rows], chance[rows]
        x = np.minimum(x, n)
        return xlogy(x, p) + xlog1py(n - x, -p) - gammaln(x + 1) - gammaln(n - x + 1)

    own = log_chance(np.arange(len(seen)), seen) + 1e-7
    other_side = first_whole(
        lambda rows, x: (x > trials[rows]) | (log_chance(rows, x) <= own[rows]),
        np.ceil(trials * chance),
    )
    upper_tail = binomial_cdf(trials - other_side, trials, 1 - chance)
    return np.minimum(binomial_cdf(seen, trials, chance) + upper_tail, 1)


def hypergeometric_cdf(count: Floats, population: Floats, marked: Floats, drawn: Floats) -> Floats:
    """P(at most `count` marked), summed over a window about the mean.

    The window suits a mean near `count`; for any other the answer is 0 or 1 all the same.
    """
    cdf = np.empty(len(count))
    reach = 2 ** np.ceil(np.log2(7 * np.sqrt(count + 2) + 6))
    for same in rows_by_code(reach):
        half = int(reach[same[0]])
        for part in chunks(len(same), 500_000 // half):
            rows = same[part]
            n, m, c = population[rows, None], marked[rows, None], drawn[rows, None]
            x = np.maximum(np.floor(m * c / n) - half, np.maximum(m + c - n, 0)) + np.arange(
                2 * half
            )
            ratios = np.maximum(m - x, 0) * np.maximum(c - x, 0) / ((x + 1) * (n - m - c + x + 1))
            with np.errstate(divide="ignore"):
                logs = np.hstack([0 * n, np.log(ratios[:, :-1]).cumsum(axis=1)])
            chances = np.exp(logs - logs.max(axis=1, keepdims=True))
            cdf[rows] = (chances * (x <= count[rows, None])).sum(axis=1) / chances.sum(axis=1)
    return cdf


def fisher_test(successes: Floats, trials: Floats, others: Floats, other_trials: Floats) -> Floats:
    """Fisher's exact test that two shares are the same, two-sided."""
    from scipy.stats import fisher_exact

    tables = np.array([successes, trials - successes, others, other_trials - others], np.int64).T
    tables, place = np.unique(tables, axis=0, return_inverse=True)
    return np.array([fisher_exact(one.reshape(2, 2)).pvalue for one in tables])[place.ravel()]


def paired_ratio(top: Floats, bottom: Floats, group: Ints, level: float) -> Floats:
    """Rows of ratio, se, lower and upper for each group: sum(top) / sum(bottom) over its pairs.

    The error is the ratio estimator's; the limits are t on the log scale.
    """
    pairs, below = np.bincount(group), np.bincount(group, bottom)
    ratio = divide(np.bincount(group, top), below)
    residuals = np.bincount(group, (top - ratio[group] * bottom) ** 2)
    se = divide(np.sqrt(divide(pairs * residuals, pairs - 1)), below)
    factor = np.exp(np.minimum(critical_value(level, pairs - 1.0) * divide(se, ratio), 700))
    return np.array([ratio, se, ratio / factor, ratio * factor])
