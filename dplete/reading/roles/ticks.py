"""Columns of ticks, such as x or TRUE, where a matrix or a capture history would have ones."""

from collections.abc import Sequence

from dplete.reading.roles.decision import Roles
from dplete.reading.values.numbers import is_missing

_TICKS = frozenset(("x", "+", "true", "y", "yes", "present", "1"))
_NO_TICKS = frozenset(("false", "n", "no", "absent", "0"))


def is_ticked(roles: Roles, header: str) -> bool:
    return (
        header not in roles.sheet.of_the_site
        and roles.evidence[header].is_text
        and roles.evidence[header].size <= len(_TICKS)
        and {text.lower() for text in roles.evidence[header].texts} <= _TICKS | _NO_TICKS
    )


def ticked_columns(roles: Roles) -> list[str]:
    return [header for header in roles.free() if is_ticked(roles, header)]


def _as_a_figure(text: str) -> str:
    return text if is_missing(text) else "1" if text.lower() in _TICKS else "0"


def ticks_to_ones(roles: Roles, headers: Sequence[str]) -> None:
    if headers:
        roles.rewrite({one: roles.sheet.columns[one].map(_as_a_figure) for one in headers})
