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
    hope: int = 0  # The most that the unchecked leftovers and tuples can add to the count.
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

    Invariant: the candidate's colour has at least `count` balls, and at most `count + hope`.
    """
    if not s.unpaired and rules == "shortcuts":
        return
    s.queue = tuple(sorted(s.tuples, key=lambda pair: pair.weight))
    yield from nominate(s)
    for _ in s.unpaired[1:]:
        yield from weigh_leftover(s, same)
    for _ in s.queue:
        yield from weigh_tuple(s, same)
    if s.count > n / 2:
        s.majority = s.candidate


def nominate(s: State) -> Moves:
    """Make the heaviest leftover the candidate. With no leftover, the last tuple gives one."""
    if s.unpaired:
        s.candidate, s.count = s.unpaired[0]
        s.leftovers_checked = 1
    else:
        s.candidate = s.queue[-1].first
    s.hope = sum(each.weight for each in s.unpaired[1:]) + sum(each.weight for each in s.queue)
    yield "nominate"


def weigh_leftover(s: State, same: Same) -> Moves:
    """Check the next leftover."""
    ball, weight = s.unpaired[s.leftovers_checked]
    matches = same(ball, s.candidate)
    s.leftovers_checked += 1
    s.count, s.hope = s.count + weight * matches, s.hope - weight
    yield "leftover-match" if matches else "leftover-miss"


def weigh_tuple(s: State, same: Same) -> Moves:
    """Check the next tuple. Its balls differ, so the second is needed only if the first fails."""
    first, second, weight, _ = s.queue[s.tuples_checked]
    if same(first, s.candidate):
        matches, move = True, "first-match"
    else:
        yield "first-miss"
        matches = same(second, s.candidate)
        move = "second-match" if matches else "second-miss"
    s.tuples_checked += 1
    s.count, s.hope = s.count + weight * matches, s.hope - weight
    yield move


def worst_case(n: int, rules: Rules) -> int:
    """The most comparisons that n balls can take under these rules."""
    return 3 * n // 2 - 1 if rules == "paper" else (3 * n + 1) // 2 - 2
