import numpy as np
import pytest
from pytest import approx

import dplete
from dplete.stats.removal.steadiness import third_passes
from tests.helpers import JACKSON, estimate, refusal, rows, run, wide
from tools import survey_coverage as simulated

pytestmark = pytest.mark.filterwarnings("ignore::dplete.DpleteWarning")
WIDTHS = "station,width,crew,c1,c2,c3\nA,2,x,40,12,4\nB,4,x,30,15,8\nC,6,y,25,17,11\n"


@pytest.mark.parametrize(
    ("design", "least", "bias"),
    [
        ("p 0.6, steady", 0.92, 0.07),
        ("p 0.6, theta 0.4", 0.92, 0.07),
        ("p 0.4, theta 0.3", 0.92, 0.07),
        ("p 0.6, falling a quarter each pass", 0.90, 0.07),
        ("0.58, 0.37, 0.30 at N 200", 0.85, 0.2),
    ],
)
def test_the_limits_hold_when_catchability_falls(design, least, bias):
    held, total, _ = simulated.performance(design, 30, method="survey")
    assert held >= least
    assert total == approx(1, abs=bias)


def test_rare_species_borrow_and_still_hold():
    found = dplete.estimate(JACKSON, method="survey")
    assert found["upper"][found["caught"].between(1, 3)].median() <= 5
    assert simulated.rare_species(2)[0] >= 0.95


def test_a_covariate_helps_one_pass_rows():
    ratio, held, effect_held = simulated.width_effect(12)
    assert ratio < 0.9
    assert min(held, effect_held) >= 0.9


@pytest.mark.parametrize("passes", [3, 5])
def test_known_populations(passes):
    found = simulated.known_populations(passes, method="survey")
    truth = found["true_number"].astype(float)
    assert list(found["upper"] >= truth) == [True, False, True, True, True]  # not Mohn's pond
    assert found["lower"][0] <= truth[0]


def test_one_series_gets_wider_limits_than_a_steady_method_gives():
    steady, falling = estimate(wide(["60 30 15"]), "--method", "carle-strub,survey")
    assert float(falling["upper"]) > 1.3 * float(steady["upper"])


def test_a_fixed_decline_gives_the_arithmetic_answer():
    # N 10,000; p 0.5, then 0.4 and 1/3: theta 0.25, which is a decline of 0.2.
    found = estimate(wide(["5000 2000 1000"] * 10), "--decline", 0.2)
    assert found.numbers("estimate")[0] == approx(10_000, rel=0.02)
    assert found.numbers("decline")[0] == approx(0.2)


def test_two_passes_leave_the_decline_to_the_prior():
    found = estimate(wide(["40 20", "30 12", "25 11"]), "--per-pool")
    assert found.pick("series", "flags") == ["3,assumed-decline"]
    assert "the prior did" in found.stderr


@pytest.mark.parametrize(
    ("more", "covariate", "flag", "said"),
    [
        ("D,,y,20,9,4\n", "width", "missing-measure", "is empty for 1 series"),
        ("D,3,z,20,,\n", "crew", "outside-range", "only in one-pass rows"),
    ],
)
def test_what_a_covariate_cannot_tell_is_said(more, covariate, flag, said):
    found = estimate(WIDTHS + more, "--covariates", covariate)
    assert flag in found[3]["flags"]
    assert found.numbers("upper")[3] > found.numbers("estimate")[3] > 20
    assert said in found.stderr


def test_a_constant_covariate_changes_nothing():
    text = WIDTHS.replace(",y,", ",x,")
    found = estimate(text, "--covariates", "crew")
    assert found.column("upper") == estimate(text, "--method", "survey").column("upper")
    assert "does not vary" in found.stderr
    assert "width" in refusal("estimate", "--covariates", "widht", stdin=text)


def test_covariates_may_come_from_the_site_table(tmp_path):
    (tmp_path / "sites.csv").write_text("station,depth\nA,2\nB,4\nC,6\n")
    joined = estimate(WIDTHS, "--sites", "sites.csv", "--covariates", "depth", "--per-pool")
    own = estimate(WIDTHS, "--covariates", "width", "--per-pool")
    assert joined.column("depth_effect") == own.column("width_effect")
    assert own.numbers("width_effect")[0] < 0


def test_large_third_passes_are_a_note_and_not_a_warning():
    series = [(100 + at, 40, 24 + at % 3) for at in range(20)]
    done = run("estimate", "--strict", stdin=wide(series))
    c1, c2, c3 = np.transpose(series)
    excess = (c1 * c3 / (c1 + c2 + c3)).sum() / (c2 * (c2 - 1) / (c1 + c2 + c3)).sum()
    assert done.exit_code == 0
    assert f"({excess - 1:.0%} larger)" in " ".join(done.stderr.split())
    assert "third" not in rows("estimate", "--method", "survey", stdin=wide(series)).stderr


def test_many_steady_pools_raise_few_false_alarms():
    frame = simulated.surveys_of("p 0.6, steady", 2000)[0]
    catches, pools = frame[["c1", "c2", "c3"]].to_numpy(), np.arange(800) // 40
    raised = [
        third_passes(part, np.full(800, 3), pools).too_large.any()
        for part in np.split(catches, 100)
    ]
    assert np.mean(raised) <= 0.05
