"""Marks given one row a fish: its run, and its tag or whether it was a recapture."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.filters import offer_to_leave_out
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import counted, quote, quoted
from dplete.core.roles import all_headers
from dplete.core.tables import sums_before
from dplete.reading.cells import Column
from dplete.reading.checks.remarks import warn_of_remarks_on_marks
from dplete.reading.layouts.day_order import named_order, through_the_month, warn_of_a_hidden_turn
from dplete.reading.layouts.deaths import read_deaths
from dplete.reading.layouts.mark_counts import KEYS, from_occasions, summed_by_occasion
from dplete.reading.layouts.marks_given import given_a_mark
from dplete.reading.layouts.measures import animal_measures
from dplete.reading.layouts.no_catch import note_no_catch, stands_for_no_catch
from dplete.reading.layouts.records import Records
from dplete.reading.layouts.runs_within_days import with_their_days
from dplete.reading.layouts.studies import (
    add_unknown_places,
    part_studies,
    refuse_too_many_occasions,
    warn_of_finer_occasions,
    warn_of_overlapping_runs,
    warn_of_stations_in_a_lake,
)
from dplete.reading.layouts.tag_cells import (
    note_second_captures,
    second_captures,
    settle_tags,
    warn_of_tags_listed_as_new,
)
from dplete.reading.roles.counts import count_column, count_like, count_or_none, which_count
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.false_stations import doubt_scattered_labels
from dplete.reading.roles.mark_columns import MarkPlan
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import FAINT, LIKELY
from dplete.reading.roles.runs import (
    NOT_RECAPTURED,
    RECAPTURED,
    run_numbers,
    warn_of_rival_recaptures,
    warn_of_unknown_recaptures,
)
from dplete.reading.roles.single_animals import set_aside_false_counts
from dplete.reading.roles.tags import is_no_tag
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.dates import day_numbers
from dplete.reading.values.names import A_FIGURE
from dplete.reading.values.numbers import (
    NO,
    YES,
    is_missing,
    read_count,
    read_yes_no,
)
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows

_LETTERED = re.compile(r"(?i)\D*([0-9]{1,3})\W?[a-z]")
_A_LETTER_FIRST = re.compile(r"(?i)[a-z]\W?[0-9]+")
_FEW_TAGGED = 0.5  # of the fish
_FEW_STRAYS = 0.1  # of the recaptures
_MOSTLY = 0.9
_MOST_GROUPS = 20
_FEW = 0.2  # of the rows with a tag


def _are_parts_of_runs(column: Column) -> bool:
    are_lettered = all(map(_LETTERED.fullmatch, column.texts))
    return are_lettered and bool(np.isfinite(run_numbers(column)).all())


def _joined_runs(roles: Roles, column: Column, numbers: Floats) -> list[str]:
    """Those of one station that have the same number, and other letters beside it."""
    parts = [(found.family.lower() if (found := pass_header(one)) else "") for one in column.texts]
    letters = pd.Series(pd.factorize(np.array(parts))[0][column.codes])
    if len(set(parts)) == 1:
        return []
    run = distinct_rows([roles.evidence.groups(roles.labels["site"])[1], numbers])[1]
    is_joined = letters.groupby(run).transform("nunique").to_numpy() > 1
    return list(column.take(run == run[is_joined.argmax()]).texts) if is_joined.any() else []


def _run_order(roles: Roles, header: str, days: Floats) -> Floats:
    """Runs may be numbers, words or dates."""
    sheet, column = roles.sheet, roles.sheet.columns[header].as_label()
    remedy = "Give every fish its run."
    if not np.isnan(days).any():
        remedy += f" Or go by the days, with {suggestion('occasion', roles.labels['date'][:1])}."
    if 0 < (blank := column.where(is_missing)).mean() < 0.5:
        remedy += offer_to_leave_out(header, column.take(blank).texts)
    sheet.reject_cells(blank, header, "names no run", remedy)
    named = named_order(column)
    if named and named.is_sure and not _are_parts_of_runs(column):
        return named.ranks
    is_named = not any(map(A_FIGURE.search, column.texts))  # Monday, Tuesday
    if (header in roles.labels["date"] and not is_named) or roles.evidence[header].dated > 0.5:
        series = roles.evidence.groups(roles.labels["site"])[1]
        order = through_the_month(column, series)
        warn_of_a_hidden_turn(sheet, header, order, series)
        sheet.reject_cells(
            np.isnan(order) & ~column.where(is_missing),
            header,
            "is not a date",
            "Write it as 2024-06-30.",
        )
        return order
    if not np.isneginf(numbers := run_numbers(column)).any():
        joined = _joined_runs(roles, column, numbers)
        if not any(map(_A_LETTER_FIRST.fullmatch, joined)):  # R1 is no part of M1
            if joined:  # 1a and 1b may be two passes of one marking, or two occasions
                notes.warn(
                    f"{sheet.name}: {quoted(joined)} were taken for one run. If animals were let"
                    f" go between them, give each its own number in {quote(header)}."
                )
            return numbers
    order, found = pd.factorize(column.codes)
    if not np.isnan(days).any():  # runs that begin on one day stay as they stand
        begins = pd.Series(days).groupby(order).transform("min").to_numpy()
        return np.asarray(begins + order / len(found))
    notes.warn(
        f"{sheet.name}: the runs were taken in the order in which they stand,"
        f" {quoted(column.texts[found])}. To be sure, number them in {quote(header)}."
    )
    return order.astype(float)


def _animals_on_each_row(sheet: Sheet, count: str | None) -> Floats:
    return np.ones(len(sheet)) if count is None else np.nan_to_num(read_count(sheet, count), nan=1)


def _with_the_untagged(roles: Roles, tag: str) -> Floats:
    """They may be counted in bulk. A column that is often over 1 beside a tag is something else."""
    sheet = roles.sheet
    is_tagged = ~sheet.columns[tag].equals("")
    found = [
        header
        for header in ([] if is_tagged.all() else roles.candidates("count", FAINT))
        if "count" in roles.given
        or (roles.evidence.values(header)[is_tagged] > 1).sum() <= _FEW * is_tagged.sum()
    ]
    if (count := roles.best("count", found)) is not None:
        roles.use("count", count)
    each = _animals_on_each_row(sheet, count)
    if (several := is_tagged & (each > 1)).any():
        notes.warn(
            f"{sheet.place(several)}: several animals have one {quote(tag)}, and were counted as"
            " one. If they had no tag, leave it empty."
        )
    return np.where(is_tagged, 1, each)


def _set_aside_names(roles: Roles, plan: MarkPlan) -> None:
    """With many rows to a catch, a bare "ind" or "fish" that is seldom 1 is the animal's number."""
    evidence = roles.evidence
    keys = [*all_headers(roles.labels), plan.columns["recaptured"]]
    for header in roles.candidates("count", FAINT) if "count" not in roles.given else ():
        is_open = roles.strength(header, "count") < LIKELY and evidence[header].ones < 0.5
        if is_open and 2 * evidence.count(keys) <= len(roles.sheet):
            roles.set_aside([header], "it numbers the animals")


