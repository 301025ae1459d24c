"""Finds the totals among a matrix's columns, and the columns that they show to be no species."""

from itertools import dropwhile

import numpy as np

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.matrix_cells import CELLS, LONG_RUN, is_sparse
from dplete.reading.roles.meanings import is_total
from dplete.reading.roles.sums import MOST_SUMMED, parts_of, regrouping_columns
from dplete.reading.values.names import likeness, mean_likeness, spelling_form
from dplete.stats.numerics.arrays import Floats

MOST_TWINS = 100  # columns
A_SUM = "other columns add up to it"


def some_rows(roles: Roles, cells: list[str]) -> Floats:
    rows = np.linspace(0, len(roles.sheet) - 1, min(len(roles.sheet), MOST_SUMMED)).astype(int)
    sample = Evidence(roles.sheet.take(rows))
    return np.nan_to_num(np.column_stack([sample.values(header) for header in cells]))


def regrouped(roles: Roles, cells: list[str]) -> list[str]:
    places = np.flatnonzero(np.isin(list(roles.sheet.columns), cells))
    blocks = np.cumsum(np.diff(places, prepend=places[:1]) > 1)
    if not blocks.any():
        return []
    found = [cells[at] for at in regrouping_columns(some_rows(roles, cells), blocks)]
    roles.reasons |= dict.fromkeys(found, A_SUM)
    return found


def not_in_the_total(roles: Roles, cells: list[str], sums: list[str]) -> list[str]:
    """A lone total shows where its writer's species end: the "bedrock" before them is none."""
    evidence, order = roles.evidence, list(roles.sheet.columns)
    totals = [one for one in order if one in sums or (is_total(one) and evidence[one].numeric)]
    if len(totals) != 1 or not cells:
        return []
    earlier = set(order[: order.index(totals[0])])
    before = [one for one in cells if one in earlier]
    for side in filter(None, (before[::-1], cells[len(before) :])):
        table = some_rows(roles, [*totals, *side])
        parts = side[: parts_of(table[:, 0], table[:, 1:])]
        if 2 * len(parts) <= len(cells):
            continue
        forms = set(map(spelling_form, parts))
        are_named = mean_likeness(parts) > 0.5
        are_whole = not any(evidence[one].has_fractions for one in parts)
        return [
            header
            for header in cells
            if header not in parts and evidence.total(header)
            if (are_whole and evidence[header].has_fractions)
            or (likeness(header) <= 0 and (are_named or spelling_form(header) not in forms))
        ]
    return []


def after_a_total(roles: Roles, cells: list[str]) -> list[str]:
    """A total closes the species, even if it is not their sum. What follows is never absent."""
    from_the_total = dropwhile(lambda one: not _closes_the_species(roles, one), roles.sheet.columns)
    later = set(list(from_the_total)[1:])
    after = [one for one in cells if one in later]
    are_few = len(cells) - len(after) >= max(LONG_RUN, 2 * len(after))
    are_unlike = all(likeness(one) <= 0 and not is_sparse(roles, one) for one in after)
    return after if are_few and are_unlike else []


def _closes_the_species(roles: Roles, header: str) -> bool:
    said = roles.said(header)
    return said.has("total") and not said.is_guess and roles.evidence[header].numeric > 0.5


def subtotals(roles: Roles, cells: list[str]) -> list[str]:
    """ "Total EPT" or "mayfly abundance", where nearly all the others are bare names."""
    found = [
        header
        for header in cells
        if roles.said(header).has("total count") and not roles.said(header).is_guess
        if not roles.strength(header, CELLS)
    ]
    if len(found) <= 0.2 * len(cells):
        return found
    totals = [one for one in found if roles.said(one).has("total")]
    are_few = 3 * len(totals) <= len(cells)
    return [one for one in totals if are_few and _could_hold_another(roles, one, cells)]


def _could_hold_another(roles: Roles, total: str, cells: list[str]) -> bool:
    evidence, own = roles.evidence, roles.evidence.values(total)
    parts = (one for one in cells[:MOST_TWINS] if one != total and evidence.total(one))
    return any(not (evidence.values(one) > own).any() for one in parts)
