"""Habits of other people's exports and field books."""

import pytest

from tests.helpers import estimate, refusal, rows, run
from tests.reading.lines import animals, catches, lines, pasted, patchy, stations, table, warnings

TAXA = "Baetidae,Elmidae,Perlidae,Simuliidae,Tipulidae"


@pytest.mark.parametrize("header", ["Site,Pass,Species,Notes:", "Site:,Pass:,Species:,Notes:"])
def test_a_header_may_end_in_a_colon(header):
    assert catches(f"{header} / A,1,eel,torn / A,1,eel, / A,2,eel,")[0] == ["2,1"]


def test_rows_that_share_words_with_the_header_start_no_table():
    text = "tag,c1,c2,c3,site,sample" + " / tag,1,1,0,site,sample" * 3
    assert catches(text, "--column", "station=#")[0] == ["1,1,0"] * 3


def test_a_header_straight_under_a_header_of_two_rows():
    text = ",,Pass, / site,species,1,2 / site,species,1,2,3 / A,eel,9,3,1"
    assert estimate(table(text)).numbers("caught") == [13]


def test_r_writes_row_names_with_no_header_between_blanks():
    text = '"site" "species" "n" / "3" "A" "brown trout" 2 / "8" "A" "eel" 5 / "9" "B" "eel" 1'
    assert stations(text).numbers("individuals") == [7, 1]


def test_row_numbers_give_way_to_a_label_of_the_sample():
    text = ",linked id,species,n / 1,x_1,eel,2 / 2,x_1,dace,5 / 3,x_2,eel,1 / 4,x_2,dace,3"
    assert stations(text).numbers("individuals") == [7, 4]


def test_a_guessed_station_on_every_row_gets_a_warning():
    text = ",species,n / 3,eel,2 / 8,dace,5 / 9,chub,1 / 20,eel,3"
    assert "so each row is one" in stations(text).stderr


def test_yes_and_no_are_no_counts():
    text = "site,species,specimen collected / A,eel,yes / A,eel,no / A,dace,yes"
    assert stations(text).numbers("individuals") == [3]


@pytest.mark.parametrize(
    "header",
    [
        "site,species,number of records",
        "site,organism,number observed",
        "site,species caught,# of that size",
        "transecto,especie,abundancia",
        "net no.,species seen,raw count",
    ],
)
def test_headers_in_a_recorders_own_words(header):
    found = stations(f"{header} / 1,aa,4 / 1,bb,2 / 1,aa,1 / 2,aa,9")
    assert found.numbers("individuals") == [7, 9]
    assert "Warning" not in found.stderr


def test_the_run_of_a_salmon_is_no_pass():
    text = "site,species,run,n / A,chinook,Fall,4 / A,chinook,Spring,2"
    assert "If it is the pass" not in stations(text).stderr


def test_a_local_name_that_follows_the_species_is_no_station():
    text = "date,species,local name,n" + "".join(
        f" / 2020-06-0{day},eel,tuna,1 / 2020-06-0{day},smelt,paraki,2"
        f" / 2020-06-0{day},bully,toitoi,3"
        for day in (1, 2, 3)
    )
    assert stations(text).numbers("individuals") == [6, 6, 6]


def test_quadrats_numbered_anew_under_an_unknown_label_stay_apart():
    text = "quadrat,shore,species,n" + "".join(
        f" / {quadrat},{shore},limpet,{quadrat} / {quadrat},{shore},whelk,10"
        for shore in ("open", "lee")
        for quadrat in (1, 2)
    )
    assert sorted(stations(text).numbers("individuals")) == [11, 11, 12, 12]


def test_a_group_stands_in_where_species_are_needed_and_none_are_named():
    found = stations("site,group,n / A,Mysid,4 / A,Calanoid,2 / B,Mysid,1")
    assert found.numbers("richness") == [2, 1]
    assert '"group" was taken for the species' in found.stderr


