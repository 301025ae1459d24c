"""No occasion of a capture history is left out, or made up, in silence."""

import math
import re
import shlex

import pytest
from pytest import approx

from tests.helpers import refusal, rows, write
from tests.reading.lines import table

# Each occasion catches 3. The last three find 2, 2 and 3 marks, of 3, 4 and 5 at large.
ALL_FOUR = (3 * 3 + 3 * 4 + 3 * 5) / 7
LATER = ("1,0,1", "1,1,0", "0,1,1", "0,1,1", "1,0,0")
SEASONS = "spring,summer,autumn,winter"
ALIKE = (SEASONS, "y1,y2,y3,y4", "May,June,July,Aug", "2020-05-01,2020-05-08,2020-05-15,2020-06-01")
UNLIKE = ("a,b,c,d",)


def histories(headers, first="1 0 1 0 1", last=""):
    columns = ["ABCDE", first.split(), LATER, *([last] if last else [])]
    return "\n".join([f"tag,{headers}", *map(",".join, zip(*columns, strict=True))])


def with_each_suggestion(text):
    offered = re.findall(r"(--column \S+)[;.]", rows("recapture", stdin=text).stderr)
    return [rows("recapture", *shlex.split(option), stdin=text) for option in offered]


@pytest.mark.parametrize("headers", [*ALIKE, *UNLIKE])
@pytest.mark.parametrize("first", ["1.00 0 1E+00 0 1.00", "1 NA 1 NA 1"])
def test_any_spelling_of_one_and_none(headers, first):
    found = rows("recapture", stdin=histories(headers, first))
    assert found.numbers("estimate") == approx([ALL_FOUR])
    assert "Warning" not in found.stderr


@pytest.mark.parametrize("headers", ALIKE)
def test_one_occasion_of_ticks_among_figures(headers):
    found = rows("recapture", stdin=histories(headers, "x 0 x 0 x"))
    assert found.numbers("estimate") == approx([ALL_FOUR])


@pytest.mark.parametrize("headers", ALIKE)
@pytest.mark.parametrize("cell", ["2", "0.5", "?"])
def test_an_occasion_that_is_mostly_bad_cells_is_refused(headers, cell):
    said = refusal("recapture", stdin=histories(headers, f"{cell} 0 {cell} 0 {cell}"))
    assert f'column "{headers.split(",")[0]}": "{cell}"' in said


@pytest.mark.parametrize(
    ("headers", "first"),
    [
        ("initial,recap1,recap2,recap3", "1 0 1 0 1"),
        ("capture,y1,y2,y3", "1 0 1 0 1"),
        *((headers, "x 0 x 0 x") for headers in UNLIKE),
    ],
)
def test_a_neighbour_that_may_be_an_occasion(headers, first):
    taken, left_out = with_each_suggestion(histories(headers, first))
    assert taken.numbers("estimate") == approx([ALL_FOUR])
    assert left_out.numbers("estimate") == approx([(3 * 3 + 3 * 5) / 4])
    assert "Warning" not in taken.stderr


@pytest.mark.parametrize("header", ["deceased", "injured2"])
def test_an_occasion_headed_unlike_the_rest(header):
    taken, left_out = with_each_suggestion(histories(f"y1,y2,y3,y4,{header}", last="10011"))
    assert taken.numbers("estimate") == approx([(3 * 3 + 3 * 4 + 3 * 5 + 3 * 5) / 10])
    assert left_out.numbers("estimate") == approx([ALL_FOUR])


@pytest.mark.parametrize(("header", "cells"), [("male", "10011"), ("freq", "11111")])
def test_what_its_header_explains_is_no_occasion(header, cells):
    found = rows("recapture", stdin=histories(f"y1,y2,y3,y4,{header}", last=cells))
    assert found.numbers("estimate") == approx([ALL_FOUR])
    assert "Warning" not in found.stderr


def test_the_suggestions_keep_the_occasions_in_order():
    said = rows("recapture", stdin=histories("initial,y1,y10,y2")).stderr
    assert "occasion=initial,y1,y2,y10; if not, --column occasion=y1,y2,y10." in said


@pytest.mark.parametrize(
    "headers",
    [
        SEASONS,
        *UNLIKE,
        "first,second,third,fourth",
        "Frühjahr,Sommer,Herbst,Winter",
        "net_a,net_b,net_c,net_d",
    ],
)
def test_a_covariate_after_occasions_with_no_numbers(headers):
    found = with_each_suggestion(histories(f"{headers},infected", last="10011"))
    assert found[-1].numbers("estimate") == approx([ALL_FOUR])


@pytest.mark.parametrize(
    "headers", ["Feb,März,April,Mai", "mai,juin,juillet,août", "capEnero,capMayo,capJunio,capJulio"]
)
def test_months_in_other_languages(headers):
    found = rows("recapture", stdin=histories(headers))
    assert found.numbers("estimate") == approx([ALL_FOUR])
    assert "Warning" not in found.stderr


def test_occasions_whose_headers_say_nothing_are_to_be_confirmed():
    (confirmed,) = with_each_suggestion(histories("dawn,noon,dusk,dark"))
    assert confirmed.numbers("estimate") == approx([ALL_FOUR])
    assert "Warning" not in confirmed.stderr


@pytest.mark.parametrize("header", ["id,survey,interval1,interval2", "code,session,t1,t2"])
def test_histories_beside_a_name_that_comes_again(header):
    first = "A,1,1,1\nA,1,1,0\nB,1,0,1\nB,1,1,1\nA,1,1,0\n"
    second = "A,2,1,1\nB,2,0,1\nB,2,1,0\n"
    found = rows("recapture", "--method", "schnabel", stdin=f"{header}\n{first}{second}")
    assert found.numbers("estimate") == approx([4 * 3 / 2, 2 * 2 / 1])
    assert "Warning" not in found.stderr


def under_dates(dates):
    return table(f"ID,{dates} / a,1,0,1 / b,1,1,0 / c,0,1,1 / d,1,1,1 / e,0,0,1")


def test_occasions_headed_by_dates_years_apart_are_warned_of():
    found = rows("recapture", stdin=under_dates("4/29/2010,4/30/2010,4/29/2012"))
    assert "The occasions span 731 days" in found.stderr


def test_dates_that_can_be_read_two_ways_need_no_warning():
    assert len(rows("recapture", "--strict", stdin=under_dates("6/1/2024,6/2/2024,6/3/2024"))) == 1


def test_dates_in_the_headers_give_the_days_of_mortality():
    text = under_dates("2024-06-01,2024-06-03,2024-06-05")
    found = rows("recapture", "--mortality", "0.01", stdin=text)
    alive = math.exp(-0.02)
    marks = [3 * alive, (3 * alive + 1) * alive]
    assert found.numbers("estimate") == [pytest.approx((3 * marks[0] + 4 * marks[1]) / 5)]


def test_a_dated_file_beside_one_with_no_dates():
    files = [
        write("a.csv", under_dates("2024-06-01,2024-06-03,2024-06-05")),
        write("b.csv", under_dates("t1,t2,t3")),
    ]
    assert rows("recapture", *files).numbers("estimate") == [pytest.approx((6 * 6 + 8 * 8) / 10)]


@pytest.mark.parametrize(
    "dates",
    [
        "Apr 2010,Apr 2011,Apr 2012",
        "X2010.04.29,X2011.04.29,X2012.04.29",
        "5/1/2010,5/2/2011,5/3/2012",
    ],
)
def test_years_within_the_headers_are_warned_of(dates):
    assert "The occasions span years" in rows("recapture", stdin=under_dates(dates)).stderr
