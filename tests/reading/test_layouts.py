import pytest

from tests.helpers import JACKSON, estimate, refusal, rows, run, write

WIDE = "site,species,c1,c2,c3\n"
LONG = "site,species,pass,count\n"


def test_blanks_are_never_closed_up():
    found = estimate(WIDE + "A,trout,5,,2\nB,trout,9,3,NA\nC,trout,NA,NA,NA\n")
    assert found.pick("passes", "caught", "estimate", "flags") == [
        ",7,,missing-pass",
        "2,12,12,",
        ",,,missing-pass",
    ]
    assert "Warning" not in found.stderr


def test_a_blank_where_the_station_has_that_pass():
    text = WIDE + "A,trout,9,3,1\nA,dace,4,1,\nA,eel,,2,\nB,dace,4,1,\n"
    assert "lines 3, 4" in estimate(text).stderr
    assert "--blank zero" in refusal("estimate", "--strict", stdin=text)
    assert estimate(text, "--blank", "zero").pick("c1", "c2", "c3") == [
        "9,3,1",
        "4,1,0",
        "0,2,0",
        "4,1,",
    ]


def test_first_and_stated_passes():
    assert estimate(WIDE + "A,trout,9,3,8\nB,trout,5,,2\n", "--first", 2).pick(
        "passes", "estimate"
    ) == ["2,12", ","]
    assert estimate("site,passes,c1,c2,c3\nA,2,9,3,0\n").pick(
        "passes_input", "passes", "estimate"
    ) == ["2,2,12"]
    assert "--first" in refusal("estimate", "--passes", 2, stdin=WIDE + "A,trout,9,3,8\n")


def test_a_wide_file_comes_out_as_it_went_in():
    found = estimate('note,c2,site,c1,p\n"a, b",3,Z,9,1.50\n,1,A,4,x\n')
    assert list(found[0]) == [
        *[
            "note",
            "c2",
            "site",
            "c1",
            "p_input",
            "passes",
            "caught",
            "estimate",
            "se",
            "lower",
            "upper",
            "p",
            "fit_p",
            "method",
            "interval",
            "flags",
        ]
    ]
    assert found.pick("note", "site", "p_input") == ["a, b,Z,1.50", ",A,x"]


def test_repeated_rows_stay_apart():
    text = WIDE + "A,trout,9,3,1\nA,dace,4,1,0\nA,trout,8,2,0\n"
    found = estimate(text)
    assert len(found) == 3
    assert "lines 2, 4" in found.stderr
    found = estimate(text, "--column", "station=#")
    assert found.column("row") == ["1", "2", "3"]
    assert "Warning" not in found.stderr


def test_a_sample_number_on_every_row_is_not_a_station():
    text = "site,sample_id,species,c1,c2\nA,1,trout,9,3\nA,2,{},5,0\n"
    assert "1 station," in estimate(text.format("dace")).stderr
    assert "2 stations" in estimate(text.format("trout")).stderr


def test_species_side_by_side():
    text = "unit,coho1,coho2,cutt1,cutt2,volts1,volts2\n1,9,3,5,0,300,300\n"
    assert estimate(text).pick("unit", "species", "c1", "c2", "estimate") == [
        "1,coho,9,3,12",
        "1,cutt,5,0,5",
    ]
    assert estimate(text, "--where", "species=cutt").column("caught") == ["5"]


def test_headers_with_brackets_and_remarks_beside_the_data():
    assert estimate("## note\nYear[]\tC1[]\tC2[]\tSite[]\t\t\n1\t9\t3\t4\t#\tA 1\n#END\t\n").pick(
        "Site[]", "estimate"
    ) == ["4,12"]


def test_columns_that_only_look_like_passes():
    found = estimate(
        "SURVEY_ID,NO_OF_RUNS,RUN1,RUN2,RUN3,ALL_RUNS,age0,length1\n7,2,9,3,,12,TRUE,80\n"
    )
    assert found.pick("passes", "estimate") == ["2,12"]
    assert "recapture" in estimate("site,Pass1.M,Pass2.C,Pass3.R\nA,60,45,12\n").stderr


