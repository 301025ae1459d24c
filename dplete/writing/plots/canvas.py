"""The look that all plots share, and their rendering to bytes."""

import io
import logging
import textwrap
import warnings
from collections.abc import Callable
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from dplete.core import notes
from dplete.core.result import Result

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
_UNDATED: dict[str, Any] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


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


def legend(axes: Axes, handles: list[Any], names: Any, **placing: Any) -> None:
    """Names are given outright, since matplotlib would drop one that starts with an underscore."""
    if len(handles) > 1:
        axes.legend(handles, [wrapped(name, 28) for name in names], fontsize=7, **placing)


def left_out(shown: int, total: int, what: str) -> str:
    return (
        f"Showing {shown:,} of {total:,} {what}; {total - shown:,} left out."
        if shown < total
        else ""
    )


def render(draw: Callable[[Figure, Result], None], result: Result, kind: str) -> bytes:
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    stream = io.BytesIO()
    with (
        matplotlib.style.context(["default", _STYLE]),
        warnings.catch_warnings(record=True) as raised,
    ):
        warnings.simplefilter("always", UserWarning)
        figure = Figure(figsize=(WIDTH, 3.4), layout="constrained")
        draw(figure, result)
        figure.savefig(stream, format=kind, dpi=300, metadata=_UNDATED[kind])
    if kind != "svg" and any("Glyph" in str(warning.message) for warning in raised):
        notes.note(
            "The plot's font lacks some characters in the labels; an .svg plot will show them."
        )
    return stream.getvalue()
