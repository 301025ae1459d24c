"""Joins the rows of one visit, though its passes ran over into the next day."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.layouts.records import Records
from dplete.reading.roles.meanings import meaning
from dplete.reading.values.dates import (
    are_full_dates,
    day_numbers,
    first_rows_of_visits,
    sessions_within_days,
    without_time,
)
from dplete.stats.numerics.arrays import Floats, Ints, distinct_rows


def _whole_dates(rows: Records, header: str, periods: list[str]) -> Column:
    """The date column, or the date that year, month and day columns make together."""
    parts = {
        part: name
        for part in ("year", "month", "day")
        for name in (header, *periods)
        if meaning(name).says(part) == 1
    }
    if len(headers := list(parts.values())) < 3:
        return without_time(rows.column(header))
    first, place = rows.groups(headers)
    return Column.of(["-".join(rows.column(name)[row] for name in headers) for row in first]).take(
        place
    )


def _part_visits_of_one_day(rows: Records, header: str, visit: Ints, moments: Floats) -> None:
    """Where the passes start again within a day, the time of each start joins the date."""
    session = sessions_within_days(visit, moments, rows.values["pass"])
    if not session.any():
        return
    first, place = distinct_rows([visit, session])
    starts = pd.Series(moments).groupby(place).min().fillna(0).to_numpy()
    minutes = np.rint(starts % 1 * 1440).astype(int)
    is_shared = np.bincount(visit[first])[visit[first]] > 1
    days = rows.column(header)
    names = [
        f"{days[row]} {minute // 60:02}:{minute % 60:02}" if shared else days[row]
        for row, minute, shared in zip(first, minutes, is_shared, strict=True)
    ]
    rows.shown[header] = Column.of(names).take(place)


def join_visits(rows: Records) -> None:
    clock = rows.values.pop("clock", None)
    for header in rows.roles["date"] if rows.has_passes else ():
        periods = rows.roles["period"]
        dates = _whole_dates(rows, header, periods)
        # A full date says the year and month too, and a visit may run on into the next.
        times = [header, *periods] if are_full_dates(dates) else [header]
        place = rows.groups(name for name in rows.headers("station", "gear") if name not in times)[
            1
        ]
        start, doubtful = first_rows_of_visits(dates, place, rows.values["pass"])
        rows.shown |= {name: without_time(rows.column(name)).take(start) for name in times}
        if clock is not None:
            _part_visits_of_one_day(rows, header, start, clock + day_numbers(dates, place))
        if (dates.codes[start] != dates.codes).any():
            notes.note(
                "Passes fished on different days are one station, shown under its first"
                f" {quote(header)}."
            )
        if doubtful.any():
            notes.warn(
                f"{rows.place(doubtful)}: pass 1 is also on the day before, and the two days were"
                " taken as one visit. If they are two, add a column named visit that tells them"
                " apart."
            )
