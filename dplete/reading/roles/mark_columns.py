"""Decides on a table of marks: its layout, and the columns of counts, runs or tags."""

from dataclasses import dataclass, field

import numpy as np

from dplete.core import notes
from dplete.core.phrases import counted, quote
from dplete.reading.roles.beside_marks import counts_marks, set_aside_near_counts
from dplete.reading.roles.captures_by_values import (
    MANY_CAPTURES,
    guess_occasion,
    guess_recaptures,
    guess_tag,
)
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.evidence import Shape
from dplete.reading.roles.history_columns import (
    A_HISTORY,
    has_occasions_given,
    holds_whole_histories,
    names_an_occasion,
    occasion_columns,
    put_ones_for_ticks,
    times_caught,
)
from dplete.reading.roles.history_forms import (
    drop_absences,
    put_ones_for_entries,
    stack_animals_side_by_side,
)
from dplete.reading.roles.labels import decide_labels, time_columns
from dplete.reading.roles.mark_count_columns import (
    TEXTBOOK_LETTERS,
    by_letters,
    count_columns,
    lettered_at_the_end,
    no_runs,
)
from dplete.reading.roles.marks_across import has_counts_across, put_counts_in_rows
from dplete.reading.roles.matrix_cells import LONG_RUN, long_run
from dplete.reading.roles.no_marks import no_marks
from dplete.reading.roles.occasion_labels import set_aside_labels_of_occasions
from dplete.reading.roles.own_captures import set_aside_own_captures
from dplete.reading.roles.pages import set_aside_pages
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.roles.recapture_signs import read_signs_of_recapture
from dplete.reading.roles.recaptures_beside import (
    join_recapture_tags,
    stack_recapture_dates,
    stack_tags_of_occasions,
)
from dplete.reading.roles.row_index import take_out_row_index
from dplete.reading.roles.runs import (
    days_of_sessions,
    finer_occasions,
    is_of_another_capture,
    named_runs,
    recapture_column,
    run_column,
    says_recaptured,
    time_column,
)
from dplete.reading.roles.runs_of_days import keep_days_together
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.tags import (
    follows_each_animal,
    lists_captures,
    set_aside_traps,
    tag_column,
    tells_the_series,
)
from dplete.reading.roles.twin_tags import fullest_tag, join_given_tags
from dplete.reading.values.names import likeness, mean_likeness
from dplete.reading.values.numbers import NO, YES, is_missing

_LIKE_ANIMALS, _NEARLY_ALL, _ALL_BUT_SLIPS = 0.3, 0.8, 0.98


@dataclass
class MarkPlan:
    layout: str  # census or occasions, once the counts have told which; histories, fish or tags
    columns: dict[str, str] = field(default_factory=dict)  # role -> header
    run: str | None = None


def _tags_say_it_all(roles: Roles, tag: str | None, flag: str) -> bool:
    """Every animal has a name, and those that come again are the recaptures. Some more may be
    called so, for a tag that they were given in an earlier study."""
    if tag is None or roles.evidence[tag].filled < _ALL_BUT_SLIPS or "recaptured" in roles.given:
        return False
    is_named = ~roles.sheet.columns[tag].where(is_missing)
    comes_again = roles.evidence.comes_again([tag]) & is_named
    is_flagged = says_recaptured(roles, flag)
    both = (comes_again & is_flagged).sum()
    if (is_flagged & ~is_named).any() or both <= _NEARLY_ALL * comes_again.sum():
        return False
    return bool(2 * both > is_flagged.sum())


def _warn_of_earlier_tags(roles: Roles, tag: str, flag: str) -> None:
    is_new = ~roles.evidence.comes_again([tag])
    unmatched = says_recaptured(roles, flag)[is_new].sum()
    if unmatched > (1 - _NEARLY_ALL) * is_new.sum():
        notes.warn(
            f"{roles.sheet.name}: {quote(flag)} calls {counted(int(unmatched), 'animal')} a"
            f" recapture on the first row with its {quote(tag)}. The tags were followed, so those"
            f" count as new. Confirm it with {suggestion('tag', [tag])} --layout tags."
        )


def _counts_each_animals_captures(roles: Roles, run: str, tag: str, time: str) -> bool:
    """A "capture number" of 1, 2, 3 for each tag, whatever the day."""
    evidence = roles.evidence
    animal = evidence.groups([tag])[1]
    times = np.bincount(animal)
    are_whole = np.bincount(animal, evidence.values(run)) == times * (times + 1) / 2
    return bool(are_whole.mean() > _NEARLY_ALL) and not evidence.settle([time], run)


