"""The Python functions: their signatures, what they take, and what they give back."""

import inspect
import pickle
import pydoc
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import dplete
from dplete.cli.manual import commands
from tests.helpers import JACKSON, ROOT, write
from tools.write_stubs import STUBS, stubs

COMMANDS = {
    re.sub("[ -]", "_", context.command_path.partition(" ")[2]): context.command
    for context in commands()
    if not hasattr(context.command, "commands")
}
SITES = pd.DataFrame({"site": list("ABC"), "c1": [9, 26, 5], "c2": [3, 0, 0]}, index=[7, 3, 5])


@pytest.mark.parametrize("name", COMMANDS)
def test_the_command_line_and_the_function_take_the_same_options(name):
    typed = {one.name for one in COMMANDS[name].params}
    keywords = set(inspect.signature(getattr(dplete, name)).parameters)
    assert typed - {"files", "format", "output", "plot", "quiet"} == keywords - {"source", "output"}
    shown = pydoc.render_doc(getattr(dplete, name))
    assert all(re.search(rf"^ +{keyword}: \w", shown, re.MULTILINE) for keyword in keywords)


def test_the_stubs_are_current():
    assert STUBS.read_text("utf-8") == stubs(), "run: python -m tools.write_stubs"


def test_mypy_knows_the_keywords():
    api = pytest.importorskip("mypy.api")
    calls = ['"a.csv", strict=True, where={"a": 1}', "[3, 1]", '"a", metod="x"', '"a", level="9"']
    write("use.py", "import dplete\n" + "".join(f"dplete.estimate({call})\n" for call in calls))
    write("mypy.ini", f"[mypy]\nmypy_path = {ROOT}\nfollow_imports = silent\n")
    report = api.run(["use.py", "--cache-dir", str(ROOT / ".mypy_cache")])[0]
    assert re.findall(r"use.py:(\d): error", report) == ["4", "5"]


def test_row_for_row_results_keep_the_index():
    frame = SITES.sort_values("c1")
    frame["N"] = dplete.estimate(frame)["estimate"]
    assert frame["N"].to_dict() == {7: 12, 3: 26, 5: 5}
    assert dplete.estimate(SITES, where={"site": "B"}).index.tolist() == [3]
    assert dplete.advise(SITES).index.tolist() == [7, 3, 5]
    census = pd.DataFrame({"site": ["x", "y"], "M": 20, "C": 15, "R": [6, 7]}, index=[9, 4])
    assert dplete.recapture(census)["estimate"].to_dict() == {9: 47, 4: 41}


def test_a_named_index_can_still_be_grouped_by():
    found = dplete.estimate(SITES.set_index("site"))
    assert found.index.tolist() == ["A", "B", "C"]
    assert found.groupby("site")["estimate"].sum().tolist() == [12, 26, 5]


@pytest.mark.parametrize(
    "catches",
    [[36, 14, 5], (36.0, 14, 5, None), np.array([36, 14, 5]), pd.Series([36, 14, 5], list("abc"))],
)
def test_one_series_of_numbers(catches):
    assert dplete.estimate(catches)["estimate"].tolist() == [57]
    assert dplete.advise(catches)["catches"].tolist() == ["36 14 5"]


def test_several_series_of_numbers():
    assert dplete.estimate(np.array([[9, 3], [7, 7]]))["estimate"].tolist() == [12, 20]
    assert dplete.estimate([[36, 14, 5], [9, 3]])["estimate"].tolist() == [57, 12]


def test_dicts_for_names_and_strata():
    frame = pd.DataFrame({"stratum": "pool", "unit": [1, 2], "species": 7, "c1": 9, "c2": 3})
    assert set(dplete.estimate(frame, names={7: "Baetis"})["species"]) == {"Baetis"}
    for strata in ({"pool": 10}, {"stratum": ["pool"], "units": [10]}, {"pool": {"units": 10}}):
        assert dplete.total(frame, strata, method="zippin")["estimate"].tolist() == [135]


@pytest.mark.parametrize(
    "where",
    [
        {"site": {"A", "C"}},
        {"site": np.array(["A", "C"])},
        {"site": SITES["site"].iloc[[0, 2]]},
        {"day": pd.Timestamp("2024-06-01")},
        {"c1": np.array([9.0, 5.0])},
    ],
)
def test_natural_values_in_where(where):
    frame = SITES.assign(day=pd.to_datetime(["2024-06-01", "2024-07-01", "2024-06-01"]))
    assert dplete.estimate(frame, where=where)["site"].tolist() == ["A", "C"]


@pytest.mark.parametrize(
    "source",
    [34, {"c1": 3}, {1, 2}, [], [3, "x"], ["a.csv", 3], np.ones((2, 2, 2)), object(), b"a"],
)
def test_anything_else_is_a_usage_error(source):
    with pytest.raises(dplete.UsageError):
        dplete.estimate(source)


@pytest.mark.parametrize("text", ["c1,c2\n9,x\n-1,3\n", ""])
def test_errors_survive_pickling(text):
    with pytest.raises(dplete.DataError) as raised:
        dplete.estimate(write("bad.csv", text))
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), str(copy), copy.line) == (raised.type, str(raised.value), raised.value.line)
    assert pickle.loads(pickle.dumps(dplete.estimate)) is dplete.estimate


def test_a_report_is_not_written_as_a_workbook():
    with pytest.raises(dplete.UsageError, match="html"):
        dplete.report(SITES, "r.xlsx")
    assert not Path("r.xlsx").exists()


def test_plots():
    found = dplete.estimate(JACKSON)
    (panel, *_) = dplete.plot(found[found["station"] == "2"]).axes
    assert panel.get_title("left") == "Station 2"
    assert dplete.plot(dplete.diversity(JACKSON)).axes[1].get_ylabel() == "Richness (species)"
    for other in (dplete.field_table(), SITES, found[["estimate"]]):
        with pytest.raises(dplete.UsageError):
            dplete.plot(other)


def test_python_takes_and_gives_ordinary_frames():
    frame = pd.DataFrame(
        {
            "site": [1, 2],
            "day": pd.to_datetime(["2024-06-01"] * 2),
            "species": ["NA", "None"],
            "c1": [36, 9],
            "c2": [14, 3],
            "c3": [5, None],
        },
        index=[7, 9],
    )
    before = frame.copy()
    found = dplete.estimate(frame, method="zippin")
    pd.testing.assert_frame_equal(frame, before)
    assert found["estimate"].round(4).tolist() == [58.1385, 13.5]
    assert found["site"].tolist() == [1, 2]
    assert found["day"].tolist() == frame["day"].tolist()
    assert (found["flags"] + "x").tolist() == ["x", "x"]
    pd.testing.assert_frame_equal(
        dplete.diversity(dplete.estimate(JACKSON)), dplete.diversity(dplete.sample("jackson-river"))
    )
    assert dplete.advise([45, 18])["advice"].tolist() == ["stop"]


def test_python_errors_and_warnings():
    with pytest.raises(dplete.DataError) as raised:
        dplete.estimate(write("bad.csv", "c1,c2\n9,x\n"))
    assert (raised.value.file, raised.value.line, raised.value.column) == ("bad.csv", 2, "c2")
    with pytest.warns(dplete.DpleteWarning, match="end card"):
        dplete.estimate(write("deck", "2 1\n1 7 9 3\n"))
    with pytest.raises(dplete.DataError, match="end card"):
        dplete.estimate("deck", strict=True)
    with pytest.raises(dplete.UsageError):
        dplete.estimate(JACKSON, level=95)
    with pytest.raises(TypeError, match="metod"):
        dplete.estimate(JACKSON, metod="zippin")
