"""Several species side by side, each with a column for every pass."""

import pytest

from tests.helpers import estimate
from tests.reading.lines import catches, lines, table, warnings

BODY = [("A", 9, 3, 1, 20, 8, 2, 6, 2, 0), ("B", 7, 2, 0, 15, 5, 1, 4, 0, 1)]


def header(*names, form="{}_R{}"):
    return ",".join(["site", *(form.format(name, at) for name in names for at in (1, 2, 3))])


@pytest.mark.parametrize("form", ["{}_R{}", "{}{}", "{} pass {}"])
@pytest.mark.parametrize("code", ["TP", "SL", "DO", "SD", "WT"])
def test_a_code_that_spells_a_measure_is_a_species_like_the_others(code, form):
    found = estimate(table(lines(header("BT", "RB", code, form=form), BODY)))
    assert found.column("species") == ["BT", "RB", code] * 2
    assert found.numbers("caught") == [13, 30, 8, 9, 21, 5]


@pytest.mark.parametrize(
    ("code", "readings"), [("DO", (9, 8, 8)), ("TL", (120, 95, 80)), ("SEC", (900, 700, 600))]
)
def test_a_measure_of_each_pass_is_none(code, readings):
    body = [(*row[:7], *readings) for row in BODY]
    found = estimate(table(lines(header("BT", "RB", code), body)))
    assert (found.numbers("caught"), warnings(found)) == ([13, 30, 9, 21], "")


def test_a_run_that_falls_like_a_catch_is_not_dropped_in_silence():
    found = estimate(table(lines(header("trout", "dace", "Gravel"), BODY)))
    assert '"Gravel_R1", "Gravel_R2", "Gravel_R3" were not used' in warnings(found)


def test_the_deaths_in_each_pass_raise_no_doubt():
    assert not warnings(estimate(table(lines(header("trout", "dace", "dead"), BODY))))


@pytest.mark.parametrize("form", ["{}{}", "{}_{}"])
def test_the_young_of_the_year_have_passes_like_any_stage(form):
    found = estimate(table(lines(header("YOY", "Juvenile", "Adult", form=form), BODY)))
    assert found.numbers("caught") == [13, 30, 8, 9, 21, 5]


@pytest.mark.parametrize(
    ("names", "form"),
    [
        (("eel", "dace", "trout"), "{} (pass {})"),
        (("eel", "dace", "trout"), "Pass {1} ({0})"),
        (("Age 0", "Age 1", "Age 2"), "{} (pass {})"),
        (("age0", "age1", "age2"), "P{1}_{0}"),
        (("age-0", "age-1", "age-2"), "{}_{}"),
        (("<100mm", "100-199mm", ">200mm"), "{} run {}"),
        (("Brook", "Brown", "Rainbow"), "{}_{}"),
        (("Cottus sp.", "Salmo trutta", "Esox lucius"), "{} {}"),
        (("BKT YOY", "BKT adult", "BNT YOY"), "{} P{}"),
        (("Sal0", "Sal1", "Trt0"), "{}_run{}"),
        (("S0", "SP", "TP"), "R{1}_{0}"),
    ],
)
def test_every_run_is_read_whatever_its_name_and_wherever_its_number(names, form):
    found = estimate(table(lines(header(*names, form=form), BODY)))
    assert (found.numbers("caught"), warnings(found)) == ([13, 30, 8, 9, 21, 5], "")
    assert found.numbers("c1") == [9, 20, 6, 7, 15, 4]


def test_a_header_that_ends_on_the_word_pass_numbers_no_passes():
    names = [f"{name} {at} pass" for name in ("eel", "dace", "ide") for at in ("1st", "2nd", "3rd")]
    body = [(*BODY[0][:7], 3, 2, 1), (*BODY[1][:7], 2, 1, 1)]
    found = estimate(table(lines(",".join(["site", *names]), body)))
    assert found.numbers("caught") == [13, 30, 6, 9, 21, 4]


@pytest.mark.parametrize("names", [("juv", "ad"), ("M", "F")])
def test_short_stages_beside_a_species_are_groups(names):
    body = [(row[0], "trout", *row[1:7]) for row in BODY]
    found = estimate(table(lines(header(*names, form="{}{}").replace(",", ",species,", 1), body)))
    assert found.pick("group", "caught")[:2] == [f"{names[0]},13", f"{names[1]},30"]


def test_the_total_of_each_pass_is_neither_counted_nor_doubted():
    body = [(*row[:7], *(row[at] + row[at + 3] for at in (1, 2, 3))) for row in BODY]
    found = estimate(table(lines(header("eel", "dace", "total", form="n_{}_{}"), body)))
    assert (found.numbers("caught"), warnings(found)) == ([13, 30, 9, 21], "")


@pytest.mark.parametrize(
    "headers",
    [
        "Pass1Total,Pass2Total,Pass3Total,note",
        "Total pass 1,Total pass 2,Total pass 3,note",
        "Run 1,Run 2,Run 3,N95",
        "S1,S2,S3,note",
    ],
)
def test_more_headers_of_plain_passes(headers):
    found = estimate(table(f"site,species,{headers} / A,eel,20,8,3,40"))
    assert found.pick("caught", "passes") == ["31,3"]


def test_nitrate_is_no_third_pass():
    assert estimate(table("site,NO3,N1,N2 / A,1.9,20,8")).pick("caught", "passes") == ["28,2"]


@pytest.mark.parametrize("form", ["pass{}/m", "pass{} (m)"])
def test_passes_per_metre_are_not_taken_for_animals_in_silence(form):
    headers = ",".join(form.format(at) for at in (1, 2, 3))
    assert "headed as a density" in warnings(estimate(table(f"site,{headers} / A,20,8,3")))


def test_a_later_pass_with_no_first_gets_a_warning():
    found = estimate("Site,zork,eel Pass 2,trout Pass 1,trout Pass 2\nA,9,3,30,12\nB,4,1,22,8\n")
    assert '"eel Pass 2" were not used' in found.stderr


@pytest.mark.parametrize("form", ["{0} Pass {1}", "Pass {1} {0}", "{0}_p{1}", "{0}{1}"])
def test_a_species_with_a_first_pass_alone_is_read_beside_the_others(form):
    headers = [form.format(*one) for one in (("eel", 1), ("trout", 1), ("trout", 2))]
    found, said = catches(f"site,{','.join(headers)} / A,5,30,9")
    assert found == ["30,9", "5"]
    assert "--blank zero" in said
