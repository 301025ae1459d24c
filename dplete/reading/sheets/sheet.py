"""A table under its headers, without titles, comments or empty rows. Every row knows its line."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from dplete.core import notes
from dplete.core.errors import BadCellsError, DataError
from dplete.core.origins import Origins, name_lines
from dplete.core.phrases import counted, listed, quote, quoted
from dplete.reading.cells import Column, Grid
from dplete.reading.roles.headers import header_score, meaning, squashed
from dplete.reading.values.units import UNIT_WORDS
from dplete.stats.numerics.arrays import Bools, Ints

MOST_PROBLEMS = 20
_HEADER_SEARCH = 60  # rows
_COMMENT = re.compile(r"#(?![0-9]|N/A|ERROR|[A-Z/0]+[!?])")  # "#3" is a label, "#REF!" a bad cell
_UNIT_CELLS = UNIT_WORDS | {"n", "count", "number"}
_NUMERIC = re.compile(r"[-+]?[0-9][0-9.,]*\Z")
_RULE = re.compile(r"(?::?[-=_]{3,}:?|```[a-z]*)?\Z")


@dataclass
class Sheet:
    columns: dict[str, Column]
    origins: Origins
    header_line: int = 1
    separator: str = ""
    problems: list[DataError] = field(default_factory=list)
    problem_count: int = 0

    def __len__(self) -> int:
        return len(self.origins)

    @property
    def name(self) -> str:
        return self.origins.name

    def take(self, rows: Ints | Bools) -> "Sheet":
        columns = {header: column.take(rows) for header, column in self.columns.items()}
        return replace(self, columns=columns, origins=self.origins.take(rows))

    def place(self, rows: Ints | Bools) -> str:
        return self.origins.place(rows)

    def look_up(self, wanted: str) -> str | None:
        """The header that a user means, whatever its case and punctuation."""
        if wanted in self.columns:
            return wanted
        alike = [header for header in self.columns if squashed(header) == squashed(wanted)]
        if not alike and squashed(wanted) == "column1" and "" in self.columns:
            return ""
        return alike[0] if len(alike) == 1 and squashed(wanted) else None

    def unclear(self, cause: str, remedy: str) -> DataError:
        """An error about the headers, which lists them."""
        found = quoted([header or "column 1" for header in self.columns], 60)
        return DataError(
            cause, f"{remedy}\nHeaders found: {found}.", file=self.name, line=self.header_line
        )

    def reject(
        self, rows: Bools, header: str | None, cause: Callable[[int], str], remedy: str
    ) -> None:
        """Records bad cells; `check` reports all of them together."""
        bad = np.flatnonzero(rows)
        self.problem_count += len(bad)
        self.problems += [
            self.origins.error(row, cause(row), remedy, header)
            for row in bad[:MOST_PROBLEMS].tolist()
        ]

    def reject_cells(self, rows: Bools, header: str, fault: str, remedy: str) -> None:
        column = self.columns[header]

        def cause(row: int) -> str:
            return f"{quote(column[row]) if column[row] else 'the empty cell'} {fault}."

        self.reject(rows, header, cause, remedy)

    def check(self) -> None:
        if self.problems:
            first = sorted(self.problems, key=lambda problem: problem.line or 0)[:MOST_PROBLEMS]
            raise BadCellsError(first, self.problem_count)


def empty_input(name: str, line: int = 1) -> DataError:
    return DataError(
        "there are no rows of data.",
        'Give a header line and then the catches; "dplete sample jackson-river" shows the form.',
        file=name,
        line=line,
    )


def _find_header(grid: Grid, filled: Ints, is_comment: Bools, named: Sequence[str]) -> int:
    """The row near the top with the most known headers; failing that, the first full one."""
    rows = np.flatnonzero((filled > 0) & ~is_comment)[:_HEADER_SEARCH].tolist()
    if not rows:
        raise empty_input(grid.name)
    sizes = Counter(filled[rows].tolist())
    usual = max(sizes, key=lambda size: (sizes[size] * min(size, 3), size))

    def score(row: int) -> int:
        return header_score(grid.row(row), named)

    full = next(row for row in rows if filled[row] >= max(usual - 1, min(usual, 2)))
    # A header may itself start with "#", on the line just above the data.
    above = [full - 1] if full and is_comment[full - 1] and filled[full - 1] >= usual else []
    candidates = [row for row in rows if 2 * filled[row] >= usual] + above
    best = max(candidates, key=lambda row: (score(row), filled[row] >= usual))
    return best if score(best) >= (1 if best <= full else 2) else full


def _comments_beside(grid: Grid, header: int) -> None:
    """Empties every cell from a "#" on, where that stands beyond the last header."""
    titles = grid.row(header)
    titled = [
        at for at, title in enumerate(titles) if title and (at == 0 or not re.match(r"#\s", title))
    ]
    started = np.zeros(len(grid.lines), bool)
    for at in range(max(titled, default=0) + 1, len(titles)):
        column = grid.columns[at]
        started |= column.where(lambda text: text.startswith("#"))
        grid.columns[at] = column.put(started, "")


def _rows_where_all(grid: Grid, rows: Bools, test: Callable[[int, str], object]) -> Bools:
    """Those of `rows` whose every cell passes `test(column number, cell)`."""
    left = rows.copy()
    # The columns with the fewest distinct texts rule out most rows at the least cost.
    for at in sorted(range(len(grid.columns)), key=lambda at: len(grid.columns[at].texts)):
        if left.any():
            left[left] = grid.columns[at].take(left).where(partial(test, at))
    return left


def _data_rows(grid: Grid, header: int, filled: Ints, is_comment: Bools) -> Bools:
    below = np.arange(len(filled)) > header
    rows = below & (filled > 0) & ~is_comment
    rows &= ~_rows_where_all(grid, rows, lambda at, cell: _RULE.match(cell))
    titles = [title.lower() for title in grid.row(header)]
    left_out = {
        "a repeat of the header": _rows_where_all(
            grid, rows, lambda at, cell: cell.lower() == titles[at]
        ),
        'starts with "#", so it is a comment': (
            below & is_comment & (filled >= max(filled[header], 2))
        ),
        "a title above the header": (np.arange(len(filled)) < header) & (filled > 0) & ~is_comment,
    }
    if filled[header] > 2 and (wide := np.flatnonzero(rows & (filled > 1))).size:
        after_table = np.arange(len(filled)) > wide[-1]
        after_gap = np.cumsum(after_table & (filled == 0)) > 0
        is_sentence = rows & after_table
        is_sentence[is_sentence] = (
            grid.columns[0]
            .take(is_sentence)
            .where(lambda text: text.count(" ") > 2 or ": " in text)
        )
        left_out["a remark under the table"] = rows & (after_gap | is_sentence)
    for reason, dropped in left_out.items():
        if dropped.any():
            like_data = reason.startswith("a title") and any(
                filled[row] >= filled[header] > 2 and any(map(_NUMERIC.match, grid.row(row)))
                for row in np.flatnonzero(dropped).tolist()
            )
            say = notes.warn if like_data else notes.note
            say(f"{grid.name}, {name_lines(grid.lines[dropped])}: left out ({reason}).")
            rows &= ~dropped
    return rows


def _with_units(grid: Grid, titles: list[str], rows: Bools) -> list[str]:
    """A row of units under the header joins it, and is taken out of `rows`."""
    row = int(rows.argmax())
    units = [cell.strip("()[]") for cell in grid.row(row)]
    if not rows[row] or not all(
        unit in ("", "-") or squashed(unit) in _UNIT_CELLS for unit in units
    ):
        return titles
    rows[row] = False
    notes.note(f"{grid.name}, line {grid.lines[row]}: read as the units of the columns.")
    return [
        f"{title} ({unit})" if squashed(unit) in UNIT_WORDS and not meaning(title).unit else title
        for title, unit in zip(titles, units, strict=True)
    ]


def _headers(titles: list[str]) -> list[str]:
    """Unique names. An empty first header stays empty, as R and pandas write it."""
    seen: Counter[str] = Counter()
    names = []
    for at, title in enumerate(titles):
        name = " ".join(title.split()).removeprefix("" if at else "# ") or (
            f"column {at + 1}" if at else ""
        )
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name} (column {at + 1})")
    return names


def _check_widths(sheet: Sheet, grid: Grid, rows: Bools, titles: list[str]) -> None:
    titled = max(at for at, title in enumerate(titles) if title) + 1
    spilt = np.zeros(len(sheet), bool)
    for column in grid.columns[titled:]:
        column = column.take(rows)
        spilt |= column.where(_NUMERIC.match if not grid.separator else bool)
    sheet.reject(
        spilt,
        None,
        lambda row: f"this row has more cells than the {titled} that have headers.",
        "Give each column a header, and put quotes round any name that holds the separator.",
    )
    sheet.check()
    if grid.widths is not None and (short := grid.widths[rows] < titled).any():
        notes.warn(
            f"{sheet.place(short)}: fewer cells than the header's {titled}; "
            "those missing at the end were read as empty."
        )


def to_sheet(grid: Grid, named: Sequence[str] = ()) -> Sheet:
    """`named` are headers that the options mention, which help to find the header row."""
    if not grid.columns:
        raise empty_input(grid.name)

    def count_filled() -> Ints:
        return sum((~column.equals("") for column in grid.columns), np.zeros(len(grid.lines), int))

    filled = count_filled()
    is_comment = np.zeros(len(filled), bool)
    if not grid.starts_with_header and "#" in "".join(grid.columns[0].texts):
        is_comment = grid.columns[0].where(_COMMENT.match)
    header = 0 if grid.starts_with_header else _find_header(grid, filled, is_comment, named)
    if not filled[header]:
        raise empty_input(grid.name)
    if filled[header] < len(grid.columns) or any(
        cell.startswith("# ") for cell in grid.row(header)[1:]
    ):
        _comments_beside(grid, header)
        filled = count_filled()
    rows = _data_rows(grid, header, filled, is_comment)
    titles = _with_units(grid, grid.row(header), rows)
    if not rows.any():
        raise empty_input(grid.name, int(grid.lines[header]))
    columns = {}
    for name, title, column in zip(_headers(titles), titles, grid.columns, strict=True):
        column = column.take(rows)
        if title or not column.equals("").all():
            columns[name] = column
    sheet = Sheet(
        columns, Origins.of(grid.name, grid.lines[rows]), int(grid.lines[header]), grid.separator
    )
    _check_widths(sheet, grid, rows, titles)
    return sheet


def choose_grid(grids: list[Grid], name: str) -> Grid:
    """The one sheet of a workbook that holds a table."""
    if not grids:
        raise empty_input(name)

    def has_header(grid: Grid) -> bool:
        top = range(min(len(grid.lines), _HEADER_SEARCH))
        return any(header_score(grid.row(row)) > 1 for row in top)

    tables = grids if len(grids) == 1 else [grid for grid in grids if has_header(grid)] or grids
    if len(tables) > 1:
        titles = [grid.name.removeprefix(f"{name}, sheet ") for grid in tables]
        raise DataError(
            f"{counted(len(tables), 'sheet')} hold tables: {listed(titles, 30)}.",
            "Choose one with --sheet NAME.",
            file=name,
        )
    return tables[0]
