"""`check` accounts for every column, and finds what a data manager would mend."""

import io
import re

import pytest

import dplete
from tests.helpers import SAMPLES, parse, rows, run

FISH = "site,species,pass,length,weight,voltage,qq\n" + "".join(
    f"A,Brown trout,{1 + at // 4},{100 + 10 * at},{(10 + at) ** 3 / 100},300,x\n" for at in range(6)
)


def check(text, *options):
    return rows("check", *options, stdin=text)


def test_every_column_has_its_role_and_reason():
    found = check(FISH, "--strict")
    assert list(found[0]) == ["file", "column", "role", "reason", "example"]
    assert found.pick("column", "role", "example") == [
        *("site,station,A", "species,species,Brown trout", "pass,pass,1", "length,length,100"),
        *("weight,weight,10.0", "voltage,unused,300", "qq,unused,x"),
    ]
    assert "setting" in found[5]["reason"]
    assert "1 station, 1 species, 2 passes" in run("check", stdin=FISH).stdout


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (FISH + "A,Brwn trout,2,100,10,300,x\n", '"Brwn trout" and "Brown trout"'),
        ("site,c1,c2\nMill Lane,9,3\nMill-Lane.,5,1\n", "nearly match"),
        (FISH + "A,Brown trout,2,100,95,300,x\n", "line 8"),
        (FISH + FISH.partition("\n")[2], "6 rows repeated whole"),
        (
            "site,species,pass,count\nA,eel,1,9\nA,dace,1,4\nA,eel,2,3\nA,dace,2,2\nA,pike,2,1\n"
            "A,eel,1,9\n",
            "line 7",
        ),
        ("site,area,pass,count\nA,10,1,9\nA,20,2,3\n", "two values of area"),
        ("site,area,species,c1,c2\nA,10,eel,9,3\nA,20,dace,2,0\n", '"area" differs'),
    ],
)
def test_faults_are_warnings_and_a_gate_under_strict(text, said):
    assert said in check(text).stderr.partition("Warning")[2]
    gate = run("check", "--strict", stdin=text)
    assert (gate.exit_code, said in gate.stderr) == (1, True)
    with pytest.raises(dplete.DataError, match=re.escape(said)):
        dplete.check(io.StringIO(text), strict=True)


def test_numbered_and_lettered_names_are_no_slips():
    names = ["Baetis sp. A", "Baetis sp. B", "Station 11", "Station 12", "BKT", "BNT"]
    check("species,c1,c2\n" + "".join(f"{name},9,3\n" for name in names), "--strict")


def test_the_columns_are_shown_even_when_the_file_cannot_be_read():
    done = run("check", "--format", "csv", stdin="site,c1,c2\nA,9,x\n")
    assert (done.exit_code, parse(done.stdout).column("role")) == (
        1,
        ["station", "catches", "catches"],
    )
    assert "line 2" in done.stderr


@pytest.mark.parametrize(
    "name",
    [
        *("jackson_river.csv", "jackson_river.cards", "trout.csv", "units.csv", "basins.csv"),
        *("census.csv", "occasions.csv", "histories.csv", "trials.csv"),
    ],
)
def test_the_samples_can_be_checked(name):
    assert set(rows("check", SAMPLES / name).column("role")) - {"unused"}


def test_numbered_samples_of_a_matrix_are_no_occasions():
    text = ",T1,T2,T3\nBaetidae,0.5,12,0\nElmidae,3.25,0,7\n"
    assert rows("check", stdin=text).pick("role").count("catches") == 3
