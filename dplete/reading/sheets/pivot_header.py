"""A pivot table with several fields across: a row of headers for each, and subtotals between."""

from dataclasses import replace
from itertools import compress

import numpy as np

from dplete.core import notes
from dplete.core.origins import name_lines
from dplete.reading.cells import Column, Grid
from dplete.reading.sheets.rows import total_rows
from dplete.reading.sheets.sample_rows import joined_downwards

_SEARCHED, _MOST_FIELDS = 15, 4  # rows


def _header_rows(grid: Grid) -> range:
    """Under "Sum of count, Column labels", down to the row that heads the first column too."""
    start = grid.take(np.arange(min(len(grid), _SEARCHED + _MOST_FIELDS)))
    has_label = ~start.columns[0].equals("")
    for top in (np.flatnonzero(has_label & (start.filled == 2))[:1] + 1).tolist():
        depth = int(has_label[top:].argmax()) if has_label[top:].any() else 0
        if 0 < depth < _MOST_FIELDS and start.columns[1][top - 1] and start.columns[1][top]:
            is_total = total_rows(Column.of(start.row(top)))
            if is_total.any() and not is_total[1]:
                return range(top, top + depth + 1)
    return range(0)


def with_one_header(grid: Grid) -> Grid:
    """Each column headed by all its fields, such as "2019 Mill". Those of sums are left out."""
    if grid.starts_with_header or len(grid.columns) < 4 or not (rows := _header_rows(grid)):
        return grid
    lowest = grid.row(rows[-1])
    names = joined_downwards([grid.row(row)[1:] for row in rows])
    below = grid.headed_at(rows[-1], [lowest[0], *names])
    notes.note(
        f"{grid.name}, {name_lines(grid.lines[rows])}: read as the header of a pivot table. Its"
        " columns of sums were left out."
    )
    return replace(below, columns=list(compress(below.columns, lowest)), widths=None)
