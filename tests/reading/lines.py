"""Small files written on one line, with " / " between their rows."""

import re
import shlex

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


def recapture(text, *options):
    return rows("recapture", *options, stdin=table(text))


def lines(header, body):
    return " / ".join([header, *(",".join(map(str, row)) for row in body)])


def with_first_column(text, header, values):
    first, *body = text.split(" / ")
    return " / ".join([f"{header},{first}", *map("{},{}".format, values, body)])


def with_last_column(text, header, values):
    first, *body = text.split(" / ")
    return " / ".join([f"{first},{header}", *map("{},{}".format, body, values)])


def animals(found):
    return sum(found.numbers("individuals"))


def warnings(found):
    return "".join(line for line in found.stderr.splitlines() if line.startswith("Warning"))


def pasted(found, after):
    """The options that a message gives after these words."""
    return shlex.split(re.search(f"{after} (--.*?)[;.](?: |$)", found.stderr, re.MULTILINE)[1])


def patchy(samples, columns):
    return [
        [(row * (at % 5 + 2)) % 7 * ((row + at) % 2) for at in range(columns)]
        for row in range(samples)
    ]
