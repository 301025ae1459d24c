"""Counts that stand in several columns, and what stands beside them."""

import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import animals, catches, lines, pasted, patchy, stations, table, warnings

CODES = ["BKT", "WSU", "CRC", "JOD", "FTD", "BSB", "FHM"]


@pytest.mark.parametrize(
    "bins",
    [
        "0_50,50_100,100_150,150plus",
        "0-49,50-99,100-149,150+",
        "under 50,50-100,100-150,150-200",
        "X0.50,X51.100,X101.150,over150",
        "<100,100-149,150-199,>199",
        "150+,100-149,50-99,0-49",
        "50,60,70,80",
        "L50,L75,L100,L125",
        "2in,3in,4in,5in",
        "age 0,age 1,age 2,older",
    ],
)
def test_each_class_of_size_or_age_is_counted(bins):
    found = stations(f"site,species,{bins} / A,eel,3,0,2,7 / A,dace,5,4,0,0 / B,eel,0,0,0,1")
    assert found.numbers("individuals") == [21, 1]
    assert warnings(found) == ""


def test_counts_beside_size_classes_are_not_passed_over_in_silence():
    text = "site,species,0-50,50-100,100-150,extra / A,eel,3,0,2,7 / A,dace,5,4,0,0"
    assert '"extra" were not added' in warnings(stations(text))


def test_a_stage_with_an_unknown_name_is_not_passed_over_in_silence():
    text = "site,species,fry,parr,kelt / A,salmon,30,14,9 / A,trout,10,5,2"
    assert "--column count=fry,parr,kelt;" in warnings(stations(text))
    assert warnings(stations(text, "--column", "unused=kelt")) == ""
    assert animals(stations(text, "--column", "count=fry,parr,kelt")) == 70


def test_numbered_stations_are_no_sizes():
    found = stations("species,10,20,30 / eel,3,0,2 / dace,5,4,0 / trout,1,1,1")
    assert found.numbers("individuals") == [9, 5, 3]


def sites_numbered_in_each_basin(columns):
    return [
        [basin, site, name, *range(site, site + columns)]
        for basin in ("UPI", "YEL", "LMAQ")
        for site in (1, 8, 23, {"UPI": 30, "YEL": 40, "LMAQ": 50}[basin])
        for name in ("eel", "dace", "chub", "trout")
    ]


@pytest.mark.parametrize("counts", ["fry,parr,adult", "0-50,50-100,100-150", "live,dead", "count"])
def test_one_site_number_in_two_basins_is_two_stations(counts):
    body = sites_numbered_in_each_basin(counts.count(",") + 1)
    found = stations(lines(f"WMU,site,species,{counts}", [*body[:3], *body[:3], *body[3:]]))
    assert len(found) == 12


def test_rows_of_several_counts_are_not_summed_in_silence():
    text = "site,species,zq,fry,parr / A,trout,x,3,4 / A,trout,y,5,2 / B,trout,x,1,0"
    assert 'rows that differ in "zq"' in warnings(stations(text))


@pytest.mark.parametrize(
    ("presence", "count", "yes", "no"),
    [
        ("{}", "{} #", 1, 0),
        ("{}", "{}_ab", 1, 0),
        ("{}_pres", "{}", 1, 0),
        ("{} present", "n {}", "Y", "N"),
    ],
)
def test_a_presence_beside_each_count_is_no_species(presence, count, yes, no):
    counts = patchy(8, len(CODES))
    header = ",".join(form.format(code) for code in CODES for form in (presence, count))
    body = [
        [f"S{at}", *(cell for one in row for cell in (yes if one else no, one))]
        for at, row in enumerate(counts)
    ]
    found = stations(lines(f"site,{header}", body))
    assert animals(found) == sum(map(sum, counts))
    assert max(found.numbers("richness")) == max(sum(map(bool, row)) for row in counts)


def test_presences_are_known_over_a_row_of_totals():
    body = [[f"S{at}", 1, at + 2, at % 2, 3 * (at % 2)] for at in range(10)]
    found = stations(lines("site,BKT,BKT #,WSU,WSU #", [*body, ["Total", 10, 65, 5, 15]]))
    assert animals(found) == 65 + 15


def test_nymphs_are_no_counts_of_the_adults():
    found = stations("site,Baetis,Baetis N,Leuctra,Leuctra N / A,3,10,0,4 / B,0,2,5,0")
    assert animals(found) == 24


def test_among_columns_that_say_they_count_one_that_does_not_is_left_out():
    counts = patchy(8, len(CODES))
    body = [[f"S{at}", *row[:3], row[0] + row[4], *row[3:]] for at, row in enumerate(counts)]
    headers = [f"{code} #" for code in CODES]
    found = stations(lines(",".join(["site", *headers[:3], "Guild 2", *headers[3:]]), body))
    assert animals(found) == sum(map(sum, counts))
    assert '"Guild 2"' in warnings(found)


