"""Follows an animal through several columns of tags: left and right, old and new, Floy and PIT."""

import re
from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.tags import AGREEMENT, EARLIER, MOST_RIVALS, is_no_tag, names_a_mark
from dplete.reading.roles.words import squashed, words
from dplete.reading.values.numbers import is_missing
from dplete.stats.numerics.arrays import count_distinct

_NUMBERED = re.compile("[1-9]")
_WHICH_ONE = re.compile(
    "left|right|izquierd[ao]|derech[ao]|gauche|droite?|links|rechts|new|nuev[ao]|first|second"
    r"|[0-9]|^[lr](?=tag|ear)|[lrab]$"
)
_OF_MANY = "place region sample event occasion period species taxon"
_MOST_PARTNERS = 1.5  # of a tag, on average
_MOST_TAGS = 8  # of one animal
_MOST_CAPTURES = 5  # of an animal, on average
_MOST_ROWS = 50  # to a name, beyond which it is a species or a site
_MOST_COLUMNS = 6


def _names(column: Column) -> Column:
    """Among numbers, "lost" or "NT" would make one animal of all that have it."""
    is_numbered = column.where(_NUMBERED.search)
    is_blank = column.where(is_no_tag)
    are_numbers = 2 * is_numbered.sum() > (~is_blank).sum()
    return column.put(~is_numbered if are_numbers else is_blank, "")


def _are_of_one_series(first: str, second: str) -> bool:
    """Left 101 may be noted as right 101 next time, but Floy 101 is not PIT 101."""
    is_earlier = not EARLIER.isdisjoint([*words(first), *words(second)])
    return is_earlier or len({_WHICH_ONE.sub("", squashed(one)) for one in (first, second)}) == 1


def one_name_each(roles: Roles, headers: Sequence[str], one_series: bool = False) -> Column | None:
    """Tags that stand on one row are one animal's. None if that would chain too many together."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    main, rows = roles.sheet.columns[headers[0]], len(roles.sheet)
    columns = []
    for header in headers:
        column = _names(roles.sheet.columns[header])
        if not (one_series or _are_of_one_series(headers[0], header)):
            column = column.renamed(np.where(column.texts == "", "", f"{header} " + column.texts))
        columns.append(column)
    tags = Column.joined(columns).as_label()
    cells, size = np.flatnonzero(~tags.equals("")), len(tags.texts)
    links = (np.ones(len(cells)), (tags.codes[cells], size + cells % rows))
    animal = connected_components(coo_array(links, shape=(size + rows,) * 2), directed=False)[1]
    if np.bincount(animal[:size]).max() > _MOST_TAGS:
        return None
    first_cell = np.full(len(animal), -1)
    first_cell[animal[tags.codes[cells[::-1]]]] = cells[::-1]
    cell = first_cell[animal[size:]]
    return Column.joined([tags, main]).take(np.where(cell < 0, len(tags) + np.arange(rows), cell))


def _is_a_twin(roles: Roles, tag: str, header: str) -> bool:
    """It names animals one to one with the tag, unlike the tag's type, size or date."""
    shape, said = roles.evidence[header], roles.said(header)
    if shape.is_yes_no or shape.dated or shape.names_rows or shape.share(_NUMBERED.search) < 0.5:
        return False
    if said.has("type size length note count total person place"):
        return False
    own, other = (_names(roles.sheet.columns[one]) for one in (tag, header))
    is_named = ~other.equals("")
    both = is_named & ~own.equals("")
    codes = own.codes[both], other.codes[both]
    is_paired = count_distinct(*codes) <= _MOST_PARTNERS * min(map(count_distinct, codes))
    rows = is_named.sum()
    is_no_batch = 2 * both.sum() > rows or rows < _MOST_CAPTURES * len(other.texts)
    return bool(is_paired and is_no_batch)


def _changes_the_animals(before: Column, after: Column) -> bool:
    before = before.as_label()
    return count_distinct(before.codes, after.codes) > min(len(before.texts), len(after.texts))


def _too_many_tags(headers: list[str]) -> str:
    return f"together, {quoted(headers)} give one animal over {_MOST_TAGS} tags."


