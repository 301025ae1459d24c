"""Sums the rows of long files into series, with a zero for each pass made that caught none."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.limits import MAX_CATCH
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import counted, listed, quoted
from dplete.core.tables import Animals, natural_ranks
from dplete.reading.checks.summed_files import STATION_BY_FILE, warn_of_summed_files
from dplete.reading.layouts.records import Records, align, free_name, last_pass, merge
from dplete.reading.layouts.size_classes import add_size_classes
from dplete.reading.layouts.visits import join_visits
from dplete.reading.roles.decision import suggestion
from dplete.stats.numerics.arrays import Bools, Floats, Ints, count_distinct, distinct_rows, divide

_PER_ROW = (
    "pass",
    "count",
    "empty",
    "length",
    "length unit",
    "weight",
    "effort",
    "passes",
    "unwanted",
    "ignored",
)


def _common_labels(parts: Sequence[Records]) -> list[Records]:
    """Files are summed, so they must mean the same by a station, a species and a group."""
    if len({part.has_passes for part in parts}) > 1:
        raise DataError(
            "this file has no passes, so it cannot be summed with those that have.",
            "Name its pass column with --column pass=HEADER, or run it by itself.",
            file=next(part.name for part in parts if not part.has_passes),
        )
    model = next((part for part in parts if part.roles["species"]), parts[0])
    parts = [align(part, model) for part in sorted(parts, key=lambda part: part is not model)]
    named = [part for part in parts if part.roles["species"]]
    for part in parts:
        if named and not part.roles["species"]:  # a list of the passes made
            if (part.values["count"] != 1).any():
                raise DataError(
                    "this file has counts but no species.",
                    "Name its species column with --column species=HEADER.",
                    file=part.name,
                )
            part.values |= {"count": np.zeros(len(part)), "empty": np.ones(len(part))}
    catching = named or parts
    common = {
        role: [
            name
            for name in headers
            if all(
                name in part.roles.get(role, ())
                for part in (
                    parts
                    if role in ("station", "site", "date", "period", "gear", "by")
                    else catching
                )
            )
        ]
        for role, headers in catching[0].roles.items()
    }
    for part in catching:
        for role, headers in part.roles.items():
            unshared = [name for name in headers if name not in common.get(role, ())]
            if not unshared or role in ("site", "date", "period"):
                continue
            if role in ("station", "species", "gear", "by") and any(
                len(part.column(name).texts) > 1 for name in unshared
            ):
                raise DataError(
                    f"{quoted(unshared)} is part of the {role} here, but not in every file.",
                    "Add the column to the other files; or, to do without it, give"
                    f" {suggestion(role, common.get(role, ()))}.",
                    file=part.name,
                )
            notes.note(
                f"{part.name}: {quoted(unshared)} is not in every file, so it does not split"
                " the catches."
            )
    keep = {name for headers in common.values() for name in headers}
    keep |= set.intersection(*(set(part.shown) for part in catching))
    return [
        replace(
            part,
            roles={
                role: [name for name in names if name in part.shown]
                for role, names in common.items()
            },
            shown={name: cells for name, cells in part.shown.items() if name in keep},
        )
        for part in parts
    ]


def _one_value(
    rows: Records, name: str, groups: Ints, size: int, scope: str, lenient: bool = False
) -> Floats:
    """The value that the rows of each group agree on. If they do not, `lenient` only warns."""
    values = rows.values[name]
    given = np.flatnonzero(~np.isnan(values))
    agreed = np.full(size, np.nan)
    agreed[groups[given[::-1]]] = values[given[::-1]]
    differs = given[~np.isclose(values[given], agreed[groups[given]], rtol=1e-9)]
    if len(differs):
        pair = np.array([given[groups[given] == groups[differs[0]]][0], differs[0]])
        others = len(np.unique(groups[differs])) - 1
        cause = (
            f"{rows.place(pair)}: one {scope} has two values of {name.removeprefix('#')}, "
            f"{values[pair[0]]:g} and"
            f" {values[pair[1]]:g}{f'; so have {others:,} more' if others else ''}."
        )
        option = rows.finer_station(name) if rows.finer_station else ""
        if count_distinct(rows.origins.files[pair]) > 1:
            option = STATION_BY_FILE
        parting = f"give {option}" if option else "add a column that tells them apart"
        remedy = (
            f"Correct one; or, if these are two places, {parting}. To do without it, give"
            f" --column {name}="
        )
        if not lenient:
            raise DataError(cause, remedy if name[0] != "#" else remedy.partition(" To do")[0])
        notes.warn(f"{cause} The other commands stop at this. {remedy}")
    return agreed


def _mean_over_animals(rows: Records, name: str, series: Ints) -> Floats:
    """A covariate that differs from fish to fish, as their length does."""
    values, count = rows.values[name], np.nan_to_num(rows.values["count"])
    weights = np.where(np.isnan(values), 0, count + 1e-9)
    means = divide(
        np.bincount(series, np.nan_to_num(values) * weights), np.bincount(series, weights)
    )
    return np.round(means, 6)


def _refuse_mixed_categories(rows: Records, first: Ints) -> None:
    for header in rows.headers("covariates"):
        codes = rows.column(header).codes
        if (differs := codes != codes[first]).any():
            raise rows.origins.error(
                differs,
                "this covariate differs within one series.",
                "Give it one value for each station, or make it part of the series:"
                f" {suggestion('group', [header])}.",
                header,
            )


def _passes_made(rows: Records, sample: Ints, first: Ints, options: ReadOptions) -> Ints:
    numbers = np.nan_to_num(rows.values["pass"]).astype(np.int64)
    seen, is_counted = np.zeros((2, len(first), numbers.max() + 1), bool)
    seen[sample, numbers] = True
    # A last pass with NA for every species was not made.
    made = ~np.isnan(rows.values["count"]) | (options.blank == "zero")
    is_counted[sample[made], numbers[made]] = True
    highest = last_pass(is_counted[:, 1:]) if numbers.any() else np.zeros(len(first), int)
    declared = np.full(len(first), np.nan if options.passes is None else options.passes)
    if options.passes is None and "passes" in rows.values:
        declared = _one_value(rows, "passes", sample, len(first), "station")
    if (beyond := (numbers > declared[sample]) & (rows.values["count"] > 0)).any():
        raise DataError(
            f"{rows.place(beyond)}: a pass beyond the {declared[sample][beyond][0]:.0f} said to"
            " have been made.",
            "Correct the pass or the number of passes. To use only the early passes, give --first.",
        )
    listed_passes = np.bincount(sample, (rows.values["empty"] > 0) | ~made, len(first)) > 0
    guessed = np.isnan(declared)

    def name(samples: Bools) -> str:
        headers = rows.headers("station")
        names = [
            " / ".join(rows.column(header)[row] for header in headers) for row in first[samples][:5]
        ]
        more = ", ..." if samples.sum() > len(names) else ""
        return f"{counted(int(samples.sum()), 'station')} ({listed(names)}{more})"

    gear = rows.groups(rows.headers("gear"))[1][first]
    most = pd.Series(highest).groupby(gear).transform("max").to_numpy()
    if (short := guessed & ~listed_passes & (highest < most)).any():
        notes.warn(
            f"Fewer passes are on record at {name(short)} than elsewhere. If the later passes were "
            "made and caught nothing, give --passes, or add a row with the pass and no species."
        )
    if (gaps := guessed & (seen[:, 1:].sum(axis=1) < highest)).any():
        notes.warn(
            f"A pass has no rows at {name(gaps)} though a later one has; it was read as nothing"
            " caught."
        )
    return np.where(guessed, highest, declared).astype(np.int64)


def _catches(rows: Records, series: Ints, made: Ints, blank: str) -> Floats:
    passes = max(int(made.max()), 1)
    counts, numbers = rows.values["count"], rows.values["pass"]
    counts = np.where(np.isnan(numbers) | (numbers > passes), 0, counts)
    cell = series * passes + np.minimum(np.nan_to_num(numbers, nan=1), passes).astype(np.int64) - 1
    catches = np.bincount(cell, np.nan_to_num(counts), len(made) * passes)
    if (over := catches[cell] > MAX_CATCH).any():
        raise DataError(
            f"{rows.place(over)}: these add up to over the limit of {MAX_CATCH:,}.",
            "Check the counts.",
        )
    if blank != "zero" and (uncounted := np.isnan(counts)).any():
        if (beside_counts := uncounted & (catches[cell] > 0)).any():
            notes.warn(
                f"{rows.place(beside_counts)}: no count, where other rows of the same catch have"
                " one. Those were summed, so the catch may be too low."
            )
        catches[cell[uncounted & ~beside_counts]] = np.nan
    catches = catches.reshape(-1, passes)
    catches[np.arange(passes) >= made[:, None]] = np.nan
    return catches


def _without_ignored_stations(rows: Records) -> Records:
    """A station none of whose rows --where wants is left out, unless it chose among animals."""
    if "ignored" not in rows.values:
        return rows
    sample = rows.groups(rows.headers("station", "gear"))[1]
    return rows.take((np.bincount(sample, ~(rows.values["ignored"] > 0)) > 0)[sample])


def _rows_needed(rows: Records, sample: Ints) -> Bools:
    """An empty or unwanted row has done its work, unless it is all that its station has."""
    unwanted = rows.values.get("unwanted", np.zeros(len(rows))) > 0
    needed = ~(rows.values["empty"] > 0) & ~unwanted
    bare = np.flatnonzero((np.bincount(sample, needed) == 0)[sample])
    needed[bare[distinct_rows([sample[bare]])[0]]] = True
    return needed


def _warn_of_summed_files(
    parts: Sequence[Records], rows: Records, series: Ints, options: ReadOptions
) -> None:
    """A file of measured animals and one of the rest are meant to be summed."""
    if len(parts) > 1:
        measured = {one for part in parts if "length" in part.values for one in part.origins.names}
        kinds = np.array([name in measured for name in rows.origins.names], np.int64)
        passes = np.nan_to_num(rows.values["pass"]).astype(np.int64)
        keys = [series, passes, kinds[rows.origins.files]]
        warn_of_summed_files(rows, keys, rows.values["count"] > 0, options)


def to_series(
    parts: Sequence[Records], options: ReadOptions, lenient: bool
) -> tuple[Records, Animals | None]:
    rows = merge(_common_labels(parts) if len(parts) > 1 else parts)
    rows.unify_labels()
    join_visits(rows)
    rows = _without_ignored_stations(rows)
    if not len(rows):
        raise DataError(
            "every row that --where keeps is outside the passes.",
            "Check the filter, and that the passes are numbered from 1.",
            file=parts[0].name,
        )
    if options.size_classes is not None:
        add_size_classes(rows, options.size_classes)
    sample_first, sample = rows.groups(rows.headers("station", "gear"))
    made = _passes_made(rows, sample, sample_first, options)
    efforts = None
    if "effort" in rows.values:
        passes = max(int(made.max()), 1)
        passes = max(passes, int(np.nan_to_num(rows.values["pass"]).max()))
        cell = sample * passes + np.nan_to_num(rows.values["pass"], nan=1).astype(np.int64) - 1
        efforts = _one_value(rows, "effort", cell, len(made) * passes, "pass", lenient).reshape(
            -1, passes
        )
    per_station = {
        name: _one_value(rows, name, sample, len(made), "station", lenient)
        for name in rows.values
        if name in ("area", "reach-length")
    }
    if not (needed := _rows_needed(rows, sample)).all():
        rows, sample = rows.take(needed), sample[needed]
    keys = [rows.column(name) for name in rows.headers("by", "station", "gear", "species", "group")]
    first, series = distinct_rows(
        [np.zeros(len(rows), int), *(natural_ranks(key.texts)[key.codes] for key in keys)]
    )
    _warn_of_summed_files(parts, rows, series, options)
    values = {name: found[sample[first]] for name, found in per_station.items()}
    for name in rows.values.keys() - {*_PER_ROW, *per_station}:
        if name.startswith("~"):
            values[name] = _mean_over_animals(rows, name, series)
        else:
            values[name] = _one_value(rows, name, series, len(first), "series")
    _refuse_mixed_categories(rows, first[series])
    values["catches"] = _catches(rows, series, made[sample[first]], options.blank)
    if efforts is not None:
        values["efforts"] = efforts[sample[first], : values["catches"].shape[1]]
    if "unwanted" in rows.values:
        values["unwanted"] = rows.values["unwanted"][first]
    folded = replace(replace(rows, values={}).take(first), values=values, row_for_row=False)
    shown_passes = min(values["catches"].shape[1], options.first or MAX_CATCH)
    folded.shown |= {free_name(f"c{at + 1}", folded.shown): at for at in range(shown_passes)}
    return folded, _animals(rows, series, options.first)


def _animals(rows: Records, series: Ints, first_passes: int | None) -> Animals | None:
    if not {"weight", "length"} & set(rows.values):
        return None
    used = (rows.values["count"] > 0) & (rows.values["pass"] <= (first_passes or np.inf))
    length, weight, unit = (
        rows.values.get(name, np.full(len(rows), np.nan))[used]
        for name in ("length", "weight", "length unit")
    )
    return Animals(
        series[used],
        rows.values["count"][used],
        length,
        weight,
        "weight" in rows.values,
        float(np.fmax.reduce(unit, initial=0)),
    )
