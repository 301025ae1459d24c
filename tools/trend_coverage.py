"""How often trend claims a change, and holds the true one: python -m tools.trend_coverage"""

import warnings

import numpy as np

import dplete
from dplete.stats.numerics.draws import Stream
from tools.interval_coverage import catch_frame, per_cent, show

SITES, YEARS = 20, 12
# name -> change a year in per cent, lag-one correlation of years, the richest sites are dropped
DESIGNS = {
    "No trend": (0, 0, False),
    "No trend; the richest third of the sites dropped halfway": (0, 0, True),
    "A fall of 5% a year": (-5, 0, False),
    "No trend; runs of good years (correlation 0.5)": (0, 0.5, False),
    "A fall of 5% a year; runs of good years": (-5, 0.5, False),
}


def verdicts(design, surveys, **options):
    """The share of surveys said to rise or fall, and the share whose limits hold the truth."""
    change, correlation, drops = DESIGNS[design]
    random = np.random.default_rng(9)
    years = random.normal(0, 0.3, (surveys, YEARS))
    for at in range(1, YEARS):
        years[:, at] = correlation * years[:, at - 1] + np.sqrt(1 - correlation**2) * years[:, at]
    sites = np.sort(random.normal(np.log(30), 0.8, (surveys, SITES)))
    draw, site, year = np.indices((surveys, SITES, YEARS)).reshape(3, -1)
    logs = sites[draw, site] + years[draw, year] + random.normal(0, 0.3, len(draw))
    truth = random.poisson(np.exp(logs) * (1 + change / 100) ** year)
    frame = catch_frame(Stream(9), truth, 0.55, 3, draw=draw, site=site, year=2010 + year)
    is_dropped = drops & (site >= 2 * SITES / 3) & (year >= YEARS / 2)
    frame = frame[(random.random(len(draw)) > 1 / 3) & ~is_dropped]
    found = dplete.trend(frame, by="draw", summary=True, **options)
    held = (found["change_lower"] <= change) & (change <= found["change_upper"])
    return found["verdict"].isin(["rising", "falling"]).mean(), held.mean()


if __name__ == "__main__":
    warnings.simplefilter("ignore", dplete.DpleteWarning)
    rows = [(design, *map(per_cent, verdicts(design, 500))) for design in DESIGNS]
    show("Trends", ["Design", "Said to rise or fall", "Limits hold the truth"], rows)
