"""Means over time, sites side by side, and lengths."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from dplete.core.overview import Lengths, Sites, Species
from dplete.core.result import Result
from dplete.stats.numerics.arrays import Ints
from dplete.writing.layout.series import largest_series, times_of
from dplete.writing.plots.canvas import WIDTH, caption, left_out, look, wrapped

_MOST_PANELS, _MOST_SITES = 12, 12


def _unit(measure: str) -> str:
    return measure.capitalize().replace("m2", "m\u00b2")


def _draw_series(axes: Axes, result: Result, rows: Ints) -> None:
    times, colour = times_of(result)[rows], look(0)["color"]
    mean, lower, upper = (result.numbers(name)[rows] for name in ("mean", "lower", "upper"))
    alone = np.array(["no-overlap" in flags for flags in result.texts("flags")[rows]], bool)
    axes.vlines(times, lower, upper, color=colour, alpha=0.45)
    axes.plot(times[~alone], mean[~alone], **look(0))
    axes.plot(times[alone], mean[alone], "o", color=colour, markerfacecolor="white")
    # One poorly known period must not flatten the rest.
    top = min(np.fmax.reduce(np.r_[upper, mean, 0]), 2.5 * np.fmax.reduce(np.r_[mean, 0]))
    axes.set(ylim=(0, 1.05 * top or 1), ylabel=_unit(result.about.measure))
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    axes.ticklabel_format(axis="x", useOffset=False)


def draw_trend(figure: Figure, result: Result) -> None:
    series, count = largest_series(result, _MOST_PANELS)
    across = min(len(series), 2 if len(series) == 4 else 3)
    down = -(-len(series) // across)
    figure.set_size_inches(WIDTH, 0.8 + 2 * down)
    for at, (name, rows) in enumerate(series.items()):
        axes = figure.add_subplot(down, across, at + 1)
        _draw_series(axes, result, rows)
        axes.set_title(wrapped(name))
    caption(
        figure,
        f"Means over all sites, with {100 * result.about.level:g}% limits, which may run off the"
        " top."
        " An open point shares no site with the others.",
        left_out(len(series), count, "series"),
    )


def _draw_sites(axes: Axes, sites: Sites) -> None:
    shown = np.argsort(-sites.means, kind="stable")[
        : min(_MOST_SITES, np.count_nonzero(sites.means))
    ]
    axes.barh(np.arange(len(shown)), sites.means[shown], color=look(0)["color"])
    axes.set_yticks(
        np.arange(len(shown)), [wrapped(name, 22, 1) for name in sites.names[shown]], fontsize=7
    )
    is_part = len(shown) < len(sites.means)
    title = f"The best {len(shown)} of {len(sites.means):,} sites" if is_part else "Sites"
    axes.set(xlabel=_unit(sites.measure), title=title)
    axes.invert_yaxis()


def _draw_lengths(axes: Axes, lengths: Lengths) -> None:
    axes.stairs(lengths.counts, lengths.bins, fill=True, color=look(0)["color"])
    for edge in lengths.class_edges:
        axes.axvline(edge, color=look(1)["color"], linestyle="--")
    title = "Lengths, and size classes" if len(lengths.class_edges) else "Lengths"
    axes.set(xlabel="Length (mm)", ylabel="Number caught", title=title)


def draw_species(figure: Figure, species: Species) -> None:
    parts = [one for one in (species.sites, species.years, species.lengths) if one is not None]
    figure.set_size_inches(WIDTH, 2.4)
    for axes, part in zip(figure.subplots(1, len(parts), squeeze=False)[0], parts, strict=True):
        if isinstance(part, Sites):
            _draw_sites(axes, part)
        elif isinstance(part, Lengths):
            _draw_lengths(axes, part)
        else:
            _draw_series(axes, part, np.arange(len(part)))
            axes.set_title("Over time, with limits")
