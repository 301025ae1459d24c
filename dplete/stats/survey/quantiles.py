"""The median and limits of each series' N, and of each pool's catchability and decline.

Given the share S that was caught, N - T is negative binomial (T, S). A series' posterior is carried
onto a grid of logit S, and the mixture is summed there, so no number depends on a random draw.
"""

from functools import lru_cache

import numpy as np
from scipy.special import betainc, expit, ndtr

from dplete.stats.numerics.arrays import Floats, Ints, Tracker, chunks, rows_by_code
from dplete.stats.numerics.intervals import tail_shares
from dplete.stats.numerics.special import critical_value
from dplete.stats.survey.fitting import FittedPool, SurveyFit
from dplete.stats.survey.form import LOGITS, Form, normal_rows
from dplete.stats.survey.pools import BATCH_CELLS, MOST_LEARNT_FROM, Pool, Survey, fit_pool

_SHARE_STEP = 0.08
_SHARE_LOGITS = np.arange(-7, 9, _SHARE_STEP)
_EXACT_UP_TO = 12  # animals caught; beyond, a cube-root normal approximation serves
_GROWTH = 1.03  # from one number uncaught to the next, past the first few


@lru_cache(maxsize=256)
def _onto_shares(form: Form, passes: int, case: int) -> Floats:
    mean, spread = (part[0] for part in form.share_caught(passes, np.array([case])))
    # A cell of the grid of p is a range of shares, not a point.
    spread = np.hypot(spread, np.maximum(np.gradient(mean), _SHARE_STEP) / 2)
    rows = normal_rows(np.clip(mean, *_SHARE_LOGITS[[0, -1]]), spread, _SHARE_LOGITS)
    return np.where(rows > 1e-12, rows, 0).astype(np.float32)


def _densities(pool: Pool, series: Survey, was_learnt_from: bool) -> Floats:
    """The posterior of each series (series x cases x p)."""
    likelihoods = pool.form.likelihoods(series.catches, series.passes, pool.cases)
    posterior = pool.posterior()
    if was_learnt_from:  # its own part has to come out of the pool's
        others = posterior / pool.margins(series, likelihoods)
        others /= others.max(axis=(1, 2), keepdims=True)
        prior = (others.reshape(-1, len(pool.kernels)) @ pool.kernels).reshape(likelihoods.shape)
    else:
        prior = np.broadcast_to(posterior @ pool.kernels, likelihoods.shape)
    densities = likelihoods * series.through_covariates(prior, back=True)
    return densities / densities.sum(axis=(1, 2), keepdims=True)


