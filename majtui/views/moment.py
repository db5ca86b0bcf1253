"""One frame of a trace, with what it takes to speak of its balls."""

from bisect import bisect_left
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar

from analysis.core.problem import Problem
from analysis.core.stack import Stack
from analysis.core.trace import Step, Trace
from majtui.streams.stream import Stream
from majtui.views.names import Names
from majtui.views.picture import Shade

T = TypeVar("T")

KEPT_EVERY = 64


class Moment(NamedTuple):
    """One frame of a trace, with its stream and the names of the colours. Views draw from this."""

    trace: Trace
    frame: int
    step: Step
    stream: Stream
    names: Names
    memory: dict[Hashable, Any]  # Shared by a story's frames, so that none reads the whole stream.

    @property
    def state(self) -> Any:
        return self.step.state

    @property
    def n(self) -> int:
        return self.trace.n

    @property
    def is_verdict(self) -> bool:
        return self.step.move == "verdict"

    @property
    def is_checking(self) -> bool:
        """Whether a phase 2 is under way or done, as it never is if it was skipped."""
        return self.step.phase == 2 and self.trace.phase2_start < len(self.trace) - 1

    @property
    def is_closing(self) -> bool:
        """Whether phase 1 has gone on past its last ball, as only the k-Tournament's does."""
        return self.trace.after_ball(self.n) < min(self.frame, self.trace.phase2_start - 1)

    @property
    def problem(self) -> Problem:
        return self.trace.algorithm.problem

    @property
    def before(self) -> Any:
        """The state that this step started from."""
        return self.trace[max(0, self.frame - 1)].state

    @property
    def compared(self) -> tuple[int, int]:
        """The two balls of this step's comparison."""
        assert self.step.comparison is not None
        return self.step.comparison[:2]

    @property
    def newest(self) -> str:
        return f"Ball {self.state.seen:,} is {self.name(self.state.seen - 1)}"

    def colour(self, ball: int) -> int:
        return self.stream.balls[ball]

    def name(self, ball: int) -> str:
        return self.names.spoken[self.colour(ball)]

    def full_name(self, ball: int) -> str:
        return self.names.full[self.colour(ball)]

    def quoted_name(self, ball: int) -> str:
        return self.names.quoted[self.colour(ball)]

    def label(self, ball: int) -> str:
        return self.names.labels[self.colour(ball)]

    def shade(self, ball: int, *, faded: bool = False) -> Shade:
        """How a ball of the stream looks, unless its view knows better."""
        if any(ball in made[:2] for made in self.step.comparisons):
            return "lit"
        if self.frame and ball >= self.state.seen:
            return "ahead"
        if self.step.phase == 1 and not self.step.comparisons and ball == self.state.seen - 1:
            return "lit"
        return "faded" if faded else "plain"

    def remembered(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self.memory:
            self.memory[key] = work()
        found: T = self.memory[key]
        return found

    def size(self, ball: int, among: int | None = None) -> int:
        """How many balls have this ball's colour: in the whole stream, or among its first few."""
        places = self.remembered("places", self._places)[self.colour(ball)]
        return bisect_left(places, self.n if among is None else among)

    def _places(self) -> list[list[int]]:
        places: list[list[int]] = [[] for _ in self.stream.colours]
        for ball, colour in enumerate(self.stream.balls):
            places[colour].append(ball)
        return places

    def total(self, key: Hashable, stack: Stack[T], measure: Callable[[Stack[T]], int]) -> int:
        """The sum of a measure over the stack and each stack below it. Frames share their sums."""
        sums: dict[int, tuple[Stack[T], int]] = self.remembered(("total", key), dict)
        above = []
        while stack and id(stack) not in sums:
            above.append(stack)
            stack = stack.rest
        total = sums[id(stack)][1] if stack else 0
        for each in reversed(above):
            total += measure(each)
            if len(each) % KEPT_EVERY == 0:
                sums[id(each)] = each, total
        return total
