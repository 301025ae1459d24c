"""Weighs the catches against the time spent on each pass, where the method takes no effort."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.checks.unused_labels import pass_keys
from dplete.reading.roles.catch_plan import Plan, Wants
from dplete.reading.roles.decision import OF_A_NAME, Roles, suggestion
from dplete.reading.roles.efforts import warn_of_equal_effort
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.words import words
from dplete.reading.values.names import A_FIGURE
from dplete.stats.numerics.arrays import Bools

_TIME_SPENT = frozenset(("fished", "fishing", "shock", "search", "spent", "elapsed", "total"))
_MUCH_SHORTER = 0.5  # later passes are always somewhat quicker, with fewer fish to net


def _is_a_duration(name: str) -> bool:
    said = meaning(name)
    return said.has("duration effort") and said.only("duration effort time pass")


def _warn_if_not_fished(roles: Roles, header: str, catches: list[str], before: str = "") -> None:
    """A catch of 0 in 0 seconds is no catch, and would make the estimate look far too sure.

    Nor is one with no time at all, if every catch has its time, and so has the pass `before`.
    """
    evidence = roles.evidence
    if not catches or evidence[header].zeros > 0.5:
        return
    times, counts = evidence.values(header), np.array([evidence.values(one) for one in catches])
    is_zero, is_caught = (counts == 0).all(axis=0), (counts > 0).any(axis=0)
    rows, what = is_zero & (times == 0), "0"
    if before and not rows.any() and is_caught.any() and (times[is_caught] > 0).all():
        rows, what = is_zero & np.isnan(times) & (evidence.values(before) > 0), "empty"
    if rows.any():
        notes.warn(
            f"{roles.sheet.place(rows)}: {quote(header)} is {what}, but the pass was read as made,"
            " with nothing caught. If it was not made, leave its catch empty."
        )


def _warn_if_unequal(roles: Roles, headers: list[str], rows: Bools) -> None:
    if rows.any():
        notes.warn(
            f"{roles.sheet.place(rows)}: by {quoted(headers, 3)}, one pass took less than half as"
            " long as another, but the effort was taken as equal. --method leslie and delury allow"
            f" for it; to let it stand, give {suggestion('effort', [])}."
        )


def _check_wide(roles: Roles, families: list[list[str]], is_equal: bool) -> None:
    found: dict[str, list[str]] = {}
    for header in roles.free():
        if (its := pass_header(roles.bare(header))) and _is_a_duration(its.family):
            catches = [one[its.number - 1] for one in families if 1 < its.number <= len(one)]
            _warn_if_not_fished(roles, header, catches, "".join(found.get(its.family, [])[-1:]))
            found.setdefault(its.family, []).append(header)
            is_equal &= roles.strength(its.family, "effort") < PLAIN
    for headers in list(found.values())[:1] if is_equal else ():
        times = np.array([roles.evidence.values(one) for one in headers])
        longest = np.nan_to_num(times).max(axis=0)
        rows = ((times > 0) & (times < _MUCH_SHORTER * longest)).any(axis=0)
        _warn_if_unequal(roles, headers, rows)


def _check_long(roles: Roles, plan: Plan, is_equal: bool) -> None:
    evidence = roles.evidence
    found = [one for one in roles.free() if _is_a_duration(roles.bare(one))]
    for header in found:
        _warn_if_not_fished(roles, header, [] if plan.count is None else [plan.count])
    for header in found[:1] if is_equal and plan.pass_header is not None else ():
        if evidence.settle(pass_keys(roles, plan), header, blanks_aside=True):
            times = evidence.values(header)
            first, station = evidence.groups([*roles.labels["station"], *roles.labels["gear"]])
            longest = pd.Series(times).groupby(station).transform("max").to_numpy()
            is_short = np.bincount(station, (times > 0) & (times < _MUCH_SHORTER * longest)) > 0
            _warn_if_unequal(roles, [header], np.isin(np.arange(len(times)), first[is_short]))


def _warn_of_clock_times(roles: Roles) -> None:
    """The method takes an effort, and only times of day or cells of text give it."""
    if roles.candidates("effort", FAINT):
        return
    timed = [one for one in roles.free() if roles.evidence[one].timed > 0.5]
    spent = [one for one in timed if {*words(one)} & _TIME_SPENT]
    worded = [  # "2 tides"
        one
        for one in roles.free()
        if roles.said(one).has("duration effort") and roles.evidence[one].is_text
        if roles.evidence[one].share(A_FIGURE.search) > 0.5
    ]
    counted = [  # "five" traps, or "9/10"
        one
        for one in roles.headed_as("effort")
        if roles.evidence[one].is_text and roles.evidence[one].size > 1
        if not roles.said(one).has(f"{OF_A_NAME} duration")
    ]
    if counted and not (spent or worded):
        warn_of_equal_effort(roles, counted[:1], "Write numbers in it")
    elif spent or worded or len(timed) > 1:
        remedy = f"Give {suggestion('effort', spent[:1])}" if spent else 'Add a column "minutes"'
        warn_of_equal_effort(roles, spent[:1] or worded[:1] or timed, remedy)


def check_durations(roles: Roles, plan: Plan, wants: Wants) -> None:
    """A column that is plainly the effort is read as such, and the analysis then warns of it."""
    is_equal = not (wants.effort or "effort" in roles.given or roles.candidates("effort", PLAIN))
    if wants.effort and plan.layout == "long" and "effort" not in roles.given:
        _warn_of_clock_times(roles)
    if plan.layout == "wide":
        _check_wide(roles, list(plan.families.values()), is_equal)
    else:
        _check_long(roles, plan, is_equal)
