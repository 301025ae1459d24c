"""Accounts for every column: its role, and the reason for that."""

from collections.abc import Iterator
from itertools import filterfalse

from dplete.core.options.reading import UNUSED
from dplete.core.roles import all_headers
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.evidence import Shape
from dplete.reading.roles.meanings import is_total
from dplete.reading.values.numbers import is_missing

_PARTS_OF_A_STATION = ("site", "date", "period")


def _reason(roles: Roles, header: str, role: str, shape: Shape) -> str:
    if header in all_headers(roles.given):
        if header not in roles.reasons or role == UNUSED:
            return "named by --column"
    elif role in ("by", "filter") or role.startswith("--"):
        return "named by an option"
    if header in roles.reasons and (role == UNUSED or roles.reasons[header].startswith("by its")):
        return roles.reasons[header]
    if role != UNUSED:
        source = "the table of sites" if header in roles.sheet.of_the_site else "its header"
        source = "the form above the table" if header in roles.sheet.fields else source
        return f"from {source}; {shape.describe()}"
    if not shape.filled:
        return shape.describe()
    said = roles.said(header)
    if said.aside or is_total(header):
        return said.aside or "a total"
    return (
        "no role is left for it"
        if not roles.is_unknown(header)
        else f"no known word; {shape.describe()}"
    )


def account(roles: Roles) -> Iterator[tuple[str, str, str, str]]:
    """Each column's header, role, the reason for that, and one of its cells."""
    found: dict[str, str] = {}
    for role, headers in (*roles.labels.items(), *roles.used.items()):
        for header in headers:
            if role not in _PARTS_OF_A_STATION or role == "date":
                found.setdefault(header, role)
    for header, column in roles.columns.items():
        role, shape = found.get(header, UNUSED), Shape(column)
        example = next(filterfalse(is_missing, column.texts), "")
        if header in roles.labels.get("date", ()):
            role = "date"
        elif header not in roles.sheet.columns and roles.reasons.get(header, "").startswith(
            "its cells"
        ):
            yield header, "catches", roles.reasons[header], example
            continue
        name = role.lstrip("-").removesuffix(" columns")
        name = "catches" if role.endswith(" columns") else name
        yield header, name, _reason(roles, header, role, shape), example
