"""What an algorithm is: a state, phases that change it a move at a time, and what else it has."""

from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, dataclass
from typing import Any

from analysis.core.capabilities import Formula, Generating, Heuristic, Late
from analysis.core.errors import Unavailable
from analysis.core.kernel import HeavyKernel, Kernel
from analysis.core.problem import MAJORITY, Problem
from analysis.core.program import Program, Same
from analysis.core.rules import Rules, check_rules
from analysis.core.state import BaseState

Moves = Iterator[str]
"""A phase yields the name of each move, just after making it."""

CLOSING = "close-"
"""It starts the name of a move that phase 1 makes after it has dealt with the last ball."""


def _no_moves(*_: Any) -> Moves:
    yield from ()


@dataclass(frozen=True, repr=False)
class Algorithm:
    """An entry of `CATALOGUE`. Its `name`, `title` and `worst_case(n, rules)` are public.

    It needs its phases, or else a `program`. The rest is optional: an engine uses what is there.
    """

    name: str
    title: str
    _: KW_ONLY
    aliases: tuple[str, ...] = ()
    problem: Problem = MAJORITY
    most_colours: int | None = None

    state: type[BaseState] = BaseState
    phase1: Callable[[Any, int, Same], Moves] = _no_moves
    phase2: Callable[[Any, int, Same, Rules], Moves] = _no_moves
    program: Program | None = None  # A user's function, whose verdicts are never trusted.

    plain: Callable[..., Any] | None = None
    bound: Callable[[int, Rules], int] | None = None
    bound_colours: int | None = None  # A stream of this many colours reaches the bound.
    bucket: Callable[[Any], int] | None = None  # A size to average, from the state after phase 1.
    kernel: Late[Kernel] | None = None
    formula: Late[Formula] | None = None
    generating: Late[Generating] | None = None
    heuristic: Late[Heuristic] | None = None
    ball_cost: Late[Callable[[Rules], Any]] | None = None  # Derives a `BallCost`.

    # For heavy hitters: each slot's least and greatest count, from the state; and a fast phase 1.
    ranges: Callable[[Any], list[tuple[int, int]]] | None = None
    heavy_kernel: Late[HeavyKernel] | None = None

    def __repr__(self) -> str:
        return f"Algorithm(name={self.name!r}, title={self.title!r})"

    def worst_case(self, n: int, rules: Rules = "paper") -> int:
        """The most comparisons that n balls can cost, in any colours that it takes."""
        if self.bound is None:
            raise Unavailable(f"{self.title} has no formula for its worst case.")
        return self.bound(n, check_rules(rules)) if n else 0

    def takes(self, m: int) -> bool:
        return self.most_colours is None or m <= self.most_colours

    def check_colours(self, m: int | None) -> None:
        """Refuse m colours, if that is too many. `None` stands for any number."""
        if self.most_colours is not None and (m is None or m > self.most_colours):
            raise Unavailable(
                f"{self.title} is right only for streams of at most {self.most_colours} colours, "
                f"not {'any number' if m is None else f'{m:,}'}. Choose another algorithm."
            )
