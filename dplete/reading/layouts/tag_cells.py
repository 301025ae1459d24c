"""The cells of a column of tags: which name an animal, and which name the same one."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import counted, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.values.numbers import is_missing, is_rounded_name
from dplete.stats.numerics.arrays import Bools, Floats, Ints, distinct_rows

_MOST_STRAYS = 0.1  # of the animals caught more than once


def note_second_captures(rows: int) -> None:
    if rows:
        notes.note(f"{counted(rows, 'row')} of a tag already caught on that occasion counted once.")


def second_captures(tags: Column, occasion: Ints, again: Bools, each: Floats) -> Bools:
    """Recaptures of a fish that has another row on that occasion."""
    is_of_one_fish = np.bincount(tags.codes, each * ~again)[tags.codes] == 1  # no batch mark
    new_first = np.argsort(again, kind="stable")
    is_first = np.zeros(len(tags), bool)
    is_first[new_first[distinct_rows([occasion[new_first], tags.codes[new_first]])[0]]] = True
    return is_of_one_fish & ~tags.equals("") & again & ~is_first


def _widen_station(roles: Roles, tag: str) -> None:
    """A place or a time that many tagged animals cross bounds no population."""
    columns = roles.sheet.columns
    tagged = ~columns[tag].equals("")
    animal = columns[tag].codes[tagged]
    again = np.count_nonzero(np.bincount(animal) > 1)

    def is_crossed(header: str) -> bool:
        first = distinct_rows([animal, columns[header].codes[tagged]])[0]
        return bool(np.count_nonzero(np.bincount(animal[first]) > 1) > _MOST_STRAYS * again)

    if crossed := [header for header in roles.labels["station"] if is_crossed(header)]:
        notes.warn(
            f"{roles.sheet.name}: the same tags turn up under different {quoted(crossed)}, so that"
            " does not part the animals. If the tags were only used again, give"
            f" {suggestion('station', roles.labels['station'])}."
        )
        roles.labels["station"] = [one for one in roles.labels["station"] if one not in crossed]


def settle_tags(roles: Roles, tag: str, is_needed: bool) -> None:
    """`is_needed` says that only the tags show who was caught before."""
    sheet = roles.sheet
    sheet.columns[tag] = sheet.columns[tag].map(lambda text: "" if is_missing(text) else text)
    is_rounded = sheet.columns[tag].where(is_rounded_name)
    if is_needed:
        remedy = "Save the original again, with the column formatted as text."
        sheet.reject_cells(is_rounded, tag, "is a tag that a spreadsheet has rounded", remedy)
    if "station" not in roles.given and not is_rounded.any():
        _widen_station(roles, tag)
