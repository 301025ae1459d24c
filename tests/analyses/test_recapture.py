import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import dplete
from tests.helpers import SAMPLES, as_printed, refusal, rows
from tools.interval_coverage import census_coverage

CENSUS = ["--marked", 500, "--caught", 400, "--recaptured", 52]
OCCASIONS = "day,caught,recaptured,released\n1,30,0,30\n3,40,6,39\n4,35,11,35\n"
M, C, R = np.array([30, 63]), np.array([40, 35]), np.array([6, 11])


def recapture(text, *options):
    return rows("recapture", *options, stdin=text)


def test_one_census():
    found = rows("recapture", *CENSUS, "--method", "petersen,chapman,schaefer,bailey")
    assert list(found[0]) == ["estimate", "se", "lower", "upper", "method", "interval", "flags"]
    assert (
        list(map(as_printed, found.column("estimate"), ["3846.2", "3789.6", "3790.6", "3783.0"]))
        == [True] * 4
    )
    assert rows("recapture", *CENSUS) == found[1:2]
    (normal,) = rows("recapture", *CENSUS, "--method", "petersen", "--interval", "normal")
    n = 500 * 400 / 52
    assert float(normal["upper"]) == approx(
        n + 1.959964 * n * math.sqrt((n - 500) * (n - 400) / (200_000 * (n - 1)))
    )


@pytest.mark.parametrize(
    ("m", "c", "r"), [(500, 400, 52), (20, 15, 1), (30, 30, 30), (40, 10, 9), (9000, 7000, 3000)]
)
def test_limits_invert_the_hypergeometric_test(m, c, r):
    (row,) = recapture(f"M,C,R\n{m},{c},{r}\n")
    lower, upper = int(row["lower"]), int(row["upper"])
    assert stats.hypergeom.cdf(r, lower, m, c) > 0.025
    assert lower == m + c - r or stats.hypergeom.cdf(r, lower - 1, m, c) <= 0.025
    assert (
        stats.hypergeom.sf(r - 1, upper, m, c) > 0.025 >= stats.hypergeom.sf(r - 1, upper + 1, m, c)
    )


@pytest.mark.parametrize("size", [50, 500, 5000])
@pytest.mark.parametrize("share", [0.1, 0.25, 0.5])
def test_coverage(size, share):
    assert census_coverage(size, share, draws=2000) >= 0.93


def test_flags():
    text = "site,marked,caught,recaptured\nA,20,15,0\nB,20,15,6\nC,20,15,7\nD,0,0,0\nE,4,0,0\n"
    found = recapture(text)
    assert found.column("flags") == [
        "no-recaptures;unbounded",
        "few-recaptures",
        "",
        "no-catch",
        "no-recaptures;unbounded",
    ]
    assert found.pick("estimate", "upper")[0] == "335,inf"
    for method in ("petersen", "schnabel", "schumacher", "ml"):
        assert recapture(text, "--method", method).pick("estimate", "upper")[0] == ",inf"


@pytest.mark.parametrize(
    "text",
    [
        "site,marked,caught,recaptured\nA,9,9,1\nB,5,20,6\n",
        "site,marked,caught,recaptured\nA,9,9,1\nB,20,5,6\n",
        "caught,recaptured,released\n5,0,5\n20,6,20\n",
    ],
)
def test_impossible_recaptures_name_the_line(text):
    assert "line 3" in refusal("recapture", stdin=text)


@pytest.mark.parametrize(
    "text",
    [
        OCCASIONS,
        "n,m,R\n30,0,30\n40,6,39\n35,11,\n",
        "marked,caught,recaptured\n0,30,0\n30,40,6\n63,35,11\n",
        "site,date,marked,caught,recaptured\nA,2024-06-04,63,35,11\nA,2024-06-01,0,30,0\n"
        "A,2024-06-03,30,40,6\n",
        "occasion,catch,recaps,newly marked\n1,30,0,30\n2,40,6,33\n3,35,11,24\n",
    ],
)
def test_occasions(text):
    (row,) = recapture(text)
    assert row["method"] == "schnabel"
    limits = stats.chi2.ppf([0.975, 0.025], [36, 34]) / 2
    assert [float(row[name]) for name in ("estimate", "lower", "upper")] == approx(
        M @ C / np.r_[17, limits]
    )


def test_marked_that_means_newly_marked():
    found = recapture("caught,recaptured,marked\n30,0,30\n40,6,34\n35,11,24\n")
    assert found.numbers("estimate") == approx([(30 * 40 + 64 * 35) / 17])
    assert "newly marked" in found.stderr


def test_censuses_with_no_station_keep_their_first_column():
    assert recapture("trial,M,C,R\nx,20,15,6\ny,20,15,7\n").pick("trial", "estimate") == [
        "x,47",
        "y,41",
    ]


def test_schumacher_is_a_weighted_regression():
    (row,) = recapture(OCCASIONS + "5,50,15,50\n", "--method", "schumacher")
    m, c, r = np.r_[M, 87], np.r_[C, 50], np.r_[R, 15]
    (slope,), (residual,), *_ = np.linalg.lstsq((m * c**0.5)[:, None], r / c**0.5)
    margin = stats.t.ppf(0.975, 2) * math.sqrt(residual / 2 / (c @ m**2))
    assert [float(row[name]) for name in ("estimate", "lower", "upper")] == approx(
        1 / (slope + np.array([0, margin, -margin]))
    )


