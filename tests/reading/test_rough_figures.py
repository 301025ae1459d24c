"""A column of figures that carry a sign of doubt or a word is never passed over in silence."""

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.helpers import estimate, refusal, run
from tests.reading.lines import animals, catches, lines, pasted, stations, table, warnings

FORMS = ["~{}", "{}?", "{}*", "ca. {}", "{} est."]


@pytest.mark.parametrize("form", [*FORMS, "{} fish", "{} (2)", "x{}"])
@pytest.mark.parametrize("header", ["N", "No.", "Total"])
def test_counts_under_a_short_header(header, form):
    first, second = form.format(20), form.format(8)
    text = f"site,species,pass,{header} / A,eel,1,{first} / A,eel,2,{second} / A,eel,3,3"
    assert f'"{first}" is not a count' in refusal("estimate", stdin=table(text))


@pytest.mark.parametrize("form", [*FORMS, "{} nets", "{}/12"])
def test_efforts(form):
    text = f"day,catch,nets / 1,100,{form.format(5)} / 2,140,{form.format(10)} / 3,70,10"
    said = refusal("estimate", "--method", "leslie", stdin=table(text))
    assert f'"{form.format(5)}" is not a number' in said


@pytest.mark.parametrize("rough", [("~100", "~50"), ("100+", ">50")])
@pytest.mark.parametrize(
    "text",
    [
        "site,species,rep1,rep2,rep3 / A,Elmis,20,9,{} / A,Baetis,15,4,{} / B,Elmis,1,2,12",
        "site,species,adults,larvae / A,Elmis,20,{} / A,Baetis,15,{} / B,Elmis,1,12",
        "year,age0,age1,age2 / 2001,20,8,{} / 2002,15,6,{} / 2003,1,0,12",
        "site,trout,eel,dace / A,20,8,{} / B,15,6,{} / C,1,0,12",
    ],
)
def test_one_column_of_several(text, rough):
    assert f'"{rough[0]}" is not a count' in refusal("diversity", stdin=table(text.format(*rough)))


@pytest.mark.parametrize(
    "text",
    [
        "day,catch,traps,hours / 1,100,{0},1 / 2,140,{0},1 / 3,70,10,2",
        "day,catch,cpue / 1,100,{0} / 2,140,{0} / 3,70,7",
        "day,traps,cpue / 1,5,{0} / 2,10,{0} / 3,10,7",
    ],
)
@pytest.mark.parametrize("cell", ["many", "~20"])
def test_nothing_is_worked_out_from_a_rough_figure(text, cell):
    said = refusal("estimate", "--method", "leslie", stdin=table(text.format(cell)))
    assert f'"{cell}" is not a number' in said


def test_a_tally_beside_lengths():
    text = "site,pass,length,unmeasured / A,1,80, / A,1,,~20 / A,2,82, / A,2,,~5"
    assert '"~20" is not a count' in refusal("estimate", stdin=table(text))


def test_an_area_is_no_part_of_the_station():
    text = "site,pass,count,area / A,1,20,~100 / A,2,8,~100"
    assert '"~100" is not a number' in refusal("estimate", stdin=table(text))


def test_batches_of_marked_fish():
    text = "run,marked,N / 1,no,20* / 2,no,12* / 2,yes,5"
    assert '"20*" is not a count' in refusal("recapture", stdin=table(text))


@pytest.mark.parametrize(
    ("header", "young", "old"), [("age", "0", "1+"), ("size", "<100", ">100"), ("age", "0+", "1+")]
)
def test_classes_stay_labels(header, young, old):
    text = f"site,{header},pass,n / A,{young},1,20 / A,{young},2,8 / A,{old},1,9 / A,{old},2,3"
    assert sorted(catches(text)[0]) == ["20,8", "9,3"]


def test_a_rough_figure_in_an_idle_column_changes_nothing():
    found, said = catches("site,depth,pass,count / A,~30,1,20 / A,~30,2,8")
    assert found == ["20,8"]
    assert "Warning" not in said


@pytest.mark.parametrize("cells", [("many", "few", "many"), ("10-99", "1-9", "100+")])
@pytest.mark.parametrize("header", ["n", "number", "total"])
def test_words_or_classes_for_counts(header, cells):
    text = "site,species,{} / A,Baetis,{} / A,Elmis,{} / B,Baetis,{}".format(header, *cells)
    found = stations(text)
    assert f'"{header}" holds "{cells[0]}"' in warnings(found)
    settled = stations(text, *pasted(found, "if not, give"))
    assert animals(settled) == 3
    assert not warnings(settled)


