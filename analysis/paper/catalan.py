"""How often MJRTY's counter returns to 0: by the paper's double sum, and by a single one."""

from fractions import Fraction
from math import comb
from typing import NamedTuple

from analysis.maths.walks import excess_zeros


class ZeroSums(NamedTuple):
    """The mean number of times that MJRTY's counter returns to 0, by each of the two sums."""

    n: int
    m: int
    double: Fraction
    single: Fraction
    terms: int  # In the double sum.


def zero_sums(n: int, m: int) -> ZeroSums:
    """Work out both sums exactly, for n balls in m equally likely colours."""
    p, q, half = Fraction(1, m), Fraction(m - 1, m), n // 2
    # Catalan's triangle counts the paths of 2i steps with k returns. Each of the k rises from 0
    # is certain; the other rises have probability p.
    terms = [
        Fraction(k, 2 * i - k) * comb(2 * i - k, i) * p ** (i - k) * q**i
        for i in range(1, half + 1)
        for k in range(1, i + 1)
    ]
    single = (half + 1) * Fraction(m - 2, m - 1) + excess_zeros(half + 1, m) - 1
    return ZeroSums(n, m, sum(terms, Fraction()), single, len(terms))
