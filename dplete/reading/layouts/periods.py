"""Tells when each series was fished: in which period, and where that stands in time."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import counted, listed
from dplete.core.result import plain_numbers
from dplete.core.tables import CatchTable, Periods, natural_ranks
from dplete.reading.cells import Column
from dplete.reading.roles.meanings import meaning
from dplete.reading.values.dates import is_full_date, years
from dplete.reading.values.period_names import in_years
from dplete.stats.numerics.arrays import Floats, Texts

_LEAST_SERIAL = 10_000  # as a spreadsheet numbers its days


def _column(table: CatchTable, header: str) -> Column:
    label = table.label(header)
    return Column(label.codes, label.categories.to_numpy(object))


def _as_numbers(numbers: Floats) -> tuple[Floats, str]:
    if np.nanmin(numbers) >= 1800 and np.nanmax(numbers) < 2100:
        return numbers, "year"
    if np.nanmin(numbers) >= _LEAST_SERIAL:
        notes.warn(
            f"The periods are numbers such as {np.nanmin(numbers):.0f}, so a change is that over a"
            " step of 1 among them. If they stand for dates, write those as 2024-06-30."
        )
    return numbers, "period"


def _times_of(names: Texts, says_year: bool) -> tuple[Floats, str]:
    """Where named periods stand in time, and the unit of that."""
    numbers, times = plain_numbers(names), in_years(names, says_year)
    are_placed = not np.isnan(times).any() and len(set(times.tolist())) == len(times)
    if numbers is not None and (not are_placed or (numbers % 1).any()):
        return _as_numbers(numbers)
    if are_placed or all(map(is_full_date, names)):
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
    says_year = any(meaning(header).has("year") for header in headers)
    times, unit = _times_of(names := np.asarray(found, object), says_year)
    order = np.argsort(times, kind="stable")
    return Periods(
        np.where(codes < 0, -1, np.argsort(order)[codes]), names[order], times[order], unit
    )


def find_periods(table: CatchTable, are_given: bool) -> Periods | None:
    """A period is a year, unless a column is called period or is given that role."""
    headers = table.headers("period")
    called = [header for header in headers if header.strip().lower() == "period"]
    if headers and (are_given or called):
        dated = [
            one
            for one in headers
            if one not in called and not np.isnan(years(_column(table, one))).all()
        ]
        return _as_named(table, headers if are_given else [*dated, *called])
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
