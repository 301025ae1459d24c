from typing import Any

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import Output


@command(
    "richness",
    options.files,
    options.flag(
        "--per-species", "Each species' catchability, and how often the first pass missed it."
    ),
    options.flag(
        "--summary",
        "The first pass's share over all stations; with --by, the ANOVA between groups.",
    ),
    options.value(
        "--against",
        "HEADER",
        "The summary, with the share's rank correlation with this habitat measure.",
    ),
    options.catch_table,
    examples=[
        "dplete sample basins | dplete richness",
        "dplete sample basins | dplete richness --summary --by basin",
    ],
)
def richness(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """How many species did the first pass miss?

    Estimates each station's richness from how fast new species stop turning up.
    """
    from dplete.jobs import community

    output.write(community.richness(output.sources(files), **given))
