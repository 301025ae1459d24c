"""Figures with a sign of doubt on them: ~20, 5?, 100+."""

import re

from dplete.reading.cells import Column

_FIGURE = r"([0-9]{1,9}(?:[.,][0-9]+)?)"
_HEDGED = re.compile(
    rf"(?i)(?:[~≈]|c\.|ca\.?|approx\.?|about|est\.?) ?{_FIGURE}"
    rf"|{_FIGURE} ?(?:\*+|\?+|\([0-9?]+\)|\(?(?:est|approx)\.?\)?)"
)
_BOUND = re.compile(r"[>≥]=? ?([1-9][0-9]{1,8})|([2-9][0-9]|[1-9][0-9]{2,8}) ?\+")  # 3+ is an age


def without_doubts(column: Column) -> Column:
    """Bounds with no other figure beside them are classes, and stay as they are."""
    if not re.search("[^0-9.,\0]", "\0".join(column.texts)):
        return column
    has_figures = any(text.isdigit() or _HEDGED.fullmatch(text) for text in column.texts)

    def bare(text: str) -> str:
        found = _HEDGED.fullmatch(text) or (has_figures and _BOUND.fullmatch(text))
        return found[1] or found[2] if found else text

    return column.map(bare)
