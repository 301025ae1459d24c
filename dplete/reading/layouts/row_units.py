"""The unit of a measure on each row: its header's, or what a column of units says."""

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.words import squashed
from dplete.reading.values.numbers import is_missing, unit_size
from dplete.reading.values.units import BODY_UNITS, SYSTEMS, UNIT_WORDS, UNITS
from dplete.stats.numerics.arrays import Floats


def _size(text: str, role: str, is_shared: bool) -> float:
    """NaN where the cell does not say. A unit that several measures share fits only some."""
    unit, allowed = squashed(text), UNITS[role][1]
    if SYSTEMS.get(unit):
        return 1.0 if role != "length" else np.nan  # metric fish are as often in cm
    if role == "area" and unit not in allowed:
        unit += "2"
    if role == "length" and (text == "M" or is_shared) and unit not in BODY_UNITS:
        return np.nan
    if role in ("area", "reach-length", "width") and is_shared and unit.rstrip("2") in BODY_UNITS:
        return np.nan
    return allowed.get(unit, np.nan)


def _warn_of_a_stray_unit(roles: Roles, header: str, role: str) -> None:
    for column in [one for one, owners in roles.units.items() if not owners]:
        texts = roles.evidence[column].texts
        would_differ = any(abs(_size(text, role, True) - 1) > 0 for text in texts)
        if would_differ or any(SYSTEMS.get(squashed(text)) is False for text in texts):
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} was taken to be in {UNITS[role][0]}. If"
                f" {quote(column)} gives its unit, call that column {quote(f'{header} unit')}; if"
                f" not, give {suggestion(UNUSED, [column])}."
            )


def row_units(roles: Roles, header: str, role: str) -> Floats:
    """In the unit that dplete works in for the role."""
    sheet, stated = roles.sheet, roles.said(header).unit
    usual = np.full(len(sheet), unit_size(sheet, header, role, stated))
    found = [one for one, owners in roles.units.items() if header in owners]
    if not found or found[0] not in sheet.columns:
        if not stated:
            _warn_of_a_stray_unit(roles, header, role)
        return usual
    column, is_shared = sheet.columns[found[0]], len(roles.units[found[0]]) > 1
    roles.use(f"{role} unit", found[0])
    sizes = np.array([_size(text, role, is_shared) for text in column.texts])
    is_read = ~sheet.columns[header].where(is_missing) & ~sheet.unwanted
    if len(known := set(sizes[~np.isnan(sizes)])) == 1:  # it may be written only once
        sizes[[is_missing(text) for text in column.texts]] = known.pop()
    sizes = sizes[column.codes]
    if stated:
        doubtful = is_read & ~np.isnan(sizes) & ~np.isclose(sizes, usual) & (not is_shared)
    else:
        doubtful = is_read & np.isnan(sizes)
        if is_shared:
            doubtful &= ~column.where(lambda text: squashed(text) in UNIT_WORDS)
    if doubtful.any():
        notes.warn(
            f"{sheet.place(doubtful)}: {quote(header)} was taken to be in"
            f" {stated or UNITS[role][0]}, though {quote(found[0])} is"
            f" {quoted(column.take(doubtful).texts, 3)}. If it is not, write its unit there, as in"
            " ft, cm or kg."
        )
    return usual if stated else np.where(np.isnan(sizes), usual, sizes)
