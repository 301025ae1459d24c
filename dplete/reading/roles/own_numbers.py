"""Tells the number that names an animal from the number of animals."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.decision import MOST_LABELS, Roles, suggestion
from dplete.reading.roles.meanings import meaning
from dplete.reading.values.numbers import SEXES
from dplete.stats.numerics.arrays import Floats

CLASS_WIDTH = 5
_MANY_ROWS = 10
_SELDOM, _OFTEN = 0.1, 0.4  # of the rows
_SEVERAL = 3  # rows
_LONGEST_WORD = 20  # letters


def _is_a_measure_of_one(roles: Roles, measure: str, counts: Floats) -> bool:
    """No class of length, and no weight that grows with the count."""
    shape, values = roles.evidence[measure], roles.evidence.values(measure)
    if shape.filled < _OFTEN or roles.said(measure).has("mean") or shape.size < _MANY_ROWS:
        return False
    grows = pd.Series(values).rank().corr(pd.Series(counts).rank())
    is_fine = (shape.numbers % CLASS_WIDTH).any() or measure in roles.candidates("weight")
    return bool(is_fine and abs(grows) < _OFTEN)


def lists_each_length_once(roles: Roles, keys: list[str], length: str) -> bool:
    """As a table of frequencies does, where single animals would often share one by chance."""
    evidence = roles.evidence
    if evidence[length].filled < 1 or evidence.repeat([*keys, length]):
        return False
    catches = np.bincount(evidence.groups(keys)[1])
    shares = np.bincount(evidence.groups([length])[1]) / len(roles.sheet)
    expected_ties = (catches * (catches - 1) / 2).sum() * (shares**2).sum()
    are_classes = not (evidence[length].numbers % CLASS_WIDTH).any()
    is_recurrent = 2 * evidence[length].size <= len(roles.sheet)
    return bool(is_recurrent and expected_ties >= (1 if are_classes else _SEVERAL))


def _is_an_animals_own(roles: Roles, header: str, keys: list[str], lengths: list[str]) -> bool:
    """A "number" that is seldom 1, on rows with two of these: a measure, a sex, a new or old."""
    evidence = roles.evidence
    is_open = roles.said(header).only("number animal") and len(roles.sheet) > _MANY_ROWS
    if not is_open or evidence[header].ones > _SELDOM or evidence[header].size < _MANY_ROWS:
        return False
    filled = [
        one for one in list(roles.sheet.columns)[:MOST_LABELS] if evidence[one].filled > _OFTEN
    ]
    statuses = [
        one
        for one in filled
        if (roles.strength(one, "recaptured") and (evidence[one].numbers <= 1).all())
        or evidence[one].share(_says_recaptured) > _SELDOM
    ]
    sexes = [one for one in filled if evidence[one].share_answering(SEXES) > _OFTEN]
    is_measured = any(
        _is_a_measure_of_one(roles, one, evidence.values(header))
        for one in (*lengths, *roles.candidates("weight"))
    )
    if statuses and is_measured:
        return True
    # Counts by sex would have a row or so to each.
    is_crowded = len(roles.sheet) >= _SEVERAL * evidence.count([*keys, *statuses, *sexes])
    return bool(sexes and (statuses or is_measured) and is_crowded)


def _says_recaptured(text: str) -> bool:
    return len(text) < _LONGEST_WORD and meaning(text).says("recaptured") == 1


def without_own_numbers(
    roles: Roles, found: list[str], keys: list[str], lengths: list[str]
) -> list[str]:
    own = [header for header in found if _is_an_animals_own(roles, header, keys, lengths)]
    for header in own:
        notes.warn(
            f"{roles.sheet.name}: {quote(header)} was taken for each animal's own number. If it is"
            f" the count, give {suggestion('count', [header])}; if not, --column count=."
        )
    roles.set_aside(own, "it is seldom 1, among single captures, so it numbers the animals")
    return [header for header in found if header not in own]
