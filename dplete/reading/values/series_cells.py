"""Cells that hold the catches of every pass, as in "34, 13, 9"."""

import re

import numpy as np

from dplete.core.limits import MAX_PASSES
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import is_missing, is_numeric

_SEPARATOR = re.compile(r"\s*[,;/|]\s*|(?<=[^\s,;/|-])\s*[-\u2013]\s+|(?<=[^\s,;/|-])[-\u2013]|\s+")
_SERIES = re.compile(r"[(\[]?[0-9]+(?:\s*[-\u2013;/| ]\s*[0-9]+|, [0-9]+|,[0-9]+,|-[A-Z][a-z]{2})")
_RANGE = re.compile(r"([0-9]{1,9}) ?[-\u2013] ?([0-9]{1,9})")
_FIGURES, _BEYOND_CHANCE = re.compile("[0-9]{1,9}"), 3  # cells
_DAY, _YEAR = r"(?:[0-2]?[0-9]|3[01])", r"(?:19|20)[0-9]{2}"
# What a spreadsheet makes of 12-5-2: a year of four digits, or a zero before a digit.
_DATE = re.compile(
    rf"{_YEAR}([-/.]){_DAY}\1{_DAY}\b|{_DAY}([-/.]){_DAY}\2{_YEAR}\b"
    rf"|(?=.*\b0[0-9]){_DAY}([-/.]){_DAY}\3[0-9]{{2}}\Z|{_DAY}-[A-Z][a-z]{{2}}\b"
)


def holds_series(column: Column) -> bool:
    return not is_numeric(column) and any(map(_SERIES.match, column.texts[:2000]))


def lists_serial_numbers(column: Column) -> bool:
    """1;2;3 and then 4;5 number the animals of each trap. Catches do not go up one by one."""
    cells = ([*map(int, _FIGURES.findall(text))] for text in column.texts[:2000])
    steps = [np.diff(numbers) for numbers in cells if len(numbers) > 1]
    return len(steps) >= _BEYOND_CHANCE and bool(np.mean(np.concatenate(steps) == 1) > 0.8)


def refuse_ranges(sheet: Sheet, header: str) -> None:
    """Under a header that says only "count", 1-9 and 10-99 are classes of abundance."""
    texts = [text for text in sheet.columns[header].texts[:2000] if _SERIES.match(text)]
    pairs = [_RANGE.fullmatch(text) for text in texts]
    has_single_counts = any(map(_FIGURES.fullmatch, sheet.columns[header].texts[:2000]))
    is_telling = len(pairs) > 1 or (pairs and has_single_counts)
    if is_telling and all(pair and int(pair[1]) < int(pair[2]) for pair in pairs):
        raise sheet.unclear(
            f"{quote(header)} holds ranges, such as {quoted(texts, 3)}, and no counts.",
            "Put one number for each, such as its least. If they are the catches of two passes,"
            ' head the column "catches".',
        )


def spread_series(sheet: Sheet, header: str) -> list[str]:
    """Spreads the cells over columns c1, c2, c3, which take their place."""
    column = sheet.columns[header]
    remedy = 'A spreadsheet may have changed it. Format the column as text, and write "34, 13, 9".'
    sheet.reject_cells(column.where(_DATE.match), header, "looks like a date, not catches", remedy)
    pieces = [
        []
        if is_missing(text) or _DATE.match(text)
        else _SEPARATOR.split(text.strip("()[]").strip(), MAX_PASSES + 1)
        for text in column.texts
    ]
    passes = max(1, *map(len, pieces))
    if passes > MAX_PASSES:
        raise sheet.unclear(
            f"there are more passes than the limit of {MAX_PASSES}.", "Check the file."
        )
    names = [f"c{number + 1}" for number in range(passes)]
    names = [f"{header} {name}" if name in sheet.columns else name for name in names]
    padded = np.array([row + [""] * (passes - len(row)) for row in pieces], dtype=object)
    spread: dict[str, Column] = {}
    for title, cells in sheet.columns.items():
        parts = zip(names, map(column.renamed, padded.T), strict=True)
        spread.update(parts if title == header else {title: cells})
    sheet.columns = spread
    return names
