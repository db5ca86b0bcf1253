"""Fischer–Salzberg's exact mean, under either rules: docs/mathematics.md, "Fischer–Salzberg".

Phase 1 is n − 1. With k = m − 1, E[phase 2] = m^−n·[r^n] W(r)(1 + kr²)^n, for the rational
function W below. The bucket is MJRTY's walk, held back at 0. Its mean is
(k·(X(⌊n/2⌋) + X(⌈n/2⌉)) − 1)/m, where X is `excess_zeros`.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import chain, islice, repeat
from typing import Any

from analysis.core.capabilities import Formula, Means
from analysis.core.progress import Progress
from analysis.core.rules import Rules
from analysis.maths import walks

SETTLED = 200
"""For m ≥ 3, W's j-th coefficient over k^j no longer moves in a float past this j."""


def w_numerator(m: Any) -> list[Any]:
    """The coefficients of W's numerator, from r^0 up."""
    k = m - 1
    return [m * k * c for c in (0, 0, 0, m, m, -(k**2 + 1), -m * k)]


def w_denominator(m: Any) -> list[tuple[Any, int]]:
    """Its denominator's factors: (c, d) stands for 1 − c·r^d."""
    k = m - 1
    return [(1, 1), (1, 2), (k, 1), (k, 2), (-k, 2)]


def _times_w(series: Iterable[int], m: int) -> Iterator[int]:
    """The coefficients of W times a power series, one at a time: all at once could fill memory."""
    product = _times(series, w_numerator(m))
    for c, d in w_denominator(m):
        product = _over(product, c, d)
    return product


def _times(series: Iterable[int], polynomial: list[int]) -> Iterator[int]:
    recent = deque([0] * len(polynomial), len(polynomial))
    for coefficient in series:
        recent.appendleft(coefficient)
        yield sum(a * b for a, b in zip(polynomial, recent, strict=True) if a and b)


def _over(series: Iterable[int], c: int, d: int) -> Iterator[int]:
    """The series divided by 1 − c·r^d."""
    recent = deque([0] * d, d)
    for coefficient in series:
        recent.append(coefficient + c * recent[0])
        yield recent[-1]


def _binomial_series(n: int, k: int) -> Iterator[int]:
    """(1 + kr²)^n."""
    term = 1
    for i in range(n + 1):
        yield from (term, 0)
        term = term * ((n - i) * k) // (i + 1)


def fraction(n: int, m: int, rules: Rules, progress: Progress) -> Means:
    """The mean of each phase, as fractions, for n balls in m equally likely colours.

    >>> fraction(5, 3, "paper", print)
    Means(phase1=Fraction(4, 1), phase2=Fraction(116, 81), bucket=Fraction(50, 81))
    """
    comparisons = next(islice(_times_w(_binomial_series(n, m - 1), m), n, None))
    excess = walks.excess_zeros(n // 2, m) + walks.excess_zeros((n + 1) // 2, m)
    return Means(Fraction(n - 1), Fraction(comparisons, m**n), ((m - 1) * excess - 1) / m)


@lru_cache(32)
def _scaled_w(m: int, last: int) -> list[float]:
    """W's j-th coefficient over k^j, for each j up to `last`."""
    w = islice(_times_w(chain([1], repeat(0)), m), last + 1)
    return [coefficient / (m - 1) ** power for power, coefficient in enumerate(w)]


def decimal(n: int, m: int, rules: Rules, progress: Progress) -> Means:
    """E[phase 2] = Σ_i Pr(X = i)·w_j/k^j, for X ~ Binomial(n, 1/m) and j = n − 2i.

    >>> round(decimal(1000, 3, "paper", print).phase2, 6)
    6.666667
    """
    from analysis.maths import floats

    i, chance = floats.binomial(n, m - 1)
    j = (n - 2 * i)[2 * i <= n].clip(max=SETTLED if m > 2 else n)
    scaled = _scaled_w(m, SETTLED if m > 2 else 1 << int(j.max()).bit_length())
    phase2 = float((chance[: len(j)] * [scaled[each] for each in j]).sum())
    excess = floats.excess_zeros(n // 2, m) + floats.excess_zeros((n + 1) // 2, m)
    return Means(float(n - 1), phase2, ((m - 1) * excess - 1) / m)


FORMULA = Formula(fraction, decimal)
