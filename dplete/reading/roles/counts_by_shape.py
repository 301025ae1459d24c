"""Counts side by side, known by their values alone: `site, taxon, riffle, pool, margin`."""

import re

from dplete.reading.roles.counts import which_count
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.families import is_a_time
from dplete.reading.roles.matrix_cells import CELLS
from dplete.reading.roles.meanings import is_stage, is_total
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN, proposals
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.words import squashed
from dplete.reading.values.names import likeness

_OF_A_SAMPLE = {"station", "sample", "habitat", "gear", "marked", "unmarked"}
_A_SAMPLE = re.compile(
    "day|night|dawn|dusk|(?:up|down)stream|riffle|pool|glide|margin|edge|(?:left|right)bank"
    "|before|after|inside|outside|control|impact(?:ed)?|reference"
    "|(?:upper|middle|mid|lower)(?:reach|section|site)?|source|mouth"
    "|(?:fyke|gill|dip|kick|drift|hoop|trap|seine)net|seine|trawl|electrofishing"
)
_A_CODE = re.compile(r"(?!AGE|YOY|SIZE)[A-Z]{2,5}[-_. ]?[0-9]{1,3}")  # of a site and its replicate
_NEARLY_ALL = 0.95


def _could_count(roles: Roles, header: str) -> bool:
    said, shape = roles.said(header), roles.evidence[header]
    if shape.whole < 1 or shape.holds_years or said.unit:
        return False
    proposed = {role: its for role, its in proposals(roles.bare(header)).items() if its >= LIKELY}
    is_open = all(role in _OF_A_SAMPLE and its < PLAIN for role, its in proposed.items())
    is_worded = _A_SAMPLE.fullmatch(squashed(header)) or said.only("stage portion")
    return (is_open and not (said.aside or said.has("id code number"))) or bool(is_worded)


def _are_named_as_samples(headers: list[str]) -> bool:
    are_coded = len(headers) > 3 and all(map(_A_CODE.fullmatch, headers))
    are_times = all(is_a_time(" ".join(re.split("([0-9]+)", one))) for one in headers)
    are_times = are_times and len(headers) > 1 and not any(map(is_stage, headers))
    return are_coded or are_times or all(_A_SAMPLE.fullmatch(squashed(one)) for one in headers)


def counts_by_shape(roles: Roles, pass_header: str | None) -> list[str]:
    """The whole numbers that end a table in which each kind of animal has one row at a place."""
    if roles.given.keys() & {"count", "catches", "station"} or roles.candidates("count", FAINT):
        return []
    if roles.candidates("length") or roles.candidates("weight"):
        return []
    if not (species := species_columns(roles)):
        return []
    evidence, order, free = roles.evidence, list(roles.sheet.columns), set(roles.free())
    kinds = [*species, *filter(None, [pass_header])]
    found = [
        header
        for header in order[max(map(order.index, kinds)) + 1 :]
        if header in free and header not in roles.sheet.of_the_site
        if evidence[header].filled and not (evidence[header].is_text or is_total(header))
        if not roles.said(header).only("environment coordinate setting statistic mean")
    ]
    if len(found) < 2 or not all(_could_count(roles, header) for header in found):
        return []
    places = [header for header in roles.places_and_times() if header not in found]
    keys = [*places, *kinds, *roles.candidates("group", PLAIN)]
    if _are_named_as_samples(found):
        keys += [one for one in free if evidence[one].is_label or roles.said(one).has("person")]
    elif not places:
        return []
    if evidence.count(set(keys) - set(found)) < _NEARLY_ALL * len(roles.sheet):
        return []
    varies = not any(
        evidence.settle(places, header) or roles.evidence.is_a_fact_of(species, header)
        for header in found
    )
    is_counted = all(evidence[header].numbers[-1] > 1 for header in found)
    return found if varies and is_counted else []


def claim_samples(roles: Roles, pass_header: str | None, is_a_matrix: bool) -> None:
    found = counts_by_shape(roles, pass_header)
    if is_a_matrix or _are_named_as_samples(found):
        for header in found:
            roles.recast(header, CELLS, "they count each species in one of several samples")


def claim_stations_beside_passes(roles: Roles, pass_header: str) -> bool:
    """A row for each pass, and a column for each place: `pass, Mill Creek, Ford Brook`."""
    evidence = roles.evidence
    if not evidence[pass_header].names_rows or roles.given.keys() & {"count", "station"}:
        return False
    found = [
        header
        for header in roles.free()
        if evidence[header].whole == 1 and not is_total(header) and likeness(header) <= 0
        if _could_count(roles, header) or likeness(header) < 0
    ]
    if len(found) < 2 or any(not is_total(one) for one in roles.candidates("count")):
        return False
    are_places = all(likeness(one) < 0 or _A_SAMPLE.fullmatch(squashed(one)) for one in found)
    if not (are_places or roles.said(pass_header).only("place id name")):
        return False
    if any(evidence[one].is_numbering or evidence[one].size == 1 for one in found):
        return False
    for header in found:
        roles.recast(header, CELLS, "they are the catches of a place, pass by pass")
    return True


def refuse_counts_side_by_side(roles: Roles, pass_header: str | None) -> None:
    """Or one would be taken for the count, and the others for labels or for nothing."""
    if found := counts_by_shape(roles, pass_header):
        raise which_count(roles, found)
