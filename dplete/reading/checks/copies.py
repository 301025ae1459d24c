"""Finds the same catch in two layouts, as a list and the summary that was made of it."""

from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.reading.layouts.records import Records

_SELDOM_BY_CHANCE = 50  # animals


def _animals(part: Records) -> float:
    return float(np.nansum(part.values.get("catches", part.values.get("count", 0))))


def warn_of_equal_totals(parts: Sequence[tuple[str, Records]]) -> None:
    """Each part has the name of its layout. Tables that are laid out alike are compared by row."""
    first: dict[float, tuple[str, Records]] = {}
    for layout, part in parts if len(parts) > 1 else ():
        total = _animals(part)
        its_layout, other = first.setdefault(total, (layout, part))
        if its_layout != layout and total >= _SELDOM_BY_CHANCE:
            notes.warn(
                f"{other.name} and {part.name} each hold {total:,.10g} animals, and both were read."
                " If they are the same animals, give only one of the files, or choose with --sheet."
            )
            return
