"""In a list of captures, finds the occasions, tags and recaptures that no header names."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.counts import count_like
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.history_columns import holds_whole_histories, occasion_columns
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN, plain_role
from dplete.reading.roles.runs import place_in_time, says_recaptured
from dplete.reading.roles.tags import MOST_RIVALS, comes_once_on_an_occasion, could_be_tags
from dplete.reading.roles.words import words
from dplete.reading.values.numbers import NO, SEXES, as_answer, is_missing
from dplete.stats.numerics.arrays import Bools, Floats, distinct_rows

_LETTERS_AND_FIGURES = re.compile("(?i)[a-z].*[0-9]{2}|[0-9]{2}.*[a-z]")
MANY_CAPTURES = 10
_NEARLY_ALL = 0.9
_BY_CHANCE = 0.01
_SAME_SIZE = 0.15  # the step from one capture to the next, against that between two animals
_MOST_CODES = 6
_BEARS_NONE = NO | {"", "u", "um", "nc", "unmarked", "untagged", "unclipped"}
_NAMES_NO_ANIMAL = "coordinate environment setting person trait statistic result time date day"
_TELLS_OF_NO_MARK = f"{_NAMES_NO_ANIMAL} death removed kept living survived species group stage"
_TELLS_OF_A_PLACE = "place region habitat"


def guess_occasion(roles: Roles, tag: str, within: list[str]) -> str | None:
    """Beside tags that come again, the one column of dates or small numbers that is left."""
    evidence, keys = roles.evidence, [tag, *within]
    free = [one for one in roles.free()[:MOST_RIVALS] if one not in keys]
    times = "day time sample event pass captured replicate"
    numbered = [one for one in free if roles.said(one).has(times) and evidence[one].is_numbering]
    found = [
        header
        for header in {*count_like(roles), *numbered}
        if evidence[header].size > 2 and evidence[header].numbers[-1] < 2 * evidence[header].size
    ]
    found += [
        one
        for one in free
        if (evidence[one].dated > _NEARLY_ALL and not roles.said(one).has("bookkeeping"))
        or (evidence[one].whole == 1 and {"doy", "julian"} & {*words(one)})
    ]
    found = [
        one
        for one in found
        if evidence.count([*keys, one]) > 0.8 * len(roles.sheet) > evidence.count(keys)
    ]
    if len(found) != 1:
        return None
    confirming = f"{suggestion('occasion', found)}."
    return roles.guessed(found[0], "occasion", "each tag has them once", confirming)


def _keeps_its_traits(roles: Roles, header: str) -> bool:
    """An animal has one sex and much one length. What a trap catches has neither."""
    evidence = roles.evidence
    first, name = evidence.groups([header])
    again = evidence.comes_again([header]) & ~roles.sheet.columns[header].where(is_missing)
    for sex in (
        one for one in roles.free()[:MOST_RIVALS] if evidence[one].share_answering(SEXES) > 0.5
    ):
        own = evidence.groups([sex])[1]
        same = (own == own[first[name]])[again]
        by_chance = ((np.bincount(own) / len(own)) ** 2).sum()
        if same.mean() >= _NEARLY_ALL > by_chance and by_chance ** same.sum() < _BY_CHANCE:
            return True
    for length in roles.candidates("length")[:1]:
        sizes = pd.Series(evidence.values(length))
        steps = (sizes - sizes.to_numpy()[first[name]]).abs()[again].dropna()
        is_a_size = abs(_rank_correlation(sizes.to_numpy(), evidence.values(header))) > 0.5
        spread = sizes.quantile(0.75) - sizes.quantile(0.25)
        if len(steps) >= MANY_CAPTURES and not is_a_size and steps.median() < _SAME_SIZE * spread:
            return True
    return False


def _rank_correlation(first: Floats, second: Floats) -> float:
    both = pd.DataFrame({"first": first, "second": second}).dropna()
    return float(both.corr("spearman").to_numpy()[0, 1])


def _is_handed_out_in_order(roles: Roles, header: str, when: str) -> bool:
    """Each occasion's new numbers go on from those of the last."""
    rows = pd.DataFrame({"name": roles.evidence.values(header), "at": place_in_time(roles, when)})
    first = rows.dropna().groupby("name")["at"].min().to_numpy()
    is_spread = len(first) >= MANY_CAPTURES and np.mean(first > first.min()) > 0.3
    return bool(is_spread and (np.diff(first) >= 0).all())


def _names_animals(roles: Roles, header: str, when: str) -> bool:
    said, shape = roles.said(header), roles.evidence[header]
    is_taken = plain_role(header) not in ("", "count", "marked") or said.has("length weight width")
    if is_taken or said.has(_NAMES_NO_ANIMAL) or said.unit or shape.size < MANY_CAPTURES:
        return False
    if not comes_once_on_an_occasion(roles, header, when):
        return False
    return _is_handed_out_in_order(roles, header, when) or _keeps_its_traits(roles, header)


