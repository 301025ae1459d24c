from typing import Any

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import Output


@command(
    "plan",
    options.value("--abundance", "N", "The animals expected at a station.", required=True),
    options.value(
        "--catchability", "P", "The share that the first pass should catch.", required=True
    ),
    options.value(
        "--decline",
        "SHARE",
        "How much catchability falls with each pass, as when animals avoid the gear.",
        0,
    ),
    options.value("--between-variance", "V", "The variance of abundance between stations."),
    options.value("--catchability-variance", "V", "The variance of catchability."),
    options.value("--cv", "PERCENT", "The target CV of the mean, for the stations needed."),
    options.value("--simulations", "N", "Catches to simulate.", 2000),
    options.seed,
    options.simulated,
    plot=True,
    examples=[
        "dplete plan --abundance 50 --catchability 0.4",
        "dplete plan --abundance 50 --catchability 0.4 --decline 0.2",
    ],
)
def plan(output: Output, **given: Any) -> None:
    """How much sampling will the study need?

    For 1 to 5 passes: the share caught, the standard error, and by simulation the bias, error and
    interval coverage of a method.
    """
    from dplete.jobs import removal

    output.write(removal.plan(**given), draw="gear.draw_plan")
