"""Counts that a cell gives in parts, such as 2+1 for the adults and the young."""

import re
from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.sheets.sheet import Sheet

_ADDED = re.compile(r"[0-9]{1,9}(?: ?\+ ?[0-9]{1,9})+")


def _sum(text: str) -> str:
    return str(sum(map(int, text.split("+")))) if _ADDED.fullmatch(text) else text


def added_up(column: Column) -> Column:
    return column.map(_sum) if "+" in "".join(column.texts) else column


def add_up_cells(sheet: Sheet, headers: Sequence[str]) -> None:
    rows, example = np.zeros(len(sheet), bool), ""
    for header in headers:
        column = sheet.columns[header]
        if (added := added_up(column)) is not column:
            found = column.where(_ADDED.fullmatch) & ~sheet.unwanted
            example = example or "".join(column.take(found).texts[:1])
            sheet.columns[header], rows = added, rows | found
    if example:
        notes.warn(
            f"{sheet.place(rows)}: a cell such as {quote(example)} was read as its sum,"
            f" {_sum(example)}. If its parts are passes, give each a column."
        )
