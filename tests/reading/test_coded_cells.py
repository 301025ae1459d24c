"""Short codes of species or sites that happen to spell a word of the vocabulary."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import animals, lines, stations, table, warnings

COUNTS = [(9, 0, 4, 12), (0, 7, 3, 5), (6, 2, 0, 0), (3, 11, 8, 1), (1, 4, 0, 2), (5, 0, 6, 9)]
ALL = sum(map(sum, COUNTS))
WORDS = ["LOC", "BAY", "PIT", "REC", "ELV", "CNT", "MES", "RUN", "SPP", "DAY"]


def matrix(codes):
    return lines(f"site,{codes}", [(f"Mill {at}", *row) for at, row in enumerate(COUNTS)])


@pytest.mark.parametrize("code", [*WORDS, "SAL", "MAX"])
def test_between_two_codes_it_is_a_species(code):
    found = stations(matrix(f"BKT,{code},RBT,BND"))
    assert (animals(found), len(found), warnings(found)) == (ALL, 6, "")


@pytest.mark.parametrize("code", WORDS)
@pytest.mark.parametrize("form", ["{},BKT,RBT,BND", "BKT,RBT,BND,{}"])
def test_at_either_end_it_is_one_with_a_warning(code, form):
    found = stations(matrix(form.format(code)))
    assert (animals(found), len(found)) == (ALL, 6)
    assert f'"{code}" was taken for a code' in warnings(found)


@pytest.mark.parametrize("code", ["SAL", "MORT"])
def test_a_measure_that_may_be_zero_is_left_out_with_a_warning(code):
    found = stations(matrix(f"BKT,RBT,BND,{code}"))
    assert animals(found) == sum(sum(row[:3]) for row in COUNTS)
    assert f'not read as species columns: "{code}"' in warnings(found)


def test_passes_and_readings_in_capitals_keep_their_roles():
    body = [
        ("A", 1, 14, 9, 0, 4),
        ("A", 2, 14, 3, 0, 1),
        ("B", 1, 16, 0, 8, 6),
        ("B", 2, 16, 0, 2, 0),
    ]
    found = estimate(table(lines("SITE,PASS,TEMP,BKT,LOC,RBT", body)))
    assert found.pick("species", "caught") == [
        "BKT,12",
        "LOC,0",
        "RBT,5",
        "BKT,0",
        "LOC,10",
        "RBT,6",
    ]


def test_a_count_beside_its_injured_and_diseased_stays_the_count():
    body = [("trout", 9, 1, 0), ("eel", 4, 0, 1), ("dace", 0, 0, 0), ("chub", 7, 2, 0)]
    assert animals(stations(lines("species,CNT,INJ,DIS", body))) == 20


@pytest.mark.parametrize("code", ["BAY", "NO", "DO"])
def test_among_the_codes_of_sites_it_is_a_site(code):
    names = ("trout", "eel", "dace", "chub", "roach", "pike")
    body = [(name, *row) for name, row in zip(names, COUNTS, strict=True)]
    found = stations(lines(f"species,AB,{code},PQ,CR", body))
    assert (animals(found), len(found)) == (ALL, 4)


@pytest.mark.parametrize("code", ["ANGANG", "SETOCC", "PERSET", "BODMIN"])
@pytest.mark.parametrize("at", [0, 1, 3])
def test_a_code_cut_from_a_name_may_spell_two_words(code, at):
    codes = ["SALTRU", "COTGOB", "PHOPHO"]
    codes.insert(at, code)
    found = stations(f"site,{','.join(codes)} / A,5,0,2,1 / B,0,3,0,4 / C,7,1,9,0", "--strict")
    assert found.pick("site", "individuals") == ["A,8", "B,7", "C,17"]


def test_a_site_number_as_long_as_the_codes_is_none_of_them():
    found = stations("SITENO,SALTRU,COTGOB,PHOPHO / 101,5,0,2 / 102,0,3,4 / 103,7,1,0")
    assert found.pick("SITENO", "individuals") == ["101,7", "102,7", "103,8"]


@pytest.mark.parametrize("code", ["ANGANG", "SETOCC", "PERSET", "BODMIN"])
@pytest.mark.parametrize("at", [0, 2])
def test_such_a_code_may_head_a_row(code, at):
    codes = ["SALTRU", "COTGOB", "PHOPHO", "BARBAR"]
    codes.insert(at, code)
    body = zip(codes, [4, 0, 7, 1, 3], [2, 9, 0, 5, 1], [1, 1, 6, 0, 0], strict=True)
    found = stations(lines("species,S1,S2,S3", body), "--strict")
    assert found.pick("station", "individuals") == ["S1,15", "S2,17", "S3,8"]


@pytest.mark.parametrize(
    "codes",
    [
        "Saltru,Setocc,Cotgob,Phopho",
        "saltru,bodmin,cotgob,phopho",
        "SAL_TRU,SET_OCC,COT_GOB,PHO_PHO",
    ],
)
def test_cut_names_may_be_in_any_case(codes):
    assert animals(stations(matrix(codes), "--strict")) == ALL
