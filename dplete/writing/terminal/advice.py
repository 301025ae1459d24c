"""Advice in plain words, and the field tables as grids."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from dplete.core.result import Result
from dplete.stats.numerics.arrays import Floats, Texts, distinct_rows, rows_by_code
from dplete.writing.files.text import number_texts
from dplete.writing.layout.display import Display, Shown
from dplete.writing.terminal.screen import Screen
from dplete.writing.terminal.tables import table

_REASONS = {
    "target-met": (
        "The precision target is met: the CV is {cv:.1f}%, against a target of {target:g}%."
    ),
    "wide-interval": (
        "But the catch is small, and the CV flatters it: the weighted interval is still wide. "
        "Fish again if that is too wide for your purpose."
    ),
    "precision": (
        "The precision target is not met: the CV is {cv:.1f}%, against a target of {target:g}%."
    ),
    "unequal-catchability": (
        "The catches point to unequal catchability (fit test p = {fit_p:.3f}, not above 0.2), "
        "so the estimate may be biased."
    ),
    "no-depletion": "The catches are not falling, so they give no precision at all yet.",
    "one-pass": "One pass gives no estimate and no precision.",
    "no-catch": "Nothing has been caught, so there is no precision to judge.",
}


def _count(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def advice_in_words(result: Result, screen: Screen) -> Iterator[str]:
    row = {name: values[0] for name, values in result.columns.items()} | vars(result.about)
    stop = row["advice"] == "stop"
    yield (
        screen.styled(
            "Stop." if stop else "Continue: fish again.", "bold green" if stop else "bold yellow"
        )
        + "\n"
    )
    if np.isnan(row["cv"]) and "precision" in row["reason"]:
        yield screen.paragraph("The catches fall too little for their precision to be worked out.")
        row["reason"] = row["reason"].replace("precision", "").strip(";")
    for reason in filter(None, row["reason"].split(";")):
        yield screen.paragraph(_REASONS[reason].format_map(row))
    if stop and not np.isnan(row["fit_p"]):
        yield screen.paragraph(
            f"The catches fit equal catchability (fit test p = {row['fit_p']:.3f})."
        )
    if not np.isnan(row["lower"]):
        estimate = (
            "No estimate yet"
            if np.isnan(row["estimate"])
            else f"Estimate {_count(row['estimate'])} (Zippin)"
        )
        interval = (
            f"{100 * row['level']:g}% weighted interval {row['lower']:.0f} to {row['upper']:.0f}"
        )
        yield screen.paragraph(
            f"{estimate} from catches {row['catches'].replace(' ', ', ')}; {interval}."
        )
    if not stop:
        least, most, following = row["next_min"], row["next_max"], len(row["catches"].split()) + 1
        span = f"{least:.0f} to {most:.0f}" if most > least else f"{least:.0f}"
        yield screen.paragraph(
            f"No catch on pass {following} would be enough to stop; expect more than one further"
            " pass."
            if np.isnan(least)
            else f"You can stop after pass {following} if it catches {span}."
        )


@dataclass
class LookUp:
    """One grid of a field table: a row for each first catch."""

    title: str
    headings: list[str]
    cells: Texts


def _look_up(title: str, rows: Floats, columns: Floats, texts: Texts, unit: str) -> LookUp:
    (down, row), (across, column) = (
        np.unique(values, return_inverse=True) for values in (rows, columns)
    )
    cells = np.full((len(down), len(across) + 1), "", object)
    cells[:, 0], cells[row, column + 1] = number_texts(down), texts
    return LookUp(
        title, ["1st catch", *(unit.format(text) for text in number_texts(across))], cells
    )


def look_ups(result: Result) -> list[LookUp]:
    targets, first = result.numbers("cv"), result.numbers("c1")
    if "max_c2" in result.columns:
        most = number_texts(result.numbers("max_c2"))
        return [
            _look_up(
                "Two passes: stop if the second catch is at most", first, targets, most, "CV {}%"
            )
        ]
    least, most = (number_texts(result.numbers(name), missing="-") for name in ("min_c3", "max_c3"))
    spans, second = np.where(least == most, least, least + "-" + most), result.numbers("c2")
    place = np.unique(first, return_inverse=True)[1]
    widest = np.zeros(place.max() + 1)
    np.maximum.at(widest, place, second)
    return [
        _look_up(
            f"Three passes, CV {targets[rows[0]]:g}%: third catches that allow a stop, by second"
            " catch",
            first[rows],
            second[rows],
            spans[rows],
            "{}",
        )
        for rows in rows_by_code(distinct_rows([targets, widest[place]])[1])
    ]


def field_grids(result: Result, screen: Screen) -> Iterator[str]:
    for at, grid in enumerate(look_ups(result)):
        rows = np.arange(len(grid.cells))
        columns = [
            Shown(title, title, rows, cells, True)
            for title, cells in zip(grid.headings, grid.cells.T, strict=True)
        ]
        if at:
            yield "\n"
        yield from table(Display(columns, [grid.title], 0 * rows, rows < 0), screen)
