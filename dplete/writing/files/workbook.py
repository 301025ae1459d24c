"""An .xlsx workbook: the result, and a sheet that says how it was made."""

import datetime
import io
from collections.abc import Sequence

import numpy as np
import xlsxwriter

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.flags import FLAGS
from dplete.core.result import Result
from dplete.stats.numerics.arrays import chunks
from dplete.writing.layout.display import decimals

MOST_ROWS, MOST_COLUMNS, MOST_CHARACTERS = 1_048_575, 16_384, 32_767
_ROWS_AT_ONCE = 1000
_CELLS_IN_MEMORY = 2_000_000  # about 500 MiB
_NO_CLOCK = datetime.datetime(2000, 1, 1)  # the same input must give the same bytes


def _refuse(what: str) -> DataError:
    return DataError(f"The result has {what}, more than a worksheet holds.", "Write it as CSV.")


def _results_sheet(book: xlsxwriter.Workbook, result: Result) -> None:
    sheet = book.add_worksheet("results")
    bold = book.add_format({"bold": True, "bottom": 1})
    columns = []
    for at, name in enumerate(result.columns):
        codes, values = result.typed(name)
        if values.dtype == object:
            longest, style = max(map(len, values), default=0), {"num_format": "@"}
            if longest > MOST_CHARACTERS:
                raise _refuse(f"a cell of {longest:,} characters")
            cells, write = values.copy(), sheet.write_string
            cells[values == ""] = None
        else:
            places = decimals(name, values)
            longest = len(f"{np.abs(values[np.isfinite(values)]).max(initial=0):.{places}f}") + 1
            style = {"num_format": "0." + "0" * places if places else "0", "align": "right"}
            cells = values.astype(object)
            write = sheet.write if np.isinf(values).any() else sheet.write_number
            cells[np.isnan(values)], cells[np.isinf(values)] = None, "inf"
        sheet.set_column(at, at, min(max(longest, len(name) + 2) + 2, 60), book.add_format(style))
        sheet.write_string(0, at, name, bold)
        columns.append((write, codes, cells))
    for rows in notes.track("Writing the workbook", list(chunks(len(result), _ROWS_AT_ONCE))):
        lines = zip(*(cells[codes[rows]].tolist() for _, codes, cells in columns), strict=True)
        for row, line in enumerate(lines, rows[0] + 1):
            for at, cell in enumerate(line):
                if cell is not None:
                    columns[at][0](row, at, cell)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(result), len(result.columns) - 1)


def workbook(result: Result, provenance: Sequence[tuple[str, str]]) -> bytes:
    if len(result) > MOST_ROWS:
        raise _refuse(f"{len(result):,} rows")
    if len(result.columns) > MOST_COLUMNS:
        raise _refuse(f"{len(result.columns):,} columns")
    stream = io.BytesIO()
    is_vast = len(result) * len(result.columns) > _CELLS_IN_MEMORY
    mode = "constant_memory" if is_vast else "in_memory"  # the first is slower, by way of a file
    with xlsxwriter.Workbook(stream, {mode: True}) as book:
        book.set_properties({"created": _NO_CLOCK})
        _results_sheet(book, result)
        about = book.add_worksheet("about")
        about.set_column(0, 0, 26, book.add_format({"bold": True, "valign": "top"}))
        about.set_column(1, 1, 110, book.add_format({"text_wrap": True, "valign": "top"}))
        remarks = [("remark", text) for text in result.about.remarks]
        flags = [
            (f"flag {flag}", f"{FLAGS[flag].meaning}. {FLAGS[flag].remedy}")
            for flag in result.flag_counts()
        ]
        for row, pair in enumerate([*provenance, *remarks, *flags]):
            for at, text in enumerate(pair):
                about.write_string(row, at, text)
    return stream.getvalue()
