"""Rows that have room for several species, each with its own count."""

import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import catches, lines, pasted, stations, table, warnings

BODY = [("A", "trout", 9, "eel", 3), ("B", "dace", 12, "trout", 4), ("C", "eel", 5, "", "")]
EACH = ["12,2", "16,2", "5,1"]


@pytest.mark.parametrize(
    "headers",
    [
        "species1,catch1,species2,catch2",
        "Species #1,Count #1,Species #2,Count #2",
        "First species,First count,Second species,Second count",
        "sp_a,n_a,sp_b,n_b",
        "sp1,sp1_n,sp2,sp2_n",
        "Species,Count,Species2,Count2",
        "species,count,species.1,count.1",
        "Art 1,Anzahl 1,Art 2,Anzahl 2",
        "taxon1,cover1,taxon2,cover2",
        "Species I,Count I,Species II,Count II",
        "1st species,1st count,2nd species,2nd count",
        "erste Art,Anzahl 1,zweite Art,Anzahl 2",
        "Primary species,Primary count,Secondary species,Secondary count",
        "dominant species,dominant cover,second species,second cover",
        "target species,target count,bycatch species,bycatch count",
        "species,count,other species,other count",
        "fish1,n1,fish2,n2",
    ],
)
def test_every_species_of_a_row_is_counted(headers):
    found = stations(lines(f"site,{headers}", BODY))
    assert (found.pick("individuals", "richness"), warnings(found)) == (EACH, "")


def test_the_counts_may_stand_after_all_the_species():
    body = [(site, one, two, first, second) for site, one, first, two, second in BODY]
    found = stations(lines("site,species1,species2,n1,n2", body))
    assert found.pick("individuals", "richness") == EACH


def test_a_slot_filled_with_na_and_zero_is_empty():
    body = [*BODY[:2], ("C", "eel", 5, "NA", 0), ("D", "NA", 0, "NA", 0)]
    found = stations(lines("site,species1,n1,species2,n2", body))
    assert found.pick("individuals", "richness") == [*EACH, "0,0"]


def test_the_counts_of_two_species_are_not_two_passes():
    text = table(lines("site,species1,catch1,species2,catch2", BODY))
    assert "no passes were found" in refusal("estimate", stdin=text)


def test_each_row_may_be_a_pass():
    body = [("A", 1, "trout", 9, "eel", 3), ("A", 2, "eel", 1, "trout", 4)]
    assert catches(lines("site,pass,sp1,n1,sp2,n2", body))[0] == ["3,1", "9,4"]


def test_each_pass_may_list_its_own_species():
    body = [("A", "trout", 9, "eel", 1), ("A", "eel", 4, "trout", 3), ("B", "trout", 5, "", 0)]
    text = lines("site,Pass 1 species,Pass 1 count,Pass 2 species,Pass 2 count", body)
    assert catches(text)[0] == ["4,1", "9,3", "5,0"]


def test_each_pass_may_list_its_own_animals():
    body = [("trout", 90, "eel", 100), ("eel", 400, "trout", 73), ("trout", 85, "", "")]
    text = lines("Run 1 species,Run 1 length,Run 2 species,Run 2 length", body)
    assert catches(text)[0] == ["1,1", "2,1"]


def test_a_species_written_again_for_each_pass_is_a_wide_file():
    body = [("A", "trout", 9, "trout", 3), ("B", "dace", 12, "dace", 4)]
    found = estimate(table(lines("site,species1,catch1,species2,catch2", body)))
    assert (found.pick("passes", "caught"), warnings(found)) == (["2,12", "2,16"], "")


def test_the_widths_of_a_site_are_no_part_of_a_slot():
    body = [("A", 10, 2, 4, 1, "trout", 9, "eel", 3), ("A", 10, 2, 4, 2, "eel", 1, "trout", 4)]
    text = lines("site,reach length,width1,width2,pass,sp1,n1,sp2,n2", body)
    found, said = catches(text)
    assert (found, "width = width1, width2" in said) == (["3,1", "9,4"], True)


def test_a_filter_takes_the_name_without_its_number():
    found = stations(lines("site,species1,n1,species2,n2", BODY), "--where", "species=trout")
    assert found.numbers("individuals") == [9, 4, 0]


def test_an_option_that_names_one_slot_is_obeyed():
    options = ("--column", "species=species1", "--column", "count=n1")
    found = stations(lines("site,species1,n1,species2,n2", BODY), *options)
    assert found.numbers("individuals") == [9, 12, 5]


