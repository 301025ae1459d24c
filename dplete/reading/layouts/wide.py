"""Layouts with one series to a row or to a cell: wide files, matrices, and dplete's own results."""

import re
from collections.abc import Container

import numpy as np

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.phrases import counted, quoted
from dplete.core.roles import Labels, all_headers
from dplete.reading.cells import Column
from dplete.reading.layouts.measures import animal_measures, site_measures
from dplete.reading.layouts.records import Records
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.pass_columns import effort_columns
from dplete.reading.sheets.rows import drop_total_columns, fill_down
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import is_numeric, read_count, read_counts, read_measure
from dplete.stats.numerics.arrays import Floats

_OF_A_PASS = ("pass", "passes", "effort", "area", "reach-length", "width", "length")
_DECIMAL_COMMA = re.compile(r"-?[0-9]+,[0-9]+\Z")
_SITE_NUMBERS = re.compile(
    r"(?i)(?:lat|lon|long|latitude|longitude|easting|northing|depth|id|x|y)\Z"
)


def carried(sheet: Sheet, labels: Labels) -> dict[str, Column]:
    """The sheet's columns for the output, where numbers take a decimal point."""
    as_typed = set(all_headers(labels))
    return {
        header: (
            column.map(lambda text: text.replace(",", ".") if _DECIMAL_COMMA.match(text) else text)
            if sheet.separator == ";" and header not in as_typed and is_numeric(column)
            else column
        )
        for header, column in sheet.columns.items()
    }


