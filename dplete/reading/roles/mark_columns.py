"""Finds the columns of mark-recapture files: counts by name or letter, and capture histories."""

import re

import numpy as np

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.phrases import quote
from dplete.core.roles import Labels, all_headers
from dplete.reading.layouts.side_tables import needed_count
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.headers import is_total, meaning, pass_header, words
from dplete.reading.values.numbers import is_numeric, read_counts
from dplete.stats.numerics.arrays import Floats

COUNT_ROLES = ("marked", "caught", "recaptured", "released", "newly-marked", "removed")
# The textbooks' letters. The same letter means different things in each set.
_LETTERS = (
    {"M": "marked", "n": "caught", "m": "recaptured", "R": "released"},
    {"M": "marked", "n": "caught", "m": "recaptured"},
    {"n": "caught", "m": "recaptured", "R": "released"},
    {"n1": "marked", "n2": "caught", "m2": "recaptured"},
    {"n": "caught", "m": "recaptured"},
)
_MCR = {"m": "marked", "c": "caught", "r": "recaptured"}
_OCCASION = re.compile(r"(?i)[0-9]|jan|feb|mar\b|march|apr|may|jun|jul|aug|sep|oct|nov|dec")


def count_columns(roles: Roles) -> dict[str, str]:
    sheet = roles.sheet
    by_tail = {
        _MCR[tail]: name for name in sheet.columns for tail in words(name)[-1:] if tail in _MCR
    }
    found = by_tail if len(by_tail) == 3 else {}
    for letters in _LETTERS if not found else ():
        if set(letters) <= set(sheet.columns):
            found = {role: letter for letter, role in letters.items()}
            break
    given = set(all_headers(roles.given))
    found = {role: header for role, header in found.items() if header not in given}
    for role in COUNT_ROLES:
        if (header := roles.one(role)) is not None and (role in roles.given or role not in found):
            found[role] = header
        elif role in roles.given:
            found.pop(role, None)
    if "recaptured" in found and "caught" not in found:
        found["caught"] = roles.one("count") or roles.need("caught")
    roles.reserve(found.values())
    return found


def read_mark_counts(roles: Roles, columns: dict[str, str], used: Labels) -> dict[str, Floats]:
    """The counts, with those that cannot be true refused."""
    sheet = roles.sheet
    values = {}
    for role, header in columns.items():
        if role in ("removed", "released", "newly-marked"):  # often left empty on the last occasion
            used[role], values[role] = [header], read_counts(sheet, [header])[:, 0]
        else:
            values[role] = needed_count(roles, role, used, header)
    remedy = "The number caught includes the marked ones. Check the row, and which column is which."
    for role, bound in (("recaptured", "caught"), ("recaptured", "marked"), ("removed", "caught")):
        if role in values and bound in values:
            over = values[role] > values[bound]
            sheet.reject_cells(over, columns[role], f"is more {role} than were {bound}", remedy)
    return values


def _history_strings(roles: Roles, header: str) -> Floats:
    sheet = roles.sheet
    column = sheet.columns[header]
    longest = max(1, *map(len, column.texts))
    remedy = (
        "Write a 0 or a 1 for every occasion. Format the column as text, so that a spreadsheet"
        " keeps leading zeros."
    )
    bad = column.where(
        lambda text: len(text) != longest or text.strip("01") or longest > MAX_PASSES
    )
    sheet.reject_cells(
        bad, header, f"is not a history of {min(longest, MAX_PASSES)} zeros and ones", remedy
    )
    sheet.check()
    return (np.array(column.texts.tolist()).view("U1").reshape(-1, longest) == "1")[
        column.codes
    ] * 1.0


def _occasion_columns(roles: Roles) -> list[str]:
    sheet = roles.sheet
    if roles.given.get("occasion"):
        return roles.given["occasion"]
    taken = set(all_headers(roles.given))
    free = [
        name
        for name, column in sheet.columns.items()
        if name
        and name not in taken
        and not meaning(name).role
        and not is_total(name)
        and is_numeric(column, 0.5)
    ]
    binary = [
        name
        for name in free
        if sheet.columns[name].where(("0", "1", "0.0", "1.0", "").__contains__).mean() > 0.5
    ]
    named = [name for name in binary if pass_header(name) or _OCCASION.search(name)]
    if len(named) < 2:
        return [name for name in binary if set(sheet.columns[name].texts) <= {"0", "1", ""}]
    numbers = [pass_header(name) for name in named]
    if all(numbers) and len({number.family for number in numbers if number}) == 1:
        in_order = sorted(zip((number.number for number in numbers if number), named, strict=True))
        return [name for _, name in in_order] if len(dict(in_order)) == len(named) else named
    return named


def read_histories(roles: Roles, used: Labels) -> Floats:
    """One row an animal, one 0 or 1 an occasion."""
    sheet = roles.sheet
    strings = roles.candidates("history")
    if not strings and len(headers := _occasion_columns(roles)) > 1:
        if len(headers) > MAX_PASSES:
            raise sheet.unclear(
                f"there are over {MAX_PASSES} occasions, which is the limit.", "Check the file."
            )
        used["occasions"] = headers
        histories = read_counts(sheet, headers)
        for header, seen in zip(headers, histories.T, strict=True):
            sheet.reject_cells(
                seen > 1,
                header,
                "is not a 0 or a 1",
                "Write 1 if the animal was caught then, and 0 if not.",
            )
        if np.isnan(histories).any():
            notes.note(f"{sheet.name}: blanks in the histories were read as not caught.")
        return np.nan_to_num(histories)
    strings = strings or [
        name
        for name, column in sheet.columns.items()
        if all(re.fullmatch("[01]{2,}", text) for text in column.texts)
    ]
    if len(strings) != 1:
        raise sheet.unclear(
            "no marks and recaptures were found.",
            "Give columns named marked, caught and recaptured, or a 0/1 column for each occasion;"
            f" or name them, as in --column {quote('recaptured=HEADER')} or --column"
            f" {quote('history=HEADER')}.",
        )
    used["history"] = strings
    return _history_strings(roles, strings[0])
