"""Lists of captures as fisheries crews keep them. Most hold 40 marked, 30 caught, 10 recaptured."""

from itertools import zip_longest

import pytest

from tests.helpers import refusal, rows
from tests.reading.lines import lines, pasted, table, warnings

CHAPMAN = [pytest.approx(41 * 31 / 11 - 1)]
MARKED, AGAIN, NEW = range(101, 141), range(101, 111), range(201, 221)
CAPTURES = [
    *((1, tag, "N") for tag in MARKED),
    *((2, tag, "Y") for tag in AGAIN),
    *((2, tag, "N") for tag in NEW),
]


def recapture(header, body, *options):
    return rows("recapture", *options, stdin=table(lines(header, body)))


def from_files(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(table(text))
    return rows("recapture", *(folder / f"{name}.csv" for name in texts))


@pytest.mark.parametrize("header", ["", "no"])
def test_the_numbers_of_the_rows_are_no_runs(header):
    body = [(at + 1, tag, f"2024-06-0{run}") for at, (run, tag, _) in enumerate(CAPTURES)]
    assert recapture(f"{header},tag,date", body).numbers("estimate") == CHAPMAN


def test_a_time_of_day_is_no_run():
    body = [(f"2024-06-0{run}", 900 + tag % 50, flag) for run, tag, flag in CAPTURES]
    assert recapture("date,time,recap", body).numbers("estimate") == CHAPMAN


@pytest.mark.parametrize("header", ["Trap", "net_id", "Fyke #"])
def test_a_trap_is_no_station(header):
    body = [("A", tag % 3, run, flag) for run, tag, flag in CAPTURES]
    assert recapture(f"site,{header},run,recap", body).numbers("estimate") == CHAPMAN
    assert len(recapture(f"site,{header},run,recap", body, "--column", f"station={header}")) == 3


def test_the_number_of_an_animal_is_no_count():
    body = [(run, tag if at % 9 else "", flag) for at, (run, tag, flag) in enumerate(CAPTURES)]
    assert recapture("run,ind,recap", body).numbers("estimate") == CHAPMAN
    tallies = [(1, 40, "N"), (2, 10, "Y"), (2, 20, "N")]
    assert recapture("run,fish,recap", tallies).numbers("estimate") == CHAPMAN


@pytest.mark.parametrize("headers", ["TAGNUM,RECOVERY", "new tag,recap tag", "PIT,Recapture PIT"])
def test_tags_found_in_a_column_of_their_own(headers):
    body = [(run, *(("", tag) if flag == "Y" else (tag, ""))) for run, tag, flag in CAPTURES]
    assert recapture(f"run,{headers}", body).numbers("estimate") == CHAPMAN


def test_a_file_for_each_event(tmp_path):
    second = lines("event,tag,recap", CAPTURES[40:])
    for first in (
        lines("event,tag", [row[:2] for row in CAPTURES[:40]]),
        lines("event,tag,recap", CAPTURES[:40]),
    ):
        found = from_files(tmp_path, one=first, two=second)
        assert (found.numbers("estimate"), warnings(found)) == (CHAPMAN, "")


def test_files_whose_names_give_the_run(tmp_path):
    found = from_files(
        tmp_path,
        recap_2024=lines("length,Recap Tag#", [(90, tag) for tag in (*AGAIN, *[""] * 20)]),
        marking_2024=lines("length,Mark Tag#", [(90, tag) for tag in MARKED]),
    )
    assert found.numbers("estimate") == CHAPMAN


def test_one_stray_recapture_does_not_stop_the_other_species():
    body = [("trout", run, flag) for run, _, flag in CAPTURES] + [("eel", 2, "Y")]
    found = recapture("species,run,recap", body)
    assert found.numbers("estimate")[:1] == CHAPMAN
    assert "1 recapture could have no mark" in warnings(found)
    text = table(lines("species,run,recap", [*body, *[("eel", 2, "Y")] * 5]))
    assert "more recaptured than were marked" in refusal("recapture", stdin=text)


def test_recaptures_with_no_species():
    body = [("" if flag == "Y" else "trout", run, f"L{tag}", flag) for run, tag, flag in CAPTURES]
    text = table(lines("species,run,hallprint,recap", body))
    assert "--layout tags --column tag=hallprint" in refusal("recapture", stdin=text)
    named = rows("recapture", "--layout", "tags", "--column", "tag=hallprint", stdin=text)
    assert named.numbers("estimate") == CHAPMAN


def test_a_whole_job_of_program_mark():
    job = (
        " proc title ; proc chmatrix occasions= 2 groups= 1 etype= Closed hist= 3 ; time\n"
        " interval 0 ;\nglabel(1)=all;\n 10 30;\n 11 10;\n 01 20;\n"
        "proc estimate link=Logit ;\nmodel={ p(~1) };\n 1 1 ;\nproc stop;\n"
    )
    assert rows("recapture", stdin=job).numbers("estimate") == CHAPMAN


def test_runs_left_empty_can_go_by_the_days():
    body = [(run if run == 1 else "", f"2024-06-0{run}", flag) for run, _, flag in CAPTURES]
    text = table(lines("session,date,recap", body))
    assert "--column occasion=date" in refusal("recapture", stdin=text)
    assert rows("recapture", "--column", "occasion=date", stdin=text).numbers("estimate") == CHAPMAN


def two_runs_of_two_passes(unknown=()):
    """Twelve are marked and two are too small; eight of twenty are recaptures."""
    body = [("Mark", 1 + at // 9, "Y" if at < 12 else "N", "") for at in range(14)]
    body += [("Recap", 1 + at // 15, "", "Y" if at % 5 < 2 else "N") for at in range(20)]
    return table(lines("MARK_RECAP,PASS_NUMBER,MARKED,RECAPTURED", [*body, *unknown]))


def test_the_marking_and_the_recapture_may_each_have_passes():
    found = rows("recapture", "--strict", stdin=two_runs_of_two_passes())
    assert found.numbers("estimate") == pytest.approx([(12 + 1) * (20 + 1) / (8 + 1) - 1])


def test_an_unknown_among_yes_and_no_is_not_passed_over():
    doubtful = two_runs_of_two_passes([("Recap", 2, "", "U")])
    assert "--where 'RECAPTURED!=U'" in warnings(rows("recapture", stdin=doubtful))
    doubtful = two_runs_of_two_passes([("Mark", 2, "U", "")])
    assert "--where 'MARKED!=U'" in refusal("recapture", stdin=doubtful)


def test_captures_with_no_date_can_be_left_out():
    days = [("2024-06-01", "A1"), ("2024-06-01", "A2"), ("2024-06-02", "A1"), ("NA", "A3")]
    text = table(lines("date,tag", [*days, ("2024-06-02", "A4")]))
    assert "--where 'date!=NA'" in refusal("recapture", stdin=text)
    found = rows("recapture", "--where", "date!=NA", stdin=text)
    assert found.numbers("estimate") == pytest.approx([3 * 3 / 2 - 1])


def test_occasions_may_be_numbered_anew_in_each_year():
    histories = "1,0,0,0,1,0,0,0 / 0,1,0,0,1,0,0,1 / 0,0,1,1,0,1,1,0 / 0,0,0,0,0,0,0,1"
    found = rows("recapture", stdin=table(f"1,2,3,4,1,2,3,4 / {histories}"))
    # Each occasion's catch times the marks at large, over the recaptures.
    assert found.numbers("estimate") == pytest.approx([(1 + 2 + 3 + 6 + 3 + 3 + 6) / 6])


@pytest.mark.parametrize("columns", ["run,tag,note", "run,note,recap"])
def test_waters_under_an_unknown_header_are_not_pooled(columns):
    body = [
        (
            water,
            "Kansas",
            run,
            tag + 1000 * at if "tag" in columns else "",
            again * ("recap" in columns),
        )
        for at, water in enumerate(("MILR", "ELDR"))
        for run, tag, again in CAPTURES
    ]
    found = rows("recapture", stdin=table(lines(f"impd,region,{columns}", body)))
    assert found.numbers("estimate") == 2 * CHAPMAN
    assert "--column unused=impd" in warnings(found)


def test_marked_and_unmarked_in_each_of_two_runs():
    body = "A,1,40,3 / A,2,10,20 / B,1,40,0 / B,2,10,20"
    found = rows("recapture", stdin=table(f"site,run,marked,unmarked / {body}"))
    assert found.numbers("estimate") == 2 * CHAPMAN
    assert "given a mark in the first run" in warnings(found)


@pytest.mark.parametrize("header", ["day 1,day 2", "May,June"])
def test_a_column_for_each_occasion_may_list_its_tags(header):
    body = zip_longest(MARKED, [*AGAIN, *NEW], fillvalue="")
    found = rows("recapture", stdin=table(lines(header, body)))
    assert found.numbers("estimate") == CHAPMAN


def test_columns_of_histories_may_hold_states():
    body = [*[(2, 1)] * 10, *[(3, 0)] * 30, *[(0, 2)] * 20]
    text = table(lines("t1,t2", body))
    assert "--column occasion=t1,t2." in refusal("recapture", stdin=text)
    found = rows("recapture", "--column", "occasion=t1,t2", stdin=text)
    assert found.numbers("estimate") == CHAPMAN
    assert "every code but 0" in warnings(found)


@pytest.mark.parametrize("colour", ["colour", "Farbe", "couleur"])
def test_the_colour_of_a_tag_is_no_place(colour):
    body = [(("red", "blue")[tag % 2], tag // 2, run) for run, tag, _ in CAPTURES]
    found = rows("recapture", stdin=table(lines(f"{colour},tag,run", body)))
    assert found.numbers("estimate") == CHAPMAN


def test_a_range_of_tags_in_one_cell_is_not_one_animal_in_silence():
    body = [(1, "101-103"), (1, 104), (2, 101), (2, 104), (2, 105)]
    assert '"101-103" and "101"' in warnings(rows("recapture", stdin=table(lines("run,tag", body))))


@pytest.mark.parametrize(
    "text",
    [
        "site,tagged,seen,tagged seen / A,40,30,10",
        "site,released,total recaptured,marked recaptured / A,40,30,10",
        "site,mark run,recap run,recaps / A,40,30,10",
        "site,tags out,fish checked,tags recovered / A,40,30,10",
        "site,marked,with mark,without mark / A,40,10,20",
        "site,marked,recaptured marked,recaptured not marked / A,40,10,20",
        "site,marked,recaptured,non-marked / A,40,10,20",
        "site,day 1,day 2,recaps / A,40,30,10",
        "site,only first,only second,both / A,30,20,10",
        "site,n10,n01,n11 / A,30,20,10",
        "site,run,total,marked / A,1,40,40 / A,2,30,10",
        "site,run,caught,marked,recaptured / A,1,40,40,0 / A,2,30,0,10",
    ],
)
def test_more_ways_to_head_one_census(text):
    assert rows("recapture", stdin=table(text)).numbers("estimate") == CHAPMAN


def test_a_series_of_tags_may_begin_with_nought():
    body = [(run, f"F{tag - 101:03}") for run, tag, _ in CAPTURES]
    found = rows("recapture", stdin=table(lines("run,tag", body)))
    assert (found.numbers("estimate"), warnings(found)) == (CHAPMAN, "")


@pytest.mark.parametrize("header", ["Detector", "camera_id"])
def test_a_detector_is_a_trap(header):
    body = [(run, tag, f"K{(tag + run) % 4}") for run, tag, _ in CAPTURES]
    found = rows("recapture", stdin=table(lines(f"occasion,ID,{header}", body)))
    assert (found.numbers("estimate"), warnings(found)) == (CHAPMAN, "")


def test_recaptures_that_have_moved_within_a_plot():
    body = [
        ("P1", f"L{tag % 2}" if run == 1 else f"L{2 + tag % 2}", run, again)
        for run, tag, again in CAPTURES
    ]
    body += [("P1", place, 1, "N") for place in ("L2", "L3")]
    text = table(lines("plot,location,run,recap", body))
    assert "give --column site=plot." in refusal("recapture", stdin=text)
    found = rows("recapture", "--column", "site=plot", stdin=text)
    assert found.numbers("estimate") == [pytest.approx(43 * 31 / 11 - 1)]


def test_named_animals_caught_about_one_a_night():
    caught = [0, 1, 2, 0, 3, 4, 1, 5, 6, 2, 7, 8, 0, 9, 3, 4, 0]
    body = [(f"{one:02}-21-M", f"2021-04-{night + 1:02}") for night, one in enumerate(caught)]
    found = rows("recapture", stdin=table(lines("skunk_id,date", body)))
    at_large = sum(len(set(caught[:night])) for night in range(len(caught)))
    assert found.numbers("estimate") == [pytest.approx(at_large / 7)]  # Schnabel, 7 retaken


@pytest.mark.parametrize("header", ["IndividualID", "animal", "tag"])
@pytest.mark.parametrize("remark", ["recap", "Recapture; gravid"])
def test_names_that_come_again_outweigh_a_remark_on_some_recaptures(header, remark):
    body = [
        (f"2024-06-0{run}", f"A{tag}", remark if flag == "Y" and tag < 104 else "")
        for run, tag, flag in CAPTURES
    ]
    assert recapture(f"date,{header},notes", body).numbers("estimate") == CHAPMAN


def test_a_remark_tells_the_recaptures_where_each_days_fish_are_numbered_from_1():
    body = [
        (f"2024-06-0{run}", at % 40 + 1, "recap" if flag == "Y" else "")
        for at, (run, _, flag) in enumerate(CAPTURES)
    ]
    assert recapture("date,fish_id,notes", body).numbers("estimate") == CHAPMAN


def test_flags_of_each_capture_are_no_history_where_few_tags_come_again():
    body = [
        (f"2024-06-0{run}", tag, int(tag % 7 == 0), int(tag % 5 == 0), int(tag % 9 == 0))
        for run, tag, _ in CAPTURES
    ]
    assert recapture("date,tag,swabbed,gravid,scarred", body).numbers("estimate") == CHAPMAN


def test_a_time_that_was_never_filled_in_is_no_run():
    body = [(f"2024-06-0{run}", "NA" if tag % 9 else 0, flag) for run, tag, flag in CAPTURES]
    assert recapture("date,time,recap", body).numbers("estimate") == CHAPMAN


def test_a_tag_that_was_caught_before_but_is_listed_as_new_gets_a_warning():
    body = [(run, tag, flag if tag < 105 else "N") for run, tag, flag in CAPTURES]
    found = recapture("run,tag,recap", body)
    assert found.numbers("estimate") == [pytest.approx(41 * 31 / 5 - 1)]
    assert "lines 46, 47, 48, 49, 50, 51" in warnings(found)
    by_tags = recapture("run,tag,recap", body, *pasted(found, "go by the tags, give"))
    assert by_tags.numbers("estimate") == CHAPMAN
    assert not warnings(recapture("run,tag,recap", body, *pasted(found, "if not,")))
