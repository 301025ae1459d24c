from dplete.cli.command import Call, command
from dplete.core.errors import UsageError
from dplete.jobs import community


@command(
    "compare",
    community.compare,
    plot=True,
    examples=[
        "dplete sample samplers | dplete compare --control depletion",
        (
            "dplete sample sampler-scores | dplete compare --control depletion --value richness"
            " --by community"
        ),
    ],
)
def compare(call: Call) -> None:
    """Which gear undercounts, and by how much?

    Compares gears used at the same stations. Multi-pass gears count by their estimates, and
    one-pass gears by their catch.
    """
    if call.output.plot_path and call.given["per_species"]:
        raise UsageError("--plot draws the gears' means, so it does not go with --per-species.")
    call.write(community.compare)