def test_further_species_with_no_figures_get_a_warning():
    text = "site,species1,species2 / A,trout,eel / B,dace,trout / C,eel,"
    found = stations(text)
    assert 'not used: "species2". If they list more animals' in warnings(found)
    assert "species2" not in warnings(stations(text, *pasted(found, "if not, give")))


@pytest.mark.parametrize(
    "headers", ["species,count,bycatch,n", "species,count,also caught,number seen"]
)
def test_a_second_list_gets_a_warning_whatever_its_headers(headers):
    found = stations(lines(f"site,{headers}", BODY))
    assert f'not used: "{headers.split(",")[2]}". If they list more' in warnings(found)


@pytest.mark.parametrize(
    "text",
    [
        "site,common name,count,latin name,density / A,trout,9,Salmo trutta,3"
        " / A,eel,5,Anguilla anguilla,2 / B,trout,7,Salmo trutta,1",
        "site,target species,species,count / A,trout,trout,9 / A,trout,eel,5 / B,trout,dace,7",
    ],
)
def test_other_columns_of_names_are_no_second_list(text):
    found = stations(text)
    assert (found.numbers("individuals"), warnings(found)) == ([14, 7], "")


@pytest.mark.parametrize("word", ["target", "dominant"])
def test_the_main_species_of_a_site_is_no_part_of_its_list(word):
    body = [
        ("A", name, count, "trout", 9) for name, count in (("trout", 9), ("eel", 3), ("dace", 4))
    ]
    found = stations(lines(f"site,species,count,{word} species,{word} count", body))
    assert found.pick("individuals", "richness") == ["16,3"]


def test_a_bad_cell_is_reported_on_its_own_line():
    body = [*BODY[:2], ("C", "eel", 5, "dace", "two")]
    said = refusal("diversity", stdin=table(lines("site,species1,n1,species2,n2", body)))
    assert 'line 4, column "n": "two" is not a count' in said


@pytest.mark.parametrize("parts", [("kept", "released"), ("adults", "juveniles")])
def test_a_slot_may_hold_several_counts(parts):
    headers = ",".join(f"{name}0{slot}" for slot in (1, 2) for name in ("species", *parts))
    body = [("A", "trout", 9, 1, "eel", 3, 0), ("B", "dace", 12, 2, "trout", 4, 4)]
    assert stations(lines(f"site,{headers}", body)).numbers("individuals") == [13, 22]


def test_the_second_guess_at_a_name_is_no_second_animal():
    body = [("A", "trout", 0.9, "salmon", 0.1), ("A", "dace", 0.7, "chub", 0.2)]
    found = stations(lines("site,species1,confidence1,species2,confidence2", body))
    assert found.numbers("individuals") == [2]


def test_several_lengths_to_a_row_get_a_warning():
    body = [("A", 1, 80, 91, 77), ("A", 1, 85, "", ""), ("A", 2, 88, 79, "")]
    said = catches(lines("site,pass,length1,length2,length3", body))[1]
    assert '"length2" was not used. If it measures more animals' in said


@pytest.mark.parametrize(
    "headers", ["species,count,species,count", "species...2,count...3,species...4,count...5"]
)
def test_slots_under_the_same_headers_are_read_with_a_warning(headers):
    found = stations(lines(f"site,{headers}", BODY))
    assert found.pick("individuals", "richness") == EACH
    assert "different passes or stations" in warnings(found)


def test_an_option_for_one_of_the_repeated_headers_keeps_to_it():
    found = stations(lines("site,species,count,species,count", BODY), "--column", "count=count")
    assert found.numbers("individuals") == [9, 12, 5]
    assert '"count (column 5)". If they list more animals' in warnings(found)


def test_the_same_list_again_in_latin_is_counted_once():
    text = "site,species,count,species,count / A,trout,3,Salmo trutta,3 / B,eel,5,Anguilla sp.,5"
    assert stations(text).numbers("individuals") == [3, 5]


def test_numbered_slots_beside_a_repeated_header():
    body = [(*row, 5, 6) for row in BODY]
    found = stations(lines("site,species1,n1,species2,n2,size,size", body), "--column", "length=")
    assert found.pick("individuals", "richness") == EACH


def test_a_whole_table_beside_another_has_no_slots():
    text = "site,species,count,site,species,count / A,trout,3,B,eel,4 / A,eel,5,B,trout,1"
    assert "could each be the count" in refusal("diversity", stdin=table(text))
