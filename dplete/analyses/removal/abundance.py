"""One abundance for each series, for the analyses that add series up."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from dplete.analyses.removal.biomass import biomass, mean_weights
from dplete.analyses.removal.populations import one_method, settings_of
from dplete.core import notes
from dplete.core.options.estimating import EstimateOptions
from dplete.core.phrases import counted, listed
from dplete.core.tables import CatchTable
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows, summed_rows
from dplete.stats.removal.estimates import by_method

if TYPE_CHECKING:
    from dplete.analyses.removal.survey import SurveyModel

_LARGE_SHARE = 0.2
_GUESSED_SHARE = 0.1  # of a sum, uncaught in series whose catches do not fall
_RUNS_LOW, _ENOUGH_TO_TELL = 0.9, 30


@dataclass(frozen=True)
class Abundances:
    number: Floats  # the estimate, or the catch where there is none
    variance: Floats
    p: Floats
    as_caught: Bools
    no_depletion: Bools
    caught: Floats
    model: "SurveyModel | None" = None

    def flags_of_sums(self, rows: Ints, group: Ints, groups: int) -> dict[str, Bools]:
        """For sums over these rows: which rest on catches that do not fall, or lack an estimate."""
        guessed = np.bincount(
            group, ((self.number - self.caught) * self.no_depletion)[rows], groups
        )
        whole = np.bincount(group, self.number[rows], groups)
        return {
            "no-catch": whole == 0,
            "no-depletion": guessed > _GUESSED_SHARE * whole,
            "incomplete": np.bincount(group, self.as_caught[rows], groups) > 0,
        }


def say_what_stands_as_caught(table: CatchTable, as_caught: Bools) -> None:
    if (one_pass := as_caught & (table.passes == 1)).any():
        notes.note(f"One-pass rows ({int(one_pass.sum()):,}) count as caught, not as estimates.")
    if (others := as_caught & (table.passes != 1)).any():
        notes.warn(
            f"Rows with no estimate ({int(others.sum()):,}) count as caught, which is too few."
        )


def warn_if_sums_run_low(table: CatchTable, options: EstimateOptions, number: Floats) -> None:
    """Compares each species' summed estimates with the estimate from its summed catches."""
    rows = np.flatnonzero((table.passes > 1) & table.catches.any(axis=1))
    if options.catchability is not None or not len(rows) or table.catches.dtype.kind == "f":
        return
    first, kind = distinct_rows(
        [table.groups("by", "species", "group")[1][rows], table.passes[rows]]
    )
    catches = summed_rows(table.catches[rows], kind)
    settings = settings_of(EstimateOptions(interval="normal"))
    together = by_method(
        "carle-strub", catches.astype(np.int64), table.passes[rows[first]], None, settings
    )
    owners, species = regroup(table.groups("by", "species")[1], rows)
    pooled, apart = (
        np.bincount(species[first], together.numbers["estimate"]),
        np.bincount(species, number[rows]),
    )
    is_low = (apart < _RUNS_LOW * pooled) & (
        np.bincount(species[first], together.caught) >= _ENOUGH_TO_TELL
    )
    if is_low.any():
        shares = 1 - apart[is_low] / pooled[is_low]
        names = table.describe(owners[is_low], "by", "species")
        parts = [f"{share:.0%} for {name}" for name, share in zip(names, shares, strict=True)]
        notes.warn(
            "Small catches estimated one by one run low. Their sum is under what the summed catches"
            " give, by"
            f" {listed(parts, 6)}."
            " Give --pool in place of the method."
        )


def abundances(table: CatchTable, options: EstimateOptions) -> Abundances:
    caught, unknown = table.catches.sum(axis=1, dtype=float), np.full(len(table), np.nan)
    estimate, se, p = (
        np.where(table.hidden, 0, table.values.get(name, unknown))
        for name in ("estimate", "se", "p")
    )
    no_depletion = table.values.get("no-depletion", unknown) > 0
    fresh = table.values.get("estimated", unknown) != 1
    anew = options.is_joint or options.catchability is not None
    model = None
    if fresh.any() or anew:
        # The limits are not wanted here, and the normal ones cost nothing.
        cheap = (
            options
            if options.methods[0] in ("pooled", "known-p", "survey")
            else options.but(interval="normal")
        )
        found = one_method(table, cheap)
        fresh, model = fresh | anew, found.model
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
    say_what_stands_as_caught(table, as_caught)
    number = np.where(np.isnan(estimate), caught, estimate)
    share = number[no_depletion].sum() / max(number.sum(), 1)
    if share > _LARGE_SHARE and not options.is_joint:
        notes.warn(
            f"Rows flagged no-depletion hold {share:.0%} of the total, and their estimates rest on "
            "the prior. Check whether the conclusion stands with --pool, or on the catches alone."
        )
    return Abundances(
        number,
        np.where(as_caught | (number == 0), 0, se**2),
        p,
        as_caught,
        no_depletion,
        caught,
        model,
    )


def series_biomass(table: CatchTable, number: Floats) -> Floats | None:
    if "biomass" in table.values:
        return np.where(number == 0, 0.0, table.values["biomass"])
    weights = mean_weights(table)
    return None if weights is None else biomass(number, weights)


def abundances_for(kind: str, table: CatchTable, options: EstimateOptions) -> Abundances:
    """For --of caught, nothing is estimated."""
    if kind != "caught":
        return abundances(table, options)
    caught, never = table.catches.sum(axis=1, dtype=float), np.zeros(len(table), bool)
    return Abundances(caught, 0 * caught, np.full(len(table), np.nan), never, never, caught)


def abundance_of(kind: str, table: CatchTable, found: Abundances) -> Floats:
    number = found.number
    if kind != "biomass":
        return number
    grams = series_biomass(table, number)
    if grams is None:
        raise table.error("there are no weights, so there is no biomass.", table.remedies["weight"])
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
    if (unsaid := ~known & np.isnan(table.values.get("warned if empty", np.nan))).any():
        notes.warn(
            f"{counted(int(unsaid.sum()), 'row')} with no catch recorded left out"
            f" ({table.origins.place(unsaid)})."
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
