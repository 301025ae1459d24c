"""Other people's files, as they saved them. See tests/data/README.md."""

from pathlib import Path

import pytest
from pytest import approx

from tests.helpers import ROOT, Rows, as_printed, reference, rows, run, write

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
    total = read("decker.csv", "--column", "station=#", "--strata", strata, command="total")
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
