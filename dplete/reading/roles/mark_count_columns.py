"""Finds the columns that count the marked, the caught and the recaptured."""

import re

import numpy as np

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.phrases import quote
from dplete.core.roles import all_headers
from dplete.reading.roles.added_columns import add_up
from dplete.reading.roles.census_columns import (
    census_by_values,
    census_of_rival_headers,
    census_of_two_lists,
)
from dplete.reading.roles.counts import count_like
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.running_marks import follow_running_marks
from dplete.reading.roles.runs import run_column
from dplete.reading.roles.tags import EARLIER
from dplete.reading.roles.words import words

COUNT_ROLES = ("marked", "caught", "recaptured", "released", "newly-marked", "removed")
# The textbooks' letters. The same letter means different things in each set.
TEXTBOOK_LETTERS = (
    {"M": "marked", "n": "caught", "m": "recaptured", "R": "released"},
    {"M": "marked", "n": "caught", "m": "recaptured"},
    {"n": "caught", "m": "recaptured", "R": "released"},
    {"n1": "marked", "n2": "caught", "m2": "recaptured"},
    {"n1": "marked", "n2": "caught", "m": "recaptured"},
    {"M": "marked", "U": "unmarked", "R": "recaptured"},
    {"n": "caught", "m": "recaptured"},
    {"Mt": "marked", "nt": "caught", "mt": "recaptured"},
    {"Mi": "marked", "ni": "caught", "mi": "recaptured"},
    {"Mi": "marked", "Ci": "caught", "Ri": "recaptured"},
    {"Mt": "marked", "Ct": "caught", "Rt": "recaptured"},
    {"Ct": "caught", "Rt": "recaptured"},
    {"Ci": "caught", "Ri": "recaptured"},
    {"ni": "caught", "mi": "recaptured"},
    {"C": "caught", "R": "recaptured"},
    {"U": "unmarked", "R": "recaptured"},
    {"u": "unmarked", "m": "recaptured"},
)
_STEM = re.compile(r".+[ _.](?=[MCn][ti]?$)")
_SUBSCRIPT = re.compile(r"(?<=^[A-Za-z]) ?[_(]([ti12])\)?$")
_MEASURED = "length width area distance environment coordinate"
_OF_A_CENSUS = "marked recaptured captured released count number total pass occasion sample tag"
_THE_CATCH = frozenset(("catch", "caught"))  # and not the "abundance", which is estimated
MCR = {"m": "marked", "c": "caught", "r": "recaptured"}


def _letters_after(stem: str, headers: list[str]) -> dict[str, str]:
    bare = {_SUBSCRIPT.sub(r"\1", header): header for header in headers}
    for letters in TEXTBOOK_LETTERS:
        if (not stem or len(letters) > 2) and all(stem + letter in bare for letter in letters):
            return {role: bare[stem + letter] for letter, role in letters.items()}
    return {}


def by_letters(headers: list[str]) -> dict[str, str]:
    """Bare, or all after the same word: "bass M", "bass n", "bass m"."""
    stems = {one[0] for one in map(_STEM.match, headers) if one}
    lettered = [found for stem in stems if (found := _letters_after(stem, headers))]
    return _letters_after("", headers) or (lettered[0] if len(lettered) == 1 else {})


def _form_of_letter(header: str) -> tuple[bool, bool, bool]:
    """Whether it stands alone, in brackets, and as a capital."""
    letter = re.sub("[^A-Za-z]", "", header)[-1:]
    return len(words(header)) == 1, header.endswith((")", "]")), letter.isupper()


def lettered_at_the_end(roles: Roles) -> dict[str, str]:
    """All three or none, as in "Pass1.M"; but a width (m) and a temperature (C) have units.

    No unit is an R, so that header shows how the letters are written.
    """
    lettered = [
        header
        for header in roles.sheet.columns
        if "".join(words(header)[-1:]) in MCR
        if not (roles.said(header).has(_MEASURED) or roles.strength(header, "reach-length"))
    ]
    models = [one for one in lettered if words(one)[-1] == "r"]

    def is_worded(header: str) -> bool:
        stem = words(header)[:-1]
        is_shared = any(words(one)[:-1] == stem for one in models)
        return not stem or is_shared or meaning(" ".join(stem)).has(_OF_A_CENSUS)

    lettered.sort(key=lambda one: (is_worded(one), -len(words(one))))
    found = {
        MCR[words(header)[-1]]: header
        for header in lettered
        if is_worded(header) or _form_of_letter(header) in map(_form_of_letter, models)
    }
    return found if len(found) == len(MCR) else {}


