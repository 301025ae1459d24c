"""The first steps that every table takes: open the files, find roles, tidy and filter the rows."""

from collections.abc import Iterator, Sequence

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import listed
from dplete.core.roles import Labels, all_headers
from dplete.reading.formats.detect import open_sheet
from dplete.reading.formats.inputs import each_source
from dplete.reading.roles.decision import Roles, no_such_column
from dplete.reading.sheets.rows import (
    conditions,
    drop_totals,
    fill_merged_stations,
    matching,
    nothing_matches,
    refuse_swallowed_rows,
)
from dplete.reading.sheets.sheet import Sheet


def open_all(source: object, options: ReadOptions, decks: bool = False) -> list[Roles]:
    sheets = [
        open_sheet(one, options, decks) for one in notes.track("Reading", each_source(source))
    ]
    found = [Roles(sheet, options, lenient=len(sheets) > 1) for sheet in sheets]
    for wanted in set.intersection(*(roles.absent for roles in found)):
        raise no_such_column(sheets[0], wanted, "--column")
    for wanted, *_ in options.where:
        if all(sheet.look_up(wanted) is None for sheet in sheets):
            if decks and wanted.lower() == "species":  # the species may be in the headers
                found[0].deferred.add(wanted)
                continue
            raise no_such_column(sheets[0], wanted, "--where")
    if any(roles.candidates("species") for roles in found):
        for roles in found:
            roles.lists_passes = not roles.candidates("species")
    return found


def find_column(sheet: Sheet, wanted: str, option: str) -> str:
    header = sheet.look_up(wanted)
    if header is None:
        raise no_such_column(sheet, wanted, option)
    return header


def tidy_rows(roles: Roles, options: ReadOptions, later: Sequence[str] = ()) -> Labels | None:
    """Settles the labels and leaves only the rows wanted; None if --where leaves none.

    A --where on one of the `later` roles is left for the caller.
    """
    labels = roles.labels()
    labels["by"] = [find_column(roles.sheet, wanted, "--by") for wanted in options.by]
    headers = all_headers(labels)
    refuse_swallowed_rows(roles.sheet, headers)
    sheet = drop_totals(roles.sheet, headers + roles.candidates("pass"))
    block = {*labels["station"], *labels["gear"], *labels["stratum"]}
    fill_merged_stations(sheet, [header for header in sheet.columns if header in block])
    left = {header for role in later for header in labels[role]}
    kept = np.ones(len(sheet), bool)
    for header, values in conditions(options.where, sheet).items():
        if header in left:
            roles.deferred.update(
                name for name, *_ in options.where if sheet.look_up(name) == header
            )
        else:
            kept &= matching(sheet.columns[header], values)
    if not kept.any():
        return None
    roles.sheet = sheet if kept.all() else sheet.take(kept)
    return labels


def tidied(
    found: list[Roles], options: ReadOptions, later: Sequence[str] = ()
) -> Iterator[tuple[Roles, Labels]]:
    """The sheets that --where leaves rows in, each with its labels."""
    first = found[0].sheet
    any_rows = False
    for roles in found:
        if (labels := tidy_rows(roles, options, later)) is not None:
            any_rows = True
            yield roles, labels
    if not any_rows:
        raise nothing_matches(first.name, conditions(options.where, first), first.columns)


def describe_reading(name: str, layout: str, *found: Labels) -> str:
    roles = {
        role: headers
        for part in found
        for role, headers in part.items()
        if headers and role not in ("date", "species names", "other labels")
    }
    return "; ".join(
        [f"{name} as {layout}", *(f"{role} = {listed(headers)}" for role, headers in roles.items())]
    )
