"""Population tables: one for each station, with its catches and a total."""

from dataclasses import replace

import numpy as np

from dplete.core.result import Result
from dplete.core.units import UNIT_COLUMNS
from dplete.stats.numerics.arrays import Ints
from dplete.writing.layout.display import Display, Shown, decimals
from dplete.writing.layout.labels import groups_in_order, joined_labels, method_label

_NUMBERS = (
    *("caught", "estimate", "se", "lower", "upper", "p", "fit_p", "decline"),
    *("per_100m2", "per_100m2_lower", "per_100m2_upper"),
    *("per_100m", "per_100m_lower", "per_100m_upper"),
    *("biomass", "biomass_lower", "biomass_upper", "g_per_m2", "g_per_m2_lower", "g_per_m2_upper"),
    *(name + end for name in UNIT_COLUMNS for end in ("", "_lower", "_upper")),
)
_ADD_UP = ("caught", "estimate", "per_100m2", "per_100m", "biomass", "g_per_m2", *UNIT_COLUMNS)


def _is_carried(name: str, result: Result) -> bool:
    """A column of the input that happens to have the name of a result."""
    return name in _NUMBERS and result.columns[name].dtype.kind not in "iuf"


def _with_totals(shown: Shown, total_codes: Ints | int, texts: list[str], totals: int) -> Shown:
    """`total_codes` count on from the column's own texts into those given."""
    codes = np.r_[shown.codes, np.broadcast_to(total_codes, totals) + len(shown.texts)]
    return replace(shown, codes=codes, texts=np.concatenate([shown.texts, np.array(texts, object)]))


def population_display(result: Result, as_one: bool = False) -> Display:
    """`as_one` gives one table of all rows, with no totals."""
    stations = result.headers("by", "station", "gear")
    kinds = result.headers("species", "group", "other labels")
    has_totals = bool(kinds) and not as_one
    if not has_totals:
        stations, kinds = [], list(dict.fromkeys(stations + kinds))
    first, section = groups_in_order(result, stations)
    methods = method_label(result)
    total_first, total = (
        groups_in_order(result, stations + methods) if methods else (first, section)
    )
    totals = len(total_first) if has_totals else 0

    joint = result.totals() if totals and result.totals else {}

    def number_column(name: str, title: str | None) -> Shown:
        values, sums = result.numbers(name), np.full(totals, np.nan)
        if totals and (title or name in _ADD_UP):
            known = np.bincount(total, ~np.isnan(values)) > 0
            sums = np.where(known, np.bincount(total, np.nan_to_num(values)), np.nan)
        if name in joint:
            sums = np.where(np.isnan(joint[name][total_first]), sums, joint[name][total_first])
        return Shown.of(name, np.r_[values, sums], title, _places(name, result))

    columns = []
    for at, name in enumerate(kinds):
        shown = Shown.of(name, result.columns[name], None if name.islower() else name)
        columns.append(_with_totals(shown, 0, ["" if at else "Total"], totals))
    for name in methods:
        shown = Shown.of(name, result.columns[name])
        columns.append(replace(shown, codes=np.r_[shown.codes, shown.codes[total_first[:totals]]]))
    filled = [name for name in (*result.headers("catches"), *_NUMBERS) if name in result.columns]
    filled = [name for name in filled if not _is_carried(name, result)]
    filled = [
        name for name in filled if name == "estimate" or not np.isnan(result.numbers(name)).all()
    ]
    columns += [
        number_column(name, name if name in result.headers("catches") else None) for name in filled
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
