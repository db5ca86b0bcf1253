"""Early Tournament's phase 2. Its phase 1 is Tournament's."""

from analysis.algorithms.tournament.steps import State, nominate, weigh_leftover, weigh_tuple
from analysis.core.algorithm import Moves
from analysis.core.program import Same
from analysis.core.rules import Rules


def check_candidate(s: State, n: int, same: Same, rules: Rules) -> Moves:
    """Phase 2: check the heaviest entries first, and stop when the verdict is settled.

    Invariant: the candidate's colour has at least `count` balls, and at most `count + hope`.
    """
    if not s.unpaired:
        return
    s.queue = tuple(sorted(s.tuples, key=lambda pair: -pair.weight))
    yield from nominate(s)
    while s.count <= n / 2 < s.count + s.hope:
        yield from weigh_leftover(s, same) if is_leftover_next(s) else weigh_tuple(s, same)
    if s.count > n / 2:
        s.majority = s.candidate


def is_leftover_next(s: State) -> bool:
    """Whether an unchecked leftover weighs at least as much as every unchecked tuple."""
    if s.leftovers_checked == len(s.unpaired) or s.tuples_checked == len(s.queue):
        return s.leftovers_checked < len(s.unpaired)
    return s.unpaired[s.leftovers_checked].weight >= s.queue[s.tuples_checked].weight


def worst_case(n: int, rules: Rules) -> int:
    """The most comparisons that n balls can take: ⌈3n/2⌉ − 2, under both rule sets."""
    return (3 * n + 1) // 2 - 2