def test_a_host_species_beside_a_matrix_is_not_what_was_counted():
    text = f"site,host species,{TAXA} / A,Fucus,1,0,2,0,3 / B,Zostera,0,4,0,1,0"
    assert stations(text).numbers("individuals") == [6, 5]


def test_a_subtotal_in_a_matrix_is_left_out_and_fish_are_not():
    found = stations(f"site,{TAXA},Fish,Total EPT / A,1,0,2,0,3,1,3 / B,0,4,0,1,0,0,0")
    assert found.numbers("individuals") == [7, 5]
    assert 'not read as species columns: "Total EPT"' in found.stderr


def test_a_table_of_measures_is_not_taken_for_species_in_silence():
    text = "site,Ca,Mg,SO4 / A,1.2,3.4,0.5 / B,2.2,1.4,0.7"
    assert "look like measures" in stations(text).stderr
    assert "look like measures" not in stations(text, "--layout", "matrix").stderr


def test_a_series_with_no_species_is_told_so():
    text = "date,abundance / 2020-01-01,2.5 / 2020-02-01,3.5"
    assert "no column gives the species" in refusal("diversity", stdin=table(text))


def test_a_word_for_not_measured_may_stand_on_many_rows():
    found, said = catches("site,pass,length" + " / A,1,80" * 16 + " / A,2,NM" * 4)
    assert found == ["16,4"]
    assert "taken as not measured" in said


def test_the_letters_of_a_textbook_with_their_subscript():
    text = "day,nt,mt,Mt / 1,20,0,0 / 2,30,4,20 / 3,25,6,46"
    found = rows("recapture", "--method", "schnabel", stdin=table(text))
    plain = table(text.replace("nt,mt,Mt", "caught,recaptured,marked"))
    assert found == rows("recapture", "--method", "schnabel", stdin=plain)
    assert found.numbers("estimate") == [(30 * 20 + 25 * 46) / (4 + 6)]


@pytest.mark.parametrize("header", ["Pool", "Riffle no.", "Zone", "Xyz"])
def test_a_number_under_which_the_passes_start_again_is_a_place(header):
    fish = " / 18.1,1,eel,90 / 18.1,1,eel,91 / 18.1,2,eel,70 / 18.2,1,eel,80 / 18.2,2,eel,60"
    assert catches(f"{header},Pass,Species,FL{fish}")[0] == ["2,1", "1,1"]


def test_a_numbered_place_within_a_site_is_not_summed_in_silence():
    fish = " / A,1,1,eel,90 / A,1,1,eel,91 / A,1,2,eel,70 / A,2,1,eel,80 / A,2,2,eel,60"
    text = f"Site,Xyz,Pass,Species,FL{fish}"
    assert "--column station=Site,Xyz" in catches(text)[1]
    assert catches(text, "--column", "station=Site,Xyz")[0] == ["2,1", "1,1"]


@pytest.mark.parametrize("header", ["Surber", "Kick", "Tank"])
def test_replicates_named_after_their_gear_are_no_species(header):
    text = f"Site,{header},Baetis,Elmis / A,1,3,0 / A,2,1,1 / B,1,7,2 / B,2,0,2"
    assert stations(text).numbers("individuals") == [3, 2, 9, 2]


@pytest.mark.parametrize(("header", "cells"), [("Presence", "1011"), ("Biomass", "3172")])
def test_a_list_in_which_every_catch_would_be_one_is_warned_of(header, cells):
    text = "Site,Species,{} / A,eel,{} / A,pike,{} / B,eel,{} / B,pike,{}".format(header, *cells)
    assert f"--column count={header}" in stations(text).stderr


@pytest.mark.parametrize("header", ["MaxN,Rate", "Total_count,Mean_count"])
def test_the_count_is_chosen_over_a_figure_worked_from_it(header):
    text = f"Site,Taxon,{header} / A,eel,3,1.5 / A,pike,1,0.5 / B,eel,7,3.5"
    assert stations(text).numbers("individuals") == [4, 7]


