"""Runs of columns that are headed alike but for a number: `coho1, coho2` and `2019_p1, 2019_p2`."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

from dplete.core import notes
from dplete.core.phrases import listed, quoted
from dplete.core.roles import all_headers
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.meanings import REPEATED, are_stages, meaning
from dplete.reading.roles.numbered import PassHeader, other_readings, pass_header
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.calendar_names import with_times_as

Family = dict[int, list[str]]  # pass number -> headers
_AGE_CLASS = re.compile(r"(?i)(?:[0-9]\++|(?<![a-z])age\W?[0-9])\)?$")  # "trout 1+"
_A_TIME = re.compile(r"before|after|pre|post|\*|(?:19|20)[0-9]{2}|[0-9]{1,2}")
_BY_RUN = re.compile("^[Rr] | [Rr]$")  # "eel_R1"
MOST_GUESSED = 10  # passes


def _is_a_class(header: str, numbered: PassHeader) -> bool:
    """ "Age 2" and "trout 2+" are; "YOY 2" and "age 0, pass 2" are passes."""
    if numbered.says_pass or re.search("[0-9+]", numbered.family):
        return False
    is_staged = meaning(numbered.family).has("stage")
    return (plain_role(header) == "group" and not is_staged) or bool(_AGE_CLASS.search(header))


def _key(numbered: PassHeader) -> tuple[str, str]:
    return squashed(numbered.family) + re.sub("[^<>≤≥+]", "", numbered.family), numbered.prefix


def _in_whole_runs(readings: Iterable[tuple[str, PassHeader]]) -> dict[str, PassHeader]:
    """Those readings under which headers run 1, 2, 3 with none left out and none twice."""
    runs: dict[tuple[str, str], dict[str, PassHeader]] = defaultdict(dict)
    for header, numbered in readings:
        runs[_key(numbered)][header] = numbered
    return {
        header: numbered
        for run in reversed(runs.values())
        if 1 < len(run) <= MOST_GUESSED
        and sorted(one.number for one in run.values()) == [*range(1, len(run) + 1)]
        for header, numbered in run.items()
    }


def _read_together(headers: dict[str, str]) -> dict[str, PassHeader]:
    """The neighbours show which number of "P1_age0" is the pass, or that "eel (pass 1)" has one."""
    found = {one: its for one, bare in headers.items() if (its := pass_header(bare))}
    whole = _in_whole_runs(found.items())
    others = _in_whole_runs(
        (header, numbered)
        for header, bare in headers.items()
        if header not in whole
        for numbered in other_readings(bare)
        if numbered.prefix or _BY_RUN.search(numbered.family)
    )
    found |= others
    runs = [*whole.values(), *others.values()]
    if runs and all(_BY_RUN.search(one.family) for one in runs):
        for header in [*whole, *others]:
            found[header] = found[header]._replace(family=_BY_RUN.sub("", found[header].family))
    return {header: found[header] for header in headers if header in found}


def find_families(roles: Roles) -> dict[tuple[str, str], Family]:
    """Numbered columns, by what their headers say besides the number."""
    families: dict[tuple[str, str], Family] = defaultdict(lambda: defaultdict(list))
    spelling: dict[str, str] = {}
    given = {role: headers for role, headers in roles.given.items() if role != "catches"}
    idle = {*roles.used.get("parts", ()), *roles.sheet.of_the_site, *all_headers(given)}
    shares = [one for one in roles.sheet.columns if "%" in one]
    idle.update(shares if len(shares) == 1 else ())  # "pass 1 %"
    bare = {
        one: REPEATED.sub("", roles.bare(one)) for one in roles.sheet.columns if one not in idle
    }
    for header, numbered in _read_together(bare).items():
        if not _is_a_class(bare[header], numbered):
            name = spelling.setdefault(_key(numbered)[0], numbered.family)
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
    return "group" if are_stages(names) else "station"


def numbered_runs(roles: Roles) -> list[list[str]]:
    """Columns of whole numbers that are headed alike, from 1 up."""
    runs = [
        [family[number][0] for number in sorted(family)]
        for family in find_families(roles).values()
        if could_be_passes(family)
    ]
    return [run for run in runs if all(roles.evidence[header].whole == 1 for header in run)]


def warn_of_several_runs(roles: Roles, named: list[str]) -> None:
    """Listed together, "coho1, coho2, cutt1, cutt2" are four passes of one series."""
    runs = [run for run in numbered_runs(roles) if set(run) <= set(named)] if named else []
    if len(runs) > 1:
        notes.warn(
            f"{roles.sheet.name}: {quoted(named, 4)} were read as the passes of one series. If"
            f" each run is a series, name one at a time, as in {suggestion('catches', runs[0])}."
        )
