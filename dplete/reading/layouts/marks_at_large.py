"""A running total of marks that takes in each occasion's own, which were not yet at large."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles, suggestion
from dplete.stats.numerics.arrays import Bools, Floats, Ints

_NEARLY_ALL = 0.8


def _are_all_but_a_few(added: Floats, unmarked: Floats) -> Bools:
    """Some die, or are too small to mark."""
    return (added <= unmarked) & (added >= _NEARLY_ALL * unmarked)


def take_marks_as_before(
    roles: Roles, header: str, values: dict[str, Floats], order: Ints, opens: Bools
) -> bool:
    """Says whether it had to. `order` is that of time, and `opens` marks each first occasion."""
    marked, caught, again = (values[role][order] for role in ("marked", "caught", "recaptured"))
    if "marked" in roles.given or not opens.any() or again[opens].any():
        return False
    if (marked[opens] > caught[opens]).any() or not marked[opens].all():
        return False
    removed = np.nan_to_num(values["removed"][order]) if "removed" in values else 0
    new = caught - again - removed
    before = np.where(opens, 0, np.roll(marked, 1))
    fits_own = _are_all_but_a_few(marked - before, new)
    fits_last = ~opens & _are_all_but_a_few(marked - before, np.roll(new, 1))
    half = (len(order) - 2 * opens.sum()) / 2  # of the steps, but for one at an end of each series
    if fits_own[~opens].sum() > max(fits_last.sum(), half):
        values["marked"][order] = before
        fault = "takes in each occasion's own marks, so the row before gave those at large"
    elif (np.roll(marked, -1) == marked)[opens].all() and fits_last.sum() > half:
        values["marked"][order[opens]] = 0
        fault = "gives the first occasion's own marks, which were not yet at large, and count as 0"
    else:
        return False
    notes.warn(
        f"{roles.sheet.name}: {quote(header)} {fault}. To use it as it stands, give"
        f" {suggestion('marked', [header])}."
    )
    return True
