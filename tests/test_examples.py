"""Runs every example in the docs, the help and the man pages.

In the docs, `sh` and `python` blocks must succeed, and a `console` block must also print the
lines that it shows. `bash` blocks install or measure, and are not run here.
"""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from dplete.cli.manual import commands
from dplete.core.flags import FLAGS
from dplete.core.options.reading import CATCH_ROLES
from dplete.stats.registry import RECAPTURE, REMOVAL
from tests.helpers import ROOT, SAMPLES, environment

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(sh|console|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
EXAMPLES = {
    context.command_path: context.command.examples
    for context in commands()
    if hasattr(context.command, "examples")
}
needs_bash = pytest.mark.skipif(
    sys.platform == "win32", reason="the examples are for a POSIX shell"
)


def succeed(*words):
    done = subprocess.run(
        words,
        capture_output=True,
        encoding="utf-8",
        env=environment(PYTHONUTF8="1"),
        stdin=subprocess.DEVNULL,
    )
    assert done.returncode == 0, (words, done.stderr)
    return done.stdout


def shell(script):
    function = f'dplete() {{ {shlex.quote(sys.executable)} -m dplete "$@"; }}'
    return succeed("bash", "-e", "-o", "pipefail", "-c", f"{function}\n{script}")


@needs_bash
@pytest.mark.parametrize("command", EXAMPLES)
def test_help_examples(command):
    assert any(command in example for example in EXAMPLES[command])
    shell("\n".join(EXAMPLES[command]))


@needs_bash
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))],
    ids=lambda page: page.name,
)
def test_doc_examples(page):
    shutil.copytree(SAMPLES, "sample_data")
    for kind, text in BLOCK.findall(page.read_text("utf-8")):
        if kind == "python":
            succeed(sys.executable, "-c", text)
        elif kind == "sh":
            shell(text)
        else:
            command, *shown = text.splitlines()
            assert set(shown) - {"", "..."} <= set(shell(command.removeprefix("$ ")).splitlines())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("results.md", FLAGS),
        ("input.md", CATCH_ROLES),
        ("methods.md", REMOVAL),
        ("recapture.md", RECAPTURE),
    ],
)
def test_the_docs_list_everything(page, names):
    text = (ROOT / "docs" / page).read_text("utf-8")
    assert [name for name in names if f"`{name}`" not in text] == []