def test_a_few_fish_with_no_pass_are_left_out_with_a_warning():
    text = "site,pass,species,length" + " / A,1,eel,90" * 40 + " / A,2,eel,80" * 12
    found, said = catches(f"{text} / A,N/A,eel,70")
    assert found == ["40,12"]
    assert "names no pass, so 1 animal" in said
    assert "names no pass" in refusal("estimate", stdin=table(text + " / A,N/A,eel,70" * 9))


def test_running_numbers_of_fish_are_neither_counts_nor_places():
    numbers = [*range(1, 9), 8, *range(9, 12)]  # one was given twice
    fish = [f"A,{at % 8 + 1},{n},{1 + (at > 7)},eel,{60 + at}" for at, n in enumerate(numbers)]
    text = " / ".join(["Unit,Fish_Num_Per_Site,Fish_Num,Pass,Species,Length", *fish])
    assert catches(text)[0] == ["8,4"]


def test_a_species_may_start_with_a_word_for_the_habitat():
    text = "site,Blue crab,Spot,Sand seatrout,Pinfish,Red drum,Ladyfish,Hogchoker"
    found = stations(f"{text} / A,1,0,4,0,1,0,1 / B,0,2,0,1,0,3,0")
    assert found.numbers("individuals") == [7, 6]


def test_scores_named_after_the_taxa_are_no_taxa():
    scores = ",".join(f"PS_{name}" for name in TAXA.split(","))
    found = stations(f"site,{TAXA},{scores} / A,9,0,1,2,0,4,0,10,5,0 / B,0,3,0,1,1,0,5,0,5,5")
    assert found.numbers("individuals") == [12, 5]
    assert '"PS_Baetidae"' in found.stderr


def test_genera_tell_apart_species_that_share_a_number():
    text = "site,Genera,Species,n / A,Biton,sp.1,2 / A,Messor,sp.1,3"
    assert stations(text).numbers("richness") == [2]


def test_histories_with_no_header_are_told_one_that_works():
    text = table("1,0,1 / 1,1,0 / 0,1,1 / 0,0,1")
    assert "--header t1,t2,t3." in refusal("recapture", stdin=text)
    # Schnabel: (2 * 2 + 3 * 3) / 3
    found = rows("recapture", "--header", "t1,t2,t3", "--method", "schnabel", stdin=text)
    assert found.numbers("estimate") == pytest.approx([13 / 3])


def test_occasions_within_sessions():
    captures = "a,1,I,N / b,1,I,N / a,2,I,R / c,2,I,N / b,3,I,R / c,3,I,R / d,3,I,N"
    text = f"animal_id,occasion,session,recapture / {captures}"
    found = rows("recapture", "--method", "schnabel", stdin=table(text))
    assert found.numbers("estimate") == pytest.approx([13 / 3])


def test_a_density_with_its_unit_run_into_the_header():
    text = "Site,Taxon,Density_IndPerL,MeanLength_mm / A,Bosmina,1.5,0.2 / A,Daphnia,2.25,0.9"
    assert stations(text).numbers("individuals") == [3.75]


def test_a_list_of_cover_by_code():
    text = "site,code,cover,n.pts / A,ACB,4,75 / A,ACE,2,75 / B,ACB,1,70 / B,CBD,7,70"
    assert stations(text).numbers("individuals") == [6, 8]


def test_codes_of_species_that_look_like_numbered_passes():
    codes = [f"A{number:03}" for number in range(20, 50, 2)] + ["C001", "C009"]
    found = stations(f"site,{','.join(codes)} / X{',1' * 17} / Y{',0' * 16},3")
    assert found.numbers("richness") == [17, 1]


def test_a_row_of_figures_is_no_header_for_the_words_in_it():
    text = "Plt,Gr,Hb,Baetis,Elmis,Perla,Leuctra / a,x,y,1,0,2,0.5 / b,Sample,Reach,1,1.5,0,1"
    found = stations(text, "--column", "station=Plt")
    assert found.numbers("individuals") == [3.5, 3.5]


