"""Rows of a long file get summed. These checks see that the right ones are, and only once."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import counted, quote
from dplete.core.roles import all_headers
from dplete.reading.checks.remarks import warn_of_remarks_on_catches
from dplete.reading.checks.repeated_animals import warn_of_repeated_animals
from dplete.reading.checks.unmeasured_foot import warn_of_an_unmeasured_foot
from dplete.reading.checks.unused_labels import (
    series_keys,
    warn_of_summed_series,
    warn_of_telling_asides,
    warn_of_unused_labels,
)
from dplete.reading.roles.catch_plan import Plan
from dplete.reading.roles.counts import count_like, count_or_none, single_lengths
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN
from dplete.reading.roles.ticks import warn_of_presences
from dplete.reading.roles.words import UNKNOWN, squashed
from dplete.reading.values.dates import LONGEST_PAUSE, day_numbers
from dplete.stats.numerics.arrays import Floats

_LEAST_STEP, _ENOUGH_CATCHES = 10, 8  # so many multiples of one number are no chance
_FEWEST_MEASURED, _MANY_ROWS = 6, 20
_BEYOND_CHANCE = 4  # rows that repeat a count above 1
_ENORMOUS = 1_000_000  # animals on one row


def _remark_on_units(roles: Roles) -> None:
    """A station drawn too narrow has few fish, and the user may well mean the whole reach."""
    station = roles.labels["station"]
    places = [header for header in station if "unit" not in squashed(header)]
    if set(places) & set(roles.labels["site"]) and roles.evidence.count(
        places
    ) < roles.evidence.count(station):
        whole = [header for header in places if header not in roles.labels["stratum"]]
        notes.note(
            f"{roles.sheet.name}: each unit is a station of its own. For whole reaches, give"
            f" {suggestion('station', whole)}."
        )


def _warn_of_long_stations(roles: Roles, evidence: Evidence) -> None:
    """The user's own station may leave the year out."""
    apart = [*roles.labels["station"], *roles.labels["by"]]
    dates = [one for one in roles.sheet.columns if roles.strength(one, "date") >= LIKELY]
    for header in [*roles.candidates("period"), *dates[:1]]:
        if header in apart or evidence.settle(apart, header):
            continue
        if roles.strength(header, "date"):
            place = evidence.groups(apart)[1]
            days = pd.Series(day_numbers(evidence.sheet.columns[header], place)).groupby(place)
            if not (days.max() - days.min() > LONGEST_PAUSE).any():
                continue
        notes.warn(
            f"{roles.sheet.name}: rows that differ in {quote(header)} were summed, as --column"
            " leaves it out of the station."
        )
        return


def _warn_of_restarts(roles: Roles, evidence: Evidence, passes: Floats) -> None:
    """Catches of passes 1, 2, 3 and then 1, 2, 3 again are two series, whatever their labels."""
    series = evidence.groups(all_headers(roles.labels))[1]
    before = pd.Series(passes).groupby(series).shift().to_numpy()
    again = (passes == 1) & (before > 1)
    if again.any() and not (passes == before).any():  # else the rows are batches, in any order
        notes.warn(
            f"{evidence.sheet.place(again)}: the passes start again under the same labels, and"
            " were summed with the earlier ones. If this is another visit or another kind of"
            " animal, add a column that says so."
        )


def _warn_of_doubled_rows(roles: Roles, evidence: Evidence, counts: Floats) -> bool:
    """Batches of a species may repeat by chance, but not half of a file."""
    used = all_headers(roles.used)
    telling = [
        one for one in evidence.sheet.columns if one in used or not evidence[one].numbers_rows
    ]
    row = evidence.groups(telling)[1]
    counted_rows = counts > 0
    repeats = counted_rows & (np.bincount(row)[row] > 1)
    if repeats.sum() >= max(0.5 * counted_rows.sum(), 2) and (counts[repeats] > 1).mean() > 0.5:
        again = repeats & evidence.comes_again(telling)
        notes.warn(
            f"{evidence.sheet.place(again)}: {counted(int(again.sum()), 'row')} repeat earlier"
            " ones,"
            " count and all, and were summed with them. If they were pasted twice, take them out."
        )
        return True
    return False


def _warn_if_every_catch_is_one(roles: Roles, plan: Plan, evidence: Evidence) -> None:
    """Rows of single animals repeat their labels. If hardly any do, the counts were missed."""
    rows = len(evidence.sheet)
    measures = [*roles.used.get("length", ()), *roles.used.get("weight", ())]
    is_measured = any(not roles.said(one).has("mean") for one in measures)
    if "count" in roles.given or rows < (_FEWEST_MEASURED if is_measured else 3):
        return
    is_only_weighed = "weight" in roles.used and "length" not in roles.used
    share = 1 if is_measured and rows < _MANY_ROWS else 0.7 if is_only_weighed else 0.95
    if evidence.count(series_keys(roles, plan)) < share * rows:
        return
    already_warned = [one for one in count_like(roles) if evidence[one].numbers[-1] > 1]
    found = [
        header
        for header in roles.columns
        if header not in ("", plan.pass_header, *roles.labels["station"], *already_warned)
        and header in evidence.sheet.columns
        and evidence[header].numeric == 1
        and not roles.said(header).has("coordinate id")
        and not (evidence[header].numbers_rows and evidence.counts_up(header))
        and not evidence.settle(roles.labels["station"], header)
    ]
    found = [header for header in found if evidence[header].numbers[-1] > 1] or found
    found = [header for header in found if evidence[header].whole == 1] or found
    if found or rows >= _MANY_ROWS:
        other = f"If a column holds the counts, name it, as in {suggestion('count', found[-1:])};"
        notes.warn(
            f"{roles.sheet.name}: each row was taken for one animal, so every catch is 1, or nearly"
            f" every one. {f'{other} if' if found else 'If'} that is right, give --column count=."
        )


