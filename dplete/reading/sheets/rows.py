"""Tidies a sheet's rows: totals out, merged cells filled, broken labels refused."""

import re
from collections.abc import Collection, Sequence

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.meanings import is_total
from dplete.reading.sheets.sheet import Sheet, empty_input
from dplete.reading.values.calendar_names import is_season
from dplete.reading.values.names import A_FIGURE
from dplete.reading.values.no_record import offer_missing
from dplete.reading.values.numbers import distinct_numbers, is_error, is_numeric
from dplete.stats.numerics.arrays import Bools, Floats

_OF_A_TOTAL = ("tota", "sum", "gesamt", "ergebnis", "result")
_MOST_REMARKS = 3  # rows
_STALE = 0.1  # of a sum, by which one that was typed in may be out
_DITTOS = frozenset(
    (
        *('"', "''", "\u3003", "\u201d", ",,", "do.", "same", "same as above", "Same as above"),
        *(form for word in ("ditto", "dito", "idem") for form in (word, word.title())),
    )
)
_TOTAL_OF = re.compile(
    r"(?:(?:sub-?)?totale?|totaal):? (?:for |of )?(.+)"
    r"|(.+?) (?:(?:sub-?)?total[et]?|totaal|summa|ergebnis|result):?"
)


def _may_say_total(text: str) -> bool:
    """Over a million labels, this is twice as fast as a pattern."""
    return any(map(text.lower().__contains__, _OF_A_TOTAL))


def total_rows(column: Column, others: Sequence[Column] = ()) -> Bools:
    """ "Total", "Grand total", and "Mill total" where Mill is a label, here or in the others."""
    if not _may_say_total("\0".join(column.texts)):
        return np.zeros(len(column), bool)
    labels = {text.lower() for one in (column, *others) for text in one.texts} | {
        "all",
        "species",
        "all species",
        "site",
        "station",
    }

    def is_total_label(text: str) -> bool:
        if not _may_say_total(text) or text in ("SUM", "TOT"):  # may be codes
            return False
        of = _TOTAL_OF.fullmatch(text.lower())
        return is_total(text) or bool(of and (of[1] or of[2]) in labels)

    return column.where(is_total_label)


def _misses_of_sums(values: Floats, rows: Bools) -> Floats:
    """How far each of these rows is from the sum of its block, or of all, as a share of it."""
    parts = np.bincount(np.cumsum(rows) - rows, values * ~rows)
    sums = np.array([parts, np.cumsum(parts)])[:, : rows.sum()]
    return np.asarray((np.abs(sums - values[rows]) / sums.clip(min=1)).min(axis=0))


def _are_sums(sheet: Sheet, rows: Bools, header: str, labels: Sequence[str]) -> bool:
    """A "Sum" may be the summer, or a summit. A sum leaves labels out, or has the right figure."""
    if any(is_season(text) and "sum" not in text.lower() for text in sheet.columns[header].texts):
        return False
    are_near = rows[-1] and rows.sum() == 1 and len(rows) > 2
    for name, column in sheet.columns.items():
        blank = column.equals("")
        if name in labels and blank[rows].all() and not blank[~rows].all():
            return True
        if name not in labels and is_numeric(column):
            values = np.nan_to_num(distinct_numbers(column), neginf=0)[column.codes]
            misses, total = _misses_of_sums(values, rows), values[rows].sum()
            end_blocks = total > 0 and rows[-1] and 2 * rows.sum() < len(rows)
            if total > 0 and np.isclose(total, values[~rows].sum()):
                return True
            if end_blocks and np.allclose(misses, 0):
                return True
            are_near |= end_blocks and bool((misses < _STALE).all())
    if are_near:
        notes.warn(
            f"{sheet.place(rows)}: {quoted(sheet.columns[header].take(rows).texts)} was taken for a"
            " total, though it is not the sum of the rows above. If it is a record, rename it."
        )
    return bool(are_near)


def _remarks_under(sheet: Sheet, totals: Bools, labels: Sequence[str]) -> Bools:
    """Rows past the last total that have only a word among the figures, such as "means"."""
    found = np.arange(len(sheet)) > np.flatnonzero(totals)[-1]
    if not labels or not 0 < found.sum() <= _MOST_REMARKS:
        return np.zeros(len(sheet), bool)
    for header in sheet.columns.keys() - {*sheet.fields, sheet.row_numbers}:
        column = sheet.columns[header].take(under := np.flatnonzero(found))
        found[under] = column.equals("") if header in labels else ~column.where(A_FIGURE.search)
    return found & found[np.flatnonzero(totals)[-1] + 1 :].all()