def test_one_row_per_fish():
    text = "site,species,pass\nA,trout,1\nA,trout,first\nA,dace,Pass 2\nA,dace,2.0\nA,trout,P3\n"
    assert estimate(text).pick("species", "c1", "c2", "c3") == ["dace,0,2,0", "trout,2,0,1"]
    assert estimate(text, "--where", "species=DACE").pick("species", "c1", "c2", "c3") == [
        "dace,0,2,0"
    ]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (LONG + "A,trout,1,9\nA,trout,2,3\n", ["--passes", 3]),
        (LONG + "A,trout,1,4\nA,trout,1,5\nA,trout,2,3\nA,,3,\n", []),
        (LONG + "A,trout,1,9\nA,trout,2,3\nA,No fish,3,\n", []),
        (LONG + "A,trout,1,9\n,,2,3\n,,3,0\n", []),
        ("site,species,pass,count,passes\nA,trout,1,9,3\nA,trout,2,3,3\n", []),
        ("site,sample_id,species,pass,count\nA,s1,trout,1,9\nA,s2,trout,2,3\nA,s3,trout,3,0\n", []),
        ("catch,effort\n9,1\n3,1\n0,1\n", []),
        ("site,catch\nA,9\nA,3\nA,0\n", ["--column", "pass=#"]),
    ],
)
def test_ways_to_know_the_passes_made(text, options):
    assert estimate(text, *options).pick("c1", "c2", "c3") == ["9,3,0"]


def test_a_station_with_fewer_passes_on_record_is_named():
    assert "1 station (B)" in estimate(LONG + "A,trout,1,9\nA,trout,2,3\nB,trout,1,4\n").stderr


def test_an_empty_count_is_not_a_zero():
    text = LONG + "A,trout,1,5\nA,trout,2,NA\nA,trout,3,2\n"
    assert estimate(text).column("flags") == ["missing-pass"]


@pytest.mark.parametrize(
    ("header", "times", "stations"),
    [
        ("year", "2023 2023 2024 2024", 2),
        ("date", "2023-06-01 2023-06-01 2024-06-01 2024-06-01", 2),
        ("date", "2023-12-31 2024-01-01 2024-09-01 2024-09-02", 2),
        ("date", "30/06/2024 01/07/2024 01/09/2024 02/09/2024", 2),
        ("date", "6/1/2024 6/2/2024 9/1/2024 9/2/2024", 2),
        ("date", "1-Jun-24 2-Jun-24 3-Jun-24 4-Jun-24", 2),
        ("date", "2024-06-01 2024-06-01 2024-06-02 2024-06-02", 2),
        (
            "passStartTime",
            "2024-06-01T09:00Z 2024-06-01T11:00Z 2024-07-01T23:00Z 2024-07-02T01:00Z",
            2,
        ),
        ("date", "spring spring autumn autumn", 2),
    ],
)
def test_a_station_is_one_place_at_one_time(header, times, stations):
    lines = zip(times.split(), (1, 2, 1, 2), (9, 3, 8, 2), strict=True)
    found = estimate(
        f"site,{header},species,pass,count\n"
        + "".join(f"A,{when},trout,{at},{n}\n" for when, at, n in lines)
    )
    assert sorted(found.pick("c1", "c2")) == ["8,2", "9,3"]
    assert f"{stations} stations" in found.stderr


def test_passes_on_either_side_of_new_month_with_split_date():
    text = "site,year,month,day,pass,count\nA,2024,6,30,1,9\nA,2024,7,1,2,3\n"
    assert estimate(text).pick("c1", "c2") == ["9,3"]


def test_files_given_together_are_summed():
    fish = write(
        "fish.csv", "Site,Species,Pass,length,life stage\nA,trout,1,80,adult\nA,trout,2,95,adult\n"
    )
    bulk = write("bulk.csv", "station,taxon,run,bulkFishCount\nA,Trout,1,8\nA,trout,2,2\n")
    made = write("passes.csv", "site,pass,temperature\nA,1,9\nA,2,9\nA,3,9\nB,1,8\nB,2,8\n")
    for files in ([fish, bulk, made], [made, bulk, fish]):
        assert rows("estimate", *files).pick("c1", "c2", "c3", "flags") == [
            "9,3,0,",
            "0,0,,no-catch",
        ]
    assert "twice" in refusal("estimate", fish, fish, code=2)


