"""What the words in the cells say of the passes, beyond their numbers."""

import re

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.decision import MOST_LABELS, Roles
from dplete.reading.roles.words import concepts_of
from dplete.reading.values.numbers import ONE_OF, pass_number
from dplete.stats.numerics.arrays import Floats

_MOST_TEXTS = 50  # in a column of methods
_SO_MANY = re.compile(r"(?i)(?<![\w.-])([2-9]|two|three|four|five)[ _-]?([^\W\d_]{3,})")
_LETTERED = re.compile(r"(?i)[0-9] ?(?:[bc]|bis)\Z")


def _passes_named(text: str) -> float:
    """3 for "3-pass depletion" and for "three runs"."""
    found = [how for how, what in _SO_MANY.findall(text) if _is_a_pass(what.lower())]
    return pass_number(found[0]) if len(found) == 1 else np.nan


def _is_a_pass(word: str) -> bool:
    return not concepts_of(word).isdisjoint(("pass", "passes"))


def _passes_in_all(text: str) -> float:
    """3 for "2 of 3"."""
    return int(found[2]) if (found := ONE_OF.search(text)) else np.nan


def warn_of_passes_with_no_rows(roles: Roles, pass_header: str, passes: Floats) -> None:
    """Such words may only tell what was planned, so they add no pass."""
    evidence, sheet = roles.evidence, roles.sheet
    others = [one for one in roles.free()[:MOST_LABELS] if not roles.said(one).has("note habitat")]
    for header in [pass_header, *roles.labels["gear"], *others]:
        column = sheet.columns[header]
        if len(column.texts) > _MOST_TEXTS:
            continue
        read = _passes_in_all if header == pass_header else _passes_named
        if np.isnan(stated := np.array(list(map(read, column.texts)), float)).all():
            continue
        station = evidence.groups([*roles.labels["station"], *roles.labels["gear"]])[1]
        last = pd.Series(passes).groupby(station).transform("max").to_numpy()
        if (short := (stated[column.codes] > last) & ~sheet.unwanted).any():
            notes.warn(
                f"{sheet.place(short)}: {quote(header)} says {quoted(column.take(short).texts, 2)},"
                " but fewer passes are on record. If the last was made and caught nothing, give"
                " --passes, or add a row with the pass and no species."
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