def join_given_tags(roles: Roles) -> None:
    if len(headers := roles.given.get("tag", [])) < 2:
        return
    if (names := one_name_each(roles, headers)) is None:
        remedy = (
            f"Look for a number that stands for no tag; or give {suggestion('tag', headers[:1])}."
        )
        raise roles.sheet.unclear(_too_many_tags(headers), remedy)
    roles.rewrite({headers[0]: names})
    roles.use("other tags", *headers[1:])


def _join_twins(roles: Roles, tag: str) -> None:
    worded = [
        header
        for header in roles.free()
        if header != tag and (roles.said(header).has("tag") or names_a_mark(roles, header))
    ]
    if not (twins := [one for one in worded if _is_a_twin(roles, tag, one)][:_MOST_COLUMNS]):
        return
    headers, alone = [tag, *twins], suggestion("tag", [tag])
    if (names := one_name_each(roles, headers)) is None:
        notes.warn(
            f"{roles.sheet.name}: {_too_many_tags(headers)} So only the first was used. Look for a"
            f" number that stands for no tag; or give {alone}."
        )
    elif _changes_the_animals(roles.sheet.columns[tag], names):
        roles.rewrite({tag: names})
        roles.use("other tags", *twins)
        notes.warn(
            f"{roles.sheet.name}: {quoted(headers)} were all read as tags, so an animal is known by"
            f" any of its own. Confirm it with {suggestion('tag', headers)}; or give {alone}."
        )


def _names_the_same_animals(tagged: Evidence, tag: str, other: str) -> bool:
    return (
        tagged[other].filled >= AGREEMENT
        and tagged.repeats([tag, other]) >= AGREEMENT * tagged.repeats([tag]) > 0
        and tagged.count([other]) >= AGREEMENT * tagged.count([tag])
    )


def _is_another_mark(roles: Roles, untagged: Evidence, header: str) -> bool:
    """Names that come again, each a few times, on the animals that have no tag."""
    said, shape = roles.said(header), untagged[header]
    if not said.has("tag marked id code") or said.has(_OF_MANY):
        return False
    named = untagged.where_filled(header)
    names = named.count([header])
    return not shape.is_yes_no and 2 < names < len(named.sheet) < _MOST_CAPTURES * names


def _untagged_rivals(roles: Roles, tag: str) -> tuple[Evidence, list[str]]:
    """The rows with no tag, and the columns that could name their animals, the fullest first."""
    untagged = Evidence(roles.sheet.take(roles.sheet.columns[tag].where(is_missing)))
    free = roles.free()[:MOST_RIVALS] if len(untagged.sheet) else []
    rivals = [one for one in free if one != tag and untagged[one].size > 2]
    return untagged, sorted(rivals, key=lambda one: -untagged[one].filled)


def fullest_tag(roles: Roles, tag: str) -> str:
    """A study that changed its kind of mark has a column for each, and may have one for both."""
    if "tag" in roles.given:
        return tag
    untagged, rivals = _untagged_rivals(roles, tag)
    tagged = roles.evidence.where_filled(tag) if rivals else untagged
    for header in rivals:
        is_name = untagged[header].is_text or roles.said(header).has("id code number tag taxon")
        is_name = is_name and len(untagged.sheet) < _MOST_ROWS * untagged[header].size
        if is_name and _names_the_same_animals(tagged, tag, header):
            why = f"they name the animals of {quote(tag)}, and those with none"
            return roles.guessed(header, "tag", why, f"{suggestion('tag', [header])}.")
    _join_twins(roles, tag)
    if "other tags" in roles.used:
        untagged, rivals = _untagged_rivals(roles, tag)
    if marks := [one for one in rivals if _is_another_mark(roles, untagged, one)]:
        notes.warn(
            f"{roles.sheet.name}: animals with no {quote(tag)} count as unmarked, though some come"
            f" again under {quote(marks[0])}. If that is a mark too, give"
            f" {suggestion('tag', [tag, *marks])}; if not, {suggestion(UNUSED, marks)}."
        )
    return tag
