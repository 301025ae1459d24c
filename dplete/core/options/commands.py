"""The options that belong to one command."""

import os
from dataclasses import replace

from dplete.core.errors import UsageError
from dplete.core.limits import MAX_CATCH, MAX_COVARIATES, MAX_ORDERINGS
from dplete.core.options import kinds
from dplete.core.options.declaring import Kind, Options, option, optional, required
from dplete.core.options.estimating import level_option, method_option, seed_option
from dplete.core.options.kinds import SWITCH, number, one_of, text, whole
from dplete.core.phrases import quote
from dplete.core.units import UNITS
from dplete.stats.registry import RECAPTURE


def _path(flag: str, value: object) -> str:
    if not isinstance(value, str | os.PathLike):
        raise UsageError(f"{flag} takes the name of a file, not {quote(value)}.")
    return os.fsdecode(value)


PATH = Kind(_path, "FilePath", "PATH", names_a_file=True)
_COUNT = whole(0, MAX_CATCH)


class LevelOptions(Options):
    level = level_option()


class UnitOptions(Options):
    per = option(
        kinds.list_of(one_of(UNITS), "UNIT[,UNIT...]"),
        (),
        f"Add densities in these units: {', '.join(UNITS)}.",
    )


class EstimateTableOptions(Options):
    per_pool = option(
        SWITCH,
        False,
        "The fitted survey model in place of the rows: catchability, decline, effects.",
    )
    sum = optional(
        one_of(("group", "species")),
        "Add groups into their species, or all species into their station, with limits. Estimates"
        " are then pooled, unless a method is named.",
    )

    def check_together(self) -> None:
        if self.per_pool and self.sum:
            raise UsageError("--per-pool and --sum are different tables: choose one.")


class DiversityOptions(Options):
    per_station = option(SWITCH, False, "No pooling: every index for each station.")
    trace = option(SWITCH, False, "The running mean of evenness after each iteration.")
    of = option(one_of(("estimate", "caught", "biomass")), "estimate", "What counts as abundance.")
    iterations = option(whole(1, MAX_ORDERINGS), 50, "Rounds of random orderings.")
    draws = option(whole(1, MAX_ORDERINGS), 10, "Orderings in each round.")
    seed = seed_option()
    rng = optional(
        one_of(("pcg64", "randu")),
        "The generator. Default: pcg64, or the randu of 1976 with --format dplete.",
    )
    even_form = option(
        one_of(("gamma", "integer")), "gamma", "How the most even community is worked out."
    )

    @property
    def generator(self) -> str:
        return self.rng or "pcg64"

    def check_together(self) -> None:
        if self.per_station and self.trace:
            raise UsageError("--per-station and --trace are different tables: choose one.")
        if self.iterations * self.draws > MAX_ORDERINGS:
            raise UsageError(f"--iterations times --draws is over the limit of {MAX_ORDERINGS:,}.")
        if self.rng == "randu" and self.seed % 2 == 0:
            raise UsageError("The RANDU generator needs an odd --seed.")


class RichnessOptions(Options):
    per_species = option(
        SWITCH, False, "Each species' catchability, and how often the first pass missed it."
    )
    summary = option(
        SWITCH,
        False,
        "The first pass's share over all stations; with --by, the ANOVA between groups.",
    )
    against = optional(
        text("HEADER"), "The summary, with the share's rank correlation with this habitat measure."
    )
    level = level_option()

    def check_together(self) -> None:
        if self.per_species and (self.summary or self.against is not None):
            raise UsageError("--per-species does not go with --summary or --against.")


class CompareOptions(Options):
    control = required(text("GEAR"), "The gear that the others are measured against.")
    measure = optional(
        one_of(("density", "richness", "evenness")), "What to compare. Default: density, per m2."
    )
    value = optional(text("HEADER"), "Compare the scores in this column instead.")
    per_species = option(
        SWITCH, False, "Each species as per cent of the control, and its emigration."
    )
    seed = seed_option()

    def check_together(self) -> None:
        if self.value is not None and (self.measure or self.per_species):
            raise UsageError(
                "--value gives the scores itself, so it does not go with --measure or"
                " --per-species."
            )
        if self.per_species and self.measure not in (None, "density"):
            raise UsageError("--per-species compares densities only.")


class TotalOptions(Options):
    strata = optional(
        kinds.LOOK_UP,
        "The stream's strata: stratum, units, and if known area and length. Without them, the sum"
        " over the stations fished.",
        positional=True,
    )
    per_stratum = option(SWITCH, False, "The parts of each total.")


def _control(flag: str, value: object) -> tuple[str, list[str]] | None:
    found = kinds.pairs(flag, "HEADER=VALUE", value)
    if len({header for header, _ in found}) > 1:
        raise UsageError(f"{flag} takes one column.", "Repeat it for more values of that column.")
    return (found[0][0], [one for _, one in found]) if found else None


