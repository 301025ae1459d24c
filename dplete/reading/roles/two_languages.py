"""Headers that say everything twice, in two languages: `Species / Espèce`, `year__année`."""

import re
from collections.abc import Sequence

from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.words import DIGITS, UNKNOWN, squashed
from dplete.reading.values.units import UNIT_WORDS

_SEPARATORS = tuple(map(re.compile, ("__", r"\s+/\s+", r"\s*\|\s*", r"\s+[-\u2013]\s+", "/")))
_LETTER = re.compile(r"[^\W\d_]")
_MOST_HEADERS = 60  # that are weighed
_NEARLY_ALL = 0.8

Halves = tuple[str, str]


def _halves(header: str, separator: re.Pattern[str]) -> Halves | None:
    parts = separator.split(header)
    if len(parts) != 2 or not all(map(_LETTER.search, parts)) or squashed(parts[1]) in UNIT_WORDS:
        return None
    return parts[0], parts[1]


def _concepts(text: str) -> frozenset[str]:
    said = meaning(text)
    return frozenset() if said.is_guess else said.concepts - {UNKNOWN, DIGITS, "filler"}


def _disagree(halves: Halves) -> bool:
    first, second = map(_concepts, halves)
    return bool(first and second) and first.isdisjoint(second)


def _known_side(pairs: Sequence[Halves], headers: int) -> int | None:
    """Translations agree, or one is in an unknown language; "trout__p1" repeats its halves."""
    sides = list(zip(*pairs, strict=True))
    if any(len(set(side)) < _NEARLY_ALL * len(pairs) for side in sides):
        return None
    known = [sum(bool(_concepts(half)) for half in side) for side in sides]
    agreeing = sum(bool(_concepts(first) & _concepts(second)) for first, second in pairs)
    is_foreign = 2 * len(pairs) > headers and max(known) > max(2, 2 * min(known))
    if max(agreeing, is_foreign * max(known)) < max(2, 2 * sum(map(_disagree, pairs))):
        return None
    unknown = [sum(meaning(half).has(UNKNOWN) for half in side) for side in sides]
    return int(unknown[1] < unknown[0])


def _with_its_unit(kept: str, other: str) -> str:
    unit = meaning(other).unit
    return f"{kept} ({unit})" if unit in UNIT_WORDS and not meaning(kept).unit else kept


def in_one_language(headers: Sequence[str]) -> list[str]:
    """The half in the language of which more is known."""
    some = headers[:_MOST_HEADERS]
    for separator in _SEPARATORS:
        pairs = [halves for header in some if (halves := _halves(header, separator))]
        if len(pairs) < 2 or (side := _known_side(pairs, len(some))) is None:
            continue
        is_sure = separator is _SEPARATORS[0]  # "Catch / hour" is no translation
        return [
            _with_its_unit(halves[side], halves[1 - side])
            if (halves := _halves(header, separator)) and (is_sure or not _disagree(halves))
            else header
            for header in headers
        ]
    return list(headers)
