from dplete.cli.command import Call, command
from dplete.core.errors import UsageError
from dplete.jobs import trends


@command(
    "trend",
    trends.trend,
    plot=True,
    examples=[
        "dplete sample years | dplete trend",
        "dplete sample years | dplete trend --summary",
        "dplete sample years | dplete trend --before 2020 --control reach=control",
    ],
)
def trend(call: Call) -> None:
    """Is the population going up or down?

    Gives each species' mean in each year, allowing for which sites were fished, per 100 m2 where
    there are areas. --summary gives the change and a verdict.
    """
    if call.output.plot_path and (call.given["summary"] or call.given["before"] is not None):
        raise UsageError("The summary has no plot.", "Leave out --summary and --before for one.")
    call.write(trends.trend)
