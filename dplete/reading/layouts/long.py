"""Layouts with one row to a pass or to an animal, and plain counts: reads their rows."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.options.reading import ROW_NUMBER, ReadOptions
from dplete.core.phrases import quote
from dplete.core.roles import Labels, all_headers
from dplete.reading.cells import Column
from dplete.reading.checks.summed_rows import (
    check_per_animal,
    drop_labels_of_passes,
    drop_sparse_groups,
    remark_on_station,
    warn_of_unused_labels,
)
from dplete.reading.layouts.measures import animal_measures, site_measures
from dplete.reading.layouts.records import Records
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.headers import meaning
from dplete.reading.sheets.rows import fill_down
from dplete.reading.values.numbers import (
    read_count,
    read_measure,
    read_pass_numbers,
    unit_size,
)
from dplete.stats.numerics.arrays import Floats, distinct_rows

_NO_FISH = re.compile(r"(?i)(?:no (?:fish|catch)(?: caught| captured)?|nothing caught)\Z")
UNNAMED = "(unnamed)"


def rows_are_passes(roles: Roles, labels: Labels, options: ReadOptions) -> bool:
    """A bare list of catches and efforts is one series, a pass to each row."""
    if ("pass", ROW_NUMBER) in options.column:
        return True
    places = [header for header in labels["station"] if header not in roles.dates()]
    bare = not places and not labels["species"] and roles.one("count") is not None
    return bare and roles.one("pass") is None


def _pass_numbers(roles: Roles, labels: Labels, options: ReadOptions, used: Labels) -> Floats:
    sheet = roles.sheet
    if rows_are_passes(roles, labels, options):
        labels["station"] = [header for header in labels["station"] if header not in roles.dates()]
        keys = [
            sheet.columns[header].as_label().codes
            for headers in labels.values()
            for header in headers
        ]
        series = distinct_rows([np.zeros(len(sheet), int), *keys])[1]
        numbers = pd.Series(series).groupby(series).cumcount().to_numpy() + 1.0
        remedy = "Name the station, species or pass column with --column."
        sheet.reject(
            numbers == MAX_PASSES + 1, None, lambda row: f"more than {MAX_PASSES} passes.", remedy
        )
        used["pass"] = ["the order of the rows"]
        return numbers
    header = roles.one("pass")
    if header is None:
        return np.ones(len(sheet))
    used["pass"] = [header]
    numbers = read_pass_numbers(sheet, header)
    drop_labels_of_passes(roles, labels, header)
    remark_on_station(roles, labels)
    return numbers


def _counts(roles: Roles, used: Labels) -> Floats | None:
    header = roles.one("count")
    if header is None:
        return None
    sheet = roles.sheet
    counts = read_count(sheet, header)
    numbered = len(counts) > 5 and bool((np.diff(counts) == 1).all())
    if numbered and "count" not in roles.given and meaning(header).rank:
        raise sheet.unclear(
            f"{quote(header)} goes up by one on each row: it may number the animals, not count"
            " them.",
            "Give --column count= if each row is one animal, or else --column"
            f" {quote(f'count={header}')}.",
        )
    used["count"] = [header]
    return counts


def read_long(
    roles: Roles, labels: Labels, options: ReadOptions, numbers: list[str], used: Labels
) -> Records:
    """A row that names a pass but no animal has a count of 0, and is marked "empty"."""
    sheet = roles.sheet
    passes, counts = _pass_numbers(roles, labels, options, used), _counts(roles, used)
    each = np.ones(len(sheet)) if counts is None else counts
    values = site_measures(roles, labels["station"], True, used)
    values |= animal_measures(roles, each, True, used)
    measured = np.zeros(len(sheet), bool)
    for name in {"length", "weight"} & set(values):
        measured |= ~np.isnan(values[name])
    if options.size_classes is not None and "length" in values:
        values["length unit"] = np.full(len(sheet), unit_size(sheet, used["length"][0], "length"))
    if (effort := roles.one("effort")) is not None:
        used["effort"], values["effort"] = [effort], read_measure(sheet, effort)
    if (declared := roles.one("passes")) is not None:
        used["passes"], values["passes"] = [declared], read_count(sheet, declared, MAX_PASSES)
    empty = np.zeros(len(sheet), bool)
    if labels["species"]:
        empty = _settle_species(roles, labels["species"][-1], passes, counts, measured)
    each = np.where(empty, 0, np.where(np.isnan(each) & measured, 1, each))
    if "pass" in used and used["pass"][0] in sheet.columns:
        lacks_pass = np.isnan(passes) & ~empty & (each > 0)
        sheet.reject_cells(
            lacks_pass, used["pass"][0], "names no pass", "Give every catch its pass number."
        )
    if counts is None and not roles.lists_passes:
        check_per_animal(roles, labels, used, numbers)
    if counts is None and labels["group"] and "group" not in roles.given:
        drop_sparse_groups(roles, labels)
    values |= {"pass": passes, "count": each, "empty": empty * 1.0}
    wanted = set(all_headers(labels))
    records = Records.of(
        sheet,
        {name: cells for name, cells in sheet.columns.items() if name in wanted},
        labels,
        values,
    )
    if "pass" in used:
        records.roles["date"] = [
            header
            for header in labels["station"]
            if meaning(header).role == "date" or header in roles.given.get("date", ())
        ]
    if not roles.lists_passes:
        warn_of_unused_labels(roles, labels, used, counts is not None)
    return records


def _settle_species(
    roles: Roles, header: str, passes: Floats, counts: Floats | None, measured: Floats
) -> Floats:
    """Deals with rows that name no species, and returns those that hold no animal."""
    sheet = roles.sheet
    if (no_fish := sheet.columns[header].where(_NO_FISH.match)).any():
        notes.note(f"{sheet.place(no_fish)}: read as a pass in which nothing was caught.")
        sheet.columns[header] = sheet.columns[header].map(lambda text: _NO_FISH.sub("", text))
    blank = sheet.columns[header].equals("") & ~no_fish
    if counts is not None:  # a species merged over its passes
        fill_down(
            sheet,
            header,
            blank
            & ~np.isnan(counts)
            & (np.diff(passes, prepend=np.nan) == 1)
            & _merged_style(sheet.columns[header]),
        )
    blank = sheet.columns[header].equals("")
    unnamed = blank & (measured if counts is None else (counts > 0))
    if unnamed.any():
        notes.warn(
            f"{sheet.place(unnamed)}: animals with no species are counted as {quote(UNNAMED)}."
        )
        sheet.columns[header] = sheet.columns[header].put(unnamed, UNNAMED)
    return blank & ~unnamed


def _merged_style(column: Column) -> bool:
    """No label stands on two rows running, and many rows have none."""
    blank = column.equals("")
    return not ((np.diff(column.codes) == 0) & ~blank[1:]).any() and blank.mean() >= 0.5
