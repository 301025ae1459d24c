"""The series of a trend, for the terminal and the plots."""

import numpy as np

from dplete.core.result import Result
from dplete.stats.numerics.arrays import Floats, Ints, rows_by_code
from dplete.writing.layout.labels import groups_in_order, joined_labels


def times_of(result: Result) -> Floats:
    """In a DataFrame, periods named by numbers have become those numbers."""
    if result.columns["period"].dtype.kind in "iuf":
        return result.numbers("period")
    times = result.about.times or {}
    return np.array([times[name] for name in result.texts("period")])


def largest_series(result: Result, most: int) -> tuple[dict[str, Ints], int]:
    """The rows of the series with the highest means, by name; and how many series there are."""
    headers = result.headers("by", "species")
    first, series = groups_in_order(result, headers)
    members = list(rows_by_code(series))
    largest = np.argsort(
        -np.bincount(series, np.nan_to_num(result.numbers("mean"))), kind="stable"
    )[:most]
    names = joined_labels(result, headers, first[largest])
    return {name or "All": members[at] for name, at in zip(names, largest, strict=True)}, len(first)
