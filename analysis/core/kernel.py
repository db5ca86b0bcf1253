"""A kernel: an algorithm's counts, in plain Python that numba can compile."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from analysis.core.problem import Problem
from analysis.core.result import Result
from analysis.core.rules import Rules

Array = Any
"""A list when a kernel runs as Python, and a numpy array when it is compiled."""


class Count(NamedTuple):
    """What a kernel finds on one stream. `candidate` is a colour, and the majority if `found`."""

    phase1: int
    phase2: int
    found: bool
    candidate: Any
    bucket: int = 0


class WalkSetting(NamedTuple):
    """What stays the same throughout a walk. A colour fits in `bits` bits."""

    n: int
    bits: int
    shortcuts: bool


class WalkBall(NamedTuple):
    """One ball, as a `Walk` is given it."""

    colour: int
    position: int
    alike: int  # How many earlier balls have its colour.


def _leave_nothing(state: Any, scratch: Array) -> None:
    pass


class Walk(NamedTuple):
    """How to count streams that share their starts, keeping a tuple of whole numbers as the state.

    `scratch` has n + m + 1 numbers, all 0 at first. `enter` takes each ball but the last, and
    `leave` undoes what it did to `scratch`. `finish` takes the last ball, and gives the costs of
    both phases, and the bucket.
    """

    start: Any
    enter: Callable[[Any, WalkBall, WalkSetting, Array], Any]
    finish: Callable[[Any, WalkBall, WalkSetting, Array], tuple[int, int, int]]
    leave: Callable[[Any, Array], None] = _leave_nothing


class SlotRanges(NamedTuple):
    """What phase 1 leaves, if it keeps slots: its tally, and each candidate's colour and range."""

    tally: int
    colours: Array
    lows: Array
    highs: Array


CountEach = Callable[[Array, Array], int]
"""Takes streams end to end, fills in `costs[phase][stream]`, and counts those that are won."""


@dataclass(frozen=True)
class Kernel(ABC):
    """A fast way to get the tallies of an algorithm's steps. `analysis.kernels` has the shapes."""

    count: Callable[..., Any]
    walk: Walk | None = None
    in_chunks: Callable[..., int | None] | None = None  # Finds a candidate, part by part.

    @abstractmethod
    def result(
        self, name: str, problem: Problem, balls: Sequence[int], m: int, rules: Rules
    ) -> Result:
        """The result of the algorithm called `name`, on one or more colour numbers under m."""

    @abstractmethod
    def repeated(self, problem: Problem, n: int, rules: Rules, is_fast: bool) -> CountEach:
        """A function that counts many streams of n balls. `is_fast` asks for it to be compiled."""
