"""Layouts with one row to a pass or to an animal, and plain counts: reads their rows."""

from functools import partial

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.options.filters import without_rows
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import counted, quote, quoted
from dplete.core.roles import all_headers
from dplete.reading.cells import Column
from dplete.reading.checks.summed_rows import check_summed_rows
from dplete.reading.checks.unused_labels import pass_keys
from dplete.reading.checks.worded_passes import warn_of_lettered_passes, warn_of_passes_with_no_rows
from dplete.reading.layouts.catch_totals import take_totals_once
from dplete.reading.layouts.day_order import are_days, numbered_days, runs_backwards
from dplete.reading.layouts.measures import animal_measures, declared_passes, site_measures
from dplete.reading.layouts.no_catch import (
    note_no_catch,
    placeholder_rows,
    stands_for_no_catch,
    unfished_rows,
)
from dplete.reading.layouts.records import Records
from dplete.reading.roles.catch_plan import Plan, Wants
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.measures import effort_column
from dplete.reading.roles.sample_labels import finer_station
from dplete.reading.sheets.rows import fill_down
from dplete.reading.values.dates import are_full_dates, day_numbers, times_of_day
from dplete.reading.values.numbers import (
    is_missing,
    is_numeric,
    read_amounts,
    read_measure,
    read_pass_numbers,
)
from dplete.stats.numerics.arrays import Bools, Floats

_FEW_WITHOUT_PASS = 0.02  # of the animals: those caught outside the passes
UNNAMED = "(unnamed)"

_OFTEN = 0.4  # of the rows
_FEWEST_BLANKS = 3


def _passes_by_order(roles: Roles) -> Floats:
    """Days with their catch and effort: each row is the next pass of its series."""
    sheet, labels = roles.sheet, roles.labels
    dates = labels["date"] if "pass" in roles.given else roles.dates
    labels["date"] = []
    labels["station"] = [header for header in labels["station"] if header not in dates]
    series = roles.evidence.groups(all_headers(labels))[1]
    order = np.arange(len(sheet))
    if dates and are_full_dates(sheet.columns[dates[0]]):
        order = np.argsort(day_numbers(sheet.columns[dates[0]], series), kind="stable")
    elif dates and runs_backwards(sheet, dates[0], series):
        order = order[::-1]
    numbers = np.empty(len(sheet))
    numbers[order] = pd.Series(series[order]).groupby(series[order]).cumcount() + 1
    remedy = "Name the station, species or pass column with --column."
    sheet.reject(
        numbers == MAX_PASSES + 1, None, lambda row: f"more than {MAX_PASSES} passes.", remedy
    )
    roles.used["pass"] = dates or ["the order of the rows"]
    return numbers


def _fill_merged_passes(roles: Roles, header: str, is_counted: bool) -> None:
    """A pass written once beside all its fish, as merged cells leave it."""
    sheet, labels = roles.sheet, roles.labels
    column = sheet.columns[header]
    blank = column.equals("") & ~sheet.vacant
    if not blank.any():
        return
    station = roles.evidence.groups(labels["station"])[1]
    goes_on = np.diff(station, prepend=-1) == 0
    written_out = (goes_on & ~blank & (np.diff(column.codes, prepend=-1) == 0)).any()
    if written_out or (blank & ~goes_on).any():
        return
    trial = sheet.copy()
    with notes.gathering(notes.Log()):
        fill_down(trial, header, blank)
    keys = [*labels["station"], *labels["species"], *labels["group"], header]
    # One count for each pass, and this one's number forgotten, is no merged cell.
    if not is_counted or roles.candidates("length") or not Evidence(trial).repeat(keys):
        fill_down(sheet, header, blank)


