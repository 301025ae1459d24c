"""Taxa down the side, with rows above and below that are no taxa."""

import pytest

from tests.reading.lines import stations

BODY = "Baetis,3,0,4,1 / Elmis,1,2,0,0 / Gammarus,0,5,1,1"
RANKED = "Eph,Baetis,3,0,4,1 / Col,Elmis,1,2,0,0 / Amp,Gammarus,0,5,1,1"


@pytest.mark.parametrize(
    ("text", "last"),
    [
        (f"Site,Mill,Mill,Ford,Ford / Date,May,Sep,May,Sep / {BODY}", "Ford Sep"),
        (f"Site,Mill,,Ford, / Replicate,1,2,1,2 / {BODY}", "Ford 2"),
        (f",Mill,Mill,Ford,Ford / Taxon,1,2,1,2 / {BODY}", "Ford 2"),
        (f"Sample,A,B,C,D / Habitat,pool,run,pool,run / Depth,30,12,41,9 / {BODY}", "D"),
        (
            f"Site,,Mill,Mill,Ford,Ford / Year,,2020,2021,2020,2021 / Order,Taxon,,,, / {RANKED}",
            "Ford 2021",
        ),
        (f"Order,Taxa,,,, / ,,May,,Sep, / ,,up,down,up,down / ,,1,1,1,1 / {RANKED}", "Sep down 1"),
    ],
)
def test_rows_that_describe_the_samples_name_them(text, last):
    found = stations(text)
    counted = dict(zip(found.column("station"), found.numbers("individuals"), strict=True))
    assert sorted(counted.values()) == [2, 4, 5, 7]
    assert counted[last] == 2


@pytest.mark.parametrize(
    "name",
    [
        "Taxa richness",
        "Total EPT",
        "No. of taxa",
        "% EPT",
        "Shannon",
        "Depth (cm)",
        "Algae dry weight",
    ],
)
def test_figures_under_the_taxa_are_left_out_with_a_warning(name):
    found = stations(f"Taxon,A,B,C,D / {BODY} / {name},2,2,2,2")
    assert found.numbers("individuals") == [4, 7, 5, 2]
    assert f'left out as no species: "{name}"' in found.stderr


def test_a_subtotal_in_a_list_is_warned_of_and_can_be_left_out():
    text = "Site,Taxon,Count / A,Baetis,3 / A,Elmis,1 / A,Total EPT,3"
    assert "--where 'Taxon!=Total EPT'" in stations(text).stderr
    found = stations(text, "--where", "Taxon!=Total EPT")
    assert found.numbers("individuals") == [4]
    assert "Warning" not in found.stderr


def test_a_station_among_others_may_be_named_as_a_measure_is():
    found = stations("Taxon,Mill,Ford,Sand,Weir,Gap,Elm / Baetis,1,1,5,1,1,1 / Elmis,1,0,2,0,0,0")
    assert sum(found.numbers("individuals")) == 13


@pytest.mark.parametrize("code", ["x", "LAT", "DO", "TEMP"])
def test_a_code_at_the_top_is_a_species(code):
    assert stations(f"Taxon,A,B,C,D / {code},1,1,1,1 / {BODY}").numbers("individuals") == [
        5,
        8,
        6,
        3,
    ]


def test_a_column_of_notes_after_the_samples():
    noted = BODY.replace(" / ", ",small / ") + ",small"
    found = stations(f"Site,A,A,B,B,Notes / Date,May,Sep,May,Sep, / {noted}")
    assert sorted(found.numbers("individuals")) == [2, 4, 5, 7]


def test_records_with_many_texts_are_not_taken_for_rows_that_describe_samples():
    lines = [f"Mill,Baetidae,Baetis sp{at},{at + 4},{at + 7},a,b,c" for at in range(6)]
    text = " / ".join(["site,family,species,depth,temp,notes,crew,photo", *lines])
    assert stations(text).numbers("individuals") == [6]
