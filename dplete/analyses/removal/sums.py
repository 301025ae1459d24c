"""Groups added into their species, and species into their station, with limits."""

from typing import TYPE_CHECKING

import numpy as np

from dplete.analyses.removal.abundance import say_what_stands_as_caught, warn_if_sums_run_low
from dplete.analyses.removal.biomass import biomass, mean_weights, weights_where_caught
from dplete.analyses.removal.estimate import DENSITIES, densities
from dplete.analyses.removal.joint import Joint, checked_draws, joint_draws, pooled_unless_chosen
from dplete.analyses.removal.populations import describe_method, one_method
from dplete.analyses.results import Columns, constant, flag_column, per_cent, result, taken
from dplete.core.options.estimating import EstimateOptions
from dplete.core.result import About, Kind, Result
from dplete.core.tables import CatchTable, counts
from dplete.stats.numerics.arrays import Bools, Floats, Ints
from dplete.stats.survey import sums

if TYPE_CHECKING:
    from dplete.analyses.removal.survey import SurveyModel

_STATION = ("by", "station", "gear")
Numbers = dict[str, Floats]


def largest(values: Floats, group: Ints, groups: int) -> Floats:
    """In each group; NaN where it has no value."""
    found = np.full(groups, np.nan)
    np.fmax.at(found, group, values)
    return found


def _with_densities(
    table: CatchTable, group: Ints, numbers: Numbers, grams: Numbers | None
) -> tuple[Numbers, Numbers]:
    groups = len(numbers["estimate"])
    sizes = {
        name: largest(table.values[name], group, groups)
        for name in DENSITIES
        if name in table.values
    }
    nothing = numbers["estimate"] == 0
    for found in filter(None, (numbers, grams)):
        found |= {name: np.where(nothing, np.nan, found[name]) for name in ("se", "lower", "upper")}
    return numbers, densities(numbers, sizes, grams)


def _of_draws(
    table: CatchTable, joint: Joint, group: Ints, weights: Floats | None, level: float
) -> tuple[Numbers, Numbers]:
    def summary(factors: Floats | None) -> Numbers:
        return sums.summary(sums.added(joint.draws, group, group.max() + 1, factors), level)

    grams = None if weights is None else summary(weights_where_caught(table, weights))
    return _with_densities(table, group, summary(None), grams)


def _of_estimates(
    table: CatchTable, options: EstimateOptions, group: Ints, weights: Floats | None
) -> tuple[tuple[Numbers, Numbers], Bools, Bools]:
    found, caught = one_method(table, options), table.catches.sum(axis=1, dtype=float)
    lacking = np.isnan(found["estimate"]) | (caught == 0)
    parts = {
        name: np.where(lacking, 0 if name == "se" else caught, found[name])
        for name in ("estimate", "se", "lower", "upper")
    }
    say_what_stands_as_caught(table, lacking & (caught > 0))
    warn_if_sums_run_low(table, options, parts["estimate"])
    groups, grams = group.max() + 1, None
    if weights is not None:
        weighed = {name: biomass(values, weights) for name, values in parts.items()}
        grams = sums.of_independent_parts(weighed, group, groups)
    numbers = sums.of_independent_parts(parts, group, groups)
    return (
        _with_densities(table, group, numbers, grams),
        lacking & (caught > 0),
        found.flagged("no-depletion"),
    )


def station_totals(
    table: CatchTable, options: EstimateOptions, model: "SurveyModel | None", weights: Floats | None
) -> Numbers:
    """The total of its station, for each row."""
    group = table.groups(*_STATION, natural=False)[1]
    numbers, extra = _of_draws(
        table, joint_draws(table, options, model), group, weights, options.level
    )
    return {name: values[group] for name, values in (numbers | extra).items()}


def summed_estimates(table: CatchTable, options: EstimateOptions, over: str) -> Result:
    roles = (*_STATION, "species") if over == "group" else _STATION
    first, group = table.groups(*roles, natural=False)
    options, weights = pooled_unless_chosen(table, options), mean_weights(table)
    if options.is_joint:
        joint = checked_draws(table, options)
        numbers, extra = _of_draws(table, joint, group, weights, options.level)
        as_caught, no_depletion = joint.as_caught, np.zeros(len(table), bool)
    else:
        (numbers, extra), as_caught, no_depletion = _of_estimates(table, options, group, weights)

    def some(raised: Bools) -> Bools:
        return np.bincount(group, raised) > 0

    passes, recorded = largest(table.passes * 1.0, group, len(first)), some(table.recorded)
    catches = np.array([np.bincount(group, column) for column in table.catches.T])
    flags = {
        "no-catch": recorded & (catches.sum(axis=0) == 0),
        "missing-pass": some((table.passes == 0) & ~table.hidden),
        "no-depletion": some(no_depletion),
        "incomplete": some(as_caught),
    }
    columns: Columns = {
        **{f"c{at + 1}": counts(column, at < passes) for at, column in enumerate(catches)},
        "passes": counts(passes, passes > 0),
        "caught": counts(catches.sum(axis=0), recorded),
        **{name: np.where(recorded, values, np.nan) for name, values in numbers.items()},
        **dict.fromkeys(("p", "fit_p"), np.full(len(first), np.nan)),
        "method": constant(options.methods[0], len(first)),
        "interval": constant("joint" if options.is_joint else "combined", len(first)),
        "flags": flag_column(flags),
        **{name: np.where(recorded, values, np.nan) for name, values in extra.items()},
    }
    order = np.argsort(first)
    order = order[(some(~table.hidden) | (over == "species"))[order]]
    remarks = [
        f"Sums over {over}. Method: {describe_method(options)}. Limits: {per_cent(options.level)}."
    ]
    about = About("Summed estimates", Kind.ESTIMATES, remarks, level=options.level)
    found = result(table.labels_of(first[order], *roles), taken(columns, order), table, about)
    found.roles["catches"] = list(columns)[: len(catches)]
    return found
