"""Claims the columns, of counts above all, whose headers happen to spell another role."""

import numpy as np

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.matrix_cells import CELLS, LONG_RUN, is_sparse, possible_cells
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.words import DIGITS, UNKNOWN, words
from dplete.reading.values.names import likeness, mean_likeness
from dplete.stats.numerics.arrays import Floats

_COMPASS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
_KEYS_OR_PLACES = frozenset(("key", "ref", "reference"))
_MOST_TARGETS = 10  # species
_SEVERAL = 4  # columns
_SURE = 0.8  # of a likeness
_LARGE_CATCH = 11  # more than an age or a score


def _claim(roles: Roles, header: str) -> None:
    roles.recast(header, CELLS, "they are counts, as are those beside them")


def _is_sum(own: Floats, total: Floats) -> bool:
    return bool(np.mean(np.isclose(total, own)) > 0.9)


def is_their_sum(roles: Roles, header: str, cells: list[str]) -> bool:
    evidence = roles.evidence
    return len(cells) > 2 and _is_sum(evidence.values(header), evidence.row_totals(cells))


def _is_the_whole(roles: Roles, count: str, others: list[str]) -> bool:
    """A catch, of which the other columns count the dead or the diseased."""
    parts, evidence = [one for one in others if one != count], roles.evidence
    if roles.strength(count, "count") >= PLAIN:
        return True
    exceeds = [evidence.values(one) > evidence.values(count) for one in parts]
    return np.any(exceeds, axis=0).mean() < 0.1 and not is_their_sum(roles, count, parts)


def claim_patchy_columns(roles: Roles) -> bool:
    """With a row to each species, patchy counts are stations, even one called Alder, Wood or N."""
    evidence, species = roles.evidence, species_columns(roles)
    if not species or len(roles.sheet) < LONG_RUN or evidence.repeat(species):
        return False
    if any(evidence[one].is_text for role in ("station", "date") for one in roles.candidates(role)):
        return False
    numeric = [one for one in roles.free() if evidence[one].numeric == 1 and one not in species]
    patchy = [one for one in numeric if is_sparse(roles, one) and evidence[one].whole == 1]
    plain = set(possible_cells(roles, "station"))
    plain = {one for one in patchy if one in plain or one[:1].isdigit()}
    if len(plain) < max(_SEVERAL, 0.6 * len(numeric)):
        return False
    if any(_is_the_whole(roles, header, patchy) for header in roles.candidates("count")):
        return False
    total = evidence.row_totals(patchy)
    for header in patchy:
        is_idle = (
            roles.said(header).has("statistic result total id") or header in roles.sheet.of_the_site
        )
        if is_idle or evidence[header].numbers[-1] < _LARGE_CATCH:
            continue
        if not _is_sum(evidence.values(header), total - np.nan_to_num(evidence.values(header))):
            _claim(roles, header)
    return True


def claim_points_of_the_compass(roles: Roles) -> None:
    """Beside S, E and W, an N is no number."""
    found = [one for one in roles.free() if one in _COMPASS and roles.evidence[one].whole == 1]
    if {"N", "S", "E", "W"} <= set(found) and species_columns(roles):
        for header in found:
            _claim(roles, header)


def claim_sites_named_as_keys(roles: Roles) -> None:
    """With a row to each species, "Reference" and "Key West" are sites, unless they number them."""
    free = roles.free()
    named = [
        header
        for header in free
        if not _KEYS_OR_PLACES.isdisjoint(words(header)) or "index" in words(header)[:-1]
    ]
    if not named or not (cells := possible_cells(roles, "station")):
        return
    for header in named:
        shape, leads = roles.evidence[header], free.index(header) < free.index(cells[0])
        is_open = shape.whole == 1 and roles.said(header).only(
            f"id place substrate {UNKNOWN} {DIGITS}"
        )
        if is_open and not (shape.is_serial or (shape.names_rows and not shape.zeros and leads)):
            _claim(roles, header)


def claim_counts_named_as_places(roles: Roles) -> None:
    """Beside Brown and Rainbow, and a column that names the site, "Brook" and "Lake" are trout."""
    evidence, places = roles.evidence, roles.candidates("station", PLAIN)
    named = [one for one in places if evidence[one].is_text]
    if "station" in roles.given or not named:
        return
    if any(likeness(one) > 0 for one in possible_cells(roles, "species")):
        for header in places:
            shape = evidence[header]
            is_whole = roles.said(header).only("byname") and shape.whole == 1
            varies = is_whole and not (shape.counts_passes or evidence.settle(named, header))
            if varies or (is_whole and shape.zeros):
                _claim(roles, header)


def claim_dates_of_capture(roles: Roles) -> None:
    """Dates under "collected" are no spoilt catches, where another column counts or measures."""
    found = roles.candidates("count", FAINT)
    dated = [one for one in found if roles.evidence[one].dated > 0.9]
    others = [*found, *roles.candidates("length"), *roles.candidates("weight")]
    if "count" not in roles.given and any(roles.evidence[one].numeric for one in others):
        for header in dated:
            roles.recast(header, "date", "they are dates")


def claim_taxa_named_as_targets(roles: Roles) -> None:
    """A survey aims at a few species. A long list of them names what was found."""
    if any(roles.evidence[one].is_text for one in roles.candidates("species")):
        return
    for header in roles.free() if "species" not in roles.given else ():
        said = roles.said(header)
        is_worded = "target" in words(header) and said.says("species taxon", "bookkeeping name")
        if is_worded == 1 and roles.evidence[header].size > _MOST_TARGETS:
            roles.recast(header, "species", "they name too many animals to be the survey's aim")


def claim_species_under_the_corner(roles: Roles) -> None:
    """A "haul" or a "core ID" over names of animals tells what the numbers beside it are."""
    corner, *others = roles.from_the_corner()
    if 1 + len(others) < _SEVERAL or roles.is_guided or corner not in roles.free():
        return
    if roles.is_unknown(corner) or roles.said(corner).aside or species_columns(roles):
        return
    shape = roles.evidence[corner]
    if shape.names_rows and shape.likeness > _SURE and mean_likeness(others) < -_SURE:
        roles.recast(corner, "species", "they are names of animals, beside numbered samples")
