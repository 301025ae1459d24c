"""Cells that stand for both a station and its pass: "Mill_2", or a database's key to the pass."""

import re
from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.numbered import pass_header
from dplete.stats.numerics.arrays import distinct_rows, positions_within

_NAME_AND_PASS = re.compile(r"(?i)(.+?)(?:[-_ .]+(?:p|r|pass|run)?[-_ ]?|(?<=[a-z]))([1-9])")
_SAYS_PASS = re.compile(r"(?i)[-_ .]pass[-_ ]?[1-9]$")


def _names_a_place(name: str) -> bool:
    numbered = pass_header(f"{name} 1")
    return numbered is None or (bool(numbered.family) and not numbered.says_pass)


def part_station_from_pass(roles: Roles, header: str) -> bool:
    """Where every cell has both, and several names have a first."""
    if not roles.evidence[header].is_text:
        return False
    column = roles.sheet.columns[header]
    parts = [found for text in column.texts if (found := _NAME_AND_PASS.fullmatch(text))]
    begun = {found[1].lower() for found in parts if found[2] == "1"}
    if len(parts) < len(column.texts) or len(begun) < 2 or not all(map(_names_a_place, begun)):
        return False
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
    return True


def part_stations_from_passes(roles: Roles) -> None:
    """Only where the header says pass, or --column does, or else every cell."""
    for header in list(roles.sheet.columns):
        if header in roles.given.get("pass", ()) or roles.strength(header, "pass"):
            part_station_from_pass(roles, header)
    for header in [*roles.candidates("station"), *roles.candidates("sample")]:
        if "station" in roles.given or "pass" in roles.given or roles.candidates("pass"):
            return
        says_so = roles.evidence[header].share(_SAYS_PASS.search) == 1
        if says_so and part_station_from_pass(roles, header):
            roles.recast(header, "pass", "its cells name passes")


def _numbers_by_key(roles: Roles) -> tuple[str, str] | None:
    """The key and the number, in a table of passes."""
    found, evidence = roles.candidates("pass"), roles.evidence
    keys = [one for one in found if roles.said(one).has("id") and not evidence[one].counts_passes]
    numbers = [one for one in found if evidence[one].counts_passes]
    is_paired = keys and numbers and evidence.settle(keys[:1], numbers[0])
    return (keys[0], numbers[0]) if is_paired else None


def look_up_keyed_passes(tables: Sequence[Roles]) -> None:
    """Keys follow the order of typing in, so a table that numbers them has the last say."""
    for source in tables if len(tables) > 1 else ():
        if (pair := _numbers_by_key(source)) is None:
            continue
        key, number = (source.sheet.columns[header] for header in pair)
        first = source.evidence.groups(pair[:1])[0]
        known = dict(
            zip(key.texts[key.codes[first]], number.texts[number.codes[first]], strict=True)
        )
        for roles in tables:
            own = roles.sheet.columns.get(pair[0])
            if own is not None and known.keys() >= set(own.texts):
                roles.rewrite({pair[0]: own.map(known.__getitem__)})


def number_keyed_passes(roles: Roles, header: str) -> None:
    """A "PassID" that runs on from station to station gives only the order of their passes."""
    evidence, station = roles.evidence, roles.labels["station"]
    shape = evidence[header]
    is_key = roles.said(header).has("id") and shape.pass_like == shape.filled == 1
    if not is_key or not 1 < evidence.count(station) < shape.size:
        return
    if evidence.count([*station, header]) > shape.size:
        return
    place, keys = evidence.groups(station)[1], evidence.passes(header).astype(np.int64)
    first, of_row = distinct_rows([place, keys])
    numbers = positions_within(np.bincount(place[first])) + 1
    roles.rewrite({header: Column.of_numbers(numbers[of_row])})
    notes.warn(
        f"{roles.sheet.name}: {quote(header)} runs on from station to station, so the passes were"
        " numbered in its order at each. Check that they were fished in that order. A pass with no"
        " rows cannot be known of."
    )
