"""Removal estimates, and stream totals."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from dplete.core.errors import UsageError
from dplete.core.options.commands import EstimateTableOptions, TotalOptions, UnitOptions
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
    more: Sequence[str] = (),
    needs_areas: bool = True,
) -> "CatchTable":
    """The catch table, with any column that the estimates need, and `more`."""
    from dplete.reading.catches import read_catches
    from dplete.reading.roles.catch_plan import Wants

    column = estimating.catchability
    by_effort = [name in REMOVAL and REMOVAL[name].uses_effort for name in estimating.methods]
    wants = Wants(
        passes=needs_passes and column is None,
        species=communities,
        effort=any(by_effort),
        weights=all(by_effort) and estimating.interval not in ("weighted", "profile"),
        densities=communities and not estimating.is_joint and column is None,
        areas=needs_areas,
        covariates=list(dict.fromkeys([*estimating.covariates, *more])),
        numbers={column: "--catchability"} if isinstance(column, str) else {},
    )
    return read_catches(source, reading, wants)


def estimate(
    source: "Source",
    own: EstimateTableOptions,
    units: UnitOptions,
    estimating: EstimateOptions,
    reading: ReadOptions,
) -> "Result":
    """How many of each species were at each station?"""
    from dplete.analyses.removal import estimate as analysis
    from dplete.analyses.units import in_units

    if own.per_pool and estimating.methods == ["carle-strub"] and not estimating.method:
        estimating = estimating.but(method="survey")
    if own.per_pool and not estimating.is_joint:
        raise UsageError("--per-pool shows the model of --method survey, or of --pool.")
    table = read_for(source, reading, estimating, needs_passes=True)
    if own.sum:
        from dplete.analyses.removal.sums import summed_estimates

        return in_units(summed_estimates(table, estimating, own.sum), units.per)
    if not own.per_pool:
        return in_units(analysis.estimate(table, estimating), units.per)
    from dplete.analyses.removal import survey
    from dplete.analyses.removal.populations import check_assumptions

    check_assumptions(table, estimating)
    return survey.per_pool(survey.fit_model(table, estimating))


def total(
    source: "Source",
    own: TotalOptions,
    units: UnitOptions,
    estimating: SumOptions,
    reading: ReadOptions,
) -> "Result":
    """How many are in the whole stream?"""
    from dplete.analyses.removal import total as analysis
    from dplete.analyses.units import in_units
    from dplete.reading.layouts.side_tables import read_strata

    if own.strata is None and own.per_stratum:
        raise UsageError("--per-stratum needs --strata.")
    strata = None if own.strata is None else read_strata(own.strata)
    table = read_for(source, reading, estimating)
    if strata is None:
        return in_units(analysis.over_stations(table, estimating), units.per)
    return in_units(analysis.total(table, strata, estimating, own.per_stratum), units.per)
