"""Removal estimates, stream totals, and the plan for a study."""

from typing import Any

import pandas as pd

from dplete.core.errors import UsageError
from dplete.core.limits import MAX_CATCH, MAX_ORDERINGS
from dplete.core.options import (
    DEFAULT_SEED,
    EstimateOptions,
    ReadOptions,
    number,
    seed_number,
    split,
    target_cv,
    whole,
)
from dplete.core.tables import CatchTable
from dplete.reading.catches import read_catches


def read_for(
    source: Any, reading: ReadOptions, estimating: EstimateOptions, needs_passes: bool = False
) -> CatchTable:
    """The catch table, with any column that the estimates need."""
    column = estimating.catchability
    numbers = {column: "--catchability"} if isinstance(column, str) else {}
    return read_catches(
        source, reading, numbers=numbers, needs_passes=needs_passes and column is None
    )


def estimate(source: Any, **options: Any) -> pd.DataFrame:
    """How many of each species were at each station? `source` is a path, a DataFrame, or a list."""
    from dplete.analyses.removal import estimate as analysis

    reading, estimating = split(options, ReadOptions, EstimateOptions)
    return analysis.estimate(read_for(source, reading, estimating, needs_passes=True), estimating)


def total(
    source: Any, strata: Any = None, *, per_stratum: bool = False, **options: Any
) -> pd.DataFrame:
    """How many are in the whole stream? `strata` has the columns stratum and units."""
    from dplete.analyses.removal import total as analysis
    from dplete.reading.layouts.side_tables import read_strata

    reading, estimating = split(options, ReadOptions, EstimateOptions)
    stream = read_strata(strata)
    return analysis.total(read_for(source, reading, estimating), stream, estimating, per_stratum)


def plan(
    *,
    abundance: int,
    catchability: float,
    decline: float = 0.0,
    simulations: int = 2000,
    seed: int = DEFAULT_SEED,
    between_variance: float | None = None,
    catchability_variance: float | None = None,
    cv: float | None = None,
    **options: Any,
) -> pd.DataFrame:
    """How much sampling will the study need? One row for each of 1 to 5 passes."""
    from dplete.analyses.removal import plan as analysis

    (estimating,) = split(options, EstimateOptions)
    if len(estimating.methods) > 1 or estimating.pool:
        raise UsageError("plan takes one --method at a time.")
    design = analysis.Design(
        whole("--abundance", abundance, 1, MAX_CATCH),
        number("--catchability", catchability, 1e-6, 1, closed="low high"),
        number("--decline", decline, 0, 1, closed="low"),
        whole("--simulations", simulations, 1, MAX_ORDERINGS),
        seed_number(seed),
    )
    stations = None
    if (between_variance, catchability_variance, cv) != (None, None, None):
        if between_variance is None or cv is None:
            raise UsageError(
                "For the stations needed, give --between-variance and --cv, and"
                " --catchability-variance if it is known."
            )
        stations = analysis.stations_needed(
            design,
            number("--between-variance", between_variance, 0, 1e30, closed="low"),
            number(
                "--catchability-variance", catchability_variance or 0, 0, 0.25, closed="low high"
            ),
            target_cv(cv),
        )
    return analysis.plan(design, estimating, stations)
