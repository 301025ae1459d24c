"""Mark and recapture."""

from typing import Any

import pandas as pd

from dplete.analyses import recapture as analysis
from dplete.core import notes
from dplete.core.errors import UsageError
from dplete.core.limits import MAX_CATCH
from dplete.core.options import ReadOptions, choice, confidence, method_names, number, split, whole
from dplete.reading.layouts.marks import read_marks
from dplete.stats.registry import RECAPTURE


def _census(source: Any, counts: dict[str, Any]) -> pd.DataFrame:
    if source is not None or None in counts.values():
        raise UsageError("Give either a file, or all of --marked, --caught and --recaptured.")
    census = {name: whole(f"--{name}", count, 0, MAX_CATCH) for name, count in counts.items()}
    if census["recaptured"] > min(census["marked"], census["caught"]):
        raise UsageError(
            "--recaptured cannot be more than --marked or --caught.",
            "The number caught includes the marked ones.",
        )
    return pd.DataFrame([census])


def recapture(
    source: Any = None,
    *,
    marked: int | None = None,
    caught: int | None = None,
    recaptured: int | None = None,
    method: Any = None,
    interval: str | None = None,
    level: float = 0.95,
    mortality: float = 0.0,
    days: float | None = None,
    **options: Any,
) -> pd.DataFrame:
    """How many, from marks and recaptures? Give `source`, or the three counts of one census."""
    (reading,) = split(options, ReadOptions)
    methods, level = method_names(method, RECAPTURE), confidence(level)
    interval = None if interval is None else choice("--interval", interval, ("normal",))
    mortality = number("--mortality", mortality, 0, 1, closed="low")
    days = None if days is None else number("--days", days, 0, 1e5, closed="low")
    counts = {"marked": marked, "caught": caught, "recaptured": recaptured}
    if source is not None and set(counts.values()) == {None}:
        table = read_marks(source, reading)
    else:
        if mortality and days is None:
            raise UsageError("--mortality needs --days, the days between marking and recapture.")
        with notes.gathering(notes.Log()):  # there is no file to say anything about
            table = read_marks(_census(source, counts), reading)
    return analysis.recapture(table, methods, interval, level, mortality, days)
