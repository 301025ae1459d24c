"""A form with a column for each common species, and a pair of columns for any other."""

import pytest

from tests.helpers import refusal
from tests.reading.lines import catches, lines, pasted, stations, table, warnings

HEADERS = "site,trout,eel,other species,other count"
BODY = [("A", 9, 3, "perch", 2), ("B", 4, 0, "", ""), ("C", 0, 5, "pike", 1)]
EACH = ["14,3", "4,1", "6,2"]


@pytest.mark.parametrize(
    "headers",
    [
        HEADERS,
        "site,BKT,BNT,Other,Other #",
        "site,trout,eel,bycatch species,number",
        "station,truite,anguille,autre espèce,effectif",
        "site,trout,eel,Misc species,Misc count",
    ],
)
def test_the_matrix_and_the_others_are_both_read(headers):
    found = stations(lines(headers, BODY))
    assert (found.pick("individuals", "richness"), warnings(found)) == (EACH, "")


def test_rows_may_be_passes():
    body = [("A", 1, 9, 3, "perch", 2), ("A", 2, 4, 1, "perch", 1), ("A", 3, 1, 0, "", "")]
    text = lines("site,pass,trout,eel,other species,other count", body)
    assert catches(text)[0] == ["3,1,0", "2,1,0", "9,4,1"]


def test_a_name_that_has_a_column_is_added_to_it():
    found = stations(lines(HEADERS, [*BODY[:2], ("C", 0, 5, "Eel", 1)]))
    assert found.pick("individuals", "richness") == [*EACH[:2], "6,1"]


def test_adding_to_a_faulty_cell_does_not_hide_it():
    text = table(lines(HEADERS, [*BODY, ("D", 1, 2, "", ""), ("E", 0, "five", "eel", 1)]))
    assert '"five" is not a count' in refusal("diversity", stdin=text)


def test_others_with_no_name_are_counted_as_one_species():
    found = stations(lines(HEADERS, [*BODY[:2], ("C", 0, 5, "", 1)]))
    assert found.pick("individuals", "richness") == EACH


@pytest.mark.parametrize(("name", "is_warned"), [("pike", True), ("none", False)])
def test_a_name_with_no_count(name, is_warned):
    found = stations(lines(HEADERS, [*BODY[:2], ("C", 0, 5, name, "")]))
    assert found.numbers("individuals") == [14, 4, 5]
    assert ('line 4: "other species" has no count' in warnings(found)) == is_warned


def test_the_pair_can_be_left_unused():
    found = stations(lines(HEADERS, BODY), "--column", "unused=other species,other count")
    assert found.numbers("individuals") == [12, 4, 5]


def test_the_pair_may_stand_apart():
    body = [(site, count, trout, eel, name) for site, trout, eel, name, count in BODY]
    found = stations(lines("site,other count,trout,eel,other species", body))
    assert found.pick("individuals", "richness") == EACH


def test_the_total_of_the_others_is_no_species():
    found = stations(lines(HEADERS, [*BODY, ("Total", 13, 8, "", 3)]))
    assert found.pick("individuals", "richness") == EACH
    assert "3 stations, 4 species" in found.stderr


def test_a_form_may_have_room_for_several_others():
    body = [("A", 9, 3, "perch", 1, "pike", 1), ("B", 4, 0, "", "", "", "")]
    body += [("C", 0, 5, "pike", 1, "", "")]
    headers = "site,trout,eel,other species 1,other count 1,other species 2,other count 2"
    found = stations(lines(headers, body))
    assert found.pick("individuals", "richness") == ["14,4", *EACH[1:]]


@pytest.mark.parametrize("passes", [False, True])
def test_columns_of_animals_beside_a_full_list_get_a_warning(passes):
    """They may be more of the catch; or what was found on the animals, or in them."""
    body = [("A", 1, 9, 3, "perch", 2), ("A", 2, 4, 1, "perch", 1), ("B", 1, 1, 0, "pike", 4)]
    text = lines(f"site,{'pass' if passes else 'notes'},trout,eel,species,count", body)
    found = stations(text)
    assert '"trout", "eel" was not used, so no result holds' in warnings(found)
    assert "trout" not in warnings(stations(text, *pasted(found, "stand, give")))


@pytest.mark.parametrize(
    "headers", ["site,trout,eel,write-in taxon,how many", "site,BKT,BNT,Incidentals,Qty"]
)
def test_a_pair_under_unknown_words_is_known_by_its_empty_rows(headers):
    found = stations(lines(headers, BODY))
    assert found.pick("individuals", "richness") == EACH
    assert "was taken for the other species" in warnings(found)
    alone = stations(lines(headers, BODY), *pasted(found, "counted, give"))
    assert alone.numbers("individuals") == [2, 0, 1]


@pytest.mark.parametrize("names", ["species", "haul of fish species"])
def test_a_list_with_an_empty_site_is_no_matrix_of_its_measures(names):
    body = [("A", 9, 13, "eel", 2), ("A", 9, 13, "trout", 5), ("B", 5, 8, "", "")]
    found = stations(lines(f"site,WW,BFW,{names},count", [*body, ("C", 4, 7, "dace", 1)]))
    assert found.numbers("individuals") == [7, 0, 1]


def test_codes_beside_a_list_with_one_row_for_each_site():
    text = "site,BKT,BNT,species,count / A,10,5,dace,4 / B,2,7,sculpin,3 / C,0,4,dace,8"
    assert '"BKT", "BNT" was not used' in warnings(stations(text))
    assert not warnings(stations(f"{text} / C,0,4,eel,2"))  # they then tell of the site
