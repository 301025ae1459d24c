"""One study of five days, under the headers and codes that different crews would give it."""

import pytest

from tests.helpers import refusal, rows
from tests.reading.five_days import CAPTURES, RIGHT, recapture
from tests.reading.lines import lines, table, warnings

DAYS = range(1, 6)
ANIMALS = sorted({animal for _, animal, _ in CAPTURES})
NEW = [sum(when == day and not again for when, _, again in CAPTURES) for day in DAYS]
OLD = [20 - new for new in NEW]
AT_LARGE = [sum(NEW[:at]) for at in range(5)]
CHAPMAN = [pytest.approx(81 * 61 / 21 - 1)]  # of 80 marked, 60 caught and 20 recaptured


def history(animal, codes="01"):
    return [codes[any(one[:2] == (day, animal) for one in CAPTURES)] for day in DAYS]


@pytest.mark.parametrize(
    ("header", "catches"),
    [
        ("Captured,Marked,Marked at large", [20] * 5),
        ("Catch,Previously marked,Total marked", [20] * 5),
        ("Unclipped,Clipped,Marks at large", NEW),
        ("New fish,Old fish,Marked at large", NEW),
        ("Newly marked,Recaptured,Mt", NEW),
        ("Presi,Ripresi,Marcati", [20] * 5),
    ],
)
def test_the_marks_at_large_show_which_count_is_which(header, catches):
    found = recapture(f"day,{header}", zip(DAYS, catches, OLD, AT_LARGE, strict=True))
    assert (found.numbers("estimate"), warnings(found)) == (RIGHT, "")


def test_of_two_counts_of_the_marked_the_smaller_were_found_in_the_catch():
    body = [(1, 30, 0, 0), (2, 40, 6, 28), (3, 35, 14, 55)]  # some died
    found = recapture("day,caught,marked,marked at large", body)
    assert found.numbers("estimate") == [pytest.approx((40 * 28 + 35 * 55) / 20)]


@pytest.mark.parametrize("header", ["day,New fish,Old fish", "t,Newly marked,Recaptured"])
def test_the_new_and_the_old_make_the_catch(header):
    assert recapture(header, zip(DAYS, NEW, OLD, strict=True)).numbers("estimate") == RIGHT


def test_new_tags_that_happen_to_repeat_are_no_names():
    body = [(1, 47, 0), (2, 33, 14), (3, 16, 19), (4, 16, 28)]
    expected = pytest.approx((47 * 47 + 35 * 80 + 44 * 96) / 61)
    assert recapture("Night,New tags,Recaps", body).numbers("estimate") == [expected]
    twice = [(name, *row) for name in ("eel", "pike") for row in body]
    assert recapture("Species,Night,New tags,Recaps", twice).numbers("estimate") == [expected] * 2


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Marked (M),Catch (C),Recaps (R)", (80, 60, 20)),
        ("Released,Unmarked catch,Marked catch", (80, 40, 20)),
        ("Initial catch,Second catch,Marked recaptures", (80, 60, 20)),
        ("Day 1 catch,Day 2 catch,Day 2 marked,Temp", (80, 60, 20, 17.5)),
    ],
)
def test_a_census_of_one_row(header, row):
    found = recapture(header, [row])
    assert (found.numbers("estimate"), warnings(found)) == (CHAPMAN, "")


def test_an_effort_is_no_rival_to_the_counts_of_a_census():
    found = recapture("Marks released,Fish inspected,Marks recovered,Effort", [(80, 60, 20, 50)])
    assert found.numbers("estimate") == CHAPMAN


@pytest.mark.parametrize("codes", [("U", "M"), ("Unmarked", "Marked"), ("new", "old")])
@pytest.mark.parametrize("options", [(), ("--column", "recaptured=Recapture")])
def test_beside_the_unmarked_the_marked_are_recaptures(codes, options):
    body = [(day, codes[again]) for day, _, again in CAPTURES]
    assert recapture("day,Recapture", body, *options).numbers("estimate") == RIGHT


@pytest.mark.parametrize("step", [1, 37])
def test_the_number_of_an_animal_is_no_frequency(step):
    body = [(animal * step % 101, *history(animal)) for animal in ANIMALS]
    assert recapture("Number,t1,t2,t3,t4,t5", body).numbers("estimate") == RIGHT


def test_ticks_are_histories_though_each_year_uses_the_tags_again():
    body = [(year, one, *history(one, "NY")) for year in (2019, 2020) for one in ANIMALS]
    assert recapture("Year,Band,V1,V2,V3,V4,V5", body).numbers("estimate") == RIGHT * 2


def test_tags_that_seldom_come_again_are_offered():
    days = {1: range(0, 40), 2: range(30, 70)}
    body = [(day, one * 37 % 101 + 1) for day, animals in days.items() for one in animals]
    assert "--column tag=Nom" in refusal("recapture", stdin=table(lines("day,Nom", body)))
    found = recapture("day,Nom", body, "--column", "tag=Nom")
    assert found.numbers("estimate") == [pytest.approx(41 * 41 / 11 - 1)]


@pytest.mark.parametrize(
    ("header", "body"),
    [
        ("day,new,recaps", "1,6,0 / 2,4,1 / 3,5,1"),
        ("day,unmarked,recaps,mean length", "1,6,0,80 / 2,4,1,85 / 3,5,1,90"),
        ("day,n,recaps,mean length", "1,6,0,80 / 2,5,1,85 / 3,6,1,90"),
    ],
)
def test_a_small_study_with_one_recapture_a_day_at_most(header, body):
    found = rows("recapture", stdin=table(f"{header} / {body}"))
    assert found.numbers("estimate") == pytest.approx([(5 * 6 + 6 * 10) / 2])
