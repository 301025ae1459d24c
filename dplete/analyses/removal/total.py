"""How many are in the whole stream?"""

from collections.abc import Iterator

import numpy as np

from dplete.analyses.removal.abundance import regroup, sampled_rows
from dplete.analyses.removal.estimate import DENSITIES, ENDS, densities
from dplete.analyses.removal.expansion import Design, Expansion, expansion_of
from dplete.analyses.removal.joint import pooled_unless_chosen
from dplete.analyses.removal.populations import describe_method
from dplete.analyses.removal.sums import largest
from dplete.analyses.results import Columns, flag_column, per_cent, result, stacked
from dplete.core import notes
from dplete.core.options.estimating import EstimateOptions
from dplete.core.phrases import listed, quoted
from dplete.core.result import About, Cells, Result
from dplete.core.tables import CatchTable, Table
from dplete.stats.numerics.arrays import Floats, Ints, distinct_rows, rows_by_code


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


def _name_strata(strata: Table, sampled: Floats, scope: str) -> None:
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


def _design(
    keys: dict[str, Ints], rows: Ints, sampled: Floats, units: Floats, per_stratum: bool
) -> tuple[Ints, Design]:
    """A table row for each species among these rows, and where their series stand."""
    species_rows, species = regroup(keys["species"], rows)
    first, record = distinct_rows([species, keys["unit"][rows]])
    cell = (species * len(units) + keys["stratum"][rows])[first]
    return species_rows, Design(rows, record, cell, len(species_rows), sampled, units, per_stratum)


def _totals(expansion: Expansion, design: Design, factors: Floats) -> dict[str, Floats]:
    found = expansion.totals(design, factors)
    estimate = found["estimate"] + 0 * design.gathered(design.units)
    return {
        name: estimate if name == "estimate" else np.where(estimate > 0, values, np.nan)
        for name, values in found.items()
    }


def _flags(expansion: Expansion, design: Design, numbers: dict[str, Floats]) -> Cells:
    unsampled, shape = design.sampled == 0, numbers["estimate"].shape
    single = design.gathered((design.sampled == 1) & (design.units > 1)) > 0
    flags = {
        "no-catch": numbers["estimate"] == 0,
        "incomplete": design.gathered(design.sums(expansion.as_caught * 1.0)) > 0,
        "no-depletion": expansion.not_falling(design),
        "unsampled-stratum": np.broadcast_to(
            unsampled if design.per_stratum else unsampled.any(), shape
        ),
        "single-unit": single,
        "no-variance": (numbers["estimate"] > 0) & np.isnan(numbers["se"]) & ~single,
    }
    return flag_column(flags)


def _groups(table: CatchTable, stratum: Ints) -> Iterator[tuple[dict[str, Ints], Ints, Ints]]:
    """For each --by value: the codes of all rows, a row for each unit, and the rows of species."""
    keys = {
        "stratum": stratum,
        "unit": table.groups("station", "stratum")[1],
        "species": table.groups("species")[1],
    }
    usable = sampled_rows(table)
    if not table.names_a_species[usable].any():
        raise table.error("no species was caught.", "Check the file.")
    for members in rows_by_code(table.groups("by")[1][usable]):
        rows = usable[members]
        if len(named := rows[table.names_a_species[rows]]):
            yield keys, rows, named


def _how(options: EstimateOptions) -> str:
    kind = "from joint draws" if options.is_joint else "Student's t on the square root"
    return f"Method: {describe_method(options)}. Limits: {per_cent(options.level)}, {kind}."


