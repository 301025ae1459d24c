"""A word for an empty sample is no species."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, stations, table

WORDS = [
    "none",
    "None",
    "nil",
    "No fish",
    "NO_CATCH",
    "zero catch",
    "No organisms found",
    "Empty",
    "nothing",
    "Nothing caught",
]


@pytest.mark.parametrize("word", WORDS)
@pytest.mark.parametrize(
    "form", ["site,species,length / A,eel,90 / B,{},", "site,species / A,eel / B,{}"]
)
def test_words_for_no_catch(form, word):
    assert stations(form.format(word)).numbers("individuals") == [1, 0]


def test_each_code_is_judged_by_its_own_rows():
    text = "site,species,length / A,NOF,90 / A,NOF, / B,NONE,"
    assert stations(text).numbers("individuals") == [2, 0]


@pytest.mark.parametrize("name", ["NIL", "Nile perch", "Notropis", "nocomis"])
def test_names_that_begin_alike(name):
    assert stations(f"site,species / A,eel / B,{name}").numbers("individuals") == [1, 1]


TWO_PASSES = "site,pass,species,length,comment / A,1,eel,90, / A,1,eel,80, / A,2,eel,70,"


@pytest.mark.parametrize(
    "row",
    [
        "NA,NA,",
        "-,,",
        "0,0,",
        "eel,,No fish caught.",
        "eel,,no fish on this run",
        "Zero catch at dry site,,",
    ],
)
def test_a_row_that_only_holds_the_place_of_a_pass(row):
    assert catches(f"{TWO_PASSES} / A,3,{row}")[0] == ["2,1,0"]


@pytest.mark.parametrize(
    "row",
    [
        "eel,,none",
        "eel,,None.",
        "eel,,nothing in stomach",
        "eel,,no fish in stomach",
        "eel,,no fish weight",
        "eel,60,no fish",
    ],
)
def test_the_one_fish_of_a_pass(row):
    assert catches(f"{TWO_PASSES} / A,3,{row}")[0] == ["2,1,1"]


def test_an_unnamed_fish_among_others():
    assert catches(f"{TWO_PASSES} / A,2,NA,NA,")[0] == ["2,1", "0,1"]


def test_a_bare_row_with_no_column_of_species():
    text = "site,pass,length,notes / A,1,90, / A,1,80, / A,2,70, / A,3,NA,"
    found, said = catches(text)
    assert found == ["2,1,1"]
    assert "counted as one animal" in said
    assert "Warning" not in catches(text, "--column", "count=")[1]
    found, said = catches(f"{text}no fish")
    assert found == ["2,1,0"]
    assert "Warning" not in said


@pytest.mark.parametrize("word", ["keine Fische", "pas de poisson", "ingen fisk", "sem peixes"])
def test_no_catch_in_other_languages(word):
    assert catches(f"{TWO_PASSES} / A,3,{word},,")[0] == ["2,1,0"]


@pytest.mark.parametrize("word", ["DRY", "dry channel", "Not fished", "nicht befischt"])
@pytest.mark.parametrize("header", ["length", "count"])
def test_a_station_that_was_not_sampled(word, header):
    found = stations(f"site,species,{header} / A,eel,1 / B,{word}, / C,eel,1")
    assert found.column("site") == ["A", "C"]
    assert "nothing was sampled" in found.stderr


def test_a_species_coded_dry():
    assert stations("site,species,count / A,eel,1 / B,DRY,4").numbers("individuals") == [1, 4]


@pytest.mark.parametrize("said", ["NOSP", "NFSH", "no crayfish", "No species", "no mussels found"])
def test_none_of_the_animals_that_were_sought(said):
    text = f"site,species,length / A,ORRU,31 / A,ORRU,28 / B,{said},"
    assert stations(text).numbers("individuals") == [2, 0]


@pytest.mark.parametrize("row", ["NOSP,52", "no ID,", "no species,40"])
def test_an_animal_that_only_sounds_like_none(row):
    text = f"site,species,length / A,ORRU,31 / A,ORRU,28 / B,{row}"
    assert stations(text).numbers("individuals") == [2, 1]


@pytest.mark.parametrize(("count", "is_warned"), [(0, False), (2, True)])
def test_no_animals_may_well_weigh_nothing(count, is_warned):
    text = f"site,species,pass,count,total weight / A,eel,1,9,180 / A,eel,2,{count},0"
    assert ("taken as not measured" in catches(text)[1]) == is_warned


@pytest.mark.parametrize("word", ["nil", "None", "no fish"])
def test_a_word_for_nothing_among_the_catches_is_a_zero(word):
    text = f"site,species,c1,c2,c3 / A,trout,30,9,{word} / B,trout,22,5,1"
    found, said = catches(text)
    assert found == ["30,9,0", "22,5,1"]
    assert "was read as 0" in said
    assert catches(text, "--missing", word)[0] == ["30,9", "22,5,1"]


def test_a_species_that_is_mostly_nil_stays_in_the_matrix():
    found = stations("site,trout,eel,dace / A,5,nil,2 / B,nil,nil,4 / C,7,1,nil")
    assert found.numbers("individuals") == [7, 4, 8]


@pytest.mark.parametrize(("header", "value"), [("count", 19), ("length", 60)])
def test_no_fish_beside_a_count_or_a_length_gets_a_warning(header, value):
    _, said = catches(f"site,species,pass,{header} / A,eel,1,70 / A,No fish,2,{value}")
    assert '"No fish" has a count or a measurement, which was not used' in said


def test_a_count_of_one_may_stand_for_the_row_of_no_fish():
    found, said = catches("site,species,pass,count / A,eel,1,7 / A,No fish,2,1")
    assert (found, "Warning" in said) == (["7,0"], False)


@pytest.mark.parametrize("cell", ["", "NA"])
def test_a_form_with_no_counts_yet_holds_no_animals(cell):
    found = estimate(table(f"site,species,pass,count / A,eel,1,{cell} / A,eel,2,{cell}"))
    assert found.pick("estimate", "flags") == [",missing-pass"]
