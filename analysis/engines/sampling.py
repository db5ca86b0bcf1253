"""Draw a block of random streams, and give the same ones to each algorithm."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analysis import compiler
from analysis.core import referee
from analysis.core.algorithm import Algorithm
from analysis.core.kernel import Array
from analysis.core.odds import Odds
from analysis.core.problem import MAJORITY
from analysis.core.program import Function
from analysis.core.progress import Progress
from analysis.core.rules import Rules

PLAIN_SECONDS = 6e-7
"""What one ball takes without the compiler."""

FEW_CEILINGS = 32
"""With more, a binary search for each ball beats a pass for each ceiling."""


class Sample(NamedTuple):
    """What one block of streams cost."""

    costs: NDArray[np.int64]  # By algorithm, phase and trial.
    won: int  # The streams on which some colour wins.
    wrong: list[int]  # By algorithm.
    majorities: Counter[int]  # The streams by the size of their majority, if an algorithm draws.


def draw(words: Array, balls: Array, m: int, ceilings: Array) -> None:
    """Colour the balls evenly; or, given ceilings, by how many of them each 32-bit word reaches."""
    scale = 0 if len(ceilings) else m
    for i in range(len(balls)):
        balls[i] = (words[i] * (scale & 0xFFFFFFFF)) >> 32
    for ceiling in ceilings:
        for i in range(len(balls)):
            balls[i] += words[i] >= ceiling


def _play_each(
    function: Function, streams: list[list[int]], seed: str, progress: Progress
) -> tuple[list[int], int]:
    function.seed(seed)
    costs, wrong = [], 0
    for balls in streams:
        play = function.play(balls, kept=0)
        costs.append(play.cost)
        wrong += not function.problem.is_right(play.answer, balls)
    return costs, wrong


class Sampler:
    """Draws blocks of random streams, and runs each algorithm on them, compiled or not."""

    def __init__(
        self, algorithms: Sequence[Algorithm], n: int, odds: Odds, rules: Rules, balls_in_all: int
    ) -> None:
        for algorithm in algorithms:
            algorithm.check_colours(odds.possible.m)
        self.algorithms, self.n, self.m, self.rules = algorithms, n, odds.m, rules
        self.bag = np.repeat(range(odds.m), odds.whole_parts) if odds.is_bag else None
        self.ceilings = np.array([round(c * 2**32) for c in (odds.ceilings or [])[:-1]], np.int64)
        self.fast = compiler.is_worth_compiling(draw, balls_in_all * PLAIN_SECONDS)
        self._draw = compiler.compiled(draw) if self.fast else draw
        self._kernels = [
            each.kernel.load().repeated(each.problem, n, rules, self.fast) if each.kernel else None
            for each in algorithms
        ]

    def run(self, trials: int, seed: int, block: int) -> Sample:
        """Draw this block of the seed's streams, and run every algorithm on them."""
        balls, n = self._balls(trials, seed, block), self.n
        costs = np.zeros((len(self.algorithms), 2, trials), np.int64)
        won, wrong = None, [0] * len(self.algorithms)
        streams = [] if all(self._kernels) else np.reshape(balls, (trials, n)).tolist()
        for k, (algorithm, kernel) in enumerate(zip(self.algorithms, self._kernels, strict=True)):
            if kernel:
                won = int(kernel(balls, costs[k]))
            elif algorithm.program:
                costs[k][0], wrong[k] = algorithm.program.do(_play_each, streams, f"{seed} {block}")
            else:
                results = [referee.run(algorithm, stream, self.rules) for stream in streams]
                costs[k] = [each.phase1 for each in results], [each.phase2 for each in results]
        if won is None:
            won = sum(bool(self.algorithms[0].problem.winners(x)) for x in streams)
        drawn_from = streams if any(each.draws for each in self.algorithms) else []
        majorities = Counter(size for x in drawn_from for size in MAJORITY.winners(x).values())
        return Sample(costs, won, wrong, majorities)

    def _balls(self, trials: int, seed: int, block: int) -> Array:
        source = np.random.SFC64(np.random.SeedSequence(seed, spawn_key=(self.n, self.m, block)))
        balls: Array = np.empty(trials * self.n, np.uint8 if self.m <= 256 else np.uint32)
        if self.bag is not None:
            streams = np.tile(self.bag, (trials, 1))
            balls[:] = np.random.Generator(source).permuted(streams, axis=1).ravel()
            return balls if self.fast else balls.tolist()
        words: Array = source.random_raw((trials * self.n + 1) // 2).view(np.uint32)
        ceilings: Array = self.ceilings
        if len(ceilings) > FEW_CEILINGS:
            balls[:] = np.searchsorted(ceilings, words[: len(balls)], side="right")
            return balls if self.fast else balls.tolist()
        if not self.fast:
            words, balls, ceilings = words.tolist(), balls.tolist(), ceilings.tolist()
        self._draw(words, balls, self.m, ceilings)
        return balls
