"""Fish with no tag, fish counted in bulk and fish that died, in a row for each capture."""

import pytest
from pytest import approx

from tests.helpers import refusal, rows
from tests.reading.lines import lines, pasted, table, warnings

FIRST = [(f"A{at}", 1) for at in range(1, 9)]
SECOND = [("A1", 2), ("A2", 2), ("A9", 2)]


def read(header, body, *options):
    return rows("recapture", "--method", "schnabel", *options, stdin=table(lines(header, body)))


@pytest.mark.parametrize(
    ("word", "is_doubtful"),
    [("no tag", False), ("None", False), ("UNK", False), ("NT", True), ("0", True), ("??", True)],
)
def test_a_word_for_no_tag_names_no_animal(word, is_doubtful):
    found = read("tag,occasion", [*FIRST, *SECOND, *[(word, 1)] * 2, *[(word, 2)] * 4])
    assert found.numbers("estimate") == approx([8 * 7 / 2])
    assert ("taken for no tag" in warnings(found)) == is_doubtful


@pytest.mark.parametrize("name", ["Stumpy", "0"])
def test_an_animal_with_no_number(name):
    found = read("tag,occasion", [*FIRST, *SECOND, (name, 1), (name, 2)])
    assert found.numbers("estimate") == approx([9 * 4 / 3])


@pytest.mark.parametrize(
    ("first", "second", "are_near"),
    [("007", "7", True), ("3D9.1C2D00", "3D91C2D00", True), ("1-12", "11-2", False)],
)
def test_tags_that_nearly_match(first, second, are_near):
    found = read("tag,occasion", [*FIRST, *SECOND, (first, 1), (second, 2)])
    assert ("nearly match" in warnings(found)) == are_near


def test_fish_with_no_tag_counted_in_bulk():
    body = [(*row, 1) for row in (*FIRST, *SECOND)] + [("", 1, 20), ("", 2, 30)]
    assert read("tag,occasion,count", body).numbers("estimate") == approx([8 * 33 / 2])


def test_several_fish_under_one_tag():
    body = [(*row, 1) for row in (*FIRST, *SECOND)] + [("", 2, 30), ("fry", 2, 9)]
    found = read("tag,occasion,count", body)
    assert found.numbers("estimate") == approx([8 * 34 / 2])
    assert "line 14: several animals" in warnings(found)


def test_a_site_in_another_case_is_not_crossed():
    body = [("Mill", *row) for row in FIRST] + [("MILL", *row) for row in SECOND]
    assert not warnings(read("site,tag,occasion", body))


def test_the_number_of_a_fish_is_no_count():
    body = [(*row, 7 * at % 13) for at, row in enumerate([*FIRST, *SECOND, ("", 2)])]
    assert read("tag,occasion,number", body).numbers("estimate") == approx([8 * 4 / 2])


FATES = [("mortality", "N", "Y"), ("dead", 0, 1), ("Mort", "", "yes"), ("status", "Live", "Dead")]


@pytest.mark.parametrize(("header", "alive", "dead"), FATES)
@pytest.mark.parametrize("start", ["tag,occasion", "recap,run"])
def test_the_dead_are_no_marks_at_large(start, header, alive, dead):
    """Two of the first eight die, and then one recapture and the one new fish."""
    captures = [*FIRST, *SECOND, ("A2", 3), ("A3", 3), ("A10", 3)]
    dying = {("A7", 1), ("A8", 1), ("A1", 2), ("A9", 2)}
    body = [
        (
            tag if "tag" in start else "NY"[run > 1 and tag in ("A1", "A2", "A3")],
            run,
            dead if (tag, run) in dying else alive,
        )
        for tag, run in captures
    ]
    header = f"{start},{header}"
    assert read(header, body).numbers("estimate") == approx([(3 * 6 + 3 * 5) / 4])
    all_alive = read(header, body, "--column", "removed=")
    assert all_alive.numbers("estimate") == approx([(3 * 8 + 3 * 9) / 4])


