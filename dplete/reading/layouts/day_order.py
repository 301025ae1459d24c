"""Checks the order of days that give no year or no month, and so cannot just be sorted."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.dates import day_numbers
from dplete.stats.numerics.arrays import Ints

_MONTH, _YEAR = 31, 366  # days


def runs_backwards(sheet: Sheet, header: str, series: Ints) -> bool:
    """Whether every series is listed with its latest day first."""
    with notes.aside():
        days = day_numbers(sheet.columns[header], series)
    by_series = np.argsort(series, kind="stable")
    steps = np.diff(days[by_series])[np.diff(series[by_series]) == 0]
    cycle = _MONTH if (days <= _MONTH).all() else _YEAR
    steps = steps[np.abs(steps) < cycle / 2]  # the others turn the month or the year
    if not (steps < 0).any():
        return False
    if (steps > 0).any():
        notes.warn(
            f"{sheet.name}: {quote(header)} is not in order, and the rows were taken as they stand."
            " If that is not their order in time, sort them, or give full dates."
        )
        return False
    notes.warn(
        f"{sheet.name}: {quote(header)} runs backwards, so the last row was taken for the first. To"
        " be sure, give full dates."
    )
    return True