def _tells_occasions_apart(roles: Roles, run: str) -> bool:
    """Not with one pass at each visit; nor if it numbers the captures."""
    shape, is_bare = roles.evidence[run], roles.said(run).only("number")
    if "occasion" in roles.given:
        return True
    if (time := time_column(roles)) is None:
        return not (is_bare and shape.is_mostly_new)
    if shape.size == 1 or shape.is_mostly_new or (is_bare and not shape.counts_passes):
        return False
    tag = tag_column(roles) if roles.said(run).has("number") else None
    return tag is None or not _counts_each_animals_captures(roles, run, tag, time)


def _run_or_time(roles: Roles, *others: str | None) -> str | None:
    """The run, or else the date. `others` have roles of their own."""
    run = run_column(roles, others[0] if others else None)
    is_run = run is not None and run not in others and _tells_occasions_apart(roles, run)
    return run if is_run else time_column(roles) or named_runs(roles, others)


def _says_yes_or_no(shape: Shape) -> bool:
    """But for a few strays, which are then reported."""
    return shape.is_yes_no or (shape.is_text and shape.share_answering(YES | NO) > _NEARLY_ALL)


def _is_of_one_animal(roles: Roles, header: str, tag: str) -> bool:
    """Its "total captures" are the rows that it has."""
    animal = roles.evidence.groups([tag])[1]
    return bool(np.mean(roles.evidence.values(header) == np.bincount(animal)[animal]) > _NEARLY_ALL)


def _counts_times_caught(roles: Roles) -> bool:
    """Beside a tag, and with no catch, a "recapture number" tells of that animal alone."""
    tag = tag_column(roles)
    is_listed = tag is not None and roles.said(tag).has("tag id") and roles.evidence.repeat([tag])
    if tag is None or not is_listed:
        return False
    others, values = ("caught", "marked", "released", "unmarked"), roles.evidence.values
    counts = [one for role in others for one in roles.candidates(role)]
    counts += [one for one in roles.candidates("count", PLAIN) if np.mean(values(one) > 1) > 0.5]
    return all(
        roles.evidence[one].whole <= 0.5 or _is_of_one_animal(roles, one, tag) for one in counts
    )


def _is_a_remark(roles: Roles, flag: str) -> bool:
    is_named = "recaptured" in roles.given or roles.said(flag).has("recaptured")
    return not is_named and roles.said(flag).has("note") and roles.evidence[flag].filled < 0.5


def _has_no_histories(roles: Roles, tag: str, when: str) -> bool:
    """Beside tags that come again, columns of 0 and 1 such as "injured" tell of each capture."""
    evidence, columns = roles.evidence, occasion_columns(roles)
    if len(columns) < 2:
        return True
    if evidence[tag].size < _NEARLY_ALL * len(roles.sheet):
        return "tag" in roles.given or not holds_whole_histories(roles)
    comes_again = evidence.count([tag, when]) > evidence.count([tag])
    has_a_capture = np.mean(times_caught(roles, columns) > 0)
    are_occasions = has_a_capture > _NEARLY_ALL or any(map(names_an_occasion, columns))
    return comes_again and not are_occasions


def _counts_each_occasion(roles: Roles, when: str) -> bool:
    """In a small study no day has two recaptures, so their count looks like a fish's 0 or 1."""
    evidence = roles.evidence
    counts = [one for role in ("count", "unmarked", "marked") for one in roles.candidates(role)]
    if any((evidence[one].numbers > 1).any() for one in counts if one != when):
        return not evidence.repeat({when, *roles.places_and_times(), *roles.candidates("species")})
    return False


