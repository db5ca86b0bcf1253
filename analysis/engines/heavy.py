"""Run an algorithm for heavy hitters, and say what it found in the stream's own colours."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, cast

from analysis import compiler
from analysis.core.heavy import Candidate, Family, HeavyKernel, HeavyState, problem_for
from analysis.core.problem import Problem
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
    return _judged(family, problem, state.seen, candidates, state.counts, cost.phase1, cost.phase2)


def count_heavy(family: Family, balls: Sequence[int], m: int, k: int) -> HeavyHitters:
    """What `find_heavy` gives, but fast, for colour numbers under m."""
    if compiler.is_worth_compiling(family.name, len(balls) * (3e-6 + 2e-7 * min(k, m))):
        return by_kernel(family, compiler.compiled(family.kernel.load()), balls, m, k)
    return find_heavy(family, balls, k)


def by_kernel(
    family: Family, kernel: HeavyKernel, balls: Sequence[int], m: int, k: int
) -> HeavyHitters:
    import numpy as np

    stream = np.asarray(balls, np.uint32)
    sizes = np.zeros(m, np.int64)
    np.add.at(sizes, stream, 1)  # `bincount` would copy the stream at twice the width.
    look_ups = sizes.copy()
    phase1, colours, lows, highs = kernel(stream, k, look_ups)
    costs = np.full(m, len(colours))  # Of looking up each colour among the candidates.
    costs[colours] = np.arange(1, len(colours) + 1)
    candidates = [*map(Candidate, colours.tolist(), lows.tolist(), highs.tolist())]
    counts, phases = sizes[colours].tolist(), (int(phase1), int(costs @ look_ups))
    return _judged(family, problem_for(k), len(balls), candidates, counts, *phases)


def _judged(
    family: Family,
    problem: Problem,
    n: int,
    candidates: list[Candidate],
    counts: Sequence[int],
    *phases: int,
) -> HeavyHitters:
    counted = sorted(zip(candidates, counts, strict=True), key=lambda pair: -pair[1])
    heavy = [(each.colour, count) for each, count in counted if problem.wins(count, n)]
    colours, sizes = [colour for colour, _ in heavy], [count for _, count in heavy]
    return HeavyHitters(family.name, colours, sizes, candidates, *phases)