def test_wide_files_with_other_headers_line_up():
    files = (
        write("a.csv", "site,species,c1,c2\nA,trout,9,3\n"),
        write("b.csv", "Run2,Run1,Run3,Taxon,Station\n2,8,1,trout,B\n"),
    )
    assert rows("estimate", *files).pick("site", "species", "c1", "c2", "caught") == [
        "A,trout,9,3,12",
        "B,trout,8,2,11",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "species,Mill,Ford\nBaetis,4,0\nGammarus,,7\n",
        "site,Baetis,Gammarus,Total\nMill,4,,4\nFord,0,7,7\nTotal,4,7,11\n",
    ],
)
def test_a_matrix_either_way_round(text):
    found = rows("diversity", "--per-station", stdin=text)
    assert [list(row.values())[:3] for row in found] == [["Ford", "7", "1"], ["Mill", "4", "1"]]
    assert "2 stations, 2 species" in found.stderr
    assert "absence" in found.stderr


@pytest.mark.parametrize("stations", ["1,2,3", "S1,S2,S3", "Site 1,Site 2,Site 3", "R1,R2,R3"])
def test_numbered_stations_in_a_matrix_are_not_passes(stations):
    text = f"species,{stations}\nBaetis,9,4,1\nGammarus,3,1,0\n"
    assert rows("diversity", "--per-station", stdin=text).column("individuals") == ["12", "5", "1"]


@pytest.mark.parametrize(
    ("command", "text", "option"),
    [
        ("estimate", "site,species,a,b\nA,trout,9,3\n", "--column catches="),
        ("estimate", "site,c1,c2,run1,run2\nA,9,3,8,2\n", "--column catches="),
        ("estimate", "site,c1,c2,c2\nA,9,3,1\n", "--column catches="),
        ("estimate", "site,c1,c3\nA,9,3\n", "--column catches="),
        ("estimate", "site,pass,count,catch\nA,1,9,8\n", "count=count"),
        ("estimate", "site,species,pass,qq,zz\nA,trout,1,9,4\nA,trout,2,3,7\n", "count=zz"),
        ("estimate", "site,area (rods),c1,c2\nA,3,9,3\n", "--column area="),
        ("estimate", "site,pass,c1,c2\nA,1,9,3\n", "--layout"),
        ("diversity", "site,A1,A2,B\nMill,4,2,1\n", "--layout matrix"),
        ("diversity", ",Mill,Ford\nXq,4,0\n", "species=column 1"),
    ],
)
def test_doubt_names_the_option_and_the_headers(command, text, option):
    message = refusal(command, stdin=text)
    assert option in message
    assert "Headers found:" in message


def test_a_row_to_each_pass_and_a_column_to_each_species():
    text = "site,Pass,trout,dace\nA,1,9,5\nA,2,3,\n"
    assert estimate(text, "--layout", "matrix") == estimate(text)
    assert estimate(text).pick("species", "c1", "c2") == [
        "dace,5,0",
        "trout,9,3",
    ]


def test_numbered_species_in_a_matrix_are_not_passes():
    text = "site,Baetis sp. 1,Baetis sp. 2\nMill,4,2\n"
    assert rows("diversity", "--per-station", stdin=text).column("richness") == ["2"]


def test_counts_with_no_pass_are_not_added_to_a_first_pass():
    files = (
        write("a.csv", LONG + "A,x,1,9\nA,x,2,3\n"),
        write("b.csv", "site,species,count\nA,x,5\n"),
    )
    assert "b.csv: this file has no passes" in refusal("diversity", *files)


def test_roles_and_filters_can_be_given():
    text = "where,what,a,b,keep\nA,trout,9,3,yes\nB,trout,?,?,no\n"
    options = [
        "--column",
        "station=where",
        "--column",
        "species=What",
        "--column",
        "catches=a,b",
        "--where",
        "keep=YES",
    ]
    assert estimate(text, *options).pick("where", "estimate") == ["A,12"]
    assert '"yes", "no"' in refusal("estimate", *options[:-1], "keep=maybe", stdin=text)


@pytest.mark.parametrize(
    "cell", ["-3", "2.5", "12?", "abc", "1_0", "inf", "nan", '"1,000"', "1e3", "٣"]
)
def test_a_bad_catch(cell):
    message = refusal(
        "estimate", write("survey.csv", f'site,Pass 1,Pass 2\n"A\nupper",9,3\n\nB,9,{cell}\n')
    )
    assert 'survey.csv, line 5, column "Pass 2"' in message
    assert "Write" in message


