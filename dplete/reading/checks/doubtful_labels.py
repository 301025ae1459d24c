"""Labels that may split one station in two, or join several."""

import unicodedata

from dplete.core import notes
from dplete.core.phrases import listed, quote
from dplete.reading.cells import fold
from dplete.reading.roles.catch_plan import Plan
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.proposals import is_stage
from dplete.reading.roles.words import squashed

_MOST_LABELS = 20_000


def _warn_of_stray_marks(roles: Roles, header: str) -> None:
    """ "S1." beside "S1", or the same in full-width letters."""
    first: dict[str, str] = {}
    pairs = []
    for text in roles.sheet.columns[header].texts[:_MOST_LABELS]:
        bare = fold(unicodedata.normalize("NFKC", text)).rstrip(".,;: ")
        if bare and fold(other := first.setdefault(bare, text)) != fold(text):
            pairs.append(f"{quote(other)} and {quote(text)}")
    if pairs:
        notes.warn(
            f"{roles.sheet.name}, column {quote(header)}: names that nearly match are kept apart:"
            f" {listed(pairs, 6)}."
        )


def _warn_of_groups_of_samples(roles: Roles, header: str) -> None:
    """A bare "group" is as often a team or a treatment as an age."""
    evidence, labels = roles.evidence, roles.labels
    if squashed(header) != "group" or evidence[header].share(is_stage):
        return
    if not evidence.settle(labels["species"], header) and not evidence.settle(
        labels["station"], header
    ):
        notes.warn(
            f"{roles.sheet.name}: {quote(header)} was taken for groups of animals within a station."
            " If it tells samples apart, give"
            f" {suggestion('station', [*labels['station'], header])}."
        )


def warn_of_doubtful_labels(roles: Roles, plan: Plan, reviewing: bool) -> None:
    """`reviewing` says that a wider search for near names will follow."""
    for header in () if reviewing else [*roles.labels["species"], *roles.labels["site"]]:
        if header in roles.sheet.columns:
            _warn_of_stray_marks(roles, header)
    if plan.layout in ("counts", "matrix") and not roles.given.keys() & {"group", "station"}:
        for header in roles.labels["group"]:
            if header in roles.columns:
                _warn_of_groups_of_samples(roles, header)
