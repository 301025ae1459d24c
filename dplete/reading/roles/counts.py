"""Decides which column of a long table holds the counts, if any does."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.phrases import quote, quoted
from dplete.core.roles import all_headers
from dplete.reading.roles.decision import MOST_LABELS, Roles, as_runs, suggestion
from dplete.reading.roles.hertz import is_in_hertz
from dplete.reading.roles.measure_names import says_value
from dplete.reading.roles.own_numbers import (
    CLASS_WIDTH,
    lists_each_length_once,
    without_own_numbers,
)
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN
from dplete.reading.roles.repeated_totals import without_totals
from dplete.reading.roles.words import UNKNOWN, squashed
from dplete.reading.values.units import UNITS
from dplete.stats.numerics.arrays import Ints

_USUAL_PASSES = 6  # at most
_LONG_BLOCK = 5  # rows
_MANY_ROWS = 10
_OFTEN, _SKEWED = 0.2, 3  # of the rows; and times an even share of them
_NEVER_SMALL = 10  # a count
_CROWD = 4  # rows to a station
_ANIMAL, _NUMBER_OF = (
    "(fish|individuals?|animals?|specimens?|ind)",
    "(n|no|nr|num|number|count)(of)?",
)
_USUAL_HEADER = re.compile(
    f"(bulk|batch)?{_ANIMAL}?(counts?|catch|caught)|({_NUMBER_OF})?{_ANIMAL}(caught)?"
    f"|{_NUMBER_OF}(caught|captured)|abundance|quantity|qty|anzahl|antall?|effectif|tally"
)


def catch_keys(roles: Roles, pass_header: str | None) -> list[str]:
    labels = [one for role in ("station", "species", "group", "gear") for one in roles.labels[role]]
    return [*labels, *filter(None, [pass_header])]


def single_lengths(roles: Roles) -> list[str]:
    """The lengths of one animal each, and not the mean of a catch."""
    return [one for one in roles.candidates("length") if not roles.said(one).has("mean")]


def single_weights(roles: Roles) -> list[str]:
    weights = roles.candidates("weight")
    return [one for one in weights if not roles.said(one).has("mean total bulk count")]


def count_like(roles: Roles) -> list[str]:
    """The free columns of whole numbers whose headers say nothing."""
    return [
        header
        for header in roles.free()
        if roles.is_unknown(header)
        and header not in all_headers(roles.used)
        and header
        and not roles.said(header).has("id code row")
        and not roles.said(header).unit
        and roles.evidence[header].whole > 0.9
        and not (roles.evidence[header].numbers_rows and len(roles.sheet) > 5)
        and not roles.evidence[header].is_serial
        and not roles.evidence[header].is_an_index
    ]


def holds_for_many_rows(roles: Roles, header: str) -> bool:
    """The number of a core or a tray holds for many rows running; no count but 0 or 1 does."""
    values, shape = roles.evidence.values(header), roles.evidence[header]
    if shape.zeros + shape.ones > max(_OFTEN, _SKEWED / max(shape.size, 1)):
        return False  # counts, by which the rows were sorted
    starts = (np.diff(values, prepend=np.nan) != 0) & (values > 1)
    return bool((values > 1).sum() >= _LONG_BLOCK * max(starts.sum(), 2))


def _is_zero_when_measured(roles: Roles, header: str) -> bool:
    values = roles.evidence.values(header)
    for measure in [*roles.candidates("length"), *roles.candidates("weight")][:1]:
        measured = (roles.evidence.values(measure) > 0) & ~np.isnan(values)
        return bool(measured.any() and np.mean(values[measured] == 0) > 0.5)
    return False


def numbers_the_rows(roles: Roles, header: str) -> bool:
    is_named = header in roles.given.get("count", ())
    shape, is_faint = roles.evidence[header], roles.strength(header, "count") < PLAIN
    is_beyond_chance = len(roles.sheet) > _MANY_ROWS or (
        is_faint and shape.rows > _CROWD and shape.numbers_rows and shape.is_numbering
    )
    return is_beyond_chance and not is_named and roles.evidence.counts_up(header)


def _is_crowded(roles: Roles) -> bool:
    return len(roles.sheet) >= _CROWD * roles.evidence.count(roles.labels["station"])


def _tells_the_passes_made(roles: Roles, header: str, keys: list[str]) -> bool:
    """A "pass count" may also be the catch of the row's pass, if it has one row and no rival."""
    evidence, station = roles.evidence, roles.labels["station"]
    is_small = evidence[header].whole == 1 and evidence[header].numbers[-1] <= _USUAL_PASSES
    has_rival = any(not evidence.settle(station, one) for one in roles.candidates("count"))
    return is_small and (has_rival or evidence.repeat(keys)) and evidence.settle(station, header)


