"""Warns of catches that are no removals: those marked and let go, and single runs."""

import re
from collections.abc import Callable

import numpy as np

from dplete.core import notes
from dplete.core.options.filters import without_rows
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.catch_plan import Plan
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.marks_across import has_counts_across
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.runs import says_recaptured, shows_recaptures
from dplete.stats.numerics.arrays import Bools

_MOST_METHODS = 30
_ONE_PASS = re.compile(r"(?i)\b(?:single|one|1)[-_ ]?(?:pass|run|catch|sweep)\b|\bsemi[-_ ]?quant")


def _names_marking(text: str) -> bool:
    said = meaning(text)
    return (said.has("marked") and said.has("recaptured")) or text.upper() in ("MR", "CMR", "M-R")


def _surveys_called(
    roles: Roles, headers: list[str], test: Callable[[str], object]
) -> tuple[str, Bools]:
    """An agency's file lists surveys of every kind, and says which each was."""
    sheet = roles.sheet
    for header in headers:
        column = sheet.columns[header]
        if len(column.texts) > _MOST_METHODS:
            continue
        if (rows := column.where(test) & ~sheet.unwanted).any():
            return header, rows
    return "", np.zeros(len(sheet), bool)


def _methods(roles: Roles) -> list[str]:
    return [one for one in roles.sheet.columns if roles.said(one).has("method type gear")]


def _warn_of_surveys_by_marking(roles: Roles) -> bool:
    header, rows = _surveys_called(roles, _methods(roles), _names_marking)
    if rows.any():
        kinds = roles.sheet.columns[header].take(rows).texts
        notes.warn(
            f"{roles.sheet.place(rows)}: {quote(header)} is {quoted(kinds, 3)}, so the fish were"
            f" put back and these are no removal catches. Leave them out with"
            f' {without_rows(header, kinds)}, and give them to "dplete recapture".'
        )
    return bool(rows.any())


def _is_padded(roles: Roles, plan: Plan) -> Bools:
    """The rows that give a 0 for a second pass."""
    evidence = roles.evidence
    if second := [its[1] for its in plan.families.values() if len(its) > 1]:
        return np.asarray(evidence.values(second[0]) == 0)
    if plan.pass_header is None or plan.count is None:
        return np.zeros(len(roles.sheet), bool)
    is_later = roles.evidence.passes(plan.pass_header) > 1
    return np.asarray(is_later & (evidence.values(plan.count) == 0))


def warn_of_single_runs(roles: Roles, plan: Plan) -> None:
    """Padded with zeros, they would pass for removals that caught every animal at once."""
    header, rows = _surveys_called(roles, [*_methods(roles), *roles.free()], _ONE_PASS.search)
    if rows.any() and (rows := rows & _is_padded(roles, plan)).any():
        kinds = roles.sheet.columns[header].take(rows).texts
        notes.warn(
            f"{roles.sheet.place(rows)}: {quote(header)} is {quoted(kinds, 3)}, but the zeros after"
            " the first pass were read as passes made. Leave those cells empty, or leave the rows"
            f" out with {without_rows(header, kinds)}."
        )


def _shows_later_recaptures(roles: Roles, plan: Plan, header: str) -> bool:
    """Marked fish in later runs, and none in the first, mean that the first were let go."""
    again = says_recaptured(roles, header) | (roles.evidence.values(header) > 0)
    is_first = np.arange(len(again)) == 0
    if plan.pass_header is not None:
        is_first = roles.evidence.passes(plan.pass_header) == 1
    return bool(np.any(again) and not np.any(again & is_first))


def warn_if_put_back(roles: Roles, plan: Plan) -> None:
    if _warn_of_surveys_by_marking(roles):
        return
    header = shows_recaptures(roles) if plan.layout == "long" else None
    if header is not None and _shows_later_recaptures(roles, plan, header):
        sign = quote(header)
    elif plan.layout == "wide" and has_counts_across(roles):
        sign = "the table"
    else:
        return
    notes.warn(
        f"{roles.sheet.name}: {sign} shows recaptures, so the fish were put back and these are no"
        ' removal catches. Use "dplete recapture".'
    )
