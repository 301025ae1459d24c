from typing import Any

from dplete.cli import options
from dplete.cli.command import command
from dplete.cli.output import Output, plain_table


@command(
    "field-table",
    options.value("--passes", "2|3", "The table for two passes, or for three.", 2),
    options.value(
        "--cv", "PERCENT[,PERCENT...]", "The target coefficients of variation.", "5,12.5,25"
    ),
    options.value("--max-catch", "N", "The largest first catch in the table.", 100),
    options.value(
        "--reduction",
        "PERCENT",
        "Instead, the least first catch at which a fall of this much meets each CV.",
    ),
    files=("xlsx", "html"),
    examples=["dplete field-table", "dplete field-table --passes 3 --cv 12.5 -o card.html"],
)
def field_table(output: Output, **given: Any) -> None:
    """Look-up tables that tell a crew when to stop.

    The same rule as advise, to carry on paper: -o card.html prints in black and white.
    """
    from dplete.jobs import field
    from dplete.writing.terminal.advice import field_grids

    result = field.look_up_table(**given)
    if output.format == "html":
        from dplete.writing.pages.html import field_card

        output.write_text([field_card(result)])
    else:
        output.write(result, field_grids if given["reduction"] is None else plain_table)
