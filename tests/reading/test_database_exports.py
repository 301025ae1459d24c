"""Tables as a database or a survey's portal gives them out."""

import pytest

from tests.helpers import refusal, rows
from tests.reading.lines import catches, lines, stations, table


def test_a_row_for_every_absence_under_an_unknown_header():
    text = "site,taxon,qq / A,Nereis,0 / A,Nereis,3 / A,Tellina,0 / B,Nereis,0 / B,Tellina,2"
    found = stations(text)
    assert found.numbers("individuals") == [3, 2]
    assert "--column count=qq" in found.stderr


def test_a_station_with_no_pass_on_any_row_was_fished_once():
    text = "site,pass,length / A,1,90 / A,1,95 / A,2,80 / B,NA,70 / B,NA,75"
    found, said = catches(text)
    assert found == ["2,1", "2"]
    assert "taken as fished once" in said


def test_keys_of_records_samples_and_organisms():
    lines = [f"{3 * at + 1},{7 + at // 3},{40 + at % 3},{at + 1}" for at in range(9)]
    found = stations(" / ".join(["CatchID,DataID,OrganismID,Count", *lines]))
    assert found.numbers("individuals") == [6, 15, 24]
    assert found.numbers("richness") == [3, 3, 3]


def test_coordinates_name_a_place_that_has_no_name():
    places = ["24.58,-82.91", "24.56,-82.95"]
    lines = [f"2014-07-26,{one},{kind},2" for one in places for kind in ("cod", "eel")]
    text = " / ".join(["date,latitude,longitude,species,count", *lines])
    assert stations(text).numbers("individuals") == [4, 4]


def test_sets_numbered_through_the_day_are_samples():
    text = "date,station,set,species,count"
    for place in range(3):
        text += "".join(f" / 2013-06-07,S{place},{2 * place + at},cod,5" for at in (1, 2))
    assert stations(text).numbers("individuals") == [5] * 6


def test_a_flag_that_is_mostly_zero_is_no_count():
    text = "site,taxon,seenTwice / A,Abax,0 / A,Abax,2 / A,Pera,0 / B,Abax,0 / B,Pera,1"
    assert "--column count= if each row is one animal" in refusal("diversity", stdin=table(text))


@pytest.mark.parametrize(
    "text",
    [
        "Var1,Var2,Freq / A,Baetis,3 / A,Elmis,1 / B,Baetis,2 / B,Elmis,0",
        "site,taxon,Collected by,amount / A,Baetis,AB,3 / A,Elmis,AB,1 / B,Baetis,CD,2",
        "site,taxon,count,count adj / A,Baetis,3,4.5 / A,Elmis,1,1.5 / B,Baetis,2,3",
    ],
)
def test_the_count_among_other_columns(text):
    assert stations(text).numbers("individuals") == [4, 2]


@pytest.mark.parametrize("area", ["12", "big"])
def test_a_faulty_area_stops_only_what_needs_it(area):
    text = f"site,area,taxon,count / A,10,Baetis,3 / A,{area},Elmis,1"
    found = stations(text)
    assert found.numbers("individuals") == [4]
    assert '"area" was not used' in found.stderr
    assert "line" in refusal("estimate", "--passes", 1, stdin=table(text))


def test_a_count_that_wins_only_by_being_whole_gets_a_warning():
    found = stations("site,taxon,fish abundance,abund / A,Baetis,3,4.5 / A,Elmis,1,1.5")
    assert "--column count=abund" in found.stderr


def test_two_areas_do_not_stop_what_needs_neither():
    found = stations("site,area A,area B,taxon,count / A,10,3,Baetis,3 / A,10,3,Elmis,1")
    assert found.numbers("individuals") == [4]


def test_one_species_at_every_station_is_doubted():
    text = " / ".join(["site,Baetis", *(f"S{at},{at + 300}" for at in range(6))])
    assert "no station has more than one species" in stations(text).stderr
    assert "Warning" not in stations(text, "--column", "station=site").stderr


def test_a_record_that_holds_known_words_is_no_header():
    lines = [
        "species,qq,zz",
        "owl,Year,perch",
        "tern,Year,ground",
        "coot,Year,dive",
        "owl,May,dive",
    ]
    assert "left out" not in stations(" / ".join(lines), "--column", "station=qq").stderr


def test_a_table_of_passes_numbers_keys_that_were_typed_in_out_of_order(tmp_path):
    passes = "site,Pass_ID,PassNumber / A,41,1 / A,42,2 / B,44,1 / B,43,2"
    keys = ["A,41"] * 5 + ["A,42"] * 2 + ["B,43"] + ["B,44"] * 4
    fish = "".join(f" / {key},dace,{60 + at}" for at, key in enumerate(keys))
    (tmp_path / "passes.csv").write_text(table(passes))
    (tmp_path / "fish.csv").write_text(table(f"site,Pass_ID,species,length{fish}"))
    found = rows("estimate", str(tmp_path / "passes.csv"), str(tmp_path / "fish.csv"))
    assert found.pick("c1", "c2") == ["5,2", "4,1"]


def test_the_key_of_a_taxon_s_rank_is_no_place():
    taxa = [
        ("Agabus", 23, "Dytiscidae"),
        ("Dytiscidae", 19, "Dytiscidae"),
        ("Baetis", 23, "Baetis"),
    ]
    taxa += [(f"Genus {letter}", 23, f"Genus {letter}") for letter in "abcde"]
    body = [[sample, *taxon, 2 + sample % 3] for sample in range(701, 709) for taxon in taxa]
    found = stations(lines("sampleId,scientificName,levelId,otuName,splitCount", body))
    assert found.column("sampleId") == [str(sample) for sample in range(701, 709)]
    assert "levelId" not in found.stderr


def test_codes_under_a_bare_name_come_before_their_families():
    found = stations(
        "site,Name,Family,count / A,TRF,Salmonidae,4 / A,SAT,Salmonidae,2 / A,CHA,Cottidae,9"
        " / B,TRF,Salmonidae,1 / B,CHA,Cottidae,3",
        "--strict",
    )
    assert found.pick("individuals", "richness") == ["15,3", "4,2"]
