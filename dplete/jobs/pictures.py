"""The plots, for Python."""

from typing import TYPE_CHECKING

import pandas as pd

from dplete.core.errors import UsageError
from dplete.core.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot(result: pd.DataFrame) -> "Figure":
    """The picture that --plot draws, as a matplotlib figure.

    Args:
        result: What estimate, trend, diversity, compare, plan or efficiency_selectivity returned,
            or some of its rows.
    """
    from dplete.writing.plots.figures import figure_of

    if not isinstance(result, pd.DataFrame) or "kind" not in result.attrs or result.empty:
        raise UsageError("plot takes a result of dplete, with at least one row.")
    try:
        return figure_of(Result.of_frame(result))
    except KeyError as error:
        raise UsageError(f"The plot needs the column {error}, which this result lacks.") from None
