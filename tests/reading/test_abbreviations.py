"""Headers cut down to an initial, a unit or a few letters."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, pasted, table, warnings

REACHES = "site,{},species,c1,c2 / A,200,eel,8,0 / A,200,dace,4,0 / B,50,eel,3,0"


@pytest.mark.parametrize("header", ["Fished m2", "Fläche (qm)", "Areal (kvm)", "Pinta-ala"])
def test_an_area(header):
    assert estimate(table(REACHES.format(header))).numbers("per_100m2") == [4, 2, 6]


@pytest.mark.parametrize("header", ["m2", "m²", "SA_m2", "Opp (m2)"])
def test_square_metres_under_no_known_word(header):
    text = table(REACHES.format(header))
    found = estimate(text)
    assert "per_100m2" not in found[0]
    assert estimate(text, *pasted(found, "give")).numbers("per_100m2") == [4, 2, 6]
    assert not warnings(estimate(text, *pasted(found, "if not,")))


@pytest.mark.parametrize("header", ["algae/m2", "algae per m2", "M2"])
def test_what_is_no_area_gets_no_warning(header):
    assert not warnings(estimate(table(REACHES.format(header))))


@pytest.mark.parametrize("unit", ["(m)", "[m]", "\uff08m\uff09"])
def test_the_length_and_width_of_a_reach(unit):
    text = f"site,L {unit},W {unit},c1,c2 / A,50,4,8,0 / B,25,2,3,0"
    assert estimate(table(text)).numbers("per_100m2") == [4, 6]


@pytest.mark.parametrize("headers", ["L (mm),W (g)", "LF_mm,BW_g", "CT (mm),Pds (g)"])
def test_the_length_and_weight_of_a_fish(headers):
    text = f"site,pass,{headers} / A,1,80,5 / A,1,85,6 / A,1,140,30"
    found = estimate(table(text), "--passes", "2", "--size-classes", "100,")
    assert found.numbers("biomass") == [11, 30]


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [("AgeGrp", "0+", "1+"), ("Årsklasse", "0+", "1+"), ("Sect", 1, 2), ("Sect No", "a", "b")],
)
def test_a_label_of_single_fish(header, first, second):
    text = f"site,{header},pass,length / A,{first},1,61 / A,{second},1,130 / A,{first},2,64"
    assert catches(text, "--passes", "2")[0] == ["1,1", "1,0"]


def test_a_date_that_says_only_when_it_was_fished():
    text = "site,Fished on,pass,n / A,2019-08-01,1,9 / A,2019-08-01,2,3 / A,2020-08-04,1,5"
    assert catches(text + " / A,2020-08-04,2,1")[0] == ["9,3", "5,1"]


@pytest.mark.parametrize("headers", ["Fiske,Antal", "Overfiske,Antall", "DG,Anz", "Kerta,Lkm"])
def test_a_pass_and_a_count(headers):
    found, said = catches(f"site,length,{headers} / A,60,1,5 / A,70,1,4 / A,60,2,3")
    assert (found, "Warning" in said) == (["9,3"], False)


def test_the_initial_of_a_breadth():
    found = estimate(table("site,Länge (m),B (m),c1,c2 / A,50,4,8,0"))
    assert found.numbers("per_100m2") == [100 * 8 / (50 * 4)]


def test_a_reach_in_the_unit_of_its_fish_is_warned_of():
    assert "only 0.2 m" in warnings(estimate(table("site,Reach Length_mm,c1,c2 / A,200,8,0")))
    assert not warnings(estimate(table("site,Reach Length_m,c1,c2 / A,200,8,0")))


def test_figures_among_words_under_a_bare_number_are_warned_of():
    found = estimate(table("site,pass,Nb / A,1,une 40aine / A,2,15 env / A,3,5"))
    assert "each row is one animal" in warnings(found)
