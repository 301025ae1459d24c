"""Other ways to say that a fish was caught before, each turned into a yes or a no."""

import re

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.runs import (
    NOT_RECAPTURED,
    RECAPTURED,
    answers_in,
    recapture_column,
    run_column,
    time_column,
)
from dplete.reading.roles.tags import follows_each_animal, tag_column
from dplete.reading.roles.words import concepts_of, squashed, words
from dplete.reading.values.names import NAME_AND_LAST_WORD
from dplete.reading.values.numbers import NO, as_answer, is_missing
from dplete.stats.numerics.arrays import Bools

_EARLIER = frozenset(("existing", "previous", "prior", "old"))
_REMARKED = re.compile(r"(?i)(?:^|[;,.] *)re-?cap(?:tured?)?\b(?! ?\?)")
_BEARS = ("marked", "tagged", "clipped")
_LONGEST_CLIP = 4  # letters


def _yes_where(rows: Bools) -> Column:
    return Column.filled("no", len(rows)).put(rows, "yes")


def _holds_a_code(roles: Roles, header: str) -> Bools:
    return roles.sheet.columns[header].where(
        lambda text: as_answer(text) not in NO and not is_missing(text)
    )


def _codes(roles: Roles, header: str) -> set[str]:
    """Those of clips, such as UC for the upper caudal; none if the column says anything else."""
    codes = answers_in(roles, header) - NO
    answers = {*RECAPTURED, *NOT_RECAPTURED, "?"} - {"1"}  # a clip that no one named
    is_coded = roles.evidence[header].is_text and not codes & answers
    return codes if is_coded else set()


def _spell_out_one_clip(roles: Roles) -> None:
    for header in roles.candidates("marked", PLAIN):
        if len(_codes(roles, header)) == 1:
            notes.note(f"{roles.sheet.name}: each code in {quote(header)} was read as a mark.")
            roles.rewrite({header: _yes_where(_holds_a_code(roles, header))})


def _spell_out_status(roles: Roles) -> None:
    """A column of any name that says "marked" or "unmarked"."""
    is_said = any(
        not roles.evidence[one].is_text or roles.evidence[one].is_yes_no
        for one in roles.candidates("marked")
    )
    for header in () if is_said else roles.free():
        answers = answers_in(roles, header) if roles.evidence[header].is_text else set()
        bears = min(answers, key=len, default="")
        is_lettered = answers == {"m", "u"} and roles.said(header).has("recaptured")
        bears = "m" if is_lettered else bears
        if is_lettered or (bears in _BEARS and answers == {bears, f"un{bears}"}):
            column = roles.sheet.columns[header].map(as_answer)
            roles.rewrite({header: _yes_where(column.equals(bears))})
            roles.recast(header, "marked", "they say which fish bore a mark")
            return


def _spell_out_marks_borne(roles: Roles, header: str) -> None:
    """Beside R, an M is a mark given. Beside U alone, it is one that the fish bore."""
    answers = answers_in(roles, header)
    if answers in ({"u", "m"}, {"unmarked", "marked"}):
        column = roles.sheet.columns[header].map(as_answer)
        roles.rewrite({header: _yes_where(column.where(lambda text: text.startswith("m")))})
        if "recaptured" not in roles.given:
            roles.recast(header, "marked", "they say which fish bore a mark")


def _take_for_recaptures(roles: Roles, header: str, again: Bools, what: str) -> None:
    roles.rewrite({header: _yes_where(again)})
    roles.recast(header, "recaptured", "they say which fish were recaptures")
    notes.warn(
        f"{roles.sheet.name}: {what} in {quote(header)} was read as a recapture. If that is not"
        ' so, add a column "recaptured" that says yes or no.'
    )


def _holds_clips_borne(roles: Roles, header: str) -> bool:
    """If every row has a code, one of them means no."""
    said = roles.said(header)
    is_earlier = said.has("marked") and not _EARLIER.isdisjoint(words(header))
    if not (is_earlier or (said.has("recaptured") and said.only("recaptured marked"))):
        return False
    longest = max(map(len, _codes(roles, header)), default=0)
    return 0 < longest <= _LONGEST_CLIP and not _holds_a_code(roles, header).all()


def _spell_out_recaptures(roles: Roles) -> bool:
    """From the clip that a fish bore, from its not being new, or from a remark."""
    for header in roles.free():
        if _holds_clips_borne(roles, header):
            _take_for_recaptures(roles, header, _holds_a_code(roles, header), "each code")
            return True
        said, shape = roles.said(header), roles.evidence[header]
        is_new = said.has("new") and said.only("new captured animal")
        if is_new and shape.is_yes_no and shape.filled == 1 and not roles.candidates("recaptured"):
            _take_for_recaptures(roles, header, ~_holds_a_code(roles, header), "each no")
            return True
    if roles.candidates("recaptured") or roles.candidates("marked"):
        return False
    if follows_each_animal(roles, tag_column(roles), run_column(roles) or time_column(roles)):
        return False  # which tells of every recapture, and a remark of only some
    for header in (one for one in roles.free() if roles.said(one).has("note")):
        if (again := roles.sheet.columns[header].where(_REMARKED.search)).any():
            _take_for_recaptures(roles, header, again, 'the word "recap"')
            return True
    return False


def _mark_in_name(name: str) -> tuple[str, str]:
    """The species, and what its last word says of a mark."""
    if found := NAME_AND_LAST_WORD.fullmatch(name):
        for said in concepts_of(squashed(found[2])) & {"recaptured", "marked", "unmarked"}:
            return found[1], said
    return name, ""


def _part_marks_from_species(roles: Roles) -> None:
    """ "trout (recap)" and "CRP-MARKED" are the trout and the carp that bore a mark."""
    if any(roles.candidates(role) for role in ("recaptured", "marked")):
        return
    for header in roles.candidates("species", PLAIN)[:1]:
        column = roles.sheet.columns[header]
        names, said = zip(*map(_mark_in_name, column.texts), strict=True)
        # Beside recaptures, the marked are those given a mark.
        if role := next((one for one in ("recaptured", "marked") if one in said), ""):
            flag = column.renamed(["yes" if one == role else "no" for one in said])
            roles.rewrite({header: column.renamed(names), role: flag})
            shown = [name for name, one in zip(column.texts, said, strict=True) if one == role]
            notes.note(f"{roles.sheet.name}: {quoted(shown, 3)} was read as a {role} animal.")


def read_signs_of_recapture(roles: Roles) -> None:
    """Where no column says so plainly, and there are no tags to go by."""
    if (flag := recapture_column(roles)) is not None:
        _spell_out_marks_borne(roles, flag)
    for header in roles.given.get("recaptured", [])[:1] if flag is None else ():
        if _holds_clips_borne(roles, header):
            _take_for_recaptures(roles, header, _holds_a_code(roles, header), "each code")
            return
    tags = [one for one in roles.candidates("tag", FAINT) if roles.evidence[one].filled]
    if flag is not None or tags:
        return
    _part_marks_from_species(roles)
    _spell_out_status(roles)
    if "recaptured" in roles.given or not _spell_out_recaptures(roles):
        _spell_out_one_clip(roles)
