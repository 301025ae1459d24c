"""Recaptures that stand apart: by dates or tags in columns of their own, or by their names."""

import re
from itertools import product

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.roles.tags import tag_column
from dplete.reading.roles.words import concepts_of, squashed
from dplete.reading.values.numbers import is_missing

_MOST_COLUMNS, _MOST_TAGS = 200, 5
_SAYS_FOUND_AGAIN = re.compile("recap|recov")
_NEARLY_ALL = 0.9
_LAST_WORD = re.compile(r"(.+?)[ _.,-]*[ _(\[-]([^\W\d_]+)\.?[)\]]?")


def stack_recapture_dates(roles: Roles) -> None:
    """Gives each capture a row, as in any other list of tags."""
    free = roles.free()[:_MOST_COLUMNS]
    worded = [one for one in free if roles.said(one).has("recaptured")]
    again = [one for one in worded if roles.evidence[one].dated > 0.5]
    if not again or roles.given.keys() & {"occasion", "date", "recaptured"}:
        return
    first = [one for one in free if one not in worded and roles.evidence[one].dated > 0.9]
    first = [one for one in first if not roles.said(one).has("bookkeeping")]
    if len(first) != 1 or tag_column(roles) is None:
        return
    sheet = roles.sheet
    dates = Column.joined([sheet.columns[one] for one in (*first, *again)])
    is_capture = ~dates.where(is_missing) | (np.arange(len(dates)) < len(sheet))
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
    if roles.given.keys() & {"tag", "recaptured"}:
        return
    again = [one for one in roles.free() if _SAYS_FOUND_AGAIN.search(squashed(one))]
    tags = [one for one in roles.free() if roles.said(one).has("tag") and one not in again]
    for tag, header in product(tags[:_MOST_TAGS], again[:_MOST_TAGS]):
        if _holds_tags_found(roles, header, tag):
            columns, rows = roles.sheet.columns, np.arange(len(roles.sheet))
            rows += len(rows) * columns[tag].where(is_missing)
            roles.rewrite({tag: Column.joined([columns[tag], columns[header]]).take(rows)})
            roles.assign(tag, "tag", f"they come again under {quote(header)}")
            roles.use("recapture tags", header)
            notes.note(f"{roles.sheet.name}: {quote(header)} was read as tags, with {quote(tag)}.")
            return


def _mark_in_name(name: str) -> tuple[str, str]:
    """The species, and what its last word says of a mark."""
    if found := _LAST_WORD.fullmatch(name):
        for said in concepts_of(squashed(found[2])) & {"recaptured", "marked", "unmarked"}:
            return found[1], said
    return name, ""


def part_marks_from_species(roles: Roles) -> None:
    """ "trout (recap)" and "CRP-MARKED" are the trout and the carp that bore a mark."""
    if any(roles.candidates(role) for role in ("recaptured", "marked", "tag")):
        return
    for header in roles.candidates("species", PLAIN)[:1]:
        column = roles.sheet.columns[header]
        names, said = zip(*map(_mark_in_name, column.texts), strict=True)
        # Beside recaptures, the marked are those given a mark.
        if role := next((one for one in ("recaptured", "marked") if one in said), ""):
            flag = column.renamed(["yes" if one == role else "no" for one in said])
            roles.rewrite({header: column.renamed(names), role: flag})
            shown = [name for name, one in zip(column.texts, said, strict=True) if one == role]
            notes.note(f"{roles.sheet.name}: {quoted(shown, 3)} was read as a {role} animal.")
