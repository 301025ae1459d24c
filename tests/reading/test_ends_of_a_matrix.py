"""Where the species of a matrix end: by its total, its codes, and the names under them."""

import pytest

from tests.reading.lines import animals, lines, patchy, stations, warnings

COUNTS = [[at % 3 * 4 + one for one in row] for at, row in enumerate(patchy(12, 5))]
ALL = sum(map(sum, COUNTS))
SNAILS = "Physidae,Lymnaeidae,Planorbidae,Valvatidae,Hydrobiidae"


@pytest.mark.parametrize("total", ["Total", "Ntot"])
def test_what_the_total_leaves_out_before_the_species_is_none(total):
    body = [[f"S{at}", at % 4 * 5, *row, sum(row)] for at, row in enumerate(COUNTS)]
    found = stations(lines(f"site,Ledge,{SNAILS},{total}", body))
    assert animals(found) == ALL
    assert 'not read as species columns: "Ledge"' in warnings(found)


def test_shares_of_the_bed_after_the_total_are_no_species():
    body = [[f"S{at}", *row, sum(row), at % 2 * 3, at % 3 / 8] for at, row in enumerate(COUNTS)]
    assert animals(stations(lines(f"site,{SNAILS},Ntot,SAV,Mussels", body))) == ALL


def test_a_subtotal_does_not_end_the_species():
    body = [[f"S{at}", *row, sum(row), at % 2 * 3] for at, row in enumerate(COUNTS)]
    assert animals(stations(lines(f"site,{SNAILS},Total snails,Baetidae", body))) == ALL + 18


CODES = "Aeu,Bab,Bal,Bfa,Bhy,Esp1,Blu,Bra,Bse,Cal,Cca"


def test_scores_after_the_measures_are_no_species():
    counts = patchy(12, 11)
    body = [[f"P{at}", *row, at % 9 + 0.5, at % 2, *row[:4]] for at, row in enumerate(counts)]
    found = stations(
        lines(f"pond,{CODES},depth,hydroperiod,arbust_veg,arbor_veg,position_bi,position", body)
    )
    assert animals(found) == sum(map(sum, counts))


def test_full_names_under_the_codes_are_a_second_header():
    found = stations(
        "pond,Aeu,Bab,Bal,Bfa,depth / names,Aplastodiscus eugenioi,Boana albomarginata,"
        "Boana albopunctata,Boana faber, / P1,3,0,1,0,0.5 / P2,0,2,0,7,0.25"
    )
    assert found.pick("pond", "individuals") == ["P1,4", "P2,9"]
    assert "line 2: left out (a second header)" in warnings(found)


