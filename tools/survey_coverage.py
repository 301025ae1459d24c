"""The survey model on simulated and real catches: python -m tools.survey_coverage [FILE]

Prints the tables of docs/validation.md. FILE is a real survey of three passes or more, such as
Shenandoah National Park's, for the check of third passes.
"""

import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit, logit

import dplete
from dplete.core.options.estimating import EstimateOptions
from dplete.core.options.reading import ReadOptions
from dplete.jobs.removal import read_for
from dplete.stats.survey import draws
from dplete.stats.survey.fitting import fit_survey
from dplete.stats.survey.form import steady_form, survey_form
from tools.interval_coverage import holds, per_cent, show

KNOWN = Path(__file__).resolve().parent.parent / "tests" / "data" / "known_populations.csv"
PASSES = np.arange(3)
MEYER_AND_HIGH = np.array([0.58, 0.37, 0.30])
# name -> the first pass's catchability, the share of it left in each pass, mean N, logit sd
DESIGNS = {
    "p 0.6, steady": (0.6, PASSES**0, 60, 0.4),
    "p 0.6, theta 0.4": (0.6, 1 / (1 + 0.4 * PASSES), 60, 0.4),
    "p 0.4, theta 0.3": (0.4, 1 / (1 + 0.3 * PASSES), 60, 0.4),
    "p 0.6, falling a quarter each pass": (0.6, 0.75**PASSES, 60, 0.4),
    "p 0.35, steady": (0.35, PASSES**0, 60, 0.4),
    "0.58, 0.37, 0.30 at N 30": (0.58, MEYER_AND_HIGH / 0.58, 30, 0),
    "0.58, 0.37, 0.30 at N 200": (0.58, MEYER_AND_HIGH / 0.58, 200, 0),
}


def fished(random, truth, logits, left, **labels):
    frame, remaining = pd.DataFrame(labels), truth.copy()
    for at, share in enumerate(left):
        frame[f"c{at + 1}"] = random.binomial(remaining, expit(logits) * share)
        remaining = remaining - frame[f"c{at + 1}"].to_numpy()
    return frame


