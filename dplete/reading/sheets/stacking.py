"""Puts sheets with the same headers under one another."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dplete.core.origins import Origins
from dplete.reading.cells import Column
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.sheet import Sheet


def _names(sheet: Sheet) -> set[str]:
    return {squashed(header) for header in sheet.columns if header not in sheet.fields}


def are_alike(first: Sheet, second: Sheet) -> bool:
    """The same headers, but for further passes or for columns with no part to play."""
    fewer, more = sorted((first, second), key=lambda sheet: len(_names(sheet)))
    extra = _names(more) - _names(fewer)
    return _names(fewer) <= _names(more) and all(
        pass_header(name) or plain_role(name) in ("", "weight", "area", "width")
        for name in more.columns
        if squashed(name) in extra
    )


def stacked(sheets: Sequence[Sheet]) -> Sheet:
    """A column that a sheet lacks is empty there."""
    if len(sheets) == 1:
        return sheets[0]
    spelt: dict[str, str] = {}
    for is_field in (True, False):
        for sheet in sheets:
            for name in sheet.columns:
                if (name in sheet.fields) == is_field:
                    spelt.setdefault(squashed(name), name)
    own = [{squashed(name): cells for name, cells in sheet.columns.items()} for sheet in sheets]
    columns = {
        name: Column.joined(
            [
                cells.get(key) or Column.filled("", len(sheet))
                for cells, sheet in zip(own, sheets, strict=True)
            ]
        )
        for key, name in spelt.items()
    }
    return replace(
        sheets[0],
        columns=columns,
        origins=Origins.joined([sheet.origins for sheet in sheets]),
        fields=frozenset(spelt[squashed(name)] for sheet in sheets for name in sheet.fields),
        unwanted=np.concatenate([sheet.unwanted for sheet in sheets]),
        vacant=np.concatenate([sheet.vacant for sheet in sheets]),
        problems=[problem for sheet in sheets for problem in sheet.problems],
    )
