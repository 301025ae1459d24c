import pytest
from pytest import approx

from tests.helpers import SAMPLES, estimate, refusal, rows, run, wide, write
from tools import sum_coverage as simulated

pytestmark = pytest.mark.filterwarnings("ignore::dplete.DpleteWarning")
STAGES = (
    "site,area_m2,species,stage,c1,c2,c3\n"
    "A,200,trout,fry,400,200,100\nA,200,trout,adult,800,400,200\nA,200,eel,adult,160,80,40\n"
)


def test_small_catches_are_summed_together():
    text = wide(["4 2"] * 30)
    (found,) = rows("total", stdin=text)
    assert float(found["lower"]) < 120**2 / (120 - 60) < float(found["upper"])
    assert float(found["estimate"]) == approx(240, rel=0.1)
    assert (found["stations"], float(found["mean"])) == (
        "30",
        approx(float(found["estimate"]) / 30),
    )
    named = rows("total", "--method", "carle-strub", stdin=text)
    assert named.numbers("estimate") == [180]
    assert "run low" in named.stderr


def test_emptied_units_are_not_taken_for_certain():
    (found,) = rows("total", stdin=wide(["5 0", "4 0", "6 0"]))
    assert float(found["lower"]) == 15 < float(found["upper"])


@pytest.mark.parametrize(
    "design", [(4, 50, 2, 0.35, "patchy"), (60, 3, 3, 0.6, "patchy"), (8, 50, 3, 0.35, "even")]
)
def test_totals_hold_on_hard_designs(design):
    held, ratio, caught = simulated.totals(*design, streams=150)
    assert held >= 0.91
    assert caught < 400 or ratio == approx(1, abs=0.15)


@pytest.mark.parametrize("method", [(), ("--method", "zippin"), ("--decline", 0)])
def test_groups_add_into_species_and_species_into_stations(method):
    by_species, whole = (estimate(STAGES, "--sum", over, *method) for over in ("group", "species"))
    assert by_species.pick("species", "c1", "caught") == ["trout,1200,2100", "eel,160,280"]
    # Halving catches leave an eighth uncaught.
    assert by_species.numbers("estimate") == approx([2400, 320], rel=0.03)
    assert whole.numbers("lower")[0] < 2720 < whole.numbers("upper")[0]
    assert whole.numbers("per_100m2_upper")[0] == approx(whole.numbers("upper")[0] / 2)


def test_a_total_line_is_the_sum_over_species():
    (whole,) = estimate(STAGES, "--sum", "species")
    line = next(
        one
        for one in run("estimate", "--pool", stdin=STAGES).stdout.splitlines()
        if "Total " in one
    )
    assert {whole["estimate"], whole["lower"], whole["upper"]} <= set(line.split())


def test_biomass_has_limits_and_other_units():
    text = (
        "site,area_m2,reach_length_m,pass,weight_g\n"
        + "A,500,50,1,20\n" * 30
        + "A,500,50,2,20\n" * 10
    )
    for command in ("estimate", "total"):
        (found,) = rows(command, "--pool", "--per", "ha,km,1000m2,mile,acre", stdin=text)
        upper = float(found["upper"])
        expected = {
            "biomass": 20 * upper,
            "g_per_m2": 20 * upper / 500,
            "per_ha": upper / 0.05,
            "per_1000m2": upper * 2,
            "per_km": upper * 20,
            "per_mile": upper / 0.0310686,
            "per_acre": upper / 0.123553,
            "kg_per_ha": 0.02 * upper / 0.05,
            "lb_per_acre": 0.0440925 * upper / 0.123553,
        }
        assert {name: float(found[f"{name}_upper"]) for name in expected} == approx(
            expected, rel=1e-5
        )
    assert "no density per km" in estimate(STAGES, "--per", "km").stderr


def test_densities_leave_out_stations_with_no_area():
    text = "site,area_m2,c1,c2\nA,100,9000,0\nB,,5000,0\n"
    (found,) = rows("total", "--method", "zippin", stdin=text)
    assert (found["estimate"], found["per_100m2"]) == ("14000", "9000")
    assert "--strata" in refusal("total", "--per-stratum", stdin=text, code=2)


def test_a_station_swamped_by_a_guess_is_flagged():
    text = "site,gear,species,c1,c2,c3\nA,net,a,157,198,299\nA,net,b,200,90,40\n"
    text += "B,net,a,0,1,0\nB,net,b,90,9,1\n"
    found = rows("diversity", "--per-station", stdin=text)
    assert found.column("flags") == ["no-depletion", ""]
    assert found.numbers("pielou")[1] == approx(found.numbers("shannon")[1] / 0.693147)
    assert "0.6379" in run("diversity", "--per-station", stdin=text).stdout  # of 654 and 330
    assert rows("compare", "--control", "net", stdin=text).column("flags") == ["no-depletion"]


def test_evenness_has_limits_under_pooling():
    found = rows("diversity", "--per-station", "--pool", SAMPLES / "trout.csv")
    assert all(
        float(row["evenness_lower"]) < float(row["evenness"]) < float(row["evenness_upper"])
        for row in found
    )


def test_per_cent_of_control_is_paired():
    text = "station,gear,area,count\n1,a,1,10\n2,a,1,10\n3,a,1,1000\n3,b,1,500\n"
    assert rows("compare", "--control", "a", stdin=text).numbers("percent_of_control") == [100, 50]


def test_three_singletons_are_no_full_list():
    text = "species,c1,c2\na,1,0\nb,1,0\nc,1,0\n"
    (found,) = rows("richness", stdin=text)
    assert (found["estimate"], found["chao"], found["chao_share"]) == ("3", "6", "0.5")
    assert "not enough" in " ".join(run("richness", stdin=text).stdout.split())


def test_richness_limits_hold_in_an_uneven_community():
    assert simulated.richness(2, 300)[-1] >= 0.93


def test_size_classes_by_species():
    text = "species,pass,length\nTrout,1,70\nTrout,1,90\neel,1,90\neel,1,310\nroach,1,90\n"
    own = ("--size-classes", "trout=80,150", "--size-classes", "eel=100")
    expected = {"Trout,0 to <80", "Trout,80 to <150", "eel,0 to <100", "eel,300 to <400"}
    assert set(estimate(text, *own).pick("species", "size_class")) == expected | {"roach,all"}
    assert "roach,50 to <100" in estimate(text, *own, "--size-classes", 50).pick(
        "species", "size_class"
    )
    assert '"pike"' in estimate(text, "--size-classes", "pike=50").stderr


def test_saved_sums_can_be_read_back():
    saved = write(
        "sums.csv", run("estimate", "--sum", "group", "--format", "csv", stdin=STAGES).stdout
    )
    assert "as if their errors were independent" in rows("total", saved).stderr
    assert rows("diversity", "--per-station", saved).numbers("individuals") == [
        sum(estimate(STAGES, "--sum", "group").numbers("estimate"))
    ]
