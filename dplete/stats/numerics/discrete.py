"""Quantiles of a one-peaked distribution on 0, 1, 2, ... whose tail may be very long.

The first terms are added up. Beyond them the weight changes slowly from one whole number to the
next, so the sum equals an integral (Euler-Maclaurin), taken over ln x out to where the weight has
vanished. The cost is the same for a limit of ten and of a trillion.
"""

from collections.abc import Callable, Sequence

import numpy as np

from dplete.stats.numerics.arrays import Floats, Ints, bisect, chunks, first_whole

LogWeight = Callable[[Ints, Floats], Floats]  # (rows, x with one line for each row) -> ln w

HEAD = 64
_START = np.log(HEAD - 0.5)
_END = 300.0  # ln x: near the end of floating point once squared
_VANISHED = 24.0  # a fall in ln w after which nothing counts
_PANELS = np.linspace(0, 1, 9) ** 2.5
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2


class _Tail:
    """The integral of the weight from the end of the head, in panels on each side of the peak."""

    def __init__(self, log_weight: LogWeight, rows: Ints, head_top: Floats) -> None:
        self.log_weight, self.rows = log_weight, rows
        peak = self._peak()
        top = self._log_density(peak)
        self.scale = np.maximum(top, head_top[:, None])
        left = self._reach(peak, top, -1, peak - _START)
        right = self._reach(peak, top, 1, _END - peak)
        self.edges = np.hstack([peak - left * _PANELS[:0:-1], peak + right * _PANELS])
        widths = np.diff(self.edges)[:, :, None]
        nodes = (self.edges[:, :-1, None] + widths * _NODES).reshape(len(rows), -1)
        self.masses = self._density(nodes) * (widths * _WEIGHTS).reshape(len(rows), -1)

    def _log_density(self, u: Floats) -> Floats:
        return self.log_weight(self.rows, np.exp(u)) + u

    def _density(self, u: Floats) -> Floats:
        return np.exp(self._log_density(u) - self.scale)

    def _peak(self) -> Floats:
        """Golden-section search, which compares distant points and so bears rounding noise."""
        golden = (5**0.5 - 1) / 2
        near, far = np.full((len(self.rows), 1), _START), np.full((len(self.rows), 1), 60.0)
        best = near + golden * (far - near)
        height = self._log_density(best)
        for _ in range(30):
            trial = near + golden * (best - near)
            trial_height = self._log_density(trial)
            better = trial_height > height
            near, far = np.where(better, near, far), np.where(better, best, trial)
            best, height = np.where(better, trial, best), np.maximum(trial_height, height)
        return best

    def _reach(self, peak: Floats, top: Floats, side: int, room: Floats) -> Floats:
        def has_vanished(log_distance: Floats) -> Floats:
            distance = np.minimum(np.exp(log_distance), room)
            return self._log_density(peak + side * distance) < top - _VANISHED

        return np.minimum(1.2 * np.exp(bisect(has_vanished, -13, 6, steps=6)), room)

    def point_at(self, mass: Floats) -> Floats:
        """The whole number at which the sum over the tail reaches `mass`."""
        running = np.hstack([np.zeros((len(mass), 1)), self.masses.cumsum(axis=1)])
        node = np.clip((running < mass).sum(axis=1, keepdims=True) - 1, 0, running.shape[1] - 2)
        panel, within = np.divmod(node, len(_NODES))

        def pick(values: Floats, at: Ints) -> Floats:
            return np.take_along_axis(values, at, axis=1)

        low, high = pick(self.edges, panel), pick(self.edges, panel + 1)
        part = (mass - pick(running, node)) / np.maximum(pick(self.masses, node), 1e-300)
        share = np.cumsum(_WEIGHTS)[within] - (1 - np.clip(part, 0, 1)) * _WEIGHTS[within]
        u = low + (high - low) * share
        wanted = mass - pick(running, panel * len(_NODES))
        for _ in range(3):  # Newton's steps
            density = self._density(np.hstack([low + (u - low) * _NODES, u]))
            reached = (density[:, :-1] * _WEIGHTS).sum(axis=1, keepdims=True) * (u - low)
            u = np.clip(u + (wanted - reached) / np.maximum(density[:, -1:], 1e-300), low, high)
        x = np.exp(u)
        slope = np.diff(self.log_weight(self.rows, x + np.array([-0.5, 0.5])))
        return np.maximum(np.ceil(x + slope / 24 - 0.5), HEAD)[:, 0]


def _quantiles(log_weight: LogWeight, rows: Ints, shares: Sequence[float]) -> Floats:
    logs = log_weight(rows, np.tile(np.arange(HEAD + 1.0), (len(rows), 1)))
    top = logs.max(axis=1)
    head = np.exp(logs - top[:, None])
    running = head[:, :HEAD].cumsum(axis=1)
    total = running[:, -1].copy()
    long = np.flatnonzero(logs[:, -1] > top - _VANISHED)
    if len(long):
        tail = _Tail(log_weight, rows[long], top[long])
        rescale = np.exp(top[long] - tail.scale[:, 0])
        running[long] *= rescale[:, None]
        before_tail = running[long, -1] + (head[long, -1] - head[long, -2]) * rescale / 24
        total[long] = before_tail + tail.masses.sum(axis=1)
    found = np.array([(running < share * total[:, None]).sum(axis=1) for share in shares], float)
    for points, share in zip(found, shares, strict=True):
        beyond = points[long] == HEAD
        if beyond.any():
            in_tail = tail.point_at((share * total[long] - before_tail)[:, None])
            points[long[beyond]] = in_tail[beyond]
    return found


def quantiles(log_weight: LogWeight, count: int, shares: Sequence[float]) -> Floats:
    """For each share, the smallest x at which the cumulative weight reaches it, in each row."""
    found = np.empty((len(shares), count))
    for rows in chunks(count, 1024):
        found[:, rows] = _quantiles(log_weight, rows, shares)
    return found


def mode(log_weight: LogWeight, count: int) -> Floats:
    def has_turned(rows: Ints, x: Floats) -> Floats:
        apart = np.floor(np.sqrt(x) / 30)  # neighbours of a large x differ by less than rounding
        logs = log_weight(rows, np.column_stack([x - apart, x + 1 + apart]))
        return logs[:, 1] <= logs[:, 0]

    return first_whole(has_turned, np.zeros(count))
