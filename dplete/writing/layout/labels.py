"""Groups a result's rows by their labels, and names them."""

from dataclasses import replace

import numpy as np

from dplete.core.result import Result, distinct, plain_numbers
from dplete.stats.numerics.arrays import Ints, Texts, distinct_rows
from dplete.writing.layout.display import Shown, heading


def groups_in_order(result: Result, headers: list[str]) -> tuple[Ints, Ints]:
    """The first row of each group of labels, and each row's group, in order of first appearance."""
    first, place = distinct_rows(
        [np.zeros(len(result), int), *(distinct(result.columns[name])[0] for name in headers)]
    )
    order = np.argsort(first)
    return first[order], np.argsort(order)[place]


def joined_labels(result: Result, headers: list[str], rows: Ints, named: bool = False) -> Texts:
    """The labels of these rows as one text each; `named` puts the header before each value."""
    joined = np.full(len(rows), "", object)
    for header in headers:
        shown = Shown.of(header, result.columns[header])
        texts = shown.texts[shown.codes[rows]]
        prefix = f"{heading(header) if header.islower() else header} " if named else ""
        joined += np.where(
            texts == "", "", np.where(joined == "", prefix, ", " + prefix).astype(object) + texts
        )
    return joined


def method_label(result: Result) -> list[str]:
    """The method column, where it tells rows apart."""
    several = "method" in result.columns and len(distinct(result.columns["method"])[1]) > 1
    return ["method"] if several else []


def fewest_labels(result: Result, headers: list[str]) -> list[str]:
    """Enough of many label columns to tell the groups apart; names are kept before numbers."""

    def is_number(header: str) -> bool:
        return plain_numbers(distinct(result.columns[header])[1]) is not None

    kept, groups = list(headers), len(groups_in_order(result, headers)[0])
    for header in sorted(headers, key=is_number)[::-1]:
        others = [name for name in kept if name != header]
        if len(kept) > 2 and len(groups_in_order(result, others)[0]) == groups:
            kept = others
    return kept


def with_short_names(result: Result) -> Result:
    """Without the station columns that the others make needless."""
    stations = result.headers("station")
    needless = (
        set(stations) - set(fewest_labels(result, stations)) - set(result.headers("by", "gear"))
    )
    roles = {
        role: [one for one in headers if one not in needless]
        for role, headers in result.roles.items()
    }
    columns = {name: cells for name, cells in result.columns.items() if name not in needless}
    return replace(result, columns=columns, roles=roles)
