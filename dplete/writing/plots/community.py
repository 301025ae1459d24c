"""Pooling curves, and gears side by side."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from dplete.core.result import Result
from dplete.writing.layout.labels import groups_in_order, joined_labels
from dplete.writing.plots.canvas import MOST_LINES, WIDTH, caption, left_out, legend, look, wrapped

_MOST_BARS = 30


def draw_curves(figure: Figure, result: Result) -> None:
    first, group = groups_in_order(result, result.headers("by"))
    by_area = "area" in result.columns and not np.isnan(result.numbers("area")).any()
    x = result.numbers("area" if by_area else "stations")
    richness, spread = result.numbers("richness"), result.numbers("richness_sd")
    panels = {
        "Evenness (1 \u2212 r)": [
            result.numbers(f"evenness{end}") for end in ("", "_lower", "_upper")
        ],
        "Richness (species)": [richness, np.maximum(richness - spread, 0), richness + spread],
    }
    shown = first[:MOST_LINES]
    for axes, (label, (mean, lower, upper)) in zip(
        figure.subplots(1, 2), panels.items(), strict=True
    ):
        handles = []
        for at in range(len(shown)):
            rows = group == at
            axes.fill_between(
                x[rows], lower[rows], upper[rows], color=look(at)["color"], alpha=0.15, linewidth=0
            )
            handles += axes.plot(
                x[rows], mean[rows], markevery=max(rows.sum() // 10, 1), **look(at)
            )
        axes.set(
            xlabel="Area pooled (m\u00b2)" if by_area else "Stations pooled (number)", ylabel=label
        )
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=not by_area))
    axes.set_ylim(bottom=0)
    legend(axes, handles, joined_labels(result, result.headers("by"), shown))
    caption(
        figure,
        "Means over random orderings of the stations. Bands: the central 95% of orderings for"
        " evenness, and one standard deviation for richness.",
        left_out(len(shown), len(first), "curves"),
    )


def draw_gears(figure: Figure, result: Result) -> None:
    rows = np.arange(min(len(result), _MOST_BARS))
    mean, se, share = (result.numbers(name)[rows] for name in ("mean", "se", "percent_of_control"))
    is_control = np.isin(rows, groups_in_order(result, result.headers("by"))[0])
    figure.set_size_inches(WIDTH, 1.3 + 0.32 * len(rows))
    axes = figure.subplots()
    axes.barh(
        rows,
        mean,
        xerr=np.nan_to_num(se),
        color=np.where(is_control, look(0)["color"], "0.78"),
        height=0.6,
        capsize=2,
    )
    for row, end in zip(rows, np.nan_to_num(mean) + np.nan_to_num(se), strict=True):
        text = f"{share[row]:.0f}%" if np.isfinite(share[row]) else ""
        axes.annotate(
            "control" if is_control[row] else text,
            (end, row),
            (5, 0),
            textcoords="offset points",
            va="center",
        )
    axes.set_yticks(rows, map(wrapped, joined_labels(result, result.headers("by", "gear"), rows)))
    axes.set(xlabel="Mean " + result.about.measure.replace("m2", "m\u00b2"), ylabel="Gear")
    axes.margins(x=0.12)
    axes.invert_yaxis()
    caption(
        figure,
        "Means over stations with one standard error, and per cent of the control.",
        left_out(len(rows), len(result), "rows"),
    )
