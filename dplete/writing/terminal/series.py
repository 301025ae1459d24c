"""Draws the series of a trend in text: a bar for each period that was fished."""

from collections.abc import Iterator

import numpy as np

from dplete.core.result import Result
from dplete.writing.layout.series import largest_series
from dplete.writing.terminal.screen import Screen

_MOST, _HEIGHT = 4, 6


def text_series(result: Result, screen: Screen) -> Iterator[str]:
    names = list(result.about.times or {})
    width = min(4, ((screen.width or 80) - 12) // len(names))
    if len(names) < 2 or not width:
        return
    series, count = largest_series(result, _MOST)
    full, side = ("\u2588", "\u2502") if screen.unicode else ("#", "|")
    places = np.array([names.index(name) for name in result.texts("period")])
    for name, rows in series.items():
        means = np.zeros(len(names))
        means[places[rows]] = np.nan_to_num(result.numbers("mean")[rows])
        if not means.any():
            continue
        heights = np.where(means > 0, np.maximum(np.rint(_HEIGHT * means / means.max()), 1), 0)
        yield (
            "\n" + screen.styled(" ".join(f"{name}: {result.about.measure}".split()), "bold") + "\n"
        )
        for level in range(_HEIGHT, 0, -1):
            tick = f"{means.max() * level / _HEIGHT:.3g}" if level % 3 == 0 else ""
            bars = "".join(
                (full * max(width - 1, 1) if up >= level else "").ljust(width) for up in heights
            )
            yield f"{tick:>8} {side}{bars}".rstrip() + "\n"
        gap = max(width * len(names) - 1 - len(names[0]), len(names[-1]) + 1)
        yield f"{'':>10}{names[0]}{names[-1]:>{gap}}\n"
    if count > _MOST:
        yield screen.paragraph(f"The largest {_MOST} of {count:,} series; --plot draws more.")
