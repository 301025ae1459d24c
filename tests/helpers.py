import csv
import io
import math
import os
import subprocess
import sys
from pathlib import Path

from click.testing import CliRunner

from dplete.cli.main import main

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "sample_data"
JACKSON = SAMPLES / "jackson_river.csv"
DECK = SAMPLES / "jackson_river.cards"
COMMAND = [sys.executable, "-m", "dplete"]


def run(*arguments, stdin=None, **environment):
    """The command line in this process. A bug is raised, not turned into an exit code."""
    words = [str(word) for word in arguments]
    return CliRunner().invoke(main, words, stdin, environment, catch_exceptions=False)


def environment(**more):
    return {**os.environ, "PYTHONPATH": str(ROOT), **more}


def process(*arguments, env=None, **settings):
    words = [*COMMAND, *map(str, arguments)]
    return subprocess.run(words, capture_output=True, env=environment(**env or {}), **settings)


class Rows(list):
    stderr = ""

    def column(self, name):
        return [row[name] for row in self]

    def numbers(self, name):
        return [float(row[name] or math.nan) for row in self]

    def pick(self, *names):
        return [",".join(row[name] for name in names) for row in self]


def parse(text):
    return Rows(csv.DictReader(io.StringIO(text)))


def rows(*arguments, stdin=None):
    done = run(*arguments, "--format", "csv", stdin=stdin)
    assert done.exit_code == 0, done.stderr
    found = parse(done.stdout)
    found.stderr = done.stderr
    return found


def estimate(text, *options):
    return rows("estimate", *options, stdin=text)


def refusal(*arguments, stdin=None, code=1):
    done = run(*arguments, stdin=stdin)
    assert (done.exit_code, done.stdout) == (code, ""), done.stderr
    return done.stderr


def reference(name):
    return parse((ROOT / "tests" / "data" / name).read_text())


def wide(series):
    """A wide file with one station for each series of catches."""
    series = [item.split() if isinstance(item, str) else list(item) for item in series]
    passes = max(map(len, series))
    lines = [["station", *(f"c{number + 1}" for number in range(passes))]]
    lines += [[at, *item, *[""] * (passes - len(item))] for at, item in enumerate(series, 1)]
    return "".join(",".join(map(str, line)) + "\n" for line in lines)


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def as_printed(value, printed, slack=0.0):
    """Whether `value` rounds to the printed figure."""
    places = len(printed.partition(".")[2])
    return abs(float(value) - float(printed)) <= 0.5 * 10**-places + slack + 1e-9
