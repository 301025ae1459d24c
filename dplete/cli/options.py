"""The options that commands share. Their values are checked in dplete.options."""

from collections.abc import Callable, Iterable
from typing import Any

import click

from dplete.core import options as shared
from dplete.stats.registry import INTERVALS, REMOVAL, VARIANCES, Method

Decorator = Callable[[Any], Any]


def together(*decorators: Decorator) -> Decorator:
    def apply(function: Any) -> Any:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def choose(name: str, values: Iterable[str], text: str, default: str | None = None) -> Decorator:
    return click.option(
        name, type=click.Choice(list(values)), default=default, show_default=True, help=text
    )


def value(name: str, metavar: str, text: str, default: Any = None, **more: Any) -> Decorator:
    """An option that reaches the job as typed, so that one check serves Python too."""
    given: dict[str, Any] = (
        {} if default is None else {"default": str(default), "show_default": True}
    )
    return click.option(name, metavar=metavar, help=text, **given, **more)


def flag(name: str, text: str) -> Decorator:
    return click.option(name, is_flag=True, help=text)


def path(name: str, text: str, metavar: str = "FILE", **more: Any) -> Decorator:
    return click.option(name, type=click.Path(readable=False), metavar=metavar, help=text, **more)


def method(registry: dict[str, Method], default: str, several: bool = True) -> Decorator:
    def complete(context: click.Context, parameter: click.Parameter, start: str) -> list[str]:
        return [name for name in registry if name.startswith(start)]

    names = "\n".join(f"{name}: {entry.summary}" for name, entry in registry.items())
    text = (
        f"The estimator{'; several give one row each' * several}. Default:"
        f" {default}.\n\n\b\n{names}"
    )
    return value("--method", "NAME[,NAME...]" if several else "NAME", text, shell_complete=complete)


files = click.argument(
    "files", nargs=-1, type=click.Path(allow_dash=True, readable=False), metavar="[FILE]..."
)
by = value("--by", "HEADER", "Repeat the analysis for each value of this column.", multiple=True)
level = value("--level", "SHARE", "The confidence level.", 0.95)
seed = value("--seed", "N", "The seed of the random draws.", shared.DEFAULT_SEED)

any_table = together(
    value(
        "--column",
        "ROLE=HEADER",
        "Give a role to a column, or to several (A,B); with no header, to none. Repeatable. The"
        " roles are in dplete(1).",
        multiple=True,
    ),
    value("--where", "HEADER=VALUE", "Keep only the matching rows. Repeatable.", multiple=True),
    value("--sheet", "NAME", "The sheet of a workbook, by name or number."),
    value("--encoding", "NAME", "The text encoding, if not UTF-8, UTF-16 or cp1252."),
)
catch_table = together(
    by,
    any_table,
    choose("--layout", shared.CATCH_LAYOUTS, "The layout, if it is not detected."),
    value("--passes", "K", "How many passes were made at every station."),
    value("--first", "K", "Use only the first K passes."),
    choose(
        "--blank",
        shared.BLANKS,
        "What a blank catch means: a pass not made, or nothing caught.",
        "missing",
    ),
    path("--names", "A file of code,species that names the species."),
    value(
        "--size-classes",
        "WIDTH|EDGE,EDGE...",
        "Estimate length classes apart; in the unit of the length column.",
    ),
)
mark_table = together(
    by, any_table, choose("--layout", shared.MARK_LAYOUTS, "The layout, if it is not detected.")
)

_interval = choose(
    "--interval",
    INTERVALS,
    "The kind of limits. Default: the method's own, weighted for carle-strub.",
)
_variance = choose("--variance", VARIANCES, "The formula for the standard error.", "large-sample")
_tuning = together(
    value(
        "--prior",
        "A,B",
        "The Beta prior for catchability, in carle-strub and weighted limits.",
        "1,1",
    ),
    flag("--ricker", "For leslie and delury: count half of the current pass as earlier."),
)
_borrowing = together(
    flag(
        "--pool",
        "Let the stations of a species share what they know of catchability; this also estimates"
        " one-pass rows.",
    ),
    value(
        "--catchability", "P|HEADER", "A known catchability per pass, or the column that holds it."
    ),
)
one_method = method(REMOVAL, "carle-strub", several=False)
estimates = together(
    method(REMOVAL, "carle-strub"), _interval, level, _variance, _tuning, _borrowing
)
abundances = together(one_method, _tuning, _borrowing)
totals = together(one_method, level, _variance, _tuning, _borrowing)
simulated = together(one_method, _interval, level, _variance, _tuning)
