"""What every command promises about its input, output and exit code."""

import json
import os
import re
import signal
import subprocess
from pathlib import Path

import pytest

import dplete
from tests.helpers import (
    COMMAND,
    JACKSON,
    environment,
    estimate,
    process,
    refusal,
    rows,
    run,
    wide,
    write,
)

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals, signals or limits")
LONG_RUN = ["diversity", JACKSON, "--iterations", "100000"]


def test_json_and_tsv():
    text = "site,depth,c1,c2,c3\n007,1.50,45,11,\n8,NA,0,0,0\n9,2,7,6,6\n"
    first, empty, unbounded = json.loads(
        run("estimate", "--format", "json", "--method", "moran", stdin=text).stdout
    )
    assert (first["site"], first["depth"], first["c1"], first["c3"]) == ("007", 1.5, 45, None)
    assert (empty["site"], empty["estimate"], empty["lower"]) == ("8", 0, None)
    assert unbounded["upper"] is None
    assert "unbounded" in unbounded["flags"]
    assert estimate(text, "--method", "moran").column("upper")[2] == "inf"
    assert run("estimate", "--format", "tsv", stdin=text).stdout == run(
        "estimate", "--format", "csv", stdin=text
    ).stdout.replace(",", "\t")


def test_many_rows_come_out_row_for_row():
    series = [(at % 13, at % 7, at % 3) for at in range(60_000)]
    few = estimate(wide(series[:273]))
    text = run("estimate", "--format", "json", stdin=wide(series)).stdout
    assert [(row["station"], row["c1"], row["estimate"]) for row in json.loads(text)] == [
        (str(at + 1), at % 13, int(few[at % 273]["estimate"])) for at in range(60_000)
    ]


def test_formulas_are_guarded_in_csv_and_read_back():
    labels = ["=1+1", "+x", "-x", "@x", "-5"]
    text = "site,species,c1,c2\n" + "".join(f"{label},t,9,3\n" for label in labels)
    assert estimate(text).column("site") == ["'=1+1", "'+x", "'-x", "'@x", "-5"]
    again = run(
        "diversity",
        "--per-station",
        "--format",
        "json",
        stdin=run("estimate", "--format", "csv", stdin=text).stdout,
    )
    assert {row["site"] for row in json.loads(again.stdout)} == set(labels)


@pytest.mark.parametrize("form", ["table", "csv", "dplete"])
def test_control_codes_never_reach_the_terminal(form):
    done = run(
        "estimate",
        "--format",
        form,
        stdin="site,species,c1,c2\nA\x07,\x1b[31mtrout :fish: [juv],9,3\n",
    )
    assert r"\x1b[31mtrout :fish: [juv]" in done.stdout
    assert not re.search("[\x07\x1b]", done.stdout + done.stderr)


def test_one_table_for_each_station():
    text = run("estimate", stdin="site,species,c1,c2\nB,trout,9,3\nA,dace,7,7\nB,eel,5,0\n").stdout
    lines = [line.split() for line in text.splitlines() if "\u2500" not in line and line]
    assert [line[:2] for line in lines[:7]] == [
        ["Site", "B"],
        ["Species", "c1"],
        ["trout", "9"],
        ["eel", "5"],
        ["Total", "14"],
        ["Site", "A"],
        ["Species", "c1"],
    ]
    assert lines[4] == ["Total", "14", "3", "17", "17"]
    assert all(
        said in text
        for said in ("carle-strub", "95%", "weighted", "no-depletion: the catches do not fall")
    )


@pytest.mark.parametrize("width", [40, 60, 80, 200])
def test_no_number_is_cut(width):
    text = (
        "site,species,area,c1,c2,c3\nA,A very long name of a kind of midge"
        " larva,2,2000000,900000,400000\nA,鱒,2,0,0,50\n"
    )
    shown = run("estimate", stdin=text, COLUMNS=str(width)).stdout
    assert {"2000000", "3625935", "3623917", "3627966", "34015", "181296750"} <= set(shown.split())
    assert max(map(len, shown.splitlines())) <= max(width, 41)


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
@pytest.mark.parametrize("command", ["estimate", "diversity"])
def test_a_plain_console(command, encoding):
    text = "site,species,c1,c2\nŁeba,鱒,9,3\nŁeba,x,4,1\nB,x,5,1\n"
    done = process(command, input=text.encode(), env={"PYTHONIOENCODING": encoding})
    assert (done.returncode, b"--------" in done.stdout) == (0, True)


