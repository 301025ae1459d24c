"""Writes the simulated sample data: python tools/simulate_samples.py

The true values that each file was drawn from are listed in sample_data/README.md.
"""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit, logit

FOLDER = Path(__file__).parent.parent / "sample_data"
FISH = {
    "Creek chub": "Leuciscidae",
    "Blacknose dace": "Leuciscidae",
    "Central stoneroller": "Leuciscidae",
    "Striped shiner": "Leuciscidae",
    "Bluntnose minnow": "Leuciscidae",
    "White sucker": "Catostomidae",
    "Northern hogsucker": "Catostomidae",
    "Green sunfish": "Centrarchidae",
    "Bluegill": "Centrarchidae",
    "Rock bass": "Centrarchidae",
    "Smallmouth bass": "Centrarchidae",
    "Fantail darter": "Percidae",
    "Rainbow darter": "Percidae",
    "Johnny darter": "Percidae",
    "Mottled sculpin": "Cottidae",
    "Yellow bullhead": "Ictaluridae",
}


def removal(random, population, p, passes):
    catches = []
    for _ in range(passes):
        catches.append(random.binomial(population - sum(catches), p))
    return catches


def trout(random):
    kinds = {
        "Brown trout": (45, 0.55, 130),
        "Brook trout": (20, 0.5, 110),
        "Sculpin": (35, 0.3, 70),
    }
    for site, area in (("Mill", 420), ("Ford", 365), ("Weir", 510)):
        for species, (mean, p, length) in kinds.items():
            for number, catch in enumerate(removal(random, random.poisson(mean), p, 3), 1):
                for size in np.rint(random.lognormal(np.log(length), 0.3, catch)).astype(int):
                    weight = round(1.05e-5 * size**3 * random.lognormal(0, 0.08), 1)
                    yield (
                        site,
                        area,
                        species,
                        number,
                        size,
                        weight if random.random() > 0.1 else None,
                    )


def units(random):
    for stratum, count, area, density in (
        ("pool", 8, 90, 0.6),
        ("riffle", 6, 130, 0.15),
        ("run", 5, 110, 0.3),
    ):
        for unit in range(1, count + 1):
            size = round(random.gamma(12, area / 12))
            for species, share in (("Coho salmon", 1), ("Cutthroat trout", 0.3)):
                population = random.poisson(size * density * share * random.gamma(8, 1 / 8))
                yield (
                    stratum,
                    f"{stratum} {unit}",
                    size,
                    species,
                    *removal(random, population, 0.55, 3),
                )


def basins(random):
    for number, basin in enumerate(np.repeat(["North", "Middle", "South"], 8)):
        width = round(random.uniform(3, 9) + number / 3, 1)
        for rank, (species, family) in enumerate(FISH.items()):
            population = random.poisson(random.gamma(0.9, 28 * 0.85**rank))
            catches = removal(random, population, expit(1 - 0.11 * width), 2)
            if sum(catches):
                yield basin, f"S{number + 1}", width, species, family, *catches


def sorting(random):
    for sample in range(1, 4):
        for taxon, mean, p in (
            ("Chironomidae", 320, 0.75),
            ("Baetidae", 90, 0.9),
            ("Elmidae", 40, 0.8),
        ):
            yield sample, taxon, *removal(random, random.poisson(mean), p, 2)


def census(random):
    for site, population in (("Mill", 900), ("Ford", 400), ("Weir", 60)):
        marked, caught = random.binomial(population, 0.25, 2)
        yield (
            site,
            "Brown trout",
            marked,
            caught,
            random.hypergeometric(marked, population - marked, caught),
        )


def occasions(random):
    marked = 0
    for day in range(1, 7):
        p = 0.2 * 0.88 ** (day - 1)
        recaptured, new = random.binomial(marked, 0.7 * p), random.binomial(600 - marked, p)
        yield day, recaptured + new, recaptured, recaptured + new
        marked += new


def histories(random):
    born = np.repeat(np.arange(6), [300, 90, 90, 90, 90, 90])[:, None]
    years = np.arange(6)
    alive = (years >= born) & (years < born + random.geometric(0.3, born.shape))
    seen = (alive & (random.random(alive.shape) < 0.4)).astype(int)
    for tag, history in enumerate(seen[seen.any(axis=1)], 1):
        yield f"T{tag:03}", *history


def one_pass(random):
    kinds = {"Alabama shiner": 69, "Banded sculpin": 62, "Coosa darter": 51, "Redeye bass": 112}
    for site, *habitat in (("Upper", 0.6, 0.12, 40, 0.02, 0), ("Lower", 1.8, 0.06, 15, 0.05, 1)):
        for species, length in kinds.items():
            yield site, species, random.poisson(12), length + random.integers(-6, 7), *habitat


def trials(random):
    for unit in range(1, 61):
        section, velocity = round(random.uniform(0.2, 3), 2), round(random.uniform(0, 0.3), 2)
        effect = random.normal(0, 0.4)
        for group, shift in (("darter", 0), ("minnow", 0.6)):
            first, second = expit(effect + np.array([-0.3 + shift - 0.7 * section, logit(0.6)]))
            fish = random.poisson(70)
            marked = random.binomial(fish, first)
            recaptured = random.binomial(marked, second)
            yield (
                unit,
                group,
                section,
                velocity,
                marked,
                recaptured + random.binomial(fish - marked, second),
                recaptured,
            )


def block_nets(random):
    for site in range(1, 13):
        for group, stays in (("darter", 0.9), ("minnow", 0.65)):
            mean = random.gamma(6, 8)
            yield site, group, "yes", random.poisson(mean)
            yield site, group, "no", random.poisson(mean * stays)


def years(random):
    kinds = {"Brook trout": (9, -0.08), "Brown trout": (4, 0.07), "Sculpin": (14, 0)}
    seasons = random.normal(0, 0.08, (10, len(kinds)))
    for site in range(1, 13):
        area, quality = 10 * random.integers(25, 60), random.normal(0, 0.3, len(kinds))
        for year in np.flatnonzero(random.random(10) < 0.7):
            passes = 1 if random.random() < 0.2 else 3
            for at, (species, (density, change)) in enumerate(kinds.items()):
                mean = (
                    area / 100 * density * np.exp(quality[at] + change * year + seasons[year, at])
                )
                catches = removal(random, random.poisson(mean), 0.55, passes)
                reach = "control" if site % 2 else "restored"
                yield f"S{site}", reach, 2015 + year, area, species, *catches, *[""] * (3 - passes)


HEADERS = {
    years: "site,reach,year,area_m2,species,c1,c2,c3",
    trout: "site,area_m2,species,pass,length_mm,weight_g",
    units: "stratum,unit,area_m2,species,c1,c2,c3",
    basins: "basin,station,width_m,species,family,c1,c2",
    sorting: "sample,taxon,scan1,scan2",
    census: "site,species,marked,caught,recaptured",
    occasions: "day,caught,recaptured,released",
    histories: "tag,y2019,y2020,y2021,y2022,y2023,y2024",
    one_pass: "site,species,count,length,cross_section,velocity,cobble,wood,high_turbidity",
    trials: "unit,group,cross_section,velocity,marked,caught,recaptured",
    block_nets: "site,group,block_nets,count",
}

if __name__ == "__main__":
    for rows, header in HEADERS.items():
        frame = pd.DataFrame(rows(np.random.default_rng(1976)), columns=header.split(","))
        frame.to_csv(FOLDER / f"{rows.__name__}.csv", index=False, lineterminator="\n")
