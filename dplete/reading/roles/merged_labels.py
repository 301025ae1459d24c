"""Fills in labels that were merged down their rows, before their values are weighed."""

from itertools import islice, takewhile

import numpy as np

from dplete.reading.roles.decision import MOST_LABELS, Roles
from dplete.reading.roles.proposals import PLACES_AND_TIMES, PLAIN
from dplete.reading.sheets.rows import drop_totals, fill_merged_stations


def _leading_labels(roles: Roles) -> list[str]:
    """The places and times, and the unknown texts before them, in the sheet's order."""
    own = [one for one in roles.sheet.columns if one not in roles.sheet.fields][:MOST_LABELS]
    known = {one for role in PLACES_AND_TIMES for one in roles.headed_as(role)}
    before = takewhile(lambda header: header not in known, own)
    known.update(one for one in before if roles.is_unknown(one) and roles.evidence[one].is_text)
    return [header for header in own if header in known]


def _times_written(roles: Roles, header: str) -> int:
    return int((~roles.sheet.columns[header].equals("")).sum())


def _outer_first(roles: Roles, merged: list[str]) -> list[str]:
    """Where the first names come again, a later place that is written less often holds them."""
    written = {one: _times_written(roles, one) for one in merged}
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


def _could_hold_sites(roles: Roles, merged: list[str], sites: set[str]) -> bool:
    """A region is written about once to a site at most; a fin clip's number, far more often."""
    blocks = roles.evidence.changes(sites)[0] + 1
    return all(_times_written(roles, one) <= 2 * blocks for one in merged)


def fill_merged_labels(roles: Roles) -> None:
    """Left half empty, a catchment would seem to tell no stations apart, or a site to be a pass."""
    first = islice(roles.sheet.columns.items(), MOST_LABELS)
    gapped = {header for header, cells in first if "" in cells.texts and cells[0]}
    places = {one for one in gapped if roles.strength(one, "station") or roles.is_unknown(one)}
    labels = _leading_labels(roles) if places else []
    sites = {one for one in labels if roles.strength(one, "station") >= PLAIN}
    if not sites or places.isdisjoint(labels):
        return
    before = list(takewhile(lambda header: header not in gapped, labels))
    together = list(takewhile(gapped.__contains__, labels[len(before) :]))
    are_written_out = sites.isdisjoint(gapped)
    if are_written_out and not all(roles.evidence.stands_in_blocks(one, []) for one in sites):
        before = [one for one in before if one not in sites]  # each catchment has its site 1
    for merged in (together, [one for one in labels if one in gapped]):
        is_telling = not sites.isdisjoint(merged) or (
            are_written_out and _could_hold_sites(roles, merged, sites)
        )
        if is_telling and not places.isdisjoint(merged) and _are_merged(roles, merged, before):
            roles.sheet = drop_totals(roles.sheet, merged).copy()  # so the evidence is new
            fill_merged_stations(roles.sheet, _outer_first(roles, merged))
            return