def _tally(roles: Roles, plan: MarkPlan) -> str | None:
    """One row for the new animals of each run, and one for its recaptures, are no two fish."""
    keys = [*all_headers(roles.labels), *plan.columns.values()]
    is_of_one = "tag" in plan.columns or roles.candidates("length")
    if "count" in roles.given or is_of_one or roles.evidence.repeat(keys):
        return None
    found = [one for one in count_like(roles) if roles.evidence[one].numbers[-1] > 1]
    if len(found) > 1:
        raise which_count(roles, found)
    if not found:
        return None
    why = "whole numbers, one for each run and kind of capture"
    roles.use("count", roles.guessed(found[0], "count", why, count_or_none(found[0])))
    return found[0]


def _refuse_unnamed_recaptures(roles: Roles, again: Bools) -> None:
    """A crew may name an animal only when it tags it."""
    for header in roles.labels["species"][-1:] if again.any() and not again.all() else ():
        blank = roles.sheet.columns[header].where(is_missing)
        if blank[again].mean() > blank[~again].mean() + _FEW_STRAYS:
            remedy = "Name each recapture; or, to go by its first capture, name the tags"
            tags = [*roles.used.get("tag", ()), *roles.spare("station")]
            tags = [one for one in tags if roles.evidence[one].filled > _MOSTLY]
            tags.sort(key=lambda one: -roles.evidence[one].size)
            remedy += f", as in --layout tags {suggestion('tag', tags[:1] or ['tag'])}."
            roles.sheet.reject_cells(blank & again, header, "names no species", remedy)


