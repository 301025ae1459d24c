"""Headers that say everything in two languages."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, lines, table, warnings

HALVES = [
    ("waterbody name", "nom de la masse d'eau"),
    ("english name", "nom anglais"),
    ("sweep number", "numéro de balayage"),
    ("fish caught", "poissons pris au filet"),
]
BODY = [("Ash", "eel", 1, 30), ("Ash", "eel", 2, 9), ("Elm", "eel", 1, 8), ("Elm", "eel", 2, 1)]


@pytest.mark.parametrize("form", ["{0}__{1}", "{0} / {1}", "{1} / {0}", "{0} - {1}"])
def test_a_translation_with_unknown_words_hides_no_role(form):
    header = ",".join(form.format(*pair) for pair in HALVES)
    found = estimate(header + table(lines("", BODY)))
    assert (found.pick("c1", "c2"), warnings(found)) == (["30,9", "8,1"], "")


def test_a_language_that_is_not_known_at_all():
    header = "Site__Safle,Species__Rhywogaeth,Run number__Rhif y rhediad,Count__Nifer"
    assert catches(lines(header, BODY))[0] == ["30,9", "8,1"]


@pytest.mark.parametrize(
    "header",
    [
        "site__lieu,species__espèce,p1,p2,area__superficie_ha",
        "site__lieu,species__espèce,p1,p2,area_ha__superficie",
        "Site / Lieu,Species / Espèce,p1,p2,Area (ha) / Superficie (ha)",
        "site_raw,species_raw,p1_raw,p2_raw,area_ha_raw",
    ],
)
def test_a_unit_in_either_half_or_inside_a_wrapping_is_kept(header):
    assert estimate(f"{header}\nAsh,eel,20,0,0.02\n").numbers("per_100m2") == [pytest.approx(10)]


def test_a_table_and_its_field_are_no_translation():
    header = "site__code,species__name,pass__number,visit__date,fish__count"
    body = [(*row[:3], "2024-06-01", row[3]) for row in BODY]
    found, said = catches(lines(header, body))
    assert (found, "count = fish__count" in said) == (["30,9", "8,1"], True)


def test_species_beside_their_passes_are_no_translation():
    text = "site,trout__pass1,trout__pass2,eel__pass1,eel__pass2 / Ash,30,9,8,1"
    assert catches(text)[0] == ["30,9", "8,1"]


def test_a_bar_between_the_languages_does_not_part_the_cells():
    headers = "Site | Lieu,Species | Espèce,Pass | Passage,Count | Nombre"
    assert catches(f"{headers} / A,trout,1,9 / A,trout,2,4")[0] == ["9,4"]
