"""What the words in the cells say of the passes made, beyond their numbers."""

import re
from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.filters import without_rows
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.catch_plan import Plan
from dplete.reading.roles.decision import Roles
from dplete.reading.values.numbers import ONE_OF, pass_number
from dplete.stats.numerics.arrays import Bools, Floats

_MOST_METHODS = 30  # in one column
_ONE_PASS = re.compile(r"(?i)\b(?:single|one|1)[-_ ]?(?:pass|run|catch|sweep)\b|\bsemi[-_ ]?quant")
_SEVERAL_PASSES = re.compile(
    r"(?i)(?<![\w./-])([2-9]|two|three|four|five|double|triple)"
    r"[-_ ]?(?:pass(?:es)?|runs?|sweeps?)\b"
)
_MULTIPLES = {"double": 2, "triple": 3}
_LETTERED = re.compile(r"(?i)[0-9] ?(?:[bc]|bis)\Z")


def _with_few_texts(roles: Roles, headers: list[str]) -> list[str]:
    return [one for one in headers if len(roles.sheet.columns[one].texts) <= _MOST_METHODS]


def columns_of_methods(roles: Roles) -> list[str]:
    found = [one for one in roles.sheet.columns if roles.said(one).has("method type gear")]
    return _with_few_texts(roles, found)


def _passes_named(text: str) -> float:
    """1 for "single run", and 3 for "3-pass depletion"."""
    if _ONE_PASS.search(text):
        return 1
    found = _SEVERAL_PASSES.findall(text)
    if len(found) != 1:
        return np.nan
    return _MULTIPLES.get(found[0].lower()) or pass_number(found[0])


def _passes_in_all(text: str) -> float:
    """3 for "2 of 3"."""
    return int(found[2]) if (found := ONE_OF.search(text)) else np.nan


def _stated(roles: Roles, pass_header: str | None) -> Iterator[tuple[str, Floats]]:
    """Each column that tells how many passes were made, with that number on each wanted row."""
    headers = [*columns_of_methods(roles), *_with_few_texts(roles, roles.free())]
    ways: dict[str, Callable[[str], float]] = {
        one: _passes_named
        for one in headers
        if not roles.said(one).has("habitat")  # "2 runs"
    }
    if pass_header is not None:
        ways[pass_header] = _passes_in_all
    for header, read in ways.items():
        column = roles.sheet.columns[header]
        if not np.isnan(stated := np.array(list(map(read, column.texts)), float)).all():
            yield header, np.where(roles.sheet.unwanted, np.nan, stated[column.codes])


def _is_padded(roles: Roles, plan: Plan, stated: Floats) -> Bools:
    """The rows that give a 0 for a pass beyond those stated."""
    evidence, found = roles.evidence, np.zeros(len(stated), bool)
    for made, header in enumerate(next(iter(plan.families.values()), [])):
        found |= (stated == made) & (evidence.values(header) == 0)
    if plan.pass_header is not None and plan.count is not None:
        found |= (evidence.passes(plan.pass_header) > stated) & (evidence.values(plan.count) == 0)
    return found


def warn_of_padded_runs(roles: Roles, plan: Plan) -> None:
    """Padded with zeros, they would pass for removals that caught every animal."""
    for header, stated in _stated(roles, plan.pass_header):
        if (rows := _is_padded(roles, plan, stated)).any():
            kinds = roles.sheet.columns[header].take(rows).texts
            notes.warn(
                f"{roles.sheet.place(rows)}: {quote(header)} is {quoted(kinds, 3)}, but the zeros"
                " beyond that were read as passes made. Leave those cells empty, or leave the rows"
                f" out with {without_rows(header, kinds)}."
            )
            return


def warn_of_passes_with_no_rows(roles: Roles, pass_header: str, passes: Floats) -> None:
    """Such words may only tell what was planned, so they add no pass."""
    for header, stated in _stated(roles, pass_header):
        station = roles.evidence.groups([*roles.labels["station"], *roles.labels["gear"]])[1]
        last = pd.Series(passes).groupby(station).transform("max").to_numpy()
        if (rows := (stated > last) & (last > 0)).any():
            kinds = roles.sheet.columns[header].take(rows).texts
            notes.warn(
                f"{roles.sheet.place(rows)}: {quote(header)} is {quoted(kinds, 3)}, but fewer"
                " passes are on record. If the last was made and caught nothing, give --passes, or"
                " add a row with the pass and no species."
            )
            return


def warn_of_lettered_passes(roles: Roles, header: str, passes: Floats) -> None:
    """A "1b" may be the rest of pass 1, or a pass of its own."""
    column = roles.sheet.columns[header]
    lettered = column.where(_LETTERED.search) & ~roles.sheet.unwanted
    if (rows := lettered & np.isin(passes, passes[~lettered])).any():
        notes.warn(
            f"{roles.sheet.place(rows)}: {quote(header)} is {quoted(column.take(rows).texts, 3)},"
            " which was summed with the pass of that number. If it is a pass of its own, number the"
            " passes 1, 2, 3 and so on."
        )
