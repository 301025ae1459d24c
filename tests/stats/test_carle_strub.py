import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, special, stats

from tests.helpers import SAMPLES, as_printed, estimate, reference, rows, wide
from tools.interval_coverage import removal_coverage

catch_series = st.lists(st.integers(0, 40), min_size=2, max_size=5).filter(any)


def totals(catches):
    k = len(catches)
    return k, sum(catches), sum((k - i) * c for i, c in enumerate(catches, 1))


def stepwise(catches, a=1, b=1):
    k, t, x = totals(catches)
    n = t
    while (
        Fraction(n + 1, n - t + 1)
        * math.prod(
            Fraction(k * n - x - t + b + k - i) / (k * n - x + a + b + k - i)
            for i in range(1, k + 1)
        )
        > 1
    ):
        n += 1
    return n


@pytest.mark.parametrize("level", [95, 80])
def test_every_reference_row(level):
    expected = reference("carle_strub.csv")
    found = estimate(wide(expected.column("catches")), "--level", level / 100)
    assert len(found) == 132
    assert found.column("estimate") == expected.column("estimate")
    assert all(map(as_printed, found.column("p"), expected.column("p")))
    for limit in ("lower", "upper"):
        assert found.column(limit) == expected.column(f"{limit}{level}")


def test_gathright_reproduces_but_for_one_row():
    found = rows("estimate", SAMPLES / "gathright.csv")
    differing = [row for row in found if row["estimate"] != row["printed_n"]]
    assert len(found) == 74
    assert [(row["species"], row["estimate"]) for row in differing] == [("Pycnopsyche spp.", "22")]


def test_ties_and_far_answers():
    found = estimate(wide(["7 7", "0 4", "0 8", "0 0 50", "665 754"]))
    assert found.column("estimate") == ["20", "6", "21", "861", "37182"]


@given(st.lists(catch_series, min_size=1, max_size=5), st.sampled_from(["1,1", "2,3", "0.5,1.5"]))
def test_search_agrees_with_exact_steps(series, prior):
    found = estimate(wide(series), "--prior", prior, "--interval", "normal")
    weights = [Fraction(part) for part in prior.split(",")]
    assert found.numbers("estimate") == [stepwise(catches, *weights) for catches in series]


@given(
    st.lists(
        st.lists(st.integers(0, 10**9) | st.integers(0, 30), min_size=2, max_size=6).filter(any),
        min_size=1,
        max_size=20,
    )
)
@example([[0, 0, 10**6], [10**9] * 3, [10**9, 0, 0], [0, 10**9]])
def test_limits_hold_the_estimate(series):
    for row in estimate(wide(series)):
        values = [float(row[name]) for name in ("caught", "lower", "estimate", "upper")]
        assert values == sorted(values)


@pytest.mark.parametrize("catches", [(300, 290, 280), (40, 45), (900, 400, 210), (3, 1, 4, 1, 5)])
def test_weighted_limits_agree_with_the_negative_binomial_form(catches):
    k, t, x = totals(catches)
    p = special.expit(logits := np.linspace(-22, 12, 200_001))
    logs = (t + 1) * np.log(p) + (k * t - x - t + 1) * np.log1p(-p)
    share = -np.expm1(k * np.log1p(-p))
    density = np.exp((logs := logs - t * np.log(share)) - logs.max())

    def cumulative(n):
        return integrate.trapezoid(
            density * stats.nbinom.cdf(n - t, t, share), logits
        ) / integrate.trapezoid(density, logits)

    (row,) = estimate(wide([catches]), "--level", 0.9)
    for name, wanted in (("lower", 0.05), ("upper", 0.95)):
        assert cumulative(int(row[name]) - 1) < wanted <= cumulative(int(row[name]))


def test_fit_test_has_the_remainder_term():
    (row,) = estimate(wide(["100 50 20"]))
    p = 170 / (3 * 187 - 250)
    expected = 187 * np.array([p, p * (1 - p), p * (1 - p) ** 2, (1 - p) ** 3])
    assert float(row["fit_p"]) == approx(
        stats.chisquare([100, 50, 20, 17], expected, ddof=2).pvalue
    )


def test_the_weighted_interval_holds_its_level_in_all_75_designs():
    designs = removal_coverage(draws=1000)
    assert len(designs) == 75
    assert designs["weighted"].min() >= 0.93 > designs["normal"].mean()


def test_flags():
    series = {
        "0 0 0": "no-catch",
        "9": "one-pass",
        "5 NA 2": "missing-pass",
        "NA NA NA": "missing-pass",
        "7 7": "no-depletion",
        "132 110 93": "low-p",
        "80 8 43": "poor-fit",
        "2 0 3": "no-depletion",  # fits poorly too, but fewer than ten were caught
        "36 14 5": "",
    }
    found = estimate(wide(series))
    assert found.column("flags") == list(series.values())
    assert found.pick("estimate", "lower", "upper")[:4] == ["0,,", ",,", ",,", ",,"]
