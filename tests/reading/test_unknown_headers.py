"""Under a header that dplete has no word for, a column is read right or named in a warning."""

import random
from itertools import product

import pytest

from tests.helpers import estimate, refusal, rows
from tests.reading.lines import animals, catches, lines, pasted, patchy, stations, table, warnings

CODES = ["TRU", "VAI", "LOC", "CHA", "OMB", "BLA", "HOT", "TOX"]
NAMES = ["Baetis rhodani", "Elmis aenea", "Gammarus pulex"]


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("reading", ["{}", "{}.5"])
def test_a_measure_beside_codes_of_species_is_left_out(step, reading):
    counts = patchy(9, len(CODES))
    body = [
        [f"S{at}", *[reading.format(11 + at * at % 13), *row][::step]]
        for at, row in enumerate(counts)
    ]
    found = stations(lines(",".join(["site", *["zork", *CODES][::step]]), body))
    assert animals(found) == sum(map(sum, counts))
    assert "zork" in warnings(found)


def test_a_species_that_is_everywhere_and_named_as_the_others_is_kept():
    body = [[f"S{at}", 11 + at * at % 13, *row] for at, row in enumerate(patchy(9, len(CODES)))]
    found = stations(lines(",".join(["site", "GOU", *CODES]), body), "--strict")
    assert animals(found) == sum(sum(row[1:]) for row in body)


def test_a_measure_beside_species_that_are_everywhere_is_named():
    body = [[f"S{at}", 30 + at * at % 11, 4 + at, 9 - at, 2] for at in range(6)]
    assert "zork" in warnings(stations(lines(",".join(["site", "zork", *NAMES]), body)))


def test_a_table_of_traits_is_no_matrix_of_stations():
    body = [[f"Baetis sp{at}", 3 + at * at % 7, 20 + at] for at in range(12)]
    assert "look like measures" in warnings(stations(lines("species,zork,quux", body)))


def fish_of(labels):
    """Twelve fish of three species for each label, in the order of their capture."""
    draw = random.Random(1)
    return [[*label, CODES[at % 3], draw.randint(50, 200)] for label in labels for at in range(12)]


def test_numbers_that_head_blocks_of_fish_are_the_stations():
    found = stations(lines("zork,species,length", fish_of([[17], [4], [230], [9]])))
    assert found.numbers("individuals") == [12] * 4
    assert "zork" in warnings(found)


def test_years_are_known_by_their_values():
    body = fish_of([[site, year] for site in "AB" for year in (2016, 2019)])
    assert len(stations(lines("site,zork,species,length", body), "--strict")) == 4


def test_numbers_in_blocks_within_a_station_are_named():
    body = fish_of([[site, net] for site in "AB" for net in (3, 8, 21)])
    body.sort(key=lambda row: (row[0], row[2]))
    assert "station=site,zork" in warnings(stations(lines("site,zork,species,length", body)))


def test_numbers_that_differ_from_fish_to_fish_are_no_stations():
    draw = random.Random(2)
    body = [[*row, draw.randint(1, 4)] for row in fish_of([["A"], ["A"], ["B"], ["B"]])]
    assert len(stations(lines("site,species,length,zork", body), "--strict")) == 2


def sweeps(header, caught):
    body = [
        [site, at + 1, name, catch]
        for site in "AB"
        for at, catch in enumerate(caught)
        for name in NAMES
    ]
    return lines(f"site,{header},species,count", body)


def test_sweeps_whose_catch_does_not_fall_are_samples():
    found = stations(sweeps("sweep", [20, 22, 19]))
    assert (len(found), animals(found)) == (6, 6 * 61)
    assert "--column pass=sweep" in warnings(found)


@pytest.mark.parametrize("names", ["mayfly,midge,fish", "mayfly,midge,snail,leech,worm,mite,fish"])
@pytest.mark.parametrize(("caught", "wanted"), [([40, 44, 38], 6), ([80, 36, 14], 2)])
def test_sweeps_of_a_matrix_are_judged_by_all_its_species(names, caught, wanted):
    rare = [0] * (names.count(",") - 1)
    body = [[site, at + 1, n, *rare, 0] for site in "AB" for at, n in enumerate(caught)]
    body[0][3:] = [1] * len(body[0][3:])
    assert len(stations(lines(f"site,sweep,{names}", body))) == wanted


