"""Finds the valley or the island, under an unknown header, within which sites are named anew."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.roles.decision import MOST_LABELS, Roles, suggestion
from dplete.reading.roles.meanings import are_stages


def _could_be_a_region(roles: Roles, header: str) -> bool:
    shape = roles.evidence[header]
    is_label = shape.is_label and shape.filled == 1 and 1 < shape.size <= shape.rows / 2
    return is_label and shape.likeness <= 0 and not (shape.dated or are_stages(shape.texts))


def _has_its_rows_together(roles: Roles, header: str) -> bool:
    return roles.evidence.stands_in_blocks(header, []) or roles.evidence.clumps(header, [])


def _holds_numbered_sites(roles: Roles, header: str, station: Sequence[str]) -> bool:
    """Each lake has its own number of sites, from 1 up, where each species would have them all."""
    evidence = roles.evidence
    if len(station) != 1 or not evidence[station[0]].is_numbering:
        return False
    first = evidence.groups([header, *station])[0]
    own = evidence.groups([header])[1][first]
    sites, last = np.bincount(own), pd.Series(evidence.values(station[0])[first]).groupby(own).max()
    return bool(np.array_equal(sites, last) and np.ptp(sites) > 0)


def _could_sort_the_animals(
    roles: Roles, header: str, station: Sequence[str], species: Sequence[str]
) -> bool:
    """A guild keeps each species to itself; and a column of species is met at most stations."""
    evidence = roles.evidence
    if not species:
        is_crossed = evidence.count([header, *station]) > 1.5 * evidence.count(station)
        return is_crossed and not _holds_numbered_sites(roles, header, station)
    is_met_again = evidence.count([*station, *species]) >= 1.5 * evidence.count(species)
    return is_met_again and evidence.settle(species, header)


def _holds_runs_of_sites(
    roles: Roles, header: str, sites: Sequence[str], species: Sequence[str]
) -> bool:
    """Each value has one block of rows, in which the sites begin again."""
    evidence, order = roles.evidence, list(roles.sheet.columns)
    changes, fewest = evidence.changes([header])
    if changes > fewest or evidence.stands_in_blocks(sites[0], sites[1:]):
        return False
    follows_species = bool(species) and order.index(header) > order.index(species[0])
    return not (follows_species and evidence.settle(species, header))


def _warn_of_a_region(roles: Roles, header: str, station: Sequence[str]) -> None:
    if header not in roles.apart:
        notes.warn(
            f"{roles.sheet.name}: some stations stand under more than one {quote(header)}, and"
            f" were kept apart. Confirm it with {suggestion('station', [header, *station])};"
            f" or, to join them, give {suggestion(UNUSED, [header])}."
        )


def outer_places(
    roles: Roles, station: Sequence[str], species: Sequence[str], is_idle: Callable[[str], bool]
) -> list[str]:
    """Two valleys may each have their Mill Creek. Mostly the valley stands before the creek."""
    evidence, order = roles.evidence, list(roles.sheet.columns)
    sites = [one for one in station if roles.strength(one, "station")]
    before = order[: min(map(order.index, sites), default=0)]

    def stands_as_a_region(header: str) -> bool:
        if header not in before:
            return _holds_runs_of_sites(roles, header, sites, species)
        return header == before[-1] or _has_its_rows_together(roles, header)

    free = set(roles.free()).difference(station)
    for header in order[:MOST_LABELS] if sites else ():
        if (
            header in free
            and roles.is_unknown(header)
            and _could_be_a_region(roles, header)
            and not evidence.settle(station, header)
            and stands_as_a_region(header)
            and not is_idle(header)
            and not _could_sort_the_animals(roles, header, station, species)
        ):
            _warn_of_a_region(roles, header, station)
            return [roles.by_values(header, "they part sites of one name")]
    return []
