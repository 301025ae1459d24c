"""Decides on a table of marks: its layout, and the columns of counts, runs or tags."""

import re
from dataclasses import dataclass, field

import numpy as np

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.phrases import quote
from dplete.core.roles import all_headers
from dplete.reading.roles.census_columns import census_by_values
from dplete.reading.roles.counts import count_like
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.history_columns import (
    has_occasions_given,
    holds_whole_histories,
    names_an_occasion,
    occasion_columns,
)
from dplete.reading.roles.labels import decide_labels, time_columns
from dplete.reading.roles.matrix_cells import LONG_RUN, long_run
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.recaptures_beside import join_recapture_tags, stack_recapture_dates
from dplete.reading.roles.runs import (
    recapture_column,
    run_column,
    says_recaptured,
    spell_out_one_clip,
    time_column,
)
from dplete.reading.roles.runs_of_days import keep_days_together
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.tags import could_be_tags, fullest_tag, lists_captures, tag_column
from dplete.reading.roles.words import squashed, words
from dplete.reading.values.names import likeness, mean_likeness

COUNT_ROLES = ("marked", "caught", "recaptured", "released", "newly-marked", "removed")
# The textbooks' letters. The same letter means different things in each set.
_LETTERS = (
    {"M": "marked", "n": "caught", "m": "recaptured", "R": "released"},
    {"M": "marked", "n": "caught", "m": "recaptured"},
    {"n": "caught", "m": "recaptured", "R": "released"},
    {"n1": "marked", "n2": "caught", "m2": "recaptured"},
    {"n1": "marked", "n2": "caught", "m": "recaptured"},
    {"M": "marked", "U": "unmarked", "R": "recaptured"},
    {"n": "caught", "m": "recaptured"},
    {"Mt": "marked", "nt": "caught", "mt": "recaptured"},
    {"Mi": "marked", "ni": "caught", "mi": "recaptured"},
    {"Mt": "marked", "Ct": "caught", "Rt": "recaptured"},
    {"Ct": "caught", "Rt": "recaptured"},
    {"C": "caught", "R": "recaptured"},
)
_MCR = {"m": "marked", "c": "caught", "r": "recaptured"}
_A_TRAP = re.compile("(?:trap|(?:fyke|hoop|gill|trap)?net|pot|fyke)(?:id|code|no|nr|num|number)?")
_MANY_CAPTURES = 10
_LIKE_ANIMALS = 0.3


@dataclass
class MarkPlan:
    layout: str  # census or occasions, once the counts have told which; histories, fish or tags
    columns: dict[str, str] = field(default_factory=dict)  # role -> header
    run: str | None = None


def _as_two_samples(roles: Roles, found: dict[str, str]) -> dict[str, str]:
    """A "first catch" was marked, a "second sample" examined, and those marked in it retaken."""
    numbered = {}
    for header in roles.free():
        its, said = pass_header(roles.bare(header)), roles.said(header)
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
    """Each catch in its two parts. On the first occasion there are no marks to find."""
    if set(found) != {"marked"} or not roles.candidates("unmarked") or len(roles.sheet) < 2:
        return {}
    return {} if roles.evidence.values(found["marked"])[0] > 0 else {"recaptured": found["marked"]}


def _with_new_marks(roles: Roles, found: dict[str, str]) -> dict[str, str]:
    """Those "marked and released" are the new marks, if with the recaptures they make the catch."""
    if not {"released", "caught", "recaptured"} <= set(found) or "newly-marked" in found:
        return found
    released, caught, again = (
        roles.evidence.values(found[role]) for role in ("released", "caught", "recaptured")
    )
    are_new = ((released + again == caught) & (again > 0)).sum() >= max((again > 0).sum() - 1, 1)
    header = found["released"]
    if not (are_new and roles.said(header).has("marked")):
        if are_new and found.keys().isdisjoint(("marked", "removed")):
            notes.warn(
                f"{roles.sheet.name}: by {quote(header)}, no recapture was let go again. If it"
                f" counts only new marks, give {suggestion('newly-marked', [header])}; if not,"
                f" {suggestion('released', [header])}."
            )
        return found
    return {"newly-marked" if role == "released" else role: one for role, one in found.items()}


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


def _no_runs(roles: Roles) -> DataError:
    if dates := roles.candidates("date", FAINT)[:1]:
        remedy = f"If {quote(dates[0])} does, give {suggestion('occasion', dates)}."
    else:
        remedy = roles.how_to_name("occasion")
    return roles.sheet.unclear("no column gives the run or the date of each fish.", remedy)