def _letters_among_words(roles: Roles) -> dict[str, str]:
    """A bare M, C or R gives what the other headers leave out. Beside an F, an M counts males."""
    worded = {role for role in MCR.values() if roles.candidates(role)}
    worded |= {"caught"} if roles.candidates("count") else set()
    found = {
        role: letter.upper()
        for letter, role in MCR.items()
        if role not in worded and letter.upper() in roles.free()
    }
    is_whole = len(worded) + len(found) == len(MCR) and "F" not in roles.sheet.columns
    return found if is_whole else {}


def _as_two_samples(roles: Roles, found: dict[str, str]) -> dict[str, str]:
    """A "first catch" was marked, a "second sample" examined, and those marked in it retaken."""
    numbered = {}
    for header in roles.free():
        its = pass_header(re.sub("(?i)^initial", "first", roles.bare(header)))
        said = roles.said(header)
        is_catch = said.has("count captured total sample marked unmarked pass") and not said.aside
        if its and its.number in (1, 2) and is_catch and roles.evidence[header].whole == 1:
            later = "recaptured" if said.has("marked recaptured") else "caught"
            later = "unmarked" if said.has("unmarked") else later
            numbered[header] = "marked" if its.number == 1 else later
    found = {role: header for header, role in numbered.items()} | {
        role: header for role, header in found.items() if header not in numbered
    }
    is_whole = len(found) == 3 and set(found) - {"caught", "unmarked"} == {"marked", "recaptured"}
    return found if is_whole and set(numbered) <= set(found.values()) else {}


def _as_marked_and_not(roles: Roles, found: dict[str, str]) -> dict[str, str]:
    """Each catch in its two parts. The first occasion has no marks to find, only to give."""
    has_parts = bool(roles.candidates("unmarked"))
    if set(found) != {"marked"} or len(roles.sheet) < 2:
        return {}
    marked = found["marked"]
    if not roles.evidence.values(marked)[0] > 0:
        return {"recaptured": marked} if has_parts else {}
    if not (has_parts or roles.candidates("count")):
        return {}
    run = run_column(roles)
    if run is None or not (roles.evidence[run].is_numbering and roles.evidence[run].size == 2):
        return {}
    is_first, cells = roles.evidence.values(run) == 1, roles.sheet.columns[marked]
    new = f"{marked} in run 1"
    roles.rewrite({new: cells.put(~is_first, "0"), marked: cells.put(is_first, "0")})
    notes.warn(
        f"{roles.sheet.name}: {quote(marked)} was read as the animals given a mark in the first"
        " run, and as those that bore one in the second."
    )
    return {"recaptured": marked, "newly-marked": new}


def _begins_with_none(roles: Roles, header: str) -> bool:
    values = roles.evidence.values(header)
    return len(values) > 1 and not values[0] > 0 and bool((values > 1).any())


def could_be_new_and_old(roles: Roles) -> list[str]:
    """Two columns of counts, the second of which begins with none, as recaptures do."""
    shapes = {one: roles.evidence[one] for one in roles.sheet.columns if one}
    counts = [
        header
        for header, shape in shapes.items()
        if shape.whole == 1 and not (shape.holds_years or roles.evidence.counts_up(header))
    ]
    again = [header for header in counts if _begins_with_none(roles, header)]
    if len(counts) != 2 or len(again) != 1:
        return []
    return [*(header for header in counts if header not in again), *again]


def _as_part_of_the_catch(roles: Roles, found: dict[str, str]) -> dict[str, str]:
    """The "marked" that are none at first, and never more than the catch, were found in it."""
    marks, values = roles.candidates("marked", FAINT), roles.evidence.values
    catches = [one for one in roles.candidates("count", FAINT) if one not in marks]
    caught = found.get("caught") or next(iter(catches), None)
    if caught is None or len(marks) != 1 or set(found) - {"caught", "marked"}:
        return {}
    marked = marks[0]
    if not _begins_with_none(roles, marked) or (values(marked) > values(caught)).any():
        return {}
    if any(one not in (marked, caught, run_column(roles)) for one in count_like(roles)):
        return {}
    notes.warn(
        f"{roles.sheet.name}: {quote(marked)} was read as the recaptures among {quote(caught)}."
        f" Confirm it with {suggestion('recaptured', [marked])}."
    )
    return {"caught": caught, "recaptured": marked}


