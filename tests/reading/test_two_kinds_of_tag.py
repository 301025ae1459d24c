"""A study that marked some animals with dye, and others with chips."""

import pytest

from tests.helpers import rows
from tests.reading.lines import table

# Eight are marked and ten caught, five of them again. Those over 10 have chips.
CAPTURES = [
    *((1, animal) for animal in (1, 2, 3, 4, 5, 6, 11, 12)),
    *((2, animal) for animal in (4, 5, 6, 7, 8, 9, 11, 12, 13, 14)),
]
CHAPMAN = (8 + 1) * (10 + 1) / (5 + 1) - 1


def study(chip, dye, both=None):
    lines = [f"occasion,{chip},{dye}" + (f",{both}" if both else "")]
    for occasion, animal in CAPTURES:
        marks = f"P{animal}," if animal > 10 else f",red{animal}"
        lines.append(f"{occasion},{marks}" + (f",N{animal}" if both else ""))
    return table(" / ".join(lines))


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
    assert f'come again under "{dye}"' in rows("recapture", stdin=text).stderr
    assert rows("recapture", "--strict", "--column", f"unused={dye}", stdin=text)


def test_a_number_for_each_capture_is_no_mark():
    lines = [
        f"R{at},{occasion},{f'P{animal}' if animal > 3 else ''}"
        for at, (occasion, animal) in enumerate(CAPTURES)
    ]
    found = rows("recapture", "--strict", stdin=table(" / ".join(["ID,occasion,tag", *lines])))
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
    lines = [f"{('2020-06-01', last)[occasion - 1]},P{animal}" for occasion, animal in CAPTURES]
    found = rows("recapture", *options, stdin=table(" / ".join(["date,tag", *lines])))
    assert ("span 365 days" in found.stderr) == warns
    assert ("Warning" in found.stderr) == warns
