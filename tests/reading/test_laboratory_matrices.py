"""Taxa down the side, with rows above and below that are no taxa."""

import pytest

from tests.helpers import refusal
from tests.reading.lines import lines, patchy, stations, table, warnings

BODY = "Baetis,3,0,4,1 / Elmis,1,2,0,0 / Gammarus,0,5,1,1"
RANKED = "Eph,Baetis,3,0,4,1 / Col,Elmis,1,2,0,0 / Amp,Gammarus,0,5,1,1"


@pytest.mark.parametrize(
    ("text", "last"),
    [
        (f"Site,Mill,Mill,Ford,Ford / Date,May,Sep,May,Sep / {BODY}", "Ford Sep"),
        (f"Site,Mill,,Ford, / Replicate,1,2,1,2 / {BODY}", "Ford 2"),
        (f",Mill,Mill,Ford,Ford / Taxon,1,2,1,2 / {BODY}", "Ford 2"),
        (f"Sample,A,B,C,D / Habitat,pool,run,pool,run / Depth,30,12,41,9 / {BODY}", "D"),
        (
            f"Site,,Mill,Mill,Ford,Ford / Year,,2020,2021,2020,2021 / Order,Taxon,,,, / {RANKED}",
            "Ford 2021",
        ),
        (f"Order,Taxa,,,, / ,,May,,Sep, / ,,up,down,up,down / ,,1,1,1,1 / {RANKED}", "Sep down 1"),
    ],
)
def test_rows_that_describe_the_samples_name_them(text, last):
    found = stations(text)
    counted = dict(zip(found.column("station"), found.numbers("individuals"), strict=True))
    assert sorted(counted.values()) == [2, 4, 5, 7]
    assert counted[last] == 2


@pytest.mark.parametrize(
    "name",
    [
        "Taxa richness",
        "Total EPT",
        "No. of taxa",
        "% EPT",
        "Shannon",
        "Depth (cm)",
        "Algae dry weight",
    ],
)
def test_figures_under_the_taxa_are_left_out_with_a_warning(name):
    found = stations(f"Taxon,A,B,C,D / {BODY} / {name},2,2,2,2")
    assert found.numbers("individuals") == [4, 7, 5, 2]
    assert f'left out as no species: "{name}"' in found.stderr


def test_a_subtotal_in_a_list_is_warned_of_and_can_be_left_out():
    text = "Site,Taxon,Count / A,Baetis,3 / A,Elmis,1 / A,Total EPT,3"
    assert "--where 'Taxon!=Total EPT'" in stations(text).stderr
    found = stations(text, "--where", "Taxon!=Total EPT")
    assert found.numbers("individuals") == [4]
    assert "Warning" not in found.stderr


def test_a_station_among_others_may_be_named_as_a_measure_is():
    found = stations("Taxon,Mill,Ford,Sand,Weir,Gap,Elm / Baetis,1,1,5,1,1,1 / Elmis,1,0,2,0,0,0")
    assert sum(found.numbers("individuals")) == 13


@pytest.mark.parametrize("code", ["x", "LAT", "DO", "TEMP"])
def test_a_code_at_the_top_is_a_species(code):
    assert stations(f"Taxon,A,B,C,D / {code},1,1,1,1 / {BODY}").numbers("individuals") == [
        5,
        8,
        6,
        3,
    ]


def test_a_column_of_notes_after_the_samples():
    noted = BODY.replace(" / ", ",small / ") + ",small"
    found = stations(f"Site,A,A,B,B,Notes / Date,May,Sep,May,Sep, / {noted}")
    assert sorted(found.numbers("individuals")) == [2, 4, 5, 7]


def test_records_with_many_texts_are_not_taken_for_rows_that_describe_samples():
    lines = [f"Mill,Baetidae,Baetis sp{at},{at + 4},{at + 7},a,b,c" for at in range(6)]
    text = " / ".join(["site,family,species,depth,temp,notes,crew,photo", *lines])
    assert stations(text).numbers("individuals") == [6]


@pytest.mark.parametrize(
    "headers", ["Pool,Run,Riffle", "Mid slope,Gravel,Mill (upper)", "BC.1.21,SD.2.21,XY.3.21"]
)
def test_stations_named_as_passes_or_measures_are(headers):
    found = stations(f"Taxon,{headers} / Baetis,3,0,4 / Elmis,1,7,0 / Gammarus,0,5,1")
    counted = dict(zip(found.column("station"), found.numbers("individuals"), strict=True))
    assert counted == dict(zip(headers.split(","), [4, 12, 5], strict=True))


def test_a_trait_of_each_taxon_is_no_part_of_the_station():
    found = stations("Taxon,FFG,A,B / Baetis,scr,3,0 / Elmis,scr,1,7 / Gammarus,shr,0,5")
    assert found.pick("station", "individuals") == ["A,4", "B,12"]


def test_a_density_beside_each_count_is_not_added_to_it():
    found = stations("site,Baetis,Baetis density,Elmis,Elmis density / A,3,30,1,10 / B,0,0,2,20")
    assert found.numbers("individuals") == [4, 2]
    assert '"Baetis density", "Elmis density"' in found.stderr


