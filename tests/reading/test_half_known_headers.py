"""One known word in a header must not silence what its values say."""

import openpyxl
import pytest

from tests.helpers import estimate, refusal, rows
from tests.reading.lines import animals, catches, lines, pasted, patchy, stations, table, warnings

SPECIES = ["trout", "dace", "eel", "sculpin", "chub"]
UNITS = ["U1", "U2", "L1", "L2"]


@pytest.mark.parametrize("header", ["source population", "days out", "CH"])
def test_a_column_in_which_the_passes_start_again_is_named(header):
    body = [
        ("Ash", unit, run, "trout", 60 + fish)
        for unit in UNITS
        for run in (1, 2, 3)
        for fish in range(12 // run)
    ]
    text = lines(f"river,{header},pass,species,length", body)
    found = estimate(table(text))
    assert catches(text, *pasted(found, "To keep them apart, give"))[0] == ["12,6,4"] * 4


@pytest.mark.parametrize("header", ["source population", "days out", "entered in"])
def test_a_column_that_cuts_a_list_into_blocks_is_named(header):
    body = [("Ash", unit, SPECIES[fish % 5], 60 + fish) for unit in UNITS for fish in range(15)]
    text = lines(f"river,{header},species,length", body)
    options = pasted(stations(text), "To keep them apart, give")
    assert stations(text, *options).numbers("individuals") == [15] * 4


def test_a_list_that_is_sorted_by_a_trait_is_one_sample():
    body = [("Ash", sex, SPECIES[fish % 5], 60 + fish) for sex in "FM" for fish in range(30)]
    assert not warnings(stations(lines("river,sex,species,length", body)))


def test_codes_under_a_word_for_the_catch_may_be_the_species():
    body = [(run, code, 60 + run) for run in (1, 2) for code in ("BNT", "LND", "AME") * (3 - run)]
    text = lines("pass,individuals,length", body)
    assert catches(text, *pasted(estimate(table(text)), "as in"))[0] == ["2,1"] * 3


def test_a_total_of_the_sample_is_no_rival_to_the_count():
    body = [
        (f"S{site}", name, 2 + 7 * (site + at) % 11, 100 + site)
        for site in range(20)
        for at, name in enumerate(SPECIES[: 2 + site % 2])
    ]
    found = stations(lines("site,species,splitCount,tot_abund", body))
    assert animals(found) == sum(row[2] for row in body)


def test_the_files_of_one_recording_are_one_sample():
    body = [
        (code, f"{code}_{part}.MP4", name, 1)
        for code in ("2A", "3B")
        for part in (1, 2)
        for name in SPECIES
    ]
    assert stations(lines("OpCode,FilenameLeft,Species,Number", body)).pick("OpCode") == [
        "2A",
        "3B",
    ]


def test_an_effort_id_that_never_changes_is_no_pass():
    text = "effort ID,date,species,length / 1,2019-05-21,eel,90 / 1,2019-05-22,eel,80"
    assert "pass =" not in stations(text).stderr


def test_a_code_that_spells_per_is_a_species():
    stems = [f"{first}{second}c_fus" for first in "ABCD" for second in "aeiou"]
    names = [f"B_{stem}_{sex}" for stem in [*stems[:15], "Ser_per", *stems[15:]] for sex in "mf"]
    body = patchy(12, len(names))
    found = stations(
        lines(f"site,{','.join(names)}", [(f"S{at}", *row) for at, row in enumerate(body)])
    )
    assert animals(found) == sum(map(sum, body))


def test_a_station_may_be_called_index():
    text = "species,Index Creek,Mill,Ash / trout,12,3,0 / eel,4,0,7 / dace,0,9,2 / chub,1,0,5"
    assert sorted(stations(text).numbers("individuals")) == [12, 14, 17]


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [("Nachweis", "ja", "nein"), ("status", "detected", "not detected"), ("vu", "oui", "non")],
)
def test_a_checklist_under_any_header(header, yes, no):
    text = f"site,species,{header} / A,trout,{yes} / A,eel,{no} / B,trout,{yes} / B,eel,{yes}"
    found = stations(text)
    assert found.numbers("richness") == [1, 2]
    assert "presences" in warnings(found)


