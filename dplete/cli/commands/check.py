from dplete.cli.command import Call, command
from dplete.jobs import checking


@command(
    "check",
    checking.check,
    examples=["dplete sample trout | dplete check", "dplete sample units | dplete check --strict"],
)
def check(call: Call) -> None:
    """How is this file read, and what wants mending?

    Estimates nothing. Shows the role of each column and the reason for it, and warns of names that
    nearly match, repeated rows, weights far off their lengths, and areas that differ within a
    station. With --strict any warning ends it with exit code 1, as a gate in a batch job.
    """
    columns, failure = call.run(checking.inspect)
    call.output.write(columns)
    if failure is not None:
        call.output.tell()
        raise failure
