import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize, special, stats

from dplete.stats.registry import INTERVALS, REMOVAL
from tests.helpers import Rows, as_printed, estimate, reference, refusal, wide

FSA_ROWS = {
    "carle-strub": 123,
    "zippin": 74,
    "zippin-integer": 119,
    "microfish": 111,
    "robson-regier": 14,
}


def against_fsa(method, *options):
    expected = Rows(row for row in reference("fsa_removal.csv") if row["method"] == method)
    found = estimate(wide(expected.column("catches")), "--method", method, *options)
    return list(zip(found, expected, strict=True))


@pytest.mark.parametrize("method", FSA_ROWS)
def test_fsa_normal_limits(method):
    pairs = against_fsa(method, "--interval", "normal")
    assert len(pairs) == FSA_ROWS[method]
    for ours, theirs in pairs:
        theirs["lower"] = max(float(theirs["lower"]), float(ours["caught"]))
        for name in ("estimate", "se", "lower", "upper", "p"):
            assert float(ours[name]) == approx(float(theirs[name]), abs=5.1e-5, rel=1e-9), theirs


@pytest.mark.parametrize(("method", "count"), [("moran", 89), ("schnute", 84)])
def test_fsa_profile_limits(method, count):
    pairs = against_fsa(method)
    assert len(pairs) == count
    misses = []
    for ours, theirs in pairs:
        for name in ("estimate", "p"):  # FSA's optimiser stops within 0.0001: it gives 3.0001 for 3
            assert float(ours[name]) == approx(float(theirs[name]), abs=1.5e-4), theirs
        if not theirs["upper"]:  # it looks no further than about three times the catch
            assert float(ours["upper"]) > 2.99 * float(ours["caught"])
        for name, outward in (("lower", -1), ("upper", 1)):
            if theirs[name] and not as_printed(ours[name], theirs[name]):
                misses.append(outward * (float(ours[name]) - float(theirs[name])))
    # A known mismatch: these limits lie just outside FSA's rounding, and always on the wide side.
    assert len(misses) == {"moran": 11, "schnute": 5}[method]
    assert all(0.05 < miss < 0.06 for miss in misses)


def test_microfish():
    expected = reference("microfish.csv")
    found = estimate(wide(expected.column("catches")), "--method", "microfish")
    assert len(found) == 143
    assert found.column("estimate") == expected.column("estimate")
    assert [math.floor(100 * se + 1e-7) for se in found.numbers("se")] == [
        round(100 * se) for se in expected.numbers("se")
    ]


@pytest.mark.parametrize("expected", reference("fsa_regression.csv"))
def test_fsa_regressions(expected):
    pairs = zip(expected["catches"].split(), expected["efforts"].split(), strict=True)
    text = "catch,effort\n" + "".join(f"{catch},{effort}\n" for catch, effort in pairs)
    (row,) = estimate(
        text, "--method", expected["method"], *["--ricker"] * (expected["ricker"] == "TRUE")
    )
    for name in ("estimate", "se", "lower", "upper"):
        least = float(row["caught"]) if name in ("lower", "upper") else 0
        assert float(row[name]) == approx(max(float(expected[name]), least), abs=5e-4)
    assert as_printed(row["p"], expected["q"])
    assert ("below-catch" in row["flags"]) == (float(expected["estimate"]) < float(row["caught"]))


def test_mohn_leslie_estimates():
    found = estimate(wide(["429 99 54", "429 99"]), "--method", "leslie")
    assert [round(value) for value in found.numbers("estimate")] == [586, 558]
    assert found[1]["flags"] == "no-variance"


def test_effort_in_columns_and_its_warning():
    text = "site,c1,c2,c3,effort1,effort2,effort3\nA,60,50,10,1,2,1\n"
    slope, intercept = np.polyfit([0, 60, 110], [60, 25, 10], 1)
    found = estimate(text, "--method", "leslie")
    assert found.numbers("estimate") == approx([-intercept / slope])
    assert "Warning" not in found.stderr
    assert "assumes equal effort" in estimate(text).stderr


@pytest.mark.parametrize(
    ("catches", "method", "flag"),
    [
        ("21 23", "zippin-integer", "no-depletion"),
        ("7 7", "zippin", "no-depletion"),
        ("3 1 0 0", "schnute", "no-solution"),
        ("12 3 0", "schnute", "no-solution"),
        ("12 3 0", "delury", "no-solution"),
        ("5 5 5", "leslie", "no-depletion"),
        ("9 3", "schnute", "not-applicable"),
        ("9 3 1", "generalized", "not-applicable"),
        ("9 3 1", "robson-regier", "not-applicable"),
    ],
)
def test_no_answer_is_a_flag(catches, method, flag):
    assert estimate(wide([catches]), "--method", method).pick("estimate", "upper", "flags") == [
        f",,{flag}"
    ]


