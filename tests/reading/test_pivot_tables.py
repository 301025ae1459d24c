"""Tables as a spreadsheet's pivot leaves them."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.helpers import estimate
from tests.reading.lines import animals, catches, lines, stations, table, warnings

OUTLINE = (
    "{},c1,c2,c3 / Mill,39,14,5 / trout,30,12,4 / eel,9,2,1 / Ford,12,5,1 / trout,8,3,1 / eel,4,2,0"
)
SERIES = ["30,12,4", "9,2,1", "8,3,1", "4,2,0"]


def by_station(found):
    return {next(iter(row.values())): int(row["individuals"]) for row in found}


@pytest.mark.parametrize(
    "corner, total",
    [
        ("Row Labels", "Grand Total"),
        ("Zeilenbeschriftungen", "Gesamtergebnis"),
        ("Étiquettes de lignes", "Total général"),
        ("Rijlabels", "Eindtotaal"),
        ("Taxon", "Total Result"),
    ],
)
def test_the_margins_are_neither_stations_nor_species(corner, total):
    body = "Baetis,8,1,9 / Caenis,4,4,8 / Simulium,5,,5"
    found = stations(f"{corner},Mill,Ford,{total} / {body} / {total},17,5,22")
    assert by_station(found) == {"Mill": 17, "Ford": 5}
    assert not warnings(found)


def test_a_total_is_left_out_where_the_rows_had_to_be_numbered():
    found = stations("notes,Baetis,Caenis / dry,8,1 / muddy,4,4 / Total,12,5")
    assert found.numbers("individuals") == [9, 8]


@pytest.mark.parametrize("corner", ["Row Labels", "Zork", "Site", "Species"])
@pytest.mark.parametrize("foot", ["", " / Grand Total,51,19,6"])
def test_a_site_with_its_subtotal_heads_the_species_under_it(corner, foot):
    text = OUTLINE.format(corner) + foot
    assert catches(text)[0] == SERIES
    assert stations(text).pick("richness") == ["2", "2"]


def test_species_may_head_their_stages():
    body = "Baetis,12,5 / adult,2,1 / larva,10,4 / Elmis,9,2 / adult,5,1 / larva,4,1"
    found = stations(f"Row Labels,Mill,Ford / {body}")
    assert by_station(found) == {"Mill": 21, "Ford": 7}
    assert found.numbers("richness") == [2, 2]


def test_orders_over_their_genera_are_no_species():
    body = "Ephemeroptera,12,5 / Baetis,8,1 / Caenis,4,4 / Diptera,9,2 / Simulium,5,1 / Tipula,4,1"
    found = stations(f"Row Labels,Mill,Ford / {body} / Grand Total,21,7")
    assert by_station(found) == {"Mill": 21, "Ford": 7}
    assert found.numbers("richness") == [4, 4]


def test_years_under_each_site_are_stations_and_no_species():
    body = "Mill,12,5 / 2019,8,1 / 2020,4,4 / Ford,9,2 / 2019,5,1 / 2020,4,1"
    assert sorted(stations(f"Row Labels,Baetis,Elmis / {body}").numbers("individuals")) == [
        5,
        6,
        8,
        9,
    ]


def test_three_levels():
    body = "A,53 / trout,42 / 1,30 / 2,12 / eel,11 / 1,9 / 2,2 / B,11 / trout,11 / 1,8 / 2,3"
    found = catches(f"Row Labels,Count of Length / {body} / Grand Total,64")[0]
    assert sorted(found) == ["30,12", "8,3", "9,2"]


def test_each_level_in_a_column_of_its_own():
    body = "A,,58 / ,trout,46 / ,eel,12 / B,,18 / ,trout,12 / ,eel,6"
    assert by_station(stations(f"Site,Species,Sum of Count / {body}")) == {"A": 58, "B": 18}


def test_subtotals_under_each_block_in_german():
    body = "A,Forelle,30,12 / ,Aal,9,2 / A Ergebnis,,39,14 / B,Aal,4,2 / B Ergebnis,,4,2"
    assert catches(f"Strecke,Art,c1,c2 / {body}")[0] == ["30,12", "9,2", "4,2"]


def test_counts_that_add_up_by_chance_are_no_outline():
    body = "Baetis,5 / Caenis,3 / Elmis,2 / Tipula,2 / Asellus,1 / Sialis,1"
    assert animals(stations(f"species,count / {body}")) == 14
    assert animals(stations(f"species,count / {body} / Total,14")) == 14
    assert animals(stations("species,count / a,2 / b,1 / c,1 / d,2 / b,1 / c,1")) == 8


def test_the_rows_left_out_are_named():
    assert "lines 2, 5: left out" in estimate(table(OUTLINE.format("Row Labels"))).stderr


@settings(max_examples=30)
@given(st.lists(st.lists(st.integers(0, 40), min_size=6, max_size=6), min_size=2, max_size=5))
def test_an_outline_reads_as_its_innermost_rows(sites):
    assume(sum(map(sum, sites)) >= 20)
    names, body, series = ("trout", "eel", "pike"), [], []
    for at, counts in enumerate(sites):
        pairs = list(zip(counts[:3], counts[3:], strict=True))
        body += [(f"S{at}", sum(counts[:3]), sum(counts[3:]))]
        body += [(name, *pair) for name, pair in zip(names, pairs, strict=True)]
        series += [f"S{at},{first},{second}" for first, second in pairs]
    found = estimate(table(lines("Row Labels,c1,c2", body)))
    assert found.pick("outer label", "c1", "c2") == series


def test_sums_of_each_run_are_passes():
    found = estimate(table("Site,Sum of Run1,Sum of Run2 / Mill,39,14 / (blank),,"))
    assert found.numbers("caught") == [53]


def test_subtotals_under_titled_blocks():
    body = "Mill,, / trout,30,12 / eel,9,2 / Mill Total,39,14 / Ford,, / trout,8,3 / eel,4,2"
    assert catches(f"Row Labels,c1,c2 / {body}")[0] == ["30,12", "9,2", "8,3", "4,2"]


def test_an_outline_of_means_is_in_doubt():
    body = "Mill,21 / trout,30 / eel,12 / Ford,6 / trout,8 / eel,4"
    assert "as in an outline" in warnings(stations(f"Row Labels,Average of Count / {body}"))


def test_two_fields_across():
    top = "Sum of Count,Column Labels,,,,,, / ,2019,,2019 Total,2020,,2020 Total,Grand Total"
    body = "Baetis,3,4,7,1,2,3,10 / Elmis,5,,5,2,2,4,9 / Grand Total,8,4,12,3,4,7,19"
    found = stations(f"{top} / Row Labels,Mill,Ford,,Mill,Ford,, / {body}")
    assert by_station(found) == {"2019 Mill": 8, "2019 Ford": 4, "2020 Mill": 3, "2020 Ford": 4}


def test_species_across_with_their_passes():
    top = "Count of Length,Column Labels,,,,, / ,eel,,eel Total,trout,,trout Total"
    found = estimate(table(f"{top} / Row Labels,1,2,,1,2, / Mill,9,2,11,30,12,42"))
    assert found.pick("species", "caught") == ["eel,11", "trout,42"]


def test_shares_of_each_column():
    found = stations("Row Labels,Mill,Ford / Baetis,50.0%,100.0% / Elmis,50.0%,0.0%")
    assert found.numbers("richness") == [1, 2]
