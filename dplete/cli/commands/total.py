from dplete.cli.command import Call, command
from dplete.jobs import removal


@command(
    "total",
    removal.total,
    examples=[
        "dplete sample strata -o strata.csv",
        "dplete sample units | dplete total --strata strata.csv",
        "dplete sample trout | dplete total --method survey",
    ],
)
def total(call: Call) -> None:
    """How many are in the whole stream?

    Expands the estimates of sampled habitat units to all the units of their strata. FILE then
    needs a stratum column. Without --strata, gives the sum and the mean of the stations fished.
    """
    call.write(removal.total)
