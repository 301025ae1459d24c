from dplete.cli.command import Call, command
from dplete.jobs import field


@command(
    "plan",
    field.plan,
    plot=True,
    examples=[
        "dplete plan --abundance 50 --catchability 0.4",
        "dplete plan --abundance 50 --catchability 0.4 --decline 0.2",
    ],
)
def plan(call: Call) -> None:
    """How much sampling will the study need?

    For 1 to 5 passes: the share caught, the standard error, and by simulation the bias, error and
    interval coverage of a method.
    """
    call.write(field.plan)
