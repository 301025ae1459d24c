"""Two-sample capture chances, logit-linear in covariates, with a normal effect per unit.

Given capture at all, the histories 10, 01 and 11 have odds e^a : e^b : e^(a+b), where a and b are
the logits of p1 and p2. The unit effect is integrated out by adaptive Gauss-Hermite quadrature, and
Louis' identity gives the exact curvature for Newton's steps.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import logsumexp

from dplete.stats.numerics.arrays import Bools, Floats, Ints, divide

_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(11)
_LOG_WEIGHTS = np.log(_WEIGHTS / _WEIGHTS.sum()) + _NODES**2 / 2
_MOST_STEPS = 60
SEPARATED = 15.0  # on the logit scale, per standard deviation of a covariate


@dataclass(frozen=True)
class Captures:
    """One row a unit and group, sorted by unit."""

    design: Floats
    first: Floats  # caught in the marking pass
    second: Floats  # caught in the recapture effort
    both: Floats
    unit: Ints

    @cached_property
    def animals(self) -> Floats:
        return self.first + self.second - self.both

    @cached_property
    def starts(self) -> Ints:
        return np.flatnonzero(np.diff(self.unit, prepend=-1))

    @cached_property
    def place(self) -> Ints:
        return np.cumsum(np.diff(self.unit, prepend=-1) != 0) - 1

    def take(self, rows: Bools | slice, terms: Bools | slice) -> "Captures":
        counts = (self.first[rows], self.second[rows], self.both[rows], self.unit[rows])
        return Captures(self.design[rows][:, terms], *counts)

    def per_unit(self, values: Floats) -> Floats:
        return np.add.reduceat(values, self.starts, axis=0)


@dataclass(frozen=True)
class Fitted:
    """Parameters: the coefficients of p1, those of p2, then the unit effect's spread."""

    parameters: Floats
    covariance: Floats
    log_likelihood: float
    converged: bool


def _moments(data: Captures, parameters: Floats, z: Floats) -> tuple[Floats, ...]:
    """For unit effects z (rows x nodes): log likelihood, two residuals, and their covariances."""
    fixed = data.design @ parameters[:-1].reshape(2, -1).T
    a, b = fixed[:, :1] + parameters[-1] * z, fixed[:, 1:] + parameters[-1] * z
    scale = np.logaddexp(np.logaddexp(a, b), a + b)
    only_first, only_second = np.exp(a - scale), np.exp(b - scale)
    first, second, animals = data.first[:, None], data.second[:, None], data.animals[:, None]
    return (
        first * a + second * b - animals * scale,
        first - animals * (1 - only_second),
        second - animals * (1 - only_first),
        animals * only_second * (1 - only_second),
        animals * only_first * (1 - only_first),
        -animals * only_first * only_second,
    )


def _nodes(data: Captures, parameters: Floats) -> tuple[Floats, Floats]:
    """Quadrature points about each unit's likeliest effect, and the logs of their weights."""
    sigma, mode = parameters[-1], np.zeros((len(data.starts), 1))
    most = 1 / max(abs(sigma), 1)
    for step in range(40):
        _, r1, r2, v1, v2, v12 = _moments(data, parameters, mode[data.place])
        curvature = 1 + sigma**2 * data.per_unit(v1 + v2 + 2 * v12)
        change = (sigma * data.per_unit(r1 + r2) - mode) / curvature
        mode += np.clip(change, -most / (1 + step / 8), most / (1 + step / 8))
        if np.abs(change).max() < 1e-7:
            break
    z = mode + _NODES / np.sqrt(curvature)
    return z, _LOG_WEIGHTS - z**2 / 2 - np.log(curvature) / 2


def _log_likelihood(data: Captures, parameters: Floats, z: Floats, log_weights: Floats) -> float:
    logs = data.per_unit(_moments(data, parameters, z[data.place])[0]) + log_weights
    return float(logsumexp(logs, axis=1).sum())


def _slopes(
    data: Captures, parameters: Floats, z: Floats, log_weights: Floats
) -> tuple[Floats, Floats]:
    """The gradient, and the observed information."""
    x, effect = data.design, z[data.place]
    logs, r1, r2, v1, v2, v12 = _moments(data, parameters, effect)
    logs = data.per_unit(logs) + log_weights
    posterior = np.exp(logs - logsumexp(logs, axis=1, keepdims=True))
    parts = [
        r1[:, :, None] * x[:, None],
        r2[:, :, None] * x[:, None],
        ((r1 + r2) * effect)[:, :, None],
    ]
    scores = data.per_unit(np.concatenate(parts, axis=2))
    mean_scores = (posterior[:, :, None] * scores).sum(axis=1)
    centred = ((scores - mean_scores[:, None]) * np.sqrt(posterior)[:, :, None]).reshape(
        -1, len(parameters)
    )
    ones = np.ones((len(x), 1))

    def block(left: Floats, variance: Floats, right: Floats) -> Floats:
        return left.T @ ((variance * posterior[data.place]).sum(axis=1)[:, None] * right)

    across, first, second = (
        block(x, v12, x),
        block(x, (v1 + v12) * effect, ones),
        block(x, (v2 + v12) * effect, ones),
    )
    complete = np.block(
        [
            [block(x, v1, x), across, first],
            [across, block(x, v2, x), second],
            [first.T, second.T, block(ones, (v1 + v2 + 2 * v12) * effect**2, ones)],
        ]
    )
    return mean_scores.sum(axis=0), complete - centred.T @ centred


def fit(data: Captures, start: Floats | None = None) -> Fitted:
    """Maximum likelihood. The covariates should be standardised."""
    parameters = np.zeros(2 * data.design.shape[1] + 1) if start is None else start.copy()
    parameters[-1] = max(abs(parameters[-1]), 0.3)  # 0 is a stationary point whatever the data
    converged = False
    for _ in range(_MOST_STEPS):
        nodes = _nodes(data, parameters)
        height = _log_likelihood(data, parameters, *nodes)
        gradient, information = _slopes(data, parameters, *nodes)
        sizes, axes = np.linalg.eigh(information)
        covariance = axes / np.maximum(np.abs(sizes), 1e-10) @ axes.T
        step = covariance @ gradient
        if converged := bool(gradient @ step < 1e-8 and sizes[0] > -1e-6):
            break
        step /= max(np.abs(step).max() / 2, 1)
        for _ in range(20):
            if _log_likelihood(data, parameters + step, *nodes) >= height:
                break
            step /= 2
        parameters += step
    parameters[-1] = abs(parameters[-1])
    return Fitted(parameters, covariance, height, converged)


def aicc(log_likelihood: Floats, parameters: Floats, observations: float) -> Floats:
    spare = np.maximum(observations - parameters - 1, 0)
    return (
        -2 * log_likelihood
        + 2 * parameters
        + divide(2 * parameters * (parameters + 1), spare, np.inf)
    )


def akaike_weights(criteria: Floats) -> Floats:
    weights = np.exp((criteria.min() - criteria) / 2)
    return weights / weights.sum()
