"""Finds the header of a table: its row, a second row that names its columns again, and units."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.cells import Grid
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.numbered import header_score
from dplete.reading.roles.proposals import proposals
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.example_header import example_header
from dplete.reading.sheets.sheet import NoTableError, empty_input
from dplete.reading.values.dates import is_full_date
from dplete.reading.values.numbers import is_missing, is_numeric
from dplete.reading.values.occasion_names import A_YEAR
from dplete.reading.values.units import UNIT_WORDS
from dplete.stats.numerics.arrays import Bools, Ints

_SEARCHED = 60  # rows
_ENOUGH_ROWS = 5
_MOST_SUBHEADINGS = 6
_NEARLY_ALL = 0.9
_COMMENT = re.compile(r"#(?![0-9]|N/A|ERROR|[A-Z/0]+[!?])")  # "#3" is a label, "#REF!" a bad cell
_UNIT_CELLS = UNIT_WORDS | {"n", "count", "number"}
NUMERIC = re.compile(r"[-+]?[0-9][0-9.,]*\Z")


def comment_rows(grid: Grid) -> Bools:
    if grid.starts_with_header or "#" not in "".join(grid.columns[0].texts):
        return np.zeros(len(grid), bool)
    return grid.columns[0].where(_COMMENT.match)


def is_form_row(cells: Sequence[str]) -> bool:
    """Keys with their values. A header may end in a colon too, now and then or in every cell."""
    keys, filled = [cell.endswith(":") for cell in cells], sum(map(bool, cells))
    side_by_side = sum(map(all, pairwise(keys)))
    is_header = filled > 2 and (4 * sum(keys) <= filled or side_by_side == filled - 1)
    return (any(keys) and not is_header) or all(": " in cell for cell in cells if cell)


def rows_like(grid: Grid, row: int) -> Bools:
    """The rows that repeat most of this one's words in the same columns."""
    worded = [
        (column, cell)
        for column, cell in zip(grid.columns[:40], grid.row(row), strict=False)
        if cell and not NUMERIC.match(cell)
    ]
    worded = sorted(worded, key=lambda pair: len(pair[0].texts))[:6]
    same = sum((column.equals(cell) for column, cell in worded), np.zeros(len(grid), np.int8))
    return same >= max(min(len(worded), 2), len(worded) // 2, 1)


def _counts_anew(numbers: Sequence[int]) -> bool:
    """1, 2, 3, 1, 2, 3: the months of each year, or the nights of each session."""
    steps = [after - before for before, after in pairwise(numbers) if after != 1]
    return set(steps) == {1} and len(steps) > len(numbers) / 2


def _has_no_dates(grid: Grid, rows: Ints) -> bool:
    return not any(map(is_full_date, grid.row(int(rows[0])))) if len(rows) else False


def _are_years_over_counts(grid: Grid, years: list[int], below: Ints) -> bool:
    """2009, 2009, 2010, 2010: each year heads several visits."""
    if len(set(years)) < 2 or years != sorted(years) or not len(below):
        return False
    under = grid.row(int(below[0]))[1:]
    return all(A_YEAR.fullmatch(str(one)) for one in years) and not any(map(A_YEAR.match, under))


def _is_data(grid: Grid, row: int, score: int) -> bool:
    """Numbers that are no run of headers, or labels that come again below."""
    cells, below = grid.row(row), np.arange(row + 1, min(row + 300, len(grid)))
    numbers = [cell for cell in cells if NUMERIC.match(cell) or is_full_date(cell)]
    if score > 1 or not numbers or not cells[0]:
        return False
    comes_again = any(
        cell and cell not in numbers and column.take(below).equals(cell).any()
        for column, cell in zip(grid.columns, cells, strict=True)
    )
    whole = [int(cell) for cell in numbers if cell.isdecimal()]
    rises = len(whole) == len(numbers) > 1 and all(a < b for a, b in pairwise(whole))
    rises |= len(whole) == len(numbers) > _MOST_SUBHEADINGS and _counts_anew(whole)
    rises |= len(whole) == len(numbers) and _are_years_over_counts(grid, whole, below)
    rises |= len(numbers) > 1 and all(map(is_full_date, numbers)) and _has_no_dates(grid, below)
    is_worded = 2 * len(numbers) < sum(map(bool, cells)) and any(map(proposals, cells))
    return comes_again or not (score or rises or is_worded)


def _is_mostly_figures(cells: Sequence[str]) -> bool:
    """With fractions or repeats among them, so that they head no columns."""
    numbers = [cell for cell in cells if NUMERIC.match(cell)]
    is_run = len(set(numbers)) == len(numbers) or len(set(numbers)) <= _MOST_SUBHEADINGS
    is_whole = all(cell.removesuffix(".0").isdecimal() for cell in numbers)
    return 2 * len(numbers) > sum(map(bool, cells)) and not (is_run and is_whole)


def _heads_the_figures(titles: Sequence[str], cells: Sequence[str]) -> bool:
    """A word over every cell of a row that is mostly counts, whatever its few labels spell."""
    whole = [int(cell) for cell in cells if cell.isdecimal()]
    is_counted = 2 * len(whole) > len(cells) and whole != sorted(whole) and not _counts_anew(whole)
    return is_counted and all(titles) and not any(map(NUMERIC.match, titles))


def _repeats_other_rows(grid: Grid, first: int, row: int) -> bool:
    """Whether a word that makes this row look like a header is a value of the rows around it."""
    above, below = np.arange(first + 1, row), np.arange(row + 1, min(row + 3, len(grid)))
    return any(
        header_score([cell])
        and (column.take(above).equals(cell).any() or column.take(below).equals(cell).sum() > 1)
        for column, cell in zip(grid.columns[:40], grid.row(row), strict=False)
    )


def _over_full_columns(grid: Grid, row: int) -> list[str]:
    """Its cells, but for those that head a small table beside the long one."""
    below = np.arange(row + 1, min(row + 300, len(grid)))
    if len(below) < _SEARCHED:
        return grid.row(row)
    return [
        cell if cell and column.take(below).equals("").mean() < 0.8 else ""
        for column, cell in zip(grid.columns, grid.row(row), strict=True)
    ]


def find_header(grid: Grid, is_comment: Bools, named: Sequence[str], catches: bool) -> int:
    """The row near the top with the most known headers; failing that, the first full one."""
    filled = grid.filled
    rows = np.flatnonzero((filled > 0) & ~is_comment)[:_SEARCHED].tolist()
    if not rows:
        raise empty_input(grid.name)
    rows = [row for row in rows if not is_form_row(grid.row(row))] or rows
    sizes = Counter(filled[rows].tolist())
    usual = max(sizes, key=lambda size: (sizes[size] * min(size, 3), size))
    full = next(row for row in rows if filled[row] >= max(usual - 1, min(usual, 2)))
    # A header may itself start with "#", on the line just above the data.
    above = [full - 1] if full and is_comment[full - 1] and filled[full - 1] >= usual else []
    scores = {
        row: 0
        if row > full and _is_mostly_figures(grid.row(row))
        else header_score(grid.row(row), named)
        for row in [*rows, *above]
        if 2 * filled[row] >= usual or row == full - 1
    }
    best = max(scores, key=lambda row: (scores[row], filled[row] >= usual))
    is_a_record = best > full and any(map(NUMERIC.match, grid.row(best)))
    if is_a_record and (
        not header_score(_over_full_columns(grid, best), named)
        or (scores[full] and _heads_the_figures(grid.row(full), grid.row(best)))
    ):
        best = full
    if scores[best] < (1 if best <= full else 2):
        best = full
    elif best > full:  # a later block may have more passes than the first
        alike = rows_like(grid.take(np.arange(best + 1)), best)
        best = min(
            row for row in scores if row <= best and alike[row] and (scores[row] > 1 or row == best)
        )
        best = full if scores[full] and _repeats_other_rows(grid, full, best) else best
    if _is_data(grid, best, scores[best]) and best - 1 in rows:  # over two columns of labels
        over = grid.row(best - 1)
        if filled[best - 1] >= max(usual - 3, 0.7 * usual) and not any(map(NUMERIC.match, over)):
            return best - 1
    if _is_data(grid, best, scores[best]):
        raise NoTableError(
            f"there is no header: the first row, {quoted(grid.row(best), 6)}, looks like data.",
            "Add a line that names the columns, or name them in order with --header. Check this"
            f" guess first: --header {','.join(example_header(grid, best, catches))}.",
            file=grid.name,
            line=int(grid.lines[best]),
        )
    return best


def are_units(cells: Sequence[str]) -> bool:
    bare = (cell.strip("()[]") for cell in cells)
    return all(cell in ("", "-") or squashed(cell) in _UNIT_CELLS for cell in bare)


def with_units(grid: Grid, titles: list[str], rows: Bools) -> list[str]:
    """A row of units under the header joins it, and is taken out of `rows`."""
    row = int(rows.argmax())
    units = [cell.strip("()[]") for cell in grid.row(row)]
    if not rows[row] or not are_units(units):
        return titles
    rows[row] = False
    notes.note(f"{grid.name}, line {grid.lines[row]}: read as the units of the columns.")
    return [
        f"{title} ({unit})" if squashed(unit) in UNIT_WORDS and not meaning(title).unit else title
        for title, unit in zip(titles, units, strict=True)
    ]


def _describes_the_columns(grid: Grid, row: int, below: Ints) -> bool:
    """As a template does in another language: words over the figures, and none that come again."""
    cells = grid.row(row)
    worded = {cell for cell in cells if cell[:1].isalpha() and not is_missing(cell)}
    if len(worded) < _NEARLY_ALL * len(cells) or any(map(NUMERIC.match, cells)):
        return False
    columns = [(cell, one.take(below)) for cell, one in zip(cells, grid.columns, strict=True)]
    figures = sum(bool(cell and any(one.texts)) and is_numeric(one) for cell, one in columns)
    return figures > 1 and not any(cell and cell in one.texts for cell, one in columns)


def _spells_out_the_codes(grid: Grid, row: int, below: Ints) -> bool:
    """The full names under the codes of the species, with none for the other columns."""
    cells = grid.row(row)[1:]
    named = {cell: one for cell, one in zip(cells, grid.columns[1:], strict=True) if cell}
    is_new = len(named) == sum(map(bool, cells)) >= max(len(cells) / 2, 3)
    return is_new and all(
        cell[0].isalpha() and len(cell) > 3 and is_numeric(column.take(below))
        for cell, column in named.items()
    )


def _numbers_the_columns(grid: Grid, row: int, below: Ints) -> bool:
    """1, 2, 3 ... as a printed form has them, over a first column of names."""
    label, *cells = (cell.strip("()") for cell in grid.row(row))
    start = 2 if label else 1
    is_run = label in ("", "1") and cells == [str(start + at) for at in range(len(cells))]
    return is_run and len(cells) > 2 and not is_numeric(grid.columns[0].take(below), 0.1)


def second_header(grid: Grid, rows: Bools) -> Ints:
    """The first row, if it names each column again, as by a code or in another language."""
    top, below = np.split(np.flatnonzero(rows)[:_SEARCHED], [1])
    label, *cells = grid.row(top[0]) if len(below) > 1 else [""]
    if len(below) > 1 and (
        _numbers_the_columns(grid, top[0], below) or _spells_out_the_codes(grid, top[0], below)
    ):
        return top
    if label and len(below) >= _ENOUGH_ROWS and _describes_the_columns(grid, top[0], below):
        return top
    if label or len({*cells} - {""}) < max(_NEARLY_ALL * len(cells), 3):
        return top[:0]
    over_figures = [
        not NUMERIC.match(cell) and is_numeric(column.take(below))
        for cell, column in zip(cells, grid.columns[1:], strict=True)
    ]
    return top if np.mean(over_figures) >= _NEARLY_ALL else top[:0]


def unique_names(titles: Sequence[str]) -> list[str]:
    """An empty first header stays empty, as R and pandas write it."""
    seen: Counter[str] = Counter()
    names = []
    for at, title in enumerate(titles):
        name = " ".join(title.split())
        name = (name or f"column {at + 1}") if at else name.removeprefix("# ")
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name} (column {at + 1})")
    return names
