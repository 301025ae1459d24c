"""Cells that stand for both a station and its pass: "Mill_2", or a database's key to the pass."""

import re

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.numbered import pass_header
from dplete.stats.numerics.arrays import distinct_rows, positions_within

_NAME_AND_PASS = re.compile(r"(?i)(.+?)(?:[-_ .]+(?:p|r|pass|run)?[-_ ]?|(?<=[a-z]))([1-9])")


def _names_a_place(name: str) -> bool:
    numbered = pass_header(f"{name} 1")
    return numbered is None or (bool(numbered.family) and not numbered.says_pass)


def part_stations_from_passes(roles: Roles) -> None:
    """Only where the header says pass, or --column does, and several names have a first."""
    for header in list(roles.sheet.columns):
        is_pass = header in roles.given.get("pass", ()) or roles.strength(header, "pass")
        if not is_pass or not roles.evidence[header].is_text:
            continue
        column = roles.sheet.columns[header]
        parts = [found for text in column.texts if (found := _NAME_AND_PASS.fullmatch(text))]
        begun = {found[1].lower() for found in parts if found[2] == "1"}
        if len(parts) < len(column.texts) or len(begun) < 2 or not all(map(_names_a_place, begun)):
            continue
        name = f"{header} station"
        names, passes = (column.renamed([found[at] for found in parts]) for at in (1, 2))
        roles.rewrite({name: names, header: passes})
        roles.recast(name, "station", f"they begin the cells of {quote(header)}")
        if "station" in roles.given:
            roles.given["station"].append(name)
        notes.note(
            f"{roles.sheet.name}: {quote(header)} was read as a station and a pass, as in"
            f" {quote(parts[0][1])} and {parts[0][2]}."
        )


def number_keyed_passes(roles: Roles, header: str) -> None:
    """A "PassID" that runs on from station to station gives only the order of their passes."""
    evidence, station = roles.evidence, roles.labels["station"]
    shape = evidence[header]
    is_key = roles.said(header).has("id") and shape.pass_like == shape.filled == 1
    if not is_key or not 1 < evidence.count(station) < evidence[header].size:
        return
    if evidence.count([*station, header]) > evidence[header].size:
        return
    place, keys = evidence.groups(station)[1], evidence.passes(header).astype(np.int64)
    first, of_row = distinct_rows([place, keys])
    numbers = positions_within(np.bincount(place[first])) + 1
    roles.rewrite({header: Column.of_numbers(numbers[of_row])})
    notes.warn(
        f"{roles.sheet.name}: {quote(header)} runs on from station to station, so the passes were"
        " numbered in its order at each. A pass with no rows cannot be known of."
    )
