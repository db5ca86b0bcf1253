"""Test one student's program as `check` would, and give it the rubric's points."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice
from math import inf
from typing import NamedTuple

from analysis.core.colours import Pattern, patterns, spell
from analysis.core.problem import Problem
from analysis.core.program import Fault, ProgramError
from analysis.core.progress import silent
from analysis.engines import checking
from analysis.engines.checking import Check
from analysis.engines.proving import Streams, judge, prove, prove_further, to_try
from majtui.checker import findings
from majtui.checker.marked_program import Conditions, MarkedProgram, ProgramFiles
from majtui.checker.rubric import Bound, Rubric
from majtui.homework.submissions import AnswerMark, MarkedFile
from majtui.text import plural, shorten

SEEDS = 40


class Worst(NamedTuple):
    """The most comparisons that a program made on n balls, and the stream, if there was one."""

    n: int
    cost: int
    stream: Pattern | None  # `None` stands for the adversary.


def grade(work: ProgramFiles, rubric: Rubric, conditions: Conditions) -> MarkedFile:
    """The program's marks. It gets 0 only if it ran and was wrong; any other failure is held."""
    program, found = MarkedProgram(work, rubric.problem, conditions), Check()
    costs: list[Worst] = []
    held_because = ""
    try:
        found.failed_in = "patterns"
        costs += _on_short_streams(program, rubric, found)
        found.failed_in = "streams"
        on_long_streams = _on_long_streams(program, rubric)
        costs += on_long_streams if rubric.bounds_long_streams else []
        found.failed_in = "adversary"
        for n in rubric.adversary_lengths:
            costs.append(Worst(n, checking.against_adversary(program, n, silent), None))
    except ProgramError as error:
        found.fault = fault = error.fault
        # On a long stream, a program that runs out of time may be slow, and not endless.
        if program.is_inconclusive or (fault.ran_out and len(fault.stream) > rubric.n):
            held_because = findings.not_judged(fault, work.file, work.source)
        else:
            found.randomised |= _passes_afresh(program, fault)
            if not found.randomised and any("random" in text for _, text in work.sources):
                held_because = _by_chance(program, fault)
    finally:
        program.stop()
    lines = findings.fault_lines(found, work.file, work.source) if found.fault else _table(costs)
    marks = [AnswerMark(work.file, 0 if found.fault else rubric.correct)]
    for bound in rubric.bounds:
        lack = "Only a correct program earns this." if found.fault else ""
        lack = lack or _excess(bound, costs, rubric.problem)
        marks.append(AnswerMark(work.file, 0 if lack else bound.points, lack))
    lines = chain(findings.tested(work.source, rubric.problem), lines)
    detail = held_because or "\n".join(shorten(line, 400) for line in lines)
    return MarkedFile(work.file, marks, held_because, detail=detail)


def why_held(work: ProgramFiles, problem: Problem, seconds: float, assume_majority: bool) -> str:
    """Why the marker would hold this program, as far as a few streams show; or else nothing."""
    program = MarkedProgram(work, problem, Conditions(seconds, is_sandboxed=False))
    short = (balls for n in range(1, 5) for balls in patterns(n, n))
    long = islice(problem.long_streams(None), 4)
    try:
        for balls in to_try([*short, *long], problem, assume_majority):
            program.play(balls)
    except ProgramError as error:
        if program.is_inconclusive:
            return findings.not_judged(error.fault, work.file, work.source)
    finally:
        program.stop()
    return ""


def _passes_afresh(program: MarkedProgram, fault: Fault) -> bool:
    """Whether the fault came of something that it kept from an earlier run."""
    if fault.ran_out or not fault.stream:
        return False
    program.stop()
    try:
        return program.problem.is_right(program.play(fault.stream).answer, fault.stream)
    except ProgramError:
        return False


def _by_chance(program: MarkedProgram, fault: Fault) -> str:
    """Why to hold a program that failed only by bad luck with `random`; or else nothing."""
    balls, right = fault.stream, 0
    with suppress(ProgramError):
        for seed in range(1, SEEDS + 1) if balls and not fault.ran_out else ():
            program.seed(seed)
            right += program.problem.is_right(program.play(balls).answer, balls)
    if 4 * right < 3 * SEEDS:
        return ""
    return (
        f"{program.name} uses chance, and is sometimes wrong. On the stream {spell(balls)}, it was "
        f"wrong with the usual seed, and right with {right} of {SEEDS} others."
    )


def _on_short_streams(program: MarkedProgram, rubric: Rubric, found: Check) -> list[Worst]:
    """Prove the program right as `check` does, and give its worst costs for the bounds."""
    proofs = []
    for n in range(1, rubric.n + 1):
        proofs.append(
            prove(program, Streams(n, rubric.m or n, rubric.assume_majority), 0, inf, silent)
        )
        found.note(proofs[-1])
        found.proved_to = n
    if rubric.longest > rubric.n and not found.randomised:
        streams = Streams(rubric.longest, rubric.m or rubric.longest, rubric.assume_majority)
        with program.sharing_colours():
            found.proved_to, proof = prove_further(program, proofs, streams, silent)
        found.note(proof)
    return [Worst(n, *proof.worst) for n, proof in enumerate(proofs, 1)]


def _on_long_streams(program: MarkedProgram, rubric: Rubric) -> list[Worst]:
    worst: dict[int, Worst] = {}
    for balls in rubric.long_streams():
        play, n = program.play(balls), len(balls)
        judge(program, balls, play)
        if n not in worst or play.cost > worst[n].cost:
            worst[n] = Worst(n, play.cost, balls)
    return list(worst.values())


def _excess(bound: Bound, costs: list[Worst], problem: Problem) -> str:
    """The first place where the bound is broken, in words; or else nothing."""
    for n, cost, stream in costs:
        if n > 1 and cost > (most := bound.at(n, **problem.settings)):
            made = plural(cost, "comparison")
            where = f"on the stream {spell(stream)}" if stream else "against the adversary"
            return f"It makes {made} {where}, and the bound for n = {n} is {most:,}."
    return ""


def _table(costs: list[Worst]) -> Iterator[str]:
    yield "  n  most comparisons"
    for n, cost, stream in costs:
        where = f"on {spell(stream)}" if stream else "against the adversary"
        yield f"{n:>3}  {cost:>6,}  {where}"
