"""Rows that hold several counts: by age, by sample, in portions, or as a line of a matrix."""

import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import catches, stations, table

PASSES = " / A,trout,1,20,8 / A,trout,2,9,3 / A,trout,3,4,1"
TAXA = "Baetidae,Elmidae,Simuliidae,Tipulidae,Perlidae"
CODES = "ARCD,BDWF,CAPE,DLVN,GRAY"
COUNTS = ["9,0,3,0,1", "4,2,0,0,0", "0,7,1,5,0", "6,1,0,2,2", "0,0,8,3,0", "2,4,0,0,5"]
SUMS, RICHNESS = [13, 6, 13, 11, 11, 11], [3, 2, 3, 4, 2, 3]


def matrix(header, line):
    """`line` may use a row's number, counts, sum and richness."""
    lines = [
        line.format(at=at + 1, half=at // 3 + 1, third=at % 3 + 1, counts=row, sum=total, rich=rich)
        for at, (row, total, rich) in enumerate(zip(COUNTS, SUMS, RICHNESS, strict=True))
    ]
    return " / ".join([header, *lines])


@pytest.mark.parametrize(
    "headers", ["age0,age1", "YOY,adult", "0+,1+", "fry count,parr count", "<100 mm,>=100 mm"]
)
def test_a_column_for_each_age_gives_a_group_for_each(headers):
    found = estimate(table(f"site,species,pass,{headers}{PASSES}"))
    young, old = headers.split(",")
    assert set(found.pick("group", "c1", "c2", "c3")) == {f"{young},20,9,4", f"{old},8,3,1"}


def test_ages_side_by_side_in_a_wide_file():
    text = "site,species,YOY_pass1,YOY_pass2,adult_pass1,adult_pass2 / A,trout,20,9,8,3"
    found = estimate(table(text))
    assert found.pick("species", "group", "c1", "c2") == ["trout,YOY,20,9", "trout,adult,8,3"]


def test_passes_left_unused_in_a_wide_file_get_a_warning():
    text = "site,species,pass1,pass2,stocked_pass1,stocked_pass2 / A,trout,20,9,8,3"
    assert "--column catches=stocked_pass1,stocked_pass2" in estimate(table(text)).stderr


def test_ages_read_by_two_people_are_no_counts():
    text = "site,species,pass,length,age1,age2 / A,eel,1,90,2,3 / A,eel,1,95,2,3 / A,eel,2,99,2,3"
    assert catches(text)[0] == ["2,1"]


@pytest.mark.parametrize("headers", ["measured,unmeasured", "alive,dead", "no. kept,no. released"])
def test_portions_of_a_catch_are_added_up(headers):
    assert catches(f"site,species,pass,{headers}{PASSES}")[0] == ["28,12,5"]


def test_any_columns_can_be_named_as_portions():
    assert catches(f"site,species,pass,a,b{PASSES}", "--column", "count=a,b")[0] == ["28,12,5"]


def test_sexes_are_summed_for_diversity():
    text = "site,species,males,females / A,eel,3,4 / A,dace,1, / B,eel,2,2"
    assert stations(text).pick("individuals", "richness") == ["8,2", "4,1"]


@pytest.mark.parametrize("headers", ["Rep1,Rep2", "Sample 1,Sample 2", "2019,2020", "Net 1,Net 2"])
def test_a_column_for_each_sample_of_a_site(headers):
    text = f"site,taxon,{headers} / A,Baetis,10,0 / A,Elmis,2,5 / B,Baetis,1,3"
    assert stations(text).numbers("individuals") == [12, 5, 1, 3]


def test_a_sample_that_one_site_lacks_is_lost_there_alone():
    found = stations("site,taxon,Rep1,Rep2 / A,Baetis,10,0 / A,Elmis,2,5 / B,Baetis,1,NA")
    assert found.numbers("individuals") == [12, 5, 1]
    assert "taken as lost" in found.stderr


def test_catches_that_are_all_one_get_a_warning():
    _, said = catches("site,species,pass,flow / A,eel,1,20 / A,eel,2,9 / A,eel,3,4")
    assert "every catch is 1" in said


@pytest.mark.parametrize(
    ("header", "line"),
    [
        (f"site,insects_n,{TAXA}", "S{at},{sum},{counts}"),
        (f"site,{CODES},ALL", "S{at},{counts},{sum}"),
        (f"site,{CODES},NTOT,S", "S{at},{counts},{sum},{rich}"),
        (f"year,fortnight,station,{CODES}", "2001,{third},S{half},{counts}"),
        (f"treatment,channel,{TAXA}", "T{half},{third},{counts}"),
        (f"landscape,bag,{CODES}", "{half},{third},{counts}"),
        (f"site,pebble1,pebble2,{TAXA}", "S{at},3{at},4{at},{counts}"),
        (f"site,moss,depth,{TAXA}", "S{at},0,3{at},{counts}"),
        ("site,Baetis,Elmis,Thienemannimyia group,Tipula,Perla,Leuctra", "S{at},{counts},0"),
        ("site,PER,ROA,PIK,EEL,TEN", "S{at},{counts}"),
        (f"Species,{TAXA}", "Pond {at},{counts}"),
        (f",,Ephemeroptera,Coleoptera,Diptera,Diptera,Plecoptera / ,,{TAXA}", "T{at},1,{counts}"),
    ],
)
def test_only_the_species_of_a_matrix_are_counted_and_each_row_is_a_sample(header, line):
    found = stations(matrix(header, line))
    assert sorted(found.pick("individuals", "richness")) == sorted(
        map("{},{}".format, SUMS, RICHNESS)
    )


def test_a_species_that_only_equals_its_neighbour_is_no_total():
    found = stations(
        "site,Baetidae,Elmidae,Perlidae" + "".join(f" / S{n},{n},{n},0" for n in range(2, 9))
    )
    assert set(found.column("richness")) == {"2"}


def test_densities_beside_their_counts_are_left_out():
    text = "site,mites_raw,midges_raw,mites,midges / A,3,0,7.5,0 / B,1,5,2.5,12.5"
    assert stations(text).pick("individuals", "richness") == ["3,1", "6,2"]


@pytest.mark.parametrize("header", ["Tolerance", "BMWP", "TSN", "Mean"])
def test_what_is_said_of_a_taxon_is_no_sample(header):
    text = f"taxon,{header},Upper,Lower / Baetis,4,10,0 / Elmis,5,1,5".replace(
        "Upper,Lower", "S1,S2"
    )
    assert stations(text).numbers("individuals") == [11, 5]


def test_the_corner_may_say_what_the_columns_are():
    text = "Lake,Azul,Negra,Verde / Salmo trutta,3,0,1 / Cottus gobio,2,4,0"
    assert stations(text).numbers("individuals") == [5, 4, 1]


def test_plots_of_different_types_are_different_plots():
    text = "site,plot type,plot,species,n / A,rock,1,limpet,3 / A,sand,1,limpet,5"
    assert stations(text).numbers("individuals") == [3, 5]


def test_a_number_new_on_every_row_of_a_list_is_no_sample():
    text = "site,vial,taxon,n" + "".join(f" / A,V{at}x,Baetis,2" for at in range(6))
    assert stations(text).numbers("individuals") == [12]


def test_a_parasite_is_no_site():
    text = "site,parasite,species" + " / A,louse,eel / A,fluke,eel" * 4
    assert stations(text).numbers("individuals") == [8]


def test_animals_named_only_to_class_or_order_are_kept_apart():
    text = (
        "site,class,order,family,n / A,Insecta,Diptera,Tipulidae,3 / A,Insecta,Coleoptera,,2"
        " / A,Oligochaeta,,,4 / A,Bivalvia,,,1"
    )
    found = stations(text)
    assert found.pick("individuals", "richness") == ["10,4"]
    assert "group =" not in found.stderr


def test_a_failed_look_up_gives_way_to_the_names_that_were_typed():
    text = (
        "site,species,common name,family,n / A,#N/A,eel,#N/A,3 / A,Salmo trutta,trout,Salmonidae,2"
    )
    assert stations(text).pick("individuals", "richness") == ["5,2"]


@pytest.mark.parametrize("slip", ["S1.", "\uff331"])
def test_a_stray_mark_in_a_label_gets_a_warning(slip):
    assert "nearly match" in catches(f"site,pass,n / S1,1,9 / S1,2,3 / {slip},1,4 / {slip},2,1")[1]


@pytest.mark.parametrize(("groups", "is_doubted"), [("red blue", True), ("adult juvenile", False)])
def test_a_bare_group_may_be_a_team(groups, is_doubted):
    text = "site,group,species,n / A,{},eel,3 / A,{},eel,4".format(*groups.split())
    assert ("--column station=site,group" in stations(text).stderr) == is_doubted


@pytest.mark.parametrize("bins", ["0-5,6-10,11-20", "X0.5,X5.10,X10.20"])
def test_counts_in_bins_of_size(bins):
    text = f"transect,species,{bins} / 1,eel,1,12,0 / 1,cod,0,3,2 / 2,eel,4,1,0"
    assert stations(text).numbers("individuals") == [18, 5]


@pytest.mark.parametrize(
    "headers",
    ["Male,Female,Unknown", "M,F,U", "males,females,unsexed", "Q1,Q2,Q3", "RepA,RepB,RepC"],
)
def test_no_part_of_a_spread_count_is_lost(headers):
    text = f"site,species,{headers} / a,Rana,2,3,4 / a,Bufo,1,0,2 / b,Rana,0,0,5"
    assert sum(stations(text).numbers("individuals")) == 17


def test_a_column_like_the_counts_beside_it_is_asked_about():
    text = "site,species,male,female,xx / a,Rana,2,3,4 / a,Bufo,1,0,0 / b,Rana,0,2,5"
    assert "--column count=male,female,xx" in stations(text).stderr
    assert stations(text, "--column", "count=male,female,xx").numbers("individuals") == [10, 7]


def test_the_raw_counts_of_many_species_are_kept_beside_their_densities():
    text = (
        "site,mites_raw,midges_raw,snails_raw,mites,midges,snails"
        " / A,3,0,1,7.5,0,2.5 / B,1,5,3,2.5,12.5,7.5"
    )
    assert stations(text).numbers("individuals") == [4, 9]


@pytest.mark.parametrize("pair", ["Damage,No.Damage", "gravid,not gravid", "Infected,Uninfected"])
def test_those_with_and_those_without_make_up_the_catch(pair):
    found = stations(f"site,species,{pair} / A,crab,2,30 / A,whelk,0,5 / B,crab,4,11 / B,whelk,1,0")
    assert found.pick("site", "individuals") == ["A,37", "B,16"]


@pytest.mark.parametrize(
    "text",
    [
        "site,species,count / A,eel,2+1 / A,dace,4 / B,eel,5 + 4+1",
        "site,eel,dace / A,2+1,4 / B,5+4+1,0 / C,0,2",
        "species,A,B,C / eel,2+1,5+4+1,0 / dace,4,0,0 / chub,0,0,0",
    ],
)
def test_a_count_given_in_parts_is_their_sum(text):
    found = stations(text)
    assert found.numbers("individuals")[:2] == [7, 10]
    assert '"2+1" was read as its sum, 3' in found.stderr


def test_row_names_are_no_part_of_a_count_called_no():
    found = stations(",species,site,no / 1,RBT,A,3 / 2,LND,A,0 / 3,BNT,A,1 / 4,RBT,B,2")
    assert found.pick("site", "individuals") == ["A,4", "B,2"]


def test_a_bad_cell_in_one_of_the_parts_is_reported():
    text = "site,species,gravid,not gravid / A,crab,ca 2,30 / A,whelk,0,5 / B,crab,4,11"
    assert '"ca 2" is not a count' in refusal("diversity", stdin=table(text))


@pytest.mark.parametrize("other", ["cnt", "examined", "captured", "inds", "trapped", "aantal"])
@pytest.mark.parametrize("usual", ["count", "caught", "No. of fish"])
def test_the_usual_word_for_the_count_comes_first_with_a_warning(usual, other):
    found, said = catches(f"site,pass,{other},{usual} / A,1,12,30 / A,2,5,12 / A,3,2,5")
    assert found == ["30,12,5"]
    assert f'"{other}" was not used. If it is the count' in said


def test_two_usual_words_for_the_count_are_still_a_question():
    text = table("site,pass,count,catch / A,1,12,30 / A,2,5,12")
    assert "could each be the count" in refusal("estimate", stdin=text)
