"""A table under its headers, without titles, comments or empty rows. Every row knows its line."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from dplete.core.errors import BadCellsError, DataError
from dplete.core.origins import Origins
from dplete.core.phrases import counted, quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.words import squashed
from dplete.stats.numerics.arrays import Bools, Ints

MOST_PROBLEMS, _MOST_ALIKE = 20, 5


class NoTableError(DataError):
    """There is no header, or nothing under it. Among several sheets, that one is passed over."""


@dataclass
class Sheet:
    columns: dict[str, Column]
    origins: Origins
    header_line: int = 1
    separator: str = ""
    titles: dict[str, str] = field(default_factory=dict)  # "sheet": its tab's; "block": its own
    is_hidden: bool = False
    other_tabs: Sequence[str] = ()  # those of its workbook that were passed over
    fields: frozenset[str] = frozenset()  # the columns that come from a form above the table
    of_the_site: frozenset[str] = frozenset()  # and those that come from a table of sites
    row_numbers: str | None = None  # the column that dplete added, to number the rows
    unwanted: Bools = field(default_factory=lambda: np.zeros(0, bool))  # rows that fail --where
    vacant: Bools = field(default_factory=lambda: np.zeros(0, bool))  # sites with no catch
    problems: list[DataError] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.unwanted = self.unwanted if len(self.unwanted) else np.zeros(len(self), bool)
        self.vacant = self.vacant if len(self.vacant) else np.zeros(len(self), bool)

    def __len__(self) -> int:
        return len(self.origins)

    @property
    def name(self) -> str:
        return self.origins.name

    @property
    def tab(self) -> str:
        return self.titles.get("sheet", "")

    @property
    def or_another_tab(self) -> str:
        """A last line for a remedy."""
        others = quoted(self.other_tabs, 30)
        return f"\nIf this is the wrong sheet, give --sheet: {others}." if self.other_tabs else ""

    def copy(self) -> "Sheet":
        return replace(self, columns=dict(self.columns), problems=[])

    def take(self, rows: Ints | Bools) -> "Sheet":
        return replace(
            self,
            columns={header: column.take(rows) for header, column in self.columns.items()},
            origins=self.origins.take(rows),
            unwanted=self.unwanted[rows],
            vacant=self.vacant[rows],
        )

    def repeated(self, times: int, without: Container[str]) -> "Sheet":
        """All the rows again and again, for columns that are to stand under one another."""
        kept = {header: cells for header, cells in self.columns.items() if header not in without}
        return replace(self, columns=kept).take(np.tile(np.arange(len(self)), times))

    def place(self, rows: Ints | Bools) -> str:
        return self.origins.place(rows)

    def look_up(self, wanted: str) -> str | None:
        """The header that a user means, whatever its case and punctuation."""
        if wanted in self.columns:
            return wanted
        alike = [header for header in self.columns if squashed(header) == squashed(wanted)]
        if not alike and squashed(wanted) == "column1" and "" in self.columns:
            return ""
        return alike[0] if len(alike) == 1 and squashed(wanted) else None

    def run_of(self, wanted: str) -> list[str]:
        """The headers that FIRST:LAST spans, as in a spreadsheet; none if it is no such run."""
        order = list(self.columns)
        for at in (at for at, mark in enumerate(wanted) if mark == ":"):
            ends = [self.look_up(end.strip()) for end in (wanted[:at], wanted[at + 1 :])]
            if len(places := sorted(order.index(end) for end in ends if end is not None)) == 2:
                return order[places[0] : places[1] + 1]
        return []

    def unclear(self, cause: str, remedy: str) -> DataError:
        """An error about the headers, which lists them."""
        own = [header or "column 1" for header in self.columns if header != self.row_numbers]
        found = quoted(own, 60)
        remedy = f"{remedy}\nHeaders found: {found}.{self.or_another_tab}"
        return DataError(cause, remedy, file=self.origins.names[0], line=self.header_line)

    def reject(
        self, rows: Bools, header: str | None, cause: Callable[[int], str], remedy: str
    ) -> None:
        """Records a fault once, however many rows have it; `check` reports all faults together."""
        bad = np.flatnonzero(rows & ~self.unwanted & ~self.vacant)
        if not len(bad):
            return
        text = cause(int(bad[0]))
        if len(bad) > 1:
            others = self.place(bad[1:]).removeprefix(f"{self.name}, ")
            text += f" The same goes for {counted(len(bad) - 1, 'more row')} ({others})."
        self.problems.append(self.origins.error(bad, text, remedy, header))

    def reject_cells(self, rows: Bools, header: str, fault: str, remedy: str) -> None:
        column = self.columns[header]

        def cause(row: int) -> str:
            return f"{quote(column[row]) if column[row] else 'the empty cell'} {fault}."

        self.reject(rows, header, cause, remedy)

    def check(self) -> None:
        """A fault that runs through many columns is shown in a few, and counted in the rest."""
        shown: list[DataError] = []
        for problem in sorted(self.problems, key=lambda problem: problem.line or 0):
            if sum(one.remedy == problem.remedy for one in shown) < _MOST_ALIKE:
                shown.append(problem)
        if shown:
            raise BadCellsError(shown[:MOST_PROBLEMS], len(self.problems))


def empty_input(name: str, line: int = 1) -> NoTableError:
    return NoTableError(
        "there are no rows of data.",
        'Give a header line and then the catches; "dplete sample jackson-river" shows the form.',
        file=name,
        line=line,
    )
