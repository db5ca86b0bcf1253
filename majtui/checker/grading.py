"""Test one student's program as `check` would, and give it the rubric's points."""

from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from analysis.core.colours import Pattern, patterns, spell
from analysis.core.problem import MAJORITY
from analysis.core.program import MOST_COMPARISONS, Fault, ProgramError
from analysis.core.progress import silent
from analysis.core.state import Answer
from analysis.engines import checking
from analysis.engines.checking import Check
from majtui.checker import findings
from majtui.checker.confined import Conditions, Confined, Work
from majtui.checker.rubric import Bound, Rubric
from majtui.homework.scripts import Attempt, Mark
from majtui.text import plural, shorten


class Worst(NamedTuple):
    cost: int
    stream: Pattern


def grade(work: Work, rubric: Rubric, conditions: Conditions) -> Attempt:
    """The program's marks. It gets 0 only if it ran and was wrong; any other failure is held."""
    program, found, worst = Confined(work, conditions), Check(), dict[int, Worst]()
    source, doubt = dict(work.sources)[work.file], ""
    try:
        found.failed_in = "patterns"
        for n in range(1, rubric.n + 1):
            worst[n] = _worst(program, n, rubric.m or n)
        found.failed_in = "streams"
        for balls in MAJORITY.long_streams(rubric.m):
            checking.judge(program, balls, program.play(balls))
        found.failed_in = "adversary"
        for n in () if rubric.m else checking.ADVERSARY_LENGTHS:
            found.adversary[n] = checking.against_adversary(program, n, silent)
    except ProgramError as error:
        found.fault = fault = error.fault
        # On a long stream, a program that runs out of time may be slow, and not endless.
        if program.was_stopped or (fault.dear and found.failed_in != "patterns"):
            doubt = findings.not_judged(fault, work.file, source)
        else:
            found.randomised = _passes_afresh(program, fault)
    finally:
        program.stop()
    lines = findings.fault_lines(found, work.file, source) if found.fault else _costs(worst, found)
    marks = [Mark(work.file, 0 if found.fault else rubric.correct)]
    for bound in rubric.bounds:
        lack = "Only a correct program earns this." if found.fault else ""
        lack = lack or next(_excesses(bound, worst, found), "")
        marks.append(Mark(work.file, 0 if lack else bound.points, lack))
    detail = doubt or "\n".join(shorten(line, 400) for line in lines)
    return Attempt(work.file, marks, doubt, detail=detail)


def rehearse(work: Work, seconds: float) -> str:
    """Why the marker would hold this program, as far as a few streams show; or else nothing."""
    program = Confined(work, Conditions(seconds, is_sandboxed=False))
    try:
        for balls in (*patterns(1, 1), *patterns(4, 4), *islice(MAJORITY.long_streams(None), 4)):
            program.play(balls)
    except ProgramError as error:
        if program.was_stopped:
            return findings.not_judged(error.fault, work.file, dict(work.sources)[work.file])
    finally:
        program.stop()
    return ""


def _passes_afresh(program: Confined, fault: Fault) -> bool:
    """Whether the fault came of something that it kept from an earlier run."""
    if fault.dear or not fault.stream:
        return False
    program.stop()
    try:
        return MAJORITY.is_right(program.play(fault.stream).answer, fault.stream)
    except ProgramError:
        return False


def _worst(program: Confined, n: int, m: int) -> Worst:
    """A run is judged on every stream that its comparisons fit, and those need no run of their own.

    So a program gains nothing by guessing which stream comes next.
    """
    streams, alike, right = _pattern_sets(n, m)
    unrun, worst = (1 << len(streams)) - 1, Worst(-1, ())
    everything = unrun
    while unrun:
        balls = streams[_first(unrun)]
        play, fitting = program.play(balls, kept=MOST_COMPARISONS), everything
        for i, j, same in play.comparisons:
            fitting &= alike[i][j] if same else ~alike[i][j]
        if wrong := fitting & ~right[play.answer]:
            checking.judge(program, streams[_first(wrong)], play)
        worst = Worst(play.cost, balls) if play.cost > worst.cost else worst
        unrun &= ~fitting
    return worst


@cache
def _pattern_sets(n: int, m: int) -> tuple[list[Pattern], list[list[int]], dict[Answer, int]]:
    """The patterns; those in which two balls are alike; and those that each verdict suits.

    A set of patterns is a number, with a bit for each.
    """
    streams = list(patterns(n, m))

    def where(truths: Iterator[bool]) -> int:
        return sum(1 << place for place, is_true in enumerate(truths) if is_true)

    alike = [[where(x[i] == x[j] for x in streams) for j in range(n)] for i in range(n)]
    right = {v: where(MAJORITY.is_right(v, x) for x in streams) for v in (None, *range(n))}
    return streams, alike, right


def _first(members: int) -> int:
    return (members & -members).bit_length() - 1


def _excesses(bound: Bound, worst: dict[int, Worst], found: Check) -> Iterator[str]:
    costs = [(n, x.cost, f"on the stream {spell(x.stream)}") for n, x in worst.items() if n > 1]
    costs += [(n, cost, "against the adversary") for n, cost in found.adversary.items()]
    for n, cost, where in costs:
        if cost > bound.at(n):
            made = plural(cost, "comparison")
            yield f"It makes {made} {where}, and the bound for n = {n} is {bound.at(n):,}."


def _costs(worst: dict[int, Worst], found: Check) -> Iterator[str]:
    yield "  n  most comparisons"
    for n, (cost, stream) in worst.items():
        yield f"{n:>3}  {cost:>6,}  on {spell(stream)}"
    for n, cost in found.adversary.items():
        yield f"{n:>3}  {cost:>6,}  against the adversary"
