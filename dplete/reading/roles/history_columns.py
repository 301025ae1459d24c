"""The columns of capture histories: one for each occasion, or one of strings such as 0110."""

import re
from collections import Counter

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.roles.decision import Roles, as_runs, suggestion
from dplete.reading.roles.evidence import Shape
from dplete.reading.roles.meanings import is_total
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import LIKELY, plain_role
from dplete.reading.roles.ticks import is_ticked, ticked_columns, ticks_to_ones
from dplete.reading.roles.words import words
from dplete.reading.values.calendar_names import with_times_as
from dplete.stats.numerics.arrays import Floats

A_HISTORY = re.compile("[01]{2,}")
_WHEN = "\0"
_LAST_LETTER = re.compile(r"(?<![A-Za-z])[A-Za-z]$")
_FEW_VALUES = 5
_NEARLY_ALL = 0.9
_BESIDE_HISTORIES = ("station", "species", "group", "removed", "length", "weight")


def pattern_of(header: str) -> str:
    """What `day 1` and `Day_12`, or `May` and `June`, have in common."""
    return re.sub(r"[\s._/-]", "", re.sub("[0-9]+", _WHEN, with_times_as(_WHEN, header)))


def names_an_occasion(header: str) -> bool:
    return bool(pass_header(header)) or _WHEN in pattern_of(header)


def _family(header: str) -> str:
    """As `pattern_of`, but `first` is like `second` too, and `a` like `b`."""
    if _WHEN in (pattern := pattern_of(header)):
        return pattern
    numbered = pass_header(header)
    return f"{numbered.family}{_WHEN}" if numbered else _LAST_LETTER.sub(_WHEN, header)


def _is_mostly_binary(shape: Shape) -> bool:
    return shape.zeros + shape.ones > 0.5


def _is_a_sum(roles: Roles, header: str) -> bool:
    """A "sum" of only 0 and 1 is a summer."""
    is_above_one = bool((roles.evidence[header].numbers > 1).any())
    return is_total(header) or (roles.said(header).has("total") and is_above_one)


def _tells_the_first_capture(roles: Roles, header: str) -> bool:
    """A "first" of 1, 2 or 3 is headed like an occasion, and is often 1."""
    shape = roles.evidence[header]
    return "first" in words(header) and not shape.zeros and bool((shape.numbers > 1).any())


def has_occasions_given(roles: Roles) -> bool:
    """Several columns under --column occasion= are a history; one alone names each row's run."""
    return len(roles.given.get("occasion", ())) > 1


def occasion_columns(roles: Roles) -> list[str]:
    """Those of a capture history, one 0 or 1 for each occasion.

    A column headed like an occasion is one whatever it holds, so that its bad cells are reported.
    """
    if has_occasions_given(roles):
        return roles.given["occasion"]
    evidence = roles.evidence
    free = [
        name
        for name in roles.free()
        if name
        and not plain_role(name)
        and not (_is_a_sum(roles, name) or _tells_the_first_capture(roles, name))
        and not roles.said(name).has("trait")
    ]
    binary = [name for name in free if _is_mostly_binary(evidence[name])]
    patterns = {pattern_of(name) for name in binary if names_an_occasion(name)}
    named = [name for name in free if pattern_of(name) in patterns]
    if len(named) < 2:
        found = [
            name
            for name in free
            if evidence[name].is_blank
            or (evidence[name].numeric == 1 and set(evidence[name].numbers) <= {0, 1})
            if not roles.said(name).has("id")
        ]
        return found if any(evidence[name].filled for name in found) else []
    if roles.said(named[0]).has("recaptured"):
        return [*_marking_before(roles, named[0]), *_in_order(named)]
    return _in_order(named)


def _marking_before(roles: Roles, recapture: str) -> list[str]:
    headers = roles.free()
    before = headers[: headers.index(recapture)][-1:]
    return [
        one
        for one in before
        if {"mark", "marked", "marking", "capture", "tagged", "tagging"} & {*words(one)}
        if roles.evidence[one].numeric == 1 and set(roles.evidence[one].numbers) <= {0, 1}
    ]


