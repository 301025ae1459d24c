"""Lists of tags over several seasons, with the occasions numbered anew in each."""

import pytest

from tests.helpers import rows
from tests.reading import five_days
from tests.reading.lines import lines, pasted, table, warnings

# (season, occasion, tag). Tag 200 lives through both seasons.
CAPTURES = [
    *((1, 1, 200), (1, 1, 201), (1, 2, 200), (1, 2, 202), (1, 3, 201), (1, 3, 202)),
    *((2, 1, 200), (2, 1, 205), (2, 2, 205), (2, 2, 206), (2, 3, 200)),
]
# Schnabel: the sum of caught times marked, over the recaptures.
EACH_SEASON = [(2 * 2 + 2 * 3) / 3, (2 * 2 + 1 * 3) / 2]


def recapture(header, body, *options):
    return rows("recapture", *options, stdin=table(lines(header, body)))


@pytest.mark.parametrize(
    "header",
    [
        *("year,night,tag", "year,pass,PIT", "session,occasion,tag", "Primary,Secondary,Tag"),
        *("primary occasion,secondary occasion,tag", "year,trapday,tag", "year,k,tag"),
    ],
)
def test_each_season_is_a_study(header):
    start = 2014 if header.startswith("year") else 0
    found = recapture(header, [(start + season, *rest) for season, *rest in CAPTURES])
    assert found.numbers("estimate") == pytest.approx(EACH_SEASON)


def test_dates_alone_show_the_seasons():
    body = [(f"{2014 + season}-06-0{run}", run, tag) for season, run, tag in CAPTURES]
    found = recapture("date,survey,tag", body)
    assert found.numbers("estimate") == pytest.approx(EACH_SEASON)
    assert not warnings(found)


def test_runs_that_start_again_within_a_season_are_warned_of():
    body = [(f"2015-0{5 + season}-0{run}", run, tag) for season, run, tag in CAPTURES]
    assert 'dated well after the next "survey"' in warnings(recapture("date,survey,tag", body))


def test_occasions_numbered_on_through_the_years_are_one_series():
    body = [(2014 + season, 3 * season - 3 + run, tag) for season, run, tag in CAPTURES]
    found = recapture("year,occasion,tag", body)
    assert found.numbers("estimate") == pytest.approx([(4 + 6 + 6 + 8 + 5) / 6])


def test_day_and_night_are_no_studies():
    body = [(f"2015-06-0{run}", ("day", "night")[half - 1], tag) for half, run, tag in CAPTURES]
    assert len(recapture("date,diel,tag", body)) == 1


def test_with_one_pass_at_each_visit_the_dates_are_the_occasions():
    body = [(f"2015-06-0{run}", 1, tag) for season, run, tag in CAPTURES if season == 1]
    assert recapture("date,pass,tag", body).numbers("estimate") == pytest.approx(EACH_SEASON[:1])


@pytest.mark.parametrize(
    "text",
    [
        "year,tag / 2015,200 / 2015,201 / 2016,200 / 2016,202 / 2017,201 / 2017,202",
        "id,2015,2016,2017 / a,1,1,0 / b,1,0,1 / c,0,1,1",
    ],
)
def test_a_closed_estimate_over_years_is_warned_of(text):
    assert "The occasions span years" in warnings(rows("recapture", stdin=table(text)))
    assert not warnings(rows("recapture", "--method", "jolly-seber", stdin=table(text)))


def test_limits_below_the_animals_seen_are_left_empty():
    # 30 animals come five times, and then 70 new ones: 5,700 / 120 is 47.5, of 100 seen.
    body = [(1, 30, 0), *((day, 30, 30) for day in range(2, 6)), (6, 70, 0)]
    (row,) = recapture("occasion,caught,recaptured", body)
    assert float(row["estimate"]) == pytest.approx((4 * 900 + 2100) / 120)
    assert (row["lower"], row["upper"], row["flags"]) == ("", "", "below-catch")


def test_days_within_trips_are_offered():
    options = ["--column", "occasion=day", "--column", "period=trip"]
    assert " ".join(options) in warnings(recapture("trip,day,floy", CAPTURES))
    found = recapture("trip,day,floy", CAPTURES, *options)
    assert (found.numbers("estimate"), warnings(found)) == (pytest.approx(EACH_SEASON), "")


