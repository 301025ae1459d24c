"""Makes one column of counts that stand in several: the live and the dead, or two kinds of clip."""

from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.families import find_families
from dplete.reading.roles.meanings import is_portion, meaning
from dplete.reading.values.numbers import read_counts


def add_up(roles: Roles, headers: Sequence[str], name: str) -> str:
    """Under `name`. The sum is blank where all its parts are."""
    counts = read_counts(roles.sheet, headers)
    roles.sheet.check()
    total = Column.of_numbers(np.nansum(counts, axis=1).astype(np.int64))
    roles.rewrite({name: total.put(np.asarray(np.isnan(counts).all(axis=1)), "")})
    roles.use("parts", *roles.used.get("parts", ()), *headers)
    return name


def add_up_parts_of_passes(roles: Roles) -> None:
    """ "Pass 1 live" and "pass 1 dead" are one catch, unless a column gives the whole."""
    families = {key: its for key, its in find_families(roles).items() if key[1] and len(its) > 1}
    parts = [
        family
        for (name, _), family in families.items()
        if is_portion(name) and not meaning(name).has("marked unmarked")
    ]
    if len(parts) < 2 or any(not name for name, _ in families) or "catches" in roles.given:
        return
    if any(family.keys() != parts[0].keys() for family in parts):
        return
    for number in sorted(parts[0]):
        add_up(roles, [one for family in parts for one in family[number]], f"pass {number}")
    notes.note(f"{roles.sheet.name}: {quoted(roles.used['parts'], 4)} were added up, pass by pass.")
