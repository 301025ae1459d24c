"""Finds, among sheets that are read together, those that hold the animals of another again."""

import re
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.measure_names import says_another_measure, says_count
from dplete.reading.roles.words import words
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import cell_numbers, is_numeric
from dplete.stats.numerics.arrays import Ints, distinct_rows

_FEWEST_COLUMNS, _FEWEST_ROWS = 4, 10  # with fewer, rows may agree by chance
_MOSTLY, _ROUNDING = 0.8, 0.02
_MOST_COMPARED, _FEWEST_ZEROS = 8, 10  # sheets, cells
_WORKED_OUT = re.compile(
    "densit(?:y|ies)|per|percent(?:ages?)?|pct|relative|proportions?|presence|cpue|log[0-9]*|sqrt"
    "|biomass|weights?|transformed|standardi[sz]ed|summary|totals?|means?|averages?"
    "|old|copy|backup"
)
_OF_ANY_TABLE = re.compile(
    "data|sheet|table|raw|of|by|site|species|counts?|catch|abundances?|absence|m2?|ha|[0-9]+"
)


def _is_called_worked_out(sheet: Sheet) -> bool:
    """By every word of its name, so that "Old Mill" and "Log Creek" are not."""
    telling = [one for one in words(sheet.tab) if not _OF_ANY_TABLE.fullmatch(one)]
    return bool(telling) and all(map(_WORKED_OUT.fullmatch, telling))


def _is_worked_from(later: Sheet, earlier: Sheet) -> bool:
    """The same labels row for row; and the same zeros, one ratio, or fractions for counts."""
    if len(later) != len(earlier) or later.columns.keys() != earlier.columns.keys():
        return False
    pairs = [(cells, later.columns[name]) for name, cells in earlier.columns.items()]
    numbers = [pair for pair in pairs if is_numeric(pair[0]) and is_numeric(pair[1])]
    if not numbers or not all(one.is_same_as(other) for one, other in pairs if not is_numeric(one)):
        return False
    first, second = np.nan_to_num(
        [[cell_numbers(one) for one in pair] for pair in numbers]
    ).swapaxes(0, 1)
    differ = (first != second).any(axis=1)
    first, second = first[differ], second[differ]
    if not np.array_equal(first == 0, second == 0):
        return False
    is_patchy = min(np.sum(first == 0), np.sum(first != 0)) >= _FEWEST_ZEROS
    ratios = second[first != 0] / first[first != 0]
    is_scaled = len(set(first.flat)) > 2 and np.allclose(ratios, ratios[0], rtol=_ROUNDING)
    return bool(is_patchy or is_scaled or (first % 1).any() != (second % 1).any())


def _warn_of_workings(sheets: Sequence[Sheet], name: str) -> None:
    """Densities, logarithms and summaries would pass for more stations."""
    worked = [sheet for sheet in sheets if _is_called_worked_out(sheet)]
    if not worked and len(sheets) <= _MOST_COMPARED:
        pairs = combinations(sheets, 2)
        worked = [b for a, b in pairs if a.tab != b.tab and _is_worked_from(b, a)]
    names = list(dict.fromkeys(sheet.tab for sheet in worked))
    if any(says_count(sheet.tab) for sheet in sheets):  # keep_one_measure leaves the others out
        names = [one for one in names if not says_another_measure(one)]
    if names and (others := [sheet.tab for sheet in sheets if sheet.tab not in names]):
        notes.warn(
            f"{name}: {quoted(names)} may hold the animals"
            f" of {quoted(others, 3)} over again, and all were read. If so, choose, as in --sheet"
            f" {quote(others[0])}."
        )


def _warn_of_copies(sheets: Sequence[Sheet], together: Sheet, part: Ints) -> bool:
    """A second draft of a table would count every animal twice."""
    own = [cells.codes for name, cells in together.columns.items() if name not in together.fields]
    if len(own) < _FEWEST_COLUMNS:
        return False
    first, kind = distinct_rows(own)
    once = distinct_rows([part, kind])[0]
    later, earlier = part[once], part[first[kind[once]]]
    least = np.maximum(_MOSTLY * np.bincount(later), _FEWEST_ROWS)
    if not (is_copy := np.bincount(later, earlier < later) >= least).any():
        return False
    at = int(is_copy.argmax())
    copy, original = sheets[at], sheets[int(np.bincount(earlier[later == at])[:at].argmax())]
    option = f"--sheet {quote(original.tab)}"
    remedy = "take it out" if original.name == copy.name else f"choose, as in {option}"
    notes.warn(
        f"{copy.name}, line {copy.header_line}: this table repeats the rows of {original.name}, and"
        f" both were read. If it is a copy, {remedy}."
    )
    return True


def warn_of_second_drafts(sheets: Sequence[Sheet], together: Sheet, part: Ints) -> None:
    """`part` is each row's sheet."""
    if len(sheets) > 1 and not _warn_of_copies(sheets, together, part):
        _warn_of_workings(sheets, together.origins.name)
