"""Sums and means with no label, under a table or beside it; and R's rows with no header."""

import pytest

from tests.helpers import refusal, rows, run
from tests.reading.lines import catches, stations, table, warnings

WIDE = "site,species,c1,c2,c3 / A,trout,20,8,3 / A,eel,9,4,1"
MATRIX = "site,Baetis,Caenis,Elmis / A,5,6,1 / B,2,0,3 / C,1,1,0"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{WIDE} / ,,29,12,4", ["20,8,3", "9,4,1"]),
        (
            f"{WIDE} / ,,29,12,4 / B,trout,10,5,1 / B,eel,3,1,1 / ,,13,6,2 / ,,42,18,6",
            ["20,8,3", "9,4,1", "10,5,1", "3,1,1"],
        ),
        ("site,species,c1,c2 / A,trout,20,8 / ,eel,9,4 / ,,29,12", ["20,8", "9,4"]),
        ("site,species,pass,count / A,trout,1,20 / A,trout,2,8 / ,,,28", ["20,8"]),
        ("site,pass,length / A,1,80 / A,1,91 / A,2,77 / ,,82.7", ["2,1"]),
    ],
)
def test_rows_of_sums_or_means_are_no_catches(text, expected):
    found, said = catches(text)
    assert found == expected
    assert said.count("Warning") == said.count("worked out from the rows above") == 1


@pytest.mark.parametrize(
    "text",
    [
        f"{MATRIX} / ,8,7,4",
        f"{MATRIX} / ,8,7,4 / ,2.67,2.33,1.33",
        "taxon,A,B,C / Baetis,5,2,1 / Caenis,6,0,1 / Elmis,1,3,0 / ,12,5,2",
        "site,Baetis,Caenis,Elmis, / A,5,6,1,12 / B,2,0,3,5 / C,1,1,0,2",
        "site,Baetis,Caenis,Elmis, / A,5,6,1,12 / B,2,0,3,5 / C,1,1,0,2 / ,8,7,4,19",
        "taxon,A,B,C / Baetis,5,2,1,8 / Caenis,6,0,1,7 / Elmis,1,3,0,4",
    ],
)
def test_a_matrix_is_without_its_margins(text):
    found = stations(text)
    assert found.pick("individuals", "richness") == ["12,3", "5,2", "2,2"]
    assert "repeat" not in warnings(found)


def test_a_tally_of_the_samples_that_held_each_species():
    text = "site,Baetis,Caenis,Elmis,Leuctra,Sialis / A,5,6,1,0,4 / B,2,0,3,0,7 / C,9,4,0,8,6"
    assert stations(f"{text} / ,3,2,2,1,3").numbers("individuals") == [16, 12, 27]


def test_sums_are_no_occasion():
    text = "day,caught,recaptured / 1,20,0 / 2,30,4 / 3,25,6 / ,75,10"
    found = rows("recapture", stdin=table(text))
    assert found.numbers("estimate") == [(30 * 20 + 25 * 46) / 10]


def test_a_last_occasion_on_which_none_was_let_go_stays():
    text = "day,caught,recaptured,released / 1,20,0,20 / 2,30,4,30 / 3,25,4,"
    assert "left out" not in run("recapture", stdin=table(text)).stderr


def test_sums_are_no_day_of_fishing():
    text = "date,nets,catch / Mar28,5,100 / Mar29,10,140 / Mar30,10,70 / ,25,310"
    assert catches(text, "--method", "leslie")[0] == ["100,140,70"]


def test_a_column_of_sums_is_no_pass():
    text = "site,species,c1,c2,c3, / A,trout,20,8,3,31 / A,eel,9,4,1,14"
    assert catches(text)[0] == ["20,8,3", "9,4,1"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("site,species,c1,c2 / A,trout,5,2 / ,eel,4,1 / ,dace,9,3", ["5,2", "4,1", "9,3"]),
        ("site,c1,c2 / A,5,2 / B,4,1 / ,9,2", ["5,2", "4,1", "9,2"]),
        ("site,c1,c2 / A,5,2 / B,5,2 / ,5,2", ["5,2", "5,2", "5,2"]),
        ("site,pass,count / A,1,8 / ,2,4 / ,3,12", ["8,4,12"]),
        ("site,pass,count / A,1,8 / ,2,4 / ,3,12 / ,4,2", ["8,4,12,2"]),
        ("site,c1,c2,c3 / 1,5,2,1 / 2,4,1,0 / 3,9,3,", ["5,2,1", "4,1,0", "9,3"]),
        (
            "site,area,lat,lon,pH,c1,c2 / A,12.5,1.5,2.5,7.5,5,2 / B,12.5,1.5,2.5,7.5,4,1"
            " / ,12.5,1.5,2.5,7.5,8,2",
            ["5,2", "4,1", "8,2"],
        ),
    ],
)
def test_a_row_with_a_label_or_other_figures_stays(text, expected):
    assert catches(text)[0] == expected


def test_a_column_with_no_header_that_is_no_sum_is_refused():
    text = "site,c1,c2, / A,20,8,3 / B,9,4,13"
    assert "more cells" in refusal("estimate", stdin=table(text))


def test_row_names_before_a_column_of_text():
    found = stations("habitat,Baetis,Caenis,Elmis / Reedy,Mixed,3,0,1 / Pearce,Forest,4,9,0")
    assert sorted(found.numbers("individuals")) == [4, 13]
    assert "the row's name" in warnings(found)
    assert catches("species,c1,c2 / Mill,trout,20,8 / Ford,trout,9,4")[0] == ["20,8", "9,4"]


def test_a_last_column_that_lacks_its_header_is_refused():
    text = "site,water,c1,c2 / A,clear,5,3,1 / B,murky,6,2,1"
    assert "more cells" in refusal("estimate", stdin=table(text))


