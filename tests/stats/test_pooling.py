import numpy as np
import pytest
from pytest import approx
from scipy import special, stats

from tests.helpers import estimate, refusal, rows, wide
from tools.interval_coverage import pooling


@pytest.mark.parametrize("p", [0.25, 0.4])
def test_forty_stations(p):
    ratio, covered, _ = pooling(40, p, pools=50)
    assert ratio <= 0.8
    assert covered >= 0.92


@pytest.mark.parametrize("p", [0.25, 0.4])
def test_one_pass_rows_are_covered(p):
    assert min(pooling(40, p, pools=50, one_pass_share=0.5)[1:]) >= 0.92


@pytest.mark.parametrize("stations", [2, 5, 10])
@pytest.mark.parametrize("p", [0.25, 0.4])
def test_few_stations_do_no_harm(stations, p):
    assert pooling(stations, p, pools=300 // stations)[0] <= 1.05


def test_agrees_with_plain_integration():
    series = [(30, 14, 8), (12, 9, 2), (150, 60, 33), (5, 0, 0), (21, 12), (17,), (400,)]
    logits = np.arange(-9, 9, 0.02)
    p = special.expit(logits)
    likelihoods = []
    for catches in series:
        t, misses = sum(catches), sum(at * c for at, c in enumerate(catches))
        logs = t * np.log(p / (1 - (1 - p) ** len(catches))) + misses * np.log1p(-p)
        likelihoods.append(np.exp(logs - logs.max()))
    mu, sigma = (
        grid.ravel() for grid in np.meshgrid(np.arange(-4, 4, 0.04), np.arange(0.025, 3, 0.05))
    )
    kernels = stats.norm.pdf(logits, mu[:, None], sigma[:, None])
    margins = np.array(likelihoods) @ kernels.T
    posterior = (
        margins.prod(axis=0) * stats.logistic.pdf(mu) * stats.halfnorm.pdf(sigma, scale=0.75)
    )
    found = estimate(wide(series), "--pool")
    for catches, own, margin, row in zip(series, likelihoods, margins, found, strict=True):
        density = own * ((posterior / margin) @ kernels)
        t, uncaught = sum(catches), np.arange(1600)[:, None]
        share = np.minimum(1 - (1 - p) ** len(catches), 1)
        chances = stats.nbinom.pmf(uncaught, t, share) @ density / density.sum()
        expected = t + np.r_[chances.argmax(), np.searchsorted(chances.cumsum(), [0.025, 0.975])]
        assert [float(row[name]) for name in ("estimate", "lower", "upper")] == approx(
            expected, rel=0.01
        )


def test_a_pool_of_single_passes_stays_unestimated():
    text = "site,species,c1,c2\nA,trout,20,8\nB,trout,10,\nC,dace,9,\n"
    found = estimate(text, "--pool")
    assert found.pick("method", "flags")[1:] == ["pooled,one-pass"] * 2
    assert [bool(value) for value in found.column("upper")] == [True, True, False]
    assert rows("diversity", "--pool", "--per-station", stdin=text).column("individuals")[1:] == [
        found[1]["estimate"],
        "9",
    ]


def test_known_catchability():
    found = estimate("site,eff,c1,c2\nA,0.4,20,\nB,0.5,20,10\nC,,3,1\n", "--catchability", "eff")
    assert found.column("estimate") == ["50", "40", ""]
    assert found.numbers("lower")[:2] == list(
        np.array([20, 30]) + stats.nbinom.ppf(0.025, [20, 30], [0.4, 0.75])
    )
    assert found.numbers("upper")[:2] == list(
        np.array([20, 30]) + stats.nbinom.ppf(0.975, [20, 30], [0.4, 0.75])
    )
    assert estimate("site,species,count\nA,trout,20\n", "--catchability", 0.25).column(
        "estimate"
    ) == ["80"]
    assert "line 2" in refusal(
        "estimate", "--catchability", "eff", stdin="site,eff,c1,c2\nA,40,20,3\n"
    )
