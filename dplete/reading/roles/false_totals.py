"""Between `Spr` and `Aut`, `Sum` is the summer; and among codes of fish, `SUM` is a minnow."""

import re
from itertools import groupby

import numpy as np

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.matrix_cells import CELLS
from dplete.reading.roles.meanings import is_total
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.split_counts import names_a_time

_A_SHORT_WORD = re.compile("[A-Za-z]{2,4}")
_SELDOM, _MOSTLY = 0.05, 0.7
_MOST_PARTS = 100  # on either side


def _may_be_a_total(roles: Roles, header: str, run: list[str]) -> bool:
    """At an end it need only hold its neighbours. Among the others it must add some of them up."""
    evidence, at = roles.evidence, run.index(header)
    own = evidence.values(header)
    sides = [side[:_MOST_PARTS] for side in (run[:at][::-1], run[at + 1 :]) if side]
    if len(sides) == 1:
        names = [one for one in species_columns(roles) if one not in run]
        is_a_list = bool(names) and evidence.repeat(names)  # whose count it may be
        return is_a_list or bool(np.mean(own < evidence.row_totals(sides[0][:2])) <= _SELDOM)
    left, right = (np.nancumsum(list(map(evidence.values, side)), axis=0) for side in sides)
    sums = np.vstack([left[1:], right[1:], left[-1] + right[-1]])
    is_same, is_counted = np.isclose(sums, own) & (own > 0), (sums > 0) | (own > 0)
    return bool((is_same.sum(axis=1) > _MOSTLY * is_counted.sum(axis=1)).any())


def claim_false_totals(roles: Roles) -> None:
    free = set(roles.free()) - roles.sheet.of_the_site
    totals = {one for one in free if _A_SHORT_WORD.fullmatch(one) and is_total(one)}

    def is_alike(header: str) -> bool:
        is_open = header in free and bool(_A_SHORT_WORD.fullmatch(header) or names_a_time(header))
        return is_open and roles.evidence[header].numeric == 1

    for is_run, group in groupby(roles.sheet.columns if totals else (), is_alike):
        run = list(group)
        if is_run and sum(map(roles.is_unknown, run)) >= max(2, len(run) / 2):
            for header in totals.intersection(run):
                if not _may_be_a_total(roles, header, run):
                    roles.recast(header, CELLS, "they do not add up those beside them")
