from itertools import chain
from typing import Any

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import FORMATS, Output, plain_table
from dplete.core.errors import UsageError
from dplete.core.options import ABUNDANCES, EVEN_FORMS, GENERATORS


@command(
    "diversity",
    options.files,
    options.flag("--per-station", "No pooling: every index for each station."),
    options.flag("--trace", "The running mean of evenness after each iteration."),
    options.choose("--of", ABUNDANCES, "What counts as abundance.", "estimate"),
    options.value("--iterations", "N", "Rounds of random orderings.", 50),
    options.value("--draws", "N", "Orderings in each round.", 10),
    options.seed,
    options.choose(
        "--rng",
        GENERATORS,
        "The generator. Default: pcg64, or the randu of 1976 with --format dplete.",
    ),
    options.choose(
        "--even-form", EVEN_FORMS, "How the most even community is worked out.", "gamma"
    ),
    options.abundances,
    options.catch_table,
    formats=(*FORMATS, "dplete"),
    plot=True,
    examples=[
        "dplete sample jackson-river | dplete diversity",
        "dplete sample gathright | dplete diversity --per-station",
        "dplete sample samplers | dplete diversity --by gear --plot gears.png",
    ],
)
def diversity(
    output: Output,
    files: tuple[str, ...],
    per_station: bool,
    trace: bool,
    rng: str | None,
    **given: Any,
) -> None:
    """How even and how rich is the community?

    Pools the stations in random orders, and gives the mean evenness (1 - r) and richness at each
    step. Takes catches, counts, a matrix, or the CSV that estimate writes. --format dplete gives
    the 1976 printout.
    """
    sources, is_listing = output.sources(files), output.format == "dplete"
    if output.plot_path and (per_station or trace or is_listing):
        raise UsageError(
            "--plot draws the curves, so it does not go with --per-station, --trace or --format"
            " dplete."
        )
    if is_listing and per_station:
        raise UsageError("The 1976 printout has no --per-station table.")
    from dplete.core.result import Result
    from dplete.jobs import community
    from dplete.writing.terminal.curve import text_curves
    from dplete.writing.terminal.listing import evenness_listing, station_listing

    if is_listing:
        stations, means = map(Result.of, community.printout(sources, rng=rng or "randu", **given))
        output.write_text(
            chain(station_listing(stations), evenness_listing(means)), for_console=True
        )
        return
    frame = community.diversity(
        sources, per_station=per_station, trace=trace, rng=rng or "pcg64", **given
    )
    if per_station or trace:
        output.write(frame)
    else:
        output.write(
            frame,
            lambda *shown: chain(plain_table(*shown), text_curves(*shown)),
            "community.draw_curves",
        )
