"""The last checks on rows of catches: which passes were made, and which rows repeat."""

from collections import Counter
from collections.abc import Container, Sequence

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.options.filters import Condition
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import quote
from dplete.core.tables import Animals, CatchTable
from dplete.reading.checks.summed_files import STATION_BY_FILE
from dplete.reading.layouts.records import Records, last_pass
from dplete.reading.layouts.species_names import apply_names
from dplete.reading.layouts.staged_names import part_stages_from_species
from dplete.reading.layouts.sum_labels import summing_rows
from dplete.reading.roles.catch_plan import Wants
from dplete.reading.roles.decision import suggestion
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.filters import nothing_matches, passing
from dplete.stats.numerics.arrays import Bools, Floats, Ints, count_distinct, zeroed

# A station where the wanted species was not caught was still sampled, and with all its passes.
LATE_FILTERS = ("species", "species names", "group", "family")


def _declared_passes(records: Records, options: ReadOptions) -> Floats:
    """Passes stated by --passes or a column; NaN where neither does."""
    catches = records.values["catches"]
    declared = records.values.get("passes", np.full(len(records), np.nan))
    if options.passes is not None:
        declared = np.full(len(records), float(options.passes))
    if np.isnan(declared).all():
        return declared
    if (extra := int(np.nanmax(declared)) - catches.shape[1]) > 0:
        catches = records.values["catches"] = np.pad(
            catches, ((0, 0), (0, extra)), constant_values=np.nan
        )
    beyond = np.arange(catches.shape[1]) >= declared[:, None]
    if (caught := np.any(beyond & (catches > 0), axis=1)).any():
        raise DataError(
            f"{records.place(caught)}: a catch in a pass beyond those said to have been made.",
            "Correct the number of passes. To use only the early passes, give --first.",
        )
    if (zeros := (beyond & (catches == 0)).any(axis=1)).any():
        notes.note(
            f"{records.place(zeros)}: zeros beyond the stated number of passes are not catches."
        )
        catches[beyond] = np.nan
    return declared


def _passes(records: Records, sample: Ints, options: ReadOptions) -> Ints:
    """Passes to use in each row; 0 where there is a gap."""
    declared = _declared_passes(records, options)
    catches = records.values["catches"]
    written = ~np.isnan(catches)
    made = np.full(len(records), catches.shape[1])
    if not written.all():
        last = last_pass(written)
        at_station = pd.Series(last).groupby(sample).transform("max").to_numpy()
        made = np.where(np.isnan(declared), last, declared).astype(np.int64)
        short = (
            np.isnan(declared)
            & (last > 0)
            & (np.minimum(at_station, options.first or np.inf) > last)
        )
        if options.blank == "zero":
            made = np.where(np.isnan(declared), at_station, made)
            catches[~written & (np.arange(catches.shape[1]) < made[:, None])] = 0
            written = ~np.isnan(catches)
        elif short.any() and records.roles["station"] + records.roles["species"]:
            notes.warn(
                f"{records.place(short)}: a pass is blank that other rows of the station have, and "
                "was read as not made. If blank means nothing caught, give --blank zero."
            )
    made = np.minimum(made, options.first or catches.shape[1])
    if "first" in records.values:
        made = np.where(records.values["first"] < made, records.values.pop("first"), made).astype(
            np.int64
        )
    used = np.arange(catches.shape[1]) < made[:, None]
    return np.where((used & ~written).any(axis=1), 0, made)


def _warn_of_repeats(records: Records) -> bool:
    if not records.headers("station", "species"):
        return False
    first, series = records.groups(
        records.headers("by", "station", "gear", "species", "group", "other labels")
    )
    if len(first) == len(records):
        return False
    repeated = np.flatnonzero(np.bincount(series) > 1)
    repeated = repeated[np.argsort(first[repeated])]
    places = list(dict.fromkeys(records.place(series == one) for one in repeated[:3]))
    if len(repeated) > 3:
        places.append(f"{len(repeated):,} in all")
    remedy = 'If each row is a station of its own, give --column "station=#"'
    if count_distinct(series, records.origins.files) == len(records):
        remedy = f"If each file or sheet is another place or visit, give {STATION_BY_FILE}"
    notes.warn(
        f"Rows repeat a station, species and group ({'; '.join(places)}). They are estimated apart,"
        f" and summed for diversity. {remedy}; if a column tells them apart, name it with --column."
    )
    return True


