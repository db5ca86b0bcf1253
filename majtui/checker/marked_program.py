"""A student's program, for `mark-code`. It is not trusted, so the balls and the tally stay here.

Its process only asks for comparisons, and gives an answer. A program that takes that process over
gains nothing, since no reply is unpickled, and every answer is judged here.
"""

import json
import pickle
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from time import monotonic
from typing import Any, NamedTuple

from analysis.core.errors import InputError
from analysis.core.list_form import BrokenRule
from analysis.core.problem import Problem
from analysis.core.program import KEPT, Fault, Function, Play, ProgramError, RanOut
from majtui.checker import sandbox
from majtui.checker.child import Settings
from majtui.checker.process import Failure, NotStarted, Process

BY_THE_CLOCK, IN_ALL = 5, 60
"""By the clock, a run and a whole program may take this many times a run's processor time."""
STARTING_SECONDS = 60


class ProgramFiles(NamedTuple):
    """A student's program. `sources` has its main `file`, and any that it may import."""

    file: str
    sources: tuple[tuple[str, str], ...]
    folders: tuple[str, ...] = ()  # In `check`, the student's other files are imported from here.

    @property
    def source(self) -> str:
        return dict(self.sources)[self.file]


class Conditions(NamedTuple):
    """How a program is run. `seconds` is the processor time for one stream."""

    seconds: float
    is_sandboxed: bool


class MarkedProgram(Function):
    """A student's function. Its process starts when it is needed, and ends at the first fault."""

    def __init__(self, work: ProgramFiles, problem: Problem, conditions: Conditions) -> None:
        super().__init__(self._call_in_child, work.file, "", problem)
        seconds, self._is_sandboxed = conditions
        self._settings = Settings(
            work.file,
            dict(work.sources),
            work.folders,
            problem.function,
            seconds=max(BY_THE_CLOCK * seconds, 5),
            processor_seconds=seconds,  # So that a busy machine costs no marks.
            is_marked=True,
            total_seconds=int(IN_ALL * seconds) + 1,
            is_audited=conditions.is_sandboxed or bool(work.folders),
            returns_many=problem.returns_many,
        )
        self._process: Process | None = None
        self._watch = ExitStack()
        self._line: int | None = None
        self._is_tally_whole = True
        self._end_of_run, self._seed = 0.0, 0
        self._shares_colours, self._shared = False, tuple[int, ...]()
        self._end_of_all = monotonic() + max(IN_ALL * seconds, STARTING_SECONDS)
        self.is_inconclusive = False  # Whether its last fault leaves open that it is right.

    @contextmanager
    def sharing_colours(self) -> Iterator[None]:
        """Meanwhile, the process is sent each stream, so that it need not wait for each answer.

        That is safe only if costs are not marked, and each run is judged by its comparisons alone.
        """
        self._shares_colours = True
        try:
            yield
        finally:
            self._shares_colours = False

    def seed(self, seed: Any) -> None:
        self._seed = seed

    def stop(self) -> None:
        """End its process. The next run starts another."""
        self._watch.close()
        if self._process:
            self._process.stop()
        self._process = None

    def play(
        self, balls: Sequence[Any], kept: int = KEPT, most: int | None = None, locate: bool = False
    ) -> Play:
        self._line, self._is_tally_whole, self.is_inconclusive = None, True, False
        self._shared = tuple(balls) if self._shares_colours else ()
        try:
            if self._process is None:
                self._load()
            return super().play(balls, kept, most)
        except ProgramError as error:
            self.stop()
            cost = error.fault.cost if self._is_tally_whole else None
            fault = error.fault._replace(line=self._line, cost=cost)
            raise ProgramError(self.name, fault) from None

    def _load(self) -> None:
        self._process = Process(sandbox.start(self._is_sandboxed))
        self._end_of_run = monotonic() + STARTING_SECONDS
        self._watch.enter_context(self._process.watching(self._check_the_time))
        try:
            self._process.load(self._settings)
        except NotStarted as error:
            raise sandbox.refusal(str(error)) if self._is_sandboxed else error from None
        except Failure as failure:
            fault = Fault((str(self._explained(failure)),))
            self.is_inconclusive = True
            raise ProgramError(self.name, fault) from None

    def _call_in_child(self, *arguments: Any) -> object:
        """Stands in for the student's function, whose last argument is `same`."""
        assert self._process is not None
        # The child's own alarm should ring first, since that can name the line.
        self._end_of_run = monotonic() + self._settings.seconds + 1
        try:
            self._process.send(pickle.dumps((self._seed, self._shared, *arguments[:-1])))
            answer = self._answer(self._process, arguments[-1])
        except Failure as failure:
            raise self._explained(failure) from None
        try:
            self.problem.read_answer(answer, arguments[0])
        except InputError:  # A position out of range is a mistake. Words may be right.
            self.is_inconclusive = type(answer) is not int
        return answer

    def _answer(self, process: Process, same: Callable[[int, int], bool]) -> object:
        """Make each comparison that the child asks for, until it answers."""
        try:
            word, rest = process.receive()
            while word in (b"same", b"knew"):
                line, *positions = map(int, rest.split())
                self._line = line if line > 0 else None
                answers = [*map(same, positions[::2], positions[1::2])]
                if word == b"same":
                    process.send(b"1" if answers[-1] else b"0")
                word, rest = process.receive()
            self._line = None
            if word == b"answer":
                return _from_json(json.loads(rest))
        except (ValueError, IndexError, RecursionError):
            pass
        raise Failure("It wrote to the marker.", None, "unsupported")

    def _check_the_time(self) -> None:
        """The program can turn its own alarm off, but not this one."""
        if monotonic() > self._end_of_all:
            raise Failure("It used up the time for all of its tests.", None, "clock")
        if monotonic() > self._end_of_run:
            raise Failure("", None, "clock")

    def _explained(self, failure: Failure) -> BrokenRule:
        """Note whether the failure shows the program wrong, and put it in words."""
        self._line = failure.line
        self.is_inconclusive = failure.cause not in ("mistake", "processor")
        if failure.cause == "no function":
            return BrokenRule(failure.problem or f"It has no function {self.problem.signature}.")
        if failure.cause not in ("clock", "processor"):
            return BrokenRule(failure.problem)
        self._is_tally_whole = False  # The alarm gave it no time to tell its last comparisons.
        limit = self._settings.seconds if self.is_inconclusive else self._settings.processor_seconds
        endless = f"It was still running after {limit:g} s: is this loop endless?"
        return RanOut(failure.problem or endless)


class _Quoted:
    """Something that a program returned, of which only the text is known."""

    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text


def _from_json(value: object) -> object:
    if isinstance(value, list):
        return [_from_json(each) for each in value]
    return _Quoted(value) if isinstance(value, str) else value
