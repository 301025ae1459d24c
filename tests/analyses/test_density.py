import numpy as np
import pandas as pd
import pytest
from pytest import approx

import dplete
from tests.helpers import SAMPLES, estimate, refusal, rows, write

FISH = "site,species,pass,length,weight\n"


@pytest.mark.parametrize(
    ("headers", "cells", "area"),
    [
        ("area", "200", 200),
        ("area_ha", "0.02", 200),
        ("Area (sq ft)", "1000", 92.90304),
        ("length,width", "50,4", 200),
        ("reach length (ft),mean width (cm)", "100,250", 76.2),
        ("area,length_m,width_m", "180,50,4", 180),
    ],
)
def test_density_per_area(headers, cells, area):
    (row,) = estimate(f"site,{headers},c1,c2,c3\nA,{cells},36,14,5\n")
    assert [float(row[f"per_100m2{end}"]) for end in ("", "_lower", "_upper")] == approx(
        np.array([57, 55, 69]) * 100 / area
    )


def test_density_per_length():
    assert estimate("site,reach_length_km,c1,c2\nA,0.2,9,3\n").column("per_100m") == ["6"]
    found = estimate("site,length,c1,c2\nA,85,9,3\n")
    assert "per_100m" not in found[0]
    assert "reach-length=length" in found.stderr


@pytest.mark.parametrize(
    "header", ["area_rods", "area (cm)", "Area in perches", "reach_length_chains", "area_10m2"]
)
def test_an_unknown_unit_gives_no_density(header):
    text = f"site,{header},c1,c2\nA,3,9,3\n"
    assert "unit" in refusal("estimate", "--strict", stdin=text)


def test_size_classes_add_up_to_the_catch():
    text = FISH + "A,t,1,99.9,\nA,t,1,100,\nA,t,2,149,\nA,t,1,150,\nA,t,2,,\n"
    assert estimate(text, "--size-classes", 50).pick("size_class", "c1", "c2") == [
        "50 to <100,1,0",
        "100 to <150,1,1",
        "150 to <200,1,0",
        "unmeasured,0,1",
    ]
    assert estimate(text, "--size-classes", "100,150").pick("size_class", "caught") == [
        "0 to <100,1",
        "100 to <150,2",
        "150+,1",
        "unmeasured,1",
    ]
    assert estimate("pass,length_cm\n1,0.3\n", "--size-classes", 0.1).column("size_class") == [
        "0.3 to <0.4"
    ]
    assert "length" in refusal("estimate", "--size-classes", 50, stdin="c1,c2\n9,3\n")


def test_biomass_counts_the_fish_not_caught():
    text = "site,area,species,pass,weight_kg\n" + "A,50,t,1,0.01\n" * 14 + "A,50,t,2,0.04\n" * 7
    assert estimate(text).pick("estimate", "biomass", "g_per_m2") == [f"24,{420 + 20 * 3},9.6"]


def test_missing_weights_come_from_the_station_or_else_the_species():
    def station(name, factor, count):
        weighed = "".join(
            f"{name},t,1,{100 + 10 * at},{factor * (10 + at) ** 3}\n" for at in range(count)
        )
        return weighed + f"{name},t,1,200,\n{name},,2,,\n"

    found = estimate(FISH + station("A", 1, 10) + station("B", 2, 10) + station("C", 1, 0))
    cubes = sum(size**3 for size in range(10, 21))
    assert found.numbers("biomass") == approx([cubes, 2 * cubes, 2**0.5 * 20**3])


def test_fish_of_one_length_give_no_line():
    text = FISH + "A,t,1,100,9\nA,t,1,101,12\nA,t,1,100,9\nA,t,1,300,\nA,,2,,\n"
    assert estimate(text).column("biomass") == ["40"]


def test_a_weight_for_several_fish_must_say_which_it_is():
    text = "site,species,pass,count,{}\nA,t,1,5,10\nA,t,2,0,\n"
    assert estimate(text.format("total weight")).column("biomass") == ["10"]
    assert estimate(text.format("mean weight")).column("biomass") == ["50"]
    assert "mean weight" in refusal("estimate", "--strict", stdin=text.format("weight"))


def test_diversity_of_biomass():
    text = FISH + "A,t,1,,30\nA,t,1,,45\nA,d,1,,25\nA,,2,,\n"
    assert rows("diversity", "--per-station", "--of", "biomass", stdin=text).pick(
        "individuals", "simpson"
    ) == ["100,0.375"]
    assert "weight" in refusal("diversity", SAMPLES / "gathright.csv", "--of", "biomass")


