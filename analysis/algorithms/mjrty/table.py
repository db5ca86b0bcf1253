"""What MJRTY's shortcuts save on a majority: docs/mathematics.md, "MJRTY, at any odds".

Phase 2 stops at ball j, where one colour reaches h = ⌊n/2⌋ + 1. No later ball is free, so a table
of the counter and of that colour's balls, up to j, gives phase 1 and phase 2 together.
"""

import numpy as np

from analysis.core.odds import Odds
from analysis.maths.marks import Array, Mark


def saving(n: int, odds: Odds, winner: int, mark: Mark) -> Array:
    """Σ_j (u^j − u^n)·E[u^phase 1; one given colour of the `winner`'s kind reaches h at j]."""
    h, kinds = n // 2 + 1, odds.kinds
    # Exact work is in whole numbers, which is far quicker than in fractions.
    whole = odds.total if mark.is_exact else 1
    number, dtype = (int, object) if mark.is_exact else (float, mark.working(mark.u(0)).dtype)
    wins = kinds[winner].chance * whole
    rivals = [(p * whole, colours - (k == winner)) for k, (p, colours) in enumerate(kinds)]
    candidates = [(wins, 1), *(each for each in rivals if each[1])]
    free = mark.u(-1).astype(dtype)

    # By the candidate's kind, the counter, and the winner's balls. The first kind is the winner.
    table = np.zeros((len(candidates), h + 2, h + 1, len(free)), dtype)
    table[0, 0, 0] = mark.u(0)
    found = 0 * mark.u(0)
    for j in range(1, n + 1):
        mark.pause()
        fewest, most = max(0, h - 1 - (n - j)), min(j, h)  # With fewer, it can no longer win.
        old = table[:, : min(j, h + 1), fewest:most].copy()
        table[:, :, fewest:] = 0
        adopting, top = mark.times(old[:, 0].sum(axis=0), free), old.shape[1]
        same, more = slice(fewest, most), slice(fewest + 1, most + 1)
        for kind, (p, colours) in enumerate(candidates):
            own, rival = (same, wins) if kind else (more, 0)
            table[kind, 1, own] += number(colours * p) * adopting
            table[kind, 2 : top + 1, own] += number(p) * old[kind, 1:]
            table[kind, : top - 1, same] += number(whole - p - rival) * old[kind, 1:]
            if kind:
                table[kind, : top - 1, more] += number(rival) * old[kind, 1:]
        reached = mark.lifted(table[0, :, h].sum(axis=0)) / whole**j
        found = found + mark.times(mark.u(n + j) - mark.u(2 * n), reached)
    return found
