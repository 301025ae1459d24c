"""Tables of long surveys and experiments, whose labels look like counts, passes or species."""

import pytest

from tests.helpers import rows
from tests.reading.lines import animals, lines, pasted, patchy, stations, warnings
from tests.reading.test_workbooks import book

TAXA = "Baetis,Elmis,Gammarus,Asellus"
COUNTS = patchy(15, 4)
TOTAL = sum(map(sum, COUNTS))


@pytest.mark.parametrize("times", ["Jun-19,Jul-19,Jun-20", "apr_89,aug_89,apr_90"])
def test_a_month_and_its_year_head_a_sample(times):
    found = stations(f"species,grid,{times} / eel,1,4,2,0 / dace,1,1,0,5 / eel,2,3,3,1")
    assert sorted(found.numbers("individuals")) == [1, 2, 3, 3, 5, 5]


def test_numbered_columns_of_words_are_no_passes():
    body = ["A,eel,a,x,4", "A,dace,b,y,3", "B,eel,a,y,2"]
    found = stations(" / ".join(["site,species,field code 1,field code 2,count", *body]))
    assert found.numbers("individuals") == [7, 2]


def test_sites_numbered_far_apart_are_no_passes():
    found = stations("species,P10,P34,P57 / Baetis,9,4,1 / Elmis,3,0,2")
    assert found.pick("station", "individuals") == ["P10,12", "P34,4", "P57,3"]


@pytest.mark.parametrize("header", ["n_EPT_taxa", "No. native species"])
def test_a_number_of_kinds_is_no_species(header):
    body = [(f"S{at}", *row, at % 3) for at, row in enumerate(COUNTS)]
    assert animals(stations(lines(f"site,{TAXA},{header}", body))) == TOTAL


@pytest.mark.parametrize("is_first", [True, False])
def test_a_label_written_again_as_a_number_is_no_species(is_first):
    body = [
        (f"S{at}", ["open", "caged", "roofed"][at % 3], *[at % 3] * is_first, *row, at % 3)
        for at, row in enumerate(COUNTS)
    ]
    header = f"site,treatment,sym,{TAXA}" if is_first else f"site,treatment,{TAXA},sym"
    found = stations(lines(header, [row[:7] for row in body]))
    assert animals(found) == TOTAL
    assert '"sym"' in warnings(found)


@pytest.mark.parametrize(
    ("values", "kinds"), [("Bombus Andrena Bombus", "3"), ("Male Female Male", "2")]
)
def test_gen_is_the_genus_only_where_it_holds_genera(values, kinds):
    body = zip("AAA", values.split(), ["major", "major", "minor"], [4, 2, 1], strict=True)
    assert stations(lines("site,gen,sp,count", body)).column("richness") == [kinds]


def test_a_group_names_what_was_counted():
    body = [
        (site, kind, ["calm", "windy"][at % 2], at + 1)
        for site in "AB"
        for at, kind in enumerate(["bumble", "hover", "solitary"])
    ]
    found = stations(lines("site,group,zork,count", body))
    assert found.pick("richness", "individuals") == ["3,6", "3,6"]


def test_a_sheet_of_specimens_needs_no_number():
    specimens = [["site", "species"], *[[site, kind] for site in "AB" for kind in "xxy" * 4]]
    specimens = [[site, {"x": "Baetis", "y": "Elmis"}.get(kind, kind)] for site, kind in specimens]
    sites = [["site", "altitude"], ["A", 120], ["B", 340]]
    found = rows("diversity", "--per-station", book(specimens=specimens, sites=sites))
    assert found.pick("richness", "individuals") == ["2,12", "2,12"]


@pytest.mark.parametrize("plots", ["PLOT1A,PLOT1B,PLOT2A", "Transect 1a,Transect 1b,Transect 2a"])
def test_a_plot_with_a_number_and_a_letter_heads_a_sample(plots):
    found = stations(f"year,species,{plots} / 2020,eel,4,2,0 / 2020,dace,1,0,5 / 2021,eel,3,3,1")
    assert sorted(found.numbers("individuals")) == [1, 2, 3, 3, 5, 5]


@pytest.mark.parametrize("header", ["line", "Row"])
@pytest.mark.parametrize("names", ["ABCDE", "12345"])
def test_a_line_of_traps_is_no_row_number(header, names):
    body = [
        (site, line, kind, 2)
        for site in ("Mill", "Ford", "Weir")
        for line in names
        for kind in TAXA.split(",")
    ]
    found = stations(lines(f"site,{header},species,count", body))
    assert found.numbers("individuals") == [8] * 15


def test_the_lines_of_each_sheet_of_paper_are_row_numbers():
    body = [(site, at + 1, TAXA.split(",")[at % 4], 2) for site in "ABC" for at in range(20)]
    assert stations(lines("site,line,species,count", body)).numbers("individuals") == [40] * 3


def test_animals_whose_species_is_na():
    text = "site,species,count / A,trout,3 / A,NA,2 / A,eel,4"
    found = stations(text)
    assert found.column("richness") == ["3"]
    assert animals(stations(text, *pasted(found, "If it is no animal, give"))) == 7
    assert not warnings(stations(text.replace("NA,2", "NA,0")))


@pytest.mark.parametrize(("rows_of_b", "is_warned"), [(1, False), (3, True)])
def test_one_bare_row_is_an_empty_sample_but_several_are_in_doubt(rows_of_b, is_warned):
    body = [*[("A", "hare")] * 4, *[("A", "rabbit")] * 3, *[("B", "")] * rows_of_b]
    assert ("no animal was counted" in warnings(stations(lines("site,species", body)))) == is_warned


def test_a_record_with_more_known_words_than_the_header_is_no_header():
    places = [(year, site) for year in (1981, 1982) for site in ("SP", "BM")]
    body = [(*one, "TAXON_COUNT", "CPUE", kind, 3) for kind in ("EEL", "PIKE") for one in places]
    found = stations(lines("DATE,SITE_ID,OBSERVATION_TYPE,UNITS_OF_IT,VARIABLE_NAME,VALUE", body))
    assert found.numbers("individuals") == [6] * 4


@pytest.mark.parametrize("length", ["length_meters", "Length (ft)"])
def test_a_length_that_no_animal_has_makes_no_list_of_animals(length):
    body = [(f"S{at // 2}", 100 + at // 2, *row) for at, row in enumerate(COUNTS)]
    assert animals(stations(lines(f"site,{length},wr_n,sr_n,fr_n,trout_n", body))) == TOTAL


def test_a_row_of_traps_is_no_count():
    rows_of_traps = [3, 3, 3, 7, 7, 7, 9, 9, 9] * 4
    body = [("AB"[at > 17], row, TAXA.split(",")[at % 4]) for at, row in enumerate(rows_of_traps)]
    assert animals(stations(lines("site,row,species", body))) == 36


def test_the_levels_of_a_shore_may_be_below_zero():
    body = [
        (transect, level, rep, taxon, 1 + (level + rep + at) % 3)
        for transect in "AB"
        for level in (-1, 0, 1, 2)
        for rep in (1, 2)
        for at, taxon in enumerate([*TAXA.split(","), "Elmis"])
    ]
    found = stations(lines("Transect,Level,Replicate,Organism,Count", body))
    assert len(found) == 2 * 4 * 2
    assert animals(found) == sum(row[-1] for row in body)