def _passes_by_column(roles: Roles, header: str, counts: Floats | None) -> Floats:
    sheet = roles.sheet
    _fill_merged_passes(roles, header, counts is not None)
    is_numbered = roles.evidence[header].counts_passes  # as "1/3" and "2/3" are
    if "pass" in roles.given and not is_numbered and are_days(sheet.columns[header]):
        return numbered_days(sheet, header, roles.evidence.groups(roles.labels["station"])[1])
    numbers = read_pass_numbers(sheet, header)
    outside = (numbers == 0) & ~sheet.unwanted
    if outside.any():
        each = np.ones(len(sheet)) if counts is None else np.nan_to_num(counts)
        is_most = each[outside].sum() > each[numbers == 1].sum() and is_numeric(
            sheet.columns[header]
        )
        if is_most or not (numbers > 0).any():
            remedy = "Number the passes from 1; or leave these rows out, as in --where"
            sheet.reject_cells(
                outside, header, "is not a pass number", f"{remedy} {quote(f'{header}>0')}."
            )
        else:
            notes.warn(
                f"{sheet.place(outside)}: left out {counted(int(outside.sum()), 'row')} whose"
                f" {quote(header)} is {quoted(sheet.columns[header].take(outside).texts, 4)}, which"
                " is no pass of the series."
            )
    return numbers


def _merged_style(column: Column) -> bool:
    """No label stands on two rows running, and many rows have none."""
    blank = column.equals("")
    return not ((np.diff(column.codes) == 0) & ~blank[1:]).any() and blank.mean() >= 0.5


def _is_written_at_each_change(roles: Roles, column: Column, passes: Floats) -> bool:
    """Where a blank is the usual species, and only the others are named, it may come first."""
    blank = column.equals("")
    if blank.sum() < max(_OFTEN * len(blank), _FEWEST_BLANKS) or len(roles.labels["species"]) > 1:
        return False
    is_new_station = np.diff(roles.evidence.groups(roles.labels["station"])[1], prepend=-1) != 0
    goes_on = ~is_new_station & ~(np.diff(passes, prepend=np.nan) > 0)
    is_repeated = (np.diff(column.codes, prepend=-1) == 0) & goes_on & ~blank
    return not (is_repeated.any() or (blank & is_new_station).any())


def _warn_of_blanks_among_animals(roles: Roles, blank: Bools) -> None:
    """A bare row stands for an empty sample; but not for one that has other rows."""
    sheet = roles.sheet
    if not (blank := blank & ~sheet.unwanted & ~sheet.vacant).any():
        return
    sample = roles.evidence.groups([*roles.labels["station"], *roles.labels["gear"]])[1]
    if (doubtful := blank & (np.bincount(sample)[sample] > 1)).any():
        notes.warn(
            f"{sheet.place(doubtful)}: no species and no measurement, so no animal was counted."
            " If there was one, name it, if only as unknown."
        )


def _warn_of_animals_called_na(roles: Roles, rows: Bools) -> None:
    """It may be a species' code, or what R wrote for none."""
    sheet, headers = roles.sheet, roles.labels["species"]
    for header in headers:
        rows = rows & sheet.columns[header].where(is_missing)
    if (rows := rows & ~sheet.unwanted).any():
        found = sheet.columns[headers[0]].take(rows).texts
        notes.warn(
            f"{sheet.place(rows)}: {quoted(found)} counts as a species. If it is no animal, give"
            f" {without_rows(headers[0], found)}."
        )


def _settle_species(
    roles: Roles, passes: Floats, counts: Floats | None, measured: Bools, placeholders: Bools
) -> Bools:
    """Deals with rows that name no species, and returns those that hold no animal."""
    sheet, header = roles.sheet, roles.labels["species"][-1]
    column = sheet.columns[header]
    has_animals = measured if counts is None else measured | (counts > 0)
    no_fish = stands_for_no_catch(column, has_animals, counts is not None or bool(measured.any()))
    belied = no_fish & ~sheet.unwanted & (measured if counts is None else counts > 1)
    if belied.any():  # a count of 1 may only stand for the row
        notes.warn(
            f"{sheet.place(belied)}: {quoted(column.take(belied).texts)} has a count or a"
            " measurement, which was not used. If animals were caught, name them."
        )
    no_fish |= placeholders
    if no_fish.any():
        note_no_catch(sheet, no_fish)
        sheet.columns[header] = column.put(no_fish, "")
    if counts is not None and _merged_style(sheet.columns[header]):  # a species over its passes
        follows = ~np.isnan(counts) & (np.diff(passes, prepend=np.nan) == 1)
        fill_down(sheet, header, sheet.columns[header].equals("") & ~no_fish & follows)
    elif counts is None and _is_written_at_each_change(roles, column, passes):
        fill_down(sheet, header, column.equals("") & measured, doubtful=True)
    blank = np.all([sheet.columns[one].equals("") for one in roles.labels["species"]], axis=0)
    unnamed = blank & ~no_fish & (measured if counts is None else counts > 0) & ~sheet.unwanted
    if unnamed.any():
        notes.warn(
            f"{sheet.place(unnamed)}: animals with no species are counted as {quote(UNNAMED)}."
        )
        sheet.columns[header] = sheet.columns[header].put(unnamed, UNNAMED)
    if counts is None and "pass" not in roles.used:
        _warn_of_blanks_among_animals(roles, blank & ~no_fish & ~unnamed)
    _warn_of_animals_called_na(roles, ~blank & (True if counts is None else counts > 0))
    return (blank | no_fish) & ~unnamed


