"""What is run to record a release, and run again to hold later ones to it."""

import inspect
import warnings

import click

import dplete
from dplete.cli.main import main

# Run in the folder of the sample data. SAVED stands for the folder of the stored files.
COMMAND_LINES = {
    "estimate": "estimate jackson_river.csv",
    "estimate_cards": "estimate jackson_river.cards --names jackson_river_names.csv --first 2",
    "estimate_fish": "estimate trout.csv --size-classes 100,180 --level 0.9",
    "estimate_methods": "estimate trout.csv --method zippin,zippin-integer,microfish,moran,schnute",
    "estimate_lines": "estimate trout.csv --method leslie,delury,generalized --ricker",
    "estimate_two_passes": "estimate sorting.csv --method robson-regier,seber --variance full",
    "estimate_prior": "estimate sorting.csv --prior 2,3 --interval lognormal --where sample=1",
    "estimate_pool": "estimate units.csv --pool",
    "estimate_pool_weights": "estimate trout.csv --pool",
    "estimate_known": "estimate units.csv --catchability 0.5 --by stratum",
    "estimate_stages": "estimate gathright.csv --blank zero --passes 3 --layout wide",
    "estimate_counts": "estimate one_pass.csv --passes 1 --column area=cross_section",
    "estimate_printout": "estimate gathright.csv --format dplete",
    "estimate_json": "estimate sorting.csv --format json",
    "diversity": "diversity jackson_river.csv",
    "diversity_by": "diversity samplers.csv --by gear --of caught --iterations 5 --draws 4",
    "diversity_trace": "diversity jackson_river.cards --trace --rng randu --seed 7 --iterations 5",
    "diversity_stations": "diversity gathright.csv --per-station --even-form integer",
    "diversity_pool": "diversity jackson_river.csv --per-station --pool",
    "diversity_biomass": "diversity trout.csv --per-station --of biomass",
    "diversity_printout": "diversity sorting.csv --format dplete --iterations 3",
    "total": "total units.csv --strata strata.csv",
    "total_named": "total units.csv --strata strata.csv --method carle-strub",
    "total_pool": "total units.csv --strata strata.csv --pool",
    "total_parts": "total units.csv --strata strata.csv --per-stratum --method carle-strub",
    "total_zippin": "total units.csv --strata strata.csv --method zippin --level 0.8",
    "total_known": "total units.csv --strata strata.csv --catchability 0.55",
    "richness": "richness basins.csv",
    "richness_species": "richness basins.csv --per-species",
    "richness_summary": "richness basins.csv --summary --by basin --against width_m",
    "compare": "compare samplers.csv --control depletion",
    "compare_evenness": "compare samplers.csv --control depletion --measure evenness",
    "compare_species": "compare samplers.csv --control depletion --per-species --where station=2",
    "compare_scores": "compare sampler_scores.csv --control depletion --value richness"
    " --by community",
    "advise": "advise 45 30 --cv 10",
    "advise_file": "advise units.csv",
    "field_table": "field-table",
    "field_table_three": "field-table --passes 3 --cv 12.5 --max-catch 20",
    "field_table_reduction": "field-table --reduction 50,75",
    "plan": "plan --abundance 50 --catchability 0.4 --decline 0.2 --simulations 300",
    "plan_stations": "plan --abundance 20 --catchability 0.2 --between-variance 20"
    " --catchability-variance 0.001 --cv 10 --simulations 100 --method zippin",
    "recapture": "recapture census.csv --method chapman,petersen,schaefer,bailey",
    "recapture_counts": "recapture --marked 500 --caught 400 --recaptured 52 --interval normal"
    " --mortality 0.01 --days 3",
    "recapture_occasions": "recapture occasions.csv --method schnabel,schumacher,ml",
    "recapture_histories": "recapture histories.csv --method jolly-seber,schnabel",
    "predict": "efficiency predict one_pass.csv --gear backpack",
    "predict_open": "efficiency predict one_pass.csv --gear seine --no-block-nets",
    "predict_remaining": "efficiency predict one_pass.csv --gear seine --remaining 0.8",
    "fit": "efficiency fit trials.csv --covariates cross_section,velocity",
    "fit_ranking": "efficiency fit trials.csv --covariates cross_section,velocity --ranking",
    "escape": "efficiency escape block_nets.csv",
    "selectivity": "efficiency selectivity selectivity.csv",
    "avoidance": "efficiency avoidance occasions.csv --population 600",
    "sample": "sample strata",
    "saved_csv": "diversity SAVED/estimates.csv --per-station",
    "saved_csv_biomass": "diversity SAVED/estimates.csv --per-station --of biomass",
    "saved_csv_again": "estimate SAVED/estimates.csv --method zippin",
    "saved_workbook": "diversity SAVED/estimates.xlsx --per-station",
    "saved_workbook_total": "total SAVED/units.xlsx --strata strata.csv",
    "saved_model": "efficiency predict trials.csv --model SAVED/model.json --column count=marked"
    " --where unit=1",
    "saved_shares": "efficiency predict trials.csv --model SAVED/model.json --column count=marked"
    " --where unit=2 --remaining SAVED/remaining.csv",
}
SAVING = [
    "estimate trout.csv --size-classes 100,180 -o SAVED/estimates.csv",
    "estimate trout.csv --pool -o SAVED/estimates.xlsx",
    "estimate units.csv -o SAVED/units.xlsx",
    "efficiency fit trials.csv --covariates cross_section --save SAVED/model.json",
    "efficiency escape block_nets.csv -o SAVED/remaining.csv",
]