BY_TAXON = "taxon,A,B,C / Baetis,5,2,1 / Caenis,6,0,1 / Elmis,1,3,0"


@pytest.mark.parametrize(
    "text",
    [
        f"{MATRIX} / Total,8,7,4 / %,42.1,36.8,21.1",
        f"{MATRIX} / Total,8,7,4 / Mean,2.7,2.3,1.3 / SD,2.1,3.2,1.5",
        f"{MATRIX} / ,8,7,4 / ,42.1,36.8,21.1",
        f"{MATRIX} / Total per taxon,8,7,4",
        f"{MATRIX} / Σ,8,7,4",
        f"{BY_TAXON} / N,12,5,2 / S,3,2,2 / H',0.92,0.67,0.69",
        f"{BY_TAXON} / Abundance,12,5,2 / Taxa,3,2,2",
        f"{BY_TAXON} / Individuals,12,5,2 / Species,3,2,2",
        f"{MATRIX} / Summe,8,7,4 / Mittelwert,2.7,2.3,1.3",
        f"{BY_TAXON} / N,11,5,2 / S,3,2,2",
        "A,B,C,taxon / 5,2,1,Baetis / 6,0,1,Caenis / 1,3,0,Elmis / 12,5,2,N / 3,2,2,S",
        "taxon,A,B,C,note / Baetis,5,2,1,x / Caenis,6,0,1, / Elmis,1,3,0, / N,12,5,2,ok / S,3,2,2,",
        "site,Baetis,Caenis,Elmis / 1,5,6,1 / 2,2,0,3 / 3,1,1,0 / Total,8,7,4 / %,42,37,21",
    ],
)
def test_the_foot_of_a_matrix_is_left_out(text):
    found = stations(text)
    assert found.pick("individuals", "richness") == ["12,3", "5,2", "2,2"]
    assert "left out (the sum of the rows above, or a figure under it)" in warnings(found)


def test_the_foot_of_a_field_form():
    text = "species,Pass 1,Pass 2 / trout,20,8 / eel,9,4 / Total,29,12 / Estimate,49, / Area,250,"
    assert rows("estimate", stdin=table(text)).pick("species", "caught") == ["trout,28", "eel,13"]


@pytest.mark.parametrize(
    ("more", "expected"), [("Total,8,7,4 / Ford,3,3,0", 6), ("N,8,6,5", 19), ("S,2,1,0", 3)]
)
def test_a_station_at_the_foot_stays(more, expected):
    assert stations(f"{MATRIX} / {more}").numbers("individuals") == [12, 5, 2, expected]


def test_a_no_in_the_last_column_is_no_sign_of_a_sum():
    found, said = catches(
        "Record,Site,Species,pass,length,Scales / 1,S1,eel,1,238,N / 2,S1,eel,2,142,Y"
        " / 3,S1,eel,3,150,N / 4,S2,eel,1,139,N / 5,S2,eel,1,172,N / 6,S2,eel,3,225,Y"
    )
    assert found == ["1,1,1", "2,0,1"]
    assert "left out" not in said


def test_a_region_called_n_is_no_sign_of_a_sum():
    found = stations(
        "region,site,species,count / N,1,trout,3 / N,1,eel,2 / N,2,trout,5 / N,2,dace,1 / S,1,eel,4"
    )
    assert found.numbers("individuals") == [5, 6, 4]


def test_a_record_with_no_remark_is_no_sum_though_its_figures_fit():
    found, _ = catches(
        ",site,species,c1,c2,c3,Notes / 1,1,inanga,24,7,8, / 2,1,koaro,6,5,0,checked"
        " / 3,2,inanga,30,22,8, / 4,2,koaro,18,2,3, / Total,,,78,36,19,"
    )
    assert found == ["24,7,8", "6,5,0", "30,22,8", "18,2,3"]


BLOCKS = "site,c1,c2 / A,31,14 / B,18,9 / {0},49,23 / C,12,4 / D,7,1 / {0},19,5"


@pytest.mark.parametrize("word", ["Total", "Sum"])
@pytest.mark.parametrize("end", ["", " / {0},68,28"])
def test_subtotals_leave_the_lettered_sites_between_them(word, end):
    found, said = catches((BLOCKS + end).format(word))
    assert found == ["31,14", "18,9", "12,4", "7,1"]
    assert "Warning" not in said


def test_a_site_d_may_follow_the_total_of_a_b_and_c():
    found, _ = catches("site,c1,c2 / A,31,14 / B,18,9 / C,12,4 / Total,61,27 / D,7,1")
    assert found == ["31,14", "18,9", "12,4", "7,1"]


@pytest.mark.parametrize(
    "text",
    [
        "site,c1,c2 / A,31,14 / B,18,9 / C,12,4 / D,7,1 / Sum,49,23",
        "site,c1,c2 / A,31,14 / B,18,9 / Sum,48,22 / C,12,4 / D,7,1 / Sum,19,5",
    ],
)
def test_a_sum_that_is_out_is_left_out_with_a_warning(text):
    found, said = catches(text)
    assert found == ["31,14", "18,9", "12,4", "7,1"]
    assert "it is not the sum of the rows above" in said


def test_a_site_called_sum_may_come_last_with_its_passes():
    found, said = catches("site,pass,n / A,1,9 / A,2,3 / B,1,7 / B,2,1 / Sum,1,8 / Sum,2,2")
    assert found == ["9,3", "7,1", "8,2"]
    assert "Warning" not in said


def test_a_word_under_the_total_is_no_lost_sample():
    found = stations("site,depth,Baetis,Caenis / A,3.5,5,6 / B,2.5,2,1 / Total,3.1,9,8 / ,means,,")
    assert found.numbers("individuals") == [11, 3]
    assert not warnings(found)
