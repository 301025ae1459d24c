"""How a file would be read, and what in it wants mending."""

from typing import TYPE_CHECKING

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.options.reading import CATCH_LAYOUTS, MARK_LAYOUTS, AnyReadOptions
from dplete.core.phrases import counted

if TYPE_CHECKING:
    from dplete.core.inputs import Source
    from dplete.core.result import Result


def inspect(source: "Source", reading: AnyReadOptions) -> "tuple[Result, DataError | None]":
    """The columns, as far as they could be made out; and the error at which a command would stop.

    Under --strict that is any warning, once all have been gathered.
    """
    import numpy as np

    from dplete.core.result import About, Kind, Result
    from dplete.reading.catches import catch_table
    from dplete.reading.checks.accounting import account
    from dplete.reading.checks.review import review
    from dplete.reading.marks import mark_table
    from dplete.reading.opening import open_tables, refuse_unknown_filters
    from dplete.reading.roles.catch_plan import Wants
    from dplete.reading.roles.mark_columns import holds_marks

    outer, failure = notes.current(), None
    with notes.gathering(notes.Log(said=outer.said, on_progress=outer.on_progress)) as log:
        found = open_tables(source, reading, catches=reading.layout not in MARK_LAYOUTS)
        try:
            is_marks = reading.layout not in CATCH_LAYOUTS and all(map(holds_marks, found))
            if is_marks or reading.layout in MARK_LAYOUTS:
                refuse_unknown_filters([one.sheet for one in found], reading, catches=False)
                mark_table(found, reading)
            else:
                catch_table(found, reading, Wants(weights=True, densities=True, reviewing=True))
            for roles in found:
                review(roles)
        except DataError as error:
            failure = error
    if failure is None and outer.strict and log.warnings:
        doubts = counted(len(log.warnings), "warning")
        failure = DataError(f"--strict lets no warning pass, and this input has {doubts}.")
    rows = np.array([(roles.sheet.name, *row) for roles in found for row in account(roles)], object)
    columns = dict(zip(("file", "column", "role", "reason", "example"), rows.T, strict=True))
    about = About("How each column is read", Kind.COLUMNS, closing=_verdict(log, failure))
    return Result(
        {**columns}, about, {"station": ["file"], "other labels": ["column", "example"]}
    ), failure


def _verdict(log: notes.Log, failure: DataError | None) -> str:
    found = " ".join(f"Found {text.rpartition(': ')[2]}" for text in log.texts(notes.Kind.READING))
    if log.warnings:
        return f"{found} {counted(len(log.warnings), 'warning')} to look into.".strip()
    return "The input cannot be read as it is." if failure else f"{found} Nothing needs mending."


def check(source: "Source", reading: AnyReadOptions) -> "Result":
    """How would each column be read, and what wants mending? Estimates nothing."""
    columns, failure = inspect(source, reading)
    if failure is not None:
        failure.remedy = failure.remedy or "\n".join(notes.current().warnings)
        raise failure
    return columns
