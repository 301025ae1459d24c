"""The Jolly-Seber model of an open population, bias corrected (Jolly 1965; Seber 1965)."""

import numpy as np

from dplete.stats.numerics.arrays import Floats, divide
from dplete.stats.numerics.intervals import lognormal_limits


def fit(
    caught: Floats,
    recaptured: Floats,
    released: Floats,
    seen_later: Floats,
    missed: Floats,
    last: Floats,
    level: float,
) -> dict[str, Floats]:
    """One value an occasion; series stand one after another, and `last` marks where each ends.

    `seen_later` counts those released on the occasion and caught again; `missed`, those caught
    before and after it but not on it.
    """
    first = np.roll(last, 1)

    def following(values: Floats) -> Floats:
        return np.where(last, np.nan, np.roll(values, -1))

    # With nothing caught, the formula would give only the animals known to be alive.
    marked = (released + 1) * missed / (seen_later + 1) + recaptured
    marked = np.where(last | (caught == 0), np.nan, marked)
    size = np.where(first, np.nan, (caught + 1) * marked / (recaptured + 1))
    at_large = marked - recaptured + released
    return_error = divide(1, seen_later) - divide(1, released)
    size_variance = (
        size
        * (size - caught)
        * (divide(at_large, marked) * return_error + divide(size - marked, size * recaptured))
    )
    survival = divide(following(marked), at_large)
    later_error = divide((marked - recaptured) * at_large, marked**2) * return_error
    survival_variance = survival**2 * (
        following(later_error) + divide(marked - recaptured, at_large) * return_error
    ) + divide(survival * np.maximum(1 - survival, 0), at_large)
    se = np.sqrt(np.where(size_variance >= 0, size_variance, np.nan))
    lower, upper = lognormal_limits(size, se, caught, level)
    return {
        "estimate": size,
        "se": se,
        "lower": lower,
        "upper": upper,
        "marked": np.where(first, np.nan, marked),
        "survival": survival,
        "survival_se": np.sqrt(np.maximum(survival_variance, 0)),
        "recruits": following(size) - survival * (size - caught + released),
    }
