"""Totals, methods under a fall, richness and calibration: python -m tools.sum_coverage

Prints those tables of docs/validation.md.
"""

import itertools
import warnings

import numpy as np
import pandas as pd
from scipy.special import expit, logit

import dplete
from dplete.stats.numerics.draws import Stream
from dplete.stats.registry import REMOVAL
from tools.interval_coverage import catch_frame, holds, per_cent, show

UNITS = 100
SHAPES = {"even": 5, "patchy": 1}  # of the gamma factor by which units differ
FALLS = {
    "N 30, p 0.6": (30, [0.6] * 4),
    "N 30, 0.6 then 0.35": (30, [0.6, 0.35, 0.35, 0.35]),
    "N 200, 0.6 then 0.35": (200, [0.6, 0.35, 0.35, 0.35]),
    "N 200, a quarter less each pass": (200, 0.6 * 0.75 ** np.arange(4)),
}


def totals(mean, sampled, passes, p, kind, streams, spread=0, **options):
    """Of streams of 100 units: coverage, median estimate over the truth, and median catch."""
    random, shape = np.random.default_rng(3), SHAPES[kind]
    truth = random.poisson(mean * random.gamma(shape, 1 / shape, (streams, UNITS)))
    stream, unit = np.indices((streams, sampled)).reshape(2, -1)
    chances = expit(random.normal(logit(p), spread, len(unit)))
    frame = catch_frame(
        Stream(3),
        truth[:, :sampled].ravel(),
        chances,
        passes,
        draw=stream,
        stratum="all",
        unit=unit,
    )
    found, truth = dplete.total(frame, {"all": UNITS}, by="draw", **options), truth.sum(axis=1)
    caught = frame.filter(regex=r"c\d").sum(axis=1).groupby(stream).sum()
    return holds(found, truth).mean(), np.median(found["estimate"] / truth), caught.median()


def method_coverage(method, size, chances, draws):
    """Each series by itself. No interval counts as a miss."""
    catches = Stream(4).removals(np.full(draws, size), np.array(chances))
    frame = pd.DataFrame(catches, columns=["c1", "c2", "c3", "c4"]).assign(draw=range(draws))
    first = 2 if method == "robson-regier" else 4
    by = ["draw"] if method == "survey" else []
    return holds(dplete.estimate(frame, method=method, first=first, by=by), size).mean()


def richness(spread, stations):
    """25 log-normal species, p 0.5: the first pass's true share, Meador's, Chao's, and coverage."""
    random = np.random.default_rng(5)
    station, species = np.indices((stations, 25)).reshape(2, -1)
    truth = np.ceil(random.lognormal(1.5, spread, len(station)))
    found = dplete.richness(catch_frame(Stream(5), truth, 0.5, 2, station=station, species=species))
    shares = found["first_pass"] / 25, found["first_pass_share"], found["chao_share"]
    return *(share.mean() for share in shares), holds(found, 25).mean()


def calibration(units, studies, slope=0.5):
    """Coverage of the first sample's intercept and slope, with a unit effect of sd 0.5."""
    random, held = np.random.default_rng(6), []
    for _ in range(studies):
        depth, effect = random.normal(size=units), random.normal(0, 0.5, units)
        size = random.poisson(150, units)
        marked = random.binomial(size, expit(logit(0.3) + slope * depth + effect))
        second = expit(logit(0.6) + effect)
        again, new = random.binomial(marked, second), random.binomial(size - marked, second)
        frame = pd.DataFrame(
            {
                "unit": range(units),
                "depth": depth,
                "marked": marked,
                "caught": again + new,
                "recaptured": again,
            }
        )
        held.append(
            holds(dplete.efficiency_fit(frame, covariates="depth")[:2], [logit(0.3), slope])
        )
    return np.mean(held, axis=0)


def main():
    warnings.simplefilter("ignore", dplete.DpleteWarning)
    fishing, rows, biases = [(2, 0.35), (2, 0.6), (3, 0.35), (3, 0.6)], [], []
    for mean, sampled in itertools.product((4, 8, 60), (3, 10, 50)):
        cells = [[totals(mean, sampled, *way, kind, 400) for kind in SHAPES] for way in fishing]
        rows.append(
            (mean, sampled, *(" / ".join(per_cent(one[0]) for one in cell) for cell in cells))
        )
        biases += [ratio for cell in cells for _, ratio, caught in cell if caught >= 400]
    headings = [f"{passes} passes, p {p}" for passes, p in fishing]
    show("Totals: even / patchy", ["Fish a unit", "Units sampled", *headings], rows)
    print(f"\nMedian over truth, with 400 caught: {min(biases):.2f} to {max(biases):.2f}")
    rows = [
        (
            mean,
            *(
                f"{per_cent(held)} / {ratio:.2f}"
                for held, ratio, _ in (
                    totals(mean, 50, *way, "patchy", 400, 0.4) for way in fishing
                )
            ),
        )
        for mean in (4, 8, 60)
    ]
    show("Logit SD 0.4: coverage / median over truth", ["Fish a unit", *headings], rows)
    rows = [
        (
            name,
            *(
                per_cent(method_coverage(name, *fall, 400 if name == "survey" else 2000))
                for fall in FALLS.values()
            ),
        )
        for name in REMOVAL
    ]
    show("Every method", ["Method", *FALLS], rows)
    rows = [(spread, *map(per_cent, richness(spread, 2000))) for spread in (0.5, 1, 1.5, 2)]
    show("Richness", ["Log SD", "True share", "Meador's", "Chao's", "Coverage"], rows)
    rows = [(units, *map(per_cent, calibration(units, 300))) for units in (5, 7, 10)]
    show("Calibration", ["Units", "Intercept", "Slope"], rows)


if __name__ == "__main__":
    main()
