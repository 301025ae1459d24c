"""What the values say: the shape of each column, and which columns settle which."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

import numpy as np

from dplete.reading.cells import Column
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.added_cells import added_up
from dplete.reading.values.dates import is_clock_time, is_full_date
from dplete.reading.values.names import mean_likeness
from dplete.reading.values.no_record import codes_in, without, words_for_none
from dplete.reading.values.numbers import (
    NO,
    YES,
    as_answer,
    distinct_numbers,
    is_error,
    is_missing,
    is_numeric,
    pass_number,
)
from dplete.reading.values.rough_figures import without_doubts
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows

_A_GUID = re.compile("(?i)[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_A_FIGURE_FIRST = re.compile(r"\W*[0-9]")
_YEARS = (1930, 2050)
_MOST_TEXTS = 2000  # looked at in one column
_LEAST_SERIAL = 1000
_LONG_LIST = 50  # rows
_CROWD = 4  # rows
_NEAR_CHANCE = 0.7
_BEYOND_CHANCE = 10  # changes of label, or rows


def _as_numbers(column: Column) -> Column:
    """Among numbers, -999 stands for no record, "nil" for 0, and 2+1 for 3."""
    if "0" in column.texts and (added := added_up(column)) is not column and is_numeric(added):
        return added
    codes, none = codes_in(column), words_for_none(column)
    if not (codes or none) or not is_numeric(rest := without(column, codes | none)):
        return column
    has_numbers = not all(map(is_missing, rest.texts))
    return without(without(column, codes), none if has_numbers else (), "0")


class Shape:
    """One column's values, judged on a bounded number of its distinct texts."""

    def __init__(self, column: Column, as_written: bool = False) -> None:
        self.rows, self.size = len(column), len(column.texts)
        if self.size > _MOST_TEXTS:
            column = column.take(np.linspace(0, len(column) - 1, _MOST_TEXTS).astype(int))
        # ~20 passes for 20, so that its column gets its role and the cell is then reported.
        plain = column if as_written else without_doubts(column)
        self.has_doubts = plain is not column and is_numeric(plain, 0.5)
        self.is_mostly_rough = self.has_doubts and not is_numeric(column, 0.5)
        self._column = column = _as_numbers(plain if self.has_doubts else column)
        present = np.array([not is_missing(text) for text in column.texts], bool)
        self._repeats = np.bincount(column.codes, minlength=len(present)) * present
        self.texts = column.texts[present]
        self.is_blank = not any(column.texts)
        self.filled = float(self._repeats.sum() / max(len(column), 1))

    def _share(self, holds: Bools) -> float:
        """Of the filled cells."""
        return float(self._repeats[holds].sum() / max(self._repeats.sum(), 1))

    def share(self, test: Callable[[str], object]) -> float:
        return self._share(np.array([bool(test(text)) for text in self._column.texts], bool))

    def share_answering(self, answers: frozenset[str]) -> float:
        return self.share(lambda text: as_answer(text) in answers)

    @cached_property
    def _numbers(self) -> Floats:
        return distinct_numbers(self._column)

    @cached_property
    def numbers(self) -> Floats:
        """The distinct ones, in order."""
        return np.unique(self._numbers[np.isfinite(self._numbers)])

    @cached_property
    def numeric(self) -> float:
        return self._share(np.isfinite(self._numbers))

    @cached_property
    def whole(self) -> float:
        return self._share((self._numbers >= 0) & (np.floor(self._numbers) == self._numbers))

    @property
    def has_fractions(self) -> bool:
        """Or negative numbers, which are no counts either."""
        return self.whole < self.numeric

    @cached_property
    def zeros(self) -> float:
        return self._share(self._numbers == 0)

    @cached_property
    def ones(self) -> float:
        return self._share(self._numbers == 1)

    @property
    def is_mostly_absent(self) -> bool:
        """Zero or blank on most rows."""
        return self.filled * (1 - self.zeros) < 0.5

    @cached_property
    def dated(self) -> float:
        return self.share(is_full_date)

    @cached_property
    def timed(self) -> float:
        return self.share(is_clock_time)

    @property
    def is_time_of_day(self) -> bool:
        return self.timed > 0.5 > self.dated

    @cached_property
    def _passes(self) -> Floats:
        return np.array([pass_number(text) for text in self._column.texts], float)

    @cached_property
    def passes(self) -> Floats:
        """The distinct pass numbers that the cells could be."""
        return np.unique(
            self._passes[(self._passes >= 0) & (np.floor(self._passes) == self._passes)]
        )

    @cached_property
    def pass_like(self) -> float:
        return self._share(np.isin(self._passes, self.passes))

    @cached_property
    def counts_passes(self) -> bool:
        """Small numbers from 1, with few left out and few zeros, as a count would have."""
        made = self.passes[self.passes > 0]
        is_run = len(made) > 0 and made[0] == 1 and made[-1] <= min(30, 1.5 * len(made))
        return bool(is_run) and self.pass_like > 0.9 and self._share(self._passes == 0) < 0.3

    @cached_property
    def precise(self) -> float:
        return self.share(re.compile(r"[.,][0-9]{3}").search)

    @cached_property
    def has_errors(self) -> bool:
        return any(map(is_error, self._column.texts))

    @cached_property
    def is_yes_no(self) -> bool:
        return self.filled > 0 and self.share(lambda text: text.lower() in YES | NO) == 1

    @cached_property
    def likeness(self) -> float:
        return mean_likeness(self.texts)

    @property
    def is_text(self) -> bool:
        return self.filled > 0 and self.numeric < 0.5

    @property
    def holds_no_figures(self) -> bool:
        """Words or codes: not even a "3 fish", which is a spoilt number and to be reported."""
        return not self.numeric and not self.share(_A_FIGURE_FIRST.match)

    @cached_property
    def is_label(self) -> bool:
        """Short texts that could name a place or an animal."""
        is_prose = self.share(re.compile(r".{60}|(?:\S+ +){6}").match) > 0.2
        return self.is_text and self.filled > 0.9 and not (is_prose or self.is_yes_no or self.timed)

    @property
    def names_rows(self) -> bool:
        return self.size == self.rows > 1

    @cached_property
    def holds_row_keys(self) -> bool:
        """As a field app gives each record."""
        return self.names_rows and self.share(_A_GUID.search) == 1

    @property
    def is_mostly_new(self) -> bool:
        return self.size >= 0.9 * self.rows and self.rows > 9

    @property
    def numbers_rows(self) -> bool:
        """Whole numbers, each new, with few left out between them."""
        is_dense = self.whole == 1 and np.ptp(self.numbers) < 1.2 * self.rows
        return self.names_rows and self.rows > 2 and is_dense and self.filled == 1

    @property
    def is_numbering(self) -> bool:
        """1, 2, 3 ... with none left out."""
        return self.numeric == 1 and np.array_equal(self.numbers, np.arange(len(self.numbers)) + 1)

    @property
    def could_be_years(self) -> bool:
        is_whole = self.whole == self.filled == 1
        return is_whole and _YEARS[0] <= self.numbers[0] and self.numbers[-1] <= _YEARS[1]

    @property
    def holds_years(self) -> bool:
        is_telling = self.size <= self.rows / 2 or self.rows >= _BEYOND_CHANCE
        return self.size > 1 and is_telling and self.could_be_years

    @property
    def is_serial(self) -> bool:
        """Large numbers, nearly all new, and none small, as a museum gives its specimens."""
        is_large = self.whole == 1 and self.numbers[0] >= _LEAST_SERIAL
        return is_large and self.is_mostly_new

    @property
    def is_an_index(self) -> bool:
        """Nearly all new, in a long list, and no more spread out than its rows. Counts repeat."""
        is_long = self.whole > 0.9 and self.rows >= _LONG_LIST and self.is_mostly_new
        return is_long and np.ptp(self.numbers) < 2 * self.rows

    def describe(self) -> str:
        if not self.filled:
            return "it is empty"
        if self.dated > 0.9:
            return "it holds dates"
        if self.numeric < 0.9:
            return (
                f"it holds {self.size:,} different texts" if self.size > 1 else "it holds one text"
            )
        low, high = self.numbers[[0, -1]]
        kind = "whole numbers" if self.whole == self.numeric else "numbers"
        kind = f"partly rough {kind}" if self.has_doubts else kind
        return (
            f"it holds {kind} from {low:g} to {high:g}" if low < high else f"it is always {low:g}"
        )


