"""Finds the columns that give the unit of a measure, as `area, area_units` does."""

import re
from collections.abc import Container, Sequence
from itertools import takewhile

from dplete.reading.roles.meanings import REPEATED, meaning
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import is_missing
from dplete.reading.values.units import SYSTEMS, UNIT_WORDS

_UNIT = re.compile(
    r"(?:measure(?:ment)?)?(?:unit[es]?s?|uom|einheit|unidad(?:es?)?|eenheid|enhet)"
    r"(?:ofmeasure(?:ment)?|code|name|of|de)?[0-9]?"
)
_MEASURES = "area length bodylength width weight size"
_MOST_UNITS = 8  # in one column


def _is_a_measure(header: str) -> bool:
    return meaning(header).has(_MEASURES)


def _holds_units(sheet: Sheet, header: str, stem: str) -> bool:
    """A bare "unit" is as often a pool, called A or M."""
    if len(texts := sheet.columns[header].texts) > _MOST_UNITS:
        return False
    filled = [text for text in texts if not is_missing(text)]
    known = [text for text in filled if squashed(text) in UNIT_WORDS | SYSTEMS.keys()]
    if _is_a_measure(stem):
        return bool(filled) and not any(text[0].isdigit() for text in filled if text not in known)
    return known == filled and any(len(text) > 1 or text.islower() for text in known)


def _owners(stem: str, before: Sequence[str], others: Sequence[str]) -> list[str]:
    """`before` are the headers to its left, the nearest first."""
    if not stem:
        return list(takewhile(_is_a_measure, before))
    if same := [one for one in others if squashed(one) == stem]:
        return same
    kinds = [kind for kind in ("area", "width", "weight") if meaning(stem).has(kind)]
    kinds = kinds or (["length bodylength size"] if _is_a_measure(stem) else [])
    alike = [one for one in others if any(map(meaning(one).has, kinds))]
    if meaning(stem).has("animal body bodylength"):
        alike = [one for one in alike if not meaning(one).has("place")]
    return (
        alike if not meaning(stem).has("place") else [one for one in alike if stem in squashed(one)]
    )


def unit_columns(sheet: Sheet, taken: Container[str]) -> dict[str, list[str]]:
    """Each column of units, with the measures that it is known to be for."""
    order, found = list(sheet.columns), {}
    stems = {
        header: _UNIT.sub("", name)
        for header in order
        if header not in taken and _UNIT.search(name := squashed(REPEATED.sub("", header)))
    }
    stems = {header: stem for header, stem in stems.items() if _holds_units(sheet, header, stem)}
    others = [header for header in order if header not in stems]
    for header, stem in stems.items():
        before = list(takewhile(others.__contains__, order[: order.index(header)][::-1]))
        has_its_own = set(stems.values()) - {stem, ""}
        owners = [one for one in _owners(stem, before, others) if squashed(one) not in has_its_own]
        if owners or not stem:
            found[header] = owners
    return found
