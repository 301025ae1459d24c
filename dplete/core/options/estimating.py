"""The options that say how to estimate a population from its catches."""

from collections.abc import Mapping
from typing import ClassVar

from dplete.core.errors import UsageError
from dplete.core.options import kinds
from dplete.core.options.declaring import Kind, Option, Options, option, optional
from dplete.stats.registry import INTERVALS, REMOVAL, VARIANCES, Method

DEFAULT_SEED = 13133  # the seed of the 1976 program


def level_option() -> Option[float]:
    return option(kinds.LEVEL, 0.95, "The confidence level.")


def seed_option() -> Option[int]:
    return option(kinds.whole(0, 2**53), DEFAULT_SEED, "The seed of the random draws.")


def method_option(
    registry: Mapping[str, Method], default: str, several: bool
) -> Option[list[str] | None]:
    names = "\n".join(f"{name}: {entry.summary}" for name, entry in registry.items())
    opening = "The estimator; several give one row each" if several else "The estimator"
    kind = kinds.methods(registry, "NAME[,NAME...]" if several else "NAME")
    return optional(kind, f"{opening}. Default: {default}.\n\n\b\n{names}")


def _prior(flag: str, value: object) -> tuple[float, float]:
    parts = kinds.list_of(kinds.number(0.1, 1e6, closed="low"), "").check(flag, value)
    if len(parts) != 2:
        raise UsageError(f"{flag} takes two numbers, as in 1,1.")
    return parts[0], parts[1]


def _share_or_header(flag: str, value: object) -> float | str:
    if kinds.as_number(value) is None and isinstance(value, str):
        return value
    return kinds.number(0, 1, closed="high").check(flag, value)


class EstimateOptions(Options):
    method = method_option(REMOVAL, "carle-strub", several=True)
    interval = optional(
        kinds.one_of(INTERVALS),
        "The kind of limits. Default: the method's own, weighted for carle-strub.",
    )
    level = level_option()
    variance = option(
        kinds.one_of(VARIANCES), "large-sample", "The formula for the standard error."
    )
    prior = option(
        Kind(_prior, "str | Iterable[float]", "A,B"),
        (1, 1),
        "The Beta prior for catchability, in carle-strub and weighted limits.",
    )
    ricker = option(
        kinds.SWITCH, False, "For leslie and delury: count half of the current pass as earlier."
    )
    pool = option(
        kinds.SWITCH,
        False,
        "Let the stations of a species share what they know of catchability; this also estimates"
        " one-pass rows.",
    )
    catchability = optional(
        Kind(_share_or_header, "float | str", "P|HEADER"),
        "A known catchability per pass, or the column that holds it.",
    )
    decline = optional(
        kinds.number(0, 0.9, "SHARE", closed="low high"),
        "For survey: the share of catchability lost from pass 1 to pass 2, in place of learning it."
        " 0 is steady.",
    )
    covariates = option(
        kinds.list_of(kinds.text(""), "HEADER,..."),
        (),
        "For survey: the columns that catchability depends on, such as width or crew.",
    )
    seed = seed_option()

    @property
    def is_joint(self) -> bool:
        """Whether the series are estimated together, so that their sums can have limits."""
        return self.methods in (["pooled"], ["survey"])

    @property
    def names_a_method(self) -> bool:
        is_tuned = (self.interval, self.prior, self.variance) != (None, (1, 1), "large-sample")
        return bool(self.method) or is_tuned or self.methods != ["carle-strub"]

    @property
    def methods(self) -> list[str]:
        """Those to run, under the names that the results give them."""
        if self.pool:
            return ["pooled"]
        if self.catchability is not None:
            return ["known-p"]
        asks_for_survey = self.decline is not None or self.covariates
        return self.method or ["survey" if asks_for_survey else "carle-strub"]

    def check_together(self) -> None:
        named = self.method or ["carle-strub"]
        if self.ricker and not any(REMOVAL[name].uses_effort for name in named):
            raise UsageError("--ricker goes with --method leslie or delury.")
        if self.pool and self.catchability is not None:
            raise UsageError(
                "--pool estimates the catchability and --catchability gives it: use one."
            )
        chosen = (named, self.interval or "weighted", self.prior, self.variance)
        is_default = chosen == (["carle-strub"], "weighted", (1, 1), "large-sample")
        if "survey" not in self.methods and (
            self.decline is not None or (self.covariates and not self.pool)
        ):
            raise UsageError("--decline and --covariates go with --method survey.")
        if self.methods == ["survey"] and (self.interval or chosen[2:] != ((1, 1), "large-sample")):
            raise UsageError(
                "--method survey has its own interval.",
                "Leave out --interval, --variance and --prior.",
            )
        if (self.pool or self.catchability is not None) and not is_default:
            raise UsageError(
                f"{'--pool' if self.pool else '--catchability'} has its own method and interval.",
                "Leave out --method, --interval, --variance and --prior.",
            )


class OneMethodOptions(EstimateOptions):
    """For the commands that add estimates up."""

    method = method_option(REMOVAL, "carle-strub", several=False)


class AbundanceOptions(OneMethodOptions):
    idle: ClassVar[tuple[str, ...]] = ("interval", "variance")


class SumOptions(OneMethodOptions):
    method = method_option(REMOVAL, "as --pool, since sums of single series run low", several=False)
    idle = ("interval",)


class SimulatedOptions(OneMethodOptions):
    idle = ("pool", "catchability", "decline", "covariates", "seed")

    def check_together(self) -> None:
        super().check_together()
        if len(self.methods) > 1 or self.pool:
            raise UsageError("plan takes one --method at a time.")
