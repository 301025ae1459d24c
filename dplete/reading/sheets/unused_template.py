"""Finds the rows that a template has ready under the last record, and that no one filled in."""

from collections.abc import Mapping

import numpy as np

from dplete.reading.cells import Column
from dplete.reading.roles.proposals import plain_role
from dplete.stats.numerics.arrays import Bools

_OF_A_RECORD = ("date", "species", "length", "weight", "count", "catches", "tag")
_FEWEST_ROWS = 10
_MOST_TEXTS = 3  # in a column: the ready value, a remark and a blank


def unfilled_rows(columns: Mapping[str, Column]) -> Bools:
    """They have no date, species or measure, and are all alike but for a running number."""
    size = len(next(iter(columns.values())))
    rows = np.zeros(size, bool)
    if size <= _FEWEST_ROWS or all(column[size - 1] for column in columns.values()):
        return rows
    roles = {header: plain_role(header) for header in columns}
    own = [header for header, role in roles.items() if role in _OF_A_RECORD]
    if len(own) < 2 or {"date", "species"}.isdisjoint(roles.values()):
        return rows
    is_record = ~np.all([columns[header].equals("") for header in own], axis=0)
    rows[size - int(is_record[::-1].argmax()) :] = True
    if rows.sum() < _FEWEST_ROWS:
        return rows & False

    def is_ready_made(header: str) -> bool:
        texts = columns[header].take(rows).texts
        is_running = not roles[header] and len(texts) >= rows.sum() - _MOST_TEXTS
        return len(texts) <= _MOST_TEXTS or (is_running and "".join(texts[:9]).isdecimal())

    return rows & all(map(is_ready_made, columns))
