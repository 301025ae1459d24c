"""One abundance for each series, for the analyses that add series up."""

from dataclasses import dataclass

import numpy as np

from dplete.analyses.removal.biomass import biomass, mean_weights
from dplete.analyses.removal.populations import one_method
from dplete.core import notes
from dplete.core.options.estimating import EstimateOptions
from dplete.core.phrases import counted, listed
from dplete.core.tables import CatchTable
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows

_LARGE_SHARE = 0.2


@dataclass(frozen=True)
class Abundances:
    number: Floats  # the estimate, or the catch where there is none
    variance: Floats
    p: Floats
    as_caught: Bools
    no_depletion: Bools


def abundances(table: CatchTable, options: EstimateOptions) -> Abundances:
    caught, unknown = table.catches.sum(axis=1, dtype=float), np.full(len(table), np.nan)
    estimate, se, p = (
        np.where(table.hidden, 0, table.values.get(name, unknown))
        for name in ("estimate", "se", "p")
    )
    no_depletion = table.values.get("no-depletion", unknown) > 0
    fresh = table.values.get("estimated", unknown) != 1
    if fresh.any() or options.pool or options.catchability is not None:
        # The limits are not wanted here, and the normal ones cost nothing.
        cheap = (
            options
            if options.methods[0] in ("pooled", "known-p")
            else options.but(interval="normal")
        )
        found = one_method(table, cheap)
        fresh |= options.pool or options.catchability is not None
        estimate, se, p = (
            np.where(fresh, found[name], old)
            for name, old in (("estimate", estimate), ("se", se), ("p", p))
        )
        no_depletion = np.where(fresh, found.flagged("no-depletion"), no_depletion)
    elif options.method:
        notes.warn(
            "The input already holds estimates, which are used as they are; --method was not"
            " applied."
        )
    as_caught = np.isnan(estimate) & (caught > 0)
    if (one_pass := as_caught & (table.passes == 1)).any():
        notes.note(f"One-pass rows ({int(one_pass.sum()):,}) count as caught, not as estimates.")
    if (others := as_caught & (table.passes != 1)).any():
        notes.warn(
            f"Rows with no estimate ({int(others.sum()):,}) count as caught, which is too few."
        )
    number = np.where(np.isnan(estimate), caught, estimate)
    share = number[no_depletion].sum() / max(number.sum(), 1)
    if share > _LARGE_SHARE and not options.pool:
        notes.warn(
            f"Rows flagged no-depletion hold {share:.0%} of the total, and their estimates rest on "
            "the prior. Check whether the conclusion stands with --pool, or on the catches alone."
        )
    return Abundances(
        number, np.where(as_caught | (number == 0), 0, se**2), p, as_caught, no_depletion
    )


def series_biomass(table: CatchTable, number: Floats) -> Floats | None:
    if "biomass" in table.values:
        return np.where(number == 0, 0.0, table.values["biomass"])
    weights = mean_weights(table)
    return None if weights is None else biomass(number, weights)


def abundance_of(kind: str, table: CatchTable, options: EstimateOptions) -> Floats:
    if kind == "caught":
        return table.catches.sum(axis=1, dtype=float)
    number = abundances(table, options).number
    if kind == "estimate":
        return number
    grams = series_biomass(table, number)
    if grams is None:
        raise table.error(
            "there are no weights, so there is no biomass.",
            "Name their column with --column weight=HEADER.",
        )
    if (unweighed := np.flatnonzero(np.isnan(grams))).size:
        notes.warn(
            "Left out for want of any weight:"
            f" {listed(dict.fromkeys(table.describe(unweighed, 'species')))}."
        )
    return np.nan_to_num(grams)


def sampled_rows(table: CatchTable) -> Ints:
    """The rows that hold a record. A station with none was not sampled, and is no empty sample."""
    known = table.recorded | ~np.isnan(table.values.get("estimate", np.nan))
    if not known.any():
        raise table.error(
            "no row has a catch.",
            "Check which columns were read as the catches.",
        )
    if not known.all():
        notes.warn(
            f"{counted(int((~known).sum()), 'row')} with no catch recorded left out"
            f" ({table.origins.place(~known)})."
        )
    return np.flatnonzero(known)


def summed(station: Ints, species: Ints, values: Floats) -> tuple[Ints, Ints, Floats]:
    """One positive record for each station and species, sorted by both."""
    present = values > 0
    first, place = distinct_rows([station[present], species[present]])
    order = np.lexsort((values[present], place))  # a fixed order of addition, whatever the file's
    return (
        station[present][first],
        species[present][first],
        np.bincount(place[order], values[present][order]),
    )


def regroup(codes: Ints, rows: Ints) -> tuple[Ints, Ints]:
    """Among `rows`: the first row of each code, and each row's code counted from 0."""
    first, place = distinct_rows([codes[rows]])
    return rows[first], place
