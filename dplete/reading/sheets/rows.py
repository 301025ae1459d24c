"""Tidies a sheet's rows: totals out, merged cells filled, --where applied."""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.options.filters import Condition
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column, fold
from dplete.reading.roles.headers import is_total
from dplete.reading.sheets.sheet import Sheet, empty_input
from dplete.stats.numerics.arrays import Bools

_MAYBE_TOTAL = re.compile("total|sum|gesamt")
_TOTAL_OF = re.compile(r"(?:sub-?)?total:? (?:for |of )?(.+)|(.+?) (?:sub-?)?total:?")


def _total_rows(column: Column) -> Bools:
    """ "Total", "Grand total", and "Mill total" where Mill is a label of the same column."""
    if not _MAYBE_TOTAL.search("\0".join(column.texts).lower()):
        return np.zeros(len(column), bool)
    labels = {text.lower() for text in column.texts} | {
        "all",
        "species",
        "all species",
        "site",
        "station",
    }

    def is_total_label(text: str) -> bool:
        if not _MAYBE_TOTAL.search(text.lower()) or text in ("SUM", "TOT"):  # may be codes
            return False
        of = _TOTAL_OF.fullmatch(text.lower())
        return is_total(text) or bool(of and (of[1] or of[2]) in labels)

    return column.where(is_total_label)


def drop_totals(sheet: Sheet, headers: Sequence[str]) -> Sheet:
    totals = np.zeros(len(sheet), bool)
    for header in {next(iter(sheet.columns)), *headers}:
        totals |= _total_rows(sheet.columns[header])
    if not totals.any():
        return sheet
    if totals.all():
        raise empty_input(sheet.name, sheet.header_line)
    notes.note(f"{sheet.place(totals)}: left out (a total, not a record).")
    return sheet.take(~totals)


def drop_total_columns(sheet: Sheet, in_use: Sequence[str]) -> None:
    for header in [name for name in sheet.columns if is_total(name) and name not in in_use]:
        notes.note(f"{sheet.name}: the column {quote(header)} was left out (a total).")
        del sheet.columns[header]


def fill_down(sheet: Sheet, header: str, rows: Bools, doubtful: bool = False) -> None:
    """Gives these empty cells the label above them."""
    column = sheet.columns[header]
    source = np.maximum.accumulate(np.where(rows, 0, np.arange(len(rows))))
    filled = rows & ~column.equals("")[source]
    if filled.any():
        sheet.columns[header] = column.take(source)
        (notes.warn if doubtful else notes.note)(
            f"{sheet.place(filled)}: {quote(header)} is empty, and was filled from the row above."
        )


def fill_merged_stations(sheet: Sheet, headers: Sequence[str]) -> None:
    """A station written only on the first row of its block, as merged cells leave it."""
    blanks = [sheet.columns[header].equals("") for header in headers]
    unlabelled = np.all(blanks, axis=0)
    same_block = np.ones(len(sheet), bool)
    for header, blank in zip(headers, blanks, strict=True):
        codes = sheet.columns[header].codes
        if blank.any():
            # A column that is written out on row after row was not merged; its gaps are real.
            written_out = bool(((codes[1:] == codes[:-1]) & ~blank[1:] & same_block[1:]).any())
            rows = unlabelled if written_out else blank & same_block
            fill_down(sheet, header, rows, doubtful=written_out and len(headers) == 1)
        codes = sheet.columns[header].codes
        same_block[1:] &= codes[1:] == codes[:-1]


def refuse_swallowed_rows(sheet: Sheet, headers: Sequence[str]) -> None:
    """Two stray quotation marks, such as dittos, make one label of all that lies between them."""
    for header in headers if sheet.separator else ():
        column = sheet.columns[header]
        if "\n" in "".join(column.texts):
            swallowed = column.where(lambda text: "\n" in text and sheet.separator in text)
            remedy = "Look for a stray quotation mark or a ditto on this line."
            sheet.reject_cells(swallowed, header, "runs over several rows", remedy)


def conditions(where: Sequence[Condition], sheet: Sheet) -> dict[str, list[str]]:
    """The values wanted in each column that this sheet has."""
    wanted = defaultdict(list)
    for name, _, value in where:
        if (header := sheet.look_up(name)) is not None:
            wanted[header].append(value)
    return wanted


def matching(column: Column, values: Sequence[str]) -> Bools:
    folded = {fold(value) for value in values}
    return column.where(lambda text: fold(text) in folded or text.removesuffix(".0") in folded)


def nothing_matches(
    file: str, wanted: dict[str, list[str]], columns: dict[str, Column]
) -> DataError:
    asked = " and ".join(f"{header}={' or '.join(values)}" for header, values in wanted.items())
    held = " ".join(
        f"{quote(header)} holds {quoted(columns[header].texts, 12)}." for header in wanted
    )
    return DataError(f"no row has {asked}.", f"Check --where. {held}", file=file)
