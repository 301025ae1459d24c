"""Places within streams, and visits within places, under headers that do not say so."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, lines, pasted, stations, table, warnings

CATCH = {"trout": (12, 6, 3), "dace": (9, 5, 2)}
EACH = ["9,5,2", "12,6,3"]


def counts(places, visits=(2020,)):
    return [
        ("Ash", place, visit, name, at + 1, its[at])
        for place in places
        for visit in visits
        for at in range(3)
        for name, its in CATCH.items()
    ]


def fish(rows):
    return [(*row[:-1], 60 + 9 * one) for row in rows for one in range(row[-1])]


def test_river_miles_are_stations():
    body = fish(counts((1.5, 4.2, 7)))
    assert catches(lines("Stream,RM,Year,Species,Pass,Length", body))[0] == EACH * 3


@pytest.mark.parametrize("header", ["RKM", "Order", "Type", "Project", "Side"])
@pytest.mark.parametrize("last", ["Count", "Length"])
@pytest.mark.parametrize("sorted_by", [3, 4])
def test_sorting_by_species_or_pass_does_not_pool_them_in_silence(header, last, sorted_by):
    body = sorted(counts("ABC"), key=lambda row: row[sorted_by])
    body = body if last == "Count" else fish(body)
    text = lines(f"Stream,{header},Year,Species,Pass,{last}", body)
    found = estimate(table(text))
    options = pasted(found, "To keep them apart, give") if len(found) < 6 else []
    assert sorted(catches(text, *options)[0]) == sorted(EACH * 3)


def test_one_option_names_both_the_place_and_the_visit():
    body = sorted(counts((1.5, 4.2), ("pre", "post")), key=lambda row: row[4])
    text = lines("Stream,Km,Phase,Species,Pass,Count", body)
    options = pasted(estimate(table(text)), "To keep them apart, give")
    assert sorted(catches(text, *options)[0]) == sorted(EACH * 4)


def test_a_round_with_passes_of_its_own_is_a_visit():
    text = lines("Stream,Site,Round,Species,Pass,Count", counts("AB", (1, 2)))
    assert catches(text)[0] == EACH * 4


def test_the_number_of_the_section_is_no_count_of_each_fish():
    found = estimate(table(lines("Stream,No,Year,Species,Pass,Length", fish(counts((1, 2, 3))))))
    assert sum(found.numbers("caught")) == 3 * 37


def test_a_second_length_by_which_the_fish_are_sorted_raises_no_doubt():
    body = [(*row[:-1], 60 + row[-1] // 100 * 40) for row in fish(counts("ABCD"))]
    body = [(*row, row[-1] + 5) for row in body]
    assert not warnings(estimate(table(lines("Stream,Site,Year,Species,Pass,FL,TL", body))))


@pytest.mark.parametrize(
    "text",
    [
        "Stream,No,species,pass,length / Ash,1,eel,1,130 / Ash,1,eel,1,120 / Ash,1,eel,2,90"
        " / Ash,2,eel,1,122 / Ash,2,eel,2,112 / Ash,2,eel,2,85",
        "Stream,No,species,pass,count / Ash,1,eel,1,2 / Ash,1,eel,2,1 / Ash,2,eel,1,1"
        " / Ash,2,eel,2,2",
    ],
)
def test_a_bare_number_after_the_stream_is_its_section(text):
    found, said = catches(text)
    assert found == ["2,1", "1,2"]
    assert "station = Stream, No;" in said


def test_an_unknown_label_just_before_the_site_parts_it_in_any_order():
    body = [
        [river, "Park", "eel", run, 80 + at]
        for at, run in enumerate((1, 2, 1, 1))
        for river in ("Wye", "Usk")
    ]
    assert catches(lines("Afon,site,species,pass,length", body))[0] == ["3,1", "3,1"]


def test_a_bare_number_parts_the_rows_of_a_wide_file():
    body = [["Ash", section, name, 9, 3] for section in (1, 2) for name in ("eel", "dace")]
    assert "station = Stream, No;" in catches(lines("Stream,No,species,c1,c2", body))[1]


@pytest.mark.parametrize("form", ["{0},{1},{2}", "{0},{2},{1}"])
def test_an_unknown_region_after_its_sites(form):
    body = [
        ("Plot", "Vallée", "Taxon,N"),
        *((1, "Arve", "eel,3"), (1, "Arve", "dace,4"), (2, "Arve", "eel,1")),
        *((1, "Fier", "pike,9"), (1, "Fier", "eel,2"), (2, "Fier", "rudd,5")),
    ]
    text = " / ".join(form.format(*row) for row in body)
    found = stations(text)
    assert found.numbers("individuals") == [7, 11, 1, 5]
    assert stations(text, *pasted(found, "join them, give")).numbers("individuals") == [18, 6]


def test_a_guild_after_its_species_is_no_region():
    found = stations(
        "Plot,Taxon,N,Gilde / 1,eel,3,Räuber / 1,pike,4,Räuber / 2,eel,1,Räuber"
        " / 1,roach,9,Fried / 1,bream,2,Fried / 2,rudd,5,Fried"
    )
    assert found.numbers("individuals") == [18, 6]


@pytest.mark.parametrize(
    "text",
    [
        "Stream,#,pass,count / Ash,1,1,30 / Ash,1,2,9 / Ash,2,1,22 / Ash,2,2,5 / Elm,1,1,8"
        " / Elm,1,2,1",
        "Stream,Nr,species,c1,c2 / Ash,1,eel,30,9 / Ash,2,eel,22,5 / Elm,1,eel,8,1",
    ],
)
def test_a_numbered_section_with_one_species_or_none(text):
    found, said = catches(text)
    assert found == ["30,9", "22,5", "8,1"]
    assert ": 3 stations" in said


def test_lakes_under_an_unknown_header_number_their_sites_anew():
    sites = [(lake, at + 1) for lake, last in (("crsl", 3), ("elkc", 4)) for at in range(last)]
    said = catches(lines("impd,site,c1,c2", [(*site, 20, 4) for site in sites]))[1]
    assert "station = impd, site;" in said