def _free_name(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "_"
    return name


def _unstack(records: Records, role: str, names: list[str], catches: Floats) -> Records:
    """One row for each row and name; `catches` is rows x names x passes."""
    rows = len(records)
    records = records.take(np.repeat(np.arange(rows), len(names)))
    records.row_for_row = False
    header = _free_name(role, records.shown)
    records.shown[header] = Column(
        np.tile(np.arange(len(names)), rows), np.array(names, dtype=object)
    )
    records.shown |= {_free_name(f"c{at + 1}", records.shown): at for at in range(catches.shape[2])}
    records.roles[role] = [*records.roles.get(role, ()), header]
    records.values["catches"] = catches.reshape(len(records), -1)
    return records


def read_wide(
    roles: Roles, labels: Labels, families: dict[str, list[str]], used: Labels
) -> Records:
    sheet = roles.sheet
    catch_headers = used["catches"] = all_headers(families)
    drop_total_columns(sheet, catch_headers)
    if labels["species"] and labels["group"]:  # a species merged over its life stages
        species = labels["species"][-1]
        fill_down(
            sheet,
            species,
            sheet.columns[species].equals("") & ~sheet.columns[labels["group"][0]].equals(""),
        )
    counts = read_counts(sheet, catch_headers)
    for header in labels["species"][-1:]:
        if (unnamed := sheet.columns[header].equals("") & np.any(counts > 0, axis=1)).any():
            notes.warn(
                f"{sheet.place(unnamed)}: catches with no species count as a species of their own."
            )
    passes = max(map(len, families.values()))
    values = site_measures(roles, labels["station"], False, used)
    if efforts := effort_columns(roles, passes):
        used["effort"] = efforts
        values["efforts"] = np.column_stack([read_measure(sheet, header) for header in efforts])
    if (declared := roles.one("passes")) is not None:
        values["passes"] = read_count(sheet, declared, MAX_PASSES)
    if "" in families:
        values |= (
            animal_measures(roles, np.nansum(counts, axis=1), False, used)
            if roles.candidates("weight")
            else {}
        )
        shown = carried(sheet, labels) | {header: at for at, header in enumerate(catch_headers)}
        return Records.of(sheet, shown, labels, values | {"catches": counts})
    others = {
        name: cells for name, cells in carried(sheet, labels).items() if name not in catch_headers
    }
    catches = np.full((len(sheet), len(families), passes), np.nan)
    for at, headers in enumerate(families.values()):
        catches[:, at, : len(headers)] = counts[
            :, [catch_headers.index(header) for header in headers]
        ]
    return _unstack(Records.of(sheet, others, labels, values), "species", list(families), catches)


def _matrix_cells(sheet: Sheet, across: str, taken: list[str]) -> list[str]:
    drop_total_columns(sheet, taken)
    rest = [header for header in sheet.columns if header not in taken]
    cells = [
        name
        for name in rest
        if is_numeric(sheet.columns[name], 0.5)
        and name
        and not (across == "species" and _SITE_NUMBERS.match(name))
    ]
    if not cells:
        raise sheet.unclear("no column holds counts.", "Name one with --column count=HEADER.")
    if len(cells) < len(rest):
        notes.warn(
            f"{sheet.name}: not read as {across} columns:"
            f" {quoted([name for name in rest if name not in cells])}."
        )
    return cells


def melt_species(roles: Roles, labels: Labels, other_numbers: list[str]) -> None:
    """Makes a long sheet of a matrix that has a row to each pass and a column to each species."""
    sheet = roles.sheet
    measures = [header for role in _OF_A_PASS for header in roles.candidates(role)]
    cells = _matrix_cells(sheet, "species", [*other_numbers, *measures, *all_headers(labels)])
    counts = read_counts(sheet, cells)
    sheet.check()
    _note_blanks(sheet, counts)
    sheet.columns = {name: column for name, column in sheet.columns.items() if name not in cells}
    roles.sheet = sheet = sheet.take(np.repeat(np.arange(len(sheet)), len(cells)))
    species, count = _free_name("species", sheet.columns), _free_name("count", sheet.columns)
    sheet.columns[species] = Column.of(np.tile(np.array(cells, object), len(counts)))
    sheet.columns[count] = Column.of_numbers(np.nan_to_num(counts).ravel())
    labels["species"], roles.given["count"] = [species], [count]


def _note_blanks(sheet: Sheet, counts: Floats) -> None:
    if blanks := int(np.isnan(counts).sum()):
        notes.note(f"{sheet.name}: {counted(blanks, 'blank cell')} in the matrix read as absence.")


def read_matrix(roles: Roles, labels: Labels, other_numbers: list[str], used: Labels) -> Records:
    sheet = roles.sheet
    if bool(labels["species"]) == bool(labels["station"]):
        corner = next(iter(sheet.columns)) or "column 1"
        raise sheet.unclear(
            "no columns of catches were found, and it is not clear that this is a matrix.",
            "Name the catches with --column catches=HEADER,HEADER or --column count=HEADER. For a"
            " matrix, "
            f'say what its rows are: --column "species={corner}" or --column "station={corner}".',
        )
    across = "station" if labels["species"] else "species"
    values = site_measures(roles, labels["station"], False, used) if across == "species" else {}
    cells = _matrix_cells(sheet, across, [*other_numbers, *all_headers(labels, used)])
    counts = read_counts(sheet, cells)
    _note_blanks(sheet, counts)
    used[f"{across} columns"] = cells
    others = {name: column for name, column in carried(sheet, labels).items() if name not in cells}
    records = Records.of(sheet, others, labels, values)
    return _unstack(records, across, cells, np.nan_to_num(counts)[:, :, None])


def result_columns(sheet: Sheet) -> dict[str, str]:
    """The columns that `estimate` wrote, if this is its output; else nothing."""
    names = ("estimate", "se", "caught", "passes", "p", "biomass", "flags", "method", "interval")
    found = {name: header for name in names if (header := sheet.look_up(name)) is not None}
    return found if "estimate" in found else {}


def read_results(
    roles: Roles, labels: Labels, results: dict[str, str], catch_headers: list[str], used: Labels
) -> Records:
    """Estimates made earlier, to be used as they are."""
    sheet = roles.sheet
    if "method" in results and len(methods := sheet.columns[results["method"]].texts) > 1:
        raise sheet.unclear(
            f"these results hold several methods, {quoted(methods)}, which must not be summed.",
            f"Keep one, as in --where method={methods[0]}.",
        )
    used["estimate"] = [results["estimate"]]
    values = site_measures(roles, labels["station"], False, used)
    for name in {"estimate", "se", "p", "biomass"} & set(results):
        values[name] = read_measure(sheet, results[name])
    values["estimated"] = np.ones(len(sheet))
    if catch_headers:
        values["catches"] = read_counts(sheet, catch_headers)
    else:
        caught = (
            read_count(sheet, results["caught"])
            if "caught" in results
            else np.full(len(sheet), np.nan)
        )
        values["catches"] = caught[:, None]
    if "passes" in results and catch_headers:  # fewer than the columns after --first
        values["first"] = read_count(sheet, results["passes"], MAX_PASSES)
    if "flags" in results:
        values["no-depletion"] = (
            sheet.columns[results["flags"]].where(lambda text: "no-depletion" in text) * 1.0
        )
    shown = {header: sheet.columns[header] for headers in labels.values() for header in headers}
    return Records.of(sheet, shown, labels, values)
