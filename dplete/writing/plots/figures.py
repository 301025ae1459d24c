"""Chooses the picture that suits a result, and turns it into a figure or a file's bytes."""

import io
import logging
import warnings
from collections.abc import Callable

from matplotlib.figure import Figure

from dplete.core import notes
from dplete.core.errors import UsageError
from dplete.core.result import Kind, Result
from dplete.writing.plots import community, gear, populations, trends
from dplete.writing.plots.canvas import WIDTH, house_style

Drawing = Callable[[Figure, Result], None]

_DRAWINGS: dict[Kind, Drawing] = {
    Kind.ESTIMATES: populations.draw,
    Kind.CURVES: community.draw_curves,
    Kind.GEARS: community.draw_gears,
    Kind.TREND: trends.draw_trend,
    Kind.PLAN: gear.draw_plan,
    Kind.SELECTIVITY: gear.draw_selectivity,
}
_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def figure_of(result: Result, draw: Drawing | None = None) -> Figure:
    draw = draw or _DRAWINGS.get(result.about.kind)
    if draw is None:
        raise UsageError(
            f"There is no plot of this table ({result.about.title or 'untitled'}).",
            f"There are plots of: {', '.join(_DRAWINGS)}.",
        )
    with house_style():
        figure = Figure(figsize=(WIDTH, 3.4), layout="constrained")
        draw(figure, result)
    return figure


def render(result: Result, form: str, draw: Drawing | None = None) -> bytes:
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    stream = io.BytesIO()
    with house_style(), warnings.catch_warnings(record=True) as raised:
        warnings.simplefilter("always", UserWarning)
        figure_of(result, draw).savefig(stream, format=form, dpi=300, metadata=_UNDATED.get(form))
    if form != "svg" and any("Glyph" in str(warning.message) for warning in raised):
        notes.note(
            "The plot's font lacks some characters in the labels; an .svg plot will show them."
        )
    return stream.getvalue()