@pytest.mark.parametrize("headers", ["RBT_YOY,RBT_adult,BKT_YOY", "1,2,3"])
def test_species_with_a_stage_or_only_a_number(headers):
    assert stations(f"site,{headers} / A,3,1,2 / B,0,2,1").numbers("individuals") == [6, 3]


@pytest.mark.parametrize(("yes", "no"), [("x", ""), ("TRUE", "FALSE")])
def test_ticks_are_presences(yes, no):
    found = stations(f"site,Baetis,Elmis,Perla / A,{yes},{no},{yes} / B,{yes},{yes},{yes}")
    assert found.numbers("richness") == [2, 3]
    assert "each tick" in found.stderr


@pytest.mark.parametrize("corner", ["", "Stations"])
def test_abbreviated_names_head_the_species(corner):
    found = stations(f"{corner},BaeRho,ElmAen,GamPul / Oakford,3,0,1 / Elm,0,2,5")
    assert sorted(found.numbers("individuals")) == [4, 7]


def test_unknown_measures_between_known_ones_and_the_species():
    lines = [
        f"S{row},{row + 3},7,12,31,{20 + row % 3},"
        + ",".join(str(int(at == row % 5)) for at in range(5))
        for row in range(10)
    ]
    found = stations(" / ".join(["site,depth,pH,temp,salinity,POM,qa,qb,qd,qe,qg", *lines]))
    assert found.numbers("individuals") == [1] * 10
    assert 'not read as species columns: "POM"' in found.stderr


def test_a_count_that_sums_the_samples_does_not_hide_them():
    found = stations("Taxon,count,S1,S2,S3 / Baetis,7,3,0,4 / Elmis,8,1,7,0 / Perla,6,0,5,1")
    assert found.numbers("individuals") == [4, 12, 5]


def test_known_words_within_names_do_not_make_blanks_the_separator():
    text = "Reef fish grazers,Soft bottom fish,Rays / 1,0,2 / 0,5,0 / 3,3,0"
    assert stations(text, "--layout", "matrix").numbers("individuals") == [3, 5, 6]


def test_what_an_index_parts_from_many_species_is_none_of_them():
    found = stations(
        "Point,Haze,richness,AGWT,ALFL,AMCR,BARS,CEDW,COGR / a,2,2,1,0,0,4,0,0"
        " / b,0,3,0,2,1,0,0,1 / c,1,1,0,0,0,0,7,0"
    )
    assert found.numbers("individuals") == [5, 4, 7]
    assert 'not read as species columns: "Haze"' in found.stderr


def test_a_density_beside_the_count_of_each_station_is_no_station():
    found = stations(
        "Species,Saipan,Rota,Saipan Density,Rota Density / Starling,41,65,3.3,6.1"
        " / Fantail,5,0,0.4,0"
    )
    assert sorted(found.numbers("individuals")) == [46, 65]


def test_a_sample_size_is_no_sample():
    found = stations("pond,SampleSize,Baetidae,Caenidae / A,7,3,4 / B,9,9,0")
    assert list(found[0])[:2] == ["pond", "individuals"]


def test_a_column_of_shares_is_not_passed_by_in_silence():
    text = "site,depth,taxon,Percent / A,5,turf,0.4 / A,9,turf,0.2 / A,5,coral,0.6 / A,9,coral,0.8"
    assert "--column count=Percent" in stations(text).stderr


def test_one_fault_in_many_columns_is_not_said_for_each():
    headers = ",".join(f"Baetis {letter}" for letter in "abcdefghijkl")
    said = refusal("diversity", stdin=table(f"site,{headers} / A{',1' * 12} / B{',-1' * 12}"))
    assert said.count("is negative") == 5
    assert "and 7 more" in said


def test_fractions_in_one_species_among_many_do_not_make_it_a_measure():
    text = "site,AA,BB,CC,DD,EE,FF / a,1,0,2.5,0,3,0 / b,0,4,0,1,0,2 / c,0,0,1.5,0,1,0"
    assert stations(text).numbers("individuals") == [6.5, 7, 2.5]


@pytest.mark.parametrize(
    "headers",
    [
        "C1,C2,C3,T1,T2,T3",
        "N1,N2,S1,S2,E1,E2",
        "P1,P2,P3,P4,P5,P6",
        "X1.1,X1.2,X2.1,X2.2,X3.1,X3.2",
    ],
)
def test_codes_of_stations_that_look_like_passes_or_bins(headers):
    text = f"Taxon,{headers} / Baetis,4,0,2,1,1,1 / Elmis,1,7,0,0,2,0 / Perla,0,1,1,3,0,5"
    assert sorted(stations(text).numbers("individuals")) == [3, 3, 4, 5, 6, 8]


def test_plots_lettered_past_f_and_m_are_no_sexes():
    found = stations("Species,A,B,F,M / dove,1,,2,1 / cuckoo,,3,,4 / wren,1,,,1")
    assert sorted(found.numbers("individuals")) == [2, 2, 3, 6]