def test_the_group_of_a_sample_in_a_matrix_is_part_of_the_station():
    text = f"Site,Group,{TAXA} / A,1,1,0,2,0,1 / A,2,0,3,0,1,1"
    assert stations(text).numbers("individuals") == [4, 5]


def test_a_table_with_no_animals_in_it_is_not_read_in_silence():
    text = "site,visitors,sodium" + "".join(
        f" / s{at},{20 + at % 3},{300 - at}" for at in range(12)
    )
    assert "look like measures" in stations(text).stderr


def test_fractions_under_an_unknown_word_may_be_densities():
    text = "site,taxon,value / A,Bosmina,1.5 / A,Bosmina,0.25 / A,Daphnia,2.5"
    assert "--column count=value" in stations(text).stderr


def test_morphospecies_numbered_within_their_families():
    text = "Site,Family,Morphospecies,n / A,Muscidae,1,3 / A,Carabidae,1,2 / A,Muscidae,2,4"
    assert stations(text).numbers("richness") == [3]


def test_an_abundance_that_sums_up_the_other_columns():
    text = "Plot,Abc,Defg,Hijk,Abundance / A,3,0,1,4 / B,0,2,2,4 / C,1,1,1,3"
    assert stations(text).numbers("richness") == [2, 2, 3]


def test_samples_from_several_depths_are_not_summed_in_silence():
    text = "Site,Depth,Taxon,n / A,10,Calanus,3 / A,20,Calanus,7 / A,10,Oithona,1"
    assert "--column station=Site,Depth" in stations(text).stderr


def test_nets_within_tows():
    text = "Tow_number,Net_number,Taxon / 10,2,eel / 10,2,eel / 10,3,cod / 11,2,cod"
    assert stations(text).numbers("individuals") == [2, 1, 1]


def test_a_numbered_block_of_single_animals_is_not_summed_in_silence():
    text = "Site,Xyz_number,Taxon" + " / A,10,eel / A,10,cod" * 3 + " / A,11,eel / A,11,cod" * 3
    assert "--column station=Site,Xyz_number" in stations(text).stderr


def test_with_no_other_station_the_label_that_parts_the_counts_is_one():
    text = "bait_source,species,n / pig,Abax,3 / pig,Pera,1 / cow,Abax,7 / cow,Pera,2"
    assert sorted(stations(text).numbers("individuals")) == [4, 9]


def test_presences_give_richness():
    found = stations("site,species,presence / A,eel,1 / A,cod,0 / B,eel,1 / B,cod,1")
    assert found.numbers("richness") == [1, 2]
    assert "From presences" in found.stderr


def test_the_numbered_side_of_a_matrix_is_its_samples():
    text = "code,PhV,CaV,OnH / Bison_1_3,1,0,2 / Cattle_4_2,0,5,0"
    assert stations(text).numbers("individuals") == [3, 5]


def test_lengths_that_are_not_needed_do_not_stop_diversity():
    text = "site,species,n,length / A,eel,3,>0.1 / A,cod,1,2-3 / B,eel,2,4"
    found = stations(text)
    assert found.numbers("individuals") == [4, 2]
    assert "taken as not measured" in found.stderr


def test_an_occasion_under_an_unknown_header():
    text = table("animal_id,SO / a,1 / b,1 / a,2 / c,2 / b,3 / c,3 / d,3")
    found = rows("recapture", "--method", "schnabel", stdin=text)
    assert found.numbers("estimate") == pytest.approx([13 / 3])
    assert "--column occasion=SO" in found.stderr


def test_the_habitat_of_a_species_is_no_station():
    text = "Species,Habitat,E1,E2 / Anas,Avian,3,0 / Galaxias,Aquatic,1,4 / Rana,Aquatic,0,2"
    assert sorted(stations(text).numbers("individuals")) == [4, 6]


def test_a_number_of_something_unknown_is_not_counted_in_silence():
    text = "site,species,noOfIdentifications / A,eel,2 / A,cod,1 / B,eel,3"
    assert "--column count= if each row is one animal" in stations(text).stderr


