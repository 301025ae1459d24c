"""Sheets, blocks, forms and tables of sites; and cells that show one thing and hold another."""

import re
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from tests.helpers import estimate, refusal, rows, write
from tests.reading.lines import animals, pasted, patchy, warnings

HEADER = ["species", "pass", "count"]
MILL = [HEADER, ["trout", 1, 34], ["trout", 2, 13]]
FORD = [HEADER, ["trout", 1, 50], ["trout", 2, 20]]
BOTH = ["Ford,50,20", "Mill,34,13"]
CATCHES = (
    "site,species,pass,count\nMill,trout,1,9\nMill,trout,2,3\nFord,trout,1,5\nFord,trout,2,0\n"
)


def book(change=None, name="book.xlsx", **sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for title, lines in sheets.items():
        sheet = made.create_sheet(title)
        for line in lines:
            sheet.append(line)
    if change:
        change(made)
    made.save(name)
    return name


def read(*arguments):
    return rows("estimate", *arguments)


def first_and_catches(found):
    return found.pick(next(iter(found[0])), "c1", "c2")


def test_checking_columns_under_merged_headings_do_not_stop_the_reading():
    heading = ["site", "species", "pass", "count", None, "Re-entered", None]
    lines = [["A", "eel", at, n, None, n, 0] for at, n in ((1, 9), (2, 3))]
    found = read(book(fish=[heading, *lines]))
    assert first_and_catches(found) == ["A,9,3"]
    assert "beyond the last header" in found.stderr


def test_one_header_like_a_pass_makes_no_sheet_of_catches():
    soil = [["site", "E1", "E2", "zork", "P-PO4"], ["A", 5, 3, 8, 2], ["B", 4, 1, 5, 7]]
    moths = [["site", "species", "count"], ["A", "sp1", 4], ["A", "sp2", 3], ["B", "sp1", 1]]
    found = rows("diversity", "--per-station", book(moths=moths, soil=soil))
    assert found.numbers("individuals") == [7, 1]


def test_a_sheet_of_one_row_describes_the_survey():
    about = [["river", "tag type", "year"], ["Ume", "PIT", 2019]]
    fish = [["date", "species", "length", "tag"]]
    fish += [["2019-05-21", "salmon", 150 + at, f"T{at}"] for at in range(60)]
    assert rows("diversity", "--per-station", book(survey=about, fish=fish)).numbers(
        "individuals"
    ) == [60]


def test_a_sheet_for_each_site():
    notes = [["Columns"], HEADER, ["common name", "1 for the first", "fish kept"]]
    name = book(
        Notes=notes,
        Mill=MILL,
        Ford=FORD,
        Weir=MILL,
        Key=[["species", "its name"], ["pass", "its number"]],
    )
    assert first_and_catches(read(name)) == [*BOTH, "Weir,34,13"]
    assert first_and_catches(read(name, "--sheet", "Mill", "--sheet", "Ford")) == BOTH


def test_what_the_names_of_sheets_stand_for():
    sited = [["site", *HEADER], ["Mill", "trout", 1, 9], ["Mill", "trout", 2, 3]]
    assert first_and_catches(read(book(**{"2023": sited, "2024": sited}))) == [
        "2023,9,3",
        "2024,9,3",
    ]
    other = [[cell if cell != "Mill" else "Ford" for cell in line] for line in sited]
    assert first_and_catches(read(book(One=sited, Two=other))) == ["Ford,9,3", "Mill,9,3"]
    passes = {
        f"Pass {at}": [["site", "species", "count"], ["Mill", "trout", n]]
        for at, n in ((1, 9), (2, 3))
    }
    assert first_and_catches(read(book(**passes))) == ["Mill,9,3"]


def test_a_workbook_for_each_site_keeps_its_sheets_of_passes_together():
    def sheets(*caught):
        return {f"Pass {at}": [["species", "count"], ["eel", n]] for at, n in enumerate(caught, 1)}

    names = book(name="mill.xlsx", **sheets(9, 3)), book(name="ford.xlsx", **sheets(5, 2))
    found = read(*names, "--column", "station=file")
    assert first_and_catches(found) == ["ford.xlsx,5,2", "mill.xlsx,9,3"]


def test_matrices_that_each_list_the_species_of_their_site():
    days = ["2024-05-01", "2024-06-01"]
    mill = [["date", "trout", "eel", "dace", "pike", "Pictures"], [days[0], 3, 1, 1, 1, "Yes"]]
    ford = [["date", "perch", "trout", "roach", "Pictures"], [days[0], 5, 2, 2, "Yes"]]
    mill, ford = [*mill, [days[1], 4, 0, 1, 0, "Yes"]], [*ford, [days[1], 0, 6, 1, "Yes"]]
    found = rows("diversity", "--per-station", book(Mill=mill, Ford=ford), "--strict")
    assert sorted(found.pick("sheet", "individuals")) == ["Ford,7", "Ford,9", "Mill,5", "Mill,6"]


def matrix_sheet(change=lambda count: count):
    counts = enumerate(patchy(8, 4))
    body = [[f"S{at}", *map(change, row)] for at, row in counts]
    return [["site", "trout", "eel", "dace", "perch"], *body]


@pytest.mark.parametrize(
    "beside",
    [
        {"Sheet2": matrix_sheet(lambda count: count / 8)},
        {"Sheet2": matrix_sheet(lambda count: min(count, 1))},
        {"Summary by site": [matrix_sheet()[0], ["Upper", 7, 1, 3, 2], ["Lower", 9, 2, 0, 4]]},
        {"Biomass": matrix_sheet(lambda count: 9 * count + 1)},
        {"Data per m2": matrix_sheet(lambda count: count + 1)},
    ],
)
def test_a_sheet_worked_out_from_another_is_warned_of(beside):
    asked = ("diversity", "--per-station", book(Data=matrix_sheet(), **beside))
    found = rows(*asked, *pasted(rows(*asked), "choose, as in"), "--strict")
    assert (len(found), animals(found)) == (8, sum(map(sum, patchy(8, 4))))


@pytest.mark.parametrize("name", ["Dichte", "Sheet2"])
def test_a_list_that_is_a_multiple_of_another_is_warned_of(name):
    def listed(times):
        body = [("A", "eel", 3), ("A", "dace", 7), ("B", "eel", 12), ("B", "dace", 1)]
        return [["site", "species", "count"], *([*row, times * n] for *row, n in body)]

    asked = ("diversity", "--per-station", book(Data=listed(1), **{name: listed(10)}))
    assert animals(rows(*asked, *pasted(rows(*asked), "choose, as in"), "--strict")) == 23


def test_matrices_that_differ_in_codes_of_species_are_read_together():
    sheets = {
        "Ash": [["site", "SATR", "COBA", "RHCA"], ["A", 3, 0, 5], ["B", 1, 2, 0]],
        "Elm": [["site", "SATR", "ONMY", "COBA"], ["C", 0, 4, 6], ["D", 7, 0, 1]],
    }
    found = rows("diversity", "--per-station", book(**sheets))
    assert found.pick("individuals", "richness") == ["8,2", "3,2", "10,2", "8,2"]


@pytest.mark.parametrize(("counts", "other"), [("Abundance", "Biomass"), ("Counts", "Weights")])
def test_weights_that_are_left_out_are_not_said_to_be_read(counts, other):
    sheets = {counts: matrix_sheet(), other: matrix_sheet(lambda count: count / 8)}
    found = rows("diversity", "--per-station", book(**sheets))
    assert (len(found), animals(found)) == (8, sum(map(sum, patchy(8, 4))))
    assert f'and not "{other}"' in found.stderr
    assert "all were read" not in found.stderr


@pytest.mark.parametrize("name", ["Old Mill", "Log Creek", "2024"])
def test_another_place_or_year_is_no_working(name):
    sheets = {"Ford": matrix_sheet(), name: matrix_sheet(lambda count: (count + 2) % 7)}
    assert len(rows("diversity", "--per-station", book(**sheets), "--strict")) == 16


def test_a_key_under_a_table_holds_no_stations():
    body = [
        ["site", "trout", "eel", "weather", "crew"],
        ["A", 3, 1, "dry", "D"],
        ["B", 4, 2, "wet"],
    ]
    key = [[], [None, None, None, "Code", "Meaning"], [None, None, None, "N", "night shift"]]
    found = rows("diversity", "--per-station", book(Data=body + key))
    assert found.pick("site", "individuals") == ["A,4", "B,6"]
    assert "lines 5, 6: left out" in found.stderr


@pytest.mark.parametrize(
    "beside",
    [
        {"Calcs": [[None, 1, 2, 3, "av"], ["Greater", 9, 18, 7, 11.3], ["Lesser", 6, 4, 3, 4.3]]},
        {
            "Metadata": [
                ["Column", "Meaning"],
                ["Tag", "The code on the jar"],
                ["Date", "The day of the visit"],
                ["Site", "Where it was"],
                ["Count", "How many there were"],
            ]
        },
    ],
)
def test_workings_and_metadata_outrank_no_list_of_records(beside):
    body = [[f"J{at}", "AB"[at % 2], ["trout", "eel", "dace"][at % 3], at + 1] for at in range(6)]
    head = ["Tag" if "Metadata" in beside else "Note", "Site", "Species", "Count"]
    found = rows("diversity", "--per-station", book(Main=[head, *body], **beside))
    assert found.pick("Site", "individuals") == ["A,9", "B,12"]


def test_catches_and_their_summary_are_not_summed():
    wide = [["species", "c1", "c2"], ["trout", 34, 13]]
    assert "--sheet" in refusal("estimate", book(Fish=MILL, Summary=wide))
    assert read(book(Fish=MILL, Summary=[["species", "total"], ["trout", 47]])).column(
        "caught"
    ) == ["47"]


def hide(made):
    made["Old"].sheet_state = "hidden"
    made["Mill"].row_dimensions[3].hidden = True


BLOCKS = [["Mill"], *MILL, [], ["Ford"], *FORD]
FORM = [
    ["Site:", "Mill", None, "Date:", "2024-06-01"],
    ["Width:", 4],
    ["Length:", "50 m"],
    ["Crew:", "two"],
    [],
]
TWO_ROWS = [["site", "species", "Pass"], [None, None, 1, 2, 3], ["Mill", "trout", 34, 13, 0]]
MERGED_PASSES = [
    ["pass", "species", "length"],
    [1, "trout", 80],
    [None, "trout", 85],
    [2, "trout", 90],
]
BESIDE = [
    [*HEADER, None, "species", "total"],
    ["trout", 1, 34, None, "trout", 47],
    ["trout", 2, 13],
]
HABITAT = [
    ["species", "count", "length", "cross_section", "velocity", "cobble", "wood", "high_turbidity"],
    ["Coosa darter", 9, 50, 1, 0.1, 0.4, 0, 0],
]


def as_per_cent(made):
    made.active["F2"].number_format = "0%"


def merge(*ranges):
    return lambda made: [made.active.merge_cells(cells) for cells in ranges]


BOOKS = {
    "hidden": (hide, {"Old": FORD, "Mill": MILL}),
    "blocks": (None, {"All": BLOCKS}),
    "form": (None, {"Form": FORM + MILL}),
    "two_rows": (merge("C1:E1", "A1:A2", "B1:B2"), {"Data": TWO_ROWS}),
    "merged": (merge("A2:A3"), {"Data": MERGED_PASSES}),
    "beside": (None, {"Data": BESIDE}),
    "per_cent": (as_per_cent, {"Data": HABITAT}),
    "error": (None, {"Mill": [["site", *HEADER], ["=NA()", "trout", 1, 9]], "Notes": [["wet"]]}),
    "formula": (None, {"Data": [["site", "c1", "c2"], ["A", "=4+5", "=3*0"]]}),
}


@pytest.fixture(scope="module", params=["constructed", "xlsx", "ods", "xls"])
def saved(request, tmp_path_factory):
    """Each of BOOKS by name: as openpyxl wrote it, or as LibreOffice then saved it."""
    folder, form = tmp_path_factory.mktemp("books"), request.param
    files = [
        book(change, folder / f"{name}.xlsx", **sheets) for name, (change, sheets) in BOOKS.items()
    ]
    if form == "constructed":
        return lambda name: folder / f"{name}.xlsx"
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    words = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        form,
        "--outdir",
        folder / "saved",
        *files,
    ]
    subprocess.run(words, check=True, capture_output=True)
    return lambda name: folder / "saved" / f"{name}.{form}"


