"""The checked tables that reading hands to the analyses, and ways to group their rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from dplete.core.errors import DataError
from dplete.core.origins import Origins
from dplete.core.result import Cells
from dplete.core.roles import HasRoles, Labels
from dplete.stats.numerics.arrays import Bools, Floats, Ints, Texts, distinct_rows, positions_within

_DIGITS = re.compile(r"[0-9]+")


def categorical(codes: Ints, texts: Sequence[str] | Texts) -> pd.Categorical:
    kinds = pd.CategoricalDtype(pd.Index(pd.Series(texts, dtype=object), dtype="object"))
    return pd.Categorical.from_codes(codes, dtype=kinds, validate=False)


def counts(values: Floats, known: Bools) -> Cells:
    """Whole numbers, missing where they are not known. Catches by weight stay as they are."""
    if values.dtype.kind == "f" and (np.floor(values) < values).any():
        return np.where(known, values, np.nan)
    whole = np.where(known, values, 0).astype(np.int64)
    return whole if known.all() else pd.arrays.IntegerArray(whole, ~known)


def sums_before(values: Floats, series: Ints) -> Floats:
    """For each row, the sum of the earlier rows of its series."""
    return pd.Series(values).groupby(series).cumsum().to_numpy() - values


def natural_ranks(texts: Sequence[str] | Texts) -> Ints:
    """Each text's place when sorted as people sort: "S2" before "S10", whatever the case."""
    padded = _DIGITS.sub(lambda digits: digits[0].zfill(16), "\0".join(texts).casefold())
    keys = padded.split("\0")[: len(texts)]
    order = sorted(range(len(keys)), key=list(zip(keys, texts, strict=True)).__getitem__)
    return np.argsort(np.array(order, int))


@dataclass(kw_only=True)
class Table(HasRoles):
    """Rows of labels and checked numbers."""

    origins: Origins
    labels: dict[str, Cells]  # the columns to show, as they came
    roles: Labels  # role -> headers in `labels`
    values: dict[str, Floats] = field(default_factory=dict)  # in m, m2 and g; NaN where empty
    row_for_row: bool = False  # each row, or each series of marks, is one row of the input
    remedies: dict[str, str] = field(default_factory=dict)  # role -> how to name its column

    def __len__(self) -> int:
        return len(self.origins)

    def label(self, header: str) -> pd.Categorical:
        column = self.labels[header]
        assert isinstance(column, pd.Categorical)
        return column

    def groups(self, *roles: str, natural: bool = True) -> tuple[Ints, Ints]:
        """The first row of each group of equal labels, and each row's group number."""
        columns = [np.zeros(len(self), np.int64)]
        for column in map(self.label, self.headers(*roles)):
            ranks = natural_ranks(column.categories.to_numpy()) if natural else None
            columns.append(column.codes if ranks is None else ranks[column.codes])
        return distinct_rows(columns)

    def labels_of(self, rows: Ints, *roles: str) -> dict[str, Cells]:
        return {header: self.labels[header][rows] for header in self.headers(*roles)}

    def describe(self, rows: Ints, *roles: str) -> list[str]:
        """Labels as one short text a row, for messages."""
        columns = [self.label(header)[rows].tolist() for header in self.headers(*roles)]
        if not columns:
            return ["all"] * len(rows)
        return [" / ".join(filter(None, parts)) for parts in zip(*columns, strict=True)]

    def error(self, cause: str, remedy: str) -> DataError:
        """An error about the whole input; `origins.error` names a line."""
        return DataError(cause, remedy, file=self.origins.name)

    def need(self, role: str) -> None:
        if not self.headers(role):
            raise self.error(f"no column gives the {role}.", self.remedies[role])


@dataclass
class Animals:
    """The lengths and weights behind the catches; one row stands for `count` animals."""

    series: Ints
    count: Floats
    length: Floats
    weight: Floats  # of one animal, in g
    has_weights: bool = True
    length_unit: float = 1.0  # the size of the unit that the file gives lengths in


@dataclass(frozen=True)
class Periods:
    """When the series of a table were fished. The periods stand in order of time."""

    codes: Ints  # of each series; -1 where it is not known
    names: Texts
    times: Floats
    unit: str  # of the times: "year" or "period"


@dataclass(kw_only=True)
class CatchTable(Table):
    """One row a series: one species, or one group of it, at one station with one gear."""

    catches: Ints  # one column a pass; 0 where there is no number. Weights and densities are floats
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
            column = self.label(header)
            named &= (column.categories != "")[column.codes] | self.catches.any(axis=1)
        return named


@dataclass(kw_only=True)
class MarkTable(Table):
    """One row an occasion; the occasions of a series stand together, in order."""

    layout: str
    series: Ints
    occasions_are_years: bool = False

    @cached_property
    def occasion(self) -> Ints:
        """Each row's place in its series, from 0."""
        return positions_within(np.bincount(self.series))