@pytest.mark.parametrize("first_tag", ["500", ""])
def test_tags_that_each_lake_gives_to_new_fish_do_not_pool_the_lakes(first_tag):
    marked = [(lake, "2020-06-01", 500 + tag, 0) for lake in "AB" for tag in range(9)]
    again = [(lake, "2020-06-09", 500 + tag, 1) for lake in "AB" for tag in range(3)]
    new = [(lake, "2020-06-09", 520 + tag, 0) for lake in "AB" for tag in range(4)]
    text = lines("lake,date,tag,recap", marked + again + new).replace("500", first_tag, 1)
    assert rows("recapture", stdin=table(text)).numbers("estimate") == [19, 19]  # 10 * 8 / 4 - 1


def test_sessions_that_mostly_caught_nothing_on_their_first_occasion():
    nights = {"a": (1, 2, 3), "b": (2, 3), "c": (2, 3), "d": (2, 3)}
    body = [(name, tag, at) for name in nights for at in nights[name] for tag in (at, at + 1, 9)]
    found = rows("recapture", stdin=table(lines("session,ID,occasion", body)))
    assert found.pick("session") == list(nights)


def test_a_stray_word_in_an_empty_column_names_no_run():
    body = [("2020-06-01", "", 0)] * 9 + [("2020-06-09", "", 1)] * 2 + [("2020-06-09", "", 0)] * 4
    text = lines("date,inches,recap", [*body, ("2020-06-09", "recap", 1)])
    assert rows("recapture", stdin=table(text)).numbers("estimate") == [19]


@pytest.mark.parametrize("header", ["Project", "agency", "team name"])
def test_projects_with_their_own_days_and_animals_are_studies(header):
    body = [
        (project, five_days.date(day + 7 * at), f"{project}{animal}")
        for at, project in enumerate(("WY", "OR"))
        for day, animal, _ in five_days.CAPTURES
    ]
    assert recapture(f"{header},date,tag", body).numbers("estimate") == five_days.RIGHT * 2


def test_observers_who_take_turns_are_no_studies():
    body = [
        ("Ann" if day < 3 else "Bo", five_days.date(day), f"T{animal}")
        for day, animal, _ in five_days.CAPTURES
    ]
    assert recapture("observer,date,tag", body).numbers("estimate") == five_days.RIGHT


def test_a_season_that_only_names_each_occasion_raises_no_doubt():
    body = [(f"season {day}", day, f"T{animal}") for day, animal, _ in five_days.CAPTURES]
    found = recapture("season,occasion,tag", body)
    assert (found.numbers("estimate"), warnings(found)) == (five_days.RIGHT, "")


def test_the_numbers_of_the_occasions_tell_the_month_from_the_day():
    dates = ("4/9/2017", "11/12/2017", "12/1/2017", "4/8/2018", "11/11/2018")
    body = [(dates[day - 1], day, f"T{animal}") for day, animal, _ in five_days.CAPTURES]
    said = warnings(recapture("date,occasion,tag", body))
    assert "span 581 days" in said  # 9 April 2017 to 11 November 2018
    assert "two ways" not in said


def test_sites_fished_on_one_day_each_are_not_pooled_in_silence():
    body = [(f"S{day}", day, f"T{animal}") for day, animal, _ in five_days.CAPTURES]
    assert 'turn up under different "site"' in warnings(recapture("site,occasion,tag", body))


def test_named_sessions_whose_occasions_only_partly_overlap():
    body = [
        (session, day + start, animal)
        for session, start in (("control", 0), ("disturbed", 3))
        for day, animal, _ in five_days.CAPTURES
    ]
    assert recapture("Session,Occasion,ID", body).numbers("estimate") == five_days.RIGHT * 2


@pytest.mark.parametrize("word", ["NFC", "no fish"])
def test_a_row_that_says_nothing_was_caught_is_no_capture(word):
    body = [(day, "trout", f"T{animal}") for day, animal, _ in five_days.CAPTURES]
    found = recapture("occasion,species,tag", [*body, (6, word, "")])
    assert found.numbers("estimate") == five_days.RIGHT


@pytest.mark.parametrize("header", ["Trip", "Visit", "Campaign"])
def test_trips_that_share_no_animals_are_studies(header):
    days = {
        "05-01": "ab",
        "05-02": "ac",
        "05-03": "bdc",
        "08-01": "ef",
        "08-02": "eg",
        "08-03": "fg",
    }
    body = [(1 + (day > "06"), f"2024-{day}", tag) for day, tags in days.items() for tag in tags]
    found = recapture(f"{header},Date,Ear tag", body)
    assert found.numbers("estimate") == pytest.approx([(2 * 2 + 3 * 3) / 3, (2 * 2 + 2 * 3) / 3])
    confirmed = recapture(f"{header},Date,Ear tag", body, *pasted(found, "Confirm it with"))
    assert (confirmed.numbers("estimate"), warnings(confirmed)) == (found.numbers("estimate"), "")
