"""What makes a station, and what an amount, in lists and matrices with no passes."""

from itertools import product

import pytest

from tests.reading.lines import stations

KINDS = ("crab", "goby", "prawn", "eel")


def lines(header, rows):
    return " / ".join([header, *(",".join(map(str, row)) for row in rows)])


def animals(found):
    return [float(row["individuals"]) for row in found]


@pytest.mark.parametrize("header", ["treatment", "Microhabitat"])
def test_a_block_of_rows_for_each_treatment_is_a_station(header):
    rows = product("AB", ("shaded", "open"), ("crab", "crab", "goby"))
    assert animals(stations(lines(f"site,{header},species", rows))) == [3] * 4


def test_the_habitat_of_each_animal_is_no_station():
    rows = [(site, kind, place) for site, kind, place in product("AB", KINDS, ("log", "rock"))]
    assert animals(stations(lines("site,species,microhabitat", rows))) == [8, 8]


@pytest.mark.parametrize("header", ["locality_2", "Site 3"])
def test_a_lone_numbered_header_of_places(header):
    rows = product((10065, 10071), KINDS * 2)
    assert animals(stations(lines(f"{header},species", rows))) == [8, 8]


@pytest.mark.parametrize("header", ["isotope_sample_id", "DNA sample"])
def test_a_vial_for_each_kind_is_no_station(header):
    rows = [(*row, f"V{at // 2}", 5) for at, row in enumerate(product("ABC", KINDS, "12"))]
    rows = [(site, kind, vial, count) for site, kind, _, vial, count in rows]
    assert animals(stations(lines(f"site,taxon,{header},count", rows))) == [40] * 3


def test_a_matrix_takes_as_many_labels_as_tell_its_rows_apart():
    rows = [(*row, 3, 1) for row in product("AB", "tb", "+-", ("fed", "starved"))]
    found = stations(lines("site,layer,nitrogen,diet,Baetidae,Elmidae", rows))
    assert animals(found) == [4] * 16


@pytest.mark.parametrize(("header", "each"), [("biomass", 8), ("zork", 8), ("Elevation", 4)])
def test_the_one_number_that_varies_is_the_amount(header, each):
    rows = [
        (site, kind, (at + shift) % 4 + 0.5)
        for shift, site in enumerate("ABC")
        for at, kind in enumerate(KINDS)
    ]
    found = stations(lines(f"site,taxon,{header}", rows))
    assert animals(found) == [each] * 3
    assert f"--column count={header}" in found.stderr


def test_a_total_that_is_less_than_a_cell_is_the_count():
    rows = [(*row, 3 + at % 2, at % 3, 2) for at, row in enumerate(product("AB", ("COYE", "SOSP")))]
    assert animals(stations(lines("site,AlphaCode,Sky,Noise,TotalCount", rows))) == [4, 4]


def test_an_order_names_the_insects_of_no_known_species():
    text = "site,Insect_Order,Insect_species / A,Diptera,vagans / A,Diptera, / A,Coleoptera,"
    assert stations(text).pick("individuals", "richness") == ["3,3"]


def test_a_latin_name_with_a_tail_is_a_species():
    text = "unique,Cam 1,Cam 2 / Salmo_trutta_video,4,0 / Pollachius_virens_video,1,2"
    assert animals(stations(text)) == [5, 2]


@pytest.mark.parametrize("header", ["sample_type", "Survey type"])
def test_kinds_of_sample_under_one_name_are_kept_apart(header):
    rows = [(*row, 5) for row in product(("above", "below"), ("dt1", "dt2"), KINDS)]
    assert animals(stations(lines(f"{header},sample_id,species,abundance", rows))) == [20] * 4


@pytest.mark.parametrize(("header", "by"), [("seed.mass", 1), ("weed_weight", 0)])
def test_a_measure_of_the_species_or_the_haul_is_no_weight_of_the_catch(header, by):
    rows = [(*row, 5, len(row[by]) + 0.5) for row in product(("A", "BB", "CCC"), KINDS)]
    assert "Warning" not in stations(lines(f"site,species,count,{header}", rows)).stderr


def test_a_measured_row_with_no_count_among_batches():
    text = "site,species,count,mean length / A,crab,20,31 / A,goby,8,60 / A,eel,,300"
    found = stations(text)
    assert animals(found) == [29]
    assert "line 4: a measurement with no" in found.stderr


def test_short_words_spell_no_header():
    names = "Burbot,CreekChub,LongnoseDace,EasternLongnoseSucker,Logperch"
    assert animals(stations(f"site,{names} / A,1,2,4,8,0 / B,0,0,0,0,3")) == [15, 3]


def test_a_patchy_column_left_out_from_among_the_species_gets_a_warning():
    text = "site,Baetidae,Median_range,Elmidae / A,3,0,1 / B,0,2.5,4"
    assert 'not read as species columns: "Median_range"' in stations(text).stderr


