"""Finds columns of passes that list the lengths of their fish, and not their catches."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.roles.catch_columns import is_level
from dplete.reading.roles.decision import Roles

_FEW_FISH = 5
_SHORTER = 0.75


def warn_if_lengths(roles: Roles, headers: list[str]) -> None:
    """From run to run such a list grows shorter, but its numbers no smaller."""
    first, last = (roles.evidence.values(headers[at]) for at in (0, -1))
    listed, both = np.count_nonzero(first > 0), (first > 0) & (last > 0)
    if (first == 0).any() or (last == 0).any() or not both.any():
        return
    grows_shorter = listed >= _FEW_FISH and both.sum() <= _SHORTER * listed
    if grows_shorter and is_level([first[both].sum(), last[both].sum()]):
        notes.warn(
            f"{roles.sheet.name}: {quoted(headers, 3)} were read as catches, but look like lists of"
            ' lengths. If so, give each fish a row, with columns "pass" and "length"; if not, give'
            " --layout wide."
        )