UNITS = "stratum,unit,species,c1,c2,c3\npool,1,t,36,14,5\npool,2,t,12,3,0\npool,3,d,2,0,0\n"
UNITS += "riffle,1,t,1,0,0\nriffle,2,t,3,1,0\n"
STRATA = "stratum,units,area,length\nPool,30,3000,500\nriffle,10,1000,300\n"


def total(units=UNITS, strata=STRATA, *options):
    return rows(
        "total",
        "--strata",
        write("strata.csv", strata),
        "--method",
        "carle-strub",
        *options,
        stdin=units,
    )


def test_total_by_hand():
    dace, trout = total()
    assert list(trout)[:6] == ["species", "estimate", "se", "lower", "upper", "flags"]
    assert (dace["estimate"], trout["estimate"]) == ("20", "745")
    pools = 30**2 * 0.9 * np.var([57, 15, 0], ddof=1) / 3 + 10 * (
        2.3213**2 + 0.2908**2
    )  # FSA's errors
    riffles = 10**2 * 0.8 * np.var([1, 4], ddof=1) / 2 + 5 * 0.2052**2
    assert float(trout["se"]) == approx((pools + riffles) ** 0.5, abs=1e-4)
    assert (trout["per_100m2"], trout["per_100m"]) == ("18.625", "93.125")
    parts = total(UNITS, STRATA, "--per-stratum")
    assert parts.pick("stratum", "sampled", "estimate")[2:] == ["Pool,3,720", "riffle,2,25"]
    assert total(UNITS, STRATA, "--where", "species=d").column("estimate") == ["20"]


@pytest.mark.parametrize(
    "header",
    [
        "mean area",
        "median area",
        "unit area",
        "area per unit",
        "area sampled",
        "area each",
        "typical area",
    ],
)
def test_the_area_of_a_part_is_not_that_of_its_stratum(header):
    found = total(UNITS, f"stratum,units,{header}\npool,30,100\nriffle,10,100\n")
    assert "per_100m2" not in found[0]
    assert "area of the whole stratum" in found.stderr


def test_the_size_of_a_whole_stratum_comes_before_that_of_a_unit():
    found = total(UNITS, "stratum,units,total unit area\npool,30,3000\nriffle,10,1000\n")
    assert found.numbers("per_100m2")[1] == 100 * 745 / 4000
    found = total(UNITS, "stratum,units,mean length,length\npool,30,9,500\nriffle,10,8,300\n")
    assert found.numbers("per_100m")[1] == 100 * 745 / 800


def test_strata_are_named_not_skipped():
    found = total(UNITS, STRATA + "glide,5,400,100\n")
    assert '"glide" has no sampled unit' in found.stderr
    assert found.pick("estimate", "per_100m2", "flags")[1] == "745,18.625,unsampled-stratum"
    found = total(UNITS.replace("riffle,2,t,3,1,0\n", ""))
    assert '"riffle" has one sampled unit' in found.stderr
    assert found.pick("estimate", "se", "flags")[1] == "730,,single-unit"
    for strata, said in (
        ("stratum,units\npool,30\n", '"riffle" is not listed'),
        ("stratum,units\npool,2\nriffle,9\n", "3 were sampled"),
    ):
        assert said in refusal("total", "--strata", write("strata.csv", strata), stdin=UNITS)


def test_total_refuses_rows_that_repeat_a_unit():
    assert "station=#" in refusal(
        "total", "--strata", write("strata.csv", STRATA), stdin=UNITS + "pool,1,t,9,3,1\n"
    )


def test_total_biomass_and_pooling():
    fish = pd.read_csv(SAMPLES / "trout.csv").assign(stratum="all")
    strata = pd.DataFrame({"stratum": ["all"], "units": [12]})
    expected = 4 * dplete.estimate(fish).groupby("species")[["estimate", "biomass"]].sum()
    with pytest.warns(dplete.DpleteWarning, match="run low"):
        named = dplete.total(fish, strata, method="carle-strub")
    assert named[["estimate", "biomass"]].to_numpy() == approx(expected.to_numpy())
    pooled = dplete.total(fish, strata)
    assert (
        (pooled["biomass_lower"] < named["biomass"]) & (named["biomass"] < pooled["biomass_upper"])
    ).all()
