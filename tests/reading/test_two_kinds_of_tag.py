"""Several columns of marks: dye on some animals and chips in others, or two tags on each."""

import pytest

from tests.helpers import refusal, rows
from tests.reading.lines import lines, table, warnings

# Eight are marked and ten caught, five of them again. Those over 10 have chips.
CAPTURES = [
    *((1, animal) for animal in (1, 2, 3, 4, 5, 6, 11, 12)),
    *((2, animal) for animal in (4, 5, 6, 7, 8, 9, 11, 12, 13, 14)),
]
CHAPMAN = (8 + 1) * (10 + 1) / (5 + 1) - 1


def study(chip, dye, both=None):
    body = [f"occasion,{chip},{dye}" + (f",{both}" if both else "")]
    for occasion, animal in CAPTURES:
        marks = f"P{animal}," if animal > 10 else f",red{animal}"
        body.append(f"{occasion},{marks}" + (f",N{animal}" if both else ""))
    return table(" / ".join(body))


@pytest.mark.parametrize(
    "headers", [("PITTagID", "ElastomerID", "FinalID"), ("Tag", "Dye code", "Master ID")]
)
def test_the_column_that_names_every_animal_is_the_tag(headers):
    found = rows("recapture", stdin=study(*headers))
    assert found.numbers("estimate") == pytest.approx([CHAPMAN])
    assert f'"{headers[-1]}" was taken for the tag' in found.stderr


@pytest.mark.parametrize("headers", [("PIT", "VIE code"), ("Tag", "Toe clip")])
def test_a_second_kind_of_mark_is_not_passed_over_in_silence(headers):
    text, dye = study(*headers), headers[1]
    option = f"tag={','.join(headers)}"
    assert f'--column "{option}"' in rows("recapture", stdin=text).stderr
    found = rows("recapture", "--strict", "--column", option, stdin=text)
    assert found.numbers("estimate") == pytest.approx([CHAPMAN])
    assert rows("recapture", "--strict", "--column", f"unused={dye}", stdin=text)


def test_a_number_for_each_capture_is_no_mark():
    body = [
        f"R{at},{occasion},{f'P{animal}' if animal > 3 else ''}"
        for at, (occasion, animal) in enumerate(CAPTURES)
    ]
    found = rows("recapture", "--strict", stdin=table(" / ".join(["ID,occasion,tag", *body])))
    assert found.numbers("estimate") == pytest.approx([(5 + 1) * (10 + 1) / (5 + 1) - 1])


@pytest.mark.parametrize(
    ("last", "options", "warns"),
    [
        ("2021-06-01", (), True),
        ("2020-06-20", (), False),
        ("2021-06-01", ("--method", "jolly-seber"), False),
    ],
)
def test_a_closed_estimate_over_a_year_gets_a_warning(last, options, warns):
    body = [f"{('2020-06-01', last)[occasion - 1]},P{animal}" for occasion, animal in CAPTURES]
    found = rows("recapture", *options, stdin=table(" / ".join(["date,tag", *body])))
    assert ("span 365 days" in found.stderr) == warns
    assert ("Warning" in found.stderr) == warns


def with_two_tags(header, cells):
    return table(lines(f"occasion,{header}", [(at, *cells(at, one)) for at, one in CAPTURES]))


def loses_its_first(occasion, animal):
    return "lost" if occasion == 2 and animal in (4, 11) else 300 + animal, 500 + animal


@pytest.mark.parametrize(
    "header",
    [
        "left.tag,right.tag",
        "tag1,tag2",
        "l_ear,r_ear",
        "LTAG,RTAG",
        "Floy,PIT",
        "marca derecha,marca izquierda",
    ],
)
def test_an_animal_that_lost_one_tag_is_known_by_the_other(header):
    text = with_two_tags(header, loses_its_first)
    found = rows("recapture", stdin=text)
    assert found.numbers("estimate") == pytest.approx([CHAPMAN])
    assert "known by any of its own" in warnings(found)
    confirmed = rows("recapture", "--strict", "--column", f"tag={header}", stdin=text)
    assert confirmed.numbers("estimate") == pytest.approx([CHAPMAN])


@pytest.mark.parametrize("header", ["tag,old tag", "PIT,previous tag", "new tag,prior tag"])
def test_a_new_tag_is_joined_to_the_old(header):
    def cells(occasion, animal):
        return ("T99", "T4") if (occasion, animal) == (2, 4) else (f"T{animal}", "")

    found = rows("recapture", stdin=with_two_tags(header, cells))
    assert found.numbers("estimate") == pytest.approx([CHAPMAN])


def test_left_and_right_may_be_noted_the_other_way_round():
    def cells(occasion, animal):
        return (300 + animal, 500 + animal)[:: -1 if (occasion, animal) == (2, 5) else 1]

    found = rows("recapture", stdin=with_two_tags("left tag,right tag", cells))
    assert found.numbers("estimate") == pytest.approx([CHAPMAN])


@pytest.mark.parametrize(
    ("header", "second"),
    [
        ("floy,pit", lambda animal: 20 + animal * 5 % 17),
        ("left tag,right tag", lambda animal: 500 + animal),
        ("tag,tag lot", lambda animal: 700 + animal % 2),
    ],
)
def test_a_second_column_that_adds_nothing_changes_nothing(header, second):
    text = with_two_tags(header, lambda _, animal: (100 + animal, second(animal)))
    assert rows("recapture", "--strict", stdin=text).numbers("estimate") == pytest.approx([CHAPMAN])


def test_the_same_number_on_two_kinds_of_tag_is_two_animals():
    text = with_two_tags("floy,pit", lambda _, animal: (100 + animal, 101 + animal))
    assert rows("recapture", stdin=text).numbers("estimate") == pytest.approx([CHAPMAN])


def test_a_number_that_stands_for_no_tag_joins_no_animals():
    text = with_two_tags("floy,pit", lambda _, animal: (100 + animal, 9999))
    assert rows("recapture", stdin=text).numbers("estimate") == pytest.approx([CHAPMAN])
    assert "over 8 tags" in refusal("recapture", "--column", "tag=floy,pit", stdin=text)


def test_the_number_of_a_recapture_is_no_count_of_recaptures():
    text = with_two_tags(
        "tag,recapture number",
        lambda at, one: (f"T{one}", 2 if at == 2 and (1, one) in CAPTURES else 1),
    )
    assert rows("recapture", stdin=text).numbers("estimate") == pytest.approx([CHAPMAN])


def test_tags_that_cannot_be_joined_are_not_passed_over_in_silence():
    body = [(run, 100 + at, 9999 if at < 9 else 500 + at) for run in (1, 2) for at in range(40)]
    found = rows("recapture", stdin=table(lines("occasion,floy,pit", body)))
    assert "So only the first was used" in warnings(found)
