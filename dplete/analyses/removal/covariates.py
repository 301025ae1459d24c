"""Turns the columns of --covariates into the terms of the survey model."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dplete.core import notes
from dplete.core.limits import MAX_TERMS
from dplete.core.phrases import counted, quote, quoted
from dplete.core.tables import CatchTable, natural_ranks
from dplete.stats.numerics.arrays import Bools, Floats


@dataclass(frozen=True)
class Terms:
    design: Floats  # series x terms
    missing: Floats
    contrasts: dict[str, Floats]  # the name of each effect to show -> its weights on the terms
    scales: list[str]  # what those effects are per, in words
    untaught: Bools  # the series is of a category that only one-pass rows have


@dataclass(frozen=True)
class _Part:
    design: Floats
    missing: Bools
    contrasts: dict[str, Floats]
    scale: str
    untaught: Bools


def _of_numbers(name: str, values: Floats, used: Bools) -> _Part | None:
    known = np.sort(values[used & ~np.isnan(values)])
    if not len(known) or known[0] == known[-1]:
        return None
    design = np.nan_to_num((values - known.mean()) / known.std())[:, None]
    scale = f"{name} per standard deviation ({known.std():.3g})"
    return _Part(design, np.isnan(values), {name: np.ones(1)}, scale, used & False)


def _of_categories(table: CatchTable, name: str, header: str, used: Bools) -> _Part | None:
    column = table.label(header)
    texts = column.categories.to_numpy(object)
    missing = np.isin(texts, ("", "NA"))[column.codes]
    sizes = np.bincount(column.codes[used & ~missing], minlength=len(texts))
    taught = np.bincount(column.codes[used & (table.passes > 1)], minlength=len(texts)) * (
        sizes > 0
    )
    levels = np.flatnonzero(sizes)
    levels = levels[np.argsort(natural_ranks(texts)[levels])]
    if len(levels) < 2:
        return None
    if len(levels) > MAX_TERMS:
        raise table.error(
            f"{quote(header)} has {len(levels):,} categories, over the limit of {MAX_TERMS}.",
            "Merge them, or leave it out of --covariates.",
        )
    if len(unseen := levels[taught[levels] == 0]):
        notes.warn(
            f"{quote(header)} is {quoted(texts[unseen])} only in one-pass rows, so its effect there"
            " is unknown: those rows get wider limits, and the flag outside-range."
        )
    design = (column.codes[:, None] == levels) - sizes[levels] / sizes.sum()
    base, each = int(taught[levels].argmax()), np.eye(len(levels))
    contrasts = {
        f"{name}_{texts[level]}": each[at] - each[base]
        for at, level in enumerate(levels)
        if at != base
    }
    scale = f"{name} against {quote(texts[levels[base]])}"
    return _Part(
        design * ~missing[:, None], missing, contrasts, scale, np.isin(column.codes, unseen)
    )


def terms_of(table: CatchTable, names: Sequence[str]) -> Terms:
    used, parts = (table.passes > 0) & table.catches.any(axis=1), []
    categories = iter(table.headers("covariates"))
    for name in dict.fromkeys(names):
        if f"~{name}" in table.values:
            part = _of_numbers(name, table.values[f"~{name}"], used)
        else:
            part = _of_categories(table, name, next(categories), used)
        if part is None:
            notes.warn(f"{quote(name)} does not vary, so it can have no effect, and was left out.")
            continue
        if (empty := part.missing & used).any():
            notes.warn(
                f"{quote(name)} is empty for {counted(int(empty.sum()), 'series', 'series')}"
                f" ({table.origins.place(empty)}): taken as average, with wider limits."
            )
        parts.append(part)
    widths = [part.design.shape[1] for part in parts]
    contrasts = {
        name: np.r_[np.zeros(sum(widths[:at])), weights, np.zeros(sum(widths[at + 1 :]))]
        for at, part in enumerate(parts)
        for name, weights in part.contrasts.items()
    }
    none = np.zeros((len(table), 0), bool)
    # An unknown category is any one of them, not all at once.
    missing = [
        np.outer(part.missing & used, np.full(width, 1 / width))
        for part, width in zip(parts, widths, strict=True)
    ]
    return Terms(
        np.hstack([none, *(part.design for part in parts)]),
        np.hstack([none, *missing]),
        contrasts,
        [part.scale for part in parts],
        np.any([used & False, *(part.untaught for part in parts)], axis=0),
    )
