"""How many animals of each row of captures, or of histories, were not let go alive."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.layouts.side_tables import needed_count
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import NO, YES, read_count, read_yes_no
from dplete.stats.numerics.arrays import Floats

_DEAD = frozenset(
    (
        *("dead", "died", "mort", "mortality", "killed", "euthanized", "euthanised", "sacrificed"),
        *("kept", "retained", "harvested", "vouchered", "preserved", "not released"),
    )
)
_ALIVE = frozenset(("alive", "live", "released", "released alive"))
_ANSWERS = YES | NO | _DEAD | _ALIVE
_MOST_FATES = 20
_ANIMALS = "animal animals number count total"
_AT_CAPTURE = "net region captured handling"  # "net mortalities", "trap deaths"
_OF_SOMETHING_ELSE = "tag marked weight length date day year month time statistic result place"


def _could_count_the_dead(roles: Roles, header: str) -> bool:
    """Neither "scales removed", nor a "death" that gives its year."""
    said, shape = roles.said(header), roles.evidence[header]
    if said.is_guess or said.has(_OF_SOMETHING_ELSE):
        return False
    if said.has("taken kept"):
        is_worded = said.only(f"taken kept removed {_ANIMALS}")
    else:
        is_worded = said.has("removed death")
    is_counted = said.has("removed") and shape.numeric > 0.5
    is_answered = shape.share_answering(_ANSWERS) > 0.5 and not (shape.numbers > 1).any()
    return is_worded and (is_counted or is_answered)


def _is_plain(roles: Roles, header: str) -> bool:
    return roles.said(header).only(f"removed death kept taken {_ANIMALS} {_AT_CAPTURE}")


def _says_who_lived(roles: Roles, header: str) -> bool:
    said, shape = roles.said(header), roles.evidence[header]
    is_worded = said.has("living released") and said.only("living released animal")
    return is_worded and shape.is_yes_no and 2 * shape.share_answering(NO) < 1


def _holds_fates(roles: Roles, header: str) -> bool:
    shape = roles.evidence[header]
    fates = {text.lower() for text in shape.texts} if shape.size <= _MOST_FATES else set()
    return bool(fates & _DEAD and (fates & _ALIVE or roles.said(header).has("trait note")))


def _checked(sheet: Sheet, header: str, dead: Floats, animals: Floats) -> Floats:
    remedy = "Check the row. If the column counts no deaths, give --column removed="
    sheet.reject_cells(dead > animals, header, "is more than there were", remedy)
    return dead


def _warn_of_doubtful_deaths(roles: Roles, headers: list[str]) -> None:
    """An "overwinter mortality" came later, and so may what "survived" tells of."""
    for header in headers[:1]:
        notes.warn(
            f"{roles.sheet.name}: {quote(header)} was not used. If it tells which animals were not"
            f" let go alive, give {suggestion('removed', [header])}; if not, --column removed=."
        )


def _by_fate(roles: Roles, animals: Floats) -> Floats | None:
    for header in roles.free():
        if _holds_fates(roles, header):
            roles.use("removed", roles.by_values(header, "they say which animals died"))
            return animals * roles.sheet.columns[header].where(lambda text: text.lower() in _DEAD)
    return None


def read_deaths(roles: Roles, animals: Floats) -> Floats:
    sheet, given = roles.sheet, roles.given.get("removed")
    if given == []:
        return np.zeros(len(animals))
    possible = [one for one in roles.free() if _could_count_the_dead(roles, one)]
    named = given or [one for one in possible if _is_plain(roles, one)]
    named = named or [one for one in roles.free() if _says_who_lived(roles, one)]
    if not named:
        if (dead := _by_fate(roles, animals)) is not None:
            return dead
        possible += [
            one
            for one in roles.free()
            if roles.said(one).has("survived") and roles.evidence[one].is_yes_no
        ]
        _warn_of_doubtful_deaths(roles, possible)
        return np.zeros(len(animals))
    roles.use("removed", header := named[0])
    if roles.said(header).has("living released survived") and roles.evidence[header].is_yes_no:
        return animals * (read_yes_no(sheet, header) == 0)
    if roles.evidence[header].is_text:
        return animals * (read_yes_no(sheet, header, YES | _DEAD, NO | _ALIVE) == 1)
    return _checked(sheet, header, np.nan_to_num(read_count(sheet, header)), animals)


def read_losses(roles: Roles, animals: Floats) -> Floats:
    """Beside histories a number removed is of animals, whatever else its header says."""
    header = roles.one("removed")
    if header is None or roles.evidence[header].is_text or roles.said(header).has("survived"):
        return read_deaths(roles, animals)
    return _checked(roles.sheet, header, needed_count(roles, "removed", header), animals)
