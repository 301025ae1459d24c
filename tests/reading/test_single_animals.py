"""Lists of single animals, whose own numbers and lengths are no counts, and no stations."""

import pytest

from tests.helpers import estimate
from tests.reading.five_days import CAPTURES, RIGHT, date, recapture
from tests.reading.lines import animals, catches, lines, stations, table, warnings

PASSES = (1, 1, 1, 2, 2, 3)
LENGTHS = (80, 91, 102, 85, 96, 88)
TOTALS = (85, 97, 108, 91, 102, 93)


def fish(headers, *columns):
    body = [("A", one, "trout", *cells) for one, *cells in zip(PASSES, *columns, strict=True)]
    return lines(f"site,pass,species,{headers}", body)


@pytest.mark.parametrize(
    "text",
    [
        fish("Fork,Total", LENGTHS, TOTALS),
        fish("fourche,totale", LENGTHS, TOTALS),
        fish("Gaffel,Totalt", LENGTHS, TOTALS),
        fish("Standard,Total", LENGTHS, TOTALS),
        fish("SVL,TOTAL", (40, 46, 50, 42, 49, 43), TOTALS),
        fish("Total,Weight", TOTALS, (6.1, 9.1, 12.6, 7.5, 10.6, 8.0)),
        fish("No.,length", (101, 102, 104, 105, 108, 109), LENGTHS),
        fish("Number,weight", (4051, 4077, 4012, 4100, 4003, 4090), (8, 9, 10, 8, 9, 9)),
    ],
)
def test_a_length_or_a_serial_number_is_no_count(text):
    assert catches(text)[0] == ["3,2,1"]


@pytest.mark.parametrize("tally", [(1, 2, 3, 4, 5, 6), (1, 2, 3, 1, 2, 1)])
def test_a_running_tally_is_no_count(tally):
    text = fish("length,Count", LENGTHS, tally)
    found, said = catches(text)
    assert found == ["3,2,1"]
    assert "give --column count=Count" in said
    assert estimate(table(text), "--column", "count=Count").numbers("caught") == [sum(tally)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (fish("Total,total weight", TOTALS, [3 * one for one in TOTALS]), "290,193,93"),
        (fish("length,No.", (50, 60, 70, 50, 60, 60), (12, 30, 14, 11, 19, 10)), "56,30,10"),
        (fish("length,count", LENGTHS, (1, 2, 1, 1, 3, 1)), "4,4,1"),
    ],
)
def test_batches_and_classes_of_length_keep_their_counts(text, expected):
    found, said = catches(text)
    assert found == [expected]
    assert "never under" not in said


def test_catches_of_much_one_size_with_a_row_each_are_counts():
    counts = [102, 131, 108, 115, 127, 121, 140, 104, 119, 135, 111, 124]
    body = [(f"S{at}", "dace", count, 3 * count) for at, count in enumerate(counts)]
    found = stations(lines("site,species,n,total weight", body))
    assert found.numbers("individuals") == counts


def test_the_date_of_a_revision_is_no_visit():
    text = "site,species,size,revision_date / A,crab,9,2020-05-22 / A,snail,7,2020-06-01"
    assert stations(text).pick("individuals", "richness") == ["2,2"]


def test_a_count_that_is_never_small_beside_single_lengths_is_doubted():
    text = fish("num,length", (512, 88, 1040, 97, 230, 61), LENGTHS)
    assert '"num" is never under 10' in catches(text)[1]
    assert catches(text, "--column", "count=")[0] == ["3,2,1"]


def test_each_species_has_its_own_run_of_numbers():
    body = [
        (f"{name[0]}{number}", "AB"[number % 2], name, number, 50 + number * 7 % 31)
        for name, caught in (("sculpin", 23), ("dace", 11))
        for number in sorted(range(1, caught + 1), key=lambda one: one * 5 % 13)
    ]
    found = stations(lines("Sample ID,Site,Species,Fish #,Length", body))
    assert found.pick("Site", "individuals") == ["A,16", "B,18"]