def guess_tag(roles: Roles, when: str) -> str | None:
    """Names that come again, once on an occasion, where nothing is counted."""
    found = [one for one in roles.free()[:MOST_RIVALS] if _names_animals(roles, one, when)]
    are_borne_out, names = bool(found), could_be_tags(roles, when)
    found = (
        found
        or [one for one in names if roles.said(one).has("id")]
        or [one for one in names if roles.evidence[one].share(_LETTERS_AND_FIGURES.search) > 0.9]
    )
    if len(found) != 1 or roles.evidence[found[0]].size < MANY_CAPTURES:
        return None
    counts = [
        one
        for one in roles.candidates("count", LIKELY if are_borne_out else FAINT)
        if one not in found and not roles.evidence.counts_up(one)
    ]
    has_histories = holds_whole_histories(roles) if are_borne_out else occasion_columns(roles)
    if counts or has_histories or roles.candidates("recaptured"):
        return None
    why = "they come again, but once on an occasion"
    return roles.guessed(found[0], "tag", why, f"{suggestion('tag', found)}.")


def _never_at_first(roles: Roles, header: str, order: Floats) -> Bools | None:
    """The recaptures, if the first occasion has one code and most later ones have others too."""
    codes, is_first = roles.evidence.groups([header])[1], order == order.min()
    if not 1 < roles.evidence[header].size <= _MOST_CODES or np.ptp(codes[is_first]):
        return None
    again = codes != codes[is_first][0]
    occasion = distinct_rows([order[~is_first]])[1]
    shares = np.bincount(occasion, again[~is_first]) / np.bincount(occasion)
    is_mixed = np.mean((shares > 0) & (shares < 1)) >= 0.5
    is_telling = (1 - again[~is_first].mean()) ** is_first.sum() < _BY_CHANCE
    if not (is_mixed and is_telling):
        return None
    is_bare = roles.sheet.columns[header].where(lambda text: as_answer(text) in _BEARS_NONE)
    says_new = roles.said(header).has("new") or {"first", "initial"} & {*words(header)}
    if is_bare[again].all() and not says_new:  # all were given the mark that only some bear later
        return ~again & ~is_first
    return again


def _could_tell_of_marks(roles: Roles, header: str) -> bool:
    said, shape = roles.said(header), roles.evidence[header]
    if shape.size > _MOST_CODES or shape.likeness > 0 or said.has(_TELLS_OF_NO_MARK):
        return False
    if said.has(_TELLS_OF_A_PLACE) or (said.has("note") and shape.filled < 1):
        return False
    is_counted = roles.strength(header, "count") and (shape.numbers > 1).any()
    is_open = plain_role(header) in ("", "marked", "recaptured") or not shape.numeric
    is_label = any(roles.strength(header, role) >= PLAIN for role in ("station", "gear", "pass"))
    return is_open and not (is_label or is_counted)


def could_be_recaptures(roles: Roles, when: str, headers: list[str]) -> dict[str, Bools]:
    """Whatever its codes, no animal is a recapture on the first occasion, and later some are."""
    order = place_in_time(roles, when)
    if np.isnan(order).any() or not np.ptp(order) or roles.evidence[when].size > len(order) / 3:
        return {}
    return {
        header: again
        for header in headers[:MOST_RIVALS]
        if header != when and (again := _never_at_first(roles, header, order)) is not None
    }


def guess_recaptures(roles: Roles, when: str) -> None:
    given = roles.given.get("recaptured")
    headers = [one for one in roles.free()[:MOST_RIVALS] if _could_tell_of_marks(roles, one)]
    places = roles.candidates("station")
    headers = [one for one in headers if not (places and roles.evidence.settle(places, one))]
    found = could_be_recaptures(roles, when, headers if given is None else given)
    if len(found) != 1:
        return
    ((header, again),) = found.items()
    is_later = (order := place_in_time(roles, when)) > order.min()
    if given and np.array_equal(again, says_recaptured(roles, header) & is_later):
        return
    codes = quoted(roles.sheet.columns[header].take(again).texts, 4)
    roles.rewrite({header: Column.filled("no", len(again)).put(again, "yes")})
    roles.recast(header, "recaptured", "they vary on every occasion but the first")
    said = (
        f"{roles.sheet.name}: {codes} in {quote(header)} was read as a recapture, on every occasion"
        " but the first."
    )
    if given is None:
        notes.warn(f"{said} Confirm it with {suggestion('recaptured', [header])}.")
    else:
        notes.note(said)
