from dplete.cli.command import Call, command
from dplete.cli.output import FORMATS
from dplete.core.errors import UsageError
from dplete.jobs import removal


@command(
    "estimate",
    removal.estimate,
    formats=(*FORMATS, "dplete"),
    plot=True,
    examples=[
        "dplete sample jackson-river | dplete estimate",
        "dplete sample trout | dplete estimate --size-classes 100,180 --pool -o trout.xlsx",
    ],
)
def estimate(call: Call) -> None:
    """How many of each species were at each station?

    Estimates each series of catches from how fast it falls. A series that cannot be estimated is
    flagged, and the rest go on. With no FILE, or with -, reads standard input. --format dplete
    gives the 1976 printout.
    """
    if call.given["per_pool"] and (call.output.plot_path or call.output.format == "dplete"):
        raise UsageError("--per-pool has no plot and no 1976 printout.")
    if call.given["sum"] and call.output.format == "dplete":
        raise UsageError("--sum has no 1976 printout.")
    if call.output.format != "dplete":
        call.write(removal.estimate)
        return
    from dplete.writing.terminal.listing import station_listing

    result = call.run(removal.estimate)
    call.output.draw(result)
    call.output.write_text(station_listing(result), for_console=True)
