"""Small pieces of English that messages share."""

import re
from collections.abc import Collection
from itertools import islice

CONTROL_CODES = "\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff"
_CONTROL = re.compile(f"[{CONTROL_CODES}]")


def printable(text: str) -> str:
    """Control codes spelt out, so that a label can neither command the terminal nor break XML."""
    return _CONTROL.sub(lambda code: ascii(code[0])[1:-1], text)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Collection[object], most: int = 8) -> str:
    shown = ", ".join(str(item) for item in islice(items, most))
    return f"{shown} and {len(items) - most:,} more" if len(items) > most else shown


def quote(value: object) -> str:
    text = str(value).replace("\n", " ")
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'


def quoted(items: Collection[object], most: int = 8) -> str:
    shown = listed([quote(item) for item in islice(items, most)], most)
    return f"{shown} and {len(items) - most:,} more" if len(items) > most else shown


def span(least: int, most: int, noun: str, plural: str | None = None) -> str:
    """As in "3 passes", or "2 to 5 passes"."""
    last = counted(most, noun, plural)
    return f"{least} to {last}" if least < most else last
