"""Makes sheets of a grid: each table under its header, with all that is no data left out."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile

import numpy as np

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.origins import Origins, name_lines
from dplete.core.phrases import quoted
from dplete.reading.cells import Column, Grid
from dplete.reading.roles.numbered import header_score
from dplete.reading.roles.proposals import plain_role, proposals
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.bare_sums import adds_up_its_neighbours, foot, unlabelled_sums
from dplete.reading.sheets.blocks import (
    are_pass_titles,
    block_title,
    blocks,
    form_fields,
    section_titles,
    without_side_tables,
)
from dplete.reading.sheets.header_row import (
    NUMERIC,
    comment_rows,
    find_header,
    second_header,
    unique_names,
    with_units,
)
from dplete.reading.sheets.header_tiers import header_rows
from dplete.reading.sheets.outlines import unfolded, warn_if_still_folded
from dplete.reading.sheets.pivot_header import with_one_header
from dplete.reading.sheets.sample_rows import factors_under, key_under, with_samples_named
from dplete.reading.sheets.sheet import NoTableError, Sheet, empty_input
from dplete.reading.sheets.unused_template import unfilled_rows
from dplete.reading.values.numbers import is_numeric
from dplete.stats.numerics.arrays import Bools, Ints

_LABELS = frozenset(("station", "sample", "habitat", "species", "group", "date", "period"))
_RULE = re.compile(r"(?::?[-=_]{3,}:?|```[a-z]*|\(blank\))?\Z")


def _has_figures(column: Column) -> bool:
    """So that "# of fish" is a header."""
    return any(map(NUMERIC.match, column.texts[:100]))


def _without_comments_beside(grid: Grid, titles: list[str]) -> Grid:
    """Empties every cell from a "#" on, where that stands beyond the last header."""
    titled = [
        at
        for at, title in enumerate(titles)
        if title and (at == 0 or not re.match(r"#\s", title) or _has_figures(grid.columns[at]))
    ]
    columns, started = list(grid.columns), np.zeros(len(grid), bool)
    for at in range(max(titled, default=0) + 1, len(titles)):
        started |= columns[at].where(lambda text: text.startswith("#"))
        columns[at] = columns[at].put(started, "") if started.any() else columns[at]
        titles[at] = ""
    return replace(grid, columns=columns) if started.any() else grid


def _rows_where_all(grid: Grid, rows: Bools, test: Callable[[int, str], object]) -> Bools:
    """Those of `rows` whose every cell passes `test(column number, cell)`."""
    left = rows.copy()
    # The columns with the fewest distinct texts rule out most rows at the least cost.
    for at in sorted(range(len(grid.columns)), key=lambda at: len(grid.columns[at].texts)):
        if left.any():
            left[left] = grid.columns[at].take(left).where(partial(test, at))
    return left


def _repeats_of(grid: Grid, rows: Bools, titles: list[str]) -> Bools:
    return _rows_where_all(grid, rows, lambda at, cell: cell.lower() == titles[at])


def _leave_out(grid: Grid, rows: Bools | Ints, reason: str, doubtful: bool = False) -> None:
    if len(lines := grid.lines[rows]):
        say = notes.warn if doubtful else notes.note
        say(f"{grid.name}, {name_lines(lines)}: left out ({reason}).")


def _remarks_under(grid: Grid, rows: Bools) -> Bools:
    wide = np.flatnonzero(rows & (grid.filled > 1))
    after_table = np.arange(len(grid)) > wide.max(initial=-1)
    after_gap = np.cumsum(after_table & (grid.filled == 0)) > 0
    is_sentence = rows & after_table
    first = grid.columns[0].take(is_sentence)
    is_sentence[is_sentence] = first.where(lambda text: text.count(" ") > 2 or ": " in text)
    return rows & (after_gap | is_sentence) & (len(wide) > 0)


def _data_rows(grid: Grid, heading: range, width: int) -> Bools:
    filled, is_comment = grid.filled, comment_rows(grid)
    below = np.arange(len(grid)) >= heading.stop
    rows = below & (filled > 0) & ~is_comment
    rows &= ~_rows_where_all(grid, rows, lambda at, cell: _RULE.match(cell))
    repeats = np.zeros(len(grid), bool)
    for row in heading:
        again = _repeats_of(grid, rows, [title.lower() for title in grid.row(row)])
        repeats |= again if row == heading.start else again & np.roll(repeats, 1)
    remarks = _remarks_under(grid, rows) if width > 2 else repeats & False
    _leave_out(grid, repeats, "a repeat of the header")
    comments = below & is_comment & (filled >= max(width, 2))
    _leave_out(grid, comments, 'starts with "#", so it is a comment')
    _leave_out(grid, remarks, "a remark under the table")
    return rows & ~repeats & ~remarks


def _titled_width(titles: list[str]) -> int:
    """The columns up to the last that has a header."""
    return max(at for at, title in enumerate(titles) if title) + 1


def _with_a_total(grid: Grid, titles: list[str], rows: Bools) -> list[str]:
    """Heads the sums that stand just beyond the last header."""
    end = _titled_width(titles)
    if end == len(titles) or not adds_up_its_neighbours(grid.columns[: end + 1], rows):
        return titles
    return [*titles[:end], "Total", *titles[end + 1 :]]


def _labels_stand_too_far_right(grid: Grid, titles: list[str], rows: Bools) -> bool:
    """The last column of text is under no header of a label, but the one before is."""
    texts = [at for at, column in enumerate(grid.columns) if not is_numeric(column.take(rows))]
    if not texts or not 0 < texts[-1] < len(titles) - 2 or plain_role(titles[0]) == "station":
        return False
    before, over = (set(proposals(title)) & _LABELS for title in titles[texts[-1] - 1 :][:2])
    return bool(before and not over)


def _with_row_names(grid: Grid, titles: list[str], rows: Bools) -> list[str]:
    """R's write.table gives the first column no header, not even an empty one."""
    if grid.widths is None or rows.sum() < 2 or titles[-1] or not all(titles[:-1]):
        return titles
    first, last = grid.columns[0].take(rows), grid.columns[-1].take(rows)
    is_shorter = grid.widths[rows.argmax() - 1] == len(titles) - 1
    if not is_shorter or len(first.texts) < len(first) or "" in last.texts:
        return titles
    counts_up = first.texts.tolist() == [str(at + 1) for at in range(len(first))]
    is_matrix = all(is_numeric(column.take(rows)) for column in grid.columns[1:])
    is_sure = len(first) > 3 and counts_up if plain_role(titles[0]) else counts_up or is_matrix
    if not is_sure:
        if not _labels_stand_too_far_right(grid, titles, rows):
            return titles
        notes.warn(
            f"{grid.name}: the rows have one cell more than the header, so the first was taken for"
            " the row's name, as R writes it. To be sure, give each column a header."
        )
    return ["", *titles[:-1]]


