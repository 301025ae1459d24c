"""Finds, in a list of measured animals, the columns that count those that were not measured."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote, quoted
from dplete.core.roles import all_headers
from dplete.reading.cells import Column
from dplete.reading.roles.counts import catch_keys, count_or_none, single_lengths, single_weights
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.proposals import LIKELY, PLAIN
from dplete.reading.roles.words import DIGITS, UNKNOWN
from dplete.reading.values.numbers import read_count
from dplete.stats.numerics.arrays import Bools, Floats

_OF_A_NUMBER = "count number animal animals total bulk"
_BESIDES, _PARTS = "extra unmeasured", "parts"
_MANY_REPEATS = 10  # rows
_SPARSE, _LEAST_CODE = 2, 100
_MAY_COUNT = f"{_OF_A_NUMBER} {_BESIDES} portion released removed result stage creature"


def _holds(roles: Roles, headers: list[str]) -> Bools:
    """The rows with a number above 0 in any of these."""
    found = np.zeros(len(roles.sheet), bool)
    for header in headers:
        found |= roles.evidence.values(header) > 0
    return found


def _measured(roles: Roles) -> Bools:
    lengths = [*roles.used.get("length", ()), *single_lengths(roles)]
    return _holds(roles, lengths or roles.used.get("weight") or roles.candidates("weight"))


def _says_so(roles: Roles, header: str) -> bool:
    """An "EA plus count" does; a "lice plus eggs" counts something else."""
    said = roles.said(header)
    strength = said.says(_BESIDES, f"{_OF_A_NUMBER} creature")
    return strength == 1 or (strength >= LIKELY and said.precedes(_BESIDES, "count"))


def _could_count(roles: Roles, header: str) -> bool:
    """Whole numbers, under no word for a measure, a label or a reading."""
    said, shape = roles.said(header), roles.evidence[header]
    allowed = f"{_MAY_COUNT} {UNKNOWN} {DIGITS} {'size' * said.has('bulk')}"
    is_open = bool(said.parts) and said.only(allowed)
    is_open &= not said.unit or meaning(said.unit).says(_OF_A_NUMBER) == 1  # "(fish)"
    is_open &= header not in roles.sheet.of_the_site and header not in all_headers(roles.used)
    least = 0 if _says_so(roles, header) else 0.9  # so that its bad cells are reported
    return is_open and shape.whole > least and shape.numbers[-1] > 0 and not shape.is_serial


def _possible_tallies(roles: Roles) -> list[str]:
    return [one for one in roles.free() if _could_count(roles, one)]


def _is_of_batches(roles: Roles, header: str, measured: Bools) -> bool:
    """More than 1 on some rows with no length, and on none with one."""
    are_many = roles.evidence.values(header) > 1
    return bool(are_many.any() and not are_many[measured].any())


def _beyond(roles: Roles, counts: list[str], header: str) -> bool:
    """A count that is never below it may hold it already."""
    own = roles.evidence.values(header)
    return all((own > np.nan_to_num(roles.evidence.values(one))).any() for one in counts)


def named_tallies(roles: Roles) -> list[str]:
    """Takes them out of the counts that --column names."""
    named = roles.given.get("count", [])
    measured = _measured(roles) if named else np.zeros(0, bool)
    found = [
        header
        for header in (named if measured.any() else ())
        if roles.said(header).has(_BESIDES)
        or (roles.strength(header, "count") < PLAIN and not _holds(roles, [header])[measured].any())
    ]
    others = [one for one in named if one not in found]
    if not found or len(others) > 1:  # several counts on a row are added up as they stand
        return []
    roles.given |= {"count": others, _PARTS: found}
    return found


def _in_place_of_lengths(
    roles: Roles, found: list[str], counts: list[str], measured: Bools
) -> list[str]:
    """Those of batches, if they speak for most rows that have neither a length nor a count."""
    shaped = [one for one in found if one not in counts and _is_of_batches(roles, one, measured)]
    bare = ~measured & ~_holds(roles, counts)
    return shaped if 2 * np.sum(_holds(roles, shaped) & bare) > bare.sum() else []


def find_tallies(roles: Roles) -> list[str]:
    """By their words, or since they stand where the lengths do not. They get no other role."""
    evidence = roles.evidence
    found = [] if "count" in roles.given else _possible_tallies(roles)
    if not found or not (measured := _measured(roles)).any():
        return []
    tallies = [one for one in found if _says_so(roles, one)]
    counts = [one for one in roles.candidates("count", LIKELY) if one not in tallies]
    counts = sorted(counts, key=lambda one: not _holds(roles, [one])[measured].any())[:1]
    for header in _in_place_of_lengths(roles, found, counts, measured):
        ones = np.mean(evidence.values(header)[measured] == 1)
        if ones > 0.5 and not (counts or header in tallies):
            why = "1 for a measured animal, and more for the others"
            roles.use("count", roles.guessed(header, "count", why, count_or_none(header)))
            counts = [header]
        elif not (ones or any(evidence.same_cells([one, header]) for one in tallies)):
            tallies.append(header)
    tallies = [one for one in tallies if _beyond(roles, counts, one)]
    roles.reserve(tallies)
    return tallies


def _keys_of_a_catch(roles: Roles) -> list[str]:
    return catch_keys(roles, next(iter(roles.used.get("pass", ())), None))


def _is_a_figure_of_each_catch(roles: Roles, header: str) -> bool:
    """The same on all its rows; and not 11, 12, 13, as batches are numbered."""
    numbers = roles.evidence[header].numbers
    are_spread = np.ptp(numbers) > _SPARSE * len(numbers) and numbers[0] < _LEAST_CODE
    return bool(are_spread) and roles.evidence.settle(_keys_of_a_catch(roles), header)


def _stands_once_in_each_catch(roles: Roles, header: str) -> bool:
    """On one row of a catch, and blank on its others."""
    evidence = roles.evidence
    catch = evidence.groups(_keys_of_a_catch(roles))[1]
    filled = np.bincount(catch, evidence.values(header) > 0)
    is_shared = np.bincount(catch)[filled > 0] > 1
    return bool(filled.max() == 1 and filled.mean() > 0.5 and is_shared.any())


def _may_be_a_tally(roles: Roles, header: str, measured: Bools) -> bool:
    """A "batch" with a number on every row of single animals only says which one it was."""
    shape = roles.evidence[header]
    if shape.numbers[-1] <= 1:
        return False
    if _says_so(roles, header):
        return True
    if measured.any() and _in_place_of_lengths(roles, [header], [], measured):
        return True
    if measured.any() and roles.is_unknown(header) and _stands_once_in_each_catch(roles, header):
        return True
    is_patchy = shape.filled < 1 or shape.zeros + shape.ones > 0.5 or not measured.any()
    is_worded = roles.said(header).says("bulk", _OF_A_NUMBER) == 1
    is_patchy = is_patchy or (is_worded and _is_a_figure_of_each_catch(roles, header))
    return is_worded and is_patchy and not shape.is_numbering


def warn_of_unused_tallies(roles: Roles) -> None:
    """Those that a count may hold already, or that stand beside a length or in a list of marks."""
    counts = roles.used.get("count", [])
    if "count" in roles.given or len(counts) > 1 or _PARTS in roles.used:
        return
    if not (found := _possible_tallies(roles)):
        return
    measured = _measured(roles)
    for header in [one for one in found if _may_be_a_tally(roles, one, measured)][:1]:
        if measured.any() and counts and not _beyond(roles, counts, header):
            return  # each batch has its count already
        notes.warn(
            f"{roles.sheet.name}: {quote(header)} was not used. If it counts more animals, give"
            f" {suggestion('count', [*counts, header])}; if not, {suggestion(UNUSED, [header])}."
        )
        roles.set_aside([header], "it could count more animals, but that is not sure")


def _once_for_each_catch(roles: Roles, header: str, pass_header: str | None) -> Floats:
    """A database writes the tally of a catch beside every animal of it that was measured."""
    evidence, tally = roles.evidence, read_count(roles.sheet, header)
    keys, measured = catch_keys(roles, pass_header), _measured(roles)
    again = evidence.comes_again(keys) & (tally > 1) & measured
    if not (again.any() and evidence.settle(keys, header)):
        return tally
    notes.warn(
        f"{roles.sheet.place(again)}: {quote(header)} is the same on every row of a catch, so it"
        " was taken once."
    )
    catch = evidence.groups(keys)[1]
    first_measured = pd.Series(measured).groupby(catch).idxmax().to_numpy()
    return np.asarray(tally * (first_measured[catch] == np.arange(len(catch))))


def _write_counts(roles: Roles, name: str, own: Floats, more: Floats) -> None:
    """A tally beside a measured animal gets a row of its own, or all would have that length."""
    is_shared = _measured(roles) & (more > 0)
    rows = np.repeat(np.arange(len(own)), 1 + is_shared)
    is_added = np.diff(rows, prepend=-1) == 0
    counts = np.where(is_added, more[rows], (own + more * ~is_shared)[rows])
    of_one = [one for role in ("length", "weight", "tag") for one in roles.candidates(role)]
    roles.sheet = roles.sheet.take(rows)
    roles.rewrite({one: roles.sheet.columns[one].put(is_added, "") for one in of_one})
    column = Column.of_numbers(np.nan_to_num(counts).astype(np.int64))
    roles.rewrite({name: column.put(np.isnan(counts), "")})


def _is_a_plus_count(roles: Roles, count: str) -> bool:
    """Whatever else its header says, it leaves out the animal that was measured on its row."""
    is_extra = "count" not in roles.given and roles.said(count).has("extra")
    is_beside_lengths = is_extra and bool(_measured(roles).any())
    if is_extra and not is_beside_lengths:
        notes.warn(
            f"{roles.sheet.name}: {quote(count)} was taken for the whole count, since no animal has"
            f" a length. If it leaves out one on each row, add that; if not, give"
            f" {suggestion('count', [count])}."
        )
    return is_beside_lengths


def _repeats_the_rest(roles: Roles, count: str, pass_header: str | None) -> bool:
    """One number on all the measured rows of a catch, which is no total, being at times fewer."""
    evidence, keys = roles.evidence, catch_keys(roles, pass_header)
    has_lengths = bool(single_lengths(roles))
    if not (has_lengths or single_weights(roles)):
        return False
    values = evidence.values(count)
    are_many = (values > 1) & _measured(roles)
    if are_many.sum() < _MANY_REPEATS or not evidence.settle(keys, count):
        return False
    catch = evidence.groups(keys)[1]
    is_repeated = (are_many & evidence.comes_again(keys)).sum() >= _MANY_REPEATS
    is_fewer = (values < np.bincount(catch)[catch])[are_many].any()
    is_patchy = evidence[count].filled < 1  # the other catches were measured in full
    is_the_rest = is_fewer and (is_patchy or np.ptp(values[are_many]))
    is_the_rest = is_the_rest or (is_patchy and roles.said(count).has("bulk"))
    if not (is_repeated and is_the_rest) or evidence[count].ones:
        return False
    if not has_lengths:  # small animals are often weighed in batches of one size
        notes.warn(
            f"{roles.sheet.name}: {quote(count)} is the same on all the rows of a catch, so each"
            ' was taken for a batch of that many. If it counts the unweighed, head it "plus count".'
        )
        return False
    notes.warn(
        f"{roles.sheet.name}: {quote(count)} was taken for the animals that were not measured. If"
        " each row is a batch of that many, give --column length=."
    )
    return True


def _share_their_catch(roles: Roles, rows: Bools, pass_header: str | None) -> bool:
    """Whether most of these rows have others beside them, as an empty catch would not."""
    catch = roles.evidence.groups(catch_keys(roles, pass_header))[1]
    return bool(np.mean(np.bincount(catch)[catch[rows]] > 1) > 0.5)


def add_tallies(
    roles: Roles, tallies: list[str], count: str | None, pass_header: str | None
) -> str | None:
    """The column of counts: each row's own animals, and any that were tallied beside them."""
    sheet, unsure = roles.sheet, [one for one in tallies if not _says_so(roles, one)]
    if count and (_is_a_plus_count(roles, count) or _repeats_the_rest(roles, count, pass_header)):
        tallies, count = [count, *tallies], None
    if not tallies:
        return count
    tallied = np.column_stack([_once_for_each_catch(roles, one, pass_header) for one in tallies])
    has_tally = np.asarray(~np.isnan(tallied).all(axis=1))
    measured, more = _measured(roles), np.nansum(tallied, axis=1)
    if count is None:
        own = np.where(measured | ~has_tally, 1.0, np.nan)
        bare = has_tally & ~measured & (more == 0)
        if bare.any() and _share_their_catch(roles, bare, pass_header):
            own[bare] = 1
            notes.warn(
                f"{sheet.place(bare)}: a row with no length, and no more animals tallied, was taken"
                " for one animal. If it stands for none, take it out."
            )
    else:
        stated = read_count(sheet, count)
        own = np.where(np.isnan(stated) & measured, 1, stated)
    sheet.check()
    name = " + ".join([count or "measured", *tallies])
    _write_counts(roles, name, np.where(has_tally, np.nan_to_num(own), own), more)
    parts = [*filter(None, [count]), *tallies]
    roles.use(_PARTS, *parts)
    roles.use("count", name)
    said = f"{sheet.name}: {quoted(tallies)} was added to the animals that were measured."
    if unsure and "count" not in roles.given:
        notes.warn(
            f"{said} That rests on its values alone. Confirm it with"
            f" {suggestion('count', parts)}; or give {suggestion(UNUSED, unsure)}."
        )
    else:
        notes.note(said)
    return name