@pytest.mark.parametrize("cells", [("five", "ten", "ten"), ("9/10", "18/20", "20/20")])
def test_words_for_efforts(cells):
    text = "day,catch,traps / 1,100,{} / 2,140,{} / 3,70,{}".format(*cells)
    assert "effort was taken as equal" in warnings(estimate(table(text), "--method", "leslie"))


@pytest.mark.parametrize(
    "cells",
    [
        ("A1", "A2", "A3"),
        ("1a", "1b", "2a"),
        ("x1", "x2", "x3"),
        ("1/1", "1/2", "2/1"),
        ("yes", "no", "yes"),
    ],
)
def test_names_under_a_word_for_number_get_no_warning(cells):
    text = "site,species,no.,length / A,eel,{},80 / A,eel,{},90 / B,eel,{},70".format(*cells)
    done = run("diversity", stdin=table(text))
    assert done.exit_code == 0
    assert "Warning" not in done.stderr


def test_a_split_with_whole_samples_among_its_shares():
    text = "site,species,count,split / A,Elmis,20,1/4 / B,Elmis,1,all / B,Baetis,3,all"
    assert 'not scaled by "split"' in warnings(stations(text))
    assert not warnings(stations(text.replace("1/4", "all")))


@pytest.mark.parametrize("word", ["many", "TNTC", "n.d."])
def test_a_column_of_a_matrix_with_words_for_most_of_its_counts(word):
    text = f"site,Baetis,Elmis,Zork / A,20,8,{word} / A,15,6,{word} / C,1,0,4"
    found = stations(text)
    assert found.numbers("individuals") == [49, 1]
    assert 'not read as species columns: "Zork"' in warnings(found)
    known = table(text.replace("Zork", "Tipulidae"))
    assert f'"{word}" is not a count' in refusal("diversity", stdin=known)


def test_stations_with_footnotes():
    text = "Zork,Baetis,Elmis,Gammarus / 1*,3,0,2 / 2*,4,1,0 / 3,0,5,2"
    assert stations(text).pick("Zork", "individuals") == ["1*,5", "2*,5", "3,7"]


def test_a_plus_count_among_the_lengths():
    text = "site,pass,length / A,1,80 / A,1,82 / A,1,+12 / A,2,90"
    assert 'line 4: "length" is "+12"' in warnings(estimate(table(text)))


@pytest.mark.parametrize("name", ["CA{}", "ca{}", "Est. {}", "est {}", "C.{}", "c.{}"])
def test_names_of_stations_that_look_like_rough_figures(name):
    body = [(name.format(at), 20 - at, at % 2, at * 3) for at in (2, 5, 7)]
    assert stations(lines(",Baetis,Elmis,Gammarus", body)).numbers("individuals") == [24, 31, 35]


@given(
    header=st.sampled_from(["count", "n", "No.", "Total", "number caught", "Anzahl"]),
    forms=st.lists(st.sampled_from(["{}", "many", "{}0+", *FORMS]), min_size=6, max_size=6),
)
def test_no_mix_of_rough_counts_is_read_in_silence(header, forms):
    assume(set(forms) != {"{}"})
    body = zip("AAABBB", (1, 2, 3) * 2, map(str.format, forms, (20, 8, 3, 15, 6, 2)), strict=True)
    done = run("estimate", stdin=table(lines(f"site,pass,{header}", body)))
    assert f'"{header}"' in done.stderr
    assert done.exit_code == 1 or "Warning" in done.stderr


def test_check_shows_the_cell_as_it_was_written():
    done = run("check", "--format", "csv", stdin=table("site,depth,c1,c2 / A,~30,9,3 / B,45,8,2"))
    assert ",~30\n" in done.stdout


def test_a_total_with_a_rough_figure_is_still_a_total():
    found = stations("site,trout,eel,dace,Razem / A,3,4,5,~12 / B,1,6,2,9")
    assert found.numbers("individuals") == [12, 9]


def test_a_table_of_grades_with_zeros_is_refused_as_one():
    text = "site,Zork,Blip,Quux / A,0,many,rare / B,common,0,rare / C,many,few,0"
    assert "hold grades" in refusal("diversity", stdin=table(text))


@pytest.mark.parametrize("word", ["env.", "etwa", "omkring"])
def test_an_unknown_word_before_each_count(word):
    body = [("A", at, f"{word} {caught}") for at, caught in enumerate((40, 15, 5), 1)]
    assert f'holds "{word} 40"' in warnings(estimate(table(lines("site,pass,Nb", body))))
