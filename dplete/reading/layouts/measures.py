"""Reads what a catch file measures besides catches: area, reach length, fish length and weight."""

import re

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles, is_one_with
from dplete.reading.roles.headers import meaning, squashed
from dplete.reading.values.numbers import is_numeric, read_measure
from dplete.reading.values.units import UNITS
from dplete.stats.numerics.arrays import Floats, divide

_FISH_UNITS = ("mm", "cm", "in", "inch", "inches")


def _settle_plain_length(roles: Roles, station: list[str], per_animal: bool) -> None:
    """A bare "length" is the reach's where its unit, or a width beside it, says so."""
    if "length" in roles.given or roles.candidates("reach-length") or "reach-length" in roles.given:
        return
    for header in roles.candidates("length"):
        unit = meaning(header).unit
        if not re.match("len", squashed(header)) or unit in _FISH_UNITS:
            continue
        fixed = not per_animal or is_one_with(roles.sheet, station, [header])
        if fixed and (unit or roles.candidates("width")):
            roles.move(header, "reach-length")
            return
        if not per_animal:
            notes.note(
                f"{roles.sheet.name}: {quote(header)} was not used. If it is the length of the "
                f"reach, give --column {quote(f'reach-length={header}')}."
            )


def _warn_of_near_misses(roles: Roles, role: str) -> None:
    for header, column in roles.sheet.columns.items():
        starts_so = squashed(header).startswith(squashed(role)) and not meaning(header).role
        if (
            starts_so
            and is_numeric(column)
            and not re.search("id|code|no|number$", squashed(header)[-6:])
        ):
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} was not used as the {role}, since its unit is"
                f" not known. If it is in {UNITS[role][0]}, give --column"
                f" {quote(f'{role}={header}')}."
            )


def _positive(roles: Roles, role: str, used: dict[str, list[str]]) -> Floats | None:
    header = roles.one(role)
    if header is None:
        if role in ("area", "reach-length") and role not in roles.given:
            _warn_of_near_misses(roles, role)
        return None
    values = read_measure(roles.sheet, header, role)
    if (values == 0).any():
        notes.warn(
            f"{roles.sheet.place(values == 0)}: {quote(header)} is 0, and was taken as not"
            " measured."
        )
    used[role] = [header]
    return None if np.isnan(values).all() else np.where(values > 0, values, np.nan)


def site_measures(
    roles: Roles, station: list[str], per_animal: bool, used: dict[str, list[str]]
) -> dict[str, Floats]:
    """Area in m2 and reach length in m. `used` gains the headers that gave them."""
    _settle_plain_length(roles, station, per_animal)
    area, length = _positive(roles, "area", used), _positive(roles, "reach-length", used)
    if (
        area is None
        and length is not None
        and (width := _positive(roles, "width", used)) is not None
    ):
        area = length * width
    return {
        name: values
        for name, values in (("area", area), ("reach-length", length))
        if values is not None
    }


def animal_measures(
    roles: Roles, count: Floats, lengths: bool, used: dict[str, list[str]]
) -> dict[str, Floats]:
    """Length in mm, and the weight of one animal in g, for rows that hold `count` animals."""
    found = {"length": _positive(roles, "length", used) if lengths else None}
    found["weight"] = weight = _positive(roles, "weight", used)
    if weight is not None:
        header = used["weight"][0]
        unclear = (count > 1) & ~np.isnan(weight)
        if re.search("total|bulk|batch", squashed(header)):
            found["weight"] = divide(weight, count)
        elif unclear.any() and not re.search("mean|avg|average|individual", squashed(header)):
            notes.warn(
                f"{roles.sheet.place(unclear)}: {quote(header)} could be for one animal or for all"
                ' on the row, and was not used there. Call the column "mean weight" or "total'
                ' weight".'
            )
            found["weight"] = np.where(unclear, np.nan, weight)
    return {name: values for name, values in found.items() if values is not None}
