"""Reads mark-recapture files: a single census, one row per occasion, or capture histories."""

from dataclasses import replace

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.limits import MAX_PASSES
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import quote
from dplete.core.roles import Labels
from dplete.core.tables import MarkTable, Table
from dplete.reading.cells import Column
from dplete.reading.layouts.records import Records
from dplete.reading.layouts.side_tables import as_table, needed_count, read_covariate, read_records
from dplete.reading.opening import find_column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.headers import meaning, pass_header, squashed
from dplete.reading.roles.mark_columns import count_columns, read_histories, read_mark_counts
from dplete.reading.values.dates import are_full_dates, day_numbers
from dplete.reading.values.numbers import is_numeric, read_counts, read_measure
from dplete.stats.numerics.arrays import Floats, Ints, distinct_rows

_KEYS = ("by", "station", "species", "group")
_ONE_SEASON = 60  # days; censuses further apart than this are not occasions of one study


def _series(roles: Roles, labels: Labels, without: list[str]) -> Ints:
    headers = [name for role in _KEYS for name in labels[role] if name not in without]
    codes = [roles.sheet.columns[name].as_label().codes for name in headers]
    return distinct_rows([np.zeros(len(roles.sheet), int), *codes])[1]


def _occasion_column(roles: Roles) -> str | None:
    samples = [
        name for name in roles.candidates("station") if squashed(name) in ("sample", "visit")
    ]
    return roles.one("occasion") or roles.one("pass") or next(iter(samples), None)


def _count_layout(roles: Roles, labels: Labels, values: dict[str, Floats]) -> str:
    sheet = roles.sheet
    if set(values) != {"marked", "caught", "recaptured"} or roles.one("occasion"):
        return "occasions"
    series = _series(roles, labels, [*roles.dates(), _occasion_column(roles) or ""])
    days = (
        day_numbers(sheet.columns[roles.dates()[0]], series)
        if roles.dates()
        else np.zeros(len(sheet))
    )
    rows = pd.DataFrame({"marked": values["marked"], "day": days}).sort_values("day", kind="stable")
    by_series = rows.groupby(series[rows.index])
    steps = by_series.diff().dropna(subset="marked")
    begins_unmarked = (by_series["marked"].first() == 0) & (by_series["marked"].max() > 0)
    if steps.empty or (steps["day"] > _ONE_SEASON).mean() > 0.5:
        return "census"
    if begins_unmarked.all():
        return "occasions"
    marks_build_up = (steps["marked"] >= 0).all() and (steps["marked"] > 0).any()
    if not (marks_build_up or any(labels[role] for role in _KEYS)):
        return "census"
    raise sheet.unclear(
        "rows share their station and species, so they may be censuses apart or occasions of one"
        " study.",
        "Say which with --layout census or --layout occasions.",
    )


def _occasion_values(roles: Roles, labels: Labels, used: Labels) -> dict[str, Floats]:
    """The day of each occasion, and the order in which they came."""
    sheet = roles.sheet
    occasion, dates = _occasion_column(roles), roles.dates()
    labels["station"] = [name for name in labels["station"] if name not in (*dates, occasion)]
    labels["occasion"] = [name for name in (occasion, *dates) if name is not None]
    labels["gear"] = []  # the gear may change between occasions
    values = {"day": np.full(len(sheet), np.nan), "order": np.zeros(len(sheet))}
    if dates:
        values["day"] = day_numbers(sheet.columns[dates[0]], _series(roles, labels, []))
        if are_full_dates(sheet.columns[dates[0]]) or is_numeric(sheet.columns[dates[0]]):
            blank = np.isnan(values["day"])
            sheet.reject_cells(blank, dates[0], "is not a day", "Give every occasion its day.")
            values["order"] = values["day"]
    elif (elapsed := roles.one("days")) is not None:
        used["days"], values["day"] = [elapsed], read_measure(sheet, elapsed)
    if occasion is not None:
        column = sheet.columns[occasion]
        numbers = [pass_header(text) for text in column.texts]
        if all(numbers):
            values["order"] = np.array([number.number for number in numbers if number], float)[
                column.codes
            ]
    return values


