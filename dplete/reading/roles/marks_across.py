"""Counts of marks that run across a table: by occasion, by kind of animal, or in headed rows."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.evidence import Shape
from dplete.reading.roles.families import Family, find_families
from dplete.reading.roles.history_columns import names_an_occasion
from dplete.reading.roles.mark_count_columns import COUNT_ROLES, MCR
from dplete.reading.roles.meanings import REPEATED, is_total
from dplete.reading.roles.proposals import LIKELY, PLAIN, proposals
from dplete.reading.roles.words import concepts_of, words
from dplete.reading.values.names import mean_likeness

_MOST_MEASURES = 10  # rows
_LETTERS = {**MCR, "u": "unmarked"}
_TIMES = frozenset(("day", "occasion", "sample", "pass"))


def _counted_by(name: str) -> str:
    """The count that a word or a letter names; empty if it names none."""
    found = proposals(name)
    role = next((one for one in COUNT_ROLES if found.get(one, 0) >= PLAIN), "")
    role = role or ("unmarked" if found.get("unmarked", 0) >= LIKELY else "")
    return _LETTERS.get(name.lower()) or role or ("caught" * (found.get("count", 0) >= PLAIN))


def _headings_of_rows(roles: Roles) -> list[str]:
    """The first column's cells, if each names a count."""
    sheet = roles.sheet
    first, *others = sheet.columns.values()
    if len(sheet) > _MOST_MEASURES or not others:
        return []
    names = [first[row] for row in range(len(sheet))]
    counted = set(map(_counted_by, names))
    is_whole = "recaptured" in counted and len(counted - {""}) == len(names) > 1
    return names if is_whole else []


def _turn_rows_into_columns(roles: Roles, names: list[str]) -> None:
    sheet, others = roles.sheet, list(roles.sheet.columns)[1:]
    cells = Column.joined([sheet.columns[one] for one in others])
    columns = {
        name: cells.take(np.arange(row, len(cells), len(names))) for row, name in enumerate(names)
    }
    first = dict(zip(map(_counted_by, names), roles.evidence.values(others[0]), strict=True))
    are_times = all(map(names_an_occasion, others)) and not first["recaptured"] > 0
    if len(others) > 1:
        columns = {"occasion" if are_times else "station": Column.of(others), **columns}
    roles.sheet = replace(sheet.take(np.zeros(len(others), np.int64)), columns=columns)
    roles.columns = dict(columns)
    notes.note(f"{sheet.name}: the rows {quoted(names)} were read as columns.")


def _counts_by_occasion(roles: Roles) -> dict[str, Family]:
    """The numbered columns of each count. Unlike censuses side by side, the first has no marks."""
    found: dict[str, Family] = {}
    for (name, prefix), family in find_families(roles).items():
        said = " ".join(one for one in words(name) if _TIMES.isdisjoint(concepts_of(one)))
        role = _counted_by(said or prefix)
        if role and all(len(same) == 1 for same in family.values()):
            found[role] = {**found.get(role, {}), **family}
    again, caught = found.get("recaptured", {}), found.get("caught") or found.get("unmarked", {})
    numbers = list(range(1, len(caught) + 1))
    if len(numbers) < 2 or sorted(caught) != numbers or sorted({1, *again}) != numbers:
        return {}
    return {} if 1 in again and (roles.evidence.values(again[1][0]) > 0).any() else found


def _stack_occasions(roles: Roles, runs: dict[str, Family]) -> None:
    headers = [same[0] for family in runs.values() for same in family.values()]
    if len(roles.sheet) > 1 and len(headers) == len(roles.sheet.columns):
        roles.assign(roles.number_the_rows(), "station", "each row is a study")
    for header in roles.candidates("date"):
        roles.recast(header, "period", "each is of a whole study")
    sheet, numbers = roles.sheet, range(1, max(runs["recaptured"]) + 1)
    blank = Column.filled("", len(sheet))
    counts = {
        role: Column.joined([sheet.columns[its[at][0]] if at in its else blank for at in numbers])
        for role, its in runs.items()
    }
    occasion = np.repeat(numbers, len(sheet))
    is_made = np.any([~cells.equals("") for cells in counts.values()], axis=0)
    counts["recaptured"] = counts["recaptured"].put(occasion == 1, "0")
    stacked = sheet.repeated(len(numbers), without=headers)
    stacked.columns |= {"occasion": Column.of_numbers(occasion)} | counts
    roles.sheet = stacked.take(is_made)
    roles.used["counts"] = [one for one in sheet.columns if one in headers]


def _count_and_kind(header: str) -> tuple[str, str]:
    """The count that one of its words names, and the other words: "marked" and "males"."""
    pieces = re.findall(r"[^\W\d_]+|[0-9]+\+*", REPEATED.sub("", header)[:100])
    counts = [one for one in pieces if _counted_by(one)]
    if len(counts) != 1:
        return "", ""
    return _counted_by(counts[0]), " ".join(one for one in pieces if one != counts[0])


def _studies_side_by_side(roles: Roles) -> dict[str, dict[str, str]]:
    """The columns of each kind of animal, where the same counts stand for several."""
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for header in roles.free():
        role, kind = _count_and_kind(header)
        if role and not roles.evidence[header].is_text and not roles.said(header).aside:
            times = 1
            while role in found[name := kind if times == 1 else f"{kind} {times}".strip()]:
                times += 1
            found[name][role] = header
    whole = {
        kind: its
        for kind, its in found.items()
        if "recaptured" in its and its.keys() & {"caught", "unmarked"} and not is_total(kind)
    }
    is_alike = len({frozenset(its) for its in whole.values()}) == 1
    return whole if len(whole) > 1 and is_alike else {}


def _stack_studies(roles: Roles, studies: dict[str, dict[str, str]]) -> None:
    sheet, kinds = roles.sheet, [kind or "unnamed" for kind in studies]
    headers = [one for one in sheet.columns if any(one in its.values() for its in studies.values())]
    role = "species" if mean_likeness(kinds) > 0.5 and not roles.candidates("species") else "group"
    label = "year" if Shape(Column.of(kinds * 2)).holds_years else role
    role = "period" if label == "year" else role
    label = label if sheet.look_up(label) is None else f"{label} of the counts"
    stacked = sheet.repeated(len(kinds), without=headers)
    stacked.columns[label] = Column.of(kinds).take(np.repeat(np.arange(len(kinds)), len(sheet)))
    counts = {
        count: Column.joined([sheet.columns[its[count]] for its in studies.values()])
        for count in next(iter(studies.values()))
    }
    stacked.columns |= counts
    roles.sheet = stacked.take(np.any([~cells.equals("") for cells in counts.values()], axis=0))
    roles.recast(label, role, "they head the counts")
    roles.used["counts"] = headers
    notes.note(f"{sheet.name}: the counts of {quoted(kinds, 4)} were read as studies apart.")


def has_counts_across(roles: Roles) -> bool:
    return bool(_headings_of_rows(roles) or _counts_by_occasion(roles))


def put_counts_in_rows(roles: Roles) -> None:
    """Gives each occasion or census a row, as the other layouts have."""
    if roles.given.keys() & {"occasion", "tag", "history", *COUNT_ROLES}:
        return
    if names := _headings_of_rows(roles):
        _turn_rows_into_columns(roles, names)
    elif runs := _counts_by_occasion(roles):
        _stack_occasions(roles, runs)
    elif studies := _studies_side_by_side(roles):
        _stack_studies(roles, studies)
