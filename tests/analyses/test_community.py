import itertools

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from dplete.stats.numerics.ranks import friedman
from tests.helpers import SAMPLES, as_printed, refusal, rows, run

BASINS = SAMPLES / "basins.csv"


def station(name, first, later, passes="{},{}"):
    kinds = [(3, 1)] * first + [(0, 2)] * later
    return "".join(f"{name},sp{at},{passes.format(*catches)}\n" for at, catches in enumerate(kinds))


def test_richness_per_station():
    found = rows(
        "richness",
        stdin="site,species,c1,c2\n"
        + station("A", 10, 2)
        + station("B", 2, 3)
        + station("C", 4, 0, "{},"),
    )
    assert [list(row.values())[:7] for row in found] == [
        ["A", "10", "2", "12", "12.5", "0.8", ""],
        ["B", "2", "3", "5", "", "", "no-depletion"],
        ["C", "4", "", "4", "", "", "one-pass"],
    ]


def test_richness_over_three_passes_is_zippin():
    patterns = ["1,1,1"] * 36 + ["0,1,0"] * 14 + ["0,0,4"] * 5
    (row,) = rows(
        "richness",
        stdin="species,c1,c2,c3\n" + "".join(f"s{at},{c}\n" for at, c in enumerate(patterns)),
    )
    assert as_printed(row["estimate"], "58.1385")  # FSA's figure for 36, 14, 5


def test_richness_per_species_and_family():
    text = "site,species,family,c1,c2\nA,x,F,10,5\nB,x,F,10,1\nC,x,F,0,2\nD,x,F,3,3\nC,y,F,8,0\n"
    row = rows("richness", "--per-species", stdin=text)[0]
    assert [
        float(row[name]) for name in ("stations", "p_mean", "p_sd", "failed", "missed_first")
    ] == approx([4, 0.7, 0.08**0.5, 2, 1])
    (family,) = rows("richness", "--per-species", "--column", "species=family", stdin=text)
    assert [float(family[name]) for name in ("p_mean", "failed", "missed_first")] == approx(
        [(0.5 + 0.9 + 0.75) / 3, 1, 0]
    )


def test_summary_agrees_with_scipy():
    stations = pd.DataFrame(rows("richness", BASINS, "--by", "basin")).set_index("station")
    shares = stations["first_pass_share"].astype(float)
    groups = [group for _, group in shares.groupby(stations["basin"])]
    found = rows("richness", BASINS, "--summary", "--by", "basin")
    assert found.numbers("mean") == approx([group.mean() for group in groups])
    assert found.numbers("sd") == approx([group.std() for group in groups])
    test = stats.f_oneway(*(np.arcsin(np.sqrt(group)) for group in groups))
    assert [float(found[0]["anova_f"]), float(found[0]["anova_p"])] == approx(list(test))
    widths = pd.read_csv(BASINS).groupby("station")["width_m"].first()[shares.index]
    (row,) = rows("richness", BASINS, "--against", "width_m")
    assert [float(row["spearman_rho"]), float(row["spearman_p"])] == approx(
        list(stats.spearmanr(shares, widths))
    )


def test_the_terminal_ends_with_what_it_means():
    text = run("richness", stdin="site,species,c1,c2\n" + station("A", 10, 2)).stdout
    assert " ".join(text.split()).endswith(
        "(80% at worst), so one pass is not enough for a full species list."
    )


def compare(name, *options):
    return rows("compare", SAMPLES / name, "--control", "depletion", *options)


def test_carles_scores():
    found = compare("sampler_scores.csv", "--value", "richness", "--by", "community")
    assert list(found[0]) == [
        "community",
        "gear",
        "stations",
        "mean",
        "se",
        "cv",
        "percent_of_control",
        "p_value",
        "flags",
    ]
    downstream, upstream = (row for row in found if row["gear"] == "depletion")
    figures = [
        upstream["mean"],
        upstream["se"],
        upstream["cv"],
        downstream["mean"],
        downstream["se"],
    ]
    assert (
        list(map(as_printed, figures, ["64.25", "10.27", "31.98", "27.56", "1.07"])) == [True] * 5
    )


def test_carles_densities_and_evenness():
    shares = {
        row["gear"]: round(float(row["percent_of_control"]), 1) for row in compare("samplers.csv")
    }
    assert shares == {
        "depletion": 100,
        "hess": 72.7,
        "surber": 41.0,
        "sr-kicknet": 39.2,
        "kicknet": 10.3,
    }
    found = compare("samplers.csv", "--measure", "evenness", "--where", "station=2")
    assert [round(mean, 4) for mean in found.numbers("mean")] == [
        0.7419,
        0.7499,
        0.6111,
        0.6201,
        0.4838,
    ]


def test_emigration():
    text = "station,gear,area,species,c1,c2,c3\n"
    text += "1,net,1,x,36,14,5\n1,kick,0.5,x,10,,\n1,net,1,y,2,0,0\n"
    x, y = rows("compare", "--control", "net", "--per-species", stdin=text)
    p, share = 55 / 85, 20 / 57
    assert [
        float(x[name]) for name in ("percent_of_control", "emigration", "emigration_share")
    ] == approx([100 * share, p - share, 1 - share / p])
    assert (y["percent_of_control"], y["emigration"]) == ("0", "1")


def test_a_station_that_lacks_a_gear():
    text = "station,gear,score\n1,a,9\n1,b,1\n2,a,8\n2,b,2\n3,a,7\n3,b,3\nMill,a,4\n"
    found = rows("compare", "--control", "A", "--value", "score", stdin=text)
    assert found.pick("stations", "mean", "p_value") == ["4,7,", "3,2,0.125"]  # the sign test: 1/8
    assert "Station Mill" in found.stderr
    assert '"a", "b"' in refusal("compare", "--control", "c", "--value", "score", stdin=text)


def test_exact_p_values_agree_with_enumeration():
    values = np.array([[5, 3, 3], [9, 8, 1], [4, 6, 2], [7, 2, 1.0]])
    ranks = stats.rankdata(values, axis=1)
    sums = np.array(
        [np.sum(order, axis=0) for order in itertools.product(*map(itertools.permutations, ranks))]
    )
    found, seen = friedman(values, 0, seed=1), ranks.sum(axis=0)
    assert found.how == "exact"
    assert found.statistic == approx(stats.friedmanchisquare(*values.T).statistic)
    assert found.p_value == approx(((sums**2).sum(axis=1) >= (seen**2).sum()).mean())
    widest = (sums[:, :1] - sums[:, 1:]).max(axis=1)
    assert found.below_control[1:] == approx(
        [(widest >= seen[0] - other).mean() for other in seen[1:]]
    )


@pytest.mark.parametrize(("blocks", "how"), [(12, "by permutation"), (80, "large-sample")])
def test_p_values_agree_with_a_simulation_under_the_null(blocks, how):
    random = np.random.default_rng(5)
    values = random.normal(size=(blocks, 5)) + np.array([1.5, 0, 0, 1, 0]) / blocks**0.5
    found, seen = friedman(values, 0, seed=1), stats.rankdata(values, axis=1).sum(axis=0)
    sums = random.random((20_000, blocks, 5)).argsort(axis=2).sum(axis=1) + blocks
    widest = (sums[:, :1] - sums[:, 1:]).max(axis=1)
    assert found.how == how
    assert found.p_value == approx(((sums**2).sum(axis=1) >= (seen**2).sum()).mean(), abs=0.015)
    assert found.below_control[1:] == approx(
        [(widest >= seen[0] - other).mean() for other in seen[1:]], abs=0.02
    )
