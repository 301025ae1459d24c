"""Tables of labels and a few measures: scores, strata, size classes, escape trials, habitat."""

from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.options.filters import Condition
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import counted, quote
from dplete.core.roles import all_headers
from dplete.core.tables import Table
from dplete.reading.cells import fold
from dplete.reading.formats.inputs import look_up_input
from dplete.reading.layouts.measures import site_measures
from dplete.reading.layouts.records import Records, carried, merge
from dplete.reading.opening import (
    describe_reading,
    filter_rows,
    open_tables,
    refuse_if_none_left,
    say_how_read,
    tidy_rows,
)
from dplete.reading.roles.decision import Roles, find_column
from dplete.reading.roles.false_stations import drop_idle_labels
from dplete.reading.roles.labels import decide_labels
from dplete.reading.roles.pages import set_aside_pages
from dplete.reading.roles.proposals import FAINT, plain_role
from dplete.reading.roles.words import squashed, words
from dplete.reading.sheets.filters import note_surprises
from dplete.reading.values.numbers import NO, YES, read_count, read_measure, read_yes_no
from dplete.stats.numerics.arrays import Floats, Ints

_KNOWN_MEASURES = ("length", "cross_section", "velocity", "cobble", "wood", "high_turbidity")
_OF_ONE = frozenset(("unit", "each", "per", "typical", "single", "nominal", "standard"))
ValueReader = Callable[[Roles], dict[str, Floats]]  # reads a sheet's numbers; may change its labels


def records_of(
    found: Sequence[Roles],
    options: ReadOptions,
    kind: str,
    read_values: ValueReader,
    keep_all: bool = False,
) -> Records:
    """`keep_all` carries every column to the output, not only the labels."""
    for roles in found:
        if not roles.labels:
            set_aside_pages(roles)
            decide_labels(roles)
        tidy_rows(roles, options)
    tally: Counter[Condition] = Counter()
    left = [roles for roles in found if filter_rows(roles, options, tally)]
    refuse_if_none_left(found, left, options)
    note_surprises(options.where, tally)
    parts = []
    for roles in left:
        values = read_values(roles)
        sheet, labels = roles.sheet, roles.labels
        sheet.check()
        for role in ("site", "date", "period"):
            labels[role] = [one for one in labels.get(role, ()) if one in labels.get("station", ())]
        keyed = set(all_headers(labels))
        shown = {
            name: cells
            for name, cells in carried(sheet, labels).items()
            if keep_all or name in keyed
        }
        parts.append(Records.of(sheet, shown, labels, values))
        if roles.file_is_a_station:
            parts[-1].make_files_stations()
    readings = [(roles.sheet.name, describe_reading(roles, kind)) for roles in left]
    say_how_read(readings, counted(sum(map(len, parts)), "row"))
    records = merge(parts)
    records.unify_labels()
    return records


def read_records(
    source: object,
    options: ReadOptions,
    kind: str,
    read_values: ValueReader,
    named: Sequence[str] = (),
    keep_all: bool = False,
) -> Records:
    """`named` are columns of numbers, which are to take no other role."""
    found = open_tables(source, options, named=named)
    for roles in found:
        roles.reserve(
            header
            for name in named
            if (header := roles.sheet.look_up(name)) and not plain_role(name)
        )
    return records_of(found, options, kind, read_values, keep_all)


def as_table(records: Records) -> Table:
    return Table(
        origins=records.origins,
        row_for_row=records.row_for_row,
        labels=records.cells(),
        roles=records.roles,
        values=records.values,
    )


def refuse_repeats(records: Records, *roles: str) -> None:
    headers = records.headers(*roles)
    first, place = records.groups(headers)
    if len(first) < len(records):
        rows = place == np.bincount(place).argmax()
        raise DataError(
            f"{records.place(rows)}: these rows have the same {', '.join(headers) or 'labels'}.",
            "Keep one, or name the column that tells them apart with --column"
            " station=HEADER,HEADER.",
        )


