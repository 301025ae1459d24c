"""What names an animal, and what says that it was caught before."""

import pytest

from tests.helpers import refusal, rows
from tests.reading.lines import lines, pasted, stations, table, warnings

DAYS = ["2024-06-01"] * 3 + ["2024-06-02"] * 3
CHAPMAN = 4 * 4 / 2 - 1  # three marked, three caught, one of them again


def six_fish(header, cells):
    return table(lines(f"date,{header}", zip(DAYS, cells.split(" / "), strict=True)))


@pytest.mark.parametrize(
    ("header", "cells", "warned"),
    [
        ("existing mark,new mark", ",UC / ,UC / ,UC / UC, / ,UC / ,UC", True),
        ("species,recap", "eel, / eel, / eel, / eel,LC / eel, / eel,", True),
        ("new", "yes / yes / yes / no / yes / yes", True),
        ("new capture", "1 / 1 / 1 / 0 / 1 / 1", True),
        ("length,comments", "9, / 8,not a recap / 7, / 9,Recap / 6,recap? / 5,", True),
        ("code", "N / N / N / R / N / N", False),
        ("notch", "ABC / ABD / ABH / ABC / ABJ / ABK", False),
        ("tag colour,tag number", "red,1 / red,2 / blue,1 / red,1 / blue,2 / blue,3", True),
        ("tag colour,tag number", "red,1 / red,2 / blue,3 / red,1 / blue,4 / blue,5", False),
        ("prefix,band", "12,1 / 12,2 / 13,3 / 12,1 / 13,2 / 13,4", True),
        ("sex,id", "M,1 / M,2 / F,1 / M,1 / F,2 / F,3", True),
        ("sex,id", "J,1 / M,2 / F,3 / M,1 / F,4 / F,5", False),
    ],
)
def test_one_of_three_was_caught_before(header, cells, warned):
    found = rows("recapture", stdin=six_fish(header, cells))
    assert found.numbers("estimate") == [CHAPMAN]
    assert bool(warnings(found)) == warned


def test_each_species_has_its_own_numbers():
    body = [
        (day, species, tag)
        for species in ("bass", "pike")
        for day, tag in zip(DAYS, (1, 2, 3, 1, 4, 5), strict=True)
    ]
    found = rows("recapture", stdin=table(lines("date,species,tag", body)))
    assert found.numbers("estimate") == [CHAPMAN, CHAPMAN]


def test_fish_numbered_from_one_each_day_are_no_recaptures():
    text = six_fish("fish_no", "1 / 2 / 3 / 1 / 2 / 3")
    assert "--column tag=fish_no" in refusal("recapture", stdin=text)
    assert rows("recapture", "--column", "tag=fish_no", stdin=text).numbers("estimate") == [3]


def test_two_codes_of_which_one_may_mean_no_are_refused():
    assert refusal("recapture", stdin=six_fish("recap", "nie / nie / nie / tak / nie / nie"))


@pytest.mark.parametrize(
    "text",
    [
        "tag,first date,second date / a,{0},{1} / b,{0}, / c,{0}, / d,{1}, / e,{1},",
        "tag,date1,date2 / a,{0},{1} / b,{0}, / c,{0}, / d,,{1} / e,,{1}",
    ],
)
def test_numbered_dates_are_captures(text):
    found = rows("recapture", stdin=table(text.format(DAYS[0], DAYS[-1])))
    assert found.numbers("estimate") == [CHAPMAN]


def test_stations_of_one_lake_are_warned_of():
    text = six_fish("lake,station,recap", "L,1,N / L,2,N / L,2,N / L,1,Y / L,2,N / L,1,N")
    assert "--column unused=station" in warnings(rows("recapture", stdin=text))
    found = rows("recapture", "--column", "station=lake", stdin=text)
    assert found.numbers("estimate") == [CHAPMAN]


