"""Other people's files, as they saved them. See tests/data/README.md."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from dplete.core.options.reading import MarkReadOptions
from dplete.reading.marks import read_marks
from tests.helpers import ROOT, Rows, as_printed, reference, refusal, rows, run, write

FOLDER = ROOT.parent / "shared" / "field-files"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="the field files are not here")


def read(name, *options, command="estimate"):
    return rows(command, FOLDER / name, *options)


def test_england():
    found = read("england_nfpd.csv")
    estimated = [row for row in found if row["SPCSNO"] not in ("", "-1")]
    assert len(estimated) == 341
    assert all(row["estimate"] == row["SPCSNO"] for row in estimated)
    assert sum("one-pass" in flags for flags in found.column("flags")) == 365
    assert found.column("flags").count("missing-pass") == 54
    assert "100 stations" in found.stderr


def test_the_report_on_england_is_small():
    assert run("report", FOLDER / "england_nfpd.csv", "-o", "report.html").exit_code == 0
    assert 100_000 < Path("report.html").stat().st_size < 5_000_000


@pytest.mark.parametrize(
    ("name", "count", "said"),
    [
        ("jones_stockwell.csv", 40, "group = age0; catches = first, second, third"),
        ("schnute_brook_trout.csv", 16, "16 stations, 4 passes"),
        ("greens_creek.csv", 66, "station = location, year"),
        ("oir.txt", 1202, "catches = C1[], C2[]"),
        ("mahon_darters.csv", 1, "7 passes"),
        ("decker.csv", 72, "station=#"),
        ("columbia.csv", 699, "may be marked, caught and recaptured"),
    ],
)
def test_reads_with_no_option(name, count, said):
    found = read(name)
    assert len(found) == count
    assert said in found.stderr


def test_schnutes_table():
    misses = {}
    for method in ("Moran", "Schnute"):
        for row in read("schnute_brook_trout.csv", "--method", method):
            for ours, theirs in (
                ("estimate", "N"),
                ("lower", "NLCI"),
                ("upper", "NUCI"),
                ("p", "p"),
            ):
                value, printed = float(row[ours]), float(row[f"{method}.{theirs}"])
                if value != approx(printed, abs=0.005 if ours == "p" else 0.05):
                    misses[row["sample"], method, ours] = abs(value - printed)
    # Known mismatches, each by one in the last printed digit.
    assert set(misses) == {
        ("2", "Schnute", "upper"),
        ("5", "Schnute", "estimate"),
        ("12", "Moran", "upper"),
        ("14", "Moran", "upper"),
    }
    assert max(misses.values()) < 0.1


def test_decker_units_and_total():
    strata = write("strata.csv", "stratum,units\n" + "".join(f"{at},50\n" for at in range(1, 6)))
    units = read("decker.csv", "--column", "station=#")
    assert "36 stations, 2 species" in units.stderr
    coho = [
        [float(row["estimate"]) for row in units if (row["species"], row["strata"]) == ("coho", at)]
        for at in "12345"
    ]
    total = read(
        "decker.csv",
        "--column",
        "station=#",
        "--strata",
        strata,
        "--method",
        "carle-strub",
        command="total",
    )
    assert total.numbers("estimate")[0] == approx(sum(50 * sum(part) / len(part) for part in coho))


def test_neon_files_together():
    found = rows("estimate", *sorted(FOLDER.glob("neon_[bp]*.csv")))
    series = dict(
        zip(found.pick("namedLocation", "taxonID"), found.pick("c1", "c2", "c3"), strict=True)
    )
    assert series["ARIK.AOS.fish.point.01,POESP2"] == "74,30,40"
    assert series["ARIK.AOS.fish.point.09,CAMANO"] == "0,2,0"


def test_mack_creek():
    by_unit, by_reach = (
        read("mack_creek.csv"),
        read("mack_creek.csv", "--column", "station=YEAR,SITECODE"),
    )
    assert "For whole reaches" in by_unit.stderr
    assert sum(by_unit.numbers("caught")) == sum(by_reach.numbers("caught")) == 3838
    assert by_reach.pick("YEAR", "SITECODE", "c1", "c2")[0] == "1987,MACKCC-L,105,16"
    assert all(row["biomass"] for row in by_reach if row["estimate"])


def test_pike():
    census = read("pike_census.csv", "--method", "schnabel,schumacher", command="recapture")
    estimates = census.column("estimate") + read("pike_histories.csv", command="recapture").column(
        "estimate"
    )
    assert list(map(as_printed, estimates, ["88.32", "84.77", "140.18"])) == [True] * 3


def test_auke_lake():
    found = read("auke_lake_histories.csv", "--method", "jolly-seber", command="recapture")
    names = {
        "marked": "M",
        "estimate": "N",
        "se": "N.se",
        "survival": "phi",
        "survival_se": "phi.se",
        "recruits": "B",
    }
    for ours, theirs in zip(found, reference("fsa_jolly_seber.csv"), strict=True):
        for name, column in names.items():
            places = 3 if name.startswith("survival") else 1
            assert (ours[name] and round(float(ours[name]) + 1e-9, places)) == (
                theirs[column] and float(theirs[column])
            )


def test_columbia_censuses():
    found = read("columbia.csv", "--where", "Method=Mark Recapture", command="recapture")
    assert len(found) == 378
    assert Rows(found[:1]).numbers("estimate") == approx([91 * 88 / 30 - 1])


@pytest.mark.parametrize(
    ("name", "caught", "said"),
    [
        ("peace_per_fish.csv", 672, "31 stations"),
        ("peace_summary.csv", 171, "12 stations"),
        ("curtis_quadrat.csv", 175 + 71 + 31, "24 stations"),
        ("maine.csv", 5958, "left out 9 rows"),
        ("new_zealand_matrix.csv", 131, "6 stations, 5 species"),
        ("neon_wide.csv", 83_887, "reach-length = measured_reach_length; width = mean_wetted"),
    ],
)
def test_the_whole_catch_is_found(name, caught, said):
    found = read(name)
    assert np.nansum(found.numbers("caught")) == caught
    assert said in found.stderr


def test_long_series_and_their_passes():
    assert len(read("shenandoah.csv")) == 3464
    assert len(read("neon_wide.csv")) == 1123
    assert "species" not in read("okaloosa_darters.csv")[0]
    found = read("curtis_quadrat.csv")
    assert [np.nansum(found.numbers(name)) for name in ("c1", "c2", "c3")] == [175, 71, 31]


def test_the_file_with_no_header():
    assert "--header" in refusal("estimate", FOLDER / "shenandoah_no_header.csv")
    found = read("shenandoah_no_header.csv", "--header", "visit,species,age,note,passes,catches")
    assert (len(found), sum(found.numbers("caught"))) == (599, 60_652)  # one row has two lines


@pytest.mark.parametrize(
    ("name", "animals", "said"),
    [
        ("atlantic_frogs_list.csv", 23_272, "station = id"),
        ("atlantic_frogs_matrix.csv", 44_777, "44 stations, 211 species"),
    ],
)
def test_frogs(name, animals, said):
    found = read(name, "--per-station", command="diversity")
    assert sum(found.numbers("individuals")) == animals
    assert said in found.stderr


def test_a_row_a_day():
    assert read("pathfinder.csv").column("passes") == ["13"] * 3
    for name, column in (("pathfinder.csv", "Pzonatus"), ("lobster_pounds.csv", "catch")):
        days = pd.read_csv(FOLDER / name)
        slope, intercept = np.polyfit(
            days[column].cumsum() - days[column], days[column] / days["effort"], 1
        )
        assert read(name, "--method", "leslie").numbers("estimate")[-1] == approx(
            -intercept / slope
        )


def test_marking_files():
    def marks(name, *options):
        return read(name, *options, command="recapture")

    assert as_printed(marks("gordy_sunfish.csv").column("estimate")[0], "447.5")
    assert marks("valley_creek.csv").numbers("estimate") == approx([516 * 500 / 277 - 1])
    assert marks("whittlesey.xlsx", "--where", "species=Species2").numbers("estimate") == approx(
        [106 * 241 / 5 - 1]
    )
    assert marks("pike_tags.csv") == marks("pike_histories.csv")
    open_model = marks("capsid.inp", "--method", "jolly-seber")
    assert len(open_model) == 13
    table = read_marks(FOLDER / "capsid.inp", MarkReadOptions())
    # The frequencies add up to 1,175 with their signs; the seven negative ones are animals too.
    assert (table.values["caught"] - table.values["recaptured"]).sum() == 1175 + 2 * 7
