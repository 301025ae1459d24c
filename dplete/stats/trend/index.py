"""log E[abundance of site s in period t] = log exposure + a_s + b_t, by quasi-Poisson."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from dplete.stats.numerics.arrays import Bools, Floats, Ints, divide
from dplete.stats.numerics.special import critical_value

_STEPS = 100


@dataclass(frozen=True)
class Index:
    """One value a period; NaN in one that was not fished."""

    mean: Floats  # over all sites, per unit of exposure
    lower: Floats
    upper: Floats
    sites: Ints
    is_linked: Bools  # shared sites tie it to the other periods
    logs: Floats  # of the mean, where it can be compared with the others
    least_variance: Floats  # of that log, by Poisson


def _linked(amounts: Floats, exposure: Floats) -> Bools:
    """The largest set of periods whose ratios are finite.

    t leads to u if a site with a catch in t was fished in u; the set is strongly connected.
    """
    leads = sparse.csr_array((amounts > 0).T * 1.0 @ (exposure > 0))
    part = connected_components(leads, connection="strong")[1]
    has_catch = amounts.any(axis=0)
    return has_catch & (part == np.bincount(part, has_catch).argmax())


def _fit(amounts: Floats, exposure: Floats) -> tuple[Floats, Floats, Floats]:
    """exp a, exp b, and the inverse information of b. Newton's steps, with a profiled out."""
    of_sites, of_periods = amounts.sum(axis=1), amounts.sum(axis=0)
    logs = np.zeros(len(of_periods))
    for _ in range(_STEPS):
        sites = divide(of_sites, exposure @ np.exp(logs), 0.0)
        fitted = sites[:, None] * exposure * np.exp(logs)
        information = np.diag(fitted.sum(axis=0)) - fitted.T @ divide(
            fitted, of_sites[:, None], 0.0
        )
        # Only differences of b matter, so a constant makes the matrix regular and changes none.
        inverse = np.linalg.inv(information + of_periods.mean() / len(logs))
        step = inverse @ (of_periods - fitted.sum(axis=0))
        if np.abs(step).max() < 1e-10:
            break
        logs += step / max(1, np.abs(step).max())
    return sites, np.exp(logs), inverse


def index_of(
    site: Ints,
    period: Ints,
    amount: Floats,
    exposure: Floats,
    error: Floats,
    animal: float,
    level: float,
) -> Index:
    """From one value a visit.

    `error` is the variance of the log of each period's summed estimates, and `animal` the amount
    that one animal makes.
    """
    shape = (site.max() + 1, len(error))
    amounts, fished = (
        np.bincount(site * shape[1] + period, values, shape[0] * shape[1]).reshape(shape)
        for values in (amount, exposure)
    )
    linked, totals = _linked(amounts, fished), amounts.sum(axis=0)
    # A period that stands alone keeps the plain mean of its own sites.
    mean, logs, least = divide(totals, fished.sum(axis=0)), *np.full((2, shape[1]), np.nan)
    variance, degrees, dispersion, tied = np.full(shape[1], np.nan), 1e9, animal, linked.copy()
    upper_of_none = np.full(shape[1], np.nan)
    if linked.any():
        levels, effects, inverse = _fit(amounts[:, linked], fished[:, linked])
        known = fished[:, linked].any(axis=1) | (fished.any(axis=1) & ~amounts.any(axis=1))
        typical, count = levels[known].mean(), known.sum()
        mean[linked] = typical * effects
        expected = levels[site] * exposure * _spread(effects, linked)[period]
        telling = expected > 0
        spare = telling.sum() - np.count_nonzero(levels) - linked.sum() + 1
        if spare > 0:
            pearson = ((amount - expected)[telling] ** 2 / expected[telling]).sum()
            dispersion = max(pearson / spare, animal)
        weights = divide(fished[:, linked] * effects, (fished[:, linked] @ effects)[:, None], 0.0)
        slopes = np.eye(len(effects)) - levels @ weights / levels.sum()
        of_effects = ((slopes @ inverse) * slopes).sum(axis=1)
        of_sites = levels[known].var(ddof=1) / count / typical**2 if count > 1 else 0
        variance[linked] = dispersion * of_effects + of_sites + error[linked]
        degrees = count - 1 if count > 1 else degrees
        # A period with no catch counts in a trend as half a clump: the amount that the dispersion
        # says is caught at a time, which for Poisson counts is one animal.
        per_clump = divide(dispersion * typical, levels @ fished)
        is_empty = (totals == 0) & (per_clump > 0)
        upper_of_none[is_empty] = -np.log((1 - level) / 2) * per_clump[is_empty]
        tied |= is_empty
        is_empty &= per_clump / 2 < np.median(mean[linked])
        logs[linked], logs[is_empty] = np.log(mean[linked]), np.log(per_clump[is_empty] / 2)
        least[linked], least[is_empty] = animal / totals[linked], 2.0
    factor = np.exp(np.minimum(critical_value(level, np.array(degrees)) * np.sqrt(variance), 50))
    return Index(
        mean,
        np.where(upper_of_none > 0, 0, mean / factor),
        np.where(upper_of_none > 0, upper_of_none, mean * factor),
        (fished > 0).sum(axis=0),
        tied,
        logs,
        least,
    )


def _spread(values: Floats, among: Bools) -> Floats:
    found = np.zeros(len(among))
    found[among] = values
    return found
