"""Tables that R, pandas or a database has joined or summed up."""

import pandas as pd
import pytest

from tests.helpers import estimate, refusal, rows
from tests.reading.lines import animals, catches, lines, pasted, stations, table, warnings

ROWS = [
    (site, species, at + 1, count)
    for site, species, counts in [
        ("A", "eel", (9, 2, 1)),
        ("A", "trout", (30, 12, 4)),
        ("B", "eel", (14, 5, 2)),
        ("B", "trout", (8, 3, 0)),
    ]
    for at, count in enumerate(counts)
]
SERIES = ["9,2,1", "30,12,4", "14,5,2", "8,3,0"]
FRAME = pd.DataFrame(ROWS, columns=["site", "species", "pass", "own"])


def beside(own, other, values):
    frame = FRAME.assign(**{other: values}).rename(columns={"own": own})
    return frame.to_csv(index=False).strip()


@pytest.mark.parametrize(
    "header",
    [
        "site.x,species,pass,count.x",
        "site,species_x,pass_y,count_x",
        "site,species,pass,CountOfLength",
        "site,species,pass,Count of FishID",
        "site,species,pass,CountOfDate",
        "site,species,pass,weight_count",
        "site,species,pass,n_length",
        "Strecke,Art,Durchgang,Anzahl von Länge",
        "site,species,pass,x",
        "Group.1,Group.2,Group.3,x",
    ],
)
def test_headers_that_a_program_wrote(header):
    assert catches(lines(header, ROWS))[0] == SERIES


def test_a_mean_length_does_not_make_each_row_one_animal():
    assert catches(beside("Count of Species", "Average of Length", 88.5))[0] == SERIES


def test_the_x_and_y_of_a_plot_stay_coordinates():
    body = [(*row, at, at % 5) for at, row in enumerate(ROWS)]
    assert catches(lines("site,species,pass,count,plot_x,plot_y", body))[0] == SERIES


@pytest.mark.parametrize("own, other", [("fish", "total"), ("value", "count"), ("n", "N")])
@pytest.mark.parametrize("keys", ["site", "species", "site species", "site pass"])
def test_a_total_on_every_row_is_not_the_count(own, other, keys):
    totals = FRAME.groupby(keys.split()).own.transform("sum")
    assert catches(beside(own, other, totals))[0] == SERIES


def test_nor_is_one_that_runs_on_or_stands_on_the_first_row():
    series = FRAME.groupby(["site", "species"]).own
    assert catches(beside("C", "Total", series.cumsum()))[0] == SERIES
    first = series.transform("sum").where(FRAME["pass"] == 1).astype("Int64")
    assert catches(beside("C", "Total", first))[0] == SERIES


def test_an_estimate_on_every_pass_is_in_doubt():
    text = beside("y", "N", [13] * 3 + [48] * 3 + [22] * 3 + [11] * 3)
    found = estimate(table(text))
    assert "the same on every pass" in warnings(found)
    assert catches(text, *pasted(found, "name another, as in"))[0] == SERIES


def test_so_is_the_number_of_samples_beside_a_mean():
    means = [
        (site, name, 3, mean)
        for site in "AB"
        for name, mean in (("Baetis", 2.5), ("Elmis", 1.5), ("Asellus", 0.5))
    ]
    text = lines("site,taxon,n,mean", means)
    assert animals(stations(text, *pasted(stations(text), "name another, as in"))) == 9
    assert not warnings(stations(text, "--column", "count=n"))


@pytest.mark.parametrize("rate", ["count_per_100m2", "catch per 100 m", "abundance (ind/m2)"])
def test_the_animals_counted_come_before_their_density(rate):
    found, said = catches(beside("n", rate, FRAME.own * 2))
    assert found == SERIES
    assert "Warning" not in said


@pytest.mark.parametrize(
    "text",
    [
        "site,pass,number per 100 m2 / A,1,30 / A,2,12",
        "site,pass 1 (g),pass 2 (g) / A,650,260",
        "site,pass 1 %,pass 2 % / A,70,30",
    ],
)
def test_a_removal_needs_the_animals_themselves(text):
    found = estimate(table(text))
    assert not warnings(estimate(table(text), *pasted(found, "If it does count them, give")))


def test_a_count_of_what_was_found_on_each_fish_is_in_doubt():
    text = "pass,species,length,lice count / 1,trout,80,5 / 1,trout,90,4 / 2,trout,77,5"
    assert "may count something else" in catches(text)[1]
    assert catches(text, "--column", "count=")[0] == ["2,1"]


@pytest.mark.parametrize(
    "header, yes, no",
    [
        ("occurrenceStatus", "present", "absent"),
        ("found", "yes", "no"),
        ("Present", "TRUE", "FALSE"),
    ],
)
def test_a_species_that_was_looked_for_and_absent_is_not_counted(header, yes, no):
    body = [("A", "Baetis", yes), ("A", "Elmis", yes), ("B", "Baetis", yes), ("B", "Elmis", no)]
    found = stations(lines(f"site,species,{header}", body))
    assert found.numbers("richness") == [2, 1]
    assert "From presences" in warnings(found)


def test_what_is_absent_from_an_animal_does_not_take_it_out():
    assert animals(stations("site,species,lice present / A,trout,yes / A,trout,no")) == 2


@pytest.mark.parametrize("header", ["Unnamed: 0", "...1", "level_0", "dummy", "none", "NA"])
def test_what_a_program_adds_to_a_matrix_is_no_species(header):
    found = stations(f"{header},site,Baetis,Elmis,Asellus / 0,A,10,3,4 / 1,B,2,0,7")
    assert found.numbers("individuals") == [17, 9]


