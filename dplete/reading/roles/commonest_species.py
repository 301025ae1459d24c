"""Tells the commonest species, which is nowhere absent, from a measure at the end of a matrix."""

from itertools import pairwise

import numpy as np

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.meanings import is_total
from dplete.reading.roles.words import UNKNOWN
from dplete.reading.values.names import likeness, looks_latin, spelling_form

AFTER_ALL = "it is named as the species are, falls as they do, or is in their total"
_MOST_LEFT, _ENOUGH_ANIMALS = 0.75, 6  # of the first pass, in each later one; in all
_MOSTLY = 0.8  # of the rows
_UNEVEN = 3  # the largest count over the smallest


def falls_over_the_passes(roles: Roles, header: str) -> bool:
    """As a catch does. A measure stays the same, and the seconds of fishing hardly fall."""
    if "pass" not in roles.used or roles.evidence[header].whole < 1:
        return False
    passes, values = roles.evidence.passes(*roles.used["pass"]), roles.evidence.values(header)
    first, later = (np.nan_to_num(values[rows]) for rows in (passes == 1, passes > 1))
    is_enough = len(first) and len(later) and first.sum() + later.sum() >= _ENOUGH_ANIMALS
    return bool(is_enough and later.mean() < _MOST_LEFT * first.mean())


def _is_named_as_the_others(roles: Roles, header: str, body: list[str]) -> bool:
    """An unknown name says nothing against it, where the species are as unknown, or as Latin."""
    if not roles.said(header).only(UNKNOWN) or roles.said(header).unit:
        return False
    alike = [one for one in body if spelling_form(one) == spelling_form(header)]
    are_latin = 2 * sum(map(looks_latin, alike)) >= len(body)
    are_unknown = 5 * sum(likeness(one) == 0 for one in alike) >= len(body)
    return are_unknown or (are_latin and looks_latin(header))


def _are_in_the_total(roles: Roles, cells: list[str]) -> bool:
    """A column of totals says which columns its writer took for species."""
    evidence = roles.evidence
    totals = [one for one in roles.sheet.columns if is_total(one) and evidence[one].size > 1]
    return any(
        np.mean(evidence.values(one) == evidence.row_totals(cells)) >= _MOSTLY for one in totals
    )


def is_surely_a_species(roles: Roles, header: str, cells: list[str]) -> bool:
    if likeness(header) == 1:
        return roles.said(header).only(f"creature {UNKNOWN}")
    body = [one for one in cells if one != header]
    if _are_in_the_total(roles, [header, *body]) and not _are_in_the_total(roles, body):
        return True
    return falls_over_the_passes(roles, header) and _is_named_as_the_others(roles, header, body)


def _could_be_a_species(roles: Roles, header: str, body: list[str]) -> bool:
    shape = roles.evidence[header]
    if shape.whole < 1:
        return False
    if is_surely_a_species(roles, header, body):
        return True
    is_uneven = shape.numbers[-1] >= _UNEVEN * shape.numbers[0]
    is_named = _is_named_as_the_others(roles, header, body) and not shape.counts_passes
    return is_uneven and (is_named or falls_over_the_passes(roles, header))


def commonest_species(roles: Roles, cells: list[str], ends: list[str]) -> list[str]:
    """Those of the odd `ends` that adjoin the other cells, and may be species after all."""
    body, order = [one for one in cells if one not in ends], list(roles.sheet.columns)
    found: list[str] = []
    for way in (order[::-1], order) if body and ends else ():
        for beside, header in pairwise(way):
            if header not in ends or header in found:
                continue
            is_next = beside in found or (beside in body and not roles.evidence[header].zeros)
            if is_next and _could_be_a_species(roles, header, [*body, *found]):
                found.append(header)
    roles.reasons |= dict.fromkeys(found, AFTER_ALL)
    return found