@pytest.mark.parametrize(("header", "between"), [("CatchDateTime", " "), ("Date,Time", ",")])
def test_the_minute_of_a_capture_makes_no_station(header, between):
    lines = [f"7,bass,{20 + at},2023-08-2{at // 8}{between}15:{10 + at}:00" for at in range(12)]
    found = stations(" / ".join([f"LocationID,Species,Length,{header}", *lines]))
    assert found.numbers("individuals") == [8, 4]


def test_rows_that_scale_or_sum_a_matrix_are_no_species():
    found = stations(
        "Taxon,March,April / Sub-sample multiplier,8,16 / Acartia,16,0 / Oithona,8,32"
        " / Temora,0,16 / Evadne,0,16 / Individual Total in Sample,24,64"
    )
    assert sorted(found.numbers("individuals")) == [24, 64]


def test_a_row_that_may_be_a_recapture_is_one_animal():
    text = "site,species,arm,recapture / A,skink,2,no / A,agama,3,yes / B,skink,0,no"
    assert stations(text).numbers("individuals") == [2, 1]


def test_an_epithet_that_spells_a_statistic():
    headers = "Poa_annua,Rumex_acetosa,Sedum_maximum,Silene_alba,Urtica_dioica,Viola_canina"
    text = f"plot,{headers} / a,1,0,2,0,0,1 / b,0,3,0,1,0,0 / c,0,0,0,0,5,0"
    assert stations(text).numbers("individuals") == [4, 4, 5]


def test_depths_tell_the_samples_of_a_station_apart():
    text = "station,depth,Acartia,Oithona / E1,0,3,0 / E1,10,1,4 / E2,0,0,2 / E2,10,6,1"
    assert stations(text).numbers("individuals") == [3, 5, 2, 7]


def test_an_unknown_id_within_a_region_is_the_place():
    lines = [
        f"{country},{plant},{taxon},2"
        for taxon in ("Culex", "Scirtes", "Tipula")
        for country, plant in (("bras", "E1"), ("bras", "E2"), ("trini", "T1"))
    ]
    found = stations(" / ".join(["country,bromeliad_id,genus,abundance", *lines]))
    assert found.numbers("individuals") == [6, 6, 6]


def test_numbered_sizes_are_no_passes():
    text = "site,Scarus_size1,Scarus_size2,Labrus_size1,Labrus_size2 / A,1,9,0,4 / B,0,3,2,2"
    assert stations(text).numbers("individuals") == [14, 7]


@pytest.mark.parametrize(
    ("passes", "is_said"), [("1212", True), ("123123", True), ("1122", False), ("11212", False)]
)
def test_passes_that_start_again_under_the_same_labels(passes, is_said):
    lines = [f"A,eel,{number},{20 - at}" for at, number in enumerate(passes)]
    found = run("estimate", stdin=table(" / ".join(["site,species,pass,count", *lines])))
    assert ("the passes start again" in found.stderr) == is_said


@pytest.mark.parametrize(
    "text",
    [
        "id,pvin,mbis,otub,bpro,pign,ocon / 1,0,1,0,7,1,0 / 2,4,0,1,0,0,1 / 3,9,0,0,2,0,0",
        "year,label,Amara aenea,Amara ovata,Nebria salina,Leistus fulvus,Carabus nitens"
        " / 2011,K1,0,1,0,1,1 / 2012,K1,1,0,1,0,0 / 2011,K2,1,1,0,0,0",
    ],
)
def test_rare_species_are_no_capture_histories(text):
    assert "as matrix" in run("check", stdin=table(text)).stderr
    found = run("recapture", stdin=table(text))
    assert found.exit_code == 1
    assert "looks like a matrix of species" in found.stderr


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        (",A1,A2,B1 / Baetis rhodani,1,0,1 / Elmis aenea,0,1,1", "as matrix"),
        ("plot,species,weight / 1,DM,40 / 1,DM,44 / 1,PF,7", "one row per animal"),
    ],
)
def test_check_reads_a_community_as_diversity_does(text, reading):
    assert reading in run("check", stdin=table(text)).stderr
    assert reading in stations(text).stderr


