"""Codes of species or sites that happen to spell a word: `LOC` and `SAL` among `BKT` and `RBT`."""

import re
from itertools import groupby

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.false_totals import claim_false_totals
from dplete.reading.roles.matrix_cells import CELLS, is_sparse, long_run
from dplete.reading.roles.meanings import is_total
from dplete.reading.roles.proposals import FAINT
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.words import UNKNOWN
from dplete.reading.values.names import cut_names

_A_CODE = re.compile("[A-Z]{2,4}")
_MAY_BE_ZERO = "environment statistic result removed death portion marked recaptured kept taken"
_SELDOM = 0.05
_MOST_COLUMNS = 30  # among more, a run of species shows itself


def _runs_of_codes(roles: Roles) -> list[list[str]]:
    free = set(roles.free()) - roles.sheet.of_the_site

    def is_coded(header: str) -> bool:
        is_open = header in free and bool(_A_CODE.fullmatch(header))
        return is_open and roles.evidence[header].whole == 1

    return [list(run) for is_run, run in groupby(roles.sheet.columns, is_coded) if is_run]


def _lists_its_counts(roles: Roles, run: list[str]) -> bool:
    """Beside the species and the place, CNT is the count, and the codes are its dead or injured."""
    evidence = roles.evidence
    if not (names := [header for header in species_columns(roles) if header not in run]):
        return False
    return evidence.repeat(names) or any(
        header not in run
        or np.mean([evidence.values(one) > evidence.values(header) for one in run]) < _SELDOM
        for header in roles.candidates("count", FAINT)
        if not is_total(header)
    )


def _claim_in(roles: Roles, run: list[str]) -> None:
    evidence = roles.evidence
    plain = [one for one in run if roles.said(one).only(f"{UNKNOWN} creature")]
    plain = [one for one in plain if roles.said(one).has(f"{UNKNOWN} creature")]
    counted = [one for one in plain if evidence[one].zeros]
    zeroed = [one for one in run if evidence[one].zeros]
    if not counted or len(plain) < max(2, len(zeroed) / 2) or _lists_its_counts(roles, run):
        return
    inside = run[run.index(plain[0]) : run.index(plain[-1])]
    known = {*plain, *long_run(roles)}
    for header in (one for one in run if one not in known and not is_total(one)):
        why = f"it is headed and filled like {quote(counted[0])}"
        if header in inside and (evidence[header].zeros or not evidence[header].counts_passes):
            roles.recast(header, CELLS, why)
        elif evidence[header].zeros and not roles.said(header).has(_MAY_BE_ZERO):
            roles.recast(header, CELLS, why)
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} was taken for a code like {quoted(plain, 3)}."
                f" If it holds no counts, give {suggestion(UNUSED, [header])}."
            )


def _claim_cut_names(roles: Roles) -> None:
    """Among SALTRU and COTGOB, SETOCC is a species, and no "set" and "occasion"."""
    free = [one for one in roles.free() if one not in roles.sheet.of_the_site]
    for _, group in groupby(free, len):
        run = list(group)
        worded = [one for one in cut_names(run) if not (roles.is_unknown(one) or is_total(one))]
        for header in worded if 2 * len(worded) <= len(run) else ():
            shape, is_inside = roles.evidence[header], header in run[1:-1]
            is_counted = is_sparse(roles, header) or (is_inside and not shape.counts_passes)
            if shape.whole == 1 and is_counted:
                roles.recast(header, CELLS, "it is headed and filled like the codes beside it")


def claim_codes_among_codes(roles: Roles) -> None:
    """Between two such codes, counts are enough. At either end, they must have zeros too."""
    if roles.given.keys() & {"catches", "count"}:
        return
    claim_false_totals(roles)
    if not species_columns(roles):
        _claim_cut_names(roles)
    if len(roles.sheet.columns) <= _MOST_COLUMNS:
        for run in _runs_of_codes(roles):
            _claim_in(roles, run)


def could_be_one_more_code(roles: Roles, header: str, cells: list[str]) -> bool:
    """Next to the codes of the species, a SAL with zeros may be salmon as well as salinity."""
    shape, order = roles.evidence[header], list(roles.sheet.columns)
    if not (_A_CODE.fullmatch(header) and shape.whole == 1 and shape.zeros):
        return False
    beside = order[max(order.index(header) - 1, 0) :][:3]
    return any(one in cells and _A_CODE.fullmatch(one) for one in beside)
