"""Change over time."""

from typing import TYPE_CHECKING

from dplete.core.errors import UsageError
from dplete.core.options.commands import TrendOptions, UnitOptions
from dplete.core.options.estimating import SumOptions
from dplete.core.options.reading import ReadOptions
from dplete.jobs.removal import read_for

if TYPE_CHECKING:
    from dplete.core.inputs import Source
    from dplete.core.result import Result


def trend(
    source: "Source",
    own: TrendOptions,
    units: UnitOptions,
    estimating: SumOptions,
    reading: ReadOptions,
) -> "Result":
    """Is the population going up or down?"""
    from dplete.analyses.trend import trend as analysis
    from dplete.analyses.units import in_units
    from dplete.reading.layouts.periods import needed_periods

    is_summary = own.summary or own.before is not None
    if is_summary and units.per:
        raise UsageError("The summary is in per cent, so it takes no --per.")
    table = read_for(source, reading, estimating, more=own.control[:1] if own.control else ())
    periods = needed_periods(table, "period" in dict(reading.column))
    survey = analysis.monitoring(table, periods, estimating, own.of)
    if is_summary:
        return analysis.summary(survey, own)
    found = analysis.by_period(survey, survey.areas)
    by_length = bool({"km", "mile"} & set(units.per))
    return in_units(found, units.per, analysis.densities(survey, found, by_length))
