"""Program MARK's input file: a history, a frequency for each group, any covariates, and ";"."""

import re
from dataclasses import replace

import numpy as np

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.origins import Origins
from dplete.core.phrases import counted
from dplete.reading.cells import Column
from dplete.reading.formats.delimited import split_cells
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import cell_numbers

_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
_NUMBERS = r"[ \t]+-?[0-9]+[-+0-9.eE \t]*;"
# With letters for states, a record could be the title of a CSV, so a second must follow.
_RECORD = re.compile(rf"\s*[01.]{{2,}}{_NUMBERS}|(?:\s*[0-9A-Za-z.]{{2,}}{_NUMBERS}){{2}}\s")
_GROUPS = re.compile(r"(?i)\bgroups?\s*=\s*([0-9]{1,3})\b")
_LABEL = re.compile(r"(?i)\bglabel\s*\(\s*([0-9]+)\s*\)\s*=\s*([^;*\n]+)")
_STATEMENT = re.compile(r"(?im)^[ \t]*(?:proc|glabel|time|interval)\b.*$")
_MODELS = re.compile(r"(?ims)^[ \t]*proc[ \t]+(?:estimate|stop)\b.*")  # all after the histories


def _bare(text: str) -> str:
    """Without comments, each line where it was."""
    text = _COMMENT.sub(lambda comment: " " + "\n" * comment[0].count("\n"), text)
    return _STATEMENT.sub("", _MODELS.sub("", text))


def looks_like_mark_input(text: str) -> bool:
    return ";" in text and bool(_RECORD.match(_bare(text[:50_000])))


def _group_count(text: str, name: str, fields: list[Column]) -> int:
    """As a comment declares; else the columns of whole numbers, unless they show covariates."""
    if declared := _GROUPS.search(text):
        return min(max(int(declared[1]), 1), len(fields))
    numbers = np.abs([cell_numbers(column) for column in fields])
    whole = int(np.argmin([*(np.floor(numbers) == numbers).all(axis=1), False]))
    # With a line for each animal, its one 1 marks its group, and the rest describes it.
    single = np.flatnonzero((numbers[:whole].cumsum(axis=0) == 1).all(axis=1))
    groups = int(single[0]) + 1 if len(single) else max(whole, 1)
    if groups < len(fields):
        notes.warn(
            f"{name}: each history was read with {counted(groups, 'frequency', 'frequencies')},"
            f" and its other numbers as covariates. Write /* GROUPS={groups} */ to confirm it."
        )
    return groups


def mark_input_sheet(text: str, name: str) -> Sheet:
    """As a table of history, count and, where there are several, group."""
    bare = _bare(text)
    ends = np.flatnonzero(np.frombuffer(bare.encode(), np.uint8) == ord(";"))
    breaks = np.flatnonzero(np.frombuffer(bare.encode(), np.uint8) == ord("\n"))
    *records, rest = re.sub(r"\s+", "\t", bare).split(";")
    if rest.strip():
        cause, line = "the last history does not end in a semicolon.", bare.rstrip().count("\n") + 1
        if not rest.endswith("\t"):  # its last figure may be missing too
            raise DataError(cause, "Is the file cut short?", file=name, line=line)
        notes.warn(f"{name}, line {line}: {cause} It was read, but is the file cut short?")
        records.append(rest)
        ends = np.append(ends, len(bare.rstrip().encode()))
    grid = split_cells("\n".join(map(str.strip, records)), name, "\t")
    grid = replace(grid, lines=(np.searchsorted(breaks, ends) + 1)[grid.lines - 1]).take(
        grid.filled > 0
    )
    origins, usual = Origins.of(name, grid.lines), int(np.median(grid.filled))
    if (uneven := grid.filled != usual).any():
        raise origins.error(
            uneven,
            f"this record does not have the {usual} values that the others have.",
            "End every record with a semicolon.",
        )
    groups = _group_count(text, name, grid.columns[1:usual])
    counts = Column.joined(grid.columns[1 : groups + 1])
    rows = np.tile(np.arange(len(grid)), groups)
    labels = dict(_LABEL.findall(text))
    names = [labels.get(str(at + 1), str(at + 1)).strip() for at in range(groups)]
    columns = (
        {"group": Column.of(names).take(np.repeat(np.arange(groups), len(grid)))}
        if groups > 1
        else {}
    )
    columns |= {
        "history": grid.columns[0].take(rows),
        "count": counts,
    }
    return Sheet(columns, origins.take(rows), separator=" ")
