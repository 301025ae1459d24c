"""How often the intervals hold the truth, by seeded simulation: python tools/interval_coverage.py

Prints the tables in docs/validation.md.
"""

import itertools
import warnings

import numpy as np
import pandas as pd
from scipy.special import expit, logit

import dplete
from dplete.stats.numerics.draws import Stream

PASSES, SIZES, CHANCES = (2, 3, 4), (10, 25, 50, 150, 500), (0.2, 0.35, 0.5, 0.65, 0.8)


def catch_frame(stream, populations, chances, passes, **labels):
    catches = stream.removals(populations, np.repeat(np.reshape(chances, (-1, 1)), passes, axis=1))
    return pd.DataFrame(labels | {f"c{at + 1}": column for at, column in enumerate(catches.T)})


def holds(found, truth):
    """A result with no interval counts as a miss."""
    return ((found["lower"] <= truth) & (truth <= found["upper"])).to_numpy()


def rmse(found, truth):
    return np.sqrt(np.mean((found["estimate"] - truth) ** 2))


def removal_coverage(draws):
    """One row for each of the 75 designs."""
    stream, rows = Stream(1), []
    for passes, size, p in itertools.product(PASSES, SIZES, CHANCES):
        frame = catch_frame(stream, np.full(draws, size), p, passes)
        shares = [
            holds(dplete.estimate(frame, interval=name), size).mean()
            for name in ("weighted", "normal")
        ]
        rows.append((passes, size, p, *shares))
    return pd.DataFrame(rows, columns=["passes", "N", "p", "weighted", "normal"])


def pooling(stations, p, pools, one_pass_share=0.0):
    """Three passes, mean N 40, logit sd 0.3: RMSE over Carle-Strub's, and coverage by passes."""
    random, row = np.random.default_rng(2), np.arange(stations * pools)
    truth, chances = random.poisson(40, len(row)), expit(random.normal(logit(p), 0.3, len(row)))
    frame = catch_frame(
        Stream(2), truth, chances, 3, station=row % stations, species=row // stations
    )
    single = frame["station"].to_numpy() < one_pass_share * stations
    frame[["c2", "c3"]] = frame[["c2", "c3"]].astype(float).mask(pd.Series(single), axis=0)
    pooled, alone = dplete.estimate(frame, pool=True), dplete.estimate(frame)
    ratio = rmse(pooled[~single], truth[~single]) / rmse(alone[~single], truth[~single])
    covered = holds(pooled, truth)
    return ratio, covered[~single].mean(), covered[single].mean() if single.any() else np.nan


def census_coverage(size, share, draws):
    random = np.random.default_rng(4)
    marked = caught = round(size * share)
    recaptured = random.hypergeometric(marked, size - marked, caught, draws)
    frame = pd.DataFrame(
        {"site": range(draws), "marked": marked, "caught": caught, "recaptured": recaptured}
    )
    return holds(dplete.recapture(frame), size).mean()


def show(title, headings, rows):
    print(f"\n{title}\n\n| {' | '.join(headings)} |\n|{'--:|' * len(headings)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |")


def per_cent(share):
    return "" if np.isnan(share) else f"{100 * share:.1f}"


def main():
    warnings.simplefilter("ignore", dplete.DpleteWarning)
    designs = removal_coverage(10_000)
    cells = designs["weighted"].map(per_cent) + " / " + designs["normal"].map(per_cent)
    grid = designs.assign(cell=cells).pivot(index=["passes", "N"], columns="p", values="cell")
    show(
        "Removal: weighted / normal",
        ["Passes", "N", *(f"p = {p}" for p in CHANCES)],
        grid.reset_index().to_numpy(),
    )
    show(
        "Over all designs",
        ["Interval", "Mean", "Worst"],
        [
            (name, per_cent(designs[name].mean()), per_cent(designs[name].min()))
            for name in ("weighted", "normal")
        ],
    )
    rows = []
    for (stations, share), p in itertools.product(
        [(40, 0), (40, 0.5), (10, 0), (5, 0), (2, 0)], (0.25, 0.4)
    ):
        ratio, *covered = pooling(stations, p, 4000 // stations, share)
        rows.append((stations, round(share * stations), p, f"{ratio:.2f}", *map(per_cent, covered)))
    show(
        "Pooling",
        ["Stations", "With one pass", "p", "RMSE ratio", "Coverage", "One-pass coverage"],
        rows,
    )
    shares = (0.1, 0.25, 0.5)
    rows = [
        (size, *(per_cent(census_coverage(size, share, 10_000)) for share in shares))
        for size in (50, 500, 5000)
    ]
    show("One census", ["N", *(f"{share:.0%} caught" for share in shares)], rows)


if __name__ == "__main__":
    main()
