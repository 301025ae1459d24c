"""Reads catch files in any layout into one checked catch table."""

from collections.abc import Mapping

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import counted, span
from dplete.core.roles import Labels, all_headers
from dplete.core.tables import CatchTable
from dplete.reading.cells import Column
from dplete.reading.formats.cards import Deck
from dplete.reading.layouts.catch_table import LATE_FILTERS, to_table
from dplete.reading.layouts.long import read_long, rows_are_passes
from dplete.reading.layouts.long_series import fold, no_lengths
from dplete.reading.layouts.records import Records, merge
from dplete.reading.layouts.wide import (
    melt_species,
    read_matrix,
    read_results,
    read_wide,
    result_columns,
)
from dplete.reading.opening import describe_reading, find_column, open_all, tidied
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.headers import is_total, meaning
from dplete.reading.roles.pass_columns import catch_columns
from dplete.reading.values.numbers import is_numeric, read_measure

_NO_PASSES = (
    "List the pass columns with --column catches=HEADER,HEADER, or name a column of pass numbers "
    "with --column pass=HEADER. If there was only one pass, give --passes 1."
)


def _layout(
    roles: Roles, labels: Labels, families: dict[str, list[str]], options: ReadOptions
) -> str:
    sheet = roles.sheet
    has_pass = roles.one("pass") is not None or rows_are_passes(roles, labels, options)
    if options.layout == "matrix":
        return "matrix"
    if families:
        if (
            "pass" in map(str.lower, roles.candidates("pass"))
            and "catches" not in roles.given
            and not options.layout
        ):
            raise sheet.unclear(
                "there is a pass column as well as a column for each pass.",
                "Say which to use with --layout wide or --layout long.",
            )
        return "wide"
    if options.layout in ("wide", "cards"):
        raise sheet.unclear("no pass columns were found.", _NO_PASSES)
    if has_pass:
        return "long"
    count = roles.one("count")
    both = labels["station"] and labels["species"]
    if count is not None and is_total(count) and not both and "count" not in roles.given:
        return "matrix"
    per_animal = roles.candidates("length") or "count" in roles.given or options.layout == "long"
    return "counts" if count is not None or both or (labels["species"] and per_animal) else "matrix"


def _catch_families(roles: Roles, options: ReadOptions, needs_passes: bool) -> dict[str, list[str]]:
    if options.layout in ("long", "matrix") or "pass" in roles.given or roles.given.get("count"):
        return {}
    families = catch_columns(roles, forced=options.layout == "wide", may_be_matrix=not needs_passes)
    roles.reserve(all_headers(families))
    return families


def _fall_back_on_text(roles: Roles, labels: Labels, taken: list[str]) -> None:
    """Where no header says what a row is, its text columns at least name it in the output."""
    if not labels["station"] or not labels["species"]:
        keyed = {*taken, *all_headers(labels)}
        labels["other labels"] = [
            header
            for header, column in roles.sheet.columns.items()
            if header not in keyed and not meaning(header).role and not is_numeric(column)
        ][:3]


def _read_sheet(
    roles: Roles,
    labels: Labels,
    families: dict[str, list[str]],
    results: dict[str, str],
    options: ReadOptions,
    numbers: Mapping[str, str],
    needs_passes: bool,
) -> Records:
    layout = "results" if results else _layout(roles, labels, families, options)
    if layout == "matrix" and roles.one("pass") is not None and not labels["species"]:
        melt_species(roles, labels, [roles.sheet.look_up(name) or name for name in numbers])
        layout = "long"
    sheet = roles.sheet
    if (
        needs_passes
        and layout in ("counts", "matrix")
        and not options.layout
        and options.passes != 1
    ):
        headless = " If the first line is data, add a header line above it." * any(
            map(str.isdigit, sheet.columns)
        )
        raise sheet.unclear("no passes were found.", _NO_PASSES + headless)
    if options.size_classes is not None and layout not in ("long", "counts"):
        raise no_lengths(sheet.name)
    extra = {wanted: find_column(sheet, wanted, option) for wanted, option in numbers.items()}
    measured = {
        f"#{wanted}": read_measure(sheet, header, signed=True) for wanted, header in extra.items()
    }
    used: Labels = {}
    named = {role: list(headers) for role, headers in labels.items()}
    if layout == "results":
        records = read_results(roles, labels, results, families.get("", []), used)
    elif layout == "wide":
        records = read_wide(roles, labels, families, used)
        _fall_back_on_text(roles, records.roles, used["catches"])
    elif layout == "matrix":
        records = read_matrix(roles, labels, list(extra.values()), used)
    else:
        records = read_long(roles, labels, options, list(extra.values()), used)
        layout, named = layout if "count" in used else f"{layout}, one row per animal", labels
    sheet.check()
    records.values |= {
        name: np.repeat(values, len(records) // len(sheet)) for name, values in measured.items()
    }
    is_deck = isinstance(sheet, Deck)
    records.readings = [
        f"{sheet.name} as cards" if is_deck else describe_reading(sheet.name, layout, named, used)
    ]
    return records


def _tell_files_apart(parts: list[Records], decks: list[bool]) -> None:
    """Station numbers belong to their deck, and a file with no stations is one."""
    if len(parts) > 1 and (any(decks) or not all(part.roles["station"] for part in parts)):
        for part in parts:
            part.shown = {"file": Column.filled(part.name, len(part)), **part.shown}
            part.roles["station"] = ["file", *part.roles["station"]]


def read_catches(
    source: object,
    options: ReadOptions,
    *,
    numbers: Mapping[str, str] | None = None,
    needs_passes: bool = False,
) -> CatchTable:
    """`numbers` maps further headers to read onto the options that name them.

    Unless the command `needs_passes`, counts, matrices and earlier estimates will do.
    """
    found = open_all(source, options, decks=True)
    plans = {}
    for roles in found:
        results = result_columns(roles.sheet)
        is_own = "flags" in results and "method" in results
        if is_own:
            roles.reserve(
                [results[name] for name in ("caught", "passes", "method") if name in results]
            )
        families = _catch_families(roles, options, needs_passes)
        has_catches = families or roles.candidates("pass") or "count" in roles.given
        reestimate = needs_passes or options.first or options.layout or (has_catches and not is_own)
        plans[roles] = families, {} if reestimate else results
    long, wide, decks = [], [], []
    for roles, labels in tidied(found, options, later=LATE_FILTERS):
        records = _read_sheet(roles, labels, *plans[roles], options, numbers or {}, needs_passes)
        if "pass" in records.values:
            long.append(records)
        else:
            wide.append(records)
            decks.append(isinstance(roles.sheet, Deck))
    _tell_files_apart(wide, decks)
    animals = None
    if long:
        folded, animals = fold(long, options)
        wide.insert(0, folded)
    records = merge(wide)
    table = to_table(
        records, animals, options, {name for roles in found for name in roles.deferred}
    )
    notes.note(_summary(records, table), notes.Kind.READING)
    return table


def _summary(records: Records, table: CatchTable) -> str:
    stations = len(table.groups("station", natural=False)[0])
    sizes = [counted(stations, "station")]
    if table.headers("species"):
        species = table.groups("species", natural=False)[1][table.names_a_species]
        sizes.append(f"{np.count_nonzero(np.bincount(species)):,} species")
    if table.passes.any():
        least, most = int(table.passes[table.passes > 0].min()), int(table.passes.max())
        sizes.append(span(least, most, "pass", "passes"))
    return f"Read {'. And '.join(records.readings)}: {', '.join(sizes)}."
