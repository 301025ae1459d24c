import re

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import dplete
from tests.helpers import ROOT, SAMPLES, as_printed, reference, refusal, rows, run
from tools import trend_coverage as simulated

pytestmark = pytest.mark.filterwarnings("ignore::dplete.DpleteWarning")
SHENANDOAH = ROOT.parent / "shared" / "field-files" / "shenandoah.csv"


def counts(**sites):
    """Each site's counts from 2001 on; None where it was not fished."""
    lines = [
        f"{site},{2001 + at},trout,{count}\n"
        for site, series in sites.items()
        for at, count in enumerate(series)
        if count is not None
    ]
    return "site,year,species,count\n" + "".join(lines)


def trend(text, *options):
    return rows("trend", "--of", "caught", *options, stdin=text)


@pytest.mark.skipif(not SHENANDOAH.exists(), reason="the field files are not here")
def test_brook_trout_match_glm():
    found = [row for row in rows("trend", SHENANDOAH, "--of", "caught") if row["species"] == "BKT"]
    for row, expected in zip(found, reference("shenandoah_trout_trend.csv"), strict=True):
        assert (row["period"], row["sites"]) == (expected["period"], expected["sites"])
        assert as_printed(row["mean"], expected["mean"])
    summary = dplete.trend(SHENANDOAH, of="caught", summary=True).set_index("species").loc["BKT"]
    figures = summary[["change", "change_lower", "change_upper"]]
    assert all(map(as_printed, figures, ["-0.14", "-3.46", "3.30"]))


def test_dropping_the_rich_site_makes_no_trend():
    found = trend(counts(A=[100, 200, None, None], B=[10, 20, 10, 5], C=[0, 0, 0, 0]))
    assert found.numbers("mean") == approx(np.array([110, 220, 110, 55]) / 3)
    assert found.column("sites") == ["3", "3", "2", "2"]


def test_a_species_not_caught_is_zero_and_a_year_not_fished_is_not():
    found = trend(counts(A=[8, None, 4]) + "A,2001,eel,6\n")
    assert found.pick("species", "period", "mean") == [
        "eel,2001,6",
        "eel,2003,0",
        "trout,2001,8",
        "trout,2003,4",
    ]
    assert found[1]["flags"] == "no-catch;single-site"
    assert as_printed(found[1]["upper"], "3.69")  # Poisson's limit for none


def test_the_summary_is_a_regression_of_the_logs():
    series = [9000, 7000, 7500, 5000, 4800, 3000]
    (found,) = trend(counts(A=series), "--summary")
    line = stats.linregress(range(6), np.log(series))
    margin = stats.t.ppf(0.975, 4) * line.stderr
    assert [float(found[name]) for name in ("change", "change_upper", "p_value")] == approx(
        [100 * np.expm1(line.slope), 100 * np.expm1(line.slope + margin), line.pvalue]
    )
    assert found["verdict"] == "falling"


def test_before_and_after_against_controls():
    treated, control = [4000, 5000, 4400, 9000, 12000, 9500], [3000, 3100, 3900, 3500, 4000, 2900]
    for options, logs in (
        ((), np.log(np.add(treated, control))),
        (("--control", "site=B"), np.log(treated) - np.log(control)),
    ):
        (found,) = trend(counts(A=treated, B=control), "--before", 2004, *options)
        assert float(found["change"]) == approx(100 * np.expm1(logs[3:].mean() - logs[:3].mean()))
        assert float(found["p_value"]) == approx(
            stats.ttest_ind(logs[3:], logs[:3], equal_var=False).pvalue
        )


@pytest.mark.parametrize(
    ("sites", "flag"),
    [
        ({"A": [10, 40], "B": [20, 70]}, "few-periods"),
        ({"A": [10, None, None], "B": [None, 50, None], "C": [None, None, 250]}, "no-overlap"),
        ({"A": [1, 1, 1, 1]}, "single-site"),
        ({"A": [20, 0, 25, 22], "B": [9, 0, 8, 12]}, "empty-period"),
    ],
)
def test_thin_data_get_no_verdict(sites, flag):
    (found,) = trend(counts(**sites), "--summary")
    assert found["verdict"] == "unclear"
    assert flag in found["flags"]


def test_groups_are_summed_unless_kept_apart():
    text = "site,year,species,age,area_m2,count\nA,2001,eel,0,50,4\nA,2001,eel,1,50,6\n"
    text += "A,2002,eel,1,50,3\n"
    assert trend(text).numbers("mean") == approx([20, 6])
    assert trend(text, "--by", "age").numbers("mean") == approx([8, 0, 12, 6])
    assert trend(text, "--per", "ha").numbers("per_ha") == approx([2000, 600])


def test_named_periods_stand_in_order_of_time():
    text = "site,period,count\nA,spring 2020,4\nA,autumn 2019,8\nA,spring 2019,9\n"
    assert trend(text).column("period") == ["spring 2019", "autumn 2019", "spring 2020"]


def test_what_cannot_be_asked():
    text = counts(A=[1, 2, 3], B=[3, 2, 1])
    assert "period=" in refusal("trend", SAMPLES / "trout.csv")
    assert "2001 to 2003" in refusal("trend", "--before", 1990, stdin=text)
    assert '"A", "B"' in refusal("trend", "--before", 2002, "--control", "site=Z", stdin=text)
    assert "--before" in refusal("trend", "--control", "site=A", stdin=text, code=2)


def test_false_trends_are_rare_and_true_ones_are_held():
    assert simulated.verdicts(list(simulated.DESIGNS)[1], 300, of="caught")[0] <= 0.08
    assert simulated.verdicts("A fall of 5% a year", 300, of="caught")[1] >= 0.92


def test_the_sample_shows_the_changes_that_it_was_drawn_with():
    found = dplete.trend(SAMPLES / "years.csv", summary=True)
    truth = 100 * np.expm1([-0.08, 0.07, 0])
    assert ((found["change_lower"] < truth) & (truth < found["change_upper"])).all()
    assert len(dplete.plot(dplete.trend(SAMPLES / "years.csv")).axes) == 3


def test_a_large_report_starts_from_the_answer():
    page = run("report", SAMPLES / "years.csv").stdout
    opening = page.partition('id="attention"')[0]
    assert "at 12 sites" in opening
    assert re.search(r"Brook trout</b>[^<]*is falling", opening)
    assert page.partition('id="stations"')[2].partition("<h2")[0].count("<table") == 1
    assert str(SAMPLES) not in page
