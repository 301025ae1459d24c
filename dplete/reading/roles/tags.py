"""Finds the column that names each tagged animal."""

import re

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.proposals import FAINT, LIKELY
from dplete.reading.roles.words import squashed
from dplete.reading.values.numbers import is_missing

_A_MARK = re.compile("(?:notch(?:es)?|scutes?|vie|elastomer)(?:code|id|mark)?")
_MOST_RIVALS = 60  # columns
_AGREEMENT = 0.9  # since a tag may be lost, or misread
_MOSTLY = 0.7
_MOST_CAPTURES = 5  # of an animal, on average


def _names_a_mark(header: str) -> bool:
    return bool(_A_MARK.fullmatch(squashed(header)))


def tag_column(roles: Roles) -> str | None:
    """Names of animals, some of which come again."""
    if "tag" in roles.given:
        return roles.one("tag")
    named = [
        one
        for one in roles.free()
        if roles.said(one).only("animal creature id number code")
        and not roles.said(one).only("number")
    ]
    named += [
        one
        for one in [*roles.candidates("marked"), *filter(_names_a_mark, roles.free())]
        if roles.evidence[one].is_text and roles.evidence[one].size > max(len(roles.sheet) / 5, 3)
    ]
    for header in [*roles.candidates("tag", FAINT), *named]:
        shape = roles.evidence[header]
        if shape.dated > 0.5 and roles.strength(header, "tag") < LIKELY:  # "tag date"
            continue
        if not shape.is_yes_no and shape.size > 1 and not shape.names_rows and shape.filled:
            return header
    return next((one for one in roles.candidates("tag") if not roles.evidence[one].is_yes_no), None)


def _holds_several_captures(roles: Roles, when: str, tag: str) -> bool:
    """With a row for each year or day at each place, a table is of counts and not of captures."""
    places = [] if roles.evidence[tag].is_text else roles.candidates("station")
    return roles.evidence.count([*places, when]) < _MOSTLY * len(roles.sheet)


def lists_captures(roles: Roles, when: str, tag: str) -> bool:
    """Numbers under "fish" may be counts, while those under "fish ID" are names."""
    said = roles.said(tag)
    may_count = said.only("animal") and not roles.evidence[tag].is_text
    is_named = "tag" in roles.given or (said.has("tag animal") and not may_count)
    return is_named or _holds_several_captures(roles, when, tag)


def could_be_tags(roles: Roles, when: str) -> list[str]:
    """Names that come again, but once on an occasion. Species do too, so none is guessed."""
    evidence, rows = roles.evidence, len(roles.sheet)
    return [
        header
        for header in roles.spare("station")
        if header not in ("", when)
        and 2 < evidence[header].size < _MOSTLY * rows
        and evidence.count([header, when]) >= _AGREEMENT * rows
        and _holds_several_captures(roles, when, header)
        and evidence[header].likeness <= 0
        and not evidence[header].zeros
    ]


def _names_the_same_animals(tagged: Evidence, tag: str, other: str) -> bool:
    return (
        tagged[other].filled >= _AGREEMENT
        and tagged.repeats([tag, other]) >= _AGREEMENT * tagged.repeats([tag]) > 0
        and tagged.count([other]) >= _AGREEMENT * tagged.count([tag])
    )


def _is_another_mark(roles: Roles, untagged: Evidence, header: str) -> bool:
    """Names that come again, each a few times, on the animals that have no tag."""
    said, shape = roles.said(header), untagged[header]
    if not said.has("tag marked id code") or said.has("place region sample event species taxon"):
        return False
    named = untagged.where_filled(header)
    names = named.count([header])
    return not shape.is_yes_no and 2 < names < len(named.sheet) < _MOST_CAPTURES * names


def fullest_tag(roles: Roles, tag: str) -> str:
    """A study that changed its kind of mark has a column for each, and may have one for both."""
    sheet = roles.sheet
    is_blank = sheet.columns[tag].where(is_missing)
    if "tag" in roles.given or not is_blank.any():
        return tag
    tagged, untagged = Evidence(sheet.take(~is_blank)), Evidence(sheet.take(is_blank))
    rivals = [one for one in roles.free()[:_MOST_RIVALS] if one != tag and untagged[one].size > 2]
    rivals.sort(key=lambda one: -untagged[one].filled)
    for header in rivals:
        is_name = untagged[header].is_text or roles.said(header).has("id code number tag taxon")
        if is_name and _names_the_same_animals(tagged, tag, header):
            why = f"they name the animals of {quote(tag)}, and those with none"
            return roles.guessed(header, "tag", why, f"{suggestion('tag', [header])}.")
    if marks := [one for one in rivals if _is_another_mark(roles, untagged, one)]:
        notes.warn(
            f"{sheet.name}: animals with no {quote(tag)} count as unmarked, though some come again"
            f" under {quote(marks[0])}. If that is a mark too, put each animal's name in one"
            f" column; if not, give {suggestion(UNUSED, marks)}."
        )
    return tag
