"""Cuts a grid into its tables: blocks under one another, each with its title or its form."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.phrases import quoted
from dplete.reading.cells import Column, Grid
from dplete.reading.roles.meanings import is_total, meaning
from dplete.reading.roles.numbered import header_score, pass_header
from dplete.reading.roles.proposals import plain_role, proposals
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.header_row import NUMERIC, is_form_row, rows_like
from dplete.reading.sheets.header_tiers import header_rows
from dplete.reading.values.names import mean_likeness
from dplete.reading.values.numbers import is_numeric
from dplete.reading.values.units import UNIT_WORDS
from dplete.stats.numerics.arrays import Bools, Ints, count_distinct

_MORE_PASSES = 2  # headed by a bare number, in a later block than in the first
_FAR_SHORTER = 10  # times
_PAGE_MARK = re.compile(r"(?i)\b(?:page|seite)\s*[0-9]|\bcont(?:inued|d|\.)")
_WITH_UNIT = re.compile(r"([0-9][0-9.,]*) ?([^\W\d_][\w ]*)")


def _rows_of(grid: Grid, header: int, columns: range) -> Ints:
    rows = np.flatnonzero(np.any([~grid.columns[at].equals("") for at in columns], axis=0))
    return rows[rows > header]


def _is_summary(grid: Grid, header: int, part: range, main: range) -> bool:
    """Whether columns beyond an empty one are a table of their own."""
    own, theirs = _rows_of(grid, header, part), _rows_of(grid, header, main)
    titles = grid.row(header)
    names = [titles[at] for at in part]
    if not len(own) or not len(theirs):
        return False
    is_worded = any(
        is_total(name) or meaning(name).has("statistic mean result total") for name in names
    )
    repeats = any(
        name and squashed(name) in {squashed(titles[at]) for at in main} for name in names
    )
    if not np.array_equal(own, theirs):
        has_labels = len(part) > 1 and not is_numeric(grid.columns[part[0]].take(own), 0.5)
        return (
            repeats
            or is_worded
            or (len(part) > 1 and not all(names))
            or (has_labels and own[-1] != theirs[-1])
        )
    return repeats and len(part) > 1


def without_side_tables(grid: Grid, header: int) -> Grid:
    below = np.arange(len(grid)) >= header
    is_empty = [
        not title and len(column.texts) <= header + 1 and column.equals("")[below].all()
        for title, column in zip(grid.row(header), grid.columns, strict=True)
    ]
    edges = np.flatnonzero(np.diff([True, *is_empty, True])).reshape(-1, 2)
    if len(edges) < 2 or grid.starts_with_header:
        return grid
    parts = [range(start, end) for start, end in edges.tolist()]
    titles = grid.row(header)
    sizes = {part: len(_rows_of(grid, header, part)) for part in parts}
    long = [part for part in parts if _FAR_SHORTER * sizes[part] > max(sizes.values())] or parts
    main = max(long, key=lambda part: header_score([titles[at] for at in part]))
    columns = list(grid.columns)
    for part in parts:
        if part != main and _is_summary(grid, header, part, main):
            shown = quoted(
                [titles[at] for at in part if titles[at]] or [f"column {part[0] + 1}"], 4
            )
            goes_on = [titles[at] for at in part] == [titles[at] for at in main]
            (notes.warn if goes_on else notes.note)(
                f"{grid.name}: left out {shown} (another table, beside this one)."
                + " If it holds more catches, move it under the first." * goes_on
            )
            for at in part:
                columns[at] = columns[at].put(below, "")
    return replace(grid, columns=columns)


def _is_heading(grid: Grid, row: int) -> bool:
    if grid.filled[row] > 1:
        return is_form_row(grid.row(row))
    return not any(map(NUMERIC.match, grid.row(row)))


def blocks(grid: Grid, header: int) -> list[tuple[Grid, int]]:
    """Each block, and the row of its header. A header that merely comes again starts none."""
    titles, filled = grid.row(header), grid.filled
    if grid.starts_with_header or filled[header] < 2:
        return [(grid, header)]
    starts, headers = [0], [header]
    is_headed = bool(filled[:header].any())
    numbers = sum(1 for cell in titles if NUMERIC.match(cell))
    second_row = header_rows(grid, header)[0].start < header
    for row in np.flatnonzero(rows_like(grid, header)).tolist():
        if row <= header:
            continue
        cells = grid.row(row)
        is_record = sum(1 for cell in cells if NUMERIC.match(cell)) > numbers + _MORE_PASSES
        if cells != titles and (is_record or header_score(cells) < 2):
            continue
        start = max(row - second_row, headers[-1] + 1)
        while start > headers[-1] + 2 and _is_heading(grid, start - 1):
            start -= 1
        # With no title on the first block, a lone label is a row with its catches left blank.
        start = next(at for at in range(start, row + 1) if is_headed or not filled[at] or at == row)
        if cells != titles or filled[start:row].any():
            starts.append(start)
            headers.append(row)
    if len(starts) == 1:
        return [(grid, header)]
    ends = [*starts[1:], len(grid)]
    return [
        (grid.take(np.arange(start, end)), row - start)
        for start, row, end in zip(starts, headers, ends, strict=True)
    ]


def _is_key(cell: str) -> bool:
    """With no colon, "Site" names a field, but "River survey" is a title."""
    said = meaning(cell)
    return bool(plain_role(cell)) and not (said.has("sample") and len(said.parts) > 1)


def _pairs(cells: list[str]) -> Iterator[tuple[str, str]]:
    cells = [cell for cell in cells if cell]
    if len(cells) == 2 and not is_form_row(cells) and _is_key(cells[0]):
        yield cells[0], cells[1]
    for cell, after in pairwise([*cells, ":"]):
        if cell.endswith(":") and not after.endswith(":"):
            yield cell.removesuffix(":").strip(), after
        elif ": " in cell:
            key, _, value = cell.partition(": ")
            yield key.strip(), value.strip()


def form_fields(grid: Grid, rows: Sequence[int]) -> tuple[dict[str, str], list[int]]:
    """What cells such as `Site:` and `Width:` say, and the rows that hold those with a role."""
    fields, used = {}, []
    for row in rows:
        for key, value in _pairs(grid.row(row)):
            if (measured := _WITH_UNIT.fullmatch(value)) and squashed(measured[2]) in UNIT_WORDS:
                key, value = key if meaning(key).unit else f"{key} ({measured[2]})", measured[1]
            if plain_role(key) == "length":  # a form has no one fish to measure
                key = f"Reach {key[0].lower()}{key[1:]}"
            if key and len(key) < 40:
                fields[key] = value
                used += [row] if proposals(key) else []
    return fields, used


def block_title(grid: Grid, rows: Sequence[int]) -> str:
    lone = ["".join(grid.row(row)) for row in rows if grid.filled[row] == 1]
    return next(
        (text for text in lone[::-1] if not _PAGE_MARK.search(text) and ": " not in text), ""
    )


def are_pass_titles(titles: Column) -> bool:
    numbered = [pass_header(text) for text in titles.texts[:MAX_PASSES]]
    return len(numbered) > 1 and all(its is not None and its.says_pass for its in numbered)


def section_titles(grid: Grid, rows: Bools, title: str) -> Column | None:
    """Titles within one table: lone labels, under each of which the same rows start again."""
    lone = rows & (grid.filled == 1)
    full = rows & ~lone
    if not lone.any() or not full.any():
        return None
    column = next(column for column in grid.columns if not column.equals("")[rows].all())
    section = np.cumsum(lone)
    opens = lone[rows.argmax()] or (title and (np.roll(grid.filled, 1)[lone] == 0).all())
    names, labels = column.take(lone), column.take(full)
    if np.median(grid.filled[full]) < 3 and not (
        are_pass_titles(names) or mean_likeness(names.texts) < -0.5
    ):
        return None  # in a table of two columns, a lone label more often lacks its count
    has_rows = np.bincount(section[full], minlength=section[-1] + 1)[1:].all()
    if not opens or not has_rows or "" in names.texts or set(names.texts) & set(labels.texts):
        return None
    comes_again = count_distinct(section[full], labels.codes) > len(labels.texts)
    if not (comes_again or mean_likeness(labels.texts) > 0.5) or mean_likeness(names.texts) > 0.25:
        return None
    rows &= ~lone
    return Column.joined([Column.filled(title, 1), names]).take(section[rows])
