"""A study of five days, and its Schnabel estimate worked out apart from dplete."""

import random

import pytest

from tests.helpers import rows
from tests.reading.lines import lines, table


def study(seed=3):
    """Each capture's day, animal, and whether it was a recapture."""
    draw, names, found = random.Random(seed), {}, []
    for day in range(1, 6):
        for animal in draw.sample(range(70), 20):
            is_again = animal in names
            found.append((day, names.setdefault(animal, len(names) + 1), is_again))
    return found


def schnabel(captures):
    at_large = products = 0
    for occasion in sorted({one[0] for one in captures}):
        caught = [again for when, _, again in captures if when == occasion]
        products += at_large * len(caught)
        at_large += caught.count(False)
    return pytest.approx(products / sum(one[2] for one in captures))


CAPTURES = study()
RIGHT = [schnabel(CAPTURES)]


def date(day, year=2021):
    return f"{year}-06-{day + 10}"


def recapture(header, body, *options):
    return rows("recapture", *options, stdin=table(lines(header, body)))
