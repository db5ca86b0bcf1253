"""Tournament's phase 1, stopped as soon as one entry outweighs all the other balls in play.

With two colours a tuple holds as many balls of one as of the other, so it is out of play.
"""

from analysis.algorithms.tournament.steps import State, find_candidate
from analysis.core.algorithm import Moves
from analysis.core.problem import MAJORITY
from analysis.core.program import Same
from analysis.core.rules import Rules


def pair_off(s: State, n: int, same: Same) -> Moves:
    """Run Tournament's phase 1 until the heaviest entry is sure to be the majority.

    Invariant: the balls in play have the majority of the whole stream, or none.
    """
    for move in find_candidate(s, n, same):
        yield move
        if s.unpaired and MAJORITY.wins(s.unpaired[0].weight, in_play(s, n)):
            s.majority = s.candidate = s.unpaired[0].ball
            return


def in_play(s: State, n: int) -> int:
    """The balls in no tuple: those of the unpaired entries, and those still unseen."""
    return sum(entry.weight for entry in s.unpaired) + n - s.seen


def worst_case(n: int, rules: Rules) -> int:
    """The most comparisons that n balls can take: n, less the number of 1s in n in binary.

    No algorithm does better: Saks and Werman, "On computing majority by comparisons".
    """
    return n - n.bit_count()
