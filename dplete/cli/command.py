"""What every command has: its job's options, the output options, and examples in its help."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

import click

from dplete import __version__
from dplete.cli.options import MessageOptions, click_option, files_argument
from dplete.cli.output import FORMATS, Output
from dplete.core.errors import UsageError
from dplete.core.options import kinds
from dplete.core.phrases import printable
from dplete.jobs.wiring import offered_options, run

if TYPE_CHECKING:
    from dplete.core.result import Result

Outcome = TypeVar("Outcome")


class Command(click.Command):
    examples: Sequence[str] = ()

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Examples" if len(self.examples) > 1 else "Example"):
            formatter.write("".join(f"  {example}\n" for example in self.examples))


@dataclass
class Call:
    """One run of a command: what was typed, and where the result goes."""

    files: tuple[str, ...]
    given: dict[str, object]
    output: Output

    def sources(self) -> list[str]:
        if not self.files and sys.stdin and sys.stdin.isatty():
            raise UsageError(
                "There is no input: no file is named, and standard input is the terminal.",
                'Name a file, or pipe one in: "dplete sample jackson-river | dplete estimate".',
            )
        return list(self.files) or ["-"]

    def run(self, job: Callable[..., Outcome], **arguments: object) -> Outcome:
        if "source" in job.__annotations__ and "source" not in arguments:
            arguments["source"] = self.sources()
        return run(job, **self.given, **arguments)

    def write(self, job: Callable[..., "Result"], **arguments: object) -> None:
        self.output.write(self.run(job, **arguments))


def _output_options(formats: Sequence[str], files: Sequence[str], plot: bool) -> list[click.Option]:
    endings = ", ".join(f".{one}" for one in [*formats, *files] if one not in ("table", "dplete"))
    form = "The form of the result. Default: table, or what -o implies."
    path = click.Path(allow_dash=True, readable=False)
    options = [
        click.Option(
            ["-o", "--output"], type=path, metavar="PATH", help=f"Write to a file: {endings}."
        )
    ]
    if len(formats) > 1:
        options.insert(0, click.Option(["--format"], type=click.Choice(formats), help=form))
    if plot:
        picture = "Also draw a picture: .png, .svg or .pdf."
        options.append(click.Option(["--plot"], type=path, metavar="PATH", help=picture))
    return options + [click_option(one) for one in MessageOptions.offered()]


def _provenance(context: click.Context, given: dict[str, object]) -> list[tuple[str, str]]:
    """What a workbook says of how it was made."""

    def text(value: object) -> str:
        return printable(", ".join(map(str, kinds.each(value))))

    on_by_default = {option.name for option in context.command.params if option.default is True}
    facts = [("dplete version", __version__), ("command", context.command_path)]
    if "files" in context.params:
        facts.append(("input", text(context.params["files"]) or "standard input or options"))
    return facts + sorted(
        (f"--{name.replace('_', '-')}", text(value))
        for name, value in given.items()
        if name in on_by_default or value not in (None, False, ())
    )


def command(
    name: str,
    job: Callable[..., object],
    *,
    examples: Sequence[str],
    argument: click.Argument | None = None,
    formats: Sequence[str] = FORMATS,
    files: Sequence[str] = ("xlsx",),
    plot: bool = False,
) -> Callable[[Callable[[Call], None]], Command]:
    """`formats` can be printed; `files` can only be written with -o."""
    declared = offered_options(job)
    if argument is None and "source" in job.__annotations__:
        argument = files_argument()

    def decorate(function: Callable[[Call], None]) -> Command:
        def invoke(**given: object) -> None:
            context = click.get_current_context()
            for key in ("files", "format", "output", "plot", "strict", "quiet"):
                given.pop(key, None)
            typed = context.params
            inputs = [typed[one.name] for one in declared if one.kind.names_a_file]
            if typed.get("save") is not None:
                inputs.remove(typed["save"])
            output = Output(
                formats,
                files,
                asked=typed.get("format"),
                path=typed["output"],
                plot_path=typed.get("plot"),
                messages=MessageOptions(strict=typed["strict"], quiet=typed["quiet"]),
                provenance=_provenance(context, given),
            )
            output.check_targets([*typed.get("files", ()), *inputs, 0], typed.get("save"))
            with output:
                function(Call(typed.get("files", ()), given, output))

        parameters: list[click.Parameter] = [] if argument is None else [argument]
        parameters += [*map(click_option, declared), *_output_options(formats, files, plot)]
        made = Command(name, callback=invoke, params=parameters, help=function.__doc__)
        made.examples = examples
        return made

    return decorate