def _marked_means_new_marks(roles: Roles, columns: dict[str, str]) -> bool:
    """Whether "marked" holds just the unmarked part of each catch, not the marks at large."""
    if "marked" in roles.given or set(columns) - {"removed"} != {"marked", "caught", "recaptured"}:
        return False
    headers = [columns[role] for role in ("marked", "caught", "recaptured")]
    marked, caught, recaptured = read_counts(replace(roles.sheet, problems=[]), headers)[:-1].T
    return bool((marked == caught - recaptured).all() and recaptured.any() and not recaptured[0])


def _read_history_rows(roles: Roles, labels: Labels, used: Labels) -> dict[str, Floats]:
    labels["station"] = [name for name in labels["station"] if meaning(name).role != "date"]
    histories = read_histories(roles, used)
    counts = [
        name
        for name in roles.candidates("count")
        if "count" in roles.given
        or (meaning(name).rank < 2 and not _is_row_sum(roles, name, histories))
    ]
    animals = needed_count(roles, "count", used, counts[0]) if counts else np.ones(len(histories))
    return {"histories": histories, "animals": animals}


def _name_censuses(roles: Roles, labels: Labels, used: Labels) -> None:
    """With no station or species, a first column that differs on every row names the rows."""
    header, column = next(iter(roles.sheet.columns.items()))
    is_free = not meaning(header).role and all(header not in headers for headers in used.values())
    if is_free and len(column.texts) == len(column) and not any(labels[role] for role in _KEYS):
        labels["station"] = [header]


def _read_sheet(
    roles: Roles, labels: Labels, used: Labels, layout: str | None
) -> tuple[str, dict[str, Floats]]:
    sheet = roles.sheet
    columns = {} if layout == "histories" else count_columns(roles)
    labels["group"] = [name for name in labels["group"] if name not in columns.values()]
    if "recaptured" not in columns:
        if layout in (None, "histories"):
            return "histories", _read_history_rows(roles, labels, used)
        roles.need("recaptured")
    if layout != "census" and _marked_means_new_marks(roles, columns):
        header = columns["newly-marked"] = columns.pop("marked")
        notes.warn(
            f"{sheet.name}: {quote(header)} was read as the animals newly marked on each occasion. "
            f"If it is those at large before it, give --column {quote(f'marked={header}')}."
        )
    values = read_mark_counts(roles, columns, used)
    sheet.check()
    if (layout or _count_layout(roles, labels, values)) == "occasions":
        return "occasions", values | _occasion_values(roles, labels, used)
    if "marked" not in values:
        roles.need("marked")
    _name_censuses(roles, labels, used)
    if (days := roles.one("days")) is not None:
        used["days"], values["day"] = [days], read_measure(sheet, days)
    return "census", values


def read_marks(source: object, options: ReadOptions) -> MarkTable:
    layouts = []

    def read_values(roles: Roles, labels: Labels, used: Labels) -> dict[str, Floats]:
        layout, values = _read_sheet(roles, labels, used, options.layout)
        layouts.append(layout)
        used["layout"] = [layout]
        return values

    records = read_records(source, options, "marks and recaptures", read_values)
    if len(set(layouts)) > 1:
        raise DataError("These files have different layouts.", "Run each by itself.")
    build = {"census": _from_census, "occasions": _from_occasions, "histories": _from_histories}
    records, series = build[layouts[0]](records)
    table = as_table(records)
    return MarkTable(**vars(table), layout=layouts[0], series=series)


def _is_row_sum(roles: Roles, header: str, histories: Floats) -> bool:
    return bool(
        (read_measure(roles.sheet, header) == histories.sum(axis=1)).all()
        and histories.sum(axis=1).max() > 1
    )


