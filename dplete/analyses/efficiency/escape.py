"""What share of the fish stay in a unit that has no block nets?"""

import numpy as np

from dplete.analyses.removal.abundance import regroup
from dplete.analyses.results import Columns, flag_column, per_cent, result
from dplete.core import notes
from dplete.core.phrases import listed
from dplete.core.result import About, Result
from dplete.core.tables import Table
from dplete.stats.numerics.arrays import distinct_rows, divide
from dplete.stats.numerics.proportions import paired_ratio


def escape(table: Table, level: float) -> Result:
    kind = "group" if table.headers("group") else "species"
    netted = table.values["netted"].astype(int)
    site_rows, site = table.groups("by", "station")
    # A unit is told by the columns that the site leaves over, where the file has any.
    unit_rows = distinct_rows([site, netted, table.groups("unit", natural=False)[1]])[0]
    units = np.bincount(
        2 * site[unit_rows] + netted[unit_rows], minlength=2 * len(site_rows)
    ).reshape(-1, 2)
    paired = np.all(units, axis=1)
    if not paired.any():
        raise table.error(
            "no site has units both with and without block nets.",
            "Name the column that pairs them with --column station=HEADER.",
        )
    if not paired.all():
        notes.warn(
            f"Site {listed(table.describe(site_rows[~paired], 'station'))} lacks one kind of unit,"
            " and is left out."
        )
    rows = np.flatnonzero(paired[site])
    pair_rows, pair = regroup(table.groups("by", kind, "station")[1], rows)

    def sums(name: str) -> np.ndarray:
        return np.bincount(
            2 * pair + netted[rows], table.values[name][rows], 2 * len(pair_rows)
        ).reshape(-1, 2)

    rates = divide(
        sums("found"), sums("marked") if "marked" in table.values else units[site[pair_rows]]
    )
    usable = ~np.isnan(rates).any(axis=1)
    if not usable.any():
        raise table.error(
            "no site has marked fish in both kinds of unit.",
            "Check the counts.",
        )
    first, group = regroup(table.groups("by", kind)[1], pair_rows[usable])
    remaining, se, lower, upper = paired_ratio(rates[usable, 0], rates[usable, 1], group, level)
    flags = {"no-catch": ~(remaining > 0), "no-variance": (remaining > 0) & np.isnan(se)}
    columns: Columns = {
        "sites": np.bincount(group),
        "remaining": remaining,
        "se": se,
        "lower": lower,
        "upper": upper,
        "flags": flag_column(flags),
    }
    remarks = [
        "Remaining: fish found without block nets over fish found with them, at the same sites."
        f" Limits: {per_cent(level)}, from the spread between sites."
    ]
    return result(
        table.labels_of(first, "by", kind),
        columns,
        table,
        About("Share of fish that stay without block nets", remarks=remarks),
    )
