"""--names: a file of `code,species` that puts names in place of species codes."""

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import quoted
from dplete.reading.cells import fold
from dplete.reading.formats.inputs import as_input, look_up_input
from dplete.reading.gathering import one_table
from dplete.reading.layouts.records import Records
from dplete.reading.roles.words import squashed


def _read_names(source: object) -> dict[str, str]:
    sheet = one_table(
        as_input(look_up_input(source, "code", "species")),
        ReadOptions(column="species=code,species"),
    )
    headers = list(sheet.columns)
    if len(headers) < 2 or headers[0].isdigit():
        raise sheet.unclear("a names file needs the header line code,species.", "Add it.")
    code = next((name for name in headers if squashed(name).endswith("code")), headers[0])
    others = [name for name in headers if name != code]
    species = sheet.look_up("species") if sheet.look_up("species") in others else None
    codes, names = sheet.columns[code].map(fold), sheet.columns[species or others[0]]
    first = np.zeros(len(codes.texts), int)
    first[codes.codes[::-1]] = names.codes[::-1]
    sheet.reject_cells(
        first[codes.codes] != names.codes,
        code,
        "already has another name",
        "Give each code one name.",
    )
    sheet.check()
    return {text: name for text, name in zip(codes.texts, names.texts[first], strict=True) if name}


def apply_names(records: Records, source: object) -> None:
    names, header = _read_names(source), records.roles["species"][-1]
    column = records.column(header)
    if unknown := [text for text in column.texts if text and fold(text) not in names]:
        notes.warn(f"The names file has no name for species {quoted(unknown)}; the code is kept.")
    records.shown[header] = column.map(lambda text: names.get(fold(text), text))
