"""Pairing's exact mean, for two equally likely colours: docs/mathematics.md, "Pairing"."""

from fractions import Fraction
from functools import lru_cache

from analysis.core.capabilities import Formula, Means
from analysis.core.progress import Progress
from analysis.core.rules import Rules

LONGEST = 1000


@lru_cache(8)
def _scaled_means(longest: int) -> list[int]:
    """E(r, 0) times 2^longest, for each r up to `longest`.

    E(r, w) is the mean cost to come, with r balls unseen and unpaired weights that are the bits of
    w. Two entries always match with chance 1/2, whatever was learnt before.
    """
    one, means = 1 << longest, [0]
    later = [0] * (longest + 1)  # E(r − 1, w), for each w.
    for unseen in range(1, longest + 1):
        row = []
        for weights in range(longest - unseen + 1):
            cost = 0
            if weights == 0 or 1 << weights.bit_length() <= weights + unseen:  # Not yet decided.
                # The new ball meets an entry for each trailing 1. Work back from the last.
                cost = later[weights + 1]
                for met in range((~weights & (weights + 1)).bit_length() - 1, 0, -1):
                    cost = one + (cost + later[weights >> met << met]) // 2
            row.append(cost)
        later = row
        means.append(row[0])
    return means


def fraction(n: int, m: int, rules: Rules, progress: Progress) -> Means:
    """The mean for n balls in two equally likely colours, which is E(n, 0).

    >>> fraction(10, 2, "paper", print).phase1
    Fraction(745, 128)
    """
    longest = min(1 << n.bit_length(), LONGEST)  # Rounded up, so that one table serves a range.
    return Means(Fraction(_scaled_means(longest)[n], 1 << longest), 0)


FORMULA = Formula(fraction, decimal=fraction, longest=LONGEST)