def drop_totals(sheet: Sheet, headers: Sequence[str]) -> Sheet:
    totals = np.zeros(len(sheet), bool)
    first = next(name for name in sheet.columns if name not in {*sheet.fields, sheet.row_numbers})
    for header in {first, *headers} - sheet.fields - sheet.of_the_site:
        column = sheet.columns[header]
        if (rows := total_rows(column, [sheet.columns[one] for one in headers])).any():
            sums = rows & column.where(lambda text: text.lower() == "sum")
            is_sure = not sums.any() or _are_sums(sheet, sums, header, headers)
            totals |= rows if is_sure else rows & ~sums
    if not totals.any():
        return sheet
    if totals.all():
        raise empty_input(sheet.name, sheet.header_line)
    totals |= _remarks_under(sheet, totals, headers)
    notes.note(f"{sheet.place(totals)}: left out (a total, not a record).")
    return sheet.take(~totals)


def _warn_of_wrong_totals(sheet: Sheet, header: str, parts: Sequence[str]) -> None:
    """A total that is right on most rows shows a slip on the others."""
    evidence = Evidence(sheet)
    total = evidence.values(header)
    added = evidence.row_totals(parts)
    is_whole = (total % 1 == 0) & (added % 1 == 0)  # fractions are rounded
    wrong, right = is_whole & (total != added), (total > 0) & (total == added)
    if (wrong := wrong & ~sheet.unwanted).any() and right.sum() >= wrong.sum():
        notes.warn(
            f"{sheet.place(wrong)}: {quote(header)} is not the sum of {quoted(parts, 3)}, as it is"
            " on other rows. Check these rows."
        )


def drop_total_columns(sheet: Sheet, parts: Sequence[str], needed: Collection[str]) -> None:
    kept = {*parts, *needed}
    for header in [name for name in sheet.columns if is_total(name) and name not in kept]:
        _warn_of_wrong_totals(sheet, header, parts)
        notes.note(f"{sheet.name}: the column {quote(header)} was left out (a total).")
        del sheet.columns[header]


def fill_down(sheet: Sheet, header: str, rows: Bools, doubtful: bool = False) -> None:
    """Gives these empty cells, or dittos, the label above them."""
    column, rows = sheet.columns[header], rows & ~sheet.vacant
    source = np.maximum.accumulate(np.where(rows, 0, np.arange(len(rows))))
    filled = rows & ~column.equals("")[source]
    if filled.any():
        sheet.columns[header] = column.take(source)
        was = quoted(texts, 3) if any(texts := column.take(filled).texts) else "empty"
        (notes.warn if doubtful else notes.note)(
            f"{sheet.place(filled)}: {quote(header or 'column 1')} is {was}, and was filled from"
            " the row above."
        )


def fill_dittos(sheet: Sheet, headers: Sequence[str]) -> None:
    for header in headers:
        column = sheet.columns[header]
        if not _DITTOS.isdisjoint(column.texts) and column[0] not in _DITTOS:
            fill_down(sheet, header, column.where(_DITTOS.__contains__))


def fill_merged_stations(sheet: Sheet, headers: Sequence[str]) -> None:
    """A station written only on the first row of its block, as merged cells leave it."""
    if not any("" in sheet.columns[header].texts for header in headers):
        return
    blanks = [sheet.columns[header].equals("") for header in headers]
    unlabelled = np.all(blanks, axis=0)
    same_block = np.ones(len(sheet), bool)
    for header, blank in zip(headers, blanks, strict=True):
        codes = sheet.columns[header].codes
        if blank.any() and header not in sheet.of_the_site | sheet.fields:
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


def refuse_error_cells(sheet: Sheet, headers: Sequence[str]) -> None:
    """A failed look-up among the labels would merge the stations that it hit."""
    remedy = "Mend the formula, or open the workbook and save it so that it is worked out."
    for header in headers:
        column = sheet.columns[header]
        if "#" in "".join(column.texts):
            errors = column.where(is_error)
            offer = offer_missing(column.take(errors).texts)
            sheet.reject_cells(
                errors, header, "is a spreadsheet's error, not a label", remedy + offer
            )
