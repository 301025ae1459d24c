"""Makes up a header that fits a table with none, for a message to show."""

import re
from itertools import pairwise

import numpy as np

from dplete.reading.cells import Grid
from dplete.reading.roles.evidence import Shape

_ROWS_SEEN = 500
_HISTORY = re.compile("[01]{3,}")
_NEARLY_ALL = 0.95
_FEWEST_TAGS = 5
_SHORTEST = 15  # mm


def _names_of_numbers(shapes: list[Shape]) -> list[str]:
    """A catch for each pass; or a pass, with its count or the length of an animal."""
    is_numbered = bool(shapes) and shapes[0].counts_passes
    if len(shapes) > 1 and shapes[0].numbers[-1] >= shapes[1].numbers[-1]:
        return [f"c{at + 1}" for at in range(len(shapes))]
    names = ["pass"] * is_numbered
    names += [
        "count" if shape.numbers[0] < _SHORTEST else "length" for shape in shapes[is_numbered:][:1]
    ]
    return names + ["note"] * (len(shapes) - len(names))


def _names_of_histories(shapes: list[Shape]) -> list[str]:
    """A string of 0 and 1 and its frequency, or a run of such columns; empty if there is none."""
    for at, shape in enumerate(shapes):
        if shape.share(_HISTORY.fullmatch) == 1 and len(set(map(len, shape.texts))) == 1:
            names = ["note"] * at + ["history"]
            names += ["freq" for after in shapes[at + 1 : at + 2] if after.ones > 0]
            return names + ["note"] * (len(shapes) - len(names))
    runs = [at for at, shape in enumerate(shapes) if shape.zeros + shape.ones > _NEARLY_ALL]
    if len(runs) < max(3, len(shapes) - 2):
        return []
    return [f"t{runs.index(at) + 1}" if at in runs else "note" for at in range(len(shapes))]


def _names_of_captures(shapes: list[Shape]) -> list[str]:
    """Names that come again, and then an occasion; empty if there are none.

    As secr has them, a session stands before the two, and a trap after.
    """
    for at, (tag, when) in enumerate(pairwise(shapes)):
        is_name = tag.likeness <= 0 and tag.whole == tag.numeric and not tag.dated
        is_occasion = when.dated > 0.5 or (when.counts_passes and when.size < tag.size)
        if is_name and _FEWEST_TAGS <= tag.size < tag.rows and is_occasion:
            names = ["note"] * (at - 1) + ["session"] * (at > 0) + ["tag"]
            names.append("date" if when.dated > 0.5 else "occasion")
            names += ["trap" for after in shapes[at + 2 : at + 3] if after.size > 2]
            return names + ["note"] * (len(shapes) - len(names))
    return []


def example_header(grid: Grid, first: int, catches: bool) -> list[str]:
    """`catches` says that the command reads catches, and so no list of tags."""
    rows = np.arange(first, min(first + _ROWS_SEEN, len(grid)))
    shapes = [Shape(column.take(rows)) for column in grid.columns]
    if marks := _names_of_histories(shapes) or ([] if catches else _names_of_captures(shapes)):
        return marks
    names = {at: "date" for at, shape in enumerate(shapes) if shape.dated > 0.5}
    labels = [at for at, shape in enumerate(shapes) if shape.is_text and at not in names]
    if len(labels) > 1 or (labels and (labels[0] or shapes[0].likeness > 0)):
        species = max(labels, key=lambda at: (shapes[at].likeness, at))
        names[species] = "species"
    last_label = max([*labels, *names], default=-1)
    if (site := next((at for at in range(last_label + 1) if at not in names), None)) is not None:
        names[site] = "site"
    numbers = [at for at in range(last_label + 1, len(shapes)) if shapes[at].whole == 1]
    names |= zip(numbers, _names_of_numbers([shapes[at] for at in numbers]), strict=True)
    return [names.get(at, "note") for at in range(len(shapes))]