def _recaptures(roles: Roles, plan: MarkPlan, order: Floats) -> dict[str, Floats]:
    sheet, flag = roles.sheet, plan.columns["recaptured"]
    _set_aside_names(roles, plan)
    set_aside_false_counts(roles)
    count = count_column(roles, plan.run, densities=False, weights=False) or _tally(roles, plan)
    each = _animals_on_each_row(sheet, count)
    dead = read_deaths(roles, each)
    is_mark = roles.strength(flag, "marked") > 0 and not roles.evidence[flag].share(
        lambda text: text.lower() == "r"
    )
    again = (
        read_yes_no(
            sheet,
            flag,
            *(
                (YES, NO)
                if is_mark and roles.evidence[flag].is_yes_no
                else (RECAPTURED, NOT_RECAPTURED)
            ),
        )
        == 1
    )
    station = roles.evidence.groups([*roles.labels["by"], *roles.labels["station"]])[1]
    is_first = order == pd.Series(order).groupby(station).transform("min").to_numpy()
    warn_of_rival_recaptures(roles, flag)
    warn_of_unknown_recaptures(roles, flag)
    _refuse_unnamed_recaptures(roles, again)
    if "tag" in plan.columns:
        occasion = distinct_rows([station, order])[1]
        twice = second_captures(sheet.columns[plan.columns["tag"]], occasion, again, each)
        note_second_captures(int(twice.sum()), len(sheet))
        warn_of_tags_listed_as_new(roles, plan.columns, station, order, again)
        each, again = each * ~twice, again & ~twice
    marked = ~again
    if "marked" in plan.columns:
        marked &= given_a_mark(roles, plan, is_first & ~again & (each > dead))
    elif is_mark and (again & is_first & (each > 0)).any():
        marked = np.where(is_first, again, ~again)
        notes.warn(
            f"{sheet.name}: {quote(flag)} was read as the fish given a mark in the first run, and"
            " as those that bore one in later runs."
        )
    if (early := again & is_first & ~marked & (each > 0)).any():
        marked |= early
        notes.warn(
            f"{sheet.place(early)}: a recapture in the first run was counted as a fish marked then."
        )
    warn_of_remarks_on_marks(roles, (marked | again) & (dead == 0), "marked" not in plan.columns)
    return {
        "caught": each,
        "recaptured": each * (again & ~is_first),
        "newly-marked": each * marked - dead * (marked | again),
        "removed": dead,
    }


def _sorts_animals(roles: Roles, plan: MarkPlan, header: str) -> bool:
    """A "group" with nearly as many values as there are tags numbers the animals."""
    shape, tag = roles.evidence[header], plan.columns.get("tag")
    most = np.inf if tag is None else max(_MOST_GROUPS, roles.evidence[tag].size / 2)
    return shape.filled > 0.5 and shape.size <= most


def _drop_empty_catches(roles: Roles, plan: MarkPlan) -> None:
    """Or "no fish" would be one, of a species of its own."""
    for header in roles.labels["species"][-1:]:
        sheet, tag = roles.sheet, plan.columns.get("tag")
        is_tagged = np.zeros(len(sheet), bool)
        if tag is not None:
            is_tagged = ~sheet.columns[tag].where(is_no_tag)
        empty = stands_for_no_catch(sheet.columns[header], is_tagged, False) & ~is_tagged
        if empty.any() and not empty.all():
            note_no_catch(sheet, empty)
            roles.sheet = sheet.take(~empty)


