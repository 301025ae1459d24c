"""Opens any input as a sheet: text, workbook or DataFrame."""

import re
from functools import partial

import pandas as pd

from dplete.core.errors import DataError
from dplete.core.options.kinds import split_at_commas
from dplete.core.options.reading import ReadOptions
from dplete.reading.formats.cards import deck_sheet, looks_like_deck
from dplete.reading.formats.delimited import text_grid
from dplete.reading.formats.frames import frame_grid
from dplete.reading.formats.inputs import Input, source_name
from dplete.reading.formats.sources import decode, load
from dplete.reading.roles.headers import header_score
from dplete.reading.sheets.sheet import Sheet, choose_grid, empty_input, to_sheet

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_OWN_DISPLAY = re.compile(
    r"^\u2500{8,}$|\bCaught\b.*\n-{8,}$|^ *SPECIES +ESTIMATE$|\A\[\s*\{\s*\"", re.MULTILINE
)


def open_sheet(source: Input, options: ReadOptions, decks: bool = False) -> Sheet:
    named = [
        header for _, headers in options.column for header in (headers, *split_at_commas(headers))
    ]
    if isinstance(source, pd.DataFrame):
        return to_sheet(frame_grid(source))
    name, data = source_name(source), load(source)
    if data.startswith(_WORKBOOK_MARKS):
        from dplete.reading.formats.workbook import workbook_grids

        return to_sheet(choose_grid(workbook_grids(data, name, options.sheet), name), named)
    text = decode(data, name, options.encoding)
    if not text or text.isspace():
        raise empty_input(name)
    if _OWN_DISPLAY.search(text[:5000]):
        raise DataError(
            "this looks like dplete's own table or JSON, which is for people and other programs.",
            "Add --format csv to the command that wrote it.",
            file=name,
        )
    if decks and (options.layout == "cards" or (not options.layout and looks_like_deck(text))):
        return deck_sheet(text, name)
    return to_sheet(text_grid(text, name, partial(header_score, named=named)), named)
