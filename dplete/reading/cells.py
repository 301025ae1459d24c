"""A column of text, held as its distinct values, so that each is examined only once."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from dplete.core.phrases import printable
from dplete.core.tables import categorical
from dplete.stats.numerics.arrays import Bools, Ints, Texts

_GUARDED_FORMULA = re.compile(r"\A'(?='*[=+\-@])")


def _has_loose_gaps(text: str) -> bool:
    return "  " in text or "\n" in text


def fold(text: str) -> str:
    """The form in which two labels are compared."""
    text = " ".join(text.split()) if _has_loose_gaps(text) else text
    return (text if text.isascii() else unicodedata.normalize("NFC", text)).casefold()


@dataclass(frozen=True)
class Column:
    codes: Ints
    texts: Texts  # distinct, each used by some row

    @classmethod
    def of(cls, values: Sequence[str] | Texts) -> "Column":
        return cls(*pd.factorize(np.asarray(values, dtype=object)))

    @classmethod
    def filled(cls, text: str, rows: int) -> "Column":
        return cls(np.zeros(rows, np.int64), np.array([text], dtype=object))

    @classmethod
    def of_numbers(cls, numbers: Ints) -> "Column":
        codes, distinct = pd.factorize(numbers)
        return cls(codes, distinct.astype(np.int64).astype(str).astype(object))

    @classmethod
    def joined(cls, columns: Sequence["Column"]) -> "Column":
        starts = np.cumsum([0] + [len(column.texts) for column in columns])
        codes = np.concatenate(
            [column.codes + start for column, start in zip(columns, starts, strict=False)]
        )
        merged = cls.of(np.concatenate([column.texts for column in columns]))
        return cls(merged.codes[codes], merged.texts)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, row: int | np.integer) -> str:
        return str(self.texts[self.codes[row]])

    def take(self, rows: Ints | Bools) -> "Column":
        codes = self.codes[rows]
        if 8 * len(codes) < len(self.texts):
            codes, found = pd.factorize(codes)
            return Column(codes, self.texts[found])
        used = np.zeros(len(self.texts), bool)
        used[codes] = True
        return (
            Column(codes, self.texts)
            if used.all()
            else Column((used.cumsum() - 1)[codes], self.texts[used])
        )

    def renamed(self, texts: Sequence[str] | Texts) -> "Column":
        """With each distinct text replaced; those that become equal are merged."""
        merged = Column.of(texts)
        return Column(merged.codes[self.codes], merged.texts)

    def put(self, rows: Bools, text: str) -> "Column":
        """With `text` in these rows."""
        longer = Column.joined([self, Column.filled(text, 1)])
        return longer.take(np.where(rows, len(self), np.arange(len(self))))

    def map(self, change: Callable[[str], str]) -> "Column":
        before = self.texts.tolist()
        after = list(map(change, before))
        return self if after == before else self.renamed(after)

    def where(self, test: Callable[[str], object]) -> Bools:
        return np.fromiter(map(bool, map(test, self.texts)), bool, len(self.texts))[self.codes]

    def equals(self, text: str) -> Bools:
        return (self.texts == text)[self.codes]

    def is_same_as(self, other: "Column") -> bool:
        return np.array_equal(self.texts[self.codes], other.texts[other.codes])

    def tidied(self) -> "Column":
        """Trimmed, with control codes spelt out and the writer's formula guard taken off."""
        column = self.map(str.strip)
        together = "".join(column.texts)
        if not together.isprintable():
            column = column.map(printable)
        return (
            column.map(lambda text: _GUARDED_FORMULA.sub("", text)) if "'" in together else column
        )

    def as_label(self) -> "Column":
        """Spellings that differ only by case or spacing become the commonest of them."""
        return self if self._unified is None else self._unified

    @cached_property
    def _unified(self) -> "Column | None":
        """None where no spellings differ so."""
        together = "\0".join(self.texts)
        is_of_one_case = together.isascii() and together in (together.lower(), together.upper())
        if is_of_one_case and not _has_loose_gaps(together):
            return None
        folded = fold(together).split("\0")
        if len(set(folded)) >= len(self.texts):
            return None
        same = Column.of(folded).codes
        order = np.lexsort((-np.bincount(self.codes), same))
        commonest = order[np.flatnonzero(np.diff(same[order], prepend=-1))]
        return Column(same[self.codes], self.texts[commonest])

    def categorical(self) -> pd.Categorical:
        return categorical(self.codes, self.texts)


@dataclass(frozen=True)
class Grid:
    """Cells as they lie in the file, before any row is known to be the header."""

    name: str
    columns: list[Column]
    lines: Ints
    widths: Ints | None = None  # cells written on each line, for a text file
    separator: str = ""  # empty where the cells came typed, from a workbook or a DataFrame
    starts_with_header: bool = False  # known to, as a DataFrame does
    tab: str = ""  # the name of its sheet, in a workbook of several
    is_hidden: bool = False
    hidden_lines: Sequence[int] = ()

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def filled(self) -> Ints:
        """How many cells of each row hold something."""
        return sum((~column.equals("") for column in self.columns), np.zeros(len(self), np.int32))

    def take(self, rows: Ints | Bools) -> "Grid":
        return replace(
            self,
            columns=[column.take(rows) for column in self.columns],
            lines=self.lines[rows],
            widths=None if self.widths is None else self.widths[rows],
        )

    def headed_at(self, row: int, titles: Sequence[str]) -> "Grid":
        """From this row down, with these titles in its place."""
        below = self.take(np.arange(row, len(self)))
        is_first = np.arange(len(below)) == 0
        titled = zip(below.columns, titles, strict=True)
        columns = [column.put(is_first, title) for column, title in titled]
        return replace(below, columns=columns, starts_with_header=True)

    def row(self, index: int) -> list[str]:
        return [column[index] for column in self.columns]
