"""Runs a removal method on any mix of series, and says what is doubtful about each answer."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from dplete.stats.numerics import intervals
from dplete.stats.numerics.arrays import (
    Bools,
    Floats,
    Ints,
    Tracker,
    chunks,
    distinct_rows,
    rows_by_code,
)
from dplete.stats.numerics.special import critical_value
from dplete.stats.registry import REMOVAL
from dplete.stats.removal import carle_strub, likelihood, regression, zippin
from dplete.stats.removal.series import Fit, Series, Settings
from dplete.stats.removal.variance import VARIANCES, fit_test, share_caught

ESTIMATORS: dict[str, Callable[[Series, Settings], Fit]] = {
    "carle-strub": carle_strub.fit,
    "zippin": zippin.fit,
    "zippin-integer": zippin.fit_integer,
    "microfish": likelihood.fit_microfish,
    "moran": likelihood.fit_moran,
    "schnute": likelihood.fit_schnute,
    "generalized": likelihood.fit_generalized,
    "robson-regier": zippin.fit_robson_regier,
    "leslie": regression.fit_leslie,
    "delury": regression.fit_delury,
}
LOW_P = 0.2
POOR_FIT, POOR_FIT_LEAST_CATCH = 0.05, 10
NUMBERS = ("estimate", "se", "lower", "upper", "p", "fit_p")


@dataclass
class Estimates:
    """One method's results. A series with 0 passes is one whose record has a gap."""

    passes: Ints
    caught: Floats
    interval: str = ""
    numbers: dict[str, Floats] = field(init=False)
    falls: Bools = field(init=False)
    applies: Bools = field(init=False)
    p_per_pass: Floats = field(init=False)
    more_flags: dict[str, Bools] = field(default_factory=dict)

    def __post_init__(self) -> None:
        count = len(self.passes)
        self.numbers = {name: np.full(count, np.nan) for name in NUMBERS}
        self.numbers["estimate"][(self.caught == 0) & (self.passes > 0)] = 0
        self.falls, self.applies = np.ones(count, bool), np.ones(count, bool)
        self.p_per_pass = np.full(count, np.nan)

    def put(self, rows: Ints, **numbers: Floats) -> None:
        for name, values in numbers.items():
            self.numbers[name][rows] = values

    def flags(self) -> dict[str, Bools]:
        estimate, upper = self.numbers["estimate"], self.numbers["upper"]
        tried = (self.passes > 1) & (self.caught > 0) & self.applies
        p = np.where(np.isnan(self.p_per_pass), self.numbers["p"], self.p_per_pass)
        return {
            "no-catch": (self.caught == 0) & (self.passes > 0),
            "one-pass": self.passes == 1,
            "missing-pass": self.passes == 0,
            "no-depletion": ~self.falls,
            "low-p": p < LOW_P - 1e-12,
            "poor-fit": (self.caught >= POOR_FIT_LEAST_CATCH) & (self.numbers["fit_p"] < POOR_FIT),
            "not-applicable": ~self.applies,
            "no-solution": tried & self.falls & np.isnan(estimate),
            "no-variance": (estimate > 0) & np.isnan(self.numbers["se"]),
            "below-catch": estimate < self.caught * (1 - 1e-9),
            "unbounded": np.isinf(upper),
            **self.more_flags,
        }


