"""Marks given as counts: a single census, or one row for each occasion."""

from dataclasses import replace

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.limits import MAX_PASSES
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote, quoted
from dplete.core.tables import sums_before
from dplete.reading.checks.not_counts import warn_if_not_counts
from dplete.reading.layouts.day_order import (
    are_days,
    listed_days,
    named_order,
    runs_backwards,
    warn_of_disorder,
)
from dplete.reading.layouts.marks_at_large import take_marks_as_before
from dplete.reading.layouts.records import Records
from dplete.reading.layouts.side_tables import needed_count
from dplete.reading.roles.beside_marks import are_new_marks
from dplete.reading.roles.counts import count_like
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.mark_columns import MarkPlan
from dplete.reading.roles.mark_count_columns import COUNT_ROLES, warn_of_other_recaptures
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.row_index import put_back_row_index
from dplete.reading.roles.runs import place_in_time
from dplete.reading.values.dates import are_full_dates, day_numbers, times_of_day
from dplete.reading.values.numbers import is_numeric, read_count, read_counts, read_measure
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows

KEYS = ("by", "station", "species", "group")
ONE_SEASON = 60  # days; censuses further apart than this are not occasions of one study


def series_of(roles: Roles, without: list[str | None]) -> Ints:
    keys = [name for role in KEYS for name in roles.labels[role] if name not in without]
    return roles.evidence.groups(keys)[1]


def read_mark_counts(
    roles: Roles, columns: dict[str, str], opening: Ints | None = None
) -> dict[str, Floats]:
    """The counts, with those that cannot be true refused. `opening` are first occasions' rows."""
    sheet, values = roles.sheet, {}
    for role, header in columns.items():
        warn_if_not_counts(roles, role, [header], needs_animals=True)
        if role in ("removed", "released", "newly-marked"):  # often left empty on the last occasion
            roles.use(role, header)
            values[role] = read_count(sheet, header)
        else:  # on the first there can be no marks and no recaptures
            values[role] = needed_count(
                roles, role, header, opening if role in ("marked", "recaptured") else None
            )
    if "unmarked" in values:
        values["caught"] = values.pop("unmarked") + values["recaptured"]
    remedy = "The number caught includes the marked ones. Check the row, and which column is which."
    for role, bound in (("recaptured", "caught"), ("recaptured", "marked"), ("removed", "caught")):
        if role in values and bound in values:
            over = values[role] > values[bound]
            sheet.reject_cells(over, columns[role], f"is more {role} than were {bound}", remedy)
    return values


def _count_layout(roles: Roles, plan: MarkPlan, values: dict[str, Floats]) -> str:
    sheet, dates = roles.sheet, roles.dates
    if (
        set(values) != {"marked", "caught", "recaptured"}
        or (plan.run and roles.strength(plan.run, "occasion"))
        or "occasion" in roles.given
    ):
        return "occasions"
    series = series_of(roles, [*dates, plan.run])
    days = listed_days(sheet.columns[dates[0]], series) if dates else np.zeros(len(sheet))
    rows = pd.DataFrame({"marked": values["marked"], "day": days}).sort_values("day", kind="stable")
    by_series = rows.groupby(series[rows.index])
    steps = by_series.diff().dropna(subset="marked")
    begins_unmarked = (by_series["marked"].first() == 0) & (by_series["marked"].max() > 0)
    if steps.empty or (steps["day"] > ONE_SEASON).mean() > 0.5:
        return "census"
    if begins_unmarked.all():
        return "occasions"
    marks_build_up = (steps["marked"] >= 0).all() and (steps["marked"] > 0).any()
    marks_fall = (steps["marked"] < 0).mean() > 0.5 and not (dates or plan.run)
    if marks_fall or not (marks_build_up or any(roles.labels[role] for role in KEYS)):
        return "census"
    remedy = "Say which with --layout census or --layout occasions."
    if roles.row_index and not roles.labels["site"]:  # which may number the stations
        if marks_build_up:
            notes.warn(f"{sheet.name}: the rows were taken for censuses, not occasions. {remedy}")
        return "census"
    raise sheet.unclear(
        "rows share their station and species, so they may be censuses apart or occasions of one"
        " study.",
        remedy,
    )


def _order_of_runs(roles: Roles, run: str) -> Floats | None:
    """By their dates or numbers. Those of "Mar 30, Apr 1" or "spring 2, fall 1" give no order."""
    column, series = roles.sheet.columns[run], series_of(roles, [])
    if are_full_dates(column):
        return day_numbers(column, series) + np.nan_to_num(times_of_day(column))
    if (named := named_order(column)) is not None and named.is_sure:
        return named.ranks
    numbered = [found for text in column.texts if (found := pass_header(text))]
    is_one_run = len({one.family.casefold() for one in numbered}) == 1
    is_one_run |= len({one.number for one in numbered}) == len(numbered) and not are_days(column)
    if len(numbered) == len(column.texts) and is_one_run:
        return np.array([one.number for one in numbered], float)[column.codes]
    if roles.dates:
        return None
    if runs_backwards(roles.sheet, run, series):
        return -np.arange(len(column), dtype=float)
    if named and not are_days(column) and (pd.Series(named.ranks).groupby(series).diff() < 0).any():
        warn_of_disorder(roles.sheet, run)
    return None


