"""The sizes of a Tournament list in floats: only the window of sizes that are likely at all."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from analysis.maths.floats import Floats, binomial

NEGLIGIBLE = 1e-22


@dataclass(frozen=True)
class Sizes:
    """Weights on the sizes of a Tournament list: a window of them, from size `low` up."""

    low: int
    weights: Floats
    m: int

    @classmethod
    @lru_cache(256)
    def after(cls, pairs: int, m: int) -> "Sizes":
        values, weights = binomial(pairs, m - 1)
        return cls(int(values[0]), weights, m)._trimmed()

    @property
    def _sizes(self) -> NDArray[np.int64]:
        return np.arange(self.low, self.low + len(self.weights), dtype=np.int64)

    def total(self) -> float:
        return float(self.weights.sum())

    def with_parity(self, parity: int) -> "Sizes":
        return Sizes(self.low, self.weights * (self._sizes % 2 == parity), self.m)

    def times_size(self) -> "Sizes":
        return Sizes(self.low, self.weights * self._sizes, self.m)

    def __add__(self, other: "Sizes") -> "Sizes":
        low, sizes = min(self.low, other.low), np.concatenate([self._sizes, other._sizes])
        weights = np.bincount(sizes - low, np.concatenate([self.weights, other.weights]))
        return Sizes(low, weights.astype(np.float64), self.m)

    def next_list(self) -> "Sizes":
        """Halve each size, and let each pair merge with probability 1/m."""
        if self.low == 0 and len(self.weights) == 1:  # An empty list is followed by another.
            return self
        fewest, step = self.low // 2, np.array([1 - 1 / self.m, 1 / self.m])
        by_pairs = np.bincount(self._sizes // 2 - fewest, self.weights).astype(np.float64)
        merges = by_pairs[-1:]
        for weight in by_pairs[-2::-1]:  # Horner's rule, at q + ps.
            merges = np.convolve(merges, step)
            merges[0] += weight
        extra, base = Sizes(0, merges, self.m)._trimmed(), Sizes.after(fewest, self.m)
        weights = np.convolve(extra.weights, base.weights)
        return Sizes(extra.low + base.low, weights, self.m)._trimmed()

    def _trimmed(self) -> "Sizes":
        kept = np.flatnonzero(self.weights > NEGLIGIBLE)
        if not len(kept):
            return Sizes(0, np.zeros(1), self.m)
        return Sizes(self.low + int(kept[0]), self.weights[kept[0] : kept[-1] + 1], self.m)
