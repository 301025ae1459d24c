"""Headers and habits of the databases and permit forms of agencies."""

import pytest

from tests.helpers import refusal, rows
from tests.reading.lines import animals, catches, lines, pasted, patchy, stations, table, warnings


@pytest.mark.parametrize("header", ["TOTAL_300", "Total500", "count_300"])
def test_the_count_of_a_subsample_of_fixed_size(header):
    text = f"site,taxon,{header},is_distinct / A,Baetis,12,1 / A,Elmis,21,1 / B,Baetis,4,0"
    assert stations(text).numbers("individuals") == [33, 4]


def test_a_long_list_of_target_taxa_names_the_animals():
    body = [
        (site, 10 * at + step, f"Genus {'ABCDEFGHIJKL'[at]}", 2)
        for at in range(12)
        for step, site in enumerate("AB")
    ]
    found = rows("check", stdin=table(lines("site,taxa_id,target_taxon,count", body)))
    assert "target_taxon,species" in found.pick("column", "role")


def test_the_species_that_a_survey_aimed_at_is_not_the_catch():
    text = "site,target_species,species,count / A,trout,trout,3 / A,trout,eel,2"
    assert stations(text).numbers("richness") == [2]


def test_the_date_of_publication_is_no_visit():
    text = (
        "site,date_col,taxon,count,publication_date / A,2007-08-16,Baetis,12,2021-04-26"
        " / A,2012-08-10,Baetis,3,2021-04-26"
    )
    assert stations(text).numbers("individuals") == [12, 3]


def test_a_mean_weight_does_not_make_its_row_one_animal():
    text = "site,species,{},meanWt / A,perch,20.5,0.06 / A,pike,1.5,1.2 / B,perch,8.25,0.05"
    assert animals(stations(text.format("cue"))) == 30.25
    found = stations(text.format("zzz"))
    assert "each row was taken for one animal" in warnings(found)


def test_a_remark_in_brackets_after_the_unit():
    text = "site,species,Length (cm) (no estimates) / A,trout,8 / A,trout,9 / A,trout,25"
    found = rows("estimate", "--passes", "1", "--size-classes", "10", stdin=table(text))
    assert found.numbers("caught") == [2, 1]


def test_a_letter_before_each_year_is_no_coordinate():
    text = "species,y.1986,y.1987,y.1988 / wren,2,0,1.5 / thrush,3,4,0 / vireo,0,1,t"
    assert "--missing t" in refusal("diversity", stdin=table(text))
    assert stations(text, "--missing", "t").numbers("individuals") == [5, 5, 1.5]


def test_unmeasured_fish_with_no_more_tallied_beside_them():
    head = "site,species,length,additional count / A,coho,50,0 / A,coho,60,9"
    found = stations(f"{head} / A,coho,,0 / A,coho,,0")
    assert (animals(found), "taken for one animal" in warnings(found)) == (13, True)
    assert animals(stations(f"{head} / A,eel,,0")) == 11


@pytest.mark.parametrize("header", ["non_recaps", "Not recaptured", "NonRecap"])
def test_the_unmarked_as_those_that_are_no_recaptures(header):
    text = f"site,marked,recaps,{header},lwd1,lwd2,lwd3 / A,15,7,28,1,0,0 / B,16,9,16,0,1,0"
    # Chapman: 16 * 36 / 8 - 1, and 17 * 26 / 10 - 1
    assert rows("recapture", stdin=table(text)).numbers("estimate") == pytest.approx([71, 43.2])


def test_rows_filled_in_between_the_captures_of_each_fish():
    histories = ["1010", "1001", "0101", "1100", "0010", "0011", "1000", "0001"]
    every = [
        (f"T{fish}", at + 1, seen)
        for fish, history in enumerate(histories)
        for at, seen in enumerate(history)
        if history.index("1") <= at <= history.rindex("1")
    ]
    filled = rows("recapture", stdin=table(lines("tag,occasion,enc", every)))
    plain = rows("recapture", stdin=table(lines("ch", [(one,) for one in histories])))
    assert filled.numbers("estimate") == plain.numbers("estimate")
    assert '"enc"' in warnings(filled)


