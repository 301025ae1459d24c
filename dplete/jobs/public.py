"""Makes a job fit to call from Python: ordinary columns, the caller's index, and warnings."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DpleteWarning
from dplete.core.result import Cells, Result
from dplete.jobs.signatures import help_of, signature_of
from dplete.jobs.wiring import option_groups, run
from dplete.reading.formats.frames import FIRST_LINE, typed_column


def _as_given(texts: pd.Index, given: pd.Series) -> "Cells | None":
    """The caller's own values for texts that were made from them: numbers, dates, booleans."""
    column = typed_column(given)
    rows = np.zeros(len(column.texts), int)
    rows[column.codes] = np.arange(len(column))
    found = pd.Index(column.texts).get_indexer(texts)
    return None if (found < 0).any() else given.array.take(rows[found])


def _plain_frame(result: Result, source: object) -> pd.DataFrame:
    given = source if isinstance(source, pd.DataFrame) else pd.DataFrame()
    columns = dict(result.columns)
    for name, cells in result.columns.items():
        if not isinstance(cells, pd.Categorical):
            continue
        codes, values = result.typed(name)
        is_typed = given.columns.is_unique and name in given and given[name].dtype.kind in "iufbM"
        own = _as_given(cells.categories, given[name]) if is_typed else None
        columns[name] = values[codes] if own is None else own[codes]
    frame = replace(result, columns=columns).frame()
    if source is given and result.lines is not None:
        rows = result.lines - FIRST_LINE
        if ((rows >= 0) & (rows < len(given))).all():
            # A name on both a level and a column would make groupby and merge refuse it.
            names = [None if name in frame.columns else name for name in given.index.names]
            frame.index = given.index[rows].set_names(names)
    return frame


@contextmanager
def warnings_issued(strict: bool = False) -> Iterator[notes.Log]:
    with notes.gathering(notes.Log(strict)) as log:
        yield log
    for text in log.warnings:
        warnings.warn(text, DpleteWarning, stacklevel=4)


def public(job: Callable[..., Result]) -> Callable[..., pd.DataFrame]:
    signature = signature_of(job)
    declared = {name for group in option_groups(job).values() for name in group.declared()}
    idle = declared - set(signature.parameters)

    def call(*arguments: object, **keywords: object) -> pd.DataFrame:
        given = {name: keywords.pop(name) for name in idle & set(keywords)}
        try:
            given |= signature.bind(*arguments, **keywords).arguments
        except TypeError as error:
            raise TypeError(f"{job.__name__}() {error}") from None
        with warnings_issued(bool(given.pop("strict", False))) as log:
            result = run(job, **given)
        frame = _plain_frame(result, given.get("source"))
        frame.attrs.update(notes=log.notes, warnings=log.warnings)
        return frame

    call.__name__ = call.__qualname__ = job.__name__
    call.__module__, call.__doc__ = "dplete", help_of(job)
    call.__annotations__ = {name: one.annotation for name, one in signature.parameters.items()}
    vars(call)["__signature__"] = signature
    return call
