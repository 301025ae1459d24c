"""Finds the columns at either end of a matrix that are unlike the rest, whatever their words."""

import re
from collections import Counter
from itertools import groupby, takewhile

from dplete.core.roles import all_headers
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.matrix_cells import LONG_RUN, is_sparse
from dplete.reading.roles.meanings import LATIN_PAIR
from dplete.reading.roles.words import words
from dplete.reading.values.names import likeness, spelling_form

_MOST, _NEARLY_ALL = 0.7, 0.9  # of the columns
_RARE = 0.8  # absent from this share of the samples
_MIDDLE = 0.4  # of the largest value
_MOST_WORDS = 4  # more spell out a taxonomy
_NEAR = 3  # columns, on each side
_MOST_LABELS = 30  # columns tried, at each end
_LEAST_COLUMNS, _LEAST_ROWS, _MANY_ROWS = 3, 5, 10
_A_CODE = re.compile("[A-Z]{2,8}")
_THE_REST = re.compile("(?i)other|unk|unid|indet|misc")


def _named(cells: list[str], across: str) -> set[str]:
    sign = 1 if across == "species" else -1
    return {one for one in cells if sign * likeness(one) > 0}


def _usual_form(headers: list[str]) -> tuple[str, int]:
    """The commonest way of writing them, and how many are written so."""
    return Counter(map(spelling_form, headers)).most_common(1)[0]


def like_the_rest(cells: list[str], named: list[str]) -> list[str]:
    """Of those not named, the codes: written in one way and at one length, as most others are."""
    forms = {one: (spelling_form(one), len(one)) for one in cells if one not in named}
    times = Counter(forms.values())
    return [
        one for one, form in forms.items() if times[form] >= max(_LEAST_COLUMNS, len(cells) / 2)
    ]


def _are_patchy(roles: Roles, cells: list[str]) -> bool:
    return sum(is_sparse(roles, one) for one in cells) >= _MOST * len(cells)


def _is_yes_or_no(roles: Roles, header: str) -> bool:
    """A rare species has only 0 and 1 too, but the 1 seldom."""
    shape = roles.evidence[header]
    return shape.numbers.tolist() == [0, 1] and shape.zeros < _RARE


def _is_spread_evenly(roles: Roles, header: str, least_rows: int) -> bool:
    """As a score or a per cent is. Counts crowd at the low end of their range."""
    shape = roles.evidence[header]
    if (
        shape.filled < 1
        or shape.numeric < 1
        or shape.size < _LEAST_COLUMNS
        or shape.rows < least_rows
    ):
        return False
    return bool(roles.evidence.values(header).mean() >= _MIDDLE * shape.numbers[-1])


def odd_ends(roles: Roles, cells: list[str], across: str) -> list[str]:
    """The first or last columns, where neither the values nor the name are like the others."""
    if len(cells) < _LEAST_COLUMNS or len(roles.sheet) < _LEAST_ROWS:
        return []
    usual, times = _usual_form(cells)
    named = _named(cells, across)
    are_named = len(named) >= _MOST * len(cells)
    are_coded = times >= _MOST * len(cells) and not are_named
    if not (are_coded or are_named or _are_patchy(roles, cells)):
        return []

    is_latin = sum(bool(LATIN_PAIR.match(one)) for one in named) >= _MOST * len(cells)
    least_rows = _LEAST_ROWS if is_latin else _MANY_ROWS  # there the name says more
    flags = {one for one in cells if _is_yes_or_no(roles, one)}

    size, alike = Counter(map(len, cells)).most_common(1)[0]
    is_uniform = are_coded and min(times, alike) >= max(len(cells) - 2, LONG_RUN)

    def is_unlike(header: str) -> bool:
        is_coded = (
            are_coded and spelling_form(header) == usual and (len(header) == size or not is_uniform)
        )
        return not (header in named or is_coded or len(words(header)) > _MOST_WORDS)

    def is_odd(header: str) -> bool:
        is_flag = header in flags and 2 * len(flags) < len(cells)
        is_scored = across == "species" and _is_spread_evenly(roles, header, least_rows)
        return is_unlike(header) and (is_flag or is_scored or not is_sparse(roles, header))

    leading = list(takewhile(is_unlike if are_named or is_uniform else is_odd, cells))
    while leading and not (is_uniform or is_odd(leading[-1])):  # all before a measure are so too
        leading.pop()
    return [*leading, *takewhile(is_odd, cells[::-1])]