def _may_differ_by_chance(roles: Roles, header: str, group: Ints) -> bool:
    """A few counts may. The numbers of a few animals would also stand in their order."""
    steps = pd.Series(roles.evidence.values(header)).groupby(group).diff()
    is_short = steps.count() < _MANY_ROWS
    return bool(is_short and ((steps < 0).any() or roles.said(header).has("frequency")))


def _lists_measured_animals(roles: Roles, header: str, keys: list[str]) -> bool:
    """Beside a weight alone, a bare "n" may count those that were weighed together."""
    weights = [] if roles.said(header).only("number") else single_weights(roles)
    is_measured = bool(single_lengths(roles) or weights)
    return is_measured and 2 * roles.evidence.count(keys) <= len(roles.sheet)


def _why_not(roles: Roles, header: str, pass_header: str | None) -> str:
    """Counts vary within a station; they neither run 1, 2, 3 nor repeat a total on every fish."""
    evidence, shape, keys = roles.evidence, roles.evidence[header], catch_keys(roles, pass_header)
    station, is_plain = roles.labels["station"], roles.strength(header, "count") >= PLAIN
    if roles.strength(header, "passes") >= PLAIN and _tells_the_passes_made(roles, header, keys):
        return "it is the same on every row of a station, so it counts the passes"
    if shape.zeros == 1 and not is_plain and _lists_measured_animals(roles, header, keys):
        return "it is always 0, beside animals that were measured"
    if not len(shape.numbers) or shape.numbers[-1] <= 1:
        return ""
    has_lengths = bool(roles.candidates("length"))
    if roles.said(header).has("frequency") and is_in_hertz(roles, header, pass_header):
        return "a setting of the gear: it does not vary as counts do"
    has_rival = len(roles.candidates("count")) > 1 and roles.said(header).has("number")
    is_bare = has_lengths and roles.said(header).only("number")
    is_run = (has_rival or is_bare or roles.said(header).has("pass")) and shape.counts_passes
    if is_run and evidence.stands_in_blocks(header, station) and evidence.clumps(header, station):
        return "it runs 1, 2, 3 in blocks of rows, as passes and replicates do"
    if numbers_the_rows(roles, header):
        return "it rises by one from row to row, so it numbers them"
    if not is_plain and shape.precise > 0.8 and has_lengths:
        return "it holds fractions, on rows of single animals"
    if roles.said(header).has(UNKNOWN) and _is_zero_when_measured(roles, header):
        return "it is mostly 0 where an animal was measured, so it counts something else"
    is_telling = shape.size > 1 or _lists_measured_animals(roles, header, keys)
    if not is_plain and is_telling and _is_crowded(roles) and evidence.settle(station, header):
        return "it does not vary within a station, as counts do"
    if is_plain and not has_lengths:
        return ""
    values, is_per_fish = evidence.values(header), has_lengths and evidence.repeat(keys)
    of_pass = [one for one in keys if one not in (*roles.labels["species"], *roles.labels["group"])]
    for within in (keys, of_pass, station, []):
        group = evidence.groups(within)[1]
        rows = np.bincount(group)[group]
        if is_per_fish and (values == rows).all():
            return "it repeats the number of rows on each of them"
        if is_plain or roles.said(header).has("total") or evidence.repeat([*within, header]):
            continue
        if _may_differ_by_chance(roles, header, group):
            continue
        counts_up = np.mean(values <= rows) > 0.9 and (rows.max() > 5 or is_per_fish)
        if counts_up or (is_per_fish and roles.said(header).has("animal")):
            return "it numbers the animals"
    return ""


def count_or_none(header: str) -> str:
    return f"{suggestion('count', [header])}; or give --column count= if each row is one animal."


def _is_a_catch_by_weight(roles: Roles, header: str) -> bool:
    said = roles.said(header)
    return said.has("count") and said.only("count total") and said.unit in UNITS["weight"][1]


