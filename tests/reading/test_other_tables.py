"""A table made for another job is warned of, or refused with the option that reads it."""

import pytest
from pytest import approx

from tests.helpers import refusal, rows
from tests.reading.lines import catches, lines, patchy, stations, table, warnings

TWICE = [(1, 0)] * 6 + [(0, 1)] * 4 + [(1, 1)] * 2


def said(text, *options):
    return warnings(rows("estimate", *options, stdin=table(text)))


@pytest.mark.parametrize("header", ["first,second", "run1,run2"])
def test_histories_are_no_removal_catches(header):
    assert "dplete recapture" in said(lines(header, TWICE))
    assert not said(lines(header, TWICE), "--layout", "wide")


def test_fish_ticked_under_their_pass():
    assert "put its pass in one column" in said(lines("pass1,pass2", TWICE[:10]))


@pytest.mark.parametrize("more", [[(2, 0)], [(0, 0)] * 3])
def test_a_rare_species_is_still_a_catch(more):
    body = [(f"S{at}", *row) for at, row in enumerate([*TWICE, *more])]
    assert not said(lines("site,pass1,pass2", body))


def test_a_list_that_looks_like_histories_is_warned_of():
    text = "pattern,n / 100,30 / 010,20 / 011,5"
    assert "dplete recapture" in said(text)
    assert not said(text, "--column", "pass=#")


def test_a_list_of_places_is_no_series():
    text = "pond_gps,catch / Alder,30 / Birch,20 / Cedar,5"
    assert "--column station=pond_gps --passes 1" in said(text)
    assert catches(text, "--column", "station=pond_gps", "--passes", "1")[0] == ["30", "20", "5"]


def test_notes_beside_a_series():
    assert not said("catch,notes / 30,clear / 20,murky / 5,rain")


@pytest.mark.parametrize("header", ["t,Ct,Et,Kt", "i,C_i,f_i,K_i", "t,C,f,K"])
def test_the_textbooks_letters_for_catch_and_effort(header):
    # The catch per unit is 20, 16 and 8 after 0, 100 and 300: a line that ends at 500.
    text = f"{header} / 1,100,5,0 / 2,200,12.5,100 / 3,80,10,300"
    found = rows("estimate", "--method", "leslie", stdin=table(text))
    assert found.numbers("estimate") == approx([500])


@pytest.mark.parametrize("header", ["Zahn,Datum", "anillo,fecha", "toe,occasion"])
def test_tags_under_an_unknown_header(header):
    captures = ["A1 1", "A2 1", "A3 1", "A1 2", "A4 2", "A2 3", "A4 3"]
    when = "{}" if header.endswith("occasion") else "2020-05-0{}"
    text = table(lines(header, [(one[:2], when.format(one[-1])) for one in captures]))
    option = f"tag={header.split(',')[0]}"
    assert f"--column {option}." in refusal("recapture", stdin=text)
    found = rows("recapture", "--column", option, stdin=text)
    assert found.numbers("estimate") == approx([(2 * 3 + 2 * 4) / (1 + 2)])


def test_a_census_whose_recaptures_are_headed_as_records_are():
    found = rows("recapture", stdin=table("MRK,CAP,REC / 100,80,20"))
    assert found.numbers("estimate") == approx([101 * 81 / 21 - 1])
    assert "--column recaptured=REC" in warnings(found)


def test_only_the_files_own_headers_are_listed():
    assert 'Headers found: "u", "v".' in refusal("estimate", stdin=table("u,v / 5,2 / 3,2 / 2,3"))


def test_a_lost_sample_is_warned_of_once():
    text = "site,mayfly,midge,snail / A,3,4,5 / B,NA,NA,NA / C,0,1,2"
    assert warnings(rows("diversity", stdin=table(text))).count("Warning") == 1


def test_rickers_letters_and_a_column_of_new_marks():
    text = table("C,R,fresh / 20,0,18 / 30,4,25 / 25,6,0")
    assert "--column newly-marked=fresh" in warnings(rows("recapture", stdin=text))
    found = rows("recapture", "--column", "newly-marked=fresh", stdin=text)
    assert found.numbers("estimate") == approx([(30 * 18 + 25 * 43) / 10])


@pytest.mark.parametrize("step", [1, -1])
def test_catch_and_effort_under_unknown_headers(step):
    body = [row[::step] for row in [(1000, 50), (2000, 80), (400, 40)]]
    text = table(lines(",".join(["obscat", "obseff"][::step]), body))
    offered = "--column count=obscat --column effort=obseff."
    assert offered in refusal("estimate", "--method", "leslie", stdin=text)


