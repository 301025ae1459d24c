"""Tells one study from the next in a list of captures: by its place, or as the runs start again."""

import datetime

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.limits import MAX_PASSES
from dplete.core.options.filters import only_rows
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.layouts.mark_counts import ONE_SEASON
from dplete.reading.roles.decision import MOST_LABELS, Roles, suggestion
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.runs import numbers_occasions, says_recaptured
from dplete.reading.roles.species import CLEAR_LIKENESS
from dplete.reading.roles.words import words
from dplete.reading.values.dates import without_time
from dplete.stats.numerics.arrays import Floats, count_distinct, distinct_rows

_STILL_WATERS = frozenset(("lake", "pond", "reservoir", "loch"))
_MOST_STRAYS = 0.1  # of the animals caught more than once
_WEEK = 7  # days
_NO_SLIP = 0.1  # of the rows
_GROUP_THEM = 'Add a column "occasion" that groups the dates.'
_SELDOM_SHARED = 1.25  # labels to an occasion


def part_studies(roles: Roles, order: Floats, days: Floats) -> bool:
    """Dates the studies of a site by their first day, if the runs start again in a later season."""
    sheet, date = roles.sheet, roles.labels["date"][0]
    place = roles.evidence.groups(one for one in roles.labels["station"] if one != date)[1]
    first, day = distinct_rows([place, np.nan_to_num(days)])
    opens = pd.Series(order).groupby(day).min().to_numpy() == np.nanmin(order)
    is_new_place = np.diff(place[first], prepend=-1) != 0
    again = ~is_new_place & opens & (np.diff(days[first], prepend=np.nan) > ONE_SEASON)
    start = first[np.maximum.accumulate(np.where(is_new_place | again, np.arange(len(first)), 0))]
    if again.any():
        sheet.columns[date] = without_time(sheet.columns[date]).take(start[day])
    return bool(again.any())


def starts_anew(roles: Roles, header: str, order: Floats) -> bool:
    """Whether this is a time, such as a year or a session, with which the runs start again."""
    labels = roles.labels
    is_a_time = header in (*labels["period"], *labels["date"])
    if not is_a_time or roles.evidence[labels["occasion"][0]].dated > 0.5:
        return False
    first, study = roles.evidence.groups([header])
    opening = np.count_nonzero(np.bincount(study, order == order.min()))
    # Few may open with a catch. Sessions that share more occasions than slips would are enough.
    least = 1 + _NO_SLIP if "session" in words(header) else 2
    overlap = count_distinct(study, order) >= least * count_distinct(order)
    return bool((overlap or opening >= max(len(first) / 2, 2)) and order.max() > order.min())


def note_studies(roles: Roles, header: str) -> None:
    notes.note(
        f"{roles.sheet.name}: the occasions start again under {quote(header)}, and each run of them"
        " is a study. To follow the animals from one to the next, give --method jolly-seber"
        f" {suggestion('occasion', [header])}."
    )


def warn_of_overlapping_runs(roles: Roles, run: str, order: Floats, days: Floats) -> None:
    """Runs that start again within a season, with no column to say so, would be taken for one."""
    station = roles.evidence.groups([*roles.labels["by"], *roles.labels["station"]])[1]
    first, occasion = distinct_rows([station, order])
    begins = pd.Series(days).groupby(occasion).quantile(0.25)
    next_begins = begins.groupby(station[first]).shift(-1).to_numpy()[occasion]
    if (is_late := days > next_begins + _WEEK).mean() >= _NO_SLIP:
        notes.warn(
            f"{roles.sheet.place(is_late)}: dated well after the next {quote(run)}. If the runs"
            ' start again, add a column "session"; or go by the days, with'
            f" {suggestion('occasion', roles.labels['date'][:1])}."
        )


def warn_of_finer_occasions(roles: Roles, run: str, tag: str) -> None:
    """Tags that come again within a trip, once on each of its days, count only once."""
    evidence, keys = roles.evidence, [*roles.labels["station"], run, tag]
    if "occasion" in roles.given or evidence[run].dated:
        return
    for header in roles.sheet.columns:
        is_a_day = header in roles.labels["date"] and "session" in words(run)
        is_a_day = is_a_day and evidence.settle([*roles.labels["station"], header], run)
        if header in keys or not (is_a_day or numbers_occasions(roles, header)):
            continue
        is_often = evidence.repeats(keys) > _NO_SLIP * len(roles.sheet)
        if is_often and evidence.ends_repeats(keys, [header]):
            apart = ("station", keys[:-1]) if is_a_day else ("period", [run])
            notes.warn(
                f"{roles.sheet.name}: tags come again within one {quote(run)}, and counted once."
                f" To make each a study, give {suggestion('occasion', [header])}"
                f" {suggestion(*apart)}; if not, {suggestion('occasion', [run])}."
            )
            return


def too_many_occasions(name: str, remedy: str = _GROUP_THEM) -> DataError:
    cause = f"a station has over {MAX_PASSES} occasions, which is the limit."
    return DataError(cause, remedy, file=name)