def _as_new_and_old(roles: Roles, found: dict[str, str]) -> dict[str, str]:
    """With no catch, those marked on each occasion and those recaptured make it up."""
    new = found.get("newly-marked") or found.get("marked")
    if new is None or set(found) - {"marked", "newly-marked"} != {"recaptured"}:
        return {}
    others = set(count_like(roles)) - {run_column(roles)}
    if any(roles.candidates(role) for role in ("count", "unmarked")) or others:
        return {}
    again = found["recaptured"]
    if not _begins_with_none(roles, again) or _begins_with_none(roles, new):
        return {}
    notes.warn(
        f"{roles.sheet.name}: each catch was taken to be {quote(new)} and {quote(again)} together."
        f' If others were caught, add a column "caught"; if not, give'
        f" {suggestion('unmarked', [new])}."
    )
    return {"unmarked": new, "recaptured": again}


def _with_new_marks(roles: Roles, found: dict[str, str]) -> dict[str, str]:
    """Those "marked and released" are the new marks, if with the recaptures they make the catch."""
    if not {"released", "caught", "recaptured"} <= set(found) or "newly-marked" in found:
        return found
    released, caught, again = (
        roles.evidence.values(found[role]) for role in ("released", "caught", "recaptured")
    )
    are_new = ((released + again == caught) & (again > 0)).sum() >= max((again > 0).sum() - 1, 1)
    header = found["released"]
    if are_new and roles.said(header).has("marked"):
        return {"newly-marked" if role == "released" else role: one for role, one in found.items()}
    if are_new and found.keys().isdisjoint(("marked", "removed")):
        notes.warn(
            f"{roles.sheet.name}: by {quote(header)}, no recapture was let go again. If it counts"
            f" only new marks, give {suggestion('newly-marked', [header])}; if not,"
            f" {suggestion('released', [header])}."
        )
    return found


def _with_the_whole_catch(roles: Roles, found: dict[str, str]) -> dict[str, str]:
    """Some crews mean by "caught" only the unmarked, as a total or an "unmarked" may show."""
    evidence = roles.evidence
    caught, again = (evidence.values(found[role]) for role in ("caught", "recaptured"))
    again = np.nan_to_num(again)
    for header in roles.free() if again.any() else ():
        said = roles.said(header)
        if not said.has("total count captured unmarked") or said.has("marked released"):
            continue
        if np.array_equal(evidence.values(header), caught + again * (not said.has("unmarked"))):
            notes.warn(
                f"{roles.sheet.name}: by {quote(header)}, {quote(found['caught'])} leaves out the"
                f" recaptures, so they were added. If it does not, give"
                f" {suggestion('caught', [found['caught']])}."
            )
            return {"unmarked" if role == "caught" else role: one for role, one in found.items()}
    return found


def warn_of_other_recaptures(roles: Roles, used: str) -> None:
    """A sum, a share or a running total of the recaptures is no more of them."""
    evidence = roles.evidence
    for header in roles.candidates("recaptured", FAINT) if "recaptured" not in roles.given else ():
        is_count = evidence[header].whole == 1 and evidence[header].numbers[-1] > 0
        if header != used and is_count and not roles.said(header).has("total id code"):
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} was not used. If it counts more recaptures,"
                f" give {suggestion('recaptured', [used, header])}; if not,"
                f" {suggestion('recaptured', [used])}."
            )


def no_runs(roles: Roles) -> DataError:
    dates = [one for one in roles.candidates("date", FAINT) if roles.evidence[one].filled > 0.5]
    if dates := (dates or roles.candidates("sample"))[:1]:
        remedy = f"If {quote(dates[0])} does, give {suggestion('occasion', dates)}."
    else:
        remedy = roles.how_to_name("occasion")
    return roles.sheet.unclear("no column gives the run or the date of each fish.", remedy)


def _no_answers(roles: Roles, header: str) -> DataError:
    remedy = "Write yes or no for each fish."
    if "recaptured" not in roles.given:
        remedy += f" If any code means a recapture, give {suggestion('recaptured', [header])}."
    return roles.sheet.unclear(f"{quote(header)} holds neither counts nor yes and no.", remedy)


