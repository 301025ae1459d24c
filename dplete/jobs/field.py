"""Decisions at the stream and before the season. Typed catches load no pandas."""

from numbers import Number
from typing import TYPE_CHECKING

from dplete.core.errors import UsageError
from dplete.core.limits import MAX_CATCH, MAX_PASSES
from dplete.core.options import kinds
from dplete.core.options.commands import AdviceOptions, FieldTableOptions, PlanOptions
from dplete.core.options.estimating import SimulatedOptions
from dplete.core.options.reading import ReadOptions

if TYPE_CHECKING:
    from dplete.core.inputs import Source
    from dplete.core.result import Result


def typed_catches(catches: list[object]) -> list[int]:
    if len(catches) > MAX_PASSES:
        raise UsageError(f"That is over the limit of {MAX_PASSES} passes.")
    return [kinds.whole(0, MAX_CATCH).check("A catch", catch) for catch in catches]


def advise(source: "Source", own: AdviceOptions, reading: ReadOptions) -> "Result":
    """Is another pass needed?"""
    from dplete.analyses.removal import advice as analysis

    is_table = hasattr(source, "read") or hasattr(source, "columns")
    items = [] if is_table else kinds.each(source)
    if items and all(isinstance(item, Number) for item in items):
        return analysis.for_catches(typed_catches(items)[: reading.first], own.cv, own.level)
    from dplete.reading.catches import read_catches
    from dplete.reading.roles.catch_plan import Wants

    return analysis.for_table(read_catches(source, reading, Wants(passes=True)), own.cv, own.level)


def field_table(own: FieldTableOptions) -> "Result":
    """The look-up tables that tell a crew when to stop."""
    from dplete.analyses.removal import field_table as analysis

    targets = list(dict.fromkeys(own.cv))
    if own.reduction is not None:
        return analysis.reduction_minima(own.reduction, targets)
    return analysis.field_table(own.passes, targets, own.max_catch)


def plan(own: PlanOptions, estimating: SimulatedOptions) -> "Result":
    """How much sampling will the study need? One row for each of 1 to 5 passes."""
    from dplete.analyses.removal import plan as analysis

    return analysis.plan(own, estimating)
