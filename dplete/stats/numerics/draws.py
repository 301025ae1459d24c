"""Seeded random numbers that stay the same from one numpy version to the next."""

import numpy as np

from dplete.stats.numerics.arrays import Floats, Ints, first_whole
from dplete.stats.numerics.special import binomial_cdf

RANDU_MULTIPLIER = 65539


def frozen_generator(seed: int) -> np.random.RandomState:
    """For draws beyond the uniform: numpy has frozen this class's ways of making them."""
    return np.random.RandomState(np.random.PCG64(seed))


class Stream:
    """PCG64's raw bits, the only output that numpy promises to keep; or the RANDU of 1976."""

    def __init__(self, seed: int, generator: str = "pcg64") -> None:
        self._bits = np.random.PCG64(seed) if generator == "pcg64" else None
        self._state = np.uint64(seed % 2**31)

    def raw(self, count: int) -> Ints:
        if self._bits is not None:
            return self._bits.random_raw(count)
        # x <- 65539 x mod 2^31. Overflow at 2^64 leaves the low bits right.
        powers = np.cumprod(np.full(count, RANDU_MULTIPLIER, np.uint64))
        values = (powers * self._state) & np.uint64(2**31 - 1)
        self._state = values[-1]
        return values

    def orderings(self, count: int, items: int) -> Ints:
        """One number for each item in turn; the largest goes first."""
        return np.argsort(~self.raw(count * items).reshape(count, items), axis=1, kind="stable")

    def uniform(self, count: int) -> Floats:
        return ((self.raw(count) >> np.uint64(12)) + 0.5) / 2.0**52

    def binomial(self, trials: Floats, chance: Floats | float) -> Floats:
        shares, chances = self.uniform(len(trials)), np.broadcast_to(chance, len(trials))
        return first_whole(
            lambda rows, x: binomial_cdf(x, trials[rows], chances[rows]) >= shares[rows],
            np.zeros(len(trials)),
        )

    def removals(self, populations: Floats, chances: Floats) -> Ints:
        """Catches from closed populations; the last axis of `chances` is the pass."""
        left = np.array(populations, float)
        catches = np.empty((len(left), chances.shape[-1]), np.int64)
        for index in range(chances.shape[-1]):
            catches[:, index] = self.binomial(left, chances[..., index])
            left -= catches[:, index]
        return catches
