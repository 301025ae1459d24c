"""The effects of covariates on logit p, which all pools share.

With each pool's theta and kappa at their medians, and its sigma integrated out, a series'
likelihood is a smooth function of its mean logit p. The effects are then a regression, solved by
Newton's steps, with a normal approximation to their posterior.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dplete.stats.numerics.arrays import Floats, Ints, chunks
from dplete.stats.survey.form import LOGITS, STEP, normal_rows
from dplete.stats.survey.pools import Pool, Survey

EFFECT_SCALE = 0.75  # of the normal prior: logits for a standard deviation, or for a category
_BETWEEN_POOLS = 0.7  # the spread of mu that the covariates leave
_STEPS = 25


@dataclass(frozen=True)
class Effects:
    values: Floats
    covariance: Floats


def _typical_case(pool: Pool) -> Ints:
    weights, form = pool.posterior().sum(axis=1), pool.form
    distance = np.zeros(len(pool.cases))
    for index in (form.theta_of[pool.cases], form.kappa_of[pool.cases]):
        distance += (index - weights @ index) ** 2
    return pool.cases[[distance.argmin()]]


def _curves(pool: Pool, series: Survey) -> Floats:
    """The log likelihood of each series at each mean logit p of the grid."""
    of_sigma = pool.posterior().sum(axis=0).reshape(len(pool.mus), -1).sum(axis=0)
    kernel = sum(
        weight * normal_rows(LOGITS, max(sigma, 1.5 * STEP))
        for weight, sigma in zip(of_sigma, pool.sigmas, strict=True)
    )
    case = _typical_case(pool)
    parts = [
        pool.form.likelihoods(series.catches[rows], series.passes[rows], case)[:, 0]
        for rows in chunks(len(series.passes), 5000)
    ]
    return np.log(np.vstack(parts) @ np.transpose(kernel))


def _slopes(curves: Floats, means: Floats) -> tuple[Floats, Floats]:
    """The first derivative of each curve at its mean, and the second with its sign turned."""
    position = np.clip((means - LOGITS[0]) / STEP, 1, len(LOGITS) - 2)
    nearest, rows = np.rint(position).astype(int), np.arange(len(curves))
    before, middle, after = (curves[rows, nearest + side] for side in (-1, 0, 1))
    bend = (after - 2 * middle + before) / STEP**2
    return (after - before) / (2 * STEP) + bend * (position - nearest) * STEP, -bend


def fit_effects(
    pools: Sequence[Pool], surveys: Sequence[Survey], designs: Sequence[Floats], start: Floats
) -> Effects:
    """`surveys` are the multi-pass series of each pool, and `designs` their covariates."""
    curves = np.vstack([_curves(*pair) for pair in zip(pools, surveys, strict=True)])
    member = np.repeat(np.arange(len(pools)), [len(design) for design in designs])
    repeats, design = np.concatenate([series.repeats for series in surveys]), np.vstack(designs)
    mus = np.array([pool.posterior().sum(axis=0) @ pool.points[0] for pool in pools])
    # The last term is the centre of the pools' mu, so that differences between pools count too.
    terms = np.r_[start, mus.mean()]
    design, mus = np.column_stack([design, np.ones(len(design))]), mus - mus.mean()
    prior = np.r_[np.full(len(start), EFFECT_SCALE**-2.0), 0.3]

    def information(weights: Floats) -> tuple[Floats, Floats, Floats]:
        """Of the terms with the pools' mu eliminated; and what that elimination needs."""
        own = np.maximum(np.bincount(member, weights), 0) + _BETWEEN_POOLS**-2
        across = np.array([np.bincount(member, weights * column) for column in design.T])
        whole = design.T @ (weights[:, None] * design) + np.diag(prior)
        return whole - across / own @ across.T, across, own

    for _ in range(_STEPS):
        slope, bend = (repeats * part for part in _slopes(curves, mus[member] + design @ terms))
        matrix, across, own = information(np.maximum(bend, 0.05 * repeats))
        pull = np.bincount(member, slope) - mus / _BETWEEN_POOLS**2
        step = np.linalg.solve(matrix, design.T @ slope - prior * terms - across @ (pull / own))
        change = (pull - step @ across) / own
        size = max(np.abs(step).max(), np.abs(change).max())
        terms, mus = terms + step / max(1, 2 * size), mus + change / max(1, 2 * size)
        if size < 1e-3:
            break
    observed = information(bend)[0]
    # Where the curves bend the wrong way, the prior still bounds every effect.
    sizes, axes = np.linalg.eigh(
        observed[:-1, :-1]
        - np.outer(observed[-1, :-1], observed[-1, :-1]) / max(observed[-1, -1], prior[-1])
    )
    return Effects(terms[:-1], axes / np.maximum(sizes, prior[0]) @ axes.T)
