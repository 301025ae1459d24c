"""Finds tables that have the shape of removal catches, and hold something else."""

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import ROW_NUMBER
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.catch_columns import is_level
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.history_columns import history_strings, names_an_occasion

_FEW_FISH = 5
_SHORTER = 0.75
_MANY_ANIMALS = 10
_NEARLY_ALL = 0.9


def warn_if_lengths(roles: Roles, headers: list[str]) -> None:
    """From run to run such a list grows shorter, but its numbers no smaller."""
    first, last = (roles.evidence.values(headers[at]) for at in (0, -1))
    listed, both = np.count_nonzero(first > 0), (first > 0) & (last > 0)
    if (first == 0).any() or (last == 0).any() or not both.any():
        return
    grows_shorter = listed >= _FEW_FISH and both.sum() <= _SHORTER * listed
    if grows_shorter and is_level([first[both].sum(), last[both].sum()]):
        notes.warn(
            f"{roles.sheet.name}: {quoted(headers, 3)} were read as catches, but look like lists of"
            ' lengths. If so, give each fish a row, with columns "pass" and "length"; if not, give'
            " --layout wide."
        )


def warn_if_single_animals(roles: Roles, headers: list[str]) -> None:
    """Of many real series, some would have caught two animals in a pass, and some none at all."""
    evidence = roles.evidence
    if len(roles.sheet) < _MANY_ANIMALS or any(
        (evidence[one].numbers > 1).any() for one in headers
    ):
        return
    times = np.sum([evidence.values(header) == 1 for header in headers], axis=0)
    if np.mean(times > 0) < _NEARLY_ALL:
        return
    remedy = 'use "dplete recapture"' if times.max() > 1 else 'put its pass in one column, "pass"'
    notes.warn(
        f"{roles.sheet.name}: {quoted(headers, 3)} were read as catches, but hold only 0 and 1. If"
        f" each row is one animal, {remedy}; if not, give --layout wide."
    )


def _tells_the_order(roles: Roles, header: str) -> bool:
    """Dates, "haul 2", or numbers that only rise, as days and running totals do."""
    shape = roles.evidence[header]
    if shape.is_text:
        return bool(shape.dated or shape.timed) or shape.share(names_an_occasion) == 1
    return bool((np.diff(roles.evidence.values(header)) > 0).all())


def warn_if_rows_are_no_passes(roles: Roles) -> None:
    """A bare list of catches is one series, unless another column says what else its rows are."""
    evidence, confirming = roles.evidence, suggestion("pass", [ROW_NUMBER])
    names = [
        one
        for one in roles.free()
        if (roles.is_unknown(one) or evidence[one].is_label)
        and evidence[one].size > 1
        and not (roles.said(one).has("note person bookkeeping") or _tells_the_order(roles, one))
    ]
    if histories := history_strings(roles):
        other = f'{quote(histories[0])} holds capture histories, use "dplete recapture"'
    elif names and "effort" not in roles.used:
        other = f"{quote(names[0] or 'column 1')} tells stations apart, give"
        other += f" {suggestion('station', names[:1])} --passes 1"
    else:
        return
    notes.warn(
        f"{roles.sheet.name}: each row was taken for a pass. If {other}; if not, give {confirming}."
    )
