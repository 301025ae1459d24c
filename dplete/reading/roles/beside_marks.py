"""Knows a table of counted marks, and sets aside its columns that only sound like the counts."""

import re

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.mark_count_columns import COUNT_ROLES, by_letters
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.roles.words import squashed
from dplete.stats.numerics.arrays import Floats

_A_MARK = re.compile("(?:fin)?(?:mark|clip)|marking|marque|marquage|markierung")


def _catch_and_recaptures(roles: Roles) -> tuple[str, str] | None:
    """The first of each that holds numbers, by the textbooks' letters or by plain words."""
    evidence, lettered = roles.evidence, by_letters(roles.free())
    catches = [lettered.get("caught"), *roles.candidates("caught"), *roles.candidates("count")]
    named = sorted(roles.candidates("recaptured", PLAIN), key=lambda one: roles.said(one).unit)
    recaptures = [lettered.get("recaptured"), *named]
    caught, again = (
        next((one for one in found if one is not None and evidence[one].whole > 0.5), None)
        for found in (catches, recaptures)
    )
    return None if caught is None or again is None or caught == again else (caught, again)


def counts_marks(roles: Roles) -> bool:
    """Whatever tags or dates it lists. Of one animal, all captures but the first are recaptures."""
    if (found := _catch_and_recaptures(roles)) is None:
        return False
    kinds = [
        one for role in ("occasion", "pass", "species", "group") for one in roles.candidates(role)
    ]
    keys = [*roles.places_and_times(), *kinds]
    if keys and 2 * roles.evidence.count(keys) <= len(roles.sheet):
        return False  # several rows to each catch are its animals
    caught, again = map(roles.evidence.values, found)
    are_many = np.mean(caught > again + 1) > 0.5
    return bool(are_many and (again > 1).any() and not (again > caught).any())


def are_new_marks(marked: Floats, caught: Floats, recaptured: Floats) -> bool:
    """Just the unmarked part of each catch. No one marks what will not be looked for."""
    is_last, is_the_rest = (marked == 0) & (recaptured > 0), marked == caught - recaptured
    are_new = is_last.any() and (is_last | is_the_rest).all()
    are_new |= is_the_rest[:-1].all() and recaptured[:-1].any()
    return bool(are_new and not recaptured[0])


def _open_candidates(roles: Roles, role: str) -> list[str]:
    return [] if role in roles.given else roles.candidates(role)


def _set_aside_kinds_of_mark(roles: Roles) -> None:
    """A "clip" of AD and LV, or a "mark" of 1, 2, 3, says which mark was given and not how many."""
    evidence = roles.evidence
    marks = _open_candidates(roles, "marked")
    nouns = [one for one in marks if _A_MARK.fullmatch(squashed(one))]
    for header in nouns:
        shape = evidence[header]
        is_label = not shape.numeric or (shape.is_numbering and evidence.counts_up(header))
        if is_label or len(nouns) < len(marks):
            roles.set_aside([header], "it says which mark was given")


def _set_aside(roles: Roles, header: str, why: str) -> None:
    roles.set_aside([header], f"it {why}")
    notes.warn(
        f"{roles.sheet.name}: {quote(header)} {why}, and was not used. If that is right, give"
        f" {suggestion(UNUSED, [header])}."
    )


def _set_aside_words(roles: Roles) -> None:
    """A "release" that holds no figure at all says where or how."""
    for role in (*COUNT_ROLES, "days"):
        for header in _open_candidates(roles, role):
            shape = roles.evidence[header]
            if shape.filled and shape.holds_no_figures:
                _set_aside(roles, header, "holds no numbers")


def _may_count_marks(roles: Roles, header: str) -> bool:
    return roles.said(header).has("marked") and roles.evidence[header].whole == 1


def _set_aside_workings(roles: Roles, caught: str, again: str) -> None:
    """Those that the counts themselves show to be something else."""
    values = roles.evidence.values
    found = np.nan_to_num(values(again))
    for header in [one for one in _open_candidates(roles, "recaptured") if one != again]:
        if roles.said(header).unit == "pct" or np.array_equal(values(header), np.cumsum(found)):
            roles.set_aside([header], f"it is worked out from {quote(again)}")
    for header in _open_candidates(roles, "marked"):
        rivals = [one for one in roles.free() if one != header and _may_count_marks(roles, one)]
        if rivals and are_new_marks(values(header), values(caught), found):
            roles.set_aside([header], "it holds the unmarked of each catch")
        elif roles.strength(header, "marked") < PLAIN and np.mean(values(header) < found) > 0.5:
            _set_aside(roles, header, "is less than the recaptures")  # "lost marks"


def set_aside_near_counts(roles: Roles) -> None:
    _set_aside_kinds_of_mark(roles)
    if (found := _catch_and_recaptures(roles)) is not None:
        _set_aside_words(roles)
        _set_aside_workings(roles, *found)