def count_columns(roles: Roles) -> dict[str, str]:
    sheet = roles.sheet
    by_tail = {
        _MCR[tail]: name for name in sheet.columns for tail in words(name)[-1:] if tail in _MCR
    }
    found = by_tail if len(by_tail) == 3 else {}
    for letters in _LETTERS if not found else ():
        if set(letters) <= set(sheet.columns):
            found = {role: letter for letter, role in letters.items()}
            break
    given = set(all_headers(roles.given))
    found = {role: header for role, header in found.items() if header not in given}
    for role in COUNT_ROLES:
        header = roles.one(role)
        if header is not None and (role in roles.given or role not in found):
            found[role] = header
        elif role in roles.given:
            found.pop(role, None)
    if not given:
        found = _as_two_samples(roles, found) or _as_marked_and_not(roles, found) or found
    if "recaptured" not in found or not (roles.candidates("count") or roles.candidates("unmarked")):
        found = census_by_values(roles, found) or found
    if "recaptured" in found and found.keys().isdisjoint(("caught", "unmarked")):
        if roles.evidence[found["recaptured"]].is_text:
            raise _no_runs(roles)
        roles.reserve(found.values())
        if (caught := roles.one("count")) is None and (unmarked := roles.one("unmarked")):
            found["unmarked"] = unmarked
        else:
            found["caught"] = caught or roles.need("caught")
    if "recaptured" in found:
        roles.reserve(found.values())
    if {"caught", "recaptured"} <= set(found) and "caught" not in roles.given:
        found = _with_the_whole_catch(roles, found)
    return found if given else _with_new_marks(roles, found)


def _tags_say_it_all(roles: Roles, tag: str | None, flag: str) -> bool:
    """Every animal has a name, and those that come again are the recaptures."""
    if tag is None or roles.evidence[tag].filled < 1 or "recaptured" in roles.given:
        return False
    comes_again = roles.evidence.comes_again([tag])
    is_flagged = says_recaptured(roles, flag)
    return bool((comes_again & is_flagged).sum() > 0.8 * (comes_again | is_flagged).sum())


def _guess_occasion(roles: Roles, tag: str) -> str | None:
    """Beside tags that come again, the one column of small numbers that nothing explains."""
    evidence = roles.evidence
    found = [
        header
        for header in count_like(roles)
        if evidence[header].size > 2
        and evidence.count([tag, header]) > 0.8 * len(roles.sheet) > evidence[tag].size
        and evidence[header].numbers[-1] < 2 * evidence[header].size
    ]
    if len(found) != 1:
        return None
    confirming = f"{suggestion('occasion', found)}."
    return roles.guessed(found[0], "occasion", "each tag has them once", confirming)


def _by_animal(roles: Roles, layout: str | None) -> MarkPlan | None:
    """One row a fish with a column for the recaptures, or one row a capture of a tag."""
    flag = recapture_column(roles)
    marks = [one for one in roles.candidates("marked") if roles.evidence[one].is_yes_no]
    has_counts = any(
        one not in (flag, *marks)
        for role in ("recaptured", "caught")
        for one in roles.candidates(role, PLAIN)
    )
    if layout is None and (has_counts or roles.candidates("history")):
        return None
    run = next((one for one in [run_column(roles, flag)] if one not in (flag, *marks)), None)
    if run is not None and roles.said(run).only("number") and roles.evidence[run].is_mostly_new:
        run = None  # it numbers the captures
    when = run or time_column(roles)
    tag = tag_column(roles) if layout != "fish" else None
    if tag is None and flag is None and layout is None and roles.candidates("recaptured"):
        return None
    when = when or (None if tag is None else _guess_occasion(roles, tag))
    if when is None:
        return None
    if tag is not None and layout is None and not lists_captures(roles, when, tag):
        tag = None
    repeats = tag is not None and roles.evidence[tag].size < 0.8 * len(roles.sheet)
    repeats = repeats and ("tag" in roles.given or not holds_whole_histories(roles))
    is_free = (layout == "histories" or flag is None or _tags_say_it_all(roles, tag, flag)) and (
        repeats or len(occasion_columns(roles)) < 2
    )
    if tag is not None and (layout == "tags" or is_free):
        return MarkPlan("tags", {"tag": fullest_tag(roles, tag)}, when)
    is_tallied = bool(marks) and roles.evidence[marks[0]].is_text and not roles.candidates("length")
    if flag is None and marks and (is_tallied or not roles.candidates("count")):
        flag, marks = marks[0], []  # the mark that a fish bore
    is_counts = (
        flag is not None
        and not roles.evidence[flag].is_text
        and roles.candidates("count")
        and not roles.candidates("length")
    )
    if flag is None or layout == "histories" or (is_counts and layout is None):
        return None
    columns = dict(zip(("recaptured", "marked"), [flag, *marks], strict=False))
    if tag is not None and roles.strength(tag, "tag") and tag not in columns.values():
        columns["tag"] = tag  # of some fish, while the others bear a clip
    return MarkPlan("fish", columns, when)


def _counts_species(roles: Roles) -> bool:
    """Rare species make columns of 0 and 1, as occasions do; but common ones stand among them."""
    run = [one for one in long_run(roles) if not names_an_occasion(one) or likeness(one) > 0]
    if len(run) < max(LONG_RUN, len(roles.sheet.columns) / 2) or roles.candidates("recaptured"):
        return False
    common = [one for one in run if (roles.evidence[one].numbers > 1).any()]
    return mean_likeness(run) > _LIKE_ANIMALS or len(common) > len(run) / 4


