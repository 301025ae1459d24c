"""Numbers that do not name an animal alone: used again in each colour, species or day."""

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.tags import tells_the_series
from dplete.reading.roles.words import squashed
from dplete.reading.values.numbers import is_missing
from dplete.stats.numerics.arrays import Floats, Ints, count_distinct, distinct_rows

_NO_SLIP = 0.25  # of the tags that come again
_FEWEST_NUMBERED = 3  # on an occasion


def _is_part_of_the_name(roles: Roles, header: str, tags: Column, occasion: Ints) -> bool:
    """A fish may be named or sexed wrongly, but seldom twice, and differently, on one occasion."""
    column = roles.sheet.columns[header].as_label()
    rows = ~tags.equals("") & ~column.where(is_missing)
    tag, other, when = tags.codes[rows], column.codes[rows], occasion[rows]
    if not rows.any():
        return False
    again = np.count_nonzero(np.bincount(tag) > 1)
    if count_distinct(tag, other) - count_distinct(tag) < max(_NO_SLIP * again, 1):
        return False
    if tells_the_series(header):
        return True
    twice = len(tag) - count_distinct(tag, when)
    return twice >= max(_NO_SLIP * again / 2, 1) and count_distinct(tag, when, other) == len(tag)


def with_their_series(roles: Roles, tag: str, tags: Column, order: Floats) -> Column:
    """Red 1 is not blue 1, nor bass 1 bluegill 1."""
    free = roles.free()
    headers = [one for one in free if tells_the_series(one)]
    headers += [*roles.labels["species"][-1:], *(one for one in free if squashed(one) == "sex")]
    if not headers:
        return tags
    occasion = distinct_rows([roles.evidence.groups(roles.labels["station"])[1], order])[1]
    for header in headers:
        if header != tag and _is_part_of_the_name(roles, header, tags, occasion):
            other = roles.sheet.columns[header].as_label()
            names = Column.of_numbers(distinct_rows([tags.codes, other.codes])[1])
            tags = names.put(tags.equals(""), "")
            remedy = f"give {suggestion(UNUSED, [header])}" if header in free else "mend the names"
            notes.warn(
                f"{roles.sheet.name}: the same {quote(tag)} stands with different {quote(header)},"
                " so the two together were taken to name an animal. If the tag alone does,"
                f" {remedy}."
            )
    return tags


def _run_from_one(numbers: Floats, groups: Ints) -> bool:
    sizes = np.bincount(groups)
    are_whole = np.bincount(groups, numbers) == sizes * (sizes + 1) / 2
    return bool((sizes >= _FEWEST_NUMBERED).sum() > 1 and are_whole.mean() > 0.8)


def refuse_numbered_rows(roles: Roles, tag: str, order: Floats) -> None:
    """A crew numbers each day's fish from 1, and then every one would seem a recapture."""
    evidence = roles.evidence
    if "tag" in roles.given or roles.said(tag).has("tag") or not evidence[tag].is_numbering:
        return
    station = evidence.groups(roles.labels["station"])[1]
    groupings = (station, distinct_rows([station, order])[1])
    if any(_run_from_one(evidence.values(tag), groups) for groups in groupings):
        raise roles.sheet.unclear(
            f"{quote(tag)} runs 1, 2, 3 at each visit, so it names no animals.",
            'Add a column "recaptured" that says yes or no. If these are tags all the same, give'
            f" {suggestion('tag', [tag])}.",
        )
