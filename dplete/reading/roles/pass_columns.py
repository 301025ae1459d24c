"""Finds the column that numbers the passes."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.core.roles import all_headers
from dplete.reading.roles.catch_columns import MOST_GUESSED, is_level
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.matrix_cells import long_run
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.words import squashed
from dplete.reading.values.dates import day_numbers

_MOST_HAULS = 30  # at one station; more are numbered through the survey
_WEEKS_APART = 14  # days


def _spells_out_passes(roles: Roles, header: str) -> bool:
    """Cells such as "Depletion Pass 2" or "second", whatever the header."""
    shape = roles.evidence[header]
    if not shape.is_text or shape.size > 50 or roles.said(header).aside:
        return False
    numbered = [found for text in shape.texts if (found := pass_header(text))]
    spelt = {
        one.number
        for one in numbered
        if one.says_pass or (one.prefix == "ordinal" and not one.family)
    }
    is_labelled = any(
        roles.strength(header, role) >= PLAIN for role in ("station", "group", "period", "date")
    )
    return {1, 2} <= spelt and not is_labelled


def _names_one_pass(roles: Roles, header: str) -> bool:
    """ "Set 8" heads the catches of one set, and numbers none."""
    numbered = pass_header(roles.bare(header))
    return numbered is not None and numbered.says_pass and roles.strength(header, "pass") < PLAIN


def _counts_a_species(roles: Roles, header: str) -> bool:
    """Among Scab and Sdub, a "Scan" that is mostly 0 is one more beetle."""
    shape = roles.evidence[header]
    return not (shape.is_text or shape.counts_passes) and header in long_run(roles)


def _is_one_to_a_sample(roles: Roles, header: str) -> bool:
    places = [one for role in ("station", "sample") for one in roles.candidates(role, PLAIN)]
    return (
        bool(places) and roles.evidence[header].size > 1 and roles.evidence.settle(places, header)
    )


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
        found = [one for one in found if not _names_one_pass(roles, one)]
        found = [one for one in found if not _counts_a_species(roles, one)]
        found = [one for one in found if not roles.strength(one, "passes")] or found
        found = [one for one in found if len(roles.evidence[one].passes) > 1] or found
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
    order = np.lexsort((days, place[first]))
    pauses = np.diff(days[order])[np.diff(place[first][order]) == 0]
    return not len(pauses) or bool(np.median(pauses) > _WEEKS_APART)


def numbers_replicates(roles: Roles, header: str) -> bool:
    """Whether the later "sweeps" or "sets" caught as much as the first, as no removal does."""
    numbers = roles.evidence.values(header)
    if "pass" in roles.given or not roles.said(header).has("repeat") or not (numbers == 1).any():
        return False
    counts = roles.candidates("count", FAINT)[:1] or long_run(roles)
    caught = np.nansum([roles.evidence.values(one) for one in counts], axis=0) if counts else 1
    places = [one for role in ("station", "period", "date") for one in roles.candidates(role)]
    visit = roles.evidence.groups(places)[1]
    goes_on = (np.bincount(visit, numbers > 1) > 0)[visit]
    totals = [float((caught * (goes_on & (numbers == number))).sum()) for number in (1, 2, 3)]
    if not is_level([total for total in totals if total]):
        return False
    notes.warn(
        f"{roles.sheet.name}: the catch does not fall with {quote(header)}, so each was taken for a"
        f" sample. If they are removal passes, give {suggestion('pass', [header])}."
    )
    return True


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
        and (shape := roles.evidence[header]).pass_like == shape.filled == 1
        and 1 < len(shape.passes) <= MOST_GUESSED
        and np.array_equal(shape.passes, np.arange(1, len(shape.passes) + 1))
        and not (
            roles.strength(header, "station") >= PLAIN and len(roles.labels.get("station", ())) < 2
        )
    ]


def guess_pass(roles: Roles, count: str | None) -> str | None:
    """A column of no known word that runs 1, 2, 3 within stations, with the catch falling."""
    evidence, found = roles.evidence, []
    for header in pass_like(roles):
        is_open = roles.is_unknown(header) or roles.said(header).only("count number pass")
        if header in roles.free() and is_open and "pass" not in roles.given:
            weights = None if count is None else np.nan_to_num(evidence.values(count))
            column = roles.sheet.columns[header]
            catches = np.bincount(column.codes, weights)[np.argsort(column.texts)]
            if catches[0] >= catches[-1] and not evidence.settle(roles.labels["station"], header):
                found.append(header)
    if len(found) != 1:
        return None
    why = "they run 1, 2, 3 at each station"
    roles.use("pass", roles.guessed(found[0], "pass", why, f"{suggestion('pass', found)}."))
    return found[0]