def test_adults_and_young_beside_many_samples_are_no_catch_of_their_own():
    counts = patchy(4, 12)
    names = ["Oppiella nova", "Tectocepheus velatus", "Zercon spatulatus", "Nothrus borussicus"]
    body = [
        [name, sum(row) // 2, sum(row) - sum(row) // 2, *row]
        for name, row in zip(names, counts, strict=True)
    ]
    samples = ",".join(f"SmPb{plant}{at}" for plant in ("Ae", "De", "Po", "Tl") for at in (1, 2, 3))
    found = stations(lines(f"species,adults,juveniles,{samples}", body))
    assert (len(found), animals(found)) == (12, sum(map(sum, counts)))


@pytest.mark.parametrize(
    ("headers", "kind"),
    [
        ("Sept,Oct,Nov", "times"),
        ("2019,2020,2021", "times"),
        ("2021-05-01,2021-06-01,2021-07-01", "times"),
        ("y.2019,y.2020,y.2021", "times"),
        ("week1,week2,week3", "times"),
        ("male,female,juvenile", "stages"),
    ],
)
def test_columns_of_one_species_are_no_community(headers, kind):
    text = f"site,{headers} / A,5,0,3 / B,9,4,0 / C,0,1,7"
    assert f"they look like {kind}" in warnings(stations(text))
    assert animals(stations(text, "--strict", "--layout", "matrix")) == 29


def test_titles_name_the_species_where_the_columns_are_months():
    found = stations(
        "Delta Smelt /  / Year,Sept,Oct / 1967,5,0 / 1968,9,4 /  / American Shad /  / Year,Sept,Oct"
        " / 1967,2,1 / 1968,0,3"
    )
    assert "2 species" in found.stderr
    assert sorted(found.numbers("individuals")) == [1, 7, 7, 9]


def test_oxygen_is_no_species_though_a_total_leaves_it_blank():
    found = stations(
        "Site,scul,bnt,bkt,lamp,sucker,coho,DO / A,4,5,1,4,0,2,10.5 / B,3,4,2,0,0,4,9.3"
        " / C,14,1,0,18,1,0,8.0 / D,1,0,0,6,0,4,11.0 / Total,22,10,3,28,1,10,"
    )
    assert animals(found) == 74


def test_weeks_with_one_other_column_are_no_community():
    text = "site,Week1,Week2,Week3,Week4,aphids / A,3,0,4,8,8 / B,2,5,9,0,9 / C,0,1,3,3,3"
    assert "they look like times" in warnings(stations(text))


MORPHS = "Pshen.str,Pshen.lead,Pcin.str,Pcin.lead,Pcyl"
SEEN = patchy(12, 5)


def test_patchy_codes_among_the_measures_are_no_species():
    body = [
        (
            f"S{row}",
            11.5 + row,
            row % 7 // 3,
            row % 5 // 3 * 2,
            840 + row,
            900 + row,
            20 + row * 7 % 13,
            *counts,
        )
        for row, counts in enumerate(SEEN)
    ]
    found = stations(lines(f"site,Temp,Haze,Gust,Start,End,Cover,{MORPHS}", body))
    assert animals(found) == sum(map(sum, SEEN))
    assert 'not read as species columns: "Haze", "Gust"' in warnings(found)


def test_the_weather_just_before_the_species():
    body = [(f"S{row}", row % 7 // 3, row % 5 // 3, *counts) for row, counts in enumerate(SEEN)]
    assert animals(stations(lines(f"site,Sky,Wind,{MORPHS}", body))) == sum(map(sum, SEEN))


@pytest.mark.parametrize("headers", ["Row,Column", "col,row"])
def test_the_column_of_a_grid_is_no_species(headers):
    body = [
        (f"S{row}", row * 7 % 5, row * 5 % 7 // 4 * 3, *counts) for row, counts in enumerate(SEEN)
    ]
    assert animals(stations(lines(f"site,{headers},{MORPHS}", body))) == sum(map(sum, SEEN))


@pytest.mark.parametrize(
    ("last", "is_warned"),
    [("snags", True), ("Beaver dams", True), ("crayfish", False), ("unknown", False)],
)
def test_a_word_beside_codes_gets_a_warning_however_short_the_table(last, is_warned):
    found = stations(f"site,BKT,BNT,RBT,{last} / A,9,3,0,5 / B,5,1,2,0 / C,0,0,1,2")
    assert (f'taken for species: "{last}"' in warnings(found)) == is_warned


@pytest.mark.parametrize("ground", ["Bare rock", "bare_ground", "Litter"])
def test_the_ground_between_the_species_is_none(ground):
    found = stations(f"quadrat,Fucus,Mytilus,{ground} / A,30,5,20 / B,10,0,50 / C,0,7,0")
    assert (found.numbers("individuals"), ground in warnings(found)) == ([35, 10, 7], True)
    listed = stations(f"quadrat,species,cover / A,Fucus,30 / A,{ground},20 / A,Mytilus,5")
    assert f'"{ground}" counts as a species' in warnings(listed)


def test_redds_and_carcasses_are_no_species():
    text = "site,coho,chum,redds,carcasses / A,4,0,2,1 / B,8,4,1,0 / C,0,1,0,7"
    found = stations(text)
    assert found.numbers("individuals") == [4, 12, 1]
    assert '"redds", "carcasses"' in warnings(found)


def test_a_common_animal_whose_name_spells_a_measure_keeps_its_place_in_the_alphabet():
    headers = "site,Borer,Chewer,EdgeFolder,EggMass,Gall,Roller,Tier"
    counts = [[*row[:3], at % 4, *row[3:]] for at, row in enumerate(SEEN)]
    found = stations(lines(headers, [(f"S{at}", *row) for at, row in enumerate(counts)]))
    assert animals(found) == sum(map(sum, counts))


def test_each_group_may_have_its_total_and_its_richness():
    def with_sums(counts):
        return [*counts, sum(counts), sum(map(bool, counts))]

    rows = [[(row * at + row) % 5 * (row % (at % 3 + 2)) for at in range(16)] for row in range(14)]
    body = [(f"S{at}", *with_sums(row[:8]), *with_sums(row[8:])) for at, row in enumerate(rows)]
    ends = [*(f"Gen_sp{letter}" for letter in "klmnopqr"), "ab", "rs"]
    headers = ",".join(f"{group}.{end}" for group in "AC" for end in ends)
    assert animals(stations(lines(f"site,{headers}", body))) == sum(map(sum, rows))


def with_fractions(header, fractions):
    body = [
        [f"S{at}", *(round(at % 4 * (1.37 + one), 2) for one in range(fractions)), 9 + at % 5, *row]
        for at, row in enumerate(COUNTS)
    ]
    return stations(
        lines(f"site,{header},temperature,Physidae,Lymnaeidae,neelipleona,podur,symphy", body)
    )


def test_fractions_beyond_a_measure_are_not_of_the_counts():
    found = with_fractions("q_rubra,q_alba,f_sylv,rot_a", 4)
    assert animals(found) == ALL
    assert 'not read as species columns: "q_rubra"' in warnings(found)


def test_animals_beyond_a_measure_may_have_fractions():
    found = with_fractions("Baetidae,Elmidae,Perlidae,Simuliidae", 4)
    assert max(found.numbers("richness")) > 5