def test_maximum_likelihood_with_removals():
    (row,) = recapture("caught,recaptured,removed\n30,0,0\n40,6,10\n35,11,0\n", "--method", "ml")
    sizes = np.arange(100, 900)
    logs = stats.hypergeom.logpmf(6, sizes, 30, 40) + stats.hypergeom.logpmf(11, sizes - 10, 54, 35)
    inside = sizes[logs >= logs.max() - stats.chi2.ppf(0.95, 1) / 2]
    assert [int(row[name]) for name in ("estimate", "lower", "upper")] == [
        sizes[logs.argmax()],
        inside[0],
        inside[-1],
    ]


def test_mortality():
    alive = np.array([30 * math.exp(-0.2), 30 * math.exp(-0.3) + 33 * math.exp(-0.1)])
    assert recapture(OCCASIONS, "--mortality", 0.1).numbers("estimate") == approx([alive @ C / 17])
    found = rows("recapture", *CENSUS, "--method", "petersen", "--mortality", 0.01, "--days", 10)
    assert found.numbers("estimate") == approx([500 * math.exp(-0.1) * 400 / 52])
    assert "--days" in refusal("recapture", "--mortality", 0.1, stdin="M,C,R\n20,15,6\n")


HISTORIES = ["110", "100", "101", "011", "010", "111", "001"]


@pytest.mark.parametrize(
    "text",
    [
        "tag,history\n" + "".join(f"{at},{history}\n" for at, history in enumerate(HISTORIES)),
        "ch,freq\n" + "".join(f"{history},1\n" for history in HISTORIES),
        "id,t1,t2,t3,total,male\n"
        + "".join(f"{at},{','.join(h)},{h.count('1')},1\n" for at, h in enumerate(HISTORIES)),
        "third,second,first,n\n"
        + "".join(f"{','.join(h[::-1])},{h.count('1')}\n" for h in HISTORIES),
    ],
)
def test_histories(text):
    assert recapture(text).numbers("estimate") == approx([(4 * 4 + 6 * 4) / 5])


def test_lost_leading_zeros_are_refused():
    assert "line 3" in refusal("recapture", stdin="history\n110\n11\n")


def test_jolly_seber_by_hand_for_two_species():
    counts = {
        "1100": 9,
        "1010": 4,
        "1000": 20,
        "0110": 6,
        "0100": 10,
        "0011": 5,
        "0010": 8,
        "0101": 2,
        "0001": 7,
    }
    text = "species,history,count\n" + "".join(
        f"{kind},{h},{n}\n" for kind in "ab" for h, n in counts.items()
    )
    found = recapture(text, "--method", "jolly-seber")
    marked = 28 * 4 / 9 + 9  # (R + 1) z / (r + 1) + m on the second occasion
    assert found.pick("species", "occasion")[3:5] == ["a,4", "b,1"]
    for first, second in (found[:2], found[4:6]):
        assert [float(first["survival"]), float(second["estimate"])] == approx(
            [marked / 33, 28 * marked / 10]
        )
    open_years = rows("recapture", SAMPLES / "histories.csv", "--method", "jolly-seber,schnabel")
    assert ["survival-above-1" in row["flags"] for row in open_years] == [
        value > 1 for value in open_years.numbers("survival")
    ]
    assert "histories" in refusal("recapture", "--method", "jolly-seber", stdin=OCCASIONS)


def test_rows_that_may_be_either_layout():
    text = "site,marked,caught,recaptured\nA,30,40,6\nA,63,35,11\n"
    assert "--layout" in refusal("recapture", stdin=text)
    assert [len(recapture(text, "--layout", layout)) for layout in ("census", "occasions")] == [
        2,
        1,
    ]
    assert recapture(OCCASIONS, "--method", "chapman").column("flags") == ["not-applicable"]


def test_baileys_limits_are_binomial():
    found = dplete.recapture(marked=100, caught=100, recaptured=50, method="bailey")
    assert list(found.loc[0, ["lower", "upper"]]) == approx([166, 251], abs=0.5)


def test_points_on_a_line_do_not_make_schumacher_certain():
    text = "day,caught,recaptured,released\n1,20,0,20\n2,25,5,20\n3,25,10,15\n"
    (found,) = rows(
        "recapture", "--method", "schumacher", stdin=text.replace("released", "newly_marked")
    )
    assert float(found["estimate"]) == approx(100)
    assert float(found["lower"]) < 80 < 150 < float(found["upper"])


def test_an_occasion_with_no_catch_has_no_survival_to_it_or_from_it():
    text = (
        "t1,t2,t3,t4,t5,freq\n1,.,1,0,1,5\n1,.,0,1,0,4\n1,.,0,0,0,6\n"
        "0,.,1,1,1,3\n0,.,1,0,0,7\n0,.,0,1,1,2\n"
    )
    found = rows("recapture", "--method", "jolly-seber", stdin=text)
    assert found.pick("marked", "survival")[:2] == [",", ","]
    marked = (15 + 1) * 4 / (8 + 1) + 5  # 15 let go, 8 of them seen later, 4 missed, 5 recaptured
    assert found.numbers("marked")[2] == pytest.approx(marked)
    across = rows("recapture", "--method", "jolly-seber", "--column", "unused=t2", stdin=text)
    assert across.numbers("survival")[0] == pytest.approx(marked / 15)
