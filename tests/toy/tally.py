"""Tally: count the colour of each ball in turn."""

from analysis.core.algorithm import Algorithm, Moves
from analysis.core.program import Same
from analysis.core.state import BaseState


def count_each(state: BaseState, n: int, same: Same) -> Moves:
    """Compare each ball with all n balls."""
    for ball in range(n):
        state.seen += 1
        if sum(same(ball, other) for other in range(n)) > n / 2:
            state.conclude(ball)
        yield "count"


ALGORITHM = Algorithm("tally", "Tally", phase1=count_each)
