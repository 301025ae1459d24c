"""Codes and words that stand among numbers to say that none is on record: -999, "not sampled"."""

import shlex
from collections.abc import Collection, Iterable, Sequence

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.cells import Column, fold
from dplete.reading.sheets.sheet import Sheet

_DECIMALS = ("", ".0", ".00", ".000", ".0000", ".9", ".99", ",0", ",00")
_NOT_DONE = ("sampled", "surveyed", "fished", "counted", "measured", "recorded", "done")
# Not "ND" or "none", which may as well mean that none was found.
_CODES = frozenset(
    (
        *(f"-{figure * size}{end}" for figure in "89" for size in range(2, 8) for end in _DECIMALS),
        *(f"not {word}" for word in _NOT_DONE),
        *("ns", "n/s", "n.s.", "no data", "no survey", "no sample", "unsampled", "missing"),
    )
)
_NOTHING = frozenset(("nil", "none", "zero", "nothing", "no fish", "no catch"))
_MOST_OFFERED = 3


def codes_in(column: Column) -> frozenset[str]:
    return frozenset(text for text in column.texts if text.lower() in _CODES)


def without(column: Column, texts: Collection[str]) -> Column:
    """As NA, since in a matrix a blank would be an absence."""
    return column.map(lambda text: "NA" if text in texts else text)


def empty_codes(sheet: Sheet, headers: Sequence[str], what: str) -> None:
    rows, codes = np.zeros(len(sheet), bool), frozenset[str]()
    for header in headers:
        column = sheet.columns[header]
        if found := codes_in(column):
            sheet.columns[header] = without(column, found)
            rows, codes = rows | column.where(found.__contains__), codes | found
    if (rows := rows & ~sheet.unwanted).any():
        notes.warn(
            f"{sheet.place(rows)}: {quoted(sorted(codes))} was read as an empty cell, with no"
            f" {what} on record."
        )


def zero_the_words(sheet: Sheet, headers: Sequence[str]) -> None:
    """A crew writes "nil" where it fished and caught nothing."""
    rows, found = np.zeros(len(sheet), bool), set[str]()
    for header in headers:
        column = sheet.columns[header]
        if its := {text for text in column.texts if text.lower() in _NOTHING}:
            said = column.where(its.__contains__)
            sheet.columns[header], rows, found = column.put(said, "0"), rows | said, found | its
    if (rows := rows & ~sheet.unwanted).any():
        options = " ".join(f"--missing {shlex.quote(text)}" for text in sorted(found))
        notes.warn(
            f"{sheet.place(rows)}: {quoted(sorted(found))} was read as 0. If nothing was counted"
            f" there, give {options}."
        )


def empty_as_told(sheet: Sheet, texts: Iterable[str]) -> None:
    """In every column, as --missing asks."""
    wanted = set(map(fold, texts))
    for header, column in sheet.columns.items() if wanted else ():
        sheet.columns[header] = without(
            column, {one for one in column.texts if fold(one) in wanted}
        )


def offer_missing(texts: Iterable[str]) -> str:
    """For a few words or negative codes. A cell such as "20*" or ">100" is to be mended."""
    found = sorted(set(texts))
    are_codes = all(text[0] == "-" or not any(map(str.isdigit, text)) for text in found)
    if not (0 < len(found) <= _MOST_OFFERED and are_codes):
        return ""
    options = " ".join(f"--missing {shlex.quote(text)}" for text in found)
    return f" To read {quoted(found)} as empty, give {options}."