def test_workbooks_as_crews_keep_them(saved):
    found = read(saved("hidden"))
    assert found.column("caught") == ["47"]
    assert '"Old" is hidden' in found.stderr
    assert "line 3: hidden" in found.stderr
    assert first_and_catches(read(saved("blocks"))) == BOTH
    (row,) = read(saved("form"))
    assert (row["Site"], row["Date"]) == ("Mill", "2024-06-01")
    assert float(row["per_100m2"]) == float(row["estimate"]) / 2
    assert read(saved("two_rows")).pick("Pass 1", "Pass 3", "caught") == ["34,0,47"]
    assert read(saved("merged")).pick("c1", "c2") == ["2,1"]
    assert read(saved("beside")).pick("species", "caught") == ["trout,47"]
    typed = "\n".join(",".join(map(str, line)) for line in HABITAT).replace("0.4", "40")
    for gear in ("seine", "backpack"):
        predicted = (
            rows("efficiency", "predict", "--gear", gear, source)
            for source in (saved("per_cent"), write("a.csv", typed))
        )
        assert len({found.column("p")[0] for found in predicted}) == 1
    assert 'line 2, column "site"' in refusal("estimate", saved("error"))
    if saved("formula").parent.name == "saved":
        assert read(saved("formula")).pick("c1", "c2") == ["9,0"]
    else:
        assert 'line 2, column "c1"' in refusal("estimate", saved("formula"))