def valleys(header):
    sites = [("North", one) for one in "ABCD"] + [("South", one) for one in "AEFG"]
    body = [
        [*site, f"sp{3 * at + n}", (at + 2) * (n + 3) % 11]
        for at, site in enumerate(sites)
        for n in range(3)
    ]
    return lines(f"{header},site,species,count", body)


@pytest.mark.parametrize("header", ["Isla", "Ilha", "Insel", "Provincia", "Kommune"])
def test_regions_tell_sites_of_one_name_apart(header):
    assert len(stations(valleys(header), "--strict")) == 8


def test_sites_of_one_name_under_an_unknown_label_are_kept_apart():
    text = valleys("zork")
    assert len(found := stations(text)) == 8
    assert len(stations(text, *pasted(found, "Confirm it with"), "--strict")) == 8
    assert len(stations(text, *pasted(found, "to join them, give"), "--strict")) == 7
    assert len(stations(text.replace("South,A", "South,H"), "--strict")) == 8


def test_an_unknown_label_parts_sites_that_share_no_species():
    found = stations(
        "Afon,site,species,count / Wye,1,trout,3 / Wye,1,eel,2 / Wye,2,trout,5 / Wye,2,dace,1"
        " / Usk,1,pike,4 / Usk,1,roach,6 / Usk,2,perch,2 / Usk,2,rudd,7"
    )
    assert found.pick("Afon", "site", "individuals") == [
        "Usk,1,10",
        "Usk,2,9",
        "Wye,1,5",
        "Wye,2,6",
    ]


def test_an_unknown_label_parts_sites_before_a_temperature_does():
    body = [
        [river, site, "eel", run, 9 - 3 * run + site, f"{9 + site}.{len(river)}"]
        for river in ("Wye", "Teme")
        for site in (1, 2)
        for run in (1, 2)
    ]
    assert "station = Afon, site;" in catches(lines("Afon,site,species,pass,count,Temp", body))[1]


def test_a_list_sorted_by_an_unknown_guild_keeps_its_stations():
    body = [
        [guild, site, species, 3]
        for guild, kinds in (("zig", ("trout", "eel")), ("zag", ("dace", "chub")))
        for site in "ABC"
        for species in kinds
    ]
    assert stations(lines("zork,site,species,count", body)).numbers("individuals") == [12] * 3


@pytest.mark.parametrize("code", ["On", "In", "De"])
def test_a_short_code_of_a_species_may_spell_a_word(code):
    text = f"site,{code},Oa,Ob,Cc / A,5,2,0,1 / B,2,0,3,1 / C,1,4,0,0"
    assert animals(stations(text)) == 19


def test_fractions_under_a_word_of_habitat_need_no_warning():
    text = "Pool,Temperature_C,Volume_m3,mayfly,midge / A,12.5,0.3,3,0 / B,13.5,0.2,0,4"
    assert animals(stations(text, "--strict")) == 7


@pytest.mark.parametrize(
    ("header", "caught", "options"),
    [
        ("sweep", [40, 18, 7], []),
        ("pass", [20, 22, 19], []),
        ("sweep", [20, 22, 19], ["--column", "pass=sweep"]),
    ],
)
def test_passes_stay_passes(header, caught, options):
    assert len(stations(sweeps(header, caught), *options)) == 2


@pytest.mark.parametrize(("caught", "wanted"), [([20, 22, 19], 6), ([40, 18, 7], 2)])
def test_lettered_columns_are_passes_only_if_the_catch_falls(caught, wanted):
    body = [[site, name, *caught] for site in "AB" for name in NAMES]
    assert len(stations(lines("site,species,T-1,T-2,T-3", body))) == wanted


def test_landings_by_weight_are_not_single_animals_in_silence():
    body = [[f"S{at // 3}", NAMES[at % 3], 900 + at * at] for at in [*range(24), 2, 5, 7]]
    assert "count=weight" in warnings(stations(lines("site,species,weight", body)))


def test_a_sum_as_access_heads_it():
    found = stations("OpCode,species,SumOfMAXNUM / a,eel,4 / a,cod,2 / b,eel,7", "--strict")
    assert found.numbers("individuals") == [6, 7]


def test_the_number_of_one_kind_beside_a_list_of_species_is_doubted():
    assert "no_eel" in warnings(stations("site,species,no_eel / A,crab,4 / A,snail,2"))


def samples(header, labels):
    body = [
        [*label, name, (5, 1, 12, 3, 3, 40, 2, 9)[at]]
        for label in labels
        for at, name in enumerate(CODES)
    ]
    return lines(f"{header},species,count", body)


