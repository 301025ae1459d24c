"""The study of five days as histories and as counts, in the forms that crews give them."""

import pytest

from tests.helpers import refusal, rows, write
from tests.reading.five_days import CAPTURES, RIGHT, date, recapture
from tests.reading.lines import lines, table, warnings

DAYS = range(1, 6)
CAUGHT = {(day, animal): again for day, animal, again in CAPTURES}
ANIMALS = sorted({animal for _, animal in CAUGHT})
AGAIN = [sum(again for when, _, again in CAPTURES if when == day) for day in DAYS]
NUMBERED = "tag,day1,day2,day3,day4,day5"


def histories(caught=lambda day, animal: 1, missed=0):
    return [
        [400 + one, *(caught(day, one) if (day, one) in CAUGHT else missed for day in DAYS)]
        for one in ANIMALS
    ]


@pytest.mark.parametrize(
    ("caught", "missed"),
    [
        (lambda day, one: "NR"[CAUGHT[day, one]], 0),
        (lambda day, one: "P", "A"),
        (lambda day, one: f"B{day * one % 9}", ""),
        (lambda day, one: 80.5 + one, ""),
    ],
)
def test_an_entry_of_any_kind_is_a_capture(caught, missed):
    body = histories(caught, missed)
    found = recapture(NUMBERED, body)
    assert found.numbers("estimate") == RIGHT
    assert "Confirm it with --column occasion=day1:day5." in warnings(found)
    confirmed = recapture(NUMBERED, body, "--column", "occasion=day1:day5")
    assert (confirmed.numbers("estimate"), warnings(confirmed)) == (RIGHT, "")


def test_seen_and_not_seen_need_no_confirming():
    found = recapture(NUMBERED, histories(lambda day, one: "seen", "not seen"))
    assert (found.numbers("estimate"), warnings(found)) == (RIGHT, "")


def test_counts_at_sites_are_no_entries():
    body = histories(lambda day, one: 3 + day * one % 9, "")
    assert refusal("recapture", stdin=table(lines(NUMBERED.replace("tag", "site"), body)))


@pytest.mark.parametrize(
    "header",
    [
        "ID,Mark,Recap 1,Recap 2,Recap 3,Recap 4",
        "ID,Initial capture,Recapture 1,Recapture 2,Recapture 3,Recapture 4",
        ",".join(["ID", *map(date, DAYS)]),
    ],
)
def test_headers_of_occasions(header):
    found = recapture(header, histories())
    assert (found.numbers("estimate"), warnings(found)) == (RIGHT, "")


@pytest.mark.parametrize(("header", "less"), [("Recaptures", 1), ("Sum value", 0)])
def test_a_tally_beside_the_histories(header, less):
    body = [[*row, sum(row[1:]) - less] for row in histories()]
    assert recapture(f"{NUMBERED},{header}", body).numbers("estimate") == RIGHT


@pytest.mark.parametrize(("start", "between"), [("", " "), ("", "-"), ("'", "")])
def test_strings_that_are_kept_from_becoming_numbers(start, between):
    body = [(row[0], start + between.join(map(str, row[1:]))) for row in histories()]
    assert recapture("id,history", body).numbers("estimate") == RIGHT


def test_a_column_for_each_animal():
    body = [[date(day), *(int((day, one) in CAUGHT) for one in ANIMALS)] for day in DAYS]
    found = recapture(",".join(["date", *(f"T{one}" for one in ANIMALS)]), body)
    assert found.numbers("estimate") == RIGHT
    assert "each row was taken for an occasion" in warnings(found)


@pytest.mark.parametrize(("header", "codes"), [("y", "01"), ("status", ("not found", "found"))])
def test_a_row_for_every_animal_on_every_day(header, codes):
    body = [(400 + one, day, codes[(day, one) in CAUGHT]) for one in ANIMALS for day in DAYS]
    found = recapture(f"ID,occasion,{header}", body)
    assert found.numbers("estimate") == RIGHT
    assert f"not caught on {len(body) - len(CAPTURES)} rows" in warnings(found)


