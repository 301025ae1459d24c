"""How many are in the whole stream?"""

import numpy as np

from dplete.analyses.removal.abundance import abundances, regroup, sampled_rows, series_biomass
from dplete.analyses.removal.estimate import DENSITIES, densities
from dplete.analyses.removal.populations import describe_method
from dplete.analyses.results import Columns, flag_column, per_cent, result, stacked
from dplete.core import notes
from dplete.core.options.estimating import EstimateOptions
from dplete.core.phrases import listed, quoted
from dplete.core.result import About, Result
from dplete.core.tables import CatchTable, Table
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows, rows_by_code
from dplete.stats.removal.strata import expand


def _stratum_of_rows(table: CatchTable, strata: Table) -> Ints:
    table.need("stratum")
    names = strata.describe(np.arange(len(strata)), "stratum")
    places = {name.casefold(): at for at, name in enumerate(names)}
    column = table.label(table.headers("stratum")[0])
    found = np.array([places.get(name.casefold(), -1) for name in column.categories])
    if (found < 0).any():
        raise table.origins.error(
            found[column.codes] < 0,
            f"the stratum {quoted(column.categories[found < 0])} is not listed in"
            f" {strata.origins.name}.",
            f"Add it there, or leave its rows out with --where. Listed: {quoted(names, 20)}.",
        )
    return found[column.codes]


def _check_units(table: CatchTable) -> None:
    remedy = (
        'If each row is a unit of its own, give --column "station=#"; else name the unit with'
        " --column station=HEADER."
    )
    if not table.headers("station") or table.repeats:
        raise table.error(
            "it is not clear which rows belong to which sampled unit.",
            remedy,
        )
    if table.mixes_gears("station"):
        raise table.error(
            "some units were sampled with several gears, which must not be summed.",
            "Keep one with --where, or give --by.",
        )


def _name_strata(strata: Table, sampled: Floats, scope: str) -> tuple[Bools, Bools]:
    units, names = (
        strata.values["units"],
        np.array(strata.describe(np.arange(len(strata)), "stratum")),
    )
    if (over := np.flatnonzero(sampled > units)).size:
        raise strata.origins.error(
            over,
            f"stratum {quoted(names[over[:1]])} has {units[over[0]]:.0f} units, but"
            f" {sampled[over[0]]:.0f} were sampled{scope}.",
            "Correct the number of units. If the catches span several years, give --by year.",
        )
    unsampled, single = sampled == 0, (sampled == 1) & (units > 1)
    if unsampled.any():
        notes.warn(
            f"Stratum {quoted(names[unsampled])} has no sampled unit{scope}, and is not in the"
            " total."
        )
    if single.any():
        notes.warn(
            f"Stratum {quoted(names[single])} has one sampled unit{scope}, so no variance: species"
            " caught there get no interval."
        )
    return unsampled, single


