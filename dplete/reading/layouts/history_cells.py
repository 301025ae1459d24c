"""The cells of capture histories as zeros and ones, from strings or from columns."""

import re

import numpy as np

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles, as_runs, suggestion
from dplete.reading.roles.history_columns import has_occasions_given
from dplete.reading.values.dates import day_numbers, is_full_date
from dplete.reading.values.numbers import read_counts
from dplete.stats.numerics.arrays import Floats

_STATES, _A_STATE = re.compile("[0-9A-Za-z]{2,}"), re.compile("[2-9A-NP-Za-np-z]")  # O is a slip
_PARTED = re.compile("'[01]+|[01](?:[-, ][01])+")
_DOTTED = re.compile(r"(?=(?:\.*[01]){3})[01.]+")
_FEW_DEATHS = 5  # different histories
_NO_SLIP, _MANY_SLIPS = 0.25, 10  # of the rows; rows


def _warn_of_states(roles: Roles, headers: list[str]) -> None:
    notes.warn(
        f"{roles.sheet.name}: every code but 0 in {quoted(headers, 3)} was read as a capture. If"
        ' one means a death, give those animals a 1 in a column "removed".'
    )


def _without_states(roles: Roles, header: str) -> Column:
    """A0B and 102 tell where or how an animal was found. A 2 here and there is a slip."""
    column, shape = roles.sheet.columns[header], roles.evidence[header]
    if shape.share(_STATES.fullmatch) < 1 or shape.share(_A_STATE.search) < _NO_SLIP:
        return column
    _warn_of_states(roles, [header])
    return column.map(lambda text: _A_STATE.sub("1", text))


def _without_unmade(roles: Roles, column: Column) -> Column:
    """Program MARK writes a dot for an occasion that was not sampled."""
    if "." not in column[0] or not _DOTTED.fullmatch(column[0]):
        return column
    places = {tuple(at for at, sign in enumerate(text) if sign == ".") for text in column.texts}
    if len(places) > 1:
        return column
    notes.note(f"{roles.sheet.name}: an occasion with a dot in every history was left out.")
    return column.map(lambda text: text.replace(".", ""))


def _warn_of_deaths_between(roles: Roles, header: str, histories: Floats) -> None:
    """MARK's live and dead encounters alternate, and nothing follows a 1 among the dead."""
    if histories.shape[1] % 2:
        return
    later = histories[:, ::-1].cumsum(axis=1)[:, ::-1] - histories
    live, dead = (histories[:, start:-2:2] > 0 for start in (0, 1))
    goes_on = later[:, 0:-2:2][live].any() and not later[:, 1:-2:2][dead].any()
    if goes_on and dead.sum() >= _FEW_DEATHS:
        notes.warn(
            f"{roles.sheet.name}: no animal is seen after a 1 in an even place of {quote(header)}."
            " If those are deaths, as in MARK's live and dead format, these estimates do not apply."
        )


def from_strings(roles: Roles, header: str) -> Floats:
    sheet = roles.sheet
    column = _without_unmade(roles, _without_states(roles, header))
    if roles.evidence[header].share(_PARTED.fullmatch) == 1:
        column = roles.sheet.columns[header].map(lambda text: re.sub("[^01]", "", text))
    longest = max(1, *map(len, column.texts))
    remedy = (
        "Write a 0 or a 1 for every occasion. Format the column as text, so that a spreadsheet"
        " keeps leading zeros."
    )
    if len(sheet.origins.names) > 1 and len(set(map(len, column.texts))) > 1:
        remedy += " If the sheets hold different studies, read each with --sheet."
    bad = column.where(
        lambda text: len(text) != longest or text.strip("01") or longest > MAX_PASSES
    )
    fault = f"is not a history of {min(longest, MAX_PASSES)} zeros and ones"
    sheet.reject_cells(bad, header, fault, remedy)
    sheet.check()
    digits = np.array(column.texts.tolist()).view("U1").reshape(-1, longest)
    distinct = (digits == "1") * 1.0
    _warn_of_deaths_between(roles, header, distinct)
    return distinct[column.codes]


def from_columns(roles: Roles, headers: list[str]) -> Floats:
    sheet = roles.sheet
    if len(headers) > MAX_PASSES:
        raise sheet.unclear(
            f"there are over {MAX_PASSES} occasions, which is the limit.", "Check the file."
        )
    histories = read_counts(sheet, headers)
    remedy = "Write 1 if the animal was caught then, and 0 if not."
    if (histories > 1).any(axis=1).sum() >= min(_NO_SLIP * len(sheet), _MANY_SLIPS):
        if has_occasions_given(roles):
            _warn_of_states(roles, headers)
            histories = np.minimum(histories, 1)
        option = suggestion("occasion", as_runs(sheet, headers))
        remedy += f" If each row is one animal, and every code but 0 a capture, give {option}."
    for header, seen in zip(headers, histories.T, strict=True):
        sheet.reject_cells(seen > 1, header, "is not a 0 or a 1", remedy)
    if np.isnan(histories).any():
        notes.note(f"{sheet.name}: blanks in the histories were read as not caught.")
    return np.nan_to_num(histories)


def days_in_headers(headers: list[str]) -> Floats | None:
    """Only if each is a date, and they can be read in just one way."""
    if not headers or not all(map(is_full_date, headers)):
        return None
    with notes.gathering(notes.Log()) as log:
        days = day_numbers(Column.of(headers), runs=np.arange(len(headers)) + 1.0)
    return None if log.said or np.isnan(days).any() else days
