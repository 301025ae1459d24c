"""--size-classes: a group for each class of length."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.options.reading import Classes
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.layouts.records import Records
from dplete.reading.roles.decision import Roles
from dplete.stats.numerics.arrays import Bools, Floats, Texts

SIZE_CLASS = "size_class"


def _class_names(length: Floats, classes: Classes) -> Texts:
    if isinstance(classes, list):
        edges = np.array([0, *classes, np.inf])
        index = np.searchsorted(edges, np.nan_to_num(length), side="right") - 1
    else:
        index = np.floor(np.round(np.nan_to_num(length) / classes, 9))
    codes, found = pd.factorize(np.where(np.isnan(length), -1, index))

    def name(at: int) -> str:
        if at < 0:
            return "unmeasured"
        low, high = (
            edges[at : at + 2] if isinstance(classes, list) else (at * classes, (at + 1) * classes)
        )
        return f"{low:.10g} to <{high:.10g}" if high < np.inf else f"{low:.10g}+"

    return np.array([name(int(at)) for at in found], object)[codes]


def _of_species(rows: Records, name: str) -> Bools:
    headers = [*rows.roles.get("species", ()), *rows.roles.get("species names", ())]
    columns = [one for header in headers if isinstance(one := rows.shown.get(header), Column)]
    matches = [one.where(lambda text: text.casefold() == name.casefold()) for one in columns]
    if not any(one.any() for one in matches):
        there = f" There are {quoted(list(filter(None, columns[0].texts)), 20)}." if columns else ""
        notes.warn(f"--size-classes names {quote(name)}, which {rows.name} does not hold.{there}")
    return np.any([np.zeros(len(rows), bool), *matches], axis=0)


def add_size_classes(rows: Records, classes: Mapping[str, Classes]) -> None:
    """`classes` are by species; those under "" are for all the others."""
    # Edges are in the unit of the file's own length column.
    units = rows.values["length unit"][~np.isnan(rows.values["length"])]
    if len(units) and np.ptp(units):
        notes.warn(
            "The lengths come in several units. The edges of --size-classes were taken to be in"
            f" that of the first, which is {units[0]:g} mm."
        )
    length = np.round(rows.values["length"] / (units[0] if len(units) else 1), 9)
    names = np.full(len(rows), "all", object)
    for species in sorted(classes):
        own = _of_species(rows, species) if species else slice(None)
        names[own] = _class_names(length[own], classes[species])
    codes, found = pd.factorize(names)
    header = SIZE_CLASS if SIZE_CLASS not in rows.shown else "length_class"
    rows.shown[header] = Column(codes, np.asarray(found, object))
    rows.roles["group"] = [*rows.roles["group"], header]


def no_lengths(roles: Roles, lists_animals: bool) -> DataError:
    return DataError(
        "--size-classes needs one row per animal, and a column that gives its length.",
        roles.how_to_name("length") if lists_animals else "Leave the option out.",
        file=roles.sheet.name,
    )
