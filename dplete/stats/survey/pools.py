"""What the series of one pool say of its mu, sigma, theta and kappa."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy.special import log_expit

from dplete.stats.numerics.arrays import Floats, Ints, chunks, distinct_rows, rows_by_code
from dplete.stats.removal.pooled import SIGMA_SCALE
from dplete.stats.survey.form import LOGITS, STEP, Form, exp_scaled, normal_rows

# Beyond this many series the grids, not the data, would limit what is known.
MOST_LEARNT_FROM = 1000
_STAGES = (40, 200, MOST_LEARNT_FROM)  # series; each stage narrows the grid for the next
_WHOLE_BOX = np.array([[-5.0, 4.0], [0.0, 3.2 * SIGMA_SCALE]])
_SIGMAS = 8
_ALIKE = 0.25  # the scale of sigma among stations that are fished alike
_NEGLIGIBLE = 11.0  # a fall in the log posterior
_SHIFT_STEP, _BLUR_STEP = 0.05, 0.1
BATCH_CELLS = 4000  # series x cases worked on at once


@dataclass(frozen=True)
class Survey:
    """Distinct series, each with a catch. `repeats` says how many rows have it."""

    catches: Ints
    passes: Ints
    repeats: Floats
    shift: Floats  # what the covariates add to logit p
    blur: Floats  # and how unsure that is

    def take(self, rows: Ints) -> "Survey":
        return Survey(*(values[rows] for values in vars(self).values()))

    def evenly(self, most: int) -> "Survey":
        """At most so many of the multi-pass series, from the smallest catch to the largest."""
        rows = np.flatnonzero(self.passes > 1)
        total = self.repeats[rows].sum()
        if total <= most:
            return self.take(rows)
        rows = rows[np.argsort(self.catches[rows].sum(axis=1), kind="stable")]
        picks = np.searchsorted(self.repeats[rows].cumsum(), (np.arange(most) + 0.5) * total / most)
        picked, repeats = np.unique(picks, return_counts=True)
        some = self.take(rows[picked])
        return Survey(some.catches, some.passes, repeats.astype(float), some.shift, some.blur)

    def through_covariates(self, values: Floats, back: bool = False) -> Floats:
        """From functions of a series' own logit p to those of an average series', or `back`."""
        if not (self.shift.any() or self.blur.any()):
            return values
        steps = np.rint(self.shift / _SHIFT_STEP), np.rint(self.blur / _BLUR_STEP)
        moved = np.empty_like(values)
        for rows in rows_by_code(distinct_rows(steps)[1]):
            matrix = _shifting(steps[0][rows[0]] * _SHIFT_STEP, steps[1][rows[0]] * _BLUR_STEP)
            moved[rows] = values[rows] @ (matrix if back else matrix.T)
        return moved


@lru_cache(maxsize=512)
def _shifting(shift: float, blur: float) -> Floats:
    return normal_rows(LOGITS + shift, max(blur, STEP / 2))


@dataclass
class Pool:
    """A grid of (mu, sigma) points for each case that is still alive."""

    form: Form
    cases: Ints
    mus: Floats
    sigmas: Floats
    log_likelihood: Floats  # cases x mus x sigmas
    priors: tuple[Floats, Floats] | None = None  # lent by other pools: thetas x mus, and kappas

    @cached_property
    def points(self) -> Floats:
        """Rows of mu and sigma."""
        return np.array(
            np.meshgrid(self.mus, np.maximum(self.sigmas, 0.7 * STEP), indexing="ij")
        ).reshape(2, -1)

    @cached_property
    def kernels(self) -> Floats:
        return normal_rows(*self.points)

    @property
    def log_prior_of_sigma(self) -> Floats:
        wide = -0.5 * (self.sigmas / SIGMA_SCALE) ** 2
        if self.form.borrows:
            return wide
        # Small catches say little of sigma, and a wide prior alone would raise every sum.
        return np.logaddexp(wide, np.log(SIGMA_SCALE / _ALIKE) - 0.5 * (self.sigmas / _ALIKE) ** 2)

    @property
    def own_priors(self) -> tuple[Floats, Floats]:
        logistic = np.exp(log_expit(self.mus) + log_expit(-self.mus))
        return self.form.theta_prior[:, None] * logistic, np.ones(len(self.form.kappas))

    def log_posterior(self) -> Floats:
        level, kappa = self.priors or self.own_priors
        prior = level[self.form.theta_of[self.cases]] * kappa[self.form.kappa_of[self.cases], None]
        return self.log_likelihood + np.log(prior)[:, :, None] + self.log_prior_of_sigma

    def posterior(self) -> Floats:
        """Cases x points."""
        weights = exp_scaled(self.log_posterior().reshape(len(self.cases), -1), axis=(0, 1))
        return weights / weights.sum()

    def margins(self, series: Survey, likelihoods: Floats) -> Floats:
        """The likelihood of each series at each case and point."""
        flat = series.through_covariates(likelihoods).reshape(-1, len(LOGITS))
        return (flat @ self.kernels.T).reshape(len(likelihoods), len(self.cases), -1)


def _on_grid(form: Form, cases: Ints, box: Floats, series: Survey) -> Pool:
    mus = int(np.clip((box[0, 1] - box[0, 0]) / 0.15, 16, 36))
    centres = (
        low + (high - low) * (np.arange(size) + 0.5) / size
        for (low, high), size in zip(box, (mus, _SIGMAS), strict=True)
    )
    pool = Pool(form, cases, next(centres), next(centres), np.zeros((len(cases), mus, _SIGMAS)))
    for rows in chunks(len(series.passes), BATCH_CELLS // len(cases)):
        some = series.take(rows)
        logs = np.log(pool.margins(some, form.likelihoods(some.catches, some.passes, cases)))
        pool.log_likelihood += np.tensordot(some.repeats, logs, 1).reshape(
            pool.log_likelihood.shape
        )
    return pool


def _narrowed(pool: Pool) -> tuple[Ints, Floats]:
    logs = pool.log_posterior()
    alive = logs > logs.max() - _NEGLIGIBLE
    box = []
    for values, others in ((pool.mus, (0, 2)), (pool.sigmas, (0, 1))):
        kept, cell = values[alive.any(axis=others)], values[1] - values[0]
        box.append([kept[0] - cell, kept[-1] + cell])
    return pool.cases[alive.any(axis=(1, 2))], np.clip(box, _WHOLE_BOX[:, :1], _WHOLE_BOX[:, 1:])


def fit_pool(form: Form, series: Survey) -> Pool:
    """The grid closes in on the posterior, which a large pool makes narrow."""
    informative = series.repeats[series.passes > 1].sum()
    cases, box = form.cases, _WHOLE_BOX
    for most in (*_STAGES, MOST_LEARNT_FROM):
        pool = _on_grid(form, cases, box, series.evenly(most))
        before, (cases, box) = box, _narrowed(pool)
        is_whole = most >= min(informative, MOST_LEARNT_FROM)
        if is_whole and np.ptp(box[0]) > 0.5 * np.ptp(before[0]):
            break
    kept = np.isin(pool.cases, cases)
    return Pool(form, cases, pool.mus, pool.sigmas, pool.log_likelihood[kept])