def test_fish_numbered_through_the_passes_of_each_site_are_no_recaptures():
    body = [(site, 1 + number // 3, number) for site in "AB" for number in range(1, 5)]
    text = table(lines("site,pass,FishNumber", body))
    assert "names no animals" in refusal("recapture", stdin=text)


def test_a_bare_number_of_each_photograph_is_no_run():
    found = rows("recapture", stdin=six_fish("number,tag", "6,a / 41,b / 17,c / 6,a / 90,d / 41,e"))
    assert found.numbers("estimate") == [CHAPMAN]


def test_an_unknown_id_that_comes_again_is_the_tag():
    body = [*((DAYS[0], at) for at in range(1, 21)), *((DAYS[-1], at) for at in range(5, 25))]
    found = rows("recapture", stdin=table(lines("Date,MasterID", body)))
    assert found.numbers("estimate") == pytest.approx([21 * 21 / 17 - 1])
    assert "--column tag=MasterID" in warnings(found)


def test_a_name_is_an_animal_where_all_are_seen_often():
    seen = {1: ["F1", "F2", "F3", "F4", "Kim"], 2: ["F1", "F5", "F6", "Kim"]}
    body = [(1, run, name) for run, names in seen.items() for name in names * 2]
    found = rows("recapture", stdin=table(lines("X.Session,Occasion,ID", body)))
    assert found.numbers("estimate") == [6 * 5 / 3 - 1]
    assert "X.Session" in found[0]


def test_a_third_answer_can_be_left_out():
    text = six_fish("recapture", "N / N / N / Y / N / N") + f"{DAYS[-1]},SNR\n"
    assert "--where 'recapture!=SNR'" in refusal("recapture", stdin=text)
    found = rows("recapture", "--where", "recapture!=SNR", stdin=text)
    assert found.numbers("estimate") == [CHAPMAN]


@pytest.mark.parametrize(
    "cells",
    [
        "101 / 102 / 103 / 101.0 / 104.0 / 105.0",
        "#101 / #102 / #103 / 101 / 104 / 105",
        "3D9.1C2D0A0001 / 3D9.1C2D0A0002 / 3D9.1C2D0A0003 / 0A0001 / 3D9.1C2D0A0004 / 3D9.1C2D0A5",
    ],
)
def test_a_tag_written_two_ways_is_warned_of(cells):
    assert "count as different animals" in warnings(rows("recapture", stdin=six_fish("tag", cells)))


def test_a_list_of_only_the_tagged_is_warned_of():
    found = rows("recapture", stdin=six_fish("tag", "a / b / c / a / b / c"))
    assert "every animal is a recapture" in warnings(found)


def test_detections_at_an_antenna_can_be_left_out():
    text = six_fish("tag,method", " / ".join(f"{tag},efish" for tag in "abcade"))
    text += "2024-06-03,a,PIT antenna\n"
    assert "--where 'method!=PIT antenna'" in warnings(rows("recapture", stdin=text))
    found = rows("recapture", "--where", "method!=PIT antenna", stdin=text)
    assert (found.numbers("estimate"), warnings(found)) == ([CHAPMAN], "")


def test_animals_with_no_common_name_go_by_their_scientific_one():
    named = [f"A,Salticidae,Trite sp{at},jumper {at}" for at in range(9)]
    unnamed = ["A,Lycosidae,Anoteropsis hilaris,", "A,Lycosidae,Anoteropsis senica,"]
    text = " / ".join(["site,family,scientific_name,common_name", *named, *unnamed])
    assert stations(text).numbers("richness") == [11]


def with_two_common_names(scientific):
    body = [("A", "Alewife", scientific, 3), ("A", "Gaspereau", scientific, 4), ("A", "Eel", "", 1)]
    return lines("site,common name,scientific name,count", body)


def test_two_common_names_for_one_species_get_a_warning():
    text = with_two_common_names("Alosa pseudoharengus")
    found = stations(text)
    assert 'kept apart: "Alewife" and "Gaspereau"' in warnings(found)
    assert not warnings(stations(text, *pasted(found, "Confirm it with")))


@pytest.mark.parametrize("scientific", ["Alosa sp.", "Alosa species", "Clupeidae"])
def test_two_common_names_within_a_genus_are_two_species(scientific):
    found = stations(with_two_common_names(scientific))
    assert (found.numbers("richness"), warnings(found)) == ([3], "")


def test_two_columns_of_names_that_disagree_by_a_slip():
    names = [("Blood star", "Henricia leviuscula"), ("Red urchin", "Mesocentrotus franciscanus")]
    body = [(f"Q{at}", *pair, 2) for at in range(8) for pair in names]
    body[0] = ("Q0", "Blood star", "Cucumaria miniata", 2)
    found = stations(lines("quadrat,common_name,species_name,abundance", body))
    assert found.pick("individuals", "richness") == ["4,2"] * 8
    assert 'joins some that "species_name" tells apart' in warnings(found)


def test_species_under_the_header_of_a_sample_are_offered():
    text = "Sitio,Muestra,Abundancia / A,morado,4 / A,rojo,2 / B,morado,1 / B,verde,3"
    assert "give --column species=Muestra" in refusal("diversity", stdin=table(text))
    assert stations(text, "--column", "species=Muestra").numbers("individuals") == [6, 4]


def test_a_density_beside_each_animal_may_be_its_trait():
    body = [("A", ("Leucauge", "Neoscona")[at % 2], 4 + at, 1 + at * 5 % 7) for at in range(12)]
    text = lines("plot,species,body length,strand density", body)
    found = stations(text)
    assert '"strand density" was taken for the count, though' in warnings(found)
    assert stations(text, "--column", "count=").numbers("individuals") == [12]


def test_two_opinions_on_the_species_are_a_reason_to_ask():
    body = [(f"Q{at}", name, name, 2) for at in range(8) for name in ("dace", "chub")]
    body[0] = ("Q0", "dace", "chub", 2)
    text = table(lines("quadrat,common_name,species_name,abundance", body))
    assert "could each be the species" in refusal("diversity", stdin=text)


@pytest.mark.parametrize("cover", ["Stones", "open water", "woody_debris"])
def test_the_bed_of_the_stream_is_no_animal(cover):
    matrix = stations(f"site,{cover},Baetis,Elmis,Gammarus / A,3,10,5,1 / B,5,2,7,0 / C,0,0,4,9")
    assert matrix.numbers("individuals") == [16, 9, 13]
    listed = stations(f"site,species,count / A,Baetis,10 / A,{cover},30 / B,Baetis,3")
    assert f'"{cover}" counts as a species' in warnings(listed)


@pytest.mark.parametrize("word", ["injured", "anomalies", "photos", "vouchers"])
def test_what_is_noted_of_the_animals_is_no_species(word):
    found = stations(f"site,Baetis,Elmis,Gammarus,{word} / A,10,5,1,1 / B,2,7,0,0 / C,0,4,9,2")
    assert found.numbers("individuals") == [16, 9, 13]
