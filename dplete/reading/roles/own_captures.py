"""In a list of captures, sets aside what tells of each animal's other captures."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.counts import single_lengths
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.runs import is_of_another_capture, recapture_column, says_recaptured
from dplete.reading.roles.tags import tag_column

_MAY_COUNT_CAPTURES = "captured recaptured count number frequency event sample"
_COUNTS_CAPTURES = "it counts the captures of each animal"
_FEWEST_AGAIN = 5  # rows
_NEARLY_ALL = 0.95


def _times(roles: Roles) -> list[str]:
    found = [one for role in ("occasion", "pass", "date") for one in roles.candidates(role)]
    return [one for one in found if roles.evidence[one].size > 1]


def _follow_the_tags(roles: Roles, tag: str, headers: list[str]) -> list[str]:
    """Which capture it is, or how many there are; or the same of its recaptures."""
    evidence = roles.evidence
    animal = evidence.groups([tag])[1]
    earlier, rows = pd.Series(animal).groupby(animal).cumcount(), np.bincount(animal)[animal]
    again = earlier.to_numpy() > 0
    if again.sum() < _FEWEST_AGAIN or evidence[tag].filled < _NEARLY_ALL:
        return []
    return [
        header
        for header in headers
        for own in (earlier + 1, earlier, rows, rows - 1)
        if np.array_equal(evidence.values(header), own)
    ]


def _follow_the_flag(roles: Roles, flag: str, headers: list[str]) -> list[str]:
    """The same on all new animals, and more on every recapture."""
    again, values = says_recaptured(roles, flag), roles.evidence.values
    if again.sum() < _FEWEST_AGAIN or again.all():
        return []
    return [
        header
        for header in headers
        for first in (0, 1)
        if (values(header)[~again] == first).all() and (values(header)[again] > first).all()
    ]


def _set_aside_totals(roles: Roles, flag: str, headers: list[str]) -> None:
    """With a length on each row, a count is mostly 1. A recapture was caught at least twice."""
    again, evidence = says_recaptured(roles, flag), roles.evidence
    is_measured = any(evidence[one].filled > _NEARLY_ALL for one in single_lengths(roles))
    for header in headers if is_measured and again.sum() >= _FEWEST_AGAIN else ():
        is_count = roles.strength(header, "count") > 0 or roles.strength(header, "caught") > 0
        values = evidence.values(header)
        if is_count and (values[again] > 1).all() and (values[~again] == 1).any():
            roles.set_aside([header], _COUNTS_CAPTURES)
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} was taken for the times that each animal was"
                f" caught. If it counts animals, give {suggestion('count', [header])}."
            )


def set_aside_own_captures(roles: Roles) -> None:
    evidence, times = roles.evidence, _times(roles)
    own = [one for one in times if not is_of_another_capture(one)]
    for header in times if own and roles.given.keys().isdisjoint(("occasion", "pass")) else ():
        is_a_run = not roles.strength(header, "date") and header not in own
        if is_a_run and not evidence.settle(own, header):
            roles.set_aside([header], "it tells of another capture of the animal")
    flag, tag = recapture_column(roles), tag_column(roles)
    headers = [
        header
        for header in (roles.free() if flag or tag else ())
        if header not in (flag, tag) and roles.said(header).has(_MAY_COUNT_CAPTURES)
        if evidence[header].whole == evidence[header].filled == 1 and evidence[header].size > 1
        if any(not evidence.settle([one], header) for one in times)
    ]
    found = _follow_the_tags(roles, tag, headers) if tag and headers else []
    found += _follow_the_flag(roles, flag, headers) if flag and headers else []
    roles.set_aside(found, _COUNTS_CAPTURES)
    if flag:
        _set_aside_totals(roles, flag, [one for one in headers if one not in found])
