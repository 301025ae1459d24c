import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import integrate, optimize, special, stats

import dplete
from dplete.stats.recapture import capture_model
from tests.helpers import ROOT, SAMPLES, as_printed, reference, refusal, rows, run, write
from tools.sum_coverage import calibration

HEADER = "species,count,length,cross_section,velocity,cobble,wood,high_turbidity\n"
AVERAGE = "1.00,0.08,27.48,0.03,0\n"
TWO_FISH = f"{HEADER}Creek chub,20,68,{AVERAGE}Cottus carolinae,10,62,{AVERAGE}"


def predict(text, *options):
    return rows("efficiency", "predict", *options, stdin=text)


@pytest.mark.parametrize(
    ("gear", "by_hand", "rmse"),
    [("backpack", ["0.182", "0.116"], 0.196), ("seine", ["0.182", "0.141"], 0.242)],
)
def test_prices_models(gear, by_hand, rmse):
    found = predict(TWO_FISH, "--gear", gear)
    assert list(found[0])[-6:] == ["p", "estimate", "se", "lower", "upper", "flags"]
    assert list(map(as_printed, found.column("p"), by_hand)) == [True, True]
    p = found.numbers("p")[0]
    n = 20 / p
    assert [found.numbers("estimate")[0], found.numbers("se")[0] ** 2] == approx(
        [n, n * (1 - p) / p + (n * rmse / p) ** 2]
    )


def test_units_groups_and_turbidity():
    text = (
        "group,count,length_cm,cross_section,velocity (cm/s),cobble"
        " %,wood,turbidity\nMinnows,20,6.8,1,8,27.48,0.03,31\n"
    )
    assert predict(text, "--gear", "backpack").numbers("p") == approx(
        [special.expit(-2.161 - 0.839 + 0.022 * 68 - 0.175)]
    )
    assert as_printed(predict(text, "--gear", "seine").numbers("p")[0], "0.182")


def test_fish_that_leave():
    text = HEADER.replace("species", "group") + "".join(
        f"{group},9,60,{AVERAGE}" for group in ("minnow", "darter", "catfish")
    )
    netted = np.array(predict(text, "--gear", "seine").numbers("p"))
    assert predict(text, "--gear", "seine", "--no-block-nets").numbers("p") == approx(
        netted * [0.86, 0.89, 0.32]
    )
    assert predict(text, "--gear", "seine", "--remaining", 0.5).numbers("p") == approx(netted / 2)


def test_nothing_is_guessed():
    text = (
        f"{HEADER}Salmo"
        f" trutta,5,90,{AVERAGE}Bluegill,5,90,1,,20,0,0\nBluegill,5,90,9,0.1,20,0,0\nYellow"
        f" bullhead,5,90,{AVERAGE}"
    )
    found = predict(text, "--gear", "backpack")
    assert found.column("flags") == [
        "unknown-species",
        "missing-measure",
        "outside-range",
        "no-variance",
    ]
    assert '"Salmo trutta"' in found.stderr
    assert 'line 3: "velocity"' in found.stderr
    assert '"cross_section"' in refusal(
        "efficiency", "predict", "--gear", "seine", stdin="group,count,length\nminnow,5,60\n"
    )


TRUTH = {"intercept": -0.2, "depth": -0.8, "noise": 0.0}


def trials(seed, units=80):
    random = np.random.default_rng(seed)
    frame = pd.DataFrame(
        {
            "unit": range(units),
            "depth": random.uniform(0, 2, units),
            "noise": random.normal(size=units),
        }
    )
    effect, fish = random.normal(0, 0.4, units), random.poisson(120, units)
    second = special.expit(0.5 - 0.3 * frame["depth"] + effect)
    frame["marked"] = random.binomial(fish, special.expit(-0.2 - 0.8 * frame["depth"] + effect))
    frame["recaptured"] = random.binomial(frame["marked"], second)
    frame["caught"] = frame["recaptured"] + random.binomial(fish - frame["marked"], second)
    return frame


