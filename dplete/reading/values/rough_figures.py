"""Figures with a sign of doubt on them, and words in their place: ~20, 5?, 100+, many."""

import re

from dplete.reading.cells import Column

_FIGURE = r"([0-9]{1,9}(?:[.,][0-9]+)?)"
_PLAIN = re.compile(_FIGURE)
_HEDGED = re.compile(  # "CA1" and "Est. 1" are stations
    rf"(?i)(?:[~≈]|(?-i:ca?\. |ca\.|ca )|approx\.?|about) ?{_FIGURE}"
    rf"|{_FIGURE} ?(?:\*+|\?+|\(\?\)|\(?(?:est|approx)\.?\)?)"
)
_BOUND = re.compile(r"[>≥]=? ?([1-9][0-9]{1,8})|([2-9][0-9]|[1-9][0-9]{2,8}) ?\+")  # 3+ is an age
_IN_PLACE_OF_A_FIGURE = re.compile(
    r"(?i)(?:very |too )?(?:many|few|several|some|lots|numerous|abundant|common|occasional|rare)"
    r"|tntc|bulk|multiple|trace|n\.?d\.?"
)


def is_rough(text: str) -> bool:
    return any(kind.fullmatch(text) for kind in (_HEDGED, _BOUND, _IN_PLACE_OF_A_FIGURE))


def without_doubts(column: Column) -> Column:
    """Bounds and words with no other figure beside them are classes, and stay as they are."""
    if not re.search("[^0-9.,\0]", "\0".join(column.texts)):
        return column
    has_figures = any(_PLAIN.fullmatch(text) or _HEDGED.fullmatch(text) for text in column.texts)

    def bare(text: str) -> str:
        if has_figures and _IN_PLACE_OF_A_FIGURE.fullmatch(text):
            return "1"
        found = _HEDGED.fullmatch(text) or (has_figures and _BOUND.fullmatch(text))
        return found[1] or found[2] if found else text

    return column.map(bare)