def surveys_of(design, surveys, stations=40):
    p, left, mean, spread = DESIGNS[design]
    random, row = np.random.default_rng(5), np.arange(surveys * stations)
    truth, logits = random.poisson(mean, len(row)), random.normal(logit(p), spread, len(row))
    return fished(random, truth, logits, left, draw=row // stations, station=row % stations), truth


def performance(design, surveys, **options):
    """Coverage, the sum of the estimates over the truth, and the median width over the truth."""
    frame, truth = surveys_of(design, surveys)
    found = dplete.estimate(frame, by="draw", **options)
    width = np.median((found["upper"] - found["lower"]) / truth)
    return holds(found, truth).mean(), found["estimate"].sum() / truth.sum(), width


def rare_species(communities):
    """60 log-normal species at 4 stations: coverage and median upper limit where T <= 3."""
    random = np.random.default_rng(6)
    draw, species, station = np.indices((communities, 60, 4)).reshape(3, -1)
    kind = draw * 60 + species
    truth = random.poisson(
        random.lognormal(0.8, 1.7, kind.max() + 1)[kind] * random.gamma(2, 0.5, len(kind))
    )
    logits = random.normal(0.1, 0.5, kind.max() + 1)[kind] + random.normal(0, 0.4, len(kind))
    frame = fished(
        random, truth, logits, 1 / (1 + 0.2 * PASSES), draw=draw, species=species, station=station
    )
    found = dplete.estimate(frame, by="draw", method="survey")
    rare = found["caught"].between(1, 3).to_numpy()
    return holds(found, truth)[rare].mean(), found["upper"][rare].median()


def width_effect(surveys, effect=-0.6):
    """One-pass RMSE with the covariate over that without, their coverage, and the effect's."""
    random, row = np.random.default_rng(7), np.arange(surveys * 40)
    truth, width = random.poisson(60, len(row)), random.normal(6, 1.5, len(row))
    logits = (
        random.normal(logit(0.6), 0.4, len(row)) + effect * (width - width.mean()) / width.std()
    )
    frame = fished(
        random, truth, logits, PASSES**0, draw=row // 40, station=row % 40, width=width.clip(0.1)
    )
    once = row % 2 == 1
    frame[["c2", "c3"]] = frame[["c2", "c3"]].astype(float).mask(pd.Series(once), axis=0)
    without, found = (
        dplete.estimate(frame, by="draw", method="survey", covariates=names)
        for names in ([], ["width"])
    )
    model = dplete.estimate(frame, by="draw", covariates="width", per_pool=True)
    held = (model["width_effect_lower"] <= effect) & (effect <= model["width_effect_upper"])
    errors = [np.sqrt(np.mean((one["estimate"] - truth)[once] ** 2)) for one in (found, without)]
    return errors[0] / errors[1], holds(found, truth)[once].mean(), held.mean()


def alarms(design, surveys):
    """The share of surveys in which a steady method says that the third passes are too large."""
    frame = surveys_of(design, surveys)[0]
    said = [
        dplete.estimate(one, interval="normal").attrs["notes"] for _, one in frame.groupby("draw")
    ]
    return np.mean([any("third passes" in note for note in notes) for notes in said])


def _predicted_thirds(form, catches, passes, pools, random):
    """Draws of each series' third catch, given its first two."""
    predicted = np.full((len(catches), 800), np.nan)
    for drawn in draws.draw_catchabilities(fit_survey(form, catches, passes, pools), 800, random):
        theta, kappa = form.theta_of[drawn.cases], form.kappas[form.kappa_of[drawn.cases]]
        share = (form.shares(2)[1] / form.shares(3)[1])[theta, drawn.cells]
        kappa = np.minimum(kappa, 1e7)
        share = random.beta(kappa * share, kappa * (1 - share) + 1e-9).clip(1e-3, 1 - 1e-12)
        predicted[drawn.rows] = random.negative_binomial(drawn.caught[:, None], share)
    return predicted


def third_passes(source, form):
    """Each half of the series in turn shows only two passes, and has its third predicted.

    Gives the share within the 95% interval, that for catches of 100 or more, and the predicted sum
    over the real one.
    """
    table = read_for(source, ReadOptions(), EstimateOptions(), needs_passes=True)
    random, pools = np.random.RandomState(8), table.groups("species", "group")[1]
    two, third = table.catches[:, :2].sum(axis=1), table.catches[:, 2]
    half, ranks, means = (
        random.permutation(len(table)) % 2,
        np.zeros(len(table)),
        np.zeros(len(table)),
    )
    tested = (table.passes > 2) & (two > 0)
    for side in (0, 1):
        held = tested & (half == side)
        passes = np.where(held, 2, table.passes)
        catches = table.catches * (np.arange(table.catches.shape[1]) < passes[:, None])
        predicted = _predicted_thirds(form, catches, passes, pools, random)[held]
        ties = (predicted == third[held, None]).mean(axis=1) * random.random_sample(held.sum())
        ranks[held], means[held] = (
            (predicted < third[held, None]).mean(axis=1) + ties,
            predicted.mean(axis=1),
        )
    inside = (ranks > 0.025) & (ranks < 0.975)
    return (
        inside[tested].mean(),
        inside[tested & (two >= 100)].mean(),
        means[tested].sum() / third[tested].sum(),
    )


def known_populations(first, **options):
    """Each series by itself, since they come from different waters."""
    return dplete.estimate(
        KNOWN, first=first, by=["source", "station"], column={"station": "station"}, **options
    )


def main():
    warnings.simplefilter("ignore", dplete.DpleteWarning)
    methods = ({}, {"pool": True}, {"method": "survey"})
    rows = [
        (
            design,
            *(
                f"{per_cent(held)} / {total:.2f} / {width:.2f}"
                for held, total, width in (performance(design, 200, **one) for one in methods)
            ),
        )
        for design in DESIGNS
    ]
    show(
        "Coverage / sum over truth / width",
        ["Catchability", "Default", "`--pool`", "`survey`"],
        rows,
    )
    show("Rare species", ["Coverage", "Median upper limit"], [np.round(rare_species(30), 3)])
    show(
        "Width",
        ["RMSE ratio", "One-pass coverage", "Effect held"],
        [np.round(width_effect(200), 3)],
    )
    show(
        "The note on third passes",
        ["Catchability", "Given"],
        [(one, per_cent(alarms(one, 500))) for one in list(DESIGNS)[:5]],
    )
    rows = [
        (
            row.source,
            row.station,
            row.true_number,
            row.passes,
            name,
            f"{row.estimate:.0f} ({row.lower:.0f} to {row.upper:.0f})",
        )
        for first in (3, 5)
        for name in ("carle-strub", "survey")
        for row in known_populations(first, method=name).itertuples()
    ]
    show(
        "Known populations",
        ["Source", "Station", "Truth", "Passes", "Method", "Estimate"],
        sorted(set(rows)),
    )
    for source in sys.argv[1:]:
        rows = [
            (name, *np.round(third_passes(source, form), 3))
            for name, form in (("steady", steady_form()), ("survey", survey_form()))
        ]
        show("Third passes", ["Model", "Inside", "Large catches", "Sum"], rows)


if __name__ == "__main__":
    main()