def _occasion_values(roles: Roles, run: str | None) -> dict[str, Floats]:
    """The day of each occasion, and the order in which they came."""
    sheet, labels = roles.sheet, roles.labels
    dates = roles.dates
    labels["station"] = [name for name in labels["station"] if name not in (*dates, run)]
    labels["occasion"] = [name for name in (run, *dates) if name is not None]
    labels["gear"] = []  # the gear may change between occasions
    values = {"day": np.full(len(sheet), np.nan), "order": np.zeros(len(sheet))}
    if dates:
        values["day"] = listed_days(sheet.columns[dates[0]], series_of(roles, []))
        if are_full_dates(sheet.columns[dates[0]]) or is_numeric(sheet.columns[dates[0]]):
            blank = np.isnan(values["day"])
            sheet.reject_cells(blank, dates[0], "is not a day", "Give every occasion its day.")
            values["order"] = values["day"]
        elif (named := named_order(sheet.columns[dates[0]])) is not None and named.is_sure:
            values["order"] = named.ranks
        elif run is None and runs_backwards(sheet, dates[0], series_of(roles, [])):
            values["order"] = -np.arange(len(sheet), dtype=float)
    elif (elapsed := roles.one("days")) is not None:
        roles.use("days", elapsed)
        values["day"] = read_measure(sheet, elapsed)
    if run is not None and (order := _order_of_runs(roles, run)) is not None:
        values["order"] = order
    return values


def _marked_means_new_marks(roles: Roles, columns: dict[str, str]) -> bool:
    """Whether "marked" holds just the unmarked part of each catch, not the marks at large."""
    if "marked" in roles.given or set(columns) - {"removed"} != {"marked", "caught", "recaptured"}:
        return False
    headers = [columns[role] for role in ("marked", "caught", "recaptured")]
    counts = np.nan_to_num(read_counts(replace(roles.sheet, problems=[]), headers))
    return are_new_marks(*counts.T)


def _in_time(roles: Roles, plan: MarkPlan) -> tuple[Ints, Bools]:
    """The rows of each series of several, by date or run or as they stand; and which are first."""
    dates = roles.dates
    series = series_of(roles, [*dates, plan.run])
    when = np.zeros(len(series))
    if dates and are_full_dates(roles.sheet.columns[dates[0]]):
        when = day_numbers(roles.sheet.columns[dates[0]], series)
    elif plan.run is not None:
        when = place_in_time(roles, plan.run)
    order = np.lexsort((when, series))
    order = order[np.bincount(series)[series[order]] > 1]
    return order, np.diff(series[order], prepend=-1) != 0


def _warn_of_idle_losses(roles: Roles, columns: dict[str, str], values: dict[str, Floats]) -> None:
    is_open = {"marked", "removed"} <= set(columns) and "removed" not in roles.given
    if is_open and (values["removed"] > 0).any():
        notes.warn(
            f"{roles.sheet.name}: {quote(columns['removed'])} changes no single census. If these"
            f" died after marking, take them off {quote(columns['marked'])}; if not, give"
            " --column removed=."
        )


def _refuse_trials_as_occasions(roles: Roles, plan: MarkPlan, values: dict[str, Floats]) -> None:
    """At a smolt trap, each row's recaptures are of its own release."""
    released = plan.columns.get("released") or plan.columns.get("newly-marked")
    if released and not plan.layout and "marked" not in values and (values["recaptured"] > 0).all():
        raise roles.sheet.unclear(
            "every row has recaptures, so none is a first occasion.",
            "If they are of the row's own release, as at a smolt trap, give --layout census"
            f" {suggestion('marked', [released])}. If not, add the first marking.",
        )


def _name_the_censuses(roles: Roles, may_add: bool) -> None:
    """By the first column that is no label. `may_add` lets it stand beside other labels."""
    is_unplaced = all(map(roles.is_unknown, roles.labels["site"])) and "station" not in roles.given
    if roles.row_index and is_unplaced:
        roles.labels["station"][:0] = roles.row_index
        put_back_row_index(roles)
    keys = [header for role in KEYS for header in roles.labels[role]]
    first = next((one for one in roles.sheet.columns if one not in keys), "")
    if first not in roles.free() or not roles.evidence.repeat(keys):
        return
    is_open = not keys or (may_add and roles.evidence[first].is_label)
    if is_open and not roles.evidence.repeat([*keys, first]):
        roles.labels["station"].append(first)


