"""Finds signs that only part of each sample was counted."""

import re

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quoted
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.words import words
from dplete.reading.values.names import A_FIGURE

_SCALING = re.compile(
    r"sub ?sampl|multipl(?:y|ier|ication)"
    r"|\b(?:factor|fraction|split|aliquot|sorted|picked|divide|divisor)\b"
    r"|\b(?:pct|percent|percentage|prop|proportion) (?:sampled|counted|processed|examined)\b"
)
_A_SHARE = re.compile(r"(?i)[0-9./,:% ]+(?:th|nd)?|x ?[0-9]+|[0-9]+ ?x|all|whole|entire|full|none")
_WHOLE_SAMPLE = {0, 1, 100}


def tells_of_a_subsample(name: str) -> bool:
    return bool(_SCALING.search(" ".join(words(name.replace("%", " pct ")))))


def warn_of_subsamples(roles: Roles, unused: list[str]) -> None:
    """Labs write the share sorted and its inverse under the same words, so neither is applied."""
    found = [
        header
        for header in filter(tells_of_a_subsample, unused)
        if not roles.said(header).has("trait id code person date time")
        and (shape := roles.evidence[header]).share(_A_SHARE.fullmatch) > 0.9
        and shape.share(A_FIGURE.search)
        and not (shape.numeric == 1 and set(shape.numbers) <= _WHOLE_SAMPLE)
        and not (shape.is_numbering and len(shape.numbers) > 2)
    ]
    if found:
        notes.warn(
            f"{roles.sheet.name}: the counts were not scaled by {quoted(found)}. If they are of"
            f" subsamples, scale them in the file; if not, give {suggestion(UNUSED, found)}."
        )
