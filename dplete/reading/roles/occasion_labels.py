"""In a table with a row to each occasion, finds the labels that would cut a study apart."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.beside_marks import are_new_marks
from dplete.reading.roles.counts import catch_keys
from dplete.reading.roles.decision import MOST_LABELS, Roles
from dplete.reading.roles.false_stations import unsure_labels
from dplete.reading.roles.labels import decide_labels, time_columns
from dplete.reading.roles.mark_count_columns import MCR
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.roles.runs import time_column
from dplete.reading.roles.words import words

_RUNS_ON = "the occasions run on from one into the next"


def _share_with_a_start(roles: Roles, columns: dict[str, str], keys: list[str]) -> float:
    """Of the series that these labels make, those with a row that could be a first occasion."""
    evidence = roles.evidence
    marks = [columns[role] for role in ("marked", "recaptured") if role in columns]
    starts = np.bincount(evidence.groups(keys)[1], evidence.row_totals(marks) == 0)
    return float(np.mean(starts > 0))


def _marks_build_up(roles: Roles, columns: dict[str, str], keys: list[str]) -> bool:
    """From none, and by no more than the last catch, as those of separate censuses would not."""
    evidence = roles.evidence
    marked = np.nan_to_num(evidence.values(columns["marked"]))
    caught = evidence.values(columns.get("caught") or columns.get("unmarked") or columns["marked"])
    before = pd.DataFrame({"marked": marked, "caught": caught})
    before = before.groupby(evidence.groups(keys)[1]).shift().fillna(0)
    steps = (marked - before["marked"])[marked > 0]
    is_telling = len(steps) > 1
    return is_telling and bool(
        (steps <= before["caught"][marked > 0]).all() and (steps >= 0).mean() > 0.5
    )


def _names_of_occasions(roles: Roles, columns: dict[str, str], run: str | None) -> dict[str, bool]:
    """Each study has its first occasion. Most trips, traps or crews have none of their own.

    Gives each such label, and whether it holds for several occasions.
    """
    if not _share_with_a_start(roles, columns, []):  # censuses, whose labels need no trial
        return {}
    with notes.aside():
        labels = decide_labels(draft := roles.draft())
    # Marks that last from one season to the next do not make the two a closed study.
    unsure = [
        header
        for header in unsure_labels(draft)
        if header != run
        and (roles.strength(header, "period") < PLAIN or "session" in words(header))
    ]
    others = (run, *unsure, *labels["date"], *labels["gear"])
    sure = [one for one in catch_keys(draft, None) if one not in others]
    if not unsure or _share_with_a_start(roles, columns, sure) < 1:
        return {}
    if "marked" in columns and not _marks_build_up(roles, columns, sure):
        return {}
    return {
        header: roles.evidence.repeat([*sure, header])
        for header in unsure
        if _share_with_a_start(roles, columns, [*sure, header]) <= 0.5
    }


def _set_aside_names_of_occasions(roles: Roles, columns: dict[str, str], run: str | None) -> None:
    """Once one is out of the way, another column may be tried for the station."""
    for _ in range(MOST_LABELS):
        if not (found := _names_of_occasions(roles, columns, run)):
            return
        for header, is_shared in found.items():
            if roles.evidence[header].dated > 0.9 and not time_columns(roles)["date"]:
                roles.recast(header, "date", "they are dates")
                continue
            roles.set_aside([header], _RUNS_ON)
            if is_shared:
                notes.warn(
                    f"{roles.sheet.name}: the marks run on from one {quote(header)} into the next,"
                    " so it was not used. If each is a study, add a row for its first marking."
                )


def set_aside_labels_of_occasions(roles: Roles, columns: dict[str, str], run: str | None) -> None:
    """A first row with no marks at large is no census, so the rows are occasions."""
    evidence = roles.evidence
    if {"marked", "caught"} <= set(columns):
        counts = (np.nan_to_num(evidence.values(columns[role])) for role in MCR.values())
        if are_new_marks(*counts):
            columns = {role: header for role, header in columns.items() if role != "marked"}
    are_occasions = "marked" not in columns or evidence.values(columns["marked"])[0] == 0
    if run is not None or are_occasions:
        times = [one for one in roles.free() if evidence[one].is_time_of_day]
        times = [one for one in times if 2 * evidence[one].size > len(roles.sheet)]
        roles.set_aside(times, "it is the time of each occasion")
    when = run or time_column(roles)
    if when is not None and are_occasions and not evidence.repeat([when]):
        unknown = [one for one in filter(roles.is_unknown, roles.free()) if evidence[one].size > 1]
        idle = [one for one in unknown if evidence[one].whole < 1 or roles.said(one).has("id code")]
        idle = [one for one in idle if one != when and evidence.comes_and_goes(one)]
        roles.set_aside(idle, _RUNS_ON)
    _set_aside_names_of_occasions(roles, columns, run)