def _warn_of_level_counts(roles: Roles, plan: Plan, evidence: Evidence, header: str) -> None:
    """A total, an estimate or the number of samples is the same on rows where a catch is not."""
    if "count" in roles.given or plan.cells or single_lengths(roles):
        return
    rivals = [*roles.candidates("count", FAINT), *roles.candidates("amount", FAINT)]
    rivals += [one for one in roles.free() if roles.said(one).only(f"mean {UNKNOWN}")]
    rivals = [one for one in rivals if one and evidence[one].numeric == 1]
    labels, keys = roles.labels, series_keys(roles, plan)
    for others, what in (
        ([plan.pass_header], "on every pass of a series"),
        ([*labels["species"], *labels["species names"], *labels["family"]], "for every species"),
        ([*labels["station"], *labels["stratum"]], "at every station"),
    ):
        within = [one for one in keys if one not in others]
        if not rivals or within == keys or not evidence.settle(within, header):
            continue
        repeats = evidence.comes_again(within) & ~evidence.comes_again(keys)
        rivals = [one for one in rivals if not evidence.settle(within, one)]
        if rivals and (evidence.values(header)[repeats] > 1).sum() >= _BEYOND_CHANCE:
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} is the same {what}, as a total or a number of"
                f" samples would be. If it is the count, give {suggestion('count', [header])}; or"
                f" name another, as in {suggestion('count', rivals[:1])}."
            )
            return


def _check_counts(roles: Roles, header: str, counts: Floats) -> None:
    """A column taken for the count on weak grounds must at least look like one."""
    found = np.unique(counts[counts > 0])
    if not len(found) or (found % 1).any():
        return
    if roles.said(header).has("presence") and "count" not in roles.given:
        warn_of_presences(roles, header, f"Confirm it with {suggestion('count', [header])}.")
        return
    is_sure = "count" in roles.given or roles.strength(header, "count") >= PLAIN
    say, step = notes.note if is_sure else notes.warn, int(np.gcd.reduce(found.astype(np.int64)))
    others = [*roles.candidates("count", FAINT), *count_like(roles)][:1]
    remedy = f"If it is no count, give {count_or_none(others[0]) if others else '--column count='}"
    if step >= _LEAST_STEP and (counts > 0).sum() >= _ENOUGH_CATCHES:
        say(
            f"{roles.sheet.name}: every {quote(header)} is a multiple of {step}. Counts scaled up"
            f" from a subsample give limits that are too narrow. {remedy}"
        )
    elif found[-1] >= _ENORMOUS:
        say(f"{roles.sheet.name}: {quote(header)} runs up to {found[-1]:,.0f} animals. {remedy}")


def check_summed_rows(roles: Roles, plan: Plan, values: Mapping[str, Floats]) -> None:
    sheet, counts = roles.sheet, values["count"]
    wanted = ~sheet.unwanted & ~sheet.vacant & (values["pass"] != 0)
    if not wanted.any():
        return
    evidence = roles.evidence if wanted.all() else Evidence(sheet.take(wanted))
    if "station" in roles.given:
        _warn_of_long_stations(roles, evidence)
    elif plan.pass_header is not None:
        _remark_on_units(roles)
    if not plan.rows_are_passes and evidence.repeat(series_keys(roles, plan)):
        is_said = warn_of_summed_series(roles, plan, evidence)
        is_said = is_said or warn_of_unused_labels(roles, plan, evidence)
        is_said = is_said or warn_of_telling_asides(roles, plan, evidence)
        if plan.count is not None:
            is_said |= _warn_of_doubled_rows(roles, evidence, counts[wanted])
            is_explained = is_said or "station" in roles.given or "length" in roles.used
            if plan.pass_header is not None and not is_explained:
                _warn_of_restarts(roles, evidence, values["pass"][wanted])
    warn_of_remarks_on_catches(roles, plan.layout == "long", plan.count is not None)
    if plan.count is None or "length" in roles.used:
        warn_of_repeated_animals(roles, plan, evidence)
    if plan.count is None:
        _warn_if_every_catch_is_one(roles, plan, evidence)
        warn_of_an_unmeasured_foot(roles, plan, evidence)
    if plan.count is not None:
        _check_counts(roles, plan.count, counts[wanted])
        _warn_of_level_counts(roles, plan, evidence, plan.count)
