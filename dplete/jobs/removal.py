"""Removal estimates, and stream totals."""

from typing import TYPE_CHECKING

from dplete.core.options.commands import TotalOptions
from dplete.core.options.estimating import EstimateOptions, SumOptions
from dplete.core.options.reading import ReadOptions
from dplete.stats.registry import REMOVAL

if TYPE_CHECKING:
    from dplete.core.inputs import Source
    from dplete.core.result import Result
    from dplete.core.tables import CatchTable


def read_for(
    source: "Source",
    reading: ReadOptions,
    estimating: EstimateOptions,
    needs_passes: bool = False,
    communities: bool = False,
) -> "CatchTable":
    """The catch table, with any column that the estimates need."""
    from dplete.reading.catches import read_catches
    from dplete.reading.roles.catch_plan import Wants

    column = estimating.catchability
    by_effort = [name in REMOVAL and REMOVAL[name].uses_effort for name in estimating.methods]
    wants = Wants(
        passes=needs_passes and column is None,
        species=communities,
        effort=any(by_effort),
        weights=all(by_effort) and estimating.interval not in ("weighted", "profile"),
        densities=communities and not estimating.pool and column is None,
        numbers={column: "--catchability"} if isinstance(column, str) else {},
    )
    return read_catches(source, reading, wants)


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
