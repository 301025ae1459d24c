"""One study of five days, under headers that say nothing, or beside columns that mislead."""

from collections import Counter

import pytest

from tests.helpers import refusal
from tests.reading.five_days import CAPTURES, RIGHT, date, recapture, schnabel, study
from tests.reading.lines import lines, table, warnings


def letters(animal):
    return "KQXWZ"[animal % 5] + "BJVHG"[animal // 5 % 5] + "FPY"[animal // 25]


@pytest.mark.parametrize("header", ["toes", "Wing number", "No", "photo ID", "Tier"])
def test_numbers_that_are_handed_out_in_order_are_tags(header):
    found = recapture(f"date,{header}", [(date(day), animal) for day, animal, _ in CAPTURES])
    assert found.numbers("estimate") == RIGHT
    assert f'"{header}" was taken for the tag' in warnings(found)


@pytest.mark.parametrize(
    ("header", "trait"), [("sex", lambda one: "MF"[one % 2]), ("length", lambda one: 60 + one)]
)
def test_of_two_codes_the_tag_is_the_one_that_keeps_its_traits(header, trait):
    body = [
        (date(day), letters((at * 7) % 31), letters(animal), trait(animal))
        for at, (day, animal, _) in enumerate(CAPTURES)
    ]
    assert recapture(f"date,refuge,paint,{header}", body).numbers("estimate") == RIGHT


def test_traps_are_no_tags():
    body = [
        (date(day), letters(at * 7 % 31), "MF"[one % 2])
        for at, (day, one, _) in enumerate(CAPTURES)
    ]
    assert "no marks" in refusal("recapture", stdin=table(lines("date,refuge,sex", body)))


def test_a_measure_that_goes_with_the_length_is_no_tag():
    body = [(date(day), 20 + one // 2 + day % 2, 60 + one) for day, one, _ in CAPTURES]
    assert "no marks" in refusal("recapture", stdin=table(lines("date,tail,length", body)))


@pytest.mark.parametrize(
    ("header", "new", "again"),
    [
        ("Status", "Marked", "Resighted"),
        ("Estado", "Captura", "Recaptura"),
        ("Mark", "U", "M"),
        ("RC", "0", "1"),
        ("First capture", "yes", "no"),
        ("finclip", "", "LC"),
    ],
)
def test_a_code_that_the_first_day_lacks_is_a_recapture(header, new, again):
    body = [(date(day), "trout", again if is_again else new) for day, _, is_again in CAPTURES]
    found = recapture(f"date,species,{header}", body[::-1])
    assert found.numbers("estimate") == RIGHT
    assert f'"{again}" in "{header}" was read as a recapture' in warnings(found)
    confirmed = recapture(f"date,species,{header}", body, "--column", f"recaptured={header}")
    assert (confirmed.numbers("estimate"), warnings(confirmed)) == (RIGHT, "")


@pytest.mark.parametrize(("bears", "bare"), [("M", "U"), ("LC", "none"), ("Y", "N")])
def test_a_mark_that_all_were_given_on_the_first_day(bears, bare):
    body = [(date(day), bears if again or day == 1 else bare) for day, _, again in CAPTURES]
    assert recapture("date,fin", body).numbers("estimate") == RIGHT


def test_several_clips():
    body = [
        (date(day), ("LC", "UC", "AD")[one % 3] if again else "none")
        for day, one, again in CAPTURES
    ]
    assert recapture("date,fin", body).numbers("estimate") == RIGHT


def test_a_trait_that_comes_with_time_is_only_suggested():
    body = [(date(day), "spent" if again else "ripe") for day, _, again in CAPTURES]
    text = table(lines("date,maturity", body))
    assert "--column recaptured=maturity." in refusal("recapture", stdin=text)


def test_a_code_that_holds_for_whole_days_is_no_recapture():
    body = [(date(day), "wet" if day > 3 else "dry", one + 60) for day, one, _ in CAPTURES]
    assert "no marks" in refusal("recapture", stdin=table(lines("date,ground,length", body)))


@pytest.mark.parametrize(
    ("header", "when"),
    [
        ("DOY", lambda day: 150 + day * day),
        ("DOC", date),
        ("Day", lambda day: ("Mon", "Tue", "Wed", "Thu", "Fri")[day - 1]),
    ],
)
def test_occasions_under_other_names(header, when):
    found = recapture(f"{header},tag", [(when(day), 500 + one) for day, one, _ in CAPTURES])
    assert found.numbers("estimate") == RIGHT


def test_what_numbers_the_captures_is_no_occasion():
    times, so_far, body = Counter(one[1] for one in CAPTURES), Counter(), []
    for at, (day, animal, _) in enumerate(CAPTURES):
        so_far[animal] += 1
        body.append((date(day), 500 + animal, at + 1, so_far[animal], times[animal]))
    for at, header in enumerate(["sample", "capture number", "total captures"]):
        found = recapture(f"date,tag,{header}", [(*row[:2], row[2 + at]) for row in body])
        assert (found.numbers("estimate"), warnings(found)) == (RIGHT, ""), header


@pytest.mark.parametrize("header", ["tag", "recap"])
@pytest.mark.parametrize(("run", "names"), [("pass", "123"), ("session", ("AM", "PM"))])
def test_passes_that_start_again_each_day(header, run, names):
    body = [
        (date(day), names[at % 20 * len(names) // 20], 500 + one if header == "tag" else int(again))
        for at, (day, one, again) in enumerate(CAPTURES)
    ]
    found = recapture(f"date,{run},{header}", body)
    assert (found.numbers("estimate"), warnings(found)) == (RIGHT, "")


@pytest.mark.parametrize("header", ["tag", "recap"])
def test_hauls_of_a_day_between_which_the_animals_were_let_go(header):
    body = [
        (date((haul + 1) // 2), 2 - haul % 2, 500 + one if header == "tag" else int(again))
        for haul, one, again in CAPTURES
    ]
    assert recapture(f"date,haul,{header}", body).numbers("estimate") == RIGHT


def test_numbers_that_start_again_each_year():
    years = {2021: CAPTURES, 2022: study(4)}
    body = [(date(day, year), one) for year, its in years.items() for day, one, _ in its]
    found = recapture("date,tag", body)
    assert found.numbers("estimate") == [schnabel(its) for its in years.values()]
    assert "start again each year" in warnings(found)


def test_animals_that_live_into_the_next_year():
    later = [(day, one * 17 % 59 + 1) for day, one, _ in study(4)]
    body = [(date(day), one) for day, one, _ in CAPTURES]
    body += [(date(day, 2022), one) for day, one in later]
    assert len(recapture("date,tag", body)) == 1


def test_the_number_of_the_record_is_no_count():
    body = [(at + 1, date(day), one) for at, (day, one, _) in enumerate(CAPTURES)]
    assert recapture("number,date,toes", body).numbers("estimate") == RIGHT
