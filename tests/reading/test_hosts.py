"""A column of species that names the plant or host, beside the animals that were counted."""

import pytest

from tests.reading.lines import animals, lines, pasted, stations, warnings

GUESTS = [
    ("A", "alder", "Baetidae", 3),
    ("A", "alder", "Elmidae", 4),
    ("A", "alder", "Leuctridae", 2),
    ("B", "oak", "Baetidae", 1),
    ("B", "oak", "Elmidae", 6),
]


@pytest.mark.parametrize(
    "headers",
    [
        "plant species,pollinator",
        "host_species,parasite",
        "leaf_species,family",
        "predator species,prey",
        "Flower_species,Gen_sp",
    ],
)
def test_the_animals_on_a_host_are_the_species(headers):
    found = stations(lines(f"site,{headers},count", GUESTS))
    assert found.pick("individuals", "richness") == ["9,3", "7,2"]


def test_the_host_can_be_chosen_as_the_warning_says():
    text = lines("site,leaf_species,family,count", GUESTS)
    found = stations(text, *pasted(stations(text), " or"))
    assert found.pick("individuals", "richness") == ["9,1", "7,1"]


def test_a_family_over_its_species_is_no_guest():
    body = [("A", "Baetis rhodani", "Baetidae", 3), ("A", "Baetis muticus", "Baetidae", 4)]
    found = stations(lines("site,drifting species,family,count", body))
    assert (found.numbers("richness"), warnings(found)) == ([2], "")


def test_a_host_beside_a_few_columns_of_animals():
    text = "site,plant_species,mayfly,midge,snail / A,Elodea,3,0,4 / A,Chara,1,5,2 / B,Chara,7,0,0"
    assert stations(text).pick("plant_species", "individuals", "richness") == [
        "Chara,8,3",
        "Elodea,7,2",
        "Chara,7,1",
    ]


def test_a_parasite_is_no_site():
    found = stations("site,species,parasite,count / A,trout,Argulus,3 / A,eel,Ergasilus,2")
    assert (len(found), animals(found)) == (1, 5)
