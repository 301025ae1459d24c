"""Lays tables out for the terminal. A number is never cut, however narrow the window.

rich measures the text and gives the styles. The padding is done here, on each column's distinct
values, because rich's own Table takes milliseconds a row and crops what does not fit.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from string import ascii_lowercase

import numpy as np

from dplete.core.flags import FLAGS
from dplete.core.result import Result
from dplete.stats.numerics.arrays import Ints, Texts
from dplete.writing.files.text import joined_rows
from dplete.writing.layout.display import Display, Shown
from dplete.writing.terminal.screen import Screen

_LEAST_LABEL, _MOST_LABEL = 12, 60  # a longer label gets a line to itself


@dataclass
class _Sized:
    shown: Shown
    lengths: Ints  # of each distinct text, in terminal cells
    width: int

    @classmethod
    def of(cls, shown: Shown) -> "_Sized":
        texts = [*shown.texts, shown.heading]
        if "".join(texts).isascii():
            lengths = np.fromiter(map(len, texts), int, len(texts))
        else:
            from rich.cells import cell_len

            lengths = np.fromiter(map(cell_len, texts), int, len(texts))
        return cls(
            shown, lengths, int(lengths.max() if shown.numeric else min(lengths.max(), _MOST_LABEL))
        )

    def padded(self, start: int) -> Texts:
        """Each text and then the heading at full width, in a column that begins at `start`."""
        texts = np.concatenate([self.shown.texts, np.array([self.shown.heading], object)])
        fills = np.array(
            [" " * size for size in range(self.width + 1)] + ["\n" + " " * (start + self.width)],
            object,
        )
        fill = fills[np.maximum(self.width - self.lengths, -1)]
        return fill + texts if self.shown.numeric else texts + fill


def _span(columns: list[_Sized], gap: int) -> int:
    return sum(column.width + gap for column in columns) - gap


def _lettered(shown: Shown, flags: list[str]) -> Shown:
    letters = dict(zip(flags, ascii_lowercase, strict=False))
    texts = ["".join(letters.get(flag, "") for flag in text.split(";")) for text in shown.texts]
    return replace(shown, texts=np.array(texts, object), heading="")


def _squeezed(columns: list[_Sized], width: int, share: float) -> list[_Sized] | None:
    """One block, if this `share` of the labels still fit once the first column is narrowed."""
    first = columns[0]
    room = min(first.width, width - _span(columns, 1) + first.width)
    fitting = (first.lengths[first.shown.codes] <= room).mean()
    if room < first.width and (first.shown.numeric or room < _LEAST_LABEL or fitting < share):
        return None
    return [replace(first, width=room), *columns[1:]]


def _blocks(columns: list[_Sized], width: int) -> list[list[_Sized]]:
    """Columns dealt into blocks that fit, each led by the labels. Limits stay by their figure."""
    first = columns[0]
    if not first.shown.numeric:
        first = replace(first, width=min(first.width, max(width // 3, _LEAST_LABEL)))
    keys = [first, *(column for column in columns[1:3] if column.shown.name == "method")]
    runs: list[list[_Sized]] = []
    for column in columns[1:]:
        is_limit = column.shown.heading in ("Lower", "Upper")
        if is_limit and runs and _span([*keys, *runs[-1], column], 1) <= width:
            runs[-1].append(column)
        elif all(column is not key for key in keys):
            runs.append([column])
    blocks = [list(keys)]
    for run in runs:
        if len(blocks[-1]) > len(keys) and _span([*blocks[-1], *run], 1) > width:
            blocks.append(list(keys))
        blocks[-1] += run
    return blocks


def _fit(display: Display, width: int | None) -> tuple[list[list[_Sized]], int, bool]:
    """Blocks of columns, the gap between columns, and whether flags shrank to letters."""
    columns = [_Sized.of(shown) for shown in display.columns]
    if width is None or _span(columns, 2) <= width:
        return [columns], 2, False
    columns = [
        _Sized.of(_lettered(c.shown, display.flags)) if c.shown.name == "flags" else c
        for c in columns
    ]
    if _span(columns, 2) <= width:
        return [columns], 2, True
    spared = [column for column in columns if column.shown.name not in display.dispensable]
    single = _squeezed(columns, width, 0.95) or _squeezed(spared, width, 0.6)
    return [single] if single else _blocks(columns, width), 1, True


def _block_lines(
    display: Display, columns: list[_Sized], gap: int, screen: Screen, titled: bool
) -> Texts:
    """One text a row, with any title, header or rule that comes before it."""
    cells, headings, start = [], [], 0
    for column in columns:
        texts = column.padded(start)
        if column is columns[-1] and not column.shown.numeric:
            texts = np.concatenate([column.shown.texts, np.array([column.shown.heading], object)])
        headings.append(texts[-1])
        if column.shown.name == "flags":
            on, off = screen.codes("yellow")
            texts = np.where(texts == "", texts, on + texts + off)
        cells.append((column.shown.codes, texts))
        start += column.width + gap
    lines = np.array(
        [line for rows in joined_rows(cells, " " * gap) for line in map(str.rstrip, rows)], object
    )
    rule = screen.styled(screen.rule(min(start - gap, screen.width or start)), "dim") + "\n"
    on, off = screen.codes("bold")
    if on:
        lines[display.is_total] = on + lines[display.is_total] + off
    first_total = display.is_total & ~np.roll(display.is_total, 1)
    lines[first_total] = rule + lines[first_total]
    opens = np.diff(display.section, prepend=-1) != 0
    header = screen.styled((" " * gap).join(headings).rstrip(), "bold") + "\n" + rule
    on, off = screen.codes("bold cyan")
    titles = np.asarray(display.titles, object)
    lines[opens] = (
        "\n" + on + titles + (off + "\n" + header) if titled else "\n" + header
    ) + lines[opens]
    return lines


def table(display: Display, screen: Screen) -> Iterator[str]:
    """The tables, then the meaning of each flag in them."""
    blocks, gap, lettered = _fit(display, screen.width)
    if len(display.section):
        lines = np.concatenate(
            [_block_lines(display, block, gap, screen, not at) for at, block in enumerate(blocks)]
        )
        lines = lines[np.argsort(np.tile(display.section, len(blocks)), kind="stable")]
        lines[0] = lines[0].lstrip("\n")
        for start in range(0, len(lines), 20_000):
            yield "\n".join(lines[start : start + 20_000].tolist()) + "\n"
    if display.flags:
        yield "\n"
    for letter, flag in zip(ascii_lowercase, display.flags, strict=False):
        key = f"{letter}  {flag}" if lettered else flag
        yield screen.paragraph(f"{key}: {FLAGS[flag].meaning}.", indent="   ")


def footer(result: Result, screen: Screen) -> Iterator[str]:
    for paragraphs in (
        result.about.remarks,
        filter(None, [result.about.closing]),
    ):
        if text := "".join(map(screen.paragraph, paragraphs)):
            yield "\n" + text
