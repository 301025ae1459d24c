import re
from pathlib import Path
from typing import Any

import click

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import Output
from dplete.core.limits import MAX_CATCH
from dplete.core.options import several, whole


@command(
    "advise",
    click.argument(
        "files",
        nargs=-1,
        type=click.Path(allow_dash=True, readable=False),
        metavar="[CATCH... | FILE...]",
    ),
    options.value("--cv", "PERCENT", "The target coefficient of variation.", 12.5),
    options.level,
    options.catch_table,
    examples=["dplete advise 45 18 --cv 12.5", "dplete sample units | dplete advise --cv 5"],
)
def advise(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """Is another pass needed?

    Give the catches so far, or a file with many series. Says whether to stop or fish again, why,
    and which catches on the next pass would allow a stop.
    """
    from dplete.jobs import field
    from dplete.writing.terminal.advice import advice_in_words

    typed = any(
        re.fullmatch(r"[-+]?[0-9.,]+|nan|inf", word) and not Path(word).is_file() for word in files
    )
    if typed:
        catches = [
            whole("A catch", catch, 0, MAX_CATCH)
            for word in files
            for catch in several(word) or [word]
        ]
        result = field.advice(catches, **given)
    else:
        result = field.advice(output.sources(files), **given)
    if output.format != "table":
        output.write(field.without_interval(result))
    elif typed:
        result.about = {**result.about, "remarks": []}
        output.write(result, advice_in_words)
    else:
        output.write(result)
