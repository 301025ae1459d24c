"""Measures and scores that have zeros, as the species beside them do."""

import pytest

from tests.reading.lines import animals, lines, patchy, stations, warnings

LATIN = ["Baetis rhodani", "Gammarus pulex", "Elmis aenea", "Leuctra fusca", "Caenis horaria"]
COUNTS = [[*row[:-1], row[-1] + 1] for row in patchy(12, 5)]
TOTAL = sum(map(sum, COUNTS))


def beside(header, values):
    body = [(f"K{at}", *COUNTS[at], values[at]) for at in range(12)]
    return stations(lines(",".join(["site", *LATIN, header]), body))


@pytest.mark.parametrize("header", ["SpCond", "Sp. Conductance", "Impervious", "Coniferous", "LWD"])
def test_a_measure_that_is_spelt_like_a_taxon_is_none(header):
    assert animals(beside(header, [40 + 7 * at for at in range(12)])) == TOTAL


@pytest.mark.parametrize("header", ["Wind", "Riparian", "Tide"])
def test_a_score_after_the_species_is_left_out_with_a_warning(header):
    found = beside(header, [at % 4 for at in range(12)])
    assert (animals(found), header in warnings(found)) == (TOTAL, True)


def test_a_patchy_column_after_the_species_is_one_of_them():
    found = beside("Other", [0, 0, 1, 0, 9, 0, 2, 0, 0, 1, 0, 3])
    assert (animals(found), warnings(found)) == (TOTAL + 16, "")
