"""The options that say how to estimate a population from its catches."""

from collections.abc import Mapping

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

    @property
    def methods(self) -> list[str]:
        """Those to run, under the names that the results give them."""
        if self.pool:
            return ["pooled"]
        return ["known-p"] if self.catchability is not None else self.method or ["carle-strub"]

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
        if (self.pool or self.catchability is not None) and not is_default:
            raise UsageError(
                f"{'--pool' if self.pool else '--catchability'} has its own method and interval.",
                "Leave out --method, --interval, --variance and --prior.",
            )


class OneMethodOptions(EstimateOptions):
    """For the commands that add estimates up."""

    method = method_option(REMOVAL, "carle-strub", several=False)


class AbundanceOptions(OneMethodOptions):
    idle = ("interval", "level", "variance")


class SumOptions(OneMethodOptions):
    idle = ("interval",)


class SimulatedOptions(OneMethodOptions):
    idle = ("pool", "catchability")

    def check_together(self) -> None:
        super().check_together()
        if len(self.methods) > 1 or self.pool:
            raise UsageError("plan takes one --method at a time.")
