"""Plots, workbooks and the report."""

import base64
import html
import re
import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from dplete import DataError, __version__
from dplete.core.result import Result
from dplete.writing.files.workbook import workbook
from tests.helpers import JACKSON, SAMPLES, refusal, rows, run, wide, write

NAMES = ["<script>alert(1)</script>", "=1+1", "$x^2$", "trout [/ad]"]
ODD = (
    "site,species,c1,c2,c3\n"
    + "".join(
        f"{site},{name},{20 + 9 * at},{at + 7},{3 * at}\n"
        for site in ("007", "Ford")
        for at, name in enumerate(NAMES)
    )
    + "Ford,eel,0,0,50\n"
)


def drawn(*arguments, stdin=None):
    done = run(*arguments, "--plot", "plot.svg", stdin=stdin)
    assert done.exit_code == 0, done.stderr
    return " ".join(
        map(html.unescape, re.findall(r">([^<>]+)</text>", Path("plot.svg").read_text("utf-8")))
    )


def test_labels_as_typed_in_the_terminal_and_the_plot():
    shown, plot = run("estimate", stdin=ODD).stdout, drawn("estimate", stdin=ODD)
    assert all(name in shown and name in plot for name in NAMES)


@pytest.mark.parametrize(
    ("arguments", "label"),
    [
        (["diversity", SAMPLES / "samplers.csv", "--by", "gear"], "Area pooled (m²)"),
        (["diversity", JACKSON], "Stations pooled"),
        (["compare", SAMPLES / "samplers.csv", "--control", "depletion"], "73%"),
        (["plan", "--abundance", 50, "--catchability", 0.4], "RMSE"),
        (["efficiency", "selectivity", SAMPLES / "selectivity.csv"], "electrofishing"),
        (["estimate", JACKSON, "--method", "moran,leslie"], "leslie"),
    ],
)
def test_plots_are_labelled(arguments, label):
    assert label in drawn(*arguments)


@pytest.mark.parametrize(
    ("series", "said"),
    [
        ([[at % 50 + 9, 4] for at in range(400)], "364 left out"),
        (["0 0"], "Nothing was caught"),
        (["9", "4"], "the catch"),
    ],
)
def test_plots_of_awkward_results(series, said):
    assert said in drawn("estimate", stdin=wide(series))


@pytest.mark.parametrize(
    ("option", "name", "start"),
    [
        ("--plot", "a.png", b"\x89PNG"),
        ("--plot", "a.pdf", b"%PDF"),
        ("--plot", "a.svg", b"<?xml"),
        ("-o", "a.xlsx", b"PK"),
    ],
)
def test_the_same_input_gives_the_same_bytes(option, name, start):
    run("diversity", JACKSON, option, name)
    first = Path(name).read_bytes()
    run("diversity", JACKSON, option, name)
    assert first.startswith(start)
    assert Path(name).read_bytes() == first


def test_workbook():
    run("estimate", write("odd.csv", ODD), "--level", 0.9, "-o", "out.xlsx")
    results, about = openpyxl.load_workbook("out.xlsx").worksheets
    assert results.freeze_panes == "A2"
    assert [(cell.value, cell.data_type) for cell in results[3][:3]] == [
        ("007", "s"),
        ("=1+1", "s"),
        (29, "n"),
    ]
    assert [cell.value for cell in results["B"][1:5]] == NAMES
    assert results.column_dimensions["B"].width > len(NAMES[0])
    facts = dict(about.values)
    assert (facts["dplete version"], facts["input"], facts["--level"]) == (
        __version__,
        "odd.csv",
        "0.9",
    )
    assert "do not fall" in facts["flag no-depletion"]
    assert rows("diversity", "out.xlsx") == rows("diversity", "odd.csv")


@pytest.mark.parametrize(
    "arguments",
    [
        ["advise", 45, 18],
        ["field-table"],
        ["sample"],
        ["sample", "trout"],
        ["recapture", "--marked", 9, "--caught", 9, "--recaptured", 0],
    ],
)
def test_other_commands_write_workbooks(arguments):
    assert run(*arguments, "-o", "out.xlsx").exit_code == 0
    header, *body = openpyxl.load_workbook("out.xlsx").active.values
    expected = rows(*arguments)
    assert (list(header), len(body)) == (list(expected[0]), len(expected))


