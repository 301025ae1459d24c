"""How many animals each capture history stands for, and how many of them were lost."""

from collections.abc import Iterable

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote, quoted
from dplete.core.roles import all_headers
from dplete.reading.cells import Column
from dplete.reading.layouts.deaths import read_losses
from dplete.reading.layouts.records import free_name
from dplete.reading.layouts.side_tables import needed_count
from dplete.reading.roles.counts import count_or_none, numbers_the_rows
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.history_columns import says_whether_caught
from dplete.reading.roles.meanings import is_stage, is_total
from dplete.reading.roles.numbered import pass_header
from dplete.stats.numerics.arrays import Floats

_NO_ANIMALS = (
    "id code tag row length bodylength size weight width area date day time effort removed"
    " environment coordinate setting statistic result"
)


def _could_count(roles: Roles, header: str) -> bool:
    """Whole numbers, and more than the 0 and 1 of a trait."""
    shape = roles.evidence[header]
    return shape.numeric > 0.5 and not (shape.numbers % 1).any() and abs(shape.numbers).max() > 1


def _lists_each_once(roles: Roles, keys: Iterable[str]) -> bool:
    """A table of frequencies has each history once, or once more for its losses."""
    return bool(np.bincount(roles.evidence.groups(keys)[1]).max() <= 2)


def _names_animals(roles: Roles, header: str) -> bool:
    return roles.said(header).has("tag animal id") and not roles.said(header).has("history")


def _are_frequencies(roles: Roles, headers: list[str]) -> bool:
    """One animal may be an adult and a male, but it is not a male and a female."""
    sexes = [roles.evidence.values(one) > 0 for one in headers if roles.said(one).has("sex")]
    are_both = len(sexes) == 2 and bool(np.all(sexes, axis=0).any())
    return are_both or any(_could_count(roles, one) for one in headers)


def stack_group_counts(roles: Roles) -> None:
    """Frequencies in a column for each sex or age become a count and a group."""
    headers = [one for one in roles.free() if is_stage(one) and roles.evidence[one].numeric]
    if "count" in roles.given or not _are_frequencies(roles, headers):
        return
    if any(not is_stage(one) and not is_total(one) for one in roles.candidates("count")):
        return
    if any(roles.evidence[one].names_rows for one in roles.free() if _names_animals(roles, one)):
        return  # so "juveniles" are the young of each
    if len(headers) == 1 and not _lists_each_once(roles, set(roles.sheet.columns) - set(headers)):
        return
    sheet = roles.sheet
    counts = Column.joined([sheet.columns[one] for one in headers])
    roles.sheet = stacked = sheet.repeated(len(headers), without=headers)
    group, count = (free_name(name, stacked.columns) for name in ("group", " or ".join(headers)))
    stacked.columns[group] = Column.of(headers).take(np.repeat(np.arange(len(headers)), len(sheet)))
    stacked.columns[count] = counts.map(lambda text: text or "0")
    roles.recast(group, "group", "they head the frequencies")
    roles.assign(count, "count", "frequencies")
    roles.used["frequencies"] = headers


def _repeats_histories(roles: Roles) -> bool:
    """As a list of single animals does."""
    used = roles.used
    keys = [*used.get("occasions", ()), *used.get("history", ()), *all_headers(roles.labels)]
    return not _lists_each_once(roles, keys)


def _numbers_the_animals(roles: Roles, header: str) -> bool:
    """Frequencies do not run 1, 2, 3, nor differ on each of many rows with one history."""
    is_listed = roles.said(header).only("number") and _repeats_histories(roles)
    return numbers_the_rows(roles, header) or (is_listed and roles.evidence[header].is_mostly_new)


def _tells_of_each_animal(roles: Roles, header: str) -> bool:
    """A "no" of A1 and A2, a "capture" by hand or by net, or a "collected" of 0 and 1."""
    shape = roles.evidence[header]
    if roles.said(header).has("frequency"):
        return False
    if shape.holds_no_figures:
        return True
    is_flag = shape.numeric == 1 and set(shape.numbers) <= {0, 1}
    return is_flag and (shape.zeros == 1 or (shape.zeros > 0 and _repeats_histories(roles)))


def _holds_for_the_station(roles: Roles, header: str) -> bool:
    """The hertz of the gear may be headed "freq" too, and stand beside every animal."""
    evidence = roles.evidence
    is_fixed = (evidence[header].numbers > 1).all() and evidence[header].numeric == 1
    is_fixed = is_fixed and evidence.settle(roles.labels["station"], header)
    if is_fixed and _repeats_histories(roles):
        notes.warn(
            f"{roles.sheet.name}: {quote(header)} is the same on every row of a station, so each"
            f" row was taken for one animal. If it is the count, give {count_or_none(header)}"
        )
        return True
    return False


def _count_columns(roles: Roles, times: Floats) -> list[str]:
    """The `times` that an animal was caught are no number of animals."""
    return [
        header
        for header in roles.sheet.columns
        if roles.strength(header, "count") > 0.7
        and header not in (*roles.used.get("occasions", ()), *all_headers(roles.given))
        and not (is_total(header) or says_whether_caught(roles, header))
        and not (_numbers_the_animals(roles, header) or _tells_of_each_animal(roles, header))
        and not _holds_for_the_station(roles, header)
        and not (times.max() > 1 and (roles.evidence.values(header) == times).all())
    ]


def _warn_of_unused_counts(roles: Roles, counts: list[str], times: Floats) -> None:
    evidence, used = roles.evidence, roles.used
    labels = [one for one in all_headers(roles.labels) if not pass_header(one)]  # site1, site2
    keys = [*used.get("occasions", ()), *used.get("history", ()), *labels]
    unknown = [
        header
        for header in roles.sheet.columns
        if header not in ("", *keys, *counts, *all_headers(roles.given), *roles.apart)
        and not (roles.said(header).has(_NO_ANIMALS) or roles.said(header).unit)
        and not (counts and is_total(header))
        and _could_count(roles, header)
        and not evidence[header].numbers_rows
        and (evidence.values(header) != times).any()
    ]
    if unknown and not _lists_each_once(roles, keys):
        unknown = []
    rivals = [one for one in counts[1:] if not evidence.same_cells([counts[0], one])]
    if others := [*rivals, *unknown]:
        notes.warn(
            f"{roles.sheet.name}: {quoted(others)} may count the animals with each history. If so,"
            f" give {suggestion('count', [*counts[:1], *others])}; if not,"
            f" {suggestion('count', counts[:1]) if counts else suggestion(UNUSED, others)}."
        )


def read_frequencies(roles: Roles, times: Floats) -> dict[str, Floats]:
    """As in Program MARK, a negative one counts animals lost at their last capture."""
    animals, lost = np.zeros((2, len(times)))
    if (counts := roles.given.get("count")) is None:
        counts = _count_columns(roles, times)
        _warn_of_unused_counts(roles, counts, times)
        counts = counts[:1]
    for header in counts:
        column = roles.sheet.columns[header]
        is_lost = roles.evidence.values(header) < 0
        roles.rewrite({header: column.map(lambda text: text.removeprefix("-") or text)})
        own = needed_count(roles, "count", header)
        animals, lost = animals + own, lost + own * is_lost
    if counts:
        roles.use("count", *counts)
    else:
        animals += 1
    return {"animals": animals, "lost": np.maximum(lost, read_losses(roles, animals))}
