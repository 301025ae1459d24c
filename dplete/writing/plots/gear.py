"""What more passes buy, and which sizes a gear favours."""

import numpy as np
from matplotlib.figure import Figure

from dplete.core.result import Result
from dplete.writing.layout.labels import groups_in_order, joined_labels
from dplete.writing.plots.canvas import MOST_LINES, WIDTH, caption, left_out, legend, look, wrapped

_MOST_LABELS = 20


def draw_plan(figure: Figure, result: Result) -> None:
    passes = result.numbers("passes")
    panels = {
        "Error (animals)": (1, {"rmse": "RMSE", "se": "Large-sample SE", "bias": "Bias"}, 0),
        "Share (%)": (
            100,
            {"coverage": "Interval coverage", "share_caught": "Population caught"},
            100 * result.about.level,
        ),
    }
    for axes, (label, (scale, lines, mark)) in zip(
        figure.subplots(1, 2), panels.items(), strict=True
    ):
        axes.axhline(mark, color="0.7", linewidth=0.8)
        handles = [
            axes.plot(passes, scale * result.numbers(name), **look(at))[0]
            for at, name in enumerate(lines)
        ]
        axes.set(
            xlabel="Passes (number)", ylabel=label, xticks=passes, xlim=(0.8, passes[-1] + 0.2)
        )
        legend(axes, handles, lines.values())
    axes.set_ylim(0, 104)
    caption(
        figure, result.about.title + ". The grey lines mark no error, and the nominal coverage."
    )


def draw_selectivity(figure: Figure, result: Result) -> None:
    samples = result.headers("by", "station", "gear", "species")
    first, sample = groups_in_order(result, samples)
    class_rows, size = groups_in_order(result, result.headers("group"))
    value, lower, upper = (result.numbers(name) for name in ("selectivity", "lower", "upper"))
    top = max(1.5 * np.nanmax(np.r_[value, 0]), 1)
    shown = first[:MOST_LINES]
    figure.set_size_inches(WIDTH, 3.8)
    axes = figure.subplots()
    axes.axhline(0, color="0.6", linewidth=0.8)
    handles = []
    for at in range(len(shown)):
        rows = np.flatnonzero(sample == at)[np.argsort(size[sample == at])]
        x, colour = size[rows] + 0.4 * ((at + 0.5) / len(shown) - 0.5), look(at)["color"]
        axes.vlines(x, lower[rows], np.minimum(upper[rows], top), color=colour, linewidth=0.8)
        axes.plot(
            x[upper[rows] > top],
            np.full((upper[rows] > top).sum(), top),
            "^",
            color=colour,
            clip_on=False,
        )
        handles += axes.plot(x, value[rows], **look(at))
    ticks = np.arange(0, len(class_rows), -(-len(class_rows) // _MOST_LABELS))
    names = joined_labels(result, result.headers("group"), class_rows[ticks])
    axes.set_xticks(
        ticks,
        [wrapped(name, 16) for name in names],
        rotation=45,
        ha="right",
        rotation_mode="anchor",
    )
    axes.set(
        xlabel=", ".join(result.headers("group")).replace("_", " ").capitalize(),
        ylabel="Selectivity (0: caught in proportion)",
        ylim=(-1.1, top),
    )
    legend(
        axes,
        handles,
        joined_labels(result, samples, shown),
        loc="upper left",
        bbox_to_anchor=(1, 1),
    )
    caption(
        figure,
        f"With {100 * result.about.level:g}% exact binomial limits; an arrow: the interval"
        " runs on.",
        left_out(len(shown), len(first), "curves"),
    )
