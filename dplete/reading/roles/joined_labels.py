"""Takes apart cells that name both a station and its pass, as "Mill_1" and "Mill_2" do."""

import re

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.numbered import pass_header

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
