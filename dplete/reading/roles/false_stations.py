"""Takes out of the station a place or a time that is the animal's own, or its specimen's."""

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.core.roles import all_headers
from dplete.reading.roles.counts import catch_keys
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.pages import names_a_paper
from dplete.reading.roles.proposals import LIKELY, PLACES_AND_TIMES, PLAIN
from dplete.reading.roles.single_animals import is_sorted_by_size
from dplete.reading.roles.words import UNKNOWN, words

_IN_THE_LAB = frozenset(("id", "counted", "measured"))
_MANY_ROWS, _MANY_SPECIES = 12, 6
_NEEDLESS = "only parts the species of a station"
_SCATTERED = "changes from animal to animal"


def unsure_labels(roles: Roles) -> list[str]:
    """The parts of the station that no option and no plain word makes a place, and no dates."""
    is_given = roles.given.keys() & {"station", "site", "period"}
    return [
        header
        for header in ([] if is_given else roles.labels["station"])
        if header not in (*roles.labels["date"], *roles.choosers, *all_headers(roles.given))
        if roles.strength(header, "station") < PLAIN or names_a_paper(header)
    ]


def take_out_of_station(roles: Roles, header: str, why: str) -> None:
    for role in ("station", "site", "period", "date"):
        roles.labels[role] = [one for one in roles.labels[role] if one != header]
    roles.reasons[header] = f"it {why}, so it names no station"


def _drop(roles: Roles, header: str, why: str) -> None:
    option = suggestion("station", roles.labels["station"])
    take_out_of_station(roles, header, why)
    if (
        roles.labels["species"]
        or not roles.evidence[header].is_label
        or _is_qualified(roles, header)
    ):
        notes.warn(
            f"{roles.sheet.name}: {quote(header)} {why}, and was not used. If it names stations,"
            f" give {option}; if not, {suggestion(UNUSED, [header])}."
        )
    else:
        roles.release([header])  # it may yet be the species


def _keep(roles: Roles, header: str, why: str) -> None:
    notes.warn(
        f"{roles.sheet.name}: {quote(header)} {why}, but was taken for part of the station. If it"
        f" is none, give {suggestion(UNUSED, [header])}; if it is,"
        f" {suggestion('station', roles.labels['station'])}."
    )


def _is_faint(roles: Roles, header: str) -> bool:
    return max(roles.strength(header, role) for role in PLACES_AND_TIMES) < LIKELY


def _follows_a_site(roles: Roles, header: str) -> bool:
    order = list(roles.sheet.columns)
    return any(order.index(one) < order.index(header) for one in roles.labels["site"])


def _is_qualified(roles: Roles, header: str) -> bool:
    """A "birth year" or a "jar location", beside a site that is named before it."""
    said = roles.said(header)
    is_worded = not said.is_guess and any(roles.strength(header, role) for role in PLACES_AND_TIMES)
    is_of_the_lab = said.has("date year") and not _IN_THE_LAB.isdisjoint(words(header))
    return (
        is_worded
        and _follows_a_site(roles, header)
        and (said.has(f"{UNKNOWN} handling marked") or is_of_the_lab)
    )


def _is_scattered(roles: Roles, header: str, order: list[str], has_passes: bool) -> bool:
    """A list that is sorted by species may go through its visits once for each.

    A pass is fished at one place. A round of traps may cross several, so there more is asked.
    """
    evidence, species = roles.evidence, roles.labels["species"]
    is_so_by_species = evidence.is_scattered(header, [*order, *species])
    if not (is_so_by_species or has_passes):
        return False
    are_mixed = any(evidence.is_scattered(one, order) for one in species)
    return evidence.is_scattered(header, order) if are_mixed else is_so_by_species