@pytest.mark.parametrize("header", ["site,zork,quux", "site,session,net", "site,Sampling,fyke"])
def test_labels_that_cut_a_list_into_blocks_are_part_of_the_station(header):
    text = samples(header, product("ABC", (1, 2), "xyz"))
    found = stations(text)
    assert found.numbers("individuals") == [75] * 18
    assert f"station={header};" in warnings(found)
    assert len(stations(text, "--column", f"unused={header[5:]}", "--strict")) == 3


def test_a_label_that_changes_within_a_species_makes_no_blocks():
    body = [[site, name, kind, 3] for site in "ABC" for name in CODES for kind in "pq"]
    assert len(stations(lines("site,species,zork,count", body))) == 3


def test_blocks_of_a_wide_file():
    body = [[*label, name, 9, 3] for label in product("ABC", "pq") for name in CODES]
    assert len(stations(lines("site,zork,species,c1,c2", body))) == 6


@pytest.mark.parametrize(
    ("header", "values"), [("year4", (1998, 2004)), ("FISKEDAT", (20180703, 20190711))]
)
def test_times_under_half_known_headers(header, values):
    assert len(stations(samples(f"site,{header}", product("ABC", values)), "--strict")) == 6


def test_a_place_that_was_given_no_role_is_named():
    found = stations(samples("site,plot zork", product("ABC", (11, 47))))
    assert "station=site,plot zork" in warnings(found)


@pytest.mark.parametrize("header", ["PublishedTaxonName", "Nombre"])
def test_names_of_animals_are_the_species_whatever_heads_them(header):
    body = [[site, name, 4] for site in "AB" for name in NAMES]
    assert stations(lines(f"site,{header},count", body)).numbers("richness") == [3, 3]


def test_a_catch_number_that_runs_in_blocks_is_the_pass():
    body = [
        [site, at + 1, name, catch]
        for site in "AB"
        for at, catch in enumerate((40, 18, 7))
        for name in CODES
    ]
    assert set(catches(lines("site,Catch No,species,No. fish", body))[0]) == {"40,18,7"}


def test_what_stands_before_a_measure_is_no_species():
    names = [*NAMES, "Asellus aquaticus", "Baetis muticus", "Caenis luctuosa"]
    body = [[f"S{at}", at % 2, 30 + at * at, *range(1, 7)] for at in range(6)]
    assert animals(stations(lines(",".join(["site,zork,quux", *names]), body))) == 6 * 21


def removals(header, caught, sections=("",)):
    body = [
        [site, section, at + 1, CODES[fish % 3], 60 + fish * fish % 47]
        for site, section in product("AB", sections)
        for at, catch in enumerate(caught)
        for fish in range(catch)
    ]
    return lines(f"site,Sec,{header},species,length", body)


@pytest.mark.parametrize("header", ["Rep", "Effort", "Sample", "Period", "Occasion", "Catch"])
def test_blocks_in_which_the_catch_falls_are_the_passes_whatever_heads_them(header):
    found, said = catches(removals(header, (30, 12, 6)))
    assert found == ["10,4,2"] * 6
    assert f"--column pass={header}" in said


@pytest.mark.parametrize(("header", "caught"), [("Rep", (30, 27, 24)), ("Age", (30, 12, 6))])
def test_replicates_and_ages_are_no_passes(header, caught):
    assert "no passes were found" in refusal("estimate", stdin=table(removals(header, caught)))


def test_letters_are_no_seconds():
    assert catches(removals("pass", (30, 12, 6), "pq"))[0] == ["10,4,2"] * 12


def test_a_melted_matrix_keeps_its_replicates():
    body = [[*label, name, 7] for name in NAMES for label in product("ABC", (1, 2), (1, 2, 3))]
    found = stations(lines("site,zork,quux,species,count", body))
    assert found.numbers("individuals") == [21] * 18


def test_a_list_with_no_known_word_is_no_matrix_of_two_species():
    body = [
        [*label, name, (5, 0, 12, 0, 0, 40, 0, 0)[(at + label[1]) % 8]]
        for label in product("ABC", (1, 2, 3))
        for at, name in enumerate(CODES)
    ]
    assert stations(lines("site,zork,variable,value", body)).numbers("individuals") == [57] * 9


