"""A finished result, on its way from an analysis to a writer.

It needs no pandas, so that small commands start fast.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from enum import StrEnum
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from dplete.core.flags import FLAGS
from dplete.core.roles import HasRoles, Labels
from dplete.stats.numerics.arrays import Array, Floats, Ints, Texts

if TYPE_CHECKING:
    import pandas as pd
    from pandas.api.extensions import ExtensionArray

Cells: TypeAlias = "Array | ExtensionArray"

_FEW = 1000  # values; more are told apart by hashing, which is worth loading pandas for
_PLAIN_NUMBERS = re.compile(
    r"(?:(?:-?(?:0|[1-9][0-9]{0,14}+)(?:\.[0-9]++)?+(?:e[-+][0-9]{2})?+|NA)?+\0)*+"
)


def distinct(cells: Cells) -> tuple[Ints, Array]:
    """Codes and distinct values: floats for numbers, objects for text."""
    is_number = cells.dtype.kind in "iuf"
    if isinstance(cells, np.ndarray) and len(cells) < _FEW and cells.dtype != object:
        found, codes = np.unique(cells, return_inverse=True)
        return codes, found.astype(float if is_number else object)
    if isinstance(cells, np.ndarray) and len(cells) < _FEW:
        places = {text: at for at, text in enumerate(dict.fromkeys(cells))}
        return np.array([places[text] for text in cells], int), np.array(list(places), object)
    import pandas as pd

    if isinstance(cells, pd.Categorical):
        return cells.codes.astype(np.int64), cells.categories.to_numpy(object)
    codes, values = pd.factorize(pd.Series(cells, dtype=cells.dtype), use_na_sentinel=False)
    if is_number:
        return codes, values.to_numpy(float, na_value=np.nan)
    return codes, values.to_numpy(object, na_value="")


def plain_numbers(texts: Texts) -> Floats | None:
    """The texts as numbers, if nothing is lost by it: 007 and 1E3 are not numbers."""
    together = "\0".join(texts) + "\0"
    if not _PLAIN_NUMBERS.fullmatch(together) or not re.search("[0-9]", together):
        return None
    return np.where((texts == "") | (texts == "NA"), "nan", texts).astype(float)


class Kind(StrEnum):
    """What a result is of, which decides how it is laid out and drawn."""

    TABLE = "table"
    ESTIMATES = "estimates"
    CURVES = "curves"
    GEARS = "gears"
    TREND = "trend"
    PLAN = "plan"
    SELECTIVITY = "selectivity"
    ADVICE = "advice"  # for one series, typed in
    FIELD_TABLE = "field table"
    COLUMNS = "columns"  # how those of an input are read


@dataclass(frozen=True)
class About:
    """What a writer needs to know besides the numbers."""

    title: str = ""
    kind: Kind = Kind.TABLE
    remarks: Sequence[str] = ()  # small print under the table
    closing: str = ""  # what the result means, in a sentence
    level: float = 0.95
    measure: str = ""  # what is compared, or followed over time
    target: float | None = None  # a CV, in per cent
    abundance: int | None = None
    cross_validated_rmse: float | None = None
    times: dict[str, float] | None = None  # where each period stands


@dataclass
class Result(HasRoles):
    columns: dict[str, Cells]
    about: About = About()
    roles: Labels = field(default_factory=dict)
    beside: dict[str, Cells] = field(default_factory=dict)  # for the eye; not written as data
    lines: Ints | None = None  # of the input, where each row stands for one of its rows
    # Each row's station total, with limits. Only tables for the eye show it, and it takes time.
    totals: Callable[[], dict[str, Floats]] | None = None

    @classmethod
    def of_frame(cls, frame: "pd.DataFrame") -> "Result":
        """The way back from `frame`, for a result that Python has had in its hands."""
        facts = {
            one.name: frame.attrs[one.name] for one in fields(About) if one.name in frame.attrs
        }
        about = replace(About(**facts), kind=Kind(facts.get("kind", Kind.TABLE)))
        columns: dict[str, Cells] = {str(name): cells.array for name, cells in frame.items()}
        roles = {
            role: [name for name in headers if name in columns]
            for role, headers in frame.attrs.get("roles", {}).items()
        }
        return cls(columns, about, roles)

    def frame(self) -> "pd.DataFrame":
        import pandas as pd

        frame = pd.DataFrame(self.columns)
        facts = {name: value for name, value in asdict(self.about).items() if value is not None}
        plain = {"kind": self.about.kind.value, "remarks": list(self.about.remarks)}
        frame.attrs.update(facts | plain | {"roles": self.roles})
        return frame

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def in_full(self) -> "Result":
        """With what is only for the eye among the columns."""
        return replace(self, columns=self.columns | self.beside, beside={})

    @property
    def labels(self) -> list[str]:
        """The columns that stay text even where they look like numbers."""
        roles = [role for role in self.roles if role != "catches"]
        return [*self.headers(*roles), "catches", "stratum", "group", "term", "covariates"]

    def typed(self, name: str) -> tuple[Ints, Array]:
        """Like `distinct`, with numbers that were carried along as text made numbers again."""
        codes, values = distinct(self.columns[name])
        if (
            values.dtype == object
            and name not in self.labels
            and (numbers := plain_numbers(values)) is not None
        ):
            return codes, numbers
        return codes, values

    def numbers(self, name: str) -> Floats:
        cells = self.columns[name]
        if isinstance(cells, np.ndarray):
            return cells.astype(float)
        return cells.to_numpy(float, na_value=np.nan)

    def texts(self, name: str) -> Texts:
        codes, values = distinct(self.columns[name])
        return values[codes]

    def flag_counts(self) -> dict[str, int]:
        """How many rows carry each flag that occurs."""
        if "flags" not in self.columns or not len(self):
            return {}
        codes, mixes = distinct(self.columns["flags"])
        rows = np.bincount(codes, minlength=len(mixes))
        counts = {
            flag: int(rows[[flag in mix.split(";") for mix in mixes]].sum()) for flag in FLAGS
        }
        return {flag: count for flag, count in counts.items() if count}
