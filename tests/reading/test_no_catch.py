"""A word for an empty sample is no species."""

import pytest

from tests.reading.lines import stations

WORDS = ["none", "None", "nil", "No fish", "NO_CATCH", "zero catch", "No organisms found", "Empty"]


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
