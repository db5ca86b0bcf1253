"""Test a user's function: on every short stream, on some long ones, and against the adversary."""

from dataclasses import dataclass, field
from fractions import Fraction
from math import inf
from typing import NamedTuple

from analysis.core.colours import Pattern, patterns, spell
from analysis.core.errors import InputError, Remedy, check_size, in_python, whole_number, worded
from analysis.core.problem import MAJORITY, Problem
from analysis.core.program import Fault, Function, Program, ProgramError
from analysis.core.progress import Progress, part, shared
from analysis.engines.chance import Failures, failures_on, worst_stream
from analysis.engines.limits import size
from analysis.engines.proving import LONGEST, Proof, Streams, judge, prove, prove_further, to_try
from analysis.game.adversary import Adversary

MAX_RUNS, MAX_N = 1_000_000, 100
USUAL_N = 8
"""The costs are found up to this length. So far, any number of colours is always tried."""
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
    proved_to: int = 0  # It is right up to this length, in m colours or else in any number.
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

    def note(self, proof: Proof) -> None:
        """Take in the proof for one length. Its fault, if it has one, is raised."""
        self.randomised |= proof.differed
        if proof.fault:
            raise ProgramError("", proof.fault)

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
    n: int | None,
    m: int | None,
    progress: Progress,
    problem: Problem = MAJORITY,
    assume_majority: bool = False,
) -> Check:
    """Test a program on every stream of up to n balls in m colours, and on some long ones.

    Without m, the rows are for k + 1 colours, but it must be right for any number. Without n,
    the rows go to 8 balls, and the proof goes on towards 12.
    """
    if assume_majority and problem != MAJORITY:
        raise InputError(Remedy("assume_majority", True), " does not go with ", Remedy("k"), ".")
    found = _first_fault(program, n, m, progress, problem, assume_majority)
    fault, stream = found.fault, tuple(found.fault.stream if found.fault else ())
    may_use_chance = found.randomised or "random" in (program.source() or "random")
    if fault and stream and not fault.ran_out and may_use_chance:
        short = (balls for k in range(1, min(n or 6, 6) + 1) for balls in patterns(k, m or k))
        streams = [*to_try([stream, *short, *problem.long_streams(m)], problem, assume_majority)]
        found.by_chance = program.do(_by_chance, streams, progress=progress)
        found.randomised |= found.by_chance is not None
    if problem == MAJORITY:
        found.correct_if_majority = found.correct
        if stream and not problem.winners(stream):
            found.correct_if_majority = _first_fault(program, n, m, progress, problem, True).correct
            found.checks_candidate = not (fault and fault.is_wrong_answer) or program.do(
                _can_say_none
            )
    return found


def _first_fault(
    program: Program,
    n: int | None,
    m: int | None,
    progress: Progress,
    problem: Problem,
    assume_majority: bool,
) -> Check:
    usual = problem.k + 1 if m is None else m
    rows, usual = check_size(whole_number("n", USUAL_N if n is None else n, least=1), usual)
    if rows > MAX_N or sum(size("patterns", k + 1, usual) for k in range(rows)) > MAX_RUNS:
        raise InputError(
            f"n = {rows} with m = {usual} is past the limit of {MAX_RUNS:,} patterns and {MAX_N} "
            "balls. Lower either."
        )
    found, proofs = Check(assumes_majority=assume_majority), []
    program.do(_seed)
    try:
        found.failed_in = "patterns"
        for k, share in shared(range(1, rows + 1), part(progress, 0, 0.3)):
            is_any = m is None and k <= USUAL_N
            streams = Streams(k, k if is_any else usual, assume_majority)
            proof = program.do(prove, streams, usual, inf, progress=share)
            found.note(proof)
            mean = Fraction(sum(cost * x for cost, x in proof.costs.items()), proof.costs.total())
            worst_any = proof.worst[0] if is_any else None
            found.rows.append(CostAtLength(k, usual, max(proof.costs), mean, worst_any))
            proofs += [proof] if is_any or m else []
            found.proved_to = len(proofs)
        longest = n or LONGEST
        if found.proved_to < longest and not found.randomised:
            streams = Streams(longest, m or longest, assume_majority)
            share = part(progress, 0.3, 0.9)
            found.proved_to, proof = program.do(prove_further, proofs, streams, progress=share)
            found.note(proof)
        found.failed_in = "streams"
        long = [*to_try(problem.long_streams(m), problem, assume_majority)]
        _try_long_streams(program, long, found, part(progress, 0.9, 1))
        found.failed_in = "adversary"
        if m is None and problem.has_optimum and not assume_majority:
            _try_adversary(program, found)
        found.failed_in = None
    except ProgramError as error:
        if error.fault.left_the_model:
            raise
        found.fault = error.fault
    return found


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


def _by_chance(function: Function, streams: list[Pattern], progress: Progress) -> Failures | None:
    """If the function is wrong only some of the time, how often. It failed on the first stream."""
    try:
        first = failures_on(function, streams[0], 50)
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