def _take_marks_borne(roles: Roles) -> None:
    """Of two counts of the marked, the one beside the unmarked is part of the catch."""
    marks, unmarked = roles.candidates("marked"), roles.candidates("unmarked")
    if len(marks) != 2 or roles.candidates("recaptured"):
        return
    values = roles.evidence.values
    given, borne = (one for one in roles.sheet.columns if one in marks)
    is_fewer = len(unmarked) == 1 and bool((values(borne) < values(given)).all())
    if all(_begins_with_none(roles, one) for one in marks):  # those found, and those at large
        borne, given = sorted(marks, key=roles.evidence.total)
        is_fewer = not (values(borne) > values(given)).any()
    if is_fewer:
        roles.recast(borne, "recaptured", f"they are fewer than {quote(given)}")


def _take_old_beside_new(roles: Roles) -> None:
    if roles.candidates("recaptured") or not roles.candidates("unmarked"):
        return
    for header in roles.free():
        is_old = not EARLIER.isdisjoint(words(header)) and not roles.said(header).has("marked")
        if is_old and roles.evidence[header].whole == 1 and _begins_with_none(roles, header):
            roles.recast(header, "recaptured", "there are none at first, beside the new")


def _warn_of_another_catch(roles: Roles, caught: str) -> None:
    for header in roles.candidates("count", PLAIN) if "count" not in roles.given else ():
        is_count = roles.evidence[header].whole == 1 and not roles.evidence.counts_up(header)
        if is_count and header != caught and not roles.evidence.same_cells([caught, header]):
            notes.warn(
                f"{roles.sheet.name}: {quote(caught)} was taken for the catch, and not"
                f" {quote(header)}. Choose with {suggestion('caught', [caught])} or"
                f" {suggestion('caught', [header])}."
            )


def count_columns(roles: Roles) -> dict[str, str]:
    for role in (*COUNT_ROLES, "count", "unmarked"):
        if len(parts := roles.given.get(role, ())) > 1:
            roles.given[role] = [add_up(roles, parts, " + ".join(parts))]
            roles.reserve(roles.given[role])
    headers = list(roles.sheet.columns)
    found = lettered_at_the_end(roles) or by_letters(headers) or _letters_among_words(roles)
    given = set(all_headers(roles.given))
    found = {role: header for role, header in found.items() if header not in given}
    is_open = not (given or found or _as_two_samples(roles, {}))
    if is_open:
        follow_running_marks(roles)
    if is_open and (census := census_of_two_lists(roles) or census_of_rival_headers(roles)):
        roles.reserve(census.values())
        return census
    if is_open:
        _take_marks_borne(roles)
        _take_old_beside_new(roles)
    for role in COUNT_ROLES:
        header = roles.one(role)
        if header is not None and (role in roles.given or role not in found):
            found[role] = header
        elif role in roles.given:
            found.pop(role, None)
    for header in roles.given.get("unmarked", ())[:1]:
        found = {role: one for role, one in found.items() if role != "caught"} | {
            "unmarked": header
        }
    if not given:
        readings = (_as_two_samples, _as_marked_and_not, _as_part_of_the_catch, _as_new_and_old)
        fates = {role: found.pop(role) for role in ("removed", "released") if role in found}
        roles.reserve(fates.values())
        found = next(filter(None, (reading(roles, found) for reading in readings)), found) | fates
        roles.release(fates.values())
    if "recaptured" not in found or not (roles.candidates("count") or roles.candidates("unmarked")):
        found = census_by_values(roles, found) or found
    if "recaptured" in found and found.keys().isdisjoint(("caught", "unmarked")):
        if roles.evidence[found["recaptured"]].is_text:
            raise _no_answers(roles, found["recaptured"]) if run_column(roles) else no_runs(roles)
        roles.reserve(found.values())
        new = [] if "count" in roles.given else roles.candidates("unmarked")
        counts = [one for one in roles.candidates("count") if one not in new]
        counts = [one for one in counts if not roles.evidence.counts_up(one)] or counts
        counts = [one for one in counts if not _THE_CATCH.isdisjoint(words(one))] or counts
        caught = roles.best("count", counts)
        if caught is None and (unmarked := roles.one("unmarked")):
            found["unmarked"] = unmarked
        else:
            found["caught"] = caught or roles.need("caught")
    if "recaptured" in found:
        roles.reserve(found.values())
    if {"caught", "recaptured"} <= set(found) and "caught" not in roles.given:
        found = _with_the_whole_catch(roles, found)
        if "caught" in found:
            _warn_of_another_catch(roles, found["caught"])
    return found if given else _with_new_marks(roles, found)
