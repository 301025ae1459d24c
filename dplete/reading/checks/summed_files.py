"""Finds files that were summed, though only their names may say that they are different samples."""

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import FILE_NAME, UNUSED, ReadOptions
from dplete.core.phrases import listed
from dplete.reading.layouts.records import Records
from dplete.reading.roles.decision import suggestion
from dplete.stats.numerics.arrays import Bools, Ints, distinct_rows

STATION_BY_FILE = suggestion("station", [FILE_NAME])


def warn_of_summed_files(
    rows: Records, keys: list[Ints], holds_animals: Bools, options: ReadOptions
) -> None:
    """`keys` tell one catch from another. A file for each pass or species shares none."""
    if (UNUSED, FILE_NAME) in options.column or not holds_animals.any():
        return
    files = rows.origins.files[holds_animals]
    first, catch = distinct_rows([key[holds_animals] for key in keys])
    is_later = files != files[first[catch]]
    if is_later.any():
        names = [rows.origins.names[at] for at in np.unique(files[np.isin(catch, catch[is_later])])]
        notes.warn(
            f"{listed(names, 3)}: the same catch is in more than one, and was summed. If each is"
            f" another place or visit, give {STATION_BY_FILE}; if they are parts of one,"
            f" {suggestion(UNUSED, [FILE_NAME])}."
        )
