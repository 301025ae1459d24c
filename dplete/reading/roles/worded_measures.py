"""Measures with their unit in the cell, as in `120 mm`, `200 m2` and `50 x 4`."""

import re
from functools import partial

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.words import squashed
from dplete.reading.values.numbers import PER_CENT
from dplete.reading.values.units import BODY_UNITS, UNITS

_NUMBER = r"([0-9]+(?:[.,](?![0-9]{3}\b)[0-9]+)?)"  # 1,200 could be either
_WITH_UNIT = re.compile(rf"{_NUMBER} ?([^\W\d_][\w .]*)")
_SIDES = re.compile(rf"{_NUMBER} ?m? ?[x\u00d7*] ?{_NUMBER} ?m?")
_ROLES = ("area", "reach-length", "width", "length", "weight")


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _size(text: str, role: str) -> float | None:
    """In dplete's unit for the role."""
    if role == "area" and (sides := _SIDES.fullmatch(text)):
        return _number(sides[1]) * _number(sides[2])
    found = _WITH_UNIT.fullmatch(text)
    if found is None or (unit := UNITS[role][1].get(squashed(found[2]))) is None:
        return None
    return _number(found[1]) * unit


def _is_of_a_reach(text: str) -> bool:
    found = _WITH_UNIT.fullmatch(text)
    return found is not None and squashed(found[2]) not in BODY_UNITS


def _convert(roles: Roles, header: str, role: str) -> None:
    shape, said = roles.evidence[header], roles.said(header)
    if shape.share(lambda text: _size(text, role) is not None) <= 0.5:
        return
    if role == "length" and shape.share(_is_of_a_reach) > 0.5 and said.only("length"):
        role = "reach-length"
        roles.recast(header, role, "no fish is measured in their unit")
    usual, allowed = UNITS[role]
    if (unit := allowed.get(said.unit or usual)) is None or (shape.numeric and not said.unit):
        return  # a bare number among them could be in either unit

    def converted(text: str) -> str:
        return text if (size := _size(text, role)) is None else f"{size / unit:.12g}"

    roles.rewrite({header: roles.sheet.columns[header].map(converted)})
    notes.note(
        f"{roles.sheet.name}: cells of {quote(header)} such as {quote(shape.texts[0])} were turned"
        f" into {said.unit or usual}."
    )


def convert_worded_measures(roles: Roles) -> None:
    for role in _ROLES:
        for header in roles.headed_as(role):
            if roles.evidence[header].is_text:
                _convert(roles, header, role)


def drop_per_cent_signs(roles: Roles) -> None:
    """Where most columns are of 40%, they are the amounts of a matrix, and no labels."""
    found = [one for one in roles.free() if roles.evidence[one].is_text]
    found = [one for one in found if roles.evidence[one].share(PER_CENT.search) == 1]
    if len(found) > max(len(roles.sheet.columns) / 2, 1):
        bare = partial(PER_CENT.sub, "")
        roles.rewrite({one: roles.sheet.columns[one].map(bare) for one in found})
        notes.note(f"{roles.sheet.name}: in {quoted(found, 3)}, 40% was read as 40.")
