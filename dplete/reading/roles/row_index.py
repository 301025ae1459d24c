"""The 1, 2, 3 that R, SAS or a database puts before a table names rows only as a last resort."""

from dataclasses import replace

import numpy as np

from dplete.core import notes
from dplete.core.roles import all_headers
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.matrix_cells import UNHEADED
from dplete.reading.roles.proposals import LIKELY, proposals


def _is_an_index(roles: Roles, header: str, may_be_an_id: bool) -> bool:
    said = roles.said(header)
    is_worded = bool(said.parts) and said.only("row id") and (said.has("row") or may_be_an_id)
    if not (header in ("", "X", "Obs", "obs") or UNHEADED.fullmatch(header) or is_worded):
        return False
    shape = roles.evidence[header]
    if not (shape.names_rows and shape.whole == shape.filled == 1):
        return False
    return bool((np.diff(roles.evidence.values(header)) == 1).all())


def _starts_again_at_zero(roles: Roles, header: str) -> bool:
    """As where pandas has joined tables. Stations so numbered would each come under one species."""
    evidence = roles.evidence
    if not (header in ("", "index") or UNHEADED.fullmatch(header)) or evidence[header].whole < 1:
        return False
    values = evidence.values(header)
    goes_on = np.diff(values) == 1
    if values[0] or goes_on.all() or (values[1:][~goes_on] != 0).any():
        return False
    if not (species := roles.candidates("species")):
        return False
    changes = np.diff(evidence.groups(species[:1])[1]) != 0
    return bool(2 * (changes & goes_on).sum() > goes_on.sum())


def _warn_of_unnamed_tables(roles: Roles) -> None:
    labels = [one for one in roles.free() if roles.evidence[one].is_text]
    if roles.evidence.repeat(labels) and not roles.places_and_times():
        notes.warn(
            f"{roles.sheet.name}: the rows are numbered from 0 several times, as if tables were"
            " joined. If each is a sample of its own, add a column that names it."
        )


def take_out_row_index(roles: Roles, may_be_an_id: bool = True) -> None:
    """Much depends on which column is first, and on how many there are."""
    first, *others = roles.sheet.columns
    is_open = first in roles.free() and first not in (*roles.choosers, *all_headers(roles.used))
    if not (is_open and others):
        return
    if _is_an_index(roles, first, may_be_an_id):
        columns = dict(roles.sheet.columns)
        roles.row_index = {first: columns.pop(first)}
        roles.sheet = replace(roles.sheet, columns=columns)
        roles.reasons[first] = "it numbers the rows"
    elif _starts_again_at_zero(roles, first):
        roles.set_aside([first], "it numbers the rows of several tables, each from 0")
        _warn_of_unnamed_tables(roles)


def is_bare_matrix(roles: Roles) -> bool:
    """With nothing but unknown numbers beside it, the index may number sites or species."""
    return not any(
        roles.evidence[one].is_text or max(proposals(roles.bare(one)).values(), default=0) >= LIKELY
        for one in roles.free()
    )


def put_back_row_index(roles: Roles) -> None:
    for header, column in roles.row_index.items():
        if len(column) == len(roles.sheet):
            roles.sheet = replace(roles.sheet, columns={header: column, **roles.sheet.columns})
            del roles.reasons[header]
    roles.row_index = {}


def name_rows_by_index(roles: Roles) -> None:
    """Where each row is a sample of its own, unless the first column names them."""
    shape = roles.evidence[next(iter(roles.sheet.columns))]
    if not (shape.is_text and shape.names_rows):
        put_back_row_index(roles)