def test_large_fish_are_tagged_and_small_ones_clipped_and_all_swim_between_sections():
    first = [f"1,{at % 2 + 1},T{at},n,n" for at in range(4)] + ["1,1,NA,n,y"] * 3 + ["1,2,NA,n,n"]
    second = ["2,2,T0,y,n", "2,1,T1,y,n", "2,1,NA,y,n", *["2,2,NA,n,n"] * 4]
    text = " / ".join(["run,section,tag,recap,fin clip", *first, *second])
    found = rows("recapture", stdin=table(text))
    assert found.numbers("estimate") == [(7 + 1) * (7 + 1) / (3 + 1) - 1]
    assert "the same tags turn up under different" in found.stderr


def test_a_header_in_the_last_comment_over_columns_parted_by_blanks():
    text = "# Exported on Monday\n# Site Species Pass Count\nA eel 1 9\nA eel 2 3\n"
    assert estimate(text).pick("Site", "c1", "c2") == ["A,9,3"]


def test_a_code_for_each_fish_is_no_species():
    text = lines("fish_code,site", [(f"W13.{at}", "AB"[at % 2]) for at in range(20)])
    assert catches(text, "--passes", "1")[0] == ["10", "10"]


def test_a_misspelt_length_still_shows_a_fish():
    text = "site,species,lenght,count / A,eel,200, / A,eel,,4"
    assert stations(text).numbers("individuals") == [5]


def test_the_time_at_which_a_banded_bird_was_caught_makes_no_station():
    body = [
        (
            f"2024-06-0{at // 10 + 1}",
            f"9:{at + 10}",
            f"877-{at}",
            ("RT", "CH")[at % 2],
            300 + at * 7 % 50,
        )
        for at in range(30)
    ]
    found = stations(lines("date,CaptureTime,BandNumber,Species,Wing", body), "--column", "count=")
    assert found.numbers("individuals") == [10, 10, 10]


def test_a_genus_that_is_never_absent_keeps_its_place_in_the_alphabet():
    names = "Baetidae,Caenis,Elmidae,Gammarus,Hydropsyche,Leuctra,Perlidae,Pteronarcys,Shipsa"
    body = [[f"S{at}", *row[:7], at + 1, row[7]] for at, row in enumerate(patchy(8, 8))]
    found = stations(lines(f"site,{names}", body))
    assert animals(found) == sum(sum(row[1:]) for row in body)


def test_a_sort_key_among_presences():
    codes = [f"Sp_{letter}x" for letter in "ABCDEFGHIJKL"]
    cells = [[min(cell, 1) for cell in row] for row in patchy(20, 12)]
    body = [[f"S{at}", *row[:6], 3 + at * 7 % 20, *row[6:]] for at, row in enumerate(cells)]
    header = ",".join(["site", *codes[:6], "Mapkey", *codes[6:]])
    assert animals(stations(lines(header, body))) == sum(map(sum, cells))


def test_embryos_of_weighed_animals_are_no_count():
    body = [("A", ("vole", "shrew")[at % 2], 20 + at, (0, 0, 4, "")[at % 4]) for at in range(12)]
    assert animals(stations(lines("site,species,weight,number_embryos", body))) == 12


def test_a_genus_that_is_filled_in_here_and_there_parts_no_species():
    body = [("A", ("Mus", "")[at % 2], "Mus musculus") for at in range(4)] + [("A", "", "Sorex")]
    assert stations(lines("site,genus,species", body)).numbers("richness") == [2]


def test_the_headers_of_a_summary_beside_a_long_table():
    body = [[f"S{at}", 9, 3, 1, "", "", "", "", ""] for at in range(80)]
    body[0][5:] = ["Pass 1", "Pass 2", "Pass 3", "Total"]
    body[1][5:] = [720, 240, 80, 1040]
    found, _ = catches(lines("Where,c1,c2,c3,,Totals:,,,", body))
    assert found == ["9,3,1"] * 80


