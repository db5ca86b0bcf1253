"""The referee holds the balls. An algorithm can only ask `same`, so its tally cannot drift."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from analysis.core.algorithm import Algorithm, Moves
from analysis.core.errors import InputError, Remedy
from analysis.core.program import Function, Play, Program, ProgramError
from analysis.core.progress import Progress, silent
from analysis.core.rules import Rules
from analysis.core.state import Answer, positions

MOST_STEPS = 500_000
"""A user's function has a step for each comparison, and a trace keeps them all."""


class Comparison(NamedTuple):
    """The ball examined, the ball it was compared with, and the answer."""

    left: int
    right: int
    same: bool


@dataclass(frozen=True)
class Result:
    """A verdict and its cost. `has_majority` tells a majority of `None`s from no majority."""

    algorithm: str
    has_majority: bool
    majority: Any
    phase1: int
    phase2: int
    correct: ClassVar[bool] = True

    @property
    def total(self) -> int:
        return self.phase1 + self.phase2


class WrongResult(Result):
    """What a user's function said, where that is not true of the stream."""

    correct: ClassVar[bool] = False


class Referee:
    """One run of an algorithm. It keeps every comparison."""

    def __init__(self, algorithm: Algorithm, balls: Iterable[Any], rules: Rules) -> None:
        self.algorithm, self.balls, self.rules = algorithm, list(balls), rules
        self.state = algorithm.state()
        self.phase1 = self.bucket = 0
        self._left, self._right, self._answers = array("q"), array("q"), bytearray()
        if algorithm.most_colours is not None:
            algorithm.check_colours(_count_colours(self.balls, algorithm.most_colours + 1))

    @property
    def tally(self) -> int:
        return len(self._answers)

    def same(self, left: int, right: int) -> bool:
        answer = bool(self.balls[left] == self.balls[right])
        self._left.append(left)
        self._right.append(right)
        self._answers.append(answer)
        return answer

    def comparison(self, number: int) -> Comparison:
        return Comparison(self._left[number], self._right[number], bool(self._answers[number]))

    def moves(self, progress: Progress = silent) -> Iterator[tuple[int, str]]:
        """The phase and name of every move, from the first ball to the verdict."""
        algorithm, state, n = self.algorithm, self.state, len(self.balls)
        if n:
            phase1 = algorithm.phase1(state, n, self.same)
            for move in self._replay(algorithm.program, progress) if algorithm.program else phase1:
                yield 1, move
            self.phase1 = self.tally
            self.bucket = algorithm.bucket(state) if algorithm.bucket else 0
            for move in algorithm.phase2(state, n, self.same, self.rules):
                yield 2, move
        yield 2, "verdict"

    def finish(self) -> Result:
        for _ in self.moves():
            pass
        return self.result()

    def result(self) -> Result:
        phase2 = self.tally - self.phase1
        return _result(self.algorithm, self.balls, self.state.answer, self.phase1, phase2)

    def _replay(self, program: Program, progress: Progress) -> Moves:
        play = program.do(_transcript, self.balls, progress=progress)
        for left, right, _ in play.comparisons:
            self.state.seen = max(self.state.seen, left + 1, right + 1)
            yield "same" if self.same(left, right) else "different"
        self.state.conclude(play.answer)


def run(algorithm: Algorithm, balls: Sequence[Any], rules: Rules) -> Result:
    """The verdict and the tallies. A user's function leaves no record, however long it runs."""
    if algorithm.program and len(balls):
        play = algorithm.program.do(outcome, balls)
        return _result(algorithm, balls, play.answer, play.cost, 0)
    return Referee(algorithm, balls, rules).finish()


def _result(algorithm: Algorithm, balls: Sequence[Any], answer: Answer, *phases: int) -> Result:
    is_wrong = algorithm.program and not algorithm.problem.is_right(answer, balls)
    named = positions(answer)
    colour = balls[named[0]] if named else None
    return (WrongResult if is_wrong else Result)(algorithm.name, bool(named), colour, *phases)


def outcome(function: Function, balls: Sequence[Any], progress: Progress) -> Play:
    return function.play(balls)._replace(comparisons=[])


def _transcript(function: Function, balls: Sequence[Any], progress: Progress) -> Play:
    endless = max(MOST_STEPS // 5, 4 * len(balls) ** 2)
    most = min(endless, MOST_STEPS)
    try:
        play = function.play(balls, kept=most, most=most)
    except ProgramError as error:
        if most == endless or (error.fault.cost or 0) <= most:
            raise
        raise InputError(
            f"{function.name} makes over {MOST_STEPS:,} comparisons on this stream, which is too "
            "many to step through. Take fewer balls, or use ",
            Remedy(command="count"),
            ".",
        ) from None
    return play._replace(comparisons=[(int(i), int(j), bool(a)) for i, j, a in play.comparisons])


def _count_colours(balls: Sequence[Any], enough: int) -> int:
    try:
        return len(set(balls))
    except TypeError:  # These values have `==` alone.
        colours: list[Any] = []
        for ball in balls:
            if len(colours) < enough and ball not in colours:
                colours.append(ball)
        return len(colours)
