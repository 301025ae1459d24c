"""Occasions whose names have several parts, in any order of the rows."""

import pytest

from tests.reading.lines import lines, recapture, warnings

COUNTS = [(20, 0), (30, 4), (25, 6), (40, 11)]
SCHNABEL = pytest.approx((30 * 20 + 25 * 46 + 40 * 65) / 21)
SHUFFLED = (0, 2, 1, 3)
WITH_A_YEAR = [
    "2023-1,2023-2,2024-1,2024-2",
    "S1 2023,S2 2023,S1 2024,S2 2024",
    "2023a,2023b,2024a,2024b",
    "2023-11,2023-12,2024-01,2024-02",
    "Nov 2023,Dec 2023,Jan 2024,Feb 2024",
    "2023-W51,2023-W52,2024-W01,2024-W02",
]


def counts(names, order=range(4)):
    body = [[names.split(",")[at], *COUNTS[at]] for at in order]
    return recapture(lines("occasion,caught,recaptured", body))


def tags(names, order=range(4), header="occasion"):
    """The recaptures of each occasion are the first tags that were given."""
    given, caught = 0, []
    for size, again in COUNTS:
        caught.append([*range(again), *range(given, given + size - again)])
        given += size - again
    body = [[names.split(",")[at], f"T{tag}"] for at in order for tag in caught[at]]
    return recapture(lines(f"{header},tag", body), "--method", "schnabel")


@pytest.mark.parametrize("layout", [counts, tags])
@pytest.mark.parametrize("order", [range(4), SHUFFLED, range(3, -1, -1)])
@pytest.mark.parametrize("names", WITH_A_YEAR)
def test_occasions_are_ordered_by_the_year_and_then_within_it(layout, order, names):
    found = layout(names, order)
    assert found.numbers("estimate") == [SCHNABEL]
    assert "order" not in warnings(found)


@pytest.mark.parametrize(
    "names",
    [
        "Y1T1,Y1T2,Y2T1,Y2T2",
        "Spring 2023,Autumn 2023,Spring 2024,Autumn 2024",
        "A,B,C,D",
        "Nov-23,Dec-23,Jan-24,Feb-24",
    ],
)
def test_names_that_only_suggest_an_order_get_a_warning_where_the_rows_break_it(names):
    assert "is not in order" in warnings(counts(names, SHUFFLED))
    assert (found := counts(names)).numbers("estimate") == [SCHNABEL]
    assert not warnings(found)


@pytest.mark.parametrize("names", ["2023S,2023F,2024S,2024F", "autumn,winter,spring,summer"])
def test_initials_and_bare_seasons_are_taken_as_they_stand(names):
    assert (found := counts(names)).numbers("estimate") == [SCHNABEL]
    assert not warnings(found)


def test_lettered_runs_of_a_list_are_joined_with_a_warning():
    assert '"1a", "1b" were taken for one run' in warnings(tags("1a,1b,2a,2b"))
    assert counts("1a,1b,2a,2b", SHUFFLED).numbers("estimate") == [SCHNABEL]


@pytest.mark.parametrize(
    ("names", "joined"), [("1a,2a,2b,3a", '"2a", "2b"'), ("1,2,2b,3", '"2", "2b"')]
)
def test_any_two_parts_of_a_run_get_the_warning(names, joined):
    assert f"{joined} were taken for one run" in warnings(tags(names))


@pytest.mark.parametrize(
    "names",
    [
        "M1,M2,R1,R2",
        "1-1,1-2,2-1,2-2",
        "Mark 1,Recap 1,Recap 2,Recap 3",
        "Day 1,Night 1,Day 2,Night 2",
    ],
)
def test_runs_that_share_a_number_under_other_words_are_apart(names):
    found = tags(names, header="run")
    assert found.numbers("estimate") == [SCHNABEL]
    assert "in the order in which they stand" in warnings(found)


def test_runs_may_bear_the_letter_of_their_site():
    found = recapture("site,run,tag / A,A1,a / A,A1,b / A,A2,c / A,A2,a / B,B1,d / B,B2,d / B,B2,e")
    assert found.numbers("estimate") == [3 * 3 / 2 - 1, 2 * 3 / 2 - 1]
    assert not warnings(found)


def test_a_number_that_all_occasions_share_does_not_join_them():
    assert counts("1,1,1,1").numbers("estimate") == [SCHNABEL]
