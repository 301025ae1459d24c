"""Estimates with their intervals, and a few series of catches with the fitted decline."""

from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from dplete.core.result import Result
from dplete.stats.numerics.arrays import Floats, Ints
from dplete.stats.removal.variance import expected_catches
from dplete.writing.layout.labels import fewest_labels, groups_in_order, joined_labels, method_label
from dplete.writing.plots.canvas import WIDTH, caption, left_out, look, wrapped

_MOST_PANELS, _MOST_ROWS, _MOST_DECLINES = 6, 12, 3
_LABEL_WIDTH = 28  # characters on a line
_VARYING_CATCHABILITY = ("survey", "schnute", "generalized", "leslie", "delury")
_ROOM_ABOVE = 3  # times the largest estimate; a longer interval ends in an arrow


def _largest(rows: Ints, sizes: Floats, most: int) -> Ints:
    return rows[np.argsort(-sizes[rows], kind="stable")[:most]]


def _intervals(
    axes: Axes,
    result: Result,
    rows: Ints,
    names: Iterable[str],
    span: tuple[float, float],
    slots: int,
) -> None:
    estimate, lower, upper, caught = (
        result.numbers(name)[rows] for name in ("estimate", "lower", "upper", "caught")
    )
    y, colour = np.arange(len(rows)), look(0)["color"]
    flagged = result.texts("flags")[rows] != ""
    axes.hlines(y, lower, np.minimum(upper, span[1]), color=colour)
    axes.plot(
        np.full((upper > span[1]).sum(), span[1]),
        y[upper > span[1]],
        ">",
        color=colour,
        clip_on=False,
    )
    axes.plot(caught, y, "|", color="black", markersize=7)
    for some, face in ((~flagged, colour), (flagged, "white")):
        axes.plot(estimate[some], y[some], "o", color=colour, markerfacecolor=face)
    axes.set_yticks(y, [wrapped(name, _LABEL_WIDTH) for name in names], fontsize=7)
    axes.set(
        xscale="log", xlim=span, ylim=(slots - 0.4, -0.6), xlabel="Animals (number, log scale)"
    )
    axes.xaxis.set_major_locator(
        LogLocator(
            subs=(1, 2, 5) if span[1] < 60 * span[0] else (1,), numticks=8 if span[1] < 1e4 else 4
        )
    )
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.grid(axis="x", color="0.9")
    axes.set_axisbelow(True)


def _decline(axes: Axes, result: Result, row: int, name: str) -> None:
    passes = int(result.numbers("passes")[row])
    catches = [result.numbers(header)[row] for header in result.headers("catches")[:passes]]
    x = np.arange(1, passes + 1)
    axes.bar(x[: len(catches)], catches, color="0.75", width=0.6)
    if result.texts("method")[row] not in _VARYING_CATCHABILITY:
        fitted = expected_catches(
            result.numbers("estimate")[[row]], result.numbers("p")[[row]], passes
        )
        axes.plot(x, fitted[0], "s-", color=look(1)["color"])
    axes.set(xlabel="Pass", ylabel="Catch (number)")
    axes.set_title(wrapped(name, 30, 3), fontsize=7)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(5, integer=True))


def _add_axes(figure: Figure, left: float, top: float, width: float, height: float) -> Axes:
    """Placed in inches from the top left: automatic layout gives way under long labels."""
    across, down = figure.get_size_inches()
    return figure.add_axes(
        (left / across, 1 - (top + height) / down, width / across, height / down)
    )


def _choose(result: Result, across: list[str]) -> tuple[list[Ints], int]:
    """The rows of each panel to draw, the largest first; and how many panels there could be."""
    estimate, caught = result.numbers("estimate"), np.nan_to_num(result.numbers("caught"))
    first, panel = groups_in_order(result, across)
    sizes = np.where(np.isnan(estimate), caught / (caught.max() + 1), estimate)  # bare catches last
    totals = np.bincount(panel, caught * np.where(np.isnan(estimate), 1e-6, 1))
    chosen = np.sort(_largest(np.flatnonzero(totals > 0), totals, _MOST_PANELS))
    most = _MOST_ROWS * (3 if len(chosen) == 1 else 1)
    return [
        _largest(np.flatnonzero((panel == at) & (caught > 0)), sizes, most) for at in chosen
    ], len(first)


def _worth_a_decline(result: Result, shown: Ints, labels: list[str]) -> Ints:
    fitted = shown[(result.numbers("estimate")[shown] > 0) & (result.numbers("passes")[shown] > 1)]
    once = np.unique(joined_labels(result, labels, fitted), return_index=True)[
        1
    ]  # of several methods
    return _largest(fitted[np.sort(once)], result.numbers("caught"), _MOST_DECLINES)


def draw(figure: Figure, result: Result) -> None:
    stations = fewest_labels(result, result.headers("by", "station", "gear"))
    kinds = result.headers("species", "group", "other labels")
    # Panels go to whichever there are fewer of, stations or species.
    station_count, kind_count = (
        len(groups_in_order(result, labels)[0]) for labels in (stations, kinds)
    )
    by_station = bool(kinds) and station_count <= max(kind_count, _MOST_PANELS)
    across, down = (stations, kinds) if by_station else (kinds, stations)
    panels, possible = _choose(result, across)
    if not panels:
        figure.text(0.5, 0.5, "Nothing was caught.", ha="center")
        return
    shown, slots = np.concatenate(panels), max(map(len, panels))
    names = joined_labels(result, down + method_label(result), shown)
    names = np.where(names == "", [f"row {row + 1}" for row in shown], names)
    declines = _worth_a_decline(result, shown, stations + kinds)
    sizes = [result.numbers(name)[shown] for name in ("caught", "estimate")]
    span = (0.7 * np.nanmin(sizes), _ROOM_ABOVE * np.nanmax(sizes))
    longest = max(map(len, names))
    columns, margin = min(len(panels), 2), 0.3 + 0.055 * min(longest, _LABEL_WIDTH)
    height = max(slots * (0.16 if longest <= _LABEL_WIDTH else 0.24), 0.4)
    end = -(-len(panels) // columns) * (height + 0.85)
    figure.set_layout_engine("none")
    figure.set_size_inches(WIDTH, end + (2.05 if len(declines) else 0) + 0.55)
    for at, rows in enumerate(panels):
        line, column = divmod(at, columns)
        left, top = column * WIDTH / 2 + margin, line * (height + 0.85) + 0.4
        axes = _add_axes(figure, left, top, WIDTH / columns - margin - 0.2, height)
        _intervals(axes, result, rows, names[np.isin(shown, rows)], span, slots)
        title = joined_labels(result, across, rows[:1], named=by_station)[0]
        axes.set_title(
            wrapped(title, int(15 * (WIDTH / columns - margin))), fontweight="bold", fontsize=7.5
        )
    for at, row in enumerate(declines):
        axes = _add_axes(figure, 0.7 + at * WIDTH / _MOST_DECLINES, end + 0.5, 1.55, 1.1)
        _decline(axes, result, row, joined_labels(result, stations + kinds, declines)[at])
    caption(
        figure,
        f"Dots: estimates (open if flagged), with {100 * result.about.level:g}% intervals; an"
        " arrow: the interval runs on. Ticks: the catch.",
        "Below: catches (bars) and the fitted decline." if len(declines) else "",
        left_out(len(shown), len(result), "rows, the largest"),
        left_out(len(panels), possible, "stations" if by_station else "species or groups"),
    )
