"""The main results on one page."""

from pathlib import PurePath
from typing import TYPE_CHECKING

from dplete.core import notes
from dplete.core.errors import UsageError
from dplete.core.options.commands import PATH, DiversityOptions, UnitOptions
from dplete.core.options.estimating import EstimateOptions
from dplete.core.options.reading import ReadOptions
from dplete.jobs.removal import read_for

if TYPE_CHECKING:
    from dplete.core.inputs import FilePath, Source
    from dplete.core.result import Result


def report_page(
    source: "Source", units: UnitOptions, estimating: EstimateOptions, reading: ReadOptions
) -> "tuple[Result, str]":
    """The estimates, and the page."""
    from dplete.analyses.community import diversity, richness
    from dplete.analyses.removal.abundance import abundances
    from dplete.analyses.removal.estimate import estimate
    from dplete.analyses.trend.overview import overview
    from dplete.analyses.units import in_units
    from dplete.reading.formats.inputs import each_source, source_name
    from dplete.reading.layouts.periods import find_periods
    from dplete.writing.pages import html
    from dplete.writing.pages.methods_text import methods_paragraph

    table = read_for(source, reading, estimating, needs_passes=True)
    results = {"estimates": in_units(estimate(table, estimating), units.per)}
    first_method = estimating.but(method=(estimating.method or [])[:1])
    species = table.groups("species", natural=False)[1][table.catches.any(axis=1)]
    if len(species) and species.min() < species.max():
        found, curve = abundances(table, first_method), DiversityOptions()
        results["indices"] = diversity.per_station(table, found, curve, first_method).in_full()
        if len(results["indices"]) > len(table.groups("by", natural=False)[0]):
            results["curves"] = diversity.curves(table, found.number, curve)
        if table.passes.max() > 1:
            results["richness"] = richness.per_station(table, estimating.level)
    log = notes.current()
    with notes.aside() as of_overview:
        periods = find_periods(table, "period" in dict(reading.column))
        answer = overview(table, periods, first_method, reading.size_classes or {})
    name = ", ".join(PurePath(source_name(one)).name for one in each_source(source))
    given = [
        one
        for one in (source, reading.sites, reading.names)
        if isinstance(one, str | PurePath | list | tuple)
    ]
    paths = {source_name(one) for sources in given for one in each_source(sources)}
    said = html.Said(
        *(
            [_without_folders(text, paths) for text in texts]
            for texts in (
                log.texts(notes.Kind.FINDING),
                log.warnings,
                log.texts(notes.Kind.READING, notes.Kind.NOTE),
                [text for text in of_overview.warnings if text not in log.said],
            )
        )
    )
    methods = methods_paragraph(results, reading, estimating, answer.has_trends)
    return results["estimates"], html.report_page(name, answer, results, said, methods)


def _without_folders(text: str, paths: set[str]) -> str:
    """The page is handed on, and should not show how the user's disk is laid out."""
    for path in sorted(paths, key=len, reverse=True):
        text = text.replace(path, PurePath(path).name)
    return text


def report(
    source: "Source",
    output: "FilePath",
    units: UnitOptions,
    estimating: EstimateOptions,
    reading: ReadOptions,
) -> "Result":
    """Writes the report, and returns the estimates in it."""
    from dplete.reading.formats.inputs import each_source
    from dplete.writing.files.destination import (
        DATA_ENDINGS,
        ending,
        refuse_overwriting,
        write_file,
    )

    path = PATH.check("output", output)
    if ending(path) in DATA_ENDINGS:
        raise UsageError(f"The report is a web page, and {path} is not.", "End the name in .html.")
    refuse_overwriting(path, each_source(source))
    estimates, page = report_page(source, units, estimating, reading)
    write_file(path, [page.encode()])
    return estimates
