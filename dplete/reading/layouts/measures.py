"""Reads what a catch file measures besides catches: area, reach length, fish length and weight."""

import re
from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.phrases import quote, quoted
from dplete.reading.layouts.row_units import row_units
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.measures import (
    animal_column,
    numbered_widths,
    passes_column,
    reach_length_column,
    site_column,
)
from dplete.reading.roles.proposals import LIKELY, PLAIN
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.names import A_FIGURE
from dplete.reading.values.no_record import empty_codes
from dplete.reading.values.numbers import cell_numbers, read_count, read_measure, unit_size
from dplete.reading.values.units import UNITS
from dplete.stats.numerics.arrays import Bools, Floats, divide

_A_PLUS_COUNT = re.compile(r"\+[0-9]+")
_SHORTEST_REACH = 1  # m
_FEW_SPOILT, _MANY_UNMEASURED = 0.05, 0.25  # of the cells that hold a measure


def _blank_the_spoilt(sheet: Sheet, header: str, is_needed: bool) -> None:
    """Animals with "?" for a length were still caught. Many bad figures mean a bad column."""
    column = sheet.columns[header]
    numbers = cell_numbers(column)
    spoilt = (numbers < 0) & ~sheet.unwanted
    has_figure = column.take(spoilt).where(A_FIGURE.search)
    measured = (numbers > 0).sum()
    are_few = spoilt.sum() <= _MANY_UNMEASURED * measured
    are_few &= has_figure.sum() <= _FEW_SPOILT * measured
    if spoilt.any() and (are_few or not is_needed):
        notes.warn(
            f"{sheet.place(spoilt)}: {quote(header)} is {quoted(column.take(spoilt).texts, 3)}, and"
            " was taken as not measured."
        )
        sheet.columns[header] = column.put(spoilt, "")


def _warn_of_plus_counts(sheet: Sheet, header: str) -> None:
    """Crews write "+12" under the last length for the animals that they only counted."""
    column = sheet.columns[header]
    if (
        "+" in "".join(column.texts)
        and (rows := column.where(_A_PLUS_COUNT.fullmatch) & ~sheet.unwanted).any()
    ):
        notes.warn(
            f"{sheet.place(rows)}: {quote(header)} is {quoted(column.take(rows).texts, 3)}, which"
            ' was read as the length of one animal. If it counts more, put it in a column "count".'
        )


def _positive(
    roles: Roles, role: str, header: str | None, is_needed: bool = True, caught: Bools | bool = True
) -> Floats | None:
    """Where nothing was `caught`, a weight of 0 is just what it should be."""
    if header is None:
        return None
    sheet, unit = roles.sheet, roles.said(header).unit
    if (
        role not in roles.given
        and roles.strength(header, role) < PLAIN
        and unit
        and unit not in UNITS[role][1]
    ):
        return None
    empty_codes(sheet, [header], role.replace("-", " "))
    if role in ("length", "weight") and role not in roles.given:
        _blank_the_spoilt(sheet, header, is_needed)
    if role == "length":
        _warn_of_plus_counts(sheet, header)
    units = row_units(roles, header, role)
    values = read_measure(sheet, header, role) * (units / unit_size(sheet, header, role))
    if (zero := (values == 0) & caught & ~sheet.unwanted).any():
        notes.warn(f"{sheet.place(zero)}: {quote(header)} is 0, and was taken as not measured.")
    roles.use(role, header)
    return None if np.isnan(values).all() else np.where(values > 0, values, np.nan)


def _mean_width(roles: Roles) -> Floats | None:
    """Of those measured along the reach: width1, width2 ..."""
    if len(headers := numbered_widths(roles)) < 2:
        return None
    found = [one for header in headers if (one := _positive(roles, "width", header)) is not None]
    roles.use("width", *headers)
    notes.note(f"{roles.sheet.name}: the mean of {quoted(headers, 3)} was taken for the width.")
    return divide(np.nansum(found, axis=0), np.isfinite(found).sum(axis=0)) if found else None


def _warn_of_short_reaches(roles: Roles, metres: Floats) -> None:
    """Its header may have been copied from that of the fish. A quadrat would have a width too."""
    if (short := (metres < _SHORTEST_REACH) & ~roles.sheet.unwanted).any():
        notes.warn(
            f"{roles.sheet.place(short)}: {quote(roles.used['reach-length'][0])} makes a reach of"
            f" only {metres[short][0]:g} m. Check the unit in its header."
        )


def site_measures(roles: Roles, per_animal: bool = False) -> dict[str, Floats]:
    """Area in m2 and reach length in m."""
    area = _positive(roles, "area", site_column(roles, "area"))
    length = _positive(roles, "reach-length", reach_length_column(roles, per_animal))
    if area is None and length is not None:
        width = _mean_width(roles)
        if width is None:
            width = _positive(roles, "width", site_column(roles, "width"))
        area = None if width is None else length * width
    if area is None and length is not None:
        _warn_of_short_reaches(roles, length)
    found = {"area": area, "reach-length": length}
    return {name: values for name, values in found.items() if values is not None}


def declared_passes(roles: Roles, highest: Floats, room: int | None = None) -> dict[str, Floats]:
    """The passes that a column says were made. `highest` is each row's last with a catch."""
    if (header := passes_column(roles, highest, room)) is None:
        return {}
    roles.use("passes", header)
    return {"passes": read_count(roles.sheet, header, MAX_PASSES)}


def animal_measures(
    roles: Roles, count: Floats, lengths: bool, are_needed: bool = True
) -> dict[str, Floats]:
    """Length in mm, its unit, and the weight of one animal in g. Rows hold `count` animals."""
    header = animal_column(roles, "length") if lengths else None
    found = {"length": _positive(roles, "length", header, are_needed, count != 0)}
    if header is not None and found["length"] is not None:
        found["length unit"] = row_units(roles, header, "length")
    header = animal_column(roles, "weight", are_needed)
    found["weight"] = weight = _positive(roles, "weight", header, are_needed, count != 0)
    if weight is not None and header is not None:
        said = roles.said(header)
        unclear = (count > 1) & ~np.isnan(weight) & ~roles.sheet.unwanted
        if said.has("total bulk count"):
            found["weight"] = divide(weight, count)
        elif unclear.any() and not said.has("mean") and "individual" not in header.lower():
            notes.warn(
                f"{roles.sheet.place(unclear)}: {quote(header)} could be for one animal or for all"
                ' on the row, and was not used there. Call the column "mean weight" or "total'
                ' weight".'
            )
            found["weight"] = np.where(unclear, np.nan, weight)
    return {name: values for name, values in found.items() if values is not None}


def covariate_values(roles: Roles, names: Sequence[str]) -> dict[str, Floats]:
    """Those that are numbers, each under "~name". Categories become labels; a year is one."""
    values = {}
    for name, header in zip(names, roles.used.get("--covariates", ()), strict=True):
        is_label = any(
            roles.strength(header, role) >= LIKELY
            for role in ("period", "station", "gear", "stratum")
        )
        if roles.evidence[header].is_text or is_label or roles.said(header).has("id code person"):
            roles.labels.setdefault("covariates", []).append(header)
        else:
            values[f"~{name}"] = read_measure(roles.sheet, header, signed=True)
    return values