def test_a_yes_or_no_of_the_species_or_of_some_animals_is_no_checklist():
    text = "site,species,native / A,trout,yes / A,carp,no / B,trout,yes / B,carp,no"
    assert stations(text).numbers("richness") == [2, 2]
    text = "site,species,gravid / A,trout,yes / A,carp,no / B,trout,no / B,eel,no"
    assert stations(text).numbers("richness") == [2, 2]


def test_rows_of_deviations_in_another_language():
    text = (
        "sitio,valor de,trucha,anguila / A,media,12.5,3.5 / A,DE,2.1,1.2 / B,media,10.5,4.5"
        " / B,DE,3.1,1.5"
    )
    assert stations(text).numbers("individuals") == [16, 15]


def test_a_single_run_that_a_list_pads_with_zeros():
    text = (
        "site,Protocol,pass,count / A,single pass,1,12 / A,single pass,2,0 / B,depletion,1,20"
        " / B,depletion,2,8"
    )
    assert catches(text, *pasted(estimate(table(text)), "leave the rows out with"))[0] == ["20,8"]


def test_a_year_that_was_melted_in_among_the_species():
    text = "site,taxon,count / A,Year,2019 / A,mayfly,10 / A,midge,4 / B,Year,2020 / B,mayfly,3"
    assert animals(stations(text, *pasted(stations(text), "others, give"))) == 17


def test_a_tag_beside_the_month_is_the_day():
    text = "Jahr,Monat,Tag,Art,Anzahl / 2019,5,1,Aal,3 / 2019,5,1,Hecht,2 / 2019,5,9,Aal,4"
    assert stations(text).numbers("individuals") == [5, 4]


def test_a_visit_runs_on_into_the_next_month_in_any_language():
    text = "Jahr,Monat,Tag,Durchgang,Anzahl / 2019,5,31,1,30 / 2019,6,1,2,12 / 2019,6,1,3,4"
    assert catches(text)[0] == ["30,12,4"]


def test_keys_that_are_always_one_are_no_occasions():
    text = "OwnID,JobID,species,length / 1,1,eel,90 / 1,1,eel,80 / 1,1,eel,85"
    assert "no marks" in refusal("recapture", stdin=table(text))


