"""The random walk behind both MJRTY's counter and Fischer–Salzberg's bucket, in fractions.

It goes up with probability p = 1/m and down with probability q = 1 − p. After 2k balls the
counter is 0 with probability u(k) = 1 − (1/q) Σ_{j≤k} Cat(j−1)(pq)^j, which tends to (m−2)/(m−1).
See docs/mathematics.md, "MJRTY".
"""

from collections.abc import Callable
from fractions import Fraction


def _catalan_sum(last: int, m: int, weight: Callable[[int], int]) -> Fraction:
    """(1/q) Σ_{j=1..last} weight(j)·Cat(j−1)·(pq)^j, by Horner's rule in whole numbers."""
    total, term = 0, 1  # The term is Cat(j−1)·(m−1)^(j−1).
    for j in range(1, last + 1):
        total = total * m * m + weight(j) * term
        term = term * (2 * (2 * j - 1) * (m - 1)) // (j + 1)
    return Fraction(total * m, m ** (2 * last))


def above_zero(k: int, m: int) -> Fraction:
    """The chance that the counter is above 0 after 2k balls: 1 − u(k).

    >>> above_zero(1, 3)
    Fraction(1, 3)
    """
    return _catalan_sum(k, m, lambda j: 1)


def excess_zeros(k: int, m: int) -> Fraction:
    """u(0) + … + u(k−1), less k times the limit of u.

    >>> excess_zeros(2, 3)
    Fraction(2, 3)
    """
    return Fraction(k, m - 1) - _catalan_sum(k, m, lambda j: k - j)
