"""In a list of fish: which column says who was caught before, and each fish counted once."""

import pytest
from pytest import approx

from tests.helpers import refusal, rows
from tests.reading.lines import lines, table, warnings

FISH = [("Mark", "Mark")] * 12 + [("Recapture", "Recapture")] * 3 + [("Recapture", "Mark")] * 6
DAYS = {"Mark": "2020-05-01", "Recapture": "2020-05-08"}
PETERSEN = 12 * 9 / 3


def read(header, body, *options):
    return rows("recapture", "--method", "schnabel", *options, stdin=table(lines(header, body)))


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("header", ["EventType,CaptureType", "phase,fish type"])
def test_a_run_called_recapture(header, step):
    header = ",".join(header.split(",")[::step])
    assert read(header, [row[::step] for row in FISH]).numbers("estimate") == approx([PETERSEN])
    dated = [(DAYS[row[0]], *row[::step]) for row in FISH]
    assert read(f"date,{header}", dated).numbers("estimate") == approx([PETERSEN])


def test_runs_alone_say_nothing_of_each_fish():
    text = table(lines("date,event type", [(DAYS[run], run) for run, _ in FISH]))
    assert "no marks and recaptures" in refusal("recapture", stdin=text)


def test_a_stray_answer_is_reported():
    body = [(DAYS[run], run, fish) for run, fish in [*FISH, ("Mark", "Dropped")]]
    text = table(lines("date,event type,capture type", body))
    assert 'line 23, column "capture type"' in refusal("recapture", stdin=text)


def test_two_columns_of_recaptures_that_disagree():
    body = [(1, "N", "N")] * 12 + [(2, "Y", "Y")] * 3 + [(2, "N", "N")] * 5 + [(2, "N", "Y")]
    header = "run,recap,recap_checked"
    assert "--column recaptured=recap_checked" in warnings(read(header, body))
    chosen = read(header, body, "--column", "recaptured=recap_checked")
    assert chosen.numbers("estimate") == approx([12 * 9 / 4])
    assert not warnings(chosen)
    assert not warnings(read(header, body[:-1]))


def test_a_tagged_fish_counts_once_on_an_occasion():
    first = [(1, f"T{at}", "N") for at in range(12)]
    second = [(2, "T1", "Y"), (2, "T2", "Y"), (2, "T3", "Y"), (2, "T20", "N"), *[(2, "", "N")] * 5]
    twice = [(1, "T0", "Y"), (2, "T1", "Y"), (2, "T20", "Y")]
    found = read("run,tag,recap", [*twice, *first, *second])
    assert found.numbers("estimate") == approx([PETERSEN])
    assert "3 rows of a tag" in found.stderr


@pytest.mark.parametrize("marked", [12, 4])
def test_fish_with_a_batch_mark_all_count(marked):
    body = [(1, "red", "N")] * marked + [(2, "red", "Y")] * 3 + [(2, "", "N")] * 6
    assert read("run,tag,recap", body).numbers("estimate") == approx([marked * 9 / 3])


def test_fish_whose_dates_are_not_known_as_such():
    header = "mark_date,card,recap"
    body = [(1557100800, 1, "N")] * 12 + [(1557700800, 2, answer) for answer in "YYYNNNNNN"]
    assert "--column occasion=mark_date" in refusal("recapture", stdin=table(lines(header, body)))
    found = read(header, body, "--column", "occasion=mark_date")
    assert found.numbers("estimate") == approx([PETERSEN])


def test_a_note_that_stands_only_beside_recaptures():
    body = [(DAYS[run], "recap" if fish == "Recapture" else "", 90) for run, fish in FISH]
    assert read("date,notes,length", body).numbers("estimate") == approx([PETERSEN])


@pytest.mark.parametrize(
    ("text", "at_large"),
    [
        ("Day,Unmarked,Marked,Morts / 1,20,0,2 / 2,26,4,0 / 3,19,6,0", (18, 44)),
        ("Day,Catch,Marked,Morts / 1,20,0,2 / 2,30,4,0 / 3,25,6,0", (18, 44)),
        ("Day,Unmarked,Marked,Released / 1,20,0,20 / 2,26,4,24 / 3,19,6,25", (20, 40)),
    ],
)
def test_the_marked_part_of_each_catch_beside_deaths_or_releases(text, at_large):
    found = rows("recapture", stdin=table(text))
    assert found.numbers("estimate") == [pytest.approx((30 * at_large[0] + 25 * at_large[1]) / 10)]


def test_letters_under_a_status_of_recapture():
    text = table(lines("Visit,Recap status", zip("11112222", "uuuuummu", strict=True)))
    assert rows("recapture", stdin=text).numbers("estimate") == approx([5 * 5 / 3 - 1])


@pytest.mark.parametrize(
    ("tag", "options"), [("", []), ("T7", ["--column", "recaptured=clipRecapture"])]
)
def test_clips_borne_are_read_beside_a_column_for_tags(tag, options):
    fish = [(1, "")] * 9 + [(2, "")] * 5 + [(2, "AF")] * 2 + [(2, "1")]
    body = [[run, 300 + at, "" if at else tag, clip] for at, (run, clip) in enumerate(fish)]
    found = rows("recapture", *options, stdin=table(lines("run,length,tagID,clipRecapture", body)))
    assert found.numbers("estimate") == [approx(10 * 9 / 4 - 1)]
