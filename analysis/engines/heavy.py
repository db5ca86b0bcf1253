"""Run an algorithm for heavy hitters, and say what it found in the stream's own colours."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

from analysis import compiler
from analysis.core.algorithm import Algorithm
from analysis.core.heavy import Candidate, HeavyState
from analysis.core.kernel import HeavyKernel
from analysis.core.referee import Referee, outcome
from analysis.core.state import Answer, positions
from analysis.core.trace import Trace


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


def find_heavy(algorithm: Algorithm, balls: Iterable[Any]) -> HeavyHitters:
    referee = _Counting(algorithm, balls, "paper")
    cost, state = referee.finish(), cast(HeavyState, referee.state)
    candidates = _candidates(algorithm, state, referee.balls)
    return _judged(algorithm, state.seen, candidates, state.counts, cost.phase1, cost.phase2)


def from_trace(trace: Trace, balls: Sequence[int]) -> HeavyHitters:
    algorithm, state = trace.algorithm, trace[-1].state
    found = _as_returned(algorithm, balls, state.answer, trace.result.phase1, trace.result.phase2)
    return replace(found, candidates=_candidates(algorithm, state, balls))


def _candidates(algorithm: Algorithm, state: HeavyState, balls: Sequence[Any]) -> list[Candidate]:
    ranges = algorithm.ranges(state) if algorithm.ranges else []
    return [Candidate(balls[x.ball], *ends) for x, ends in zip(state.slots, ranges, strict=True)]


def count_heavy(algorithm: Algorithm, balls: Sequence[int], m: int) -> HeavyHitters:
    """What `find_heavy` gives, but fast, for colour numbers under m."""
    if algorithm.program:
        play = algorithm.program.do(outcome, balls)
        return _as_returned(algorithm, balls, play.answer, play.cost, 0)
    seconds = len(balls) * (3e-6 + 2e-7 * min(algorithm.problem.k, m))
    if algorithm.heavy_kernel and compiler.is_worth_compiling(algorithm.name, seconds):
        return by_kernel(algorithm, compiler.compiled(algorithm.heavy_kernel.load()), balls, m)
    return find_heavy(algorithm, balls)


def _as_returned(
    algorithm: Algorithm, balls: Sequence[int], answer: Answer, *phases: int
) -> HeavyHitters:
    """The colours that were named, rightly or not, with their true counts."""
    sizes = Counter(balls)
    named = sorted((balls[ball] for ball in positions(answer)), key=lambda x: -sizes[x])
    return HeavyHitters(algorithm.name, named, [sizes[x] for x in named], [], *phases)


def by_kernel(
    algorithm: Algorithm, kernel: HeavyKernel, balls: Sequence[int], m: int
) -> HeavyHitters:
    import numpy as np

    stream = np.asarray(balls, np.uint32)
    sizes = np.zeros(m, np.int64)
    np.add.at(sizes, stream, 1)  # `bincount` would copy the stream at twice the width.
    look_ups = sizes.copy()
    phase1, colours, lows, highs = kernel(stream, algorithm.problem.k, look_ups)
    costs = np.full(m, len(colours))  # Of looking up each colour among the candidates.
    costs[colours] = np.arange(1, len(colours) + 1)
    candidates = [*map(Candidate, colours.tolist(), lows.tolist(), highs.tolist())]
    counts, phases = sizes[colours].tolist(), (int(phase1), int(costs @ look_ups))
    return _judged(algorithm, len(balls), candidates, counts, *phases)


def _judged(
    algorithm: Algorithm,
    n: int,
    candidates: list[Candidate],
    counts: Sequence[int],
    *phases: int,
) -> HeavyHitters:
    counted = sorted(zip(candidates, counts, strict=True), key=lambda pair: -pair[1])
    heavy = [(each.colour, count) for each, count in counted if algorithm.problem.wins(count, n)]
    colours, sizes = [colour for colour, _ in heavy], [count for _, count in heavy]
    return HeavyHitters(algorithm.name, colours, sizes, candidates, *phases)