def _way_to_fewer_occasions(roles: Roles, order: Floats) -> str:
    """The finest of the years, sessions or periods that there are few enough of; or the latest."""
    sizes = {
        header: size
        for header in roles.sheet.columns
        if roles.said(header).has("year period occasion") and plain_role(header)
        if 1 < (size := roles.evidence[header].size) <= MAX_PASSES
    }
    if sizes:
        coarser = max(sizes, key=sizes.__getitem__)
        return f"To take each {quote(coarser)} for one, give {suggestion('occasion', [coarser])}."
    run = roles.labels["occasion"][0]
    if roles.evidence[run].dated < 1:
        return _GROUP_THEM
    since = datetime.date.fromordinal(int(order.max()) - ONE_SEASON).isoformat()
    return f"{_GROUP_THEM} Or take one season, as in {only_rows(run, [since], '>=')}."


def refuse_too_many_occasions(roles: Roles, order: Floats) -> None:
    if len(np.unique(order)) <= MAX_PASSES:
        return
    station = roles.evidence.groups([*roles.labels["by"], *roles.labels["station"]])[1]
    if np.bincount(station[distinct_rows([station, order])[0]]).max() > MAX_PASSES:
        roles.sheet.check()  # a bad cell would stop the next try too
        raise too_many_occasions(roles.sheet.name, _way_to_fewer_occasions(roles, order))


def warn_of_stations_in_a_lake(roles: Roles) -> None:
    """With no tags to show it, the fish may still cross from one to another."""
    station, site = roles.labels["station"], roles.labels["site"]
    lakes = [one for one in site if not _STILL_WATERS.isdisjoint(words(one))]
    lakes = lakes or [one for one in site if "transect" not in words(one)]
    parts = [
        header
        for header in station
        if header in site or "transect" in words(header)
        if lakes and not roles.evidence.settle(lakes, header)
    ]
    if parts and "station" not in roles.given:
        notes.warn(
            f"{roles.sheet.name}: each {quote(parts[0])} of a {quote(lakes[0])} was estimated"
            f" apart. If the fish move between them, give {suggestion(UNUSED, parts)}."
        )


def is_crossed(roles: Roles, tag: str, header: str) -> bool:
    """Whether many of the tags that come again do so under another label.

    Where the file says which fish were recaptures, a tag on two new ones was only used again.
    """
    columns = roles.sheet.columns
    tagged = ~columns[tag].equals("")
    animal = columns[tag].codes[tagged]
    first, place = distinct_rows([animal, columns[header].as_label().codes[tagged]])
    again, has_moved = np.bincount(animal) > 1, np.bincount(animal[first]) > 1
    if not (flags := roles.used.get("recaptured")):
        return bool(has_moved.sum() > _MOST_STRAYS * again.sum())
    is_new = ~says_recaptured(roles, flags[0])[tagged]
    recaptured = again & (np.bincount(animal, ~is_new) > 0)
    strayed = has_moved & (np.bincount(animal[first], np.bincount(place, is_new) == 0) > 0)
    slips = 1 if has_moved.sum() > 1 else 0  # of tags used again, one may be unrecorded at first
    return bool(strayed.sum() > max(_MOST_STRAYS * recaptured.sum(), slips))


def _keeps_its_own_days(roles: Roles, header: str, order: Floats) -> bool:
    """Two projects seldom share a day, as the observers of one project do."""
    group = roles.evidence.groups([header])[1]
    return count_distinct(group, order) < _SELDOM_SHARED * count_distinct(order)


def _bounds_populations(roles: Roles, header: str, tag: str | None, order: Floats) -> bool:
    """Its rows stand together, each value has several occasions, and the tags keep to one."""
    evidence, labels, shape = roles.evidence, roles.labels, roles.evidence[header]
    is_open = roles.is_unknown(header) or (
        tag is not None
        and roles.said(header).only("person id code name")
        and _keeps_its_own_days(roles, header, order)
    )
    if not (is_open and shape.is_label and shape.likeness < CLEAR_LIKENESS):
        return False
    if evidence.settle([*labels["station"], *labels["species"], *labels["group"]], header):
        return False
    group = evidence.groups([*labels["station"], header])[1]
    if np.mean(np.bincount(group[distinct_rows([group, order])[0]]) > 1) <= 0.5:
        return False
    if tag is None:  # a label that holds for whole occasions may be the weather
        return evidence.clumps(header, [*labels["station"], *labels["occasion"]])
    return evidence.clumps(header, labels["station"]) and not is_crossed(roles, tag, header)


def add_unknown_places(roles: Roles, tag: str | None, order: Floats) -> None:
    """The marks of one lake are not at large in the next, whatever its column is called."""
    for header in roles.free()[:MOST_LABELS] if "station" not in roles.given else ():
        if _bounds_populations(roles, header, tag, order):
            station = roles.labels["station"]
            confirming = (
                f"{suggestion('station', [*station, header])}; or, to pool them, give"
                f" {suggestion(UNUSED, [header])}."
            )
            station.append(roles.guessed(header, "place", "the marks keep to each", confirming))
            roles.reserve([header])
            return
