"""Warns of tags that count as different animals, and may be one."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import listed, quote
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.values.names import near_pairs

_ADDED_TO = re.compile(r"(?m)^(([\w.]*[0-9])(?:[-_ ]?R|[*?]| ?\(.*\)| ?(?:[-/;,&]|to) ?([\w.]+)))$")
_RECAPTURE_FIRST = re.compile(r"(?m)^((?:R|[Rr]ecap|RECAP|\*)[-_ ]?([0-9]+))$")
_NO_SIGNS = str.maketrans("", "", "-_. #")
_SHORTEST_END = 4
_SHORTEST_PRINTED = 8  # signs; in shorter codes, such as toe clips, the dots and dashes count


def _warn(place: str, fault: str, pairs: str, how: str = "alike") -> None:
    notes.warn(
        f"{place}: tags that {fault} count as different animals: {pairs}. If they are one, write"
        f" them {how}."
    )


def _bare(tag: str) -> str:
    tag = tag.lower().removeprefix("#").removesuffix(".0")
    return (tag.translate(_NO_SIGNS) if len(tag) >= _SHORTEST_PRINTED else tag).lstrip("0")


def _warn_of_near_tags(place: str, tags: Column) -> None:
    """Zeros or dots that were lost on one day would hide that day's recaptures."""
    together = "\0".join(["", *tags.texts, ""]).lower().replace(".0\0", "\0").translate(_NO_SIGNS)
    together = re.sub(r"\x000+", "\0", together)
    if len(set(together[1:-1].split("\0"))) == len(tags.texts):  # as nearly always, and quickly
        return
    if pairs := near_pairs((tag, _bare(tag)) for tag in tags.texts if tag):
        _warn(place, "nearly match", listed(pairs, 6))


def _warn_of_tags_within_tags(place: str, tags: Column) -> None:
    """ "R101", "102 (recap)" and "103/240" are the fish 101, 102 and 103; "104-106" is three."""
    listing = "\n".join(tags.texts)
    found = [*_ADDED_TO.findall(listing), *_RECAPTURE_FIRST.findall(listing)]
    known = set(tags.texts) if found else set()
    pairs = [
        f"{quote(whole)} and {quote(part)}"
        for whole, *parts in found
        for part in parts
        if part and part in known
    ]
    if pairs and 2 * len(pairs) < len(known):  # else they are toe clips, or rings of colours
        _warn(place, "hold another", listed(pairs, 6))


def _warn_of_shortened_tags(place: str, tags: Column) -> None:
    """A crew may note only the last figures of a long number."""
    sizes = np.fromiter(map(len, tags.texts), int, len(tags.texts))
    short = set(tags.texts[(sizes >= _SHORTEST_END) & (sizes <= _SHORTEST_PRINTED)])
    long = tags.texts[sizes > _SHORTEST_PRINTED + 1] if short else ()
    pairs = [
        f"{quote(tag)} and {quote(tag[-size:])}"
        for size in sorted(set(map(len, short)))
        for tag in long
        if tag[-size:] in short
    ]
    if 2 * len(pairs) > len(short):  # more than chance would give
        _warn(place, "end alike", listed(pairs, 3), "in full")


def _warn_of_changed_tags(roles: Roles, tag: str, tags: Column) -> None:
    """An "old tag" beside a new one shows a recapture that the new one hides."""
    sheet = roles.sheet
    for header in roles.free():
        if not roles.said(header).has("tag") or roles.evidence[header].is_yes_no:
            continue
        other = sheet.columns[header]
        as_tag = pd.Index(tags.texts).get_indexer(pd.Index(other.texts))[other.codes]
        changed = (as_tag >= 0) & (as_tag != tags.codes) & ~other.equals("")
        is_rare = roles.evidence[header].size > 0.5 * changed.sum()  # unlike a tag's type or size
        if changed.any() and is_rare and changed.mean() < 0.5:
            notes.warn(
                f"{sheet.place(changed)}: {quote(header)} names an animal of {quote(tag)}, but the"
                " two were not joined. Give a re-tagged animal one tag throughout; or, if they are"
                f" different animals, give {suggestion(UNUSED, [header])}."
            )


def warn_of_split_animals(roles: Roles, tag: str, tags: Column) -> None:
    for check in (_warn_of_near_tags, _warn_of_tags_within_tags, _warn_of_shortened_tags):
        check(f"{roles.sheet.name}, column {quote(tag)}", tags)
    _warn_of_changed_tags(roles, tag, tags)
