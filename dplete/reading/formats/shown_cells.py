"""What a spreadsheet shows that calamine does not tell, and the limit on a sheet's extent."""

import re
from dataclasses import dataclass, field

from dplete.core.errors import DataError
from dplete.core.limits import MAX_CELLS

Place = tuple[int, int]  # row and column, from 0

ERROR, UNCALCULATED = "#ERROR!", "#UNCALCULATED!"
_SMALL_SHEET = 1_000_000  # cells, empty ones included; a larger one must be fairly full
_MOST_EMPTY = 50  # cells for each one that is filled


@dataclass
class ShownCells:
    errors: dict[Place, str] = field(default_factory=dict)  # which it would give as empty, or as 0
    per_cents: list[Place] = field(default_factory=list)  # 40%, which it gives as 0.4
    hidden_lines: list[int] = field(default_factory=list)


def is_per_cent_format(code: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|\\.|_.|\[[^]]*]', "", code)


def refuse_vast(rows: int, columns: int, filled: int, name: str) -> None:
    """calamine holds every cell up to the farthest, so one stray cell could cost gigabytes."""
    limit = min(MAX_CELLS, max(_SMALL_SHEET, _MOST_EMPTY * filled))
    if rows * columns > limit:
        raise DataError(
            f"the {filled:,} filled cells are spread out to row {rows:,} and column {columns:,},"
            f" over the limit of {limit:,} cells in all.",
            "Delete the stray cells far from the table (Ctrl+End goes there), or save it as CSV.",
            file=name,
        )