@pytest.mark.parametrize("headers", ["p1,p2", "p_1,p_2"])
def test_catches_headed_p_are_not_rounded_as_probabilities(headers):
    text = f"site,{headers}\nA,20,5\n"
    assert re.search(r"\nA +20 +5 +25 ", run("estimate", "--format", "table", stdin=text).stdout)
    assert run("estimate", "-o", "out.xlsx", stdin=text).exit_code == 0
    cell = openpyxl.load_workbook("out.xlsx")["results"]["B2"]
    assert (cell.value, cell.number_format) == (20, "0")


def test_the_workbook_records_an_option_that_was_turned_off():
    options = ["--gear", "seine", "--no-block-nets", "-o", "out.xlsx"]
    run("efficiency", "predict", SAMPLES / "one_pass.csv", *options)
    assert dict(openpyxl.load_workbook("out.xlsx")["about"].values)["--block-nets"] == "False"


def test_more_rows_than_a_sheet_holds():
    with pytest.raises(DataError, match="1,048,576 rows"):
        workbook(Result({"n": np.zeros(1_048_576)}), [])


def report(text, *options):
    done = run("report", "-o", "report.html", *options, stdin=text)
    assert done.exit_code == 0, done.stderr
    return Path("report.html").read_text("utf-8")


def test_the_report_opens_with_what_needs_attention():
    page = report(ODD)
    assert re.findall(r'<h2 id="(\w+)"', page) == [
        "attention",
        "input",
        "populations",
        "plots",
        "species",
        "diversity",
        "richness",
        "methods",
    ]
    assert "Ford, eel (50 caught)" in page.partition('id="input"')[0]
    assert "$x^2$" in base64.b64decode(re.search('base64,([^"]+)', page)[1]).decode()
    assert 'id="diversity"' not in report(wide(["9 3"]))
    assert ".html" in refusal("report", JACKSON, "-o", "report.csv", code=2)


def test_the_methods_follow_the_options():
    methods = report(ODD, "--method", "zippin", "--level", 0.9, "--first", 2).partition(
        'id="methods"'
    )[2]
    assert all(
        said in methods
        for said in ("Zippin, C. 1956", "90%", "normal approximation", "first 2 passes")
    )
    assert "Strub" not in methods
    spelt = report(ODD, "--method", "delury,microfish")
    assert "the DeLury method" in spelt
    assert "the MicroFish method" in spelt
    assert "hierarchical" in report(ODD, "--pool")


def test_the_report_in_a_browser():
    browser_path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not browser_path:
        pytest.skip("Chromium is not installed")
    from playwright.sync_api import sync_playwright

    report(ODD)
    address, trouble = Path("report.html").resolve().as_uri(), []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=browser_path).new_page(
            viewport={"width": 375, "height": 700}
        )
        for event in ("console", "pageerror", "dialog"):
            page.on(event, trouble.append)
        page.on(
            "request",
            lambda request: (
                request.url.startswith((address, "data:")) or trouble.append(request.url)
            ),
        )
        page.goto(address)
        names = page.locator("#stations tbody tr:visible td:first-child")
        assert names.all_inner_texts() == [*NAMES, *NAMES, "eel"]
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
        for _ in range(2):
            page.locator("#stations th", has_text="Estimate").first.click()
        assert names.all_inner_texts()[:4] == NAMES[::-1]
        page.fill("#filter", "ford trout")
        assert names.all_inner_texts() == ["trout [/ad]"]
        page.click("a[data-filter=no-depletion]")
        assert names.all_inner_texts() == ["eel"]
    assert trouble == []


def test_a_vast_workbook_written_by_way_of_a_file_holds_the_same(monkeypatch):
    def cells(name):
        assert run("estimate", write("odd.csv", ODD), "-o", name).exit_code == 0
        return list(openpyxl.load_workbook(name)["results"].values)

    in_memory = cells("small.xlsx")
    monkeypatch.setattr("dplete.writing.files.workbook._CELLS_IN_MEMORY", 0)
    assert cells("vast.xlsx") == in_memory
