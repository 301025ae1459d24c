"""Turns the declared options into click's. Values reach the job as typed, and are checked there."""

from functools import partial

import click

from dplete.core.options import kinds
from dplete.core.options.declaring import Option, Options, option
from dplete.core.options.kinds import SWITCH


class MessageOptions(Options):
    strict = option(SWITCH, False, "Stop with an error at any warning about the input.")
    quiet = option(SWITCH, False, "Leave out the notes; warnings still show.")


def completions(
    names: list[str], context: click.Context, parameter: click.Parameter, start: str
) -> list[str]:
    return [name for name in names if name.startswith(start)]


def click_option(declared: Option[object]) -> click.Option:
    kind, flag = declared.kind, declared.flag
    if kind is SWITCH:
        names = [f"{flag}/--no-{flag[2:]}"] if declared.default else [flag]
        return click.Option(names, is_flag=True, default=declared.default, help=declared.help)
    takes = click.Path(readable=False) if kind.names_a_file else click.STRING
    made = click.Option(
        [flag],
        type=click.Choice(kind.choices) if kind.choices else takes,
        metavar=None if kind.choices else kind.metavar,
        multiple=kind.repeats,
        required=declared.required,
        help=declared.help,
        shell_complete=partial(completions, declared.listed_names)
        if declared.listed_names
        else None,
    )
    if default := ",".join(map(kinds.as_typed, kinds.each(declared.default))):
        made.default, made.show_default = default, True
    return made


def files_argument(metavar: str = "[FILE]...") -> click.Argument:
    path = click.Path(allow_dash=True, readable=False)
    return click.Argument(["files"], nargs=-1, type=path, metavar=metavar)