def needed_count(
    roles: Roles, role: str, header: str | None = None, zero_if_empty: Ints | None = None
) -> Floats:
    """`zero_if_empty` are the rows in which an empty cell can only mean none."""
    header = roles.need(role) if header is None else header
    roles.use(role, header)
    sheet = roles.sheet
    known, counts = len(sheet.problems), read_count(sheet, header)
    if zero_if_empty is not None:
        counts[zero_if_empty] = np.nan_to_num(counts[zero_if_empty])
    if len(sheet.problems) == known:
        remedy = "Fill it in, or leave the row out with --where."
        sheet.reject_cells(np.isnan(counts), header, "is not a count", remedy)
    return counts


def read_scores(source: object, options: ReadOptions, value: str) -> Table:
    def read_values(roles: Roles) -> dict[str, Floats]:
        roles.used["value"] = [find_column(roles.sheet, value, "--value")]
        if not roles.labels["gear"]:
            roles.need("gear")
        return {"value": read_measure(roles.sheet, roles.used["value"][0], signed=True)}

    records = read_records(source, options, "scores", read_values, [value])
    refuse_repeats(records, "by", "station", "gear")
    return as_table(records)


def _measures_a_part(roles: Roles, header: str) -> bool:
    said, spelt = roles.said(header), words(header)
    is_of_one = not _OF_ONE.isdisjoint(spelt) and not said.has("total")
    return is_of_one or said.has("mean statistic") or not {"sampled", "fished"}.isdisjoint(spelt)


def _set_aside_parts(roles: Roles) -> None:
    """Taken for the whole, the area of one unit would multiply each density by the units."""
    for measure in ("area", "length"):
        found = [
            header
            for header in roles.free()
            if roles.said(header).has(measure) and roles.evidence[header].numeric > 0.5
        ]
        parts = [one for one in found if _measures_a_part(roles, one)]
        roles.set_aside(parts, "it is not that of the whole stratum")
        if parts and parts == found:
            notes.warn(
                f"{roles.sheet.name}: {quote(parts[0])} was not used. For densities, give the"
                f" {measure} of the whole stratum, headed {quote(measure)}."
            )


def read_strata(source: object) -> Table:
    def read_values(roles: Roles) -> dict[str, Floats]:
        sheet = roles.sheet
        roles.labels = {"stratum": roles.labels["stratum"] or [next(iter(sheet.columns))]}
        units = [
            name
            for name in sheet.columns
            if squashed(name).removeprefix("total").removeprefix("n") == "units"
        ]
        if not units:
            raise sheet.unclear(
                "a strata file needs the columns stratum and units.", "Rename them so."
            )
        values = {"units": needed_count(roles, "units", units[0])}
        sheet.reject_cells(
            values["units"] == 0, units[0], "is no units at all", "Leave the stratum out."
        )
        _set_aside_parts(roles)
        if lengths := roles.candidates("length"):
            roles.given["reach-length"] = lengths[:1]
        return values | site_measures(roles)

    records = read_records(
        look_up_input(source, "stratum", "units"), ReadOptions(), "strata", read_values
    )
    refuse_repeats(records, "stratum")
    return as_table(records)


def read_size_classes(source: object, options: ReadOptions) -> Table:
    def read_values(roles: Roles) -> dict[str, Floats]:
        roles.labels["group"] = (
            roles.labels["group"] or roles.candidates("length")[:1] or [roles.need("group")]
        )
        drop_idle_labels(roles)
        values = {role: needed_count(roles, role) for role in ("count", "population")}
        absent = (values["count"] > 0) & (values["population"] == 0)
        roles.sheet.reject_cells(
            absent, roles.used["population"][0], "goes with a catch above 0", "Check the row."
        )
        return values

    records = read_records(source, options, "size classes", read_values)
    refuse_repeats(records, "by", "station", "gear", "species", "group")
    return as_table(records)


