"""Puts in order the occasions whose names have several parts: `2023-2`, `Nov 2023`, `1b`."""

import re
from typing import NamedTuple

import numpy as np

from dplete.reading.values.calendar_names import month_of, season_of, with_times_as
from dplete.stats.numerics.arrays import Floats, Texts

_PART = re.compile(r"[0-9]{1,9}|[^\W\d_]+")
A_YEAR = re.compile("(?:19|20)[0-9]{2}")
_HALVES_OF_A_DAY = {"am": 1, "pm": 2}
_IN_ONE_ORDER = {"number", "month", "letter"}  # in the south, autumn comes before spring
_COME_ROUND = {"month", "season"}


class Order(NamedTuple):
    ranks: Floats  # from 1
    is_sure: bool


def _kind_and_place(part: str) -> tuple[str, int]:
    if part[0] in "0123456789":
        return "year" if A_YEAR.fullmatch(part) else "number", int(part)
    if with_times_as("*", part) == "*":
        return ("season", season_of(part)) if season_of(part) else ("month", month_of(part))
    if part in _HALVES_OF_A_DAY:
        return "half", _HALVES_OF_A_DAY[part]
    return ("letter", ord(part) - ord("a")) if len(part) == 1 else ("word", 0)


def _are_sure(kinds: list[str]) -> bool:
    """A year and what counts within it, or a number and its letters. 1-2 may be either way."""
    if len(kinds) != 2:
        return False
    is_dated = "year" in kinds and not _IN_ONE_ORDER.isdisjoint(kinds)
    return is_dated or kinds == ["number", "letter"]


def order_of_names(names: Texts) -> Order | None:
    """By the year, and then from left to right. None unless all are built alike."""
    parted = [_PART.findall(name.lower()) for name in names]
    if len({len(parts) for parts in parted}) != 1:
        return None
    kinds, places = [], []
    for parts in zip(*parted, strict=True):
        its_kinds, its_places = zip(*map(_kind_and_place, parts), strict=True)
        if len(set(parts)) == 1 and its_kinds[0] != "year":
            continue
        if len(set(its_kinds)) > 1 or its_kinds[0] == "word":
            return None
        if its_kinds[0] == "letter" and set(its_places) != set(range(len(set(its_places)))):
            return None  # initials: S and F, or M and R
        kinds.append(its_kinds[0])
        places.append(its_places)
    if not kinds or ("year" not in kinds and not _COME_ROUND.isdisjoint(kinds)):
        return None
    years_first = np.argsort([kind != "year" for kind in kinds], kind="stable")
    ranks = np.unique(np.array(places)[years_first].T, axis=0, return_inverse=True)[1]
    return Order(ranks.ravel() + 1.0, _are_sure(kinds))