def total(table: CatchTable, strata: Table, options: EstimateOptions, per_stratum: bool) -> Result:
    stratum = _stratum_of_rows(table, strata)
    _check_units(table)
    options = pooled_unless_chosen(table, options)
    expansion, owners, parts = expansion_of(table, options), [], []
    for keys, rows, named in _groups(table, stratum):
        sampled = np.bincount(stratum[regroup(keys["unit"], rows)[0]], minlength=len(strata)) * 1.0
        scope = f" in {table.describe(rows[:1], 'by')[0]}" if table.headers("by") else ""
        _name_strata(strata, sampled, scope)
        species, design = _design(keys, named, sampled, strata.values["units"], per_stratum)
        numbers = _totals(expansion, design, np.ones(len(table)))
        sizes = {
            name: design.gathered(strata.values[name])
            for name in DENSITIES
            if name in strata.values
        }
        weights = expansion.weights
        grams = None if weights is None else _totals(expansion, design, weights)
        extra = densities(numbers, sizes, grams)
        columns: Columns = {}
        if per_stratum:
            places = np.tile(np.arange(len(strata)), len(species))
            columns["stratum"] = strata.label(strata.headers("stratum")[0])[places]
            columns |= {"units": design.units[places], "sampled": sampled[places]}
        columns |= {name: np.ravel(values) for name, values in numbers.items()}
        columns["flags"] = _flags(expansion, design, numbers)
        parts.append(columns | {name: np.ravel(values) for name, values in extra.items()})
        owners.append(np.repeat(species, numbers["estimate"].shape[1]))
    remarks = [
        _how(options),
        "The totals assume that the sampled units were drawn at random within each stratum"
        f" ({listed(strata.describe(np.arange(len(strata)), 'stratum'))}).",
    ]
    about = About(
        "Totals in each stratum" if per_stratum else "Stream totals",
        remarks=remarks,
        level=options.level,
    )
    return result(
        table.labels_of(np.concatenate(owners), "by", "species"), stacked(parts), table, about
    )


def over_stations(table: CatchTable, options: EstimateOptions) -> Result:
    """With no strata: the stations fished are all that the total speaks of."""
    _check_units(table)
    options = pooled_unless_chosen(table, options)
    expansion, owners, parts = expansion_of(table, options), [], []
    for keys, rows, named in _groups(table, np.zeros(len(table), int)):
        first, unit = regroup(keys["unit"], rows)
        stations = np.array([float(len(first))])
        species, design = _design(keys, named, stations, stations, per_stratum=False)
        numbers = _totals(expansion, design, np.ones(len(table)))
        extra = {f"mean{suffix}": numbers[name] / stations for suffix, name in ENDS}
        if expansion.weights is not None:
            grams = _totals(expansion, design, expansion.weights)
            extra |= {f"biomass{suffix}": grams[name] for suffix, name in ENDS}
        for measure in (one for one in DENSITIES if one in table.values):
            sizes, is_measured = (
                largest(table.values[measure][rows], unit, len(first)),
                np.zeros(len(table)),
            )
            is_measured[rows] = ~np.isnan(sizes[unit])
            if lacking := int(np.isnan(sizes).sum()):
                notes.note(f"Densities leave out the stations with no {measure} ({lacking:,}).")
            size = np.array([np.nansum(sizes) or np.nan])
            extra |= densities(_totals(expansion, design, is_measured), {measure: size})
            if measure == "area" and expansion.weights is not None:
                grams = _totals(expansion, design, np.where(is_measured, expansion.weights, 0))
                extra |= {f"g_per_m2{suffix}": grams[name] / size for suffix, name in ENDS}
        columns: Columns = {"stations": np.full(len(species), len(first))}
        columns |= {name: np.ravel(values) for name, values in numbers.items()}
        columns["flags"] = _flags(expansion, design, numbers)
        parts.append(columns | {name: np.ravel(values) for name, values in extra.items()})
        owners.append(species)
    remarks = [
        _how(options),
        "The sum, mean and densities are of the stations fished, and say nothing of the stream"
        " between them; for that, give --strata.",
    ]
    about = About("Totals over the stations fished", remarks=remarks, level=options.level)
    return result(
        table.labels_of(np.concatenate(owners), "by", "species"), stacked(parts), table, about
    )
