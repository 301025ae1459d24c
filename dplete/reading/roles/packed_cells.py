"""Cells that hold more than a number: the lengths of several fish, or a span of sizes."""

import re

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.counts import count_like
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.proposals import FAINT, LIKELY, plain_role
from dplete.reading.values.numbers import is_missing
from dplete.stats.numerics.arrays import Ints, positions_within

_ONLY_FIGURES = re.compile(r"[0-9.,/;+ ()±]+(?:NA\)?)?")
_SEVERAL_FIGURES = re.compile(r"[0-9.,]*[/;+ (±][0-9.,/;+ ()±]*")
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_LIST = re.compile(rf"{_NUMBER}(?:(?:[,;]? +|;){_NUMBER})+[,;]?|[0-9.]+(?:[,/][0-9.]+){{2,}}")
_NO_BLANKS = re.compile(r",[0-9.]+,[0-9]|/[0-9.]+/[0-9]")
_SPAN = re.compile(rf"(?:{_NUMBER} ?[-\u2013] ?|[<>≤≥]=? ?){_NUMBER}(?: ?[cm]m)?|{_NUMBER}\+")
_RANGE = re.compile(
    r"([0-9]{1,6})(?:[.,][0-9]+)? ?[-\u2013] ?([0-9]{1,6})(?:[.,][0-9]+)?(?: ?[cm]m)?"
)
_WITH_A_YEAR = re.compile("/[0-9]{4}|[0-9]{4}/")  # a spreadsheet made a date of it
_NO_SLIP, _NEARLY_ALL = 0.25, 0.9  # of the cells


def _pieces(column: Column) -> tuple[Ints, Column]:
    """How many numbers each row lists, and all of them in turn."""
    are_packed = any(map(_NO_BLANKS.search, column.texts))  # else a comma may be decimal
    separator = re.compile("[,;/ ]+" if are_packed else "[,;]? +|;")
    lists = [
        separator.split(text.rstrip(",;")) if are_packed or _LIST.fullmatch(text) else [text]
        for text in column.texts
    ]
    sizes = np.array([len(pieces) for pieces in lists])
    of_row, starts = sizes[column.codes], (sizes.cumsum() - sizes)[column.codes]
    pieces = Column.of([piece for pieces in lists for piece in pieces])
    return of_row, pieces.take(np.repeat(starts, of_row) + positions_within(of_row))


def _give_each_length_a_row(roles: Roles, header: str) -> None:
    """Not beside a count, or a weight for the lot, which every row would then repeat."""
    if roles.candidates("count", FAINT) or count_like(roles):
        return
    measures = [header, *(one for one in roles.free() if roles.strength(one, "weight") >= LIKELY)]
    lists = {one: _pieces(roles.sheet.columns[one]) for one in measures}
    sizes = lists[header][0]
    if all(np.array_equal(own, sizes) for own, _ in lists.values()):
        roles.sheet = roles.sheet.take(np.repeat(np.arange(len(sizes)), sizes))
        roles.rewrite({one: pieces for one, (_, pieces) in lists.items()})
        if (blank := roles.sheet.columns[header].where(is_missing)).any():  # an empty list
            count = f"{header} listed"
            roles.rewrite({count: Column.of_numbers(1 - blank)})
            roles.assign(count, "count", "an empty list holds no animal")
        notes.note(f"{roles.sheet.name}: each number in {quote(header)} was read as one animal.")


def _holds_ranges(roles: Roles, header: str) -> bool:
    """From the smallest of each catch to its largest. Classes come again, and do not overlap."""
    shape = roles.evidence[header]
    spans = [found.groups() for text in shape.texts if (found := _RANGE.fullmatch(text))]
    if len(spans) < 2 or 2 * shape.size <= shape.filled * shape.rows:
        return False
    low, high = np.array(sorted((int(low), int(high)) for low, high in spans)).T
    is_all = shape.share(_RANGE.fullmatch) + shape.numeric > _NEARLY_ALL
    return bool(is_all and np.mean(low[1:] < high[:-1]) > 0.5 and roles.candidates("count", FAINT))


def unpack_lengths(roles: Roles) -> None:
    for header in [one for one in roles.headed_as("length") if roles.evidence[one].numeric < 1][:1]:
        shape = roles.evidence[header]
        if shape.share(_LIST.fullmatch) >= _NO_SLIP and not shape.share(_WITH_A_YEAR.search):
            _give_each_length_a_row(roles, header)
        elif roles.given.keys() & {"length", "group"}:
            continue
        elif _holds_ranges(roles, header):
            roles.set_aside([header], "it gives the smallest and the largest of each catch")
        elif shape.share(_SPAN.fullmatch) == 1:
            roles.recast(header, "group", "they are classes of size")


def refuse_figures_in_text(roles: Roles) -> None:
    """Beside a list of species, "3/1" or "5.2 (0.7)" would pass for labels of single animals."""
    evidence, first = roles.evidence, next(iter(roles.sheet.columns))
    if roles.is_guided or any(roles.candidates(role) for role in ("count", "length", "weight")):
        return
    unknown = [one for one in roles.free() if one != first and not plain_role(one)]
    found = [
        header
        for header in unknown
        if evidence[header].is_text and evidence[header].share(_ONLY_FIGURES.fullmatch) > 0.7
        if not (evidence[header].dated or evidence[header].timed)
    ]
    cells = [
        text
        for one in found[:1]
        for text in evidence[one].texts
        if _SEVERAL_FIGURES.fullmatch(text)
    ]
    if cells and len(found) >= max(3, len(roles.sheet.columns) / 2):
        raise roles.sheet.unclear(
            f"{quoted(found, 3)} hold several figures to a cell, such as {quoted(cells, 3)}.",
            "Give each count a cell of its own.",
        )
