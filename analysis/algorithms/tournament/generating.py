"""Tournament's cost at any odds: docs/mathematics.md, "Tournament, at any odds".

It costs n − 1, and one more for each tuple whose first ball misses the candidate. Given the sizes
of the lists, the colours of the tuples and of the leftovers are independent.
"""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from analysis.algorithms.tournament.lists import TournamentList, lists
from analysis.core.capabilities import Generating, Means
from analysis.core.odds import Odds
from analysis.core.rules import Rules
from analysis.maths.marks import Array, Mark

NONE, LEFTOVER, STAND_IN = range(3)
"""The docs' N, B and Z: no leftover; a heaviest of colour C; none, and a stand-in of colour C."""


def total(n: int, odds: Odds, rules: Rules, mark: Mark) -> Array:
    """E[u^cost] for n balls, at the mark's u."""
    # Each column is a kind of candidate, C. One more counts tuples alone, for the shortcuts.
    one, u, inverse = (mark.working(mark.u(power)) for power in (0, 1, -1))
    columns = len(odds.kinds) + 1
    values = np.zeros((1, 3, columns, len(one)), one.dtype)  # By size, N B Z, and column.
    values[0, NONE] = one
    scale = np.array([mark.u(0)] * columns)
    for level in reversed(lists(n, odds, mark.is_exact)):
        mark.pause()
        t = np.array([*(g * one + (1 - g) * u for g in level.matches), inverse])
        values, offset = _one_list_down(level, t, values, mark)
        scale = mark.times(scale, mark.powers(mark.lifted(t), [offset])[0])
    found = mark.times(scale, mark.lifted(values[0]))
    colours = np.array([kind.colours for kind in odds.kinds], found.dtype)
    with_none = found[NONE, -1] if rules == "shortcuts" else colours @ found[STAND_IN, :-1]
    with_leftover = colours @ found[LEFTOVER, :-1]
    return mark.times(mark.u(n - 1), with_leftover) + mark.times(mark.u(n), with_none)


def _one_list_down(level: TournamentList, t: Array, above: Array, mark: Mark) -> tuple[Array, int]:
    mixed, offset = mark.thinned(level.merging, level.pairs, level.merges, t, above)
    share, matches = (np.array([*each, 0])[:, None] for each in (level.shares, level.matches))
    if level.merges[0] == 0 and level.pairs[-1] > 0:  # This list may make the last tuple.
        some = level.pairs > 0
        others = mark.powers(t, level.pairs[some] - 1 - offset)
        mixed[some, STAND_IN] += level.merging[some, :1, None] * matches * others
    values = mixed[level.sizes // 2 - level.pairs[0]]
    odd = level.sizes % 2 == 1
    values[odd, LEFTOVER] += share * values[odd, NONE]
    values[odd, NONE] = values[odd, STAND_IN] = 0
    return values, offset


def phases(n: int, odds: Odds, rules: Rules, mark: Mark, mean: Callable[[], Fraction]) -> Means:
    """The mean of each phase. `mean()` gives the mean of their sum."""
    pairs = (each.chances @ (each.sizes // 2).tolist() for each in lists(n, odds, mark.is_exact))
    phase1 = mark.lifted(list(pairs)).sum()
    return Means(phase1, max(0, mean() - phase1))


def least(n: int, rules: Rules) -> int:
    """No stream of n balls costs less than this."""
    return n - 1 if rules == "paper" else n // 2


GENERATING = Generating(total, phases, least)
