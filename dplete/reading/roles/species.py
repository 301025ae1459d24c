"""Decides which columns name the animals."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.meanings import is_stage
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN
from dplete.reading.roles.words import squashed
from dplete.reading.values.names import A_FIGURE
from dplete.reading.values.numbers import is_missing

_CLASSES = ("class", "classe", "clase", "klasse", "klass")
# "sp. 1" or "unknown", of which each family has its own.
_PLACEHOLDER = re.compile(
    r"(?i)(?:m?spp?|morpho?|unk(?:nown)?|unid(?:entified)?|indet|undet(?:ermined)?)?"
    r"\W*(?:[0-9]{1,2}|[a-z])?"
)
_OFTEN_ABSENT, _MOSTLY, _NEARLY_ALL = 0.2, 0.8, 0.9
_MANY_ROWS = 10
_FAR_MORE, _MORE_THAN_SLIPS = 1.5, 5  # times as many names; and that many more
CLEAR_LIKENESS = 0.25  # of the likeness of a column's names to those of animals, or of places
_ROWS_TO_A_SPECIES = 6


def upper_ranks(roles: Roles) -> list[str]:
    """The taxa above the family, the lowest first. Among them a "class" is no class of size."""
    evidence = roles.evidence
    ranked = [
        one
        for one in roles.free()
        if roles.said(one).says("rank", "name") == 1
        or (roles.said(one).says("rank") > LIKELY and evidence[one].likeness > CLEAR_LIKENESS)
    ]
    ranked = [one for one in ranked if "rank" not in squashed(one)]  # its cells say "genus"
    if ranked:
        ranked += [one for one in roles.free() if squashed(one) in _CLASSES]
    ranked = [one for one in roles.free() if one in ranked and evidence[one].is_text]
    is_taxonomy = any(evidence[header].likeness > CLEAR_LIKENESS for header in ranked)
    ranked = [one for one in ranked if is_taxonomy and evidence[one].share(is_stage) < 0.5]
    return sorted(ranked, key=lambda one: (-evidence[one].filled, evidence[one].size))[::-1]


def _short_for_genus(roles: Roles, species: str) -> list[str]:
    """A "gen" may as well be a generation or a gender, but not with epithets beside it."""
    return [
        header
        for header in roles.free()
        if squashed(header) in ("g", "gen")
        and roles.evidence[header].share(str.istitle) > _MOSTLY
        and not roles.evidence[header].share(lambda text: len(text) < 3 or is_stage(text))
        and roles.evidence[species].share(str.islower) > _MOSTLY
    ]


def _higher_ranks(roles: Roles, species: str) -> list[str]:
    """The genus, where the species are bare epithets; and what names animals that have none."""
    evidence, found = roles.evidence, [species]
    genus = roles.candidates("genus") or _short_for_genus(roles, species)
    ranks = [*genus[:1], *roles.candidates("family")[:1], *upper_ranks(roles)]
    is_numbered = bool(ranks) and evidence[species].share(_PLACEHOLDER.fullmatch) > 0.1
    for header in ranks:
        unnamed = roles.sheet.columns[found[0]].where(is_missing)
        names_more = unnamed & ~roles.sheet.columns[header].where(is_missing)
        is_telling = header in genus or is_numbered or bool(names_more.any())
        is_telling = is_telling or _is_far_finer(roles, header, found[0])
        if is_telling and not evidence.settle(found, header, blanks_aside=not names_more.any()):
            found.insert(0, header)
    return found


def _is_far_finer(roles: Roles, header: str, coarse: str) -> bool:
    """More so than slips of spelling would make it, and with each name under one of the other."""
    evidence = roles.evidence
    if evidence[header].filled < evidence[coarse].filled:
        return False
    names, fewer = evidence.count([header]), evidence.count([coarse])
    are_many = names >= max(_FAR_MORE * fewer, fewer + _MORE_THAN_SLIPS)
    return are_many and _NEARLY_ALL * evidence.count([header, coarse]) <= names


def _fullest_names(roles: Roles, best: str, others: list[str]) -> list[str]:
    """Animals with no common name, or with one such as "mayflies", go by their scientific one."""
    evidence = roles.evidence
    fuller = [
        header
        for header in others
        if roles.strength(header, "species") >= PLAIN and not roles.said(header).has("id number")
        if evidence[header].is_text and evidence[header].size > evidence[best].size
        if evidence[header].filled > evidence[best].filled or _is_far_finer(roles, header, best)
    ]
    return _higher_ranks(roles, next(iter(fuller), best))


def _numbered_kinds(roles: Roles) -> list[str]:
    """Beside counts, an "organism ID" that comes again and again is a species, not one animal."""
    return [
        header
        for header in roles.free()
        if roles.said(header).only("animal id")
        and roles.said(header).has("animal")
        and roles.candidates("count", PLAIN)
        and not roles.candidates("length")
        and 1 < roles.evidence[header].size <= len(roles.sheet) / 3
    ]


def _names_within_families(roles: Roles) -> list[str]:
    """A bare "name" or "code", each of which keeps to one family, and that tells more apart."""
    evidence = roles.evidence
    return [
        roles.by_values(header, "each keeps to one family")
        for family in roles.candidates("family")[:1]
        for header in roles.free()
        if roles.said(header).only("name code") and header and evidence[header].is_label
        if 1 < evidence[family].size < evidence[header].size < len(roles.sheet)
        if evidence.settle([header], family)
    ]


def _counted_one(roles: Roles, headers: list[str]) -> str:
    """Of "bee species" and "plant species" the animal; else the one with the most names."""
    evidence = roles.evidence
    best = max(
        headers, key=lambda one: (roles.said(one).has("creature animal"), evidence[one].size)
    )
    crossed = [
        one
        for one in headers
        if one != best
        and roles.strength(one, "species") >= roles.strength(best, "species")
        and evidence.count([best, one]) > 1.2 * max(evidence[best].size, evidence[one].size)
    ]
    if crossed:
        notes.warn(
            f"{roles.sheet.name}: {quote(best)} was taken for the species, though"
            f" {quote(crossed[0])} names others. Choose with {suggestion('species', [best])} or"
            f" {suggestion('species', crossed[:1])}."
        )
    return best


def _name_the_same(roles: Roles, first: str, other: str) -> bool:
    """In other words, but for a slip or two. Two opinions in the same words are a reason to ask."""
    evidence = roles.evidence
    if 2 * len({*evidence[first].texts} & {*evidence[other].texts}) >= len(evidence[first].texts):
        return False
    rows, pair = evidence.groups([first, other])
    sizes = pd.Series(np.bincount(pair))
    usual = (sizes.groupby(evidence.groups([one])[1][rows]).max().sum() for one in (first, other))
    return bool(min(usual) >= _NEARLY_ALL * len(pair))


def _names_one_animal(roles: Roles, header: str) -> bool:
    """A "fish code" of W13.1 or of 1, 2, 3, new on every row of a long list that counts nothing."""
    shape = roles.evidence[header]
    is_open = not roles.said(header).has("species taxon scientific common")
    is_numbered = shape.is_mostly_new and shape.likeness < -CLEAR_LIKENESS
    is_numbered |= shape.rows > _MANY_ROWS and roles.evidence.counts_up(header)
    return is_open and is_numbered and not roles.candidates("count")


def species_columns(roles: Roles) -> list[str]:
    if "species" in roles.given:
        return list(roles.given["species"])
    if roles.species_head_columns:
        return []
    evidence = roles.evidence
    found = [one for one in roles.candidates("species", FAINT) if not _names_one_animal(roles, one)]
    if len(found) > 1:  # in a matrix, ESP and SPP may be the codes of two birds
        found = [one for one in found if evidence[one].zeros < _OFTEN_ABSENT]
    if len(found) > 1:  # "Taxon" names every animal where "Species" names only some
        found = [one for one in found if not evidence[one].has_errors] or found
        worded = [one for one in found if not roles.said(one).is_guess] or found
        fullest = max(evidence[header].filled for header in worded)
        found = [header for header in found if evidence[header].filled > 0.8 * fullest]
    faint = [header for header in found if roles.strength(header, "species") < LIKELY]
    likely = [header for header in found if header not in faint]
    if likely and (roles.strength(likely[0], "species") < PLAIN):
        likely = [_counted_one(roles, likely)]
    rivals = [
        one for one in likely if one == likely[0] or not _name_the_same(roles, likely[0], one)
    ]
    if (species := roles.best("species", rivals)) is not None:
        return _fullest_names(roles, species, likely)
    unknown = [
        one for one in roles.free() if roles.is_unknown(one) or roles.said(one).only("count")
    ]
    unknown = [*faint, *unknown]
    for header in unknown:
        if evidence[header].is_text and evidence[header].likeness > CLEAR_LIKENESS:
            return [roles.by_values(header, "they look like names of animals")]
    named = [
        one for one in faint if evidence[one].is_label and evidence[one].likeness > -CLEAR_LIKENESS
    ]
    named = named or _numbered_kinds(roles) or _names_within_families(roles)
    ranks = [*named, *roles.candidates("genus"), *roles.candidates("family"), *upper_ranks(roles)]
    ranks = [header for header in ranks if evidence[header].filled]
    return _higher_ranks(roles, ranks[0]) if ranks else []


def crossed_labels(roles: Roles) -> list[str]:
    """The parts of the station, after the first, whose words come again at one site and another."""
    evidence, station = roles.evidence, roles.labels.get("station", [])
    return [
        header
        for header in station[1:]
        if header in roles.sheet.columns and station[0] in roles.sheet.columns
        if evidence[header].is_label and not evidence[header].share(A_FIGURE.search)
        if header not in roles.labels.get("period", ())
        and not evidence.settle([header], station[0])
    ]


def holds_numbered_kinds(roles: Roles, header: str, keys: Sequence[str]) -> bool:
    """Codes such as 301: each once to a catch that is counted, or again and again among animals."""
    evidence, shape = roles.evidence, roles.evidence[header]
    if shape.whole < 1 or shape.filled < _MOSTLY or shape.zeros or evidence.settle(keys, header):
        return False
    if "count" in roles.used and evidence.ends_repeats(keys, [header]):
        return shape.size <= shape.rows / 2 and not roles.candidates("length")
    return evidence.repeats([*keys, header]) > shape.rows / 3 and shape.size <= shape.rows / 3


def is_a_fact_of_a_taxon(roles: Roles, evidence: Evidence, header: str) -> bool:
    """Such as its rank, by names that may be finer than those taken for the species."""
    return any(evidence.is_a_fact_of([one], header) for one in roles.candidates("species"))


def holds_a_few_names(roles: Roles, header: str, rows_to_each: int = _ROWS_TO_A_SPECIES) -> bool:
    """Under "fish", as species are. Single animals are many, and their names have figures."""
    shape = roles.evidence[header]
    is_crowded = shape.is_text and rows_to_each * shape.size <= shape.rows
    return is_crowded and not shape.share(A_FIGURE.search)


def guess_species(roles: Roles, keys: Sequence[str], is_needed: bool) -> None:
    """With no word for the species, the one column of labels that varies within `keys`."""
    evidence = roles.evidence
    groups = [
        header
        for header in (roles.labels["group"] if is_needed and "group" not in roles.given else ())
        if not evidence[header].share(is_stage)
    ]
    found = [
        header
        for header in [*filter(roles.is_unknown, roles.free()), *groups]
        if evidence[header].is_label
        and evidence[header].likeness > -CLEAR_LIKENESS
        and not evidence.settle(keys, header)
        and (is_needed or not evidence[header].names_rows)  # a species comes in several passes
    ]
    found = [
        header
        for header in roles.free()
        if evidence[header].is_label
        and evidence[header].likeness > 2 * CLEAR_LIKENESS
        and not evidence.settle(keys, header)
    ][:1] or found
    found = [
        header
        for header in roles.free()
        if roles.strength(header, "species") and not roles.strength(header, "count")
        if holds_numbered_kinds(roles, header, keys)
    ][:1] or found
    found.sort(key=lambda header: -evidence[header].size)
    is_counted = is_needed and "count" in roles.used
    if is_counted and len(found) > 1 and evidence[found[0]].size >= 3 * evidence[found[1]].size:
        found = found[:1]  # the others are classes of some kind
    elif is_counted:
        found = [header for header in found if header in groups] or found
    if len(found) == 1 and "species" not in roles.given:
        why = "they vary within a station"
        confirming = f"{suggestion('species', found)}, or give it its own role."
        is_harmless = found[0] in roles.apart and not is_needed  # any role gives the same series
        roles.labels["species"] = [
            roles.by_values(found[0], why)
            if is_harmless
            else roles.guessed(found[0], "species", why, confirming)
        ]
        roles.labels["group"] = [one for one in roles.labels["group"] if one not in found]
        roles.reserve(found)
