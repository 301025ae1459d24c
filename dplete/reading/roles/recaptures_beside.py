"""Recaptures that have columns of their own, for their dates or for their tags."""

import re
from itertools import product

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.history_columns import names_an_occasion
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.tags import tag_column
from dplete.reading.roles.twin_tags import one_name_each
from dplete.reading.roles.words import squashed
from dplete.reading.values.numbers import is_missing

_MOST_COLUMNS, _MOST_TAGS = 200, 5
_SAYS_FOUND_AGAIN = re.compile("recap|recov")
_NEARLY_ALL = 0.9
_LEAST_TAG = 100  # smaller numbers are more often counts


def stack_recapture_dates(roles: Roles) -> None:
    """Gives each capture a row, as in any other list of tags."""
    if roles.given.keys() & {"occasion", "date", "recaptured"}:
        return
    free = roles.free()[:_MOST_COLUMNS]
    worded = [one for one in free if roles.said(one).has("recaptured")]
    again = [one for one in worded if roles.evidence[one].dated > 0.5]
    if not again and sum(pass_header(one) is not None for one in free) < 2:
        return
    first = [one for one in free if one not in worded and roles.evidence[one].dated > 0.9]
    first = [one for one in first if not roles.said(one).has("bookkeeping")]
    if not again and all(map(pass_header, first)):  # date1, date2
        first, again, worded = first[:1], first[1:], first[1:]
    if not again or len(first) != 1 or tag_column(roles) is None:
        return
    sheet = roles.sheet
    dates = Column.joined([sheet.columns[one] for one in (*first, *again)])
    is_capture = ~dates.where(is_missing)
    has_no_date = ~is_capture.reshape(-1, len(sheet)).any(axis=0)
    is_capture[: len(sheet)] |= has_no_date | (pass_header(first[0]) is None)
    roles.sheet = sheet.take(np.flatnonzero(is_capture) % len(sheet))
    roles.rewrite({first[0]: dates.take(is_capture)})
    roles.recast(first[0], "date", "they are the dates of the captures")
    roles.reserve(worded)
    roles.use("recapture dates", *again)
    notes.note(
        f"{sheet.name}: each date in {quoted(again, 3)} is a capture, as are those in"
        f" {quote(first[0])}."
    )


def _holds_tags_found(roles: Roles, header: str, tag: str) -> bool:
    """Tags that were given, and no new one beside them. Some may be of an earlier study."""
    if roles.evidence[header].is_yes_no or roles.evidence[header].size < 3:
        return False
    given, found = (roles.sheet.columns[one] for one in (tag, header))
    has_no_tag = given.where(is_missing)
    if set(given.take(~has_no_tag).texts).isdisjoint(found.texts):
        return False
    return bool(has_no_tag[~found.where(is_missing)].mean() >= _NEARLY_ALL)


def join_recapture_tags(roles: Roles) -> None:
    """A new tag goes in one column, and one found on a fish in another."""
    if "recaptured" in roles.given:
        return
    again = [one for one in roles.free() if _SAYS_FOUND_AGAIN.search(squashed(one))]
    tags = [one for one in roles.free() if roles.said(one).has("tag") and one not in again]
    tags = roles.given["tag"][:1] if "tag" in roles.given else tags
    for tag, header in product(tags[:_MOST_TAGS], again[:_MOST_TAGS]):
        is_found = _holds_tags_found(roles, header, tag)
        if is_found and (names := one_name_each(roles, [tag, header], one_series=True)):
            roles.rewrite({tag: names})
            roles.assign(tag, "tag", f"they come again under {quote(header)}")
            roles.use("recapture tags", header)
            notes.note(f"{roles.sheet.name}: {quote(header)} was read as tags, with {quote(tag)}.")
            return


def _lists_tags(roles: Roles, header: str) -> bool:
    shape, cells = roles.evidence[header], roles.sheet.columns[header]
    listed = cells.take(~cells.where(is_missing))
    is_named = shape.is_text or bool((shape.numbers >= _LEAST_TAG).all() and shape.whole == 1)
    is_packed = not cells.take(np.arange(len(listed))).where(is_missing).any()
    return is_named and is_packed and not shape.dated and len(listed.texts) == len(listed) > 1


def stack_tags_of_occasions(roles: Roles) -> None:
    """A column for each day lists the tags caught on it."""
    sheet, headers = roles.sheet, list(roles.sheet.columns)
    if roles.is_guided or not 1 < len(headers) <= _MOST_COLUMNS:
        return
    if not all(names_an_occasion(one) and _lists_tags(roles, one) for one in headers):
        return
    tags = Column.joined(list(sheet.columns.values()))
    is_capture = ~tags.where(is_missing)
    if len(tags.take(is_capture).texts) == is_capture.sum():
        return
    stacked = sheet.repeated(len(headers), without=headers)
    occasions = np.repeat(np.arange(len(headers)) + 1, len(sheet))
    stacked.columns |= {"occasion": Column.of_numbers(occasions), "tag": tags}
    roles.sheet = stacked.take(is_capture)
    roles.used["occasions"] = headers
    notes.warn(
        f"{sheet.name}: {quoted(headers, 3)} were read as the tags caught on each occasion."
        ' To be sure, give each capture a row, under "occasion" and "tag".'
    )