def _hidden_rows(
    records: Records, conditions: Sequence[Condition], tally: Counter[Condition]
) -> Bools:
    """The rows that --where does not want, and that stay to show that their station was fished."""
    hidden = records.values.pop("unwanted", np.zeros(len(records))) > 0
    headers = {squashed(header): header for header in records.headers(*LATE_FILTERS)}
    wanted: dict[str, list[Condition]] = {}
    for condition in conditions:
        if squashed(condition.header) in headers:
            wanted.setdefault(headers[squashed(condition.header)], []).append(condition)
        elif not hidden.any():
            raise DataError(
                f"--where names {quote(condition.header)}, which is not a label of every series.",
                "Check its spelling; or make it one, as in"
                f" {suggestion('group', [condition.header])}.",
                file=records.name,
            )
    for header, tests in wanted.items():
        hidden |= ~passing(records.column(header), tests, tally)[0]
    if hidden.all():
        columns = {header: records.column(header) for header in wanted}
        raise nothing_matches(records.name, wanted, columns)
    return hidden


def _spread_over_station(values: Floats, sample: Ints) -> Floats:
    """An area written once for a station holds for all its rows."""
    if not np.isnan(values).any():
        return values
    by_sample = pd.Series(values).groupby(sample)
    low, high = by_sample.transform("min").to_numpy(), by_sample.transform("max").to_numpy()
    return np.where(np.isnan(values) & (low == high), low, values)


def _effort(records: Records, passes: Ints, is_needed: bool) -> Floats | None:
    effort = records.values.pop("efforts", None)
    if effort is None:
        return None
    shape = records.values["catches"].shape
    effort = np.pad(effort, ((0, 0), (0, shape[1] - effort.shape[1])), constant_values=np.nan)
    made = np.arange(shape[1]) < passes[:, None]
    unrecorded = np.isnan(effort).all(axis=1, keepdims=True)
    if not is_needed:  # a pass that caught nothing has no row to give its effort
        effort = np.where(np.isnan(effort), np.fmax.reduce(effort, axis=1)[:, None], effort)
    if (gaps := np.any(made & ~unrecorded & ~(effort > 0), axis=1)).any():
        raise DataError(
            f"{records.place(gaps)}: a pass of this series has no effort, or an effort of 0.",
            "Give every pass its effort, or leave effort unused with --column effort=",
        )
    return np.where(made & ~unrecorded, effort, 1.0)


def to_table(
    records: Records,
    animals: Animals | None,
    options: ReadOptions,
    late: Sequence[Condition],
    tally: Counter[Condition],
    in_file: Container[str],
    wants: Wants,
) -> CatchTable:
    if options.names is not None:
        apply_names(records, options.names)
    records.unify_labels()
    sample = records.groups(records.headers("station", "gear"))[1]
    passes = _passes(records, sample, options)
    hidden = _hidden_rows(records, late, tally)
    hidden |= summing_rows(records, hidden, in_file, wants.species)
    if wants.species and ("group", "") not in options.column:
        part_stages_from_species(records)
    repeats = _warn_of_repeats(records)
    effort = _effort(records, passes, wants.effort)
    labels = records.cells()
    values = records.values
    width = min(options.first or values["catches"].shape[1], values["catches"].shape[1])
    catches = values.pop("catches")[:, :width]
    recorded = ~np.all(np.isnan(catches), axis=1)
    unused = hidden[:, None] | ((np.arange(width) >= passes[:, None]) & (passes > 0)[:, None])
    catches = zeroed(catches, unused)
    if (np.floor(catches) == catches).all():
        catches = catches.astype(np.int64)
    for name in {"area", "reach-length"} & set(values):
        values[name] = _spread_over_station(values[name], sample)
    if "weight" in values and animals is None:
        rows = np.arange(len(records))
        animals = Animals(
            rows, catches.sum(axis=1), np.full(len(rows), np.nan), values.pop("weight")
        )
    by_pass = {at: name for name, at in records.shown.items() if isinstance(at, int) and at < width}
    return CatchTable(
        origins=records.origins,
        row_for_row=records.row_for_row,
        labels=labels,
        roles=records.roles | {"catches": [by_pass[at] for at in sorted(by_pass)]},
        values=values,
        catches=catches,
        passes=passes,
        recorded=recorded,
        hidden=hidden,
        effort=None if effort is None else effort[:, :width],
        animals=animals,
        repeats=repeats,
    )
