"""--size-classes: a group for each class of length."""

import numpy as np
import pandas as pd

from dplete.core.errors import DataError
from dplete.reading.cells import Column
from dplete.reading.layouts.records import Records

SIZE_CLASS = "size_class"


def add_size_classes(rows: Records, classes: float | list[float]) -> None:
    if "length" not in rows.values:
        raise no_lengths(rows.name)
    # Edges are in the unit of the file's own length column.
    units = rows.values["length unit"]
    length = np.round(rows.values["length"] / units[~np.isnan(units)][0], 9)
    if isinstance(classes, list):
        edges = np.array([0, *classes, np.inf])
        index = np.searchsorted(edges, np.nan_to_num(length), side="right") - 1
    else:
        index = np.floor(np.round(np.nan_to_num(length) / classes, 9))
    codes, found = pd.factorize(np.where(np.isnan(length), -1, index))

    def name(at: int) -> str:
        if at < 0:
            return "unmeasured"
        low, high = (
            edges[at : at + 2] if isinstance(classes, list) else (at * classes, (at + 1) * classes)
        )
        return f"{low:.10g} to <{high:.10g}" if high < np.inf else f"{low:.10g}+"

    header = SIZE_CLASS if SIZE_CLASS not in rows.shown else "length_class"
    rows.shown[header] = Column(codes, np.array([name(int(at)) for at in found], dtype=object))
    rows.roles["group"] = [*rows.roles["group"], header]


def no_lengths(file: str) -> DataError:
    return DataError(
        "--size-classes needs one row per animal, with its length.",
        "Name the length column with --column length=HEADER.",
        file=file,
    )
