"""The option that a message suggests names the file's own headers, and works when pasted."""

import pytest

from tests.helpers import parse, run
from tests.reading.five_days import CAPTURES, RIGHT, date
from tests.reading.lines import pasted, table

LITTER = "site,Baetis rhodani,Elmis aenea,Gammarus pulex,Asellus aquaticus,Zork / " + " / ".join(
    f"S{at},{at},0,{at % 2},2,{at}.5" for at in range(1, 7)
)
SWAMPED = "site,zork,aa,bb,cc / " + " / ".join(
    f"S{at},{900 + 7 * at * at},{at % 2},{at % 3},{at % 4}" for at in range(12)
)


def diversity(text, *options):
    return run("diversity", "--per-station", "--format", "csv", *options, stdin=table(text))


def animals(found):
    return sum(float(row["individuals"]) for row in parse(found.stdout))


@pytest.mark.parametrize(
    ("text", "after", "total"),
    [
        (LITTER, "If they are, give", 21 + 3 + 12 + 24),
        (LITTER, "if not,", 21 + 3 + 12),
        (SWAMPED, "If so, give", 6 + 12 + 18),
    ],
)
def test_either_answer_about_a_matrix_column_ends_the_doubt(text, after, total):
    found = diversity(text, *pasted(diversity(text), after), "--strict")
    assert (found.exit_code, animals(found)) == (0, total)


def test_a_run_of_columns_is_not_the_column_that_spells_its_ends():
    found = diversity("site,a,b,c,ac / S1,1,2,3,50", "--column", "catches=a:c")
    assert animals(found) == 6


def test_a_run_of_passes():
    text = table("site,x,y,z,w / A,30,12,4,99")
    found = run("estimate", "--format", "csv", "--column", "catches=x:z", stdin=text)
    assert parse(found.stdout)[0]["caught"] == "46"


def test_a_header_with_a_colon_is_itself():
    found = diversity("site,a,b,a:b / S1,1,2,50", "--column", "catches=a:b", "--layout", "matrix")
    assert animals(found) == 50


def test_the_remedy_for_no_species_works_where_there_are_passes():
    text = table("site,pass,a,b,c / A,1,10,5,0 / A,2,3,3,1")
    found = run("richness", "--format=csv", "--layout=matrix", "--column=catches=a:c", stdin=text)
    assert parse(found.stdout)[0]["observed"] == "3"


def test_the_prey_beside_each_fish_are_not_passed_over_in_silence():
    text = (
        "fish id,site,species,length,Baetidae,Elmidae,Perlidae,Simuliidae,Tipulidae"
        " / 1,A,trout,80,3,0,0,1,0 / 2,A,trout,91,0,2,1,0,5"
    )
    as_it_is = diversity(text)
    assert animals(as_it_is) == 2
    assert animals(diversity(text, *pasted(as_it_is, "counted, give"))) == 12
    assert diversity(text, *pasted(as_it_is, "if not,"), "--strict").exit_code == 0


def test_a_run_whose_ends_hold_commas():
    text = 'site,"Baetis, larva",Elmis,"Gammarus, adult",depth,Asellus / S1,1,2,3,40,5'
    option = "catches=Baetis, larva:Gammarus, adult,Asellus"
    assert animals(diversity(text, "--column", option)) == 11


def test_two_headers_are_not_the_one_that_spells_them_both():
    found = diversity('site,a,b,ab,"x, y" / S1,1,2,50,70', "--column", "catches=a,b")
    assert animals(found) == 3


def test_the_remedy_for_no_species_names_the_column_that_could_be_them():
    text = "site,zork,c1,c2 / A,BKT,5,0 / A,RBT,2,0 / B,BKT,4,0"
    found = diversity(text, *pasted(diversity(text), "does, give"))
    assert [row["richness"] for row in parse(found.stdout)] == ["2", "1"]


@pytest.mark.parametrize(
    ("text", "after", "caught"),
    [
        ("site,aa,bb,cc / A,30,12,4 / B,20,9,1", "list them, as in", ["46", "30"]),
        ("site,count / A,30 / A,12 / A,4", "a pass, give", ["46"]),
        ("A,trout,1,30 / A,trout,2,12 / B,trout,1,9 / B,trout,2,2", "first:", ["42", "11"]),
        ("A,eel,1,80,7 / A,eel,1,95,9 / A,eel,2,71,5", "first:", ["3"]),
        ("A,30,12,4 / B,20,9,1 / A,7,2,1", "first:", ["46", "30", "10"]),
        ("7,2019-06-02,eel,9,3 / 7,2020-06-04,eel,8,1", "first:", ["12", "9"]),
    ],
)
def test_the_remedy_for_no_passes_or_no_header_fits_the_file(text, after, caught):
    refused = run("estimate", stdin=table(text))
    option = pasted(refused, after)
    found = run("estimate", "--format", "csv", *option, stdin=table(text))
    assert sorted(parse(found.stdout).column("caught")) == sorted(caught)


@pytest.mark.parametrize("header", ["date,N,Y", "night,fresh,seen"])
def test_two_unknown_counts_of_which_one_begins_with_none(header):
    text = table(f"{header} / 2020-05-01,40,0 / 2020-05-02,20,10")
    options = pasted(run("recapture", stdin=text), "the recaptures, give")
    found = parse(run("recapture", "--format", "csv", *options, stdin=text).stdout)
    assert found.numbers("estimate") == [pytest.approx(41 * 31 / 11 - 1)]


