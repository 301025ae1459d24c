"""Small files written on one line, with " / " between their rows."""

import re

from tests.helpers import estimate, rows


def table(text):
    return text.replace(" / ", "\n") + "\n"


def catches(text, *options):
    """Each series as "9,3,1"."""
    found = estimate(table(text), *options)
    passes = [name for name in found[0] if re.fullmatch("c[0-9]+", name)]
    return [",".join(filter(None, line.split(","))) for line in found.pick(*passes)], found.stderr


def stations(text, *options):
    return rows("diversity", "--per-station", *options, stdin=table(text))
