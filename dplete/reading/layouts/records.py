"""Checked rows from one file or several, on their way to becoming a table."""

import re
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from dplete.core.options.reading import FILE_NAME
from dplete.core.origins import Origins
from dplete.core.result import Cells
from dplete.core.roles import HasRoles, Labels, all_headers
from dplete.core.tables import counts
from dplete.reading.cells import Column
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import is_numeric
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows

_DECIMAL_COMMA = re.compile(r"-?[0-9]+,[0-9]+\Z")


def free_name(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "_"
    return name


def last_pass(written: Bools) -> Ints:
    """Of each row, counted from 1; 0 where there is none."""
    return np.where(written.any(axis=1), written.shape[1] - written[:, ::-1].argmax(axis=1), 0)


def carried(sheet: Sheet, labels: Labels) -> dict[str, Column]:
    """The sheet's columns for the output, where numbers take a decimal point."""
    as_typed = set(all_headers(labels))
    return {
        header: column.map(
            lambda text: text.replace(",", ".") if _DECIMAL_COMMA.match(text) else text
        )
        if sheet.separator == ";" and header not in as_typed and is_numeric(column)
        else column
        for header, column in sheet.columns.items()
    }


@dataclass
class Records(HasRoles):
    shown: dict[str, Column | int]  # the output's columns; a number stands for that pass's catches
    roles: Labels
    values: dict[str, Floats]  # "catches" and "efforts" have one column a pass
    origins: Origins
    row_for_row: bool = True
    has_passes: bool = True  # plain counts have none
    finer_station: Callable[[str], str] | None = None  # the option that parts a role's two values

    @classmethod
    def of(
        cls,
        sheet: Sheet,
        shown: Mapping[str, Column | int],
        roles: Labels,
        values: dict[str, Floats],
    ) -> "Records":
        return cls(dict(shown), dict(roles), values, sheet.origins)

    def __len__(self) -> int:
        return len(self.origins)

    @property
    def name(self) -> str:
        return self.origins.name

    def column(self, header: str) -> Column:
        column = self.shown[header]
        assert isinstance(column, Column)
        return column

    def take(self, rows: Ints | Bools) -> "Records":
        return replace(
            self,
            shown={
                name: cells if isinstance(cells, int) else cells.take(rows)
                for name, cells in self.shown.items()
            },
            values={name: values[rows] for name, values in self.values.items()},
            origins=self.origins.take(rows),
        )

    def renamed(self, names: Mapping[str, str]) -> "Records":
        return replace(
            self,
            shown={names.get(name, name): cells for name, cells in self.shown.items()},
            roles={role: [names.get(one, one) for one in its] for role, its in self.roles.items()},
        )

    def make_files_stations(self) -> None:
        header = free_name(FILE_NAME, self.shown)
        names = Column.of(self.origins.file_names).take(self.origins.files)
        self.shown = {header: names, **self.shown}
        self.roles |= {role: [header, *self.roles.get(role, ())] for role in ("station", "site")}

    def unstacked(self, role: str, names: list[str], catches: Floats) -> "Records":
        """One row for each row and name; `catches` is rows x names x passes."""
        records = replace(self.take(np.repeat(np.arange(len(self)), len(names))), row_for_row=False)
        header = free_name(role, records.shown)
        records.shown[header] = Column.of(names).take(np.tile(np.arange(len(names)), len(self)))
        records.shown |= {
            free_name(f"c{at + 1}", records.shown): at for at in range(catches.shape[2])
        }
        added = {"station": (role, "site"), "period": (role, "station")}.get(role, (role,))
        records.roles = records.roles | {one: [*records.roles[one], header] for one in added}
        records.values["catches"] = catches.reshape(len(records), -1)
        return records

    def groups(self, headers: Iterable[str]) -> tuple[Ints, Ints]:
        codes = [self.column(header).codes for header in headers]
        return distinct_rows(codes or [np.zeros(len(self), np.int64)])

    def place(self, rows: Ints | Bools) -> str:
        return self.origins.place(rows)

    def unify_labels(self) -> None:
        for header in self.headers(*self.roles):
            self.shown[header] = self.column(header).as_label()

    def cells(self) -> dict[str, Cells]:
        def of_pass(at: int) -> Cells:
            catches = self.values["catches"][:, at]
            return counts(catches, ~np.isnan(catches))

        return {
            name: of_pass(cells) if isinstance(cells, int) else cells.categorical()
            for name, cells in self.shown.items()
        }


def align(part: Records, model: Records) -> Records:
    """With the headers that an earlier file uses for the same things."""
    by_name = {squashed(name): name for name in model.shown}
    by_pass = {cells: name for name, cells in model.shown.items() if isinstance(cells, int)}
    names = {
        name: by_pass.get(cells, name)
        if isinstance(cells, int)
        else by_name.get(squashed(name), name)
        for name, cells in part.shown.items()
    }
    for role, headers in part.roles.items():
        own = [name for name in headers if names[name] not in model.shown]
        theirs = [name for name in model.roles.get(role, ()) if name not in names.values()]
        if len(own) == len(theirs) == 1 and _same_kind(own[0], theirs[0], role):
            names[own[0]] = theirs[0]
    if len(set(names.values())) < len(names):
        return part
    return part.renamed(names)


def _same_kind(first: str, second: str, role: str) -> bool:
    return role != "station" or plain_role(first) == plain_role(second)


def _stacked(parts: Sequence[Records], name: str) -> Floats:
    arrays = [part.values.get(name) for part in parts]
    shape = max(array.shape[1:] for array in arrays if array is not None)
    stacked = np.full((sum(map(len, parts)), *shape), np.nan)
    start = 0
    for part, array in zip(parts, arrays, strict=True):
        if array is not None:
            stacked[(slice(start, start + len(part)), *map(slice, array.shape[1:]))] = array
        start += len(part)
    return stacked


def merge(parts: Sequence[Records]) -> Records:
    """One file under another. A column that a file lacks is empty there."""
    if len(parts) == 1:
        return parts[0]
    everything = replace(parts[0], shown=dict(parts[0].shown), roles=dict(parts[0].roles))
    aligned = []
    for part in parts:
        aligned.append(part := align(part, everything))
        everything.shown |= part.shown
        for role, headers in part.roles.items():
            everything.roles[role] = list(
                dict.fromkeys([*everything.roles.get(role, ()), *headers])
            )

    def cells_of(part: Records, name: str) -> Column:
        cells = part.shown.get(name)
        return cells if isinstance(cells, Column) else Column.filled("", len(part))

    return Records(
        {
            name: cells
            if isinstance(cells, int)
            else Column.joined([cells_of(part, name) for part in aligned])
            for name, cells in everything.shown.items()
        },
        everything.roles,
        {
            name: _stacked(parts, name)
            for name in dict.fromkeys(name for part in parts for name in part.values)
        },
        Origins.joined([part.origins for part in parts]),
        row_for_row=False,
    )
