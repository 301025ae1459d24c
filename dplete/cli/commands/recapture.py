from dplete.cli.command import Call, command
from dplete.jobs import marks


@command(
    "recapture",
    marks.recapture,
    examples=[
        "dplete recapture --marked 500 --caught 400 --recaptured 52",
        "dplete sample occasions | dplete recapture --method schnabel,schumacher,ml",
        "dplete sample histories | dplete recapture --method jolly-seber",
    ],
)
def recapture(call: Call) -> None:
    """How many, from marks and recaptures?

    Reads single censuses (marked, caught, recaptured), one row per occasion (caught, recaptured,
    and released or marked), or capture histories (a 0/1 column per occasion, or strings like 0110).
    """
    has_counts = any(call.given[name] is not None for name in ("marked", "caught", "recaptured"))
    call.write(marks.recapture, source=None if has_counts and not call.files else call.sources())
