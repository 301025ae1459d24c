"""Every estimator, once. The --method choices, the help and the man pages follow from here.

Functions are named, not imported, so that listing the methods does not load numpy.
"""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any


@dataclass(frozen=True)
class Method:
    function: str
    summary: str
    source: str
    interval: str
    least_passes: int = 2
    most_passes: int | None = None
    uses_effort: bool = False

    def load(self) -> Callable[..., Any]:
        module, name = self.function.rsplit(".", 1)
        function: Callable[..., Any] = getattr(import_module(f"dplete.stats.{module}"), name)
        return function

    def takes(self, passes: int) -> bool:
        return self.least_passes <= passes <= (self.most_passes or passes)


REMOVAL = {
    "carle-strub": Method(
        "removal.carle_strub.fit", "maximum weighted likelihood", "Carle and Strub 1978", "weighted"
    ),
    "zippin": Method(
        "removal.zippin.fit", "maximum likelihood, not rounded", "Zippin 1956", "normal"
    ),
    "zippin-integer": Method(
        "removal.zippin.fit_integer", "whole-number Zippin, as in R's FSA", "Zippin 1956", "normal"
    ),
    "microfish": Method(
        "removal.likelihood.fit_microfish",
        "whole-number maximum likelihood, as in MicroFish",
        "Van Deventer and Platts 1983",
        "normal",
    ),
    "moran": Method("removal.likelihood.fit_moran", "full likelihood", "Moran 1951", "profile"),
    "schnute": Method(
        "removal.likelihood.fit_schnute",
        "the first pass has its own catchability",
        "Schnute 1983",
        "profile",
        least_passes=3,
    ),
    "generalized": Method(
        "removal.likelihood.fit_generalized",
        "early passes have their own catchability, as needed",
        "Otis et al. 1978",
        "profile",
        least_passes=4,
    ),
    "robson-regier": Method(
        "removal.zippin.fit_robson_regier",
        "two passes, bias corrected",
        "Robson and Regier 1968",
        "normal",
        most_passes=2,
    ),
    "leslie": Method(
        "removal.regression.fit_leslie",
        "catch per effort against earlier catch",
        "Leslie and Davis 1939",
        "normal",
        uses_effort=True,
    ),
    "delury": Method(
        "removal.regression.fit_delury",
        "log catch per effort against earlier effort",
        "DeLury 1947",
        "normal",
        uses_effort=True,
    ),
}
ALIASES = {"seber": "zippin"}
INTERVALS = ("weighted", "normal", "lognormal", "profile")
VARIANCES = ("large-sample", "full")


def _census(function: str, summary: str, source: str) -> Method:
    return Method(f"recapture.closed.{function}", summary, source, "hypergeometric", most_passes=2)


# Here a "pass" is an occasion; a single census has two, the marking and the recapture.
RECAPTURE = {
    "chapman": _census("chapman", "one census, nearly unbiased", "Chapman 1951"),
    "petersen": _census("petersen", "one census, the plain ratio", "Petersen 1896"),
    "schaefer": _census("schaefer", "Chapman's without the final -1", "Schaefer 1951"),
    "bailey": _census("bailey", "one census, sampled with replacement", "Bailey 1951"),
    "schnabel": Method(
        "recapture.closed.schnabel", "several occasions", "Schnabel 1938", "poisson"
    ),
    "schumacher": Method(
        "recapture.closed.schumacher",
        "several occasions, by regression",
        "Schumacher and Eschmeyer 1943",
        "t",
    ),
    "ml": Method(
        "recapture.closed.maximum_likelihood",
        "several occasions, allowing for removals",
        "Robson and Regier 1968",
        "profile",
    ),
    "jolly-seber": Method(
        "recapture.jolly_seber.fit",
        "an open population, from capture histories",
        "Jolly 1965; Seber 1965",
        "lognormal",
        least_passes=3,
    ),
}