def _in_order(named: list[str]) -> list[str]:
    numbers = [pass_header(name) for name in named]
    if all(numbers) and len({number.family for number in numbers if number}) == 1:
        in_order = sorted(zip((number.number for number in numbers if number), named, strict=True))
        return [name for _, name in in_order] if len(dict(in_order)) == len(named) else named
    return named


def times_caught(roles: Roles, occasions: list[str]) -> Floats:
    return sum((roles.evidence.values(one) == 1 for one in occasions), np.zeros(len(roles.sheet)))


def put_ones_for_ticks(roles: Roles) -> None:
    ticked = [one for one in ticked_columns(roles) if names_an_occasion(one)]
    ticks_to_ones(roles, ticked if len(ticked) > 1 else [])


def holds_whole_histories(roles: Roles) -> bool:
    """Headed as occasions, with a capture on nearly every row and several on some."""
    headers = [one for one in occasion_columns(roles) if names_an_occasion(one)]
    times = times_caught(roles, headers)
    return bool(np.mean(times > 0) > _NEARLY_ALL and times.max() > 1)


def says_whether_caught(roles: Roles, header: str) -> bool:
    """A "capture" of 0 and 1 is no number of animals."""
    return roles.said(header).has("captured") and set(roles.evidence[header].numbers) == {0, 1}


def _may_hold_captures(roles: Roles, header: str) -> bool:
    shape = roles.evidence[header]
    is_explained = any(roles.strength(header, role) >= LIKELY for role in _BESIDE_HISTORIES)
    is_explained |= bool(plain_role(header)) and shape.is_numbering and shape.size > 1  # surveys
    if (
        not header
        or is_explained
        or _is_a_sum(roles, header)
        or roles.said(header).has("trait stage")
    ):
        return False
    if roles.strength(header, "count") >= LIKELY:
        return says_whether_caught(roles, header)
    has_few_values = shape.zeros > 0 and shape.size <= _FEW_VALUES
    return has_few_values or _is_mostly_binary(shape) or is_ticked(roles, header)


def _neighbours(roles: Roles, occasions: list[str]) -> list[str]:
    """The other columns, among or beside the occasions, that hold much what they do."""
    headers = list(roles.sheet.columns)
    places = [headers.index(one) for one in occasions]
    near = set(headers[max(min(places) - 1, 0) : max(places) + 2])
    return [one for one in roles.free() if one in near and _may_hold_captures(roles, one)]


def warn_of_doubtful_occasions(roles: Roles) -> None:
    """Of a column that may be an occasion and is unused, and of one that is used and may not be."""
    occasions, sheet = roles.used["occasions"], roles.sheet
    if "occasion" in roles.given:
        return

    def naming(headers: list[str]) -> str:
        standing = [one for one in sheet.columns if one in headers]
        in_time = (one for one in occasions if one in headers)  # y10 may stand before y2
        ordered = [next(in_time) if one in occasions else one for one in standing]
        return suggestion("occasion", as_runs(sheet, headers) if ordered == standing else ordered)

    if unused := _neighbours(roles, occasions):
        notes.warn(
            f"{sheet.name}: the occasions leave out {quoted(unused)}, which may hold captures too."
            f" If so, give {naming([*occasions, *unused])}; if not, {naming(occasions)}."
        )
    sizes = Counter(map(_family, occasions))
    marking = 1 if roles.said(occasions[1]).has("recaptured") else 0
    odd = [one for one in occasions[marking:] if sizes[_family(one)] == 1]
    if 0 < len(odd) < len(occasions) / 2:
        notes.warn(
            f"{sheet.name}: the occasions were taken to include {quoted(odd)}, headed unlike the"
            f" rest. If so, give {naming(occasions)}; if not,"
            f" {naming([one for one in occasions if one not in odd])}."
        )
    elif nameless := [one for one in odd if not names_an_occasion(one)]:
        notes.warn(
            f"{sheet.name}: the occasions were taken to include {quoted(nameless)}, by their values"
            f" alone. If so, give {naming(occasions)}; if not, list only those that are."
        )


def history_strings(roles: Roles) -> list[str]:
    return roles.candidates("history") or [
        name
        for name in roles.free()
        if roles.evidence[name].filled == 1
        and not plain_role(name)
        and len(roles.sheet) > 1
        and roles.evidence[name].share(A_HISTORY.fullmatch) == 1
    ]
