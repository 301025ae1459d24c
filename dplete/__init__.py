"""Population estimates and diversity from removal catches.

Each command has a function of the same name that takes a path or a DataFrame and returns a
DataFrame, as in `dplete.estimate("survey.csv", method="zippin")`.
"""

from typing import TYPE_CHECKING

from dplete.core.errors import DataError, DpleteError, DpleteWarning, UsageError

__version__ = "1.1.0"

__all__ = [
    "DataError",
    "DpleteError",
    "DpleteWarning",
    "UsageError",
    "advise",
    "check",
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
    "plot",
    "recapture",
    "report",
    "richness",
    "sample",
    "total",
    "trend",
]

if TYPE_CHECKING:
    from dplete.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        """Loads the functions on first use, so that the command line starts without pandas."""
        if name not in __all__:
            raise AttributeError(f"module 'dplete' has no attribute {name!r}")
        from dplete import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
