"""Run an algorithm on every stream, or on one stream for each pattern, in plain Python."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from itertools import count, product
from time import perf_counter

from analysis.core.algorithm import Algorithm
from analysis.core.colours import BlockSizes, Pattern, patterns, shape_of
from analysis.core.errors import Remedy, Unavailable
from analysis.core.program import Function, Play
from analysis.core.progress import Progress
from analysis.core.referee import Referee
from analysis.core.rules import Rules
from analysis.engines.limits import size

ALL_REPEATED, THEN_ONE_IN = 500, 16
"""A function runs again on this many streams, and then on a share, to see if it does the same."""
FEWEST_REPEATS = 32


class Unrepeatable(Exception):
    """Two runs that got the same answers went differently."""


@contextmanager
def refusing_chance(function: Function) -> Iterator[None]:
    """Tell a user who asked for exact figures if the function's runs cannot be repeated."""
    try:
        yield
    except Unrepeatable:
        raise Unavailable(
            f"{function.name} is randomised, or keeps a global from run to run: two runs on one "
            "stream went differently. So it has no exact mean to find. Use ",
            *(Remedy(command="simulate"), "."),
        ) from None


@dataclass
class Census:
    """What an enumeration found. Runs are filed by shape, which is all that any odds need."""

    runs: Counter[tuple[BlockSizes, int, int]] = field(default_factory=Counter)  # With both phases.
    buckets: Counter[BlockSizes] = field(default_factory=Counter)  # The sum of the buckets' sizes.
    first: dict[int, Pattern] = field(default_factory=dict)  # Total → the first such stream.
    counterexample: Pattern | None = None

    def note(self, balls: Pattern, shape: BlockSizes, phase1: int, phase2: int) -> None:
        self.runs[shape, phase1, phase2] += 1
        self.first.setdefault(phase1 + phase2, balls)

    def add(self, other: "Census") -> None:
        self.runs.update(other.runs)
        self.buckets.update(other.buckets)
        for total, stream in other.first.items():
            self.first[total] = min(stream, self.first.get(total, stream))


def by_running(
    algorithm: Algorithm, n: int, m: int, rules: Rules, method: str, progress: Progress
) -> Census:
    """Run the algorithm's steps on every stream or every pattern, as `method` says."""
    if algorithm.program and n:
        return algorithm.program.do(_of_function, n, m, method, progress=progress)
    found = Census()
    for balls in _streams(n, m, method, progress):
        referee, shape = Referee(algorithm, balls, rules), shape_of(balls)
        referee.finish()
        found.note(balls, shape, referee.phase1, referee.tally - referee.phase1)
        found.buckets[shape] += referee.bucket
    return found


def _streams(n: int, m: int, method: str, progress: Progress) -> Iterator[Pattern]:
    total, reported = size(method, n, m), 0.0
    every = patterns(n, m) if method == "patterns" and m > 1 else product(range(m), repeat=n)
    for done, balls in enumerate(every):
        if perf_counter() > reported + 0.05:
            progress(done / total)
            reported = perf_counter()
        yield balls


def repeated(run: Callable[[Pattern], Play]) -> Callable[[Pattern], Play]:
    """The same runner, but it does some runs again, and raises `Unrepeatable` if they differ."""
    numbers = count()

    def run_and_repeat(balls: Pattern) -> Play:
        number, started, play = next(numbers), perf_counter(), run(balls)
        if number < ALL_REPEATED or number % THEN_ONE_IN == 0:
            for _ in range(max(1, FEWEST_REPEATS >> number)):
                if run(balls) != play:
                    raise Unrepeatable
                if perf_counter() > started + 0.05:
                    break
        return play

    return run_and_repeat


def _of_function(function: Function, n: int, m: int, method: str, progress: Progress) -> Census:
    found, problem, run = Census(), function.problem, repeated(function.play)
    has_winner = cache(lambda shape: problem.winners_among(dict(enumerate(shape)), n))
    with refusing_chance(function):
        for balls in _streams(n, m, method, progress):
            shape, (answer, cost, *_) = shape_of(balls), run(balls)
            found.note(balls, shape, cost, 0)
            # The shape alone tells whether `None` is right, which is quicker.
            is_right = not has_winner(shape) if answer is None else problem.is_right(answer, balls)
            if not is_right and found.counterexample is None:
                found.counterexample = balls
    return found
