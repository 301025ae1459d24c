"""Sums the rows of long files into series, with a zero for each pass made that caught none."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.limits import MAX_CATCH
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import counted, listed, quote, quoted
from dplete.core.tables import Animals, natural_ranks
from dplete.reading.cells import Column
from dplete.reading.layouts.records import Records, align, merge
from dplete.reading.roles.headers import meaning, squashed
from dplete.reading.values.dates import are_full_dates, first_rows_of_visits, without_time
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows

SIZE_CLASS = "size_class"
_PER_ROW = ("pass", "count", "empty", "length", "length unit", "weight", "effort", "passes")


def _common_labels(parts: Sequence[Records]) -> list[Records]:
    """Files are summed, so they must mean the same by a station, a species and a group."""
    if len({"date" in part.roles for part in parts}) > 1:  # only files with passes have the role
        raise DataError(
            "this file has no passes, so it cannot be summed with those that have.",
            "Name its pass column with --column pass=HEADER, or run it by itself.",
            file=next(part.name for part in parts if "date" not in part.roles),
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
                for part in (parts if role in ("station", "date", "gear", "by") else catching)
            )
        ]
        for role, headers in catching[0].roles.items()
    }
    for part in catching:
        for role, headers in part.roles.items():
            if not (unshared := [name for name in headers if name not in common.get(role, ())]):
                continue
            if role in ("station", "species", "gear", "by") and any(
                len(part.column(name).texts) > 1 for name in unshared
            ):
                raise DataError(
                    f"{quoted(unshared)} is part of the {role} here, but not in every file.",
                    "Add the column to the other files, or name those they share with --column"
                    f" {role}=HEADER,HEADER.",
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


def _whole_dates(rows: Records, header: str, periods: list[str]) -> Column:
    """The date column, or the date that year, month and day columns make together."""
    parts = {squashed(name): name for name in (header, *periods)}
    if not {"year", "month", "day"} <= set(parts):
        return without_time(rows.column(header))
    headers = [parts["year"], parts["month"], parts["day"]]
    first, place = rows.groups(headers)
    return Column.of(["-".join(rows.column(name)[row] for name in headers) for row in first]).take(
        place
    )


def _join_visits(rows: Records) -> None:
    for header in rows.roles.pop("date", []):
        periods = [name for name in rows.headers("station") if meaning(name).role == "period"]
        dates = _whole_dates(rows, header, periods)
        # A full date says the year and month too, and a visit may run on into the next.
        times = [header, *periods] if are_full_dates(dates) else [header]
        place = rows.groups(name for name in rows.headers("station", "gear") if name not in times)[
            1
        ]
        start, doubtful = first_rows_of_visits(dates, place, rows.values["pass"])
        rows.shown |= {name: without_time(rows.column(name)).take(start) for name in times}
        if (dates.codes[start] != dates.codes).any():
            notes.note(
                "Passes fished on different days are one station, shown under its first"
                f" {quote(header)}."
            )
        if doubtful.any():
            notes.warn(
                f"{rows.place(doubtful)}: pass 1 is also on the day before, and the two days were"
                " taken as one visit. If they are two, add a column named visit that tells them"
                " apart."
            )


def _add_size_classes(rows: Records, classes: float | list[float]) -> None:
    if "length" not in rows.values:
        raise no_lengths(rows.name)
    # Edges are in the unit of the file's own length column.
    units = rows.values["length unit"]
    length = np.round(rows.values["length"] / units[~np.isnan(units)][0], 9)
    if isinstance(classes, list):
        edges = np.array([0, *classes, np.inf])
        index = np.searchsorted(edges, np.nan_to_num(length), side="right") - 1
    else:
        index = np.floor(np.round(np.nan_to_num(length) / classes, 9))
    codes, found = pd.factorize(np.where(np.isnan(length), -1, index))

    def name(at: int) -> str:
        if at < 0:
            return "unmeasured"
        low, high = (
            edges[at : at + 2] if isinstance(classes, list) else (at * classes, (at + 1) * classes)
        )
        return f"{low:.10g} to <{high:.10g}" if high < np.inf else f"{low:.10g}+"

    header = SIZE_CLASS if SIZE_CLASS not in rows.shown else "length_class"
    rows.shown[header] = Column(codes, np.array([name(int(at)) for at in found], dtype=object))
    rows.roles["group"] = [*rows.roles["group"], header]


def no_lengths(file: str) -> DataError:
    return DataError(
        "--size-classes needs one row per animal, with its length.",
        "Name the length column with --column length=HEADER.",
        file=file,
    )


def _one_value(rows: Records, name: str, groups: Ints, size: int, scope: str) -> Floats:
    """The value that the rows of each group agree on."""
    values = rows.values[name]
    given = np.flatnonzero(~np.isnan(values))
    agreed = np.full(size, np.nan)
    agreed[groups[given[::-1]]] = values[given[::-1]]
    differs = given[~np.isclose(values[given], agreed[groups[given]], rtol=1e-9)]
    if len(differs):
        pair = np.array([given[groups[given] == groups[differs[0]]][0], differs[0]])
        raise DataError(
            f"{rows.place(pair)}: one {scope} has two values of {name.removeprefix('#')}, "
            f"{values[pair[0]]:g} and {values[pair[1]]:g}.",
            "Correct one; or, if these are two places, name all the columns of a station with"
            " --column station=HEADER,HEADER.",
        )
    return agreed


def _passes_made(rows: Records, sample: Ints, first: Ints, options: ReadOptions) -> Ints:
    numbers = np.nan_to_num(rows.values["pass"]).astype(np.int64)
    seen = np.zeros((len(first), numbers.max() + 1), bool)
    seen[sample, numbers] = True
    highest = (seen * np.arange(seen.shape[1])).max(axis=1)
    declared = np.full(len(first), np.nan if options.passes is None else options.passes)
    if options.passes is None and "passes" in rows.values:
        declared = _one_value(rows, "passes", sample, len(first), "station")
    if (beyond := numbers > declared[sample]).any():
        raise DataError(
            f"{rows.place(beyond)}: a pass beyond the {declared[sample][beyond][0]:.0f} said to"
            " have been made.",
            "Correct the pass or the number of passes. To use only the early passes, give --first.",
        )
    listed_passes = np.bincount(sample, rows.values["empty"], len(first)) > 0
    guessed = np.isnan(declared)

    def name(samples: Bools) -> str:
        headers = rows.headers("station")
        names = [
            " / ".join(rows.column(header)[row] for header in headers) for row in first[samples][:5]
        ]
        return (
            f"{counted(int(samples.sum()), 'station')}"
            f" ({listed(names)}{', ...' * (int(samples.sum()) > 5)})"
        )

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
    counts = np.where(np.isnan(numbers), 0, np.nan_to_num(counts) if blank == "zero" else counts)
    cell = series * passes + np.nan_to_num(numbers, nan=1).astype(np.int64) - 1
    catches = np.bincount(cell, counts, len(made) * passes).reshape(-1, passes)
    if (over := catches.ravel()[cell] > MAX_CATCH).any():
        raise DataError(
            f"{rows.place(over)}: these add up to over the limit of {MAX_CATCH:,}.",
            "Check the counts.",
        )
    catches[np.arange(passes) >= made[:, None]] = np.nan
    return catches


def fold(parts: Sequence[Records], options: ReadOptions) -> tuple[Records, Animals | None]:
    rows = merge(_common_labels(parts) if len(parts) > 1 else parts)
    rows.unify_labels()
    _join_visits(rows)
    if options.size_classes is not None:
        _add_size_classes(rows, options.size_classes)
    sample_first, sample = rows.groups(rows.headers("station", "gear"))
    made = _passes_made(rows, sample, sample_first, options)
    efforts = None
    if "effort" in rows.values:
        passes = max(int(made.max()), 1)
        cell = sample * passes + np.nan_to_num(rows.values["pass"], nan=1).astype(np.int64) - 1
        efforts = _one_value(rows, "effort", cell, len(made) * passes, "pass").reshape(-1, passes)
    per_station = {
        name: _one_value(rows, name, sample, len(made), "station")
        for name in rows.values
        if name in ("area", "reach-length")
    }
    # An empty row has done its work, unless it is all that a station has.
    empty = rows.values["empty"] > 0
    if empty.any():
        needed = ~empty
        needed[sample_first[np.bincount(sample, needed, len(made)) == 0]] = True
        rows, sample = rows.take(needed), sample[needed]
    keys = [rows.column(name) for name in rows.headers("by", "station", "gear", "species", "group")]
    first, series = distinct_rows(
        [np.zeros(len(rows), int), *(natural_ranks(key.texts)[key.codes] for key in keys)]
    )
    values = {name: found[sample[first]] for name, found in per_station.items()}
    for name in rows.values.keys() - {*_PER_ROW, *per_station}:
        values[name] = _one_value(rows, name, series, len(first), "series")
    values["catches"] = _catches(rows, series, made[sample[first]], options.blank)
    if efforts is not None:
        values["efforts"] = efforts[sample[first]]
    folded = replace(replace(rows, values={}).take(first), values=values, row_for_row=False)
    shown_passes = min(values["catches"].shape[1], options.first or MAX_CATCH)
    folded.shown |= {f"c{at + 1}": at for at in range(shown_passes)}
    return folded, _animals(rows, series, options.first)


def _animals(rows: Records, series: Ints, first_passes: int | None) -> Animals | None:
    if "weight" not in rows.values:
        return None
    used = (rows.values["count"] > 0) & (rows.values["pass"] <= (first_passes or np.inf))
    lengths = rows.values.get("length", np.full(len(rows), np.nan))
    return Animals(
        series[used], rows.values["count"][used], lengths[used], rows.values["weight"][used]
    )
