"""In a list of captures: the column of the runs, and that which says who was caught before."""

from collections.abc import Collection
from itertools import chain

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.filters import without_rows
from dplete.core.phrases import quote
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.labels import time_columns
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN
from dplete.reading.roles.words import words
from dplete.reading.values.dates import day_numbers
from dplete.reading.values.names import A_FIGURE
from dplete.reading.values.numbers import NO, YES, as_answer, pass_number
from dplete.stats.numerics.arrays import Bools, Floats

_SPELT_OUT = frozenset(("recap", "recapture", "recaptured", "re-cap", "re-capture", "retrap"))
_AGAIN = _SPELT_OUT | {"r", "re", "rec"}
_FIRST_TIME = frozenset(
    (
        *("m", "c", "u", "new", "mark", "marked", "unmarked", "capture", "initial"),
        *("new clip", "new mark", "new tag", "newly marked", "new capture", "first capture"),
    )
)
RECAPTURED, NOT_RECAPTURED = YES | _AGAIN | {"old"}, NO | _FIRST_TIME
_OTHER_CAPTURES = frozenset(("first", "last", "previous", "tagging", "mark", "marking", "release"))
_OF_A_RUN = "sample event time period number type"
_LETTERED_RUNS = {"m": 1, "c": 2, "r": 2}
_MOSTLY, _NEARLY_ALL = 0.8, 0.95
_FIRST_HOUR, _MIDNIGHT = 100, 2400
_CROWD = 3  # fish to a day
_FEWEST_AGAIN = 5


def answers_in(roles: Roles, header: str) -> set[str]:
    shape = roles.evidence[header]
    return {as_answer(text) for text in shape.texts} if shape.size < 20 else {"?"}


def _share_known(roles: Roles, header: str) -> float:
    return roles.evidence[header].share_answering(RECAPTURED | NOT_RECAPTURED)


def says_recaptured(roles: Roles, header: str) -> Bools:
    return roles.sheet.columns[header].where(lambda text: as_answer(text) in RECAPTURED)


def _names_the_runs(roles: Roles, header: str) -> bool:
    """Where all the fish of each day are "mark" or all "recapture", that is said of the day."""
    evidence, dates = roles.evidence, time_columns(roles)["date"]
    is_crowded = bool(dates) and len(roles.sheet) >= _CROWD * evidence.count(dates)
    return is_crowded and evidence.settle(dates, header)


def _spells_out_runs(roles: Roles, header: str) -> bool:
    answers = answers_in(roles, header)
    return bool(answers & _AGAIN) and answers <= _AGAIN | _FIRST_TIME | {"marking"}


def _spells_out_recaptures(roles: Roles, header: str) -> bool:
    is_run = any(roles.strength(header, role) >= LIKELY for role in ("pass", "occasion", "sample"))
    if is_run or not roles.evidence[header].is_text:
        return False
    answers, said = answers_in(roles, header), roles.said(header)
    is_telling = answers & (_AGAIN - {"r"}) or (said.has("note type marked tag") and "r" in answers)
    is_telling = is_telling or answers == {"n", "r"}  # new, and recaptured
    least = _MOSTLY if said.has("type") else 1  # its strays are then reported
    return (
        bool(is_telling)
        and _share_known(roles, header) >= least
        and not _names_the_runs(roles, header)
    )


def recapture_column(roles: Roles) -> str | None:
    """The column that says of each fish whether it was caught before."""
    headed = roles.candidates("recaptured")
    for header in sorted(headed, key=lambda one: _spells_out_runs(roles, one)):
        shape = roles.evidence[header]
        if _share_known(roles, header) > _MOSTLY and (shape.is_text or shape.numbers[-1] <= 1):
            return header
    free = [] if "recaptured" in roles.given else roles.free()
    found = [header for header in free if _spells_out_recaptures(roles, header)]
    if not found:
        return None
    # A run may be called "recapture" too, but only some of its fish are.
    fewest = min(found, key=lambda header: says_recaptured(roles, header).sum())
    return roles.by_values(fewest, "they say which fish were recaptures")


def shows_recaptures(roles: Roles) -> str | None:
    """Any column that tells of recaptures, if only as one of the methods of a survey."""
    spelt = (
        header
        for header in roles.free()
        if roles.evidence[header].is_text and answers_in(roles, header) & _SPELT_OUT
    )
    return recapture_column(roles) or next(chain(roles.candidates("recaptured"), spelt), None)


def warn_of_rival_recaptures(roles: Roles, flag: str) -> None:
    """A corrected copy of the column may stand beside it."""
    for header in [] if "recaptured" in roles.given else roles.candidates("recaptured", FAINT):
        if header == flag or not roles.evidence[header].is_yes_no:
            continue
        if (differs := says_recaptured(roles, header) != says_recaptured(roles, flag)).any():
            notes.warn(
                f"{roles.sheet.place(differs)}: {quote(flag)}, which was used, and {quote(header)}"
                f" disagree. Choose with {suggestion('recaptured', [flag])} or"
                f" {suggestion('recaptured', [header])}."
            )


