"""Places the names of periods in time: `2019`, `spring 2019`, `2019/20`, `FY19`, `201908`."""

import re

import numpy as np

from dplete.reading.cells import Column
from dplete.reading.values.calendar_names import month_of, season_of, with_times_as
from dplete.reading.values.dates import day_numbers, full_year, is_full_date, years
from dplete.stats.numerics.arrays import Floats, Texts

_YEAR = 365.25
_LAST_DAY, _HALF_A_CENTURY = 31, 50
_TWO_YEARS = re.compile(r"([0-9]{2}|[0-9]{4}) ?[-/\u2013] ?([0-9]{2}|[0-9]{4})")
_RUN_TOGETHER = re.compile("((?:19|20)[0-9]{2})(0[1-9]|1[0-2])")
_YEAR_AND_MONTH = re.compile(r"[0-9]{4}\W+(0?[1-9]|1[0-2])|(0?[1-9]|1[0-2])\W+[0-9]{4}")
_SHORT_YEAR = re.compile(r"((?:[fw]y|\*)?[-/ ]?['\u2019]?)([0-9]{1,2})")


def _share_of_year(text: str) -> float:
    numbered = _YEAR_AND_MONTH.fullmatch(text)
    quarter = re.search("Q([1-4])", text)
    months = [*filter(None, [season_of(text), month_of(text)])]
    if numbered:
        months.append(int(numbered[1] or numbered[2]))
    elif quarter:
        months.append(3 * int(quarter[1]) - 1)
    return (months[0] - 1) / 12 if months else 0.0


def _first_of_two_years(names: Texts, says_year: bool) -> Floats | None:
    """2001/02 is a winter, and no February, if each name is a year and the next."""
    pairs = [found for name in names if (found := _TWO_YEARS.fullmatch(name))]
    if len(pairs) < len(names) or any((int(one[2]) - int(one[1])) % 100 != 1 for one in pairs):
        return None
    if not (says_year or all(len(one[1]) == 4 or "/" in one[0] for one in pairs)):
        return None
    return np.array([full_year(int(one[1])) for one in pairs], float)


def _short_years(names: Texts, says_year: bool) -> Floats | None:
    """Bare numbers must turn the century. After a month, they could be its days."""
    found = [one for name in names if (one := _SHORT_YEAR.fullmatch(with_times_as("*", name)))]
    if len(found) < len(names):
        return None
    numbers = np.array([int(one[2]) for one in found])
    are_spelt = all(one[1] and len(one[2]) == 2 for one in found)
    could_be_days = any(map(month_of, names)) and ((numbers > 0) & (numbers <= _LAST_DAY)).all()
    turns = np.diff(np.sort(numbers)).max(initial=0) > _HALF_A_CENTURY and numbers.max() >= 90
    if not ((turns and says_year) or (are_spelt and not could_be_days)):
        return None
    return np.array([full_year(int(number)) for number in numbers], float)


def in_years(names: Texts, says_year: bool) -> Floats:
    """With their fractions; NaN for a name that gives none. `says_year` is of their header."""
    if all(map(is_full_date, names)):
        return 1 + day_numbers(Column(np.arange(len(names)), names)) / _YEAR
    if (first := _first_of_two_years(names, says_year)) is not None:
        return first
    if all(map(_RUN_TOGETHER.fullmatch, names)):
        names = np.array([_RUN_TOGETHER.sub(r"\1-\2", name) for name in names], object)
    whole = _short_years(names, says_year)
    whole = years(Column(np.arange(len(names)), names)) if whole is None else whole
    return whole + np.array([_share_of_year(name) for name in names])
