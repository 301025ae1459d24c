"""Adds up joint draws (series x draws), and reads estimates and limits off them."""

import numpy as np
from scipy import sparse
from scipy.special import stdtrit

from dplete.stats.numerics.arrays import Floats, Ints, divide
from dplete.stats.numerics.intervals import tail_shares
from dplete.stats.numerics.special import critical_value

_WIDEST = 12.0  # the log of the most that units not sampled may exceed the others by


def added(draws: Floats, group: Ints, groups: int, weights: Floats | None = None) -> Floats:
    """Groups x draws. A series of group -1 is in no sum."""
    rows = np.flatnonzero(group >= 0)
    factors = np.ones(len(rows)) if weights is None else weights[rows]
    adding = sparse.csr_array(
        (factors.astype(draws.dtype), (group[rows], rows)), (groups, len(draws))
    )
    return np.asarray(adding @ draws)


def summary(draws: Floats, level: float) -> dict[str, Floats]:
    """The median and the limits. The variance may be infinite, so se is from the central 95%."""
    shares = np.array([0.5, *tail_shares(level), *tail_shares(0.95)])
    places = np.rint(shares * (draws.shape[-1] - 1)).astype(int)
    median, lower, upper, *central = np.moveaxis(np.sort(draws)[..., places], -1, 0).astype(float)
    se = (central[1] - central[0]) / (2 * critical_value(0.95))
    return {"estimate": median, "se": se, "lower": lower, "upper": upper}


def with_unsampled(
    sums: Floats,
    squares: Floats,
    animals: Floats,
    sampled: Floats,
    units: Floats,
    random: np.random.RandomState,
) -> Floats:
    """Totals (species x strata x draws), from the sums of y and y^2 over the u sampled of U units.

    The others hold (U - u) mean exp(t cv sqrt(1/u + 1/(U - u))), with t on u - 1 degrees. The cv is
    at least Poisson's for that many `animals`, since a few units can be alike by chance.
    """
    count, rest = np.maximum(sampled, 1)[:, None], (units - sampled)[:, None]
    mean = sums / count
    spread = divide(np.maximum(squares - sums * mean, 0), (count - 1) * mean**2, 0.0)
    variation = np.sqrt(np.maximum(spread, divide(count, animals, 0.0)))
    shares = (random.random_sample((len(units), sums.shape[-1])).argsort() + 0.5) / sums.shape[-1]
    t = np.where(count > 1, stdtrit(np.maximum(count - 1, 1), shares), 0)
    error = t * variation * np.sqrt(1 / count + divide(1, rest, 0.0))
    return sums + rest * mean * np.exp(np.minimum(error, _WIDEST))


def of_independent_parts(parts: dict[str, Floats], group: Ints, groups: int) -> dict[str, Floats]:
    """For estimates made one by one: the distances to the limits add as squares, as errors do."""

    def root_of_squares(values: Floats) -> Floats:
        return np.sqrt(np.bincount(group, values**2, groups))

    estimate = np.bincount(group, parts["estimate"], groups)
    return {
        "estimate": estimate,
        "se": root_of_squares(parts["se"]),
        "lower": estimate - root_of_squares(parts["estimate"] - parts["lower"]),
        "upper": estimate + root_of_squares(parts["upper"] - parts["estimate"]),
    }
