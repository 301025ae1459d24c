"""Numbers that do not name an animal alone: used again in each colour, species, day or year."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.tags import tells_the_series
from dplete.reading.roles.words import squashed
from dplete.reading.values.dates import years
from dplete.reading.values.numbers import is_missing
from dplete.stats.numerics.arrays import Floats, Ints, count_distinct, distinct_rows

_NO_SLIP = 0.25  # of the tags that come again
_FEWEST_NUMBERED = 3  # on an occasion
_MANY_TAGS = 10
_MOSTLY = 0.9
_IN_ORDER = 0.8  # a correlation of ranks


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


def _together(tags: Column, other: Column) -> Column:
    names = Column.of_numbers(distinct_rows([tags.codes, other.codes])[1])
    return names.put(tags.equals(""), "")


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
            tags = _together(tags, roles.sheet.columns[header].as_label())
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


def _are_handed_out_anew(numbers: Floats, year: Floats, order: Floats) -> bool:
    """Each year the low numbers turn up first. Animals that lived on would come in any order."""
    rows = pd.DataFrame({"year": year, "number": numbers, "order": order}).dropna()
    first = rows.groupby(["year", "number"], as_index=False).min()
    used_again = first[first.duplicated("number")]
    if len(used_again) < max(_MANY_TAGS, _NO_SLIP * len(first)):
        return False
    ranks = used_again.groupby("year").rank(pct=True)
    return bool(ranks.corr().to_numpy()[0, 1] > _IN_ORDER)


def with_their_years(roles: Roles, tag: str, tags: Column, order: Floats) -> Column:
    """A crew that marks a short-lived animal starts from 1 each season."""
    labels, columns = roles.labels, roles.sheet.columns
    if not labels["date"] or "tag" in roles.given or roles.evidence[tag].whole < _MOSTLY:
        return tags
    year = years(columns[labels["date"][0]])
    if np.isnan(year).any() or not np.ptp(year):
        return tags
    if not _are_handed_out_anew(roles.evidence.values(tag), year, order):
        return tags
    header = "year of capture"
    columns[header] = Column.of_numbers(year.astype(np.int64))
    if not any(roles.evidence.settle([one], header) for one in labels["period"]):
        labels["station"].append(header)
    notes.warn(
        f"{roles.sheet.name}: the numbers in {quote(tag)} start again each year, so each year was"
        f" taken for a study. If they name the same animals, give {suggestion('tag', [tag])}."
    )
    return _together(tags, columns[header])
