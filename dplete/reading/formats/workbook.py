"""Reads .xlsx, .xls and .ods workbooks into grids."""

import io
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from dplete.core.errors import DataError
from dplete.core.limits import MAX_INPUT_BYTES
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Grid, fold
from dplete.reading.formats import ods, xls, xlsx
from dplete.reading.formats.frames import typed_column
from dplete.reading.formats.shown_cells import ShownCells
from dplete.reading.formats.sources import measure, too_large

_DAMAGE = (
    *(CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError, struct.error),
    *(EOFError, LookupError, OSError, RuntimeError, ValueError, OverflowError),
)


def _checked_archive(data: bytes, name: str) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > MAX_INPUT_BYTES:
        raise too_large(name)
    for part in archive.infolist():  # a part longer than it claims fails its checksum here
        measure(archive.open(part), name)
    return archive


def _grid(rows: Sequence[Sequence[object]], shown: ShownCells, name: str) -> Grid:
    height = max([len(rows), *(row + 1 for row, _ in shown.errors)])
    width = max([len(rows[0]) if rows else 0, *(column + 1 for _, column in shown.errors)])
    cells = np.full((height, width), "", object)
    if rows and rows[0]:
        cells[: len(rows), : len(rows[0])] = rows
    for place, text in shown.errors.items():
        cells[place] = text
    for place in shown.per_cents:
        if place[0] < height and place[1] < width and type(cells[place]) in (int, float):
            cells[place] = f"{100 * cells[place]:.12g}%"
    columns = [typed_column(column) for column in cells.T]
    return Grid(name, columns, np.arange(1, height + 1), hidden_lines=shown.hidden_lines)


def _grids(data: bytes, name: str, wanted: Sequence[str]) -> Iterator[Grid]:
    inspect: Callable[[str, str], ShownCells]
    if not data.startswith(b"PK"):
        inspect = xls.Inspector(data)
    elif "content.xml" in (archive := _checked_archive(data, name)).namelist():
        data, inspect = ods.prepared(archive, data, name)
    else:
        inspect = xlsx.Inspector(archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    hidden = {one.name for one in book.sheets_metadata if one.visible != SheetVisibleEnum.Visible}
    for title in _chosen(book.sheet_names, wanted, name):
        place = f"{name}, sheet {quote(title)}" if len(book.sheet_names) > 1 else name
        shown = inspect(title, place)
        sheet = book.get_sheet_by_name(title, load_merged_cells=False)
        grid = _grid(sheet.to_python(False), shown, place)
        if grid.columns:
            yield replace(grid, tab=title.strip(), is_hidden=title in hidden and not wanted)


def _chosen(titles: list[str], wanted: Sequence[str], name: str) -> list[str]:
    def one(sheet: str) -> str:
        named = [title for title in titles if fold(title.strip()) == fold(sheet)]
        numbered = [title for place, title in enumerate(titles, 1) if str(place) == sheet]
        if not (named or numbered):
            raise DataError(
                f"there is no sheet {quote(sheet)}.",
                f"Give --sheet one of {quoted(titles, 30)}.",
                file=name,
            )
        return (named or numbered)[0]

    return list(dict.fromkeys(map(one, wanted))) or titles


def workbook_grids(data: bytes, name: str, wanted: Sequence[str]) -> list[Grid]:
    """The sheets asked for, or else every sheet that holds something."""
    try:
        return list(_grids(data, name, wanted))
    except BaseException as error:
        # A panic in calamine's Rust code arrives as a class that cannot be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        raise DataError(
            "this is not a workbook that can be opened: damaged, locked, or another kind of file.",
            "Open it in your spreadsheet program and save it as .xlsx or CSV, with no password.",
            file=name,
        ) from None
