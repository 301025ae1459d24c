"""One species over several columns or names: its stages, and its weight beside its count."""

import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import catches, lines, stations, table, warnings


@pytest.mark.parametrize(
    "header",
    [
        "trout_n,trout_kg,eel_n,eel_kg",
        "trout,trout (g),eel,eel (g)",
        "n_BKT,w_BKT,n_AME,w_AME",
        "Forelle Anzahl,Forelle Gewicht,Aal Anzahl,Aal Gewicht",
        "Salmo trutta,Salmo trutta mean length,Cottus gobio,Cottus gobio mean length",
        "SAT,SAT_dens,ANG,ANG_dens",
    ],
)
def test_a_measure_beside_each_count_is_no_species(header):
    found = stations(f"site,{header} / A,30,310,2,200 / B,5,40,1,100")
    assert found.pick("individuals", "richness") == ["32,2", "6,2"]
    assert warnings(found) == ""
    passes = f"site,pass,{header} / A,1,30,310,9,900 / A,2,12,120,3,200"
    assert sorted(catches(passes)[0]) == ["30,12", "9,3"]


def test_a_weight_beside_each_count_is_no_station():
    found = stations("taxon,Up n,Up wt,Down n,Down wt / Baetis,30,3.1,2,0.2 / Elmis,5,0.4,1,0.1")
    assert sorted(found.numbers("individuals")) == [3, 35]


def test_the_weights_can_still_be_named():
    text = "site,trout_n,trout_g,eel_n,eel_g / A,30,310,2,200"
    assert stations(text, "--column", "catches=trout_g,eel_g").numbers("individuals") == [510]


@pytest.mark.parametrize(
    "names",
    [
        ("trout 0+", "trout 1+"),
        ("trout age 0", "trout age 1"),
        ("BKT_YOY", "BKT_Adult"),
        ("Elmis (L)", "Elmis (A)"),
        ("Elmis aenea", "Elmis aenea (larvae)"),
        ("trout <100mm", "trout 100-200 mm"),
        ("BKT_small", "BKT_large"),
        ("trout wild", "trout (hatchery)"),
        ("crab_M", "crab_F"),
        ("juvenile salmon", "Adult Salmon"),
    ],
)
def test_stages_of_one_species_count_as_one(names):
    first, second = names
    matrix = f"site,{first},{second},eel / A,30,10,40 / B,5,1,6"
    listed = f"site,species,count / A,{first},30 / A,{second},10 / A,eel,40"
    for text in (matrix, listed):
        found = stations(text)
        assert found.pick("individuals", "richness")[0] == "80,2"
        assert found.numbers("shannon")[0] == pytest.approx(0.6931, abs=5e-5)  # ln 2
        assert "count as one species" in found.stderr
        assert stations(text, "--column", "group=")[0]["richness"] == "3"
    assert set(names) < set(estimate(table(listed), "--passes", "1").column("species"))


@pytest.mark.parametrize(
    "names",
    [
        ("Large white", "Small white", "Comma"),
        ("Baetis (A)", "Baetis (B)", "Baetis (L)"),
        ("Elmis larvae", "Limnius larvae", "Oulimnius adult"),
        ("sp 1", "sp 2", "sp 3"),
    ],
)
def test_names_that_are_no_stages_of_one_species(names):
    found = stations(" / ".join(["site,species,count", *(f"A,{name},4" for name in names)]))
    assert (found[0]["richness"], warnings(found)) == ("3", "")


@pytest.mark.parametrize(
    "text",
    [
        "taxon,S1,S2,S3 / Baetis,A,R,C / Elmis,C,R, / Caenis,R,VA,A",
        "site,Baetis,Elmis / S1,rare,common / S2,abundant,rare",
    ],
)
def test_grades_of_abundance_are_refused(text):
    assert "hold grades" in refusal("diversity", stdin=table(text))


def test_lettered_sites_and_species_are_no_grades():
    assert stations("site,species / A,r / A,s / C,r / D,s").numbers("individuals") == [2, 1, 1]


def test_letters_of_stages_beside_those_of_unnamed_species():
    found = stations("site,Elmis L,Elmis A,Baetis sp. A,Baetis sp. B / A,30,2,4,1 / B,5,1,0,2")
    assert found[0]["richness"] == "3"


@pytest.mark.parametrize(
    "header",
    [
        "perch_small,perch_big,roach_small,roach_big",
        "trout_GN,trout_TN,perch_GN,perch_TN",
        "BKT (fyke),BKT (seine),smelt (fyke),smelt (seine)",
        "Salmo trutta (fyke),Salmo trutta (seine),Cottus gobio (fyke),Cottus gobio (seine)",
    ],
)
def test_endings_that_most_animals_share_part_no_species(header):
    text = f"site,{header} / A,3,1,2,4 / B,5,2,0,0"
    found = stations(text)
    assert found.pick("individuals", "richness") == ["10,2", "7,1"]
    assert "count as one species" in warnings(found)
    assert stations(text, "--column", "group=").numbers("richness") == [4, 2]


@pytest.mark.parametrize(
    "header",
    [
        "Parus major,Parus minor,Dendrocopus major,Dendrocopus minor",
        "red oak,red maple,white oak,white maple",
        "brown trout,brown bullhead,black trout,black bullhead",
    ],
)
def test_epithets_and_nouns_that_come_again_part_species(header):
    assert stations(f"site,{header} / A,3,1,2,4 / B,5,2,0,0").numbers("richness") == [4, 2]


def test_a_code_with_a_word_in_brackets_is_not_left_out_in_silence():
    text = "site,BKT (stocked),smelt,perch / A,3,2,4 / B,5,0,1"
    assert 'not read as species columns: "BKT (stocked)"' in warnings(stations(text))


@pytest.mark.parametrize(
    ("small", "large"),
    [
        ("_<0.5", "_0.51-0.75"),
        (" 50-99", " 100-149"),
        (" (0-10)", " (10-20)"),
        ("_1_2mm", "_2_3mm"),
        (" under 100", " 100mm+"),
        (" 1.5 to 2 cm", "_gt2cm"),
    ],
)
def test_classes_of_size_in_a_name_part_no_species(small, large):
    body = [("A", name + size, 3) for name in ("trout", "eel") for size in (small, large)]
    found = stations(lines("site,species,count", body))
    assert found.pick("individuals", "richness") == ["12,2"]
    assert "count as one species" in warnings(found)


@pytest.mark.parametrize(
    "names", [("ant 1-2", "ant 1-3"), ("ant 2-1", "ant 5-3"), ("sp 1-2", "sp 3-4")]
)
def test_codes_of_two_numbers_part_species(names):
    found = stations(lines("site,species,count", [("A", name, 3) for name in names]))
    assert found.numbers("richness") == [2]