def test_fit_recovers_the_truth_with_intervals_that_cover():
    fits = pd.concat(
        dplete.efficiency_fit(trials(seed), covariates="depth,noise") for seed in range(40)
    )
    first = fits[fits["sample"] != "second"].assign(
        truth=lambda rows: rows["term"].map(TRUTH | {"unit_sd": 0.4})
    )
    by_term = first.groupby("term")
    assert by_term["estimate"].mean().to_numpy() == approx(
        by_term["truth"].mean().to_numpy(), abs=0.04
    )
    assert first["truth"].between(first["lower"], first["upper"]).mean() >= 0.9
    assert (
        by_term["importance"].mean()["depth"] > 0.99 > 0.5 > by_term["importance"].mean()["noise"]
    )
    assert first["odds_ratio"].dropna().to_numpy() == approx(
        np.exp(first["estimate"][first["importance"].notna()])
    )


def test_fit_agrees_with_plain_integration():
    frame = trials(1, units=12)
    m, c, r = (frame[name].to_numpy(float) for name in ("marked", "caught", "recaptured"))
    z = np.linspace(-7, 7, 1401)[:, None]

    def minus_log_likelihood(parameters):
        p1, p2 = (
            special.expit(np.clip(intercept + parameters[2] * z, -30, 30))
            for intercept in parameters[:2]
        )
        logs = (
            (m - r) * np.log(p1 * (1 - p2)) + (c - r) * np.log((1 - p1) * p2) + r * np.log(p1 * p2)
        )
        logs -= (m + c - r) * np.log(1 - (1 - p1) * (1 - p2))
        return -np.log(integrate.trapezoid(np.exp(logs) * stats.norm.pdf(z), z, axis=0)).sum()

    best = optimize.minimize(
        minus_log_likelihood,
        [0, 0, 0.5],
        method="Nelder-Mead",
        options={"xatol": 1e-6, "fatol": 1e-9},
    )
    found = capture_model.fit(capture_model.Captures(np.ones((12, 1)), m, c, r, np.arange(12)))
    assert found.parameters == approx(best.x, abs=1e-4)
    (row,) = dplete.efficiency_fit(frame, ranking=True).to_dict("records")
    assert row["aicc"] == approx(2 * best.fun + 6 + 24 / ((m + c - r).sum() - 4))


def test_a_saved_model_predicts():
    found = rows(
        "efficiency",
        "fit",
        SAMPLES / "trials.csv",
        "--covariates",
        "cross_section",
        "--save",
        "model.json",
    )
    assert "Cross-validated RMSE" in found.stderr
    intercept, minnow, slope = found.numbers("estimate")[:3]
    text = "group,count,cross_section\nminnow,10,2\ndarter,10,9\nbass,10,1\n"
    predicted = predict(text, "--model", "model.json")
    assert predicted.numbers("p")[0] == approx(special.expit(intercept + minnow + 2 * slope))
    assert predicted.column("flags") == ["", "outside-range", "unknown-species"]
    saved = json.loads(Path("model.json").read_text())
    for change, said in (({"version": 2}, "version 2"), ({"terms": 3}, "damaged")):
        assert said in refusal(
            "efficiency",
            "predict",
            "--model",
            write("other.json", json.dumps(saved | change)),
            stdin=text,
        )


def test_a_version_1_model_opens():
    """This file stands for what users have stored: never change it."""
    found = predict(
        "species,count,depth\nTrout,30,2\n",
        "--model",
        ROOT / "tests" / "data" / "model_version_1.json",
    )
    assert found.pick("p", "estimate") == ["0.5,60"]
    assert found.numbers("se") == approx([(60 + 12**2) ** 0.5])


def test_separation_is_said_and_not_saved():
    frame = trials(2, units=20).assign(cover=[0, 1] * 10)
    frame.loc[frame["cover"] == 1, ["marked", "recaptured"]] = 0
    text = frame.to_csv(index=False)
    found = rows("efficiency", "fit", "--covariates", "cover", stdin=text)
    assert "separation" in found[1]["flags"]
    assert "separation" in found.stderr
    assert "not saved" in refusal(
        "efficiency", "fit", "--covariates", "cover", "--save", "model.json", stdin=text
    )
    assert "does not vary" in refusal(
        "efficiency",
        "fit",
        "--covariates",
        "cover",
        stdin=frame.assign(cover=1).to_csv(index=False),
    )


