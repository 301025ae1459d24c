from typing import Any

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import Output
from dplete.stats.registry import RECAPTURE


@command(
    "recapture",
    options.files,
    options.value("--marked", "M", "For one census with no file: the animals marked."),
    options.value("--caught", "C", "Those caught later, marked ones included."),
    options.value("--recaptured", "R", "The marked ones among them."),
    options.method(RECAPTURE, "chapman for one census, schnabel for several"),
    options.choose("--interval", ["normal"], "Normal limits, in place of the method's own."),
    options.level,
    options.value("--mortality", "RATE", "The daily rate at which marked animals die.", 0),
    options.value("--days", "N", "The days between occasions, in place of any in the file."),
    options.mark_table,
    examples=[
        "dplete recapture --marked 500 --caught 400 --recaptured 52",
        "dplete sample occasions | dplete recapture --method schnabel,schumacher,ml",
        "dplete sample histories | dplete recapture --method jolly-seber",
    ],
)
def recapture(output: Output, files: tuple[str, ...], **given: Any) -> None:
    """How many, from marks and recaptures?

    Reads single censuses (marked, caught, recaptured), one row per occasion (caught, recaptured,
    and released or marked), or capture histories (a 0/1 column per occasion, or strings like 0110).
    """
    from dplete.jobs import marks

    has_counts = any(given[name] is not None for name in ("marked", "caught", "recaptured"))
    output.write(
        marks.recapture(None if has_counts and not files else output.sources(files), **given)
    )
