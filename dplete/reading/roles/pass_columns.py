"""Finds the column that numbers the passes."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.core.roles import all_headers
from dplete.reading.roles.counts import count_like
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.evidence import Shape
from dplete.reading.roles.families import MOST_GUESSED
from dplete.reading.roles.matrix_cells import long_run, possible_cells
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.replicates import is_level, often_rises
from dplete.reading.roles.words import squashed
from dplete.reading.values.dates import day_numbers, pauses_between
from dplete.stats.numerics.arrays import Floats

_MOST_HAULS = 30  # at one station; more are numbered through the survey
_WEEKS_APART = 14  # days
_COULD_BE_PASSES = "sample event period occasion effort count captured passes gear replicate"
_ENOUGH_ANIMALS, _MOST_LEFT = 50, 0.7  # in all; and of the catch before


def _spells_out_passes(roles: Roles, header: str) -> bool:
    """Cells such as "Depletion Pass 2" or "second", whatever the header."""
    shape = roles.evidence[header]
    if not shape.is_text or shape.size > 50:
        return False
    if roles.said(header).aside and shape.filled * shape.pass_like < 1:
        return False  # remarks will do only if each row's names a pass
    numbered = [found for text in shape.texts if (found := pass_header(text))]
    is_open = not roles.said(header).has("place region group")  # the first zone, or the first year
    spelt = {
        one.number
        for one in numbered
        if one.says_pass or (is_open and one.prefix == "ordinal" and not one.family)
    }
    is_labelled = any(
        roles.strength(header, role) >= PLAIN for role in ("station", "group", "period", "date")
    )
    is_turned = {"pass1", "pass2"} <= {*map(squashed, shape.texts)} and shape.names_rows
    return {1, 2} <= spelt and (is_turned or not is_labelled)


def _names_one_pass(roles: Roles, header: str) -> bool:
    """ "Set 8" heads the catches of one set, and numbers none."""
    numbered = pass_header(roles.bare(header))
    return numbered is not None and numbered.says_pass and roles.strength(header, "pass") < PLAIN


def _counts_a_species(roles: Roles, header: str) -> bool:
    """Among Scab and Sdub, a "Scan" that is mostly 0 is one more beetle."""
    shape = roles.evidence[header]
    return not (shape.is_text or shape.counts_passes) and header in long_run(roles)


def _is_a_key(roles: Roles, header: str) -> bool:
    """An "effort ID" that never changes only joins the tables of a database."""
    return roles.said(header).only("effort id") and roles.evidence[header].size == 1


def _is_one_to_a_sample(roles: Roles, header: str) -> bool:
    places = [one for role in ("station", "sample") for one in roles.candidates(role, PLAIN)]
    return (
        bool(places) and roles.evidence[header].size > 1 and roles.evidence.settle(places, header)
    )


def _without_rounds(roles: Roles, found: list[str]) -> list[str]:
    """A "round" or a "set" within which the passes start again is a visit."""
    rounds = [one for one in found if roles.said(one).has("repeat")]
    passes = [one for one in found if one not in rounds]
    if len(passes) != 1 or not all(
        roles.evidence.has_own_passes(one, [], *passes) for one in rounds
    ):
        return found
    for header in rounds:
        roles.recast(header, "sample", "the passes start again with each")
    return passes


def pass_column(roles: Roles) -> str | None:
    found = roles.candidates("pass", FAINT)
    if "pass" not in roles.given:
        # The number of passes made is seldom 1, and a pass's own number often is.
        found = [
            header
            for header in found
            if not roles.strength(header, "passes")
            or (1 in roles.evidence[header].passes and not _is_one_to_a_sample(roles, header))
        ]
        found = [one for one in found if not (_names_one_pass(roles, one) or _is_a_key(roles, one))]
        found = [one for one in found if not _counts_a_species(roles, one)]
        found = [one for one in found if not roles.strength(one, "passes")] or found
        found = [one for one in found if len(roles.evidence[one].passes) > 1] or found
        found = [one for one in found if roles.evidence[one].counts_passes] or found
        found = _without_rounds(roles, found)
        found = found or [
            roles.by_values(header, "its cells name passes")
            for header in roles.free()
            if header not in roles.sheet.of_the_site and _spells_out_passes(roles, header)
        ]
    return roles.best("pass", found)


def numbers_samples(roles: Roles, header: str) -> bool:
    """Whether a "round" or a "haul" is a visit of its own: most days at a site have no first."""
    if "pass" in roles.given or "pass" in squashed(header):
        return False
    evidence, dates = roles.evidence, roles.candidates("date")[:1]
    places = [one for role in ("station", "period") for one in roles.candidates(role)]
    numbers = evidence.values(header)
    if np.isnan(numbers).all():
        return False
    if evidence[header].numbers[-1] > _MOST_HAULS and not roles.candidates("effort"):
        return True
    first, visit = evidence.groups([*places, *dates])
    if not evidence.settle([*places, *dates], header):
        return bool(np.mean(np.bincount(visit, numbers == 1) == 0) > 0.5)
    if np.mean(numbers[first] > 1) < 0.3:
        return False
    if not dates or not evidence[dates[0]].dated:
        return not dates
    place = evidence.groups(places)[1]
    with notes.gathering(notes.Log()):
        days = day_numbers(roles.sheet.columns[dates[0]], place)[first]
    pauses = pauses_between(days, place[first])
    return not len(pauses) or bool(np.median(pauses) > _WEEKS_APART)


def _catch_by_row(roles: Roles, counts: list[str]) -> Floats:
    """With no columns of counts, each row is one animal."""
    return roles.evidence.row_totals(counts) if counts else np.ones(len(roles.sheet))


def _catch_by_pass(roles: Roles, header: str, each: Floats) -> Floats:
    """From the first pass on."""
    numbers = np.nan_to_num(roles.evidence.passes(header)).clip(0, _MOST_HAULS)
    return np.bincount(numbers.astype(int), each)[1:]


def numbers_replicates(roles: Roles, header: str) -> bool:
    """Whether the later "sweeps" or "sets" caught as much as the first, as no removal does."""
    numbers = roles.evidence.values(header)
    if "pass" in roles.given or not roles.said(header).has("repeat") or not (numbers == 1).any():
        return False
    cells = [] if roles.candidates("species") else possible_cells(roles, "species")
    counts = cells if len(cells) > 1 else roles.candidates("count", FAINT)[:1]
    places = [one for role in ("station", "period", "date") for one in roles.candidates(role)]
    places += [
        one for one in roles.candidates("sample") if not roles.evidence.settle([one], header)
    ]
    visit = roles.evidence.groups(places)[1]
    has_second, has_third = (np.bincount(visit, numbers > after) > 0 for after in (1, 2))
    compared = 3 if 2 * has_third.sum() > has_second.sum() else 2
    each = _catch_by_row(roles, counts)
    caught = _catch_by_pass(roles, header, each * has_second[visit])[:compared]
    first, second = (np.bincount(visit, each * (numbers == at))[has_second] for at in (1, 2))
    if not (is_level(caught.tolist()) or often_rises(first, second)):
        return False
    notes.warn(
        f"{roles.sheet.name}: the catch does not fall with {quote(header)}, so each was taken for a"
        f" sample. If they are removal passes, give {suggestion('pass', [header])}."
    )
    return True


def _runs_up(shape: Shape) -> bool:
    return (
        shape.pass_like == shape.filled == 1
        and 1 < len(shape.passes) <= MOST_GUESSED
        and np.array_equal(shape.passes, np.arange(1, len(shape.passes) + 1))
    )


def pass_like(roles: Roles) -> list[str]:
    """The columns that run 1, 2, 3 as passes do, and have no other part to play."""
    played = {
        *all_headers(roles.used),
        *roles.labels.get("species", ()),
        *roles.labels.get("group", ()),
    }
    return [
        header
        for header in roles.sheet.columns
        if header not in played
        and not roles.said(header).aside
        and _runs_up(roles.evidence[header])
        and not (
            roles.strength(header, "station") >= PLAIN and len(roles.labels.get("station", ())) < 2
        )
    ]


def likeliest_pass(roles: Roles, count: str | None) -> list[str]:
    """To suggest: that with which the catch falls most, and no site while there is another."""

    def doubt(header: str) -> tuple[bool, float]:
        each = _catch_by_row(roles, [count] if count and count != header else [])
        caught = _catch_by_pass(roles, header, each)
        return roles.strength(header, "station") >= PLAIN, caught[1] / max(caught[0], 1)

    return sorted(pass_like(roles), key=doubt)[:1]


def _counts_of_a_nameless(roles: Roles, header: str) -> list[str]:
    """The catch beside a "sequence" or a "cycle"; or beside a "k", where it has no name either."""
    counts = roles.candidates("count", FAINT)[:1]
    if not (roles.candidates("station") and roles.evidence.repeat([header])):
        return []
    if roles.said(header).only("row rank setting"):
        return counts
    unknown = [one for one in count_like(roles) if one != header]
    return unknown if roles.is_unknown(header) and len(unknown) == 1 and not counts else []


def falling_blocks(roles: Roles) -> str | None:
    """A "sample", "effort" or "catch" that runs 1, 2, 3 in blocks, with ever fewer animals."""
    evidence, found = roles.evidence, []
    places = [one for role in ("station", "date") for one in roles.candidates(role)]
    for header in roles.free():
        shape, said = evidence[header], roles.said(header)
        if said.has("group stage") or not _runs_up(shape):
            continue
        others = [one for one in places if one != header]
        counts = [one for one in roles.candidates("count", FAINT) if one != header][:1]
        if not said.has(_COULD_BE_PASSES) and not (counts := _counts_of_a_nameless(roles, header)):
            continue
        caught = _catch_by_pass(roles, header, _catch_by_row(roles, counts))
        left = caught[1:] / np.maximum(caught[:-1], 1)
        is_falling = caught.sum() >= _ENOUGH_ANIMALS and left.max() < _MOST_LEFT and left[0] > 0.1
        kinds = [*roles.candidates("species"), *roles.candidates("group")]
        is_one_each = bool(counts) and not evidence.repeat([*others, *kinds, header])
        is_in_blocks = evidence.stands_in_blocks(header, others) and evidence.clumps(header, others)
        if is_falling and (is_one_each or is_in_blocks):
            found.append(header)
    if len(found) != 1 or "pass" in roles.given:
        return None
    why = "they run 1, 2, 3 at each station, and the catch falls"
    roles.use("pass", roles.guessed(found[0], "pass", why, f"{suggestion('pass', found)}."))
    return found[0]


def guess_pass(roles: Roles, count: str | None) -> str | None:
    """A column of no known word that runs 1, 2, 3 within stations, with the catch falling."""
    evidence, found = roles.evidence, []
    for header in pass_like(roles):
        is_open = roles.is_unknown(header) or roles.said(header).only("count number pass")
        is_open = is_open and header not in roles.by
        if header in roles.free() and is_open and "pass" not in roles.given:
            each = _catch_by_row(roles, [] if count is None else [count])
            catches = _catch_by_pass(roles, header, each)
            if catches[0] >= catches[-1] and not evidence.settle(roles.labels["station"], header):
                found.append(header)
    if len(found) != 1:
        return None
    why = "they run 1, 2, 3 at each station"
    roles.use("pass", roles.guessed(found[0], "pass", why, f"{suggestion('pass', found)}."))
    return found[0]
