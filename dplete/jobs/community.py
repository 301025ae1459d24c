"""Diversity, richness, and the comparison of gears."""

from typing import TYPE_CHECKING

from dplete.core.errors import UsageError
from dplete.core.options.commands import (
    CompareOptions,
    DiversityOptions,
    RichnessOptions,
    UnitOptions,
)
from dplete.core.options.estimating import AbundanceOptions
from dplete.core.options.reading import ReadOptions
from dplete.jobs.removal import read_for

if TYPE_CHECKING:
    from dplete.core.inputs import Source
    from dplete.core.result import Result


def diversity(
    source: "Source", own: DiversityOptions, estimating: AbundanceOptions, reading: ReadOptions
) -> "Result":
    """How even and how rich is the community as stations are pooled?"""
    from dplete.analyses.community import diversity as analysis
    from dplete.analyses.removal.abundance import abundance_of, abundances_for

    table = read_for(source, reading, estimating, communities=True, needs_areas=False)
    found = abundances_for(own.of, table, estimating)
    if own.per_station:
        return analysis.per_station(table, found, own, estimating)
    abundance = abundance_of(own.of, table, found)
    return (analysis.trace if own.trace else analysis.curves)(table, abundance, own)


def printout(
    source: "Source", own: DiversityOptions, estimating: AbundanceOptions, reading: ReadOptions
) -> "tuple[Result, Result]":
    """The two parts of the 1976 printout: each station's species, and the running evenness."""
    from dplete.analyses.community import diversity as analysis
    from dplete.analyses.removal.abundance import abundance_of, abundances_for

    own = own.but(rng=own.rng or "randu")
    table = read_for(source, reading, estimating, communities=True, needs_areas=False)
    abundance = abundance_of(own.of, table, abundances_for(own.of, table, estimating))
    return analysis.species_abundances(table, abundance), analysis.trace(table, abundance, own)


def richness(source: "Source", own: RichnessOptions, reading: ReadOptions) -> "Result":
    """How many species did the first pass miss?"""
    from dplete.analyses.community import richness as analysis
    from dplete.reading.catches import read_catches
    from dplete.reading.roles.catch_plan import Wants

    numbers = {} if own.against is None else {own.against: "--against"}
    wants = Wants(passes=True, species=True, areas=False, numbers=numbers)
    table = read_catches(source, reading, wants)
    if own.summary or own.against is not None:
        return analysis.summary(table, own.against)
    return (
        analysis.per_species(table) if own.per_species else analysis.per_station(table, own.level)
    )


def compare(
    source: "Source",
    own: CompareOptions,
    units: UnitOptions,
    estimating: AbundanceOptions,
    reading: ReadOptions,
) -> "Result":
    """Which gear undercounts, and by how much?"""
    from dplete.analyses.community import compare as analysis
    from dplete.analyses.units import in_units
    from dplete.reading.layouts.side_tables import read_scores

    if units.per and (own.value is not None or own.measure not in (None, "density")):
        raise UsageError("--per goes with a comparison of densities.")
    if own.value is not None:
        scores = read_scores(source, reading, own.value)
        return analysis.compare(scores, own.control, own.value, own.seed)
    table = read_for(source, reading, estimating, communities=True)
    if own.per_species:
        found = analysis.per_species(table, estimating, own.control)
        per_m2 = {"per_100m2": 100 * found.numbers("density")}
        return in_units(found, units.per, per_m2 if "area" in table.values else {})
    measure = own.measure or "density"
    scores = analysis.scores(table, estimating, measure)
    found = analysis.compare(scores, own.control, analysis.MEASURE_NAMES[measure], own.seed)
    per_m2 = {"per_100m2": 100 * found.numbers("mean")}
    return in_units(found, units.per, per_m2 if "area" in table.values else {})