def _drop_sparse_groups(roles: Roles) -> None:
    for header in list(roles.labels["group"]):
        if roles.sheet.columns[header].equals("").mean() > 0.5:
            roles.labels["group"].remove(header)
            roles.reasons[header] = "it is mostly empty"
            if roles.evidence[header].filled:
                notes.note(
                    f"{roles.sheet.name}: {quote(header)} is mostly empty, so it does not split the"
                    f" catches. To make it do so, give {suggestion('group', [header])}."
                )


def _clock(roles: Roles) -> dict[str, Floats]:
    """The time of day, from the date's own column or from one beside it."""
    for header in [*roles.labels["date"], *roles.candidates("time")[:1]]:
        if not np.isnan(times := times_of_day(roles.sheet.columns[header])).all():
            if header not in roles.labels["date"]:
                roles.use("time", header)
            return {"clock": times}
    return {}


def _filters_animals(roles: Roles) -> bool:
    """Whether --where chooses among animals, so that a station with none left was still fished."""
    of_animals = [*roles.labels["species"], *roles.labels["species names"], *roles.labels["group"]]
    of_animals += [
        *roles.labels["family"],
        *roles.used.get("length", ()),
        *roles.used.get("weight", ()),
    ]
    kept = [
        one
        for one in roles.used.get("filter", ())
        if one not in {*roles.labels["station"], *roles.labels["gear"], *roles.used.get("pass", ())}
    ]
    return all(header in of_animals or roles.said(header).has("trait") for header in kept)


def _settle_missing_passes(roles: Roles, header: str, passes: Floats, each: Floats) -> None:
    """A few animals were caught outside the passes; whole stations were fished just once."""
    sheet, lacking = roles.sheet, np.isnan(passes) & (each > 0)
    if not lacking.any():
        return
    station = roles.evidence.groups(roles.labels["station"])[1]
    is_once = lacking & (np.bincount(station, passes > 0) == 0)[station] & (passes > 0).any()
    if each[lacking].sum() > _FEW_WITHOUT_PASS * np.nansum(each) and is_once.any():
        notes.warn(
            f"{sheet.place(is_once)}: {quote(header)} names no pass on any row of the station, so"
            " it was taken as fished once."
        )
        passes[is_once] = 1
        lacking &= ~is_once
    if 0 < each[lacking].sum() <= _FEW_WITHOUT_PASS * np.nansum(each):
        notes.warn(
            f"{sheet.place(lacking)}: {quote(header)} names no pass, so"
            f" {counted(int(each[lacking].sum()), 'animal')} had to be left out."
        )
        passes[lacking] = 0
    else:
        remedy = (
            f"Give every catch its pass number, or keep those with one: --where '{header}>0'. To"
            " count all passes as one catch, give --column pass= --passes 1."
        )
        sheet.reject_cells(lacking, header, "names no pass", remedy)


def _measures_lots(roles: Roles, each: Floats, measured: Bools) -> bool:
    """Most measured rows hold several; or lots were weighed, and a lone animal has its 1."""
    if "length" in roles.used:
        return bool((each[measured] > 1).mean() > 0.5)
    weighed = each[roles.evidence.values(roles.used["weight"][0]) > 0]
    return bool((weighed > 1).any() and np.isnan(weighed).mean() < 0.5)