@pytest.mark.parametrize(
    "lines",
    [
        [["Site: Mill"], *MILL, [], ["Site: Ford"], *FORD],
        [["Survey 2024"], [], ["Mill"], *MILL, ["Ford"], *FORD],
        [HEADER, ["Mill"], *MILL[1:], ["Ford"], *FORD[1:]],
        [
            ["Mill"],
            ["species", "c1", "c2"],
            ["trout", 34, 13],
            [],
            ["Ford"],
            ["species", "c1", "c2", "c3"],
            ["trout", 50, 20, 0],
        ],
    ],
)
def test_blocks_in_a_text_file(lines):
    width = max(map(len, lines))
    text = "".join(",".join(map(str, line + [""] * (width - len(line)))) + "\n" for line in lines)
    assert sorted(first_and_catches(estimate(text))) == BOTH


def test_species_over_their_passes():
    text = ",Trout,,Salmon,\nsite,1,2,1,2\nMill,9,3,5,0\n"
    assert estimate(text).pick("species", "caught") == ["Trout,12", "Salmon,5"]


def test_a_formula_that_was_never_worked_out():
    with xlsxwriter.Workbook("a.xlsx") as made:
        sheet = made.add_worksheet()
        for at, line in enumerate([["site", "c1", "c2"], ["A", 9, "=1+2"]]):
            sheet.write_row(at, 0, line)
    assert 'line 2, column "c2"' in refusal("estimate", "a.xlsx")
    last_row = [["site", "c1", "c2"], ["A", 9, 3], ["=A2", "=B2", "=C2"]]
    assert "line 3" in refusal("estimate", book(Data=last_row))


