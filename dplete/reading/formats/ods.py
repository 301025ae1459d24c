"""Looks into an .ods file's XML for what calamine leaves out."""

import html
import io
import re
import zipfile
from collections.abc import Callable

from dplete.reading.formats.shown_cells import ERROR, UNCALCULATED, ShownCells, refuse_vast

_CELL = re.compile(rb"<table:table-cell\b[^>]*>")
_ROW = re.compile(rb"<table:table-row\b([^>]*?)(?:/>|>(.*?)</table:table-row>)", re.DOTALL)
_TITLE = re.compile(rb'<table:table [^>]*?table:name="([^"]*)"')
_VALUE = re.compile(rb' (?:office|calcext):(?:value-type|string-value|value)="[^"]*"')


def _repeats(tags: bytes, kind: bytes) -> int:
    return sum(int(count) - 1 for count in re.findall(kind + rb'-repeated="([0-9]+)"', tags))


def _hidden_lines(table: bytes, name: str) -> list[int]:
    """Also refuses a table too vast once its repeats are spelt out."""
    hidden: list[int] = []
    line = rows = width = filled = 0
    for row in _ROW.finditer(
        table if re.search(rb'-repeated="[0-9]{3}|:visibility=', table) else b""
    ):
        start, line = line, line + 1 + _repeats(row[1], b"rows")
        if row[2] and (last := row[2].rfind(b"value-type")) >= 0:
            cells = row[2][: row[2].find(b">", last)]
            width = max(width, cells.count(b"<table:table-cell") + _repeats(cells, b"columns"))
            rows, filled = line, filled + (line - start) * cells.count(b"office:value-type")
            if b":visibility=" in row[1]:
                hidden += range(start + 1, min(line, start + 1000) + 1)
    refuse_vast(rows, width, filled, name)
    return hidden


def _as_shown(cell: re.Match[bytes]) -> bytes:
    """An error, a per cent or a formula with no value, as text that calamine will pass on."""
    tag = cell[0]
    if b'value-type="error"' in tag:
        text = ERROR
    elif b'office:value-type="percentage"' in tag and (
        value := re.search(rb':value="([^"]*)"', tag)
    ):
        text = f"{100 * float(value[1]):.12g}%"
    elif b":formula=" in tag and b"value-type" not in tag and tag.endswith(b"/>"):
        text = UNCALCULATED
    else:
        return tag
    mark = f' office:value-type="string" office:string-value="{text}"'.encode()
    return _VALUE.sub(b"", tag).replace(b"<table:table-cell", b"<table:table-cell" + mark)


def prepared(
    archive: zipfile.ZipFile, data: bytes, name: str
) -> tuple[bytes, Callable[[str, str], ShownCells]]:
    """The file as calamine is to get it, which reads all its sheets at once; and the rest."""
    content = archive.read("content.xml")
    hidden = {
        html.unescape(title[1].decode()): _hidden_lines(table, name)
        for table in content.split(b"</table:table>")
        if (title := _TITLE.search(table))
    }
    if re.search(rb'value-type="(?:error|percentage)"|:formula=', content):
        content = _CELL.sub(_as_shown, content)
        with zipfile.ZipFile(stream := io.BytesIO(), "w") as copy:
            for part in archive.namelist():
                copy.writestr(part, content if part == "content.xml" else archive.read(part))
        data = stream.getvalue()
    return data, lambda title, _: ShownCells(hidden_lines=hidden.get(title, []))
