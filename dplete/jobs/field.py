"""Decisions at the stream. Only a file, or a DataFrame as the answer, loads pandas."""

from numbers import Number
from typing import TYPE_CHECKING, Any

import numpy as np

from dplete.analyses.removal import advice as analysis
from dplete.core.errors import UsageError
from dplete.core.limits import MAX_CATCH, MAX_PASSES
from dplete.core.options import ReadOptions, confidence, number, several, split, target_cv, whole
from dplete.core.result import Result

if TYPE_CHECKING:
    import pandas as pd


def _is_catches(source: Any) -> bool:
    items = source if isinstance(source, list | tuple | np.ndarray) else [source]
    return len(items) > 0 and all(isinstance(item, Number) for item in items)


def advice(source: Any, *, cv: float = 12.5, level: float = 0.95, **options: Any) -> Result:
    """The advice, with the weighted interval beside the columns that are written out."""
    (reading,) = split(options, ReadOptions)
    target, level = target_cv(cv), confidence(level)
    remarks = [
        f"Connolly's rule, for a CV of {target:g}%. Next min and max: the catches on the next pass"
        f" that would allow a stop. Lower and upper: the {100 * level:g}% weighted interval."
    ]
    about: dict[str, Any] = {"target": target, "level": level, "remarks": remarks}
    if _is_catches(source):
        catches = [whole("A catch", catch, 0, MAX_CATCH) for catch in several(source)][
            : reading.first
        ]
        if len(catches) > MAX_PASSES:
            raise UsageError(f"That is over the limit of {MAX_PASSES} passes.")
        return Result(
            analysis.advise(np.array([catches]), np.array([len(catches)]), target, level), about
        )
    from dplete.analyses.results import result
    from dplete.reading.catches import read_catches

    table = read_catches(source, reading, needs_passes=True)
    rows = np.flatnonzero(~table.hidden)
    columns = analysis.advise(table.catches[rows], table.passes[rows], target, level)
    labels = table.labels_of(rows, "by", "station", "gear", "species", "group", "other labels")
    return Result.of(result(labels, columns, table, title="Stop or fish again", **about))


def without_interval(result: Result) -> Result:
    return Result(
        {name: cells for name, cells in result.columns.items() if name not in ("lower", "upper")},
        result.about,
    )


def advise(source: Any, *, cv: float = 12.5, level: float = 0.95, **options: Any) -> "pd.DataFrame":
    """Is another pass needed? `source` is a list of catches, a path or a DataFrame."""
    return without_interval(advice(source, cv=cv, level=level, **options)).frame()


def look_up_table(
    *, passes: int = 2, cv: Any = (5, 12.5, 25), max_catch: int = 100, reduction: Any = None
) -> Result:
    targets = list(dict.fromkeys(map(target_cv, several(cv) or [""])))
    passes = whole("--passes", passes, 2, 3)
    if reduction is not None:
        if passes != 2:
            raise UsageError("--reduction is a rule for two passes.")
        falls = [
            number("--reduction", fall, 0.01, 100, closed="low high")
            for fall in several(reduction) or [""]
        ]
        remarks = [
            "From this first catch up, a second catch smaller by the reduction (in per cent) always"
            " meets the CV."
        ]
        return Result(
            analysis.reduction_minima(falls, targets),
            {"title": "Least first catch for a reduction rule", "remarks": remarks},
        )
    remarks = [
        (
            "Find the row of your first catch. Stop if the second catch is no more than the number"
            " shown; else fish again."
            if passes == 2
            else (
                "Find the row of your first catch and the column of your second. Stop if the third"
                " catch is in the range shown; else fish again. A dash: no third catch is enough."
            )
        ),
        'After Connolly. For catches between those listed, use "dplete advise".',
    ]
    columns = analysis.field_table(passes, targets, whole("--max-catch", max_catch, 1, MAX_CATCH))
    return Result(columns, {"title": "Field table", "remarks": remarks})


def field_table(
    *, passes: int = 2, cv: Any = (5, 12.5, 25), max_catch: int = 100, reduction: Any = None
) -> "pd.DataFrame":
    """The look-up tables that tell a crew when to stop."""
    return look_up_table(passes=passes, cv=cv, max_catch=max_catch, reduction=reduction).frame()
