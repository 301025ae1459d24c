"""Brillouin's diversity, the 1 - r evenness, and their curves as stations are pooled."""

import numpy as np
from scipy.special import gammaln, xlogy

from dplete.stats.numerics.arrays import Floats, Ints, divide, positions_within


def log_factorial(count: Floats) -> Floats:
    return gammaln(count + 1)


def as_individuals(abundance: Floats, form: str) -> Floats:
    """Factorials need at least one individual of a species, and the integer form whole ones."""
    return np.maximum(np.floor(abundance + 0.5) if form == "integer" else abundance, 1)


def most_even(total: Floats, richness: Floats, form: str) -> Floats:
    """E: the sum of ln Ni! when the individuals are shared out evenly."""
    species = np.maximum(richness, 1)
    if form == "gamma":
        return richness * log_factorial(total / species)
    each, extra = np.divmod(total, species)
    return (richness - extra) * log_factorial(each) + extra * log_factorial(each + 1)


def evenness(log_factorials: Floats, total: Floats, richness: Floats, form: str) -> Floats:
    """1 - r = (sum ln Ni! - ln (N-s+1)!) / (E - ln (N-s+1)!) (Carle 1976); NaN for 0/0."""
    least_even = log_factorial(total - richness + 1)
    span = most_even(total, richness, form) - least_even
    defined = (richness > 1) & (np.abs(span) > 1e-9)
    return np.clip(divide(log_factorials - least_even, np.where(defined, span, 0)), 0, 1) + 0.0


def indices(station: Ints, abundance: Floats, stations: int, form: str) -> dict[str, Floats]:
    """Every index for each station, from one positive record per station and species."""

    def per_station(values: Floats) -> Floats:
        return np.bincount(station, values, stations)

    counts = as_individuals(abundance, form)
    total, richness = per_station(counts), np.bincount(station, minlength=stations)
    log_factorials, arrangements = per_station(log_factorial(counts)), log_factorial(total)
    amount = per_station(abundance)
    shares = abundance / amount[station]
    occupied = np.where(richness > 0, 1.0, np.nan)
    shannon = (0 - per_station(xlogy(shares, shares))) * occupied
    return {
        "individuals": amount,
        "richness": richness,
        "brillouin": divide(arrangements - log_factorials, total),
        "h_min": divide(arrangements - log_factorial(total - richness + 1), total),
        "h_max": divide(arrangements - most_even(total, richness, form), total),
        "evenness": evenness(log_factorials, total, richness, form),
        "shannon": shannon,
        "simpson": (1 - per_station(shares**2)) * occupied,
        "pielou": divide(shannon, np.log(np.maximum(richness, 1))),
    }


class Community:
    """Positive abundances, one record per station and species, sorted by station."""

    def __init__(
        self, station: Ints, species: Ints, abundance: Floats, stations: int, form: str
    ) -> None:
        self.stations, self.form = stations, form
        self.counts = as_individuals(abundance, form)
        species = np.unique(species, return_inverse=True)[1]
        self.species = species.astype(np.min_scalar_type(species.max(initial=0)))  # sorts by radix
        self.sizes = np.bincount(station, minlength=stations)
        self.totals = np.bincount(station, self.counts, stations)
        self.species_totals = np.bincount(species, self.counts)
        self.occurrences = np.bincount(species)

    def pooled(self, orderings: Ints) -> tuple[Floats, Floats]:
        """Evenness and richness after each step of each ordering.

        Adding a station changes only its own species, so the work is orderings x records.
        """
        draws, records = len(orderings), len(self.counts)
        sizes = self.sizes[orderings].ravel()
        starts = (np.cumsum(self.sizes) - self.sizes)[orderings].ravel()
        record = (np.repeat(starts, sizes) + positions_within(sizes)).reshape(draws, records)
        step = np.repeat(np.arange(orderings.size), sizes).reshape(draws, records)
        # Now each species' records stand together, in the order in which they are pooled.
        by_species = np.argsort(self.species[record], axis=1, kind="stable")
        step = np.take_along_axis(step, by_species, axis=1)
        added = self.counts[np.take_along_axis(record, by_species, axis=1)]
        before = np.repeat(np.cumsum(self.species_totals) - self.species_totals, self.occurrences)
        logs = log_factorial(np.maximum(added.cumsum(axis=1) - before, added))
        firsts = np.cumsum(self.occurrences) - self.occurrences
        gains = np.diff(logs, axis=1, prepend=0)
        gains[:, firsts] = logs[:, firsts]

        def running(steps: Ints, values: Floats | None) -> Floats:
            sums = np.bincount(steps.ravel(), values, orderings.size)
            return sums.reshape(orderings.shape).cumsum(axis=1)

        log_factorials, richness = running(step, gains.ravel()), running(step[:, firsts], None)
        total = self.totals[orderings].cumsum(axis=1)
        # All orderings end in the same pool; they must not differ there by rounding.
        log_factorials[:, -1] = log_factorial(self.species_totals).sum()
        total[:, -1] = self.species_totals.sum()
        return evenness(log_factorials, total, richness, self.form), richness
