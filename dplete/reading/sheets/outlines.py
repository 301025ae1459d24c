"""Unfolds a pivot table's outline: a site with its subtotal, over a row for each species."""

from collections.abc import Iterator, Mapping

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.roles.meanings import is_stage, meaning
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.species import CLEAR_LIKENESS
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.rows import total_rows
from dplete.reading.values.names import mean_likeness
from dplete.reading.values.numbers import cell_numbers, is_numeric
from dplete.stats.numerics.arrays import Bools, Floats, Ints, count_distinct

_LEVELS = ("outer", "middle", "lower")  # above the innermost
_FEWEST_ROWS, _FIRST_ROWS = 4, 2000
_BEYOND_CHANCE = 20  # animals; 2, 1, 1 would add up in many a short list
_ROUNDING = 1e-6


def _figures(columns: list[Column]) -> Floats:
    return np.nan_to_num(np.column_stack([cell_numbers(column) for column in columns]))


def _empty_heads(figures: Floats, names: Ints) -> Bools:
    """No sum shows a site that caught nothing. Its name stands once, over one that comes again."""
    is_zero, is_once = ~figures.any(axis=1), np.bincount(names)[names] == 1
    return is_zero & is_once & np.append((is_zero & ~is_once)[1:], False)


def _ends(figures: Floats, names: Ints, depth: int) -> Ints:
    """Where each row's block would end, or 0. Each level under a row adds up to it once."""
    running, is_empty = np.cumsum(figures, axis=0), _empty_heads(figures, names)
    sums = running + depth * figures
    first, end = (
        np.searchsorted(running.sum(axis=1), sums.sum(axis=1) + slack)
        for slack in (-_ROUNDING, _ROUNDING)
    )
    closes = np.isclose(running[end - 1], sums).all(axis=1) & (figures.any(axis=1) | is_empty)
    empty = np.append(np.flatnonzero(is_empty), len(names))
    after = np.maximum(first, np.arange(len(names))).clip(max=len(names) - 1)
    return np.where(closes, np.minimum(end, empty[np.searchsorted(empty, after, "right")]), 0)


def _heads(figures: Floats, names: Ints, depth: int) -> Bools | None:
    """The rows that open a block, if blocks make up the whole table."""
    ends, found, row = _ends(figures, names, depth), np.zeros(len(figures), bool), 0
    while row < len(found):
        if not ends[row]:
            return None
        found[row], row = True, ends[row]
    return found


def _levels(figures: Floats, names: Ints, depth: int) -> list[Ints]:
    """For each innermost row, the row that heads it at each level; and last, itself."""
    rows, found = np.arange(len(figures)), []
    for below in range(depth, 0, -1):
        if not len(rows) or (is_head := _heads(figures[rows], names[rows], below)) is None:
            return []
        found.append(rows[is_head])
        rows = rows[~is_head]
    return [*(heads[np.searchsorted(heads, rows) - 1] for heads in found), rows]


def _is_beyond_chance(names: Column, levels: list[Ints]) -> bool:
    """With no grand total to show it: the innermost names come again, but never under one head."""
    *heads, inner = (names.codes[rows] for rows in levels)
    is_once_each = count_distinct(levels[-2], inner) == len(inner)
    comes_again = len(np.unique(inner)) < len(inner) > len(np.unique(levels[-2]))
    return is_once_each and comes_again and not np.isin(heads[0], inner).any()


def _headed(header: str, labels: list[Column]) -> dict[str, Column]:
    """The table's own header stays with the level whose names fit it, or with the innermost."""
    are_animals = np.array([mean_likeness(column.texts) > CLEAR_LIKENESS for column in labels])
    names = [f"{level} label" for level in (*_LEVELS[: len(labels) - 1], "inner")]
    for at in np.flatnonzero(are_animals)[:-1]:  # an order, over its genera
        names[at] = f"{_LEVELS[at]} rank"
    fits = {"species": are_animals, "station": ~are_animals}.get(plain_role(header))
    names[-1 if fits is None else -1 - int(fits[::-1].argmax())] = header
    if all(map(is_stage, labels[-1].texts)) and not plain_role(names[-1]):
        names[-1] = "stage"
    return dict(zip(names, labels, strict=True))


def _steps(columns: list[Column]) -> int:
    """How many columns hold the labels, where each level stands one further to the right."""
    start = np.arange(min(len(columns[0]), _FIRST_ROWS))
    filled = np.cumsum([~one.take(start).equals("") for one in columns[: len(_LEVELS) + 1]], axis=0)
    return 1 + int((filled == 1).all(axis=1).argmax())


def _could_head_the_next(column: Column) -> bool:
    """Whether the first row could. This rules out most tables before their figures are gathered."""
    head, under = np.nan_to_num(cell_numbers(column.take(np.arange(2))), neginf=0)
    return bool(under <= len(_LEVELS) * head + _ROUNDING)


def _outlines(columns: Mapping[str, Column], names: Column) -> Iterator[tuple[list[Ints], bool]]:
    """The levels by which these figures add up, and whether a grand total bears that out."""
    summed = [one for header, one in columns.items() if not meaning(header).has("mean statistic")]
    if not summed or not all(map(_could_head_the_next, summed)):
        return
    if not all(map(is_numeric, columns.values())):
        return
    first = _figures([one.take(np.arange(min(len(one), _FIRST_ROWS))) for one in summed])
    for depth in range(1, len(_LEVELS) + 1) if (first >= 0).all() and first.any() else ():
        if _ends(first, names.codes[: len(first)], depth)[0]:
            figures, has_total = _figures(summed), bool(total_rows(names)[-1])
            has_total &= np.allclose(figures[:-1].sum(axis=0), (depth + 1) * figures[-1])
            levels = _levels(figures[: len(figures) - has_total], names.codes, depth)
            if levels and (has_total or figures[levels[-1]].sum() >= _BEYOND_CHANCE):
                yield levels, has_total


def unfolded(columns: Mapping[str, Column]) -> tuple[Ints, dict[str, Column]] | None:
    """The innermost rows, and a column of their labels for each level; if this is an outline."""
    headers, cells = list(columns), list(columns.values())
    if not cells or len(cells[0]) < _FEWEST_ROWS:
        return None
    steps = _steps(cells)
    for levels, has_total in _outlines({one: columns[one] for one in headers[steps:]}, cells[0]):
        if steps == 1 and (has_total or _is_beyond_chance(cells[0], levels)):
            return levels[-1], _headed(headers[0], [cells[0].take(rows) for rows in levels])
        labels = [column.take(rows) for column, rows in zip(cells, levels, strict=False)]
        if steps == len(levels) and not any("" in column.texts for column in labels):
            return levels[-1], dict(zip(headers, labels, strict=False))
    return None


def warn_if_still_folded(name: str, columns: Mapping[str, Column]) -> None:
    """A pivot of one field lists each name once. Means and edited cells add up to nothing."""
    for header, names in list(columns.items())[:1]:
        if squashed(header) == "rowlabels" and len(names.texts) < len(names):
            notes.warn(
                f"{name}: names come again under {quote(header)}, as in an outline, but no sums"
                " show its levels, so every row was read alike. Give each level a column."
            )
