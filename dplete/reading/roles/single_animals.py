"""Tells whether a row is one animal, whose own number or length could pass for a count."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.counts import (
    count_like,
    count_or_none,
    may_count_something_else,
    numbers_the_rows,
    single_lengths,
)
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.words import UNKNOWN
from dplete.reading.values.names import likeness
from dplete.stats.numerics.arrays import Floats

_OF_A_CATCH = ("station", "sample", "date", "period", "pass", "group")
_FEWEST_ROWS, _MANY_ROWS = 5, 20
_FEWEST_STEPS = 4
_MOST_MEASURES = 30  # columns tried
_LEAST_SERIAL, _SERIAL_SPREAD = 100, 1.5
_IN_PROPORTION = 0.15  # the SD of the log of one length over another
_LONGEST_TAIL, _LONGEST_FIN = 3, 1.3  # times the body
_CLOSELY = 0.8  # a correlation
_SELDOM = 0.1
_CUBIC = (2.2, 3.8)  # the power of the length that gives the weight


def _of_a_catch(roles: Roles, header: str) -> list[str]:
    """Near enough, before the labels are settled."""
    keys = [one for role in _OF_A_CATCH for one in roles.candidates(role)]
    keys = [one for one in [*keys, *species_columns(roles)] if one != header]
    evidence = roles.evidence
    return [
        one
        for one in keys
        if not evidence[one].is_mostly_new or roles.strength(one, "station") >= PLAIN
    ]


def _catches_span_rows(roles: Roles, header: str) -> bool:
    return len(roles.sheet) >= 1.5 * roles.evidence.count(_of_a_catch(roles, header))


def is_sorted_by_size(roles: Roles, within: list[str]) -> bool:
    """As a table of length frequencies is, up or down. Fish come to the board in no order."""
    evidence = roles.evidence
    goes_on = np.diff(evidence.groups([*within, *species_columns(roles)])[1]) == 0
    for header in [*roles.candidates("length"), *roles.candidates("weight")]:
        steps = np.diff(evidence.values(header))[goes_on]
        ups, downs = (steps > 0).sum(), (steps < 0).sum()
        if min(ups, downs) < _SELDOM * (ups + downs):
            return True
    return False


def _logs(roles: Roles, first: str, second: str) -> Floats:
    """Of the rows where both are above 0."""
    both = np.array([roles.evidence.values(first), roles.evidence.values(second)])
    return np.log(both[:, (both > 0).all(axis=0)])


def _grows_with(roles: Roles, header: str, other: str) -> bool:
    """In proportion to another length, or as the cube root of a weight. A batch does neither."""
    own, its = _logs(roles, header, other)
    written = roles.evidence[header].filled * len(roles.sheet)  # a tail is not always measured
    if 1 < len(own) == round(written) < _FEWEST_ROWS and _could_measure(roles, other):
        return bool(((its < own) & (own - its < np.log(_LONGEST_FIN))).all())
    if len(own) < max(_FEWEST_ROWS, written / 2) or not (np.ptp(own) and np.ptp(its)):
        return False
    if roles.strength(other, "weight"):
        is_cubic = _CUBIC[0] < np.std(its) / np.std(own) < _CUBIC[1]
        return bool(is_cubic and np.corrcoef(own, its)[0, 1] > _CLOSELY)
    ratio = own - its
    is_longer = 0 < np.median(ratio) < np.log(_LONGEST_TAIL)
    return bool(is_longer and 0 < np.std(ratio) < min(_IN_PROPORTION, 0.75 * np.std(own)))


def _could_measure(roles: Roles, header: str) -> bool:
    said = roles.said(header)
    is_worded = roles.strength(header, "length") or roles.strength(header, "weight")
    return bool(is_worded or (said.has("body") and said.only("body"))) and not said.has("mean bulk")


def _measured_with(roles: Roles, header: str) -> str | None:
    """A bare "total" may be the total length."""
    if not roles.said(header).only("total") or roles.evidence[header].numbers[0] < 2:
        return None
    others = [
        one
        for one in roles.free()[:_MOST_MEASURES]
        if _could_measure(roles, one) or (roles.said(one).only(UNKNOWN) and likeness(one) == 0)
    ]
    found = next((one for one in others if _grows_with(roles, header, one)), None)
    return found if found is not None and _catches_span_rows(roles, header) else None


def _numbers_the_animals(roles: Roles, header: str) -> bool:
    """Counts repeat, and some are small. The numbers given to animals do not, and lie close."""
    evidence, shape = roles.evidence, roles.evidence[header]
    if not roles.said(header).only("number animal") or shape.whole < 0.9:
        return False
    if not any(_could_measure(roles, one) for one in roles.free()[:_MOST_MEASURES]):
        return False
    low, high = shape.numbers[[0, -1]]
    is_close = low >= _LEAST_SERIAL and high < _SERIAL_SPREAD * low
    is_dense = shape.rows >= _MANY_ROWS and high - low < 2 * len(shape.numbers)
    if not (is_close or is_dense) or shape.size < _FEWEST_ROWS:
        return False
    are_new = evidence.count([header, *species_columns(roles)]) >= 0.95 * shape.rows
    return are_new and _catches_span_rows(roles, header)


def _numbers_those_of_each_station(roles: Roles, header: str) -> bool:
    """1, 2, 3 ... once each, in any order, beside the length of each fish."""
    evidence, said = roles.evidence, roles.said(header)
    least = 2 if said.precedes("animal", "number") else _FEWEST_ROWS
    is_worded = said.only("number animal") and said.has("number")
    is_worded |= said.only("count") and evidence[header].size >= _MANY_ROWS
    if not is_worded or len(roles.sheet) < least:
        return False
    if not (evidence[header].is_numbering and evidence[header].size > 1 and single_lengths(roles)):
        return False

    def numbers_within(places: list[str]) -> bool:
        station = evidence.groups(places)[1]
        is_within = evidence.values(header) <= np.bincount(station)[station]
        return bool(is_within.all()) and not evidence.repeat([*places, header])

    places = roles.places_and_times()
    return any(map(numbers_within, (places, places[:1], [])))


def _is_a_running_tally(roles: Roles, header: str) -> bool:
    """It goes up by one with each measured animal, and back to 1 only where the catch is new."""
    evidence, shape = roles.evidence, roles.evidence[header]
    if not (shape.is_numbering and shape.size > 2 and roles.candidates("length")):
        return False
    values = evidence.values(header)
    goes_up = np.diff(values, prepend=0) == 1
    if goes_up.sum() < _FEWEST_STEPS or not (goes_up | (values == 1)).all():
        return False
    is_new = np.diff(evidence.groups(_of_a_catch(roles, header))[1], prepend=-1) != 0
    return bool((goes_up | is_new).all() and 2 * is_new.sum() <= len(values) + 1)


def _counts_on_each_animal(roles: Roles, header: str) -> bool:
    """A "scale count" that is seldom 1, or often 0, beside lengths that come in no order."""
    evidence, shape = roles.evidence, roles.evidence[header]
    if shape.rows < _MANY_ROWS or not may_count_something_else(roles, header):
        return False
    if not any(evidence[one].filled > 0.9 for one in single_lengths(roles)):
        return False
    catch = _of_a_catch(roles, header)
    if (shape.ones >= 0.5 and shape.zeros < 0.25) or evidence.settle(catch, header, True):
        return False
    return _catches_span_rows(roles, header) and not is_sorted_by_size(roles, catch)


def set_aside_false_counts(roles: Roles) -> None:
    """Before the station is settled, since that is found in another way for single animals."""
    for header in () if "count" in roles.given else roles.candidates("count", FAINT):
        if not len(roles.evidence[header].numbers):
            continue
        if _numbers_the_animals(roles, header) or _numbers_those_of_each_station(roles, header):
            roles.set_aside([header], "it numbers the animals")
        elif _is_a_running_tally(roles, header):
            roles.set_aside([header], "it rises by one from row to row, so it numbers them")
            if len(roles.sheet) < _MANY_ROWS and roles.strength(header, "count") >= PLAIN:
                notes.warn(
                    f"{roles.sheet.name}: {quote(header)} runs 1, 2, 3, so each row was taken for"
                    f" one animal. If it is the count, give {suggestion('count', [header])}."
                )
        elif _counts_on_each_animal(roles, header):
            roles.set_aside([header], "it counts something on each measured animal")
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} was taken to count something on each animal."
                f" If it counts the animals, give {count_or_none(header)}"
            )
        elif (other := _measured_with(roles, header)) is not None:
            roles.set_aside([header], f"it grows with {quote(other)}, as a length does")
            (notes.note if _could_measure(roles, other) else notes.warn)(
                f"{roles.sheet.name}: {quote(header)} grows with {quote(other)}, and was taken for"
                f" a length. If it is the count, give {suggestion('count', [header])}."
            )


def lists_animals(roles: Roles) -> bool:
    """A "number of embryos" that only some rows have does not count the animals."""
    evidence = roles.evidence
    counts = [one for one in roles.candidates("count", FAINT) if not numbers_the_rows(roles, one)]
    if set(roles.candidates("count", LIKELY)) & set(counts) or roles.candidates("amount", FAINT):
        return False
    if any(evidence[one].filled > 0.9 for one in counts):
        return False
    is_tagged = any(evidence[one].is_mostly_new for one in roles.candidates("tag", PLAIN))
    is_measured = bool(roles.candidates("length") or roles.candidates("weight"))
    return is_tagged or is_measured or not (count_like(roles) or counts)
