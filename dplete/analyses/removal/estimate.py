"""How many of each species were at each station?"""

from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from dplete.analyses.removal.biomass import biomass, mean_weights
from dplete.analyses.removal.populations import Populations, describe_method, run_methods
from dplete.analyses.results import constant, flag_column, per_cent, result
from dplete.core.options import EstimateOptions
from dplete.core.tables import CatchTable, counts
from dplete.stats.numerics.arrays import Floats
from dplete.stats.removal.estimates import NUMBERS

DENSITIES = {"area": "per_100m2", "reach-length": "per_100m"}


def densities(numbers: dict[str, Any], sizes: dict[str, Floats]) -> dict[str, Floats]:
    """Per 100 m2 and per 100 m with their limits, and biomass per m2, as far as the data allow."""
    found = {}
    for measure, name in DENSITIES.items():
        for suffix, column in (
            (("", "estimate"), ("_lower", "lower"), ("_upper", "upper")) if measure in sizes else ()
        ):
            found[name + suffix] = 100 * numbers[column] / sizes[measure]
    if "biomass" in numbers:
        found["biomass"] = numbers.pop("biomass")
        if "area" in sizes:
            found["g_per_m2"] = found["biomass"] / sizes["area"]
    return found


def _columns(table: CatchTable, found: Populations, weights: Floats | None) -> dict[str, Any]:
    columns = {name: found[name] for name in NUMBERS} | {
        "method": constant(found.method, len(table)),
        "interval": constant(found.distinct.interval, len(table)),
        "flags": flag_column(found.distinct.flags()).take(found.place),
    }
    if weights is not None:
        columns["biomass"] = biomass(columns["estimate"], weights)
    extra = densities(columns, table.values)
    return columns | extra


def interleave(parts: list[dict[str, Any]]) -> dict[str, Any]:
    """Row 1 of each part, then row 2 of each, and so on."""
    if len(parts) == 1:
        return parts[0]
    order = np.arange(len(parts) * len(parts[0]["flags"])).reshape(len(parts), -1).T.ravel()
    return {
        name: (union_categoricals if isinstance(cells, pd.Categorical) else np.concatenate)(
            [part[name] for part in parts]
        )[order]
        for name, cells in parts[0].items()
    }


def estimate(table: CatchTable, options: EstimateOptions) -> pd.DataFrame:
    weights = mean_weights(table)
    runs = list(run_methods(table, options))
    rows = np.repeat(np.arange(len(table)), len(runs))
    columns = {
        "passes": counts(table.passes, table.passes > 0)[rows],
        "caught": counts(table.catches.sum(axis=1), table.recorded)[rows],
        **interleave([_columns(table, found, weights) for found in runs]),
    }
    labels = table.labels
    if len(runs) > 1 or table.hidden.any():
        shown = ~table.hidden[rows]
        labels, columns = (
            labels.iloc[rows[shown]],
            {name: cells[shown] for name, cells in columns.items()},
        )
    intervals = ", ".join(dict.fromkeys(found.distinct.interval for found in runs))
    remarks = [
        (
            f"Method: {describe_method(options)}. Limits: {per_cent(options.level)}, {intervals}"
            " interval."
        ),
        (
            "Removal estimates assume a closed station and equal catchability; if animals learn to "
            "avoid the gear, they are too low."
        ),
    ]
    return result(
        labels, columns, table, title="Population estimates", remarks=remarks, level=options.level
    )
