"""How many species did the first pass miss? (Meador, McIntyre and Pollock 2003)"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from dplete.analyses.removal.abundance import regroup
from dplete.analyses.results import Columns, flag_column, per_cent, result
from dplete.core import notes
from dplete.core.phrases import counted, listed, quote
from dplete.core.result import About, Result
from dplete.core.tables import CatchTable, counts
from dplete.stats.community.richness import chao
from dplete.stats.numerics import ranks
from dplete.stats.numerics.arrays import (
    Array,
    Bools,
    Floats,
    Ints,
    distinct_rows,
    divide,
    rows_by_code,
    summed_rows,
)
from dplete.stats.removal import zippin
from dplete.stats.removal.series import Series, Settings

_SAMPLE = ("by", "station", "gear")


@dataclass(frozen=True)
class _Lists:
    """The catches of each species at each station, groups summed."""

    stations: Ints  # a table row for each station
    passes: Ints  # at each station
    gaps: Bools  # the station has rows that could not be used
    rows: Ints  # a table row for each record
    station: Ints
    catches: Floats


def _lists(table: CatchTable) -> _Lists:
    table.need("species")
    stations, station = table.groups(*_SAMPLE)
    passes = pd.Series(table.passes).groupby(station).max().to_numpy()
    gaps = np.bincount(station, (table.passes == 0) & ~table.hidden) > 0
    usable = np.flatnonzero((table.passes > 0) & table.catches.any(axis=1))
    first, record = distinct_rows([station[usable], table.groups("species")[1][usable]])
    catches = summed_rows(table.catches[usable], record)
    return _Lists(stations, passes, gaps, usable[first], station[usable[first]], catches)


def _per_station(lists: _Lists, level: float = 0.95) -> Columns:
    count, width = len(lists.stations), lists.catches.shape[1]
    cell = lists.station * width + (lists.catches > 0).argmax(axis=1)
    new = np.bincount(cell, minlength=count * width).reshape(count, width)
    observed, estimate = new.sum(axis=1), np.full(count, np.nan)
    for rows in rows_by_code(lists.passes):
        if (passes := lists.passes[rows[0]]) > 1:
            estimate[rows] = zippin.fit(
                Series(new[rows, :passes].astype(float)), Settings()
            ).estimate
    flags = {
        "no-catch": (observed == 0) & (lists.passes > 0),
        "one-pass": lists.passes == 1,
        "missing-pass": lists.gaps,
        "no-depletion": (lists.passes > 1) & (observed > 0) & np.isnan(estimate),
    }
    ones, twos = (
        np.bincount(lists.station, lists.catches.sum(axis=1) == size, count) for size in (1, 2)
    )
    cautious, lower, upper = np.where(observed > 0, chao(observed * 1.0, ones, twos, level), np.nan)
    return {
        "first_pass": counts(new[:, 0], lists.passes > 0),
        "later_passes": counts(observed - new[:, 0], lists.passes > 1),
        "observed": counts(observed, lists.passes > 0),
        "estimate": np.where(flags["no-catch"], 0, estimate),
        "first_pass_share": divide(new[:, 0], estimate),
        "flags": flag_column(flags),
        "chao": cautious,
        "lower": np.fmin(lower, np.floor(estimate)),
        "upper": np.fmax(upper, np.ceil(estimate)),
        "chao_share": divide(new[:, 0], cautious),
    }


def _meaning(stations: Columns) -> str:
    """What the shares mean for the crew, in a sentence."""
    shares = np.minimum(
        np.asarray(stations["first_pass_share"]), np.asarray(stations["chao_share"])
    )
    rising = int(pd.Series(stations["flags"]).str.contains("no-depletion").sum())
    unsettled = f"new species did not fall off at {counted(rising, 'station')}"
    if np.isnan(shares).all():
        if rising:
            return f"One pass is not enough here: {unsettled}, so make more passes."
        return "These data cannot tell what one pass misses: that takes two passes with a catch."
    mean, least = np.nanmean(shares), np.nanmin(shares)
    enough = mean >= 0.95 and least >= 0.85 and not rising
    verdict = (
        "one pass gives a nearly full species list here"
        if enough
        else "one pass is not enough for a full species list"
    )
    return (
        f"The first pass found on average {mean:.0%} of the species present, by the more cautious"
        " estimate "
        f"({least:.0%} at worst){f', and {unsettled}' if rising else ''}, so {verdict}."
    )


def per_station(table: CatchTable, level: float) -> Result:
    lists = _lists(table)
    columns = _per_station(lists, level)
    remarks = [
        "Estimate: from how fast new species fall off (Meador), which runs low where some are rare."
        f" Chao: from the species caught once and twice. Limits: {per_cent(level)}, Chao's, widened"
        " to hold both."
    ]
    return result(
        table.labels_of(lists.stations, *_SAMPLE),
        columns,
        table,
        About("Species richness by removal", remarks=remarks, closing=_meaning(columns)),
    )


def per_species(table: CatchTable) -> Result:
    lists = _lists(table)
    repeated = lists.passes[lists.station] > 1
    if not repeated.any():
        raise table.error(
            "no station has two passes with a catch.",
            "Check which columns were read as the catches.",
        )
    first, species = regroup(table.groups("by", "gear", "species")[1], lists.rows[repeated])
    one, two = lists.catches[repeated, :2].T
    p = pd.Series(np.where(two < one, divide(one - two, one), np.nan)).groupby(species)
    stations = np.bincount(species)
    columns: dict[str, Array] = {
        "stations": stations,
        "p_mean": p.mean().to_numpy(),
        "p_sd": p.std().to_numpy(),
        "p_min": p.min().to_numpy(),
        "p_max": p.max().to_numpy(),
    }
    for name, happened in (("failed", two >= one), ("missed_first", one == 0)):
        columns[name] = np.bincount(species, happened).astype(np.int64)
        columns[f"{name}_share"] = columns[name] / stations
    remarks = [
        "p = (n1 - n2) / n1 at each station where the catch fell. Failed: it did not fall. "
        "Missed first: the species turned up only after the first pass."
    ]
    labels = table.labels_of(first, "by", "gear", "species")
    return result(
        labels,
        columns,
        table,
        About(
            "Catchability of each species", remarks=remarks, closing=_meaning(_per_station(lists))
        ),
    )


def _habitat(table: CatchTable, header: str) -> Floats:
    station = table.groups(*_SAMPLE)[1]
    values = pd.Series(table.values[f"#{header}"]).groupby(station)
    if (differs := np.flatnonzero((values.max() > values.min()).to_numpy()[station])).size:
        raise table.origins.error(
            differs,
            f"{quote(header)} differs between the rows of station"
            f" {listed(table.describe(differs[:1], 'station'))}.",
            "--against takes a measure with one value for each station.",
        )
    return values.max().to_numpy()


def summary(table: CatchTable, against: str | None) -> Result:
    lists = _lists(table)
    stations = _per_station(lists)
    shares = np.asarray(stations["first_pass_share"])
    first, group = regroup(table.groups("by")[1], lists.stations)
    by_group, known = pd.Series(shares).groupby(group), ~np.isnan(shares)
    columns = {"stations": np.bincount(group[known], minlength=len(first))}
    columns["left_out"] = np.bincount(group) - columns["stations"]
    columns |= {
        name: by_group.agg(how).to_numpy()
        for name, how in (("mean", "mean"), ("min", "min"), ("max", "max"), ("sd", "std"))
    }
    remarks = []
    if not known.all():
        remarks.append(
            "Left out: stations with no estimate. They are often those where the first pass did"
            " worst."
        )
    if table.headers("by"):
        f, p = ranks.anova(np.arcsin(np.sqrt(np.minimum(shares[known], 1))), group[known])
        columns |= {"anova_f": np.full(len(first), f), "anova_p": np.full(len(first), p)}
        remarks.append("The ANOVA compares all the groups, on arcsin(sqrt(share)).")
    if against is not None:
        habitat = _habitat(table, against)
        if (lacking := known & np.isnan(habitat)).any():
            notes.warn(
                f"{quote(against)} is empty at {counted(int(lacking.sum()), 'station')}, left out"
                " of the correlation."
            )
        pairs = (rows[(known & ~lacking)[rows]] for rows in rows_by_code(group))
        columns["spearman_rho"], columns["spearman_p"] = np.array(
            [ranks.spearman(shares[rows], habitat[rows]) for rows in pairs]
        ).T
        remarks.append(f"Spearman's correlation is of the share with {quote(against)}.")
    columns["chao_mean"] = pd.Series(stations["chao_share"]).groupby(group).mean().to_numpy()
    return result(
        table.labels_of(first, "by"),
        columns,
        table,
        About(
            "Share of the species found in the first pass",
            remarks=remarks,
            closing=_meaning(stations),
        ),
    )
