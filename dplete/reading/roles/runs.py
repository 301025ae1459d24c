"""In a list of captures: the column of the runs, and that which says who was caught before."""

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.labels import time_columns
from dplete.reading.roles.proposals import LIKELY
from dplete.reading.roles.words import words
from dplete.reading.values.numbers import NO, YES

_AGAIN = frozenset(("r", "re", "rec", "recap", "recapture", "recaptured"))
_FIRST_TIME = frozenset(("m", "c", "u", "new", "mark", "marked", "unmarked", "capture", "initial"))
RECAPTURED, NOT_RECAPTURED = YES | _AGAIN, NO | _FIRST_TIME


def _answers(roles: Roles, header: str) -> set[str]:
    shape = roles.evidence[header]
    return {text.lower().removesuffix(".0") for text in shape.texts} if shape.size < 20 else {"?"}


def recapture_column(roles: Roles) -> str | None:
    """The column that says of each fish whether it was caught before."""
    for header in roles.candidates("recaptured"):
        shape = roles.evidence[header]
        is_known = shape.share(
            lambda text: text.lower().removesuffix(".0") in RECAPTURED | NOT_RECAPTURED
        )
        if is_known > 0.8 and (shape.is_text or shape.numbers[-1] <= 1):
            return header
    for header in roles.free() if "recaptured" not in roles.given else ():
        is_run = any(
            roles.strength(header, role) >= LIKELY for role in ("pass", "occasion", "sample")
        )
        answers = (
            _answers(roles, header) if roles.evidence[header].is_text and not is_run else set()
        )
        is_telling = answers & (_AGAIN - {"r"}) or (
            roles.said(header).has("note type marked tag") and "r" in answers
        )
        if is_telling and answers <= RECAPTURED | NOT_RECAPTURED:
            return roles.by_values(header, "they say which fish were recaptures")
    return None


def take_sessions_for_studies(roles: Roles, least: float = LIKELY) -> None:
    """Beside occasions, a session is a run of them: a study of its own."""
    for header in roles.free():
        if roles.strength(header, "occasion") >= least and "session" in words(header):
            roles.recast(header, "period", "each holds several occasions")


def run_column(roles: Roles) -> str | None:
    """What tells one occasion from the next, short of the date."""
    found = [] if "occasion" in roles.given else roles.candidates("occasion")
    if any("session" not in words(header) for header in found):
        take_sessions_for_studies(roles)
    named = roles.one("occasion") or roles.one("pass")
    if named is not None:
        return named
    for header in roles.free():
        shape, said = roles.evidence[header], roles.said(header)
        answers = _answers(roles, header)
        is_worded = bool(answers & _AGAIN) and answers <= _AGAIN | _FIRST_TIME | {"marking"}
        is_numbered = said.only("sample event time period number type") or header.lower() == "t"
        if shape.size > 1 and (
            is_worded
            or (is_numbered and (shape.pass_like == 1 or header.lower() in ("sample", "visit")))
        ):
            return header
    return None


def time_column(roles: Roles) -> str | None:
    times = time_columns(roles)
    return next(iter([*times["date"], *times["period"]]), None)
