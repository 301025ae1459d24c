"""In a list of single animals, a label that changes from one to the next is seldom a station."""

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.proposals import LIKELY

_PARTS = ("station", "sample", "date", "period")


def _drop(roles: Roles, header: str) -> None:
    option = suggestion("station", roles.labels["station"])
    for role in ("station", "site", "period"):
        roles.labels[role] = [one for one in roles.labels[role] if one != header]
    roles.reasons[header] = "it changes from animal to animal, so it names no station"
    if roles.labels["species"] or not roles.evidence[header].is_label:
        notes.warn(
            f"{roles.sheet.name}: {quote(header)} changes from animal to animal, and was not used."
            f" If it names stations, give {option}; if not, {suggestion(UNUSED, [header])}."
        )
    else:
        roles.release([header])  # it may yet be the species


def doubt_scattered_labels(roles: Roles, pass_header: str | None) -> None:
    """Where the rest of the list is in order, only a word for a place or a time keeps it one."""
    evidence, labels = roles.evidence, roles.labels
    if roles.given.keys() & {"station", "site", "period"}:
        return
    for header in [one for one in labels["station"] if one not in labels["date"]][::-1]:
        others = [one for one in labels["station"] if one != header]
        order = [*others, *filter(None, [pass_header])]
        is_shared = 2 * evidence[header].size <= len(roles.sheet)
        if not is_shared or not evidence.is_scattered(header, [*order, *labels["species"]]):
            continue
        strength = max(roles.strength(header, role) for role in _PARTS)
        is_in_order = evidence.clumps(order[0], []) if order else False
        if is_in_order and strength < LIKELY:
            _drop(roles, header)
        elif strength < LIKELY or (is_in_order and set(others) & set(labels["site"])):
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} changes from animal to animal, but was taken"
                f" for part of the station. If it is none, give {suggestion(UNUSED, [header])};"
                f" if it is, {suggestion('station', labels['station'])}."
            )
