"""Flags, batches and scores that a database of surveys keeps beside its catches."""

import pytest

from tests.helpers import estimate, refusal, run
from tests.reading.lines import (
    animals,
    catches,
    lines,
    pasted,
    patchy,
    stations,
    table,
    warnings,
    with_last_column,
)

COUNTS = "site,species,count / A,eel,12 / A,dace,100 / B,eel,3 / B,dace,7"


@pytest.mark.parametrize("flags", ["NYNN", "0100", ["", "x", "", ""], [""] * 4])
def test_a_flag_headed_estimate_does_not_displace_the_counts(flags):
    found = stations(with_last_column(COUNTS, "Estimate", flags))
    assert found.numbers("individuals") == [112, 10]


def test_a_flag_headed_estimate_does_not_displace_the_measured_fish():
    fish = "site,species,length / A,eel,120 / A,eel,130 / A,dace,100 / B,eel,300"
    assert stations(with_last_column(fish, "Estimate", "0010")).numbers("individuals") == [3, 1]


def test_estimates_still_come_before_the_counts_beside_them():
    found = stations(with_last_column(COUNTS, "Estimate", [15, 130, 3, 9]))
    assert found.numbers("individuals") == [145, 12]


def test_estimates_with_their_limits_are_not_passed_over():
    text = with_last_column(COUNTS, "Estimate", ["15 (12-20)", "130 ± 9", "3 (3-4)", "9 (7-12)"])
    assert "is not a number" in refusal("diversity", stdin=table(text))


def measured(rests):
    """Eight perch at each site, with the same number beside each."""
    body = [
        (site, "perch", 60 + 7 * fish % 50, rest)
        for site, rest in zip("ABC", rests, strict=True)
        for fish in range(8)
    ]
    return lines("site,species,length,batch count", body)


@pytest.mark.parametrize("options", [(), ("--column", "count=batch count")])
def test_the_rest_of_a_catch_beside_each_measured_fish_is_added_once(options):
    found = stations(measured([58, 3, ""]), *options)
    assert found.numbers("individuals") == [8 + 58, 8 + 3, 8]
    assert "the animals that were not measured" in warnings(found)


def test_a_first_fish_with_no_length_is_not_lost_beside_the_rest():
    text = measured([58, 3, ""]).replace("A,perch,60,", "A,perch,,")
    assert stations(text).numbers("individuals") == [8 + 58, 8 + 3, 8]


def test_the_warning_of_the_rest_gives_the_way_to_count_each_row():
    text = measured([58, 3, 2])
    found = stations(text, *pasted(stations(text), "that many, give"))
    assert found.numbers("individuals") == [8 * 58, 8 * 3, 8 * 2]


def test_a_weighed_lot_with_no_count_is_warned_of():
    lots = "site,species,count,weight / A,eel,12,300 / A,jelly,,500 / B,eel,1,30 / B,dace,1,22"
    assert 'line 3: a measurement with no "count"' in warnings(stations(lots))


def test_weighed_fish_need_no_count_where_only_the_batches_have_one():
    fish = "site,species,count,mean weight / A,eel,12,30 / A,eel,,50 / B,eel,,30 / B,dace,,22"
    found = stations(fish)
    assert (found.numbers("individuals"), warnings(found)) == ([13, 2], "")


def hauls(code_of):
    kinds = ["eel", "dace", "roach", "pike", "perch", "bream"]
    body = [(haul, kind, 3, code_of(kind)) for haul in range(70, 82) for kind in kinds]
    return lines("site,species,count,sample code", body)


def test_a_code_on_a_few_species_of_each_haul_makes_no_samples():
    found = stations(hauls(lambda kind: "whole" * (kind == "pike")))
    assert found.numbers("individuals") == [18] * 12


def test_a_code_for_the_second_sample_of_a_site_keeps_it_apart():
    again = "".join(f" / {haul},eel,5,dup" for haul in range(70, 82))
    found = stations(hauls(lambda kind: "") + again)
    assert sorted(found.numbers("individuals")) == [5] * 12 + [18] * 12


