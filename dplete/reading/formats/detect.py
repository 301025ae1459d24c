"""Tells what format an input is in, and has it taken apart into cells."""

import re
from collections.abc import Sequence
from functools import partial

import pandas as pd

from dplete.core.errors import DataError
from dplete.core.options.reading import ReadOptions
from dplete.reading.cells import Grid
from dplete.reading.formats.cards import deck_sheet, looks_like_deck
from dplete.reading.formats.delimited import text_grid
from dplete.reading.formats.frames import frame_grid
from dplete.reading.formats.inputs import Input, source_name
from dplete.reading.formats.mark_input import looks_like_mark_input, mark_input_sheet
from dplete.reading.formats.sources import decode, load
from dplete.reading.roles.numbered import header_score
from dplete.reading.sheets.sheet import Sheet, empty_input

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_OWN_DISPLAY = re.compile(
    r"^\u2500{8,}$|\bCaught\b.*\n-{8,}$|^ *SPECIES +ESTIMATE$|\A\[\s*\{\s*\"", re.MULTILINE
)


def _decoded(data: bytes, name: str, options: ReadOptions) -> str:
    text = decode(data, name, options.encoding)
    if not text or text.isspace():
        raise empty_input(name)
    if _OWN_DISPLAY.search(text[:5000]):
        raise DataError(
            "this looks like dplete's own table or JSON, which is for people and other programs.",
            "Add --format csv to the command that wrote it.",
            file=name,
        )
    return text


def contents(
    source: Input, options: ReadOptions, named: Sequence[str], decks: bool
) -> Sheet | list[Grid]:
    """The grids of an input; or its sheet, where the format itself says what each column is."""
    if isinstance(source, pd.DataFrame):
        return [frame_grid(source)]
    name, data = source_name(source), load(source)
    if data.startswith(_WORKBOOK_MARKS):
        from dplete.reading.formats.workbook import workbook_grids

        return workbook_grids(data, name, options.sheet)
    text = _decoded(data, name, options)
    if looks_like_mark_input(text) and not options.header:
        return mark_input_sheet(text, name)
    is_free = not options.layout and not options.header
    if decks and (options.layout == "cards" or (is_free and looks_like_deck(text))):
        return deck_sheet(text, name)
    return [text_grid(text, name, partial(header_score, named=named))]
