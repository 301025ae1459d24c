"""Where each row came from, so that a message can name its file and line."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dplete.core.errors import DataError
from dplete.core.phrases import listed
from dplete.stats.numerics.arrays import Bools, Ints


def name_lines(lines: Sequence[int] | Ints) -> str:
    return f"{'line' if len(lines) == 1 else 'lines'} {listed(lines)}"


@dataclass(frozen=True)
class Origins:
    names: Sequence[str]  # of the files, or of their sheets
    files: Ints  # each row's place among the names
    lines: Ints

    @classmethod
    def of(cls, name: str, lines: Ints) -> "Origins":
        return cls([name], np.zeros(len(lines), np.int32), lines)

    @classmethod
    def joined(cls, parts: Sequence["Origins"]) -> "Origins":
        names = list(dict.fromkeys(name for part in parts for name in part.names))
        places = {name: at for at, name in enumerate(names)}
        files = [np.array([places[name] for name in part.names])[part.files] for part in parts]
        return cls(names, np.concatenate(files), np.concatenate([part.lines for part in parts]))

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def file_names(self) -> Sequence[str]:
        """Several sheets of one workbook go by its name."""
        files = [name.partition(', sheet "')[0] for name in self.names]
        return files if len(files) > 1 else self.names

    @property
    def name(self) -> str:
        return listed(dict.fromkeys(self.file_names), 3)

    def take(self, rows: Ints | Bools) -> "Origins":
        return Origins(self.names, self.files[rows], self.lines[rows])

    def place(self, rows: Ints | Bools) -> str:
        """As in "a.csv, lines 2, 5"."""
        files, lines = self.files[rows], self.lines[rows]
        present = np.unique(files)
        named = [
            f"{self.names[at]}, {name_lines(np.unique(lines[files == at]))}" for at in present[:3]
        ]
        return "; ".join(named) + (f"; and {len(present) - 3} more" if len(present) > 3 else "")

    def error(
        self, rows: Ints | Bools | int, cause: str, remedy: str, column: str | None = None
    ) -> DataError:
        """An error at the first of these rows."""
        file, line = (int(np.ravel(values[rows])[0]) for values in (self.files, self.lines))
        return DataError(cause, remedy, file=self.names[file], line=line, column=column)