def read_animals(roles: Roles, plan: MarkPlan, options: ReadOptions) -> dict[str, Floats]:
    _drop_empty_catches(roles, plan)
    sheet, labels, run = roles.sheet, roles.labels, plan.run
    assert run is not None
    dates, days = labels["date"], np.full(len(sheet), np.nan)
    if dates:
        is_numbered = run not in dates and roles.evidence[run].pass_like == 1
        runs = run_numbers(sheet.columns[run]) if is_numbered else None
        days = day_numbers(sheet.columns[dates[0]], roles.evidence.groups(labels["site"])[1], runs)
    order = _run_order(roles, run, days)
    days = order if run in dates and roles.evidence[run].numeric == 1 else days
    sheet.check()
    has_own_dates = bool(dates) and run not in dates
    is_dated = has_own_dates and part_studies(roles, order, days)
    roles.sheet = sheet = sheet.copy()  # so that the evidence on the dates is gathered anew
    labels["station"] = [
        one for one in labels["station"] if one != run and (is_dated or one not in dates)
    ]
    labels["occasion"], labels["gear"] = [run], []
    if "group" not in roles.given:  # a fish grows older between its captures, or was aged once
        labels["group"] = [one for one in labels["group"] if _sorts_animals(roles, plan, one)]
    if has_own_dates and "occasion" not in roles.given:
        order = with_their_days(roles, plan, order, days)
    values = {"order": order, "day": days}
    if options.size_classes is not None:
        values |= animal_measures(roles, np.ones(len(sheet)), lengths=True)
    if (tag := plan.columns.get("tag")) is not None:
        settle_tags(roles, tag, order, plan.layout == "tags")
    add_unknown_places(roles, tag, order)
    if has_own_dates:
        warn_of_overlapping_runs(roles, run, order, days)
    if tag is None:
        doubt_scattered_labels(roles, run)
    if tag is None or roles.evidence[tag].filled < _FEW_TAGGED:
        warn_of_stations_in_a_lake(roles)
    if plan.layout == "fish":
        return values | _recaptures(roles, plan, order)
    refuse_too_many_occasions(roles, order)
    warn_of_finer_occasions(roles, run, plan.columns["tag"])
    labels["tag"] = [plan.columns["tag"]]
    each = _with_the_untagged(roles, plan.columns["tag"])
    dead = read_deaths(roles, each)
    is_tagged = ~sheet.columns[plan.columns["tag"]].equals("")
    warn_of_remarks_on_marks(roles, is_tagged & (dead == 0), are_all_marked=False)
    return values | {"animals": each, "lost": dead}


def _take_strays_as_new(records: Records) -> None:
    """A fish named wrongly once, or marked in an earlier study, need not stop all the others."""
    values, series = records.values, records.groups(records.headers(*KEYS))[1]
    order = np.lexsort((values["order"], series))
    added, again = (values[name][order] for name in ("newly-marked", "recaptured"))
    lacking = (again - sums_before(added, series[order])).clip(0, again)
    so_far = pd.Series(lacking).groupby(series[order]).cummax()
    strays = np.zeros(len(order))
    strays[order] = so_far - so_far.groupby(series[order]).shift(fill_value=0)
    if strays.sum() > _FEW_STRAYS * again.sum():
        return  # which is refused, since a column or the order of the runs is wrong
    if strays.any():
        notes.warn(
            f"{records.place(strays > 0)}: in these runs, {counted(int(strays.sum()), 'recapture')}"
            " could have no mark of that species and station, and counted as marked then. Check"
            " their species."
        )
        values["recaptured"] -= strays
        values["newly-marked"] += strays


def from_fish(records: Records) -> tuple[Records, Ints]:
    records = summed_by_occasion(records)
    _take_strays_as_new(records)
    return from_occasions(records)