@pytest.mark.parametrize(
    "header",
    ["Total,Marked", "No. caught,No. marked in sample", "C_t,R_t", "C(t),R(t)", "n_i,m_i"],
)
def test_the_catch_and_the_marked_among_it(header):
    body = [(day, 20, again) for day, again in zip(DAYS, AGAIN, strict=True)]
    assert recapture(f"day,{header}", body).numbers("estimate") == RIGHT


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("New captures,Recaptures", ()),
        ("First captures,Recaptures", ()),
        ("Neufang,Wiederfang", ()),
        ("Tagged,Recaps", ()),
        ("No clip,Clip", ()),
        ("U,R", ()),
        ("Fresh,Recaps", ("--column", "unmarked=Fresh")),
    ],
)
def test_the_two_parts_of_the_catch(header, options):
    body = [(day, 20 - again, again) for day, again in zip(DAYS, AGAIN, strict=True)]
    assert recapture(f"day,{header}", body, *options).numbers("estimate") == RIGHT


@pytest.mark.parametrize("codes", [("new", "recap"), ("unmarked", "marked")])
def test_a_row_for_each_part_of_the_catch(codes):
    body = [
        (day, code, count)
        for day, again in zip(DAYS, AGAIN, strict=True)
        for code, count in zip(codes, (20 - again, again), strict=True)
    ]
    found = recapture("day,mark,count", body)
    assert (found.numbers("estimate"), warnings(found)) == (RIGHT, "")


def test_a_label_beside_the_histories_is_not_pooled_in_silence():
    body = [[*row, "Upper" if at < 30 else "Lower"] for at, row in enumerate(histories())]
    assert "--column station=Tarn;" in warnings(recapture(f"{NUMBERED},Tarn", body))
    assert len(recapture(f"{NUMBERED},Tarn", body, "--column", "station=Tarn")) == 2


@pytest.mark.parametrize(
    ("text", "header"),
    [
        ("110 / 100 / 011 / 101 / 001", "history"),
        ("110,1 / 100,1 / 011,1 / 101,1 / 001,1", "history,freq"),
        ("1,1,0,37 / 1,0,0,46 / 0,1,1,60 / 1,0,1,49 / 0,0,1,38", "t1,t2,t3,note"),
    ],
)
def test_the_header_that_is_offered_for_bare_histories(text, header):
    assert f"--header {header}." in refusal("recapture", stdin=table(text))
    found = rows("recapture", "--header", header, stdin=table(text))
    assert found.numbers("estimate") == [pytest.approx((2 * 3 + 3 * 4) / 3)]


@pytest.mark.parametrize(
    "text", ["AB 10; / A0 30; / 0B 20;", "cap_hist,freq / FF,10 / F0,30 / 0F,20"]
)
def test_histories_with_letters_for_states(text):
    found = rows("recapture", stdin=table(text))
    assert found.numbers("estimate") == [pytest.approx(41 * 31 / 11 - 1)]
    assert "every code but 0" in warnings(found)


def test_a_title_that_ends_in_a_year_is_no_record_of_program_mark():
    text = "S1 2019; / history;freq / 11;10 / 10;30 / 01;20"
    assert rows("recapture", stdin=table(text)).numbers("estimate") == [
        pytest.approx(41 * 31 / 11 - 1)
    ]


def test_figures_lined_up_on_the_right_with_no_header():
    captures = [(1, 9), (1, 10), (1, 100), (2, 9), (2, 100), (2, 101)]
    text = "".join(f"1 {tag:3} {day}\n" for day, tag in captures)
    assert "there is no header" in refusal("recapture", stdin=text)
    found = rows("recapture", "--header", "session,tag,occasion", stdin=text)
    assert found.numbers("estimate") == [pytest.approx(4 * 4 / 3 - 1)]


def test_an_occasion_of_dots_was_not_sampled():
    found = rows("recapture", write("x.inp", "11.0 4;\n10.1 3;\n01.1 2;\n00.1 5;\n"))
    # 7 are marked, 6 caught with 4 of them, and then 10 with 5 of the 9.
    assert found.numbers("estimate") == [pytest.approx((6 * 7 + 10 * 9) / (4 + 5))]


def test_a_dot_in_only_some_histories_is_refused():
    assert "is not a history" in refusal("recapture", write("x.inp", "11.0 4;\n1011 3;\n"))


@pytest.mark.parametrize(("more", "is_warned"), [("10101010", True), ("11101000", False)])
def test_live_and_dead_encounters_are_warned_of(more, is_warned):
    histories = ["11000000", "10110000", "00110000", "10101100", "00101100", "00001010", more]
    found = rows("recapture", write("x.inp", "".join(f"{one} 9;\n" for one in histories)))
    assert ("live and dead format" in found.stderr) == is_warned
