"""Labels written once for their block are filled in before the roles are decided."""

import pytest

from tests.reading.lines import catches, stations, warnings


@pytest.mark.parametrize("outer", ["Catchment", "Basin", "River"])
@pytest.mark.parametrize("again", ["Wye", ""])
def test_a_merged_region_parts_sites_of_one_name(outer, again):
    found = stations(
        f"{outer},site,species,count / Wye,1,eel,3 / ,,dace,4 / {again},2,eel,5 / ,,dace,1"
        " / Teme,1,eel,9 / ,,chub,2"
    )
    assert found.pick(outer, "site", "individuals") == ["Teme,1,11", "Wye,1,7", "Wye,2,6"]
    assert not warnings(found)


def test_a_merged_river_does_not_seem_to_change_with_the_pass():
    found, said = catches(
        "River,Site,Pass,trout / Ash,S1,1,34 / ,,2,14 / Ash,S2,1,9 / ,,2,3"
        " / Elm,S1,1,20 / ,,2,7 / Elm,S2,1,6 / ,,2,1 / Wye,S1,1,5 / ,,2,2 / Total,,,101"
    )
    assert found == ["34,14", "9,3", "20,7", "6,1", "5,2"]
    assert "Warning" not in said


@pytest.mark.parametrize("fact", ["Easting", "Gradient", "Entered by"])
def test_a_fact_of_the_site_beside_a_merged_one_is_no_station(fact):
    found, said = catches(
        f"Site,{fact},Pass,Species,Count / Farm,4,1,dace,15 / ,4,2,dace,6 / ,4,3,dace,2"
        " / Mill,7,1,dace,12 / ,7,2,dace,5 / ,7,3,dace,1 / Ford,9,1,dace,8 / ,9,2,dace,3"
        " / ,9,3,dace,0"
    )
    assert found == ["15,6,2", "8,3,0", "12,5,1"]
    assert "station = Site;" in said
    assert "Warning" not in said


def test_a_total_between_merged_blocks_names_no_station():
    found = stations(
        "site,species,count / A,eel,3 / ,dace,4 / Total,,7 / B,eel,5 / ,dace,1 / ,Total,6"
    )
    assert found.pick("site", "individuals") == ["A,7", "B,6"]


def test_a_merged_region_may_stand_after_its_sites():
    found = stations(
        "site,Catchment,species,count / 1,Wye,eel,3 / ,,dace,4 / 2,,eel,5 / ,,dace,1"
        " / 1,Teme,eel,9 / ,,chub,2 / 2,,eel,4"
    )
    expected = ["1,Teme,11", "1,Wye,7", "2,Teme,4", "2,Wye,6"]
    assert found.pick("site", "Catchment", "individuals") == expected


def test_a_part_of_one_site_is_not_handed_on_to_the_next():
    found = stations("site,reach,species,count / A,top,eel,3 / ,,dace,4 / B,,eel,5 / ,,dace,1")
    assert found.pick("site", "reach") == ["A,top", "B,"]


def test_a_year_on_every_row_before_the_merged_labels():
    found = stations(
        "year,Catchment,site,species,count / 2021,Wye,1,eel,3 / 2021,,,dace,4 / 2021,,,pike,1"
        " / 2021,Teme,1,eel,9 / 2021,,,chub,2 / 2021,,,roach,2"
    )
    assert found.pick("Catchment", "individuals") == ["Teme,13", "Wye,8"]


@pytest.mark.parametrize(
    ("outer", "form"), [("Basin", "{0},{1},{2}"), ("Dal", "{0},{1},{2}"), ("Basin", "{1},{0},{2}")]
)
def test_a_merged_region_beside_sites_on_every_row(outer, form):
    body = [
        (outer, "site", "species,count"),
        *(("Wye", 1, "eel,3"), ("", 1, "dace,4"), ("", 2, "eel,5"), ("", 2, "dace,1")),
        *(("Teme", 1, "eel,9"), ("", 1, "chub,2")),
    ]
    found = stations(" / ".join(form.format(*row) for row in body))
    assert sorted(found.numbers("individuals")) == [6, 7, 11]


def test_a_date_on_every_row_between_the_merged_labels():
    found = stations(
        "Einzugsgebiet,Datum,Stelle,Art,Anzahl / Inn,2021-06-01,1,Aal,3 / ,2021-06-01,,Hecht,4"
        " / Isar,2021-06-01,1,Aal,9 / ,2021-06-01,,Hecht,2",
        "--strict",
    )
    assert found.pick("Einzugsgebiet", "individuals") == ["Inn,7", "Isar,11"]


def test_a_sample_taken_from_some_fish_is_no_merged_region():
    fish = [f"{'' if at % 3 else f'G{at}'},Mill,{1 + (at > 17)},{80 + at}" for at in range(24)]
    found, said = catches(" / ".join(["Genetics,site,pass,length", *fish]))
    assert found == ["18,6"]
    assert "filled from the row above" not in said
