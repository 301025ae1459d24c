"""However its years are written, a population that halves each year falls by 50%."""

import pytest

from tests.helpers import rows
from tests.reading.lines import lines, table, warnings

HALVING = (800, 400, 200, 50)


def trend(header, names):
    body = [
        (site, name, "trout", times * count)
        for site, times in (("A", 1), ("B", 2))
        for name, count in zip(names, HALVING, strict=True)
    ]
    text = table(lines(f"site,{header},species,count", body))
    return rows("trend", "--of", "caught", "--summary", "--column", f"period={header}", stdin=text)


@pytest.mark.parametrize(
    "names",
    [
        "1998/99 1999/00 2000/01 2002/03",
        "1998-1999 1999-2000 2000-2001 2002-2003",
        "98/99 99/00 00/01 02/03",
        "199808 199908 200008 200208",
        "19980812 19990812 20000812 20020812",
        "FY98 FY99 FY00 FY02",
        "'15 '16 '17 '19",
        "Aug-98 Aug-99 Aug-00 Aug-02",
        "Fall15 Fall16 Fall17 Fall19",
    ],
)
def test_names_that_give_their_years(names):
    found = trend("when", names.split())
    assert found.numbers("change") == pytest.approx([-50], abs=0.05)  # leap days shift it
    assert not warnings(found)


@pytest.mark.parametrize("names", ["98 99 0 2", "98 99 00 02", "1 2 3 5"])
def test_years_of_two_figures(names):
    assert trend("year", names.split()).numbers("change") == pytest.approx([-50])


def test_days_since_a_treatment_are_no_years():
    found = trend("when", [0, 32, 64, 128])
    assert found.numbers("change") == pytest.approx([100 * (0.5 ** (1 / 32) - 1)])
    assert not warnings(found)


def test_the_months_of_one_year_are_no_winters():
    found = trend("when", ["2001-02", "2001-03", "2001-04", "2001-06"])
    assert found.numbers("change") == pytest.approx([100 * (0.5**12 - 1)])


@pytest.mark.parametrize(
    ("names", "said"),
    [("Aug-15 Aug-16 Aug-17 Aug-19", "evenly spaced"), ("36019 36384 36750 37480", "step of 1")],
)
def test_names_that_may_be_days_are_warned_of(names, said):
    assert said in warnings(trend("when", names.split()))


def visits(dates):
    body = [(site, date, "trout", 9) for site, date in enumerate(dates)]
    return table(lines("site,date,species,count", body))


def test_a_year_that_may_stand_first_or_last_is_warned_of():
    dates = ["22-11-03", "23-03-28", "23-04-02", "23-12-05", "24-01-20"]
    found = rows("diversity", "--per-station", "--where", "date>2010", stdin=visits(dates))
    assert "were read year last" in warnings(found)


@pytest.mark.parametrize("form", ["{year}-08-{day}", "{day}-08-{year}"])
def test_a_trend_warns_where_the_year_may_stand_first(form):
    body = [
        (site, form.format(year=year, day=10 + day), "trout", count)
        for year, count in zip((18, 19, 20, 22), HALVING, strict=True)
        for day, site in enumerate("ABCDEFGH")
    ]
    found = rows("trend", "--of", "caught", stdin=table(lines("site,date,species,count", body)))
    is_right = found.column("period") == ["2018", "2019", "2020", "2022"]
    assert is_right == form.startswith("{day}") != ("were read year last" in warnings(found))


@pytest.mark.parametrize(("condition", "kept"), [("date=2023", "12"), ("date!=2023", "03")])
def test_a_filter_on_a_year_matches_all_its_dates(condition, kept):
    text = visits(["2022-11-03", "2023-03-28", "2023-12-05", "2024-01-20"])
    assert rows("diversity", "--per-station", "--where", condition, stdin=text).column("site") == [
        *kept
    ]