def test_an_error_among_the_labels_of_a_text_file():
    assert 'line 3, column "site"' in refusal("estimate", stdin="site,c1,c2\nA,9,3\n#N/A,5,1\n")


def test_a_catchability_in_per_cent_is_a_share():
    assert estimate("site,eff,c1\nA,40%,20\n", "--catchability", "eff").column("estimate") == ["50"]


def test_a_stray_cell_far_out_is_refused_by_its_place():
    name = book(lambda made: made.active.cell(900_000, 40, "x"), Data=MILL)
    assert "row 900,000 and column 40" in refusal("estimate", name)


def test_lines_keep_their_numbers_after_a_long_gap():
    text = "site,c1,c2\nA,9,3\n" + "\n" * 5000 + "B,5,1\n" + ",,\n" * 1000 + "C,x,1\n"
    assert 'line 6004, column "c1"' in refusal("estimate", stdin=text)


@pytest.mark.parametrize(
    "sites",
    ["site,area\nMill,200\nFord,50\n", "Station code,length,width\nFORD,25,2\nmill,50,4\n"],
)
def test_a_table_of_sites(sites):
    catches, sites = write("catches.csv", CATCHES), write("sites.csv", sites)
    lines = [
        [line.split(",") for line in Path(name).read_text().splitlines()]
        for name in (sites, catches)
    ]
    both = book(Sites=lines[0], Fish=lines[1])
    for arguments in ([catches, "--sites", sites], [sites, catches], [both]):
        found = read(*arguments, "--strict")
        assert found.pick("site", "caught", "per_100m2") == ["Ford,5,10", "Mill,12,6"]


