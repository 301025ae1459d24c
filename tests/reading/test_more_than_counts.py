"""Sheets in which counts stand beside logs, covers, sieves and shares of a sample."""

import math
from itertools import product

import pytest

from tests.helpers import estimate
from tests.reading.lines import animals, lines, patchy, stations, table, warnings

TAXA = ["Baetis", "Elmis", "Gammarus", "Asellus", "Leuctra", "Caenis", "Simulium"]
COUNTS = patchy(12, len(TAXA))
TOTAL = sum(map(sum, COUNTS))


def with_a_column(header, cell, counts=COUNTS):
    """After the second taxon."""
    body = [[f"S{at}", *row[:2], cell(at, row), *row[2:]] for at, row in enumerate(counts)]
    return lines(",".join(["site", *TAXA[:2], header, *TAXA[2:]]), body)


@pytest.mark.parametrize("sign", ["(#)", "(n)", "[no.]", "(count)", "(ind.)"])
def test_a_sign_that_they_were_counted_is_no_unit(sign):
    header = ",".join(["site", f"Balanus {sign}", f"Zorkfish {sign}", *TAXA[2:]])
    found = stations(lines(header, [[f"S{at}", *row] for at, row in enumerate(COUNTS)]), "--strict")
    assert animals(found) == TOTAL


@pytest.mark.parametrize("header", ["Log Elmis", "Elmis_sqrt"])
def test_the_log_of_a_count_with_some_fractions_is_no_species(header):
    counts = [[row[0], row[1] + 0.5 * (at == 2), *row[2:]] for at, row in enumerate(COUNTS)]
    found = stations(with_a_column(header, lambda _, row: round(math.log1p(row[1]), 4), counts))
    assert animals(found) == TOTAL + 0.5
    assert header in warnings(found)


@pytest.mark.parametrize(("header", "named"), [("Ulva (%)", "Ulva"), ("", "column 4")])
def test_a_cover_or_a_column_with_no_header_is_not_added_to_counts(header, named):
    found = stations(with_a_column(header, lambda at, _: at % 4 * 25))
    assert animals(found) == TOTAL
    assert named in warnings(found)


def sieved(header):
    keys = product("AB", (1, 2), (4, 1, 0.5))
    body = [[*key, *row] for key, row in zip(keys, COUNTS, strict=True)]
    return lines(",".join(["site", "sample", header, *TAXA]), body)


@pytest.mark.parametrize("header", ["Sieve", "Sieve (mm)", "Tamis"])
def test_the_sieves_of_a_sample_are_summed(header):
    found = stations(sieved(header))
    assert (len(found), animals(found)) == (4, TOTAL)


def test_numbers_of_unknown_name_do_not_part_a_sample_in_silence():
    text = sieved("zork").replace("0.5", "8")
    assert "--column unused=zork" in warnings(stations(text))
    found = stations(text, "--column", "unused=zork")
    assert (len(found), animals(found)) == (4, TOTAL)


def subsampled(header, first, second):
    return (
        f"site,taxon,count,{header} / A,Baetis,30,{first} / A,Elmis,4,{first} / B,Elmis,9,{second}"
    )


@pytest.mark.parametrize(
    "column",
    [("Split", "1/4", "1/2"), ("PercentSorted", 25, 100), ("subsample_factor", 4, 1)],
)
def test_a_subsample_that_is_not_scaled_up_gets_a_warning(column):
    text, header = subsampled(*column), column[0]
    assert f'not scaled by "{header}"' in warnings(stations(text))
    assert animals(stations(text, "--strict", "--column", f"unused={header}")) == 43


@pytest.mark.parametrize("column", [("PercentSorted", 100, 100), ("Condition factor", 1.1, 0.9)])
def test_whole_samples_get_none(column):
    assert animals(stations(subsampled(*column), "--strict")) == 43


def test_lengths_listed_under_each_run_are_no_catches_in_silence():
    text = table("Run 1,Run 2,Run 3 / 82,77,90 / 140,131,122 / 75,, / 69,, / 101,, / 88,,")
    assert "lists of lengths" in estimate(text).stderr
    assert "lists of lengths" not in estimate(text, "--layout", "wide").stderr


def test_a_third_pass_at_the_larger_stations_only_is_no_list_of_lengths():
    text = "site,c1,c2,c3 / A,300,150,70 / B,200,90,50 / C,20,5, / D,30,4, / E,12,2, / F,9,1,"
    assert estimate(table(text), "--strict").numbers("caught") == [520, 340, 25, 34, 14, 10]


def test_a_log_perch_is_a_fish():
    found = stations(with_a_column("Log perch", lambda at, _: at % 3), "--strict")
    assert animals(found) == TOTAL + 12


def test_the_counts_before_a_log_are_kept():
    body = [[f"S{at}", row[0], math.log1p(row[0]) + 0.1, *row[1:]] for at, row in enumerate(COUNTS)]
    found = stations(lines(",".join(["site", "Zorks (#)", "Log zorks", *TAXA[1:]]), body))
    assert animals(found) == TOTAL
