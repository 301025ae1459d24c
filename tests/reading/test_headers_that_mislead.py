"""Words that suggest one role, over values that show another."""

import pytest
from pytest import approx

from tests.helpers import estimate, refusal, rows
from tests.reading.lines import catches, lines, stations, table


@pytest.mark.parametrize("header", ["Size", "size (mm)", "Fish size", "Final", "Water"])
def test_a_word_that_only_pads_other_headers_is_no_count(header):
    text = f"site,pass,species,{header} / A,1,eel,120 / A,1,eel,130 / A,1,eel,99 / A,2,eel,80"
    assert catches(text)[0] == ["3,1"]


def test_a_size_is_a_length():
    text = "site,pass,species,size / A,1,eel,120 / A,1,eel,90 / A,2,eel,80"
    assert catches(text, "--size-classes", "100")[0] == ["1,1", "1,0"]


@pytest.mark.parametrize(
    "text",
    [
        "site,N,species,length" + " / A,19.2226,eel,80" * 4 + " / B,19.2301,eel,90" * 4,
        "site,N,species" + " / A,12,eel / A,12,dace" * 2 + " / B,30,eel / B,30,dace" * 2,
        "site,tube,taxon" + " / A,7,Baetis / A,7,Elmis" * 2 + " / B,7,Baetis / B,7,Elmis" * 2,
    ],
)
def test_a_number_of_the_station_is_no_count(text):
    assert stations(text).numbers("individuals") == [4, 4]


def test_numbers_that_hold_for_many_rows_running_are_no_counts():
    text = "site,tray,taxon" + " / A,7,Baetis / A,7,Elmis" * 3 + " / A,8,Baetis" * 6
    assert stations(text).numbers("individuals") == [12]


@pytest.mark.parametrize("pair", ["Breite,Länge", "Latitud,Longitud", "Sted_bredde,Sted_længde"])
def test_a_latitude_and_a_longitude_give_no_area(pair):
    found = estimate(table(f"site,{pair},c1,c2 / A,47.1234,8.5432,20,8 / B,47.2234,8.6432,12,5"))
    assert not any("per_100" in name for name in found[0])


def test_a_width_and_a_length_still_do():
    found = estimate(table("site,Breite,Länge,c1,c2 / A,4.125,80,20,0"))
    assert found.numbers("per_100m2") == approx([100 * 20 / 330])


@pytest.mark.parametrize(
    "cells", [("one", "two", "three"), ("1 of 3", "2 of 3", "3 of 3"), ("Run one", "Run two", "3")]
)
def test_more_ways_to_write_a_pass(cells):
    text = "site,pass,count / A,{},9 / A,{},3 / A,{},1".format(*cells)
    assert catches(text)[0] == ["9,3,1"]


@pytest.mark.parametrize("headers", ["I,II,III", "Run I,Run II,Run III"])
def test_roman_pass_columns(headers):
    assert estimate(table(f"site,species,{headers} / A,eel,9,3,1")).column("caught") == ["13"]


def test_a_word_on_many_rows_is_another_kind_of_fishing():
    found, said = catches("site,pass" + " / A,1" * 7 + " / A,2" * 2 + " / A,extra" * 5)
    assert found == ["7,2"]
    assert 'left out 5 rows whose "pass" is "extra"' in said


def test_a_word_on_one_row_may_be_a_slip_and_the_message_gives_a_way_past_it():
    text = "site,pass" + " / A,1" * 7 + " / A,2" * 2 + " / A,scond"
    assert "--where 'pass!=scond'" in refusal("estimate", stdin=table(text))
    assert catches(text, "--where", "pass!=scond")[0] == ["7,2"]


def test_a_pass_column_that_cannot_be_read_is_named():
    said = refusal("estimate", stdin=table("site,pass,count / A,up,9 / A,down,3"))
    assert 'column "pass": "up" is not a pass number' in said


def test_cover_of_the_ground_is_no_round():
    text = "site,ground_cov,Baetidae,Elmidae / A,0,3,1 / B,20,2,2 / C,0,0,1"
    assert len(stations(text, "--layout", "matrix", "--column", "catches=Baetidae,Elmidae")) == 3


@pytest.mark.parametrize(
    "text",
    [
        "site,date,round,species,n / A,2024-05-01,1,eel,9 / A,2024-05-29,2,eel,4"
        " / B,2024-05-02,1,eel,3 / B,2024-05-30,2,eel,2",
        "lake,haul,species,n / L,101,eel,9 / L,102,eel,4 / L,103,eel,3 / L,104,eel,2",
    ],
)
def test_rounds_weeks_apart_and_hauls_numbered_through_are_samples(text):
    assert stations(text).numbers("individuals") == [9, 4, 3, 2]


def test_rounds_on_days_running_are_passes():
    text = "site,date,round,species,n / A,2024-05-01,1,eel,9 / A,2024-05-02,2,eel,4"
    assert stations(text, "--of", "caught").numbers("individuals") == [13]


