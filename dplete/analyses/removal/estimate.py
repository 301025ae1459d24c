"""How many of each species were at each station?"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from dplete.analyses.removal.biomass import biomass, mean_weights
from dplete.analyses.removal.populations import Populations, describe_method, run_methods
from dplete.analyses.results import (
    Columns,
    constant,
    flag_column,
    interleaved,
    per_cent,
    result,
    taken,
)
from dplete.core.options.estimating import EstimateOptions
from dplete.core.result import About, Kind, Result
from dplete.core.tables import CatchTable, counts
from dplete.stats.numerics.arrays import Floats
from dplete.stats.removal.estimates import NUMBERS

_LIMIT = (
    "Removal estimates assume a closed station and equal catchability; if animals learn to avoid"
    " the gear, they are too low."
)
_LIMIT_OF_SURVEY = (
    "The estimates assume a closed station, and leave out animals that the gear can never catch."
)
ENDS = (("", "estimate"), ("_lower", "lower"), ("_upper", "upper"))  # suffix, and column
DENSITIES = {"area": "per_100m2", "reach-length": "per_100m"}


def densities(
    numbers: Mapping[str, Floats],
    sizes: Mapping[str, Floats],
    grams: Mapping[str, Floats] | None = None,
) -> dict[str, Floats]:
    """Per 100 m2 and per 100 m, and biomass, with limits, as far as the data allow."""
    found = {}
    for measure, name in DENSITIES.items():
        for suffix, column in ENDS if measure in sizes else ():
            found[name + suffix] = 100 * numbers[column] / sizes[measure]
    if grams is None:
        return found
    for ends in (ENDS[:1], ENDS[1:]):  # the limits come after the released columns
        found |= {f"biomass{suffix}": grams[column] for suffix, column in ends}
        if "area" in sizes:
            found |= {f"g_per_m2{suffix}": grams[column] / sizes["area"] for suffix, column in ends}
    return found


def _columns(table: CatchTable, found: Populations, weights: Floats | None) -> Columns:
    numbers = {name: found[name] for name in NUMBERS}
    words = {
        "method": constant(found.method, len(table)),
        "interval": constant(found.distinct.interval, len(table)),
        "flags": flag_column(found.distinct.flags())[found.place],
    }
    grams = None if weights is None else {end: biomass(numbers[end], weights) for _, end in ENDS}
    extra = densities(numbers, table.values, grams)
    fall = {"decline": found["decline"]} if "decline" in found.distinct.numbers else {}
    return {**numbers, **words, **extra, **fall}


def estimate(table: CatchTable, options: EstimateOptions) -> Result:
    weights = mean_weights(table)
    runs = list(run_methods(table, options))
    rows = np.repeat(np.arange(len(table)), len(runs))
    columns = {
        "passes": counts(table.passes, table.passes > 0)[rows],
        "caught": counts(table.catches.sum(axis=1), table.recorded)[rows],
        **interleaved([_columns(table, found, weights) for found in runs]),
    }
    labels = table.labels
    if len(runs) > 1 or table.hidden.any():
        shown = ~table.hidden[rows]
        rows, columns = rows[shown], taken(columns, shown)
        labels = taken(labels, rows)
    intervals = ", ".join(dict.fromkeys(found.distinct.interval for found in runs))
    remarks = [
        (
            f"Method: {describe_method(options)}. Limits: {per_cent(options.level)}, {intervals}"
            " interval."
        ),
        _LIMIT_OF_SURVEY if options.methods == ["survey"] else _LIMIT,
    ]
    about = About("Population estimates", Kind.ESTIMATES, remarks, level=options.level)
    found = result(labels, columns, table, about, rows)
    if not options.is_joint or not table.headers("species", "group", "other labels"):
        return found

    def totals() -> dict[str, Floats]:
        from dplete.analyses.removal.sums import station_totals

        sums = station_totals(table, options, runs[0].model, weights)
        return {name: values[rows] for name, values in sums.items()}

    remarks.append(
        "A total is the median of joint draws, so it may differ from the sum of its rows."
    )
    return replace(found, totals=totals)
