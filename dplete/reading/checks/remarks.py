"""Remarks and flags that say a row should not be counted as it stands."""

import re
from collections.abc import Callable

from dplete.core import notes
from dplete.core.options.filters import without_rows
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.words import words
from dplete.reading.values.numbers import NO, YES, as_answer
from dplete.stats.numerics.arrays import Bools

_MOST_TEXTS = 20_000  # looked at in one column
_NOT_CAUGHT = re.compile(
    r"(?i)(?:missed|observed|seen|sighted|visual)(?: only| fish)?[.!]?"
    r"|(?:(?:observed|seen|sighted),? (?:but )?)?not (?:caught|captured|netted)[.!]?"
)
_MORE = re.compile(
    r"(?i)(?:^|plus )\+? ?[0-9]+ (?:more|others?|extra|additional|unmeasured|not measured)\b"
    r"|^(?:\+ ?|plus |x ?|n ?= ?)[0-9]+(?: fish)?$"
)
_NO_MARK_AT_LARGE = re.compile(
    r"(?i)(?<!not )(?<!no )\b(?:died|dead|killed|euthani[sz]ed|sacrificed|mort|mortality)\b"
    r"|\b(?:lost|shed) (?:its |a )?(?:pit )?tag|\btag (?:scar|loss|lost|shed)|\bre-?tagged"
)
_STRUCK = re.compile(
    r"(?i)(?:void(?:ed)?|deleted?|excluded?|rejected|invalid|(?:do not|don't) use)[.!]?"
)
_TO_USE = re.compile(
    r"use?able|used?(?: (?:for|in) (?:the )?(?:pop\w*|est\w*|analys\w+|depletion|calc\w*)\b.*)?"
)
_UNMARKED = re.compile(r"(?i)\b(?:not|too \w+ to) (?:mark|tag|clip)")


def _rows_that_say(roles: Roles, header: str, test: Callable[[str], object]) -> Bools | None:
    column = roles.sheet.columns[header]
    if not (found := set(filter(test, column.texts[:_MOST_TEXTS]))):
        return None
    rows = column.where(found.__contains__) & ~roles.sheet.unwanted
    return rows if rows.any() else None


def _say(roles: Roles, header: str, rows: Bools, fault: str, remedy: str) -> None:
    texts = roles.sheet.columns[header].take(rows).texts
    notes.warn(
        f"{roles.sheet.place(rows)}: {quote(header)} says {quoted(texts, 3)}, but {fault}."
        f" {remedy}; to let it stand, give {suggestion(UNUSED, [header])}."
    )


def _holds_remarks(roles: Roles, header: str) -> bool:
    said = roles.said(header)
    is_other = said.has("trait type description") or roles.is_unknown(header)
    is_worded = said.has("note") or (is_other and roles.evidence[header].is_text)
    return is_worded and header not in roles.sheet.of_the_site


def _is_yes(text: str) -> bool:
    return as_answer(text) in YES


def _is_no(text: str) -> bool:
    return as_answer(text) in NO


def _warn_of_rows_to_leave_out(roles: Roles, header: str, rows: Bools | None) -> None:
    if rows is not None and not rows.all():
        texts = roles.sheet.columns[header].take(rows).texts
        remedy = f"To leave such rows out, give {without_rows(header, texts[:3])}"
        _say(roles, header, rows, "the animals were counted", remedy)


def warn_of_struck_rows(roles: Roles) -> None:
    for header in roles.free():
        said = roles.said(header)
        is_of_row = said.only("struck approved row unknown result")  # unlike "valid length"
        is_flag = said.has("struck approved") and is_of_row
        is_flag |= bool(_TO_USE.fullmatch(" ".join(words(header))))
        if is_flag and roles.evidence[header].is_yes_no:
            rows = _rows_that_say(roles, header, _is_yes if said.has("struck") else _is_no)
            _warn_of_rows_to_leave_out(roles, header, rows)
        elif said.has("note struck approved") and said.only(
            "note struck approved row sample unknown"
        ):
            _warn_of_rows_to_leave_out(
                roles, header, _rows_that_say(roles, header, _STRUCK.fullmatch)
            )


def warn_of_remarks_on_catches(roles: Roles, has_passes: bool, is_counted: bool) -> None:
    for header in [one for one in roles.free() if _holds_remarks(roles, one)]:
        if has_passes:  # in a list of a community, an animal seen is as good as one caught
            rows = _rows_that_say(roles, header, _NOT_CAUGHT.fullmatch)
            _warn_of_rows_to_leave_out(roles, header, rows)
        may_count = not is_counted and roles.said(header).has("note")
        if may_count and (rows := _rows_that_say(roles, header, _MORE.search)) is not None:
            remedy = 'Put such numbers in a column "count"'
            _say(roles, header, rows, "each row was counted as one animal", remedy)


def warn_of_remarks_on_marks(roles: Roles, is_live_mark: Bools, are_all_marked: bool) -> None:
    """`are_all_marked` says that nothing but a remark could tell of an animal let go unmarked."""
    remedies = {
        _NO_MARK_AT_LARGE: (
            'Give the dead a 1 in a column "removed", and each animal one tag throughout'
        )
    }
    if are_all_marked:
        remedies[_UNMARKED] = 'Say which were marked in a column "marked"'
    for header in [one for one in roles.free() if _holds_remarks(roles, one)]:
        for pattern, remedy in remedies.items():
            rows = _rows_that_say(roles, header, pattern.search)
            if rows is not None and (rows := rows & is_live_mark).any():
                _say(roles, header, rows, "a remark changes no number", remedy)
