"""Joint draws of every series' N, so that a sum carries the errors that its parts share."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from dplete.stats.numerics.arrays import Floats, Ints, Tracker, chunks, rows_by_code
from dplete.stats.survey.fitting import FittedPool, SurveyFit
from dplete.stats.survey.form import LOGITS
from dplete.stats.survey.pools import Pool

PER_STATE = 8  # draws of the series for each draw of their pool's parameters
_MOST_DRAWS, _LEAST_DRAWS = 1600, 120
_BUDGET = 1_500_000  # series x draws, below which all the draws are made
_KINSHIP = 0.6  # the correlation of two pools' errors, where they borrow from each other


def draw_count(series: int) -> int:
    """Fewer for a large survey, whose sums are smoother."""
    count = np.clip(
        _MOST_DRAWS * np.sqrt(_BUDGET / _MOST_DRAWS / max(series, 1)), _LEAST_DRAWS, _MOST_DRAWS
    )
    return int(count) // PER_STATE * PER_STATE


class Catchabilities(NamedTuple):
    """Drawn for some rows: the case of each draw, and each row's place on the grid of p."""

    rows: Ints
    passes: Ints
    caught: Floats
    pool: Pool
    cases: Ints
    cells: Ints  # rows x draws


def _states(pool: Pool, scores: Floats) -> tuple[Ints, Ints]:
    """Cases and points, evenly spread over the posterior from the fewest uncaught to the most."""
    mu, sigma = pool.points
    logit_share = pool.form.share_caught(3, pool.cases)[0]
    uncaught = sigma**2 / 2 - logit_share[:, np.searchsorted(LOGITS, mu)]
    order = np.argsort(uncaught.ravel(), kind="stable")
    shares = (np.argsort(np.argsort(scores)) + 0.5) / len(scores)
    drawn = order[np.searchsorted(pool.posterior().ravel()[order].cumsum(), shares)]
    case, point = np.divmod(drawn, len(mu))
    return pool.cases[case], point


def _cells(
    one: FittedPool,
    part: Ints,
    cases: Ints,
    points: Ints,
    errors: Floats,
    random: np.random.RandomState,
) -> Ints:
    """Each row's logit p in each draw. `errors` are those of the covariates' effects."""
    distinct, place = np.unique(one.place[part], return_inverse=True)
    series, pool = one.series.take(distinct), one.pool
    used, case_of = np.unique(cases, return_inverse=True)
    likelihoods = pool.form.likelihoods(series.catches, series.passes, used)
    cells = np.empty((len(part), len(cases) * PER_STATE), np.int16)
    leverage = one.leverage[part]
    # What is left of a row's blur once the shared error is drawn is that of a missing value.
    alone = np.maximum(series.blur[place] ** 2 - (leverage @ errors.T).var(axis=1), 0)[:, None]
    for at, (case, point) in enumerate(zip(case_of, points, strict=True)):
        if leverage.size:
            mu, sigma = pool.points[:, point]
            means = mu + series.shift[place] + leverage @ errors[at]
            prior = np.exp(
                np.maximum(-0.5 * (LOGITS - means[:, None]) ** 2 / (sigma**2 + alone), -300)
            )
            running, own = (likelihoods[place, case] * prior).cumsum(axis=1), np.arange(len(part))
        else:
            running, own = (likelihoods[:, case] * pool.kernels[point]).cumsum(axis=1), place
        ladder = (running / running[:, -1:] + np.arange(len(running))[:, None]).ravel()
        found = np.searchsorted(ladder, own[:, None] + random.random_sample((len(part), PER_STATE)))
        cells[:, at * PER_STATE : (at + 1) * PER_STATE] = found - own[:, None] * len(LOGITS)
    return np.clip(cells, 0, len(LOGITS) - 1)


def draw_catchabilities(
    fit: SurveyFit, draws: int, random: np.random.RandomState, track: Tracker = iter
) -> Iterator[Catchabilities]:
    states = draws // PER_STATE
    common, errors = random.standard_normal(states), np.zeros((states, 0))
    if fit.effects is not None:
        root = np.linalg.cholesky(fit.effects.covariance)
        errors = random.standard_normal((states, len(root))) @ root.T
    for one, _ in zip(fit.pools, track([one.rows for one in fit.pools]), strict=True):
        kinship = _KINSHIP if one.pool.form.borrows else 0
        scores = np.sqrt(kinship) * common + np.sqrt(1 - kinship) * random.standard_normal(states)
        cases, points = _states(one.pool, scores)
        for part in chunks(len(one.rows), 20_000 // len(np.unique(cases))):
            series = one.series.take(one.place[part])
            cells = _cells(one, part, cases, points, errors, random)
            caught = series.catches.sum(axis=1, dtype=float)
            yield Catchabilities(
                one.rows[part], series.passes, caught, one.pool, cases.repeat(PER_STATE), cells
            )


def draw_populations(
    fit: SurveyFit,
    populations: Floats,
    places: Ints,
    random: np.random.RandomState,
    track: Tracker = iter,
) -> None:
    """Fills in `populations` (series x draws), in which the fit's series stand at `places`."""
    for drawn in draw_catchabilities(fit, populations.shape[1], random, track):
        used, case = np.unique(drawn.cases, return_inverse=True)
        for rows in rows_by_code(drawn.passes):
            mean, spread = drawn.pool.form.share_caught(int(drawn.passes[rows[0]]), used)
            spread = np.hypot(spread, np.gradient(mean, axis=1) / np.sqrt(12))  # within a cell of p
            cells, caught = drawn.cells[rows], drawn.caught[rows, None]
            logits = mean[case, cells] + spread[case, cells] * random.standard_normal(cells.shape)
            populations[places[drawn.rows[rows]]] = caught + random.negative_binomial(
                caught, expit(logits)
            )
