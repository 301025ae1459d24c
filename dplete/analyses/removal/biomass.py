"""The mean weight of each series' animals, with missing weights filled in from length."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import counted
from dplete.core.tables import Animals, CatchTable
from dplete.stats.numerics.arrays import Floats, Ints, divide

ENOUGH_AT_STATION = 10  # weighed fish, for a station's own length-weight line
ENOUGH_IN_ALL = 3
# A line through fish of nearly one length, or far from the usual cube, would give wild weights.
_LEAST_SPREAD = 0.02  # standard deviation of ln length
_STEEPEST = 6


def _from_length(animals: Animals, group: Ints, least: int) -> Floats:
    """Weights read off the line of ln weight on ln length, fitted in each group."""
    x, y = np.log(animals.length), np.log(animals.weight)
    paired = ~np.isnan(x + y)
    groups = int(group.max(initial=0)) + 1
    size = np.bincount(group[paired], minlength=groups)

    def mean(values: Floats) -> Floats:
        return divide(np.bincount(group[paired], values[paired], groups), size)

    x, y_mean = x - mean(x)[group], mean(y)
    spread = mean(x**2)
    slope = divide(mean(x * y), np.where((size >= least) & (spread > _LEAST_SPREAD**2), spread, 0))
    slope[(slope <= 0) | (slope > _STEEPEST)] = np.nan
    return np.exp(y_mean[group] + slope[group] * x)


def _mean_by(group: Ints, count: Floats, weight: Floats, groups: int) -> Floats:
    known = ~np.isnan(weight)
    return divide(
        np.bincount(group[known], (count * weight)[known], groups),
        np.bincount(group[known], count[known], groups),
    )


def mean_weights(table: CatchTable) -> Floats | None:
    """In g; NaN for a series whose kind was never weighed. Biomass is this times N."""
    animals = table.animals
    if animals is None or not animals.has_weights:
        return None
    weight = animals.weight
    unweighed = np.isnan(weight)
    if unweighed.any():
        for roles, least in (
            (("station", "species"), ENOUGH_AT_STATION),
            (("species",), ENOUGH_IN_ALL),
        ):
            group = table.groups(*roles, natural=False)[1][animals.series]
            weight = np.where(np.isnan(weight), _from_length(animals, group, least), weight)
        from_length, neither = (
            int(animals.count[rows].sum())
            for rows in (unweighed & ~np.isnan(weight), np.isnan(weight))
        )
        notes.note(
            f"{counted(from_length + neither, 'animal')} had no weight: {from_length:,} filled from"
            " length"
            + (
                f", and {neither:,} given the mean weight of their kind, if it has one."
                if neither
                else "."
            )
        )
    means = _mean_by(animals.series, animals.count, weight, len(table))
    for roles in (("species", "group"), ("species",)) if np.isnan(means).any() else ():
        kind = table.groups(*roles, natural=False)[1]
        of_kind = _mean_by(kind[animals.series], animals.count, weight, len(table))[kind]
        means = np.where(np.isnan(means), of_kind, means)
    return means


def biomass(estimate: Floats, mean_weight: Floats) -> Floats:
    """Weight caught + mean weight x (N - T), which is mean weight x N."""
    return np.where(estimate == 0, 0.0, estimate * mean_weight)


def weights_where_caught(table: CatchTable, weights: Floats | None) -> Floats | None:
    """A series with no catch adds no biomass to a sum, even if its weight is unknown."""
    return None if weights is None else np.where(table.catches.any(axis=1), weights, 0)
