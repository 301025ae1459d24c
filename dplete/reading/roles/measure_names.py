"""Whether a cell or the name of a sheet says that its numbers are counts, or something else."""

import re

from dplete.reading.roles.meanings import is_total, meaning
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.words import squashed
from dplete.reading.values.units import UNITS

_A_RATE = re.compile(r"\w+ ?/ ?(?:[cmk]?m[23²³]|m?[lL]|ha)")
_VALUES = re.compile(
    "[a-z]{0,3}result(?:measure)?(?:value)?|(?:measurement)?value|measurement|valeur|valor"
    "|(?:mess)?wert|(?:mat)?varde|verdi|(?:meet)?waarde"
)


def says_count(text: str) -> bool:
    """A short "N" or "no" may be any label."""
    is_worded = len(text) > 3 and plain_role(text) == "count" and not is_total(text)
    return is_worded or squashed(text) in ("ind", "indiv")


def says_another_measure(text: str) -> bool:
    is_worded = meaning(text).has("weight length amount") or "biomass" in squashed(text)
    is_worded |= bool(_A_RATE.fullmatch(text))
    return (is_worded or text in UNITS["weight"][1]) and not says_count(text)


def says_value(header: str) -> bool:
    """It may head any number at all."""
    return bool(_VALUES.fullmatch(squashed(header)))
