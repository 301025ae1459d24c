"""The main results on one page."""

from typing import TYPE_CHECKING

from dplete.core import notes
from dplete.core.errors import UsageError
from dplete.core.options.commands import PATH, DiversityOptions
from dplete.core.options.estimating import EstimateOptions
from dplete.core.options.reading import ReadOptions
from dplete.jobs.removal import read_for

if TYPE_CHECKING:
    from dplete.core.inputs import FilePath, Source
    from dplete.core.result import Result


def report_page(
    source: "Source", estimating: EstimateOptions, reading: ReadOptions
) -> "tuple[Result, str]":
    """The estimates, and the page."""
    from pathlib import PurePath

    from dplete.analyses.community import diversity, richness
    from dplete.analyses.removal.abundance import abundance_of
    from dplete.analyses.removal.estimate import estimate
    from dplete.reading.formats.inputs import each_source, source_name
    from dplete.writing.pages import html
    from dplete.writing.pages.methods_text import methods_paragraph

    table = read_for(source, reading, estimating, needs_passes=True)
    results = {"estimates": estimate(table, estimating)}
    species = table.groups("species", natural=False)[1][table.catches.any(axis=1)]
    if len(species) and species.min() < species.max():
        first_method = estimating.but(method=(estimating.method or [])[:1])
        abundance, curve = abundance_of("estimate", table, first_method), DiversityOptions()
        results["indices"] = diversity.per_station(table, abundance, curve.even_form)
        if len(results["indices"]) > len(table.groups("by", natural=False)[0]):
            results["curves"] = diversity.curves(table, abundance, curve)
        if table.passes.max() > 1:
            results["richness"] = richness.per_station(table)
    name = ", ".join(PurePath(source_name(one)).name for one in each_source(source))
    log = notes.current()
    return results["estimates"], html.report_page(
        name, results, log.notes, log.warnings, methods_paragraph(results, reading, estimating)
    )


def report(
    source: "Source", output: "FilePath", estimating: EstimateOptions, reading: ReadOptions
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
    estimates, page = report_page(source, estimating, reading)
    write_file(path, [page.encode()])
    return estimates
