"""40 fish marked, and 10 of them among 35 caught later, with a column that could be misread."""

import random

import pytest
from pytest import approx

from tests.helpers import rows
from tests.reading.lines import lines, pasted, table, warnings

FISH = [(1, "N")] * 40 + [(2, "NNYNNYN"[at % 7]) for at in range(35)]


def chapman(marked):
    return approx([(marked + 1) * 36 / 11 - 1])


def recapture(header, cell, *options):
    body = [("Ash", run, "trout", again, cell(at)) for at, (run, again) in enumerate(FISH)]
    text = table(lines(f"Site,Run,Species,Recap,{header}", body))
    return rows("recapture", *options, stdin=text)


def one_of(values):
    return lambda at: random.Random(at).choice(values)


@pytest.mark.parametrize("header", ["Ad clip", "Hook mark", "Bite marks"])
def test_what_few_fish_have_is_no_mark_of_the_study(header):
    def cell(at):
        return "N" if at % 4 else "Y"

    found = recapture(header, cell)
    assert found.numbers("estimate") == chapman(40)
    assert recapture(header, cell, *pasted(found, "were, give")).numbers("estimate") == chapman(10)
    assert warnings(recapture(header, cell, *pasted(found, "Confirm it with"))) == ""


def test_what_most_fish_have_is_taken_for_it_with_a_warning():
    def cell(at):
        return "Y" if at % 4 else "N"

    found = recapture("Fin clip", cell)
    assert found.numbers("estimate") == chapman(30)
    pooled = recapture("Fin clip", cell, *pasted(found, "with it, give"))
    assert pooled.numbers("estimate") == chapman(40)


def test_a_plain_header_is_believed_however_few_were_marked():
    found = recapture("Marked", lambda at: "N" if at % 4 else "Y")
    assert (found.numbers("estimate"), warnings(found)) == (chapman(10), "")


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Birth year", one_of((2019, 2020))),
        ("Stocking year", one_of(("", 2021, 2022))),
        ("Life history", one_of(("resident", "migratory"))),
        ("Sheet", lambda at: 1 + at // 25),
    ],
)
def test_it_parts_no_study(header, cell):
    assert recapture(header, cell).numbers("estimate") == chapman(40)


def test_a_place_that_changes_from_fish_to_fish_is_in_doubt():
    cell = one_of(("up", "down"))
    found = recapture("Location", cell)
    pooled = recapture("Location", cell, *pasted(found, "If it is none, give"))
    assert (len(found), pooled.numbers("estimate")) == (2, chapman(40))
