"""Finds tables that have the shape of removal catches, and hold something else."""

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import ROW_NUMBER, UNUSED
from dplete.core.phrases import quote, quoted
from dplete.core.roles import all_headers
from dplete.reading.roles.decision import Roles, as_runs, suggestion
from dplete.reading.roles.history_columns import history_strings, names_an_occasion, times_caught
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.replicates import falls, is_level
from dplete.reading.values.names import likeness

_FEW_FISH = 5
_SHORTEST_FISH = 15  # mm
_SHORTER = 0.75
_MANY_ANIMALS = 10
_NEARLY_ALL = 0.9
_LONG_PASS, _STEADY = 50, 0.8
_WIDEST = 3  # times the least reading of a row


def _warn_if_lengths(roles: Roles, headers: list[str]) -> bool:
    """From run to run such a list grows shorter, but its numbers no smaller."""
    first, last = (roles.evidence.values(headers[at]) for at in (0, -1))
    listed, both = np.count_nonzero(first > 0), (first > 0) & (last > 0)
    if (first == 0).any() or (last == 0).any() or not both.any():
        return False
    grows_shorter = listed >= _FEW_FISH and both.sum() <= _SHORTER * listed
    if not (grows_shorter and is_level([first[both].sum(), last[both].sum()])):
        return False
    notes.warn(
        f"{roles.sheet.name}: {quoted(headers, 3)} were read as catches, but look like lists of"
        ' lengths. If so, give each fish a row, with columns "pass" and "length"; if not, give'
        " --layout wide."
    )
    return True


def _warn_if_single_animals(roles: Roles, headers: list[str]) -> bool:
    """Of many real series, some would have caught two animals in a pass, and some none at all."""
    evidence = roles.evidence
    if len(roles.sheet) < _MANY_ANIMALS or any(
        (evidence[one].numbers > 1).any() for one in headers
    ):
        return False
    times = times_caught(roles, headers)
    if np.mean(times > 0) < _NEARLY_ALL:
        return False
    remedy = 'use "dplete recapture"' if times.max() > 1 else 'put its pass in one column, "pass"'
    notes.warn(
        f"{roles.sheet.name}: {quoted(headers, 3)} were read as catches, but hold only 0 and 1. If"
        f" each row is one animal, {remedy}; if not, give --layout wide."
    )
    return True


def _warn_if_repeated_counts(roles: Roles, families: list[list[str]]) -> None:
    """No header says that these are passes, and their sums do not fall as a removal's do."""
    headers = families[0]
    first = pass_header(roles.bare(headers[0]))
    if first is None or first.says_pass or headers[0] == "c1" or "catches" in roles.given:
        return
    sums = [sum(map(roles.evidence.total, same_pass)) for same_pass in zip(*families, strict=False)]
    if is_level(sums):
        notes.warn(
            f"{roles.sheet.name}: the numbers do not fall over {quoted(headers, 3)}, so these may"
            " be repeated counts or measures, which give no removal estimate. If they are passes,"
            " give --layout wide."
        )


def _warn_of_readings(roles: Roles, headers: list[str], layout: str) -> None:
    notes.warn(
        f"{roles.sheet.name}: {quoted(headers, 3)} was taken for a species, but is never 0 and does"
        f" not fall. If it is a reading, give {suggestion(UNUSED, as_runs(roles.sheet, headers))};"
        f" if not, --layout {layout}."
    )


def _holds_steady(roles: Roles, headers: list[str]) -> bool:
    """As the widths of a site or the minutes of its passes do, on every row."""
    name = pass_header(roles.bare(headers[0]))
    values = np.array([roles.evidence.values(header) for header in headers])
    values = values[:, ~np.isnan(values).any(axis=0)]
    if name is None or likeness(name.family) > 0 or len(headers) < 2 or not values.size:
        return False
    is_enough = values.min() >= (1 if values.shape[1] > 1 else _LONG_PASS)
    is_even = np.mean(values.max(axis=0) <= _WIDEST * values.min(axis=0)) > _STEADY
    return bool(is_enough and is_even and values[1:].mean() >= _STEADY * values[0].mean())


def _warn_of_steady_runs(roles: Roles, families: list[list[str]]) -> bool:
    steady = [headers for headers in families if _holds_steady(roles, headers)]
    if not (steady and any(falls(roles, one) for one in families if one not in steady)):
        return False
    _warn_of_readings(roles, [header for headers in steady for header in headers], "wide")
    return True


def warn_if_columns_are_no_passes(roles: Roles, families: list[list[str]]) -> None:
    are_lengths = [_warn_if_lengths(roles, headers) for headers in families]
    are_animals = len(families) == 1 and _warn_if_single_animals(roles, families[0])
    are_readings = len(families) > 1 and _warn_of_steady_runs(roles, families)
    if not (any(are_lengths) or are_animals or are_readings):
        _warn_if_repeated_counts(roles, families)


def warn_if_cells_are_lengths(roles: Roles, cells: list[str], pass_header: str) -> None:
    """Under each species a pass then has several rows, none with a small number."""
    evidence = roles.evidence
    keys = [*all_headers(roles.labels), pass_header]
    are_large = all((evidence[header].numbers >= _SHORTEST_FISH).all() for header in cells)
    if are_large and 2 * evidence.count(keys) <= len(roles.sheet):
        notes.warn(
            f"{roles.sheet.name}: {quoted(cells, 3)} were summed as counts, but look like lists of"
            ' lengths. If so, give each fish a row, with columns "species" and "length"; if not,'
            " give --layout matrix."
        )


def warn_of_level_cells(roles: Roles, cells: list[str], pass_header: str) -> None:
    """The seconds on the unit stay as high on every pass, while the catches beside them fall."""
    passes = roles.evidence.values(pass_header)
    if not (is_later := passes > 1).any() or not (passes == 1).any():
        return

    def is_steady(header: str) -> bool:
        values = np.nan_to_num(roles.evidence.values(header))
        first, later = values[passes == 1].mean(), values[is_later].mean()
        return bool(values.min() >= _LONG_PASS and later >= _STEADY * first)

    found = [one for one in cells if likeness(one) <= 0 and is_steady(one)]
    if 0 < len(found) < len(cells):
        _warn_of_readings(roles, found, "matrix")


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