def test_a_dead_fish_with_no_tag_takes_no_mark_away():
    body = [(*row, "N") for row in (*FIRST, *SECOND)] + [("", 1, "Y")]
    assert read("tag,occasion,dead", body).numbers("estimate") == approx([8 * 3 / 2])


def test_the_dead_of_a_batch():
    body = [(1, "N", 20, 4), (2, "N", 9, 0), (2, "Y", 3, 0)]
    header = "run,recap,count,morts"
    assert read(header, body, "--layout", "fish").numbers("estimate") == approx([16 * 12 / 3])
    text = table(lines(header, [(1, "N", 20, 24), *body[1:]]))
    assert "more than there were" in refusal("recapture", "--layout", "fish", stdin=text)


@pytest.mark.parametrize(("header", "alive", "dead"), FATES)
def test_the_dead_among_histories(header, alive, dead):
    body = [(1, 0, dead)] * 2 + [(1, 0, alive)] * 4 + [(1, 1, alive)] * 2 + [(0, 1, alive)]
    assert read(f"y1,y2,{header}", body).numbers("estimate") == approx([6 * 3 / 2])


@pytest.mark.parametrize(("header", "cell"), [("scales removed", "Y"), ("death", 1962)])
def test_columns_that_count_no_deaths(header, cell):
    body = [(*row, cell) for row in (*FIRST, *SECOND)]
    assert read(f"tag,occasion,{header}", body).numbers("estimate") == approx([8 * 3 / 2])


def with_one_unlike_the_rest(header, usual, cell):
    """A8 was caught once, on the first occasion."""
    body = [(*row, cell if row[0] == "A8" else usual) for row in (*FIRST, *SECOND)]
    return lines(f"tag,occasion,{header}", body)


def schnabel(text, *options):
    return rows("recapture", "--method", "schnabel", *options, stdin=table(text))


@pytest.mark.parametrize(
    "column",
    [
        ("trap deaths", 0, 1),
        ("net mortalities", "", 1),
        ("losses on capture", 0, 1),
        ("Alive?", "Y", "N"),
        ("released", 1, 0),
        ("kept", "no", "yes"),
        ("disposition", "released", "sacrificed"),
    ],
)
def test_more_ways_to_say_that_one_was_not_let_go(column):
    assert schnabel(with_one_unlike_the_rest(*column)).numbers("estimate") == approx([7 * 3 / 2])


@pytest.mark.parametrize("column", [("survived", "Y", "N"), ("overwinter mortality", 0, 1)])
def test_a_death_that_may_have_come_later(column):
    text = with_one_unlike_the_rest(*column)
    assert schnabel(text).numbers("estimate") == approx([8 * 3 / 2])
    assert f"removed={column[0]}" in warnings(schnabel(text))
    found = schnabel(text, "--column", f"removed={column[0]}")
    assert found.numbers("estimate") == approx([7 * 3 / 2])


def test_a_stray_answer_does_not_hide_the_deaths():
    text = table(with_one_unlike_the_rest("mortality", "N", "?"))
    assert '"?" is neither yes nor no' in refusal("recapture", stdin=text)


@pytest.mark.parametrize(
    ("remark", "is_warned_of"),
    [("died in bucket", True), ("tag scar", True), ("not dead", False), ("mortar burn", False)],
)
def test_remarks_on_a_tagged_fish(remark, is_warned_of):
    found = schnabel(with_one_unlike_the_rest("comments", "", remark))
    assert (remark in warnings(found)) == is_warned_of


def test_a_remark_that_a_fish_was_not_marked():
    text = "run,recap,note / 1,N, / 1,N,too small to mark / 2,Y, / 2,N,"
    assert "too small to mark" in warnings(schnabel(text))


@pytest.mark.parametrize("tag", ["A3R", "A3 (recap)", "A3/A17", "A17, A3", "A3*"])
def test_a_tag_that_holds_another(tag):
    found = read("tag,occasion", [*FIRST, *SECOND, (f'"{tag}"', 2)])
    assert f'"{tag}" and "A3"' in warnings(found)


