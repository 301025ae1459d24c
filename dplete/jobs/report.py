"""The main results on one page."""

from dataclasses import replace
from pathlib import PurePath
from typing import Any

import pandas as pd

from dplete.analyses.community import diversity, richness
from dplete.analyses.removal import estimate as estimation
from dplete.analyses.removal.abundance import abundance_of
from dplete.core import notes
from dplete.core.options import CurveOptions, EstimateOptions, ReadOptions, split
from dplete.core.result import Result
from dplete.jobs.removal import read_for
from dplete.reading.formats.detect import each_source
from dplete.reading.formats.sources import source_name
from dplete.writing.files.destination import refuse_overwriting, write_file


def report_page(source: Any, **options: Any) -> tuple[pd.DataFrame, str]:
    """The estimates, and the page."""
    from dplete.writing.pages import html as pages
    from dplete.writing.pages.methods_text import methods_paragraph

    reading, estimating = split(options, ReadOptions, EstimateOptions)
    table = read_for(source, reading, estimating, needs_passes=True)
    frames = {"estimates": estimation.estimate(table, estimating)}
    species = table.groups("species", natural=False)[1][table.catches.any(axis=1)]
    if len(species) and species.min() < species.max():
        first_method = (
            replace(estimating, method=estimating.methods[0])
            if len(estimating.methods) > 1
            else estimating
        )
        abundance, curve = abundance_of("estimate", table, first_method), CurveOptions()
        frames["indices"] = diversity.per_station(table, abundance, curve.even_form)
        if len(frames["indices"]) > len(table.groups("by", natural=False)[0]):
            frames["curves"] = diversity.curves(table, abundance, curve)
        if table.passes.max() > 1:
            frames["richness"] = richness.per_station(table)
    results = {name: Result.of(frame) for name, frame in frames.items()}
    name = ", ".join(PurePath(source_name(one)).name for one in each_source(source))
    log = notes.current()
    return frames["estimates"], pages.report_page(
        name, results, log.notes, log.warnings, methods_paragraph(results, reading, estimating)
    )


def report(source: Any, output: Any, **options: Any) -> pd.DataFrame:
    """Writes the report to the path `output`, and returns the estimates in it."""
    refuse_overwriting(output, each_source(source))
    estimates, page = report_page(source, **options)
    write_file(output, [page.encode()])
    return estimates
