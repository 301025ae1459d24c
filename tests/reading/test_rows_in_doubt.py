"""Rows of a list of animals that are not each one more animal caught."""

import shlex

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, stations, table, warnings


def listed(header, *cells):
    rows = zip(("1,80", "1,80", "1,95", "2,70"), cells, strict=True)
    return f"site,species,pass,length,{header} / " + " / ".join(f"A,eel,{a},{b}" for a, b in rows)


@pytest.mark.parametrize(
    "text",
    [
        listed("comment", "", "missed", "", ""),
        listed("Status", "captured", "Observed", "captured", "captured"),
        listed("remarks", "", "seen but not netted", "", ""),
        listed("isDeleted", 0, 1, 0, 0),
        listed("Exclude?", "", "x", "", ""),
        listed("VALID", "Y", "N", "Y", "Y"),
        listed("QC", "ok", "void", "ok", "ok"),
        listed("include/exclude", "Include", "Exclude", "Include", "Include"),
        listed("USE", "TRUE", "FALSE", "TRUE", "TRUE"),
        listed("UseForEstimate", "Y", "N", "Y", "Y"),
    ],
)
def test_rows_that_were_no_catch(text):
    found, said = catches(text)
    assert found == ["3,1"]
    option = shlex.split(said.split("rows out, give ")[1].split(";")[0])
    found, said = catches(text, *option)
    assert found == ["2,1"]
    assert "Warning" not in said


@pytest.mark.parametrize(
    "text",
    [
        listed("comment", "", "lesion observed", "escaped before weighing", "2 lice"),
        listed("valid length", "Y", "N", "Y", "Y"),
        listed("deleted", 0, 0, 0, 0),
        listed("name status", "valid", "invalid", "valid", "valid"),
        listed("fish no", 1, 2, 1, 1),
        listed("PIT", "NT", "NT", "3D9.1", "NT"),
    ],
)
def test_rows_that_stand(text):
    assert not warnings(estimate(table(text)))


def test_a_use_for_something_else_strikes_no_row():
    assert "rows out" not in catches(listed("used for genetics", "Y", "N", "Y", "N"))[1]


def test_a_bird_seen_is_a_bird():
    text = "site,species,status / A,wren,seen / A,wren,heard / A,jay,seen"
    assert not warnings(stations(text))


@pytest.mark.parametrize("remark", ["+25", "12 more counted", "plus 8 unmeasured", "x15"])
def test_a_count_in_a_remark(remark):
    assert remark in warnings(estimate(table(listed("notes", "", remark, "", ""))))


@pytest.mark.parametrize("name", ["eel x15", "eel (4)", "eel?"])
def test_more_than_a_name_in_the_species(name):
    assert name in warnings(stations(f"site,species / A,eel / A,eel / A,{name}"))


@pytest.mark.parametrize("header", ["FishID", "PIT tag", "specimen number"])
def test_one_animal_on_two_rows(header):
    text = table(listed(header, "F1", "F1", "F2", "F3"))
    assert "line 3: 1 row with the" in warnings(estimate(text))
    assert not warnings(estimate(text, "--column", f"unused={header}"))


def test_a_tag_caught_again_in_a_later_pass():
    text = table(listed("tag", "F1", "F2", "F3", "F1"))
    assert "line 5" in warnings(estimate(text))


def test_a_ditto_for_the_area():
    text = "site,area,species,c1,c2 / A,200,eel,8,0 / ditto,ditto,dace,4,0 / B,50,eel,3,0"
    assert estimate(table(text)).numbers("per_100m2") == [4, 2, 6]


@pytest.mark.parametrize("ditto", ['""""', "ditto", "Idem", "do.", "same", "''"])
def test_dittos(ditto):
    text = f"site,species,pass / A,eel,1 / {ditto},{ditto},{ditto} / {ditto},{ditto},2"
    assert catches(text)[0] == ["2,1"]


def test_the_state_of_a_trap_among_the_species():
    text = "site,species,count / A,PEMA,5 / A,sprung,2 / A,MIPE,1 / A,Trap closed,3"
    assert "--where 'species!=sprung' --where 'species!=Trap closed'" in warnings(stations(text))
    found = stations(text, "--where", "species!=sprung", "--where", "species!=Trap closed")
    assert found.pick("individuals", "richness") == ["6,2"]


def test_the_seconds_of_each_pass_under_an_unknown_header():
    text = "Site,Pass,BKT,BNT,Button / A,1,20,5,612 / A,2,8,2,580 / A,3,3,0,555"
    assert "--column unused=Button" in catches(text)[1]
    found, said = catches(text, "--column", "unused=Button")
    assert found == ["20,8,3", "5,2,0"]
    assert "Warning" not in said
    assert "Warning" not in catches(text.replace("580", "280").replace("555", "90"))[1]


@pytest.mark.parametrize("entry", ["Start", "End end", "camera_setup", "false trigger"])
def test_entries_that_only_open_or_close_a_record(entry):
    text = f"site,species / A,{entry} / A,fox / A,fox / A,Testudo graeca"
    assert f'"{entry}" counts as a species' in warnings(stations(text))
