"""Fischer and Salzberg's algorithm: line the balls up so that neighbours differ in colour."""

from dataclasses import dataclass, field

from analysis.core.algorithm import Moves
from analysis.core.program import Same
from analysis.core.rules import Rules
from analysis.core.stack import Stack
from analysis.core.state import BaseState


@dataclass(slots=True)
class State(BaseState):
    """Fischer–Salzberg's variables. Each ball is held as its position in the stream."""

    list: Stack[int] = field(default_factory=Stack)
    bucket: Stack[int] = field(default_factory=Stack)
    candidate: int = 0
    # Kept only to be drawn: each pair is a ball of the candidate's colour, and another.
    discarded: Stack[tuple[int, int]] = field(default_factory=Stack)


def find_candidate(s: State, n: int, same: Same) -> Moves:
    """Phase 1: put each ball in the list, or in the bucket if it matches the list's last.

    Invariant: neighbours in the list differ, and the bucket matches the list's last.
    """
    for ball in range(n):
        s.seen += 1
        if not s.list:
            s.list = s.list.push(ball)
            yield "begin"
        elif same(ball, s.list.top):
            s.bucket = s.bucket.push(ball)
            yield "bucket"
        elif s.bucket:
            s.list, s.bucket = s.list.push(ball).push(s.bucket.top), s.bucket.rest
            yield "append-two"
        else:
            s.list = s.list.push(ball)
            yield "append"


def check_candidate(s: State, n: int, same: Same, rules: Rules) -> Moves:
    """Phase 2: discard pairs of different balls. The candidate wins if the bucket has any left.

    Invariant: the bucket is of the candidate's colour, as is one of each discarded pair.
    """
    s.candidate = s.list.top
    take_match(s)  # The candidate matches itself, so this needs no comparison.
    yield "nominate"
    while s.list:
        if same(s.list.top, s.candidate):
            yield take_match(s)
        elif s.bucket:
            s.discarded = s.discarded.push((s.bucket.top, s.list.top))
            s.list, s.bucket = s.list.rest, s.bucket.rest
            yield "spend"
        else:
            yield "stuck"
            return
    if s.bucket:
        s.majority = s.candidate


def take_match(s: State) -> str:
    """Take the list's last ball, which has the candidate's colour, and name the move."""
    ball, s.list = s.list.top, s.list.rest
    if not s.list:
        s.bucket = s.bucket.push(ball)
        return "alone"
    s.discarded, s.list = s.discarded.push((ball, s.list.top)), s.list.rest
    return "discard-two"


def worst_case(n: int, rules: Rules) -> int:
    """The most comparisons that n balls can take: ⌈3n/2⌉ − 2, under either rules."""
    return (3 * n + 1) // 2 - 2


def bucket_size(s: State) -> int:
    """The number of balls in the bucket."""
    return len(s.bucket)
