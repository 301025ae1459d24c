"""Tells which runs of numbered columns count animals, by their names and by how they fall."""

import re

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.roles.bare_headers import as_a_name
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.families import (
    Family,
    find_families,
    numbered_runs,
)
from dplete.reading.roles.meanings import is_stage, meaning
from dplete.reading.roles.numbered import is_pass_word
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.replicates import falls
from dplete.reading.roles.species import species_columns
from dplete.reading.values.names import likeness
from dplete.reading.values.units import UNIT_WORDS

_NO_CATCHES = re.compile(r"(?:.*\b)?(?:changed|column|pooled|unnamed|otu|asv|pool|riffle)|[qsvxy]")
_NAMED_SITE = re.compile(r"\w+ [A-Z]")  # "Site A", which is no header of a column of sites
_MEASURES = "time duration frequency amount length bodylength weight width effort"
_LONGEST_CODE = 4  # letters
_OFTEN = 0.25  # of the cells
_STEEP = 0.7  # of the first pass, in the last


def _names_a_measure(name: str) -> bool:
    said = meaning(as_a_name(name))
    is_label = plain_role(name) in ("", "species", "station", "group")
    is_counted = said.has("total removed death portion marked unmarked recaptured")
    return bool(said.aside or said.unit or said.has(_MEASURES) or is_counted or not is_label)


def is_countable(name: str) -> bool:
    """Whether the rest of a numbered header could be a species, or just a remark."""
    if name.lower().endswith((" sp", " spp")) or _NO_CATCHES.fullmatch(name.lower()):
        return False  # "Baetis sp. 1"
    if is_stage(name):
        return True
    said = meaning(as_a_name(name))
    if len(said.parts) > 1 and not said.parts[-1].isdisjoint(("size", "group")):
        return False  # "Scarus size 1"
    is_measure = (
        said.aside
        or said.unit
        or (plain_role(name) and not _NAMED_SITE.fullmatch(name))
        or said.has(_MEASURES)
    )
    return (
        (likeness(name) == 1 and not said.only("species taxon")) or said.is_guess or not is_measure
    )


def _fall_as_counts(roles: Roles, headers: list[str]) -> bool:
    shapes = [roles.evidence[header] for header in headers if roles.evidence[header].filled]
    return len(headers) > 1 and all(one.whole == 1 for one in shapes) and falls(roles, headers)


def _dwindle(roles: Roles, headers: list[str]) -> bool:
    """The seconds or lengths of the passes may fall, but never to 0; salinity does not fall far."""
    first, last = (roles.evidence.total(headers[at]) for at in (0, -1))
    is_steep = last < _STEEP * first and not roles.said(headers[0]).has(_MEASURES)
    return is_steep or any(roles.evidence[header].zeros for header in headers)


def with_their_kin(
    roles: Roles, runs: dict[str, Family], families: dict[tuple[str, str], Family]
) -> dict[str, Family]:
    """Runs that are numbered and filled like those of a species are of one too.

    "Brook" is then no place, and "Cottus sp. 2" no second kind. A code that spells a measure, such
    as TP or SL, must also dwindle as catches do.
    """
    longest = max([2, *(len(name.split()[0]) for name in runs if name)])
    numberings = [sorted(family) for family in runs.values()]

    def is_akin(name: str, family: Family) -> bool:
        if not name or sorted(family) not in numberings:
            return False
        headers = [family[number][0] for number in sorted(family)]
        shapes = [roles.evidence[header] for header in headers]
        is_rare = all(one.whole == 1 for one in shapes) and any(one.zeros for one in shapes)
        if not (is_rare or _fall_as_counts(roles, headers)):
            return False
        if not _names_a_measure(name):
            return True
        code = name.split()[0]
        is_coded = (code.isupper() or code != name) and len(code) <= min(longest, _LONGEST_CODE)
        return is_coded and _dwindle(roles, headers)

    return {
        name: family
        for (name, _), family in families.items()
        if runs.get(name) is family or (name not in runs and is_akin(name, family))
    }


def _why_a_reading(roles: Roles, name: str, headers: list[str]) -> str:
    evidence, places = roles.evidence, roles.places_and_times()
    if likeness(name) > 0 or not evidence.row_totals(headers).any():
        return ""
    has_fractions = (
        np.mean([evidence[one].numeric - evidence[one].whole for one in headers]) > _OFTEN
    )
    if has_fractions and not _dwindle(roles, headers):
        return "they hold fractions, and do not fall as catches do"
    is_shared = bool(species_columns(roles)) and evidence.repeats(places) > 1
    if is_shared and all(evidence.settle(places, one) for one in headers):
        return "they are the same for every species of a station"
    return ""


def without_readings(roles: Roles, runs: dict[str, Family]) -> dict[str, Family]:
    """The widths of a site, or the minutes of its passes, under a name that says nothing."""
    if len(runs) < 2:
        return runs
    headers = {name: [same[0] for _, same in sorted(runs[name].items())] for name in runs}
    found = {name: why for name in runs if (why := _why_a_reading(roles, name, headers[name]))}
    if len(found) == len(runs):
        return runs
    for name, why in found.items():
        roles.reasons |= dict.fromkeys(headers[name], f"a run of readings: {why}")
        notes.note(f"{roles.sheet.name}: {quoted(headers[name], 3)} were not used: {why}.")
    return {name: family for name, family in runs.items() if name not in found}


def _stand_in_for(roles: Roles, run: list[str], catches: list[str]) -> bool:
    """Falling numbers, mostly on the rows that have no catches: those of another method."""
    is_filled, has_catch = (~np.isnan(roles.evidence.values(one[0])) for one in (run, catches))
    return bool(2 * (is_filled & ~has_catch).sum() > is_filled.sum()) and falls(roles, run)


def _could_be_more_catches(roles: Roles, run: list[str]) -> bool:
    """The deaths or the weights of each pass fall with its catch, but say what they are."""
    said = roles.said(run[0])
    is_open = not said.has("weight effort duration time portion removed death marked recaptured")
    is_open = is_open and said.unit not in UNIT_WORDS and not meaning(said.unit).has(_MEASURES)
    return is_open and _fall_as_counts(roles, run) and _dwindle(roles, run)


def unused_passes(roles: Roles, taken: set[str], catches: list[str]) -> list[list[str]]:
    """Other runs of whole numbers that say "pass", fall as catches do, or stand in for them."""
    runs = [
        [header for number in sorted(family) for header in family[number]]
        for (name, prefix), family in find_families(roles).items()
        if name and is_pass_word(prefix) and max(family) > 1 and is_countable(name)
    ]
    runs += [
        run
        for run in numbered_runs(roles)
        if run not in runs
        if _stand_in_for(roles, run, catches) or _could_be_more_catches(roles, run)
    ]
    caught = sum(map(roles.evidence.total, catches))
    return [
        run
        for run in runs
        if taken.isdisjoint(run) and all(roles.evidence[header].whole == 1 for header in run)
        if sum(map(roles.evidence.total, run)) != caught or not roles.said(run[0]).has("total")
    ]
