"""A list of single animals, with a label that changes from one to the next."""

import random

import pytest

from tests.helpers import estimate, run
from tests.reading.lines import catches, lines, pasted, table, warnings


def listing(header, values, sites=("A", "B")):
    draw = random.Random(1)
    body = [
        (site, at, "crayfish", draw.randint(20, 60), draw.choice(values))
        for site in sites
        for at, caught in ((1, 40), (2, 18), (3, 7))
        for _ in range(caught)
    ]
    return lines(f"{'Site' if sites[1:] else 'Crew'},Pass,Species,Length,{header}", body)


@pytest.mark.parametrize(
    ("header", "values"), [("Shell", ("hard", "soft")), ("Habitat", ("pool", "riffle"))]
)
def test_it_is_no_station_though_nothing_else_names_one(header, values):
    found, said = catches(listing(header, values, sites=("AB",)))
    assert (found, f'"{header}" changes from animal to animal' in said) == (["40,18,7"], True)


def test_a_brood_year_is_no_year_of_the_survey():
    assert catches(listing("Brood", (2018, 2019)))[0] == ["40,18,7"] * 2


@pytest.mark.parametrize("header", ["Tank", "Location"])
def test_a_word_for_a_place_keeps_it_one_with_a_warning(header):
    text = listing(header, "CD")
    found = estimate(table(text))
    assert len(found) == 4
    assert catches(text, *pasted(found, "If it is none, give"))[0] == ["40,18,7"] * 2


def test_the_sites_of_a_list_that_is_sorted_by_length_raise_no_doubt():
    header, *body = listing("Note", [""]).split(" / ")
    body.sort(key=lambda row: row.split(",")[3])
    found = estimate(table(" / ".join([header, *body])))
    assert (found.numbers("caught"), warnings(found)) == ([65, 65], "")


def test_the_names_of_recaptured_animals_are_not_dropped_in_silence():
    body = [(at, one) for at in (1, 2, 3) for one in range(9 * at, 9 * at + 40 // at)]
    assert "Warning" in run("estimate", stdin=table(lines("sample,id", body))).stderr
