"""Show that a function is right on every stream of some length, or find a stream that refutes it.

This runs beside the function, which may be in another process.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from time import perf_counter
from typing import Any, NamedTuple

from analysis.core.colours import Pattern, colour_name, patterns, shape_of
from analysis.core.odds import Odds
from analysis.core.problem import Problem
from analysis.core.program import MOST_COMPARISONS, Fault, Function, Play, ProgramError
from analysis.core.progress import Progress, shared
from analysis.core.state import positions
from analysis.engines.census import Unrepeatable
from analysis.engines.outcomes import Outcome, outcomes, runner
from analysis.game.knowledge import Knowledge

LONGEST = 12
"""By default, the proof goes on to this many balls, if the budget allows."""
BUDGET, SAMPLE, EACH_RUN = 1_500_000, 60_000, 30
"""The work for all the further lengths, and for a length that is past the budget.

Work is counted in comparisons, and each run counts as some more.
"""


class Streams(NamedTuple):
    """Every stream of n balls in m colours; or, with `needs_winner`, those that have a majority."""

    n: int
    m: int
    needs_winner: bool = False


@dataclass
class Proof:
    """What a function did on some `Streams`. It is whole if no outcome was left out."""

    costs: Counter[int] = field(default_factory=Counter)  # The number of streams for each cost.
    worst: tuple[int, Pattern] = (-1, ())  # The greatest cost, and a stream that has it.
    work: int = 0
    is_whole: bool = True
    differed: bool = False  # Whether two runs on one stream went differently.
    fault: Fault | None = None


def to_try(streams: Iterable[Pattern], problem: Problem, needs_winner: bool) -> Iterator[Pattern]:
    """These streams; or, with `needs_winner`, only those in which a colour wins."""
    return (balls for balls in streams if not needs_winner or problem.winners(balls))


def prove(
    function: Function, streams: Streams, colours: int, budget: float, progress: Progress
) -> Proof:
    """Judge each run on every stream that fits its comparisons, and count costs in `colours`.

    So a function gains nothing by guessing its stream. If `colours` is 0, no costs are counted.
    """
    # Outcomes have no weights for only the streams with a majority, so those costs need patterns.
    try:
        by_patterns = streams.needs_winner and colours > 0
        return _prove(function, streams, colours, budget, by_patterns, True, progress)
    except Unrepeatable:
        found = _prove(function, streams, colours, budget, True, False, progress)
        found.differed = True
        return found


def _prove(
    function: Function,
    streams: Streams,
    colours: int,
    budget: float,
    by_patterns: bool,
    repeats: bool,
    progress: Progress,
) -> Proof:
    (n, m, needs_winner), problem = streams, function.problem
    found, cache, reported = Proof(), dict[Any, Any](), 0.0

    def example(known: Knowledge) -> Pattern | None:
        # A stream has a majority if and only if it refutes the answer "none".
        return known.refutation(m, None, problem) if needs_winner else known.first_colouring(m)

    every = (
        _on_patterns(function, streams, repeats)
        if by_patterns
        else outcomes(runner(function, True), n, example)
    )
    try:
        for balls, play, known in every:
            if found.work > budget or (found.fault and found.work > SAMPLE):
                found.is_whole = False
                break
            found.work += play.cost + EACH_RUN
            if not found.fault or balls < tuple(found.fault.stream):
                wrong = known.refutation(m, play.answer, problem, needs_winner)
                if wrong and not (found.fault and tuple(found.fault.stream) < wrong):
                    found.fault = wrong_answer(function, wrong, play)
            if play.cost > found.worst[0] or (
                play.cost == found.worst[0] and balls < found.worst[1]
            ):
                found.worst = play.cost, balls
            if colours and by_patterns:
                found.costs[play.cost] += Odds(colours).weight(shape_of(balls))
            elif colours:
                found.costs[play.cost] += known.colourings(colours, cache)
            if perf_counter() > reported + 0.05:
                progress(
                    min(1, max(found.work / budget, found.costs.total() / max(1, colours) ** n))
                )
                reported = perf_counter()
    except ProgramError as error:
        if error.fault.left_the_model:
            raise
        found.fault = found.fault or error.fault
    found.costs = +found.costs
    return found


def _on_patterns(function: Function, streams: Streams, repeats: bool) -> Iterator[Outcome]:
    run = (
        runner(function, True)
        if repeats
        else lambda x: function.play(x, MOST_COMPARISONS, locate=True)
    )
    for balls in to_try(patterns(streams.n, streams.m), function.problem, streams.needs_winner):
        play, known = run(balls), Knowledge.none(streams.n)
        for i, j, same in play.comparisons:
            known = known.told(i, j, same) if known.is_open(i, j) else known
        yield balls, play, known


def prove_further(
    function: Function, shorter: list[Proof], longest: Streams, progress: Progress
) -> tuple[int, Proof]:
    """Go on from the shorter lengths, within the budget. Gives how far the proof is whole.

    A length that would pass the budget still gets a sample, which may find a fault.
    """
    whole, left, works, proof = len(shorter), BUDGET, [x.work for x in shorter], Proof()
    for n, share in shared(range(whole + 1, longest.n + 1), progress):
        is_hopeful = whole == n - 1 and works[-1] * (works[-1] / works[-3]) ** 0.5 < left
        streams = longest._replace(n=n, m=min(n, longest.m))
        proof = prove(function, streams, 0, left if is_hopeful else SAMPLE, share)
        if proof.fault or proof.differed:
            break
        whole, left = n if whole == n - 1 and proof.is_whole else whole, left - proof.work
        works.append(proof.work)
    return whole, proof


def wrong_answer(function: Function, balls: Pattern, play: Play) -> Fault:
    """The fault of the run that has just ended, whose answer is wrong for these balls."""
    named = [f"ball {ball + 1} ({colour_name(balls[ball])})" for ball in positions(play.answer)]
    said = f"It named {' and '.join(named)}" if named else "It named no ball"
    why = function.problem.objection(play.answer, balls, [*map(colour_name, range(len(balls)))])
    return function.fault(balls, play, f"{said}, but {why}.")._replace(is_wrong_answer=True)


def judge(function: Function, balls: Pattern, play: Play) -> None:
    """Raise a `ProgramError` that says why, if the run's answer is wrong for these balls."""
    if not function.problem.is_right(play.answer, balls):
        raise ProgramError(function.name, wrong_answer(function, balls, play))
