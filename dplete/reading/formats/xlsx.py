"""Looks into an .xlsx file's XML for what calamine leaves out."""

import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from dplete.reading.formats.shown_cells import (
    ERROR,
    UNCALCULATED,
    Place,
    ShownCells,
    is_per_cent_format,
    refuse_vast,
)

_CELL = rb'<(?:\w+:)?c\b(?=[^>]* r="([A-Z]+)([0-9]+)")'
_ERROR = re.compile(_CELL + rb'[^>]* t="e"[^>]*>(?:(?:(?!c>).)*?v>(#[^<]*))?')
_FORMULA = re.compile(
    _CELL + rb"([^>]*)>\s*<(?:\w+:)?f\b[^>]*?(?:/>|>[^<]*</(?:\w+:)?f>)\s*(?:<(?:\w+:)?v>([^<]*))?"
)
_FAR_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{2,3})[0-9]+"[^>]*[^/]>')
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row\b(?=[^>]* hidden="(?:1|true)")[^>]* r="([0-9]+)"')
_BUILT_IN_PER_CENTS = ("9", "10")


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _place(cell: re.Match[bytes]) -> Place:
    return int(cell[2]) - 1, _column_number(cell[1]) - 1


def _check_extent(xml: bytes, name: str) -> None:
    last_filled = max(xml.rfind(b"</c>"), 0)
    if last := re.match(rb'<c r="[A-Z]+([0-9]+)', xml[xml.rfind(b"<c ", 0, last_filled) :][:40]):
        far = [_column_number(letters) for letters in set(_FAR_CELL.findall(xml))]
        near = [at + 1 for at in range(26) if not far and b'<c r="%c' % (65 + at) in xml]
        refuse_vast(int(last[1]), max(far or near), xml.count(b"</c>"), name)


class Inspector:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        book = self._part("xl/workbook.xml")
        links = self._part("xl/_rels/workbook.xml.rels")
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        self._sheets = {
            sheet.get("name", ""): "xl/" + targets[link].removeprefix("/").removeprefix("xl/")
            for sheet in book.iterfind(".//{*}sheet")
            for key, link in sheet.items()
            if key.endswith("}id")
        }
        # A program that writes formulas without working them out leaves 0, and asks for this.
        self._is_stale = any(
            one.get("fullCalcOnLoad") in ("1", "true") for one in book.iterfind(".//{*}calcPr")
        )
        styles = self._part("xl/styles.xml")
        formats = [
            one.get("numFmtId")
            for one in styles.iterfind("{*}numFmts/{*}numFmt")
            if is_per_cent_format(one.get("formatCode", ""))
        ]
        self._per_cent_styles = [
            b"%d" % at
            for at, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
            if style.get("numFmtId") in (*_BUILT_IN_PER_CENTS, *formats)
        ]

    def _part(self, name: str) -> ElementTree.Element:
        is_there = name in self._archive.namelist()
        return ElementTree.fromstring(self._archive.read(name) if is_there else "<none/>")

    def _uncalculated(self, xml: bytes) -> Iterator[Place]:
        for cell in _FORMULA.finditer(xml if re.search(rb"[<:]f[ >]", xml) else b""):
            is_text = b't="str"' in cell[3] and not self._is_stale
            if (not cell[4] and not is_text) or (cell[4] == b"0" and self._is_stale):
                yield _place(cell)

    def __call__(self, title: str, name: str) -> ShownCells:
        xml = self._archive.read(self._sheets[title]) if title in self._sheets else b""
        _check_extent(xml, name)
        shown = ShownCells(dict.fromkeys(self._uncalculated(xml), UNCALCULATED))
        for cell in _ERROR.finditer(xml if b't="e"' in xml else b""):
            is_plain = cell[3] and cell[3] != b"#N/A"  # which, typed in a CSV, is an empty cell
            shown.errors[_place(cell)] = cell[3].decode() if is_plain else ERROR
        if self._per_cent_styles:
            styled = _CELL + rb'[^>]* s="(?:%s)"' % b"|".join(self._per_cent_styles)
            shown.per_cents = list(map(_place, re.finditer(styled, xml)))
        if b" hidden=" in xml:
            shown.hidden_lines = list(map(int, _HIDDEN_ROW.findall(xml)))
        return shown