def _check_widths(sheet: Sheet, grid: Grid, rows: Bools, titles: list[str], header: int) -> None:
    titled = _titled_width(titles)
    beyond = [column.take(rows) for column in grid.columns[titled:]]
    stray = np.any([~column.equals("") for column in beyond] or np.zeros((1, len(sheet))), axis=0)
    if stray.any():
        # A number right after the last header is a pass with none, or was pushed there by a comma.
        spilt = beyond[0].where(NUMERIC.match)
        if grid.widths is None or grid.widths[header] > titled:
            is_patchy = not all(titles[1:titled])  # as where one heading spans several columns
            spilt &= 2 * spilt.sum() > len(sheet) > 1 and not is_patchy
        sheet.reject(
            spilt,
            None,
            lambda row: f"this row has more cells than the {titled} that have headers.",
            "Give each column a header, and put quotes round any name that holds the separator.",
        )
        if not spilt.any():
            notes.warn(f"{sheet.place(stray)}: a cell beyond the last header was not read.")
    if grid.widths is not None and (short := grid.widths[rows] < titled).any():
        notes.warn(
            f"{sheet.place(short)}: fewer cells than the header's {titled}; "
            "those missing at the end were read as empty."
        )


def _columns(grid: Grid, titles: list[str], rows: Bools) -> dict[str, Column]:
    titled = _titled_width(titles)
    found = {}
    for name, title, column in zip(
        unique_names(titles), titles[:titled], grid.columns, strict=False
    ):
        column = column.take(rows)
        if title or column.texts.tolist() != [""]:
            found[name] = column
    return found


def _sheet(grid: Grid, columns: dict[str, Column], rows: Bools, header_line: int) -> Sheet:
    sheet = Sheet(columns, Origins.of(grid.name, grid.lines[rows]), header_line, grid.separator)
    sheet.titles, sheet.is_hidden = {"sheet": grid.tab}, grid.is_hidden
    if (hidden := np.isin(sheet.origins.lines, grid.hidden_lines)).any():
        notes.note(f"{sheet.place(hidden)}: hidden in the workbook, and read like the rest.")
    return sheet


def _section_column(sections: Column, headers: list[str]) -> dict[str, Column]:
    if are_pass_titles(sections):
        return {} if "pass" in map(plain_role, headers) else {"pass": sections}
    return {"sheet section" if "section" in map(squashed, headers) else "section": sections}


