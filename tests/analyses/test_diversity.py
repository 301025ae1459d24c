import itertools
import math
import random

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.helpers import DECK, JACKSON, SAMPLES, as_printed, reference, refusal, rows, run


def plain_evenness(counts):
    n, s = sum(counts), len(counts)
    least = math.lgamma(n - s + 2)
    return (sum(math.lgamma(c + 1) for c in counts) - least) / (s * math.lgamma(n / s + 1) - least)


def counts_file(records):
    return "station,species,count\n" + "".join(f"{a},{b},{c}\n" for a, b, c in records)


def test_station_two_as_printed():
    row = rows("diversity", JACKSON, "--per-station")[1]
    assert row["richness"] == "55"
    assert as_printed(row["evenness"], "0.7419")


@pytest.mark.parametrize(
    ("options", "printed"), [([], "0.229"), (["--of", "caught", "--first", "1"], "0.575")]
)
def test_evenness_below_the_dam(options, printed):
    below = rows("diversity", SAMPLES / "gathright.csv", "--per-station", *options)[1]
    assert as_printed(below["evenness"], printed)


def test_five_gears_at_station_two():
    found = rows(
        "diversity",
        SAMPLES / "samplers.csv",
        "--per-station",
        "--by",
        "gear",
        "--where",
        "station=2",
    )
    printed = {
        "depletion": ".7419",
        "hess": ".7499",
        "surber": ".4838",
        "sr-kicknet": ".6201",
        "kicknet": ".6111",
    }
    assert [as_printed(row["evenness"], printed[row["gear"]]) for row in found] == [True] * 5


def test_randu_trace():
    found, expected = (
        rows("diversity", DECK, "--rng", "randu", "--trace"),
        reference("jackson_river_randu_trace.csv"),
    )
    assert list(found[0]) == list(expected[0])
    for ours, theirs in zip(found, expected, strict=True):
        assert all(map(as_printed, ours.values(), theirs.values()))


def test_cards_csv_and_a_pipe_agree():
    names = ["--names", SAMPLES / "jackson_river_names.csv"]
    assert rows("estimate", DECK, *names) == rows("estimate", JACKSON)
    piped = run("estimate", JACKSON, "--format", "csv").stdout
    assert rows("diversity", DECK) == rows("diversity", JACKSON) == rows("diversity", stdin=piped)


def test_curve_agrees_with_all_subsets():
    estimates = pd.DataFrame(rows("estimate", JACKSON)).astype({"estimate": int})
    printed = ["0.7380", "0.7333", "0.7295", "0.7272"]
    for size, row in enumerate(rows("diversity", JACKSON), 1):
        pools = [
            estimates[estimates["station"].isin(subset)].groupby("species")["estimate"].sum()
            for subset in itertools.combinations("1234", size)
        ]
        evenness, richness = (
            [plain_evenness(pool.tolist()) for pool in pools],
            list(map(len, pools)),
        )
        assert as_printed(np.mean(evenness), printed[size - 1])
        for name, values in (("evenness", evenness), ("richness", richness)):
            assert float(row[name]) == approx(
                np.mean(values), abs=3 * np.std(values) / 500**0.5 + 1e-9
            )
            assert float(row[f"{name}_sd"]) == approx(np.std(values), rel=0.1)
        assert [float(row["evenness_lower"]), float(row["evenness_upper"])] == approx(
            [min(evenness), max(evenness)]
        )


def test_indices_by_hand():
    text = counts_file([("A", "x", 5), ("A", "y", 2), ("A", "z", 1)])
    (row,) = rows("diversity", "--per-station", "--even-form", "integer", stdin=text)
    # 8!/(5! 2!) = 168 arrangements; 8!/6! = 56 at the least even; 8!/(3! 3! 2!) = 560 at the most.
    expected = {
        "individuals": 8,
        "brillouin": math.log(168) / 8,
        "h_min": math.log(56) / 8,
        "h_max": math.log(560) / 8,
        "evenness": math.log(3) / math.log(10),
        "shannon": -sum(n / 8 * math.log(n / 8) for n in (5, 2, 1)),
        "simpson": 34 / 64,
    }
    assert {name: float(row[name]) for name in expected} == approx(expected)


