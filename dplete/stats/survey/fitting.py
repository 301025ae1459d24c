"""Fits the model to a survey: every pool, what they lend each other, and the covariates."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from dplete.stats.numerics.arrays import Floats, Ints, Tracker, distinct_rows, rows_by_code
from dplete.stats.survey.borrowing import lend_priors
from dplete.stats.survey.effects import Effects, fit_effects
from dplete.stats.survey.form import Form
from dplete.stats.survey.pools import Pool, Survey, fit_pool

_ROUNDS = 3  # of fitting the pools and the effects in turn


@dataclass(frozen=True)
class Covariates:
    """One row a series; standardised, with 0 where a value is missing."""

    design: Floats
    missing: Floats  # how much of each term is unknown, from 0 to 1


@dataclass(frozen=True)
class FittedPool:
    rows: Ints  # of the catches given, in a fixed order
    place: Ints  # of each of them in `series`
    series: Survey
    pool: Pool
    leverage: Floats  # each row's covariates, less the mean of those that the pool learnt from


@dataclass(frozen=True)
class SurveyFit:
    pools: list[FittedPool]  # only those that can be estimated
    effects: Effects | None


def _distinct(catches: Ints, passes: Ints, shift: Floats, blur: Floats) -> tuple[Survey, Ints]:
    shift, blur = np.round(shift * 20) / 20, np.round(blur, 1)
    first, place = distinct_rows(
        [passes, *catches.T, *([shift, blur] if shift.any() or blur.any() else [])]
    )
    repeats = np.bincount(place).astype(float)
    return Survey(catches[first], passes[first], repeats, shift[first], blur[first]), place


def _fit_pools(
    form: Form,
    catches: Ints,
    passes: Ints,
    members: Iterable[Ints],
    covariates: Covariates,
    effects: Effects,
) -> list[FittedPool]:
    found = []
    for rows in members:
        design, telling = covariates.design[rows], passes[rows] > 1
        leverage = design - (design[telling].mean(axis=0) if telling.any() else 0)
        variance = ((leverage @ effects.covariance) * leverage).sum(axis=1)
        variance += covariates.missing[rows] @ effects.values**2
        series, place = _distinct(
            catches[rows], passes[rows], design @ effects.values, np.sqrt(variance)
        )
        found.append(FittedPool(rows, place, series, fit_pool(form, series), leverage))
    if form.borrows and len(found) > 1:
        lend_priors([one.pool for one in found])
    return found


def fit_survey(
    form: Form,
    catches: Ints,
    passes: Ints,
    pools: Ints,
    covariates: Covariates | None = None,
    track: Tracker = iter,
) -> SurveyFit:
    """Series with the same code in `pools` share their mu, sigma, theta and kappa."""
    usable = np.flatnonzero((passes > 0) & catches.any(axis=1))
    members = [usable[rows] for rows in rows_by_code(pools[usable])]
    telling = [rows for rows in members if passes[rows].max() > 1]
    if not telling:
        return SurveyFit([], None)
    members = members if form.borrows else telling
    given = covariates or Covariates(np.zeros((len(passes), 0)), np.zeros((len(passes), 0)))
    terms = given.design.shape[1]
    effects = Effects(np.zeros(terms), np.zeros((terms, terms)))
    several = [rows[passes[rows] > 1] for rows in telling]
    for _ in range(_ROUNDS if terms else 0):
        fitted = _fit_pools(form, catches, passes, track(several), given, effects)
        surveys = [one.series.take(one.place) for one in fitted]
        surveys = [
            Survey(one.catches, one.passes, np.ones(len(one.passes)), one.shift, one.blur)
            for one in surveys
        ]
        designs = [given.design[rows] for rows in several]
        effects = fit_effects([one.pool for one in fitted], surveys, designs, effects.values)
    return SurveyFit(
        _fit_pools(form, catches, passes, track(members), given, effects),
        effects if terms else None,
    )
