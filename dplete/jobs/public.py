"""Makes a job fit to call from Python: ordinary column types, and warnings as warnings."""

import functools
import inspect
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DpleteWarning
from dplete.core.result import Result
from dplete.reading.formats.frames import typed_column

_SHARED_HELP = """

Takes the command's options as keywords, with _ for -. `strict=True` raises on a warning about the
input; otherwise it is issued as a DpleteWarning. Notes are in the result's `attrs["notes"]`.
"""


def _as_given(texts: Any, given: pd.Series) -> Any:
    """The caller's own values for texts that were made from them: numbers, dates, booleans."""
    column = typed_column(given)
    rows = np.zeros(len(column.texts), int)
    rows[column.codes] = np.arange(len(column))
    found = pd.Index(column.texts).get_indexer(texts)
    return None if (found < 0).any() else given.array.take(rows[found])


def _plain(frame: pd.DataFrame, source: Any) -> pd.DataFrame:
    result = Result.of(frame)
    given = source if isinstance(source, pd.DataFrame) and source.columns.is_unique else {}
    columns = dict(result.columns)
    for name, cells in result.columns.items():
        if cells.dtype != "category":
            continue
        codes, values = result.typed(name)
        if (
            name in given
            and given[name].dtype.kind in "iufbM"
            and (own := _as_given(cells.cat.categories, given[name])) is not None
        ):
            values = own
        columns[name] = values[codes]
    return Result(columns, result.about).frame()


def public(job: Callable[..., pd.DataFrame]) -> Callable[..., pd.DataFrame]:
    @functools.wraps(job)
    def call(*arguments: Any, strict: bool = False, **options: Any) -> pd.DataFrame:
        with notes.gathering(notes.Log(strict)) as log:
            frame = job(*arguments, **options)
        for text in log.warnings:
            warnings.warn(text, DpleteWarning, stacklevel=2)
        frame = _plain(frame, arguments[0] if arguments else options.get("source"))
        frame.attrs |= {"notes": log.notes, "warnings": log.warnings}
        return frame

    call.__doc__ = inspect.cleandoc(job.__doc__ or "") + _SHARED_HELP
    call.__module__ = "dplete"
    return call
