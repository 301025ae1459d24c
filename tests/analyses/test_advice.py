import json
import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from dplete.stats.removal.stopping_rule import judge, next_range
from tests.helpers import as_printed, estimate, reference, refusal, rows, run, wide


def test_two_pass_table():
    assert rows("field-table") == reference("connolly_two_pass.csv")


def test_three_pass_table():
    def cells(table):
        ranges = (range(int(row["min_c3"] or 0), int(row["max_c3"] or -1) + 1) for row in table)
        return dict(zip(table.pick("cv", "c1", "c2"), map(set, ranges), strict=True))

    ours, printed = (
        cells(rows("field-table", "--passes", 3)),
        cells(reference("connolly_three_pass.csv")),
    )
    assert ours.keys() == printed.keys()
    differences = [len(ours[key] ^ printed[key]) for key in printed]
    assert (len(differences), differences.count(0), max(differences)) == (1560, 1526, 1)


def test_connollys_examples():
    (fits,), (fails,) = rows("advise", 100, 50, 20), rows("advise", 100, 50, 10)
    assert list(fits) == [
        "catches",
        "estimate",
        "cv",
        "fit_p",
        "advice",
        "reason",
        "next_min",
        "next_max",
    ]
    assert (fits["estimate"], fits["advice"]) == ("188", "stop")
    assert [
        as_printed(fits["cv"], "4.4"),
        as_printed(fits["fit_p"], "0.548"),
        as_printed(fails["fit_p"], "0.032"),
    ] == [True] * 3
    assert (fails["advice"], fails["reason"]) == ("continue", "unequal-catchability")


def test_reduction_rule_minima():
    assert rows("field-table", "--reduction", "50,75").column("min_c1") == [
        "600",
        "96",
        "24",
        "56",
        "9",
        "3",
    ]


@pytest.mark.parametrize("passes", [2, 3])
def test_advice_and_tables_share_one_rule(passes):
    table = rows("field-table", "--passes", passes, "--cv", 12.5, "--max-catch", 30)
    trials, expected = [], []
    for row in table:
        least, most = int(row.get("min_c3") or 0), int(row[f"max_c{passes}"] or -1)
        for last, advice in (
            (least - 1, "continue"),
            (least, "stop"),
            (most, "stop"),
            (most + 1, "continue"),
        ):
            if last >= 0 and (most >= 0 or advice == "continue"):
                trials.append([*(row[f"c{at}"] for at in range(1, passes)), last])
                expected.append(advice)
    assert rows("advise", "--cv", 12.5, stdin=wide(trials)).column("advice") == expected


@given(
    st.lists(st.integers(0, 60) | st.integers(0, 9000), min_size=1, max_size=4),
    st.sampled_from([5, 25, 100]),
)
def test_next_range_agrees_with_trying_every_catch(catches, target):
    catches = sorted(catches, reverse=True)
    following = np.arange(2 * max(catches) + 40.0)
    stops = following[
        judge(np.column_stack([np.tile(catches, (len(following), 1)), following]), target).stop
    ]
    expected = [stops.min(), stops.max()] if len(stops) else [np.nan] * 2
    assert next_range(np.array([catches], float), target)[:, 0] == approx(expected, nan_ok=True)


def test_in_words():
    text = run("advise", 45, 18, "--cv", 12.5).stdout
    limits = estimate(wide(["45 18"])).pick("lower", "upper")[0].replace(",", " to ")
    assert text.startswith("Stop.")
    assert f"weighted interval {limits}" in text
    assert "catches 0 to 18" in run("advise", 45).stdout
    assert "precision" in run("advise", 45, 30).stdout
    assert "unequal catchability" in run("advise", 100, 50, 10).stdout
    assert "still wide" in run("advise", 5, 0).stdout
    assert "not falling" in run("advise", 5, 9).stdout
    assert json.loads(run("advise", 45, 18, "--format", "json").stdout)[0]["cv"] == approx(
        100 * 18 * 63**0.5 / (45 * 27)
    )


def test_a_file_gets_a_row_for_each_series():
    found = rows("advise", stdin="site,c1,c2,c3\nA,45,18,\nB,5,,2\nC,0,0,\n")
    assert found.pick("site", "advice", "reason") == [
        "A,stop,target-met",
        "B,,missing-pass",
        "C,continue,no-catch",
    ]


def test_larger_tables_and_the_card():
    assert rows("field-table", "--max-catch", 333, "--cv", 5).column("c1")[-4:] == [
        "200",
        "250",
        "300",
        "333",
    ]
    assert run("field-table", "--passes", 3, "-o", "card.html").exit_code == 0
    assert "<td>19-21</td>" in Path("card.html").read_text()


@pytest.mark.parametrize(
    "arguments",
    [
        "advise 45 18 --cv nan",
        "advise 45 18 --cv 0",
        "advise 45 2.5",
        "advise 45 x",
        "advise 45 -3",
        "field-table --cv 5,inf",
        "field-table --passes 4",
        "field-table --reduction 150",
        "plan --abundance 50 --catchability nan",
        "plan --abundance 0 --catchability 0.4",
        "plan --abundance 50 --catchability 0.4 --decline 1",
        "plan --abundance 50 --catchability 0.4 --cv 10",
    ],
)
def test_out_of_range_is_a_usage_error(arguments):
    assert "Error" in refusal(*arguments.split(), code=2)


def plan(*options):
    return rows("plan", "--abundance", 50, "--catchability", 0.4, *options)


def test_plan_formulas():
    found = rows("plan", "--abundance", 3, "--catchability", 0.4)
    assert found.numbers("share_caught") == approx([1 - 0.6**k for k in range(1, 6)])
    assert found.numbers("detection") == approx([1 - 0.6 ** (3 * k) for k in range(1, 6)])
    se = [
        math.sqrt(3 * (1 - 0.6**k) * 0.6**k / ((1 - 0.6**k) ** 2 - (0.4 * k) ** 2 * 0.6 ** (k - 1)))
        for k in range(2, 7)
    ]
    assert found.numbers("se")[1:] == approx(se[:-1])
    assert found.numbers("se_gain")[1:] == approx(-np.diff(se))
    stations = plan("--between-variance", 400, "--catchability-variance", 0.01, "--cv", 10)
    assert set(stations.column("stations")) == {
        str(math.ceil((400 + 50 * 0.6 / 0.4 + 2500 * 0.01 / 0.16) / 25))
    }


def test_plan_simulation_agrees_with_every_possible_catch():
    catches = [(a, b) for a in range(51) for b in range(51 - a)]
    chances = np.array(
        [stats.binom.pmf(a, 50, 0.4) * stats.binom.pmf(b, 50 - a, 0.32) for a, b in catches]
    )
    every = estimate(wide(catches), "--interval", "normal")
    errors = np.array(every.numbers("estimate")) - 50
    covered = (np.array(every.numbers("lower")) <= 50) & (np.array(every.numbers("upper")) >= 50)
    two = plan("--decline", 0.2, "--interval", "normal", "--simulations", 20_000)[1]
    assert float(two["bias"]) == approx(chances @ errors, abs=0.2)
    assert float(two["rmse"]) == approx((chances @ errors**2) ** 0.5, abs=0.2)
    assert float(two["coverage"]) == approx(chances @ covered, abs=0.012)
