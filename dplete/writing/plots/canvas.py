"""The look that all plots share."""

import textwrap
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from typing import Any

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

WIDTH = 7.2  # inches: two journal columns
# Okabe and Ito's colours. Each also has its own marker and dashes, for grey print.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9", "#777777")
_MARKERS = "os^DvPX*"
_DASHES = ("-", "--", "-.", ":")
MOST_LINES = len(_COLOURS)
_STYLE: Any = {
    "font.size": 8,
    "axes.titlesize": 8.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "lines.markersize": 4,
    "lines.linewidth": 1.2,
    "text.parse_math": False,  # a label such as $x^2$ stays as typed
    "svg.fonttype": "none",
    "svg.hashsalt": "dplete",
    "pdf.fonttype": 42,
}


def look(index: int) -> dict[str, Any]:
    return {
        "color": _COLOURS[index],
        "marker": _MARKERS[index],
        "linestyle": _DASHES[index % len(_DASHES)],
    }


def wrapped(text: str, width: int = 34, lines: int = 2) -> str:
    return textwrap.fill(text, width, max_lines=lines, placeholder="...", break_on_hyphens=False)


def caption(figure: Figure, *sentences: str) -> None:
    figure.supxlabel(
        textwrap.fill(" ".join(filter(None, sentences)), 125), fontsize=7, x=0.01, ha="left"
    )


def legend(axes: Axes, handles: Sequence[Artist], names: Iterable[str], **placing: Any) -> None:
    """Names are given outright, since matplotlib would drop one that starts with an underscore."""
    if len(handles) > 1:
        axes.legend(handles, [wrapped(name, 28) for name in names], fontsize=7, **placing)


def left_out(shown: int, total: int, what: str) -> str:
    return (
        f"Showing {shown:,} of {total:,} {what}; {total - shown:,} left out."
        if shown < total
        else ""
    )


def house_style() -> AbstractContextManager[None]:
    return matplotlib.style.context(["default", _STYLE])
