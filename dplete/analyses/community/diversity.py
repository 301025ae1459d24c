"""How even and how rich is the community as stations are pooled?"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from dplete.analyses.removal.abundance import (
    Abundances,
    abundance_of,
    regroup,
    sampled_rows,
    summed,
)
from dplete.analyses.removal.joint import joint_draws
from dplete.analyses.results import Columns, flag_column, per_cent, result, stacked
from dplete.core import notes
from dplete.core.errors import UsageError
from dplete.core.limits import MAX_CURVE_POINTS
from dplete.core.options.commands import DiversityOptions
from dplete.core.options.estimating import EstimateOptions
from dplete.core.phrases import quote
from dplete.core.result import About, Kind, Result
from dplete.core.tables import CatchTable
from dplete.stats.community.diversity import Community, as_individuals, indices, log_factorial
from dplete.stats.community.diversity import evenness as evenness_of
from dplete.stats.numerics.arrays import (
    Array,
    Floats,
    Ints,
    chunks,
    distinct_rows,
    divide,
    rows_by_code,
)
from dplete.stats.numerics.draws import Stream
from dplete.stats.numerics.intervals import tail_shares

_BATCH_CELLS = 250_000  # orderings x records worked on at once; small enough for the CPU's cache
_DEFINITIONS = (
    "Brillouin: H = ln(N! / the product of each n!) / N. Evenness: Carle's 1 - r = (H - H min) /"
    " (H max - H min). Shannon: -sum(share x ln share). Simpson: 1 - sum(share^2). Pielou: Shannon"
    " /"
    " ln(richness)."
)
_UNDEFINED = "Evenness (1 - r) is empty where it is undefined: one species, or only singletons."


def _usable_rows(table: CatchTable) -> Ints:
    table.need("species")
    if table.mixes_gears():
        notes.warn(
            "Several gears are summed for diversity. To keep them apart, give --by"
            f" {quote(table.headers('gear')[0])}."
        )
    return sampled_rows(table)


def _evenness_limits(
    draws: Floats, station: Ints, species: Ints, stations: int, form: str, level: float
) -> dict[str, Floats]:
    """From joint draws of the series that have a catch."""
    from dplete.stats.survey.sums import added

    first, record = distinct_rows([station, species])
    amounts = as_individuals(added(draws, record, len(first)).astype(float), form)
    logs, total = (
        added(one, station[first], stations) for one in (log_factorial(amounts), amounts)
    )
    richness = np.bincount(station[first], minlength=stations)[:, None]
    drawn = pd.DataFrame(evenness_of(logs, total, richness, form))
    lower, upper = drawn.quantile(list(tail_shares(level)), axis=1).to_numpy()
    return {"evenness_lower": lower, "evenness_upper": upper}


def per_station(
    table: CatchTable, found: Abundances, own: DiversityOptions, estimating: EstimateOptions
) -> Result:
    rows, abundance = _usable_rows(table), abundance_of(own.of, table, found)
    first, station = regroup(table.groups("by", "station")[1], rows)
    species = table.groups("species")[1][rows]

    def indices_of(values: Floats) -> dict[str, Floats]:
        places, _, amounts = summed(station, species, values[rows])
        return indices(places, amounts, len(first), own.even_form)

    numbers, remarks = indices_of(abundance), [_DEFINITIONS, _UNDEFINED]
    if estimating.is_joint and own.of != "caught" and (present := abundance[rows] > 0).any():
        used = rows[present]
        draws = joint_draws(table, estimating, found.model).draws[used]
        draws = draws * (abundance[used] / found.number[used])[:, None]
        limits = _evenness_limits(
            draws, station[present], species[present], len(first), own.even_form, estimating.level
        )
        numbers |= {name: values + 0 * numbers["evenness"] for name, values in limits.items()}
        remarks.append(f"Limits: {per_cent(estimating.level)}, for the species caught.")
    flags = found.flags_of_sums(rows, station, len(first))
    columns: Columns = {**numbers, "flags": flag_column(flags)}
    about = About("Diversity at each station", remarks=remarks)
    shown = result(table.labels_of(first, "by", "station"), columns, table, about)
    if (doubtful := flags["no-depletion"]).any():
        of_catch = indices_of(found.caught * divide(abundance, found.number, 0.0))
        shown.beside = {
            f"{name}_of_catch": np.where(doubtful, of_catch[name], np.nan)
            for name in ("evenness", "shannon")
        }
    return shown


def species_abundances(table: CatchTable, abundance: Floats) -> Result:
    """Each species at each station, its groups summed, as the 1976 printout lists them."""
    rows = np.flatnonzero(~table.hidden)
    first, place = regroup(table.groups("by", "station", "species")[1], rows)
    labels = table.labels_of(first, "by", "station", "species")
    return result(
        labels, {"estimate": np.bincount(place, abundance[rows])}, table, About("Estimates")
    )


def _orderings(community: Community, options: DiversityOptions) -> tuple[Floats, Floats, Floats]:
    """Evenness in every ordering at every step; and the mean and spread of richness."""
    draws, stations = options.iterations * options.draws, community.stations
    if draws * stations > MAX_CURVE_POINTS:
        raise UsageError(
            f"{draws:,} orderings of {stations:,} stations are over the limit of"
            f" {MAX_CURVE_POINTS:,} points.",
            "Lower --iterations.",
        )
    stream = Stream(options.seed, options.generator)
    evenness = np.empty((draws, stations))
    sums, squares = np.zeros(stations), np.zeros(stations)
    batches = list(chunks(draws, _BATCH_CELLS // (len(community.counts) + stations)))
    for batch in notes.track("Pooling stations", batches):
        evenness[batch], richness = community.pooled(stream.orderings(len(batch), stations))
        sums += richness.sum(axis=0)
        squares += (richness**2.0).sum(axis=0)
    return (
        evenness,
        sums / draws,
        np.sqrt(divide(np.maximum(squares - sums**2 / draws, 0), draws - 1)),
    )


def _spread(evenness: Floats) -> dict[str, Floats]:
    """Mean, standard deviation and central 95% of each column, over its defined values."""
    evenness.sort(axis=0)  # NaN goes last
    draws = (~np.isnan(evenness)).sum(axis=0)
    last, columns = np.maximum(draws - 1, 0), np.arange(len(draws))

    def percentile(share: float) -> Floats:
        below = np.floor(share * last).astype(int)
        low, high = evenness[below, columns], evenness[np.minimum(below + 1, last), columns]
        return low + (share * last - below) * (high - low)

    lower, upper, least = percentile(0.025), percentile(0.975), evenness[0].copy()
    evenness -= least  # so that equal values have a spread of exactly 0
    np.nan_to_num(evenness, copy=False)
    excess = divide(evenness.sum(axis=0), draws)
    variance = divide(np.einsum("ij,ij->j", evenness, evenness) - draws * excess**2, last)
    return {
        "evenness": least + excess,
        "evenness_sd": np.round(np.sqrt(np.maximum(variance, 0)), 12),
        "evenness_lower": lower,
        "evenness_upper": upper,
        "draws": draws,
    }


def _communities(
    table: CatchTable, abundance: Floats, form: str
) -> Iterator[tuple[Ints, Community]]:
    usable = _usable_rows(table)
    stations, species = table.groups("station")[1], table.groups("species")[1]
    for members in rows_by_code(table.groups("by")[1][usable]):
        rows = usable[members]
        first, station = regroup(stations, rows)
        yield rows, Community(*summed(station, species[rows], abundance[rows]), len(first), form)


def _stack(table: CatchTable, parts: list[tuple[Ints, dict[str, Array]]], about: About) -> Result:
    owners = np.repeat([rows[0] for rows, _ in parts], [len(part["draws"]) for _, part in parts])
    return result(table.labels_of(owners, "by"), stacked([part for _, part in parts]), table, about)


def curves(table: CatchTable, abundance: Floats, options: DiversityOptions) -> Result:
    samples = table.groups("station", "gear")[1]
    parts = []
    for rows, community in _communities(table, abundance, options.even_form):
        evenness, richness, richness_sd = _orderings(community, options)
        steps, spread = np.arange(1, community.stations + 1), _spread(evenness)
        draws = spread.pop("draws")
        columns = {
            "stations": steps,
            **spread,
            "richness": richness,
            "richness_sd": richness_sd,
            "draws": draws,
        }
        if "area" in table.values:
            columns["area"] = (
                steps * table.values["area"][regroup(samples, rows)[0]].sum() / len(steps)
            )
        parts.append((rows, columns))
    remarks = [
        (
            f"Means over {options.iterations * options.draws:,} random orderings of the stations "
            f"({options.generator}, seed {options.seed}); the limits hold 95% of the orderings."
        ),
    ]
    if any(np.isnan(columns["evenness"]).any() for _, columns in parts):
        remarks.append(_UNDEFINED)
    return _stack(
        table, parts, About("Evenness and richness as stations are pooled", Kind.CURVES, remarks)
    )


def trace(table: CatchTable, abundance: Floats, options: DiversityOptions) -> Result:
    """The running mean of evenness after each iteration."""
    parts = []
    for rows, community in _communities(table, abundance, options.even_form):
        evenness = _orderings(community, options)[0].reshape(options.iterations, options.draws, -1)
        means = divide(
            np.nansum(evenness, axis=1).cumsum(axis=0),
            (~np.isnan(evenness)).sum(axis=1).cumsum(axis=0),
        )
        columns = {"draws": options.draws * np.arange(1, options.iterations + 1)}
        parts.append(
            (rows, columns | {f"pooled_{step + 1}": mean for step, mean in enumerate(means.T)})
        )
    return _stack(table, parts, About("Running mean of evenness"))
