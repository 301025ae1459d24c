"""Gets the bytes of an input, within the size limit, and turns them into clean text."""

import codecs
import gzip
import io
import os
import re
import sys
import tempfile
import zlib
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import IO

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.limits import MAX_INPUT_BYTES
from dplete.reading.formats.inputs import source_name

_BLOCK = 2**22
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ODD_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_NOT_WESTERN = re.compile(rb"[\x80-\x9f\xa1-\xff]{3}|[\xc3-\xc5][\x80-\x9f\xa1-\xbf]")
_EIGHT_BIT = ("cp1252", "cp850", "mac-roman")  # Excel's CSV, CSV (MS-DOS) and CSV (Macintosh)
_WITHIN_A_WORD, _ENOUGH_ACCENTS = re.compile(rb"[\x80-\xff](?<=[A-Za-z].)(?=[a-z])"), 1000
_ACCENTS = "àáâãäåæçèéêëíîïñóôõöøúüß"
_OTHERS_IN_CP1252 = "šžðþýìòùûœ\u00a0\u00ad\u00b4\u00b7\u2018\u2019\u2013\u2014µ°²³\u00d7"
_INVISIBLE = re.compile("[\u200b\u2060\ufeff]")


def too_large(name: str) -> DataError:
    return DataError(
        "the input is over the limit of 1 GiB (unpacked).",
        "Split it, by year or by river for instance.",
        file=name,
    )


def _read_within_limit(stream: IO[bytes], name: str) -> bytes:
    """Large input waits on disk until it is known to fit, so refusing it takes little memory."""
    with tempfile.SpooledTemporaryFile(max_size=16 * _BLOCK) as spool:
        while block := stream.read(_BLOCK):
            spool.write(block.encode() if isinstance(block, str) else block)
            if spool.tell() > MAX_INPUT_BYTES:
                raise too_large(name)
        spool.seek(0)
        return spool.read()


def measure(stream: IO[bytes] | gzip.GzipFile, name: str) -> None:
    size = 0
    while block := stream.read(_BLOCK):
        size += len(block)
        if size > MAX_INPUT_BYTES:
            raise too_large(name)


def load(source: str | IO[bytes]) -> bytes:
    name = source_name(source)
    try:
        if not isinstance(source, str):
            data = _read_within_limit(source, name)
        elif source == "-":
            data = _read_within_limit(sys.stdin.buffer, name) if sys.stdin else b""
        else:
            with Path(source).open("rb") as stream:
                if os.fstat(stream.fileno()).st_size > MAX_INPUT_BYTES:
                    raise too_large(name)
                data = _read_within_limit(stream, name)
    except OSError as error:
        raise DataError(
            f"cannot be read: {error.strerror or error}.",
            "Check the name and the folder, and that no other program has it locked.",
            file=name,
        ) from None
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        measure(gzip.GzipFile(fileobj=io.BytesIO(data)), name)
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error):
        raise DataError(
            "the gzip file is damaged or cut short.", "Copy it again.", file=name
        ) from None


def _eight_bit(data: bytes) -> str:
    """cp1252, unless it puts signs in the middle of words where another would put accents."""
    inner = b"".join(found[0] for found in islice(_WITHIN_A_WORD.finditer(data), _ENOUGH_ACCENTS))

    def fitting(encoding: str) -> int:
        usual = _ACCENTS + _OTHERS_IN_CP1252 * (encoding == "cp1252")
        return sum(one in usual for one in inner.decode(encoding, "ignore"))

    best = max(_EIGHT_BIT, key=fitting)
    return best if fitting(best) > 2 * fitting("cp1252") else "cp1252"


def _encodings(data: bytes) -> Iterator[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            yield encoding
            return
    start = data[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros) and start.count(0) < 0.6 * len(start):
            yield encoding
            return
    yield "utf-8"
    yield _eight_bit(data)


def decode(data: bytes, name: str, encoding: str | None) -> str:
    """The byte-order mark, then strict UTF-8, then a Western one: guessers misread short files."""
    for attempt in [encoding] if encoding else _encodings(data):
        try:
            text = data.decode(attempt)
            if encoding:
                text.encode()  # some codecs let through what is not Unicode
        except UnicodeError as error:
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            continue
        if "\0" in text:
            raise DataError(
                "this is not a text file or a workbook.",
                "Save it as CSV or .xlsx, or name its encoding with --encoding.",
                file=name,
                line=text.count("\n", 0, text.index("\0")) + 1,
            )
        if attempt in _EIGHT_BIT and not encoding:
            # Western text has its accents apart; runs of them are another script, or damaged UTF-8.
            say = notes.warn if _NOT_WESTERN.search(data) else notes.note
            say(f"{name} is not UTF-8; read as {attempt}. If names look wrong, use --encoding.")
        return clean_text(text).rstrip("\x1a")
    raise DataError(
        f"this is not text in {encoding or ' or '.join(_encodings(data))}.",
        "Save it as CSV in UTF-8, or name its encoding with --encoding.",
        file=name,
        line=line,
    )


def clean_text(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        text = _INVISIBLE.sub("", _ODD_SPACES.sub(" ", text))
    return text