class Evidence:
    """Each question is put to a whole column's codes, and only when its answer matters."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._shapes: dict[str, Shape] = {}
        self._groups: dict[frozenset[str], tuple[Ints, Ints]] = {}

    def __getitem__(self, header: str) -> Shape:
        if header not in self._shapes:
            is_first = header == next(iter(self.sheet.columns))  # where "1*" is rather a station
            self._shapes[header] = Shape(self.sheet.columns[header], as_written=is_first)
        return self._shapes[header]

    def groups(self, headers: Iterable[str]) -> tuple[Ints, Ints]:
        key = frozenset(headers)
        if key not in self._groups:
            codes = [self.sheet.columns[header].as_label().codes for header in sorted(key)]
            if len(self._groups) > 4:
                del self._groups[next(iter(self._groups))]
            self._groups[key] = distinct_rows([np.zeros(len(self.sheet), int), *codes])
        return self._groups[key]

    def count(self, headers: Iterable[str]) -> int:
        return len(self.groups(headers)[0])

    def repeat(self, headers: Iterable[str]) -> bool:
        """Whether some rows agree in all these columns."""
        return self.count(headers) < len(self.sheet)

    def repeats(self, headers: Iterable[str]) -> int:
        """How many rows agree with an earlier one in all these columns."""
        return len(self.sheet) - self.count(headers)

    def comes_again(self, headers: Iterable[str]) -> Bools:
        """The rows that agree with an earlier one in all these columns."""
        first, group = self.groups(headers)
        return first[group] != np.arange(len(group))

    def ends_repeats(self, keys: Sequence[str], more: Sequence[str]) -> bool:
        """Whether, but for a slip or two, rows that agree in the keys differ in these."""
        return self.repeats([*keys, *more]) < 0.1 * self.repeats(keys) + 0.5

    def settle(self, first: Iterable[str], header: str, blanks_aside: bool = False) -> bool:
        """Whether rows that agree in the first columns agree in this one too."""
        group, column = self.groups(first)[1], self.sheet.columns[header].as_label()
        codes = column.codes
        if blanks_aside:
            filled = ~column.where(is_missing)
            group, codes = group[filled], codes[filled]
        one = np.zeros(len(self.sheet), np.int64)
        one[group] = codes
        return bool((one[group] == codes).all())

    def is_a_fact_of(self, owners: Sequence[str], header: str) -> bool:
        """Whether each of these, though it has several rows, has just one value there."""
        is_common = bool(owners) and len(self.sheet) >= _CROWD * self.count(owners)
        return is_common and self.settle(owners, header)

    def changes(self, headers: Iterable[str]) -> tuple[int, int]:
        """How often these columns change from row to row, and how often they would if sorted."""
        group = self.groups(headers)[1]
        return int(np.count_nonzero(np.diff(group))), int(group.max())

    def stands_in_blocks(self, header: str, others: Sequence[str]) -> bool:
        changes, fewest = self.changes([*others, header])
        return changes < 1.2 * fewest

    def comes_and_goes(self, header: str) -> bool:
        """Its values return after others, or most have a single row."""
        return 2 * self.count([header]) > len(self.sheet) or not self.stands_in_blocks(header, [])

    def _changes_and_chance(self, header: str, others: Sequence[str]) -> tuple[int, float]:
        """From row to row where the others agree: how often it changes, and would if shuffled."""
        group, finer = self.groups(others)[1], self.groups([*others, header])[1]
        goes_on = np.diff(group) == 0
        would_differ = 1 - np.bincount(finer)[finer] / np.bincount(group)[group]
        changes = np.count_nonzero(np.diff(finer)[goes_on])
        return int(changes), float(would_differ[1:][goes_on].sum())

    def clumps(self, header: str, others: Sequence[str]) -> bool:
        """Whether, where the others agree, it changes far less often than chance would have it."""
        changes, by_chance = self._changes_and_chance(header, others)
        return by_chance >= max(3 * changes, _BEYOND_CHANCE)

    def is_scattered(self, header: str, others: Sequence[str]) -> bool:
        changes, by_chance = self._changes_and_chance(header, others)
        return changes >= max(_NEAR_CHANCE * by_chance, _BEYOND_CHANCE)

    def holds_series(self, header: str, others: Sequence[str], passes: str) -> bool:
        """Whether its rows stand together, in blocks in which the passes start again."""
        return self.stands_in_blocks(header, others) and self.has_own_passes(header, others, passes)

    def has_own_passes(self, header: str, others: Sequence[str], passes: str) -> bool:
        """Whether the same passes come with each of its values, however the rows are sorted."""
        with_passes = self.count([*others, header, passes])
        are_several = with_passes >= 1.5 * self.count([*others, header])
        return are_several and with_passes > self.count([*others, passes])

    def parts_series(
        self, header: str, station: Sequence[str], kinds: Sequence[str], passes: str
    ) -> bool:
        """Whether it holds series of its own, of the same kinds of animal."""
        return not self.settle([*station, *kinds, passes], header) and self.holds_series(
            header, station, passes
        )

    def where_filled(self, header: str) -> "Evidence":
        """Of the rows that have something in this column."""
        return Evidence(self.sheet.take(~self.sheet.columns[header].where(is_missing)))

    def values(self, header: str) -> Floats:
        """Each row's number; NaN where it has none. Only to judge by: a rough figure passes."""
        column = self.sheet.columns[header]
        if self[header].has_doubts:
            column = without_doubts(column)
        numbers = distinct_numbers(column)
        return np.where(np.isfinite(numbers), numbers, np.nan)[column.codes]

    def passes(self, header: str) -> Floats:
        """Each row's pass, as "Pass 2" gives it; not above 0 where it names none."""
        column = self.sheet.columns[header]
        return np.array([pass_number(text) for text in column.texts], float)[column.codes]

    def total(self, header: str) -> float:
        return float(np.nansum(self.values(header)))

    def row_totals(self, headers: Iterable[str]) -> Floats:
        return np.asarray(np.nansum([self.values(header) for header in headers], axis=0))

    def counts_up(self, header: str) -> bool:
        """By one from row to row, but for gaps and new beginnings."""
        return len(self.sheet) > 2 and bool(np.mean(np.diff(self.values(header)) == 1) > 0.6)

    def same_cells(self, headers: Sequence[str]) -> bool:
        first, *others = (self.sheet.columns[header] for header in headers)
        return all(map(first.is_same_as, others))
