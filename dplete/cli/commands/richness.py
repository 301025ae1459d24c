from dplete.cli.command import Call, command
from dplete.jobs import community


@command(
    "richness",
    community.richness,
    examples=[
        "dplete sample basins | dplete richness",
        "dplete sample basins | dplete richness --summary --by basin",
    ],
)
def richness(call: Call) -> None:
    """How many species did the first pass miss?

    Estimates each station's richness from how fast new species stop turning up.
    """
    call.write(community.richness)