def test_sites_that_do_not_match():
    catches = write("catches.csv", CATCHES)
    found = read(catches, "--sites", write("sites.csv", "site,area\nMill,200\nWeir,9\n"))
    assert found.pick("site", "per_100m2") == ["Ford,", "Mill,6"]
    assert re.search("no row for 1 station .*: Ford", found.stderr)
    assert "left out: Weir" in found.stderr
    twice = write("sites.csv", "site,year,area\nMill,2023,200\nMill,2024,210\nFord,2024,9\n")
    assert "lines 2, 3" in refusal("estimate", catches, "--sites", twice)
    assert "shares no" in refusal(
        "estimate", catches, "--sites", write("sites.csv", "plot,area\nX,1\n")
    )


@pytest.mark.parametrize("text", [CATCHES, "site,species,c1,c2\nMill,trout,9,3\nFord,trout,5,0\n"])
def test_a_site_fished_with_no_catch_is_an_empty_sample(text):
    sites = write(
        "sites.csv", "site,stratum,passes\nMill,pool,2\nFord,pool,2\nWeir,pool,2\nDry,pool,0\n"
    )
    found = estimate(text, "--sites", sites)
    assert found.pick("site", "passes", "caught", "flags")[2:] == ["Weir,2,0,no-catch"]
    strata = write("strata.csv", "stratum,units\npool,30\n")
    total = rows(
        "total", "--sites", sites, "--strata", strata, "--method", "carle-strub", stdin=text
    )
    assert total.column("estimate") == ["170"]


def test_sites_by_year_and_for_other_commands():
    sites = write("sites.csv", "site,year,area,basin\nA,2023,100,N\nA,2024,200,S\n")
    text = "site,date,c1,c2\nA,2023-06-01,9,3\nA,2024-06-01,9,3\n"
    assert estimate(text, "--sites", sites).column("per_100m2") == ["12", "6"]
    census = "site,year,M,C,R\nA,2023,20,15,6\nA,2024,20,15,7\n"
    assert rows("recapture", "--sites", sites, "--where", "basin=S", stdin=census).column(
        "estimate"
    ) == ["41"]


RECORDS = [
    ["site", "taxon", "count"],
    *(["Mill", "Baetis", 4], ["Mill", "Elmis", 1], ["Ford", "Baetis", 2], ["Ford", "Elmis", 7]),
]


def test_the_list_of_records_is_read_and_not_its_pivots():
    pivot = [["taxon", "jul09", "set08"], ["Baetis", 6, 0], ["Elmis", 7, 1]]
    found = rows("diversity", "--per-station", book(Pivot=pivot, Records=RECORDS))
    assert sorted(found.numbers("individuals")) == [5, 9]
    assert 'read the records in "Records", and not "Pivot"' in found.stderr


def test_two_lists_of_records_need_a_choice_and_the_longer_is_offered():
    other = [["site", "species", "n", "depth"], ["Mill", "eel", 1, 3], ["Ford", "eel", 2, 4]]
    assert '--sheet "Bugs"' in refusal("diversity", book(Fish=other, Bugs=RECORDS))


def test_habitat_readings_that_do_not_join_do_not_stop_the_reading():
    habitat = [["site", "depth"], ["Mill", 30], ["Mill", 45], ["Ford", 20]]
    found = rows("diversity", "--per-station", book(Bugs=RECORDS, Habitat=habitat))
    assert sorted(found.numbers("individuals")) == [5, 9]
    assert "was not joined" in found.stderr


def test_of_several_lists_the_one_called_the_catch_is_read():
    lengths = [["site", "species", "length"], *[["Mill", "eel", 300 + at] for at in range(9)]]
    found = rows("diversity", "--per-station", book(Lengths=lengths, Abundance=RECORDS))
    assert sorted(found.numbers("individuals")) == [5, 9]
    assert 'and not "Lengths"' in found.stderr


def test_a_sheet_of_other_work_adds_no_empty_samples():
    records = [*RECORDS, ["Weir", "Elmis", 3]]
    sediment = [["site", "date", "silt"], ["Weir", "2020-05-01", 3], ["Bog", "2020-05-02", 9]]
    found = rows("diversity", "--per-station", book(Bugs=records, Sediment=sediment))
    assert sorted(found.numbers("individuals")) == [3, 5, 9]


