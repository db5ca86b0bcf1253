"""The referee holds the balls. An algorithm can only ask `same`, so its tally cannot drift."""

from array import array
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from analysis.core.algorithm import Algorithm, Moves
from analysis.core.errors import InputError, Remedy
from analysis.core.program import Function, Play, Program, ProgramError, Transcript
from analysis.core.progress import Progress, silent
from analysis.core.result import Candidate, Result
from analysis.core.rules import Rules
from analysis.core.state import positions

MOST_STEPS = 500_000
"""A user's function has a step for each comparison, and a trace keeps them all."""


class Comparison(NamedTuple):
    """The ball examined, the ball it was compared with, and the answer."""

    left: int
    right: int
    same: bool


class Referee:
    """One run of an algorithm, with a tally of its comparisons."""

    def __init__(self, algorithm: Algorithm, balls: Sequence[Any], rules: Rules) -> None:
        self.algorithm, self.balls, self.rules = algorithm, balls, rules
        self.names: Sequence[str] = ()  # What a user's function sees if it prints each ball.
        self.transcript: Transcript | None = None
        self.state = algorithm.state()
        self.tally = self.phase1 = self.bucket = 0
        if algorithm.most_colours is not None:
            algorithm.check_colours(_count_colours(self.balls, algorithm.most_colours + 1))

    def same(self, left: int, right: int) -> bool:
        """Compare the balls at two positions, and count the comparison."""
        self.tally += 1
        return bool(self.balls[left] == self.balls[right])

    def moves(self, progress: Progress = silent) -> Iterator[tuple[int, str]]:
        """The phase and name of every move, from the first ball to the verdict."""
        algorithm, state, n = self.algorithm, self.state, len(self.balls)
        if n:
            settings = algorithm.problem.settings
            phase1 = algorithm.phase1(state, n, self.same, **settings)
            for move in self._replay(algorithm.program, progress) if algorithm.program else phase1:
                yield 1, move
            self.phase1 = self.tally
            self.bucket = algorithm.bucket(state) if algorithm.bucket else 0
            for move in algorithm.phase2(state, n, self.same, self.rules, **settings):
                yield 2, move
        yield 2, "verdict"

    def finish(self) -> None:
        """Make every move. A user's function is not replayed, so it may run for any length."""
        if self.algorithm.program and self.balls:
            play = self.algorithm.program.do(outcome, self.balls, self.algorithm.seed)
            self.tally = self.phase1 = play.cost
            self.state.conclude(play.answer)
        else:
            for _ in self.moves():
                pass

    def result(self) -> Result:
        """What the finished run found. Only a user's function has its answer checked."""
        algorithm, balls = self.algorithm, self.balls
        state: Any = self.state
        has_ended = not (self.transcript and self.transcript.fault)
        ranges = enumerate(algorithm.ranges_in(state))
        found = Result(
            algorithm.name,
            winners=[balls[ball] for ball in positions(state.answer)],
            phase1=self.phase1,
            phase2=self.tally - self.phase1,
            correct=not algorithm.program
            or (has_ended and algorithm.problem.is_right(state.answer, balls)),
            candidates=[Candidate(balls[state.slots[i].ball], *ends) for i, ends in ranges],
            bucket=self.bucket,
        )
        return algorithm.problem.result(found, balls, state)

    def _replay(self, program: Program, progress: Progress) -> Moves:
        names = self.names or [*map(str, self.balls)]
        seed = self.algorithm.seed
        self.transcript = program.do(_transcript, self.balls, names, seed, progress=progress)
        play, _, fault = self.transcript
        for left, right, _ in play.comparisons:
            self.state.seen = max(self.state.seen, left + 1, right + 1)
            yield "same" if self.same(left, right) else "different"
        if not fault:
            self.state.conclude(play.answer)


class RecordingReferee(Referee):
    """A referee that also keeps every comparison, for a trace."""

    def __init__(self, algorithm: Algorithm, balls: Sequence[Any], rules: Rules) -> None:
        super().__init__(algorithm, balls, rules)
        self._left, self._right, self._answers = array("q"), array("q"), bytearray()

    def same(self, left: int, right: int) -> bool:
        answer = bool(self.balls[left] == self.balls[right])
        self.tally += 1
        self._left.append(left)
        self._right.append(right)
        self._answers.append(answer)
        return answer

    def comparison(self, number: int) -> Comparison:
        """The comparison that was made when the tally stood at `number`."""
        return Comparison(self._left[number], self._right[number], bool(self._answers[number]))


def run(algorithm: Algorithm, balls: Sequence[Any], rules: Rules) -> Result:
    """Run the algorithm's steps to the end, and keep no record of them."""
    referee = Referee(algorithm, balls, rules)
    referee.finish()
    return referee.result()


def outcome(function: Function, balls: Sequence[Any], seed: int | None, progress: Progress) -> Play:
    """A job for a `Program`: one run, without its list of comparisons."""
    if seed is not None:
        function.seed(seed)
    return function.play(balls)._replace(comparisons=[])


def _transcript(
    function: Function,
    balls: Sequence[Any],
    names: Sequence[str],
    seed: int | None,
    progress: Progress,
) -> Transcript:
    """A run that ended in a mistake can be stepped through. One that was stopped cannot."""
    if seed is not None:
        function.seed(seed)
    endless = max(MOST_STEPS // 5, 4 * len(balls) ** 2)
    found = function.transcript(balls, names, min(endless, MOST_STEPS))
    if found.fault and endless > MOST_STEPS < (found.fault.cost or 0):
        raise InputError(
            f"{function.name} makes over {MOST_STEPS:,} comparisons on this stream, which is too "
            "many to step through. Take fewer balls, or use ",
            Remedy(command="count"),
            ".",
        )
    if found.fault and (found.fault.ran_out or found.fault.left_the_model):
        raise ProgramError(function.name, found.fault)
    return found


def _count_colours(balls: Sequence[Any], enough: int) -> int:
    try:
        return len(set(balls))
    except TypeError:  # These values have `==` alone.
        colours: list[Any] = []
        for ball in balls:
            if len(colours) < enough and ball not in colours:
                colours.append(ball)
        return len(colours)
