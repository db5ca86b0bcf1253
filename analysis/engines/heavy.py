"""Run an algorithm for heavy hitters, and say what it found in the stream's own colours."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, cast

from analysis.core.heavy import Candidate, Family, HeavyState
from analysis.core.referee import Referee


@dataclass(frozen=True)
class HeavyHitters:
    """`heavy` and `counts` go largest first, and `candidates` as phase 1 left them."""

    algorithm: str
    heavy: list[Any]
    counts: list[int]
    candidates: list[Candidate]
    phase1: int
    phase2: int

    @property
    def total(self) -> int:
        return self.phase1 + self.phase2


class _Counting(Referee):
    """Keeps the tally alone: a record of up to 2nk comparisons would not fit in memory."""

    tally = 0

    def same(self, left: int, right: int) -> bool:
        self.tally += 1
        return bool(self.balls[left] == self.balls[right])


def find_heavy(family: Family, balls: Iterable[Any], k: int) -> HeavyHitters:
    algorithm = family.at(k)
    referee, problem = _Counting(algorithm, balls, "paper"), algorithm.problem
    cost, state = referee.finish(), cast(HeavyState, referee.state)
    candidates = [
        Candidate(referee.balls[slot.ball], low, high)
        for slot, (low, high) in zip(state.slots, family.bounds(state, problem.k), strict=True)
    ]
    counted = sorted(zip(candidates, state.counts, strict=True), key=lambda pair: -pair[1])
    heavy = [(each, count) for each, count in counted if problem.wins(count, state.seen)]
    colours, counts = [each.colour for each, _ in heavy], [count for _, count in heavy]
    return HeavyHitters(family.name, colours, counts, candidates, cost.phase1, cost.phase2)