def _shares_and_p(pool: Pool, series: Survey, was_learnt_from: bool) -> tuple[Floats, Floats]:
    shares = np.zeros((len(series.passes), len(_SHARE_LOGITS)), np.float32)
    p = np.empty(len(series.passes))
    for same in rows_by_code(series.passes):
        passes = int(series.passes[same[0]])
        for part in chunks(len(same), BATCH_CELLS // len(pool.cases)):
            densities = _densities(pool, series.take(rows := same[part]), was_learnt_from)
            p[rows] = densities.sum(axis=1) @ expit(LOGITS)
            densities = np.where(densities > 1e-12, densities, 0).astype(np.float32)
            shares[rows] = sum(
                densities[:, at] @ _onto_shares(pool.form, passes, case)
                for at, case in enumerate(pool.cases.tolist())
            )
    return shares, p


@lru_cache(maxsize=128)
def _cumulative(caught: float) -> tuple[Floats, Floats]:
    """Numbers uncaught, and the chance of at most each (shares x numbers)."""
    steps = np.log(caught * 1e4 / 30) / np.log(_GROWTH)
    uncaught = np.r_[np.arange(30), np.unique(np.floor(30 * _GROWTH ** np.arange(steps)))]
    if caught <= _EXACT_UP_TO:
        return uncaught, betainc(caught, uncaught + 1, expit(_SHARE_LOGITS)[:, None])
    ratio = np.cbrt(np.exp(_SHARE_LOGITS)[:, None] * (uncaught + 1) / caught)
    first, second = 1 / (9 * caught), 1 / (9 * (uncaught + 1))
    spread = np.maximum(np.sqrt(first + second * ratio**2), _SHARE_STEP / 6)
    return uncaught, ndtr(((1 - second) * ratio - (1 - first)) / spread)


def _quantiles(caught: Floats, shares: Floats, wanted: list[float]) -> Floats:
    found = np.empty((len(wanted), len(caught)))
    for rows in rows_by_code(caught):
        uncaught, table = _cumulative(float(caught[rows[0]]))
        reached = shares[rows] @ table
        reached /= np.maximum(shares[rows].sum(axis=1, keepdims=True), reached[:, -1:])
        for points, share in zip(found, wanted, strict=True):
            above = np.minimum((reached < share).sum(axis=1), len(uncaught) - 1)
            below, each = np.maximum(above - 1, 0), np.arange(len(rows))
            low, high = reached[each, below], reached[each, above]
            part = np.clip((share - low) / np.maximum(high - low, 1e-12), 0, 1)
            points[rows] = np.ceil(
                uncaught[below] + part * (uncaught[above] - uncaught[below]) - 1e-9
            )
    return caught + found


def _summary(series: list[Survey], found: list[tuple[Floats, Floats]], level: float) -> Floats:
    caught = np.concatenate([one.catches.sum(axis=1, dtype=float) for one in series])
    wanted = [0.5, *tail_shares(level), *tail_shares(0.95)]
    median, lower, upper, *central = _quantiles(
        caught, np.vstack([shares for shares, _ in found]), wanted
    )
    # The distribution's own variance may be infinite, so the error is read off its central 95%.
    se = (central[1] - central[0]) / (2 * critical_value(0.95))
    return np.array([median, se, lower, upper, np.concatenate([p for _, p in found])])


def _learnt_from_all(one: FittedPool) -> bool:
    return bool(one.series.repeats[one.series.passes > 1].sum() <= MOST_LEARNT_FROM)


def series_summaries(fit: SurveyFit, count: int, level: float, track: Tracker = iter) -> Floats:
    """Rows of estimate, se, lower, upper, p and decline; NaN for a series that has none."""
    summaries = np.full((6, count), np.nan)
    if not fit.pools:
        return summaries
    found = [
        _shares_and_p(one.pool, one.series, _learnt_from_all(one))
        for one, _ in zip(fit.pools, track([one.rows for one in fit.pools]), strict=True)
    ]
    numbers, start = _summary([one.series for one in fit.pools], found, level), 0
    for one in fit.pools:
        summaries[:5, one.rows] = numbers[:, start + one.place]
        summaries[5, one.rows] = pool_summary(one, level)[3]
        start += len(one.series.passes)
    return summaries


def lone_summaries(form: Form, catches: Ints, passes: Ints, level: float) -> Floats:
    """Rows of estimate, se, lower, upper and p, with each series a survey of its own."""
    series = Survey(catches, passes, *np.array([1, 0, 0.0])[:, None] * np.ones(len(passes)))
    untaught = fit_pool(form, series.take(np.zeros(0, int)))
    return _summary([series], [_shares_and_p(untaught, series, was_learnt_from=False)], level)


def _smooth_quantiles(values: Floats, weights: Floats, wanted: list[float]) -> Floats:
    """Each value of a grid stands for its cell."""
    edges = np.r_[values[0], (values[1:] + values[:-1]) / 2, values[-1]]
    return np.interp(wanted, np.r_[0, weights.cumsum()], edges)


def pool_summary(fitted: FittedPool, level: float) -> Floats:
    """The median, lower and upper limit of a typical series' first-pass p; then of the decline."""
    pool, wanted = fitted.pool, [0.5, *tail_shares(level)]
    posterior, thetas = (
        pool.posterior().reshape(len(pool.cases), len(pool.mus), -1),
        pool.form.thetas,
    )
    shift = np.average(fitted.series.shift, weights=fitted.series.repeats)
    p = expit(_smooth_quantiles(pool.mus, posterior.sum(axis=(0, 2)), wanted) + shift)
    weights = np.bincount(pool.form.theta_of[pool.cases], posterior.sum(axis=(1, 2)), len(thetas))
    if len(thetas) > 1:  # 0 is a value of its own, and the next cell starts there
        thetas, weights = np.r_[0, thetas], np.r_[weights[0], 0, weights[1:]]
    theta = _smooth_quantiles(thetas, weights, wanted)
    return np.r_[p, theta / (1 + theta)]