# For each function: its positional arguments, and the keywords that it cannot do without.
CALLS = {
    "estimate": (["trout.csv"], {}),
    "diversity": (["sorting.csv"], {}),
    "total": (["units.csv", "strata.csv"], {}),
    "richness": (["sorting.csv"], {}),
    "compare": (["samplers.csv"], {"control": "depletion"}),
    "advise": ([[45, 18]], {}),
    "field_table": ([], {}),
    "plan": ([], {"abundance": 30, "catchability": 0.5, "simulations": 20}),
    "recapture": (["census.csv"], {}),
    "efficiency_predict": (["one_pass.csv"], {"gear": "seine"}),
    "efficiency_fit": (["trials.csv"], {}),
    "efficiency_escape": (["block_nets.csv"], {}),
    "efficiency_selectivity": (["selectivity.csv"], {}),
    "efficiency_avoidance": (["occasions.csv"], {"population": 600}),
    "report": (["sorting.csv", "report.html"], {}),
    "sample": (["strata"], {}),
}
# A value for each keyword that changes nothing.
KEYWORDS = {
    **dict.fromkeys(("layout", "names", "first", "sheet", "encoding", "size_classes", "method")),
    **dict.fromkeys(("interval", "catchability", "against", "measure", "value", "reduction")),
    **dict.fromkeys(("between_variance", "catchability_variance", "marked", "caught", "days")),
    **dict.fromkeys(("recaptured", "model", "remaining", "save", "passes")),
    **dict.fromkeys(("column", "where", "by", "covariates"), ()),
    **dict.fromkeys(("ricker", "pool", "per_stratum", "per_station", "trace", "strict"), False),
    **dict.fromkeys(("per_species", "summary", "ranking"), False),
    **{"blank": "missing", "level": 0.95, "variance": "large-sample", "prior": (1, 1)},
    **{"of": "estimate", "iterations": 50, "draws": 10, "seed": 13133, "rng": "pcg64"},
    **{"even_form": "gamma", "max_catch": 100, "decline": 0, "mortality": 0, "block_nets": True},
    "cv": None,
}
OWN_KEYWORDS = {"advise": {"cv": 12.5}, "field_table": {"cv": (5, 12.5, 25), "passes": 2}}


def words(line, saved):
    given = [word.replace("SAVED", str(saved)) for word in line.split()]
    return given if "--format" in given or "-o" in given else [*given, "--format", "csv"]


def call(name, keywords=()):
    arguments, needed = CALLS[name]
    values = KEYWORDS | OWN_KEYWORDS.get(name, {})
    with warnings.catch_warnings(action="ignore", category=dplete.DpleteWarning):
        return getattr(dplete, name)(*arguments, **{key: values[key] for key in keywords} | needed)


def command_options(command=main, path="dplete"):
    """Each command's options: whether they take a value, repeat or are required, and choices."""
    yield (
        path,
        {
            name: {
                "flag": option.is_flag,
                "repeats": option.multiple,
                "required": option.required,
                "choices": list(getattr(option.type, "choices", ())),
            }
            for option in command.params
            if isinstance(option, click.Option)
            for name in (*option.opts, *option.secondary_opts)
        },
    )
    for name, child in getattr(command, "commands", {}).items():
        yield from command_options(child, f"{path} {name}")


def positional_names(name):
    parameters = inspect.signature(getattr(dplete, name)).parameters.values()
    return [one.name for one in parameters if one.kind is one.POSITIONAL_OR_KEYWORD]


def column_kinds(frame):
    return {
        name: "number" if cells.dtype.kind in "iuf" else "text" for name, cells in frame.items()
    }