def test_readings_with_gaps_among_known_measures_are_no_species():
    lines = [
        f"s{at},{40 + at},{'NA' if at % 3 else 2.5},{at + 6},{'NA' if at == 2 else 226 + at},28,"
        f"{at % 2},0,{at % 3},1"
        for at in range(12)
    ]
    headers = "Station,Secchi,Chl_a,Temperature,ECTop,Volume,A_asp,A_mac,N_kad,N_mer"
    assert sum(stations(" / ".join([headers, *lines])).numbers("individuals")) == 6 + 12 + 12


def test_a_nameless_column_that_swamps_the_others_is_asked_about():
    lines = [f"s{at},{at % 2},{900 + at},0,{at % 3}" for at in range(12)]
    found = stations(" / ".join(["site,AAA,SPC,BBB,CCC", *lines]))
    assert 'taken for species: "SPC"' in found.stderr


def test_c1_to_c6_are_passes_though_they_do_not_fall():
    text = "species,c1,c2,c3,c4,c5,c6 / Baetis,4,0,2,1,1,3 / Elmis,1,7,0,0,2,2"
    assert len(stations(text)) == 1


def test_rates_and_scaled_copies_beside_the_counts():
    taxa = ["Diptera", "Amphipoda", "Trichoptera", "Odonata"]
    counts = [[(row * at) % 5 for at in range(1, 5)] for row in range(1, 9)]
    body = [
        [f"S{at}", sum(row) / 7, at * 1.37, *row, *(126.2 * one for one in row)]
        for at, row in enumerate(counts)
    ]
    header = ["site", "Bugs_per_rock", "SA_Druse", *taxa, *(f"corr_{one}" for one in taxa)]
    found = stations(lines(",".join(header), body))
    assert found.numbers("individuals") == [sum(row) for row in counts]


def test_two_codes_that_spell_a_word_for_species():
    counts = patchy(8, 9)
    body = [[f"S{at}", *row] for at, row in enumerate(counts)]
    found = stations(lines("site,GST,EYR,ESP,BTH,GWH,SPP,WTR,LKX,RWB", body))
    assert found.numbers("individuals") == [sum(row) for row in counts]


@pytest.mark.parametrize(
    "under",
    [
        ",,,, / Site,A,A,B,B / Year,2019,2020,2019,2020",
        ",,,, / Year,2019,2020,2019,2020 / Rep,1,2,1,2 / Impact,0,0,1,1",
        ",,,, / Plant,iris,reed,iris,reed / Shaded,1,0,0,1",
        "Year,2019,2020,2019,2020",
    ],
)
def test_the_factors_that_primer_lists_under_the_taxa(under):
    found = stations(f",S1,S2,S3,S4 / {BODY} / {under}")
    assert found.pick("individuals", "richness") == ["4,2", "7,2", "5,2", "2,2"]
    assert "left out" in warnings(found)


def test_taxa_past_an_empty_row_stay():
    found = stations(f",S1,S2,S3,S4 / {BODY} / ,,,, / Worms,1,1,0,0 / Other,0,1,1,0")
    assert found.numbers("individuals") == [5, 9, 6, 2]


@pytest.mark.parametrize(
    "cells", ["3/1,/2,4/ / Elmis,/,1/1,2/5", "3 1,0 2,4 0 / Elmis,0 0,1 1,2 5"]
)
def test_two_years_to_a_cell_are_refused(cells):
    text = f"Taxon,Mill,Ford,Weir / Baetis,{cells}"
    assert "several figures to a cell" in refusal("diversity", stdin=table(text))


def test_scores_of_the_site_past_its_measures():
    counts = patchy(8, 6)
    body = [[f"S{at}", *row, 9 - at, at % 3, at % 4, (at * 3) % 5] for at, row in enumerate(counts)]
    header = (
        "site,arct.lute,pard.lugu,zora.spin,pard.nigr,pard.pull,aulo.albi,depth,sand,moss,twigs"
    )
    found = stations(lines(header, body))
    assert found.numbers("individuals") == [sum(row) for row in counts]
    assert '"moss", "twigs"' in warnings(found)


def test_numbered_species_over_numbered_rows():
    found = stations(",Spec01,Spec02,Spec03 / 1,17,5,0 / 2,2,0,16")
    assert found.numbers("individuals") == [22, 18]


def test_the_first_rows_of_a_list_are_no_headings():
    found = stations(
        "species,Locality,Temp,count / SPI,Upper,9.1,1 / LOF,Upper,9.1,2 / PER,Upper,9.1,1"
        " / SPI,Middle,9.5,8 / BAF,Middle,9.5,1 / PER,Middle,9.5,17 / GAR,Middle,9.5,7"
    )
    assert found.pick("Locality", "individuals") == ["Middle,33", "Upper,4"]


def test_a_sample_with_no_site_goes_by_its_other_name():
    found = stations(f"Site,,Mill,Ford,Weir / Vial,Control,V1,V2,V3 / {BODY}")
    assert dict(zip(found.pick("station"), found.numbers("individuals"), strict=True)) == {
        "Control": 4,
        "Mill": 7,
        "Ford": 5,
        "Weir": 2,
    }