def read_counted_marks(roles: Roles, plan: MarkPlan) -> dict[str, Floats]:
    """Also settles whether the rows are censuses or occasions."""
    sheet, columns = roles.sheet, plan.columns
    is_open = not plan.layout and "station" not in roles.given
    if plan.layout != "census" and _marked_means_new_marks(roles, columns):
        header = columns["newly-marked"] = columns.pop("marked")
        notes.warn(
            f"{sheet.name}: {quote(header)} was read as the animals newly marked on each occasion. "
            f"If it is those at large before it, give {suggestion('marked', [header])}."
        )
    order, opens = _in_time(roles, plan)
    has_no_marks = {*columns, *roles.given}.isdisjoint(("marked", "newly-marked"))
    if not len(order) and has_no_marks and "released" in columns.keys() - roles.given:
        columns["marked"] = columns.pop("released")  # in a study of one row
    values = read_mark_counts(roles, columns, order[opens])
    sheet.check()
    _refuse_trials_as_occasions(roles, plan, values)
    warn_of_other_recaptures(roles, columns["recaptured"])
    could_run = plan.layout != "census" and "marked" in columns
    if could_run and take_marks_as_before(roles, columns["marked"], values, order, opens):
        plan.layout = "occasions"
    plan.layout = plan.layout or _count_layout(roles, plan, values)
    others = [
        header
        for header in count_like(roles)
        if header != plan.run and not roles.evidence[header].numbers_rows
    ]
    if others and not {"marked", "released", "newly-marked"} & set(values):
        notes.warn(
            f"{sheet.name}: {quoted(others)} was not used. If it counts the marks, give"
            f" {suggestion('marked', others[:1])} for those at large,"
            f" {suggestion('newly-marked', others[:1])} for those newly marked, or"
            f" {suggestion('released', others[:1])} for those let go."
        )
    if plan.layout == "census" or not len(order):
        _warn_of_idle_losses(roles, columns, values)
    if plan.layout == "occasions":
        return values | _occasion_values(roles, plan.run)
    if "marked" not in values:
        roles.need("marked")
    _name_the_censuses(roles, is_open)
    if (days := roles.one("days")) is not None:
        roles.use("days", days)
        values["day"] = read_measure(sheet, days)
    return values


def from_census(records: Records) -> tuple[Records, Ints]:
    """As two occasions: the marking, and the recapture."""
    series = np.repeat(np.arange(len(records)), 2)
    records = records.take(series)
    values = records.values
    values["caught"][::2] = values["marked"][::2]
    values["marked"][::2] = values["recaptured"][::2] = 0
    values.setdefault("day", np.full(len(series), np.nan))[::2] = 0
    return records, series


def summed_by_occasion(records: Records) -> Records:
    series = records.groups(records.headers(*KEYS))[1]
    first, occasion = distinct_rows([series, records.values["order"]])
    sums = {
        name: np.bincount(occasion, values)
        for name, values in records.values.items()
        if name in COUNT_ROLES
    }
    days = pd.Series(records.values["day"]).groupby(occasion).min().to_numpy()
    records = replace(records.take(first), row_for_row=False)
    records.values = sums | {"order": records.values["order"], "day": days}
    return records


def from_counted_occasions(records: Records) -> tuple[Records, Ints]:
    """One run may have a row for each size or trap. Two samples may share a day, though."""
    labels = records.headers("occasion")
    first, row = records.groups([*records.headers(*KEYS), *labels])
    if labels and len(first) < len(records):
        order = records.values["order"]
        is_numbered = order.all() and not np.array_equal(order, records.values["day"])
        is_summed = is_numbered and "marked" not in records.values
        done = "summed" if is_summed else "taken as occasions apart"
        notes.warn(
            f"{records.place(first[row] != np.arange(len(row)))}: {quote(labels[0])} comes again"
            f" in a series, and its rows were {done}."
            " If they are of different studies, name the column that tells them apart with"
            " --column station= or group=."
        )
        records = summed_by_occasion(records) if is_summed else records
    return from_occasions(records)


def from_occasions(records: Records) -> tuple[Records, Ints]:
    series = records.groups(records.headers(*KEYS))[1]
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
        values["marked"] = sums_before(added, series)
    if (over := values["recaptured"] > values["marked"]).any():
        remedy = "Check the counts, and that the occasions stand in order."
        if groups := records.headers("group"):
            remedy += f" If an animal's {quote(groups[0])} can change, give --column group=."
        if places := records.headers("site"):
            finest = max(places, key=lambda header: len(records.column(header).texts))
            wider = [one for one in places if one != finest]
            option = suggestion("site", wider) if wider else suggestion(UNUSED, places)
            remedy += f" If animals go from one {quote(finest)} to another, give {option}."
        raise DataError(
            f"{records.place(over)}: more recaptured than were marked and at large.", remedy
        )
    return records, series