def test_a_join_that_fails_keeps_what_was_said_of_the_catches():
    habitat = [["site", "depth"], ["Mill", 30], ["Mill", 45], ["Ford", 20]]
    name = book(Bugs=[*RECORDS, [None, "Perla", 3]], Habitat=habitat)
    assert '"site" is empty, and was filled from the row above' in rows("diversity", name).stderr


def test_two_sheets_called_the_counts_hide_no_other_from_the_choice():
    pivots = {
        tab: [["taxon", *columns], ["Baetis", 6, 0], ["Elmis", 7, 1]]
        for tab, columns in (("Counts", ("jul", "sep")), ("Abundance", ("up", "down")))
    }
    assert '--sheet "Records"' in refusal("diversity", book(Records=RECORDS, **pivots))


@pytest.mark.parametrize("tab", ["Traits", "Sheet2"])
def test_a_sheet_that_tells_of_the_species_of_a_matrix(tab):
    names = ["Baetis", "Elmis", "Perla", "Tipula"]
    matrix = [["site", *names], ["Mill", 3, 0, 1, 2], ["Ford", 0, 4, 1, 0]]
    traits = [["species", "legs", "gills"], *[[name, 6, at] for at, name in enumerate(names)]]
    found = rows("diversity", "--per-station", book(Bugs=matrix, **{tab: traits}))
    assert sorted(found.numbers("individuals")) == [5, 6]
    assert f'"{tab}"' in found.stderr


def test_the_patchy_matrix_is_read_and_not_the_measures_beside_it():
    names = [f"Baetis sp{at}" for at in range(9)]
    matrix = [
        ["site", *names],
        *[[f"S{row}", *[4 * (at == row) for at in range(9)]] for row in range(9)],
    ]
    sorted_by = [["site", "count", "squares"], *[[f"S{row}", 4, row + 2] for row in range(9)]]
    found = rows("diversity", "--per-station", book(One=sorted_by, Two=matrix))
    assert 'read the records in "Two", and not "One"' in found.stderr


def test_headers_that_differ_only_in_case_or_sign_stay_apart_when_sheets_are_stacked():
    sizes = ["species", "<100", ">100"]
    name = book(Mill=[sizes, ["eel", 3, 4], ["dace", 1, 0]], Ford=[sizes, ["eel", 5, 6]])
    assert rows("diversity", "--per-station", name).numbers("individuals") == [11, 8]
    name = book(Mill=[["M", "n", "m"], [40, 30, 10]], Ford=[["M", "n", "m"], [20, 15, 7]])
    chapman = [41 * 31 / 11 - 1, 21 * 16 / 8 - 1]
    assert rows("recapture", name).numbers("estimate") == pytest.approx(chapman)


def test_headers_may_hold_the_name_of_their_sheet():
    counts = [["small", 40, 30, 10], ["large", 20, 15, 7]]
    sheets = {
        name: [["psd", *(f"{name}_{letter}" for letter in "Mnm")], *counts]
        for name in ("mill", "ford")
    }
    chapman = [41 * 31 / 11 - 1, 21 * 16 / 8 - 1]
    found = rows("recapture", book(**sheets))
    assert found.numbers("estimate") == pytest.approx(2 * chapman)
    assert found.pick("sheet", "psd")[:2] == ["mill,small", "mill,large"]
    alone = rows("recapture", book(**sheets), "--sheet", "ford")
    assert alone.numbers("estimate") == pytest.approx(chapman)


def test_the_marking_and_the_recapture_may_have_a_sheet_each():
    name = book(
        tagged=[["date", "species", "tag"], *(["2024-06-01", "eel", at] for at in range(101, 113))],
        recaps=[
            ["species", "count", "tag"],
            *(["eel", 1, at] for at in range(101, 106)),
            ["eel", 15, None],
        ],
    )
    assert rows("recapture", name).numbers("estimate") == pytest.approx([13 * 21 / 6 - 1])
    assert "--sheet" in refusal("diversity", name)


