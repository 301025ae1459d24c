"""Keeps a run of days together where a new month or year, or a day's conditions, would cut it."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN
from dplete.reading.roles.words import UNKNOWN, words
from dplete.reading.values.calendar_names import month_of
from dplete.reading.values.dates import day_numbers
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows

_WEEK, _LONGEST_STUDY = 7, 120  # days
_WEEKS = frozenset(("week", "wk"))
_MOSTLY = 0.8
_LEAP_YEAR = 2000  # stands in for none
_RANGES = {"day": (1, 31), "month": (1, 12), "year": (1900, 2100)}


def _part(roles: Roles, kind: str) -> tuple[str, Floats] | None:
    low, high = _RANGES[kind]
    for header in roles.free():
        if roles.said(header).says(kind, "sample") == 1:
            column, numbers = roles.sheet.columns[header], roles.evidence.values(header)
            if kind == "month" and roles.evidence[header].is_text:
                numbers = np.array([month_of(text) for text in column.texts], float)[column.codes]
            if kind != "day" and (blank := column.equals("")).mean() >= 0.5:  # merged cells
                numbers = pd.Series(np.where(blank, np.nan, numbers)).ffill().to_numpy()
            if (fits := (numbers >= low) & (numbers <= high)).mean() >= _MOSTLY:
                return header, np.where(fits, numbers, np.nan)
    return None


def _turns(roles: Roles, days: Floats, periods: Ints, least: int) -> Bools:
    """For each change of period at a site, whether the days run on, as those of one study do."""
    place = roles.evidence.groups(roles.candidates("station"))[1]
    known = np.flatnonzero(~np.isnan(days))
    rows = known[distinct_rows([place[known], days[known]])[0]]
    goes_on, pauses = np.diff(place[rows]) == 0, np.diff(days[rows])
    turns = goes_on & (np.diff(periods[rows]) != 0)
    usual = np.median(pauses[goes_on & ~turns]) if (goes_on & ~turns).any() else 0
    runs_on = pauses <= max(least, min(usual, _WEEK))
    run = np.cumsum(~(goes_on & runs_on))
    is_short = np.bincount(run, pauses * (goes_on & runs_on))[run] <= _LONGEST_STUDY
    return np.asarray((runs_on & is_short)[turns])


def _join_split_date(roles: Roles, follows_animals: bool) -> None:
    day, month, year = (_part(roles, kind) for kind in _RANGES)
    if day is None or month is None:
        return
    least = LIKELY if follows_animals else FAINT  # a German "Tag" is no tag
    if roles.strength(day[0], "date") < least or roles.candidates("date")[:1] not in ([], [day[0]]):
        return
    years = np.full(len(roles.sheet), _LEAP_YEAR) if year is None else year[1]
    is_known = ~np.isnan(years + month[1] + day[1])
    months = np.nan_to_num((years - 1970) * 12 + month[1] - 1).astype(np.int64)
    dates = months.astype("datetime64[M]").astype("datetime64[D]")
    dates += np.nan_to_num(day[1] - 1).astype(np.int64)
    runs_on = _turns(roles, np.where(is_known, dates.astype(float), np.nan), months, _WEEK).any()
    if runs_on or (follows_animals and np.ptp(months[is_known])):
        found, codes = np.unique(dates, return_inverse=True)
        texts = [one.item().strftime("%Y-%m-%d" if year else "%d %b") for one in found]
        roles.rewrite({day[0]: Column.of(texts).take(codes).put(~is_known, "(incomplete)")})
        roles.recast(day[0], "date", "they are the days of the month")
        notes.note(f"{roles.sheet.name}: {quote(day[0])} was read together with {quote(month[0])}.")


def keep_days_together(roles: Roles, follows_animals: bool = False) -> None:
    """With `follows_animals`, tags may join the months, whose days must then be told apart."""
    _join_split_date(roles, follows_animals)
    periods = [
        header
        for header in roles.candidates("period", PLAIN)
        if roles.said(header).has("month year") or _WEEKS & {*words(header)}
    ]
    dates = roles.candidates("date")[:1]
    if not (periods and dates) or roles.given.keys() & {"station", "period", "occasion"}:
        return
    if not roles.evidence[dates[0]].is_text:
        return
    with notes.aside():
        days = day_numbers(roles.sheet.columns[dates[0]])
    for header in periods if np.mean(~np.isnan(days)) >= _MOSTLY else ():
        least = _WEEK if roles.said(header).has("month year") else 1
        turns = _turns(roles, days, roles.evidence.groups([header])[1], least)
        said = f"{roles.sheet.name}: the days run on from one {quote(header)} into the next"
        if turns.any() and turns.all():
            notes.note(f"{said}, so it does not part the series.")
            roles.set_aside([header], "the days run on across it")
        elif turns.any() and not follows_animals:
            notes.warn(
                f"{said} in places, but each was taken apart. Name what parts the series, as in"
                f" {suggestion('station', [*roles.candidates('station'), *periods])}."
            )


def set_aside_conditions(roles: Roles) -> None:
    """With one row to a day, the tide or the bait comes and goes. Each lake would have its days."""
    evidence = roles.evidence
    weeks = [one for one in roles.candidates("period") if _WEEKS & {*words(one)}]
    days = [*roles.candidates("pass"), *roles.candidates("date"), *weeks]
    if "station" in roles.given or not any(evidence[one].names_rows for one in days):
        return
    for header in roles.free():
        shape = evidence[header]
        is_open = roles.is_unknown(header) or roles.said(header).only(f"{UNKNOWN} type")
        is_key = shape.whole == 1 and roles.said(header).only("id code")
        if not (is_open and (shape.is_label or is_key) and 1 < shape.size < shape.rows):
            continue
        if evidence.changes([header])[0] >= shape.size:
            roles.set_aside([header], "it comes and goes from day to day")
            role = "species" if shape.likeness > 0 else "station"
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} comes and goes from day to day, and was not"
                f" used. If it names the {role}, give {suggestion(role, [header])}; if not,"
                f" {suggestion(UNUSED, [header])}."
            )
