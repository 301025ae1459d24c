"""Columns of ticks, such as x or TRUE, where a matrix or a capture history would have ones."""

from collections.abc import Sequence

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.counts import count_like
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.evidence import Shape
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.words import squashed
from dplete.reading.values.numbers import is_missing

_FOUND = ("detected", "found", "seen", "observed", "recorded", "caught", "captured", "present")
_POSITIVE = ("positive", "pos", "positif", "positiv", "positivo", "positief")
_NEGATIVE = frozenset(("negative", "neg", "négatif", "negativ", "negativo", "negatief"))
SAYS_THERE = frozenset((*_FOUND, "présent", "presente", "vorhanden", "aanwezig"))
SAYS_NOT_THERE = frozenset(
    (
        *(f"not {word}" for word in _FOUND),
        *("absent", "undetected", "nicht vorhanden", "ausente", "afwezig"),
    )
)
_SIGNS = ("x", "+", "1", "\u2713", "\u2714")
_TICKS = SAYS_THERE | {*_SIGNS, *_POSITIVE, "true", "y", "yes", "ja", "oui", "sim", "sí", "si"}
_NO_TICKS = SAYS_NOT_THERE | {
    *_NEGATIVE,
    "false",
    "n",
    "no",
    "0",
    "nein",
    "nee",
    "nej",
    "nei",
    "non",
    "não",
}
_NOT_TICKED = ("", "-", "\u2013")
_MOST_TICKS = 7  # different texts in a column
_IF_FOUND = ("found", "seen", "observed", "caught", "captured", "pa", "presenceabsence")
_GRADES = frozenset(
    (
        *("0", "+", "++", "+++", "p", "r", "o", "f", "c", "a", "va", "vva", "d", "s"),
        *("present", "rare", "occasional", "frequent", "common", "abundant", "very abundant"),
        *("dominant", "few", "many"),
    )
)


def is_ticked(roles: Roles, header: str) -> bool:
    return (
        header not in roles.sheet.of_the_site
        and roles.evidence[header].is_text
        and roles.evidence[header].size <= _MOST_TICKS
        and {text.lower() for text in roles.evidence[header].texts} <= _TICKS | _NO_TICKS
    )


def ticked_columns(roles: Roles) -> list[str]:
    return [header for header in roles.free() if is_ticked(roles, header)]


def _as_a_figure(text: str) -> str:
    return text if is_missing(text) else "1" if text.lower() in _TICKS else "0"


def ticks_to_ones(roles: Roles, headers: Sequence[str]) -> None:
    if headers:
        roles.rewrite({one: roles.sheet.columns[one].map(_as_a_figure) for one in headers})


def _fills_a_checklist(roles: Roles, header: str) -> bool:
    """Each station lists the same species once, and nothing else says how many there were."""
    evidence, species = roles.evidence, species_columns(roles)
    places = roles.places_and_times()
    if not (species and places) or not (roles.is_unknown(header) or roles.said(header).has("note")):
        return False
    if roles.candidates("length") or roles.candidates("weight") or count_like(roles):
        return False
    if evidence.repeat([*places, *species]) or evidence.settle(places, header):
        return False
    if evidence[header].share_answering(SAYS_NOT_THERE):
        return roles.said(header).has("note") or not evidence.settle(species, header)
    if evidence[header].share_answering(_NEGATIVE):
        return True
    is_whole = evidence.count(places) * evidence.count(species) == len(roles.sheet)
    return is_whole and not evidence.settle(species, header)


def _says_if_present(roles: Roles, header: str) -> bool:
    """Of the row's own species; "lice present" tells of something else."""
    is_worded = roles.said(header).says("presence", "note species") == 1
    if not is_ticked(roles, header):
        return False
    return is_worded or squashed(header) in _IF_FOUND or _fills_a_checklist(roles, header)


def warn_of_presences(roles: Roles, header: str, remedy: str) -> None:
    notes.warn(
        f"{roles.sheet.name}: {quote(header)} was taken for the count. From presences, only the"
        f" numbers of species mean much. {remedy}"
    )


def count_presences(roles: Roles) -> None:
    """A list may have a row for each species that was looked for, and say which were absent."""
    if "count" in roles.given or roles.candidates("count") or roles.candidates("amount"):
        return
    found = [one for one in roles.free() if _says_if_present(roles, one)]
    for header in found[:1] if roles.choosers.isdisjoint(found) else ():
        shape, column = roles.evidence[header], roles.sheet.columns[header]
        says_no = shape.share_answering(_NO_TICKS) > 0
        if species_columns(roles) and (says_no or shape.filled < 1):
            if not says_no:
                roles.rewrite({header: column.put(column.where(_NOT_TICKED.__contains__), "0")})
            ticks_to_ones(roles, [header])
            roles.assign(header, "count", "they say whether each species was there")
            warn_of_presences(roles, header, "If each row is an animal, give --column count=.")


def refuse_grades(roles: Roles) -> None:
    """Rare, common and abundant are no counts, and would else be taken for labels."""
    if roles.is_guided or roles.candidates("count") or roles.candidates("length"):
        return
    shapes = {one: roles.evidence[one] for one in roles.free()}
    rough = [one for one, shape in shapes.items() if shape.has_doubts]
    shapes |= {one: Shape(roles.sheet.columns[one], as_written=True) for one in rough}
    graded = [
        header
        for header, shape in shapes.items()
        if not plain_role(header)
        if shape.is_text and not shape.is_yes_no and shape.share_answering(_GRADES) == 1
    ]
    grades = sorted({text for header in graded for text in shapes[header].texts})
    if len(graded) >= max(2, len(shapes) / 2) and len(grades) > 2:
        raise roles.sheet.unclear(
            f"{quoted(graded, 3)} hold grades, such as {quoted(grades, 4)}, and no counts.",
            "Put a number for each grade, such as the least count that it stands for.",
        )