def test_the_numbers_that_rows_had_in_a_longer_table():
    body = [
        (at * at + 7, f"2020-06-0{1 + at // 6}", ("eel", "trout")[at % 2], 2) for at in range(12)
    ]
    assert stations(lines(",date,species,count", body)).numbers("individuals") == [12, 12]


def test_a_run_of_catches_on_the_rows_that_the_passes_leave_empty():
    text = table("site,DL1,DL2,P1,P2,P3 / A,38,13,,, / B,13,3,,, / C,,,40,22,9")
    found = rows("estimate", stdin=text)
    assert rows("estimate", *pasted(found, "with"), stdin=text).pick("caught")[:2] == ["51", "16"]


def test_a_biomass_beside_the_count_in_darwin_core():
    text = (
        "eventID,scientificName,individualCount,organismQuantity,organismQuantityType"
        " / A,Salmo trutta,1,286,biomassG / A,Salmo trutta,2,278,biomassG"
    )
    assert animals(stations(text)) == 3


@pytest.mark.parametrize(
    "header",
    [
        "Stationsnamn,Vetenskapligt namn,Parameter,Mätvärde",
        "LocationIdentifier,SubjectTaxonomicName,CharacteristicName,ResultMeasureValue",
    ],
)
def test_values_that_another_column_calls_abundances(header):
    found = stations(
        f"{header} / A,Baetis,Abundance,4.5 / A,Elmis,Abundance,5 / B,Elmis,Abundance,3"
    )
    assert (found.numbers("individuals"), warnings(found)) == ([9.5, 3], "")


def test_degrees_and_minutes_under_longitud_are_no_lengths():
    text = (
        "lokal,latitud (DM),longitud (DM),art / A,59 24.51,19 57.10,lax / A,59 24.51,19 57.10,lax"
        " / B,55 44.99,15 43.54,harr"
    )
    assert stations(text).numbers("individuals") == [2, 1]


def test_measures_that_follow_a_key_after_the_last_species():
    fish = ["bass", "pike", "perch", "carp", "dace", "chub", "roach", "eel"]
    counts = patchy(8, len(fish))
    body = [[f"L{at}", *row, 900 + at, at % 3 * 700, at % 2 * 55] for at, row in enumerate(counts)]
    found = stations(lines(",".join(["lake", *fish, "catchment_id", "Sorder", "PAG"]), body))
    assert animals(found) == sum(map(sum, counts))
    assert '"Sorder", "PAG"' in warnings(found)


@pytest.mark.parametrize("header", ["On Time (s)", "time"])
def test_the_seconds_fished_are_no_occasions(header):
    first = [("2017-06-07", 1907, 0)] * 9
    second = [("2017-06-09", 874, 1)] * 3 + [("2017-06-09", 1270, 0)] * 4
    found = rows("recapture", stdin=table(lines(f"date,{header},recap", first + second)))
    assert found.numbers("estimate") == [19]  # Chapman: 10 * 8 / 4 - 1


