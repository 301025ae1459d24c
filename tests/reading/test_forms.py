"""Untidy forms of one survey must give what the clean file gives."""

import csv
import gzip
import io
import zipfile

import odf.opendocument
import odf.table
import odf.text
import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import estimate, refusal, rows, run, write
from tests.reading.lines import catches

CLEAN = (
    "site,species,area,c1,c2,c3\nMill,brown trout,12.5,34,13,9\nMill,Äsche,12.5,7,2,0\nFord,brown"
    " trout,20,1200,410,150\n"
)
CELLS = [line.split(",") for line in CLEAN.splitlines()]
TITLED = "River survey, 2024\nCrew: two\n\n"


def lines_with(change):
    return "".join(change(line) + "\n" for line in CLEAN.splitlines())


def typed(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def xlsx(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, cells in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Year {number}")
        for row in cells:
            sheet.append([typed(cell) if cell != "" else None for cell in row])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def xls(cells):
    book = xlwt.Workbook()
    sheet = book.add_sheet("data")
    for row, line in enumerate(cells):
        for column, cell in enumerate(line):
            if cell == "#REF!":
                sheet.row(row).set_cell_error(column, cell)
            else:
                sheet.write(row, column, typed(cell))
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def ods(cells, repeat=1):
    book, table = odf.opendocument.OpenDocumentSpreadsheet(), odf.table.Table(name="data")
    for line in cells:
        table.addElement(row := odf.table.TableRow(numberrowsrepeated=repeat))
        for cell in line:
            kind = (
                {"valuetype": "string"}
                if typed(cell) == cell
                else {"valuetype": "float", "value": cell}
            )
            row.addElement(
                element := odf.table.TableCell(numbercolumnsrepeated=min(repeat, 1000), **kind)
            )
            element.addElement(odf.text.P(text=cell))
    book.spreadsheet.addElement(table)
    book.write(stream := io.BytesIO())
    return stream.getvalue()


SAME_BYTES = {
    "semicolons": CLEAN.replace(",", ";").replace("12.5", "12,5"),
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", " | "),
    "markdown": (
        lines_with(lambda line: f"| {line.replace(',', ' | ')} |").replace(
            "c3 |\n", "c3 |\n" + "|---" * 6 + "|\n"
        )
    ),
    "aligned": "".join("".join(f"{cell:14}" for cell in row) + "\n" for row in CELLS),
    "blanks and quotes": CLEAN.replace(",", " ").replace("brown trout", '"brown trout"'),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "all quoted": "".join(",".join(f'"{cell}"' for cell in row) + "\n" for row in CELLS),
    "gzip": gzip.compress(CLEAN.encode()),
    "xlsx": xlsx(CELLS),
    "xlsx with title": xlsx([["Survey"], [], *[["", *row] for row in CELLS]]),
    "xlsx with cover sheet": xlsx([["Read me"], ["Fished in June"]], CELLS),
    "xls": xls(CELLS),
    "ods": ods(CELLS),
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
    },
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "non-breaking spaces": CLEAN.replace(" ", "\u00a0").replace(",34", ",\u00a034\u00a0"),
    "titles": TITLED + CLEAN,
    "titles with separators": "Survey,,,,,\nDate:,2024-06-01,,,,\n,,,,,\n" + CLEAN,
    "comments": '# a 5" net, site, species\n' + CLEAN.replace("\nFord", "\n# moved on\nFord"),
    "comment beside": CLEAN.replace(",13,9", ",13,9,# rain, later"),
    "commented header": "# " + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,,,\n"),
    "empty columns": lines_with(lambda line: "," + line.replace(",", ",,", 1)),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "trailing separators in data only": CLEAN.replace("\n", ",\n").replace("c3,", "c3"),
    "repeated header": CLEAN.replace("\nFord", "\nsite,species,area,c1,c2,c3\nFord"),
    "total rows": CLEAN.replace("\nFord", "\nMill,Total,,41,15,9\nFord") + "TOTAL,,,1241,425,159\n",
    "total column": lines_with(lambda line: line + (",Total" if "c1" in line else ",99")),
    "units row": CLEAN.replace("c3\n", "c3\n,,,n,n,n\n"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "footnote": CLEAN + "\nSource: field book 3\n",
    "label case and spaces": (
        CLEAN.replace("Mill,Ä", " MILL ,Ä").replace("Ford,brown", "Ford,Brown")
    ),
    "decimal counts": CLEAN.replace(",34,13,", ",34.0, 13 ,"),
    "thousands comma": CLEAN.replace("1200", '"1,200"'),
    "thousands point": CLEAN.replace(",", ";").replace("12.5", "12,5").replace("1200", "1.200"),
    "thousands space": CLEAN.replace("1200", "1 200"),
    "merged station": CLEAN.replace("Mill,Ä", ",Ä"),
    **{
        f"one cell {mark}": (
            "site,species,area,catches\n"
            + "".join(f'{",".join(row[:3])},"{mark.join(row[3:])}"\n' for row in CELLS[1:])
        )
        for mark in (", ", ",", "-", "/", ";", " ")
    },
}


@pytest.mark.parametrize("form", SAME_BYTES)
def test_same_result_from_a_file_and_from_standard_input(form):
    clean = estimate(CLEAN)
    assert clean.column("caught") == ["56", "9", "1760"]
    assert rows("estimate", write("survey", SAME_BYTES[form])) == clean
    assert estimate(SAME_BYTES[form]) == clean


@pytest.mark.parametrize(
    ("form", "said"),
    [
        ("total rows", "lines 4, 6"),
        ("total column", '"Total"'),
        ("merged station", "line 3"),
        ("cp1252", "cp1252"),
        ("thousands comma", "thousands"),
        ("titles", "lines 1, 2"),
    ],
)
def test_what_was_assumed_is_said(form, said):
    assert said in estimate(SAME_BYTES[form]).stderr


@pytest.mark.parametrize(
    "header",
    [
        "STATION,Taxon,Area (m2),Pass 1,Pass 2,Pass 3",
        "Site ID,Common Name,area_m²,Run1,Run2,Run3",
        "siteCode,scientificName,areaM2,catch_1,catch_2,catch_3",
        "Reach #,Spp.,Area [sq m],first,second,third",
        "location,species,AREA,1st,2nd,3rd",
        "site,species,area,1st pass,2nd pass,3rd pass",
        "site,species,area,First Pass,Second Pass,Third Pass",
        "site,species,area,set1,set2,set3",
        "site,species,area,Sweep.1,Sweep.2,Sweep.3",
        "site,species,area,Pass 1 (n),Pass 2 (n),Pass 3 (n)",
        "site,species,area,Pass #1 catch,Pass #2 catch,Pass #3 catch",
        "site,species,area,P1,P2,P3",
        "site,species,area,1,2,3",
    ],
)
def test_header_spellings(header):
    found = estimate(CLEAN.replace(CLEAN.splitlines()[0], header))
    assert found.pick("estimate", "per_100m2") == estimate(CLEAN).pick("estimate", "per_100m2")
    assert "2 stations, 2 species, 3 passes" in found.stderr


def test_pass_columns_go_by_number_not_by_place():
    order = sorted(range(1, 12), key=str)
    text = ",".join(f"pass{n}" for n in order) + "\n" + ",".join(str(60 // n) for n in order)
    in_order = (
        ",".join(f"c{n}" for n in range(1, 12))
        + "\n"
        + ",".join(str(60 // n) for n in range(1, 12))
    )
    assert estimate(text).pick("estimate", "fit_p") == estimate(in_order).pick("estimate", "fit_p")


def test_labels_stay_as_typed():
    labels = ["NA", "007", "7", "1E3", "None", "null", "TRUE", "#3", "1.0", "1"]
    text = "site,species,c1,c2\n" + "".join(f"{label},{label},9,3\n" for label in labels)
    found = estimate(text)
    assert found.column("site") == found.column("species") == labels
    assert estimate(xlsx([["site", "c1", "c2"], ["12", "9", "3"]])).column("site") == ["12"]


def test_an_empty_cell_among_aligned_blanks_keeps_its_place():
    text = (
        "site  species      c1  c2  c3\nA     brown trout   5       2\nB     dace          9   3 "
        "  1\n"
    )
    assert estimate(text).pick("species", "c1", "c2", "c3", "flags") == [
        "brown trout,5,,2,missing-pass",
        "dace,9,3,1,",
    ]
    assert "line 3" in refusal(
        "estimate", stdin="site species c1 c2\nA dace 5 2\nB brown trout 9 3\n"
    )


def test_short_rows_between_single_blanks_are_not_read_by_position():
    assert estimate("species c1 c2\nx 9 3\n").pick("species", "estimate") == ["x,12"]


def test_a_row_of_units_is_honoured():
    assert estimate("site,area,c1,c2\n,ha,-,-\nA,0.02,9,3\n").column("per_100m2") == ["6"]


@pytest.mark.parametrize("label", ["Форель".encode("cp1251"), "Äsche".encode() + b"\xe9"])
def test_text_that_is_hardly_cp1252_is_a_warning(label):
    assert "--encoding" in refusal("estimate", "--strict", stdin=b"site,c1,c2\n%s,9,3\n" % label)


def test_sheets_and_encodings_can_be_named():
    book = xlsx(CELLS, CELLS[:2])
    assert estimate(book).column("sheet") == ["Year 1"] * 3 + ["Year 2"]
    assert len(estimate(book, "--sheet", "year 2")) == len(estimate(book, "--sheet", 2)) == 1
    assert "Year 1" in refusal("estimate", "--sheet", "other", stdin=book)
    assert estimate("site,c1,c2\nŁeba,9,3\n".encode("cp1250"), "--encoding", "cp1250").column(
        "site"
    ) == ["Łeba"]


@pytest.mark.parametrize(
    ("book", "cell"), [(xlsx, "#REF!"), (xlsx, "=1+1"), (xls, "#REF!"), (xlsx, "2.125")]
)
def test_a_bad_workbook_cell_is_not_read_as_blank_or_as_thousands(book, cell):
    assert 'line 2, column "c3"' in refusal(
        "estimate", stdin=book([CELLS[0], [*CELLS[1][:5], cell]])
    )


def test_an_error_cell_as_libreoffice_stores_it():
    mark = b'office:string-value="" xmlns:calcext="urn:calc" calcext:value-type="error"'
    with (
        zipfile.ZipFile(io.BytesIO(ods([["c1", "c2"], ["9", "#DIV/0!"]]))) as book,
        zipfile.ZipFile("a.ods", "w") as copy,
    ):
        for name in book.namelist():
            copy.writestr(
                name, book.read(name).replace(b"><text:p>#DIV", b" " + mark + b"><text:p>#DIV")
            )
    assert 'line 2, column "c2": "#ERROR!"' in refusal("estimate", "a.ods")


def test_input_past_the_limits():
    with open("huge.csv", "wb") as stream:  # noqa: PTH123
        stream.truncate(2**30 + 1)
    assert "1 GiB" in refusal("estimate", "huge.csv")
    assert "1 GiB" in refusal("estimate", stdin=gzip.compress(bytes(2**24)) * 65)
    with (
        zipfile.ZipFile("bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/a.xml", "w") as part,
    ):
        for _ in range(65):
            part.write(bytes(2**24))
    assert "1 GiB" in refusal("estimate", "bomb.xlsx")
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save("vast.xlsx")
    assert "limit" in refusal("estimate", "vast.xlsx")
    assert "limit" in refusal("estimate", stdin=ods(CELLS, repeat=200_000))
    assert "limit" in refusal("estimate", stdin="c1,c2\n1000000001,2\n")
    assert "limit" in refusal("estimate", stdin="pass,count\n501,2\n")
    assert "limit" in refusal(
        "estimate", stdin=",".join(f"c{n + 1}" for n in range(501)) + "\n" + ",".join("1" * 501)
    )


surveys = st.dictionaries(
    st.tuples(st.integers(1, 3), st.integers(1, 4)),
    st.tuples(*[st.integers(0, 9)] * 3).filter(any),
    min_size=1,
)
NAMES = {1: "Äsche", 2: "trout, brown", 3: 'the "big" one', 4: "NA"}


def laid_out(survey, layout):
    series = [
        (f"S{station}", NAMES[species], catches) for (station, species), catches in survey.items()
    ]
    if layout == "wide":
        return [
            ("station", "species", "c1", "c2", "c3"),
            *((a, b, *catches) for a, b, catches in series),
        ]
    if layout == "one cell":
        return [
            ("station", "species", "catches"),
            *((a, b, "/".join(map(str, c))) for a, b, c in series),
        ]
    passes = [(a, b, at, count) for a, b, catches in series for at, count in enumerate(catches, 1)]
    if layout == "long":
        return [("station", "species", "pass", "count"), *passes]
    return [
        ("station", "species", "pass"),
        *((a, b, f"P{at}") for a, b, at, count in passes for _ in range(count)),
    ]


@given(
    surveys,
    st.sampled_from(["wide", "one cell", "long", "per fish"]),
    st.sampled_from(",;\t|"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
@settings(max_examples=150)
def test_one_survey_in_every_form(survey, layout, separator, encoding, line_end):
    csv.writer(stream := io.StringIO(), delimiter=separator, lineterminator=line_end).writerows(
        laid_out(survey, layout)
    )
    found = estimate(stream.getvalue().encode(encoding), "--passes", 3)
    deck = (
        "3 3\n"
        + "".join(f"{a} {b} {c[0]} {c[1]} {c[2]}\n" for (a, b), c in survey.items())
        + "-1\n"
    )
    expected = {
        (f"S{row['station']}", NAMES[int(row["species"])]): row["upper"]
        for row in estimate(deck)
        if row["species"]
    }
    assert {(row["station"], row["species"]): row["upper"] for row in found} == expected
    assert sorted(found.pick("c1", "c2", "c3")) == sorted(
        ",".join(map(str, catches)) for catches in survey.values()
    )


PIECES = [
    *',,,,;\t| \n\n\n"#-.',
    *[
        "0",
        "1",
        "3",
        "12",
        "1.5",
        "-1",
        "NA",
        "x",
        "Total",
        "c1",
        "c2",
        "site",
        "species",
        "pass",
        "count",
        "area",
        "date",
        "effort",
        "length",
        "weight",
        "catches",
    ],
    "\ufeff",
    "é",
]


@given(
    st.binary(max_size=200)
    | st.tuples(
        st.sampled_from([b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"\xff\xfe"]),
        st.binary(max_size=60),
    ).map(b"".join)
    | st.lists(st.sampled_from(PIECES), max_size=50).map("".join),
    st.sampled_from(["estimate", "diversity", "recapture"]),
)
@settings(max_examples=400)
def test_arbitrary_bytes_get_a_result_or_a_message(data, command):
    done = run(command, stdin=data)
    assert done.exit_code == 0 or (done.exit_code == 1 and done.stderr.startswith("Error: "))


@pytest.mark.parametrize(
    "header",
    [
        "Site,eel,,trout, / ,Pass 1,Pass 2,Pass 1,Pass 2",
        "Site,eel,,trout, / ,1,2,1,2",
        ",eel,,trout, / Site,Pass 1,Pass 2,Pass 1,Pass 2",
    ],
)
def test_species_merged_over_their_passes(header):
    found, said = catches(f"{header} / A,9,3,30,12 / B,4,1,22,8")
    assert found == ["9,3", "30,12", "4,1", "22,8"]
    assert "2 stations, 2 species" in said


def test_titles_name_the_stations_though_a_species_is_met_once_in_each_pass():
    found, said = catches(
        "Site Church / Pass,TRF,GAR / 1,3,9 / 2,3,4 /  / Site Mill / Pass,TRF,GAR / 1,1,7 / 2,1,2"
    )
    assert "2 stations" in said
    assert {"9,4", "7,2"} <= set(found)
