"""Writes the man pages from the commands: python -m dplete.cli.manual FOLDER."""

import inspect
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from dplete import __version__
from dplete.cli.command import Command
from dplete.cli.main import EXAMPLE, main
from dplete.core.flags import FLAGS
from dplete.core.options.reading import CATCH_ROLES, OTHER_ROLES

_EXIT_STATUS = {
    "0": "The results were written, flagged rows included.",
    "1": "Bad data, or a result that could not be written.",
    "2": "Bad usage.",
    "130": "Interrupted.",
    "141": "The reader closed the pipe.",
}
_COMPLETION = """\b
bash: eval "$(_DPLETE_COMPLETE=bash_source dplete)"
zsh:  eval "$(_DPLETE_COMPLETE=zsh_source dplete)"
fish: _DPLETE_COMPLETE=fish_source dplete | source"""


def _escaped(line: str) -> str:
    line = line.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return r"\&" + line if line.startswith(".") else line


def _text(text: str, between: str = ".PP") -> str:
    """Paragraphs; one that click would not rewrap is not filled here either."""
    paragraphs = []
    for paragraph in inspect.cleandoc(text).split("\n\n"):
        lines = "\n".join(map(_escaped, paragraph.removeprefix("\b\n").splitlines()))
        paragraphs.append(f".nf\n{lines}\n.fi" if paragraph.startswith("\b") else lines)
    return f"\n{between}\n".join(paragraphs)


def _entries(entries: dict[str, str]) -> str:
    return "\n".join(
        f".TP\n\\fB{_escaped(term)}\\fR\n{_text(text, '.IP')}" for term, text in entries.items()
    )


def commands(
    command: click.Command = main, parent: click.Context | None = None
) -> Iterator[click.Context]:
    context = click.Context(command, parent, info_name=command.name, **command.context_settings)
    yield context
    for child in getattr(command, "commands", {}).values():
        yield from commands(child, context)


def _options(context: click.Context) -> dict[str, str]:
    """Worded here and not by click, whose wording changes between its versions."""
    entries = {}
    for option in context.command.params:
        if isinstance(option, click.Option):
            choices = "|".join(getattr(option.type, "choices", ()))
            term = (
                f"{', '.join([*option.opts, *option.secondary_opts])} {option.metavar or choices}"
            )
            default = (
                f" Default: {option.default}."
                if option.show_default and isinstance(option.default, str)
                else ""
            )
            needed = " Required." if option.required else ""
            entries[term.rstrip()] = f"{option.help}{default}{needed}"
    return entries | {"-h, --help": "Show the help and exit."}


def _page(context: click.Context) -> str:
    command, name = context.command, context.command_path.replace(" ", "-")
    children = {
        key: child.get_short_help_str(80) for key, child in getattr(command, "commands", {}).items()
    }
    arguments = [
        part.metavar or "[NAME]" for part in command.params if isinstance(part, click.Argument)
    ]
    examples = [
        example
        for inner in commands(command)
        if isinstance(inner.command, Command)
        for example in inner.command.examples
    ]
    sections = {
        "NAME": _escaped(f"{name} - {command.get_short_help_str(80)}"),
        "SYNOPSIS": f".B {_escaped(context.command_path)}\n"
        + " ".join(["[OPTIONS]", *arguments, "COMMAND" if children else ""]).rstrip(),
        "DESCRIPTION": _text(command.help or ""),
        "COMMANDS": _entries(children),
        "OPTIONS": _entries(_options(context)),
        "EXAMPLES": _text("\b\n" + "\n".join([EXAMPLE] if command is main else examples)),
    }
    if command is main:
        sections |= {
            "COLUMN ROLES": _text(
                f"In catch files: {', '.join(CATCH_ROLES)}.\n\nIn others: {', '.join(OTHER_ROLES)}."
                "\n\nIn place of a header, # is the number of each row, and station=file makes the"
                " name of each file part of the station."
            ),
            "FLAGS": _entries(
                {flag: f"{meaning}. {remedy}" for flag, (meaning, remedy) in FLAGS.items()}
            ),
            "SHELL COMPLETION": _text(_COMPLETION),
            "EXIT STATUS": _entries(_EXIT_STATUS),
        }
    related = [f"{name}-{child}" for child in children]
    if command is not main:
        related.append("dplete")
    sections["SEE ALSO"] = ",\n".join(f"\\fB{_escaped(page)}\\fR(1)" for page in related)
    title = (
        f'.TH "{_escaped(name.upper())}" 1 "" "dplete {__version__}" "dplete manual"\n.nh\n.ad l\n'
    )
    return title + "".join(f".SH {heading}\n{body}\n" for heading, body in sections.items() if body)


def pages() -> dict[str, str]:
    return {f"{context.command_path.replace(' ', '-')}.1": _page(context) for context in commands()}


if __name__ == "__main__":
    for file, text in pages().items():
        (Path(sys.argv[1]) / file).write_text(text, encoding="utf-8", newline="\n")
