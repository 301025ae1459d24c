"""Fits an efficiency model to one's own two-sample capture counts (after Price 2008)."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd
from scipy.special import expit

from dplete.analyses.results import Columns, flag_column, per_cent, taken
from dplete.core import notes
from dplete.core.efficiency_model import INTERCEPT, EfficiencyModel, Term
from dplete.core.errors import DataError
from dplete.core.phrases import counted, quoted
from dplete.core.result import About, Result
from dplete.core.tables import Table
from dplete.stats.numerics.arrays import Bools, Floats, Ints, divide
from dplete.stats.numerics.draws import Stream
from dplete.stats.numerics.special import critical_value
from dplete.stats.recapture import capture_model
from dplete.stats.recapture.capture_model import SEPARATED, Captures, Fitted

FOLDS = 10
LEAST_UNITS = 5


@dataclass(frozen=True)
class Calibration:
    coefficients: Result
    ranking: Result
    model: EfficiencyModel | None  # None where the fit cannot be trusted


def _group_role(table: Table) -> str:
    return "group" if table.headers("group") else "species"


def _captures(table: Table, covariates: list[str]) -> tuple[Captures, Ints, list[str], Floats]:
    """The data, each row's group, the groups' names, and the map back to unscaled covariates."""
    unit = table.groups("station")[1] if table.headers("station") else np.arange(len(table))
    first, group = table.groups(_group_role(table))
    groups = (
        table.describe(first, _group_role(table)) if table.headers(_group_role(table)) else [""]
    )
    counts = [table.values[name] for name in ("marked", "caught", "recaptured")]
    raw = np.array([table.values[f"#{name}"] for name in covariates]).reshape(-1, len(table))
    order = np.lexsort((*raw, *counts, group, unit))
    order = order[(counts[0] + counts[1])[order] > 0]
    if len(np.unique(unit[order])) < LEAST_UNITS:
        raise table.error(
            f"a fit needs at least {LEAST_UNITS} units with a catch.",
            "Check the column that names the unit (--column station=HEADER).",
        )
    raw = raw[:, order].T
    centre, scale = raw.mean(axis=0), raw.std(axis=0)
    design = np.column_stack(
        [
            np.ones(len(order)),
            group[order, None] == np.arange(1, len(groups)),
            divide(raw - centre, scale, 0.0),
        ]
    )
    names = [INTERCEPT, *groups[1:], *covariates]
    for size in range(1, len(names) + 1):
        if np.linalg.matrix_rank(design[:, :size], tol=1e-8) < size:
            raise table.error(
                f"{quoted(names[size - 1 : size])} does not vary, or follows from the other terms,"
                " so its effect cannot be told.",
                "Leave it out.",
            )
    unscale = np.eye(len(names))
    unscale[len(groups) :, len(groups) :] /= scale
    unscale[0, len(groups) :] = -centre / scale
    first_pass, second_pass, both = (values[order] for values in counts)
    return (
        Captures(design, first_pass, second_pass, both, unit[order]),
        group[order],
        groups,
        unscale,
    )


def _start(full: Fitted, terms: Bools) -> Floats | None:
    return (
        full.parameters[np.r_[terms, terms, True]]
        if np.abs(full.parameters).max() < SEPARATED
        else None
    )


def _ranking(data: Captures, full: Fitted, covariates: list[str]) -> tuple[Result, Floats]:
    """Every subset of the covariates by AICc, and each covariate's summed Akaike weight."""
    subsets = np.array(list(product([True, False], repeat=len(covariates))), bool)
    always = np.ones(data.design.shape[1] - len(covariates), bool)
    fits = []
    for subset in notes.track("Fitting subsets", list(subsets)):
        terms = np.r_[always, subset]
        fits.append(capture_model.fit(data.take(slice(None), terms), _start(full, terms)))
    sizes = np.array([len(fit.parameters) for fit in fits])
    heights = np.array([fit.log_likelihood for fit in fits])
    criteria = capture_model.aicc(heights, sizes, data.animals.sum())
    if np.isinf(criteria).any():
        raise DataError(
            "There are too few animals for so many terms.", "Use fewer covariates or groups."
        )
    weights, order = capture_model.akaike_weights(criteria), np.argsort(criteria, kind="stable")
    columns: Columns = {
        "covariates": np.array(
            [" + ".join(np.array(covariates)[subset]) or "(none)" for subset in subsets], object
        ),
        "parameters": sizes,
        "log_likelihood": heights,
        "aicc": criteria,
        "delta_aicc": criteria - criteria.min(),
        "weight": weights,
        "flags": flag_column(
            {
                "separation": np.array([_separated(fit).any() for fit in fits]),
                "not-converged": np.array([not fit.converged for fit in fits]),
            }
        ),
    }
    return (
        Result(taken(columns, order), About("Models ranked by AICc")),
        weights @ subsets,
    )


def _separated(fit: Fitted) -> Bools:
    coefficients = np.arange(len(fit.parameters)) < len(fit.parameters) - 1
    return (np.abs(fit.parameters) > SEPARATED) | (
        coefficients & (np.diag(fit.covariance) > SEPARATED**2)
    )


