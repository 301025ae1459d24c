"""A file for the marking and one for the recapture, neither of which can be understood alone."""

from collections.abc import Sequence
from dataclasses import replace

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import listed, quote
from dplete.core.roles import all_headers
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.mark_columns import plan_marks
from dplete.reading.roles.purpose import run_named, trial_of
from dplete.reading.roles.runs import recapture_column, run_column, time_column
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.sheets.stacking import stacked


def _with_its_run(roles: Roles, run: str) -> Sheet:
    """A "mark tag" and a "recap tag" are then one column."""
    beside = "number id marked recaptured"
    tags = [one for one in roles.free() if roles.said(one).says("tag", beside) == 1]
    names = {tags[0]: "tag"} if len(tags) == 1 else {}
    columns = {names.get(header, header): cells for header, cells in roles.sheet.columns.items()}
    for header in filter(None, dict.fromkeys([run_column(roles), time_column(roles)])):
        del columns[header]
        if roles.evidence[header].size > 1:
            notes.warn(
                f"{roles.sheet.name}: rows that differ in {quote(header)} were taken for one run,"
                " since the other table has no run or date. If they are several, give it one too."
            )
    return replace(roles.sheet, columns={"run": Column.filled(run, len(roles.sheet)), **columns})


def _by_their_names(trials: Sequence[Roles]) -> list[Sheet]:
    """Where no column gives the run or the date, in one of them at least."""
    runs = [run_named(roles.sheet) for roles in trials]
    if set(runs) != {"1", "2"} or all(run_column(one) or time_column(one) for one in trials):
        return []
    marking = [roles.sheet.name for roles, run in zip(trials, runs, strict=True) if run == "1"]
    notes.note(f"By name, the marking is in {listed(marking)}, and the recapture in the rest.")
    return [_with_its_run(roles, run) for roles, run in zip(trials, runs, strict=True)]


def _list_one_study(trials: Sequence[Roles], together: Sheet, options: ReadOptions) -> bool:
    """Whether, under one another, they are a list of captures with a header for each role."""
    whole = trial_of(together, options)
    with notes.gathering(notes.Log()):
        try:
            plan = plan_marks(whole, options.layout)
        except DataError:  # which the real reading will report
            return False
    if plan.layout != "fish" and (plan.layout != "tags" or plan.run in whole.labels["date"]):
        return False
    shared = [*all_headers(whole.labels), *filter(None, [plan.run])]
    own = {squashed(one) for roles in trials if (one := recapture_column(roles))}
    tags = {squashed(one) for roles in trials for one in roles.candidates("tag")[:1]}
    return max(len(own), len(tags)) < 2 and all(
        roles.sheet.look_up(header) is not None for roles in trials for header in shared
    )


def as_one_list(found: Sequence[Roles], options: ReadOptions) -> Sequence[Roles]:
    if len(found) < 2:
        return found
    trials = [trial_of(roles.sheet, options) for roles in found]
    if "occasion" not in found[0].given and (sheets := _by_their_names(trials)):
        return [Roles(stacked(sheets), options)]
    together = stacked([roles.sheet for roles in found])
    return [Roles(together, options)] if _list_one_study(trials, together, options) else found
