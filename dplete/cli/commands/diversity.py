from itertools import chain

from dplete.cli.command import Call, command
from dplete.cli.output import FORMATS
from dplete.core.errors import UsageError
from dplete.jobs import community


@command(
    "diversity",
    community.diversity,
    formats=(*FORMATS, "dplete"),
    plot=True,
    examples=[
        "dplete sample jackson-river | dplete diversity",
        "dplete sample gathright | dplete diversity --per-station",
        "dplete sample samplers | dplete diversity --by gear --plot gears.png",
    ],
)
def diversity(call: Call) -> None:
    """How even and how rich is the community?

    Pools the stations in random orders, and gives the mean evenness (1 - r) and richness at each
    step. Takes catches, counts, a matrix, or the CSV that estimate writes. --format dplete gives
    the 1976 printout.
    """
    is_listing = call.output.format == "dplete"
    if call.output.plot_path and (call.given["per_station"] or call.given["trace"] or is_listing):
        raise UsageError(
            "--plot draws the curves, so it does not go with --per-station, --trace or --format"
            " dplete."
        )
    if not is_listing:
        call.write(community.diversity)
        return
    if call.given["per_station"]:
        raise UsageError("The 1976 printout has no --per-station table.")
    from dplete.writing.terminal.listing import evenness_listing, station_listing

    stations, means = call.run(community.printout)
    lines = chain(station_listing(stations), evenness_listing(means))
    call.output.write_text(lines, for_console=True)
