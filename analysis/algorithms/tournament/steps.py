"""Matula's Tournament: merge like balls into heavier entries, and set unlike pairs aside."""

from dataclasses import dataclass, field
from typing import NamedTuple

from analysis.core.algorithm import Moves
from analysis.core.heavy import Entry
from analysis.core.program import Same
from analysis.core.rules import Rules
from analysis.core.stack import Stack
from analysis.core.state import BaseState


class Pair(NamedTuple):
    """Two entries of one weight that were compared. An unlike pair is called a tuple."""

    first: int
    second: int
    weight: int
    same: bool


@dataclass(slots=True)
class State(BaseState):
    """Tournament's variables. An entry is one ball that stands for `weight` of its colour."""

    unpaired: tuple[Entry, ...] = ()  # Heaviest first, like the digits of a binary number.
    tuples: Stack[Pair] = field(default_factory=Stack)
    candidate: int = 0
    count: int = 0
    queue: tuple[Pair, ...] = ()  # The tuples, in the order that phase 2 takes them.
    leftovers_checked: int = 0
    tuples_checked: int = 0
    # Kept only to be drawn: the pairs played in each list.
    rounds: tuple[Stack[Pair], ...] = ()

    def record(self, pair: Pair) -> None:
        i = pair.weight.bit_length() - 1
        played = self.rounds[i] if i < len(self.rounds) else Stack()
        self.rounds = (*self.rounds[:i], played.push(pair), *self.rounds[i + 1 :])


def find_candidate(s: State, n: int, same: Same) -> Moves:
    """Phase 1: compare entries of equal weight, and merge them or set them aside.

    Invariant: a colour's weights, unpaired or in tuples, sum to its balls so far.
    """
    for ball in range(n):
        s.seen += 1
        s.unpaired += (Entry(ball, 1),)
        if not can_pair(s.unpaired):
            yield "wait"
        while can_pair(s.unpaired):
            (first, weight), (second, _) = s.unpaired[-2:]
            s.unpaired = s.unpaired[:-2]
            pair = Pair(first, second, weight, same(first, second))
            s.record(pair)
            if pair.same:
                s.unpaired += (Entry(first, 2 * weight),)
                yield "merge"
            else:
                s.tuples = s.tuples.push(pair)
                yield "discard"


def can_pair(unpaired: tuple[Entry, ...]) -> bool:
    """Whether a list holds two unpaired entries. Only the lightest can."""
    return len(unpaired) >= 2 and unpaired[-2].weight == unpaired[-1].weight


def check_candidate(s: State, n: int, same: Same, rules: Rules) -> Moves:
    """Phase 2: add up the weights of the entries that match the candidate.

    Invariant: `count`, plus the unchecked weight of the candidate's colour, is its total.
    """
    if not s.unpaired and rules == "shortcuts":
        return
    s.queue = tuple(sorted(s.tuples, key=lambda pair: pair.weight))
    if s.unpaired:
        s.candidate, s.count = s.unpaired[0]
        s.leftovers_checked = 1
    else:
        s.candidate = s.queue[-1].first
    yield "nominate"

    for ball, weight in s.unpaired[1:]:
        s.leftovers_checked += 1
        yield "leftover-match" if tally(s, ball, weight, same) else "leftover-miss"
    for first, second, weight, _ in s.queue:
        if tally(s, first, weight, same):
            s.tuples_checked += 1
            yield "first-match"
        else:
            yield "first-miss"
            s.tuples_checked += 1
            yield "second-match" if tally(s, second, weight, same) else "second-miss"
    if s.count > n / 2:
        s.majority = s.candidate


def tally(s: State, ball: int, weight: int, same: Same) -> bool:
    """Whether the ball matches the candidate. If so, its weight joins the count."""
    matches = same(ball, s.candidate)
    if matches:
        s.count += weight
    return matches


def worst_case(n: int, rules: Rules) -> int:
    """The most comparisons that n balls can take under these rules."""
    return 3 * n // 2 - 1 if rules == "paper" else (3 * n + 1) // 2 - 2
