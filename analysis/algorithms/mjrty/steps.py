"""Boyer and Moore's MJRTY: cancel unlike balls with a counter, then count the survivor."""

from dataclasses import dataclass, field

from analysis.core.algorithm import Moves
from analysis.core.program import Same
from analysis.core.rules import Rules
from analysis.core.stack import Stack
from analysis.core.state import BaseState


@dataclass(slots=True)
class State(BaseState):
    """MJRTY's variables. `candidate` is a ball's position, and `count` belongs to phase 2."""

    candidate: int = 0
    counter: int = 0
    checked: int = 0
    count: int = 0
    # Kept only to be drawn: the algorithm never reads it.
    cancelled: Stack[tuple[int, int]] = field(default_factory=Stack)


def find_candidate(s: State, n: int, same: Same) -> Moves:
    """Phase 1: find the only colour that could be the majority.

    Invariant: the balls seen are unlike pairs, plus `counter` of the candidate's colour.
    """
    for ball in range(n):
        s.seen += 1
        if s.counter == 0:
            s.candidate, s.counter = ball, 1
            yield "adopt"
        elif same(ball, s.candidate):
            s.counter += 1
            yield "support"
        else:
            s.counter -= 1
            s.cancelled = s.cancelled.push((s.candidate, ball))
            yield "cancel"


def check_candidate(s: State, n: int, same: Same, rules: Rules) -> Moves:
    """Phase 2: count the candidate's colour, to see whether it is the majority.

    Invariant: `count` of the balls checked have the candidate's colour.
    """
    if rules == "shortcuts" and s.counter == 0:
        return
    yield "nominate"
    for ball in range(n):
        s.checked += 1
        if same(ball, s.candidate):
            s.count += 1
            yield "match"
        else:
            yield "miss"
        if rules == "shortcuts" and s.count > n / 2:
            break
    if s.count > n / 2:
        s.majority = s.candidate


def worst_case(n: int, rules: Rules) -> int:
    """The most comparisons that n balls can take under these rules."""
    if rules == "shortcuts" and n % 2 == 1 and n > 1:
        return 2 * n - 2
    return 2 * n - 1