def test_a_first_and_a_second_count_beside_a_matrix_are_visits():
    counts = patchy(12, len(CODES))
    body = [[f"P{at // 2}", at % 2 + 1, *row] for at, row in enumerate(counts)]
    found = stations(lines(",".join(["site", "Count", *CODES]), body))
    assert (len(found), animals(found)) == (12, sum(map(sum, counts)))


SIDE_BY_SIDE = "X,Elmis,2,3 / X,Baetis,3,0 / Y,Elmis,7,4 / Y,Baetis,3,1"


@pytest.mark.parametrize(
    "header", ["riffle,pool", "upstream,downstream", "day,night", "spring,autumn", "Mai,Juni"]
)
def test_the_samples_of_a_site_may_stand_side_by_side(header):
    found = stations(f"site,taxon,{header} / {SIDE_BY_SIDE}")
    assert sorted(found.numbers("individuals")) == [3, 5, 5, 10]
    assert warnings(found) == ""


@pytest.mark.parametrize("header", ["seine,fyke", "kick,scrub", "coarse,fine", "north side,zq"])
def test_unknown_counts_side_by_side_are_asked_about(header):
    text = f"site,taxon,{header} / {SIDE_BY_SIDE}"
    message = refusal("diversity", stdin=table(text))
    assert "to each sample, --layout matrix" in message
    assert f"count={header}" in message
    assert sorted(stations(text, "--layout", "matrix").numbers("individuals")) == [3, 5, 5, 10]
    assert stations(text, "--column", f"count={header}").numbers("individuals") == [8, 15]


@pytest.mark.parametrize(
    ("header", "series"),
    [
        ("wild,hatchery", ["20,12", "30,9"]),
        ("left bank,right bank", ["20,12", "30,9"]),
        ("clipped,unclipped", ["50,21"]),
        ("measured,tallied", ["50,21"]),
    ],
)
def test_the_catch_of_a_pass_in_two_columns(header, series):
    text = f"site,pass,species,{header} / A,1,trout,20,30 / A,2,trout,12,9"
    assert sorted(catches(text)[0]) == series


def test_a_sample_of_another_kind_is_no_label_and_a_sum_is_no_sample():
    text = "site,taxon,rep1,rep2,{} / A,Elmis,2,3,{} / A,Baetis,3,4,{}"
    assert '"kick" were not added' in warnings(stations(text.format("kick", 19, 28)))
    assert warnings(stations(text.format("pooled", 5, 7))) == ""


@pytest.mark.parametrize(("released", "warns"), [(30, True), (18, False)])
def test_a_part_of_the_catch_that_exceeds_the_count(released, warns):
    text = f"site,pass,species,count,released / A,1,trout,20,{released} / A,2,trout,12,9"
    assert ("count=count,released" in warnings(estimate(table(text)))) == warns


@pytest.mark.parametrize(
    "header", ["first,second,last", "pass 1,pass 2,final pass", "c1,c2,Last", "run 1,run 2,run 3+"]
)
def test_the_last_pass_may_be_headed_unlike_the_others(header):
    found = estimate(table(f"site,{header} / A,30,12,4 / B,19,8,3"))
    assert found.numbers("caught") == [46, 30]


@pytest.mark.parametrize(("cells", "warns"), [((3, 2), True), ((40, 55), False), ((1, 0), False)])
def test_a_column_after_the_passes_may_be_one_more(cells, warns):
    found = estimate(table("site,c1,c2,mop-up / A,30,12,{} / B,19,8,{}".format(*cells)))
    assert ("catches=c1,c2,mop-up" in warnings(found)) == warns


def test_a_stage_that_exceeds_the_count():
    text = "site,pass,species,n,YOY / A,1,trout,30,70 / A,2,trout,12,31"
    assert "count=n,YOY" in warnings(estimate(table(text)))


@pytest.mark.parametrize(("second", "warns"), [((91, 60, 66), True), ((84, 89, 95), False)])
def test_a_second_length_may_be_that_of_another_fish(second, warns):
    text = "site,pass,length,length2 / A,1,80,{} / A,1,85,{} / A,2,90,{}".format(*second)
    assert ("measures more animals" in warnings(estimate(table(text)))) == warns


def test_a_length_that_goes_with_the_species_is_not_that_of_the_reach():
    text = "site,species,c1,c2,length,width / A,trout,30,12,85,3 / A,eel,9,3,{},3"
    assert "reach-length = length" in estimate(table(text.format(85))).stderr
    assert "reach-length = length" not in estimate(table(text.format(320))).stderr


def test_a_short_name_of_an_index_among_long_names_of_species():
    found = stations("taxon,S1,S2 / Baetis,3,4 / Elmis,7,0 / Gammarus,0,2 / BMWP,15,10")
    assert found.numbers("individuals") == [10, 6]


