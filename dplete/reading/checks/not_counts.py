"""Whole numbers that are read as animals, though their headers say that they are not."""

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.roles.decision import Roles, as_runs, suggestion
from dplete.reading.roles.mark_count_columns import lettered_at_the_end
from dplete.reading.roles.proposals import TRANSFORMS
from dplete.reading.roles.words import words
from dplete.reading.values.units import UNITS

_CLASSES = frozenset(("class", "classe", "klasse", "category", "cat", "scale", "ordinal"))


def _what_else(roles: Roles, header: str, needs_animals: bool) -> str:
    said, own = roles.said(header), words(header.replace("%", " pct "))
    if not TRANSFORMS.isdisjoint(own) and said.has("count amount number"):
        return "a log or a root"
    if own and own[-1] in _CLASSES and said.has("count amount"):
        return "a class of abundance"
    if not needs_animals:
        return ""
    if not {"pct", "percent"}.isdisjoint(own):
        return "a share"
    is_lettered = said.unit == "m" and (  # "Marked (M)"
        said.has("marked recaptured released") or lettered_at_the_end(roles)
    )
    is_density = said.is_per_area and not is_lettered
    return "a density" if is_density else "a weight" * (said.unit in UNITS["weight"][1])


def warn_if_not_counts(roles: Roles, role: str, headers: list[str], needs_animals: bool) -> None:
    """Limits rest on the animals counted. An index of diversity takes any amount of them."""
    if not headers or role in roles.given:
        return
    if all(found := [_what_else(roles, header, needs_animals) for header in headers]):
        notes.warn(
            f"{roles.sheet.name}: {quoted(headers, 3)} was read as numbers of animals, though it is"
            f" headed as {found[0]}. If it does count them, give"
            f" {suggestion(role, as_runs(roles.sheet, headers))}."
        )