GENERA = ["Baetis", "Perla", "Leuctra", "Elmis", "Rhyacophila", "Simulium"]
DENSE = [[(row * row + 3) * (at + 2) % 23 for at in range(6)] for row in range(8)]


def test_a_subtotal_of_species_that_stand_apart():
    body = [[f"S{at}", *row, row[1] + row[4]] for at, row in enumerate(DENSE)]
    found = stations(lines(",".join(["site", *GENERA, "Plecoptera"]), body))
    assert animals(found) == sum(map(sum, DENSE))


def test_a_row_of_ph_under_the_species():
    body = [*zip(GENERA, *DENSE, strict=True), ("pH", *"76787677")]
    found = stations(lines("taxon," + ",".join(f"Site {at}" for at in range(8)), body))
    assert animals(found) == sum(map(sum, DENSE))


def test_a_depth_in_a_list_of_species():
    body = [("A", name, count) for name, count in zip([*GENERA, "Depth"], range(2, 9), strict=True)]
    assert "--where 'taxon!=Depth'" in warnings(stations(lines("site,taxon,count", body)))


def test_numbered_kinds_under_two_letters():
    body = [[f"S{at}", *row] for at, row in enumerate(DENSE)]
    found = stations(lines("site," + ",".join(f"MS{at + 1}" for at in range(6)), body))
    assert found.numbers("individuals") == list(map(sum, DENSE))


@pytest.mark.parametrize(("code", "name"), [("BT", "brown trout"), ("SALTRU", "Salmo trutta")])
def test_a_code_beside_the_name_that_it_stands_for(code, name):
    found = stations(f"site,species,count / A,{code},4 / A,EEL,2 / B,{name},3")
    assert f'"{code}" and "{name}"' in warnings(found)


def test_a_species_with_one_column_beside_those_with_passes():
    found = estimate(table("site,BKT 1,BKT 2,eel / A,20,8,3 / B,12,5,0"))
    assert '"eel" has no column for each pass' in warnings(found)


def test_the_size_classes_of_a_named_species_are_that_species():
    text = "site,eel size 1,eel size 2,dace size 1,dace size 2 / A,0,0,2,3 / B,0,8,1,1"
    found = stations(text)
    assert (found.numbers("individuals"), found.numbers("richness")) == ([5, 10], [1, 2])


def test_teams_that_each_list_the_species_have_their_own_samples():
    body = [
        (team, name, len(team), len(name))
        for team in ("Red", "Green")
        for name in ("mayfly", "midge", "snail")
    ]
    found = stations(lines("Group,Taxa,Riffle,Pool", body))
    assert sorted(found.numbers("individuals")) == [9, 15, 16, 16]


def test_a_label_parts_the_rows_of_a_matrix_though_some_still_repeat():
    baits = ("seed", "seed", "honey", "tuna")
    body = [("A", bait, *row) for bait, row in zip(baits, patchy(4, 3), strict=True)]
    found = stations(lines("site,lure,ant,beetle,spider", body))
    assert len(found) == 3
    assert "Rows repeat" in warnings(found)


def test_a_count_of_those_kept_is_no_rival_to_the_count():
    text = "site,species,count,count_euthanized / A,trout,9,{} / A,eel,4,0 / B,trout,5,2"
    assert not warnings(stations(text.format(3)))
    assert "count_euthanized" in warnings(stations(text.format(12)))


def test_no_record_is_no_code_for_a_name():
    found = stations("site,species,count / A,Naso annulatus,9 / A,NA,4 / B,eel,5")
    assert "may stand for" not in warnings(found)


def test_a_corner_that_names_the_columns_by_their_stem():
    names = ["K1_Plexauridae", "K2_Nicella", "K3_Pavona", "K4_Spongiidae", "K5_Tubastraea"]
    body = [(name, *row) for name, row in zip(names, patchy(5, 3), strict=True)]
    found = stations(lines("Dive_name,Dive18_a,Dive18_b,Dive19_a", body))
    assert sorted(found.pick("station")) == ["Dive18_a", "Dive18_b", "Dive19_a"]


