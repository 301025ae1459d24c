from functools import partial

import click

from dplete.cli.command import Call, command
from dplete.cli.options import completions
from dplete.core.samples import SAMPLES, sample_path
from dplete.jobs import samples


@command(
    "sample",
    samples.sample,
    argument=click.Argument(
        ["name"], required=False, shell_complete=partial(completions, list(SAMPLES))
    ),
    files=("xlsx", "cards"),
    examples=["dplete sample", "dplete sample jackson-river -o jackson_river.csv"],
)
def sample(call: Call) -> None:
    """List the bundled data, or print one set.

    A set is printed just as its file has it, unless another format is asked for.
    """
    if call.given["name"] is not None:
        path = sample_path(str(call.given["name"]))
        if not call.output.format_was_chosen or path.suffix == f".{call.output.format}":
            call.output.write_text([path.read_text(encoding="utf-8")])
            return
    call.write(samples.sample)
