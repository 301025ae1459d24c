from dplete.cli.command import Call, command
from dplete.jobs import field


@command(
    "field-table",
    field.field_table,
    files=("xlsx", "html"),
    examples=["dplete field-table", "dplete field-table --passes 3 --cv 12.5 -o card.html"],
)
def field_table(call: Call) -> None:
    """Look-up tables that tell a crew when to stop.

    The same rule as advise, to carry on paper: -o card.html prints in black and white.
    """
    if call.output.format != "html":
        call.write(field.field_table)
        return
    from dplete.writing.pages.html import field_card

    call.output.write_text([field_card(call.run(field.field_table))])
