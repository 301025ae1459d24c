"""Reads .xlsx, .xls and .ods workbooks."""

import io
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator
from xml.etree import ElementTree

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook

from dplete.core.errors import DataError
from dplete.core.limits import MAX_CELLS, MAX_INPUT_BYTES
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Grid, fold
from dplete.reading.formats.frames import typed_column
from dplete.reading.formats.sources import measure, too_large

_DAMAGE = (
    *(CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError, struct.error),
    *(EOFError, KeyError, OSError, RuntimeError, ValueError, OverflowError),
)
# calamine shows an error cell, and a formula that was never worked out, as empty.
_UNREADABLE_CELL = re.compile(
    rb'<c r="([A-Z]+)([0-9]+)"(?:[^>]* t="e"[^>]*>|[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>)'
)
_ODS_ERROR = re.compile(rb'<table:table-cell[^>]*value-type="error"[^>]*>')
_ODS_EMPTYING = re.compile(rb' (?:office:string-value=""|calcext:value-type="error")')
_ODS_ROW = re.compile(rb"<table:table-row\b([^>]*?)(?:/>|>(.*?)</table:table-row>)", re.DOTALL)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _xlsx_sheets(archive: zipfile.ZipFile) -> dict[str, str]:
    """Each sheet's name and the part of the archive that holds it."""
    if "xl/workbook.xml" not in archive.namelist():
        return {}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    return {
        sheet.get("name", ""): "xl/" + targets[link].removeprefix("/").removeprefix("xl/")
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id")
    }


def _xlsx_extent(xml: bytes) -> int:
    cells = re.compile(rb'<c r="([A-Z]{2,3})[0-9]+"[^>]*[^/]>')
    width = max(map(_column_number, set(cells.findall(xml))), default=26)
    last_filled = max(xml.rfind(b"</c>"), 0)
    last = re.match(rb'<c r="[A-Z]+([0-9]+)', xml[xml.rfind(b"<c ", 0, last_filled) :][:40])
    return width * int(last[1]) if last else 0


def _ods_extent(xml: bytes) -> int:
    """Rows x columns once repeats are spelt out, up to the last cell that holds something."""

    def repeats(tags: bytes, kind: bytes) -> int:
        return sum(int(count) - 1 for count in re.findall(kind + rb'-repeated="([0-9]+)"', tags))

    largest = 0
    for table in xml.split(b"</table:table>") if re.search(rb'-repeated="[0-9]{3}', xml) else ():
        rows = width = 0
        for row in _ODS_ROW.finditer(table):
            rows += 1 + repeats(row[1], b"rows")
            if row[2] and (last := row[2].rfind(b"value-type")) >= 0:
                filled = row[2][: row[2].find(b">", last)]
                width = max(width, filled.count(b"<table:table-cell") + repeats(filled, b"columns"))
                largest = max(largest, rows * width)
    return largest


def _with_errors_spelt_out(archive: zipfile.ZipFile, content: bytes) -> bytes:
    """An .ods error cell has an empty value. Without it, calamine reads the text shown."""
    content = _ODS_ERROR.sub(lambda tag: _ODS_EMPTYING.sub(b"", tag[0]), content)
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as copy:
        for part in archive.namelist():
            copy.writestr(part, content if part == "content.xml" else archive.read(part))
    return stream.getvalue()


def _xls_error_cells(data: bytes, rows: list[list[object]]) -> Iterator[tuple[int, int]]:
    """BOOLERR and FORMULA records that hold an error, at places that were read as empty."""
    for pattern in (
        rb"\x05\x02\x08\x00(....)...\x01",
        rb"\x06\x00..(....)..\x02\x00.\x00\x00\x00\xff\xff",
    ):
        for record in re.finditer(pattern, data, re.DOTALL):
            row, column = struct.unpack("<HH", record[1])
            if row < len(rows) and column < len(rows[row]) and rows[row][column] == "":
                yield row, column


def _refuse_vast(cells: int, name: str) -> None:
    if cells > MAX_CELLS:
        raise DataError(
            f"a sheet spans {cells:,} cells, over the limit of {MAX_CELLS:,}.",
            "Delete stray cells far from the table, or save the sheet as CSV.",
            file=name,
        )


def _grids(data: bytes, name: str, sheet: str | None) -> Iterator[Grid]:
    parts: dict[str, str] = {}
    if zipped := data.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in archive.infolist()) > MAX_INPUT_BYTES:
            raise too_large(name)
        for part in archive.infolist():  # a part longer than it claims fails its checksum here
            measure(archive.open(part), name)
        if "content.xml" in archive.namelist():
            content = archive.read("content.xml")
            _refuse_vast(_ods_extent(content), name)
            if b'value-type="error"' in content:
                data = _with_errors_spelt_out(archive, content)
        parts = _xlsx_sheets(archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for title in _chosen(book.sheet_names, sheet, name):
        xml = archive.read(parts[title]) if title in parts else b""
        _refuse_vast(_xlsx_extent(xml), name)
        rows: list[list[object]] = list(map(list, book.get_sheet_by_name(title).to_python(False)))
        unreadable = [
            (int(cell[2]) - 1, _column_number(cell[1]) - 1)
            for cell in _UNREADABLE_CELL.finditer(xml if b"<f" in xml or b't="e"' in xml else b"")
            if b't="str"' not in cell[0]
        ]
        if not zipped and len(book.sheet_names) == 1:
            unreadable = list(_xls_error_cells(data, rows))
        if not rows or not rows[0]:
            continue
        cells = np.array(rows, dtype=object)
        for row, column in unreadable:
            if row < len(rows) and column < len(rows[0]):
                cells[row, column] = "#ERROR!"
        place = f"{name}, sheet {quote(title)}" if len(book.sheet_names) > 1 else name
        yield Grid(place, [typed_column(column) for column in cells.T], np.arange(1, len(rows) + 1))


def _chosen(titles: list[str], sheet: str | None, name: str) -> list[str]:
    if sheet is None:
        return titles
    named = [title for title in titles if fold(title.strip()) == fold(str(sheet).strip())]
    numbered = [title for place, title in enumerate(titles, 1) if str(place) == str(sheet)]
    if not (named or numbered):
        raise DataError(
            f"there is no sheet {quote(sheet)}.",
            f"Give --sheet one of {quoted(titles, 30)}.",
            file=name,
        )
    return (named or numbered)[:1]


def workbook_grids(data: bytes, name: str, sheet: str | None) -> list[Grid]:
    """The sheet asked for, or else every sheet that holds something."""
    try:
        return list(_grids(data, name, sheet))
    except BaseException as error:
        # A panic in calamine's Rust code arrives as a class that cannot be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        raise DataError(
            "this is not a workbook that can be opened: damaged, locked, or another kind of file.",
            "Open it in your spreadsheet program and save it as .xlsx or CSV, with no password.",
            file=name,
        ) from None
