"""Turns dates into day numbers, and tells a new visit from a pass fished on the next day."""

import datetime
import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.reading.cells import Column
from dplete.reading.values.calendar_names import month_of
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows

LONGEST_PAUSE = 31  # days between two passes of one series
_SHORTEST_BREAK = 20 / 1440  # of a day: before the passes can have started again
_LONG_BREAK = 6 / 24  # after which even a lone first pass is a new visit
_NAME = r"[^\W\d_]{3,10}"
_FULL_DATE = re.compile(
    r"[0-9]{1,4}([-/. ])[0-9]{1,2}\1[0-9]{1,4}|(?:19|20)[0-9]{6}"
    rf"|(?:[0-9]{{1,4}}\W*(?:de )?{_NAME}(?: de)?|{_NAME}\W*[0-9]{{1,2}}\W)\W*[0-9]{{2,4}}"
)
_NO_YEAR = re.compile(r"[0-9]{1,2}(?:[-/][0-9]{1,2}|\.[0-9]{1,2}\.)")
_THREE_PAIRS = re.compile(r"[0-9]{2}-[0-9]{2}-[0-9]{2}")
_ANY_YEAR = 2001
_FAR_CLOSER = 0.25
_NEARLY_AS_CLOSE = 1.1
_CLOCK = r"([0-9]{1,2})[:h]([0-9]{2})(?::([0-9]{2}))?(?:\.[0-9]+)? ?([AaPp](?=[Mm]))?"
_TIME_OF_DAY = re.compile(rf"[T ]+{_CLOCK}.*")


def without_time(column: Column) -> Column:
    return column.map(lambda text: _TIME_OF_DAY.sub("", text))


def full_year(year: int) -> int:
    return year if year > 99 else year + (2000 if year < 60 else 1900)


def _day_number(text: str, day_first: bool) -> float:
    if re.fullmatch(r"(?:19|20)[0-9]{6}", text):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    elif re.fullmatch(r"[0-9]{1,6}(?:\.[0-9]+)?(?:[eE]\+?0?[0-4])?", text):
        return float(text)
    parts = re.findall("[0-9]{1,4}", text)
    numbers = [int(part) for part in parts]
    if _NO_YEAR.fullmatch(text):
        numbers.append(_ANY_YEAR)
    if (month := month_of(text)) and len(numbers) in (1, 2):
        day, year = [*(numbers[::-1] if len(parts[0]) == 4 else numbers), _ANY_YEAR][:2]
    elif len(numbers) != 3:
        return np.nan
    elif len(parts[0]) == 4:
        year, month, day = numbers
    else:
        day, month, year = numbers if day_first else (numbers[1], numbers[0], numbers[2])
    try:
        return datetime.date(full_year(year), month, day).toordinal()
    except ValueError:
        return np.nan


def is_full_date(text: str) -> bool:
    """Whether it gives the year as well as the day."""
    text = _TIME_OF_DAY.sub("", text)
    return bool(_FULL_DATE.fullmatch(text)) and not all(
        np.isnan(_day_number(text, order)) for order in (True, False)
    )


def are_full_dates(column: Column) -> bool:
    return all(map(is_full_date, without_time(column).texts))


def is_clock_time(text: str) -> bool:
    return bool(re.match(_CLOCK, text))


def times_of_day(column: Column) -> Floats:
    """As a share of the day; NaN where a cell gives none."""

    def share(text: str) -> float:
        if not (found := re.search(_CLOCK, text)):
            return np.nan
        hour = int(found[1]) % 12 + 12 * (found[4] in "Pp") if found[4] else int(found[1])
        return (hour + int(found[2]) / 60 + int(found[3] or 0) / 3600) / 24

    return np.array([share(text) for text in column.texts], float)[column.codes]


def _readings(column: Column) -> dict[str, Floats]:
    """The day number of each distinct text, by what is taken to come first."""
    return {
        order: np.array([_day_number(text, order == "day") for text in column.texts], float)
        for order in ("day", "month")
    }


def pauses_between(days: Floats, series: Ints) -> Floats:
    """From each day to the next of its series."""
    order = np.lexsort((days, series))
    return np.diff(days[order])[np.diff(series[order]) == 0]


def _scatter(days: Floats, series: Ints) -> tuple[int, float]:
    """How many are no dates, and how far apart the others of a series lie."""
    pauses = pauses_between(days, series)
    return int(np.isnan(days).sum()), float(np.nansum(np.log(np.maximum(pauses, 1))))


def _warn_of_the_year(example: str, place: str) -> None:
    notes.warn(
        f"Dates such as {example} were read year {place}. To be sure, write them as 2024-06-30."
    )


def _with_centuries(column: Column) -> Column:
    """23-04-01 starts with its year, if that brings the dates far closer than any other way."""
    if not any(map(_THREE_PAIRS.fullmatch, column.texts)):
        return column
    full = column.map(lambda text: f"20{text}" if _THREE_PAIRS.fullmatch(text) else text)
    own, usual = (
        min(_scatter(days, np.zeros(len(days), int)) for days in _readings(one).values())
        for one in (full, column)
    )
    if own >= usual:
        return column
    is_first = own[0] < usual[0] or own[1] < _FAR_CLOSER * usual[1]
    example = next(filter(_THREE_PAIRS.fullmatch, column.texts))
    _warn_of_the_year(example, "first" if is_first else "last")
    return full if is_first else column


