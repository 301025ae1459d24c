"""Every estimator, once. The --method choices, the help and the man pages follow from here.

The functions are tabled where they are run, so that listing the methods does not load numpy.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Method:
    summary: str
    source: str
    interval: str
    least_passes: int = 2
    most_passes: int | None = None
    uses_effort: bool = False
    is_steady: bool = True  # it takes every pass to have the same catchability
    spelling: str = ""  # of the name in running text, where capitals alone do not give it

    def takes(self, passes: int) -> bool:
        return self.least_passes <= passes <= (self.most_passes or passes)


REMOVAL = {
    "carle-strub": Method("maximum weighted likelihood", "Carle and Strub 1978", "weighted"),
    "survey": Method(
        "learns from all series how catchability falls from pass to pass",
        "after Moran 1951",
        "posterior",
        least_passes=1,
        is_steady=False,
    ),
    "zippin": Method("maximum likelihood, not rounded", "Zippin 1956", "normal"),
    "zippin-integer": Method(
        "whole-number Zippin, as in R's FSA",
        "Zippin 1956",
        "normal",
        spelling="whole-number Zippin",
    ),
    "microfish": Method(
        "whole-number maximum likelihood, as in MicroFish",
        "Van Deventer and Platts 1983",
        "normal",
        spelling="MicroFish",
    ),
    "moran": Method("full likelihood", "Moran 1951", "profile"),
    "schnute": Method(
        "the first pass has its own catchability",
        "Schnute 1983",
        "profile",
        least_passes=3,
        is_steady=False,
    ),
    "generalized": Method(
        "early passes have their own catchability, as needed",
        "Otis et al. 1978",
        "profile",
        least_passes=4,
        is_steady=False,
        spelling="generalized removal",
    ),
    "robson-regier": Method(
        "two passes, bias corrected",
        "Robson and Regier 1968",
        "normal",
        most_passes=2,
    ),
    "leslie": Method(
        "catch per effort against earlier catch",
        "Leslie and Davis 1939",
        "normal",
        uses_effort=True,
    ),
    "delury": Method(
        "log catch per effort against earlier effort",
        "DeLury 1947",
        "normal",
        spelling="DeLury",
        uses_effort=True,
    ),
}
ALIASES = {"seber": "zippin"}
INTERVALS = ("weighted", "normal", "lognormal", "profile")
VARIANCES = ("large-sample", "full")


def _census(summary: str, source: str) -> Method:
    return Method(summary, source, "hypergeometric", most_passes=2)


# Here a "pass" is an occasion; a single census has two, the marking and the recapture.
RECAPTURE = {
    "chapman": _census("one census, nearly unbiased", "Chapman 1951"),
    "petersen": _census("one census, the plain ratio", "Petersen 1896"),
    "schaefer": _census("Chapman's without the final -1", "Schaefer 1951"),
    "bailey": Method(
        "one census, sampled with replacement", "Bailey 1951", "binomial", most_passes=2
    ),
    "schnabel": Method("several occasions", "Schnabel 1938", "poisson"),
    "schumacher": Method(
        "several occasions, by regression",
        "Schumacher and Eschmeyer 1943",
        "t",
    ),
    "ml": Method(
        "several occasions, allowing for removals",
        "Robson and Regier 1968",
        "profile",
    ),
    "jolly-seber": Method(
        "an open population, from capture histories",
        "Jolly 1965; Seber 1965",
        "lognormal",
        least_passes=3,
    ),
}