def test_a_sheet_of_remarks_is_no_rival_to_the_records(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "main"
    book.active.append(["site", "taxa", "count"])
    for at, name in enumerate(SPECIES * 2):
        book.active.append([UNITS[at // 5], name, 3 * at % 7 + 1])
    remarks = book.create_sheet("Remarks")
    for row in [("date", "species", "n"), ("2019-05-01", "eel", 2), ("2019-05-02", "eel", 3)]:
        remarks.append(row)
    book.save(path := tmp_path / "book.xlsx")
    assert animals(rows("diversity", "--per-station", str(path))) == sum(
        3 * at % 7 + 1 for at in range(10)
    )


def test_a_common_species_whose_code_spells_a_word_stays_in_its_place():
    names = ["ASPL_PRIO", "BOSM_LORO", "DAPH_CRIS", "HOLO_GIBB", "KELL_LONG", "KERA_COCH"]
    names += ["LEPT_KIND", "POLY_VULG", "TRIC_CAPU"]
    body = [[*row[:4], 3 + at, *row[4:]] for at, row in enumerate(patchy(12, 8))]
    text = lines(f"lake,{','.join(names)}", [(f"L{at}", *row) for at, row in enumerate(body)])
    assert animals(stations(text)) == sum(map(sum, body))


def test_a_genus_with_spec_after_it_is_a_species():
    text = "site,Baetis rhodani,Gammarus pulex,Nais spec / A,3,5,1 / B,0,4,0 / C,1,0,2"
    assert animals(stations(text)) == 16


def test_years_that_seldom_repeat_are_no_species():
    body = [(f"S{at % 3}", 1995 + 7 * at % 23, *row) for at, row in enumerate(patchy(12, 4))]
    found = stations(lines("sectors,years,ACFU,ALPS,ALSA,AMCA", body))
    assert animals(found) == sum(map(sum, patchy(12, 4)))
    assert (len(found), warnings(found)) == (12, "")


def test_specimens_with_a_label_written_twice_are_single_animals():
    body = [(f"C{min(at, 28)}", "Ash", 1 + at % 7 // 5, SPECIES[at % 5]) for at in range(30)]
    assert animals(stations(lines("specimen_label,site,method_repeat,species", body))) == 30


def test_animals_with_no_pass_can_be_counted_with_the_others():
    text = "site,pass,species / A,1,eel / A,1,dace / A,2,eel / A,,eel / A,,dace"
    said = refusal("diversity", stdin=table(text))
    assert "--column pass= --passes 1" in said
    assert animals(stations(text, "--column", "pass=", "--passes", "1")) == 5


@pytest.mark.parametrize(
    "header",
    [
        "Upper,Middle,Lower",
        "Lower reach,Upper reach,Mouth",
        "Upper Ash,Lower Ash,Oak Brook",
        "Day,Night,Dusk",
        "Seine,Fyke net,Gill net",
    ],
)
def test_samples_whose_names_are_words_of_other_roles(header):
    text = f"species,{header} / trout,12,3,0 / eel,4,0,7 / dace,0,9,2 / chub,1,0,5"
    found = stations(text)
    assert (sorted(found.numbers("individuals")), warnings(found)) == ([12, 14, 17], "")


def test_the_parts_of_each_river():
    text = "river,species,upper,lower / A,trout,12,3 / A,eel,4,0 / B,trout,0,9 / B,eel,1,5"
    assert sorted(stations(text).numbers("individuals")) == [1, 3, 14, 16]


@pytest.mark.parametrize("header", ["Nhat,lower,upper", "mean,upper,lower", "n,lower CI,upper CI"])
def test_the_limits_of_a_figure_are_no_stations(header):
    text = f"species,{header} / trout,12,8,20 / eel,4,2,7 / dace,5,3,9 / chub,1,1,5"
    options = ["--column", "count=mean"] * header.startswith("mean")
    assert stations(text, *options).numbers("individuals") == [22]


def test_a_reference_site_among_many_patchy_ones():
    names = [*SPECIES, "pike", "perch", "roach"]
    body = [(name, *row) for name, row in zip(names, patchy(8, 6), strict=True)]
    found = stations(lines("species,Mill Creek,Ash River,S3,Byman Reference,Elm,Oak Brook", body))
    assert animals(found) == sum(map(sum, patchy(8, 6)))


def test_the_passes_of_an_upper_and_a_lower_reach():
    text = "species,Upper 1,Upper 2,Lower 1,Lower 2 / trout,12,3,20,9 / eel,14,6,7,3"
    assert catches(text)[0] == ["12,3", "20,9", "14,6", "7,3"]


def test_upper_and_lower_are_no_species():
    text = "site,upper,lower,trout,eel,dace / A,450,300,3,0,4 / B,900,800,0,5,2"
    assert stations(text).numbers("individuals") == [7, 7]


def test_a_row_whose_code_spells_a_measure_and_a_fish_is_a_species():
    text = "species,S1,S2 / PERCHSH,3,0 / SALCOHO,5,2 / TUBESNT,0,4 / SALSPP,1,1 / HERRING,2,0"
    assert stations(text).numbers("individuals") == [11, 7]


@pytest.mark.parametrize("middle", ["Midstream", "Midreach", "Rapidsite"])
def test_an_id_spelt_by_chance_inside_a_station(middle):
    found = stations(f"Taxon,Upstream,{middle},Downstream / Baetis,3,4,5 / Gammarus,2,5,8")
    assert sorted(found.numbers("individuals")) == [5, 9, 13]


@pytest.mark.parametrize(("yes", "no"), [("positive", "negative"), ("pos", "neg"), ("+", "-")])
def test_a_species_that_tested_negative_was_not_there(yes, no):
    body = [("A", "trout", yes), ("A", "eel", no), ("B", "trout", no), ("B", "eel", yes)]
    assert stations(lines("site,species,eDNA result", body)).numbers("richness") == [1, 1]


def test_the_origin_of_something_other_than_the_animal_may_part_the_samples():
    body = [
        (site, origin, species, 3 + len(origin + species) + at)
        for at, site in enumerate("AB")
        for origin in ("native", "planted")
        for species in ("Aphis", "Myzus")
    ]
    text = lines("site,host plant origin,species,count", body)
    assert len(stations(text, *pasted(stations(text), "apart, give"))) == 4
    assert not warnings(stations(text.replace("host plant ", "")))
