"""What was released goes on working. The record is of version 1.0.0; see docs/structure.md."""

import csv
import io
import json
import shutil
from functools import partial
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

import dplete
from tests.helpers import SAMPLES, run
from tests.release import cases

FOLDER = Path(__file__).parent
RELEASED = json.loads((FOLDER / "interface.json").read_text())


@pytest.fixture(autouse=True)
def beside_the_samples(in_scratch_folder):
    shutil.copytree(SAMPLES, ".", dirs_exist_ok=True)


def columns(text, read):
    def cell(text):
        try:
            return read(float(text))
        except ValueError:
            return text

    header, *body = csv.reader(io.StringIO(text))
    return {name: [cell(row[at]) for row in body] for at, name in enumerate(header)}


@pytest.mark.parametrize("name", cases.COMMAND_LINES)
def test_results(name):
    line = cases.COMMAND_LINES[name]
    done = run(*cases.words(line, FOLDER / "saved"))
    assert done.exit_code == 0, done.stderr
    recorded = (FOLDER / "results" / f"{name}.txt").read_text("utf-8")
    if "--format" in line:
        assert done.stdout == recorded
        return
    # Libraries differ in their last digits, and an iterated fit more so.
    then = columns(recorded, partial(approx, rel=1e-5 if "fit" in name else 1e-8))
    now = columns(done.stdout, float)
    assert list(now)[: len(then)] == list(then), "new columns go after the released ones"
    for column, cells in then.items():
        assert now[column] == cells, column


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_commands_and_options(command):
    now = dict(cases.command_options())[command]
    for name, then in RELEASED["commands"][command].items():
        assert now[name]["flag"] == then["flag"], name
        assert now[name]["repeats"] >= then["repeats"], name
        assert set(now[name]["choices"]) >= set(then["choices"]), name
    for name in (name for name, option in now.items() if option["required"]):
        assert RELEASED["commands"][command][name]["required"]


@pytest.mark.parametrize("name", RELEASED["functions"])
def test_functions(name):
    then = RELEASED["functions"][name]
    assert cases.positional_names(name)[: len(then["positional"])] == then["positional"]
    frame = cases.call(name)
    kinds = list(cases.column_kinds(frame).items())
    assert kinds[: len(then["columns"])] == list(then["columns"].items())
    assert set(frame.attrs) >= set(then["attrs"])
    pd.testing.assert_frame_equal(cases.call(name, then["keywords"]), frame)


def test_names():
    assert set(dplete.__all__) >= set(RELEASED["names"])
    assert set(dplete.sample()["name"]) >= set(RELEASED["samples"])


def test_error_classes():
    error = dplete.DataError("Cause.", "Remedy.", file="a.csv", line=2, column="c1")
    assert str(error) == 'a.csv, line 2, column "c1": Cause.\nRemedy.'
    assert (error.cause, error.remedy, error.file, error.line, error.column) == (
        *("Cause.", "Remedy."),
        *("a.csv", 2, "c1"),
    )
    assert isinstance(error, dplete.DpleteError)
    assert issubclass(dplete.UsageError, dplete.DpleteError)
    assert issubclass(dplete.UsageError, ValueError)
    assert issubclass(dplete.DpleteWarning, UserWarning)