def _without_margins(sheet: Sheet, grid: Grid, rows: Ints, named: dict[str, Column]) -> Sheet:
    margins, columns = np.zeros(len(sheet), bool), list(named.values())
    for found, why in (
        (unfilled_rows(named), "rows of a template; if they are records, fill in their labels"),
        (unlabelled_sums(columns), "no label, and worked out from the rows above"),
        (foot(columns), "the sum of the rows above, or a figure under it"),
        (factors_under(columns, grid.lines[rows]), "past an empty row, and no counts"),
        (key_under(columns, grid.lines[rows]), "past an empty row, and no counts"),
    ):
        _leave_out(grid, rows[found & ~margins], why, doubtful=True)
        margins |= found
    return sheet.take(~margins) if margins.any() else sheet


def _with_levels(sheet: Sheet, header: str, inner: Ints, levels: dict[str, Column]) -> Sheet:
    sums = np.setdiff1d(np.arange(len(sheet)), inner)
    notes.note(
        f"{sheet.place(sums)}: left out (the sums of an outline). Its levels were read as the"
        f" columns {quoted([name or 'column 1' for name in levels])}."
    )
    sheet = sheet.take(inner)
    before = dict(takewhile(lambda pair: pair[0] != header, sheet.columns.items()))
    others = {name: one for name, one in sheet.columns.items() if name not in (header, *levels)}
    sheet.columns = before | levels | others
    return sheet


def _block_sheet(grid: Grid, header: int, has_siblings: bool) -> Sheet:
    heading, titles = header_rows(grid, header)
    if not any(titles):
        raise empty_input(grid.name)
    grid = _without_comments_beside(grid, titles)
    width = sum(map(bool, titles))
    above = np.flatnonzero((grid.filled > 0) & ~comment_rows(grid))
    above = above[above < heading.start]
    fields, form_rows = form_fields(grid, above.tolist())
    title = block_title(grid, above.tolist())
    rows = _data_rows(grid, heading, width)
    titles = _with_row_names(grid, _with_a_total(grid, with_units(grid, titles, rows), rows), rows)
    again = second_header(grid, rows)
    _leave_out(grid, again, "a second header", doubtful=True)
    rows[again] = False
    sections = section_titles(grid, rows, title)
    if not rows.any():
        raise empty_input(grid.name, int(grid.lines[header]))
    unused = np.setdiff1d(above, form_rows)
    like_data = width > 2 and any(
        grid.filled[row] >= width and any(map(NUMERIC.match, grid.row(row))) for row in unused
    )
    if like_data or not (has_siblings or sections is not None):
        _leave_out(grid, unused, "a title above the header", like_data)
    columns = _columns(grid, titles, rows)
    known = {squashed(name) for name in columns}
    added = {
        key: Column.filled(value, int(rows.sum()))
        for key, value in fields.items()
        if squashed(key) not in known
    }
    own = {} if sections is None else _section_column(sections, list(columns))
    sheet = _sheet(grid, added | own | columns, rows, int(grid.lines[header]))
    sheet.fields, sheet.titles["block"] = frozenset(added), title
    _check_widths(sheet, grid, rows, titles, header)
    if outline := unfolded(columns):
        return _with_levels(sheet, next(iter(columns)), *outline)
    if sections is None:
        warn_if_still_folded(grid.name, columns)
    return _without_margins(sheet, grid, np.flatnonzero(rows), columns)


def _under_given_header(grid: Grid, names: Sequence[str]) -> Sheet:
    rows = (grid.filled > 0) & ~comment_rows(grid)
    first = int(rows.argmax())
    if len(names) > len(grid.columns):
        raise DataError(
            f"--header names {len(names)} columns, and there are only {len(grid.columns)}.",
            "Name them in order, from the first.",
            file=grid.name,
        )
    cells = grid.row(first)
    if grid.starts_with_header or (header_score(cells) > 1 and not any(map(NUMERIC.match, cells))):
        rows[first] = False
        _leave_out(grid, np.array([first]), "a header, which --header replaces")
    if not rows.any():
        raise empty_input(grid.name)
    titles = [name or f"column {at + 1}" for at, name in enumerate(names)]
    return _sheet(grid, _columns(grid, titles, rows), rows, int(grid.lines[first]))


def to_sheets(
    grid: Grid, named: Sequence[str], given_header: Sequence[str] | None, catches: bool
) -> list[Sheet]:
    """`named` are headers that the options mention, which help to find the header row."""
    if not grid.columns:
        raise empty_input(grid.name)
    if given_header:
        return [_under_given_header(grid, given_header)]
    grid = with_samples_named(with_one_header(grid))
    header = 0 if grid.starts_with_header else find_header(grid, comment_rows(grid), named, catches)
    parts = blocks(without_side_tables(grid, header), header)
    sheets = []
    for part, row in parts:
        try:
            sheets.append(_block_sheet(part, row, len(parts) > 1))
        except NoTableError:
            if len(parts) == 1:
                raise
            notes.warn(f"{grid.name}, line {part.lines[row]}: this header has no rows under it.")
    if not sheets:
        raise empty_input(grid.name)
    return sheets
