"""Test a user's function: on every short stream, on some long ones, and against the adversary."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from analysis.core.colours import BlockSizes, Pattern, colour_name, patterns, shape_of, spell
from analysis.core.errors import InputError, Remedy, check_size, in_python, whole_number, worded
from analysis.core.odds import Odds
from analysis.core.problem import MAJORITY, Problem
from analysis.core.program import Fault, Function, Play, Program, ProgramError
from analysis.core.progress import Progress, part, shared
from analysis.core.state import positions
from analysis.engines.census import plays
from analysis.engines.chance import Failures, failures_on, worst_stream
from analysis.engines.limits import size
from analysis.game.adversary import Adversary

MAX_RUNS, MAX_N = 1_000_000, 100
ANY_COLOURS_UP_TO = 8
LARGEST_K = 100
"""A test needs streams of some 4k balls, and a counterexample must be fit to read."""
ADVERSARY_LENGTHS = (10, 20, 51, 100)


class CostAtLength(NamedTuple):
    """The cost of n balls in m colours. `worst_any` is in any number, where that was tried."""

    n: int
    m: int
    worst: int
    mean: Fraction
    worst_any: int | None


class UnfinishedTrial(NamedTuple):
    """The first long trial of its kind that ran out of time or comparisons."""

    trial: str  # "streams" or "adversary".
    n: int
    fault: Fault


@dataclass
class Check:
    """What `check` found. If the function is `randomised`, its costs are only a sample."""

    rows: list[CostAtLength] = field(default_factory=list)
    randomised: bool = False
    long_streams: int = 0  # How many it got right.
    adversary: dict[int, int] = field(default_factory=dict)  # n → cost.
    too_dear: list[UnfinishedTrial] = field(default_factory=list)
    fault: Fault | None = None
    failed_in: str | None = None  # "patterns", "streams" or "adversary".
    assumes_majority: bool = False  # Whether only streams that have a majority were tried.
    correct_if_majority: bool | None = None  # `None` for another problem.
    checks_candidate: bool = True  # Whether it can say that there is no majority.
    by_chance: Failures | None = None  # If it is only sometimes wrong on one stream.

    def __bool__(self) -> bool:
        return self.correct

    @property
    def correct(self) -> bool:
        return self.fault is None

    @property
    def counterexample(self) -> str | None:
        return None if self.fault is None else spell(self.fault.stream)

    @property
    def problem(self) -> str | None:
        return None if self.fault is None else worded(self.fault.problem, in_python)


def check(
    program: Program,
    n: int,
    m: int | None,
    progress: Progress,
    problem: Problem = MAJORITY,
    assume_majority: bool = False,
) -> Check:
    """Test a program on every stream of up to n balls in m colours, and on some long ones.

    Without m, the rows are for k + 1 colours, but it must be right for any number.
    """
    if assume_majority and problem != MAJORITY:
        raise InputError(Remedy("assume_majority", True), " does not go with ", Remedy("k"), ".")
    found = _first_fault(program, n, m, progress, problem, assume_majority)
    fault, stream = found.fault, tuple(found.fault.stream if found.fault else ())
    if fault and stream and not fault.ran_out:
        short = (balls for k in range(1, min(n, 6) + 1) for balls in patterns(k, m or k))
        streams = [stream, *short, *problem.long_streams(m)]
        streams = [balls for balls in streams if not assume_majority or problem.winners(balls)]
        found.by_chance = program.do(_by_chance, streams, progress=progress)
        found.randomised |= found.by_chance is not None
    if problem == MAJORITY:
        found.correct_if_majority = found.correct
        if stream and not problem.winners(stream):
            found.correct_if_majority = _first_fault(program, n, m, progress, problem, True).correct
            found.checks_candidate = bool(fault and fault.ran_out) or program.do(_can_say_none)
    return found


def _first_fault(
    program: Program,
    n: int,
    m: int | None,
    progress: Progress,
    problem: Problem,
    assume_majority: bool,
) -> Check:
    n, usual = check_size(whole_number("n", n, least=1), problem.k + 1 if m is None else m)
    colours = {
        k: k if m is None and k <= ANY_COLOURS_UP_TO else usual for k in range(1, min(n, MAX_N) + 1)
    }
    runs = {k: size("patterns", k, each) for k, each in colours.items()}
    if n > MAX_N or sum(runs.values()) > MAX_RUNS:
        raise InputError(
            f"n = {n} with m = {usual} is past the limit of {MAX_RUNS:,} patterns and {MAX_N} "
            "balls. Lower either."
        )
    program.do(_seed)
    found, done, whole = Check(assumes_majority=assume_majority), 0.0, 1.25 * sum(runs.values())
    try:
        found.failed_in = "patterns"
        for k, each in colours.items():
            report, done = part(progress, done / whole, (done + runs[k]) / whole), done + runs[k]
            costs, differed, fault = program.do(
                _every_pattern, k, each, assume_majority, progress=report
            )
            found.randomised |= differed
            if fault:
                raise ProgramError("", fault)
            found.rows.append(_row(costs, k, usual, any_colours=m is None and each >= k))
        found.failed_in = "streams"
        long = [x for x in problem.long_streams(m) if not assume_majority or problem.winners(x)]
        _try_long_streams(program, long, found, part(progress, 0.8, 1))
        found.failed_in = "adversary"
        if m is None and problem.has_optimum and not assume_majority:
            _try_adversary(program, found)
        found.failed_in = None
    except ProgramError as error:
        if error.fault.left_the_model:
            raise
        found.fault = error.fault
    return found


def _row(costs: Counter[tuple[BlockSizes, int]], n: int, m: int, any_colours: bool) -> CostAtLength:
    within = {(shape, cost): runs for (shape, cost), runs in costs.items() if len(shape) <= m}
    weights = {
        (shape, cost): runs * Odds(m).weight(shape) for (shape, cost), runs in within.items()
    }
    mean = Fraction(sum(cost * x for (_, cost), x in weights.items()), sum(weights.values()))
    worst_any = max(cost for _, cost in costs) if any_colours else None
    return CostAtLength(n, m, max(cost for _, cost in within), mean, worst_any)


def _try_long_streams(
    program: Program, streams: list[Pattern], found: Check, progress: Progress
) -> None:
    for balls, _ in shared(streams, progress):
        try:
            found.randomised |= program.do(_one_stream, balls)
        except ProgramError as error:
            if not error.fault.ran_out:
                raise
            found.too_dear.append(UnfinishedTrial("streams", len(balls), error.fault))
            return
        found.long_streams += 1


def _try_adversary(program: Program, found: Check) -> None:
    for n in ADVERSARY_LENGTHS:
        try:
            found.adversary[n] = program.do(against_adversary, n)
        except ProgramError as error:
            if not error.fault.ran_out:
                raise
            found.too_dear.append(UnfinishedTrial("adversary", n, error.fault))
            return


# What follows runs beside the function, which may be in another process.


def _seed(function: Function, progress: Progress) -> None:
    """So that a second check of a function that uses chance agrees with the first."""
    function.seed(0)


def _every_pattern(
    function: Function, n: int, m: int, needs_winner: bool, progress: Progress
) -> tuple[Counter[tuple[BlockSizes, int]], bool, Fault | None]:
    """The runs by shape and cost, whether two runs on one stream differed, and the first fault."""
    costs: Counter[tuple[BlockSizes, int]] = Counter()
    differed = False
    try:
        for balls, play, differs in plays(function, n, m, "patterns", progress, True, needs_winner):
            differed |= differs
            judge(function, balls, play)
            costs[shape_of(balls), play.cost] += 1
    except ProgramError as error:
        if error.fault.left_the_model:
            raise
        return costs, differed, error.fault
    return costs, differed, None


def _by_chance(function: Function, streams: list[Pattern], progress: Progress) -> Failures | None:
    """If the function is wrong only some of the time, how often. It failed on the first stream."""
    try:
        first = failures_on(function, streams[0], 50, progress)
        worst = first if first.failures == first.runs else worst_stream(function, streams, progress)
    except ProgramError:
        return None
    return worst if worst.failures < worst.runs else None


def _can_say_none(function: Function, progress: Progress) -> bool:
    """Whether it does anything but name a ball, when all the balls differ."""
    try:
        return function.play(range(7)).answer is None
    except ProgramError:
        return True


def _one_stream(function: Function, balls: Pattern, progress: Progress) -> bool:
    """Whether two runs differ."""
    runs = []
    for _ in range(2):
        runs.append(function.play(balls, locate=True))
        judge(function, balls, runs[-1])
    return runs[0] != runs[1]


def against_adversary(function: Function, n: int, progress: Progress) -> int:
    """The comparisons that the adversary forces on n balls. A wrong answer is a `ProgramError`."""
    adversary = Adversary(n)
    try:
        play = function.play(adversary.balls(), locate=True)
    except ProgramError as error:
        fitting = adversary.with_majority()
        raise ProgramError(function.name, error.fault._replace(stream=fitting)) from error
    assert not isinstance(play.answer, tuple)
    judge(function, adversary.refutation(play.answer) or adversary.with_majority(), play)
    return play.cost


def judge(function: Function, balls: Pattern, play: Play) -> None:
    """Raise a `ProgramError` that says why, if the run's answer is wrong for these balls."""
    if not function.problem.is_right(play.answer, balls):
        named = [
            f"{colour_name(balls[each])} at position {each}" for each in positions(play.answer)
        ]
        said = " and ".join(named) or ("None" if play.answer is None else "[]")
        why = function.problem.objection(play.answer, balls, [*map(colour_name, range(len(balls)))])
        fault = function.fault(balls, play, f"It returned {said}, but {why}.")
        raise ProgramError(function.name, fault)