def _warn_if_never_small(roles: Roles, header: str, pass_header: str | None) -> None:
    """On a row with one length, a count is mostly 1. Even classes of length have their tails."""
    evidence = roles.evidence
    if not len(evidence[header].numbers) or evidence[header].numbers[0] < _NEVER_SMALL:
        return
    for length in single_lengths(roles)[:1]:
        are_classes = not (evidence[length].numbers % CLASS_WIDTH).any()
        if are_classes or evidence[length].filled < 0.9:
            return
        if len(roles.sheet) >= 2 * evidence.count(catch_keys(roles, pass_header)):
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} is never under {_NEVER_SMALL}, though each"
                f" row has one {quote(length)}. If it is the count, give {count_or_none(header)}"
            )


def may_count_something_else(roles: Roles, header: str) -> bool:
    """A "number of eggs"; or a "lice count" that is seldom 1, beside the length of each fish."""
    said, shape = roles.said(header), roles.evidence[header]
    other = f"{UNKNOWN} creature" if roles.labels.get("species") else UNKNOWN
    if not said.has(other):
        return False
    if said.only(f"number {other}"):
        return True
    is_measured = any(roles.evidence[one].filled > 0.9 for one in single_lengths(roles))
    return is_measured and said.only(f"count total amount {other}") and shape.ones < 0.5


def _without_rates(roles: Roles, found: list[str]) -> list[str]:
    """The animals counted come before the same per area, which are 0 on just the same rows."""
    evidence = roles.evidence
    raw = [one for one in found if not roles.said(one).is_per_area and evidence[one].whole == 1]

    def is_scaled_from(rate: str, count: str) -> bool:
        is_like = np.array_equal(evidence.values(rate) > 0, evidence.values(count) > 0)
        return is_like and roles.strength(count, "count") >= LIKELY and evidence[count].size > 2

    rates = [one for one in found if roles.said(one).is_per_area]
    rates = [rate for rate in rates if any(is_scaled_from(rate, count) for count in raw)]
    roles.reasons |= dict.fromkeys(rates, "it is a density, beside the count")
    return [one for one in found if one not in rates]


def _shares_stations(roles: Roles) -> bool:
    """Whether so many rows do that a count could not be the same on all those of each."""
    repeats = roles.evidence.repeats(roles.labels["station"])
    return _is_crowded(roles) or repeats >= max(2 * _MANY_ROWS, len(roles.sheet) / 4)


def _is_of_the_station(roles: Roles, header: str) -> bool:
    """A density that nearly all the rows of a station share is that of all its animals."""
    evidence, station = roles.evidence, roles.labels["station"]
    return _is_crowded(roles) and evidence.count([*station, header]) < 1.2 * evidence.count(station)


def _is_of_the_catch(roles: Roles, header: str, pass_header: str | None) -> bool:
    """A density on the row of each measured fish is that of them all."""
    if not single_lengths(roles):
        return False
    evidence, keys = roles.evidence, catch_keys(roles, pass_header)
    return evidence.repeats(keys) > 1 and evidence.settle(keys, header)


def _has_a_row_to_each_catch(roles: Roles, pass_header: str | None) -> bool:
    """Single fish would not come just one of a species to each pass."""
    keys = catch_keys(roles, pass_header)
    return pass_header is not None and len(roles.sheet) > _CROWD and not roles.evidence.repeat(keys)


def _usual_one(roles: Roles, found: list[str]) -> list[str]:
    """A "count" or a "catch" comes before the "inds" or "examined" that may be a part of it."""
    top = [
        one for one in found if roles.strength(one, "count") == roles.strength(found[0], "count")
    ]
    top = [one for one in top if roles.evidence[one].whole == 1]
    usual = [one for one in top if _USUAL_HEADER.fullmatch(squashed(one))]
    if len(usual) != 1 or any(roles.said(one).has("extra") for one in top):
        return found
    is_repeated = sum(squashed(one).startswith(squashed(usual[0])) for one in top) > 1
    return found if is_repeated else usual


def _unfilled(roles: Roles, pass_header: str | None) -> list[str]:
    """A form with a row for each catch, and no count yet, is no list of single animals."""
    if roles.candidates("length") or roles.candidates("weight") or pass_header is None:
        return []
    found = [one for one in roles.headed_as("count") if not roles.evidence[one].filled]
    found = [one for one in found if roles.strength(one, "count") >= PLAIN]
    return found[:1] if found and not roles.evidence.repeat(catch_keys(roles, pass_header)) else []