@pytest.mark.parametrize(
    ("row", "warns"),
    [("A1,eels", True), ("A-1,eel", True), ("A11,eel", False), ("A1,EELS2", False)],
)
def test_a_plural_or_a_dash_parts_no_series_in_silence(row, warns):
    found = stations(f"site,species,count / A1,eel,30 / A1,dace,4 / {row},12")
    assert ("nearly match" in warnings(found)) == warns


@pytest.mark.parametrize(
    "header",
    [
        "pass 1 live,pass 1 dead,pass 2 live,pass 2 dead",
        "measured run1,counted run1,measured run2,counted run2",
    ],
)
def test_the_parts_of_each_pass_are_added_up(header):
    found = estimate(table(f"site,species,{header} / A,trout,30,3,12,2 / B,trout,9,,4,"))
    assert found.numbers("caught") == [47, 13]
    assert "line 2" in refusal("estimate", stdin=table(f"site,{header} / A,30,x,12,2"))


@pytest.mark.parametrize("form", ["{age} run{run}", "run{run} {age}", "p{run}_{age}"])
def test_ages_in_the_headers_of_passes_are_groups(form):
    ages = ["0+", "1+", ">1+"]
    header = ",".join(form.format(age=age, run=run) for age in ages for run in (1, 2))
    found = estimate(table(f"site,species,{header} / A,trout,30,12,9,3,4,1"))
    assert found.pick("group", "caught") == ["0+,42", "1+,12", ">1+,5"]


def test_passes_beside_those_that_were_read_are_not_passed_over_in_silence():
    text = "site,species,pass 1 YOY,pass 1,pass 2 YOY,pass 2 / A,trout,70,30,31,12"
    assert '"pass 1 YOY", "pass 2 YOY" were not used' in warnings(estimate(table(text)))
    assert "extra pass" in warnings(estimate(table("site,c1,c2,extra pass / A,30,12,4")))


@pytest.mark.parametrize("header", ["number_obs", "total seen", "abund_class_n"])
@pytest.mark.parametrize("rough", [">100", "50+", "10-20", "~30"])
def test_a_column_of_counts_with_many_rough_ones_is_not_passed_over(header, rough):
    body = [("A", f"frog {at}", rough if at % 3 == 0 else at) for at in range(9)]
    said = refusal("diversity", stdin=table(lines(f"site,species,{header}", body)))
    assert f'"{rough}"' in said


def test_whole_weights_with_one_row_for_each_species_are_its_amounts():
    body = [
        (site, f"Bombus sp{at}", 1 + at * 3 % 7 + len(site))
        for site in ("A", "BB")
        for at in range(6)
    ]
    found = stations(lines("site,species,link weight", body))
    assert found.numbers("individuals") == [
        sum(row[2] for row in body[at : at + 6]) for at in (0, 6)
    ]


@pytest.mark.parametrize("form", ["Year{}", "visit {}", "Survey_{}"])
def test_a_column_for_each_of_many_years_or_visits(form):
    names = [(plot, species) for plot in (1, 2) for species in ("trout", "eel", "dace")]
    body = [(*name, *row) for name, row in zip(names, patchy(6, 12), strict=True)]
    found = stations(lines(",".join(["Plot,Species", *map(form.format, range(1, 13))]), body))
    assert animals(found) == sum(map(sum, patchy(6, 12)))
    assert len(found) == 2 * 12


def test_catches_that_by_chance_could_number_the_rows():
    counts = [12, 9, 4, 14, 11, 6, 16, 13, 8, 18, 15, 10]
    body = [(f"S{at // 3}", at % 3 + 1, count) for at, count in enumerate(counts)]
    text = lines("site,pass,SCU", body)
    option = pasted(estimate(table(text)), "name it, as in")
    assert catches(text, *option)[0] == ["12,9,4", "14,11,6", "16,13,8", "18,15,10"]


@pytest.mark.parametrize("classes", [(60, 80, 100), (7, 8, 9)])
def test_frequencies_of_length_under_an_unknown_word(classes):
    counts = {1: (35, 12, 13), 2: (17, 6, 9), 3: (5, 6, 3), 4: (2, 3, 2)}
    body = [("A", run, *pair) for run in counts for pair in zip(classes, counts[run], strict=True)]
    text = lines("site,pass,length,Zork", body)
    assert catches(text, *pasted(estimate(table(text)), "If so, give"))[0] == ["60,32,14,7"]


def test_an_unknown_number_beside_single_fish_gets_no_warning():
    body = [("A", at // 6 + 1, 61 + at * 7, 2 + at * 5 % 7) for at in range(12)]
    assert not warnings(estimate(table(lines("site,pass,length,Zork", body))))


@pytest.mark.parametrize(("header", "first", "second"), [("N", 2, 1), ("Freq", 1, 2)])
def test_a_few_counts_that_differ_are_not_the_numbers_of_animals(header, first, second):
    text = f"site,pass,length,{header} / A,1,60,{first} / A,1,80,{second} / A,2,60,1"
    assert catches(text)[0] == ["3,1"]
