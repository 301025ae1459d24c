"""Files that only their names tell apart."""

import pytest

from tests.helpers import refusal, rows, write
from tests.reading.lines import animals, pasted, table, warnings

COUNTED = "date,species,pass,count / 2024-05-01,eel,1,{} / 2024-05-01,eel,2,{}"


def files(mill, ford):
    return write("mill.csv", table(mill)), write("ford.csv", table(ford))


def measured(header, lead, first, second):
    passes = [1] * first + [2] * second
    return " / ".join([header, *(f"{lead}{one},{80 + 7 * at}" for at, one in enumerate(passes))])


@pytest.mark.parametrize(
    "made",
    [
        COUNTED.format,
        "site,pass,count / A,1,{} / A,2,{}".format,
        lambda *caught: measured("species,pass,length", "eel,", *caught),
        lambda *caught: measured("year,species,pass,length", "2024,eel,", *caught),
    ],
)
def test_long_files_are_not_summed_in_silence(made):
    names = files(made(9, 3), made(5, 2))
    found = rows("estimate", *names)
    apart = rows("estimate", *names, *pasted(found, "or visit, give"), "--strict")
    assert apart.pick("file", "c1", "c2") == ["ford.csv,5,2", "mill.csv,9,3"]
    summed = rows("estimate", *names, *pasted(found, "parts of one,"), "--strict")
    assert summed.pick("c1", "c2") == found.pick("c1", "c2") == ["14,5"]


@pytest.mark.parametrize(
    ("mill", "ford"),
    [
        ("site,pass,count / A,1,9 / B,1,5", "site,pass,count / A,2,3 / B,2,2"),
        (COUNTED.format(9, 3), COUNTED.format(5, 2).replace("eel", "dace")),
        (COUNTED.format(9, 3), COUNTED.format(5, 2).replace("05-01", "06-01")),
        (measured("species,pass,length", "eel,", 4, 2), "species,pass,count / eel,1,9 / eel,2,4"),
    ],
)
def test_files_that_hold_other_passes_species_days_or_the_unmeasured(mill, ford):
    assert sum(rows("estimate", *files(mill, ford), "--strict").numbers("caught")) == 19


def test_each_file_keeps_its_own_area_and_passes():
    head = "pass,count,area"
    names = files(f"{head} / 1,9,100 / 2,3,100 / 3,1,100", f"{head} / 1,5,40 / 2,2,40")
    found = rows("estimate", *names, "--column", "station=file")
    assert found.pick("file", "passes") == ["ford.csv,2", "mill.csv,3"]
    fish, densities = found.numbers("estimate"), found.numbers("per_100m2")
    assert densities == pytest.approx([100 * fish[0] / 40, fish[1]])
    assert "--column station=file" in refusal("estimate", *names)


@pytest.mark.parametrize(
    "form",
    [
        "date,trout,eel,dace / 2024-05-01,{},0,1 / 2024-06-01,0,{},1",
        "species,Upper reach,Lower reach / trout,{},0 / eel,0,{} / dace,1,1",
        "date,species,count / 2024-05-01,eel,{} / 2024-06-01,eel,{} / 2024-06-01,dace,2",
    ],
)
def test_communities(form):
    asked = ("diversity", "--per-station", *files(form.format(9, 3), form.format(5, 2)))
    found = rows(*asked, *pasted(rows(*asked), "or visit, give"), "--strict")
    assert (len(found), animals(found)) == (4, 23)


@pytest.mark.parametrize(
    "text",
    [
        "run,length,recap / 1,90,N / 1,95,N / 1,99,N / 2,90,Y / 2,80,N",
        "run,tag / 1,A1 / 1,A2 / 1,A4 / 2,A1 / 2,A3",
        "ch / 10 / 10 / 11 / 01",
    ],
)
def test_studies_of_marks(text):
    asked = ("recapture", *files(text, text), "--method", "chapman")
    found = rows(*asked, *pasted(rows(*asked), "or visit, give"))
    assert found.numbers("estimate") == [(3 + 1) * (2 + 1) / (1 + 1) - 1] * 2
    assert "summed" not in warnings(found)


def test_a_file_for_each_run_of_one_study():
    names = files("run,tag / 1,A1 / 1,A2 / 1,A4", "run,tag / 2,A1 / 2,A3")
    assert rows("recapture", *names, "--strict").numbers("estimate") == [5]


def test_a_column_of_that_name_comes_first():
    text = table("file,pass,count / x,1,9 / x,2,3 / y,1,5 / y,2,2")
    found = rows("estimate", "--column", "station=file", stdin=text)
    assert found.column("file") == ["x", "y"]
