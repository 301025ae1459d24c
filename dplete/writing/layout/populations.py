"""Population tables: one for each station, with its catches and a total."""

from dataclasses import replace

import numpy as np

from dplete.core.result import Result
from dplete.stats.numerics.arrays import Ints
from dplete.writing.layout.display import Display, Shown, decimals
from dplete.writing.layout.labels import groups_in_order, joined_labels, method_label

_NUMBERS = (
    *("caught", "estimate", "se", "lower", "upper", "p", "fit_p"),
    *("per_100m2", "per_100m2_lower", "per_100m2_upper"),
    *("per_100m", "per_100m_lower", "per_100m_upper", "biomass", "g_per_m2"),
)
_ADD_UP = ("caught", "estimate", "per_100m2", "per_100m", "biomass", "g_per_m2")


def _with_totals(shown: Shown, total_codes: Ints | int, texts: list[str], totals: int) -> Shown:
    """`total_codes` count on from the column's own texts into those given."""
    codes = np.r_[shown.codes, np.broadcast_to(total_codes, totals) + len(shown.texts)]
    return replace(shown, codes=codes, texts=np.concatenate([shown.texts, np.array(texts, object)]))


def population_display(result: Result) -> Display:
    stations = result.headers("by", "station", "gear")
    kinds = result.headers("species", "group", "other labels")
    if not kinds:  # one series a station: the stations are the rows
        stations, kinds = [], stations
    first, section = groups_in_order(result, stations)
    methods = method_label(result)
    total_first, total = (
        groups_in_order(result, stations + methods) if methods else (first, section)
    )
    totals = len(total_first) if result.headers("species", "group", "other labels") else 0

    def number_column(name: str, title: str | None) -> Shown:
        values, sums = result.numbers(name), np.full(totals, np.nan)
        if totals and (title or name in _ADD_UP):
            known = np.bincount(total, ~np.isnan(values)) > 0
            sums = np.where(known, np.bincount(total, np.nan_to_num(values)), np.nan)
        return Shown.of(name, np.r_[values, sums], title, _places(name, result))

    columns = []
    for at, name in enumerate(kinds):
        shown = Shown.of(name, result.columns[name], None if name.islower() else name)
        columns.append(_with_totals(shown, 0, ["" if at else "Total"], totals))
    for name in methods:
        shown = Shown.of(name, result.columns[name])
        columns.append(replace(shown, codes=np.r_[shown.codes, shown.codes[total_first[:totals]]]))
    columns += [number_column(name, name) for name in result.headers("catches")]
    columns += [
        number_column(name, None)
        for name in _NUMBERS
        if name in result.columns and (name != "fit_p" or not np.isnan(result.numbers(name)).all())
    ]
    flags = list(result.flag_counts())
    incomplete = np.zeros(totals, bool)
    for name in {"estimate", "per_100m2", "per_100m", "biomass"} & set(result.columns):
        lacking = np.bincount(total, np.isnan(result.numbers(name)))[:totals]
        incomplete |= (lacking > 0) & (lacking < np.bincount(total)[:totals])
    if incomplete.any():
        flags.append("incomplete")
    if flags:
        shown = Shown.of("flags", result.columns["flags"])
        columns.append(
            _with_totals(
                shown,
                incomplete.astype(int),
                ["", "incomplete" if incomplete.any() else ""],
                totals,
            )
        )
    sections = np.r_[section, section[total_first[:totals]]]
    order = np.argsort(sections, kind="stable")
    titles = (
        joined_labels(result, stations, first, named=True) if stations else [result.about.title]
    )
    return Display(
        [replace(shown, codes=shown.codes[order]) for shown in columns],
        titles,
        sections[order],
        order >= len(result),
        flags,
        dispensable=["fit_p"],  # the poor-fit flag says what matters of it
    )


def _places(name: str, result: Result) -> int:
    measure = name.removesuffix("_lower").removesuffix("_upper")  # a density's limits follow it
    places = decimals(name, result.numbers(measure if measure in result.columns else name))
    return (
        1 if name == "se" else min(places, 1) if name in ("estimate", "lower", "upper") else places
    )
