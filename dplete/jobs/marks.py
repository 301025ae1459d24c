"""Mark and recapture."""

from typing import TYPE_CHECKING

from dplete.core import notes
from dplete.core.errors import UsageError
from dplete.core.options.commands import RecaptureOptions
from dplete.core.options.reading import MarkReadOptions

if TYPE_CHECKING:
    from dplete.core.inputs import Source
    from dplete.core.result import Result


def recapture(
    source: "Source | None" = None, *, own: RecaptureOptions, reading: MarkReadOptions
) -> "Result":
    """How many, from marks and recaptures? Give `source`, or the three counts of one census."""
    import pandas as pd

    from dplete.analyses import recapture as analysis
    from dplete.reading.marks import read_marks

    counts = {"marked": own.marked, "caught": own.caught, "recaptured": own.recaptured}
    census = {name: count for name, count in counts.items() if count is not None}
    if source is not None and not census:
        return analysis.recapture(read_marks(source, reading), own)
    if source is not None or len(census) < len(counts):
        raise UsageError("Give either a file, or all of --marked, --caught and --recaptured.")
    if census["recaptured"] > min(census["marked"], census["caught"]):
        raise UsageError(
            "--recaptured cannot be more than --marked or --caught.",
            "The number caught includes the marked ones.",
        )
    if own.mortality and own.days is None:
        raise UsageError("--mortality needs --days, the days between marking and recapture.")
    with notes.gathering(notes.Log()):  # there is no file to say anything about
        table = read_marks(pd.DataFrame([census]), reading)
    return analysis.recapture(table, own)
