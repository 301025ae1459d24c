"""Tells when each series was fished: in which period, and where that stands in time."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import counted, listed
from dplete.core.result import plain_numbers
from dplete.core.tables import CatchTable, Periods, natural_ranks
from dplete.reading.cells import Column
from dplete.reading.values.calendar_names import month_of, season_of
from dplete.reading.values.dates import day_numbers, is_full_date, years
from dplete.stats.numerics.arrays import Floats, Texts

_YEAR = 365.25


def _column(table: CatchTable, header: str) -> Column:
    label = table.label(header)
    return Column(label.codes, label.categories.to_numpy(object))


def _share_of_year(text: str) -> float:
    numbered = re.fullmatch(r"[0-9]{4}\W+([0-9]{1,2})", text)
    quarter = re.search("Q([1-4])", text)
    months = [*filter(None, [season_of(text), month_of(text)])]
    if numbered:
        months.append(int(numbered[1]))
    elif quarter:
        months.append(3 * int(quarter[1]) - 1)
    return (months[0] - 1) / 12 if months else 0.0


def _times_of(names: Texts) -> tuple[Floats, str]:
    """Where named periods stand in time, and the unit of that."""
    if (numbers := plain_numbers(names)) is not None:
        are_years = np.nanmin(numbers) >= 1800 and np.nanmax(numbers) < 2100
        return numbers, "year" if are_years else "period"
    column = Column(np.arange(len(names)), names)
    if all(map(is_full_date, names)):
        return 1 + day_numbers(column) / _YEAR, "year"
    times = years(column) + np.array([_share_of_year(name) for name in names])
    if not np.isnan(times).any() and len(set(times.tolist())) == len(times):
        return times, "year"
    is_numbered = all(re.search("[0-9]", name) for name in names)
    ranks = natural_ranks(names) if is_numbered else np.arange(len(names))
    notes.warn(
        "The periods were taken to be evenly spaced, in this order:"
        f" {listed(names[np.argsort(ranks)])}."
    )
    return ranks + 1.0, "period"


def _as_named(table: CatchTable, headers: list[str]) -> Periods:
    texts = pd.Series(table.label(headers[0])).astype(object)
    for header in headers[1:]:
        texts += " " + pd.Series(table.label(header)).astype(object)
    codes, found = pd.factorize(texts.where(~texts.str.strip().isin(["", "NA"])))
    times, unit = _times_of(names := np.asarray(found, object))
    order = np.argsort(times, kind="stable")
    return Periods(
        np.where(codes < 0, -1, np.argsort(order)[codes]), names[order], times[order], unit
    )


def find_periods(table: CatchTable, are_given: bool) -> Periods | None:
    """A period is a year, unless a column is called period or is given that role."""
    headers = table.headers("period")
    called = [header for header in headers if header.strip().lower() == "period"]
    if headers and (are_given or called):
        in_years = [
            one
            for one in headers
            if one not in called and not np.isnan(years(_column(table, one))).all()
        ]
        return _as_named(table, headers if are_given else [*in_years, *called])
    for header in table.headers("period", "date"):
        found = years(_column(table, header))
        if not np.isnan(found).all():
            codes, times = pd.factorize(found, sort=True)
            return Periods(
                codes, np.array([f"{time:.0f}" for time in times], object), times, "year"
            )
    return _as_named(table, headers) if headers else None


def needed_periods(table: CatchTable, are_given: bool) -> Periods:
    periods = find_periods(table, are_given)
    if periods is None:
        raise table.error("no column gives the year or the date.", table.remedies["period"])
    if (undated := periods.codes < 0).any():
        notes.warn(
            f"{counted(int(undated.sum()), 'row')} with no {periods.unit} left out"
            f" ({table.origins.place(undated)})."
        )
    return periods