def words_beside_codes(cells: list[str]) -> list[str]:
    """Where the species are codes in capitals, a word at either end is most likely no species."""
    codes = [one for one in cells if _A_CODE.fullmatch(one)]
    if len(codes) < max(_LEAST_COLUMNS, len(cells) / 2):
        return []

    def is_a_word(header: str) -> bool:
        return not header.isupper() and likeness(header) <= 0 and not _THE_REST.match(header)

    ends = [*takewhile(is_a_word, cells), *takewhile(is_a_word, cells[::-1])]
    is_alone = not any(is_a_word(one) for one in cells if one not in ends)
    return [one for one in cells if one in ends] if is_alone else []


def _stands_for(roles: Roles, header: str, label: str) -> bool:
    evidence, levels = roles.evidence, roles.evidence[label].size
    is_even = evidence[label].is_text and 1 < levels == evidence[header].size
    return is_even and _LEAST_ROWS * levels <= len(roles.sheet) and evidence.settle([label], header)


def coded_labels(roles: Roles, cells: list[str]) -> list[str]:
    """A treatment written again as 0, 1, 2, for a model or for the symbols of a plot."""
    labels = list(roles.sheet.columns)
    labels = [*labels[:_MOST_LABELS], *labels[_MOST_LABELS:][-_MOST_LABELS:]]

    def is_coded(header: str) -> bool:
        is_open = roles.evidence[header].whole == 1 and likeness(header) <= 0
        return is_open and any(_stands_for(roles, header, label) for label in labels)

    return [*takewhile(is_coded, cells), *takewhile(is_coded, cells[::-1])]


def past_the_measures(roles: Roles, cells: list[str]) -> list[str]:
    """After "pard.lugu" and "zora.spin", and then "water" and "sand", "moss" is no spider."""
    order = list(roles.sheet.columns)
    after = order[order.index(cells[0]) :] if cells else []
    body = list(takewhile(set(cells).__contains__, after))
    rest = cells[len(body) :]
    if not LONG_RUN <= len(body) > len(rest) > 0:
        return []
    usual, times = _usual_form(body)
    is_apart = times >= _NEARLY_ALL * len(body) and usual not in map(spelling_form, rest)
    return rest if is_apart and not _named(rest, "species") else []


def among_the_measures(roles: Roles, cells: list[str], sums: list[str]) -> list[str]:
    """Far from the species, and outnumbered by the measures on both sides: a code for the sky."""
    labels, counted = set(all_headers(roles.labels)), set(cells)
    order = [
        header
        for header in roles.sheet.columns
        if header not in labels and header not in sums and roles.evidence[header].numeric > 0.5
    ]
    runs = [list(run) for is_read, run in groupby(order, counted.__contains__) if is_read]
    body = max(runs, key=len, default=[])
    if len(body) < LONG_RUN:
        return []
    usual, _ = _usual_form(body)
    found = []
    for run in (one for one in runs[:_MOST_LABELS] if len(one) < LONG_RUN):
        start, end = order.index(run[0]), order.index(run[-1]) + 1
        before, after = order[max(start - _NEAR, 0) : start], order[end : end + _NEAR]
        measures = sum(header not in counted for header in [*before, *after])
        is_unlike = usual not in map(spelling_form, run) and not _named(run, "species")
        if before and after and is_unlike and measures > max(len(run), _NEAR):
            found += run
    return found if len(found) < len(body) else []


def apart_from_the_counts(roles: Roles, cells: list[str]) -> list[str]:
    """Fractions on the far side of a measure from a run of animals that are all whole."""
    evidence, counted = roles.evidence, set(cells)
    order = [one for one in roles.sheet.columns if one in counted or evidence[one].numeric > 0.5]
    runs = [list(run) for is_read, run in groupby(order, counted.__contains__) if is_read]
    body = max(runs, key=len, default=[])
    if len(body) < LONG_RUN or any(evidence[one].has_fractions for one in body):
        return []
    if len(_named(body, "species")) < 2:
        return []
    return [
        header
        for run in runs
        if 2 * sum(evidence[one].has_fractions for one in run) > len(run)
        if not _named(run, "species")
        for header in run
    ]


def foreign_ends(roles: Roles, cells: list[str], across: str) -> list[str]:
    """Those odd ends that are written as no other column is, beside a plain body of counts."""
    odd = odd_ends(roles, cells, across)
    body = [header for header in cells if header not in odd]
    if not odd or len(body) < LONG_RUN:
        return []
    forms = set(map(spelling_form, body))
    is_plain = len(_named(body, across)) >= _MOST * len(body) or _are_patchy(roles, body)
    return [header for header in odd if is_plain and spelling_form(header) not in forms]