def test_numbers_that_come_again_and_again_are_no_census():
    body = [(20 + at % 5, 8 + at % 3, 1 + at % 2) for at in range(60)]
    assert "marked=radio" not in refusal("recapture", stdin=table(lines("radio,u,v", body)))


@pytest.mark.parametrize(("first", "species"), [("Acarina", 9), ("Openness", 8)])
def test_a_common_animal_at_the_head_of_a_sorted_list(first, species):
    others = "Amphipoda,Araneae,Blattodea,Coleoptera,Diptera,Hemiptera,Isopoda,Lepidoptera"
    body = [(f"S{at}", 21 + 37 * at % 50, *row) for at, row in enumerate(patchy(8, 8))]
    found = stations(lines(f"site,{first},{others}", body))
    assert f"8 stations, {species} species" in found.stderr


@pytest.mark.parametrize("header", ["A,B,freq", "u,v,count"])
def test_a_table_of_frequencies_is_no_series(header):
    assert "taken for a pass" in said(f"{header} / 1,0,30 / 0,1,20 / 1,1,5")


def test_a_running_total_beside_a_series():
    assert not said("catch,sofar / 30,30 / 20,50 / 5,55")


@pytest.mark.parametrize("header", ["rainbow", "index", "harvest"])
def test_a_count_for_each_year_is_no_list_of_tags(header):
    text = table(lines(f"year,{header}", enumerate([13, 4, 13, 8, 4, 9, 13, 2], 2001)))
    assert "names the animals" not in refusal("recapture", stdin=text)


@pytest.mark.parametrize("header", ["trout", "fish", "index"])
def test_a_count_for_each_year_and_place_is_no_list_of_tags(header):
    body = zip("AAABBB", [2001, 2002, 2003] * 2, [40, 31, 40, 12, 12, 9], strict=True)
    text = table(lines(f"river,year,{header}", body))
    assert "names the animals" not in refusal("recapture", stdin=text)


@pytest.mark.parametrize("header", ["count1,count2,count3", "L1,L2,L3", "Oak1,Oak2,Oak3"])
def test_numbered_columns_that_do_not_fall(header):
    text = f"site,{header} / A,40,44,39 / B,30,28,35"
    assert "do not fall" in said(text)
    assert not said(text, "--layout", "wide")
    assert not said(f"site,{header} / A,140,64,39 / B,30,28,35")


def test_columns_called_passes_need_not_fall():
    assert not said("site,pass1,pass2,pass3 / A,40,44,39 / B,30,28,35")


@pytest.mark.parametrize(
    "text",
    [
        "id,visit1,visit2,visit3 / A,1,0,1 / B,0,1,1 / C,1,1,0",
        "tag,date / a,2020-01-01 / b,2020-01-01 / a,2020-01-02",
    ],
)
def test_marks_are_sent_to_their_command(text):
    assert "dplete recapture" in refusal("estimate", stdin=table(text))


def test_detections_at_sites_are_no_histories():
    text = table(lines("y1,y2", [*TWICE, *[(0, 0)] * 3]))
    assert "lines 14, 15, 16: no capture at all" in warnings(rows("recapture", stdin=text))


def test_empty_columns_are_no_occasions():
    assert "no marks" in refusal("recapture", stdin=table("place,u,v / A,, / B,,"))


def test_a_matrix_with_no_names_may_lie_either_way():
    body = [(17, 48, 7), (14, 38, 0), (0, 3, 0), (1, 0, 2)]
    assert "species=#" in warnings(stations(lines("V1,V2,V3", body)))
    turned = stations(lines("V1,V2,V3", body), "--column", "species=#")
    assert turned.numbers("individuals") == [32, 89, 9]
    assert not warnings(stations(lines("V1,V2,V3", body), "--column", "station=#"))
    assert not warnings(stations(lines("sp1,sp2,sp3", body)))


@pytest.mark.parametrize(("last", "is_warned"), [(8, True), (9, False)])
def test_a_list_and_a_summary_of_it(tmp_path, last, is_warned):
    (tmp_path / "list.csv").write_text(table("site,pass,count / Ash,1,40 / Ash,2,20 / Ash,3,8"))
    (tmp_path / "sums.csv").write_text(table(f"site,c1,c2,c3 / Ash Brook,40,20,{last}"))
    found = rows("estimate", *sorted(tmp_path.iterdir()))
    assert ("each hold 68 animals" in warnings(found)) == is_warned


@pytest.mark.parametrize("text", ["AB 10; / A0 30; / 0B 20;", "ch,freq / 11,10 / 10,30 / 01,20"])
def test_frequencies_of_histories_are_no_passes(text):
    assert "dplete recapture" in refusal("estimate", stdin=table(text))
