"""Puts sheets with the same headers under one another."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dplete.core.origins import Origins
from dplete.reading.cells import Column
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.words import UNKNOWN, squashed
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.names import SPECIES_CODE, likeness
from dplete.reading.values.numbers import is_numeric

_MOSTLY = 0.8  # of the headers
_FEWEST_CODES = 3


def _keys(sheet: Sheet) -> dict[str, str]:
    """By header. Case and signs count only where they tell two apart: M and m, <10 and >10."""
    times = Counter(map(squashed, sheet.columns))
    return {one: f"={one}" if times[squashed(one)] > 1 else squashed(one) for one in sheet.columns}


def _names(sheet: Sheet) -> set[str]:
    return {key for header, key in _keys(sheet).items() if header not in sheet.fields}


def without_its_title(sheet: Sheet) -> Sheet:
    """On the sheet "Mill", "Mill catch" is the catch."""
    title = re.escape(sheet.tab)
    ends = re.compile(rf"(?i)^{title}[ _.-]+(?=\S)|(?<=\S)[ _.-]+{title}$")
    columns = {ends.sub("", header): cells for header, cells in sheet.columns.items()}
    return replace(sheet, columns=columns) if len(columns) == len(sheet.columns) else sheet


def _species(sheet: Sheet) -> set[str]:
    """Those named as animals are; or codes in capitals over counts, if there are several."""
    codes = [
        header
        for header, cells in sheet.columns.items()
        if SPECIES_CODE.fullmatch(header) and meaning(header).only(UNKNOWN) and is_numeric(cells)
    ]
    coded = set(codes if len(codes) >= _FEWEST_CODES else ())
    return {key for one, key in _keys(sheet).items() if one in coded or likeness(one) > 0.5}


def are_alike(first: Sheet, second: Sheet) -> bool:
    """The same headers, but for further passes, other species or columns with no part to play."""
    its, others = _species(first), _species(second)
    species = its | others if its & others else set()  # a sheet may list only those found there
    fewer, more = sorted((_names(first) - species, _names(second) - species), key=len)
    is_within = len(fewer & more) >= len(fewer) * (_MOSTLY if species else 1)
    extra = fewer ^ more
    return is_within and all(
        pass_header(name) or plain_role(name) in ("", "weight", "area", "width")
        for sheet in (first, second)
        for name, key in _keys(sheet).items()
        if key in extra
    )


def _in_place(keys: list[str], own: list[str]) -> list[str]:
    """Each new one of `own` follows the column that it follows there, as species do each other."""
    if not keys:
        return own
    known, last = set(keys), keys[-1]
    after: dict[str, list[str]] = {}
    for key in own:
        if key in known:
            last = key
        else:
            after.setdefault(last, []).append(key)
    return [one for key in keys for one in (key, *after.get(key, ()))]


def stacked(sheets: Sequence[Sheet]) -> Sheet:
    """A column that a sheet lacks is empty there."""
    if len(sheets) == 1:
        return sheets[0]
    keyed = [(sheet, _keys(sheet)) for sheet in sheets]
    spelt: dict[str, str] = {}
    order: list[str] = []
    for is_field in (True, False):
        for sheet, keys in keyed:
            its = {key: name for name, key in keys.items() if (name in sheet.fields) == is_field}
            spelt, order = its | spelt, _in_place(order, list(its))
    own = [{key: sheet.columns[name] for name, key in keys.items()} for sheet, keys in keyed]
    columns = {
        spelt[key]: Column.joined(
            [
                cells.get(key) or Column.filled("", len(sheet))
                for cells, sheet in zip(own, sheets, strict=True)
            ]
        )
        for key in order
    }
    return replace(
        sheets[0],
        columns=columns,
        origins=Origins.joined([sheet.origins for sheet in sheets]),
        fields=frozenset(spelt[keys[name]] for sheet, keys in keyed for name in sheet.fields),
        unwanted=np.concatenate([sheet.unwanted for sheet in sheets]),
        vacant=np.concatenate([sheet.vacant for sheet in sheets]),
        problems=[problem for sheet in sheets for problem in sheet.problems],
    )
