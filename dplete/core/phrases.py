"""Small pieces of English that messages share."""

import re
from collections.abc import Collection
from itertools import islice
from typing import Any

CONTROL_CODES = "\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069"
_CONTROL = re.compile(f"[{CONTROL_CODES}]")


def printable(text: str) -> str:
    """Control codes spelt out, so that a label cannot command the terminal."""
    return _CONTROL.sub(lambda code: ascii(code[0])[1:-1], text)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Collection[Any], most: int = 8) -> str:
    shown = ", ".join(str(item) for item in islice(items, most))
    return f"{shown} and {len(items) - most:,} more" if len(items) > most else shown


def quote(text: Any) -> str:
    text = str(text).replace("\n", " ")
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'


def quoted(items: Collection[Any], most: int = 8) -> str:
    shown = ", ".join(quote(item) for item in islice(items, most))
    return f"{shown} and {len(items) - most:,} more" if len(items) > most else shown