def count_column(
    roles: Roles, pass_header: str | None, densities: bool, weights: bool
) -> str | None:
    if "count" in roles.used:  # by its place beside the lengths
        return roles.used["count"][0]
    found, station = roles.candidates("count", FAINT), roles.labels["station"]
    if "count" not in roles.given:
        reasons = {header: _why_not(roles, header, pass_header) for header in found}
        roles.reasons |= {header: why for header, why in reasons.items() if why}
        found = [header for header in found if not reasons[header]]
        found = without_own_numbers(
            roles, found, catch_keys(roles, pass_header), single_lengths(roles)
        )
        found = [header for header in found if roles.evidence[header].numeric] or found
        found = _without_rates(roles, without_totals(roles, found, count_like(roles), pass_header))
        if len(found) > 1 and _shares_stations(roles):
            found = [one for one in found if not roles.evidence.settle(station, one)] or found
        if single_lengths(roles):  # a faint word does not outweigh a row for each fish
            is_tagged = any(roles.evidence[one].filled > 0.5 for one in roles.candidates("tag"))
            are_catches = _has_a_row_to_each_catch(roles, pass_header)
            found = [
                header
                for header in found
                if roles.strength(header, "count") > 0.5
                or (not is_tagged and (roles.evidence[header].numbers[0] <= 1 or are_catches))
            ]
        if densities and all(roles.strength(header, "count") < 0.5 for header in found):
            amounts = roles.candidates("amount", LIKELY if found else FAINT)
            amounts = [one for one in amounts if not _is_of_the_catch(roles, one, pass_header)]
            found = [one for one in amounts if not _is_of_the_station(roles, one)][:1] or found
        if not found and weights and not roles.candidates("length"):
            weighed = [one for one in roles.free() if _is_a_catch_by_weight(roles, one)]
            found = [*weighed, *roles.candidates("weight")][:1]
        found = _usual_one(roles, found) or _unfilled(roles, pass_header)
    header = roles.best("count", found)
    if header is not None:
        roles.use("count", header)
    if header is None or "count" in roles.given:
        return header
    if may_count_something_else(roles, header):
        notes.warn(
            f"{roles.sheet.name}: {quote(header)} was taken for the count, though it may count"
            f" something else. Confirm it with {count_or_none(header)}"
        )
    elif roles.strength(header, "count") < PLAIN:
        _warn_if_never_small(roles, header, pass_header)
    return header


def _measures_a_label(roles: Roles, header: str) -> bool:
    """The size of each tree or pond, on all the rows of its animals."""
    evidence = roles.evidence
    return any(
        evidence[one].is_label
        and _CROWD * evidence[one].size <= len(roles.sheet)
        and evidence.settle([one], header, blanks_aside=True)
        for one in roles.free()[:MOST_LABELS]
    )


def _warn_of_amounts(roles: Roles, pass_header: str | None) -> None:
    """Rows that measure no animal, and hold fractions under an unknown word, may be densities."""
    evidence = roles.evidence
    if pass_header is not None or roles.candidates("length") or roles.candidates("weight"):
        return
    found = [
        header
        for header in roles.free()
        if (roles.is_unknown(header) or roles.said(header).only("statistic result count amount"))
        and not roles.said(header).has("id code")
        and roles.said(header).unit not in UNITS["length"][1]
        and evidence[header].whole < 0.9 < evidence[header].numeric
        and not evidence.settle(roles.labels["station"], header)
        and evidence.count(catch_keys(roles, None)) < 0.95 * len(roles.sheet)
        and not _measures_a_label(roles, header)
    ]
    if found:
        notes.warn(
            f"{roles.sheet.name}: each row was taken for one animal. If {quote(found[0])} says how"
            f" many there were, give {suggestion('count', found[:1])}; if not, --column count=."
        )


def _names_animals(roles: Roles) -> bool:
    """Whether each row has an animal's own name or number, or says if it was caught before."""
    return any(
        roles.said(header).has("animal")
        and roles.said(header).only("animal id")
        and (roles.evidence[header].names_rows or roles.evidence[header].is_mostly_new)
        for header in roles.free()
    ) or any(roles.evidence[one].is_text for one in roles.candidates("recaptured"))