def years(column: Column) -> Floats:
    """The year of each date, or in each label such as "spring 2019"; NaN where there is none."""

    def year(text: str) -> float:
        if is_full_date(text) and not re.search("[0-9]{4}", text):
            return full_year(int(re.findall("[0-9]+", text)[-1]))
        found = re.search(r"(?<![0-9])(?:1[89]|20)[0-9]{2}(?=[0-9]{4}\b|[^0-9]|\Z)", text)
        return float(found[0]) if found else np.nan

    column = without_time(column)
    pairs = [text.split("-") for text in column.texts if _THREE_PAIRS.fullmatch(text)]
    if len({pair[0] for pair in pairs}) < len({pair[2] for pair in pairs}):
        _warn_of_the_year("-".join(pairs[0]), "last")  # a survey has more days than years
    return np.array([year(text) for text in column.texts], float)[column.codes]


def _follow_the_runs(days: Floats, series: Ints, runs: Floats) -> bool:
    order = np.lexsort((runs, days, series))
    return bool((np.diff(runs[order])[np.diff(series[order]) == 0] >= 0).all())


def day_numbers(column: Column, series: Ints | None = None, runs: Floats | None = None) -> Floats:
    """Days on a common scale; NaN where a cell is no date.

    03/04/2024 is read day first or month first, whichever reads more of the column; where both
    do, whichever alone keeps the numbered `runs` of each series in order; or else whichever puts
    more of its dates next to each other; and in a near tie, whichever keeps the rows in order.
    """
    column = _with_centuries(without_time(column))
    if series is None:
        series = np.zeros(len(column), int)
    rows = distinct_rows([series, column.codes])[0]
    readings = _readings(column)
    scores = {
        order: _scatter(days[column.codes[rows]], series[rows]) for order, days in readings.items()
    }
    best = min(scores, key=lambda order: scores[order])
    if scores["day"][0] == scores["month"][0] and scores["day"] != scores["month"]:
        each_row = [days[column.codes] for days in readings.values()]
        in_order = [
            one for one in each_row if runs is not None and _follow_the_runs(one, series, runs)
        ]
        if len(in_order) == 1:
            return in_order[0]
        listed = [
            order
            for order, days in readings.items()
            if scores[order][1] <= _NEARLY_AS_CLOSE * scores[best][1]
            and _follow_the_runs(days[column.codes[rows]], series[rows], rows.astype(float))
        ]
        best = listed[0] if len(listed) == 1 else best
        notes.warn(
            f"Dates such as {column[0]} can be read two ways, and were read {best} first. To be"
            " sure, write them as 2024-06-30."
        )
    return readings[best][column.codes]


def first_rows_of_visits(dates: Column, place: Ints, passes: Floats) -> tuple[Ints, Bools]:
    """For each row, a row from the first day of its visit; and rows whose visit is in doubt.

    A later day continues a visit when it goes on with the passes, and starts a new one when it
    begins again at pass 1.
    """
    days = day_numbers(dates, place)
    first, day_of_row = distinct_rows([place, without_time(dates).codes])
    by_day = pd.Series(passes).groupby(day_of_row)
    low, high = by_day.min().to_numpy(), by_day.max().to_numpy()
    order = np.lexsort((low, days[first], place[first]))
    first, low, high = first[order], low[order], high[order]
    same_place = np.diff(place[first], prepend=-1) == 0
    pause = np.diff(days[first], prepend=np.nan)
    before = np.roll(high, 1)
    goes_on = same_place & (low > 1) & ~(pause > LONGEST_PAUSE)
    # Pass 1 again the next morning is a second visit only if it looks as whole as the first.
    straggles = (
        same_place & (low == 1) & (pause == 1) & (high != before) & (np.minimum(high, before) == 1)
    )
    straggles &= (np.roll(low, 1) == 1) & ~((high == 1) & np.roll(goes_on, -1))
    starts = ~(goes_on | straggles | (same_place & (pause == 0)))
    start_of = first[np.maximum.accumulate(np.where(starts, np.arange(len(first)), 0))]
    back = np.argsort(order)[day_of_row]
    return start_of[back], straggles[back]


def sessions_within_days(day: Ints, times: Floats, passes: Floats) -> Ints:
    """Numbers the visits that one place had in one `day` from 0, by the time of day.

    A later time goes on with the passes, unless it starts again at pass 1.
    """
    first, moment = distinct_rows([day, np.nan_to_num(times, nan=-1)])
    by_moment = pd.Series(passes).groupby(moment)
    low, high = by_moment.min().to_numpy(), by_moment.max().to_numpy()
    pause = np.diff(times[first], prepend=np.nan)
    same_day = np.diff(day[first], prepend=-1) == 0
    had_first = pd.Series(low).groupby(day[first]).cummin().shift().to_numpy() == 1
    needed = np.where(np.roll(high, 1) > 1, _SHORTEST_BREAK, _LONG_BREAK)
    starts = same_day & had_first & (low == 1) & (pause >= needed)
    return pd.Series(starts).groupby(day[first]).cumsum().to_numpy()[moment]
