"""How much sampling will the study need?"""

import math

import numpy as np

from dplete.analyses.removal.populations import describe_method, settings_of
from dplete.analyses.results import Columns, per_cent
from dplete.core import notes
from dplete.core.options.commands import PlanOptions
from dplete.core.options.estimating import EstimateOptions
from dplete.core.result import About, Kind, Result
from dplete.stats.numerics.arrays import Ints, distinct_rows
from dplete.stats.numerics.draws import Stream
from dplete.stats.removal import estimates as removal
from dplete.stats.removal.variance import large_sample_variance

MOST_PASSES = 5


def _stations_needed(design: PlanOptions, between: float, cv: float) -> float:
    """(V + N^2 var(p) / p^2) / (N x target)^2, rounded up (Price 2008).

    Her V is of estimated abundance: the variance between stations, plus N(1 - p)/p for capture.
    """
    size, p = design.abundance, design.catchability
    variance = between + size * (1 - p) / p + size**2 * (design.catchability_variance or 0) / p**2
    return float(max(math.ceil(variance / (size * cv / 100) ** 2 - 1e-9), 1))


def _alone_by_survey(catches: Ints, passes: Ints, level: float) -> removal.Estimates:
    """Each simulated catch is a survey of one station."""
    from dplete.stats.survey.form import survey_form
    from dplete.stats.survey.quantiles import lone_summaries

    summaries = np.full((5, len(passes)), np.nan)
    if len(rows := np.flatnonzero(catches.any(axis=1) & (passes > 1))):
        summaries[:, rows] = lone_summaries(survey_form(), catches[rows], passes[rows], level)
    return removal.by_survey(catches, passes, summaries)


def _performance(catches: Ints, truth: int, options: EstimateOptions) -> tuple[float, ...]:
    first, place = distinct_rows(list(catches.T))
    passes = np.full(len(first), catches.shape[1])
    if options.methods == ["survey"]:
        found = _alone_by_survey(catches[first], passes, options.level)
    else:
        found = removal.by_method(
            options.methods[0], catches[first], passes, None, settings_of(options)
        )
    estimate, lower, upper = (found.numbers[name][place] for name in ("estimate", "lower", "upper"))
    answered = ~np.isnan(estimate)
    if not (estimate > 0).any():
        return np.nan, np.nan, np.nan, 0.0
    errors = estimate[answered] - truth
    covered = (lower <= truth) & (truth <= upper)
    return errors.mean(), np.sqrt((errors**2).mean()), covered[answered].mean(), answered.mean()


def plan(design: PlanOptions, options: EstimateOptions) -> Result:
    passes = np.arange(1, MOST_PASSES + 1)
    chances = design.catchability * (1 - design.decline) ** (passes - 1)
    missed = np.cumprod(1 - chances)
    several = np.arange(2, MOST_PASSES + 2)
    variance = large_sample_variance(
        np.array(design.abundance), np.array(design.catchability), several
    )
    se = np.r_[np.nan, np.sqrt(variance)]
    catches = Stream(design.seed).removals(np.full(design.simulations, design.abundance), chances)
    simulated = [
        _performance(catches[:, :count], design.abundance, options)
        for count in notes.track("Simulating", passes.tolist())
    ]
    columns: Columns = {
        "passes": passes,
        "share_caught": 1 - missed,
        "detection": 1 - missed**design.abundance,
        "se": se[:-1],
        "se_gain": -np.diff(se),
    }
    columns |= dict(
        zip(("bias", "rmse", "coverage", "answered"), np.array(simulated).T, strict=True)
    )
    remarks = [
        (
            "Detection: the chance that the species shows up at all. SE: large-sample, with no"
            " decline in catchability. SE gain: what one more pass takes off it."
        ),
        (
            f"Bias and RMSE (in animals) and the coverage of the {per_cent(options.level)}"
            f" {options.interval or 'default'} interval are from {design.simulations:,} simulated"
            f" catches under {describe_method(options)}, over the share that it answered."
        ),
    ]
    if design.between_variance is not None and design.cv is not None:
        stations = _stations_needed(design, design.between_variance, design.cv)
        columns["stations"] = np.full(MOST_PASSES, stations)
        remarks.append(f"Stations needed for the target CV of the mean: {stations:.0f}.")
    title = f"Plan for {design.abundance:,} animals at catchability {design.catchability:g}"
    if design.decline:
        title += f", falling {100 * design.decline:g}% each pass"
    about = About(title, Kind.PLAN, remarks, level=options.level, abundance=design.abundance)
    return Result(columns, about)