def _cross_validate(data: Captures, full: Fitted, seed: int) -> Floats:
    """For each row: p1 predicted without its unit, less the marked share of its second catch."""
    fold = (np.argsort(Stream(seed).orderings(1, len(data.starts))[0]) % FOLDS)[data.place]
    terms = data.design.shape[1]
    predicted = np.empty(len(fold))
    for held in notes.track("Cross-validating", [fold == number for number in np.unique(fold)]):
        fit = capture_model.fit(data.take(~held, slice(None)), _start(full, np.ones(terms, bool)))
        predicted[held] = expit(data.design[held] @ fit.parameters[:terms])
    return predicted - divide(data.both, data.second)


def _rmse(errors: Floats) -> float | None:
    known = errors[~np.isnan(errors)]
    return float(np.sqrt(np.mean(known**2))) if len(known) else None


def _coefficients(
    full: Fitted, unscale: Floats, terms: list[tuple[str, str]], importance: Floats, critical: float
) -> Columns:
    size = len(terms)
    back = np.eye(2 * size + 1)
    back[:size, :size] = back[size:-1, size:-1] = unscale
    estimate, se = back @ full.parameters, np.sqrt(np.diag(back @ full.covariance @ back.T))
    lower, upper = estimate - critical * se, estimate + critical * se
    lower[-1] = max(lower[-1], 0)
    has_odds = np.r_[np.tile(np.arange(size) > 0, 2), False] & ~_separated(full)
    odds = np.exp(np.where(has_odds, np.minimum([estimate, lower, upper], 700), np.nan))
    names, groups = zip(*terms, *terms, ("unit_sd", ""), strict=True)
    weights = np.r_[np.full(size - len(importance), np.nan), importance]
    return {
        "sample": np.array(["first"] * size + ["second"] * size + ["both"], object),
        "term": np.array(names, object),
        "group": np.array(groups, object),
        **{"estimate": estimate, "se": se, "lower": lower, "upper": upper},
        **dict(zip(("odds_ratio", "odds_ratio_lower", "odds_ratio_upper"), odds, strict=True)),
        "importance": np.r_[weights, weights, np.nan],
        "flags": flag_column(
            {"separation": _separated(full), "not-converged": np.full(len(se), not full.converged)}
        ),
    }


def calibrate(table: Table, covariates: list[str], level: float, seed: int) -> Calibration:
    data, group, groups, unscale = _captures(table, covariates)
    full = capture_model.fit(data)
    ranking, importance = _ranking(data, full, covariates)
    errors = _cross_validate(data, full, seed)
    rmse = {name: _rmse(errors[group == at]) for at, name in enumerate(groups)}
    terms = [
        (INTERCEPT, ""),
        *((INTERCEPT, name) for name in groups[1:]),
        *((name, "") for name in covariates),
    ]
    # The units are the replicates, and maximum likelihood puts their spread too low by this ratio.
    degrees = max(len(data.starts) - 1 - len(covariates), 1)
    critical = critical_value(level, np.array(degrees)) * np.sqrt(len(data.starts) / degrees)
    columns = _coefficients(full, unscale, terms, importance, float(critical))
    trusted = full.converged and not _separated(full).any()
    if not trusted:
        notes.warn(
            "The fit shows separation: the data do not bound some coefficients, which are flagged."
            if _separated(full).any()
            else "The fit did not converge; do not use its numbers."
        )
    units = counted(len(data.starts), "unit")
    by_group = ", ".join(
        f"{name} {error:.3f}" for name, error in rmse.items() if name and error is not None
    )
    findings = [
        (
            "Cross-validated RMSE of the first sample's efficiency,"
            f" {min(FOLDS, len(data.starts))}-fold by unit:"
            f" {_rmse(errors) or 0:.3f}{f' ({by_group})' if len(groups) > 1 else ''}."
        ),
        (
            f"Best by AICc: {ranking.texts('covariates')[0]}"
            f" (weight {ranking.numbers('weight')[0]:.2f})."
            f" --ranking lists all {len(ranking)}."
        ),
    ]
    for finding in findings:
        notes.note(finding)
    remarks = [
        (
            f"On the logit scale, from {units}; limits {per_cent(level)}, by t. The first sample is"
            " the"
            " marking pass, whose efficiency predict"
            f" uses.{f' The baseline group is {groups[0]}.' if len(groups) > 1 else ''}"
        ),
        *findings,
    ]
    coefficients = Result(
        columns, About("Efficiency model", remarks=remarks, cross_validated_rmse=_rmse(errors))
    )
    model = EfficiencyModel(
        terms=[
            Term(*term, float(value))
            for term, value in zip(terms, coefficients.numbers("estimate"), strict=False)
        ],
        rmse=rmse,
        ranges={
            name: (float(table.values[f"#{name}"].min()), float(table.values[f"#{name}"].max()))
            for name in covariates
        },
        species=_species_groups(table),
        source=f"fitted to {units}",
    )
    return Calibration(coefficients, ranking, model if trusted else None)


def _species_groups(table: Table) -> dict[str, str]:
    """The species that belong to one group only, so that predict can take either name."""
    if not (table.headers("group") and table.headers("species")):
        return {}
    first = table.groups("species", "group")[0]
    pairs = pd.Series(
        table.describe(first, "group"),
        [name.casefold() for name in table.describe(first, "species")],
    )
    return {str(name): group for name, group in pairs[~pairs.index.duplicated(keep=False)].items()}