def test_traits_named_after_the_animal_are_no_species():
    traits = ",".join(f"bee{name}" for name in ("Crop", "Tongue", "Homing", "Wing", "Nest", "Hair"))
    rows = [
        (site, kind, 0, 1, at % 2, 0, 0, at % 3 // 2)
        for at, (site, kind) in enumerate(
            product("AB", ("Apis mellifera", "Apis mellifera", "Bombus morio"))
        )
    ]
    assert animals(stations(lines(f"site,scientificName,{traits}", rows))) == [3, 3]


@pytest.mark.parametrize("header", ["AuthorshipYear", "nestLoc"])
def test_a_fact_about_the_species_is_no_part_of_the_station(header):
    rows = [(site, kind, 1800 + len(kind)) for site, kind in product("AB", KINDS * 2)]
    assert animals(stations(lines(f"site,species,{header}", rows))) == [8, 8]


def test_of_several_unknown_labels_the_richest_names_the_species():
    codes = ("COYE", "SOSP", "BARS", "MALL", "WILL", "SALS")
    rows = [(*row, ("near", "far")[at % 2], 2) for at, row in enumerate(product("AB", codes))]
    found = stations(lines("site,Alpha,Zork,count", rows))
    assert found.numbers("richness") == [6, 6]
    assert "--column species=Alpha" in found.stderr


def test_a_code_among_the_species_is_no_length():
    names = "TON_BE,COL_OR,BALAN_FL,FIS_CO,SCU_PL,GEL_RE"
    text = f"site,{names} / A,1,0,4,0,2,0 / A,0,3,0,1,0,1"
    assert animals(stations(text)) == [12]


def test_a_header_that_ends_in_data_is_no_date():
    text = "Date,Common Name - POOLED DATA,Quantity / 2019-05-30,aa,5 / 2019-05-30,bb,4"
    assert stations(text).pick("individuals", "richness") == ["9,2"]


@pytest.mark.parametrize(("site", "is_said"), [("A", True), ("B", False)])
def test_a_bare_row_among_single_animals(site, is_said):
    found = stations(f"site,species / A,crab / A,crab / A,goby / {site},")
    assert ("line 5: no species and no measurement" in found.stderr) == is_said


def test_an_index_is_no_station_beside_a_date():
    rows = [
        (at, *row, 2) for at, row in enumerate(product(("2019-05-30", "2019-06-30"), KINDS * 2))
    ]
    assert animals(stations(lines(",Date,species,count", rows))) == [16, 16]


@pytest.mark.parametrize(("at", "found"), [((1, 6), [4, 4]), ((0, 2, 4), [2, 2, 4])])
def test_scale_samples_of_a_few_fish_are_no_merged_cells(at, found):
    fish = enumerate(product(("2019-05-30", "2019-06-30"), KINDS))
    rows = [(day, f"L{row}" * (row in at), kind, 90 + row) for row, (day, kind) in fish]
    assert animals(stations(lines("date,sample code,species,length", rows))) == found


@pytest.mark.parametrize("header", ["Date.number", "Season_number"])
def test_known_words_that_end_as_latin_does_name_no_species(header):
    rows = [(f"S{at}", at % 2, at % 3, 42897 + at // 4) for at in range(12)]
    assert sum(animals(stations(lines(f"site,Baetidae,Elmidae,{header}", rows)))) == 6 + 12


def test_a_name_that_outweighs_the_whole_matrix_gets_a_warning():
    rows = [(f"S{at}", at % 2, at % 3, 42897 + at) for at in range(12)]
    found = stations(lines("site,Baetidae,Elmidae,Serie.lector", rows))
    assert "unused=Serie.lector" in found.stderr


def test_the_hour_at_which_a_net_was_checked_makes_no_station():
    hours = ("19:30", "20:00", "20:30", "21:00")
    rows = product(("2015-03-03", "2015-03-04"), hours, ("crab", "goby"))
    assert animals(stations(lines("date,time,species", rows))) == [8, 8]


def test_transects_that_are_numbered_anew_at_each_depth():
    rows = [(*row, 5) for row in product("A", ("deep", "shallow"), "123", KINDS)]
    found = stations(lines("site,depth,transect,species,count", [rows[0], *rows]))
    assert animals(found) == [25] + [20] * 5


def test_many_patchy_columns_are_stations_though_the_names_repeat():
    samples = ",".join(f"2023 C BP P{at} S1" for at in range(30))
    rows = [(kind, *((at + row) % 3 for at in range(30))) for row, kind in enumerate(KINDS * 3)]
    assert animals(stations(lines(f"Species,{samples}", rows))) == [12] * 30


@pytest.mark.parametrize("header", ["upload", "Median", "Tackle used per net", "tolerance"])
def test_any_label_that_alone_tells_counted_rows_apart_is_named(header):
    rows = [(*row, 5 + at) for at, row in enumerate(product("A", ("aa", "bb"), KINDS))]
    assert (
        header in stations(lines(f"site,{header},species,count", rows)).stderr.split("Warning")[1]
    )
