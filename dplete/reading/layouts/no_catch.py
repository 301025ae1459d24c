"""What crews write in place of a species where they caught nothing."""

import re

import numpy as np

from dplete.reading.cells import Column
from dplete.stats.numerics.arrays import Bools

_SAID = re.compile(
    r"(?i)(?:no|zero|nil|nothing|none)[-_ ]?"
    r"(?:fish|catch|captures?|animals?|individuals|organisms|specimens|(?:macro)?invertebrates)?"
    r"(?:[-_ ](?:caught|captured|observed|collected|found|seen))?"
    r"|kein fang|aucun poisson|sin capturas?|ingen f[aå]ngst|geen vangst"
)
_CODES = ("no", "nof", "none", "nil", "zero", "empty")  # in capitals, a species could have them


def stands_for_no_catch(species: Column, has_animals: Bools, tells_animals: bool) -> Bools:
    """`tells_animals` says that rows with animals show it, by a count or a measure."""
    is_code = species.where(lambda text: text.lower() in (*_CODES, "nfc"))
    is_word = species.where(lambda text: text == "NFC" or not text.isupper())
    names_some = np.bincount(species.codes, has_animals)[species.codes] > 0
    return np.where(
        is_code, ~names_some & (is_word | tells_animals), species.where(_SAID.fullmatch)
    )
