"""Times whole dplete processes, each beside its baseline: python tools/benchmark.py

Prints a Markdown table, and exits with 1 if a ratio is over its target. Needs Linux or macOS.
"""

import argparse
import compileall
import csv
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

JACKSON = str(Path(__file__).resolve().parent.parent / "sample_data" / "jackson_river.csv")
MILLION = 1_000_000
VEGAN = (
    "library(vegan); x <- renyiaccum(read.csv('matrix200.csv', row.names = 1), scales = c(0, 1),"
    " permutations = 500)"
)
XLSX = """
import pandas, xlsxwriter
frame = pandas.read_csv('cells.csv')
with xlsxwriter.Workbook('copy.xlsx') as book:
    sheet = book.add_worksheet()
    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    for row, cells in enumerate(rows):
        sheet.write_row(row, 0, cells)
"""
# An installed package has its bytecode, and writes to a buffered stream.
UNSET = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED", "COLUMNS")


def make_data():
    import numpy as np
    import pandas as pd

    random = np.random.default_rng(1976)
    left = np.ceil(random.lognormal(2.5, 1.4, MILLION)).astype(int)
    p = 1 / (1 + np.exp(-random.normal(0.2, 0.3, MILLION)))
    row = pd.Series(np.arange(MILLION))
    wide = pd.DataFrame(
        {"station": "S" + (row // 20).astype(str), "species": "sp" + (row % 20).astype(str)}
    )
    for name in ("c1", "c2", "c3"):
        wide[name] = random.binomial(left, p)
        left = left - wide[name].to_numpy()
    wide.to_csv("wide1000000.csv", index=False)
    wide[:100_000].to_csv("wide100000.csv", index=False)
    wide.assign(station=row).to_csv("apart1000000.csv", index=False)
    areas = random.integers(100, 900, MILLION // 20).repeat(20)
    wide.assign(area_m2=areas).to_csv(
        "quoted1000000.csv", index=False, quoting=csv.QUOTE_NONNUMERIC
    )
    subprocess.run(dplete("estimate wide100000.csv -o cells.csv --quiet"), check=True)
    caught = (
        wide[:50_000]
        .set_index(["station", "species"])
        .set_axis([1, 2, 3], axis=1)
        .rename_axis(columns="pass")
        .stack()
    )
    fish = caught.index.repeat(caught)[:MILLION].to_frame(index=False)
    fish["length"] = np.rint(random.lognormal(4.6, 0.3, MILLION)).astype(int)
    fish.to_csv("fish1000000.csv", index=False)
    fish[:100_000].to_csv("fish100000.csv", index=False)
    for name, size in (
        *((f"matrix{stations}", (stations, 500)) for stations in (200, 2000)),
        *((f"taxa{taxa}", (30, taxa)) for taxa in (600, 6000)),
    ):
        counts = np.ceil(random.lognormal(1.5, 1.2, size)) * (random.random(size) < 0.14)
        matrix = pd.DataFrame(counts.astype(int)).add_prefix("taxon")
        matrix.to_csv(f"{name}.csv", index_label="station")
    Path("plain.csv").write_text("c1,c2,c3\n36,14,5\n")
    Path("rising.csv").write_text("c1,c2,c3\n0,0,1000000\n")
    Path("vast.csv").write_text("c1,c2,c3\n1000000000,1000000000,1000000000\n")


def dplete(words, *more):
    return [sys.executable, "-m", "dplete", *words.split(), *more]


def python(code):
    return [sys.executable, "-c", code]


def round_trip(name):
    return python(f"import pandas; pandas.read_csv('{name}').to_csv('copy.csv', index=False)")


def comparisons(real):
    """(work, its command, baseline, its command, the most that the ratio may be)"""
    wide, tenth = (dplete(f"estimate wide{rows}.csv --format csv") for rows in (MILLION, 100_000))
    fish, fewer_fish = (
        dplete(f"estimate fish{rows}.csv --format csv") for rows in (MILLION, 100_000)
    )
    curve, longer_curve = (dplete(f"diversity matrix{stations}.csv") for stations in (200, 2000))
    start = "importing pandas", python("import pandas")
    yield (
        "`estimate`, 1,000,000 wide rows to CSV",
        wide,
        "pandas reading and writing them",
        round_trip("wide1000000.csv"),
        2.5,
    )
    apart = "apart1000000.csv"
    yield (
        "the same, each row its own station",
        dplete(f"estimate {apart} --format csv"),
        "pandas reading and writing them",
        round_trip(apart),
        3,
    )
    quoted = "quoted1000000.csv"
    yield (
        "the same, quoted and with areas",
        dplete(f"estimate {quoted} --format csv"),
        "pandas reading and writing them",
        round_trip(quoted),
        3,
    )
    yield (
        "`estimate`, 100,000 rows to .xlsx",
        dplete("estimate wide100000.csv -o out.xlsx"),
        "xlsxwriter on the same cells",
        python(XLSX),
        1.3,
    )
    yield (
        "`estimate`, 100,000 rows as tables",
        dplete("estimate wide100000.csv"),
        "the same to CSV",
        tenth,
        2,
    )
    yield (
        "`estimate`, 1,000,000 one-fish rows",
        fish,
        "pandas reading and writing them",
        round_trip("fish1000000.csv"),
        2,
    )
    yield (
        "`estimate --pool`, 100,000 rows, 20 species",
        [*tenth, "--pool"],
        "the same without `--pool`",
        tenth,
        5,
    )
    survey = [*tenth, "--method", "survey"]
    yield "`--method survey`, the same rows", survey, "the default", tenth, 30
    if real:
        plain = dplete("estimate --format csv", real)
        yield (
            "`--method survey`, a real survey",
            [*plain, "--method", "survey"],
            "the default",
            plain,
            10,
        )
        yield (
            "`report`, a real survey",
            dplete("report -o report.html", real),
            "`estimate`",
            plain,
            10,
        )
    yield "`estimate`, Jackson River", dplete("estimate", JACKSON), *start, 1.8
    yield "`diversity`, Jackson River", dplete("diversity --iterations 50", JACKSON), *start, 1.8
    yield "`--help`", dplete("--help"), *start, 0.3
    yield "`advise 45 18`", dplete("advise 45 18"), *start, 1.2
    if (
        shutil.which("Rscript")
        and not subprocess.run(["Rscript", "-e", "library(vegan)"], capture_output=True).returncode
    ):
        yield (
            "`diversity`, 200 stations x 500 species",
            curve,
            "vegan's `renyiaccum`",
            ["Rscript", "-e", VEGAN],
            0.3,
        )
    else:
        print("R's vegan is not installed, so that comparison is left out.", file=sys.stderr)
    yield "`estimate`, 1,000,000 wide rows", wide, "100,000", tenth, 12
    yield "`estimate`, 1,000,000 one-fish rows", fish, "100,000", fewer_fish, 12
    yield "`diversity`, 2,000 stations", longer_curve, "200", curve, 12
    many, fewer = (dplete(f"diversity taxa{taxa}.csv --per-station") for taxa in (6000, 600))
    yield "`diversity`, 6,000 columns of species", many, "600", fewer, 12
    for name, row in (("rising", "0, 0, 1000000"), ("vast", "10^9, 10^9, 10^9")):
        yield (
            f"`estimate` on {row}",
            dplete(f"estimate {name}.csv"),
            "on 36, 14, 5",
            dplete("estimate plain.csv"),
            1.5,
        )


def measure(command):
    """Seconds, and peak memory in MiB."""
    environment = {name: value for name, value in os.environ.items() if name not in UNSET}
    with Path("out").open("wb") as out, Path("err").open("wb") as err:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=out, stderr=err, env=environment)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
    if status:
        sys.exit(f"{command} failed:\n{Path('err').read_text()}")
    return seconds, usage.ru_maxrss / 2 ** (20 if sys.platform == "darwin" else 10)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--repeats", type=int, default=5, help="runs of each command; the median counts"
    )
    parser.add_argument("--only", default="", help="only the work whose name holds this text")
    parser.add_argument("--data", action="store_true", help="only write the data, into this folder")
    parser.add_argument(
        "--real", type=os.path.abspath, help="the file of a real survey, to time too"
    )
    arguments = parser.parse_args()
    if arguments.data:
        return make_data()
    script, missed = Path(__file__).resolve(), False
    # As pip does. A checkout may hold no bytecode, and every run would then compile the source.
    compileall.compile_dir(script.parent.parent / "dplete", quiet=1)
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python"
        f" {platform.python_version()}\n"
    )
    print(
        "| Work | Seconds | MiB | Baseline | Seconds | MiB | Time ratio | Target"
        " |\n|---|--:|--:|---|--:|--:|--:|--:|"
    )
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        # In its own process, since a child's peak memory starts at its parent's.
        subprocess.run([sys.executable, script, "--data"], check=True)
        for work, command, baseline, other, target in comparisons(arguments.real):
            if arguments.only not in work:
                continue
            runs = [(*measure(command), *measure(other)) for _ in range(arguments.repeats)]
            seconds, memory, base_seconds, base_memory = map(
                statistics.median, zip(*runs, strict=True)
            )
            over = seconds > target * base_seconds or memory > min(1024, 12 * base_memory)
            missed |= over
            print(
                f"| {work} | {seconds:.2f} | {memory:.0f} | {baseline} | {base_seconds:.2f} |"
                f" {base_memory:.0f} | {seconds / base_seconds:.2f} |"
                f" {target:g}{' MISSED' * over} |",
                flush=True,
            )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
