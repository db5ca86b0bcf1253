"""Run an algorithm on real values, counting its comparisons and recording its steps."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from analysis.algorithms.catalogue import find
from analysis.core.algorithm import Algorithm, BaseState, Rules, Same, check_rules
from analysis.core.progress import Progress, silent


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

    @property
    def total(self) -> int:
        return self.phase1 + self.phase2


@dataclass(frozen=True)
class Step:
    """One move, and how things stand after it. `phase1` and `phase2` are tallies so far."""

    move: str
    phase: int
    comparison: Comparison | None
    phase1: int
    phase2: int
    state: Any

    @property
    def tally(self) -> int:
        return self.phase1 + self.phase2


def play(
    algorithm: Algorithm, state: BaseState, n: int, same: Same, rules: Rules
) -> Iterator[tuple[int, str]]:
    """The phase and name of every move, from the first ball to the verdict."""
    for move in algorithm.phase1(state, n, same):
        yield 1, move
    if n:
        for move in algorithm.phase2(state, n, same, rules):
            yield 2, move
    yield 2, "verdict"


class _Referee:
    """Holds the balls. An algorithm can only ask `same`, so the tally cannot drift."""

    def __init__(self, balls: Iterable[Any]) -> None:
        self.balls = list(balls)
        self.left, self.right, self.answers = array("q"), array("q"), bytearray()

    def same(self, left: int, right: int) -> bool:
        answer = bool(self.balls[left] == self.balls[right])
        self.left.append(left)
        self.right.append(right)
        self.answers.append(answer)
        return answer

    def result(self, algorithm: Algorithm, state: BaseState, phase1: int) -> Result:
        colour = None if state.majority is None else self.balls[state.majority]
        phase2 = len(self.answers) - phase1
        return Result(algorithm.name, state.majority is not None, colour, phase1, phase2)


def run(algorithm: str, balls: Iterable[Any], rules: Rules = "paper") -> Result:
    """The verdict and the tallies, for any values that support `==`.

    >>> result = run("mjrty", "AAACCBBCCCBCC")
    >>> result.majority, result.phase1, result.phase2
    ('C', 10, 13)
    """
    chosen, referee, phase1 = find(algorithm), _Referee(balls), 0
    state = chosen.state()
    for phase, _ in play(chosen, state, len(referee.balls), referee.same, check_rules(rules)):
        if phase == 1:
            phase1 = len(referee.answers)
    return referee.result(chosen, state, phase1)


class Trace:
    """Every frame of one run. `trace[0]` is the start, and `trace[k]` follows step k.

    Frames are stored column by column, which halves the memory of a long trace.
    """

    def __init__(
        self, algorithm: Algorithm, balls: Iterable[Any], rules: Rules, progress: Progress
    ) -> None:
        self._referee = referee = _Referee(balls)
        self.algorithm, self.rules, self.n = algorithm, rules, len(referee.balls)
        state = algorithm.state()
        snapshot = attrgetter(*(field.name for field in fields(state)))
        self._moves, self._states = ["start"], [snapshot(state)]
        self._phases, self._tallies = bytearray([1]), array("q", [0])
        for phase, move in play(algorithm, state, self.n, referee.same, rules):
            self._moves.append(move)
            self._states.append(snapshot(state))
            self._phases.append(phase)
            self._tallies.append(len(referee.answers))
            if len(self._moves) % 4096 == 0:
                progress(min(1, len(self._moves) / (2 * self.n)))
        self.phase2_start = bisect_left(self._phases, 2)
        self.result = referee.result(algorithm, state, self._tallies[self.phase2_start - 1])

    def __len__(self) -> int:
        return len(self._moves)

    def __getitem__(self, frame: int) -> Step:
        frame = range(len(self))[frame]
        tally, comparison = self._tallies[frame], None
        if frame and tally > self._tallies[frame - 1]:
            referee, last = self._referee, tally - 1
            comparison = Comparison(
                referee.left[last], referee.right[last], bool(referee.answers[last])
            )
        phase1 = min(tally, self.result.phase1)
        state = self.algorithm.state(*self._states[frame])
        move, phase = self._moves[frame], self._phases[frame]
        return Step(move, phase, comparison, phase1, tally - phase1, state)

    def __iter__(self) -> Iterator[Step]:
        return map(self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        return f"<Trace of {len(self) - 1} steps: {self.result}>"

    @property
    def steps(self) -> Sequence[Step]:
        """Every frame but the start."""
        return list(self)[1:]

    def after_ball(self, seen: int) -> int:
        """The frame at which phase 1 has dealt fully with the first `seen` balls."""
        balls_seen = itemgetter(0)  # The first field of every state.
        return bisect_right(self._states, seen, hi=self.phase2_start, key=balls_seen) - 1


def trace(
    algorithm: str, balls: Iterable[Any], rules: Rules = "paper", *, progress: Progress = silent
) -> Trace:
    """Every step of a run, for any values that support `==`.

    >>> [step.move for step in trace("mjrty", "AB", rules="shortcuts").steps]
    ['adopt', 'cancel', 'verdict']
    """
    return Trace(find(algorithm), balls, check_rules(rules), progress)