def test_escape_and_its_use():
    text = "site,unit,group,block_nets,count\n" + "".join(
        f"{site},1,minnow,yes,{netted}\n{site},2,minnow,no,{left}\n"
        for site, netted, left in (("A", 20, 10), ("B", 30, 24), ("C", 50, 26))
    )
    found = rows("efficiency", "escape", stdin=text + "D,1,minnow,yes,9\n")
    se = (3 / 2 * (2**2 + 6**2 + 4**2)) ** 0.5 / 100
    assert [found.numbers(name)[0] for name in ("remaining", "se", "upper")] == approx(
        [0.6, se, 0.6 * np.exp(stats.t.ppf(0.975, 2) * se / 0.6)]
    )
    assert "Site D" in found.stderr
    assert run("efficiency", "escape", "-o", "stay.csv", stdin=text).exit_code == 0
    minnow = f"{HEADER}Creek chub,20,68,{AVERAGE}"
    assert predict(minnow, "--gear", "seine", "--remaining", "stay.csv").numbers("p") == approx(
        [0.6 * predict(minnow, "--gear", "seine").numbers("p")[0]]
    )
    assert "sculpin" in refusal(
        "efficiency", "predict", "--gear", "seine", "--remaining", "stay.csv", stdin=TWO_FISH
    )


def test_mohns_selectivity():
    row = rows("efficiency", "selectivity", SAMPLES / "selectivity.csv")[0]
    assert as_printed(row["selectivity"], "1.002")
    limits = np.array(stats.binomtest(84, 446).proportion_ci()) / (377 / 4007) - 1
    assert [float(row["lower"]), float(row["upper"])] == approx(limits)


def test_avoidance():
    text = "caught,recaptured,released\n100,0,100\n50,5,50\n60,30,60\n"
    _, second, third = rows("efficiency", "avoidance", "--population", 400, stdin=text)
    assert [
        float(second[name]) for name in ("p_marked", "p_unmarked", "avoidance", "marked_excess")
    ] == approx([0.05, 0.15, 0.1, -0.1])
    assert [float(second["p_value"]), float(third["p_value"])] == approx(
        [stats.binomtest(5, 50, 0.25).pvalue, stats.binomtest(30, 60, 145 / 400).pvalue]
    )
    assert "line 3" in refusal("efficiency", "avoidance", "--population", 140, stdin=text)


def test_prices_printed_efficiencies():
    """Her rounded coefficients, at mean habitat and lengths, give only some of her Table 13."""
    lengths = pd.DataFrame(reference("price2008_lengths.csv")).astype(
        {"marked": float, "mean_length": float}
    )
    misses = []
    for row in reference("price2008_table13.csv"):
        if row["block_nets"] == "yes":
            own = lengths[lengths["group"] == row["group"]]
            length = np.average(own["mean_length"], weights=own["marked"])
            text = f"{HEADER.replace('species', 'group')}{row['group']},10,{length},{AVERAGE}"
            misses.append(
                abs(predict(text, "--gear", row["gear"]).numbers("p")[0] - float(row["p"]))
            )
    assert (sum(miss <= 0.005 for miss in misses), max(misses) < 0.035) == (5, True)


def test_a_length_outside_the_study_is_flagged():
    text = HEADER + "".join(f"Creek chub,20,{length},{AVERAGE}" for length in (6.8, 68, 680))
    assert predict(text, "--gear", "seine").column("flags") == [
        "outside-range",
        "",
        "outside-range",
    ]


def test_avoidance_is_tested():
    text = "day,caught,recaptured,released\n1,180,0,180\n2,30,9,30\n"
    found = rows("efficiency", "avoidance", "--population", 600, stdin=text)
    assert found.numbers("avoidance_p")[1] == approx(7e-26, abs=0.5e-26)


def test_a_fit_to_five_units_holds_its_level():
    assert calibration(5, 40).min() >= 0.9