def test_whole_zippin_agrees_with_a_plain_search():
    series = [(a, b) for a in range(13) for b in range(13) if a + b]
    series += [(a, b, c) for a in range(7) for b in range(4) for c in range(7) if a + b + c]

    def search(catches):
        k, t = len(catches), sum(catches)
        x = sum((k - i) * c for i, c in enumerate(catches, 1))
        holds = (
            n
            for n in range(t, 3000)
            if (2 * n + 1) * (k * n - x - t) ** k < (2 * (n - t) + 1) * (k * n - x) ** k
        )
        return str(next(holds, ""))

    assert estimate(wide(series), "--method", "zippin-integer").column("estimate") == list(
        map(search, series)
    )


def test_generalized_frees_only_the_passes_that_need_it():
    series = ["80 40 20 10 5", "200 30 15 8 4", "20 200 30 15 8"]
    found = estimate(wide(series), "--method", "generalized,moran,schnute").numbers("estimate")
    assert found[0] == found[1]
    assert found[3] == found[5] != found[4]

    def minus_log_likelihood(n):
        left, p = n - np.array([0, 20]), 53 / (3 * (n - 220) - 75)
        first = sum(
            c * np.log(c / at) + (at - c) * np.log1p(-c / at)
            for c, at in zip((20, 200), left, strict=True)
        )
        later = 53 * np.log(p) + (3 * (n - 220) - 128) * np.log1p(-p)
        return -(special.gammaln(n + 1) - special.gammaln(n - 272) + first + later)

    best = optimize.minimize_scalar(
        minus_log_likelihood, bounds=(273, 400), options={"xatol": 1e-7}
    )
    assert found[6] == approx(best.x, abs=1e-3)


def test_full_variance():
    two, three = estimate(wide(["60 20", "100 50 20"]), "--method", "seber", "--variance", "full")
    assert float(two["se"]) ** 2 == approx(
        90 / 9 * (4 / 3) / (2 / 3) ** 3 + 2 / 3 * (14 / 27) / (2 / 3) ** 5
    )
    n, p = float(three["estimate"]), float(three["p"])
    q3 = (1 - p) ** 3
    a = (1 - q3) / q3 - (1 - q3**2) / (2 * n * q3**2) + (1 - q3**3) / (6 * n**2 * q3**3)
    assert float(three["se"]) ** 2 == approx(n * (1 - q3) / (a * (1 - q3) - 9 * p**2 / (1 - p)))


def test_lognormal_limits():
    (row,) = estimate(wide(["77 50 37"]), "--interval", "lognormal")
    factor = math.exp(stats.norm.ppf(0.975) * math.sqrt(math.log(1 + (31.3579 / 69) ** 2)))
    assert [float(row["lower"]), float(row["upper"])] == approx(
        [164 + 69 / factor, 164 + 69 * factor], abs=1e-3
    )


@given(
    st.lists(
        st.lists(st.integers(0, 12) | st.integers(0, 10**9), min_size=1, max_size=6),
        min_size=1,
        max_size=8,
    ),
    st.sampled_from(INTERVALS),
    st.sampled_from(["large-sample", "full"]),
)
def test_every_method_answers_or_flags(series, interval, variance):
    found = estimate(
        wide(series), "--method", ",".join(REMOVAL), "--interval", interval, "--variance", variance
    )
    assert found.column("method") == list(REMOVAL) * len(series)
    for row in found:
        assert (row["estimate"] and row["lower"]) or row["flags"]
        assert not row["lower"] or float(row["caught"]) <= float(row["lower"]) <= float(
            row["upper"]
        )
        assert (row["upper"] == "inf") == ("unbounded" in row["flags"])


@pytest.mark.parametrize(
    "options",
    [
        "--method lincoln",
        "--level nan",
        "--level 95",
        "--prior 1",
        "--prior 0,1",
        "--ricker",
        "--catchability 1.5",
        "--catchability nan",
        "--pool --catchability 0.5",
        "--pool --method zippin",
        "--first 0",
        "--passes 501",
        "--size-classes 9,3",
        "--column fish=x",
        "--where x",
        "--encoding klingon",
    ],
)
def test_bad_options_are_usage_errors(options):
    assert "Error" in refusal("estimate", *options.split(), stdin=wide(["9 3"]), code=2)
