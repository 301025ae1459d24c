"""Fills in labels that were merged down their rows, before their values are weighed."""

from itertools import islice, takewhile

import numpy as np

from dplete.reading.roles.decision import MOST_LABELS, Roles
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.sheets.rows import drop_totals, fill_merged_stations

_PLACES_AND_TIMES = ("station", "sample", "date", "period")


def _leading_labels(roles: Roles) -> list[str]:
    """The places and times, and the unknown texts before them, in the sheet's order."""
    own = [one for one in roles.sheet.columns if one not in roles.sheet.fields][:MOST_LABELS]
    known = {one for role in _PLACES_AND_TIMES for one in roles.headed_as(role)}
    before = takewhile(lambda header: header not in known, own)
    known.update(one for one in before if roles.is_unknown(one) and roles.evidence[one].is_text)
    return [header for header in own if header in known]


def _outer_first(roles: Roles, merged: list[str]) -> list[str]:
    """Where the first names come again, a later place that is written less often holds them."""
    written = {one: int((~roles.sheet.columns[one].equals("")).sum()) for one in merged}
    if written[merged[0]] < len(roles.sheet.columns[merged[0]].texts):
        return merged
    outer = [
        one
        for one in merged
        if roles.strength(one, "station") and written[one] < written[merged[0]]
    ]
    return [*outer, *(one for one in merged if one not in outer)]


def _are_merged(roles: Roles, headers: list[str], before: list[str]) -> bool:
    """Never written on two rows running, and always where a label `before` them changes."""
    is_blank = np.all([roles.sheet.columns[header].equals("") for header in headers], axis=0)[1:]
    is_same, goes_on = (np.diff(roles.evidence.groups(some)[1]) == 0 for some in (headers, before))
    return bool(is_blank.any() and not (is_same & ~is_blank).any() and goes_on[is_blank].all())


def fill_merged_labels(roles: Roles) -> None:
    """Left half empty, a catchment would seem to tell no stations apart, or a site to be a pass."""
    first = islice(roles.sheet.columns.items(), MOST_LABELS)
    gapped = {header for header, cells in first if "" in cells.texts and cells[0]}
    if not any(roles.strength(header, "station") >= PLAIN for header in gapped):
        return
    labels = _leading_labels(roles)
    before = list(takewhile(lambda header: header not in gapped, labels))
    merged = list(takewhile(gapped.__contains__, labels[len(before) :]))
    has_site = any(roles.strength(header, "station") >= PLAIN for header in merged)
    if has_site and _are_merged(roles, merged, before):
        roles.sheet = drop_totals(roles.sheet, merged).copy()  # so the evidence is new
        fill_merged_stations(roles.sheet, _outer_first(roles, merged))
