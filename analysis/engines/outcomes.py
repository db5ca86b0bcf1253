"""Run an algorithm once for each way that its comparisons can come out.

docs/mathematics.md, under "Outcomes", explains the method.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from itertools import islice
from math import inf, log
from time import perf_counter
from typing import Any

from analysis.core.algorithm import Algorithm
from analysis.core.colours import Pattern
from analysis.core.program import MOST_COMPARISONS, Function, Play, ProgramError
from analysis.core.progress import Progress
from analysis.core.referee import RecordingReferee
from analysis.core.rules import Rules
from analysis.engines import limits
from analysis.engines.census import Census, Unrepeatable, refusing_chance, repeated
from analysis.game.knowledge import Knowledge

Outcome = tuple[Pattern, Play, Knowledge]
"""The first stream that has this outcome, the run on that stream, and what the run showed."""

FEW_PATTERNS, FEW_OUTCOMES, MANY_OUTCOMES = 1000, 500, 20_000
MOST_CACHED = 200_000


def outcomes(
    run: Callable[[Pattern], Play], n: int, example: Callable[[Knowledge], Pattern | None]
) -> Iterator[Outcome]:
    """Every outcome. `example` gives a stream that fits some answers, or `None` if none does."""
    # Each branch has the comparisons of an earlier run, and which of their answers to change.
    branches: list[tuple[Knowledge, list[tuple[int, int, bool]], int]] = [
        (Knowledge.none(n), [], -1)
    ]
    while branches:
        known, earlier, changed = branches.pop()
        script = earlier[: changed + 1]
        if script:
            i, j, same = script[-1]
            known, script[-1] = known.told(i, j, not same), (i, j, not same)
        if (balls := example(known)) is None:
            continue
        play = run(balls)
        made = play.comparisons
        if made[: len(script)] != script:
            raise Unrepeatable
        for step in range(len(script), len(made)):
            i, j, same = made[step]
            if known.is_open(i, j):
                branches.append((known, made, step))
                known = known.told(i, j, same)
        yield balls, play, known


def runner(function: Function, locate: bool = False) -> Callable[[Pattern], Play]:
    """Runs a function, and keeps all its comparisons. Some runs are repeated, as a test."""
    return repeated(partial(function.play, kept=MOST_COMPARISONS, locate=locate))


def by_outcomes(
    algorithm: Algorithm, n: int, m: int | None, rules: Rules, progress: Progress
) -> Census:
    """Weigh each outcome by its streams in m colours; or, without m, by its patterns."""
    if algorithm.program:
        return algorithm.program.do(_of_function, n, m, progress=progress)
    return _weighed(partial(_of_steps, algorithm, rules), None, n, m, progress)


def _of_steps(algorithm: Algorithm, rules: Rules, balls: Pattern) -> Play:
    referee = RecordingReferee(algorithm, balls, rules)
    referee.finish()
    made: list[Any] = [*map(referee.comparison, range(referee.tally))]
    return Play(
        referee.state.answer, referee.tally, made, referee.tally - referee.phase1, referee.bucket
    )


def _of_function(function: Function, n: int, m: int | None, progress: Progress) -> Census:
    with refusing_chance(function):
        return _weighed(runner(function), function, n, m, progress)


def _weighed(
    run: Callable[[Pattern], Play],
    judged: Function | None,
    n: int,
    m: int | None,
    progress: Progress,
) -> Census:
    found, cache, colours, reported = Census(), dict[Any, Any](), m or n, 0.0
    variable: Any = m
    if m is None:
        from flint import fmpz_poly

        variable = fmpz_poly([0, 1])
    for runs, (balls, play, known) in enumerate(
        outcomes(run, n, lambda x: x.first_colouring(colours))
    ):
        weight = known.colourings(variable, cache)
        found.runs[(), play.cost - play.phase2, play.phase2] += weight
        if play.bucket:
            found.buckets[()] += play.bucket * weight
        if balls < found.first.setdefault(play.cost, balls):
            found.first[play.cost] = balls
        if judged and (found.counterexample is None or balls < found.counterexample):
            wrong = known.refutation(colours, play.answer, judged.problem)
            found.counterexample = min(filter(None, (wrong, found.counterexample)), default=None)
        if perf_counter() > reported + 0.05:
            limits.RUNS_IN_PYTHON.check(runs, "Lower n, or use ", limits.SIMULATE, ".")
            progress(0 if m is None else sum(found.runs.values()) / m**n)
            reported, cache = perf_counter(), cache if len(cache) < MOST_CACHED else {}
    if sum(found.runs.values()) != variable**n:
        raise ArithmeticError("The outcomes' weights do not add up to m^n.")
    return found if m else _by_colours(found, variable)


def _by_colours(found: Census, m: Any) -> Census:
    """Turn each polynomial into numbers of patterns. One with k colours has m(m − 1)… streams."""
    patterns = Census(first=found.first, counterexample=found.counterexample)

    def split(polynomial: Any) -> Iterator[tuple[tuple[int, ...], int]]:
        for colours in range(polynomial.degree() + 1):
            polynomial, remainder = divmod(polynomial, m - colours)
            yield (0,) * colours, int(remainder[0])

    for (_, *phases), polynomial in found.runs.items():
        patterns.runs.update({(shape, *phases): x for shape, x in split(polynomial)})  # type: ignore[misc]
    for polynomial in found.buckets.values():
        patterns.buckets.update(dict(split(polynomial)))
    return patterns


@lru_cache(1024)
def _counted(algorithm: Algorithm, n: int, m: int) -> float:
    """The number of outcomes; or infinity, if that would be slow to count."""
    if algorithm.program:
        return algorithm.program.do(_count_of_function, n, m)
    return _count(partial(_of_steps, algorithm, "paper"), n, m)


def _count_of_function(function: Function, n: int, m: int, progress: Progress) -> float:
    with refusing_chance(function):
        return _count(partial(function.play, kept=MOST_COMPARISONS), n, m)


def _count(run: Callable[[Pattern], Play], n: int, m: int) -> float:
    most = 4 * MANY_OUTCOMES
    count = sum(1 for _ in islice(outcomes(run, n, lambda known: known.first_colouring(m)), most))
    return count if count < most else inf


def _measured(algorithm: Algorithm, n: int, m: int, enough: int) -> tuple[int, float, float]:
    """A length up to n that has enough outcomes, its outcomes, and those of two balls fewer.

    It has n's parity, since many algorithms treat odd and even lengths differently.
    """
    length, count, before = n % 2, 1.0, 1.0
    while length < n and count < enough:
        length += 2
        count, before = _counted(algorithm, length, min(m, length)), count
    return length, count, before


def estimate(algorithm: Algorithm, n: int, m: int) -> float:
    """About how many outcomes there are, from their growth on shorter streams."""
    guess = patterns = limits.size("patterns", n, m)
    for enough in (FEW_OUTCOMES, MANY_OUTCOMES // 4) if FEW_PATTERNS < patterns < inf else ():
        length, count, before = _measured(algorithm, n, m, enough)
        guess = min(patterns, count * (count / before) ** ((n - length) / 2))
        if not limits.RUNS_IN_PYTHON.most / 30 < guess < 30 * limits.RUNS_IN_PYTHON.most:
            break  # Only a guess near the limit needs to be a good one.
    return guess


def cheaper_method(algorithm: Algorithm, n: int, m: int) -> str:
    """Outcomes; or patterns, for a function that has nearly as many outcomes as patterns."""
    if not FEW_PATTERNS < limits.size("patterns", n, m) < inf:
        return "outcomes"
    try:
        length, count, before = _measured(algorithm, n, m, FEW_OUTCOMES)
    except ProgramError:  # The fault is on a shorter stream, so it may not matter for n balls.
        return "patterns"
    patterns, fewer = (limits.size("patterns", each, m) for each in (length, length - 2))
    keeps_up = log(count / before) > 0.85 * log(patterns / fewer)
    # An outcome takes about three times as long as a pattern.
    return "patterns" if keeps_up and 3 * count > patterns else "outcomes"


def check_runs(jobs: Iterable[limits.Enumeration]) -> None:
    """Refuse too many outcomes, over all these jobs."""
    total = 0.0
    for algorithm, n, m in jobs:
        total += estimate(algorithm, n, m)
        subject = f"Running {algorithm.title} on all those outcomes"
        limits.RUNS_IN_PYTHON.check(
            total, "Lower n, or use ", limits.SIMULATE, ".", subject=subject
        )