def _with_the_measured(roles: Roles, plan: Plan, each: Floats, measured: Bools) -> Floats:
    """A row that measures an animal and counts none is one."""
    sheet = roles.sheet
    if plan.count is None:
        return each
    if (uncounted := (each == 0) & measured & ~sheet.unwanted & ("length" in roles.used)).any():
        notes.warn(
            f"{sheet.place(uncounted)}: an animal was measured, but {quote(plan.count)} is 0, so it"
            " was not counted."
        )
    is_single = np.isnan(each) & measured
    if (doubtful := is_single & ~sheet.unwanted).any() and _measures_lots(roles, each, measured):
        notes.warn(
            f"{sheet.place(doubtful)}: a measurement with no {quote(plan.count)}"
            " was counted as one animal, though other such rows hold several."
        )
    return np.where(is_single, 1, each)


def read_long(
    roles: Roles, plan: Plan, options: ReadOptions, wants: Wants, values: dict[str, Floats]
) -> Records:
    """A row that names a pass but no (wanted) animal has a count of 0, and is marked "empty"."""
    if (unfished := unfished_rows(roles)).any():
        roles.sheet = roles.sheet.take(~unfished)
        values = {name: found[~unfished] for name, found in values.items()}
    if (rows := take_totals_once(roles, plan)) is not None:
        values = {name: found[rows] for name, found in values.items()}
    sheet, labels = roles.sheet, roles.labels
    counts = None
    if plan.count is not None:
        fractions = wants.weights or (wants.densities and plan.layout == "counts")
        counts = read_amounts(sheet, [plan.count], fractions)[:, 0]
    if plan.rows_are_passes:
        passes = _passes_by_order(roles)
    elif plan.pass_header is None:
        passes = np.ones(len(sheet))
    else:
        passes = _passes_by_column(roles, plan.pass_header, counts)
    each = np.ones(len(sheet)) if counts is None else counts
    if plan.count is None or not roles.strength(plan.count, "amount"):  # else already per area
        values |= site_measures(roles, per_animal=True)
    are_needed = not wants.species or options.size_classes is not None
    values |= animal_measures(roles, each, lengths=True, are_needed=are_needed)
    measured = np.zeros(len(sheet), bool)
    for name in {"length", "weight"} & set(values):
        measured |= ~np.isnan(values[name])
    of_pass = pass_keys(roles, plan)
    if plan.layout == "long":
        keys = None if plan.rows_are_passes else of_pass
        if (effort := effort_column(roles, keys, wants.effort or plan.rows_are_passes)) is not None:
            roles.use("effort", effort)
            values["effort"] = read_measure(sheet, effort)
        values |= _clock(roles) | declared_passes(roles, passes)
    else:  # or each count would be that of a first pass, and the others catch nothing
        roles.set_aside(roles.candidates("passes"), "the counts are not split by pass")
    empty = sheet.vacant.copy()
    placeholders = placeholder_rows(roles, of_pass, measured | (counts is not None))
    if labels["species"]:
        empty |= _settle_species(roles, passes, counts, measured, placeholders)
    elif placeholders.any():
        note_no_catch(sheet, placeholders)
        empty |= placeholders
    if sheet.vacant.any():
        stated = ~np.isnan(values.get("passes", np.full(len(sheet), np.nan)))
        passes[sheet.vacant & np.isnan(passes) & ~stated] = options.passes or np.nanmax(passes)
    each = np.where(empty, 0, _with_the_measured(roles, plan, each, measured))
    if plan.pass_header is not None and not sheet.problems:
        _settle_missing_passes(roles, plan.pass_header, passes, each)
        warn_of_lettered_passes(roles, plan.pass_header, passes)
        if not (options.passes or "passes" in values or roles.lists_passes):
            warn_of_passes_with_no_rows(roles, plan.pass_header, passes)
    if counts is None and "group" not in roles.given:
        _drop_sparse_groups(roles)
    values |= {"pass": passes, "count": np.where(sheet.unwanted, 0, each), "empty": empty * 1.0}
    if sheet.unwanted.any():
        values |= {
            "unwanted": sheet.unwanted * 1.0,
            "ignored": sheet.unwanted * (not _filters_animals(roles)) * 1.0,
        }
    if not roles.lists_passes and not sheet.problems:
        check_summed_rows(roles, plan, values)
    wanted = set(all_headers(labels))
    shown = {name: cells for name, cells in sheet.columns.items() if name in wanted}
    records = Records.of(sheet, shown, labels, values)
    records.has_passes = plan.layout == "long"
    records.finer_station = partial(finer_station, roles, plan.pass_header)
    sheet.check()
    return records.take(passes != 0) if (passes == 0).any() else records
