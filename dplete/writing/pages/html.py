"""Self-contained HTML pages: the report, and the field card."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from dplete import __version__
from dplete.core.flags import FLAGS
from dplete.core.overview import Overview, Species
from dplete.core.result import Result, distinct
from dplete.stats.numerics.arrays import rows_by_code
from dplete.writing.files.text import joined_rows
from dplete.writing.layout.display import Display, Shown, plain_display
from dplete.writing.layout.labels import groups_in_order, joined_labels, with_short_names
from dplete.writing.layout.populations import population_display
from dplete.writing.terminal.advice import look_ups

_EXAMPLES = 5  # flagged rows named under each flag; the filter finds the rest
_MOST_STATION_TABLES = 12


def _render(template: str, **values: object) -> str:
    environment = Environment(
        loader=PackageLoader("dplete.writing.pages"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template(template).render(version=__version__, **values) + "\n"


def field_card(result: Result) -> str:
    if "c1" in result.columns:
        grids = [vars(grid) | {"cells": grid.cells.tolist()} for grid in look_ups(result)]
    else:
        shown = plain_display(result).columns
        cells = list(zip(*(column.texts[column.codes] for column in shown), strict=True))
        grids = [
            {
                "title": result.about.title,
                "headings": [column.heading for column in shown],
                "cells": cells,
            }
        ]
    return _render("card.html", grids=grids, remarks=result.about.remarks)


@dataclass
class _Table:
    title: str
    columns: Sequence[Shown]
    body: Markup
    foot: Markup


def _tables(display: Display) -> list[_Table]:
    cells = []
    for shown in display.columns:
        opening = (
            "<td>"
            if shown.numeric
            else f'<td class="{"flags" if shown.name == "flags" else "text"}">'
        )
        texts = (text.replace(";", " ") if shown.name == "flags" else text for text in shown.texts)
        cells.append(
            (shown.codes, np.array([f"{opening}{escape(text)}</td>" for text in texts], object))
        )
    lines = (
        "<tr>"
        + np.array([line for rows in joined_rows(cells, "") for line in rows], object)
        + "</tr>"
    )
    return [
        _Table(
            title,
            display.columns,
            *(
                Markup("\n".join(lines[rows[display.is_total[rows] == total]]))
                for total in (False, True)
            ),
        )
        for title, rows in zip(display.titles, rows_by_code(display.section), strict=True)
    ]


def _attention(estimates: Result) -> list[dict[str, object]]:
    counts = estimates.flag_counts()
    codes, mixes = distinct(estimates.columns["flags"])
    caught = np.nan_to_num(estimates.numbers("caught"))
    headers = estimates.headers("by", "station", "gear", "species", "group", "other labels")
    items: list[dict[str, object]] = []
    flagged = {
        flag: np.flatnonzero(np.array([flag in mix.split(";") for mix in mixes])[codes])
        for flag in counts
    }
    for flag, rows in sorted(flagged.items(), key=lambda item: -caught[item[1]].sum()):
        share = caught[rows].sum() / max(caught.sum(), 1)
        largest = rows[np.argsort(-caught[rows], kind="stable")[:_EXAMPLES]]
        names = joined_labels(estimates, headers, largest)
        examples = [
            (name or f"row {row + 1}") + (f" ({caught[row]:.0f} caught)" if caught[row] else "")
            for name, row in zip(names, largest, strict=True)
        ]
        items.append(
            {
                "flag": flag,
                "count": counts[flag],
                "share": f"{share:.0%}" if share >= 0.005 else "under 1%" if share else "none",
                "examples": examples,
                **FLAGS[flag]._asdict(),
            }
        )
    return items


@dataclass(frozen=True)
class Said:
    findings: Sequence[str]
    warnings: Sequence[str]
    notes: Sequence[str]
    of_overview: Sequence[str]


def report_page(
    name: str,
    overview: Overview,
    results: Mapping[str, Result],
    said: Said,
    methods: tuple[str, list[str]],
) -> str:
    """`results` has "estimates", and "curves", "indices" and "richness" where the data allow."""
    from dplete.writing.plots.figures import Drawing, render
    from dplete.writing.plots.trends import draw_species

    def picture(result: Result, draw: Drawing | None = None) -> str:
        return "data:image/svg+xml;base64," + base64.b64encode(render(result, "svg", draw)).decode()

    def picture_of(species: Species) -> str:
        return picture(estimates, lambda figure, _: draw_species(figure, species))

    estimates = results["estimates"]
    stations = estimates.headers("by", "station", "gear")
    is_large = len(groups_in_order(estimates, stations)[0]) > _MOST_STATION_TABLES
    results = {key: with_short_names(result) for key, result in results.items()}
    pictures = {"estimates": picture(estimates)}
    if "curves" in results:
        pictures["curves"] = picture(results["curves"])
    return _render(
        "report.html",
        name=name,
        overview=overview,
        sections=[(one, picture_of(one)) for one in overview.species if one.has_pictures],
        is_large=is_large,
        rows=len(estimates),
        attention=_attention(results["estimates"]),
        said=said,
        populations=_tables(population_display(results["estimates"], as_one=is_large)),
        tables={
            key: _tables(plain_display(result))
            for key, result in results.items()
            if key != "estimates"
        },
        about={key: result.about for key, result in results.items()},
        flags={
            key: {flag: FLAGS[flag].meaning for flag in result.flag_counts()}
            for key, result in results.items()
        },
        pictures=pictures,
        methods=methods[0],
        references=methods[1],
    )