def test_all_faults_come_together_and_each_only_once():
    first, second, _ = refusal("estimate", stdin="c1,c2\n" + "x,-1\n" * 15).splitlines()
    assert 'line 2, column "c1": "x" is not a count' in first
    assert 'line 2, column "c2": "-1" is negative' in second
    assert "14 more rows (lines 3, 4," in second


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "line 1"),
        (WIDE, "no rows"),
        (WIDE + "A,trout,1,200,9,3\n", "line 2: this row has more cells"),
        (WIDE + 'A,"trout,9,3,1\nB,dace,4,1,0\n', "line 2: a quotation mark"),
        (WIDE + 'A,trout,9,3,1\nB,",4,1,0\nC,",4,1,0\n', "line 3"),
        ("site,catches\nA,2009-12-03\n", "looks like a date"),
        ('site,catches\nA,"9, -3"\n', "negative"),
        (LONG + "A,trout,,9\n", "line 2"),
        (LONG + "A,trout,0,9\n", "line 2"),
        ("site,area,pass,count\nA,10,1,9\nA,20,2,3\n", "lines 2, 3"),
    ],
)
def test_input_that_cannot_be_read(text, said):
    assert said in refusal("estimate", stdin=text)


def test_a_short_row_is_not_padded_in_silence():
    assert "line 3" in estimate(WIDE + "A,trout,9,3,1\nB,trout,9,3").stderr


@pytest.mark.parametrize(
    "arguments", [["estimate"], ["diversity"], ["estimate", "--format", "json"]]
)
def test_own_display_piped_back(arguments):
    assert "--format csv" in refusal("diversity", stdin=run(*arguments, JACKSON).stdout)


class TestCards:
    def test_free_format(self):
        found = estimate("2., 1.\n1,7, 9.,3.,99\n  1 8   5 0\n-1.,-1.,-1.,-1.,-1.\n")
        assert found.pick("station", "species", "c1", "c2", "estimate") == [
            "1,7,9,3,12",
            "1,8,5,0,5",
        ]
        assert "Warning" not in found.stderr

    def test_more_passes_and_no_old_caps(self):
        cards = "".join(f"{at % 25 + 1} {at} 45 11 18 8\n" for at in range(300))
        assert estimate(f"4 25\n{cards}-1 -1\n").column("estimate") == ["90"] * 300

    def test_the_last_card_wins(self):
        found = estimate("2 1\n1 7 5 0\n1 7 9 3\n-1\n")
        assert found.column("estimate") == ["12"]
        assert "line 3 replaces line 2" in found.stderr

    def test_a_station_with_no_cards_is_an_empty_sample(self):
        deck = "2 2\n1 7 9 3\n-1\n"
        for text in (deck, run("estimate", "--format", "csv", stdin=deck).stdout):
            assert rows("diversity", "--per-station", stdin=text).pick("station", "richness") == [
                "1,1",
                "2,0",
            ]

    def test_a_missing_end_card_is_a_warning(self):
        assert "end card" in estimate("2 1\n1 7 9 3\n").stderr

    def test_stations_belong_to_their_deck(self):
        decks = [write(name, "2 1\n1 7 9 3\n-1\n") for name in ("a.cards", "b.cards")]
        assert rows("diversity", "--per-station", *decks).pick("file", "station") == [
            "a.cards,1",
            "b.cards,1",
        ]

    def test_names(self):
        found = estimate(
            "2 1\n1 7 9 3\n1 8 5 0\n-1\n", "--names", write("names.csv", "code,species\n7,Baetis\n")
        )
        assert found.column("species") == ["Baetis", "8"]
        assert 'no name for species "8"' in found.stderr

    @pytest.mark.parametrize(
        ("card", "remedy"),
        [
            ("3 7 9 3 1", "Correct the station"),
            ("1 8 9", "cut short"),
            ("1 8 9 -3 1", "whole number"),
            ("1 8 9 x 1", "whole number"),
            ("1 8 9 2.5 1", "whole number"),
            ("1,8,9,,1", "needs one"),
            ("1 8 9 3 1 1", "3 catches"),
        ],
    )
    def test_a_bad_card(self, card, remedy):
        message = refusal("estimate", stdin=f"3 2\n1 7 9 3 1\n{card}")
        assert "line 3" in message
        assert remedy in message
