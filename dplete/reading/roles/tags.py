"""Finds the column that names each tagged animal."""

import re

import numpy as np

from dplete.reading.roles.decision import A_LINE, Roles
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN
from dplete.reading.roles.species import CLEAR_LIKENESS, holds_a_few_names
from dplete.reading.roles.words import UNKNOWN, squashed, words
from dplete.reading.values.numbers import is_missing

_A_MARK = re.compile("(?:notch(?:es)?|scutes?|vie|elastomer|chip)(?:code|id|mark)?")
_A_TOE_CLIP = re.compile("toes?(?:clips?|clipped|code|mark)(?:id|code|no|number)?")
_A_TRAP = re.compile(
    "(?:trap|(?:fyke|hoop|gill|trap)?net|pot|fyke|detector|camera|(?:cover)?board)(?:id|code|no|nr|num|number)?"
)
_AN_EAR = re.compile("(?:l|r|left|right)ear|ear(?:l|r|left|right)")
_COLOUR = "colou?r|farbe|couleur|cor|kleur|farg|farge|farve"
_SERIES = re.compile(f"(?:tag|band|ring|floy|mark)?(?:{_COLOUR}|prefix|series|letter)")
_NO_TAG = re.compile(r"(?i)no(?:ne|t?[-_ ]?(?:tag|tagged|pit|marked))?|un(?:tagged|marked|k|known)")
_OF_A_RECORD = frozenset(("ref", "reference", "index", "key", "code"))  # as often as of an animal
_LONGEST_EAR = 200  # mm
AGREEMENT = 0.9  # since a tag may be lost, or misread
MOST_RIVALS = 60  # columns
_MOSTLY, _OFTEN_NONE = 0.7, 0.5
_MANY_CODES = 10
EARLIER = frozenset(("old", "previous", "prev", "prior", "original", "former", "previa"))


def is_no_tag(text: str) -> bool:
    return is_missing(text) or bool(_NO_TAG.fullmatch(text))


def tells_the_series(header: str) -> bool:
    return bool(_SERIES.fullmatch(squashed(header)))


def is_a_trap(roles: Roles, header: str) -> bool:
    name = squashed(roles.bare(header))
    return bool(_A_TRAP.fullmatch(name) or A_LINE.fullmatch(name))


def set_aside_traps(roles: Roles) -> None:
    traps = [one for one in roles.free() if is_a_trap(roles, one)]
    roles.set_aside(traps, "animals go from one to another")


def names_a_mark(roles: Roles, header: str) -> bool:
    """Under "left ear", small numbers are lengths."""
    if _AN_EAR.fullmatch(squashed(header)):
        shape = roles.evidence[header]
        return shape.is_text or bool((shape.numbers > _LONGEST_EAR).any())
    if _A_TOE_CLIP.fullmatch(squashed(header)):
        return not roles.evidence[header].is_yes_no
    return bool(_A_MARK.fullmatch(squashed(header))) and roles.evidence[header].is_text


def _names_no_animals(roles: Roles, header: str) -> bool:
    """An "initial ID" may be the species, and a "bearing" is no ring."""
    said, shape = roles.said(header), roles.evidence[header]
    if said.is_guess:
        return said.has(UNKNOWN) and not said.has("id code number")
    if said.only("animal creature") and shape.numeric > _MOSTLY and shape.zeros > _OFTEN_NONE:
        return True  # they are counts
    if said.only("animal") and holds_a_few_names(roles, header):
        return True
    return not said.has("tag") and shape.likeness > CLEAR_LIKENESS


def _has_a_successor(roles: Roles, header: str) -> bool:
    """The few animals that have an "old tag" have a new one too, as all the others do."""
    filled = roles.evidence[header].filled
    return not EARLIER.isdisjoint(words(header)) and any(
        roles.evidence[one].filled > 2 * filled for one in roles.candidates("tag", PLAIN)
    )


def _tells_animals_apart(roles: Roles, header: str) -> bool:
    """A batch mark is given to many at once. Codes used again in each plot come once at a visit."""
    size, rows = roles.evidence[header].size, len(roles.sheet)
    if size > max(rows / 5, 3):
        return True
    keys = [header, *roles.places_and_times()]
    return size >= _MANY_CODES and roles.evidence.count(keys) >= AGREEMENT * rows


