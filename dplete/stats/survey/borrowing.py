"""Lends each pool a prior learnt from the others, which is all that a rare species has to go by.

A pool has the community's theta with some chance, and else one of its own; the same for kappa. Its
mu is normal about the community's, unless it is an odd one out. The community's values are
integrated out, and a pool's own catches never enter its prior.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit

from dplete.stats.numerics.arrays import Floats
from dplete.stats.survey.form import exp_scaled
from dplete.stats.survey.pools import Pool

_SHARING = np.array([0.3, 0.7, 0.95])  # the chance of having the community's theta or kappa
_CENTRES, _SPREADS = (
    grid.ravel() for grid in np.meshgrid(np.arange(-4, 3.1, 0.15), [0.2, 0.4, 0.7, 1.1])
)
_ODD_ONE_OUT = 0.05


def _logistic(mus: Floats) -> Floats:
    return expit(mus) * expit(-mus)


def _shared_or_own(prior: Floats) -> tuple[Floats, Floats]:
    """A pool's chances under each state of the community, and the prior of those states."""
    same = np.eye(len(prior))
    chances = np.vstack([sharing * same + (1 - sharing) * prior for sharing in _SHARING])
    return chances, np.tile(prior, len(_SHARING))


def _about_the_centre(mus: Floats) -> Floats:
    normal = np.exp(-0.5 * ((mus - _CENTRES[:, None]) / _SPREADS[:, None]) ** 2)
    normal /= np.sqrt(2 * np.pi) * _SPREADS[:, None]
    return (1 - _ODD_ONE_OUT) * normal + _ODD_ONE_OUT * _logistic(mus)


def _by_the_others(margins: Sequence[Floats], prior: Floats) -> list[Floats]:
    """For each pool, the posterior of the community's state from all pools but that one."""
    logs = [np.log(margin) for margin in margins]
    together = np.log(prior) + sum(logs)
    return [exp_scaled((together - own).ravel()).reshape(prior.shape) for own in logs]


def _over_sigma(pool: Pool) -> Floats:
    """The pool's likelihood for thetas x kappas x mus."""
    form, logs = pool.form, pool.log_likelihood + pool.log_prior_of_sigma
    found = np.zeros((len(form.cases), len(pool.mus)))
    found[pool.cases] = np.exp(logs - logs.max()).sum(axis=2)
    return found.reshape(len(form.thetas), len(form.kappas), -1)


def lend_priors(pools: Sequence[Pool]) -> None:
    form, likelihoods = pools[0].form, list(map(_over_sigma, pools))
    chances, prior = _shared_or_own(np.full(len(form.kappas), 1 / len(form.kappas)))
    margins = [
        chances @ np.einsum("tkm,tm->k", likelihood, pool.own_priors[0])
        for pool, likelihood in zip(pools, likelihoods, strict=True)
    ]
    kappas = [states @ chances for states in _by_the_others(margins, prior)]
    chances, prior = _shared_or_own(form.theta_prior)
    margins = [
        chances @ np.einsum("tkm,k->tm", likelihood, kappa) @ _about_the_centre(pool.mus).T
        for pool, likelihood, kappa in zip(pools, likelihoods, kappas, strict=True)
    ]
    community = _by_the_others(margins, prior[:, None] * _logistic(_CENTRES))
    for pool, states, kappa in zip(pools, community, kappas, strict=True):
        pool.priors = chances.T @ states @ _about_the_centre(pool.mus), kappa
