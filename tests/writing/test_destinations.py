"""Writing loses nothing that was there, and says what went wrong."""

import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.helpers import COMMAND, environment, refusal, run, write

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices")
CATCHES = "site,c1,c2\nA,9,3\n"


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link.csv"])
def test_a_log_that_is_appended_to_is_kept(name):
    Path("link.csv").symlink_to("/dev/stdout")
    words = [*COMMAND, "estimate", write("a.csv", CATCHES), "--format", "csv", "-o", name]
    with Path(write("log.txt", "earlier\n")).open("ab") as log:
        subprocess.run(words, stdout=log, env=environment(), check=True)
    assert Path("log.txt").read_text().startswith("earlier\nsite,c1,c2,")


def test_a_device_needs_no_format():
    assert run("estimate", "-o", "/dev/null", stdin=CATCHES).exit_code == 0
    assert "No space" in refusal("estimate", "-o", "/dev/full", stdin=CATCHES)


def test_a_read_only_file_is_not_replaced():
    Path(write("old.csv", "old")).chmod(0o444)
    assert "read-only" in refusal("estimate", "-o", "old.csv", stdin=CATCHES)
    assert Path("old.csv").read_text() == "old"


@pytest.mark.parametrize("name", ["loop.csv", "loop.csv/a.csv", "x" * 300 + ".csv", "f.csv/a.csv"])
@pytest.mark.parametrize("option", ["-o", "--plot"])
def test_a_path_that_leads_nowhere(option, name):
    Path("loop.csv").symlink_to("loop.csv")
    Path("loop.svg").symlink_to("loop.svg")
    write("f.csv", "")
    name = name.removesuffix(".csv") + (".csv" if option == "-o" else ".svg")
    assert "cannot be written" in refusal("estimate", option, name, stdin=CATCHES)


def test_a_folder_that_cannot_be_searched(monkeypatch):
    """No folder is closed to root, so the system's answer is stood in for."""
    status = os.stat

    def closed(path, **settings):
        if "closed/" in str(path):
            raise PermissionError(13, "Permission denied")
        return status(path, **settings)

    monkeypatch.setattr(os, "stat", closed)
    assert "Permission denied" in refusal("estimate", "-o", "closed/a.csv", stdin=CATCHES)


@pytest.mark.parametrize("words", [["--help"], ["--version"], ["estimate", "-h"], ["advise", "9"]])
def test_a_full_disk(words):
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run(
            [*COMMAND, *words], stdout=full, stderr=subprocess.PIPE, env=environment()
        )
    assert done.returncode == 1
    assert done.stderr == b"Error: standard output: cannot be written (No space left on device).\n"


def test_any_label_leaves_the_svg_valid():
    run("estimate", "--plot", "a.svg", stdin="site,c1,c2\nA\ufffe\uffff\x01,9,3\n")
    assert "A\\ufffe" in "".join(ElementTree.parse("a.svg").getroot().itertext())
