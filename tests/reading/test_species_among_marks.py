"""Species and measures that could pass for tags or for counts of marks."""

import pytest

from tests.reading.lines import lines, recapture


def chapman(marked, caught, again):
    return pytest.approx((marked + 1) * (caught + 1) / (again + 1) - 1)


@pytest.mark.parametrize("measure", ["Width (m)", "Reach length (m)", "Depth_m", "Temp (C)"])
def test_a_unit_is_no_letter_of_a_census(measure):
    found = recapture(f"Site,M,C,R,{measure} / A,18,15,7,50")
    assert found.numbers("estimate") == [chapman(18, 15, 7)]


def test_a_width_in_metres_does_not_give_the_marks_of_each_day():
    found = recapture("Day,C,R,Width (m) / 1,20,0,30 / 2,30,4,30 / 3,25,6,30")
    assert found.numbers("estimate") == [pytest.approx((30 * 20 + 25 * 46) / 10)]


KINDS = [
    ("Organism", ("CHK", "COH")),
    ("Fish", ("bnt", "scul")),
    ("Name", ("Cottus gobio", "Salmo trutta")),
]
HISTORIES = [["11"] * 3 + ["10"] * 4 + ["01"] * 2, ["11"] * 2 + ["10"] * 5 + ["01"] * 6]
EXPECTED = [chapman(7, 5, 3), chapman(7, 8, 2)]


@pytest.mark.parametrize(("header", "names"), KINDS)
def test_histories_keep_their_species_apart(header, names):
    body = [[name, one] for name, its in zip(names, HISTORIES, strict=True) for one in its]
    found = recapture(lines(f"Tag,{header},ch", [[at, *row] for at, row in enumerate(body, 500)]))
    assert found.numbers("estimate") == EXPECTED


@pytest.mark.parametrize(("header", "names"), KINDS)
def test_species_in_a_list_of_fish_are_no_tags(header, names):
    body = [
        [name, f"2022-06-1{run}", "Y" if run and history == "11" else "N"]
        for run in (0, 1)
        for name, its in zip(names, HISTORIES, strict=True)
        for history in its
        if history[run] == "1"
    ]
    assert recapture(lines(f"{header},Date,Recapture", body)).numbers("estimate") == EXPECTED


def test_textbook_letters_for_several_species_are_counts():
    found = recapture(
        "Location,Species,Sample,n,m / 1,CHK,1,7,0 / 1,CHK,2,13,3 / 1,CHK,3,6,2 / 1,DV,1,3,0"
        " / 1,DV,2,1,0 / 1,DV,3,2,1 / 2,CHK,1,8,0 / 2,CHK,2,8,5 / 2,CHK,3,9,5"
    )
    expected = [(13 * 7 + 6 * 17) / 5, (1 * 3 + 2 * 4) / 1, (8 * 8 + 9 * 11) / 10]
    assert found.numbers("estimate") == pytest.approx(expected)
