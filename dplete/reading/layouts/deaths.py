"""How many animals of each row of captures, or of histories, were not let go alive."""

import numpy as np

from dplete.reading.layouts.side_tables import needed_count
from dplete.reading.roles.decision import Roles
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import NO, YES, read_count, read_yes_no
from dplete.stats.numerics.arrays import Floats

_DEAD = frozenset(("dead", "died", "mort", "mortality", "killed", "euthanized", "euthanised"))
_ALIVE = frozenset(("alive", "live", "released"))
_MOST_FATES = 20


def _is_headed_so(roles: Roles, header: str) -> bool:
    """Neither "scales removed", nor a "death" that gives its year."""
    said, shape = roles.said(header), roles.evidence[header]
    if not said.only("removed death animal animals number count total"):
        return False
    return (said.has("removed death") and shape.is_yes_no) or (
        said.has("removed") and shape.numeric > 0.5
    )


def _holds_fates(roles: Roles, header: str) -> bool:
    shape = roles.evidence[header]
    fates = {text.lower() for text in shape.texts} if shape.size <= _MOST_FATES else set()
    return bool(fates & _DEAD and (fates & _ALIVE or roles.said(header).has("trait note")))


def _checked(sheet: Sheet, header: str, dead: Floats, animals: Floats) -> Floats:
    remedy = "Check the row. If the column counts no deaths, give --column removed="
    sheet.reject_cells(dead > animals, header, "is more than there were", remedy)
    return dead


def _by_fate(roles: Roles, animals: Floats) -> Floats:
    for header in roles.free():
        if _holds_fates(roles, header):
            roles.use("removed", roles.by_values(header, "they say which animals died"))
            return animals * roles.sheet.columns[header].where(lambda text: text.lower() in _DEAD)
    return np.zeros(len(animals))


def read_deaths(roles: Roles, animals: Floats) -> Floats:
    sheet, given = roles.sheet, roles.given.get("removed")
    if given == []:
        return np.zeros(len(animals))
    named = given or [one for one in roles.free() if _is_headed_so(roles, one)]
    if not named:
        return _by_fate(roles, animals)
    roles.use("removed", header := named[0])
    if roles.evidence[header].is_text:
        return animals * (read_yes_no(sheet, header, YES | _DEAD, NO | _ALIVE) == 1)
    return _checked(sheet, header, np.nan_to_num(read_count(sheet, header)), animals)


def read_losses(roles: Roles, animals: Floats) -> Floats:
    """Beside histories a number removed is of animals, whatever else its header says."""
    header = roles.one("removed")
    if header is None or roles.evidence[header].is_text:
        return read_deaths(roles, animals)
    return _checked(roles.sheet, header, needed_count(roles, "removed", header), animals)