def tag_column(roles: Roles) -> str | None:
    """Names of animals, some of which come again."""
    if "tag" in roles.given:
        return next(iter(roles.given["tag"]), None)
    named = [
        one
        for one in roles.free()
        if roles.said(one).only("animal creature id number code")
        and not roles.said(one).only("number")
    ]
    named.sort(key=lambda one: _OF_A_RECORD.issuperset(words(one)))
    marks = [one for one in roles.candidates("marked") if roles.evidence[one].is_text]
    marks += [one for one in roles.free() if names_a_mark(roles, one)]
    named += [one for one in marks if _tells_animals_apart(roles, one)]
    for header in [*roles.candidates("tag", FAINT), *named]:
        shape = roles.evidence[header]
        if shape.dated > 0.5 and roles.strength(header, "tag") < LIKELY:  # "tag date"
            continue
        if roles.said(header).has("type") or _names_no_animals(roles, header):
            continue
        is_name = not shape.is_yes_no and shape.size > 1 and not shape.names_rows and shape.filled
        if is_name and not _has_a_successor(roles, header):
            return header
    shapes = {one: roles.evidence[one] for one in roles.candidates("tag")}
    return next(
        (one for one, its in shapes.items() if not its.is_yes_no and its.dated <= 0.5), None
    )


def follows_each_animal(roles: Roles, tag: str | None, when: str | None) -> bool:
    """All have a name, and some come again. A batch mark is none, nor is each day's 1, 2, 3."""
    if tag is None or when is None or roles.evidence[tag].filled < AGREEMENT:
        return False
    evidence = roles.evidence.where_filled(tag)
    captures = evidence.count([tag, when])
    if not evidence.count([tag]) < captures >= AGREEMENT * len(evidence.sheet):
        return False
    busiest = np.bincount(evidence.groups([when])[1]).max()
    return not (evidence[tag].is_numbering and evidence[tag].size <= busiest)


def _could_count(roles: Roles, when: str) -> bool:
    return any(
        roles.evidence[one].whole > 0.5
        for one in roles.free()[:MOST_RIVALS]
        if one != when and (roles.is_unknown(one) or roles.strength(one, "count"))
    )


def _holds_several_captures(roles: Roles, when: str, tag: str) -> bool:
    """With a row for each year or day at each place, a table is of counts and not of captures."""
    if roles.evidence[tag].is_text and roles.said(tag).has("id") and not _could_count(roles, when):
        return True
    places = [*roles.candidates("station"), *roles.candidates("period")]
    places = [] if roles.evidence[tag].is_text else places
    places = [one for one in places if not is_a_trap(roles, one)]
    return roles.evidence.count([*places, when]) < _MOSTLY * len(roles.sheet)


def lists_captures(roles: Roles, when: str, tag: str) -> bool:
    """Numbers under "fish" or "new tags" may be counts, while those under "fish ID" are names."""
    said = roles.said(tag)
    is_plural = "tags" in words(tag) or said.has("new released recaptured total count")
    may_count = (said.only("animal") or is_plural) and not roles.evidence[tag].is_text
    counts_marks = any(
        (roles.evidence[one].numbers > 1).any() for one in roles.candidates("recaptured")
    )
    if is_plural and may_count and counts_marks and "tag" not in roles.given:
        return False
    is_named = "tag" in roles.given or (said.has("tag animal") and not may_count)
    is_named = is_named or names_a_mark(roles, tag)
    return is_named or _holds_several_captures(roles, when, tag)


def comes_once_on_an_occasion(roles: Roles, header: str, when: str) -> bool:
    """Whether these could be names that come again. The untagged have none."""
    shape = roles.evidence[header]
    if header in ("", when) or shape.whole != shape.numeric or shape.zeros or shape.filled < 0.5:
        return False
    evidence = roles.evidence.where_filled(header) if shape.filled < 1 else roles.evidence
    rows = len(evidence.sheet)
    return (
        2 < shape.size < AGREEMENT * rows
        and evidence.count([header, when]) >= AGREEMENT * rows
        and _holds_several_captures(roles, when, header)
        and shape.likeness <= 0
    )


def could_be_tags(roles: Roles, when: str) -> list[str]:
    """Species come again too, and so do traps."""
    return [
        header
        for header in roles.free()[:MOST_RIVALS]
        if roles.is_unknown(header) or roles.said(header).only("number marked")
        if comes_once_on_an_occasion(roles, header, when)
    ]
