"""From the series of sampled units to totals, by joint draws or from estimates made one by one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from dplete.analyses.removal.abundance import (
    Abundances,
    abundances,
    series_biomass,
    warn_if_sums_run_low,
)
from dplete.analyses.removal.biomass import mean_weights, weights_where_caught
from dplete.analyses.removal.joint import checked_draws, rise
from dplete.core import notes
from dplete.core.options.estimating import EstimateOptions
from dplete.core.tables import CatchTable
from dplete.stats.numerics.arrays import Bools, Floats, Ints, divide, rows_by_code
from dplete.stats.numerics.draws import frozen_generator
from dplete.stats.removal.strata import expand
from dplete.stats.survey import sums


@dataclass(frozen=True)
class Design:
    """A record is a species in a unit, and a cell a species in a stratum."""

    rows: Ints
    record: Ints  # of each row
    cell: Ints  # of each record
    species: int
    sampled: Floats
    units: Floats
    per_stratum: bool

    def sums(self, values: Floats, power: int = 1) -> Floats:
        """Species x strata, of a value that each series of the table has."""
        records = np.bincount(self.record, values[self.rows]) ** power
        return np.bincount(self.cell, records, self.species * len(self.units)).reshape(
            self.species, -1
        )

    def gathered(self, values: Floats) -> Floats:
        """Strata that were not sampled stay empty as parts, and are left out of the whole."""
        values = np.broadcast_to(values, (self.species, len(self.units)))
        if self.per_stratum:
            return np.where(self.sampled == 0, np.nan, values)
        return values[:, self.sampled > 0].sum(axis=1, keepdims=True)


@dataclass(frozen=True)
class Expansion:
    totals: Callable[[Design, Floats], dict[str, Floats]]  # of each series' N times a factor
    not_falling: Callable[[Design], Bools]
    as_caught: Bools
    weights: Floats | None


def _by_draws(
    draws: Floats, options: EstimateOptions, design: Design, factors: Floats
) -> dict[str, Floats]:
    strata = len(design.units)
    first, second, animals = np.zeros((3, design.species, strata, draws.shape[1]))
    species, stratum = np.divmod(design.cell, strata)
    for members in rows_by_code(species[design.record]):  # a species at a time, to spare memory
        rows, at = design.rows[members], species[design.record[members[0]]]
        records, record = np.unique(design.record[members], return_inverse=True)
        values = sums.added(draws[rows], record, len(records), factors[rows]).astype(float)
        first[at], second[at] = (
            sums.added(one, stratum[records], strata) for one in (values, values**2)
        )
        animals[at] = sums.added(draws[rows], stratum[records][record], strata)
    totals = sums.with_unsampled(
        first,
        second,
        animals,
        design.sampled,
        design.units,
        frozen_generator(options.seed + 1),
    )
    found = sums.summary(
        totals if design.per_stratum else totals.sum(axis=1, keepdims=True), options.level
    )
    is_single = (design.sampled == 1) & (design.units > 1)
    unknown = design.gathered(is_single & (animals[:, :, 0] > 0)) > 0
    return found | {
        name: np.where(unknown, np.nan, found[name]) for name in ("se", "lower", "upper")
    }


def _by_formula(
    found: Abundances, level: float, design: Design, factors: Floats
) -> dict[str, Floats]:
    values = found.number * factors
    parts = expand(
        design.sums(values),
        design.sums(values, 2),
        design.sums(found.variance * factors**2),
        np.maximum(design.sampled, 1),
        design.units,
    )
    whole = parts if design.per_stratum else parts.summed()
    lower, upper = whole.limits(level, design.gathered(design.sums(found.caught * factors)))
    return {
        "estimate": whole.estimate,
        "se": np.sqrt(whole.variance),
        "lower": lower,
        "upper": upper,
    }


def expansion_of(table: CatchTable, options: EstimateOptions) -> Expansion:
    if options.is_joint:
        joint, rises = checked_draws(table, options), rise(table)
        telling, weights = (table.passes > 1) * table.catches.sum(axis=1), mean_weights(table)

        def not_falling(design: Design) -> Bools:
            """All strata learn catchability together, so they are judged together."""
            rising, caught = (
                design.sums(one).sum(axis=1, keepdims=True) for one in (rises, telling)
            )
            return design.gathered((rising >= 0) & (caught > 0)) > 0

        known = weights_where_caught(table, weights)
        return Expansion(
            partial(_by_draws, joint.draws, options), not_falling, joint.as_caught, known
        )
    found = abundances(table, options)
    warn_if_sums_run_low(table, options, found.number)
    if "estimated" in table.values and options.catchability is None:
        notes.note(
            "The input's own estimates were added up as if their errors were independent. For"
            " limits that carry a shared catchability, give --pool or --method survey."
        )
    grams = series_biomass(table, found.number)
    return Expansion(
        partial(_by_formula, found, options.level),
        lambda design: design.gathered(design.sums(found.no_depletion * 1.0)) > 0,
        found.as_caught,
        None if grams is None else divide(grams, found.number, 0.0),
    )