def test_a_column_with_zeros_that_swamps_the_named_species():
    fish = ["bass", "pike", "perch", "carp", "dace", "chub"]
    counts = patchy(12, len(fish))
    body = [[f"L{at}", *row, at % 3 // 2 * 1400] for at, row in enumerate(counts)]
    text = lines(",".join(["lake", *fish, "Sorder"]), body)
    assert animals(stations(text, *pasted(stations(text), "If so, give"))) == sum(map(sum, counts))


def test_counts_numbered_by_tens_are_no_passes():
    text = "route,species,count10,count20,count30,total / A,wren,1,0,2,3 / A,jay,0,4,1,5"
    assert animals(stations(text)) == 8


def test_several_unused_counts_are_named_in_one_warning():
    text = "site,species,count,coarse count,fine count / A,Baetis,9,5,4 / A,Elmis,3,1,2"
    assert '"coarse count", "fine count" were not used' in warnings(stations(text))


def test_the_number_of_a_record_does_not_part_the_rows_of_one_haul():
    body = [(900 + at, f"TBM19960{min(at, 9)}", at % 3, 1, at % 2) for at in range(12)]
    found = stations(lines("OBJECTID,reference,bluefish,pinfish,mullet", body))
    assert (len(found), animals(found)) == (10, 30)


def test_a_group_that_numbers_the_tagged_animals():
    captures = [(f"T{at}", 1, at) for at in range(29)] + [(f"T{at}", 2, at) for at in range(20, 39)]
    found = rows("recapture", stdin=table(lines("tag,occasion,group", captures)))
    assert found.numbers("estimate") == [59]  # Chapman: 30 * 20 / 10 - 1


def test_histories_that_count_the_sightings_of_a_few_animals():
    body = [(at, 2 if at < 10 else int(at < 59), int(at >= 40), 0) for at in range(69)]
    text = table(lines("id,23-Sep,24-Sep,25-Sep", body))
    assert "--column occasion=23-Sep:25-Sep" in refusal("recapture", stdin=text)
    plain = rows("recapture", stdin=text.replace(",2,", ",1,"))
    found = rows("recapture", "--column", "occasion=23-Sep:25-Sep", stdin=text)
    assert found.numbers("estimate") == plain.numbers("estimate")


def test_deaths_among_the_untagged_are_no_filled_rows():
    tagged = [(f"T{at}", run, "yes") for at in range(20) for run in (1, 2) if run == 1 or at < 5]
    untagged = [("", 2, alive) for alive in ("yes", "no") * 4]
    found = rows("recapture", stdin=table(lines("tag,occasion,alive", tagged + untagged)))
    assert found.numbers("estimate") == [48]  # Chapman: 21 * 14 / 6 - 1


def test_an_additional_count_with_no_lengths_to_add_it_to():
    text = "site,species,length,additional count / A,coho,50,0 / A,coho,60,9"
    found = stations(text, "--column", "length=")
    assert (animals(found), "the whole count" in warnings(found)) == (9, True)


@pytest.mark.parametrize(
    "header", ["Latitud,altitud,Longitud", "lat,altitud,longitud", "lat N,alt,Longitud W"]
)
def test_a_longitude_apart_from_its_latitude_is_no_list_of_lengths(header):
    body = [("A", '"40 12, 10"', 800, '"3 42, 11"', "trucha", at) for at in (1, 1, 1, 2, 2)]
    assert catches(lines(f"sitio,{header},especie,pasada", body))[0] == ["3,2"]


@pytest.mark.parametrize("header", ["lat,lon,especie,longitud", "lat,zona,especie,longitud"])
def test_the_length_of_a_fish_stays_one_beside_a_latitude(header):
    body = [("A", 40.2, 3, "trucha", length, at) for length, at in ((81, 1), (95, 1), (70, 2))]
    assert "length = longitud" in catches(lines(f"sitio,{header},pasada", body))[1]


@pytest.mark.parametrize("word", ["Punto_", "Grados "])
def test_a_latitude_and_a_longitude_after_another_word(word):
    body = [("A", '"40 12, 10"', '"3 42, 11"', "trucha", at) for at in (1, 1, 1, 2, 2)]
    text = lines(f"sitio,{word}latitud,{word}longitud,especie,pasada", body)
    assert catches(text)[0] == ["3,2"]


@pytest.mark.parametrize("header", ["reef.id", "trap_number", "EFSite"])
def test_a_few_lettered_names_among_numbered_stations(header):
    names = [2281, 2501, "2501A", 2505, 2511]
    body = [(name, 2024, fish, 3) for name in names for fish in ("cunner", "eel")]
    assert stations(lines(f"{header},year,species,count", body)).numbers("individuals") == [6] * 5


@pytest.mark.parametrize("header", ["English name", "Svenskt namn", "Nom français"])
def test_a_name_in_a_language_is_the_common_one(header):
    found = stations(f"site,{header},count / A,Xy,3 / A,Zw,4 / B,Xy,1")
    assert (found.numbers("richness"), warnings(found)) == ([2, 1], "")


def test_the_number_of_each_row_is_no_doubtful_species():
    body = [(at + 1, f"S{at}", *row) for at, row in enumerate(patchy(8, 3))]
    found = stations(lines("obs,site,Baetis,Elmis,Leuctra", body))
    assert (animals(found), warnings(found)) == (sum(map(sum, patchy(8, 3))), "")
