"""Sorts out what was given as input: files, streams, DataFrames, or catches as plain numbers."""

import os
from collections.abc import Mapping
from itertools import zip_longest
from numbers import Number
from pathlib import Path
from typing import IO, TypeAlias, cast

import numpy as np
import pandas as pd

from dplete.core.errors import UsageError
from dplete.core.options import kinds

Input: TypeAlias = str | IO[bytes] | pd.DataFrame  # a path, or "-"; an open file; a table

_SEVERAL = (list, tuple, np.ndarray, pd.Series)
_SORTS = "Give a file, a DataFrame, a list of those, or catches such as [34, 13, 9]."


def source_name(source: Input) -> str:
    if isinstance(source, str):
        return "standard input" if source == "-" else source.encode(errors="replace").decode()
    return "the DataFrame" if isinstance(source, pd.DataFrame) else "the input"


def _is_catch(item: object) -> bool:
    return item is None or item is pd.NA or isinstance(item, Number)


def _catches_frame(items: list[object]) -> pd.DataFrame | None:
    """One series of catches, or a row for each of several."""
    if not all(isinstance(row, _SEVERAL) for row in items):
        items = [items]
    frame = pd.DataFrame(dict(enumerate(zip_longest(*map(kinds.each, items)))))
    mixed = frame.select_dtypes(exclude="number").to_numpy(object).ravel()
    if not all(map(_is_catch, mixed)) or frame.isna().all(axis=None):
        return None
    return frame.rename(columns=lambda at: f"c{at + 1}")


def as_input(item: object) -> Input:
    if isinstance(item, pd.DataFrame):
        return item
    if isinstance(item, str | os.PathLike) and "\0" not in os.fsdecode(item):
        return os.fsdecode(item)
    if hasattr(item, "read"):
        return cast(IO[bytes], item)
    raise UsageError(f"This {type(item).__name__} cannot be an input.", _SORTS)


def _identity(source: Input) -> object:
    """The same for two names of one file."""
    if not isinstance(source, str):
        return id(source)
    try:
        status = Path(source).stat()
    except OSError:
        return source
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(source)


def each_source(source: object) -> list[Input]:
    is_several = isinstance(source, _SEVERAL)
    items = kinds.each(source) if is_several else [source]
    if not items or source is None:
        raise UsageError("There is no input.", _SORTS)
    if is_several and (_is_catch(items[0]) or isinstance(items[0], _SEVERAL)):
        if (catches := _catches_frame(items)) is None:
            raise UsageError("Catches must be numbers, one series to a row.", _SORTS)
        return [catches]
    sources = list(map(as_input, items))
    if len(set(map(_identity, sources))) < len(sources):
        raise UsageError("The same input is given twice, which would count its catches twice.")
    return sources


def look_up_input(source: object, key: str, value: str) -> object:
    """A dict stands for a table of two columns, unless it holds columns, or rows, of its own."""
    if not isinstance(source, Mapping):
        return source
    entries = list(source.values())
    if entries and all(isinstance(entry, Mapping) for entry in entries):
        return pd.DataFrame([{key: name, **entry} for name, entry in source.items()])
    sizes = {len(entry) for entry in entries if isinstance(entry, _SEVERAL)}
    if len(sizes) > 1:
        raise UsageError(f"The columns of a dict of {value} must be equally long.")
    return pd.DataFrame(dict(source) if sizes else {key: list(source), value: entries})
