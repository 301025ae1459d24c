"""Tables of labels and a few measures: scores, strata, size classes, escape trials, habitat."""

from collections.abc import Callable

import numpy as np

from dplete.core import notes
from dplete.core.errors import DataError, UsageError
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import counted
from dplete.core.roles import Labels, all_headers
from dplete.core.tables import Table
from dplete.reading.cells import fold
from dplete.reading.formats.inputs import look_up_input
from dplete.reading.layouts.measures import site_measures
from dplete.reading.layouts.records import Records, merge
from dplete.reading.layouts.wide import carried
from dplete.reading.opening import describe_reading, find_column, open_all, tidied
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.headers import meaning, squashed
from dplete.reading.values.numbers import read_count, read_measure
from dplete.stats.numerics.arrays import Floats

# Reads a sheet's numbers, adds the headers it used to the last argument, and may change the labels.
ValueReader = Callable[[Roles, Labels, Labels], dict[str, Floats]]

_YES = ("1", "yes", "y", "true", "t", "with", "present", "blocked", "closed", "netted", "high")
_NO = ("0", "no", "n", "false", "f", "without", "absent", "none", "unblocked", "open", "low")


def read_records(
    source: object,
    options: ReadOptions,
    kind: str,
    read_values: ValueReader,
    *,
    keep_all: bool = False,
) -> Records:
    """`keep_all` carries every column to the output, not only the labels."""
    parts = []
    for roles, labels in tidied(open_all(source, options), options):
        used: Labels = {}
        values = read_values(roles, labels, used)
        sheet = roles.sheet
        sheet.check()
        keyed = set(all_headers(labels))
        shown = {
            name: cells
            for name, cells in carried(sheet, labels).items()
            if keep_all or name in keyed
        }
        parts.append(Records.of(sheet, shown, labels, values))
        notes.note(
            f"Read {describe_reading(sheet.name, kind, labels, used)}:"
            f" {counted(len(sheet), 'row')}.",
            notes.Kind.READING,
        )
    records = merge(parts)
    records.unify_labels()
    return records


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


def needed_count(roles: Roles, role: str, used: Labels, header: str | None = None) -> Floats:
    header = roles.need(role) if header is None else header
    used[role] = [header]
    sheet = roles.sheet
    known = sheet.problem_count
    counts = read_count(sheet, header)
    if sheet.problem_count == known:
        sheet.reject_cells(
            np.isnan(counts),
            header,
            "is not a count",
            "Fill it in, or leave the row out with --where.",
        )
    return counts


def read_yes_no(roles: Roles, header: str) -> Floats:
    column = roles.sheet.columns[header].map(lambda text: text.lower().removesuffix(".0"))
    yes, no = column.where(_YES.__contains__), column.where(_NO.__contains__)
    blank = column.where(("", "na").__contains__)
    roles.sheet.reject_cells(
        ~(yes | no | blank), header, "is neither yes nor no", "Write yes or no, 1 or 0."
    )
    return np.where(blank, np.nan, yes)


def read_scores(source: object, options: ReadOptions, value: str) -> Table:
    def read_values(roles: Roles, labels: Labels, used: Labels) -> dict[str, Floats]:
        used["value"] = [find_column(roles.sheet, value, "--value")]
        roles.need("gear")
        return {"value": read_measure(roles.sheet, used["value"][0], signed=True)}

    records = read_records(source, options, "scores", read_values)
    refuse_repeats(records, "by", "station", "gear")
    return as_table(records)


def read_strata(source: object) -> Table:
    if source is None:
        raise UsageError("--strata is needed.", "It is a file with the columns stratum and units.")

    def read_values(roles: Roles, labels: Labels, used: Labels) -> dict[str, Floats]:
        sheet = roles.sheet
        stratum = labels["stratum"] or [next(iter(sheet.columns))]
        labels.clear()
        labels["stratum"] = stratum
        units = [
            name
            for name in sheet.columns
            if squashed(name).removeprefix("total").removeprefix("n") == "units"
        ]
        if not units:
            raise sheet.unclear(
                "a strata file needs the columns stratum and units.", "Rename them so."
            )
        values = {"units": needed_count(roles, "units", used, units[0])}
        sheet.reject_cells(
            values["units"] == 0, units[0], "is no units at all", "Leave the stratum out."
        )
        for header in roles.candidates("length"):
            roles.move(header, "reach-length")
        return values | site_measures(roles, stratum, False, used)

    records = read_records(
        look_up_input(source, "stratum", "units"), ReadOptions(), "strata", read_values
    )
    refuse_repeats(records, "stratum")
    return as_table(records)