def _batches(passes: Ints, wanted: Bools) -> Iterator[Ints]:
    """The wanted rows, in batches of one number of passes and of bounded size."""
    rows = np.flatnonzero(wanted)
    for same in rows_by_code(passes[rows]):
        for part in chunks(len(same), 100_000 // int(passes[rows[same[0]]])):
            yield rows[same[part]]


def _limits(series: Series, fit: Fit, se: Floats, interval: str, settings: Settings) -> Floats:
    level = settings.level
    if interval == "weighted":
        return series.once_per_total(
            lambda caught, earlier: intervals.weighted_limits(
                series.passes, caught, earlier, level, settings.prior
            )
        )
    if interval == "profile":
        return likelihood.profile_limits(series, fit.free, level)
    if interval == "lognormal":
        return intervals.lognormal_limits(fit.estimate, se, series.caught, level)
    critical = critical_value(level, fit.degrees)
    return intervals.normal_limits(fit.estimate, se, series.caught, critical)


def by_method(
    name: str,
    catches: Ints,
    passes: Ints,
    effort: Floats | None,
    settings: Settings,
    track: Tracker = iter,
) -> Estimates:
    """`catches` has one row a series, with zeros after its last pass."""
    method = REMOVAL[name]
    interval = settings.interval or method.interval
    result = Estimates(passes, catches.sum(axis=1, dtype=float), interval)
    # Sorted by total, a batch holds all the series that share their costly arithmetic.
    order = np.argsort(result.caught, kind="stable")
    wanted = (passes > 1) & (result.caught > 0)
    for batch in track(list(_batches(passes[order], wanted[order]))):
        rows = order[batch]
        count = int(passes[rows[0]])
        if not method.takes(count):
            result.applies[rows] = False
            continue
        used = effort[rows, :count] if method.uses_effort and effort is not None else None
        series = Series(catches[rows, :count].astype(float), used)
        fit = ESTIMATORS[name](series, settings)
        se, fit_p = fit.se, fit.fit_p
        if se is None:
            se = np.sqrt(VARIANCES[settings.variance](fit.estimate, fit.p, count))
        if fit_p is None:
            fit_p = fit_test(series.catches, fit.estimate, fit.p)
        lower, upper = _limits(series, fit, se, interval, settings)
        answered = np.isfinite(fit.estimate)
        values = np.array([fit.estimate, se, lower, upper, fit.p, fit_p])[:, answered]
        result.put(rows[answered], **dict(zip(NUMBERS, values, strict=True)))
        result.falls[rows] = series.falls if fit.falls is None else fit.falls
        if fit.p_per_pass is not None:
            result.p_per_pass[rows] = fit.p_per_pass
        if interval == "normal" and fit.degrees is not None:
            result.interval = "t"
    return result


def _own_fit(catches: Ints, passes: Ints) -> Estimates:
    """Whether the catches fall and fit one catchability, however N is then estimated."""
    own = by_method("carle-strub", catches, passes, None, Settings(interval="normal"))
    result = Estimates(passes, own.caught)
    result.falls, result.numbers["fit_p"] = own.falls, own.numbers["fit_p"]
    return result


def by_pooling(
    catches: Ints, passes: Ints, pools: Ints, repeats: Ints, level: float, track: Tracker = iter
) -> Estimates:
    """Series with the same code in `pools` share what they know of catchability."""
    from dplete.stats.removal.pooled import fit_pool

    result = _own_fit(catches, passes)
    result.interval = "weighted"
    caught = result.caught
    earlier = passes * caught - catches @ np.arange(1.0, catches.shape[1] + 1)
    usable = np.flatnonzero((passes > 0) & (caught > 0))
    for members in track(rows_by_code(pools[usable])):
        rows = usable[members]
        if passes[rows].max() < 2:
            continue
        first, place = distinct_rows([passes[rows], caught[rows], earlier[rows]])
        one, weights = rows[first], np.bincount(place, repeats[rows])
        found = fit_pool(passes[one], caught[one], earlier[one], weights, level)
        result.put(rows, **dict(zip(NUMBERS, found[:, place], strict=False)))
    return result


def by_survey(catches: Ints, passes: Ints, summaries: Floats) -> Estimates:
    """From rows of estimate, se, lower, upper, p and, where it is learnt, decline."""
    result = Estimates(passes, catches.sum(axis=1, dtype=float), "posterior")
    earlier = passes * result.caught - catches @ np.arange(1.0, catches.shape[1] + 1)
    result.falls = (
        (2 * earlier > result.caught * (passes - 1)) | (passes < 2) | (result.caught == 0)
    )
    result.numbers["decline"] = np.full(len(passes), np.nan)
    rows = np.flatnonzero(~np.isnan(summaries[0]))
    result.put(rows, **dict(zip((*NUMBERS[:5], "decline"), summaries[:, rows], strict=False)))
    return result


def by_known_catchability(catches: Ints, passes: Ints, p: Floats, level: float) -> Estimates:
    """N = T / (1 - q^k). A series whose p is NaN stays unestimated."""
    result = _own_fit(catches, passes)
    result.interval = "negative-binomial"
    result.falls[:] = True
    rows = np.flatnonzero((passes > 0) & (result.caught > 0) & (p > 0))
    caught, share = result.caught[rows], share_caught(p[rows], passes[rows])
    first, place = distinct_rows([caught, share])
    lower, upper = intervals.negative_binomial_limits(caught[first], share[first], level)[:, place]
    se = np.sqrt(caught * (1 - share)) / share
    result.put(rows, estimate=caught / share, se=se, lower=lower, upper=upper, p=p[rows])
    return result
