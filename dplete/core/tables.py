"""The checked tables that reading hands to the analyses, and ways to group their rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows, positions_within

_DIGITS = re.compile(r"[0-9]+")


def categorical(codes: Ints, texts: Sequence[str] | Any) -> pd.Categorical:
    return pd.Categorical.from_codes(codes, pd.Index(texts, dtype=object), validate=False)


def counts(values: Floats, known: Bools) -> Any:
    """Whole numbers, missing where they are not known."""
    whole = np.where(known, values, 0).astype(np.int64)
    return whole if known.all() else pd.arrays.IntegerArray(whole, ~known)


def natural_ranks(texts: Any) -> Ints:
    """Each text's place when sorted as people sort: "S2" before "S10", whatever the case."""
    padded = _DIGITS.sub(lambda digits: digits[0].zfill(16), "\0".join(texts).casefold())
    keys = padded.split("\0")[: len(texts)]
    order = sorted(range(len(keys)), key=list(zip(keys, texts, strict=True)).__getitem__)
    return np.argsort(np.array(order, int))


def group_rows(
    labels: pd.DataFrame, headers: Sequence[str], natural: bool = True
) -> tuple[Ints, Ints]:
    """The first row of each group of equal labels, and each row's group number."""
    columns = [np.zeros(len(labels), np.int64)]
    for header in headers:
        column = labels[header].array
        codes = column.codes
        columns.append(natural_ranks(column.categories.to_numpy())[codes] if natural else codes)
    return distinct_rows(columns)


def describe_rows(labels: pd.DataFrame, headers: Sequence[str], rows: Any) -> list[str]:
    """Labels as one short text a row, for messages and plots."""
    columns = [labels[header].iloc[rows].astype(str).tolist() for header in headers]
    if not columns:
        return ["all"] * len(rows)
    return [" / ".join(filter(None, parts)) for parts in zip(*columns, strict=True)]


@dataclass(kw_only=True)
class Table:
    """Rows of labels and checked numbers."""

    name: str  # of the input, for messages
    labels: pd.DataFrame  # the columns to show, as they came
    roles: dict[str, list[str]]  # role -> headers in `labels`
    values: dict[str, Floats] = field(default_factory=dict)  # in m, m2 and g; NaN where empty

    def __len__(self) -> int:
        return len(self.labels)

    def headers(self, *roles: str) -> list[str]:
        return list(dict.fromkeys(name for role in roles for name in self.roles.get(role, ())))

    def groups(self, *roles: str, natural: bool = True) -> tuple[Ints, Ints]:
        return group_rows(self.labels, self.headers(*roles), natural)

    def labels_of(self, rows: Ints, *roles: str) -> pd.DataFrame:
        return self.labels[self.headers(*roles)].iloc[rows].reset_index(drop=True)

    def describe(self, rows: Any, *roles: str) -> list[str]:
        return describe_rows(self.labels, self.headers(*roles), rows)


@dataclass
class Animals:
    """The lengths and weights behind the catches; one row stands for `count` animals."""

    series: Ints
    count: Floats
    length: Floats
    weight: Floats  # of one animal, in g


@dataclass(kw_only=True)
class CatchTable(Table):
    """One row a series: one species, or one group of it, at one station with one gear."""

    catches: Ints  # one column a pass; 0 where there is no number
    passes: Ints  # 0 where the record has a gap
    recorded: Bools  # the row has some catch written down, if only a zero
    hidden: Bools  # stands only for its station, which was sampled
    effort: Floats | None = None
    animals: Animals | None = None
    repeats: bool = False  # some rows have the same labels

    def mixes_gears(self, *within: str) -> bool:
        """Whether rows that share these roles, and any --by value, come from several gears."""
        apart, together = (
            self.groups("by", *within, *more, natural=False)[0] for more in (["gear"], [])
        )
        return len(apart) > len(together)

    @cached_property
    def names_a_species(self) -> Bools:
        """False for the rows that stand only for a station where nothing (wanted) was caught."""
        named = ~self.hidden
        for header in self.headers("species")[-1:]:
            column = self.labels[header].array
            named &= (column.categories != "")[column.codes] | self.catches.any(axis=1)
        return named


@dataclass(kw_only=True)
class MarkTable(Table):
    """One row an occasion; the occasions of a series stand together, in order."""

    layout: str
    series: Ints

    @cached_property
    def occasion(self) -> Ints:
        """Each row's place in its series, from 0."""
        return positions_within(np.bincount(self.series))
