import click

from dplete.cli.command import command
from dplete.cli.output import Output
from dplete.core.samples import SAMPLES, sample_path


def _complete(context: click.Context, parameter: click.Parameter, start: str) -> list[str]:
    return [name for name in SAMPLES if name.startswith(start)]


@command(
    "sample",
    click.argument("name", required=False, shell_complete=_complete),
    files=("xlsx", "cards"),
    examples=["dplete sample", "dplete sample jackson-river -o jackson_river.csv"],
)
def sample(output: Output, name: str | None) -> None:
    """List the bundled data, or print one set.

    A set is printed just as its file has it, unless another format is asked for.
    """
    if name is not None:
        path = sample_path(name)
        if not output.format_was_chosen or path.suffix == f".{output.format}":
            output.write_text([path.read_text(encoding="utf-8")])
            return
    from dplete.jobs import samples

    output.write(samples.sample(name))