def test_a_trap_for_each_animal_is_no_station():
    body = [
        (at * 3, "AB"[at // 8], f"t{at}", ("rat", "shrew")[at % 2], 20 + at, 40 + at * 7 % 9, young)
        for at, young in enumerate(["", 0, 0, 5] * 4)
    ]
    found = stations(lines("trap_number,village,trap_uid,species,weight,tail,no_embryos", body))
    assert found.pick("village", "individuals") == ["A,8", "B,8"]


def test_a_species_written_only_where_it_changes():
    text = (
        "site,pass,species,length / A,1,trout,80 / ,,,91 / ,,eel,277 / ,,,310 / ,2,eel,299 / ,,,250"
    )
    found = estimate(table(text))
    assert found.pick("species", "c1", "c2") == ["eel,2,2", "trout,2,0"]
    assert '"species" is empty, and was filled' in warnings(found)


def test_blanks_that_come_first_are_not_filled():
    text = "site,pass,species,length / A,1,,80 / A,1,eel,277 / A,1,,91 / A,2,,77"
    assert estimate(table(text)).pick("species", "caught") == ["(unnamed),3", "eel,1"]


def test_tags_from_an_earlier_study_are_new_when_first_seen():
    body = [
        (date(day), f"T{name}", "yes" if again or name % 3 == 0 else "no")
        for day, name, again in CAPTURES
    ]
    found = recapture("date,tag,recapture", body)
    assert found.numbers("estimate") == RIGHT
    assert "a recapture on the first row" in warnings(found)
    assert not warnings(recapture("date,tag,recapture", body, "--layout", "tags"))


def test_dates_under_the_word_for_a_year_and_a_total_length():
    body = [
        (date(day), f"T{name}", 60 + name, 110 + 2 * name + day % 2) for day, name, _ in CAPTURES
    ]
    assert recapture("DATEOFYEAR,INDIV_ID,SVL,TOTAL", body).numbers("estimate") == RIGHT


def test_a_total_length_beside_the_recaptures():
    body = [(date(day), "NY"[again], 60 + name, 110 + 2 * name) for day, name, again in CAPTURES]
    assert recapture("date,recap,SVL,total", body).numbers("estimate") == RIGHT


def test_one_mistyped_time_of_day_makes_no_occasions():
    body = [
        (date(day), 975 if at == 7 else 700 + 100 * (at % 6) + at % 53, f"T{name}")
        for at, (day, name, _) in enumerate(CAPTURES)
    ]
    assert recapture("Date,Time,Band", body).numbers("estimate") == RIGHT


def test_a_new_tag_at_every_capture_beside_the_old_one():
    last, body = {}, []
    for at, (day, name, _) in enumerate(CAPTURES):
        body.append((date(day), 500 + at, last.get(name, "")))
        last[name] = 500 + at
    assert recapture("date,tag,old tag", body).numbers("estimate") == RIGHT


def test_a_tag_that_most_rows_of_an_occasion_share_is_doubted():
    body = [(date(day), f"V{name % 4}") for day, name, _ in CAPTURES]
    assert "That is most rows" in warnings(recapture("date,tag", body))


@pytest.mark.parametrize("body", ["SVL", "fork length"])
def test_a_total_length_that_few_animals_have_is_no_count(body):
    sizes = [30 + at * 7 % 25 for at in range(40)]
    specimens = [
        ("AB"[at // 20], "Eurycea", size, "" if at % 5 else 2 * size - at % 3)
        for at, size in enumerate(sizes)
    ]
    found = stations(lines(f"site,genus,{body},Total", specimens))
    assert found.numbers("individuals") == [20, 20]


def test_the_length_from_snout_to_vent_gives_way_to_the_whole_length():
    text = "site,species,pass,SVL,TL / A,newt,1,30,70 / A,newt,1,35,80 / A,newt,2,25,55"
    assert "length = TL" in estimate(table(text)).stderr
    text = "site,species,pass,SVL / A,newt,1,30 / A,newt,1,45 / A,newt,1,48 / A,newt,2,25"
    assert catches(text, "--size-classes", "40")[0] == ["1,1", "2,0"]


def test_a_measure_of_each_tree_is_not_offered_as_the_amount():
    body = [("A", f"oak {at % 3}", ("dormouse", "tit")[at % 2], 1.25 + at % 3) for at in range(24)]
    assert "Crown" not in warnings(stations(lines("site,stem,species,Crown", body)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("site,Fish #,pass,species,length / A,1,1,eel,145 / A,2,2,eel,247", ["1,1"]),
        (
            "site,No.,pass,species,length / A,1,1,eel,252 / B,3,2,eel,217 / B,1,1,eel,204"
            " / A,2,2,eel,220 / B,2,1,eel,181",
            ["1,1", "2,1"],
        ),
    ],
)
def test_the_numbers_of_a_few_fish_are_no_counts(text, expected):
    assert catches(text)[0] == expected


def turtles(header, status, weight):
    body = [
        [
            "A",
            "2018-06-07",
            ["CPIC", "SODO"][at % 2],
            number,
            weight(at, number),
            status[at % 3 == 2],
        ]
        for at, number in enumerate(at * 37 % 91 + 2 for at in range(24))
    ]
    return stations(lines(f"site,date,species,{header}", body))


@pytest.mark.parametrize(
    ("header", "status"),
    [
        ("ind,mass,recap", "NY"),
        ("Individual,weight,recap", "01"),
        ("Number,mass,sex", "MF"),
        ("Number,Mass,Status", ["new", "recap"]),
    ],
)
def test_the_number_of_a_weighed_capture_is_its_own(header, status):
    found = turtles(header, status, lambda at, number: 150 + at * 53 % 211)
    assert animals(found) == 24
    assert "each animal's own number" in found.stderr


def test_a_number_that_grows_with_the_weight_is_a_count():
    found = turtles("Number,Mass,recap", "NY", lambda at, number: 7 * number + at % 5)
    assert animals(found) == sum(at * 37 % 91 + 2 for at in range(24))


def test_counts_by_sex_with_their_mean_sizes_stay_counts():
    body = [
        [f"S{at // 2}", "eel", "MF"[at % 2], at * 37 % 91 + 2, 151 + at * 53 % 211]
        for at in range(24)
    ]
    found = stations(lines("site,species,sex,Number,length", body))
    assert animals(found) == sum(row[3] for row in body)


def test_numbers_of_single_fish_are_no_count():
    body = [("Mill", "trout", 1 + (at > 5), 101 + 7 * at, 80 + 3 * at) for at in range(8)]
    assert catches(lines("site,species,pass,Ind,length", body))[0] == ["6,2"]
