"""Puts labels and numbers together as a result, with what the writers need to know about it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from dplete.core.tables import Table, categorical
from dplete.stats.numerics.arrays import Bools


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


def result(
    labels: pd.DataFrame | None,
    columns: Mapping[str, Any],
    table: Table | None = None,
    *,
    title: str,
    remarks: Sequence[str] = (),
    **facts: Any,
) -> pd.DataFrame:
    """A label column whose name a result needs gets the suffix _input."""
    given = {} if labels is None else {str(name): cells.array for name, cells in labels.items()}
    names: dict[str, str] = {}
    for name in given:
        names[name] = name
        while names[name].lower() in columns or (names[name] != name and names[name] in given):
            names[name] += "_input"
    numbers = {name: getattr(cells, "array", cells) for name, cells in columns.items()}
    frame = pd.DataFrame(
        {names[name]: cells for name, cells in given.items()} | numbers, copy=False
    )
    roles = {} if table is None else table.roles
    frame.attrs = {
        "title": title,
        "remarks": list(remarks),
        "roles": {
            role: [names[name] for name in headers if name in names]
            for role, headers in roles.items()
        },
        **facts,
    }
    return frame


def per_cent(level: float) -> str:
    return f"{100 * level:.10g}%"