def _only_amount(roles: Roles) -> str | None:
    """Where each species has one row at a station, the one number that varies is how much."""
    evidence, labels = roles.evidence, roles.labels
    keys = catch_keys(roles, None)
    if not (labels["station"] and labels["species"]) or roles.candidates("length"):
        return None
    if evidence.count(keys) < 0.95 * len(roles.sheet) or len(roles.sheet) < _MANY_ROWS:
        return None
    if not _is_crowded(roles):
        return None
    has_mean = any(roles.said(one).says("mean") == 1 for one in roles.free())
    found = [
        header
        for header in roles.free()
        if header not in all_headers(roles.used)
        and evidence[header].numeric == 1
        and not (evidence[header].numbers_rows or roles.said(header).has("coordinate id"))
        and not (has_mean and roles.said(header).only("statistic number"))
        and not evidence.settle(labels["station"], header)
        and not evidence.settle(labels["species"], header)
    ]
    if len(found) != 1 or evidence[found[0]].numbers[0] < 0:
        return None
    if evidence[found[0]].whole == 1 and not roles.said(found[0]).has("weight"):
        return None
    if not (roles.is_unknown(found[0]) or roles.said(found[0]).has("result weight mean")):
        return None
    what, why = "amount of each species", "one amount for each species and station"
    roles.use("count", roles.guessed(found[0], what, why, count_or_none(found[0])))
    return found[0]


def _no_count(found: list[str]) -> str:
    return f"no column of counts was found, though {quoted(found)} may be one."


def which_count(roles: Roles, found: list[str]) -> DataError:
    runs = as_runs(roles.sheet, found)
    summed = f" To add them up, give {suggestion('count', runs)}." if len(found) > 1 else ""
    kind = "sample" if roles.candidates("species") or roles.labels.get("species") else "species"
    return roles.sheet.unclear(
        _no_count(found),
        f"Name it, as in {count_or_none(found[-1])}{summed} For a column to each pass, give"
        f" {suggestion('catches', runs)}; to each {kind}, --layout matrix.",
    )


def guess_count(roles: Roles, pass_header: str | None, densities: bool) -> str | None:
    """With no word for a count, each row is one animal, unless an unknown column looks like one."""
    evidence, keys = roles.evidence, catch_keys(roles, pass_header)
    if "count" in roles.given:
        return None
    station = [*roles.labels["station"], *filter(None, [pass_header])]
    found = [
        header
        for header in count_like(roles)
        if evidence[header].numbers[-1] > 1
        and not (evidence.repeat(keys) and evidence.settle(station, header))
        and not _why_not(roles, header, pass_header)
        and not holds_for_many_rows(roles, header)
        and not roles.evidence.is_a_fact_of(roles.labels["species"], header)
    ]
    if not found:
        if densities and pass_header is None and (amount := _only_amount(roles)) is not None:
            return amount
        _warn_of_amounts(roles, pass_header)
        return None
    remedy = count_or_none(found[-1])
    is_measured = roles.candidates("length") or roles.candidates("weight") or _names_animals(roles)
    # With a row for each absence, counts are mostly 0. So is a flag, but its name is longer.
    is_filled_out = evidence[found[0]].zeros > 0.5
    is_filled_out &= len(roles.said(found[0]).parts) == 1 and len(evidence[found[0]].numbers) > 2
    is_listed = evidence.count(keys) > 0.8 * len(roles.sheet)  # a few taxa may be listed twice
    if not is_measured and len(found) == 1 and (is_filled_out or is_listed):
        why = "whole numbers, one for each series"
        roles.use("count", roles.guessed(found[0], "count", why, remedy))
        return found[0]
    if not is_measured and (not evidence.repeat(keys) or pass_header is None):
        raise which_count(roles, found)
    # Beside lengths, a count is mostly 1; an age or a reading of some kind is not.
    like_batches = any(evidence[one].share("1".__eq__) > 0.5 or says_value(one) for one in found)
    like_batches |= any(lists_each_length_once(roles, keys, one) for one in single_lengths(roles))
    if not is_measured or like_batches or (not evidence.repeat(keys) and len(roles.sheet) > 3):
        notes.warn(f"{roles.sheet.name}: {_no_count(found)} If so, give {remedy}")
    return None
