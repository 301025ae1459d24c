"""Diversity, richness, and the comparison of gears."""

from typing import Any

import pandas as pd

from dplete.analyses.community import diversity as pooling
from dplete.analyses.removal.abundance import abundance_of
from dplete.core.errors import UsageError
from dplete.core.options import (
    ABUNDANCES,
    DEFAULT_SEED,
    MEASURES,
    CurveOptions,
    EstimateOptions,
    ReadOptions,
    choice,
    seed_number,
    split,
)
from dplete.core.tables import CatchTable
from dplete.jobs.removal import read_for
from dplete.reading.catches import read_catches
from dplete.stats.numerics.arrays import Floats


def _abundances(
    source: Any, of: str, options: dict[str, Any]
) -> tuple[CatchTable, Floats, CurveOptions]:
    reading, estimating, curve = split(options, ReadOptions, EstimateOptions, CurveOptions)
    choice("--of", of, ABUNDANCES)
    table = read_for(source, reading, estimating)
    return table, abundance_of(of, table, estimating), curve


def diversity(
    source: Any,
    *,
    of: str = "estimate",
    per_station: bool = False,
    trace: bool = False,
    **options: Any,
) -> pd.DataFrame:
    """How even and how rich is the community as stations are pooled?"""
    if per_station and trace:
        raise UsageError("--per-station and --trace are different tables: choose one.")
    table, abundance, curve = _abundances(source, of, options)
    if per_station:
        return pooling.per_station(table, abundance, curve.even_form)
    return (pooling.trace if trace else pooling.curves)(table, abundance, curve)


def printout(
    source: Any, *, of: str = "estimate", **options: Any
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The two parts of the 1976 printout: each station's species, and the running evenness."""
    table, abundance, curve = _abundances(source, of, options)
    return pooling.species_abundances(table, abundance), pooling.trace(table, abundance, curve)


def richness(
    source: Any,
    *,
    per_species: bool = False,
    summary: bool = False,
    against: str | None = None,
    **options: Any,
) -> pd.DataFrame:
    """How many species did the first pass miss?"""
    from dplete.analyses.community import richness as analysis

    summary = summary or against is not None
    if per_species and summary:
        raise UsageError("--per-species does not go with --summary or --against.")
    (reading,) = split(options, ReadOptions)
    table = read_catches(
        source,
        reading,
        numbers={} if against is None else {against: "--against"},
        needs_passes=True,
    )
    if summary:
        return analysis.summary(table, against)
    return analysis.per_species(table) if per_species else analysis.per_station(table)


def compare(
    source: Any,
    *,
    control: str,
    measure: str | None = None,
    value: str | None = None,
    per_species: bool = False,
    seed: int = DEFAULT_SEED,
    **options: Any,
) -> pd.DataFrame:
    """Which gear undercounts, and by how much?"""
    from dplete.analyses.community import compare as analysis
    from dplete.reading.layouts.side_tables import read_scores

    reading, estimating = split(options, ReadOptions, EstimateOptions)
    if value is not None and (measure or per_species):
        raise UsageError(
            "--value gives the scores itself, so it does not go with --measure or --per-species."
        )
    measure, seed = choice("--measure", measure or "density", MEASURES), seed_number(seed)
    if per_species and measure != "density":
        raise UsageError("--per-species compares densities only.")
    if value is not None:
        return analysis.compare(read_scores(source, reading, value), control, value, seed)
    table = read_for(source, reading, estimating)
    if per_species:
        return analysis.per_species(table, estimating, control)
    return analysis.compare(
        analysis.scores(table, estimating, measure), control, analysis.MEASURE_NAMES[measure], seed
    )