def _from_census(records: Records) -> tuple[Records, Ints]:
    """As two occasions: the marking, and the recapture."""
    series = np.repeat(np.arange(len(records)), 2)
    records = records.take(series)
    values = records.values
    values["caught"][::2] = values["marked"][::2]
    values["marked"][::2] = values["recaptured"][::2] = 0
    values.setdefault("day", np.full(len(series), np.nan))[::2] = 0
    return records, series


def _from_occasions(records: Records) -> tuple[Records, Ints]:
    series = records.groups(records.headers(*_KEYS))[1]
    if np.bincount(series).max() > MAX_PASSES:
        raise DataError(
            f"A series has over {MAX_PASSES} occasions, which is the limit.",
            "Name its station with --column station=HEADER.",
            file=records.name,
        )
    order = np.lexsort((records.values["order"], series))
    records, series = records.take(order), series[order]
    values = records.values
    if "marked" not in values:
        removed = np.nan_to_num(values.get("removed", np.zeros(len(series))))
        added = (
            values["released"] - values["recaptured"]
            if "released" in values
            else values.get("newly-marked")
        )
        if added is None:
            notes.note(
                "There is no marked or released column: every animal kept alive was taken as marked"
                " and released."
            )
            added = values["caught"] - values["recaptured"] - removed
        is_last = np.diff(series, append=-1) != 0
        if (unknown := np.isnan(added) & ~is_last).any():
            raise DataError(
                f"{records.place(unknown)}: the number released is empty.", "Fill it in."
            )
        added = np.nan_to_num(added)
        values["marked"] = pd.Series(added).groupby(series).cumsum().to_numpy() - added
    if (over := values["recaptured"] > values["marked"]).any():
        raise DataError(
            f"{records.place(over)}: more recaptured than were marked and at large.",
            "Check the counts, and that the occasions stand in order.",
        )
    return records, series


def _from_histories(records: Records) -> tuple[Records, Ints]:
    histories, animals = records.values["histories"], records.values["animals"]
    if np.isnan(histories).any():
        raise DataError("These files have different numbers of occasions.", "Run each by itself.")
    first, series = records.groups(records.headers(*_KEYS))
    seen = histories > 0
    before = histories.cumsum(axis=1) - histories > 0
    after = histories[:, ::-1].cumsum(axis=1)[:, ::-1] - histories > 0
    kinds = {
        "caught": seen,
        "recaptured": seen & before,
        "marked": before,
        "seen later": seen & after,
        "missed": ~seen & before & after,
    }
    occasions = histories.shape[1]
    cells = (series[:, None] * occasions + np.arange(occasions)).ravel()
    values = {
        name: np.bincount(cells, (kind * animals[:, None]).ravel()) for name, kind in kinds.items()
    }
    records = replace(replace(records, values={}).take(np.repeat(first, occasions)), values=values)
    values["day"] = np.full(len(records), np.nan)
    records.shown["occasion"] = Column.of_numbers(np.tile(np.arange(1, occasions + 1), len(first)))
    records.roles |= {"occasion": ["occasion"], "gear": []}
    return records, np.repeat(np.arange(len(first)), occasions)


def read_trials(source: object, options: ReadOptions, covariates: list[str]) -> Table:
    """Two-sample capture counts for each unit and group, with their covariates."""

    def read_values(roles: Roles, labels: Labels, used: Labels) -> dict[str, Floats]:
        found = count_columns(roles)
        columns = {
            role: found.get(role) or roles.need(role) for role in ("marked", "caught", "recaptured")
        }
        values = read_mark_counts(roles, columns, used)
        for name in covariates:
            measure = read_covariate(roles, name, used)
            header = (
                used[name][0]
                if measure is not None
                else find_column(roles.sheet, name, "--covariates")
            )
            assert measure is not None
            if not roles.sheet.problems:
                roles.sheet.reject_cells(
                    np.isnan(measure),
                    header,
                    "is not a number",
                    "Fill it in, or leave the row out.",
                )
            values[f"#{name}"] = measure
        return values

    return as_table(read_records(source, options, "capture trials", read_values))