def dissected(headers, scores):
    body = [(f"H{at:03}", "AB"[at // 6], 60 + at * 37 % 90, *scores(at)) for at in range(12)]
    return lines(f"Serial,Site,Fork Length (mm),{headers}", body)


def test_unknown_scores_beside_the_length_of_each_fish_are_warned_of():
    text = dissected("Fat,Liver,Spleen", lambda at: (at % 3, at % 4, at % 2))
    options = pasted(stations(text), "one animal, give")
    assert catches(text, *options, "--passes", "1")[0] == ["6", "6"]


def test_named_parasites_beside_the_length_of_each_fish_are_a_matrix():
    names = "Diplostomum spathaceum,Argulus foliaceus,Ergasilus sieboldi"
    found = stations(dissected(names, lambda at: (at % 3, at % 4, at % 2)))
    assert animals(found) == 12 + 18 + 6
    assert "one animal" not in warnings(found)


def test_a_reading_after_a_total_is_no_species():
    counts = [[f"{count + 0.5}" for count in row] for row in patchy(8, 6)]
    body = [(f"S{at}", *row, 99.5 + at, 20.25 + at) for at, row in enumerate(counts)]
    text = lines("site,bact,fung,para,omni,pred,rest,total.worms,gravim", body)
    assert animals(stations(text)) == sum(float(count) for row in counts for count in row)


def test_columns_that_all_look_like_measures_are_not_said_to_be_left_unused():
    body = [(f"S{at}", 7 + at % 4, at % 3) for at in range(12)]
    text = lines("site,High Relief,Low Relief", body)
    found = estimate(table(text), "--passes", "1", *pasted(stations(text), "as in"))
    assert sum(found.numbers("caught")) == sum(high for _, high, _ in body)


def test_check_takes_no_column_of_counts_for_the_tags_of_animals():
    body = [("AB"[at // 6], f"R{at % 6}", at * 5 % 7 + 1, at % 3) for at in range(12)]
    text = table(lines("Site,Replicate,Gammarus,cased_caddis", body))
    assert "as matrix" in run("check", stdin=text).stderr


def test_a_flag_headed_estimate_does_not_displace_a_matrix():
    counts = patchy(8, 6)
    body = [(f"S{at}", "NB"[at % 2], *row) for at, row in enumerate(counts)]
    found = stations(lines("site,Estimate,eel,dace,roach,pike,perch,bream", body))
    assert animals(found) == sum(map(sum, counts))


@pytest.mark.parametrize("settings", ["seconds,voltage", "seconds,temperature"])
def test_round_hertz_give_way_to_a_count_that_is_not_round(settings):
    text = f"pass,frequency,{settings},total_number / 1,60,301,12,14 / 2,30,280,12,5"
    assert catches(text)[0] == ["14,5"]


def test_round_frequencies_stay_the_count_beside_their_total():
    text = "site,species,frequency,total / A,trout,20,30 / A,eel,10,30"
    assert animals(stations(text)) == 30
    assert animals(stations(text.replace(",30", ",33"))) == 30


def test_codes_below_the_counts_are_no_estimates():
    text = "Stream,Taxon,Abundance,estimate / A,Baetis,112,{} / A,Leuctra,10,{} / A,Elmis,3,{}"
    assert animals(stations(text.format(2, 1, 1))) == 125
    assert animals(stations(text.format(130, 11, 3))) == 144


def beside_each_fish(measure, header, figures=(30, 4)):
    body = [[run + 1, 70 + 7 * at, figures[run]] for run in range(2) for at in range(8)]
    return lines(f"run,{measure},{header}", body)


def test_one_count_beside_all_the_weights_of_a_catch_gets_a_warning():
    found, said = catches(beside_each_fish("weight", "batch count"))
    assert found == ["240,32"]
    assert 'head it "plus count"' in said
    assert catches(beside_each_fish("weight", "plus count"))[0] == ["38,12"]


def test_a_bulk_number_beside_each_fish_gets_a_warning_unless_it_numbers_the_batches():
    text = beside_each_fish("FL", "Bulk no")
    assert '--column "count=Bulk no"' in catches(text)[1]
    assert catches(text, "--column", "count=Bulk no")[0] == ["38,12"]
    assert catches(beside_each_fish("FL", "Batch no", (11, 12)), "--strict")[0] == ["8,8"]
