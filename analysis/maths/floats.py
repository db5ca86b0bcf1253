"""The formulas' building blocks in floating point, good to 12 digits up to n = 10^7."""

from dataclasses import dataclass
from functools import lru_cache
from math import sqrt

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

CATALAN_TERMS = 600
"""For m ≥ 3 the terms shrink by 8/9 or faster, so the rest are below 10^-30."""
NEGLIGIBLE = 1e-22


def binomial(n: int, m: int) -> tuple[NDArray[np.int64], Floats]:
    """The values of Binomial(n, 1/m) that matter, and their probabilities.

    Ratios outwards from the mode keep 14 digits, where `lgamma` would keep 8.
    """
    mode, reach = (n + 1) // m, int(12 * sqrt(n * (m - 1)) / m) + 40
    values = np.arange(max(0, mode - reach), min(n, mode + reach) + 1, dtype=np.int64)
    above, below = values[values > mode], values[values < mode][::-1]
    up = np.cumprod((n - above + 1) / (above * (m - 1)))
    down = np.cumprod((below + 1) * (m - 1) / (n - below))
    weights = np.concatenate([down[::-1], [1.0], up])
    return values, weights / weights.sum()


def _catalan_terms(m: int) -> tuple[NDArray[np.int64], Floats]:
    """Each j from 1, and Cat(j−1)(pq)^j / q."""
    j = np.arange(1, CATALAN_TERMS + 1, dtype=np.int64)
    ratios = 2 * (2 * j - 1) / (j + 1) * (m - 1) / m**2
    return j, np.cumprod(np.concatenate([[1 / m], ratios[:-1]]))


def _central(k: int) -> float:
    """C(2k, k)/4^k, which is u(k) for two colours."""
    return float(binomial(2 * k, 2)[1].max())


def above_zero(k: int, m: int) -> float:
    """As in `walks`."""
    return 1 - _central(k) if m == 2 else float(_catalan_terms(m)[1][:k].sum())


def excess_zeros(k: int, m: int) -> float:
    """As in `walks`, but as a sum of positive terms, in which nothing cancels."""
    if m == 2:
        return 2 * k * _central(k)
    j, terms = _catalan_terms(m)
    return float((np.minimum(j, k) * terms).sum())


@dataclass(frozen=True)
class Sizes:
    """Weights on the sizes of a Tournament list: a window of them, from size `low` up."""

    low: int
    weights: Floats
    m: int

    @classmethod
    @lru_cache(256)
    def after(cls, pairs: int, m: int) -> "Sizes":
        values, weights = binomial(pairs, m)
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
