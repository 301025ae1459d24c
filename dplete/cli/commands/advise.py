import re
from pathlib import Path

from dplete.cli.command import Call, command
from dplete.cli.options import files_argument
from dplete.core.options import kinds
from dplete.jobs import field


@command(
    "advise",
    field.advise,
    argument=files_argument("[CATCH... | FILE...]"),
    examples=["dplete advise 45 18 --cv 12.5", "dplete sample units | dplete advise --cv 5"],
)
def advise(call: Call) -> None:
    """Is another pass needed?

    Give the catches so far, or a file with many series. Says whether to stop or fish again, why,
    and which catches on the next pass would allow a stop.
    """
    numbers = [word for word in call.files if re.fullmatch(r"[-+]?[0-9.,]+|nan|inf", word)]
    if not all(Path(word).is_file() for word in numbers):
        catches = [catch for word in call.files for catch in kinds.several(word) or [word]]
        call.write(field.advise, source=field.typed_catches(catches))
    else:
        call.write(field.advise)
