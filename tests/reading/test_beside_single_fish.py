"""A row for each fish, with 20, 9 and 4 at each site, and a column that could be misread."""

import pytest

from tests.reading.lines import catches, lines, stations

FISH = [(site, run) for site in "AB" for run, n in ((1, 20), (2, 9), (3, 4)) for _ in range(n)]
RIGHT = ["20,9,4"] * 2


def with_column(header, cell):
    body = [(site, run, "trout", 80 + at, cell(at)) for at, (site, run) in enumerate(FISH)]
    return catches(lines(f"site,pass,species,length,{header}", body))


@pytest.mark.parametrize("header", ["Sheet", "File", "Point"])
def test_the_sheets_of_a_list_are_no_stations(header):
    assert with_column(header, lambda at: at % 33 // 12 + 1)[0] == RIGHT


def test_nor_is_the_place_of_release():
    assert with_column("Release site", lambda at: ("up", "down")[at % 2])[0] == RIGHT


@pytest.mark.parametrize("header", ["Type", "Row"])
def test_a_label_with_which_the_passes_start_again_is_a_station(header):
    body = [(site, run, "trout", 80 + at) for at, (site, run) in enumerate(FISH)]
    assert catches(lines(f"{header},pass,species,length", body))[0] == RIGHT


def test_a_catch_that_holds_names_is_the_species():
    body = [("A", run, {"A": "trout", "B": "eel"}[site], 90) for site, run in FISH]
    assert catches(lines("site,pass,catch,length", body))[0] == RIGHT


def test_codes_under_type_are_not_pooled_in_silence():
    body = [(site, run, ("BT", "EE")[at % 2], 90) for at, (site, run) in enumerate(FISH)]
    assert "--column species=Type" in catches(lines("site,pass,Type,length", body))[1]


def test_events_of_several_species_whose_catch_falls():
    body = [
        ("A", species, run, count)
        for species in ("eel", "trout")
        for run, count in enumerate((20, 9, 4), 1)
    ]
    assert catches(lines("site,species,event,count", body))[0] == RIGHT


def measured(header, own, in_order=False):
    """Thirty fish, with a figure that is worked out from the place of each in the list."""
    runs = [1] * 18 + [2] * 9 + [3] * 3
    lengths = [60 + (at if in_order else at * 37 % 90) for at in range(30)]
    body = [("A", run, "trout", lengths[at], own(at)) for at, run in enumerate(runs)]
    return lines(f"site,pass,species,length,{header}", body)


@pytest.mark.parametrize(
    ("header", "own"),
    [
        ("Fin ray count", lambda at: 10 + at % 4),
        ("Num anomalies", lambda at: at % 2),
        ("Egg count", lambda at: "" if at % 3 else 200 + at),
    ],
)
def test_what_is_counted_on_each_fish_does_not_count_the_fish(header, own):
    found, said = catches(measured(header, own))
    assert (found, "count something on each animal" in said) == (["18,9,3"], True)


def test_such_a_header_counts_the_fish_of_a_table_of_length_frequencies():
    assert catches(measured("LF count", lambda at: 2 + at % 2, in_order=True))[0] == ["45,22,8"]


def test_it_counts_them_too_where_it_is_mostly_one():
    assert catches(measured("Adj count", lambda at: 1 if at else 5))[0] == ["22,9,3"]


def test_a_total_length_of_only_two_fish_is_no_count():
    fish = "1,110,118 / 1,95, / 1,101, / 2,114,122 / 2,88, / 3,91,"
    assert catches(f"Run,Fork,Total / {fish}")[0] == ["3,2,1"]


@pytest.mark.parametrize("header", ["Gonad weight", "Liver mass (g)"])
def test_the_weight_of_an_organ_gives_no_biomass(header):
    assert "weight =" not in catches(measured(header, lambda at: 1 + at % 3))[1]


def test_a_standard_weight_is_not_the_fish_s_own():
    text = "site,pass,species,length,Standard weight / A,1,trout,100,11 / A,2,trout,110,14"
    assert "weight =" not in catches(text)[1]


def weighed(headers):
    body = [(site, run, "eel", 5 + at, (5 + at) / 60) for at, (site, run) in enumerate(FISH)]
    return lines(f"site,pass,species,{headers}", body)


def test_a_weight_comes_before_one_in_no_unit_of_weight():
    found, said = catches(weighed("Weight,Weight_m"))
    assert found == RIGHT
    assert "weight = Weight:" in said


def test_two_weights_do_not_stop_the_diversity():
    assert stations(weighed("weight,mass")).numbers("richness") == [1, 1]
