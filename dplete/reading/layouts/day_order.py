"""Checks the order of days that give no year or no month, and so cannot just be sorted."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.calendar_names import month_of
from dplete.reading.values.dates import (
    LONGEST_PAUSE,
    day_numbers,
    is_full_date,
    pauses_between,
    times_of_day,
    years,
)
from dplete.reading.values.numbers import is_numeric
from dplete.reading.values.occasion_names import Order, order_of_names
from dplete.stats.numerics.arrays import Floats, Ints

_MONTH, _YEAR = 31, 365  # days
_LONGEST_PAUSE = 10  # days, at the turn of a month
_NEW_YEAR = 300  # a step of more days than this, between dates with no year, crosses it


def _are_days_of_a_month(column: Column, days: Floats) -> bool:
    return is_numeric(column) and bool(((days >= 1) & (days <= _MONTH) & (days % 1 == 0)).all())


def warn_of_a_hidden_turn(sheet: Sheet, header: str, days: Floats, series: Ints) -> None:
    """In a list sorted by tag, the rows do not show whether 1, 30, 31 are of one month."""
    if not _are_days_of_a_month(sheet.columns[header], days):
        return
    is_shuffled = (pd.Series(days).groupby(series).diff() < 0).any()
    distinct = np.unique(days)
    gap = np.diff(distinct).max(initial=0)
    is_closer_around = gap > _MONTH / 2 and distinct[0] + _MONTH - distinct[-1] <= _LONGEST_PAUSE
    if is_shuffled and is_closer_around and len(distinct) > 2:
        notes.warn(
            f"{sheet.name}: {quote(header)} was taken to run from {distinct[0]:g} to"
            f" {distinct[-1]:g}. If the low numbers are days of the next month, give full dates."
        )


def through_the_month(column: Column, series: Ints) -> Floats:
    """Day numbers, in which 30, 31, 1, 2 run on. No day may come both before and after the turn."""
    days = day_numbers(column, series)
    if not _are_days_of_a_month(column, days):
        return days
    by_series = pd.Series(days).groupby(series)
    steps = by_series.diff()
    is_next = np.asarray((steps < 0).groupby(series).cummax())
    turns_well = (steps[steps < 0] <= _LONGEST_PAUSE - _MONTH).all()
    if not (is_next.any() and turns_well and (days < by_series.transform("first"))[is_next].all()):
        return days
    run_on = days + is_next * np.maximum(by_series.transform("max").to_numpy(), _MONTH - 1)
    if (pd.Series(run_on).groupby(series).diff() < 0).any():
        return days
    notes.warn(
        "Days that start again, as in 30, 31, 1, were taken to run on into the next month. To be"
        " sure, give full dates."
    )
    return run_on


def listed_days(column: Column, series: Ints) -> Floats:
    """Day numbers. Dates with no year are read to suit the rows, and run on through New Year."""
    if is_numeric(column) or any(map(is_full_date, column.texts)):
        return through_the_month(column, series)
    days = day_numbers(column, series, np.arange(len(column), dtype=float))
    steps = pd.Series(days).groupby(series).diff()
    goes_back = bool(steps.between(-_NEW_YEAR, -1).any())
    turns = (steps < -_NEW_YEAR).astype(int) - ((steps > _NEW_YEAR) & goes_back)
    return days + _YEAR * np.asarray(turns.groupby(series).cumsum(), float)


def are_days(column: Column) -> bool:
    """Dates, with a year or without; and not bare numbers."""
    with notes.aside():
        return not (is_numeric(column) or np.isnan(day_numbers(column)).any())


def numbered_days(sheet: Sheet, header: str, series: Ints) -> Floats:
    """1 for the first day of each series, and 2 for the next."""
    column = sheet.columns[header]
    days = listed_days(column, series) + np.nan_to_num(times_of_day(column))
    pauses = pauses_between(days, series)
    if (pauses > LONGEST_PAUSE).any():
        notes.warn(
            f"{sheet.name}: {quote(header)} makes passes of days that are {pauses.max():.0f} days"
            " apart. If those are visits of their own, add a column that tells them apart."
        )
    return np.array(pd.Series(days).groupby(series).rank(method="dense"), float)


def _listed_months(column: Column) -> Floats:
    """In days, for labels such as "June" or "Nov 2023"; NaN where there is no month."""
    months = np.array([month_of(text) or np.nan for text in column.texts])[column.codes]
    return (np.nan_to_num(years(column)) + months / 12) * _YEAR + _MONTH


def _has_years(column: Column) -> bool:
    return is_numeric(column) or not np.isnan(years(column)).all()


def named_order(column: Column) -> Order | None:
    """Of each row. Numbers are no names: 2023.25 comes before 2023.5."""
    if len(column.texts) > MAX_PASSES or is_numeric(column) or any(map(is_full_date, column.texts)):
        return None
    order = order_of_names(column.texts)
    return order and order._replace(ranks=order.ranks[column.codes])


def warn_of_disorder(sheet: Sheet, header: str) -> None:
    notes.warn(
        f"{sheet.name}: {quote(header)} is not in order, and the rows were taken as they stand."
        " If that is not their order in time, sort them, or give numbers or full dates."
    )


def runs_backwards(sheet: Sheet, header: str, series: Ints) -> bool:
    """Whether every series is listed with its latest day first."""
    with notes.aside():
        days = listed_days(sheet.columns[header], series)
    if np.isnan(days).all():
        days = _listed_months(sheet.columns[header])
    by_series = np.argsort(series, kind="stable")
    steps = np.diff(days[by_series])[np.diff(series[by_series]) == 0]
    cycle = _MONTH if (days <= _MONTH).all() else _YEAR
    leaps = (steps > _NEW_YEAR).any() and not _has_years(sheet.columns[header])
    steps = steps[np.abs(steps) < cycle / 2]  # the others turn the month or the year
    if not (steps < 0).any():
        if leaps:
            warn_of_disorder(sheet, header)
        return False
    # 25, 22, 20 may be every fourth week, and 3.6, 2.7 days with their months.
    if (steps > 0).any() or (
        is_numeric(sheet.columns[header]) and np.median(steps[steps < 0]) != -1
    ):
        warn_of_disorder(sheet, header)
        return False
    notes.warn(
        f"{sheet.name}: {quote(header)} runs backwards, so the last row was taken for the first. To"
        " be sure, give full dates."
    )
    return True
