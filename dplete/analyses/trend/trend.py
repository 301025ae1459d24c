"""Is the population going up or down?"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dplete.analyses.removal.joint import pooled_unless_chosen
from dplete.analyses.removal.populations import describe_method
from dplete.analyses.results import Columns, flag_column, per_cent, result, stacked, taken
from dplete.analyses.trend.visits import Series, each_series, exposure_of
from dplete.core.options.commands import TrendOptions
from dplete.core.options.estimating import EstimateOptions
from dplete.core.phrases import counted, quote, quoted
from dplete.core.result import About, Kind, Result
from dplete.core.tables import CatchTable, Periods, categorical
from dplete.stats.numerics.arrays import Bools, Floats
from dplete.stats.trend.change import STEADY, Change, slope, step
from dplete.stats.trend.index import Index, index_of

_MOST_SENTENCES = 8


@dataclass(frozen=True)
class Monitoring:
    """A survey as series over time."""

    table: CatchTable
    periods: Periods
    options: EstimateOptions
    of: str
    series: list[Series]
    areas: Floats | None

    @property
    def measure(self) -> str:
        what = {"estimate": "number", "caught": "catch", "biomass": "grams"}[self.of]
        return f"{what} per {'site' if self.areas is None else '100 m2'}"

    def index(self, series: Series, exposure: Floats | None) -> Index | None:
        sizes = np.ones(len(series.visits)) if exposure is None else exposure[series.visits]
        if not (known := sizes > 0).any():
            return None
        some = series.at(known)
        return index_of(
            some.site,
            some.period,
            some.amount,
            sizes[known],
            some.error,
            some.animal,
            self.options.level,
        )

    def remarks(self) -> list[str]:
        how = "" if self.of == "caught" else f" Method: {describe_method(self.options)}."
        return [
            f"Mean: {self.measure}, over all sites, allowing for which were fished.{how} Limits:"
            f" {per_cent(self.options.level)}."
        ]


def monitoring(
    table: CatchTable, periods: Periods, options: EstimateOptions, of: str
) -> Monitoring:
    options = pooled_unless_chosen(table, options)
    series = list(each_series(table, periods, options, of))
    if not series:
        raise table.error("no species was caught.", "Check the file.")
    return Monitoring(table, periods, options, of, series, exposure_of(table, "area"))


def _labelled(survey: Monitoring, owners: Sequence[int], columns: Columns, about: About) -> Result:
    if not len(owners):
        raise survey.table.error("no visit can be used.", "Check the areas and the years.")
    labels = survey.table.labels_of(np.array(owners), "by", "species")
    return result(labels, columns, survey.table, about)


def by_period(survey: Monitoring, exposure: Floats | None) -> Result:
    """A period in which no site was fished has no row."""
    owners, parts = [], []
    for series in survey.series:
        fished = np.bincount(series.period, minlength=len(survey.periods.names)) > 0
        if (index := survey.index(series, exposure)) is None:
            unknown = np.full(len(fished), np.nan)
            index = Index(unknown, unknown, unknown, 0 * fished, fished, unknown, unknown)
        flags = series.flags | {
            "no-overlap": ~index.is_linked & (index.mean > 0),
            "single-site": index.sites == 1,
            "missing-measure": index.sites == 0,
        }
        columns: Columns = {
            "period": categorical(np.arange(len(fished)), survey.periods.names),
            "sites": index.sites,
            **{"mean": index.mean, "lower": index.lower, "upper": index.upper},
            "flags": flag_column(flags),
        }
        parts.append(taken(columns, fished))
        owners += [series.owner] * fished.sum()
    about = About(
        "Change over time",
        Kind.TREND,
        survey.remarks(),
        level=survey.options.level,
        measure=survey.measure,
        times=dict(zip(survey.periods.names, survey.periods.times.tolist(), strict=True)),
    )
    return _labelled(survey, owners, stacked(parts), about)


def densities(survey: Monitoring, shown: Result, by_length: bool) -> dict[str, Floats]:
    """The means under the names that --per converts from."""
    sources = (
        {}
        if survey.areas is None
        else {"g_per_m2" if survey.of == "biomass" else "per_100m2": shown}
    )
    if (
        by_length
        and survey.of != "biomass"
        and (lengths := exposure_of(survey.table, "reach-length")) is not None
    ):
        sources["per_100m"] = by_period(survey, lengths)
    return {
        name + end: found.numbers(column) / (100 if name == "g_per_m2" else 1)
        for name, found in sources.items()
        for end, column in (("", "mean"), ("_lower", "lower"), ("_upper", "upper"))
    }


def _is_control(table: CatchTable, name: str, values: list[str]) -> Bools:
    if f"~{name}" in table.values:
        numbers, codes = np.unique(table.values[f"~{name}"], return_inverse=True)
        texts = [f"{number:.10g}" for number in numbers]
    else:
        headers = table.headers("covariates")
        column = table.label(
            next((one for one in headers if one.casefold() == name.casefold()), headers[-1])
        )
        texts, codes = list(column.categories), column.codes
    known = [text.casefold() for text in texts]
    wanted = [
        one.strip().casefold()
        for value in values
        for one in ([value] if value.casefold() in known else value.split(","))
    ]
    if unknown := [one for one in wanted if one not in known]:
        raise table.error(
            f"no row has {quote(unknown[0])} in {quote(name)}.", f"It holds {quoted(texts, 20)}."
        )
    found = np.isin(known, wanted)[codes]
    if found.all():
        raise table.error(
            "every site is a control.", "Give --control the value that only the controls have."
        )
    return found


def _change(
    survey: Monitoring, series: Series, own: TrendOptions, control: Bools | None
) -> tuple[Change, int, dict[str, bool]]:
    sides = (
        [series]
        if control is None
        else [series.at(control[series.visits] == side) for side in (False, True)]
    )
    indices = [index for side in sides if (index := survey.index(side, survey.areas)) is not None]
    if len(indices) < len(sides):
        return Change(), 0, {"few-periods": True}
    logs = indices[0].logs - sum(index.logs for index in indices[1:])
    used, least = ~np.isnan(logs), np.sum([index.least_variance for index in indices], axis=0)
    times, level = survey.periods.times[used], survey.options.level
    if own.before is None:
        change = slope(times, logs[used], least[used], level)
    else:
        change = step(times >= own.before, logs[used], least[used], level)
    flags = {
        "no-catch": not series.amount.any(),
        "empty-period": any((index.mean[used] == 0).any() for index in indices),
        "no-overlap": any((~index.is_linked & (index.mean > 0)).any() for index in indices),
        "few-periods": bool(np.isnan(change.lower)) and bool(series.amount.any()),
        "single-site": any(index.sites.max() == 1 for index in indices),
        **{name: bool(series.flags[name].any()) for name in ("no-depletion", "incomplete")},
    }
    return change, int(used.sum()), flags


def in_words(change: Change, flags: dict[str, bool], own: TrendOptions, unit: str) -> str:
    """As in "is falling: -4.1% a year (-6.0 to -2.2)"."""
    if np.isnan(change.lower):
        return f"has too few comparable {unit}s to tell a change"
    per = f" a {unit}" if own.before is None else f" from {own.before:g} on"
    per += ", against the controls" if own.control else ""
    figures = f"{change.change:+.1f}%{per} ({change.lower:+.1f} to {change.upper:+.1f})"
    said = "shows no clear change" if change.verdict == "unclear" else f"is {change.verdict}"
    caveat = f"; in some {unit}s none was caught" if flags["empty-period"] else ""
    return f"{said}: {figures}{caveat}"


def changes(survey: Monitoring, own: TrendOptions) -> list[tuple[Change, int, dict[str, bool]]]:
    times = survey.periods.times
    if own.before is not None and not times.min() < own.before <= times.max():
        raise survey.table.error(
            f"--before {own.before:g} leaves no {survey.periods.unit} on one side.",
            f"They run from {times.min():g} to {times.max():g}.",
        )
    control = _is_control(survey.table, *own.control) if own.control else None
    return [_change(survey, series, own, control) for series in survey.series]


def summary(survey: Monitoring, own: TrendOptions) -> Result:
    found, unit = changes(survey, own), survey.periods.unit
    names = ("change", "change_lower", "change_upper", "p_value")
    raised = dict.fromkeys(name for *_, flags in found for name in flags)
    columns: Columns = {
        "periods": np.array([periods for _, periods, _ in found]),
        **dict(zip(names, np.array([change for change, *_ in found]).T, strict=True)),
        "verdict": np.array([change.verdict for change, *_ in found], object),
        "flags": flag_column(
            {name: np.array([flags.get(name, False) for *_, flags in found]) for name in raised}
        ),
    }
    owners = [series.owner for series in survey.series]
    largest = np.argsort([-series.caught for series in survey.series], kind="stable")[
        :_MOST_SENTENCES
    ]
    labels = survey.table.describe(np.array(owners)[largest], "by", "species")
    closing = [
        f"{label if survey.table.headers('by', 'species') else 'The population'}"
        f" {in_words(found[at][0], found[at][2], own, unit)}."
        for label, at in zip(labels, largest, strict=True)
    ]
    if more := len(found) - len(largest):
        closing.append(f"The table has {counted(more, 'more', 'more')}, with smaller catches.")
    per = (
        f"a {unit}" if own.before is None else f"from the {unit}s before {own.before:g} to the rest"
    )
    remarks = [
        f"Change: in per cent {per}, of the {survey.measure}. Steady: the limits lie within"
        f" {STEADY:g}%. Limits: {per_cent(survey.options.level)}; runs of good or bad {unit}s make"
        " them too narrow."
    ]
    about = About("Trends", remarks=remarks, closing=" ".join(closing), level=survey.options.level)
    return _labelled(survey, owners, columns, about)