@pytest.mark.parametrize("cell", ["?", "58 or 43", "-1", "#VALUE!"])
def test_a_spoilt_length_among_many_loses_no_fish(cell):
    text = "site,pass,length" + " / A,1,80" * 20 + f" / A,2,70 / A,2,{cell}"
    found, said = catches(text)
    assert found == ["20,2"]
    assert f'line 23: "length" is "{cell}", and was taken as not measured' in said
    assert "line 23" in refusal("estimate", "--column", "length=length", stdin=table(text))


def test_many_spoilt_lengths_are_refused():
    text = "site,pass,length" + " / A,1,80" * 20 + " / A,2,8 cm" * 5
    assert "is not a number" in refusal("estimate", stdin=table(text))


@pytest.mark.parametrize("code", ["Scan", "Run", "Set", "Gang"])
def test_a_species_code_that_spells_a_word_for_pass(code):
    found = stations(
        f"Plot,Litter,Date,Aexc,Afer,Cgre,{code},Slec,Tvul / 1,1,2013-06-03,2,0,1,0,0,3"
        " / 2,0,2013-06-03,0,4,0,0,1,0 / 3,1,2013-06-03,0,0,0,5,0,1"
    )
    assert found.numbers("individuals") == [6, 5, 6]
    assert 'not read as species columns: "Litter"' in found.stderr


@pytest.mark.parametrize("header", ["CatalogNumber", "Voucher", "lot_no"])
def test_a_specimen_s_number_is_no_count_nor_its_frame_a_station(header):
    lines = [f"{62000 + 7 * at},f{min(at, 10)},{'AB'[at // 8]},sp{at % 5}" for at in range(12)]
    found = stations(" / ".join([f"{header},SampleID,Station,Species", *lines]))
    assert found.numbers("individuals") == [8, 4]


@pytest.mark.parametrize("header", ["EasementID", "paddock_code", "Orchard no"])
def test_samples_named_anew_under_an_unknown_id(header):
    lines = [
        f"{farm},2020-07-25,{sample},{family},{count}"
        for farm, count in (("007F5", 1), ("Westport", 2))
        for sample in ("T1", "T2")
        for family in ("Acrididae", "Miridae", "Sciaridae")
    ]
    found = stations(" / ".join([f"{header},Date,Sample,Family,Total", *lines]))
    assert found.numbers("individuals") == [3, 3, 6, 6]


@pytest.mark.parametrize("stem", ["Sp ", "Species_", "taxon"])
def test_the_letter_of_a_species_is_no_word(stem):
    headers = ",".join(stem + letter for letter in "ADNX")
    assert stations(f"site,{headers} / a,3,4,5,6 / b,2,2,9,1").numbers("individuals") == [18, 14]


@pytest.mark.parametrize("header", ["School size", "ClusterSize", "group_size"])
def test_the_size_of_a_school_is_a_count(header):
    text = f"transect,species,length,{header} / 1,eel,10,12 / 1,eel,15,2 / 1,cod,10,3 / 2,cod,9,1"
    assert stations(text).numbers("individuals") == [17, 1]


def test_two_columns_of_different_species():
    body = "a,Salvia,Apis,12 / a,Salvia,Bombus,4 / a,Rosa,Apis,15 / a,Rubus,Apis,1"
    found = stations(f"site,plant_species,bee_species,n / {body}")
    assert found.numbers("richness") == [2]
    assert "--column species=plant_species" in found.stderr


def test_a_second_date_with_gaps_is_no_species():
    found = stations(
        "Plot,Litter,DateSet,DateColl,Aexc,Afer,Cgre,Slec,Tvul / 0,1,,,,,,, / "
        + " / ".join(f"{at},0,2014-06-0{at},2014-07-0{at},0,1,{at},0,0" for at in range(1, 8))
    )
    assert found.numbers("individuals") == [2, 3, 4, 5, 6, 7, 8]


@pytest.mark.parametrize("header", ["Egg Quantity", "lice_count"])
def test_what_is_counted_on_a_measured_animal_is_not_the_catch(header):
    text = f"site,species,length,{header} / A,eel,62,0 / A,eel,53,0 / A,cod,58,140 / B,eel,40,0"
    assert stations(text).numbers("individuals") == [3, 1]


@pytest.mark.parametrize("header", ["PERCENT_COVER", "% cover", "Cover (%)", "Relative abundance"])
def test_shares_stand_in_for_counts(header):
    text = f"site,species,{header} / A,Anomia,3.75 / A,Ulva,20 / B,Ulva,0.5"
    assert stations(text).numbers("individuals") == [23.75, 0.5]


def test_the_x_that_r_puts_before_a_number_is_no_coordinate():
    text = "Species,X1T,X1M,X2T / Baetis,4,0,2 / Elmis,1,7,0"
    assert sorted(stations(text).numbers("individuals")) == [2, 5, 7]


def test_a_fixed_number_of_points_is_no_species():
    lines = [f"p{at},100,{at},0,{at % 2}" for at in range(1, 12)]
    found = stations(" / ".join(["plot,Points,BRY,CNCA,MOB", *lines]))
    assert sum(found.numbers("individuals")) == 66 + 6


