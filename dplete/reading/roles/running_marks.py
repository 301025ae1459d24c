"""A running total of the marks shows which columns are the catch and the recaptures."""

from itertools import permutations

import numpy as np

from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles

_MOST_COUNTS = 8  # columns
_FEWEST_STEPS, _FEWEST_MARKS = 2, 10  # for the sums not to agree by chance


def _count_columns(roles: Roles) -> list[str]:
    shapes = {header: roles.evidence[header] for header in roles.free()}
    return [
        header
        for header, shape in shapes.items()
        if shape.whole == 1 and not (shape.holds_years or roles.evidence.counts_up(header))
    ]


def _explained(roles: Roles, headers: list[str]) -> tuple[str, str, str, str] | None:
    """The total, the recaptures, the column by which the total grows, and that one's role."""
    values = {header: np.nan_to_num(roles.evidence.values(header)) for header in headers}
    for total, again, catch in permutations(headers, 3):
        at_large, found = values[total], values[again]
        steps = at_large[1:] > 0  # each study begins with none
        is_telling = steps.sum() >= _FEWEST_STEPS and at_large.max() >= _FEWEST_MARKS
        if at_large[0] or not is_telling or not found.any():
            continue
        for role, new in (("caught", values[catch] - found), ("unmarked", values[catch])):
            if (found <= at_large).all() and (np.diff(at_large) == new[:-1])[steps].all():
                return total, again, catch, role
    return None


def follow_running_marks(roles: Roles) -> None:
    """Where every unmarked animal got a mark, the sums tell, whatever the headers say."""
    headers = _count_columns(roles)
    if len(headers) > _MOST_COUNTS or roles.candidates("removed") or roles.candidates("released"):
        return
    if (explained := _explained(roles, headers)) is None:
        return
    total, again, catch, role = explained
    others = {*roles.candidates("count"), *roles.candidates("caught")} - {total, again, catch}
    if others or roles.candidates("recaptured") not in ([], [again]):
        return
    why = f"they account for the growth of {quote(total)}"
    roles.recast(total, "marked", f"they add up the unmarked in {quote(catch)}")
    roles.recast(again, "recaptured", why)
    roles.recast(catch, role, why)
