"""The types that the Python functions accept."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import IO, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

FilePath: TypeAlias = str | PathLike[str]
OneSource: TypeAlias = FilePath | pd.DataFrame | IO[str] | IO[bytes]
Catches: TypeAlias = (
    "Sequence[float | None] | Sequence[Sequence[float | None]] | NDArray[np.number] | pd.Series"
)
Source: TypeAlias = "OneSource | Sequence[OneSource] | Catches"
Pairs: TypeAlias = str | Iterable[str | tuple[str, object]] | Mapping[str, object]