class TrendOptions(Options):
    of = option(one_of(("estimate", "caught", "biomass")), "estimate", "What counts as abundance.")
    summary = option(SWITCH, False, "The change of each species, in per cent a year.")
    before = optional(
        number(-1e9, 1e9, "YEAR"),
        "The summary, of the change from the years before this to the rest.",
    )
    control = option(
        Kind(_control, "Pairs", "HEADER=VALUE", repeats=True),
        (),
        "With --before: the control sites, whose change is taken out. Repeatable.",
    )

    def check_together(self) -> None:
        if self.control and self.before is None:
            raise UsageError("--control needs --before, the first year after the change.")


class AdviceOptions(Options):
    cv = option(kinds.TARGET_CV, 12.5, "The target coefficient of variation.")
    level = level_option()


class FieldTableOptions(Options):
    passes = option(whole(2, 3, "2|3"), 2, "The table for two passes, or for three.")
    cv = option(
        kinds.list_of(kinds.TARGET_CV, "PERCENT[,PERCENT...]"),
        (5, 12.5, 25),
        "The target coefficients of variation.",
    )
    max_catch = option(whole(1, MAX_CATCH), 100, "The largest first catch in the table.")
    reduction = optional(
        kinds.list_of(number(0.01, 100, closed="low high"), "PERCENT"),
        "Instead, the least first catch at which a fall of this much meets each CV.",
    )

    def check_together(self) -> None:
        if not self.cv or self.reduction == []:
            raise UsageError("--cv and --reduction each take at least one number.")
        if self.reduction is not None and self.passes != 2:
            raise UsageError("--reduction is a rule for two passes.")


class PlanOptions(Options):
    abundance = required(whole(1, MAX_CATCH), "The animals expected at a station.")
    catchability = required(
        number(1e-6, 1, "P", closed="low high"), "The share that the first pass should catch."
    )
    decline = option(
        number(0, 1, "SHARE", closed="low"),
        0,
        "How much catchability falls with each pass, as when animals avoid the gear.",
    )
    between_variance = optional(
        number(0, 1e30, "V", closed="low"), "The variance of abundance between stations."
    )
    catchability_variance = optional(
        number(0, 0.25, "V", closed="low high"), "The variance of catchability."
    )
    cv = optional(kinds.TARGET_CV, "The target CV of the mean, for the stations needed.")
    simulations = option(whole(1, MAX_ORDERINGS), 2000, "Catches to simulate.")
    seed = seed_option()

    def check_together(self) -> None:
        needed = (self.between_variance, self.cv)
        if None in needed and (*needed, self.catchability_variance) != (None, None, None):
            raise UsageError(
                "For the stations needed, give --between-variance and --cv, and"
                " --catchability-variance if it is known."
            )


class RecaptureOptions(Options):
    marked = optional(
        replace(_COUNT, metavar="M"), "For one census with no file: the animals marked."
    )
    caught = optional(replace(_COUNT, metavar="C"), "Those caught later, marked ones included.")
    recaptured = optional(replace(_COUNT, metavar="R"), "The marked ones among them.")
    method = method_option(RECAPTURE, "chapman for one census, schnabel for several", several=True)
    interval = optional(one_of(("normal",)), "Normal limits, in place of the method's own.")
    level = level_option()
    mortality = option(
        number(0, 1, "RATE", closed="low"), 0, "The daily rate at which marked animals die."
    )
    days = optional(
        number(0, 1e5, closed="low"), "The days between occasions, in place of any in the file."
    )


class PredictOptions(Options):
    gear = optional(
        one_of(("backpack", "seine")), "Use Price's model for this gear, from streams in Georgia."
    )
    model = optional(kinds.INPUT, "Use a model saved by fit.")
    block_nets = option(SWITCH, True, "Without nets, allow for the fish that leave.")
    remaining = optional(
        replace(kinds.INPUT, accepts="float | Source", metavar="SHARE|FILE"),
        "Your own share that stays without nets: a number, or the CSV from escape.",
    )
    level = level_option()

    def check_together(self) -> None:
        if (self.gear is None) == (self.model is None):
            raise UsageError("Give either --gear, for Price's models, or --model, for your own.")


class FitOptions(Options):
    covariates = option(
        kinds.list_of(text(""), "A,B,..."), (), "The columns that efficiency may depend on."
    )
    ranking = option(SWITCH, False, "Every subset of the covariates, ranked by AICc.")
    save = optional(PATH, "Save the model, for predict --model.")
    level = level_option()
    seed = seed_option()

    def check_together(self) -> None:
        if len(set(self.covariates)) > MAX_COVARIATES:
            raise UsageError(
                f"--covariates takes at most {MAX_COVARIATES}, since every subset is fitted."
            )


class AvoidanceOptions(Options):
    population = required(whole(1, MAX_CATCH), "The known number of animals.")