def _by_animal(roles: Roles, layout: str | None) -> MarkPlan | None:
    """One row a fish with a column for the recaptures, or one row a capture of a tag."""
    flag = recapture_column(roles)
    marks = [one for one in roles.candidates("marked") if _says_yes_or_no(roles.evidence[one])]
    has_counts = any(
        one not in (flag, *marks) and not (flag and roles.evidence[one].is_text)
        for role in ("recaptured", "caught")
        for one in roles.candidates(role, PLAIN)
    )
    has_counts = has_counts and not _counts_times_caught(roles)
    if layout is None and (has_counts or roles.candidates("history")):
        return None
    when = _run_or_time(roles, flag, *marks)
    tag = tag_column(roles) if layout != "fish" else None
    if tag is None and flag is None and when is not None and not marks and layout != "fish":
        tag = guess_tag(roles, when)
    if tag is None and flag is None and layout is None and roles.candidates("recaptured"):
        return None
    if tag is not None and when in (None, *time_columns(roles)["period"]):
        when = guess_occasion(roles, tag, [when] if when else []) or when
    if when is None:
        return None
    if tag is not None and layout is None and not lists_captures(roles, when, tag):
        tag = None
    if flag is not None and _is_a_remark(roles, flag) and follows_each_animal(roles, tag, when):
        flag = None
    is_free = layout == "histories" or flag is None or _tags_say_it_all(roles, tag, flag)
    if tag is not None and (layout == "tags" or (is_free and _has_no_histories(roles, tag, when))):
        if layout is None and flag is not None:
            _warn_of_earlier_tags(roles, tag, flag)
        when = days_of_sessions(roles, when, tag, None) or when
        return MarkPlan("tags", {"tag": fullest_tag(roles, tag)}, when)
    is_tallied = bool(marks) and roles.evidence[marks[0]].is_text and not roles.candidates("length")
    if flag is None and marks and (is_tallied or not roles.candidates("count")):
        flag, marks = marks[0], []  # the mark that a fish bore
    is_counts = (
        flag is not None
        and not roles.evidence[flag].is_text
        and (
            (roles.candidates("count") and not roles.candidates("length"))
            or _counts_each_occasion(roles, when)
        )
    )
    if flag is None or layout == "histories" or (is_counts and layout is None):
        return None
    columns = dict(zip(("recaptured", "marked"), [flag, *marks], strict=False))
    if tag is not None and roles.strength(tag, "tag") and tag not in columns.values():
        columns["tag"] = tag  # of some fish, while the others bear a clip
    finer = finer_occasions(roles, when, flag) or days_of_sessions(roles, when, None, flag)
    return MarkPlan("fish", columns, finer or when)


def _counts_species(roles: Roles) -> bool:
    """Rare species make columns of 0 and 1, as occasions do; but common ones stand among them."""
    run = [one for one in long_run(roles) if not names_an_occasion(one) or likeness(one) > 0]
    if len(run) < max(LONG_RUN, len(roles.sheet.columns) / 2) or roles.candidates("recaptured"):
        return False
    common = [one for one in run if (roles.evidence[one].numbers > 1).any()]
    return mean_likeness(run) > _LIKE_ANIMALS or len(common) > len(run) / 4


def _decide_labels_of_captures(roles: Roles, run: str | None) -> None:
    """No trap bounds a population, and no label that changes from animal to animal."""
    names = [
        header
        for header in filter(roles.is_unknown, roles.free())
        if not (shape := roles.evidence[header]).dated and shape.rows > MANY_CAPTURES
        if (shape.is_label and shape.rows < 1.5 * shape.size)
        or roles.evidence.is_scattered(header, [])
    ]
    names += filter(tells_the_series, roles.free()) if "tag" in roles.used else ()
    set_aside_traps(roles)
    names += [one for one in roles.free() if roles.evidence[one].is_time_of_day]
    roles.reserve(names)
    decide_labels(roles, run, per_animal=True)
    roles.release(names)


def _lists_histories(roles: Roles) -> bool:
    """Whatever else it says of each animal, such as how often it was recaptured."""
    evidence = roles.evidence
    summaries = ("recaptured", "unmarked", "marked", "caught")
    found = [one for role in summaries for one in roles.candidates(role)]
    found += [one for one in roles.candidates("occasion") if is_of_another_capture(one)]
    strings = roles.candidates("history")
    has_strings = any(evidence[one].share(A_HISTORY.fullmatch) > 0.5 for one in strings)
    if not (found and (has_strings or holds_whole_histories(roles))):
        return False
    occasions = [] if has_strings else occasion_columns(roles)
    are_counts = any((evidence[one].numbers > 1).any() for one in occasions)
    if are_counts and set(found) - set(roles.candidates("recaptured")):
        return False
    flags = {*roles.candidates("recaptured"), *roles.candidates("unmarked")} - set(occasions)
    roles.set_aside(flags, "the histories say as much")
    return True


def _shows_no_marks(roles: Roles) -> bool:
    if tag_column(roles) is not None or by_letters(roles.free()):
        return False
    counts = [one for role in ("recaptured", "caught") for one in roles.candidates(role, PLAIN)]
    if counts == roles.given.get("recaptured"):  # with no catch beside it, it counts nothing
        return not (roles.candidates("count") or roles.candidates("unmarked")) or all(
            roles.evidence[one].is_text for one in counts
        )
    return not (
        recapture_column(roles) is not None
        or any(_says_yes_or_no(roles.evidence[one]) for one in roles.candidates("marked"))
        or any((roles.evidence[one].numbers > 1).any() for one in counts)
        or roles.candidates("history")
        or holds_whole_histories(roles)
        or len(occasion_columns(roles)) > LONG_RUN
    )


