"""Tells samples from passes, where numbered columns beside the species do not say which."""

import re
from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.roles.counts import count_like
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.matrix_cells import CELLS
from dplete.reading.roles.numbered import SUBPLOT, pass_header
from dplete.reading.roles.species import species_columns
from dplete.stats.numerics.arrays import Floats

_NUMBER = re.compile("[0-9]+")
_SOMETHING_ELSE = re.compile(r"(?i)(?:size|obs|diver|snorkell?er)[ ._]?1")
_MANY_ANIMALS, _HARDLY_FEWER = 200, 0.8
_BEYOND_CHANCE, _OFTEN = 3, 0.2  # standard errors; of the visits


def is_level(catches: Sequence[float]) -> bool:
    """Whether, of many animals, the later tries caught nearly as many as the first."""
    is_enough = len(catches) > 1 and sum(catches) >= _MANY_ANIMALS
    return is_enough and sum(catches[1:]) >= _HARDLY_FEWER * catches[0] * (len(catches) - 1)


def often_rises(first: Floats, second: Floats) -> bool:
    """By more than chance allows a removal, as when a net meets a school on its second haul."""
    rises = second - first > _BEYOND_CHANCE * np.sqrt(np.abs(first + second))
    return bool(rises.sum() >= max(2, _OFTEN * len(first)))


def falls(roles: Roles, headers: list[str]) -> bool:
    first, *later = map(roles.evidence.total, headers)
    return first > max(later, default=first)


def _says_pass(roles: Roles, header: str) -> bool:
    numbered = pass_header(roles.bare(header))
    return numbered is not None and numbered.says_pass


def _has_another_word(roles: Roles, header: str) -> bool:
    """A "pack 1" or a "jar 1"; or a pass, in a language that is not known."""
    numbered = pass_header(roles.bare(header))
    return numbered is not None and not numbered.prefix and len(numbered.family) > 2


def _falls_steeply(roles: Roles, headers: list[str]) -> bool:
    totals = [*map(roles.evidence.total, headers)]
    return totals == sorted(totals, reverse=True) and totals[1] < _HARDLY_FEWER * totals[0]


def _is_lettered_so(header: str, stem: str) -> bool:
    """As "plot 1B" is beside "plot 1A" and "plot 2A"."""
    return bool(SUBPLOT.search(header)) and _NUMBER.sub("", header)[:-1] == stem[:-1]


def _counts_at_a_place(roles: Roles, header: str) -> bool:
    """A "Pond" of whole numbers, after the species, that is not needed to tell the rows apart."""
    evidence, order, species = roles.evidence, list(roles.sheet.columns), species_columns(roles)
    if evidence[header].whole < 1 or order.index(header) < order.index(species[-1]):
        return False
    is_named = roles.strength(header, "station") and not roles.said(header).has("id code number")
    others = [one for one in roles.places_and_times() if evidence[one].is_text]
    return bool(is_named) and not evidence.repeat([*others, *species])


def _counts_beside(roles: Roles, headers: list[str]) -> list[str]:
    """Unknown whole numbers on their side of the species, which differ within one place."""
    if _says_pass(roles, headers[0]):
        return []
    evidence, order = roles.evidence, list(roles.sheet.columns)
    middle = max(map(order.index, species_columns(roles)))
    side = order[middle:] if order.index(headers[0]) > middle else order[:middle]
    places, total = roles.places_and_times(), evidence.row_totals(headers)
    stem, unknown = _NUMBER.sub("", headers[0]), count_like(roles)
    named = [one for one in places if _counts_at_a_place(roles, one)]
    places, unknown = [one for one in places if one not in named], [*unknown, *named]
    return [
        header
        for header in roles.free()
        if header in unknown or (evidence[header].whole == 1 and _is_lettered_so(header, stem))
        if header not in headers and header in side
        if not (evidence.repeat(places) and evidence.settle(places, header))
        if not (evidence.values(header) >= total).all()  # their sum, or an estimate from them
    ]


def claim_replicates(roles: Roles, headers: list[str]) -> bool:
    """No word says that T-1, T-2 are passes, and neither do their sums or their neighbours."""
    beside = _counts_beside(roles, headers)
    is_one_of_several = any(pass_header(roles.bare(header)) for header in beside)
    if is_one_of_several or (beside and not falls(roles, headers)):
        why = f"{quoted(headers, 3)} stand beside other counts, {quoted(beside, 3)}"
    elif is_level([*map(roles.evidence.total, headers)]) or (
        _has_another_word(roles, headers[0]) and not _falls_steeply(roles, headers)
    ):
        why = f"the catch does not fall over {quoted(headers, 3)}"
    else:
        return False
    for header in [*headers, *beside]:
        roles.recast(header, CELLS, "nothing shows them to be passes")
    notes.warn(
        f"{roles.sheet.name}: {why}, so each was taken for a sample. If they are removal passes,"
        " give --layout wide."
    )
    return True


def warn_of_doubtful_passes(roles: Roles, headers: list[str], may_be_samples: bool) -> None:
    beside = _counts_beside(roles, headers)
    is_unworded = may_be_samples and not _says_pass(roles, headers[0])
    is_otherwise = _SOMETHING_ELSE.fullmatch(roles.bare(headers[0]))
    is_unworded &= _has_another_word(roles, headers[0]) or not _falls_steeply(roles, headers)
    if beside or is_otherwise or is_unworded:
        unread = f", and {quoted(beside, 3)} not read" if beside else ""
        notes.warn(
            f"{roles.sheet.name}: {quoted(headers, 3)} were taken for passes{unread}. Confirm it"
            f" with {suggestion('catches', headers)}; if each column is a sample, give --layout"
            " matrix."
        )