def doubt_scattered_labels(roles: Roles, pass_header: str | None) -> None:
    """Where the rest of the list is in order, only a word for a place or a time keeps it one."""
    evidence, labels = roles.evidence, roles.labels
    if roles.given.keys() & {"station", "site", "period"}:
        return
    for header in [one for one in labels["station"][::-1] if one not in all_headers(roles.given)]:
        others = [one for one in labels["station"] if one != header]
        order = [*others, *filter(None, [pass_header])]
        is_qualified = _is_qualified(roles, header)
        if header in labels["date"] and not is_qualified:
            continue
        is_shared = 2 * evidence[header].size <= len(roles.sheet)
        if not (is_shared and _is_scattered(roles, header, order, pass_header is not None)):
            continue
        varying = [one for one in order if evidence[one].size > 1]
        is_in_order = bool(varying) and evidence.clumps(varying[0], [])
        is_faint = _is_faint(roles, header) and header not in labels["date"]
        if is_in_order and (is_faint or (is_qualified and not is_sorted_by_size(roles, order))):
            _drop(roles, header, _SCATTERED)
        elif is_faint or (is_in_order and set(others) & set(labels["site"])):
            _keep(roles, header, _SCATTERED)


def _only_parts_species(roles: Roles, header: str, pass_header: str | None) -> bool:
    evidence, station = roles.evidence, roles.labels["station"]
    others = [one for one in station if one != header]
    if evidence.repeat(one for one in catch_keys(roles, pass_header) if one != header):
        return False
    if pass_header is not None and evidence.settle([*others, pass_header], header):
        return False
    is_parting = evidence.count(station) - evidence.count(others) > 1
    return is_parting and not evidence.settle(others, header, blanks_aside=True)


def _parts_many_rows(roles: Roles, header: str) -> bool:
    """Too many for chance, of species that do come again at other sites."""
    evidence, station = roles.evidence, roles.labels["station"]
    if 2 * evidence.count(roles.labels["species"]) > len(roles.sheet):
        return False
    whole = evidence.groups(one for one in station if one != header)[1]
    is_parted = np.bincount(whole[evidence.groups(station)[0]]) > 1
    return bool(is_parted[whole].sum() >= max(_MANY_ROWS, len(roles.sheet) / 2))


def _sorts_one_list(roles: Roles, header: str) -> bool:
    """With each species just once, a label of no known kind is rather its order or its diet."""
    evidence, species = roles.evidence, roles.labels["species"]
    is_one_list = len(roles.sheet) >= _MANY_SPECIES and not evidence.repeat(species)
    varying = [one for one in roles.labels["station"] if evidence[one].size > 1]
    return _is_faint(roles, header) and is_one_list and varying == [header]


def doubt_labels_of_days(roles: Roles) -> None:
    """A catch and its effort are no series alone, so a boat that is new each day is no station."""
    evidence, labels = roles.evidence, roles.labels
    keys = [one for one in catch_keys(roles, None) if one not in labels["date"]]
    unsure = [one for one in unsure_labels(roles) if one in labels["site"]]
    sure = [one for one in keys if one not in unsure]
    if evidence.repeat(keys) or not evidence.repeat(sure):
        return
    why = "is new with each catch"
    for header in [one for one in unsure if not evidence.repeat([*sure, one])]:
        take_out_of_station(roles, header, why)
        notes.note(f"{roles.sheet.name}: {quote(header)} {why}, and was not used.")


def drop_idle_labels(roles: Roles) -> None:
    """In one list of sizes, a label of no known kind that tells no rows apart is no station."""
    for header in unsure_labels(roles):
        others = [one for one in catch_keys(roles, None) if one != header]
        is_idle = roles.evidence[header].size > 1 and not roles.evidence.repeat(others)
        if is_idle and (_is_faint(roles, header) or roles.evidence[header].names_rows):
            take_out_of_station(roles, header, "tells no rows apart")


def doubt_needless_labels(roles: Roles, pass_header: str | None) -> None:
    """Two visits to a site share some species. Its counts under two "dates verified" share none."""
    labels = roles.labels
    if roles.given.keys() & {"station", "site", "period", "date"} or not labels["species"]:
        return
    for header in [one for one in unsure_labels(roles) if _sorts_one_list(roles, one)]:
        _drop(roles, header, "has no species under two of its values")
    for header in [one for one in labels["station"] if _follows_a_site(roles, one)][::-1]:
        if not _only_parts_species(roles, header, pass_header):
            continue
        if _is_qualified(roles, header):
            _drop(roles, header, _NEEDLESS)
        elif _parts_many_rows(roles, header):
            _keep(roles, header, _NEEDLESS)
