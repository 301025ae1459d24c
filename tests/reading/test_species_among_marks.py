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


@pytest.mark.parametrize(
    "headers",
    [
        "Run1 M,Run2 C,Run2 R,Perimeter m",
        "run1_m,run2_c,run2_r,girth_m",
        "M,Catch,R,Air C",
        "M,Caught,Recaptured,Crew",
        "Marked,Catch,R,Shore (m)",
    ],
)
def test_the_letters_of_a_census_are_told_by_their_words_and_form(headers):
    found = recapture(f"Site,{headers} / A,18,15,7,50", "--strict")
    assert found.numbers("estimate") == [chapman(18, 15, 7)]


@pytest.mark.parametrize("headers", ["C,R,Shoreline (m),Crew", "Caught,Recaptured,M,F"])
def test_metres_and_males_are_not_the_marks_at_large(headers):
    found = recapture(f"Day,{headers} / 1,20,0,10,10 / 2,30,4,18,12 / 3,25,6,15,10")
    assert found.numbers("estimate") == [pytest.approx((30 * 20 + 25 * 46) / 10)]


def few_histories(header, names):
    histories = ["11", "10", "01", "11", "11", "10", "01", "10"]
    body = zip(range(8), sorted(names * 4), histories, strict=True)
    return recapture(lines(f"Tag,{header},ch", body))


def test_four_histories_are_enough_to_show_a_species():
    found = few_histories("Animal", ["MIPE", "PEMA"])
    assert found.numbers("estimate") == [chapman(3, 3, 2), chapman(3, 2, 1)]


def test_an_unknown_label_of_a_few_histories_is_warned_of():
    assert 'differ in "Tier" were pooled' in few_histories("Tier", ["Amsel", "Meise"]).stderr
