"""A toy, added as a new algorithm would be. Each of its steps makes several comparisons."""

from analysis.core.algorithm import Algorithm


def count_each(state, n, same):
    for ball in range(n):
        state.seen += 1
        if sum(same(ball, other) for other in range(n)) > n / 2:
            state.majority = ball
        yield "count"


ALGORITHM = Algorithm("tally", "Tally", phase1=count_each)