def test_undefined_evenness_is_empty():
    text = counts_file([("A", "x", 9), ("B", "x", 1), ("B", "y", 1), ("C", "x", 0)])
    assert rows("diversity", "--per-station", stdin=text).pick("richness", "evenness") == [
        "1,",
        "2,",
        "0,",
    ]


def test_one_species_in_three_of_eight_quadrats():
    text = "quadrat,species,count\n" + "".join(f"{at},Baetis,{4 * (at < 3)}\n" for at in range(8))
    found = rows("diversity", "--iterations", 2000, stdin=text)
    assert found.numbers("richness") == approx(
        [1 - math.comb(5, n) / math.comb(8, n) for n in range(1, 9)], abs=0.01
    )
    assert set(found.pick("evenness", "draws")) == {",0"}


def test_groups_are_estimated_apart_and_summed():
    text = "site,species,stage,c1,c2,c3\nA,x,adult,26,7,3\nA,x,larva,132,110,93\nA,y,,11,2,0\n"
    assert rows("diversity", "--per-station", stdin=text).pick("individuals", "richness") == [
        f"{36 + 740 + 13},2"
    ]


@given(
    st.dictionaries(
        st.tuples(st.integers(1, 12), st.sampled_from("abcdef")),
        st.tuples(st.integers(0, 90), st.integers(0, 30)),
        min_size=1,
    ),
    st.sampled_from([[], ["--even-form", "integer"], ["--method", "zippin"], ["--per-station"]]),
)
def test_evenness_is_a_share_and_row_order_is_nothing(records, options):
    lines = [f"{station},{species},{a},{b}\n" for (station, species), (a, b) in records.items()]
    found = rows(
        "diversity", "--iterations", 2, *options, stdin="station,species,c1,c2\n" + "".join(lines)
    )
    random.Random(1).shuffle(lines)
    assert found == rows(
        "diversity", "--iterations", 2, *options, stdin="station,species,c1,c2\n" + "".join(lines)
    )
    assert not any(value < 0 or value > 1 for value in found.numbers("evenness"))


def test_the_seed_matters_and_areas_add_up():
    assert rows("diversity", JACKSON, "--seed", 1) != rows("diversity", JACKSON)
    found = rows("diversity", SAMPLES / "samplers.csv", "--by", "gear")
    assert [row["area"] for row in found if row["gear"] == "surber"] == [
        "0.0929",
        "0.1858",
        "0.2787",
    ]


def test_warnings():
    assert "--by" in rows("diversity", SAMPLES / "samplers.csv").stderr
    rising = "species,c1,c2\nx,7,7\ny,79,28\nz,0,8\n"  # estimates 20, 120 and 21
    assert "no-depletion hold 25%" in rows("diversity", stdin=rising).stderr
    both = run("estimate", JACKSON, "--method", "zippin,moran", "--format", "csv").stdout
    assert "--where method=" in refusal("diversity", stdin=both)
    assert "1,000,000" in refusal("diversity", JACKSON, "--iterations", 100_001, code=2)


def test_the_1976_printout():
    lines = [
        line.split() for line in run("diversity", DECK, "--format", "dplete").stdout.splitlines()
    ]
    assert lines[:2] == [["STATION", "1"], ["SPECIES", "ESTIMATE"]]
    assert ["32", "3.0"] in lines
    start = lines.index(["EVENNESS", "DIVERSITY(1-REDUNDANCY)"])
    assert lines[start + 2 : start + 4] == [
        ["ITRS", "1", "2", "3", "4"],
        ["10", "0.739", "0.735", "0.732", "0.727"],
    ]
    assert len(lines) == start + 53
    assert run("estimate", DECK, "--format", "dplete").stdout.count("STATION") == 4
