import sys
from typing import Any

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import Output
from dplete.core.errors import UsageError


@command(
    "report",
    options.files,
    options.estimates,
    options.catch_table,
    formats=("html",),
    examples=["dplete sample trout | dplete report -o report.html"],
)
def report(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """The main results on one page to hand in.

    Writes one HTML page that needs no network: what needs attention, the population tables, plots,
    diversity, richness, and a methods paragraph. Takes the options of estimate. A workbook gets the
    estimates alone.
    """
    if output.path is None and sys.stdout.isatty():
        raise UsageError("The report is a web page.", "Name a file for it, as in -o report.html.")
    from dplete.jobs.report import report_page

    estimates, page = report_page(output.sources(files), **given)
    if output.format == "xlsx":
        output.write(estimates)
    else:
        output.write_text([page])
