import sys

from dplete.cli.command import Call, command
from dplete.core.errors import UsageError
from dplete.jobs import reporting


@command(
    "report",
    reporting.report,
    formats=("html",),
    examples=["dplete sample trout | dplete report -o report.html"],
)
def report(call: Call) -> None:
    """The main results on one page to hand in.

    Writes one HTML page that needs no network: the main species and their trends, what needs
    attention, the population tables, plots, diversity, richness, and a methods paragraph. Takes the
    options of estimate. A workbook gets the estimates alone.
    """
    if call.output.path is None and sys.stdout.isatty():
        raise UsageError("The report is a web page.", "Name a file for it, as in -o report.html.")
    estimates, page = call.run(reporting.report_page)
    if call.output.format == "xlsx":
        call.output.write(estimates)
    else:
        call.output.write_text([page])
