"""MJRTY's exact mean: docs/mathematics.md, "MJRTY".

Let u(k) be the chance that the counter is 0 after 2k balls. A ball is free when it meets a
counter of 0, so E[phase 1] = n − Σ_{k<⌈n/2⌉} u(k). With the shortcuts, phase 2 is lost when the
counter ends at 0, and a majority saves the balls after its h-th, where h = ⌊n/2⌋ + 1.
"""

from fractions import Fraction

from analysis.core.capabilities import Formula, Means
from analysis.core.progress import Progress
from analysis.core.rules import Rules
from analysis.maths import walks


def fraction(n: int, m: int, rules: Rules, progress: Progress) -> Means:
    """The mean of each phase, as fractions, for n balls in m equally likely colours.

    >>> fraction(5, 3, "paper", print).phase1
    Fraction(74, 27)
    """
    half = (n + 1) // 2
    phase1 = n - Fraction(half * (m - 2), m - 1) - walks.excess_zeros(half, m)
    if rules == "paper":
        return Means(phase1, Fraction(n))
    # The h-th ball of a given colour is ball j in C(j−1, h−1)(m−1)^(j−h) m^(n−j) streams.
    h, saved, ways = n // 2 + 1, 0, 1
    for j in range(h, n + 1):
        saved = saved * m + (n - j) * ways
        ways = ways * (j * (m - 1)) // (j - h + 1)
    runs = 1 if n % 2 else walks.above_zero(n // 2, m)
    return Means(phase1, n * runs - Fraction(m * saved, m**n))


def decimal(n: int, m: int, rules: Rules, progress: Progress) -> Means:
    """The same sums in floats.

    >>> round(decimal(250, 3, "shortcuts", print).phase2, 6)
    125.0
    """
    from analysis.maths import floats

    half = (n + 1) // 2
    phase1 = n - half * (m - 2) / (m - 1) - floats.excess_zeros(half, m)
    if rules == "paper":
        return Means(phase1, float(n))
    runs = 1 if n % 2 else floats.above_zero(n // 2, m)
    return Means(phase1, n * runs - m * balls_saved(n, m - 1))


def balls_saved(n: int, against: float) -> float:
    """The mean that one colour's majority saves, at odds of `against` to 1.

    If it has x ≥ h balls, its h-th is on average at position h(n + 1)/(x + 1).
    """
    from analysis.maths import floats

    h, (x, chance) = n // 2 + 1, floats.binomial(n, against)
    return float((chance * (n * (x + 1) - h * (n + 1)) / (x + 1))[x >= h].sum())


FORMULA = Formula(fraction, decimal)