def test_output_files():
    for name, form in (("a.csv", "csv"), ("a.TSV", "tsv"), ("a.json", "json"), ("a.txt", "table")):
        assert run("estimate", JACKSON, "-o", name).stdout == ""
        assert Path(name).read_text("utf-8") == run("estimate", JACKSON, "--format", form).stdout
    assert "input" in refusal("estimate", "a.csv", "-o", "./a.csv", code=2)
    assert "--format" in refusal("estimate", JACKSON, "-o", "a.doc", code=2)
    assert "folder" in refusal("estimate", JACKSON, "-o", "no/a.csv")
    with Path("a.csv").open() as stream:
        assert process("estimate", "-o", "a.csv", stdin=stream).returncode == 2


def test_bad_data_leaves_the_old_file():
    refusal("estimate", "-o", write("old.csv", "old"), stdin="c1,c2\nx,1\n")
    assert Path("old.csv").read_text() == "old"
    assert "cannot be read" in refusal("estimate", "absent.csv")


@posix
@pytest.mark.parametrize("name", ["old.csv", "old.xlsx"])
def test_a_failed_write_leaves_the_old_file(name):
    import resource

    done = process(
        "estimate",
        JACKSON,
        "--quiet",
        "-o",
        write(name, "old"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
    )
    assert (done.returncode, len(done.stderr.splitlines())) == (1, 1)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [(name, "old")]


@posix
def test_a_long_run_shows_progress_and_can_be_interrupted():
    import pty

    ours, theirs = pty.openpty()
    arguments = [*COMMAND, *LONG_RUN, "-o", write("old.csv", "old")]
    with subprocess.Popen(
        arguments,
        stderr=theirs,
        env=environment(TERM="xterm"),
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as running:
        os.close(theirs)
        seen = b""
        while b"Pooling stations" not in seen:
            seen += os.read(ours, 4096)
        running.send_signal(signal.SIGINT)
        while b"Interrupted." not in seen:
            seen += os.read(ours, 4096)
    assert (running.returncode, b"Traceback" in seen) == (130, False)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("old.csv", "old")]


@posix
def test_a_terminal_is_no_input():
    import pty

    done = process("estimate", stdin=pty.openpty()[1])
    assert (done.returncode, b"no input" in done.stderr) == (2, True)


@posix
@pytest.mark.parametrize(
    "arguments",
    [["estimate", JACKSON, "--quiet"], ["advise", 45, 18], ["--help"], ["sample", "trout"]],
)
def test_a_closed_pipe_is_silent(arguments):
    read_end, write_end = os.pipe()
    os.close(read_end)
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        stdout=write_end,
        stderr=subprocess.PIPE,
        env=environment(),
    )
    assert (done.returncode, done.stderr) == (141, b"")


@posix
def test_no_standard_output_at_all():
    done = process("advise", 45, 18, preexec_fn=lambda: os.close(1))
    assert (done.returncode, b"closed" in done.stderr) == (2, True)


def test_a_total_that_lacks_rows_says_so():
    text = run(
        "estimate", stdin="site,species,mean weight,c1,c2\nA,trout,10,9,3\nA,dace,,5,0\n"
    ).stdout
    assert re.search(r"^Total.* 120 +incomplete$", text, re.MULTILINE)


def test_quiet_keeps_warnings():
    assert rows("estimate", JACKSON, "--quiet").stderr == ""
    assert estimate("2 1\n1 7 9 3\n", "--quiet").stderr.startswith("Warning")


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], "numpy"),
        (["estimate", "--help"], "numpy"),
        (["advise", "45", "18"], "pandas"),
        (["diversity", JACKSON], "scipy.stats|matplotlib"),
    ],
)
def test_heavy_imports_wait_until_needed(arguments, unwanted):
    imported = process(*arguments, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr.decode()
    assert re.search(r"\| +click$", imported, re.MULTILINE)
    assert not re.search(rf"\| +({unwanted})$", imported, re.MULTILINE)


def test_version_and_completion():
    assert run("--version").stdout == f"dplete {dplete.__version__}\n"
    words = {
        "_DPLETE_COMPLETE": "bash_complete",
        "COMP_WORDS": "dplete estimate --method zi",
        "COMP_CWORD": "3",
    }
    assert process(env=words).stdout.split() == [b"plain,zippin", b"plain,zippin-integer"]