def no_marks(roles: Roles) -> DataError:
    when = run_column(roles) or time_column(roles)
    remedy = (
        "Give columns named marked, caught and recaptured; a 0/1 column for each occasion; or a"
        " row for each fish, with its run and its tag or whether it was a recapture."
    )
    if when is not None and (tags := could_be_tags(roles, when)[:1]):
        remedy += f" If {quote(tags[0])} names the animals, give {suggestion('tag', tags)}."
    else:
        remedy += (
            " Or name them, as in --column recaptured=HEADER, --column tag=HEADER or --column"
            " history=HEADER."
        )
    return roles.sheet.unclear("no marks and recaptures were found.", remedy)


def _decide_labels_of_captures(roles: Roles, run: str | None) -> None:
    """No trap bounds a population, and no label that is new with most animals."""
    traps = [one for one in roles.free() if _A_TRAP.fullmatch(squashed(roles.bare(one)))]
    roles.reasons |= dict.fromkeys(traps, "animals go from one to another")
    names = [
        header
        for header in filter(roles.is_unknown, roles.free())
        if (shape := roles.evidence[header]).is_label and not shape.dated
        if _MANY_CAPTURES < shape.rows < 1.5 * shape.size
    ]
    roles.reserve([*traps, *names])
    decide_labels(roles, run, per_animal=True)
    roles.release(names)


def plan_marks(roles: Roles, layout: str | None) -> MarkPlan:
    if layout in (None, "histories") and has_occasions_given(roles):
        return MarkPlan("histories")
    if layout is None and not roles.given.keys() & {"occasion", "tag"} and _counts_species(roles):
        raise roles.sheet.unclear(
            "this looks like a matrix of species, with no marks.",
            'Use "dplete diversity". If its columns are occasions, give --layout histories.',
        )
    if layout in (None, "tags"):
        stack_recapture_dates(roles)
        join_recapture_tags(roles)
    has_flag = recapture_column(roles) is not None
    if not (has_flag or roles.candidates("tag", FAINT)):
        spell_out_one_clip(roles)
    follows_animals = tag_column(roles) is not None
    has_marks = any(roles.evidence[one].is_text for one in roles.candidates("marked"))
    if follows_animals or has_marks or has_flag:
        keep_days_together(roles, follows_animals)
    plan = _by_animal(roles, layout) if layout in (None, "fish", "tags", "histories") else None
    if plan is not None:
        for role, header in plan.columns.items():
            roles.use(role, header)
        is_date = plan.run in time_columns(roles)["date"]
        if not is_date and plan.run is not None:
            roles.reserve([plan.run])
        _decide_labels_of_captures(roles, plan.run)
        return plan
    if layout in ("fish", "tags"):
        needed = "recaptured" if layout == "fish" else "tag"
        raise roles.sheet.unclear(
            f"this layout needs a column for the {needed} and one for the run or date.",
            f"Name them with --column {needed}=HEADER and --column occasion=HEADER.",
        )
    columns = {} if layout == "histories" else count_columns(roles)
    if "recaptured" not in columns and layout not in (None, "histories"):
        roles.need("recaptured")
    if "recaptured" not in columns:
        return MarkPlan("histories")
    if "marked" not in columns or layout == "occasions":  # else each row may be a census
        keep_days_together(roles)
    run = run_column(roles)
    if run is not None and not roles.strength(run, "sample"):
        roles.reserve([run])
    return MarkPlan(layout or "", columns, run)


def _holds_bare_histories(roles: Roles) -> bool:
    """Numbered columns of 0 and 1. With larger numbers they are the samples of a matrix."""
    columns = [
        one
        for one in occasion_columns(roles)
        if (names_an_occasion(one) or len(one) == 1) and not roles.strength(one, "station")
    ]
    if len(columns) < 3 or roles.candidates("station") or species_columns(roles):
        return False
    shapes = [roles.evidence[header] for header in columns]
    return all(shape.whole == shape.numeric and (shape.numbers <= 2).all() for shape in shapes)


def holds_marks(roles: Roles) -> bool:
    """Whether a table is for `recapture`, where no command says so."""
    if _counts_species(roles):
        return False
    names = set(roles.sheet.columns)
    tails = {tail for name in names for tail in words(name)[-1:]}
    is_narrow = len(names) < 9  # in a wider table, C and R may be species
    lettered = [set(one) for one in _LETTERS if is_narrow or set(one) != {"C", "R"}]
    if any(letters <= names for letters in lettered) or (is_narrow and set(_MCR) <= tails):
        return True
    counts = [one for one in roles.candidates("recaptured") if one != recapture_column(roles)]
    if counts or roles.candidates("history"):
        return True
    if recapture_column(roles) is not None:
        run = run_column(roles)
        return run is None or not roles.strength(run, "pass") or roles.evidence[run].is_text
    is_tagged = (
        tag_column(roles) is not None
        and not roles.candidates("pass")
        and not roles.candidates("count")
    )
    is_tagged &= not roles.candidates("species") or bool(roles.candidates("tag"))
    return is_tagged or _holds_bare_histories(roles)
