"""The bundled data."""

from pathlib import Path

from dplete.core.options.kinds import one_of

SAMPLES = {
    "jackson-river": (
        "jackson_river.csv",
        "estimate, diversity",
        "Benthos at four stations (Carle 1976)",
    ),
    "jackson-river-cards": (
        "jackson_river.cards",
        "estimate, diversity",
        "The same as a 1976 card deck",
    ),
    "jackson-river-names": ("jackson_river_names.csv", "--names", "The deck's species codes"),
    "gathright": ("gathright.csv", "estimate, diversity", "Above and below a dam (Carle 1976)"),
    "samplers": ("samplers.csv", "compare", "Five gears at three stations (Carle 1976)"),
    "sampler-scores": (
        "sampler_scores.csv",
        "compare --value",
        "Five gears at 20 stations (Carle 1976)",
    ),
    "selectivity": (
        "selectivity.csv",
        "efficiency selectivity",
        "Catches from a drained pond (Mohn 1974)",
    ),
    "trout": (
        "trout.csv",
        "estimate, report",
        "Simulated: one row per fish, with lengths and weights",
    ),
    "years": ("years.csv", "trend, report", "Simulated: twelve sites over ten years"),
    "units": ("units.csv", "total", "Simulated: pools, riffles and runs"),
    "strata": ("strata.csv", "--strata", "Simulated: the stream that those units come from"),
    "basins": ("basins.csv", "richness", "Simulated: two passes at 24 stations in three basins"),
    "sorting": ("sorting.csv", "estimate", "Simulated: samples sorted in two scans"),
    "census": ("census.csv", "recapture", "Simulated: one marking and one recapture"),
    "occasions": (
        "occasions.csv",
        "recapture, efficiency avoidance",
        "Simulated: six days on 600 fish that learn",
    ),
    "histories": ("histories.csv", "recapture", "Simulated: six years of an open population"),
    "one-pass": ("one_pass.csv", "efficiency predict", "Simulated: counts with habitat measures"),
    "trials": ("trials.csv", "efficiency fit", "Simulated: two-sample captures in 60 units"),
    "block-nets": ("block_nets.csv", "efficiency escape", "Simulated: units with and without nets"),
}


def sample_path(name: str) -> Path:
    by_file = {file: key for key, (file, _, _) in SAMPLES.items()}
    key = one_of(SAMPLES).check("The sample", by_file.get(str(name), str(name).replace("_", "-")))
    package = Path(__file__).parent.parent
    installed = package / "data" / "samples"
    return (installed if installed.is_dir() else package.parent / "sample_data") / SAMPLES[key][0]
