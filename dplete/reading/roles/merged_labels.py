"""Fills in labels that were merged down their rows, before their values are weighed."""

from dataclasses import replace
from itertools import takewhile

import numpy as np

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.roles.stations import MOST_LABELS
from dplete.reading.sheets.rows import drop_totals, fill_merged_stations

_PLACES_AND_TIMES = ("station", "sample", "date", "period")


def _leading_labels(roles: Roles) -> list[str]:
    """The places and times, and the unknown texts before them, in the sheet's order."""
    own = [one for one in roles.sheet.columns if one not in roles.sheet.fields][:MOST_LABELS]
    known = {one for role in _PLACES_AND_TIMES for one in roles.headed_as(role)}
    before = takewhile(lambda header: header not in known, own)
    known.update(one for one in before if roles.is_unknown(one) and roles.evidence[one].is_text)
    return [header for header in own if header in known]


def fill_merged_labels(roles: Roles) -> None:
    """Left half empty, a catchment would seem to tell no stations apart, or a site to be a pass."""
    columns = roles.sheet.columns
    gapped = {one for one in list(columns)[:MOST_LABELS] if "" in columns[one].texts}
    if not any(columns[one][0] and roles.strength(one, "station") >= PLAIN for one in gapped):
        return
    merged = list(takewhile(lambda one: one in gapped and columns[one][0], _leading_labels(roles)))
    if not any(roles.strength(header, "station") >= PLAIN for header in merged):
        return
    is_blank = np.all([columns[header].equals("") for header in merged], axis=0)
    is_written_out = np.diff(roles.evidence.groups(merged)[1]) == 0
    if is_blank.any() and not (is_written_out & ~is_blank[1:]).any():
        sheet = drop_totals(roles.sheet, merged)
        roles.sheet = replace(sheet, columns=dict(sheet.columns))  # so the evidence is new
        fill_merged_stations(roles.sheet, merged)