def test_a_sign_of_recapture_before_the_number():
    found = read("tag,occasion", [(101, 1), (102, 1), (103, 1), ("R101", 2), (104, 2)])
    assert '"R101" and "101"' in warnings(found)


def test_a_word_among_numbered_tags():
    found = read("tag,occasion", [*FIRST, *SECOND, ("clip", 1), ("clip", 2)])
    assert '"clip" was taken for one animal' in warnings(found)


def test_a_tag_that_turns_up_under_another_kind():
    body = [*((*row, "") for row in (*FIRST, *SECOND)), ("A17", 2, "A3")]
    assert "line 13" in warnings(read("tag,occasion,floy", body))


TWO_RUNS = (
    [(1, "2025-03-09", "N")] * 18 + [(2, "2025-06-15", "N")] * 8 + [(2, "2025-06-15", "Y")] * 7
)


@pytest.mark.parametrize("is_numbered", [False, True])
def test_the_unused_rows_of_a_template_are_no_fish(is_numbered):
    body = [[at, run, day, 300 + at, again] for at, (run, day, again) in enumerate(TWO_RUNS)]
    body += [[at if is_numbered else "", 2, "", "", "N"] for at in range(33, 60)]
    found = rows("recapture", stdin=table(lines("Unique,Event,Date,Length,Recap", body)))
    assert found.numbers("estimate") == [pytest.approx(19 * 16 / 8 - 1)]
    assert "rows of a template" in found.stderr


def test_sites_with_no_catch_at_the_end_are_no_template():
    body = [[1, "eel", 9], [1, "dace", 3], *([site, "", ""] for site in range(2, 14))]
    done = rows("diversity", "--per-station", stdin=table(lines("site,species,count", body)))
    assert "template" not in done.stderr


def test_transects_of_one_site_are_warned_of():
    body = [["Slough", transect, *fish] for transect in (1, 2) for fish in TWO_RUNS]
    text = table(lines("Site,TransectID,Event,Date,Recap", body))
    option = pasted(rows("recapture", stdin=text), "move between them, give")
    assert rows("recapture", *option, stdin=text).numbers("estimate") == [approx(37 * 31 / 15 - 1)]


def test_rows_that_hold_only_a_total_of_nothing_are_left_out():
    text = "site,species,c1,c2,Total / A,eel,9,3,12 / B,eel,8,2,10" + " / ,,,,0" * 4
    assert rows("estimate", stdin=table(text)).pick("site", "c1") == ["A,9", "B,8"]


def test_the_empty_passes_of_a_last_site_are_no_template():
    text = "site,pass,species,length / A,1,eel,300 / A,2,eel,310 / B,1,, / B,2,, / B,3,,"
    assert "2 stations" in rows("estimate", stdin=table(text)).stderr


def test_unmeasured_fish_under_merged_labels_are_no_template():
    text = "date,site,pass,length / 2024-06-01,A,1,80" + " / ,,1,81" * 7 + " / ,,2," * 3
    assert rows("estimate", stdin=table(text)).pick("c1", "c2") == ["8,3"]


@pytest.mark.parametrize(
    "word", ["Recap", "recapture (unread)", "tag lost", "illisible", "scar only", "10?"]
)
def test_a_recapture_whose_tag_was_not_read_gets_a_warning(word):
    body = [(1, 101), (1, 102), (1, 103), (2, word), (2, 101), (2, 104)]
    text = table(lines("occasion,tag", body))
    found = rows("recapture", stdin=text)
    assert f'line 5: "{word}" in "tag" names no animal' in warnings(found)
    found = rows("recapture", *pasted(found, "out with"), stdin=text)
    assert (found.numbers("estimate"), warnings(found)) == ([4 * 3 / 2 - 1], "")


def test_counts_under_the_name_of_an_animal_are_no_tags():
    body = [
        (f"2024-06-0{day}", trap, (day * trap) % 3 * (trap % 2))
        for day in (1, 2, 4, 5)
        for trap in range(8)
    ]
    said = refusal("recapture", stdin=table(lines("date,trap,lobster", body)))
    assert "no marks and recaptures were found" in said
