"""Records what a release promises, for tests/release to hold: python -m tools.record_release

With no argument it records the interface, the results and the stored files of the dplete that
Python finds. With the names of cases it records only their results, for a deliberate correction.
"""

import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

from click.testing import CliRunner

import dplete
from dplete.cli.main import main
from tests.release import cases

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "tests" / "release"


def printed(line):
    done = CliRunner().invoke(main, cases.words(line, FOLDER / "saved"), catch_exceptions=False)
    if done.exit_code:
        sys.exit(f"{line}: {done.stderr}")
    return done.stdout


def takes(name, keyword):
    try:
        cases.call(name, [keyword])
    except TypeError:
        return False
    return True


def function_record(name):
    frame = cases.call(name)
    return {
        "positional": cases.positional_names(name),
        "keywords": [keyword for keyword in cases.KEYWORDS if takes(name, keyword)],
        "columns": cases.column_kinds(frame),
        "attrs": sorted(frame.attrs),
    }


def record(names):
    if not names:
        for line in cases.SAVING:
            printed(line)
        interface = {
            "version": dplete.__version__,
            "names": dplete.__all__,
            "samples": dplete.sample()["name"].tolist(),
            "commands": dict(cases.command_options()),
            "functions": {name: function_record(name) for name in cases.CALLS},
        }
        (FOLDER / "interface.json").write_text(json.dumps(interface, indent=1) + "\n")
    for name in names or cases.COMMAND_LINES:
        text = printed(cases.COMMAND_LINES[name])
        (FOLDER / "results" / f"{name}.txt").write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(ROOT / "sample_data", scratch, dirs_exist_ok=True)
        os.chdir(scratch)
        record(sys.argv[1:])
        os.chdir(ROOT)
