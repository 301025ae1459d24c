"""Turns one-pass counts into abundances with a model of the gear's efficiency."""

from collections.abc import Mapping

import numpy as np
from scipy.special import expit

from dplete.analyses.results import Columns, flag_column, per_cent, result
from dplete.core import notes
from dplete.core.efficiency_model import INTERCEPT, EfficiencyModel
from dplete.core.errors import DataError
from dplete.core.phrases import listed, quote, quoted
from dplete.core.result import About, Result
from dplete.core.tables import Table
from dplete.stats.numerics.arrays import Bools, Floats, Ints
from dplete.stats.numerics.intervals import lognormal_limits

Shares = Mapping[str, tuple[float, float]]  # group -> the share that stays, and its error


def _groups(table: Table, model: EfficiencyModel) -> Ints:
    """Each row's place among the model's groups; -1 where it has none."""
    groups = list(model.rmse)
    if groups == [""]:
        return np.zeros(len(table), int)
    places = {
        name.casefold() + plural: at for plural in ("s", "es", "") for at, name in enumerate(groups)
    }
    places |= {
        name: groups.index(group) for name, group in model.species.items() if group in groups
    }
    headers = table.headers("group", "species")
    if not headers:
        raise table.error(
            "no column gives the species or the group.",
            "Name it with --column species=HEADER.",
        )
    found = np.full(len(table), -1)
    for header in headers:
        column = table.label(header)
        known = np.array([places.get(name.casefold(), -1) for name in column.categories])
        found = np.where(found < 0, known[column.codes], found)
    if (unknown := np.flatnonzero(found < 0)).size:
        names = dict.fromkeys(table.describe(unknown, "species", "group"))
        notes.warn(
            f"The model does not know {quoted(names, 20)}: no estimate. Give each a group:"
            f" {listed(groups, 20)}."
        )
    return found


def _logits(table: Table, model: EfficiencyModel, group: Ints) -> Floats:
    groups = list(model.rmse)
    logits = np.where(group < 0, np.nan, 0.0)
    for name in [INTERCEPT, *model.covariates]:
        slopes = np.array(
            [
                sum(
                    term.coefficient
                    for term in model.terms
                    if term.term == name and term.group in ("", kind)
                )
                for kind in groups
            ]
        )
        needed = (group >= 0) & (slopes[group] != 0)
        values = np.ones(len(table)) if name == INTERCEPT else table.values.get(f"#{name}")
        if values is None and needed.any():
            raise table.error(
                f"the model needs {quote(name)}, and no column gives it.",
                "Add the column, or rename the one that holds it.",
            )
        if values is not None:
            if (blank := needed & np.isnan(values)).any():
                notes.warn(
                    f"{table.origins.place(blank)}: {quote(name)} is"
                    " empty, so there is no estimate."
                )
            logits += np.where(needed, slopes[group] * values, 0)
    return logits


def _outside_range(table: Table, model: EfficiencyModel, group: Ints) -> Bools:
    outside = np.zeros(len(table), bool)
    ranges = [(name, "", ~outside, ends) for name, ends in model.ranges.items()]
    ranges += [
        ("length", f" for {kind}", group == at, model.lengths[kind])
        for at, kind in enumerate(model.rmse)
        if kind in model.lengths
    ]
    for name, scope, rows, (least, most) in ranges:
        values = table.values.get(f"#{name}", np.array(np.nan))
        if (beyond := rows & ((values < least) | (values > most))).any():
            notes.note(
                f"{quote(name)} is outside the model's range{scope}, {least:g} to {most:g}"
                f" ({table.origins.place(beyond)})."
            )
            outside |= beyond
    return outside


def _staying(model: EfficiencyModel, remaining: Shares, group: Ints) -> Floats:
    """Rows of the share that stays and its error."""
    shares = np.array(
        [remaining.get(name.casefold(), remaining.get("", (np.nan, np.nan))) for name in model.rmse]
    )
    used = np.isin(np.arange(len(shares)), group)
    if (lacking := used & ~(shares[:, 0] > 0)).any():
        raise DataError(
            f"--remaining has no share above 0 for {quoted(np.array(list(model.rmse))[lacking])}.",
            "Add a row for each, or give one number for all.",
        )
    if (used & (shares[:, 0] > 1)).any():
        notes.note("A share that stays is above 1, and was taken as 1.")
    return np.array([np.minimum(shares[:, 0], 1), np.nan_to_num(shares[:, 1])])[:, group]


def predict(table: Table, model: EfficiencyModel, remaining: Shares | None, level: float) -> Result:
    group, count = _groups(table, model), table.values["count"]
    p = np.maximum(expit(_logits(table, model, group)), 1e-100)
    relative_variance = (np.array(list(model.rmse.values()), float)[group] / p) ** 2
    if remaining is not None:
        share, error = _staying(model, remaining, group)
        p, relative_variance = p * share, relative_variance + (error / share) ** 2
    estimate = count / p
    # var N = N(1-p)/p + N^2 var(p)/p^2
    se = np.where(
        count > 0, estimate * np.sqrt((1 - p) / np.maximum(count, 1) + relative_variance), np.nan
    )
    lower, upper = lognormal_limits(estimate, se, count, level)
    flags = {
        "no-catch": count == 0,
        "unknown-species": group < 0,
        "missing-measure": (group >= 0) & np.isnan(estimate),
        "outside-range": _outside_range(table, model, group),
        "no-variance": (estimate > 0) & np.isnan(se),
    }
    columns: Columns = {
        "p": p,
        "estimate": estimate,
        "se": se,
        "lower": lower,
        "upper": upper,
        "flags": flag_column(flags),
    }
    remarks = [
        f"Model: {model.source}. Limits: {per_cent(level)}, log-normal. A model holds only for"
        " streams like those it came from."
    ]
    about = About("Abundance from one pass", remarks=remarks)
    return result(table.labels, columns, table, about, np.arange(len(table)))
