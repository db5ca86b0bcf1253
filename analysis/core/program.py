"""A user's own algorithm: one function, which is watched and never trusted."""

import inspect
import linecache
import sys
from collections.abc import Callable, Sequence
from functools import partial
from random import Random
from traceback import walk_tb
from types import FrameType
from typing import Any, NamedTuple, Protocol, TypeVar

from analysis.core.colours import colour_name, spell
from analysis.core.errors import InputError, Message
from analysis.core.list_form import BrokenRule, LeftTheModel, ListForm, by_position, with_names
from analysis.core.listing import Listing, Recorder
from analysis.core.problem import MAJORITY, Problem
from analysis.core.progress import Progress, silent
from analysis.core.state import Answer
from analysis.core.tracebacks import describe, line_of

T = TypeVar("T")

Same = Callable[[int, int], bool]
"""Whether the balls at two positions have one colour. Each call is one comparison."""

MOST_COMPARISONS = 100_000
"""On a short stream, more than this is taken for an endless loop."""
KEPT = 60


class Play(NamedTuple):
    """One run: its answer, its cost, and its first comparisons as (left, right, same)."""

    answer: Answer
    cost: int
    comparisons: list[tuple[int, int, bool]]
    phase2: int = 0  # Only an algorithm that is written as steps has these two.
    bucket: int = 0


class Fault(NamedTuple):
    """A run that went wrong. It `ran_out` if it only lacked time, memory or comparisons."""

    problem: Message
    stream: Sequence[Any] = ()
    line: int | None = None
    cost: int | None = None
    comparisons: Sequence[tuple[int, int, bool]] = ()
    printed: str = ""
    ran_out: bool = False
    left_the_model: bool = False  # Then it is neither right nor wrong.
    is_wrong_answer: bool = False  # Otherwise, the run gave no answer at all.


class ProgramError(InputError):
    """A fault in the program with this `name`. `quoted` is the text of the line at fault."""

    def __init__(self, name: str, fault: Fault, quoted: str = "") -> None:
        self.name, self.fault, self.quoted = name, fault, quoted
        balls, where = fault.stream, f", line {fault.line}" if fault.line else ""
        if 0 < len(balls) <= 30 and _are_numbers(balls) and not fault.left_the_model:
            where += f", on a stream like {spell(balls)}"
        super().__init__(f"{name}{where}: ", *fault.problem, f"\n    {quoted}" if quoted else "")

    def __reduce__(self) -> tuple[Any, ...]:
        return ProgramError, (self.name, self.fault, self.quoted)


def _are_numbers(balls: Sequence[Any]) -> bool:
    return all(type(ball) is int and ball >= 0 for ball in balls)


class Transcript(NamedTuple):
    """A whole run, with its code as it ran. If it ended in a `fault`, it has no answer."""

    play: Play
    listing: Listing
    fault: Fault | None


class Program(Protocol):
    """Somewhere that a `Function` lives: in this process, or in another."""

    def do(self, job: Callable[..., T], *arguments: Any, progress: Progress = silent) -> T:
        """What `job(function, *arguments, progress)` returns."""

    def source(self) -> str:
        """The program's code, to show to the user."""


class RanOut(BrokenRule):
    """It ran out of comparisons, time or memory."""