def test_a_column_that_is_one_wherever_a_fish_was_measured_is_the_count():
    text = "site,pass,species,length,zork / A,1,eel,80,1 / A,1,eel,95,1 / A,1,eel,,18 / A,2,eel,,7"
    assert catches(text)[0] == ["20,7"]


def test_a_number_that_goes_with_the_species_is_no_count():
    body = [
        [site, name, 4 + at, 2 + (3 * at + len(site) ** 2) % 7]
        for site in ("A", "BB", "CCC", "DDDD", "EEEEE")
        for at, name in enumerate(NAMES)
    ]
    assert animals(stations(lines("site,species,zork,quux", body))) == sum(row[3] for row in body)


def test_a_flag_of_the_site_and_a_row_number_are_no_species():
    counts = patchy(12, len(CODES))
    body = [[at + 1, f"S{at}", at // 6, *row] for at, row in enumerate(counts)]
    found = stations(lines(",".join(["No,site,Restored", *CODES]), body))
    assert animals(found) == sum(map(sum, counts))


def test_a_rare_species_whose_code_spells_density_is_kept():
    names = [f"{first}a{last}ax" for first in "BCDFHJ" for last in "BCDFHJ"]
    names.insert(20, "GymDens")
    counts = [[(row + at) % 4 // 3 * 2 for at in range(len(names))] for row in range(8)]
    body = [[f"S{at}", *row] for at, row in enumerate(counts)]
    assert animals(stations(lines(",".join(["site", *names]), body))) == sum(map(sum, counts))


def by_species(header, before=lambda at: [], after=lambda row: []):
    counts = [[5 * cell for cell in row] for row in patchy(12, 6)]
    body = [[f"Baetis sp{at}", *before(at), *row, *after(row)] for at, row in enumerate(counts)]
    return stations(lines(f"taxon,{header}", body)), sum(map(sum, counts))


@pytest.mark.parametrize(
    "header",
    ["Alder,Birch,Cedar,Elm,Fir,Hazel", "Pool,Margin,Wood,Moss,Roots,Weed", "A,B,D,E,M,N"],
)
def test_with_a_row_to_each_species_all_patchy_counts_are_stations(header):
    found, total = by_species(header)
    assert (len(found), animals(found)) == (6, total)


def test_the_frequency_of_each_species_is_not_its_count():
    found, total = by_species("St1,St2,St3,St4,St5,St6,Freq", after=lambda row: [6 - row.count(0)])
    assert (len(found), animals(found)) == (6, total)


@pytest.mark.parametrize("score", ["Sens", "MCI"])
def test_a_score_before_uniform_codes_of_stations_is_named(score):
    assert score in warnings(by_species(f"{score},AB,CR,DU,EK,FA,GA", lambda at: [at % 9])[0])


def test_a_list_of_counts_that_comes_back_to_its_samples():
    visits = [*product("AB", (14, 4), ("Adjacent", "On")), ("A", 14, "On"), ("A", 4, "On")]
    assert len(stations(samples("block,zork,quux", visits))) == 8


def test_of_two_counts_the_one_that_varies_within_a_station():
    body = [[site, 0, name, 3 + at * at] for site in "AB" for at, name in enumerate(CODES)]
    assert animals(stations(lines("site,NoCount,species,Count", body))) == 2 * (24 + 140)


def test_each_depth_of_a_profile_is_a_sample():
    body = [["Mere", depth, 4, depth % 2, 7] for depth in (0, 1, 2, 3, 5, 8)]
    assert len(stations(lines(",".join(["lake,depth", *NAMES]), body), "--strict")) == 6


def test_decimal_points_in_one_species_settle_the_commas_in_another():
    assert animals(stations('site,Daphnia,Baetis / A,"6,666",8.5 / B,843,1.5')) == 7519


def test_a_name_of_known_words_in_its_place_in_the_alphabet():
    names = ["Amphipod", "Bivalve", "Copepod", "Decapod", "Egg_mass", "Isopod", "Mysid", "Snail"]
    counts = patchy(9, len(names))
    body = [[f"S{at}", *row] for at, row in enumerate(counts)]
    assert animals(stations(lines(",".join(["site", *names]), body))) == sum(map(sum, counts))


@pytest.mark.parametrize("header", ["n_visits", "Sample_kg"])
def test_an_amount_of_sampling_names_no_sample(header):
    body = [[site, 1 + at % 3, name, 4] for site in "AB" for at, name in enumerate(CODES)]
    assert len(stations(lines(f"site,{header},species,count", body))) == 2


def test_empty_columns_are_no_matrix():
    assert "no column holds counts" in refusal("diversity", stdin=table("site,aa,bb / A,, / B,,"))


@pytest.mark.parametrize("header", ["Tagged,Examined,Retagged", "n_mark,n_cap,n_recap"])
def test_three_counts_of_a_census(header):
    found = rows("recapture", stdin=table(f"lake,{header} / A,100,80,20"))
    assert found.numbers("estimate") == pytest.approx([101 * 81 / 21 - 1])
    assert f"--column recaptured={header.split(',')[2]}" in found.stderr


def test_counts_that_begin_with_no_recaptures_are_no_census():
    text = table("zork,quux,blah / 20,0,20 / 30,4,26 / 25,6,19")
    assert "no marks and recaptures" in refusal("recapture", stdin=text)


def test_three_counts_with_no_word_of_marks_are_asked_about():
    said = refusal("recapture", stdin=table("lake,First,Second,Both / A,100,80,20"))
    assert "--column marked=First --column caught=Second --column recaptured=Both." in said


@pytest.mark.parametrize(
    "header", ["Week,Catch,Effort", "Month,Catch (kg),Trap hauls", "Period,Landings,Pots"]
)
def test_weeks_with_their_catch_and_effort_are_passes(header):
    """Each unit of effort takes a hundredth of what is left of 1,000."""
    text = table(f"{header} / 5,100,10 / 6,180,20 / 7,72,10 / 8,324,50")
    assert estimate(text, "--method", "leslie").numbers("estimate") == pytest.approx([1000])


def test_an_effort_is_not_read_as_a_species_in_silence():
    text = table("pass,G,w / 1,100,10 / 2,180,20 / 3,72,10")
    assert "--column effort=w" in estimate(text, "--method", "leslie").stderr
    found = estimate(text, "--method", "leslie", "--column", "effort=w")
    assert found.numbers("estimate") == pytest.approx([1000])


@pytest.mark.parametrize("label", ["Sample", "Trip", "Event"])
def test_numbered_samples_of_one_catch_each_are_passes(label):
    assert catches(f"{label},Catch / 1,300 / 2,150 / 3,70")[0] == ["300,150,70"]
    text = table(f"{label},Catch,Effort / 1,100,10 / 2,180,20 / 3,72,10")
    assert estimate(text, "--method", "leslie").numbers("estimate") == pytest.approx([1000])


def test_brook_beside_brown_and_rainbow_is_a_trout():
    found = catches("Site,Pass,Brook,Brown,Rainbow / A,1,30,12,0 / A,2,11,4,1")[0]
    assert found == ["30,11", "12,4", "0,1"]


@pytest.mark.parametrize(
    "header", ["Species,A_P1,A_P2,B_P1,B_P2", "Species,Site A,,Site B, / ,1,2,1,2"]
)
def test_the_passes_of_several_sites_side_by_side(header):
    found = estimate(table(f"{header} / eel,30,12,20,9 / trout,10,4,8,3"))
    assert found.pick("c1", "c2") == ["30,12", "20,9", "10,4", "8,3"]
    assert [name[-1] for name in found.column("station")] == list("ABAB")


def test_the_number_of_a_lake_is_no_trout():
    assert animals(stations("Site,Lake,Perch,Pike / A,102,12,0 / B,102,4,1 / C,217,3,2")) == 22


@pytest.mark.parametrize("count", ["count", "N"])
def test_tallies_of_ailments_beside_a_count_are_no_stations(count):
    body = [
        [name, 40 + at * at, *row]
        for at, (name, row) in enumerate(zip(CODES, patchy(8, 5), strict=True))
    ]
    found = stations(lines(f"species,{count},tumours,lesions,fungus,lice,scars", body))
    assert found.numbers("individuals") == [8 * 40 + 140]


@pytest.mark.parametrize("header", ["lokalita,druh,odlov,pocet", "станция,вид,облов,число"])
def test_a_list_of_passes_in_a_language_with_no_known_word(header):
    series = {"pstruh": (30, 12, 4), "vranka": (9, 3, 1), "mrenka": (14, 6, 2)}
    body = [
        (site, name, at + 1, count)
        for site in ("Dolni", "Horni")
        for name, counts in series.items()
        for at, count in enumerate(counts)
    ]
    found, said = catches(lines(header, body))
    assert sorted(found) == sorted(["30,12,4", "9,3,1", "14,6,2"] * 2)
    assert "by its values alone" in said
