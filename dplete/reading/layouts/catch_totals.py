"""A catch's total, written beside the few animals of it that were measured."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.checks.unused_labels import pass_keys, series_keys
from dplete.reading.roles.catch_plan import Plan
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.evidence import Evidence
from dplete.stats.numerics.arrays import Bools, Floats, Ints

_FEWEST_ROWS, _MANY_ROWS, _MOSTLY = 3, 10, 0.8


def _totals(
    evidence: Evidence, header: str, measured: Bools, keys: list[str]
) -> tuple[Floats, float]:
    """Each catch's one count, and the share of the catches of several rows that have just one."""
    counts, (first, catch) = evidence.values(header), evidence.groups(keys)
    by_catch = pd.Series(counts).groupby(catch)
    total, rows = by_catch.max().to_numpy(), np.bincount(catch)
    written, listed = by_catch.count().to_numpy(), np.bincount(catch, measured)
    opens = ~np.isnan(counts[first])
    is_one = (by_catch.min().to_numpy() == total) & ((written == rows) | ((written == 1) & opens))
    are_several = listed > 1
    fits = is_one & (total >= rows) & are_several
    if fits.sum() == 1 and rows[fits][0] >= _MANY_ROWS:
        return total, float(1 / are_several.sum())
    if fits.sum() < 2 or (rows[fits] - 1).sum() < _FEWEST_ROWS or np.ptp(total[fits]) == 0:
        return total, 0
    return total, float(fits.sum() / are_several.sum())


def _warn_of_unused_totals(roles: Roles, measured: Bools, keys: list[str]) -> None:
    for header in roles.free() if "count" not in roles.given else ():
        said = roles.said(header)
        if said.aside or said.unit or not said.has("total count") or said.has("passes"):
            continue
        if header in roles.reasons and roles.strength(header, "passes"):
            continue
        if not said.only("total count number animal animals pass species"):
            continue
        total, share = _totals(roles.evidence, header, measured, keys)
        if share >= _MOSTLY and (total > np.bincount(roles.evidence.groups(keys)[1])).any():
            notes.warn(
                f"{roles.sheet.name}: each row was taken for one animal. If {quote(header)} is the"
                f" whole catch, of which only these were measured, give"
                f" {suggestion('count', [header])}."
            )


def _with_the_rest(
    roles: Roles, count: str, total: Floats, measured: Bools, keys: list[str]
) -> Ints:
    """A filter that chooses among the animals cannot be put to those that were only counted."""
    sheet, (first, catch) = roles.sheet, roles.evidence.groups(keys)
    measures = [*roles.candidates("length"), *roles.candidates("weight")]
    are_several, rest = np.bincount(catch, measured) > 1, total - np.bincount(catch)
    has_more = are_several & (rest > 0) & (np.bincount(catch, sheet.unwanted) == 0)
    has_more &= set(roles.used.get("filter", ())).isdisjoint(measures)
    rows = np.append(np.arange(len(sheet)), first[has_more])
    roles.sheet = sheet.take(rows)
    ones = sheet.columns[count].put(are_several[catch], "1")
    roles.sheet.columns[count] = Column.joined(
        [ones, Column.of_numbers(rest[has_more].astype(int))]
    )
    for header in measures:
        roles.sheet.columns[header] = roles.sheet.columns[header].put(
            rows != np.arange(len(rows)), ""
        )
    return rows


def take_totals_once(roles: Roles, plan: Plan) -> Ints | None:
    """Makes each row one animal, and adds a row for the unmeasured. Gives each row's source."""
    evidence, labels, count = roles.evidence, roles.labels, plan.count
    if plan.cells or plan.rows_are_passes or not (lengths := roles.candidates("length")):
        return None
    measured = evidence.values(lengths[0]) > 0
    if count is not None and not (evidence.values(count)[measured] > 1).any():
        return None
    keys = series_keys(roles, plan)
    if count is None:
        _warn_of_unused_totals(roles, measured, keys)
        return None
    total, share = _totals(evidence, count, measured, keys)
    if share < _MOSTLY or evidence[count].whole < 1:
        return None
    what = f"{roles.sheet.name}: {quote(count)} has one value for all the measured animals"
    of_pass = pass_keys(roles, plan)
    is_shared = any(
        evidence.count(wider) < len(total) and evidence.settle(wider, count, blanks_aside=True)
        for wider in (of_pass, [*of_pass, *labels["species"]])
    )
    if share < 1 or is_shared:
        notes.warn(
            f"{what} of most catches, and was summed over their rows. If it is the whole catch,"
            " write it on a row of its own, less the animals that were measured."
        )
        return None
    notes.warn(
        f"{what} of a catch, so it was taken once, for the whole catch. If each row is a batch of"
        " that many, give --column length=."
    )
    return _with_the_rest(roles, count, total, measured, keys)
