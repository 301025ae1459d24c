"""Removal estimates, and stream totals."""

from typing import TYPE_CHECKING

from dplete.core.options.commands import TotalOptions
from dplete.core.options.estimating import EstimateOptions, SumOptions
from dplete.core.options.reading import ReadOptions

if TYPE_CHECKING:
    from dplete.core.inputs import Source
    from dplete.core.result import Result
    from dplete.core.tables import CatchTable


def read_for(
    source: "Source", reading: ReadOptions, estimating: EstimateOptions, needs_passes: bool = False
) -> "CatchTable":
    """The catch table, with any column that the estimates need."""
    from dplete.reading.catches import read_catches

    column = estimating.catchability
    numbers = {column: "--catchability"} if isinstance(column, str) else {}
    return read_catches(
        source, reading, numbers=numbers, needs_passes=needs_passes and column is None
    )


def estimate(source: "Source", estimating: EstimateOptions, reading: ReadOptions) -> "Result":
    """How many of each species were at each station?"""
    from dplete.analyses.removal import estimate as analysis

    return analysis.estimate(read_for(source, reading, estimating, needs_passes=True), estimating)


def total(
    source: "Source", own: TotalOptions, estimating: SumOptions, reading: ReadOptions
) -> "Result":
    """How many are in the whole stream?"""
    from dplete.analyses.removal import total as analysis
    from dplete.reading.layouts.side_tables import read_strata

    strata = read_strata(own.strata)
    table = read_for(source, reading, estimating)
    return analysis.total(table, strata, estimating, own.per_stratum)
