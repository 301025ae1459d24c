"""Population estimates and diversity from removal catches.

Each command has a function of the same name that takes a path or a DataFrame and returns a
DataFrame, as in `dplete.estimate("survey.csv", method="zippin")`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from dplete.core.errors import DataError, DpleteError, DpleteWarning, UsageError

if TYPE_CHECKING:
    from dplete.jobs.community import compare, diversity, richness
    from dplete.jobs.efficiency import (
        efficiency_avoidance,
        efficiency_escape,
        efficiency_fit,
        efficiency_predict,
        efficiency_selectivity,
    )
    from dplete.jobs.field import advise, field_table
    from dplete.jobs.marks import recapture
    from dplete.jobs.removal import estimate, plan, total
    from dplete.jobs.report import report
    from dplete.jobs.samples import sample

__version__ = "1.0.0"

__all__ = [
    "DataError",
    "DpleteError",
    "DpleteWarning",
    "UsageError",
    "advise",
    "compare",
    "diversity",
    "efficiency_avoidance",
    "efficiency_escape",
    "efficiency_fit",
    "efficiency_predict",
    "efficiency_selectivity",
    "estimate",
    "field_table",
    "plan",
    "recapture",
    "report",
    "richness",
    "sample",
    "total",
]

_JOBS = ("removal", "community", "field", "marks", "efficiency", "report", "samples")


def __getattr__(name: str) -> Any:
    """Loads a function on first use, so that importing dplete costs nothing."""
    for module in _JOBS if name in __all__ else ():
        if job := vars(import_module(f"dplete.jobs.{module}")).get(name):
            globals()[name] = import_module("dplete.jobs.public").public(job)
            return globals()[name]
    raise AttributeError(f"module 'dplete' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
