"""The game for two colours, which needs no graph: docs/beyond.md, "The best possible algorithm".

Balls that have been compared, directly or not, form a group in which one colour has a lead.
Comparing two groups gives the sum of their leads or the difference, each with chance 1/2.
"""

from fractions import Fraction
from math import pi, sqrt

from analysis.core.progress import Progress

MOST_BALLS = 40
BITS = MOST_BALLS.bit_length()
"""A position is one number, with this many bits to count the groups of each lead from 1."""
ONE = 1 << MOST_BALLS
"""Means are kept times this, so that halving them is exact."""
POSITIONS = 110_000
"""Roughly how many there are in all. Only the progress bar uses this."""

_GROUP = [0, *(1 << BITS * k for k in range(MOST_BALLS))]
_values: dict[int, tuple[int, int]] = {}  # No value depends on n, so all lengths share them.


def solve(n: int, progress: Progress) -> tuple[int, Fraction]:
    """The least worst case, and the least mean.

    >>> solve(10, print)
    (8, Fraction(741, 128))
    """
    worst, mean = _value(n * _GROUP[1], progress)
    return worst, Fraction(mean, ONE)


def _value(position: int, progress: Progress) -> tuple[int, int]:
    leads = {}
    for lead in range(1, position.bit_length() // BITS + 2):
        if groups := position >> BITS * (lead - 1) & (1 << BITS) - 1:
            leads[lead] = groups
    worst = mean = 0
    if leads and 2 * max(leads) <= sum(lead * groups for lead, groups in leads.items()):
        worst, mean, known = MOST_BALLS, 2 * MOST_BALLS * ONE, _values.get
        for a, groups in leads.items():
            for b in leads:
                if b > a or (b == a and groups == 1):
                    break
                rest = position - _GROUP[a] - _GROUP[b]
                alike, unlike = rest + _GROUP[a + b], rest + _GROUP[a - b]
                worst_alike, mean_alike = known(alike) or _value(alike, progress)
                worst_unlike, mean_unlike = known(unlike) or _value(unlike, progress)
                worst = min(worst, max(worst_alike, worst_unlike))
                mean = min(mean, mean_alike + mean_unlike)
        worst, mean = worst + 1, mean // 2 + ONE
    _values[position] = worst, mean
    if len(_values) % 4096 == 0:
        progress(min(1, len(_values) / POSITIONS))
    return worst, mean


def estimate(n: int) -> float:
    """Alonso, Reingold and Schott's 2n/3 − √(8n/9π), which leaves out a term in log n.

    >>> round(estimate(40), 2)
    23.3
    """
    return 2 * n / 3 - sqrt(8 * n / (9 * pi))
