"""Cells that come already typed, from a DataFrame or a workbook, written out as text."""

import datetime

import numpy as np
import pandas as pd

from dplete.reading.cells import Column, Grid
from dplete.reading.formats.sources import clean_text
from dplete.stats.numerics.arrays import Array

FIRST_LINE = 2  # of a DataFrame's rows, as they would stand in a file


def as_text(value: object) -> str:
    """12.0 is the label or count 12; a date at midnight is a date."""
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if isinstance(value, float | np.floating):
        return f"{value:.15g}"
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return clean_text(str(value)).replace("\0", "")


def typed_column(cells: pd.Series | Array) -> Column:
    values = pd.Series(cells)
    if values.dtype == object:
        # Left to themselves, True would be counted as 1, and a list could not be compared at all.
        odd = values.map(type).isin([bool, list, dict, set])
        values = values.mask(odd, values[odd].map(as_text))
    codes, distinct = pd.factorize(values)
    texts = Column.of([*map(as_text, distinct), ""])  # a missing value has the code -1
    return texts.take(codes).tidied()


def frame_grid(frame: pd.DataFrame) -> Grid:
    is_text = frame.index.inferred_type in ("string", "categorical", "mixed")
    if is_text or any(name is not None for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    columns = [
        Column.joined([Column.filled(as_text(header), 1).tidied(), typed_column(values)])
        for header, values in frame.items()
    ]
    return Grid(
        "the DataFrame", columns, np.arange(1, len(frame) + FIRST_LINE), starts_with_header=True
    )
