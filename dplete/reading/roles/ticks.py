"""Columns of ticks, such as x or TRUE, where a matrix or a capture history would have ones."""

import re
from collections.abc import Sequence

from dplete.core.phrases import quoted
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.proposals import plain_role
from dplete.reading.values.numbers import is_missing

_FIGURES = re.compile(r"[0-9.,/;+ ]+")
_SEVERAL = re.compile(r"[0-9.,]*[/;+ ][0-9.,/;+ ]*")
_TICKS = frozenset(("x", "+", "true", "y", "yes", "present", "1", "\u2713", "\u2714"))
_NO_TICKS = frozenset(("false", "n", "no", "absent", "0"))
_GRADES = frozenset(
    (
        *("0", "+", "++", "+++", "p", "r", "o", "f", "c", "a", "va", "vva", "d", "s"),
        *("present", "rare", "occasional", "frequent", "common", "abundant", "very abundant"),
        *("dominant", "few", "many"),
    )
)


def is_ticked(roles: Roles, header: str) -> bool:
    return (
        header not in roles.sheet.of_the_site
        and roles.evidence[header].is_text
        and roles.evidence[header].size <= len(_NO_TICKS) + 2
        and {text.lower() for text in roles.evidence[header].texts} <= _TICKS | _NO_TICKS
    )


def ticked_columns(roles: Roles) -> list[str]:
    return [header for header in roles.free() if is_ticked(roles, header)]


def _as_a_figure(text: str) -> str:
    return text if is_missing(text) else "1" if text.lower() in _TICKS else "0"


def ticks_to_ones(roles: Roles, headers: Sequence[str]) -> None:
    if headers:
        roles.rewrite({one: roles.sheet.columns[one].map(_as_a_figure) for one in headers})


def refuse_figures_in_text(roles: Roles) -> None:
    """Beside a list of species, "3/1" or "27 1" would else pass for labels of single animals."""
    evidence, first = roles.evidence, next(iter(roles.sheet.columns))
    if roles.given or any(roles.candidates(role) for role in ("count", "length", "weight")):
        return
    unknown = [one for one in roles.free() if one != first and not plain_role(one)]
    found = [
        header
        for header in unknown
        if evidence[header].is_text and evidence[header].share(_FIGURES.fullmatch) > 0.7
        if not (evidence[header].dated or evidence[header].timed)
    ]
    cells = [text for one in found[:1] for text in evidence[one].texts if _SEVERAL.fullmatch(text)]
    if cells and len(found) >= max(3, len(roles.sheet.columns) / 2):
        raise roles.sheet.unclear(
            f"{quoted(found, 3)} hold several figures to a cell, such as {quoted(cells, 3)}.",
            "Give each count a cell of its own.",
        )


def refuse_grades(roles: Roles) -> None:
    """Rare, common and abundant are no counts, and would else be taken for labels."""
    if roles.given or roles.candidates("count") or roles.candidates("length"):
        return
    shapes = {one: roles.evidence[one] for one in roles.free()}
    graded = [
        header
        for header, shape in shapes.items()
        if not plain_role(header)
        if shape.is_text and not shape.is_yes_no and shape.share_answering(_GRADES) == 1
    ]
    grades = sorted({text for header in graded for text in shapes[header].texts})
    if len(graded) >= max(2, len(shapes) / 2) and len(grades) > 2:
        raise roles.sheet.unclear(
            f"{quoted(graded, 3)} hold grades, such as {quoted(grades, 4)}, and no counts.",
            "Put a number for each grade, such as the least count that it stands for.",
        )