def _totals(
    table: CatchTable,
    strata: Table,
    rows: Ints,
    keys: dict[str, Ints],
    series: dict[str, Floats],
    level: float,
    per_stratum: bool,
) -> tuple[Ints, Ints, Columns] | None:
    """For one --by value: each result row's species (as a table row) and stratum; its numbers."""
    unit_rows = regroup(keys["unit"], rows)[0]
    sampled = np.bincount(keys["stratum"][unit_rows], minlength=len(strata)).astype(float)
    scope = f" in {table.describe(rows[:1], 'by')[0]}" if table.headers("by") else ""
    unsampled, single = _name_strata(strata, sampled, scope)
    rows = rows[keys["named"][rows] > 0]
    if not len(rows):
        return None
    species_rows, species = regroup(keys["species"], rows)
    first, record = distinct_rows([species, keys["unit"][rows]])
    cell, shape = (
        (species * len(strata) + keys["stratum"][rows])[first],
        (len(species_rows), len(strata)),
    )

    def sums(name: str, power: int = 1) -> Floats:
        return np.bincount(
            cell, np.bincount(record, series[name][rows]) ** power, shape[0] * shape[1]
        ).reshape(shape)

    def gathered(values: Floats) -> Floats:
        """Strata that were not sampled stay empty as parts, and are left out of the whole."""
        values = np.broadcast_to(values, shape)
        return (
            np.where(unsampled, np.nan, values)
            if per_stratum
            else values[:, ~unsampled].sum(axis=1, keepdims=True)
        )

    units, some = strata.values["units"], np.maximum(sampled, 1)
    parts = expand(sums("number"), sums("number", 2), sums("variance"), some, units)
    whole = parts if per_stratum else parts.summed()
    missing = np.where(unsampled, np.nan, 0) if per_stratum else 0
    lower, upper = whole.limits(level, gathered(sums("caught"))) + missing
    nothing = whole.estimate + missing == 0
    numbers = {
        "estimate": whole.estimate + missing,
        "se": np.sqrt(whole.variance) + missing,
        "lower": lower,
        "upper": upper,
    }
    numbers |= {name: np.where(nothing, np.nan, numbers[name]) for name in ("se", "lower", "upper")}
    flags = {
        "no-catch": nothing,
        "incomplete": gathered(sums("as_caught")) > 0,
        "no-depletion": gathered(sums("no_depletion")) > 0,
        "unsampled-stratum": np.broadcast_to(
            unsampled if per_stratum else unsampled.any(), nothing.shape
        ),
        "single-unit": gathered(single) > 0,
        "no-variance": gathered(np.isnan(sums("variance"))) > 0,
    }
    if "biomass" in series:
        numbers["biomass"] = gathered(sums("biomass") * units / some)
    extra = densities(
        numbers,
        {name: gathered(strata.values[name]) for name in DENSITIES if name in strata.values},
    )
    sizes = (
        {"units": np.broadcast_to(units, shape), "sampled": np.broadcast_to(sampled, shape)}
        if per_stratum
        else {}
    )
    columns: Columns = {name: np.ravel(values) for name, values in (sizes | numbers).items()}
    columns["flags"] = flag_column(flags)
    columns |= {name: np.ravel(values) for name, values in extra.items()}
    width = nothing.shape[1]
    return np.repeat(species_rows, width), np.tile(np.arange(width), shape[0]), columns


def total(table: CatchTable, strata: Table, options: EstimateOptions, per_stratum: bool) -> Result:
    stratum = _stratum_of_rows(table, strata)
    _check_units(table)
    found = abundances(table, options)
    series = vars(found) | {"caught": table.catches.sum(axis=1, dtype=float)}
    if (grams := series_biomass(table, found.number)) is not None:
        series["biomass"] = grams
    keys = {
        "stratum": stratum,
        "unit": table.groups("station", "stratum")[1],
        "species": table.groups("species")[1],
        "named": table.names_a_species,
    }
    usable = sampled_rows(table)
    parts = [
        part
        for members in rows_by_code(table.groups("by")[1][usable])
        if (
            part := _totals(
                table, strata, usable[members], keys, series, options.level, per_stratum
            )
        )
    ]
    if not parts:
        raise table.error("no species was caught.", "Check the file.")
    owners, places = (np.concatenate([part[at] for part in parts]) for at in (0, 1))
    columns = stacked([part[2] for part in parts])
    if per_stratum:
        columns = {"stratum": strata.label(strata.headers("stratum")[0])[places], **columns}
    remarks = [
        (
            f"Units estimated by {describe_method(options)}, and expanded over strata"
            f" {listed(strata.describe(np.arange(len(strata)), 'stratum'))}. Limits:"
            f" {per_cent(options.level)}, Student's t on the square root."
        ),
        (
            "The totals assume that the sampled units were drawn at random within each stratum. The"
            " limits are too narrow where catchability is low or the animals are patchy."
        ),
    ]
    title = "Totals in each stratum" if per_stratum else "Stream totals"
    return result(
        table.labels_of(owners, "by", "species"), columns, table, About(title, remarks=remarks)
    )
