"""The cells of a column of tags: which name an animal, and which name the same one."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import counted, listed, quote, quoted
from dplete.reading.cells import Column
from dplete.reading.layouts.studies import note_studies, starts_anew
from dplete.reading.layouts.tag_series import refuse_numbered_rows, with_their_series
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.values.names import near_pairs
from dplete.reading.values.numbers import is_missing, is_rounded_name
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows

_MOST_STRAYS = 0.1  # of the animals caught more than once
_MANY_TWICE = 0.5  # of the numbered tags, as where cameras or antennas record them
_NO_TAG = re.compile(r"(?i)no(?:ne|t?[-_ ]?(?:tag|tagged|pit|marked))?|un(?:tagged|marked|k|known)")
_NO_NUMBER = re.compile(r"[^1-9]+")
_ADDED_TO = re.compile(r"(?m)^(([\w.]*[0-9])(?:[-_ ]?R|[*?]| ?\(.*\)| ?[/;,&] ?([\w.]+)))$")
_NO_SIGNS = str.maketrans("", "", "-_. #")
_SHORTEST_END = 4
_SHORTEST_PRINTED = 8  # signs; in shorter codes, such as toe clips, the dots and dashes count


def note_second_captures(rows: int) -> None:
    if rows:
        notes.note(f"{counted(rows, 'row')} of a tag already caught on that occasion counted once.")


def second_captures(tags: Column, occasion: Ints, again: Bools, each: Floats) -> Bools:
    """Recaptures of a fish that has another row on that occasion."""
    is_of_one_fish = np.bincount(tags.codes, each * ~again)[tags.codes] == 1  # no batch mark
    new_first = np.argsort(again, kind="stable")
    is_first = np.zeros(len(tags), bool)
    is_first[new_first[distinct_rows([occasion[new_first], tags.codes[new_first]])[0]]] = True
    return is_of_one_fish & ~tags.equals("") & again & ~is_first


def _widen_station(roles: Roles, tag: str, order: Floats) -> None:
    """A place or a time that many tagged animals cross bounds no population."""
    columns = roles.sheet.columns
    tagged = ~columns[tag].equals("")
    animal = columns[tag].codes[tagged]
    again = np.count_nonzero(np.bincount(animal) > 1)

    def is_crossed(header: str) -> bool:
        first = distinct_rows([animal, columns[header].as_label().codes[tagged]])[0]
        return bool(np.count_nonzero(np.bincount(animal[first]) > 1) > _MOST_STRAYS * again)

    crossed = [header for header in roles.labels["station"] if is_crossed(header)]
    if studies := [header for header in crossed if starts_anew(roles, header, order)]:
        note_studies(roles, studies[0])
    if crossed := [header for header in crossed if header not in studies]:
        notes.warn(
            f"{roles.sheet.name}: the same tags turn up under different {quoted(crossed)}, so that"
            " does not part the animals. If the tags were only used again, give"
            f" {suggestion('station', roles.labels['station'])}."
        )
        roles.labels["station"] = [one for one in roles.labels["station"] if one not in crossed]


def _without_placeholders(name: str, header: str, tags: Column, order: Floats) -> Column:
    """Among numbered tags, "NT" or "0" several times on one occasion is no one animal."""
    has_no_number = tags.where(_NO_NUMBER.fullmatch)
    names = len(np.unique(tags.codes[has_no_number]))
    if not names or 4 * names > np.count_nonzero(tags.texts != ""):
        return tags
    capture = distinct_rows([tags.codes, order])[1]
    comes_twice = np.bincount(tags.codes, np.bincount(capture)[capture] > 1) > 0
    numbered = comes_twice[np.unique(tags.codes[~has_no_number & ~tags.equals("")])]
    is_usual = np.bool_(numbered.sum() > _MANY_TWICE * len(numbered))
    if (untagged := has_no_number & comes_twice[tags.codes] & ~is_usual).any():
        notes.warn(
            f"{name}, column {quote(header)}: {quoted(tags.take(untagged).texts, 4)} was taken for"
            " no tag, since it stands several times on one occasion. If it is one animal, give it"
            " a number."
        )
    comes_again = np.bincount(tags.codes)[tags.codes] > 1
    if (words := has_no_number & comes_again & ~untagged).any():
        notes.warn(
            f"{name}, column {quote(header)}: {quoted(tags.take(words).texts, 4)} was taken for one"
            " animal, though the other tags are numbered. If it is no tag, leave the cell empty."
        )
    return tags.put(untagged, "")


def _bare(tag: str) -> str:
    tag = tag.lower().removeprefix("#").removesuffix(".0")
    return (tag.translate(_NO_SIGNS) if len(tag) >= _SHORTEST_PRINTED else tag).lstrip("0")


def _warn_of_near_tags(name: str, header: str, tags: Column) -> None:
    """Zeros or dots that were lost on one day would hide that day's recaptures."""
    together = "\0".join(["", *tags.texts, ""]).lower().replace(".0\0", "\0").translate(_NO_SIGNS)
    together = re.sub(r"\x000+", "\0", together)
    if len(set(together[1:-1].split("\0"))) == len(tags.texts):  # as nearly always, and quickly
        return
    if pairs := near_pairs((tag, _bare(tag)) for tag in tags.texts if tag):
        notes.warn(
            f"{name}, column {quote(header)}: tags that nearly match count as different animals:"
            f" {listed(pairs, 6)}. If they are one, write them alike."
        )


def _warn_of_tags_within_tags(name: str, header: str, tags: Column) -> None:
    """ "101R", "102 (recap)" and "103/240" are the fish 101, 102 and 103."""
    found = _ADDED_TO.findall("\n".join(tags.texts))
    known = set(tags.texts) if found else set()
    pairs = [
        f"{quote(whole)} and {quote(part)}"
        for whole, *parts in found
        for part in parts
        if part and part in known
    ]
    if pairs and 2 * len(pairs) < len(known):  # else they are toe clips, or rings of colours
        notes.warn(
            f"{name}, column {quote(header)}: tags that hold another count as different animals:"
            f" {listed(pairs, 6)}. If they are one, write them alike."
        )


def _warn_of_shortened_tags(name: str, header: str, tags: Column) -> None:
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
        notes.warn(
            f"{name}, column {quote(header)}: tags that end alike count as different animals:"
            f" {listed(pairs, 3)}. If they are one, write them in full."
        )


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


def settle_tags(roles: Roles, tag: str, order: Floats, is_needed: bool) -> None:
    """`is_needed` says that only the tags show who was caught before."""
    sheet = roles.sheet
    tags = sheet.columns[tag].map(
        lambda text: "" if is_missing(text) or _NO_TAG.fullmatch(text) else text
    )
    is_rounded = tags.where(is_rounded_name)
    if is_needed:
        tags = _without_placeholders(sheet.name, tag, tags, order)
        _warn_of_near_tags(sheet.name, tag, tags)
        _warn_of_tags_within_tags(sheet.name, tag, tags)
        _warn_of_shortened_tags(sheet.name, tag, tags)
        _warn_of_changed_tags(roles, tag, tags)
        remedy = "Save the original again, with the column formatted as text."
        sheet.reject_cells(is_rounded, tag, "is a tag that a spreadsheet has rounded", remedy)
        refuse_numbered_rows(roles, tag, order)
    sheet.columns[tag] = with_their_series(roles, tag, tags, order) if is_needed else tags
    if "station" not in roles.given and not is_rounded.any():
        _widen_station(roles, tag, order)