def test_a_species_that_heads_two_columns_is_told_of():
    found = stations("site,Baetis,Elmis,Baetis / A,1,0,2 / B,0,3,1")
    assert "repeat the header of another column" in found.stderr


def test_the_number_of_passes_made_numbers_no_pass():
    text = table("SampleID,Npass,species,count / a,1,eel,4 / b,3,eel,9 / c,2,eel,5")
    assert "no passes were found" in refusal("estimate", stdin=text)


@pytest.mark.parametrize("header", ["species", "Taxon"])
def test_an_empty_column_of_species_is_no_matrix(header):
    assert catches(f"site,{header},pass,length / A,,1,80 / A,,1,91 / A,,2,77")[0] == ["2,1"]


@pytest.mark.parametrize(
    "header",
    [
        "Number of mussels in quadrat",
        "No. of fish at site",
        "count of snails per plot",
        "Nombre de moules par quadrat",
        "aantal mosselen per plot",
        "Nombre de moules",
    ],
)
def test_how_many_there_were_at_a_place_is_no_place(header):
    text = f"lake,pass,{header} / A,1,12 / A,2,5 / B,1,7 / B,2,0"
    assert catches(text)[0] == ["12,5", "7,0"]


def test_a_timestamp_beside_a_date_is_when_the_row_was_entered():
    text = "Timestamp,Date,site,species,count / 2018-07-15 21:27,2018-07-12,A,eel,4"
    text += " / 2018-07-16 08:02,2018-07-12,A,dace,2"
    assert stations(text).numbers("individuals") == [6]


def test_fish_that_were_or_were_not_recaptured_are_no_matrix():
    text = "site,pass,zq,wx,recap / A,1,4,25.1,N / A,1,7,39,Y / A,1,2,12.5,N / A,2,7,8.8,N"
    assert catches(text)[0] == ["3,1"]


def test_how_many_marks_there_were_in_a_catch():
    text = "Marked,Caught,No. of marked in catch / 20,30,6"
    found = rows("recapture", "--method", "schnabel", stdin=table(text))
    assert found.numbers("estimate") == approx([20 * 30 / 6])


@pytest.mark.parametrize("header", ["count_per_week", "fish per month", "catch per day"])
def test_a_rate_names_no_time(header):
    text = f"site,species,count,{header} / A,eel,4,28 / A,dace,2,14 / B,eel,1,7"
    assert stations(text).numbers("individuals") == [6, 1]


@pytest.mark.parametrize("header", ["positional_accuracy", "precision", "uncertainty"])
def test_the_accuracy_of_a_position_is_no_count(header):
    text = f"site,species,{header} / A,eel,908 / A,dace,378 / B,eel,12"
    assert stations(text).numbers("individuals") == [2, 1]


@pytest.mark.parametrize("unit", ["meters", "Metres", "hectares"])
def test_a_unit_is_no_species(unit):
    text = f"site,{unit},AA,PP / A,25,9,8 / B,37,3,20 / C,109,7,9"
    assert stations(text).numbers("individuals") == [17, 23, 16]


@pytest.mark.parametrize("header", ["est", "rownames"])
def test_a_first_column_that_counts_up_names_the_rows_of_a_matrix(header):
    body = [f"{31 + at},{'DN'[at % 2]},{at % 3},{at % 5 + 1}" for at in range(12)]
    found = stations(" / ".join([f"{header},period,Baetis,Gammarus", *body]))
    assert sorted(found.numbers("individuals")) == sorted(at % 3 + at % 5 + 1 for at in range(12))


def test_a_string_of_dates_is_no_ring():
    text = "observed_on_string,species / 2016-03-21,eel / 2016-03-21,dace / 2016-03-22,eel"
    found = rows("check", stdin=table(text)).column("role")
    assert "tag" not in found
    assert found == ["date", "species"]


@pytest.mark.parametrize("header", ["SEC", "Sec.", "sec_no"])
@pytest.mark.parametrize("sections", [2, 40])
def test_a_sec_that_runs_from_one_is_a_section(header, sections):
    body = [("Ash", at + 1, run, n) for at in range(sections) for run, n in ((1, 20), (2, 8))]
    found, said = catches(lines(f"stream,{header},pass,count", body))
    assert found == ["20,8"] * sections
    assert "Warning" not in said


@pytest.mark.parametrize("sites", [1, 500])
def test_a_sec_in_hundreds_is_no_section(sites):
    body = [
        (f"S{at}", 300 + 2 * at + run, run, n)
        for at in range(sites)
        for run, n in ((1, 20), (2, 8))
    ]
    assert catches(lines("site,sec,pass,count", body))[0] == ["20,8"] * sites


def test_one_odd_cell_leaves_the_sections_apart():
    body = [("Ash", at, run, n) for at in (1, 2, 3, 4, 5, "5b") for run, n in ((1, 20), (2, 8))]
    assert catches(lines("stream,sec,pass,count", body))[0] == ["20,8"] * 6
