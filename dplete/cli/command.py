"""What every command has: examples in its help, the output options, and an `Output` to write to."""

import functools
from collections.abc import Sequence
from typing import Any

import click

from dplete.cli import options
from dplete.cli.output import FORMATS, Output


class Command(click.Command):
    def __init__(self, *arguments: Any, examples: Sequence[str], **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.examples = examples

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Examples" if len(self.examples) > 1 else "Example"):
            formatter.write("".join(f"  {example}\n" for example in self.examples))


def command(
    name: str,
    *own_options: options.Decorator,
    examples: Sequence[str],
    formats: Sequence[str] = FORMATS,
    files: Sequence[str] = ("xlsx",),
    plot: bool = False,
) -> options.Decorator:
    """`formats` can be printed; `files` can only be written with -o."""
    endings = ", ".join(
        f".{kind}" for kind in [*formats, *files] if kind not in ("table", "dplete")
    )
    output_options = [
        *(
            [
                options.choose(
                    "--format",
                    formats,
                    "The form of the result. Default: table, or what -o implies.",
                )
            ]
            if len(formats) > 1
            else []
        ),
        click.option(
            "-o",
            "--output",
            type=click.Path(allow_dash=True, readable=False),
            metavar="PATH",
            help=f"Write to a file: {endings}.",
        ),
        *(
            [options.path("--plot", "Also draw a picture: .png, .svg or .pdf.", "PATH")]
            if plot
            else []
        ),
        options.flag("--strict", "Stop with an error at any warning about the input."),
        options.flag("--quiet", "Leave out the notes; warnings still show."),
    ]

    def decorate(function: Any) -> click.Command:
        @functools.wraps(function)
        def invoke(**given: Any) -> None:
            chosen = {
                key: given.pop(key, None) for key in ("format", "output", "plot", "strict", "quiet")
            }
            with Output(formats, files, given, **chosen) as output:
                function(output, **given)

        return click.command(name, cls=Command, examples=examples)(
            options.together(*own_options, *output_options)(invoke)
        )

    return decorate