def read_escapes(source: object, options: ReadOptions) -> Table:
    """Fish found in units with and without block nets, and what that number is out of."""

    def read_values(roles: Roles) -> dict[str, Floats]:
        header = roles.one("block-nets", FAINT) or roles.need("block-nets")
        roles.used["block-nets"] = [header]
        netted = read_yes_no(roles.sheet, header)
        if not roles.sheet.problems:
            roles.sheet.reject_cells(
                np.isnan(netted), header, "is neither yes nor no", "Fill it in."
            )
        if "station" not in roles.given:  # the units of a site differ; the site is what pairs them
            sites = [name for name in roles.labels["station"] if "unit" not in squashed(name)]
            roles.labels["unit"] = (
                [name for name in roles.labels["station"] if name not in sites] if sites else []
            )
            roles.labels["station"] = sites or roles.labels["station"]
        if not roles.labels["station"]:
            roles.need("station")
        if roles.one("marked") and roles.one("recaptured"):
            found, out_of = (needed_count(roles, role) for role in ("recaptured", "marked"))
            return {"netted": netted, "found": found, "marked": out_of}
        estimates = roles.sheet.look_up("estimate")
        if estimates is not None and "count" not in roles.given:
            roles.used["count"], found = [estimates], read_measure(roles.sheet, estimates)
        else:
            found = needed_count(roles, "count")
        area = site_measures(roles).get("area", np.ones(len(found)))
        roles.sheet.reject(
            np.isnan(found / area),
            None,
            lambda row: "the count or the area is empty.",
            "Fill it in.",
        )
        return {"netted": netted, "found": found / area}

    return as_table(read_records(source, options, "block-net trials", read_values))


def read_remaining(source: object) -> dict[str, tuple[float, float]]:
    """The share that stays, and its error, for each group in what `efficiency escape` wrote."""

    def read_values(roles: Roles) -> dict[str, Floats]:
        sheet = roles.sheet
        shares = read_measure(sheet, find_column(sheet, "remaining", "--remaining"), "share")
        errors = read_measure(sheet, "se") if "se" in sheet.columns else np.zeros(len(sheet))
        return {"remaining": shares, "se": errors}

    records = read_records(source, ReadOptions(), "shares that stay", read_values)
    header = next(iter(records.headers("group", "species")), None)
    refuse_repeats(records, "group", "species")
    names = (
        [""]
        if header is None
        else [fold(records.column(header)[row]) for row in range(len(records))]
    )
    return dict(
        zip(names, zip(records.values["remaining"], records.values["se"], strict=True), strict=True)
    )


def read_covariate(roles: Roles, name: str) -> Floats | None:
    """A measure by its name in a model. Known measures are found by role, in any known unit."""
    sheet, role = roles.sheet, name if name in _KNOWN_MEASURES else ""
    header = (roles.one(role) if role else None) or sheet.look_up(name)
    if header is None and name == "high_turbidity" and (ntu := roles.one("turbidity")):
        roles.used[name], values = [ntu], read_measure(sheet, ntu, "turbidity")
        return np.where(np.isnan(values), np.nan, values > 30)
    if header is None:
        return None
    roles.used[name] = [header]
    is_yes_no = all(
        text.lower() in (*YES, *NO, "", "na") for text in sheet.columns[header].texts[:20]
    )
    if role == "high_turbidity" or (
        is_yes_no and not any(map(str.isdigit, sheet.columns[header].texts[:20]))
    ):
        return read_yes_no(roles.sheet, header)
    return read_measure(sheet, header, role, signed=not role)


def read_habitat(source: object, options: ReadOptions, covariates: list[str]) -> Table:
    """One-pass counts, with whichever of a model's covariates the file has."""

    def read_values(roles: Roles) -> dict[str, Floats]:
        roles.used["count"] = [roles.need("count")]
        found = {f"#{name}": read_covariate(roles, name) for name in covariates}
        values = {name: column for name, column in found.items() if column is not None}
        return values | {"count": read_count(roles.sheet, roles.used["count"][0])}

    return as_table(read_records(source, options, "counts", read_values, covariates, keep_all=True))
