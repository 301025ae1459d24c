"""A table of catch and effort as the textbooks lay it out: with letters, and running totals."""

import re
from itertools import permutations

import numpy as np

from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.efforts import numeric_columns
from dplete.reading.roles.proposals import FAINT
from dplete.stats.numerics.arrays import Floats

# Alone, each could be the code of a species.
_LETTERS = {"count": re.compile("C_?[ti]?"), "effort": re.compile("[Ef]_?[ti]?|F_?[ti]")}
_A_STEP = re.compile("(?i)[ti]|time|interval")
_MOST_NUMBERS = 8  # columns
_FEWEST_STEPS = 3


def _is_running_total(total: Floats, each: Floats) -> bool:
    """Up to each row, or up to the one before; each series starts it again."""
    for added, opening in ((each[1:], each), (each[:-1], np.zeros(len(each)))):
        adds, opens = np.isclose(np.diff(total), added), np.isclose(total, opening)
        is_telling = (adds & ~opens[1:] & (added > 1)).sum() >= _FEWEST_STEPS
        if is_telling and opens[0] and (adds | opens[1:]).all():
            return True
    return False


def _set_aside_running_totals(roles: Roles) -> None:
    values = {header: roles.evidence.values(header) for header in numeric_columns(roles)}
    for total, each in permutations(values, 2):
        if _is_running_total(values[total], values[each]):
            roles.set_aside([total], f"it is the running total of {quote(each)}")


def _take_the_numbering(roles: Roles) -> None:
    """A "time" or a "lift" of 1, 2, 3 is neither the effort nor the catch of some species."""
    if "pass" in roles.given or roles.candidates("pass", FAINT):
        return
    for header in numeric_columns(roles):
        shape, is_worded = roles.evidence[header], _A_STEP.fullmatch(header)
        is_open = is_worded or (roles.is_unknown(header) and not roles.said(header).has("id"))
        if not (header and is_open and shape.is_numbering and roles.evidence.counts_up(header)):
            continue
        if roles.candidates("date") and not is_worded:
            roles.set_aside([header], "it numbers the rows")
            return
        why = "they run 1, 2, 3"
        if not is_worded:
            roles.guessed(header, "pass", why, f"{suggestion('pass', [header])}.")
        roles.recast(header, "pass", why)
        return


def _take_letters(roles: Roles) -> None:
    """Each beside the other, or beside a header that says the other in words."""
    worded = {"count": roles.candidates("count"), "effort": roles.candidates("effort", FAINT)}
    lettered = {
        role: [one for one in numeric_columns(roles) if letter.fullmatch(one) and not worded[role]]
        for role, letter in _LETTERS.items()
    }
    if all(worded[role] or len(lettered[role]) == 1 for role in _LETTERS):
        for role in (role for role in _LETTERS if lettered[role]):
            roles.assign(lettered[role][0], role, "the textbooks' letter")


def read_workings(roles: Roles) -> None:
    """For a method that allows for the effort."""
    if "catches" in roles.given or len(numeric_columns(roles)) > _MOST_NUMBERS:
        return
    _set_aside_running_totals(roles)
    _take_the_numbering(roles)
    _take_letters(roles)
