"""What a database leaves in a list: codes for no count, for names, and for its tables."""

import pytest
from openpyxl import Workbook

from tests.helpers import estimate, refusal, rows
from tests.reading.lines import animals, lines, stations, table, warnings


@pytest.mark.parametrize("code", ["-88", "-99", "-999", "-9999"])
def test_a_code_for_no_count(code):
    found = stations(f"site,species,count / A,trout,5 / A,eel,{code} / B,trout,2")
    assert found.numbers("individuals") == [5, 2]
    assert f'"{code}" was read as an empty cell' in warnings(found)
    found = estimate(table(f"site,c1,c2,c3 / A,20,{code},3"))
    assert found.pick("estimate", "flags") == [",missing-pass"]


@pytest.mark.parametrize("cell", ["-3", "-9", "-98"])
def test_any_other_negative_count_is_refused(cell):
    assert "is negative" in refusal("estimate", stdin=table(f"site,c1,c2 / A,20,{cell}"))


@pytest.mark.parametrize("header", ["Family.abbr", "Genus code", "Species abbreviation"])
def test_a_short_name_of_the_taxon(header):
    found = stations(f"Farm,{header},Abundance / A,Str,1 / A,Chl,2 / B,Str,4")
    assert found.pick("individuals", "richness") == ["3,2", "4,1"]


def test_a_bare_code_that_changes_from_row_to_row_is_the_species():
    codes = [f"HA{letter}R" for letter in "ABCDEFGHIJKL"]
    body = [(reef, code, 3 - at % 3) for reef in ("Lee", "Point") for at, code in enumerate(codes)]
    found = stations(lines("where,code,count", body))
    assert found.pick("individuals", "richness") == ["24,12"] * 2


def test_labels_that_a_program_has_copied_as_numbers():
    labels = ["site", "species", *(f"trait{first}{last}" for first in "abcde" for last in "uvwxyz")]
    body = [
        ("AB"[at % 2], ("crab", "shrimp", "snail")[at % 3], *["plain"] * 30, *["", at % 4] * 16)
        for at in range(12)
    ]
    found = stations(lines(",".join([*labels, *(f"{one}_numeric" for one in labels)]), body))
    assert found.pick("site", "individuals", "richness") == ["A,6,3", "B,6,3"]


@pytest.mark.parametrize("tab", ["tbl_fish_abundance_data", "tblCatchData", "Catch (2019)"])
def test_the_table_of_abundances_among_those_of_an_export(tmp_path, tab):
    book = Workbook()
    book.active.title = "tbl_fish_length_data"
    book.active.append(["site", "species", "length_mm"])
    for length in range(60, 70):
        book.active.append(["A", "goby", length])
    counts = book.create_sheet(tab)
    for row in (["site", "species", "abundance"], ["A", "goby", 40], ["A", "smelt", 7]):
        counts.append(row)
    book.save(tmp_path / "export.xlsx")
    found = rows("diversity", "--per-station", tmp_path / "export.xlsx")
    assert animals(found) == 47
    assert 'and not "tbl_fish_length_data"' in warnings(found)
