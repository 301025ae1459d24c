"""The answer that a report opens with."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from dplete.analyses.removal.joint import pooled_unless_chosen
from dplete.analyses.removal.populations import describe_method
from dplete.analyses.trend.trend import Monitoring, by_period, changes, in_words
from dplete.analyses.trend.visits import Series, each_series, exposure_of
from dplete.core.options.commands import TrendOptions
from dplete.core.options.estimating import EstimateOptions
from dplete.core.options.reading import Classes
from dplete.core.overview import Lengths, Overview, Sites, Species
from dplete.core.phrases import counted
from dplete.core.result import plain_numbers
from dplete.core.tables import CatchTable, Periods
from dplete.stats.numerics.arrays import Ints, Texts, distinct_rows

_MOST_SPECIES, _LEAST_SHARE = 6, 0.01
_BINS = 40


def _surveyed(table: CatchTable, periods: Periods | None) -> str:
    visits, sites = (
        len(table.groups(*roles, natural=False)[0]) for roles in (("station", "gear"), ("site",))
    )
    species = np.unique(table.groups("species", natural=False)[1][table.catches.any(axis=1)])
    said = counted(round(float(table.catches.sum())), "animal")
    said += f" of {counted(len(species), 'species', 'species')}" if table.headers("species") else ""
    said += f" caught at {counted(sites if table.headers('site') else visits, 'site')}"
    said += f", in {counted(visits, 'visit')}" if table.headers("site") and visits > sites else ""
    if periods is not None and len(names := periods.names):
        years = f"over {counted(len(names), periods.unit)} from {names[0]} to {names[-1]}"
        said += f", {years}" if len(names) > 1 else f", in {names[0]}"
    return said + "."


def _site_names(table: CatchTable, rows: Ints) -> Texts:
    """By as few columns as tell them apart, and by a name sooner than a number."""

    def is_number(header: str) -> bool:
        return plain_numbers(table.label(header).categories.to_numpy(object)) is not None

    def names(headers: list[str]) -> list[str]:
        return replace(table, roles={"site": headers}).describe(rows, "site")

    kept = table.headers("site")
    for header in sorted(kept, key=is_number)[::-1]:
        others = [one for one in kept if one != header]
        if others and len(set(names(others))) == len(rows):
            kept = others
    return np.array(names(kept), object)


def _sites(survey: Monitoring, series: Series) -> Sites:
    sizes = np.ones(len(series.visits)) if survey.areas is None else survey.areas[series.visits]
    some, sizes = series.at(sizes > 0), sizes[sizes > 0]
    first, site = distinct_rows([some.site])
    means = np.bincount(site, some.amount) / np.bincount(site, sizes)
    return Sites(_site_names(survey.table, some.visits[first]), means, survey.measure)


def _lengths(table: CatchTable, owner: int, classes: Mapping[str, Classes]) -> Lengths | None:
    if (animals := table.animals) is None:
        return None
    kinds = table.groups("by", "species", natural=False)[1]
    own = (kinds[animals.series] == kinds[owner]) & ~np.isnan(animals.length)
    if not own.any():
        return None
    lengths = animals.length[own]
    width = np.ptp(lengths) / _BINS
    # A whole number of the steps that lengths were measured in, or the bars would make a comb.
    least = np.diff(np.unique(np.round(lengths, 6))).min(initial=max(width, 1))
    width = least * max(np.ceil(width / least), 1)
    bins = np.arange(lengths.min() - least / 2, lengths.max() + width, width)
    names = {
        str(table.label(one)[owner]).casefold() for one in table.headers("species", "species names")
    }
    chosen = next(
        (one for name, one in classes.items() if name.casefold() in names), classes.get("", [])
    )
    if not isinstance(chosen, list):
        chosen = (
            chosen * np.arange(1, min(lengths.max() / animals.length_unit / chosen, _BINS))
        ).tolist()
    counts = np.histogram(lengths, bins, weights=animals.count[own])[0]
    return Lengths(bins, counts, np.array(chosen) * animals.length_unit)


def _species(survey: Monitoring, series: Series, classes: Mapping[str, Classes]) -> Species:
    table, alone = survey.table, replace(survey, series=[series])
    sites, years = _sites(survey, series), None
    per = survey.measure.removeprefix("number ").replace("m2", "m\u00b2")
    said = f"{series.caught:,.0f} caught"
    if len(sites.means):
        mean = np.format_float_positional(sites.means.mean(), 3, fractional=False, trim="-")
        how = "at least" if series.flags["incomplete"].any() else "estimated at"
        fished = counted(len(sites.means), "site")
        said += f", at {np.count_nonzero(sites.means):,} of {fished}; {how} {mean} {per}"
    if len(np.unique(series.period)) > 1:
        years = by_period(alone, survey.areas)
        change, _, flags = changes(alone, TrendOptions())[0]
        said += f". It {in_words(change, flags, TrendOptions(), survey.periods.unit)}"
    name = table.describe(np.array([series.owner]), "by", "species")[0]
    return Species(
        name if table.headers("by", "species") else "All animals",
        said + ".",
        sites if len(sites.means) > 1 else None,
        years,
        _lengths(table, series.owner, classes),
    )


def overview(
    table: CatchTable,
    periods: Periods | None,
    options: EstimateOptions,
    classes: Mapping[str, Classes],
) -> Overview:
    options = pooled_unless_chosen(table, options)
    timed = periods or Periods(
        np.zeros(len(table), int), np.array([""], object), np.zeros(1), "year"
    )
    every = list(each_series(table, timed, options, "estimate")) if table.catches.any() else []
    main = sorted(every, key=lambda series: -series.caught)[:_MOST_SPECIES]
    main = [series for series in main if series.caught >= _LEAST_SHARE * main[0].caught]
    survey = Monitoring(table, timed, options, "estimate", main, exposure_of(table, "area"))
    species = [_species(survey, series, classes) for series in main]
    remark = f"Method of these figures: {describe_method(options)}."
    return Overview(
        _surveyed(table, periods), species, remark, any(one.years is not None for one in species)
    )
