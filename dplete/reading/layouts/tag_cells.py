"""The cells of a column of tags: which name an animal, and which name the same one."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.filters import without_rows
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import counted, quote, quoted
from dplete.reading.cells import Column
from dplete.reading.checks.tag_spellings import warn_of_split_animals
from dplete.reading.layouts.studies import is_crossed, note_studies, starts_anew
from dplete.reading.layouts.tag_series import (
    refuse_numbered_rows,
    with_their_series,
    with_their_years,
)
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.tags import is_no_tag, names_a_mark
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import is_rounded_name
from dplete.stats.numerics.arrays import Bools, Floats, Ints, count_distinct, distinct_rows

_MANY_TWICE = 0.5  # of the numbered tags, as where cameras or antennas record them
_OFTEN = 0.1  # of the rows
_LONGEST_CODE = 8  # letters of a toe clip; a PIT tag has more
_NO_NUMBER, _FIRST_OF_A_SERIES = re.compile(r"[^1-9]+"), re.compile(r"[A-Za-z].*0")
_WORDS = re.compile(r"[^0-9]+|.*\?.*")  # or a number that was not all read


def note_second_captures(rows: int, of_all: int) -> None:
    said = f"{counted(rows, 'row')} of a tag already caught on that occasion counted once."
    if 2 * rows > of_all:
        notes.warn(
            f"{said} That is most rows, so see that the tag names one animal, and the occasion"
            " one catch."
        )
    elif rows:
        notes.note(said)


def second_captures(tags: Column, occasion: Ints, again: Bools, each: Floats) -> Bools:
    """Recaptures of a fish that has another row on that occasion."""
    is_of_one_fish = np.bincount(tags.codes, each * ~again)[tags.codes] == 1  # no batch mark
    new_first = np.argsort(again, kind="stable")
    is_first = np.zeros(len(tags), bool)
    is_first[new_first[distinct_rows([occasion[new_first], tags.codes[new_first]])[0]]] = True
    return is_of_one_fish & ~tags.equals("") & again & ~is_first


def warn_of_tags_listed_as_new(
    roles: Roles, columns: dict[str, str], station: Ints, order: Floats, again: Bools
) -> None:
    """The column of recaptures may have been left empty, or the tags used again."""
    tag, flag = columns["tag"], columns["recaptured"]
    tags = roles.sheet.columns[tag]
    if "recaptured" in roles.given or _are_batches(tags, order):
        return
    kind = roles.evidence.groups(roles.labels["species"])[1]
    animal = distinct_rows([station, kind, tags.codes])[1]
    is_later = order > pd.Series(order).groupby(animal).transform("min").to_numpy()
    is_named = ~tags.equals("") & ~tags.where(is_rounded_name)
    if (new := is_later & is_named & ~again).any():
        notes.warn(
            f"{roles.sheet.place(new)}: {quote(flag)} says no recapture, and was believed, though"
            f" the {quote(tag)} was caught before. To go by the tags, give --layout tags; if not,"
            f" {suggestion('recaptured', [flag])}."
        )


def _numbers_its_own(roles: Roles, tag: str, header: str) -> bool:
    """Numbers from 1, or short codes, turn up at two places at once, but never twice at one."""
    shape = roles.evidence[tag]
    is_coded = shape.is_text and max(map(len, shape.texts)) <= _LONGEST_CODE
    is_coded &= names_a_mark(roles, tag) or not roles.said(tag).has("tag")  # a tag is made once
    is_numbered = shape.whole == 1 and shape.numbers[0] <= 1
    if header not in roles.labels["site"] or not (is_coded or is_numbered):
        return False
    evidence = roles.evidence.where_filled(tag)
    times = [one for one in roles.labels["station"] if one not in roles.labels["site"]]
    keys = [tag, *times, *roles.labels["species"], *roles.labels["occasion"]]
    is_often = evidence.repeats(keys) > _OFTEN * len(evidence.sheet)
    return is_often and evidence.ends_repeats(keys, [header])


def _widen_station(roles: Roles, tag: str, order: Floats) -> None:
    """A place or a time that many tagged animals cross bounds no population."""
    crossed = [header for header in roles.labels["station"] if is_crossed(roles, tag, header)]
    if places := [header for header in crossed if _numbers_its_own(roles, tag, header)]:
        notes.warn(
            f"{roles.sheet.name}: {quote(tag)} starts again in each {quote(places[0])}, so it names"
            " other animals there. Confirm it with"
            f" {suggestion('station', roles.labels['station'])}; if they move about, give"
            f" {suggestion(UNUSED, places)}."
        )
        crossed = [header for header in crossed if header not in roles.labels["site"]]
    if studies := [header for header in crossed if starts_anew(roles, header, order)]:
        note_studies(roles, studies[0])
    crossed = [header for header in crossed if header not in studies]
    run = roles.labels["occasion"][0]  # a period of one occasion only names it
    named = [one for one in roles.labels["period"] if roles.evidence.settle([one], run)]
    if doubtful := [header for header in crossed if header not in (*named, *roles.apart)]:
        notes.warn(
            f"{roles.sheet.name}: the same tags turn up under different {quoted(doubtful)}, so that"
            " does not part the animals. If the tags were only used again, give"
            f" {suggestion('station', roles.labels['station'])}."
        )
    roles.labels["station"] = [one for one in roles.labels["station"] if one not in crossed]


def _without_a_number(tags: Column) -> Bools:
    """F000 is the first of a series, if there is an F001."""
    names = set(tags.texts.tolist())
    return tags.where(
        lambda text: (
            _NO_NUMBER.fullmatch(text)
            and not (_FIRST_OF_A_SERIES.fullmatch(text) and f"{text[:-1]}1" in names)
        )
    )


def _are_exceptions(tags: Column, rows: Bools) -> bool:
    return 0 < 4 * len(np.unique(tags.codes[rows])) <= int(np.count_nonzero(tags.texts != ""))


def _without_placeholders(name: str, header: str, tags: Column, order: Floats) -> Column:
    """Among numbered tags, "NT" or "0" several times on one occasion is no one animal."""
    has_no_number = _without_a_number(tags)
    if not _are_exceptions(tags, has_no_number):
        return tags
    capture = distinct_rows([tags.codes, order])[1]
    comes_twice = np.bincount(tags.codes, np.bincount(capture)[capture] > 1) > 0
    numbered = comes_twice[np.unique(tags.codes[~has_no_number & ~tags.equals("")])]
    is_unusual = numbered.sum() <= _MANY_TWICE * len(numbered)
    if (untagged := has_no_number & comes_twice[tags.codes] & is_unusual).any():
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


def _warn_of_unread_tags(sheet: Sheet, header: str, tags: Column) -> None:
    """A crew writes "recap" or "lost" where it could not read the tag."""
    if not (is_worded := tags.where(_WORDS.fullmatch)).any():
        return
    unread = tags.where(lambda text: _WORDS.fullmatch(text) and meaning(text).has("recaptured"))
    if _are_exceptions(tags, is_worded):  # those that come again have a warning of their own
        unread |= is_worded & (np.bincount(tags.codes)[tags.codes] == 1)
    if unread.any():
        words = tags.take(unread).texts
        notes.warn(
            f"{sheet.place(unread)}: {quoted(words, 3)} in {quote(header)} names no animal, so any"
            " recapture was missed. Write its tag, or leave these rows out with"
            f" {without_rows(header, words)}."
        )


def _are_batches(tags: Column, order: Floats) -> bool:
    """One clip is given to many fish, at every site, so it shows no fish moving."""
    is_tagged = ~tags.equals("")
    return 2 * count_distinct(tags.codes[is_tagged], order[is_tagged]) < is_tagged.sum()


def settle_tags(roles: Roles, tag: str, order: Floats, is_needed: bool) -> None:
    """`is_needed` says that only the tags show who was caught before."""
    sheet = roles.sheet
    tags = sheet.columns[tag].map(lambda text: "" if is_no_tag(text) else text)
    is_rounded = tags.where(is_rounded_name)
    if is_needed:
        _warn_of_unread_tags(sheet, tag, tags)
        tags = _without_placeholders(sheet.name, tag, tags, order)
        warn_of_split_animals(roles, tag, tags)
        remedy = "Save the original again, with the column formatted as text."
        sheet.reject_cells(is_rounded, tag, "is a tag that a spreadsheet has rounded", remedy)
        refuse_numbered_rows(roles, tag, order)
        tags = with_their_years(roles, tag, tags, order)
        tags = with_their_series(roles, tag, tags, order)
    sheet.columns[tag] = tags
    if not (
        "station" in roles.given
        or is_rounded.any()
        or (not is_needed and _are_batches(tags, order))
    ):
        _widen_station(roles, tag, order)
