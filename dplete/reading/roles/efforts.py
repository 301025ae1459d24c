"""An effort that has to be worked out: from 1:30, from traps and nights, or from a CPUE."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.proposals import FAINT, LIKELY, TRANSFORMS, plain_role
from dplete.reading.roles.words import words
from dplete.reading.values.names import likeness
from dplete.reading.values.rough_figures import is_rough
from dplete.stats.numerics.arrays import Floats, divide

_CLOCK = re.compile(r"([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?")
_HOURS = re.compile(r"(?i)(?=[0-9]+ ?[hm])(?:([0-9]{1,4}) ?hr?s?)? ?([0-9]{1,2})? ?(?:min|m)?()")
_ROUNDING = 0.03  # of a rate that is given to two figures
_UNITS_OF_EFFORT = frozenset(("hour", "hr", "h", "min", "trap", "net", "pot", "hook", "lift"))


def _in_its_first_unit(text: str) -> str:
    if (found := _CLOCK.fullmatch(text) or _HOURS.fullmatch(text)) is None:
        return text
    whole, sixtieths, seconds = (int(part or 0) for part in found.groups())
    return f"{whole + sixtieths / 60 + seconds / 3600:.15g}"


def _holds_durations(roles: Roles, header: str) -> bool:
    shape = roles.evidence[header]
    has_hours = shape.share(_HOURS.fullmatch) == 1 and shape.share(re.compile("(?i)h").search) > 0
    return has_hours or shape.share(_CLOCK.fullmatch) > 0.5


def unpack_durations(roles: Roles) -> None:
    """1:30 is 1.5, be it hours or minutes. Under a bare "time" it is more often a time of day."""
    worded = [one for one in roles.free() if roles.said(one).has("duration effort")]
    if found := [one for one in roles.given.get("effort", worded) if _holds_durations(roles, one)]:
        roles.rewrite({one: roles.sheet.columns[one].map(_in_its_first_unit) for one in found})
        notes.note(f"{roles.sheet.name}: in {quoted(found, 3)}, a time such as 1:30 is 1.5.")


def _work_out(roles: Roles, role: str, header: str, values: Floats) -> str:
    codes, distinct = pd.factorize(values, use_na_sentinel=False)
    texts = ["" if np.isnan(value) else f"{value:.12g}" for value in distinct]
    roles.rewrite({header: Column.of(texts).take(codes)})
    roles.assign(header, role, "they were worked out")
    return f"{roles.sheet.name}: the {role} was taken as {quote(header)}."


def _figures(roles: Roles, header: str) -> Floats:
    """No later step reads this column, so a cell such as ~20 is reported here."""
    rough = roles.sheet.columns[header].where(is_rough) & ~roles.sheet.unwanted
    roles.sheet.reject_cells(rough, header, "is not a number", "Write a plain number.")
    roles.sheet.check()
    return roles.evidence.values(header)


def _multiply_gear_by_time(roles: Roles) -> None:
    found = [one for one in roles.candidates("effort") if roles.evidence[one].numeric == 1]
    gear, time = (
        [one for one in found if roles.said(one).has(kind) and not roles.said(one).has(others)]
        for kind, others in (("tackle", "duration effort"), ("duration", "tackle effort total"))
    )
    is_whole = any(roles.strength(one, "effort") > LIKELY for one in found)  # "trap nights"
    if len(found) == 2 and len(gear) == len(time) == 1 and not is_whole:
        product = _figures(roles, gear[0]) * _figures(roles, time[0])
        said = _work_out(roles, "effort", f"{gear[0]} x {time[0]}", product)
        notes.warn(f"{said} If {quote(time[0])} is the whole, give {suggestion('effort', time)}.")
        roles.set_aside(found, "it is a factor of the effort")


def warn_of_equal_effort(roles: Roles, telling: list[str], remedy: str) -> None:
    notes.warn(
        f"{roles.sheet.name}: the effort was taken as equal, though {quoted(telling)} may tell it."
        f" {remedy}; to let it stand, give {suggestion('effort', [])}."
    )


def _is_a_rate(header: str) -> bool:
    """A "CPUE", or "fish per hour"."""
    catch, _, effort = " ".join(words(header.replace("/", " per "))).partition(" per ")
    is_effort = meaning(effort).has("effort duration tackle") or effort in _UNITS_OF_EFFORT
    is_catch = meaning(catch).has("count animal animals number creature")
    return "cpue" in words(header) or (is_catch and is_effort)


def _take_or_work_out(roles: Roles, role: str, header: str, values: Floats) -> None:
    """A column that holds just these, but for the rounding of the rate, is the better."""
    for own in numeric_columns(roles):
        is_taken = _is_a_rate(own) or plain_role(own) in ("count", "effort")
        if not is_taken and np.allclose(roles.evidence.values(own), values, rtol=_ROUNDING):
            roles.assign(own, role, f"they agree with {header}")
            return
    notes.note(_work_out(roles, role, header, values))


def _use_the_rate(roles: Roles) -> None:
    """Of the catch, the effort and their ratio, any two give the third."""
    evidence = roles.evidence
    rates = [one for one in roles.free() if _is_a_rate(one) and evidence[one].numeric == 1]
    counts, efforts = (
        [one for one in roles.candidates(role, FAINT) if one not in rates][:1]
        for role in ("count", "effort")
    )
    if len(plain := [one for one in rates if TRANSFORMS.isdisjoint(words(one))]) != 1:
        if rates and not efforts and "effort" not in roles.given:
            warn_of_equal_effort(roles, rates, 'Add a column "effort"')
        return
    rates = plain
    if counts and not efforts and "effort" not in roles.given:
        effort = divide(evidence.values(counts[0]), _figures(roles, rates[0]), np.nan)
        _take_or_work_out(roles, "effort", f"{counts[0]} / {rates[0]}", effort)
    elif efforts and not (counts or roles.candidates("weight") or "count" in roles.given):
        catch = _figures(roles, rates[0]) * evidence.values(efforts[0])
        _take_or_work_out(roles, "count", f"{rates[0]} x {efforts[0]}", catch)
    else:
        return
    roles.set_aside(rates, "it is the catch over the effort")


def numeric_columns(roles: Roles) -> list[str]:
    return [one for one in roles.free() if roles.evidence[one].numeric == 1]


def _could_be_effort(roles: Roles, header: str) -> bool:
    shape, said = roles.evidence[header], roles.said(header)
    is_open = plain_role(header) in ("", "passes") and likeness(header) <= 0
    is_open = is_open and (not said.aside or said.has("distance"))
    is_other = said.has("id code length weight amount") or _is_a_rate(header)
    changes = roles.evidence.changes([header])[0] > shape.rows / 2
    is_apt = changes and not roles.evidence.counts_up(header)
    return bool(header and is_open and not is_other and is_apt)


def _take_the_last_number(roles: Roles) -> None:
    """The one that is left beside the catch, where no column says pass."""
    counts = roles.candidates("count")
    if len(counts) != 1 or "effort" in roles.given or roles.candidates("effort", FAINT):
        return
    if any(roles.headed_as(role) for role in ("species", "length")):
        return
    if any(roles.said(one).has("pass") for one in roles.candidates("pass")):
        return
    others = [one for one in numeric_columns(roles) if one not in counts]
    found = [one for one in others if _could_be_effort(roles, one)]
    if len(found) == 1 and roles.evidence[found[0]].numbers[0] > 0:
        why = "no other number stands beside the catch"
        confirming = f"{suggestion('effort', found)}; if it is none, give --column effort=."
        roles.assign(roles.guessed(found[0], "effort", why, confirming), "effort", why)


def work_out_effort(roles: Roles) -> None:
    if "effort" not in roles.given:
        _multiply_gear_by_time(roles)
    _use_the_rate(roles)
    _take_the_last_number(roles)
