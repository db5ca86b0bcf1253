"""A kernel: an algorithm's counts, in plain Python that numba can compile."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

Array = Any
"""A list when a kernel runs as Python, and a numpy array when it is compiled."""


class Count(NamedTuple):
    """What a kernel finds on one stream. `candidate` is a colour, and the majority if `found`."""

    phase1: int
    phase2: int
    found: bool
    candidate: Any
    bucket: int = 0


class Setting(NamedTuple):
    """What stays the same throughout a walk. A colour fits in `bits` bits."""

    n: int
    bits: int
    shortcuts: bool


class Ball(NamedTuple):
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
    enter: Callable[[Any, Ball, Setting, Array], Any]
    finish: Callable[[Any, Ball, Setting, Array], tuple[int, int, int]]
    leave: Callable[[Any, Array], None] = _leave_nothing


@dataclass(frozen=True)
class Kernel:
    """The counts of the steps, in plain Python that numba can compile.

    `count` takes one ball or more, and whether to use the shortcuts. It makes exactly the
    comparisons that it counts, so it can be timed on values that are dear to compare.
    """

    count: Callable[[Array, bool], Count]
    walk: Walk | None = None
    in_chunks: Callable[..., int | None] | None = None


class Slots(NamedTuple):
    """What a kernel's phase 1 leaves: its tally, and each candidate's colour and range."""

    tally: int
    colours: Array
    lows: Array
    highs: Array


HeavyKernel = Callable[[Array, int, Array], Slots]
"""Takes colour numbers, k, and each colour's balls, which it lowers to its look-ups in phase 2."""
