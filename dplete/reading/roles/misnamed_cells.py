"""Claims for a matrix the columns of counts whose headers happen to spell another role."""

import numpy as np

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.matrix_cells import CELLS, LONG_RUN, is_sparse, possible_cells
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.roles.species import species_columns
from dplete.reading.values.names import likeness

_SEVERAL = 4  # columns
_LARGE_CATCH = 11  # more than an age or a score


def is_their_sum(roles: Roles, header: str, cells: list[str]) -> bool:
    if len(cells) < 3:
        return False
    total = sum(np.nan_to_num(roles.evidence.values(one)) for one in cells)
    return bool(np.mean(np.isclose(total, roles.evidence.values(header))) > 0.9)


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
    for header in patchy:
        others = [one for one in patchy if one != header]
        is_idle = (
            roles.said(header).has("statistic result total id") or header in roles.sheet.of_the_site
        )
        if evidence[header].numbers[-1] >= _LARGE_CATCH and not (
            is_idle or is_their_sum(roles, header, others)
        ):
            roles.recast(header, CELLS, "they are counts, as are those beside them")
    return True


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
                roles.recast(header, CELLS, "they are counts, as are those beside them")
