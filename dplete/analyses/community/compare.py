"""Which gear undercounts, and by how much? (Carle 1976)"""

import numpy as np
import pandas as pd

from dplete.analyses.removal.abundance import abundances, regroup, sampled_rows, summed
from dplete.analyses.results import Columns, flag_column, result, stacked
from dplete.core import notes
from dplete.core.options.estimating import EstimateOptions
from dplete.core.phrases import counted, listed, quote, quoted
from dplete.core.result import About, Kind, Result
from dplete.core.tables import CatchTable, Table
from dplete.stats.community.diversity import indices
from dplete.stats.numerics.arrays import Bools, Floats, Ints, divide, rows_by_code
from dplete.stats.numerics.ranks import friedman

_SAMPLE = ("by", "station", "gear")
MEASURE_NAMES = {
    "density": "density (per m2)",
    "richness": "richness (species)",
    "evenness": "evenness (1 - r)",
}


def _is_control(table: Table, control: str) -> Bools:
    gears = table.label(table.headers("gear")[0])
    matches = np.array(
        [name.casefold() == str(control).strip().casefold() for name in gears.categories]
    )
    if not matches.any():
        raise table.error(
            f"there is no gear {quote(control)}.",
            f"Give --control one of {quoted(gears.categories, 20)}.",
        )
    return matches[gears.codes]


def _areas(table: CatchTable, rows: Ints) -> Floats:
    if "area" not in table.values:
        notes.warn("There is no area column, so every sample was taken to cover 1 m2.")
        return np.ones(len(rows))
    area = table.values["area"][rows]
    if np.isnan(area).any():
        raise table.origins.error(
            rows[np.isnan(area)],
            "this sample has no area.",
            "Fill it in: gears are compared on one area.",
        )
    return area


def scores(table: CatchTable, options: EstimateOptions, measure: str) -> Table:
    """One value for each gear at each station."""
    table.need("gear")
    rows = sampled_rows(table)
    first, sample = regroup(table.groups(*_SAMPLE)[1], rows)
    found = abundances(table, options)
    areas = _areas(table, rows) if measure == "density" else None

    def score(number: Floats) -> Floats:
        if areas is not None:
            return np.bincount(sample, number[rows] / areas)
        table.need("species")
        places, _, amounts = summed(sample, table.groups("species")[1][rows], number[rows])
        return indices(places, amounts, len(first), "gamma")[measure].astype(float)

    doubtful = found.flags_of_sums(rows, sample, len(first))["no-depletion"] & (
        measure != "richness"
    )
    roles = {role: table.headers(role) for role in _SAMPLE}
    return Table(
        origins=table.origins.take(first),
        labels=table.labels_of(first, *_SAMPLE),
        roles=roles,
        values={
            "value": score(found.number),
            "of-catch": score(found.caught),
            "no-depletion": doubtful * 1.0,
        },
    )


def _paired_test(
    table: Table, rows: Ints, stations: Ints, gear: Ints, seed: int
) -> tuple[Floats, str]:
    station_rows, station = regroup(stations, rows)
    grid = np.full((len(station_rows), gear.max() + 1), np.nan)
    grid[station, gear] = table.values["value"][rows]
    complete = ~np.isnan(grid).any(axis=1)
    scope = f" ({table.describe(rows[:1], 'by')[0]})" if table.headers("by") else ""
    if not complete.all():
        notes.warn(
            f"Station {listed(table.describe(station_rows[~complete], 'station'), 20)}{scope} lacks"
            " a value for some gear: it counts in the means, but is left out of the paired test."
        )
    if complete.sum() < 2 or grid.shape[1] < 2:
        return (
            np.full(grid.shape[1], np.nan),
            f"No test{scope}: it needs two stations that have every gear.",
        )
    test = friedman(grid[complete], control=0, seed=seed)
    return (
        test.below_control,
        (
            f"Friedman test{scope}: statistic {test.statistic:.2f} on"
            f" {counted(int(complete.sum()), 'station')}, p = {test.p_value:.3g} ({test.how})."
        ),
    )


def _share_of_control(values: Floats, stations: Ints, gear: Ints) -> Floats:
    """Over the stations where both were used, since stations differ more than gears do."""
    control = np.full(stations.max() + 1, np.nan)
    control[stations[gear == 0]] = values[gear == 0]
    paired = ~np.isnan(values + control[stations])
    own, base = (np.bincount(gear, np.where(paired, one, 0)) for one in (values, control[stations]))
    return divide(own, base)


def _gear_order(table: Table, is_control: Bools) -> Ints:
    """Codes that put the control first and the other gears in natural order."""
    return np.where(is_control, 0, table.groups("gear")[1] + 1)


def _refuse_without_control(table: Table, rows: Ints, is_control: Bools) -> None:
    if not is_control[rows].any():
        raise table.error(
            f"the control gear was not used in {table.describe(rows[:1], 'by')[0]}.",
            "Leave those rows out with --where.",
        )


