from typing import Any

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import FORMATS, Output


@command(
    "estimate",
    options.files,
    options.estimates,
    options.catch_table,
    formats=(*FORMATS, "dplete"),
    plot=True,
    examples=[
        "dplete sample jackson-river | dplete estimate",
        "dplete sample trout | dplete estimate --size-classes 100,180 --pool -o trout.xlsx",
    ],
)
def estimate(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """How many of each species were at each station?

    Estimates each series of catches from how fast it falls. A series that cannot be estimated is
    flagged, and the rest go on. With no FILE, or with -, reads standard input. --format dplete
    gives the 1976 printout.
    """
    sources = output.sources(files)
    from dplete.core.result import Result
    from dplete.jobs import removal
    from dplete.writing.layout.populations import population_display
    from dplete.writing.terminal.listing import station_listing
    from dplete.writing.terminal.tables import table

    result = Result.of(removal.estimate(sources, **given))
    if output.format == "dplete":
        output.draw(result, "populations.draw")
        output.write_text(station_listing(result), for_console=True)
    else:
        output.write(
            result,
            lambda shown, screen: table(population_display(shown), screen),
            "populations.draw",
        )
