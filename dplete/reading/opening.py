"""The first steps that every table takes: open it, join its sites, tidy and filter its rows."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.options.filters import Condition
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import listed
from dplete.core.roles import all_headers
from dplete.reading.formats.inputs import each_source
from dplete.reading.gathering import mentioned, tables_of
from dplete.reading.layouts.sites import join_sites
from dplete.reading.roles.decision import Roles, find_column, no_such_column
from dplete.reading.roles.merged_labels import fill_merged_labels
from dplete.reading.roles.purpose import Purpose, has_site_measures, purposes
from dplete.reading.sheets.filters import by_header, nothing_matches, passing
from dplete.reading.sheets.other_species import with_a_column_for_each_other_species
from dplete.reading.sheets.rows import (
    drop_totals,
    fill_dittos,
    fill_merged_stations,
    refuse_error_cells,
    refuse_swallowed_rows,
)
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.sheets.slots import with_a_row_for_each_slot
from dplete.reading.values.no_record import empty_as_told

_UNSAID = (
    "date",
    "period",
    "time",
    "site",
    "species names",
    "other labels",
    "covariates",
)  # part of others, or idle
_OF_A_SITE = ("area", "reach-length", "width", "passes")


def _tables_and_sites(
    source: object, options: ReadOptions, named: list[str], catches: bool
) -> tuple[list[Sheet], list[Sheet]]:
    sources = each_source(source)
    sheets = [
        sheet
        for one in notes.track("Reading", sources)
        for sheet in tables_of(one, options, named, catches, len(sources) == 1)
    ]
    kinds = purposes(sheets, options) if len(sheets) > 1 else [Purpose.CATCHES]
    sites = [sheet for sheet, kind in zip(sheets, kinds, strict=True) if kind is Purpose.SITES]
    for one in each_source(options.sites) if options.sites is not None else ():
        found = tables_of(one, ReadOptions(encoding=options.encoding), named)
        listing = purposes(found, ReadOptions()) if len(found) > 1 else [Purpose.SITES]
        sites += [
            sheet for sheet, kind in zip(found, listing, strict=True) if kind is Purpose.SITES
        ]
    is_site = set(map(id, sites))
    known = {(sheet.name, sheet.header_line): sheet for sheet in sites}  # one may be named twice
    return [sheet for sheet in sheets if id(sheet) not in is_site], list(known.values())


def _joined(sheets: list[Sheet], table: Sheet, options: ReadOptions, catches: bool) -> list[Sheet]:
    """A sheet of habitat readings that no one asked for need not stop the reading."""
    is_unasked = options.sites is None and not options.sheet and table.tab
    if not is_unasked or has_site_measures(table, options):
        return join_sites(sheets, table, options, add_empty=catches)
    with notes.gathering(notes.Log()) as log:  # so that --strict is not caught as a failed join
        try:
            sheets = join_sites(sheets, table, options, add_empty=catches)
        except DataError as error:
            notes.warn(f"{table.name} was not joined to the catches: {error.cause}")
    notes.pass_on(log)
    return sheets


def refuse_unknown_filters(sheets: Sequence[Sheet], options: ReadOptions, catches: bool) -> None:
    """Only among catches may the species or the stations head the columns."""
    for condition in options.where:
        is_in_headers = catches and condition.header.lower() in ("species", "station")
        if not is_in_headers and not any(by_header([condition], sheet) for sheet in sheets):
            raise no_such_column(sheets[0], condition.header, "--where")


def open_tables(
    source: object, options: ReadOptions, *, catches: bool = False, named: Sequence[str] = ()
) -> list[Roles]:
    """`named` are further headers that the command needs."""
    named = mentioned(options, named)
    sheets, sites = _tables_and_sites(source, options, named, catches)
    for sheet in (*sheets, *sites):
        empty_as_told(sheet, options.missing)
    if catches and options.layout in (None, "matrix"):
        sheets = [with_a_column_for_each_other_species(sheet, named) for sheet in sheets]
    if catches and options.layout in (None, "long"):
        sheets = [with_a_row_for_each_slot(sheet, named) for sheet in sheets]
    for table in sites:
        sheets = _joined(sheets, table, options, catches)
    for sheet in sheets:
        sheet.check()
    found = [Roles(sheet, options, lenient=len(sheets) > 1) for sheet in sheets]
    for wanted in set.intersection(*(roles.absent for roles in found)):
        raise no_such_column(sheets[0], wanted, "--column")
    for roles in found:
        fill_dittos(roles.sheet, [one for role in _OF_A_SITE for one in roles.headed_as(role)])
        fill_merged_labels(roles)
    refuse_unknown_filters(sheets, options, catches)
    if len(found) > 1 and any(roles.candidates("species") for roles in found):
        for roles, kind in zip(found, purposes(sheets, options), strict=True):
            roles.lists_passes = kind is Purpose.PASSES_MADE
    return found


def tidy_rows(roles: Roles, options: ReadOptions, keys: Sequence[str] = ()) -> None:
    """Takes totals out and fills merged labels in. `keys` are what else tells rows apart."""
    labels = roles.labels
    labels["by"] = [find_column(roles.sheet, wanted, "--by") for wanted in options.by]
    headers = list(dict.fromkeys([*all_headers(labels), *keys]))
    refuse_swallowed_rows(roles.sheet, headers)
    roles.sheet = sheet = drop_totals(roles.sheet, headers)
    fill_dittos(sheet, headers)
    block = {*labels["station"], *labels["gear"], *labels["stratum"]}
    fill_merged_stations(sheet, [header for header in sheet.columns if header in block])


def filter_rows(
    roles: Roles, options: ReadOptions, tally: Counter[Condition], kept: Sequence[str] = ()
) -> bool:
    """Applies --where, and says whether any row is left.

    A row that fails only in the columns `kept` stays, marked as unwanted: it still shows that its
    pass was made, or its station fished.
    """
    sheet = roles.sheet
    dropped, doubts = np.zeros(len(sheet), bool), {}
    for header, conditions in by_header(options.where, sheet).items():
        passes, doubts[header] = passing(sheet.columns[header], conditions, tally)
        roles.used.setdefault("filter", []).append(header)
        sheet.unwanted = sheet.unwanted | ~passes
        dropped |= ~passes & (header not in kept)
    for header, unreadable in doubts.items():
        remedy = "Mend the cell, or leave its row out with another --where."
        sheet.reject_cells(unreadable, header, "cannot be compared, as --where asks", remedy)
    refuse_error_cells(sheet, list(dict.fromkeys(all_headers(roles.labels))))
    if dropped.all():
        return False
    roles.sheet = sheet.take(~dropped) if dropped.any() else sheet
    return True


def refuse_if_none_left(
    found: Sequence[Roles], left: Sequence[Roles], options: ReadOptions
) -> None:
    if all(roles.sheet.unwanted.all() for roles in left):
        first = found[0]
        raise nothing_matches(
            first.sheet.name, by_header(options.where, first.sheet), first.columns
        )


def describe_reading(roles: Roles, layout: str) -> str:
    """All but the name of the file, so that files read alike can be named together."""
    said = {
        role.lstrip("-"): [
            one for one in headers if one in roles.columns or f"{role} columns" not in roles.used
        ]
        for role, headers in (roles.labels | roles.used).items()
        if role not in (*_UNSAID, "filter")
    }
    return "; ".join(
        [
            layout,
            *(
                f"{role} = {listed([one or 'column 1' for one in headers])}"
                for role, headers in said.items()
                if headers
            ),
        ]
    )


def say_how_read(readings: Sequence[tuple[str, str]], found: str) -> None:
    """One line: `readings` pairs the name of each table with its description."""
    alike: dict[str, list[str]] = {}
    for name, reading in readings:
        alike.setdefault(reading, []).append(name)
    parts = [f"{listed(names, 3)} as {reading}" for reading, names in alike.items()]
    notes.note(f"Read {'. And '.join(parts)}: {found}.", notes.Kind.READING)