def _is_a_number_beside_the_days(roles: Roles, run: str) -> bool:
    """A bare "N" that comes again orders nothing, where each row has a day of its own."""
    if "occasion" in roles.given or not roles.said(run).only("number"):
        return False
    time, evidence = time_column(roles), roles.evidence
    return time is not None and evidence.repeat([run]) and not evidence.repeat([time])


def _is_one_for_all(roles: Roles, columns: dict[str, str], run: str) -> bool:
    """Recaptures, with no marks at large to explain them, show that there were several."""
    return "marked" not in columns and roles.evidence[run].size == 1 < len(roles.sheet)


def _by_counts(roles: Roles, layout: str | None) -> MarkPlan:
    set_aside_near_counts(roles)
    columns = count_columns(roles)
    if "recaptured" not in columns and layout is not None:
        roles.need("recaptured")
    if "recaptured" not in columns:
        return MarkPlan("histories")
    if "marked" not in columns or layout == "occasions":  # else each row may be a census
        keep_days_together(roles)
    run = run_column(roles)
    if run is not None and _is_a_number_beside_the_days(roles, run):
        run = None
    if run is not None and "occasion" not in roles.given and _is_one_for_all(roles, columns, run):
        roles.set_aside([run], "it is the same on every row")
        run = run_column(roles)
    if run is not None and not roles.strength(run, "sample"):
        roles.reserve([run])
    if layout != "census":
        set_aside_labels_of_occasions(roles, columns, run)
    return MarkPlan(layout or "", columns, run)


def plan_marks(roles: Roles, layout: str | None) -> MarkPlan:
    take_out_row_index(roles, may_be_an_id=bool(roles.candidates("tag")))
    set_aside_pages(roles)
    if layout in (None, "histories") and has_occasions_given(roles):
        put_ones_for_entries(roles)
        return MarkPlan("histories")
    if layout in (None, "census", "occasions"):
        put_counts_in_rows(roles)
    if layout is None and not roles.given.keys() & {"occasion", "tag"} and _counts_species(roles):
        raise roles.sheet.unclear(
            "this looks like a matrix of species, with no marks.",
            'Use "dplete diversity". If its columns are occasions, give --layout histories.',
        )
    if layout is None and "tag" not in roles.given and counts_marks(roles):
        take_out_row_index(roles)
        return _by_counts(roles, layout)
    if layout is None and not roles.is_guided:
        stack_animals_side_by_side(roles)
    join_given_tags(roles)
    if layout in (None, "tags"):
        stack_tags_of_occasions(roles)
        stack_recapture_dates(roles)
        join_recapture_tags(roles)
        drop_absences(roles)
    if layout in (None, "histories") and not roles.given.keys() & {"occasion", "recaptured"}:
        put_ones_for_entries(roles)
        put_ones_for_ticks(roles)
        if has_occasions_given(roles) or _lists_histories(roles):
            return MarkPlan("histories")
    take_out_row_index(roles)  # an ID that never comes again follows no animal
    read_signs_of_recapture(roles)
    if layout in (None, "fish", "tags"):
        set_aside_own_captures(roles)
    if layout in (None, "fish") and _shows_no_marks(roles) and (when := _run_or_time(roles)):
        guess_recaptures(roles, when)
    has_flag = recapture_column(roles) is not None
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
        is_dated = _run_or_time(roles) is not None
        raise no_marks(roles) if is_dated or follows_animals else no_runs(roles)
    return MarkPlan("histories") if layout == "histories" else _by_counts(roles, layout)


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
    is_narrow = len(names) < 9  # in a wider table, C and R may be species
    lettered = [set(one) for one in TEXTBOOK_LETTERS if is_narrow or set(one) != {"C", "R"}]
    if (is_narrow and lettered_at_the_end(roles)) or any(letters <= names for letters in lettered):
        return True
    counts = [one for one in roles.candidates("recaptured") if one != recapture_column(roles)]
    if counts or roles.candidates("history") or has_counts_across(roles):
        return True
    if recapture_column(roles) is not None:
        run = run_column(roles)
        return run is None or not roles.strength(run, "pass") or roles.evidence[run].is_text
    is_tagged = (
        tag_column(roles) is not None
        and not roles.candidates("pass")
        and not roles.candidates("count")
    )
    if is_tagged and not roles.candidates("tag"):  # "animal" may head their names, or their counts
        is_tagged = not roles.candidates("species") and _run_or_time(roles) is not None
    return is_tagged or _holds_bare_histories(roles)
