"""Run an algorithm on every stream, or on one stream for each pattern, in plain Python."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from time import perf_counter

from analysis.core.algorithm import Algorithm
from analysis.core.colours import BlockSizes, Pattern, patterns, shape_of
from analysis.core.errors import Remedy, Unavailable
from analysis.core.program import Function, Play
from analysis.core.progress import Progress
from analysis.core.referee import Referee
from analysis.core.rules import Rules
from analysis.engines.limits import size

ALL_REPEATED, THEN_ONE_IN = 5000, 16
"""A function runs again on this many streams, and then on a share, to see if it does the same."""
FEWEST_REPEATS = 64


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


def plays(
    function: Function,
    n: int,
    m: int,
    method: str,
    progress: Progress,
    locate: bool = False,
    needs_winner: bool = False,
) -> Iterator[tuple[Pattern, Play, bool]]:
    """Each stream with a run on it, and whether an earlier run on that stream went otherwise."""
    repeats = max(1, FEWEST_REPEATS // int(size(method, n, m)))
    for number, balls in enumerate(_streams(n, m, method, progress)):
        if needs_winner and not function.problem.winners(balls):
            continue
        started = perf_counter()
        play, differs = function.play(balls, locate=locate), False
        is_refuted = locate and not function.problem.is_right(play.answer, balls)
        if not is_refuted and (number < ALL_REPEATED or number % THEN_ONE_IN == 0):
            for _ in range(repeats):
                play, before = function.play(balls, locate=locate), play
                differs = play != before
                if differs and not function.problem.is_right(before.answer, balls):
                    play = before  # A lucky second run must not hide a wrong answer.
                if differs or perf_counter() > started + 0.05:
                    break
        yield balls, play, differs


def _of_function(function: Function, n: int, m: int, method: str, progress: Progress) -> Census:
    found, problem = Census(), function.problem
    has_winner = cache(lambda shape: problem.winners_among(dict(enumerate(shape)), n))
    for balls, play, differs in plays(function, n, m, method, progress):
        if differs:
            raise Unavailable(
                f"{function.name} is randomised, or keeps a global from run to run: two runs on "
                "one stream went differently. So it has no exact mean to find. Use ",
                *(Remedy(command="simulate"), "."),
            )
        shape, answer = shape_of(balls), play.answer
        found.note(balls, shape, play.cost, 0)
        # The shape alone tells whether `None` is right, which is quicker.
        is_right = not has_winner(shape) if answer is None else problem.is_right(answer, balls)
        if not is_right and found.counterexample is None:
            found.counterexample = balls
    return found