def compare(table: Table, control: str, measure: str, seed: int) -> Result:
    is_control = _is_control(table, control)
    gears, stations = _gear_order(table, is_control), table.groups("station")[1]
    owners, parts, tests, catch_means = [], [], [], []
    for rows in rows_by_code(table.groups("by")[1]):
        _refuse_without_control(table, rows, is_control)
        first, gear = regroup(gears, rows)
        order = np.argsort(stations[rows], kind="stable")
        values = pd.Series(table.values["value"][rows][order]).groupby(gear[order])
        mean, spread = values.mean().to_numpy(), values.std().to_numpy()
        p_values, test = _paired_test(table, rows, stations, gear, seed)
        doubtful = (
            np.bincount(gear, table.values.get("no-depletion", np.zeros(len(table)))[rows]) > 0
        )
        of_catch = pd.Series(table.values.get("of-catch", table.values["value"])[rows]).groupby(
            gear
        )
        catch_means.append(np.where(doubtful, of_catch.mean().to_numpy(), np.nan))
        columns: Columns = {
            "stations": values.count().to_numpy(),
            "mean": mean,
            "se": values.sem().to_numpy(),
            "cv": 100 * divide(spread, mean),
            "percent_of_control": 100
            * _share_of_control(table.values["value"][rows], stations[rows], gear),
            "p_value": p_values,
            "flags": flag_column({"no-depletion": doubtful}),
        }
        owners.append(first)
        parts.append(columns)
        tests.append(test)
        notes.note(test)
    remarks = [
        *tests,
        (
            "P value: that the gear gives less than the control, on rank sums, one-sided, with the"
            " family-wise error held. CV is in per cent. Per cent of control is over the stations"
            " that have both."
        ),
    ]
    labels = table.labels_of(np.concatenate(owners), "by", "gear")
    title = f"Gears compared on {measure}"
    shown = result(
        labels, stacked(parts), table, About(title, Kind.GEARS, remarks, measure=measure)
    )
    shown.beside = {"mean_of_catch": np.concatenate(catch_means)}
    return shown


def per_species(table: CatchTable, options: EstimateOptions, control: str) -> Result:
    """Each gear against the control, over the stations that have both."""
    table.need("gear")
    table.need("species")
    usable, is_control = sampled_rows(table), _is_control(table, control)
    found = abundances(table, options)
    area = np.ones(len(table))
    area[usable] = _areas(table, usable)
    caught = table.catches.sum(axis=1)
    # T / p is kN - X, the chances of capture, so the two sums give the control's overall p.
    chances = np.where(found.p > 0, divide(caught, found.p), 0)
    sums = {"density": found.number / area, "caught": caught * (chances > 0), "chances": chances}
    stations, species, gears = (
        table.groups("station")[1],
        table.groups("species")[1],
        table.groups("gear")[1],
    )
    parts, gear_rows, species_rows = [], [], []
    for members in rows_by_code(table.groups("by")[1][usable]):
        group = usable[members]
        _refuse_without_control(table, group, is_control)
        controls, others = group[is_control[group]], group[~is_control[group]]
        for own in (others[same] for same in rows_by_code(gears[others])):
            shared = np.intersect1d(stations[own], stations[controls])
            rows = np.r_[controls, own]
            if (alone := regroup(stations, rows[~np.isin(stations[rows], shared)])[0]).size:
                notes.warn(
                    f"Station {listed(table.describe(alone, 'station'))} lacks the control or"
                    f" {table.describe(own[:1], 'gear')[0]}, and is left out of their comparison."
                )
            rows = rows[np.isin(stations[rows], shared) & table.names_a_species[rows]]
            first, kind = regroup(species, rows)
            base = {
                name: np.bincount(kind, values[rows] * is_control[rows])
                for name, values in sums.items()
            }
            density = np.bincount(kind, sums["density"][rows] * ~is_control[rows])
            share, p = divide(density, base["density"]), divide(base["caught"], base["chances"])
            emigration = np.maximum(p - share, 0)
            columns: Columns = {
                "stations": np.full(len(first), len(shared)),
                "density": divide(density, len(shared)),
                "control_density": divide(base["density"], len(shared)),
                "percent_of_control": 100 * share,
                "p": p,
                "emigration": emigration,
                "emigration_share": emigration / p,
                "flags": flag_column(
                    {"no-depletion": found.flags_of_sums(rows, kind, len(first))["no-depletion"]}
                ),
            }
            parts.append(columns)
            gear_rows.append(np.full(len(first), own[0]))
            species_rows.append(first)
    if not sum(map(len, species_rows)):
        raise table.error(
            "no station has both the control and another gear.",
            "Check the station and gear columns.",
        )
    labels = table.labels_of(np.concatenate(gear_rows), "by", "gear")
    labels |= table.labels_of(np.concatenate(species_rows), "species")
    remarks = [
        "Emigration = max(0, p - C/N), with p and N from the control; its share is that over p."
        " Densities are per m2."
    ]
    return result(
        labels,
        stacked(parts),
        table,
        About("Each species as per cent of the control", remarks=remarks),
    )
