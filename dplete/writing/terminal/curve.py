"""Draws pooling curves in text."""

from collections.abc import Iterator

import numpy as np

from dplete.core.result import Result
from dplete.writing.layout.labels import groups_in_order, joined_labels
from dplete.writing.terminal.screen import Screen

_HEIGHT, _WIDTH = 10, 60
_MARKS = "*ox+#@%&"
_TITLES = {"evenness": "Evenness (1 - r)", "richness": "Richness (species)"}


def _chart(result: Result, measure: str, screen: Screen) -> Iterator[str]:
    first, group = groups_in_order(result, result.headers("by"))
    x, y = result.numbers("stations"), result.numbers(measure)
    drawn = ~np.isnan(y) & (group < len(_MARKS))
    if not drawn.any() or x.max() < 2:
        return
    low, high = y[drawn].min(), y[drawn].max()
    least_span = 0.02 if measure == "evenness" else 1  # or noise would fill the chart
    if high - low < least_span:
        low = max(
            min((low + high - least_span) / 2, 1 - least_span if measure == "evenness" else low), 0
        )
        high = low + least_span
    ticks = [
        f"{value:.{3 if measure == 'evenness' else 1}f}"
        for value in np.linspace(high, low, _HEIGHT)
    ]
    margin = max(map(len, ticks))
    width = max(min(_WIDTH, (screen.width or 80) - margin - 3), 10)
    canvas = np.full((_HEIGHT, width), " ")

    def cells(across: np.ndarray, up: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        rows = np.rint((high - up) / (high - low) * (_HEIGHT - 1)).astype(int)
        return rows, np.rint((across - 1) / (x.max() - 1) * (width - 1)).astype(int)

    curves = [
        rows for at in range(min(len(first), len(_MARKS))) if (rows := drawn & (group == at)).any()
    ]
    for rows in curves:
        between = np.linspace(x[rows].min(), x[rows].max(), width)
        canvas[cells(between, np.interp(between, x[rows], y[rows]))] = (
            "\u00b7" if screen.unicode else "."
        )
    for rows in curves:
        canvas[cells(x[rows], y[rows])] = _MARKS[group[rows][0]]
    side, corner = ("\u2502", "\u2514") if screen.unicode else ("|", "+")
    yield "\n" + screen.styled(_TITLES[measure], "bold") + "\n"
    for at, (tick, line) in enumerate(zip(ticks, canvas, strict=True)):
        yield f"{tick if at % 3 == 0 else '':>{margin}} {side}{''.join(line).rstrip()}\n"
    yield f"{'':>{margin}} {corner}{screen.rule(width)}\n"
    last = f"{x.max():.0f}"
    yield f"{'':>{margin}}  1{'stations pooled':^{max(width - 1 - len(last), 0)}}{last}\n"
    if len(first) > 1:
        names = joined_labels(result, result.headers("by"), first[: len(_MARKS)])
        more = f"; {len(first) - len(names)} more not drawn" if len(first) > len(names) else ""
        yield screen.paragraph(
            "   ".join(f"{mark} {name}" for mark, name in zip(_MARKS, names, strict=False)) + more
        )


def text_curves(result: Result, screen: Screen) -> Iterator[str]:
    for measure in _TITLES:
        yield from _chart(result, measure, screen)
