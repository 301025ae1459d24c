"""Estimates with their intervals, and a few series of catches with the fitted decline."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from dplete.result import Result
from dplete.stats.arrays import Ints
from dplete.stats.variance import expected_catches
from dplete.writing.plots.canvas import WIDTH, caption, left_out, look, wrapped
from dplete.writing.populations import groups_in_order, joined_labels

_MOST_PANELS, _MOST_ROWS, _MOST_DECLINES = 6, 12, 3
_VARYING_CATCHABILITY = ("schnute", "generalized", "leslie", "delury")
_ROOM_ABOVE = 3  # times the largest estimate; a longer interval ends in an arrow


def _largest(rows: Ints, sizes: Any, most: int) -> Ints:
    return rows[np.argsort(-sizes[rows], kind="stable")[:most]]


def _intervals(
    axes: Axes, result: Result, rows: Ints, names: Any, span: tuple[float, float], slots: int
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
    axes.set_yticks(y, [wrapped(name, 30) for name in names], fontsize=7)
    axes.set(
        xscale="log", xlim=span, ylim=(slots - 0.4, -0.6), xlabel="Animals (number, log scale)"
    )
    axes.xaxis.set_major_locator(
        LogLocator(subs=(1, 2, 5) if span[1] < 60 * span[0] else (1,), numticks=8)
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
    axes.set_title(wrapped(name, 36, 3), fontsize=7)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(5, integer=True))


def draw(figure: Figure, result: Result) -> None:
    stations = result.headers("by", "station", "gear")
    kinds = result.headers("species", "group", "other labels")
    methods = ["method"] if len(set(result.texts("method"))) > 1 else []
    estimate, caught = result.numbers("estimate"), np.nan_to_num(result.numbers("caught"))
    # Panels go to whichever there are fewer of, stations or species.
    by_station = len(groups_in_order(result, stations)[0]) <= max(
        len(groups_in_order(result, kinds)[0]), _MOST_PANELS
    )
    across, down = (stations, kinds) if by_station and kinds else (kinds, stations)
    first, panel = groups_in_order(result, across)
    sizes = np.where(np.isnan(estimate), caught / (caught.max() + 1), estimate)  # bare catches last
    totals = np.bincount(panel, caught * np.where(np.isnan(estimate), 1e-6, 1))
    chosen = np.sort(_largest(np.flatnonzero(totals > 0), totals, _MOST_PANELS))
    if not len(chosen):
        figure.text(0.5, 0.5, "Nothing was caught.", ha="center")
        return
    most = _MOST_ROWS * (3 if len(chosen) == 1 else 1)
    panels = [_largest(np.flatnonzero((panel == at) & (caught > 0)), sizes, most) for at in chosen]
    shown, slots = np.concatenate(panels), max(map(len, panels))
    fitted = shown[(estimate[shown] > 0) & (result.numbers("passes")[shown] > 1)]
    declines = _largest(
        fitted[
            np.sort(
                np.unique(joined_labels(result, stations + kinds, fitted), return_index=True)[1]
            )
        ],
        caught,
        _MOST_DECLINES,
    )
    columns = min(len(panels), 2)
    lines = -(-len(panels) // columns)
    heights = [lines * (0.85 + 0.21 * slots), 1.9][: 1 + bool(len(declines))]
    figure.set_size_inches(WIDTH, sum(heights) + 0.5)
    areas = figure.subfigures(len(heights), 1, height_ratios=heights, squeeze=False)[:, 0]
    span = (
        0.7 * np.nanmin([caught[shown], estimate[shown]]),
        _ROOM_ABOVE * np.nanmax([caught[shown], estimate[shown]]),
    )
    for at, (rows, title) in enumerate(
        zip(
            panels,
            joined_labels(result, across, first[chosen], named=across is stations),
            strict=True,
        )
    ):
        axes = areas[0].add_subplot(lines, columns, at + 1)
        names = joined_labels(result, down + methods, rows)
        _intervals(
            axes,
            result,
            rows,
            np.where(names == "", [f"row {row + 1}" for row in rows], names),
            span,
            slots,
        )
        axes.set_title(wrapped(title, 64 // columns, 4), fontweight="bold", fontsize=7.5)
    for at, (row, name) in enumerate(
        zip(declines, joined_labels(result, stations + kinds, declines), strict=True)
    ):
        _decline(areas[1].add_subplot(1, _MOST_DECLINES, at + 1), result, row, name)
    omitted = left_out(len(shown), len(result), "rows, the largest")
    caption(
        figure,
        f"Dots: estimates (open if flagged), with {100 * result.about['level']:g}% intervals; an"
        " arrow: the interval runs on. Ticks: the catch.",
        "Below: catches (bars) and the fitted decline." * bool(len(declines)),
        omitted,
        left_out(
            len(chosen), len(first), "stations" if across is stations else "species or groups"
        ),
    )
