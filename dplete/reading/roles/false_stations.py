"""Takes out of the station a place or a time that is the animal's own, or its specimen's."""

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.roles.counts import catch_keys
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.proposals import LIKELY
from dplete.reading.roles.single_animals import is_sorted_by_size
from dplete.reading.roles.words import UNKNOWN

_PARTS = ("station", "sample", "date", "period")
_SCATTERED = "changes from animal to animal"


def _drop(roles: Roles, header: str, why: str) -> None:
    option = suggestion("station", roles.labels["station"])
    for role in ("station", "site", "period", "date"):
        roles.labels[role] = [one for one in roles.labels[role] if one != header]
    roles.reasons[header] = f"it {why}, so it names no station"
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


def _is_qualified(roles: Roles, header: str) -> bool:
    """A "birth year" or a "jar location", beside a site that is named before it."""
    said, order = roles.said(header), list(roles.sheet.columns)
    is_worded = not said.is_guess and any(roles.strength(header, role) for role in _PARTS)
    follows = any(order.index(one) < order.index(header) for one in roles.labels["site"])
    return is_worded and follows and said.has(f"{UNKNOWN} handling marked")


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
    for header in labels["station"][::-1]:
        others = [one for one in labels["station"] if one != header]
        order = [*others, *filter(None, [pass_header])]
        is_qualified = _is_qualified(roles, header)
        if header in labels["date"] and not is_qualified:
            continue
        is_shared = 2 * evidence[header].size <= len(roles.sheet)
        if not (is_shared and _is_scattered(roles, header, order, pass_header is not None)):
            continue
        strength = max(roles.strength(header, role) for role in _PARTS)
        is_in_order = evidence.clumps(order[0], []) if order else False
        is_faint = strength < LIKELY and header not in labels["date"]
        if is_in_order and (is_faint or (is_qualified and not is_sorted_by_size(roles, order))):
            _drop(roles, header, _SCATTERED)
        elif is_faint or (is_in_order and set(others) & set(labels["site"])):
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} {_SCATTERED}, but was taken for part of the"
                f" station. If it is none, give {suggestion(UNUSED, [header])}; if it is,"
                f" {suggestion('station', labels['station'])}."
            )


def drop_needless_labels(roles: Roles, pass_header: str | None) -> None:
    """Two visits to a site share some species. Its counts under two "dates verified" share none."""
    evidence, labels = roles.evidence, roles.labels
    if roles.given.keys() & {"station", "site", "period", "date"} or not labels["species"]:
        return
    for header in [one for one in labels["station"] if _is_qualified(roles, one)][::-1]:
        others = [one for one in labels["station"] if one != header]
        series = [one for one in catch_keys(roles, pass_header) if one != header]
        parts = evidence.count(labels["station"]) - evidence.count(others)
        is_parting = parts > 1 and not evidence.settle(others, header, blanks_aside=True)
        is_by_pass = pass_header is not None and evidence.settle([*others, pass_header], header)
        if is_parting and not is_by_pass and not evidence.repeat(series):
            _drop(roles, header, "only parts the species of a station")
