"""Building blocks in floats, to 12 digits: docs/mathematics.md, "In floating point"."""

from math import sqrt

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

CATALAN_TERMS = 600
"""For m ≥ 3 the terms shrink by 8/9 or faster, so the rest are below 10^-30."""


def binomial(n: int, against: float) -> tuple[NDArray[np.int64], Floats]:
    """The numbers of successes in n trials that matter, and their chances, at `against` to 1.

    Ratios outwards from the mode keep 14 digits, where `lgamma` would keep 8.
    """
    mode = min(n, int((n + 1) // (against + 1)))
    reach = int(12 * sqrt(n * against) / (against + 1)) + 40
    values = np.arange(max(0, mode - reach), min(n, mode + reach) + 1, dtype=np.int64)
    above, below = values[values > mode], values[values < mode][::-1]
    up = np.cumprod((n - above + 1) / (above * against))
    down = np.cumprod((below + 1) * against / (n - below))
    weights = np.concatenate([down[::-1], [1.0], up])
    return values, weights / weights.sum()


def _catalan_terms(m: int) -> tuple[NDArray[np.int64], Floats]:
    """Each j from 1, and Cat(j−1)(pq)^j / q."""
    j = np.arange(1, CATALAN_TERMS + 1, dtype=np.int64)
    ratios = 2 * (2 * j - 1) / (j + 1) * (m - 1) / m**2
    return j, np.cumprod(np.concatenate([[1 / m], ratios[:-1]]))


def _central(k: int) -> float:
    """C(2k, k)/4^k, which is u(k) for two colours."""
    return float(binomial(2 * k, 1)[1].max())


def above_zero(k: int, m: int) -> float:
    """The chance that the counter is above 0 after 2k balls: (1/q) Σ_{j≤k} Cat(j−1)(pq)^j.

    >>> round(above_zero(1, 3), 6)
    0.333333
    """
    return 1 - _central(k) if m == 2 else float(_catalan_terms(m)[1][:k].sum())


def excess_zeros(k: int, m: int) -> float:
    """u(0) + … + u(k−1), less k times the limit of u: (1/q) Σ_j min(j, k)·Cat(j−1)(pq)^j.

    Every term is positive, so nothing cancels.

    >>> round(excess_zeros(2, 3), 6)
    0.666667
    """
    if m == 2:
        return 2 * k * _central(k)
    j, terms = _catalan_terms(m)
    return float((np.minimum(j, k) * terms).sum())
