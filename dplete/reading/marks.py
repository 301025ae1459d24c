"""Reads mark-recapture files in any layout into one table of occasions."""

import re
from collections.abc import Sequence

import numpy as np

from dplete.core.errors import DataError
from dplete.core.options.reading import ReadOptions
from dplete.core.tables import MarkTable, Table
from dplete.reading.checks.doubtful_labels import warn_of_near_names
from dplete.reading.checks.pooled_kinds import warn_of_pooled_kinds
from dplete.reading.checks.remarks import warn_of_struck_rows
from dplete.reading.checks.summed_files import warn_of_summed_files
from dplete.reading.checks.tagged_only import warn_if_none_is_unmarked, warn_of_detections
from dplete.reading.checks.unlike_readings import warn_of_unlike_readings
from dplete.reading.layouts.mark_animals import from_fish, read_animals
from dplete.reading.layouts.mark_counts import (
    KEYS,
    from_census,
    from_counted_occasions,
    read_counted_marks,
    read_mark_counts,
)
from dplete.reading.layouts.mark_files import as_one_list
from dplete.reading.layouts.mark_histories import (
    from_histories,
    from_tags,
    read_histories,
    settle_histories,
)
from dplete.reading.layouts.records import Records
from dplete.reading.layouts.side_tables import as_table, read_covariate, records_of
from dplete.reading.layouts.size_classes import add_size_classes, no_lengths
from dplete.reading.opening import open_tables
from dplete.reading.roles.beside_marks import set_aside_near_counts
from dplete.reading.roles.decision import Roles, no_such_column
from dplete.reading.roles.mark_columns import plan_marks
from dplete.reading.roles.mark_count_columns import count_columns
from dplete.reading.roles.tallies import warn_of_unused_tallies
from dplete.stats.numerics.arrays import Floats

_BUILDERS = {
    "census": from_census,
    "occasions": from_counted_occasions,
    "histories": from_histories,
    "fish": from_fish,
    "tags": from_tags,
}
_A_YEAR = re.compile(r"(?i)(?:x|y|yr|year)?[ _.]?(?:19|20)[0-9]{2}")
_WITH_A_YEAR = re.compile("(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])")
_AS_ANALYSED = {"fish": "occasions", "tags": "histories"}


def _occasions_are_years(roles: Roles) -> bool:
    names = roles.used.get("occasions", [])
    years = [int(found[0]) for found in map(_WITH_A_YEAR.search, names) if found]
    if len(years) == len(names) > 1 and max(years) - min(years) > 1:
        return True
    for header in roles.labels.get("occasion", [])[:1]:
        names = roles.evidence[header].texts.tolist()
    return len(names) > 1 and all(map(_A_YEAR.fullmatch, names))


def _warn_of_summed_files(records: Records, options: ReadOptions) -> None:
    keys = [records.groups(records.headers(*KEYS, "occasion"))[1]]
    warn_of_summed_files(records, keys, np.ones(len(records), bool), options)


def mark_table(found: Sequence[Roles], options: ReadOptions) -> MarkTable:
    found = as_one_list(found, options)
    plans = {roles: plan_marks(roles, options.layout) for roles in found}
    for roles, plan in plans.items():
        if plan.layout == "histories":
            settle_histories(roles)

    def read_values(roles: Roles) -> dict[str, Floats]:
        plan = plans[roles]
        if plan.layout in ("fish", "tags"):
            values = read_animals(roles, plan, options)
            warn_of_detections(roles)
            warn_of_pooled_kinds(roles)
            warn_of_unused_tallies(roles)
        else:
            values = (
                read_histories(roles)
                if plan.layout == "histories"
                else read_counted_marks(roles, plan)
            )
        warn_of_struck_rows(roles)
        warn_of_near_names(roles)
        roles.used["layout"] = [plan.layout]
        return values

    records = records_of(found, options, "marks and recaptures", read_values)
    read = [roles for roles in found if "layout" in roles.used]
    layout, *others = {roles.used["layout"][0] for roles in read}
    if others:
        raise DataError("These files have different layouts.", "Run each by itself.")
    warn_of_unlike_readings(read)
    if options.size_classes is not None:
        if "length" not in records.values:
            raise no_lengths(found[0], lists_animals=layout in ("fish", "tags"))
        add_size_classes(records, options.size_classes)
    if layout in ("fish", "tags", "histories") and len(records.origins.names) > 1:
        _warn_of_summed_files(records, options)
    records, series = _BUILDERS[layout](records)
    if layout in ("fish", "tags"):
        warn_if_none_is_unmarked(records)
    return MarkTable(
        **vars(as_table(records)),
        layout=_AS_ANALYSED.get(layout, layout),
        series=series,
        occasions_are_years=any(map(_occasions_are_years, found)),
    )


def read_marks(source: object, options: ReadOptions) -> MarkTable:
    return mark_table(open_tables(source, options), options)


def read_trials(source: object, options: ReadOptions, covariates: list[str]) -> Table:
    """Two-sample capture counts for each unit and group, with their covariates."""
    found, columns = open_tables(source, options, named=covariates), {}
    for roles in found:
        set_aside_near_counts(roles)
        named = count_columns(roles)
        columns[roles] = {
            role: named.get(role) or roles.need(role) for role in ("marked", "caught", "recaptured")
        }
        roles.reserve(
            one
            for name in covariates
            if (one := roles.sheet.look_up(name)) and roles.is_unknown(one)
        )

    def read_values(roles: Roles) -> dict[str, Floats]:
        values = read_mark_counts(roles, columns[roles])
        for name in covariates:
            if (measure := read_covariate(roles, name)) is None:
                raise no_such_column(roles.sheet, name, "--covariates")
            if not roles.sheet.problems:
                remedy = "Fill it in, or leave the row out."
                roles.sheet.reject_cells(
                    np.isnan(measure), roles.used[name][0], "is not a number", remedy
                )
            values[f"#{name}"] = measure
        return values

    return as_table(records_of(found, options, "capture trials", read_values))