class Function:
    """A function in this process. The only thing that it can see of the balls is `same`."""

    def __init__(
        self,
        function: Callable[..., Any],
        name: str,
        file: str | None = None,
        problem: Problem = MAJORITY,
    ) -> None:
        self.name, self.problem = name, problem
        code = getattr(inspect.unwrap(getattr(function, "func", function)), "__code__", None)
        self._file = file or getattr(code, "co_filename", "")
        self._function = by_position(function, len(problem.settings), problem.returns_many)
        self._call = partial(problem.call, self._function)
        self._recorder: Recorder | None = None
        self._made: list[tuple[int, int, bool]] = []
        self._frame: FrameType | None = None

    def do(self, job: Callable[..., T], *arguments: Any, progress: Progress = silent) -> T:
        return job(self, *arguments, progress)

    def source(self) -> str:
        return "".join(linecache.getlines(self._file))

    def starting(self, balls: Sequence[Any]) -> None:
        """Called before each run. A child process sets its clock here."""

    def seed(self, seed: object) -> None:
        """A child process seeds `random` here. In a user's own process, that is left to them."""

    def printed(self) -> str:
        """What it printed in the latest run, if that was kept."""
        return ""

    def play(
        self, balls: Sequence[Any], kept: int = KEPT, most: int | None = None, locate: bool = False
    ) -> Play:
        """Run it once, with at most `most` comparisons, and keep the first `kept` of them.

        With `locate`, a fault can name the line at which it returned.
        """
        n, cost, recorder = len(balls), 0, self._recorder
        made = self._made = []
        limit = most or max(MOST_COMPARISONS, 4 * n * n)

        def same(i: int, j: int) -> bool:
            nonlocal cost
            try:
                if i < 0 or j < 0:
                    raise IndexError
                left, right = balls[i], balls[j]
            except (IndexError, TypeError, ValueError):
                raise BrokenRule(
                    f"It called same({i!r}, {j!r}), but positions run from 0 to {n - 1}."
                ) from None
            answer: bool = left == right
            cost += 1
            if cost <= kept:
                made.append((i, j, answer))
                if recorder:
                    recorder.snapshot(sys._getframe(1))
            elif cost > limit:
                raise RanOut(f"It made over {limit:,} comparisons: is this loop endless?")
            return answer

        self._frame = None
        self.starting(balls)
        try:
            answer = self._located(n, same) if locate else self._call(n, same)
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # Even sys.exit() is a fault to hear about.
            problem = str(error)[:400] if isinstance(error, BrokenRule) else describe(error)
            if isinstance(error, TypeError) and not line_of(error, self._file):
                problem += f". It is called as {self.problem.signature}."
            fault = self.fault(balls, Play(None, cost, made), problem)
            fault = fault._replace(
                line=line_of(error, self._file) or fault.line,
                ran_out=isinstance(error, RanOut | MemoryError),
                left_the_model=isinstance(error, LeftTheModel),
            )
            raise ProgramError(self.name, fault) from error
        try:
            return Play(self.problem.read_answer(answer, n), cost, made)
        except InputError as rule:
            problem = f"It returned {answer!r:.40}, but {rule}."
            fault = self.fault(balls, Play(None, cost, made), problem)
            raise ProgramError(self.name, fault) from None

    def fault(self, balls: Sequence[Any], play: Play, problem: str) -> Fault:
        """A fault in the run that has just ended."""
        made = [(int(i), int(j), bool(same)) for i, j, same in play.comparisons[:KEPT]]
        line = self._frame.f_lineno if self._frame else None
        names = [*map(colour_name, balls[:1000])] if _are_numbers(balls[:1000]) else []
        problem, printed = (with_names(text, names) for text in (problem, self.printed()))
        return Fault((problem,), balls[:1000], line, play.cost, made, printed)

    def transcript(self, balls: Sequence[Any], names: Sequence[str], most: int) -> Transcript:
        """Run it once, and record its code at each comparison. A ball prints as its name."""
        over_a_list = self._function if isinstance(self._function, ListForm) else None
        recorder = self._recorder = Recorder(self._file)
        if over_a_list:
            over_a_list.names = names
        try:
            play, fault = self.play(balls, most, most, locate=True), None
            recorder.snapshot(self._frame)
        except ProgramError as error:
            play, fault = Play(None, len(self._made), self._made), error.fault
            frames = walk_tb(getattr(error.__cause__, "__traceback__", None))
            own = [frame for frame, _ in frames if frame.f_code.co_filename == self._file]
            recorder.snapshot(own[-1] if own else self._frame)
        finally:
            self._recorder = None
            if over_a_list:
                over_a_list.names = None
        listing = Listing(self.source(), recorder.calls, recorder.steps, bool(over_a_list))
        made = [(int(i), int(j), bool(same)) for i, j, same in play.comparisons]
        return Transcript(play._replace(comparisons=made), listing, fault)

    def _located(self, n: int, same: Same) -> Any:
        """Keep the function's frame, which afterwards still knows its last line."""

        def keep(frame: FrameType, event: str, argument: Any) -> None:
            code = frame.f_code
            if event == "call" and code.co_filename == self._file and code.co_name != "__init__":
                self._frame = frame
                sys.setprofile(None)

        profiler = sys.getprofile()
        sys.setprofile(keep)
        try:
            return self._call(n, same)
        finally:
            sys.setprofile(profiler)


class OurFunction(NamedTuple):
    """A `Program` of our own, written as a student would write it. It draws from `dice`."""

    function: Callable[..., Any]
    title: str
    longest: int  # The most balls that it takes, since it is slow.
    dice: Random | None = None

    def do(self, job: Callable[..., T], *arguments: Any, progress: Progress = silent) -> T:
        return job(_Guarded(self), *arguments, progress)  # A new one, as threads may share this.

    def source(self) -> str:
        return _Guarded(self).source()


class _Guarded(Function):
    def __init__(self, ours: OurFunction) -> None:
        super().__init__(ours.function, ours.title)
        self._ours = ours

    def starting(self, balls: Sequence[Any]) -> None:
        if len(balls) > self._ours.longest:
            raise InputError(
                f"{self.name} is slow, so it takes at most {self._ours.longest:,} balls."
            )

    def seed(self, seed: object) -> None:
        if self._ours.dice:
            self._ours.dice.seed(str(seed))
