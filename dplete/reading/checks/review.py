"""What a data manager would want to fix. These take time, so only `check` looks for them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import counted, listed, quote
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.words import squashed
from dplete.stats.numerics.arrays import divide

_MOST_NAMES = 20_000
_SHORTEST_NAME = 6  # letters; shorter ones are codes, in which every letter tells
_FAR_OFF = 2.5  # times the weight that a length leads one to expect, or that part of it
_ENOUGH_WEIGHED = 3


def _near_matches(column: Column) -> Iterator[tuple[str, str]]:
    """Pairs of names that differ only in punctuation, or by a slip of one letter."""
    column = column.as_label()
    rows = np.bincount(column.codes)
    neighbours = defaultdict(set)
    for at, text in enumerate(column.texts[:_MOST_NAMES]):
        name = squashed(text)
        # "Site 11" is no slip for "Site 12", nor "Baetis sp. A" for "Baetis sp. B".
        marks = tuple(
            re.findall(r"[0-9]+|(?<![^\W\d_])[^\W\d_]{1,2}(?![^\W\d_])|(?<=[a-z])[A-Z]\b", text)
        )
        letters = sum(map(str.isalpha, name))
        slips = (
            [name[:cut] + name[cut + 1 :] for cut in range(len(name))]
            if _SHORTEST_NAME <= letters < 60
            else []
        )
        for key in (name, *slips) if name else ():
            neighbours[key, tuple(map(str.lower, marks))].add(at)
    pairs = {
        pair
        for near in neighbours.values()
        if len(near) < 5
        for pair in combinations(sorted(near), 2)
    }
    for pair in sorted(pairs):
        rare, usual = sorted(pair, key=lambda at: rows[at])
        yield column.texts[rare], column.texts[usual]


def _warn_of_near_names(roles: Roles) -> None:
    for header in [*roles.labels.get("species", ()), *roles.labels.get("site", ())]:
        column = roles.columns.get(header) or roles.sheet.columns[header]
        if pairs := list(_near_matches(column)):
            shown = listed([f"{quote(rare)} and {quote(usual)}" for rare, usual in pairs], 6)
            notes.warn(
                f"{roles.sheet.name}, column {quote(header)}: names that nearly match are kept"
                f" apart: {shown}."
            )


def _warn_of_repeated_rows(roles: Roles) -> None:
    """Two fish may be alike in all that was noted, but not in their number, nor in a long run."""
    sheet, evidence = roles.sheet, roles.evidence
    if any(role.endswith(" columns") for role in roles.used) and len(sheet.origins.lines) > len(
        np.unique(sheet.origins.lines)
    ):
        return
    first, row = evidence.groups(sheet.columns)
    again = evidence.comes_again(sheet.columns)
    is_counted = bool({"count", "catches", "caught"} & set(roles.used))
    is_numbered = (
        any(
            evidence[one].size > 0.9 * len(first)
            and evidence[one].whole == 1
            and not roles.said(one).has("length bodylength weight")
            for one in sheet.columns
        )
        and len(first) > 5
    )
    if not (is_counted or is_numbered):
        follows = again & np.roll(again, 1) & (np.diff(first[row], prepend=-2) == 1)
        run = pd.Series(follows).groupby(np.cumsum(~follows)).transform("sum").to_numpy()
        is_measured = bool({"length", "weight"} & set(roles.used))
        if (by_chance := again & (run < 3)).any() and is_measured:
            notes.note(
                f"{sheet.place(by_chance)}: the same as an earlier row, as two fish may well be."
            )
        again &= (run >= 3) & is_measured
    elif "count" in roles.used and not is_numbered:
        again &= evidence.values(roles.used["count"][0]) != 1
    if again.any():
        notes.warn(
            f"{sheet.place(again)}: {counted(int(again.sum()), 'row')} repeated whole from earlier"
            " in the file."
        )


def _warn_of_odd_weights(roles: Roles) -> None:
    """Against weight = a x length^3, with each species' own median a."""
    if "length" not in roles.used or "weight" not in roles.used:
        return
    evidence, header = roles.evidence, roles.used["weight"][0]
    length, weight = evidence.values(roles.used["length"][0]), evidence.values(header)
    if "count" in roles.used:
        weight = np.where(evidence.values(roles.used["count"][0]) > 1, np.nan, weight)
    condition = pd.Series(
        divide(np.where(weight > 0, weight, np.nan), np.where(length > 0, length, 0) ** 3)
    )
    by_species = condition.groupby(evidence.groups(roles.labels["species"])[1])
    ratio = (condition / by_species.transform("median")).to_numpy()
    # A scale that reads to its smallest step cannot be far off by less than that.
    step = (
        np.diff(evidence[header].numbers).min(initial=np.inf)
        if len(evidence[header].numbers) > 20
        else 0
    )
    is_off = ((ratio > _FAR_OFF) | (ratio < 1 / _FAR_OFF)) & (
        np.abs(weight - weight / ratio) > 2 * step
    )
    is_off &= by_species.transform("count").to_numpy() >= _ENOUGH_WEIGHED
    if is_off.any():
        worst = int(np.argmax(np.where(is_off, np.abs(np.log(ratio)), 0)))
        notes.warn(
            f"{roles.sheet.place(is_off)}: {quote(header)} is far off what the length leads one to"
            f" expect; at worst {weight[worst]:g} for a length of {length[worst]:g}, where about"
            f" {weight[worst] / ratio[worst]:.3g} is usual."
        )


def _warn_of_differing_measures(roles: Roles) -> None:
    """In a long file that stops the reading. In a wide one each row keeps its own."""
    evidence = roles.evidence
    if "catches" not in roles.used or not roles.labels["station"]:
        return
    station = evidence.groups([*roles.labels["station"], *roles.labels["gear"]])[1]
    for header in (
        roles.used[role][0] for role in ("area", "reach-length", "width") if role in roles.used
    ):
        values = pd.Series(evidence.values(header)).groupby(station)
        if (differs := (values.transform("max") > values.transform("min")).to_numpy()).any():
            stations = counted(len(np.unique(station[differs])), "station")
            notes.warn(f"{roles.sheet.place(differs)}: {quote(header)} differs within {stations}.")


def review(roles: Roles) -> None:
    _warn_of_near_names(roles)
    if "layout" not in roles.used or roles.used["layout"] in (["census"], ["occasions"]):
        _warn_of_repeated_rows(roles)
    _warn_of_odd_weights(roles)
    _warn_of_differing_measures(roles)