@pytest.mark.parametrize(("more", "warns"), [(0, True), (1, False)])
def test_a_copy_of_a_sheet_is_not_read_twice_in_silence(more, warns):
    def sheet(extra):
        body = [[f"S{at}", at + extra, at % 3, at % 5] for at in range(12)]
        return [["site", "eel", "dace", "chub"], *body]

    found = rows("diversity", "--per-station", book(Final=sheet(0), Draft=sheet(more)))
    assert ('If it is a copy, choose, as in --sheet "Final"' in found.stderr) == warns


@pytest.mark.parametrize(
    ("header", "times"), [("period", (1, 2)), ("year", (2019, 2023)), ("year", (2019, 2019))]
)
def test_the_times_of_a_marking_are_not_pooled_in_silence(header, times):
    name = book(
        tagged=[[header, "tag"], *([times[at % 2], at] for at in range(101, 106))],
        recaps=[["tag", "length"], [101, 100], [104, 90], [201, 80], [202, 85]],
    )
    found = rows("recapture", name)
    assert found.numbers("estimate") == pytest.approx([6 * 5 / 3 - 1])
    assert (f'differ in "{header}" were taken for one run' in found.stderr) == (times[0] < times[1])


def test_an_error_names_the_sheets_that_were_passed_over():
    name = book(
        logger=[["Date", "Time", "Depth"], *([f"2024-06-0{at}", "10:00", at] for at in (1, 2, 3))],
        about_the_work=[["Traps were emptied daily"]],
    )
    assert 'wrong sheet, give --sheet: "about_the_work"' in refusal("diversity", name)


def test_a_first_and_a_second_zone_are_no_passes():
    found = rows(
        "diversity",
        "--per-station",
        stdin="site,zone,species,count\nA,first,eel,9\nA,second,eel,3\nA,second,dace,2\n",
    )
    assert "pass = zone" not in found.stderr
    assert sum(found.numbers("individuals")) == 14


def test_histories_of_two_lengths_on_two_sheets_point_to_the_option():
    name = book(
        weekly=[["Fish", "ch"], [1, "1101"], [2, "0110"]],
        monthly=[["Fish", "ch"], [1, "11"], [2, "10"]],
    )
    assert "read each with --sheet" in refusal("recapture", name)


def test_worked_out_figures_under_numbered_headers_outrank_no_records():
    records = [("site", "species", "count"), ("A", "crab", 4), ("A", "eel", 2), ("B", "crab", 1)]
    masses = [("prey", "1c", "2c", "3c"), *((f"p{n}", n / 7, n / 3, n / 1.3) for n in (1, 2, 4))]
    found = rows("diversity", "--per-station", book(raw=records, masses=masses))
    assert found.numbers("individuals") == [6, 1]


def test_a_date_in_a_sheet_of_water_readings_is_no_sure_visit():
    fish = [["site", "date", "c1", "c2"], ["Mill", "2019-08-03", 12, 5]]
    days = [["Mill", "2019-08-03", 12], ["Mill", "2019-09-03", 11]]
    name = book(fish=fish, water=[["site", "date", "temp"], *days])
    found = read(name)
    assert "Fished with no catch" in warnings(found)
    assert read(name, *pasted(found, "entered, give")).numbers("caught") == [17]
    found = read(book(fish=fish, visits=[["site", "date", "area"], *days]))
    assert (found.numbers("caught"), warnings(found)) == ([17, 0], "")


def test_many_samples_that_only_a_side_sheet_lists_get_a_warning():
    catches = [["site", "species", "c1", "c2"], *([f"S{at}", "eel", 9, 3] for at in range(20))]
    visits = [["site", "area", "passes"], *([f"S{at}", 100, 2] for at in range(32))]
    name = book(catches=catches, visits=visits)
    found = read(name)
    assert "Fished with no catch" in warnings(found)
    confirmed = read(name, *pasted(found, "Confirm it with"))
    assert (len(confirmed), warnings(confirmed)) == (32, "")
    assert len(read(name, *pasted(found, "entered, give"))) == 20


def test_a_fault_of_the_template_is_told_once_for_all_its_sheets():
    sheets = {
        f"Reach {at}": [["species", "c1", "c2"], ["eel", 9 + at, 3, "wet"], ["dace", 5, 1]]
        for at in range(4)
    }
    said = warnings(read(book(**sheets)))
    assert said.count("beyond the last header") == 1
    assert "The same goes for 3 more sheets." in said
