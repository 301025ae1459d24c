"""A finished result as the writers see it. It needs no pandas, so small commands start fast."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from dplete.core.flags import FLAGS
from dplete.stats.numerics.arrays import Floats, Ints

_PLAIN_NUMBERS = re.compile(
    r"(?:(?:-?(?:0|[1-9][0-9]{0,14}+)(?:\.[0-9]++)?+(?:e[-+][0-9]{2})?+|NA)?+\0)*+"
)


def distinct(values: Any) -> tuple[Ints, Any]:
    """Codes and distinct values of an array or Series: floats for numbers, objects for text."""
    if isinstance(values, np.ndarray):
        found, codes = np.unique(values, return_inverse=True)
        return codes, found.astype(float if found.dtype.kind in "iuf" else object)
    if values.dtype == "category":
        return values.array.codes.astype(np.int64), values.array.categories.to_numpy(object)
    codes, found = values.factorize(use_na_sentinel=False)
    if values.dtype.kind in "iuf":
        return codes, found.to_numpy(float, na_value=np.nan)
    return codes, found.to_numpy(object, na_value="")


def plain_numbers(texts: Any) -> Floats | None:
    """The texts as numbers, if nothing is lost by it: 007 and 1E3 are not numbers."""
    together = "\0".join(texts) + "\0"
    if not _PLAIN_NUMBERS.fullmatch(together) or not re.search("[0-9]", together):
        return None
    return np.where((texts == "") | (texts == "NA"), "nan", texts).astype(float)


@dataclass
class Result:
    columns: dict[str, Any]
    about: Mapping[str, Any] = field(default_factory=dict)  # title, remarks, roles, and the like

    @classmethod
    def of(cls, table: Any) -> "Result":
        if isinstance(table, cls):
            return table
        bare = table.copy(deep=False)
        bare.attrs = {}  # pandas would copy them for every column
        return cls(dict(bare.items()), table.attrs)

    def frame(self) -> Any:
        import pandas as pd

        frame = pd.DataFrame(self.columns)
        frame.attrs = dict(self.about)
        return frame

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def headers(self, *roles: str) -> list[str]:
        known = self.about.get("roles", {})
        return list(
            dict.fromkeys(
                name for role in roles for name in known.get(role, ()) if name in self.columns
            )
        )

    @property
    def labels(self) -> list[str]:
        """The columns that stay text even where they look like numbers."""
        roles = [role for role in self.about.get("roles", {}) if role != "catches"]
        return [*self.headers(*roles), "catches", "stratum", "group", "term", "covariates"]

    def typed(self, name: str) -> tuple[Ints, Any]:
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
        values = self.columns[name]
        return (
            values.astype(float)
            if isinstance(values, np.ndarray)
            else values.to_numpy(float, na_value=np.nan)
        )

    def texts(self, name: str) -> Any:
        codes, values = distinct(self.columns[name])
        return values[codes]

    def flag_counts(self) -> dict[str, int]:
        """How many rows carry each flag that occurs."""
        if "flags" not in self.columns:
            return {}
        codes, mixes = distinct(self.columns["flags"])
        rows = np.bincount(codes, minlength=len(mixes))
        counts = (
            {flag: int(rows[[flag in mix.split(";") for mix in mixes]].sum()) for flag in FLAGS}
            if len(mixes)
            else {}
        )
        return {flag: count for flag, count in counts.items() if count}