def is_of_another_capture(header: str) -> bool:
    """The occasion on which an animal was first or last seen is not that of its row."""
    return not _OTHER_CAPTURES.isdisjoint(words(header))


def take_sessions_for_studies(roles: Roles, least: float = LIKELY) -> None:
    """Beside occasions, a session is a run of them: a study of its own."""
    for header in roles.free():
        is_session = "session" in words(header) and not is_of_another_capture(header)
        if roles.strength(header, "occasion") >= least and is_session:
            roles.recast(header, "period", "each holds several occasions")


def _take_secondary_occasions(roles: Roles) -> None:
    """In a robust design, the population is closed within each "primary" period."""
    primary, secondary = (
        [one for one in roles.free() if word in words(one) and roles.evidence[one].whole > 0.9]
        for word in ("primary", "secondary")
    )
    if len(primary) == len(secondary) == 1 and not roles.said(secondary[0]).aside:
        roles.recast(primary[0], "period", "each holds several occasions")
        roles.recast(secondary[0], "occasion", "they number the occasions of a primary period")


def _is_read_off_a_clock(roles: Roles, header: str) -> bool:
    """A "time" of 9:30, 930 or 1454; or one in seconds."""
    shape, said = roles.evidence[header], roles.said(header)
    if shape.timed > 0.5:
        return True
    if not said.has("time") or not len(numbers := shape.numbers) or numbers[-1] < _FIRST_HOUR:
        return False
    if said.unit or (numbers[0] >= _FIRST_HOUR and not shape.holds_years):
        return True
    return bool(np.mean((numbers <= _MIDNIGHT) & (numbers % 100 < 60)) > _NEARLY_ALL)


def _is_the_time_taken(roles: Roles, header: str) -> bool:
    """Beside the dates, a "fishing time" of 40 and then 25 puts nothing in order."""
    evidence = roles.evidence
    if not roles.said(header).has("time") or evidence[header].counts_passes:
        return False
    dates = [one for one in roles.candidates("date") if one != header and evidence[one].size > 1]
    return any(evidence[one].dated or numbers_occasions(roles, one) for one in dates)


def _run_of_several(roles: Roles, passes: str, flag: str | None) -> str | None:
    """The marking and the recapture may each have a first and a second pass."""
    for header in roles.free() if flag is not None else ():
        if header == flag or not (
            roles.evidence[header].is_text and _spells_out_runs(roles, header)
        ):
            continue
        changes = roles.evidence.changes([header])[0]
        if not roles.evidence.settle([passes], header) and _CROWD * changes < len(roles.sheet):
            return header
    return None


def _rises(roles: Roles, header: str) -> bool:
    """From row to row, and by little, as an "N" that is the estimate does not."""
    steps = np.diff(roles.evidence.values(header))
    return bool(np.isin(steps, (0, 1)).sum() >= len(steps) / 2)


def run_column(roles: Roles, flag: str | None = None) -> str | None:
    """What tells one occasion from the next, short of the date."""
    if "occasion" not in roles.given:
        _take_secondary_occasions(roles)
    found = [] if "occasion" in roles.given else roles.candidates("occasion")
    if any("session" not in words(header) for header in found):
        take_sessions_for_studies(roles)
    if (named := roles.one("occasion")) is not None:
        return named
    if (passes := roles.one("pass")) is not None:
        return _run_of_several(roles, passes, flag) or passes
    for header in roles.free():
        shape, said = roles.evidence[header], roles.said(header)
        is_worded = shape.filled > 0.5 and _spells_out_runs(roles, header)
        is_numbered = said.has(_OF_A_RUN) and said.only(_OF_A_RUN)
        is_numbered = is_numbered and not _is_read_off_a_clock(roles, header)
        is_numbered = is_numbered and not _is_the_time_taken(roles, header)
        is_numbered &= not said.only("number") or shape.counts_passes or _rises(roles, header)
        is_numbered = is_numbered or header.lower() == "t"
        if (
            len(shape.texts) > 1
            and header != flag
            and (
                is_worded
                or (is_numbered and (shape.pass_like == 1 or header.lower() in ("sample", "visit")))
            )
        ):
            return header
    return None


def named_runs(roles: Roles, others: Collection[str | None]) -> str | None:
    """A "run" whose values are no numbers of passes, as "Night 1" and "Recap 2" are not."""
    for header in roles.headed_as("pass"):
        shape, is_plain = roles.evidence[header], roles.strength(header, "pass") >= PLAIN
        is_few = 1 < shape.size <= shape.rows / 1.5
        if is_plain and is_few and header not in others and shape.share(A_FIGURE.search) == 1:
            return header
    return None


