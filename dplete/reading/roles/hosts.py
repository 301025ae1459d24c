"""Tells the plant or host that animals were found on from the animals that were counted."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.decision import MOST_LABELS, Roles, suggestion
from dplete.reading.roles.matrix_cells import possible_cells
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.species import CLEAR_LIKENESS
from dplete.reading.roles.words import UNKNOWN
from dplete.reading.values.names import likeness

_NAMED_ELSEWHERE = "the animals that were counted are named elsewhere"
_MOSTLY, _SEVERAL = 0.8, 2
_CROSSED = 1.2  # times the names in either column


def _guests(roles: Roles, host: str) -> list[str]:
    """Other names of animals, and more of them, which come with one host and another."""
    evidence = roles.evidence
    ranks = [*roles.candidates("genus"), *roles.candidates("family")]
    named = [
        header
        for header in roles.free()[:MOST_LABELS]
        if header != host and (roles.is_unknown(header) or roles.said(header).only("animal"))
        if evidence[header].is_label and evidence[header].likeness > CLEAR_LIKENESS
    ]
    found = [
        header
        for header in [*named, *ranks]
        if evidence[header].size > evidence[host].size
        and evidence.count([host, header]) >= _CROSSED * evidence[header].size
    ]
    return sorted(found, key=lambda header: -evidence[header].size)


def _has_guests_across(roles: Roles) -> bool:
    cells = possible_cells(roles, "species")
    animals = [header for header in cells if likeness(header) > 0.5]
    is_list = roles.candidates("count") or roles.candidates("length")
    return len(animals) >= max(2, _MOSTLY * len(cells)) and not is_list


def _counts_the_guests(roles: Roles, header: str) -> bool:
    evidence = roles.evidence
    if evidence[header].whole < 1 or evidence[header].numbers[-1] < _SEVERAL:
        return False
    cells = [one for one in possible_cells(roles, "species") if one != header]
    present = sum(evidence.values(one) > 0 for one in cells)
    return len(cells) > _SEVERAL and bool(np.mean(evidence.values(header) == present) > _MOSTLY)


def set_aside_hosts(roles: Roles) -> None:
    """A "leaf species" may be the species counted, but not beside the insects in each leaf."""
    hosts = roles.candidates("species")
    if "species" in roles.given or len(hosts) > 1:
        return
    if not hosts:  # the "fish" of each pond, beside a column for each insect
        faint = roles.candidates("species", FAINT)
        for header in faint if faint and _has_guests_across(roles) else ():
            roles.recast(header, "habitat", _NAMED_ELSEWHERE)
        return
    host, said = hosts[0], roles.said(hosts[0])
    if _counts_the_guests(roles, host):
        roles.set_aside([host], "it counts the species of each row")
        return
    if roles.strength(host, "species") >= PLAIN or not said.precedes(UNKNOWN, "species"):
        return
    if guests := _guests(roles, host):
        roles.recast(guests[0], "species", f"they name more animals than {quote(host)} does")
        notes.warn(
            f"{roles.sheet.name}: {quote(guests[0])} was taken for the species, and not"
            f" {quote(host)}. Choose with {suggestion('species', guests[:1])} or"
            f" {suggestion('species', [host])}."
        )
    elif not _has_guests_across(roles):
        return
    roles.recast(host, "habitat", _NAMED_ELSEWHERE)
