"""Headers propose roles and values decide. Each kind of fault has two spellings or more."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import dplete
from tests.helpers import estimate, refusal, rows, write
from tests.reading.lines import catches, stations, table


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "local_name,pass_number,voltage,frequency,species,length / Ash,1,400,60,trout,80 /"
            " Ash,1,400,60,trout,91 / Ash,2,400,60,trout,77",
            "2,1",
        ),
        ("site,pass,freq,species / A,1,30,eel / A,1,30,eel / A,2,45,eel", "2,1"),
        ("site,pass,species,frequency / A,1,eel,30 / A,2,eel,12", "30,12"),
        (
            "site,pass,species,fish number,length / A,1,eel,1,80 / A,1,eel,2,85 / A,2,eel,3,90",
            "2,1",
        ),
        ("site,pass,species,number,length / A,1,eel,1,80 / A,1,eel,2,85 / A,2,eel,1,90", "2,1"),
        ("site,pass,species,catch,length / A,1,eel,2,80 / A,1,eel,2,85 / A,2,eel,1,90", "2,1"),
        (
            "site,species,pass,length,fish_multiplier / A,parr,1,80,1 / A,parr,1,,29 / A,parr,2,,12"
            " / A,parr,3,,4",
            "30,12,4",
        ),
        ("site,species,pass,length,NumberOfFish / A,eel,1,80,1 / A,eel,1,,8 / A,eel,2,,3", "9,3"),
        ("site,species,pass,total_fish / A,eel,1,9 / A,eel,2,3", "9,3"),
        ("ope_id,esp_code,pas_numero_passage,lop_effectif / 7,TRF,1,9 / 7,TRF,2,3", "9,3"),
        ("site,species,EffortNumber,catch / A,eel,1,9 / A,eel,2,3", "9,3"),
        ("site,species,EFpasscount,pass,count / A,eel,3,1,9 / A,eel,3,2,3", "9,3,0"),
        ("site,species,n_runs,run,count / A,eel,3,1,9 / A,eel,3,2,3", "9,3,0"),
        ("row_id,site,species,pass / 1,A,eel,1 / 2,A,eel,1 / 3,A,eel,2", "2,1"),
        ("sample_id,species,pass,length / 1,eel,1,80 / 2,eel,1,81 / 3,eel,2,85", "2,1"),
        ("site,Method,species,n / A,Depletion Pass 1,eel,9 / A,Depletion Pass 2,eel,3", "9,3"),
        ("site,species,pass,count / A,eel,1,9 / A,eel,2,3 / A,eel,3,NA", "9,3"),
        ('site,species,pass,count,note / A,eel,1,9,"wet / # 2 net torn" / A,eel,2,3,"dry"', "9,3"),
        ("Strecke;Fischart;Durchgang;Anzahl / Au;Aal;1;9 / Au;Aal;2;3", "9,3"),
        ("Station;Espèce;N° passage;Effectif / Au;TRF;1;9 / Au;TRF;2;3", "9,3"),
        ("Tramo,Especie,Pasada,Nº individuos / A,trucha,1,9 / A,trucha,2,3", "9,3"),
        ("Trecho,Espécie,Passagem,Quantidade / A,truta,1,9 / A,truta,2,3", "9,3"),
        ("Traject,Vissoort,Ronde,Aantal / A,snoek,1,9 / A,snoek,2,3", "9,3"),
        ("Lokalnamn,Art,Fiskeomgång,Antal / A,öring,1,9 / A,öring,2,3", "9,3"),
    ],
)
def test_read_right_and_without_a_warning(text, expected):
    found, said = catches(text)
    assert found == [expected]
    assert "Warning" not in said


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        ("site,species,pass,qq / A,eel,1,9 / A,eel,2,3", "9,3", "count=qq"),
        ("site,species,zz,count / A,eel,1,9 / A,eel,2,3", "9,3", "pass=zz"),
        (
            "site,species,pass,count / A,eel,1,13 / A,eel,1,13 / A,eel,2,5 / A,eel,2,5",
            "26,10",
            "pasted twice",
        ),
        (
            "site,Method,species,n / A,Depletion Pass 1,eel,9 / A,Spot Shock,eel,40 / A,Depletion"
            " Pass 2,eel,3",
            "9,3",
            "Spot Shock",
        ),
        ("site,species,pass,count / A,eel,0,2 / A,eel,1,9 / A,eel,2,3", "9,3", "line 2"),
        ("site,species,pass,count / A,eel,1,9 / A,eel,1,NA / A,eel,2,3", "9,3", "too low"),
        ("site,species,pass,count,no. escaped / A,eel,1,9,2 / A,eel,2,3,0", "9,3", "no. escaped"),
        (
            "site,species,pass,count,pool area,riffle area / A,eel,1,9,20,30 / A,eel,2,3,20,30",
            "9,3",
            "pool area",
        ),
        ("site,species,c1,c2 / A,eel,9,3,,see note", "9,3", "beyond the last header"),
    ],
)
def test_what_could_change_the_numbers_is_a_warning(text, expected, warning):
    found, said = catches(text)
    assert found == [expected]
    assert warning in said.partition("Warning")[2]


def test_passes_numbered_from_zero_are_not_dropped():
    assert "from 1" in refusal("estimate", stdin=table("site,pass,count / A,0,30 / A,1,9 / A,2,3"))


@pytest.mark.parametrize("effort", ["nets", "trap nights", "Hours fished", "effort"])
def test_effort_by_any_name(effort):
    text = f"date,{effort},catch / Mar28,5,100 / Mar29,10,140 / Mar30,10,70"
    slope, intercept = np.polyfit([0, 100, 240], [20, 14, 7], 1)
    assert estimate(table(text), "--method", "leslie").numbers("estimate") == approx(
        [-intercept / slope]
    )


def test_a_column_that_may_be_the_effort():
    text = table("day,qq,catch / 1,5,100 / 2,10,140 / 3,10,70")
    assert "effort=qq" in estimate(text, "--method", "leslie").stderr


@pytest.mark.parametrize(
    ("text", "count"),
    [
        (
            "EFSite,DateEFVisit,EFPass,Species / A1,2015-08-11,1,RB / A1,2015-08-11,2,RB /"
            " A1,2016-08-09,1,RB / E1,2015-08-12,1,RB",
            3,
        ),
        (
            "Zq,Wx,pass,species / Ash,2015-08-11,1,RB / Ash,2015-08-11,2,RB / Ash,2016-08-09,1,RB /"
            " Elm,2015-08-12,1,RB",
            3,
        ),
        (
            "site,date,pass,n / A,2024-06-14 09:00,1,9 / A,2024-06-14 09:00,2,3 / A,2024-06-14"
            " 22:00,1,8 / A,2024-06-14 22:00,2,2",
            2,
        ),
        (
            "site,date,time,pass,n / A,14.06.2024,9:00,1,9 / A,14.06.2024,9:40,2,3 /"
            " A,14.06.2024,10:00 PM,1,8 / A,14.06.2024,10:30 PM,2,2",
            2,
        ),
        ("site,date,pass / A,2024-06-14 09:00,1 / A,2024-06-14 09:30,1 / A,2024-06-14 10:00,2", 1),
        ("basin,site,pass,n / N,1,1,9 / N,1,2,3 / S,1,1,8 / S,1,2,2", 2),
        ("site,season,c1,c2 / A,Spr,9,3 / A,Sum,8,2 / A,Aut,5,1", 3),
        ("site,c1,c2 / Mill,9,3 / Sum,8,2 / Ford,5,1", 3),
        ("site,c1,c2 / Mill,9,3 / Ford,5,1 / Sum,14,4", 2),
    ],
)
def test_places_and_times(text, count):
    assert len(estimate(table(text))) == count


def test_a_station_that_spans_years():
    text = table("site,date,pass,n / A,2014-06-14,1,9 / A,2024-06-14,1,8")
    assert '"date" were summed' in estimate(text, "--column", "station=site").stderr


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (
            "FishID,FishTypeID,Length,SiteID / 501,SKR,132,1 / 502,SKR,91,1 / 503,RBT,88,1",
            [],
            ["3,2"],
        ),
        (
            "Tag,Zq,FL,Reach / 501,Brown trout,132,1 / 502,Brown trout,91,1 / 503,Eel,88,1",
            [],
            ["3,2"],
        ),
        ("site,depth_cm,pH,mayfly,midge,snail / A,35,7,10,5,1", [], ["16,3"]),
        (
            "site,Temp,Latitude,elevation (m),Water boatman,Brook trout / A,12,51,300,10,5",
            [],
            ["15,2"],
        ),
        ("site,qa,qb,qc / A,35,10,5", ["--column", "catches=qb,qc"], ["15,2"]),
        (
            "species,qa,qb / eel,35,10 / dace,1,5",
            ["--layout", "matrix", "--column", "catches=qb"],
            ["15,2"],
        ),
        ("site,A1,A2,B / Mill,4,2,1", ["--column", "catches="], ["7,3"]),
        ("id,species,individuals / a1,Rana,25 / a2,Rana,NA / a1,Hyla,4", [], ["29,2"]),
        ("site,mayfly,midge / A,3,1 / B,NA,NA / C,0,0", [], ["4,2", "0,0"]),
        ("taxon,A,B,C / mayfly,3,NA,0 / midge,1,NA,0", [], ["4,2", "0,0"]),
        ("site,mayfly,midge / A,3, / B,,", [], ["3,1", "0,0"]),
        (",AEP,AGA / Adenomera_marmorata,7,0 / Ameerega_picta,1,2", [], ["8,2", "2,1"]),
        (",Achimill,Agrostol / 1,7,1 / 2,0,2", [], ["8,2", "2,1"]),
        ("Baetis\tGammarus / Mill\t7\t1 / Ford\t0\t2", [], ["2,1", "8,2"]),
        ("site,taxon,density / A,mayfly,2.5 / A,midge,0.25", [], ["2.75,2"]),
        ("site,species,FORK_L / A,eel,80 / A,eel,91 / A,XQ,60", [], ["3,2"]),
        ("SampleID,TaxaID,N_taxa / s1,Baetis,7 / s1,Brillia,2", [], ["9,2"]),
        ("UID,specCode,count / 1,116,2 / 1,118,1 / 2,116,4", [], ["3,2", "4,1"]),
        (",sp1,sp2 / I1,5.33,0 / I2,0,1", [], ["5.33,1", "1,1"]),
        (",CHA,TRU,LOC,An_de,VAI,OMB,BLA / 1,0,3,1,2,0,0,0 / 2,1,0,0,0,1,1,1", [], ["6,3", "4,4"]),
        (
            "site,TS,Cased caddis,mayfly,MayflyScore"
            + "".join(f" / S{at},43,{at % 2},{1 - at % 2},9" for at in range(5)),
            [],
            ["1,1"] * 5,
        ),
        ("site,qq,mayfly,midge / A,rice,1,0 / A,fen,2,1", [], ["3,2", "1,1"]),
        (
            "when,qq,species,n"
            + "".join(f" / final,{at}x,eel,2" for at in "abcd")
            + " / final,ax,dace,1",
            [],
            ["3,2", "2,1", "2,1", "2,1"],
        ),
        (
            "event,number,species,frequency"
            + "".join(f" / A,{at + 1},eel {at},2" for at in range(7)),
            [],
            ["14,7"],
        ),
        (
            "ABUNDANCE,GENUS_SPECIES,SAMPLE_DESC,PLOT / 2,eel,north,1 / 1,eel,north,1 /"
            " 4,eel,south,1",
            [],
            ["3,1", "4,1"],
        ),
        ("site,Baetis,Tallaperla,Tipula / A,1,2,3", [], ["6,3"]),
        (
            "site,Baetidae,Elmidae,gear,EC" + "".join(f" / S{at},1,1,net,{at}" for at in range(5)),
            [],
            ["2,2"] * 5,
        ),
        ("site,mayfly,midge / A,2.5,0.25", [], ["2.75,2"]),
        (
            "site,family,genus,species,n / A,Baetidae,Baetis,rhodani,3 / A,Elmidae,,,2 /"
            " A,Tipulidae,,,1",
            [],
            ["6,3"],
        ),
    ],
)
def test_communities(text, options, expected):
    assert stations(text, *options).pick("individuals", "richness") == expected


def test_a_lettered_run_of_columns_is_no_species():
    found = estimate(table("Site number,r1,r2,r3 / 1,9,3,NA"))
    assert ("species" in found[0], found.column("caught")) == (False, ["12"])


def test_a_matrix_with_a_row_a_day():
    text = table(
        "date,effort,Pzonatus,Ecarbunculus / 10-Apr,2,100,40 / 11-Apr,1,25,10 / 12-Apr,2,37.5,15"
    )
    found = estimate(text, "--method", "leslie")
    assert found.pick("species", "estimate") == ["Ecarbunculus,80", "Pzonatus,200"]


def test_catches_by_weight_need_their_method():
    text = table("day,catch,effort / 1,2.500,1 / 2,1.250,1 / 3,0.625,1")
    assert estimate(text, "--method", "leslie").pick("caught", "estimate") == ["4.375,5"]
    assert "leslie" in refusal("estimate", stdin=text)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Surface", "1200"),
        ("Yta (m2)", "1200"),
        ("Befischte Fläche", "1200"),
        ("Superficie (ha)", "0.12"),
        ("Oppervlakte", "1200"),
        ("area", '"1,200"'),
        ("Streckenlänge,Breite", "300,4"),
    ],
)
def test_areas(header, cell):
    assert estimate(f"site,{header},c1,c2\nA,{cell},9,3\n").column("per_100m2") == ["1"]


@pytest.mark.parametrize("cell", ["12/05/2002", "5.12.2002", "12/05/02", "12-May-02", "2002-05-12"])
def test_catches_turned_into_a_date(cell):
    assert "looks like a date" in refusal("estimate", stdin=f"site,catches\nA,34/13/9\nB,{cell}\n")


@pytest.mark.parametrize(
    "text", ["A,trout,1,9 / A,trout,2,3", "Mill Creek,eel,1,9 / Mill Creek,eel,2,3"]
)
def test_no_header(text):
    assert "--header" in refusal("estimate", stdin=table(text))
    assert catches(text, "--header", "site,species,pass,count")[0] == ["9,3"]


def test_one_file_under_two_names():
    write("x.csv", "site,pass,count\nA,1,9\n")
    assert "twice" in refusal("estimate", "x.csv", "./x.csv", code=2)


def test_an_unnamed_text_index_is_a_label():
    frame = pd.DataFrame(
        {"pass": [1, 2, 1, 2], "count": [9, 3, 5, 0]}, ["Mill", "Mill", "Ford", "Ford"]
    )
    assert dplete.estimate(frame)["caught"].tolist() == [5, 12]


FISH = (
    "site,date,species,origin,pass,length,count / A,2023-06-01,trout,wild,1,90,20 /"
    " A,2023-06-01,trout,wild,2,120,9"
    " / A,2023-06-01,trout,stocked,3,250,1 / B,2024-06-01,crayfish,wild,1,60,lots /"
    " B,2024-06-01,trout,stocked,2,100,4"
)


@pytest.mark.parametrize(
    ("conditions", "expected"),
    [
        (["species!=crayfish"], ["20,9,1", "0,4"]),
        (["origin=wild", "site=A"], ["20,9,0"]),
        (["length>=100"], ["0,9,1", "0,4"]),
        (["length>100", "length<200"], ["0,9,0"]),
        (["date<2024-01-01"], ["20,9,1"]),
        (["date<=2023"], ["20,9,1"]),
        (["pass<=2", "site!=B"], ["20,9"]),
    ],
)
def test_filters(conditions, expected):
    options = [word for condition in conditions for word in ("--where", condition)]
    assert catches(FISH, *options)[0] == expected


@pytest.mark.parametrize(
    "text",
    [
        "site,species,pass,count / A,eel,1,13 / A,eel,2,5 / A,crab,1,3",
        "site,species,c1,c2 / A,eel,13,5 / A,crab,3,0",
        "site,pass,eel,crab / A,1,13,3 / A,2,5,0",
    ],
)
def test_an_exclusion_is_called_idle_only_if_no_row_matches(text):
    assert "left none out" not in estimate(table(text), "--where", "species!=crab").stderr
    assert (
        "species!=crabs left none out" in estimate(table(text), "--where", "species!=crabs").stderr
    )


def test_an_exclusion_is_judged_by_the_species_names_given():
    write("names.csv", table("code,species / 1,eel / 2,crab"))
    text = table("site,species,pass,count / A,1,1,13 / A,1,2,5 / A,2,1,3")
    found = estimate(text, "--names", "names.csv", "--where", "species!=crab")
    assert found.column("caught") == ["18"] and "left none out" not in found.stderr


def test_what_a_filter_left_out_is_counted_over_all_files():
    head = "site,origin,pass,length / "
    write("a.csv", table(head + "A,wild,1,120 / A,wild,1, / A,wild,2,130"))
    write("b.csv", table(head + "B,wild,1,120 / B,wild,1, / B,stocked,2,130"))
    said = rows("estimate", "a.csv", "b.csv", "--where", "origin!=stocked", "--where", "length>9")
    assert "left none out" not in said.stderr
    assert "left out 2 rows with no length" in said.stderr


@pytest.mark.parametrize(("last", "notes"), [("0", 0), ("", 1)])
def test_rows_with_no_value_in_a_filtered_group_are_noted_once(last, notes):
    text = (
        f"site,age,pass,count / A,1,1,9 / A,1,2,4 / A,{last},1,7 / A,{last},2,2 / B,0,1,3 / B,0,2,1"
    )
    said = estimate(table(text), "--where", "age>=1").stderr
    assert said.count("with no age") == said.count("left out 2 rows with no age") == notes


def test_a_filter_on_animals_keeps_the_stations_that_had_none():
    assert stations(FISH, "--where", "length>200", "--of", "caught").column("individuals") == [
        "1",
        "0",
    ]
    assert "number" in refusal("estimate", "--where", "length>long", stdin=table(FISH), code=2)


SURVEYS = st.dictionaries(
    st.tuples(st.sampled_from(["Ash", "Elm", "Oak"]), st.sampled_from(["trout", "eel", "XQ"])),
    st.tuples(st.integers(1, 6), st.integers(1, 4), st.integers(0, 3)),
    min_size=1,
)
IDLE_COLUMNS = {
    **{name: lambda row, at, n: 400 for name in ("voltage", "Volts (V)")},
    **{name: lambda row, at, n: 60 for name in ("frequency", "Freq_Hz", "pulse width")},
    **{name: lambda row, at, n: 25 + 5 * at for name in ("duty_cycle", "amps")},
    **{
        name: lambda row, at, n: n + 1 for name in ("row_id", "", "No.", "OBJECTID", "id", "record")
    },
    **{name: lambda row, at, n: 51.5 + len(row[0]) + ord(row[0][0]) for name in ("lat", "UTM_E")},
    **{
        name: lambda row, at, n: 400100 + ord(row[0][0])
        for name in ("easting", "x", "site_northing")
    },
    **{
        name: lambda row, at, n: ["", "net torn", "ok"][n % 3]
        for name in ("notes", "site comments")
    },
}


def laid_out(survey, layout):
    """Headers, and each row with its pass."""
    if layout == "wide":
        return ["site", "species", "pass1", "pass2", "pass3"], [
            ((*key, *c), 1) for key, c in survey.items()
        ]
    passes = [(key, at, n) for key, counts in survey.items() for at, n in enumerate(counts, 1)]
    if layout == "long":
        return ["site", "species", "pass", "count"], [((*key, at, n), at) for key, at, n in passes]
    fish = [((*key, at, 70 + 3 * one), at) for key, at, n in passes for one in range(n)]
    return ["site", "species", "pass", "length"], fish


def numbers_from(headers, lines):
    text = "".join(",".join(map(str, line)) + "\n" for line in [headers, *lines])
    return sorted(estimate(text, "--passes", 3).pick("caught", "estimate", "upper"))


@given(
    SURVEYS,
    st.sampled_from(["wide", "long", "fish"]),
    st.sampled_from(list(IDLE_COLUMNS)),
    st.booleans(),
)
@settings(max_examples=250)
def test_an_idle_column_changes_no_number(survey, layout, name, in_front):
    headers, lines = laid_out(survey, layout)
    plain = numbers_from(headers, [row for row, _ in lines])
    assert sorted(int(one.split(",")[0]) for one in plain) == sorted(map(sum, survey.values()))
    cells = [[IDLE_COLUMNS[name](row, at, n)] for n, (row, at) in enumerate(lines)]
    if in_front or not name:
        headers, lines = (
            [name, *headers],
            [[*cell, *row] for cell, (row, _) in zip(cells, lines, strict=True)],
        )
    else:
        headers, lines = (
            [*headers, name],
            [[*row, *cell] for cell, (row, _) in zip(cells, lines, strict=True)],
        )
    assert numbers_from(headers, lines) == plain


WRAPPINGS = [
    "{}",
    "tbl_{}",
    "EF{}",
    "ef{}",
    "x.{}",
    "survey_{}",
    "fish_{}",
    "{}_raw",
    "Data {} 2024",
]


@given(
    SURVEYS,
    st.sampled_from(["wide", "long", "fish"]),
    st.sampled_from(WRAPPINGS),
    st.lists(st.sampled_from(WRAPPINGS[:3]), min_size=2, max_size=2),
    st.booleans(),
)
@settings(max_examples=150)
def test_wrapped_headers_change_no_number(survey, layout, wrapping, own, all_alike):
    headers, lines = laid_out(survey, layout)
    lines = [row for row, _ in lines]
    forms = [wrapping] * 5 if all_alike else [*own, *[own[0]] * 3]
    wrapped = [form.format(name.title()) for form, name in zip(forms, headers, strict=False)]
    assert numbers_from(wrapped, lines) == numbers_from(headers, lines)


def test_a_net_with_an_id_is_a_sample():
    text = "netID,fishID,species,tl\n12,1,perch,61\n12,2,pike,300\n13,3,perch,70\n"
    assert rows("diversity", "--per-station", stdin=text).pick("netID", "individuals") == [
        "12,2",
        "13,1",
    ]


def test_the_day_of_the_year_and_a_volume_are_no_species():
    text = "site,doy,volume,mites,springtails\nA,159,1122,5,7\n"
    assert rows("diversity", "--per-station", stdin=text).column("individuals") == ["12"]


def test_a_spoilt_length_column_can_be_done_without():
    text = "site,pass,length\nA,1,61\nA,1,80\nA,1,90\nA,2,-1\n"
    assert "--column length=" in refusal("estimate", stdin=text)
    assert rows("estimate", "--column", "length=", stdin=text).column("caught") == ["4"]