@pytest.mark.parametrize(
    "row", ["1,Animal{name},{day},G{trap}", "North,{name},{day}", "{name},{date},{trap}"]
)
def test_the_header_guessed_for_a_list_of_captures(row):
    text = "".join(
        row.format(name=name, day=day, date=date(day), trap=(name + day) % 9 + 1) + "\n"
        for day, name, _ in CAPTURES
    )
    options = pasted(run("recapture", stdin=text), "first:")
    found = parse(run("recapture", *options, "--format", "csv", stdin=text).stdout)
    assert found.numbers("estimate") == RIGHT


FISH = "site,species,pass,Zork / A,eel,1,81.5 / A,eel,1,120.5 / A,eel,1,125.5 / A,eel,2,90.5"


def after_the_remedy(text, *words):
    refused = run(*words, stdin=table(text))
    assert refused.exit_code == 1
    options = pasted(refused, "does, give")
    return parse(run(*words, *options, "--format", "csv", stdin=table(text)).stdout)


def test_the_remedy_for_no_lengths():
    assert after_the_remedy(FISH, "estimate", "--size-classes", "100").pick("c1", "c2") == [
        "1,1",
        "2,0",
    ]


def test_the_remedy_for_no_weights():
    text = "site,species,pass,Zork / A,eel,1,2.5 / A,eel,1,3.5 / A,dace,1,1.5 / A,dace,1,4.5"
    found = after_the_remedy(text, "diversity", "--per-station", "--of", "biomass")
    assert found.numbers("simpson") == [0.5]  # 6 g of each
    text = table("site,species,c1,c2,Zork / A,eel,8,0,2.5 / A,dace,4,0,1.5")
    assert '"mean weight"' in run("diversity", "--of", "biomass", stdin=text).stderr


@pytest.mark.parametrize(("measure", "of_each"), [("area", (100, 120)), ("effort", (30, 45))])
def test_the_remedy_for_two_areas_or_efforts_at_one_station(measure, of_each):
    text = table(
        f"site,Zork,pass,count,{measure} / A,up,1,9,{{0}} / A,down,1,8,{{1}} / A,up,2,3,{{0}}"
        " / A,down,2,2,{1}"
    ).format(*of_each)
    options = pasted(run("estimate", stdin=text), "two places, give")
    found = parse(run("estimate", *options, "--format", "csv", stdin=text).stdout)
    assert sorted(found.pick("Zork", "c1", "c2")) == ["down,8,2", "up,9,3"]


def test_the_remedy_for_no_years():
    text = "site,Zork,c1,c2 / A,1,20,5 / A,2,30,8 / A,3,40,9"
    assert after_the_remedy(text, "trend").column("period") == ["1", "2", "3"]


def test_the_remedy_for_a_label_that_only_one_file_has(tmp_path):
    (tmp_path / "a.csv").write_text(table("site,reach,pass,count / A,1,1,9 / A,2,1,5 / A,1,2,3"))
    (tmp_path / "b.csv").write_text(table("site,pass,count / B,1,7 / B,2,2"))
    options = pasted(run("estimate", "a.csv", "b.csv"), "without it, give")
    found = parse(run("estimate", "a.csv", "b.csv", *options, "--format", "csv").stdout)
    assert found.pick("site", "c1", "c2") == ["A,14,3", "B,7,2"]


def test_a_layout_of_tags_names_the_column_that_could_hold_them():
    text = "day,Zork / " + " / ".join(
        f"{day},{'abcdefg'[(day * at) % 7]}" for day in (1, 2, 3) for at in range(5)
    )
    options = pasted(run("recapture", "--layout", "tags", stdin=table(text)), "animals, give")
    assert options == ["--column", "tag=Zork"]


def test_one_plot_that_is_left_of_a_run_is_no_fault():
    text = "site,taxon,C1,C2,T1,T2 / A,Baetis,3,4,0,1 / A,Elmis,0,2,5,3"
    assert animals(diversity(text, "--column", "unused=C2")) == 12


def test_an_unused_column_does_not_make_grades_readable():
    text = "taxon,S1,S2,S3 / Baetis,A,R,C / Elmis,C,R,A"
    assert "hold grades" in diversity(text, "--column", "unused=S1").stderr


def test_an_unused_latitude_still_shows_the_longitude_to_be_no_length():
    text = 'sitio,latitud,longitud,especie / A,"40 12, 10","3 42, 11",trucha'
    assert animals(diversity(text, "--column", "unused=latitud")) == 1


def test_an_unused_frequency_does_not_count_the_histories():
    text = table("y1,y2,freq / 1,0,20 / 0,1,30 / 1,1,5")
    found = run("recapture", "--column", "unused=freq", "--format", "csv", stdin=text)
    assert "count = " not in found.stderr
    assert parse(found.stdout).numbers("estimate") == [3.5]  # Chapman: 3 * 3 / 2 - 1


@pytest.mark.parametrize("name", ["sprung", "PEMA.", "Trap closed"])
def test_a_name_that_is_filtered_out_raises_no_doubt(name):
    text = f"site,species,count / A,PEMA,5 / A,{name},2 / A,MIPE,1"
    assert "Warning" in diversity(text).stderr
    assert animals(diversity(text, "--where", f"species!={name}", "--strict")) == 6


def test_the_remedy_for_summed_rows_names_no_column_that_the_file_lacks():
    text = "site,species,zq,fry,parr / A,trout,x,3,4 / A,trout,y,5,2 / B,trout,x,1,0"
    assert animals(diversity(text, *pasted(diversity(text), "as in"), "--strict")) == 15
