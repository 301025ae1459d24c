"""Codes that may be species, in a list of captures that has no column known for them."""

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.decision import MOST_LABELS, Roles, suggestion
from dplete.reading.roles.species import holds_a_few_names
from dplete.reading.values.names import SPECIES_CODE

_MOSTLY = 0.8


def _could_be_species(roles: Roles, header: str) -> bool:
    """They differ within a catch, but a tagged animal keeps its own, as it does not its crew."""
    evidence, shape = roles.evidence, roles.evidence[header]
    if not (roles.is_unknown(header) and shape.filled > _MOSTLY and shape.size > 1):
        return False
    is_coded = holds_a_few_names(roles, header) and shape.share(SPECIES_CODE.fullmatch) > _MOSTLY
    catch = [*roles.labels["station"], *roles.labels["occasion"]]
    if not is_coded or shape.is_yes_no or evidence.settle(catch, header):
        return False
    tags = roles.used.get("tag")
    named = evidence.where_filled(tags[0]) if tags else evidence
    return not tags or _MOSTLY * named.count([*tags, header]) <= named.count(tags)


def warn_of_pooled_kinds(roles: Roles) -> None:
    if roles.labels["species"] or "species" in roles.given:
        return
    for header in roles.free()[:MOST_LABELS]:
        if header not in roles.apart and _could_be_species(roles, header):
            notes.warn(
                f"{roles.sheet.name}: {quoted(roles.evidence[header].texts, 4)} in {quote(header)}"
                f" were taken for one population. If they are species, give"
                f" {suggestion('species', [header])}; if not, {suggestion(UNUSED, [header])}."
            )
            return
