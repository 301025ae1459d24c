"""The commonest species is absent from no sample, and often stands first, as a measure would."""

import pytest

from tests.reading.lines import animals, catches, lines, patchy, stations, warnings

COMMON = [31, 12, 54, 9, 17, 40, 22, 75]
OTHERS = patchy(8, 6)
FISH = "trout,eel,dace,roach,perch,chub"


def matrix(first, others, total=False):
    body = [
        [f"S{at}", own, *row, *[own + sum(row)] * total]
        for at, (own, row) in enumerate(zip(COMMON, OTHERS, strict=True))
    ]
    return lines(f"site,{first},{others}" + ",Total" * total, body)


@pytest.mark.parametrize(
    ("first", "others"),
    [
        ("Dicranota", "Elmis,Gammarus,Baetis,Simulium,Asellus,Caenis"),
        ("Kowaro", "Inanga,Smelt,Kewai,Kanakana,Torrentfish,Lamprey"),
        ("sthd", "cutt,sucker,bkt,dace,coho,chub"),
    ],
)
def test_a_first_column_named_as_the_species_are_is_one_with_a_warning(first, others):
    found = stations(matrix(first, others))
    assert animals(found) == sum(COMMON) + sum(map(sum, OTHERS))
    assert f"unused={first}" in warnings(found)


def test_an_unknown_word_beside_known_species_is_still_left_out():
    found = stations(matrix("zork", FISH))
    assert animals(found) == sum(map(sum, OTHERS))
    assert "zork" in warnings(found)


def test_a_column_of_totals_shows_it_to_be_a_species():
    found = stations(matrix("zork", FISH, total=True), "--strict")
    assert animals(found) == sum(COMMON) + sum(map(sum, OTHERS))


def test_a_known_species_after_several_measures_is_no_measure():
    body = [
        [f"S{at}", 9 + at, 200 + 50 * at, 20 + at, 40 - at, COMMON[at], *OTHERS[at]]
        for at in range(4)
    ]
    found = stations(lines(f"site,Temp,Voltage,Depth,Elevation,salmon,{FISH}", body), "--strict")
    assert animals(found) == sum(COMMON[:4]) + sum(map(sum, OTHERS[:4]))


def by_pass(first, values):
    sites = [[site, 7 + at, 90 * at + 40, 12 - at, 30 + at] for at, site in enumerate("ABC")]
    body = [
        [*site, run + 1, values[3 * at + run], *(n // (run + 1) for n in OTHERS[at + 1][:5])]
        for at, site in enumerate(sites)
        for run in range(3)
    ]
    return lines(f"site,pH,Elevation,Temp,Depth,pass,{first},SAFO,ONCL,SATR,SEAT,PRWI", body)


def test_a_first_code_that_falls_over_the_passes_is_a_species():
    found, said = catches(by_pass("LECY", [65, 23, 9, 47, 20, 8, 12, 5, 1]))
    assert {"65,23,9", "47,20,8", "12,5,1"} <= set(found)
    assert "Warning" not in said


def test_seconds_under_an_unknown_header_do_not_pass_in_silence():
    said = catches(by_pass("Zorkel", [1200, 800, 700, 1100, 750, 600, 900, 700, 500]))[1]
    assert "unused=Zorkel" in said


@pytest.mark.parametrize(("fall", "is_warned"), [(4, False), (0, True)])
def test_codes_with_no_zeros_are_species_if_they_all_fall(fall, is_warned):
    body = [
        [f"S{site}", run + 1, 10 + site - fall * run, 12 + 2 * site - fall * run + run % 2]
        for site in range(4)
        for run in range(3)
    ]
    assert ("Warning" in catches(lines("site,pass,MWF,SCU", body))[1]) == is_warned
