from typing import Any

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import Output


@command(
    "total",
    options.files,
    options.path(
        "--strata",
        "The stream's strata: stratum, units, and if known area and length.",
        required=True,
    ),
    options.flag("--per-stratum", "The parts of each total."),
    options.totals,
    options.catch_table,
    examples=[
        "dplete sample strata -o strata.csv",
        "dplete sample units | dplete total --strata strata.csv",
    ],
)
def total(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """How many are in the whole stream?

    Expands the estimates of sampled habitat units to all the units of their strata. FILE needs a
    stratum column.
    """
    from dplete.jobs import removal

    output.write(removal.total(output.sources(files), **given))
