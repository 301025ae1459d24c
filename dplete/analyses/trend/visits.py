"""What each visit to a site held of each species, with 0 for what it did not catch."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from dplete.analyses.removal.abundance import abundance_of, abundances_for, regroup, sampled_rows
from dplete.analyses.removal.joint import checked_draws
from dplete.core import notes
from dplete.core.options.estimating import EstimateOptions
from dplete.core.phrases import counted, quote, span
from dplete.core.tables import CatchTable, Periods
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows, divide, rows_by_code
from dplete.stats.survey import sums


@dataclass(frozen=True)
class Series:
    """One species (or group of it) at the visits of one --by value."""

    owner: int  # a row of the table that has its labels
    visits: Ints  # a row of the table for each
    site: Ints
    period: Ints
    amount: Floats
    error: Floats  # for each period: the variance of the log of its summed estimates
    animal: float  # the amount that one animal makes
    caught: float
    flags: dict[str, Bools]  # for each period

    def at(self, chosen: Bools) -> "Series":
        return replace(
            self,
            visits=self.visits[chosen],
            site=self.site[chosen],
            period=self.period[chosen],
            amount=self.amount[chosen],
        )


class _Amounts:
    """Adds the table's series up by visit, from joint draws or from estimates made one by one."""

    def __init__(self, table: CatchTable, options: EstimateOptions, of: str) -> None:
        self.caught, self.draws = table.catches.sum(axis=1, dtype=float), None
        if options.is_joint and of != "caught":
            joint = checked_draws(table, options)
            self.draws = joint.draws
            self.found = replace(
                abundances_for("caught", table, options), as_caught=joint.as_caught
            )
        else:
            self.found = abundances_for(of, table, options)
        self.factors = divide(abundance_of(of, table, self.found), self.found.number, 0.0)

    def of(
        self, rows: Ints, visit: Ints, period_of_visit: Ints, periods: int
    ) -> tuple[Floats, Floats]:
        """The amount at each visit, and the error of each period."""
        factors, period, visits = self.factors[rows], period_of_visit[visit], len(period_of_visit)
        if self.draws is None:
            amount: Floats = np.bincount(visit, self.found.number[rows] * factors, visits)
            variance = np.bincount(
                period, np.nan_to_num(self.found.variance[rows]) * factors**2, periods
            )
            return amount, np.log1p(
                divide(variance, np.bincount(period_of_visit, amount, periods) ** 2, 0.0)
            )
        present, place = np.unique(visit, return_inverse=True)
        amount = np.zeros(visits)
        amount[present] = np.median(
            sums.added(self.draws[rows], place, len(present), factors), axis=1
        )
        whole = sums.summary(sums.added(self.draws[rows], period, periods, factors), 0.95)
        # Medians of small catches run low, so visits share out the median of their period's sum.
        scale = divide(whole["estimate"], np.bincount(period_of_visit, amount, periods), 0.0)
        return amount * scale[period_of_visit], (
            np.log(divide(whole["upper"], whole["lower"], 1.0)) / 3.92
        ) ** 2


def _say_what_differs(table: CatchTable, rows: Ints, of: str) -> None:
    if table.mixes_gears():
        notes.warn(
            "Several gears are taken as one, so a change of gear will look like a change in"
            " numbers."
            f" To keep them apart, give --by {quote(table.headers('gear')[0])}."
        )
    passes = table.passes[rows][table.passes[rows] > 0]
    if of == "caught" and len(passes) and passes.min() < passes.max():
        made = span(int(passes.min()), int(passes.max()), "pass", "passes")
        notes.note(f"The catches are from {made}; --first makes them alike.")


def each_series(
    table: CatchTable, periods: Periods, options: EstimateOptions, of: str
) -> Iterator[Series]:
    amounts, usable = _Amounts(table, options, of), sampled_rows(table)
    usable = usable[periods.codes[usable] >= 0]
    _say_what_differs(table, usable, of)
    # A --by column that is about the animals splits the species, and not the visits.
    of_animals = table.headers("species", "species names", "group", "family")
    places = [header for header in table.headers("by") if header not in of_animals]
    keyed = replace(table, roles=table.roles | {"places": places})
    sites, kinds = table.groups("site")[1], table.groups("by", "species")[1]
    visits, count = (
        distinct_rows([table.groups("station", "gear")[1], periods.codes])[1],
        len(periods.names),
    )
    for members in rows_by_code(keyed.groups("places")[1][usable]):
        first, visit = regroup(visits, rows := usable[members])
        site, period = regroup(sites, first)[1], periods.codes[first]
        named = np.flatnonzero(table.names_a_species[rows])
        for own in (named[same] for same in rows_by_code(kinds[rows[named]])):
            mine = rows[own]
            amount, error = amounts.of(mine, visit[own], period, count)
            caught = amounts.caught[mine].sum()
            animal = amounts.caught[mine] @ amounts.factors[mine] / caught if caught else 1.0
            flags = amounts.found.flags_of_sums(mine, periods.codes[mine], count)
            flags["no-catch"] = np.bincount(period, amount, count) == 0
            yield Series(
                int(mine[0]), first, site, period, amount, error, animal or 1.0, caught, flags
            )


def exposure_of(table: CatchTable, measure: str) -> Floats | None:
    """In hundreds of m2 or m, for each row; None unless most stations have it.

    A visit with none takes the median of its site's other visits, or else is left out (NaN).
    """
    if measure not in table.values:
        return None
    values, first = table.values[measure], table.groups("station", "gear", natural=False)[0]
    of_site = (
        pd.Series(values[first])
        .groupby((site := table.groups("site", natural=False)[1])[first])
        .median()
    )
    filled = np.where(np.isnan(values), of_site.reindex(site).to_numpy(), values)
    empty, lacking = (int(np.isnan(one[first]).sum()) for one in (values, filled))
    if lacking > len(first) / 2:
        notes.warn(f"Most sites have no {measure}, so it was not used.")
        return None
    if empty:
        notes.warn(
            f"{counted(empty, 'visit')} had no {measure}: {empty - lacking:,} took their site's"
            " usual"
            f" one, and {lacking:,} were left out."
        )
    return filled / 100
