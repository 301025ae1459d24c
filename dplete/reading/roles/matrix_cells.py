"""Tells which columns of a matrix hold its counts, and which only stand beside them."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.core.roles import all_headers
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.proposals import LIKELY, is_total, plain_role, proposals
from dplete.reading.roles.words import UNKNOWN, concepts_of, words
from dplete.reading.values.names import likeness

_LONG_RUN = 5  # columns


def _could_be_cells(roles: Roles, header: str, across: str) -> bool:
    shape, said = roles.evidence[header], roles.said(header)
    if not header or shape.is_text or header in roles.sheet.of_the_site or is_total(header):
        return False
    if header in all_headers(roles.used):
        return False
    if across == "station":
        is_place = said.has("place region sample habitat year period month date")
        return (
            not said.aside
            and not said.unit
            and (is_place or not plain_role(header))
            and not said.has("id code")
        )
    if likeness(header) > 0.5:
        return not said.has("length bodylength weight result statistic")
    if shape.numbers_rows and shape.rows > 5 and header == next(iter(roles.sheet.columns)):
        return False
    if (said.aside and not said.is_guess) or said.unit or said.has("id code"):
        return False
    is_counted = (
        said.has("count number") and said.has(UNKNOWN) and not said.precedes(UNKNOWN, "number")
    )
    if said.has("frequency time date duration effort type habitat") and not said.is_guess:
        return False
    strongest = max(proposals(roles.bare(header)).values(), default=0)
    return said.is_guess or is_counted or (strongest < LIKELY and (said.has(f"{UNKNOWN} digits")))


def _is_sparse(roles: Roles, header: str) -> bool:
    """Numbers, and absent somewhere, as a species is and a measure is not."""
    shape = roles.evidence[header]
    return (
        shape.filled < 1
        if not len(shape.numbers)
        else shape.numeric == 1 and (shape.filled < 1 or shape.numbers[0] == 0)
    )


def long_run(roles: Roles) -> list[str]:
    """Many species side by side. Among them, LOC is a loach and An_de no year."""
    free = roles.free()
    at = [
        at
        for at, one in enumerate(free)
        if _could_be_cells(roles, one, "species") and _is_sparse(roles, one)
    ]
    if len(at) < _LONG_RUN or len(at) < 0.6 * (at[-1] - at[0]):
        return []
    start, end = at[0], at[-1] + 1
    while end < len(free) and _is_sparse(roles, free[end]) and roles.evidence[free[end]].filled:
        end += 1
    return [
        one
        for one in free[start:end]
        if _could_be_cells(roles, one, "species")
        or (
            _is_sparse(roles, one)
            and all(len(word) < 4 or UNKNOWN in concepts_of(word) for word in words(one))
            and not is_total(one)
        )
    ]


def possible_cells(roles: Roles, across: str) -> list[str]:
    run = set(long_run(roles)) if across == "species" else set()
    return [one for one in roles.free() if one in run or _could_be_cells(roles, one, across)]


def _outside_the_species(roles: Roles, cells: list[str]) -> list[str]:
    """Columns before or after the named animals that labels part from them, or that are never 0."""
    named = [header for header in cells if likeness(header) > 0.5]
    if len(named) < 0.3 * len(cells) or len(roles.sheet) < 5:
        return []
    order = list(roles.sheet.columns)
    block = dict(zip(order, np.cumsum([roles.evidence[one].is_text for one in order]), strict=True))
    is_patchy = sum(_is_sparse(roles, header) for header in cells) >= 0.4 * len(cells)
    return [
        header
        for header in [*cells[: cells.index(named[0])], *cells[cells.index(named[-1]) + 1 :]]
        if not block[named[0]] <= block[header] <= block[named[-1]]
        or (is_patchy and not _is_sparse(roles, header))
    ]


def without_measures(roles: Roles, cells: list[str], across: str) -> list[str]:
    """A few columns of fractions or negative numbers among counts are measures, not counts."""
    evidence = roles.evidence
    odd = [one for one in cells if evidence[one].whole < evidence[one].numeric]
    if 3 * len(odd) > len(cells):
        odd = [one for one in odd if evidence[one].numbers[0] < 0]
    odd = [one for one in odd if likeness(one) <= 0 and evidence[one].whole < 0.5]
    odd = list(
        dict.fromkeys([*odd, *(_outside_the_species(roles, cells) if across == "species" else ())])
    )
    left_out = [
        header
        for header in roles.free()
        if header not in cells and header and evidence[header].filled and not is_total(header)
    ]
    measures = [
        one for one in left_out if not evidence[one].is_text and not plain_role(roles.bare(one))
    ]
    unsure = [
        header
        for header in left_out
        if header not in roles.sheet.of_the_site
        and roles.said(header).has(UNKNOWN)
        and not roles.said(header).unit
        and not roles.said(header).has("id code coordinate row note")
        and evidence[header].numeric > 0.2
    ]
    doubtful = [*odd, *unsure]
    if doubtful:
        notes.warn(
            f"{roles.sheet.name}: not read as {across} columns: {quoted(doubtful)}. To choose them"
            " yourself, give --layout matrix and --column catches=HEADER,HEADER."
        )
    if sure := [header for header in measures if header not in doubtful]:
        notes.note(f"{roles.sheet.name}: {quoted(sure)} are measures, not {across} columns.")
    return [header for header in cells if header not in odd]
