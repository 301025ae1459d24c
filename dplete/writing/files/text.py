"""CSV, TSV and JSON. Results repeat, so each distinct value is formatted once."""

import json
import re
from collections.abc import Iterator, Sequence

import numpy as np

from dplete.core.result import Result, distinct
from dplete.stats.numerics.arrays import Floats, Ints, Texts

Coded = tuple[Ints, Texts]  # each row's code, and the finished texts

_ROWS_AT_ONCE = 1_000  # larger batches are slower
_MANY_ROWS = 50_000
_WORTHWHILE = 8  # rows for each distinct text
_FORMULA = re.compile(r"'*[=+\-@]")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?\Z")


def number_texts(numbers: Floats, missing: str = "", infinite: str = "inf") -> Texts:
    """Ten significant digits; whole numbers in full."""
    texts = np.full(len(numbers), missing, object)
    finite = np.isfinite(numbers)
    whole = finite & (numbers == np.floor(numbers))
    texts[whole] = list(map(str, map(int, numbers[whole].tolist())))
    texts[finite & ~whole] = list(map("%.10g".__mod__, numbers[finite & ~whole].tolist()))
    texts[np.isinf(numbers)] = infinite
    return texts


def _merged(columns: Sequence[Coded], separator: str) -> list[Coded]:
    """Joins neighbouring columns ahead of time, where their values repeat together."""
    import pandas as pd  # loaded by now, since the result is long

    merged = [columns[0]]
    for codes, texts in columns[1:]:
        left_codes, left_texts = merged[-1]
        if _WORTHWHILE * max(len(texts), len(left_texts)) < len(codes):
            place, pairs = pd.factorize(left_codes * len(texts) + codes)
            if _WORTHWHILE * len(pairs) < len(codes):
                left, right = np.divmod(pairs, len(texts))
                merged[-1] = (place, left_texts[left] + (separator + texts)[right])
                continue
        merged.append((codes, texts))
    return merged


def joined_rows(columns: Sequence[Coded], separator: str) -> Iterator[list[str]]:
    """The rows as text, a batch at a time."""
    if len(columns[0][0]) > _MANY_ROWS:
        columns = _merged(columns, separator)
    for start in range(0, len(columns[0][0]), _ROWS_AT_ONCE):
        batch = (texts[codes[start : start + _ROWS_AT_ONCE]].tolist() for codes, texts in columns)
        yield list(map(separator.join, zip(*batch, strict=True)))


def _field(text: str, separator: str) -> str:
    if _FORMULA.match(text) and not _NUMBER.match(text):
        text = "'" + text  # or a spreadsheet would run it
    if separator in text or '"' in text or "\n" in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def delimited(result: Result, separator: str) -> Iterator[str]:
    special = [separator, '"', "\n", *(f"\0{start}" for start in "'=+-@")]
    columns = []
    for codes, values in map(distinct, result.columns.values()):
        if values.dtype != object:
            values = number_texts(values)
        elif any(map(("\0" + "\0".join(values)).__contains__, special)):
            values = np.array([_field(text, separator) for text in values], object)
        columns.append((codes, values))
    yield separator.join(_field(name, separator) for name in result.columns) + "\n"
    for rows in joined_rows(columns, separator):
        yield "\n".join(rows) + "\n"


def json_rows(result: Result) -> Iterator[str]:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    columns = []
    for name in result.columns:
        codes, values = result.typed(name)
        if values.dtype != object:
            texts = number_texts(values, "null", "null")
        else:  # no flags is a finding, not a missing value
            texts = np.array(
                [encode(text) if text or name == "flags" else "null" for text in values], object
            )
        columns.append((codes, f"{encode(name)}: " + texts))
    yield "["
    for batch, rows in enumerate(joined_rows(columns, ", ")):
        yield (",\n{" if batch else "\n{") + "},\n{".join(rows) + "}"
    yield "\n]\n"
