"""In a list of single animals, where and when each was caught is no station."""

from tests.helpers import estimate
from tests.reading.lines import catches, lines, pasted, stations, table, warnings

RUNS = [1] * 24 + [2] * 14 + [3] * 8


def salamanders(spot):
    body = [
        (site, at + 1, spot(at), run, "EBIS", 30 + at % 9)
        for site in ("Piney", "Paine")
        for at, run in enumerate(RUNS)
    ]
    return lines("Site,#,Location,Pass,Species,TL", body)


def test_the_metre_of_the_reach_at_which_each_was_caught():
    text = salamanders(lambda at: at * 5 % 12 + 10 * (RUNS[at] > 1))
    assert catches(text)[0] == ["24,14,8"] * 2
    options = pasted(estimate(table(text)), "If it names stations, give")
    assert len(catches(text, *options)[0]) == 2 * 22


def test_units_that_were_each_fished_in_every_pass_stay_stations():
    assert len(catches(salamanders(lambda at: at % 8))[0]) == 2 * 8


def test_the_time_of_a_photograph_that_some_animals_share():
    body = [
        (f"2021-04-{18 + at // 15}T{at * 2 // 3:02}:58:25Z", "DryA", ("fox", "wallaby")[at % 2])
        for at in range(30)
    ]
    assert stations(lines("date.time,site,species", body)).numbers("individuals") == [15, 15]


def test_a_few_times_that_many_share_are_visits():
    body = [(f"2021-04-18 {9 + 12 * (at // 15):02}:00", "A", "fox") for at in range(30)]
    assert len(stations(lines("date,site,species", body))) == 2


def test_keys_to_the_passes_that_are_written_with_a_word():
    keys = [("A", 2101)] * 5 + [("A", 2102)] * 2 + [("B", 2103)] * 4 + [("B", 2104)]
    body = [(site, f"Pass-{key}", "dace", 60 + at) for at, (site, key) in enumerate(keys)]
    found = estimate(table(lines("site,Pass_ID,species,length", body)))
    assert found.pick("c1", "c2") == ["5,2", "4,1"]
    assert "numbered in its order" in warnings(found)
