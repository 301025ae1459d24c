"""Finds the rows that a template has ready under the last record, and that no one filled in."""

from collections.abc import Mapping

import numpy as np

from dplete.reading.cells import Column
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import plain_role
from dplete.reading.values.names import likeness
from dplete.stats.numerics.arrays import Bools, distinct_rows

_OF_A_RECORD = ("date", "species", "length", "weight", "count", "catches", "tag")
_SELDOM = 0.1  # of the records
_ROWS_ALIKE = 3  # at least; and at most as many kinds of row, with a remark and a blank


def unfilled_rows(columns: Mapping[str, Column]) -> Bools:
    """They have no date, species or measure, and are alike but for a running number."""
    size = len(next(iter(columns.values())))
    rows = np.zeros(size, bool)
    if size <= _ROWS_ALIKE or all(column[size - 1] for column in columns.values()):
        return rows
    # A template works out its totals, and numbers its rows.
    roles = {one: "" if meaning(one).only("total number") else plain_role(one) for one in columns}
    own = [
        header
        for header, role in roles.items()
        if role in _OF_A_RECORD or pass_header(header) or likeness(header) == 1
    ]
    unnamed = [
        header
        for header, role in roles.items()
        if role in ("date", "species", "station") and not columns[header][size - 1]
    ]
    if len(own) < 2 or not unnamed or any(columns[header][size - 1] for header in own):
        return rows
    is_record = ~np.all([columns[header].equals("") for header in own], axis=0)
    # Under labels that are written only once, such rows are animals that were not measured.
    if not is_record.any() or all(
        columns[one].equals("")[is_record].mean() > _SELDOM for one in unnamed
    ):
        return rows
    rows[size - int(is_record[::-1].argmax()) :] = True

    def is_running(header: str, cells: Column) -> bool:
        is_new = not roles[header] and len(cells.texts) >= len(cells) - 1
        return is_new and "".join(cells.texts[:9]).isdecimal()

    foot = {header: column.take(rows) for header, column in columns.items()}
    codes = [cells.codes for header, cells in foot.items() if not is_running(header, cells)]
    kinds = len(distinct_rows(codes)[0])
    return rows & (kinds <= min(_ROWS_ALIKE, rows.sum() / _ROWS_ALIKE))
