"""Streams like a model, so that each student has their own, and none has a harder one."""

import random
from collections.abc import Callable, Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from analysis.algorithms.catalogue import trace
from analysis.core.algorithm import Algorithm
from analysis.core.colours import colour_name
from analysis.core.problem import Problem
from analysis.core.rules import Rules
from majtui.course.conditions import Condition, candidate_of
from majtui.streams.stream import Stream

Balls = tuple[int, ...]
PATIENCE = 6000
"""After this many balls are drawn with no new stream that fits, streams are reused."""


class Profile(NamedTuple):
    """What makes a stream easy or hard for one algorithm."""

    total: int
    steps: int
    moves: frozenset[str]
    candidates: int

    @classmethod
    def of(cls, algorithm: Algorithm, rules: Rules, balls: Sequence[int]) -> "Profile":
        frames = trace(algorithm, balls, rules)
        moves = frozenset(frames[k].move for k in range(1, frames.phase2_start))
        if algorithm.ranges:
            candidates = len(frames.result.candidates)
        else:
            candidates = int(candidate_of(trace(algorithm, balls, "shortcuts")) is not None)
        return cls(frames.result.total, len(frames) - 1, moves, candidates)

    def is_as_hard_as(self, model: "Profile") -> bool:
        is_near = abs(self.total - model.total) <= 1
        return is_near and (self.moves, self.candidates) == (model.moves, model.candidates)


def streams_like(
    model: Stream,
    problem: Problem,
    runs: set[tuple[Algorithm, Rules]],
    steps: int,
    any_verdict: bool,
    seed: str,
) -> Iterator[Balls]:
    """Endless. With `any_verdict`, a coin decides whether a colour wins in each."""
    source = random.Random(seed)
    profiles = {run: Profile.of(*run, model.balls) for run in runs}

    def fits(balls: Balls) -> bool:
        own = ((Profile.of(*run, balls), wanted) for run, wanted in profiles.items())
        return all(
            p.is_as_hard_as(wanted) and p.steps >= min(steps, wanted.steps) for p, wanted in own
        )

    usual = bool(problem.winners(model.balls))
    pools = {wins: _pool(model, problem, wins, fits, source) for wins in (usual, not usual)}
    while True:
        wins = source.random() < 0.5 if any_verdict else usual
        yield next(pools[wins], ()) or next(pools[usual], tuple(model.balls))


def _pool(
    model: Stream,
    problem: Problem,
    wins: bool,
    fits: Callable[[Balls], bool],
    source: random.Random,
) -> Iterator[Balls]:
    """Each stream that fits, once; and only when they run out, the same again."""
    found: list[Balls] = []
    tried: set[Balls] = set()
    misses = 0
    while misses < PATIENCE // model.n:
        balls, misses = _draw(model, problem, wins, source), misses + 1
        is_new = balls not in tried and len(set(balls)) == model.m
        if is_new and bool(problem.winners(balls)) == wins:
            tried.add(balls)
            if fits(balls):
                found.append(balls)
                misses = 0
                yield balls
    while found:
        yield from source.sample(found, len(found))


def _draw(model: Stream, problem: Problem, wins: bool, source: random.Random) -> Balls:
    """The model's balls or random ones, with the colours and the order shuffled."""
    colours = source.sample(range(model.m), model.m)
    if source.random() < 0.2:
        balls = [colours[ball] for ball in model.balls]
    else:
        leaders = problem.needed(model.n) if wins else 0
        balls = [colours[0]] * leaders + source.choices(colours, k=model.n - leaders)
    source.shuffle(balls)
    return tuple(balls)


def starts_like(condition: Condition, seed: str) -> Iterator[str]:
    """Endless: each start of the same length that some right answer has."""
    source = random.Random(seed)
    solutions = condition._replace(starts="").solutions()
    letters = [colour_name(colour) for colour in range(min(condition.m, 5))]
    starts = sorted(
        {
            "".join(names[colour] for colour in start)
            for start in {solution[: len(condition.starts)] for solution in solutions}
            for names in permutations(letters, max(start) + 1)
        }
        or {condition.starts}
    )
    while True:
        yield from source.sample(starts, len(starts))