def read_size_classes(source: object, options: ReadOptions) -> Table:
    def read_values(roles: Roles, labels: Labels, used: Labels) -> dict[str, Floats]:
        labels["group"] = labels["group"] or roles.candidates("length")[:1] or [roles.need("group")]
        values = {role: needed_count(roles, role, used) for role in ("count", "population")}
        absent = (values["count"] > 0) & (values["population"] == 0)
        roles.sheet.reject_cells(
            absent, used["population"][0], "goes with a catch above 0", "Check the row."
        )
        return values

    records = read_records(source, options, "size classes", read_values)
    refuse_repeats(records, "by", "station", "gear", "species", "group")
    return as_table(records)


def read_escapes(source: object, options: ReadOptions) -> Table:
    """Fish found in units with and without block nets, and what that number is out of."""

    def read_values(roles: Roles, labels: Labels, used: Labels) -> dict[str, Floats]:
        header = roles.need("block-nets")
        used["block-nets"] = [header]
        netted = read_yes_no(roles, header)
        if not roles.sheet.problems:
            roles.sheet.reject_cells(
                np.isnan(netted), header, "is neither yes nor no", "Fill it in."
            )
        if "station" not in roles.given:  # the units of a site differ; the site is what pairs them
            sites = [name for name in labels["station"] if "unit" not in squashed(name)]
            labels["unit"] = (
                [name for name in labels["station"] if name not in sites] if sites else []
            )
            labels["station"] = sites or labels["station"]
        if not labels["station"]:
            roles.need("station")
        if roles.one("marked") and roles.one("recaptured"):
            found, out_of = (needed_count(roles, role, used) for role in ("recaptured", "marked"))
            return {"netted": netted, "found": found, "marked": out_of}
        estimates = roles.sheet.look_up("estimate")
        if estimates is not None and "count" not in roles.given:
            used["count"], found = [estimates], read_measure(roles.sheet, estimates)
        else:
            found = needed_count(roles, "count", used)
        area = site_measures(roles, labels["station"], False, used).get("area", np.ones(len(found)))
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

    def read_values(roles: Roles, labels: Labels, used: Labels) -> dict[str, Floats]:
        sheet = roles.sheet
        shares = read_measure(sheet, find_column(sheet, "remaining", "--remaining"))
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


def read_covariate(roles: Roles, name: str, used: Labels) -> Floats | None:
    """A measure by its name in a model. Known measures are found by role, in any known unit."""
    sheet, role = roles.sheet, meaning(name).role or ""
    is_known = role in ("length", "cross_section", "velocity", "cobble", "wood", "high_turbidity")
    header = (roles.one(role) if is_known and name == role else None) or sheet.look_up(name)
    if header is None and name == "high_turbidity" and (ntu := roles.one("turbidity")):
        used[name], values = [ntu], read_measure(sheet, ntu, "turbidity")
        return np.where(np.isnan(values), np.nan, values > 30)
    if header is None:
        return None
    used[name] = [header]
    is_yes_no = all(
        text.lower() in (*_YES, *_NO, "", "na") for text in sheet.columns[header].texts[:20]
    )
    if role == "high_turbidity" or (
        is_yes_no and not any(map(str.isdigit, sheet.columns[header].texts[:20]))
    ):
        return read_yes_no(roles, header)
    return read_measure(
        sheet, header, role if is_known and name == role else "", signed=not is_known
    )


def read_habitat(source: object, options: ReadOptions, covariates: list[str]) -> Table:
    """One-pass counts, with whichever of a model's covariates the file has."""

    def read_values(roles: Roles, labels: Labels, used: Labels) -> dict[str, Floats]:
        used["count"] = [roles.need("count")]
        found = {f"#{name}": read_covariate(roles, name, used) for name in covariates}
        values = {name: column for name, column in found.items() if column is not None}
        return values | {"count": read_count(roles.sheet, used["count"][0])}

    return as_table(read_records(source, options, "counts", read_values, keep_all=True))
