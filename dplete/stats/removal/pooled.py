"""Pooled catchability: logit p ~ Normal(mu, sigma) over the series of one pool.

mu (logistic) and sigma (half-normal) are integrated out on a grid. That gives each series a
density g for p, learnt from the others. The weight of N is then the weighted likelihood times the
mean of g under Beta(T + 1, kN - X - T + 1), which is the negative binomial mixture rearranged.
"""

from functools import lru_cache

import numpy as np
from scipy.special import expit, log_expit

from dplete.stats.numerics import discrete
from dplete.stats.numerics.arrays import Floats, Ints, chunks, rows_by_code
from dplete.stats.numerics.intervals import log_weight, tail_shares
from dplete.stats.numerics.special import critical_value

SIGMA_SCALE = 0.75
_STEP = 0.05  # of the grid of logit p, and so the least sigma that it can carry
_LOGITS = np.arange(-10, 8 + _STEP / 2, _STEP)
_LOG_P, _LOG_Q = log_expit(_LOGITS), log_expit(-_LOGITS)
_TINY = 1e-150  # a floor whose square is still a normal number; subnormals are very slow
_SIGMAS = 12


def _exp_rows(logs: Floats) -> Floats:
    """exp, with each row scaled so that its largest value is 1."""
    return np.exp(np.maximum(logs - logs.max(axis=1, keepdims=True), np.log(_TINY)))


def _likelihoods(passes: Ints, caught: Floats, misses: Floats) -> Floats:
    """p^T q^(kT-X-T) / (1-q^k)^T on the grid, one row a series."""
    counts, place = np.unique(passes, return_inverse=True)
    per_animal = _LOG_P - np.log(-np.expm1(counts[:, None] * _LOG_Q))
    return _exp_rows(caught[:, None] * per_animal[place] + misses[:, None] * _LOG_Q)


def _hyperparameters(likelihoods: Floats, repeats: Floats) -> tuple[Floats, Floats]:
    """The density of logit p at each point of a (mu, sigma) grid, and each point's posterior.

    The grid closes in on the posterior, which a large pool makes very narrow.
    """

    def evaluate(box: Floats, mus: int) -> tuple[Floats, Floats, Floats]:
        cells = (box[:, 1] - box[:, 0]) / [mus, _SIGMAS]
        steps = np.indices((mus, _SIGMAS)).reshape(2, -1) + 0.5
        mu, sigma = points = box[:, :1] + cells[:, None] * steps
        kernels = _exp_rows(
            -0.5 * ((_LOGITS - mu[:, None]) / np.maximum(sigma, _STEP)[:, None]) ** 2
        )
        kernels /= kernels.sum(axis=1, keepdims=True)
        logs = log_expit(mu) + log_expit(-mu) - 0.5 * (sigma / SIGMA_SCALE) ** 2
        logs += repeats @ np.log(likelihoods @ kernels.T)
        alive = points[:, logs > logs.max() - 12]
        closer = np.column_stack([alive.min(axis=1) - cells, alive.max(axis=1) + cells])
        return kernels, logs, np.clip(closer, box[:, :1], box[:, 1:])

    box = np.array([[-9.0, 7.0], [0.0, 4.5 * SIGMA_SCALE]])
    for _ in range(5):
        before, box = box, evaluate(box, 24)[2]
        if (np.diff(box) > 0.5 * np.diff(before)).all():
            break
    kernels, logs, _ = evaluate(box, max(24, int((box[0, 1] - box[0, 0]) / (1.5 * _STEP))))
    alive = logs > logs.max() - 25
    return kernels[alive], np.exp(logs[alive] - logs.max())


@lru_cache(maxsize=128)
def _beta_smoother(successes: float) -> Floats:
    """Row j: the Beta density with these successes and log odds `_LOGITS[j]`, on the grid."""
    failures = successes * np.exp(-_LOGITS)
    weights = _exp_rows(successes * _LOG_P + failures[:, None] * _LOG_Q)
    return weights / weights.sum(axis=1, keepdims=True)


def _smoothed_logs(densities: Floats, caught: Floats) -> Floats:
    # A large catch smooths very little, so nearby catches share one smoother.
    shared = np.round(np.exp(np.round(np.log(caught + 1) * 12) / 12))
    successes = np.where(caught < 24, caught + 1, shared)
    smoothed = np.empty_like(densities)
    for rows in rows_by_code(successes):
        smoothed[rows] = densities[rows] @ _beta_smoother(float(successes[rows[0]])).T
    return np.log(smoothed)


def _interpolate(table: Floats, rows: Ints, logits: Floats) -> Floats:
    """Quadratic interpolation along each row of the table; level beyond its ends."""
    last = len(_LOGITS) - 1
    position = np.clip((logits - _LOGITS[0]) / _STEP, 0, last)
    nearest = np.clip(np.rint(position).astype(int), 1, last - 1)
    offset = position - nearest
    at = nearest + rows[:, None] * len(_LOGITS)
    before, middle, after = table.take(at - 1), table.take(at), table.take(at + 1)
    return middle + offset * (after - before + offset * (after - 2 * middle + before)) / 2


def _summarise(
    densities: Floats, passes: Ints, caught: Floats, misses: Floats, level: float
) -> Floats:
    table = _smoothed_logs(densities * np.exp(-_LOG_P - _LOG_Q), caught)

    def weight(rows: Ints, uncaught: Floats) -> Floats:
        total, missed = caught[rows, None], misses[rows, None] + passes[rows, None] * uncaught
        pool = _interpolate(table, rows, np.log((total + 1) / (missed + 1)))
        return log_weight(uncaught, total, missed, (1.0, 1.0)) + pool

    shares = tail_shares(level) + (() if level == 0.95 else tail_shares(0.95))
    points = caught + discrete.quantiles(weight, len(caught), shares)
    # The distribution's own variance is infinite, so the error is read off its central 95%.
    se = (points[-1] - points[-2]) / (2 * critical_value(0.95))
    return np.array([caught + discrete.mode(weight, len(caught)), se, points[0], points[1]])


def fit_pool(
    passes: Ints, caught: Floats, earlier: Floats, repeats: Floats, level: float
) -> Floats:
    """Rows of estimate, se, lower, upper and p for the distinct series of one pool."""
    misses = (passes - 1) * caught - earlier
    likelihoods = _likelihoods(passes, caught, misses)
    informative = passes > 1
    kernels, posterior = _hyperparameters(likelihoods[informative], repeats[informative])
    found = np.empty((5, len(caught)))
    for rows in chunks(len(caught), 4096):
        others = posterior / (likelihoods[rows] @ kernels.T)  # takes the series' own part out
        densities = others / others.max(axis=1, keepdims=True) @ kernels
        found[:4, rows] = _summarise(densities, passes[rows], caught[rows], misses[rows], level)
        own = densities * likelihoods[rows]
        found[4, rows] = own @ expit(_LOGITS) / own.sum(axis=1)
    # A very large catch knows its own p more finely than the grid does.
    return np.vstack(
        [
            found[:4],
            np.where(
                informative & (caught > 1000), caught / (passes * found[0] - earlier), found[4]
            ),
        ]
    )