def test_the_length_that_each_species_of_a_checklist_reaches():
    body = [
        (f"Scarus {name}us", 1, at % 2, at % 3 // 2, 0, 40 + at)
        for at, name in enumerate("abcdefghijkl")
    ]
    found = stations(lines("species,Milne,Kimbe,Madang,Lae,length (cm)", body))
    assert sorted(found.numbers("individuals")) == [0, 4, 6, 12]


def test_coded_samples_beside_a_place_and_a_label():
    labels = [
        (site, name, state)
        for site in ("Rio", "Lago")
        for state in ("ch", "seco")
        for name in ("Aedes fulvus", "Culex sp.")
    ]
    counts = [[(row * at + row) % 5 for at in range(4)] for row in range(8)]
    body = [(*label, *row) for label, row in zip(labels, counts, strict=True)]
    found = stations(lines("site,especie,condicao,MZG_01,MZG_02,CRV_01,CRV_02", body))
    assert animals(found) == sum(map(sum, counts))


def test_a_label_under_which_the_species_of_a_matrix_are_listed_again():
    text = "taxon,moon,Ash,Elm / midge,full,3,1 / snail,full,2,0 / midge,dark,5,6 / snail,dark,0,1"
    assert sorted(stations(text, "--layout", "matrix").numbers("individuals")) == [1, 5, 5, 7]


def test_stages_under_a_header_that_does_not_say_so_plainly():
    text = "site,species,SAgeID,c1,c2 / A,EBIS,larva,9,3 / A,EBIS,adult,4,1 / A,EBIS,adult,2,0"
    assert "group = SAgeID" in catches(text)[1]


def test_a_common_name_that_two_species_share():
    text = (
        "site,common name,scientific name,count / A,dor beetle,Geotrupes stercorarius,3"
        " / A,dor beetle,Anoplotrupes stercorosus,2 / A,ant,Lasius niger,9"
    )
    options = pasted(stations(text), "To use that, give")
    assert stations(text, *options).numbers("richness") == [3]


def test_a_template_that_describes_its_columns_in_a_second_row():
    body = [("Sitio", "Nombre", "Número de individuos", "Año")]
    body += [("A", f"Turdus {name}us", at + 1, 2021) for at, name in enumerate("abcdef")]
    found = stations(lines("locality,scientificName,individualCount,year", body))
    assert found.numbers("individuals") == [21]
    assert "a second header" in warnings(found)


def test_a_first_record_with_words_for_its_figures_is_no_header():
    body = [("A", "thrush", "many", "unknown")]
    body += [("A", f"Turdus {name}us", at + 1, 2021) for at, name in enumerate("abcdef")]
    assert '"many"' in refusal("diversity", stdin=table(lines("site,species,count,year", body)))


def test_lengths_and_days_under_other_words_are_no_species():
    body = [(at, 18 * (at % 2), at % 3, 2 + at, 40 + 7 * at) for at in range(1, 7)]
    header = "Pool_ID,Mosquito,Skimmer_Dragonfly,Length_Last_Flooded,Days_Between_Floods"
    assert animals(stations(lines(header, body))) == 54 + 6


def test_transects_beside_their_total_in_a_list_by_month():
    body = [
        (name, 50 + at, 60, 55 + len(name), month, 165 + at + len(name))
        for at, month in enumerate(("ENERO", "ABRIL"))
        for name in ("Anas bahamensis", "Ardea alba")
    ]
    found = stations(lines("especie,T-1,T-2,T-3,mes,TOTALES", body))
    assert (len(found), animals(found)) == (6, sum(row[-1] for row in body))


def test_samples_named_after_the_fish_whose_guts_they_are():
    text = "Sample,algae,detritus,seeds / Salmo trutta,3,0,1 / Cottus gobio,0,5,2"
    assert sorted(stations(text).numbers("individuals")) == [4, 7]