def numbers_occasions(roles: Roles, header: str) -> bool:
    """1, 2, 3 ... but for a stray at the top, as a row of totals has."""
    if not roles.said(header).has("day pass sample event occasion"):
        return False
    shape = roles.evidence[header]
    numbering = shape.numbers[shape.numbers == np.arange(len(shape.numbers)) + 1]
    return bool(np.isin(roles.evidence.values(header), numbering).mean() > _NEARLY_ALL)


def finer_occasions(roles: Roles, run: str, flag: str) -> str | None:
    """Recaptures from the second night of the first trip on show that nights are the occasions."""
    evidence = roles.evidence
    if "occasion" in roles.given or evidence[run].whole < 1:
        return None
    trips, again = evidence.values(run), says_recaptured(roles, flag)
    is_early = trips == evidence[run].numbers[0]
    for header in roles.free():
        if header in (run, flag) or not numbers_occasions(roles, header):
            continue
        opens = evidence.values(header) == 1
        first, later = again[is_early & opens], again[is_early & ~opens]
        starts_again = (opens & ~is_early).any()
        if starts_again and len(first) and later.sum() > _CROWD * max(first.sum(), 1):
            roles.recast(run, "period", "each holds several occasions")
            notes.warn(
                f"{roles.sheet.name}: animals are recaptured within one {quote(run)}, so each is a"
                f" study, and each {quote(header)} an occasion. Confirm it with"
                f" {suggestion('occasion', [header])} {suggestion('period', [run])}."
            )
            return header
    return None


def _could_hold_days(roles: Roles, run: str) -> bool:
    return "session" in words(run) or roles.said(run).has("event sample")


def days_of_sessions(roles: Roles, run: str, tag: str | None, flag: str | None) -> str | None:
    """Animals that come again within a session, and seldom in the next, make each a study."""
    evidence = roles.evidence
    if "occasion" in roles.given or evidence[run].size < 2 or not _could_hold_days(roles, run):
        return None
    nights = [one for one in roles.free() if one != run and numbers_occasions(roles, one)]
    if (day := next(iter([*nights, *time_columns(roles)["date"]]), None)) is None:
        return None
    places = [one for one in roles.candidates("station") if evidence.clumps(one, [])]
    if not nights and not evidence.settle([*places, *time_columns(roles)["period"], day], run):
        return None  # a morning and an evening
    if tag is not None:
        animals, by_session = evidence.count([*places, tag]), evidence.count([*places, tag, run])
        within, across = evidence.count([*places, tag, run, day]) - by_session, by_session - animals
    else:
        assert flag is not None
        when, session = pd.Series(place_in_time(roles, day)), evidence.groups([*places, run])[1]
        opens, again = when == when.groupby(session).transform("min"), says_recaptured(roles, flag)
        within, across = (again & ~opens).sum(), _CROWD * (again & opens).sum()
    if within < _FEWEST_AGAIN or across > (1 - _NEARLY_ALL) * within:
        return None
    roles.recast(run, "period", "each holds several occasions")
    said = (
        f"{roles.sheet.name}: animals come again within a {quote(run)} and seldom in another, so"
        f" each is a study, and each {quote(day)} an occasion."
    )
    if "session" in words(run):
        notes.note(said)
    else:
        notes.warn(
            f"{said} Confirm it with {suggestion('occasion', [day])} {suggestion('period', [run])};"
            f" if not, give {suggestion('occasion', [run])}."
        )
    return day


def run_numbers(column: Column) -> Floats:
    """Minus infinity for a word that gives none."""
    numbers = [_LETTERED_RUNS.get(text.lower()) or pass_number(text) for text in column.texts]
    return np.array(numbers, float)[column.codes]


def place_in_time(roles: Roles, header: str) -> Floats:
    """Near enough for a guess: by date or number, or else as the rows stand."""
    column = roles.sheet.columns[header].as_label()
    if roles.evidence[header].dated > 0.5:
        with notes.aside():
            return day_numbers(column)
    numbers = run_numbers(column)
    return pd.factorize(column.codes)[0] * 1.0 if np.isneginf(numbers).any() else numbers


def time_column(roles: Roles) -> str | None:
    times = time_columns(roles)
    found = [*times["date"], *times["period"]]
    return min(found, key=lambda header: roles.evidence[header].size == 1, default=None)


def warn_of_unknown_recaptures(roles: Roles, flag: str) -> None:
    """Beside M and R, a U is unmarked. Beside Y and N, it is more likely unknown."""
    if {"u", "n", "y"} <= answers_in(roles, flag):
        column = roles.sheet.columns[flag]
        unknown = column.where(lambda text: as_answer(text) == "u")
        notes.warn(
            f"{roles.sheet.place(unknown)}: a U in {quote(flag)} was read as unmarked. If it means"
            f" unknown, give {without_rows(flag, column.take(unknown).texts)}."
        )