def test_among_codes_of_two_letters_na_is_one():
    assert stations("site,BT,RT,NA / A,10,3,4 / B,2,0,7").numbers("individuals") == [17, 9]


@pytest.mark.parametrize("header", ["abundance class", "log abundance", "log_count"])
def test_classes_and_logs_of_abundance_are_in_doubt(header):
    text = f"site,taxon,{header} / A,Baetis,3 / A,Elmis,1"
    assert not warnings(stations(text, *pasted(stations(text), "If it does count them, give")))


def test_ranges_are_no_passes():
    text = "site,taxon,{} / A,Baetis,10-99 / A,Elmis,1-9"
    assert "holds ranges" in refusal("diversity", stdin=table(text.format("count")))
    assert catches(text.format("catches"))[0] == ["10,99", "1,9"]


def marks(text):
    return rows("recapture", stdin=table(text))


@pytest.mark.parametrize("header", ["x", "zork"])
def test_a_tally_of_new_animals_and_recaptures(header):
    found = marks(f"day,recap,{header} / 1,N,30 / 2,N,22 / 2,Y,8")
    assert found.numbers("estimate") == pytest.approx([31 * 31 / 9 - 1])  # Chapman


def test_histories_counted_by_a_pivot():
    found = marks("ch,Count of Tag / 10,22 / 01,22 / 11,8")
    assert found.numbers("estimate") == pytest.approx([31 * 31 / 9 - 1])


def test_a_per_cent_is_no_number_of_recaptures():
    assert "headed as a share" in warnings(marks("marked,caught,recaptured (%) / 50,40,25"))


def test_the_errors_of_means_are_no_stations():
    found = stations("site,stat,Baetis,Elmis / A,mean,10,3 / A,sd,3,1 / B,mean,5,0 / B,sd,1,0")
    assert found.numbers("individuals") == [13, 5]


def test_all_sizes_beside_the_larger_ones_are_in_doubt():
    text = "site,species,class,n / A,trout,all sizes,46 / A,trout,>150,15 / A,eel,all sizes,4"
    assert animals(stations(text, *pasted(stations(text), "To keep it alone, give"))) == 50


def test_the_weight_under_each_catch_is_no_species():
    text = "site,species,c1,c2 / A,trout,30,12 / A,weight (g),300,110 / A,eel,5,2"
    assert catches(text)[0] == ["30,12", "5,2"]


def test_a_second_table_under_the_same_headers_is_not_lost_in_silence():
    text = "species,c1,c2,,species,c1,c2 / trout,30,12,,trout,9,3 / eel,5,2,,eel,7,2"
    assert "another table" in warnings(estimate(table(text)))


def test_a_row_of_sums_does_not_hide_the_total_on_every_row():
    totals = FRAME.groupby("site").own.transform("sum")
    assert catches(beside("fish", "count", totals) + "\nTotal,,,90,540")[0] == SERIES


@pytest.mark.parametrize("eels, is_doubted", [(11, True), (10, False)])
def test_a_single_run_padded_with_zeros(eels, is_doubted):
    text = f"site,species,c1,c2,c3 / A,trout,19,0,0 / A,eel,{eels},0,0 / B,trout,9,3,1"
    assert ("every later pass caught nothing" in catches(text)[1]) == is_doubted


def test_the_size_of_a_quadrat_may_be_its_area():
    text = table("site,species,c1,c2,quadrat size / A,Baetis,30,12,0.25")
    found = estimate(text, *pasted(estimate(text), "that its header names, give"))
    assert found.numbers("per_100m2") == [400 * found.numbers("estimate")[0]]


def test_zeros_after_a_survey_that_says_it_had_one_pass():
    text = "site,method,c1,c2,c3 / A,Single Pass,5,{0},{0} / B,Depletion,9,0,0"
    assert 'line 2: "method" is "Single Pass"' in catches(text.format(0))[1]
    assert "Single Pass" not in catches(text.format(""))[1]


def test_a_filter_on_the_presences_sees_them_as_written():
    text = "site,species,found / A,Baetis,yes / A,Elmis,no / A,Asellus,yes"
    assert stations(text, "--where", "found=yes").numbers("richness") == [2]


@pytest.mark.parametrize("other", ["", "large"])
def test_an_average_among_other_words_is_no_statistic(other):
    assert animals(stations(f"site,taxon,n,notes / A,Baetis,9,average / A,Elmis,4,{other}")) == 13


@pytest.mark.parametrize("header", ["size", "weight"])
def test_a_small_table_with_a_row_to_each_catch_is_doubted_as_single_animals(header):
    text = f"site,pass,{header} / A,1,9 / A,2,4 / A,3,2 / B,1,19 / B,2,7 / B,3,2"
    found = estimate(table(text))
    assert estimate(table(text), *pasted(found, "as in")).numbers("caught") == [15, 28]
    assert "every catch is 1" not in estimate(table(f"{text} / B,1,12")).stderr


def test_the_levels_of_an_index_are_no_passes():
    text = "level_0,level_1,site,taxon,count / a,0,A,Baetis,10 / a,1,A,Elmis,3 / a,2,B,Baetis,4"
    assert stations(text).numbers("individuals") == [13, 4]


def test_the_numbers_of_observations_are_no_species():
    found = stations("Obs,site,Baetis,Leuctra,Elmis / 1,A,10,0,3 / 2,B,4,2,0 / 3,C,0,8,1")
    assert found.numbers("individuals") == [13, 6, 9]
