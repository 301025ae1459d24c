from typing import Any

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import Output
from dplete.core.errors import UsageError
from dplete.core.options import MEASURES


@command(
    "compare",
    options.files,
    options.value(
        "--control", "GEAR", "The gear that the others are measured against.", required=True
    ),
    options.choose("--measure", MEASURES, "What to compare. Default: density, per m2."),
    options.value("--value", "HEADER", "Compare the scores in this column instead."),
    options.flag("--per-species", "Each species as per cent of the control, and its emigration."),
    options.seed,
    options.abundances,
    options.catch_table,
    plot=True,
    examples=[
        "dplete sample samplers | dplete compare --control depletion",
        (
            "dplete sample sampler-scores | dplete compare --control depletion --value richness"
            " --by community"
        ),
    ],
)
def compare(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """Which gear undercounts, and by how much?

    Compares gears used at the same stations. Multi-pass gears count by their estimates, and
    one-pass gears by their catch.
    """
    if output.plot_path and given["per_species"]:
        raise UsageError("--plot draws the gears' means, so it does not go with --per-species.")
    from dplete.jobs import community

    output.write(community.compare(output.sources(files), **given), draw="community.draw_gears")
