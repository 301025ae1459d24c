"""Puts labels and numbers together as a result."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from dplete.core.result import About, Cells, Result
from dplete.core.tables import Table, categorical
from dplete.stats.numerics.arrays import Bools, Ints

Columns = dict[str, Cells]


def flag_column(flags: Mapping[str, Bools]) -> pd.Categorical:
    """The flags of each row, joined by semicolons."""
    bits = np.sum(
        [np.ravel(raised).astype(np.int64) << at for at, raised in enumerate(flags.values())],
        axis=0,
    )
    codes, found = pd.factorize(bits)
    return categorical(
        codes, [";".join(name for at, name in enumerate(flags) if mix >> at & 1) for mix in found]
    )


def constant(text: str, rows: int) -> pd.Categorical:
    return categorical(np.zeros(rows, np.int8), [text])


def stacked(parts: Sequence[Mapping[str, Cells]]) -> Columns:
    """One part under another. A number that a part lacks is empty there."""

    def joined(name: str) -> Cells:
        pieces = [
            part[name] if name in part else np.full(len(next(iter(part.values()))), np.nan)
            for part in parts
        ]
        texts = [piece for piece in pieces if isinstance(piece, pd.Categorical)]
        if texts:
            return union_categoricals(texts)
        return np.concatenate([np.asarray(piece) for piece in pieces])

    return {name: joined(name) for name in dict.fromkeys(name for part in parts for name in part)}


def taken(columns: Mapping[str, Cells], rows: Ints | Bools) -> Columns:
    return {name: cells[rows] for name, cells in columns.items()}


def interleaved(parts: Sequence[Columns]) -> Columns:
    """Row 1 of each part, then row 2 of each, and so on."""
    if len(parts) == 1:
        return parts[0]
    order = np.arange(len(parts) * len(parts[0]["flags"])).reshape(len(parts), -1).T.ravel()
    return taken(stacked(parts), order)


def result(
    labels: Mapping[str, Cells],
    columns: Mapping[str, Cells],
    table: Table,
    about: About,
    rows: Ints | None = None,
) -> Result:
    """A label column whose name a result needs gets the suffix _input.

    `rows` are the table's, where each result row stands for one of them.
    """
    names: dict[str, str] = {}
    for name in labels:
        names[name] = name
        while names[name].lower() in columns or (names[name] != name and names[name] in labels):
            names[name] += "_input"
    roles = {
        role: [names[name] for name in headers if name in names]
        for role, headers in table.roles.items()
    }
    lines = table.origins.lines[rows] if table.row_for_row and rows is not None else None
    renamed = {names[name]: cells for name, cells in labels.items()}
    return Result(renamed | dict(columns), about, roles, lines=lines)


def per_cent(level: float) -> str:
    return f"{100 * level:.10g}%"
