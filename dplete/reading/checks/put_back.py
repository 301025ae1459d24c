"""Warns of catches that are no removals: those marked and let go."""

import numpy as np

from dplete.core import notes
from dplete.core.options.filters import without_rows
from dplete.core.phrases import quote, quoted
from dplete.reading.checks.worded_passes import columns_of_methods
from dplete.reading.roles.catch_plan import Plan
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.marks_across import has_counts_across
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.runs import says_recaptured, shows_recaptures


def _names_marking(text: str) -> bool:
    said = meaning(text)
    return (said.has("marked") and said.has("recaptured")) or text.upper() in ("MR", "CMR", "M-R")


def _warn_of_surveys_by_marking(roles: Roles) -> bool:
    """An agency's file lists surveys of every kind, and says which each was."""
    sheet = roles.sheet
    for header in columns_of_methods(roles):
        column = sheet.columns[header]
        if (rows := column.where(_names_marking) & ~sheet.unwanted).any():
            kinds = column.take(rows).texts
            notes.warn(
                f"{sheet.place(rows)}: {quote(header)} is {quoted(kinds, 3)}, so the fish were"
                f" put back and these are no removal catches. Leave them out with"
                f' {without_rows(header, kinds)}, and give them to "dplete recapture".'
            )
            return True
    return False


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
