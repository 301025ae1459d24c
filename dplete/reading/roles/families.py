"""Runs of columns that are headed alike but for a number: `coho1, coho2` and `2019_p1, 2019_p2`."""

import re
from collections import defaultdict
from collections.abc import Collection

from dplete.core.phrases import listed, quoted
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import (
    REPEATED,
    is_stage,
    meaning,
    plain_role,
)
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.calendar_names import with_times_as

Family = dict[int, list[str]]  # pass number -> headers
_AGE_CLASS = re.compile(r"(?i)(?:[0-9]\++|(?<![a-z])age\W?[0-9])\)?$")  # "trout 1+"
_A_TIME = re.compile(r"before|after|pre|post|\*|(?:19|20)[0-9]{2}|[0-9]{1,2}")
MOST_GUESSED = 10  # passes


def find_families(roles: Roles) -> dict[tuple[str, str], Family]:
    """Numbered columns, by what their headers say besides the number."""
    families: dict[tuple[str, str], Family] = defaultdict(lambda: defaultdict(list))
    spelling: dict[str, str] = {}
    parts = roles.used.get("parts", ())
    for header in roles.sheet.columns:
        repeated = REPEATED.sub("", roles.bare(header))
        numbered = pass_header(repeated)
        if not numbered or header in roles.sheet.of_the_site or header in parts:
            continue
        is_staged = meaning(numbered.family).has("stage")  # "YOY 2" is a pass, and "age 2" not
        is_a_class = plain_role(repeated) == "group" and not is_staged
        is_a_class = is_a_class or bool(_AGE_CLASS.search(repeated))
        if numbered.says_pass or "+" in numbered.family or not is_a_class:
            signs = re.sub("[^<>≤≥+]", "", numbered.family)
            name = spelling.setdefault(squashed(numbered.family) + signs, numbered.family)
            families[name, numbered.prefix][numbered.number].append(header)
    return families


def in_order(sheet: Sheet, family: Family) -> list[str]:
    headers = [header for number in sorted(family) for header in family[number]]
    remedy = "Mend the headers, or list the passes in order, as in"
    remedy += f" {suggestion('catches', [family[number][0] for number in sorted(family)][:9])}."
    if len(headers) > len(family):
        twice = next(same for same in family.values() if len(same) > 1)
        raise sheet.unclear(f"{quoted(twice)} name the same pass.", remedy)
    if sorted(family) != list(range(1, len(family) + 1)):
        raise sheet.unclear(
            f"the passes are numbered {listed(sorted(family))}, not 1, 2, 3 ...", remedy
        )
    return headers


def could_be_passes(family: Family) -> bool:
    return 1 < len(family) == max(family) <= MOST_GUESSED


def is_a_time(name: str) -> bool:
    """ "2019", "spring 2020", "June", "before", "visit 2", or a bare number."""
    parts = with_times_as("*", name).split()
    is_worded = [bool(_A_TIME.fullmatch(part)) for part in parts]
    return any(is_worded) and all(
        says or meaning(part).only("year period occasion sample event")
        for part, says in zip(parts, is_worded, strict=True)
    )


def family_role(roles: Roles, names: Collection[str]) -> str:
    """What the runs of passes on one row differ in."""
    if all(map(is_a_time, names)):
        return "period"
    if not roles.labels["species"]:
        return "species"
    return "group" if all(map(is_stage, names)) else "station"


def numbered_runs(roles: Roles) -> list[list[str]]:
    """Columns of whole numbers that are headed alike, from 1 up."""
    runs = [
        [family[number][0] for number in sorted(family)]
        for family in find_families(roles).values()
        if could_be_passes(family)
    ]
    return [run for run in runs if all(roles.evidence[header].whole == 1 for header in run)]
