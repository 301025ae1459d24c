import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from dplete.cli.manual import pages
from dplete.core.samples import SAMPLES
from tests.helpers import JACKSON, ROOT, run

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def source_copy():
    for name in ("dplete", "man", "sample_data"):
        shutil.copytree(ROOT / name, f"source/{name}", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, "source")
    return Path("source").resolve()


def wheel():
    subprocess.run([*PIP, "wheel", *OFFLINE, source_copy()], check=True)
    return next(Path().glob("*.whl"))


def git_url():
    source = source_copy()
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "test"]):
        subprocess.run([*git, *words], check=True, capture_output=True)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_an_installed_copy_runs_the_main_job(package):
    target = Path("installed").resolve()
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, package()], check=True)

    def installed(*words, stdin=None):
        environment = {**os.environ, "PYTHONPATH": str(target), "PYTHONUTF8": "1"}
        return subprocess.check_output(words, input=stdin, env=environment, encoding="utf-8")

    assert installed(sys.executable, "-c", "import dplete; print(dplete.__file__)").startswith(
        str(target)
    )
    command = shutil.which("dplete", path=target / "bin")
    catches = installed(command, "sample", "jackson-river")
    assert installed(command, "estimate", stdin=catches) == run("estimate", JACKSON).stdout
    assert "<table>" in installed(command, "report", stdin=catches)
    assert {path.name for path in (target / "share/man/man1").iterdir()} == set(pages())


def test_the_man_pages_are_current():
    kept = {path.name: path.read_text("utf-8") for path in (ROOT / "man").iterdir()}
    assert kept == pages(), "run: python -m dplete.cli.manual man"


@pytest.mark.skipif(not shutil.which("groff"), reason="groff is not installed")
def test_the_man_pages_are_clean_roff():
    done = subprocess.run(
        ["groff", "-man", "-Tutf8", "-ww", "-z", *(ROOT / "man").iterdir()], capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")


def test_every_sample_is_listed_with_its_source():
    files = {file for file, _, _ in SAMPLES.values()}
    assert files == {path.name for path in (ROOT / "sample_data").iterdir()} - {"README.md"}
    assert all(
        f"`{file}`" in (ROOT / "sample_data" / "README.md").read_text("utf-8") for file in files
    )
