"""Which sizes does a gear favour, against a known population? (Mohn 1974)"""

import numpy as np

from dplete.analyses.results import Columns, flag_column, per_cent, result
from dplete.core.result import About, Kind, Result
from dplete.core.tables import Table
from dplete.stats.numerics.arrays import divide
from dplete.stats.numerics.proportions import binomial_limits

_SAMPLE = ("by", "station", "gear", "species")


def selectivity(table: Table, level: float) -> Result:
    """(A class's share of the catch) / (its share of the population) - 1."""
    sample = table.groups(*_SAMPLE, natural=False)[1]
    catch, population = table.values["count"], table.values["population"]
    caught = np.bincount(sample, catch)[sample]
    catch_share, population_share = (
        divide(catch, caught),
        divide(population, np.bincount(sample, population)[sample]),
    )
    lower, upper = (
        divide(binomial_limits(catch, caught, level), population_share * (caught > 0)) - 1
    )
    columns: Columns = {
        "catch": catch.astype(np.int64),
        "population": population.astype(np.int64),
        "catch_share": catch_share,
        "population_share": population_share,
        "selectivity": divide(catch_share, population_share) - 1,
        "lower": lower,
        "upper": upper,
        "flags": flag_column({"no-catch": caught == 0}),
    }
    remarks = [
        "0: caught in proportion; +1: twice its share; -1: never caught. Limits:"
        f" {per_cent(level)}, exact binomial."
    ]
    rows, about = (
        np.arange(len(table)),
        About("Size selectivity", Kind.SELECTIVITY, remarks, level=level),
    )
    return result(table.labels_of(rows, *_SAMPLE, "group"), columns, table, about, rows)
