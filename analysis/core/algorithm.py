"""What an algorithm is: a state, phases that change it a move at a time, and what else it has."""

from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, dataclass
from typing import Any

from analysis.core.capabilities import Formula, Generating, Heuristic, Late
from analysis.core.errors import Unavailable
from analysis.core.kernel import Kernel
from analysis.core.problem import MAJORITY, Problem
from analysis.core.program import Program
from analysis.core.rules import Rules, check_rules
from analysis.core.state import BaseState

Moves = Iterator[str]
"""A phase yields the name of each move, just after making it."""

CLOSING = "close-"
"""It starts the name of a move that phase 1 makes after it has dealt with the last ball."""


def _no_moves(*_: Any, **__: Any) -> Moves:
    yield from ()


@dataclass(frozen=True, repr=False)
class Algorithm:
    """The contract for an algorithm. `tests/test_contract.py` tests each one against it.

    A phase is a generator. It changes the state, compares balls only by calling `same(i, j)`, and
    yields the name of each move just after making it. Phase 1 adds 1 to `state.seen` as it takes
    each ball. By the end, `state.answer` is right for the problem. A phase also gets the problem's
    `settings`, such as k, by name. The referee adds the moves "start" and "verdict" itself.

    Only the name, the title and a phase are needed. An engine uses whatever else is declared.
    Of these members, `name`, `title` and `worst_case(n, rules)` are public.
    """

    name: str  # What `-a` takes: lower case, with hyphens.
    title: str  # What tables and screens show.
    _: KW_ONLY
    aliases: tuple[str, ...] = ()  # Other names that `-a` takes.
    problem: Problem = MAJORITY
    most_colours: int | None = None  # A stream with more colours is refused.
    uses_chance: bool = False  # If two runs on one stream can differ, enumeration is refused.
    draws: int | None = None  # It misses a majority if none of this many random balls has it.
    seed: int | None = None  # If given, a `program` draws the same random numbers in every run.

    state: type[BaseState] = BaseState  # A dataclass whose every field has a default.
    phase1: Callable[..., Moves] = _no_moves  # Takes the state, n and `same`.
    phase2: Callable[..., Moves] = _no_moves  # Takes the state, n, `same` and the rules.
    program: Program | None = None  # A function, in place of the phases. It may be wrong.

    # The same comparisons in the form that students write, for the app to show.
    plain: Callable[..., Any] | None = None
    # The most comparisons for n balls under the rules, and how many colours it takes to reach that.
    bound: Callable[[int, Rules], int] | None = None
    bound_colours: int | None = None
    # A size for `exact` to average, from the state after phase 1.
    bucket: Callable[[Any], int] | None = None
    # The least and greatest count of each of `state.slots`, from the state and the settings.
    ranges: Callable[..., list[tuple[int, int]]] | None = None

    kernel: Late[Kernel] | None = None  # Makes `count`, `simulate` and enumeration fast.
    formula: Late[Formula] | None = None  # Exact means for large n: `verify`, and the Lab's curves.
    generating: Late[Generating] | None = None  # The same at any odds, with distributions.
    heuristic: Late[Heuristic] | None = None  # For `derive`.
    ball_cost: Late[Callable[[Rules], Any]] | None = None  # A `BallCost`, for `derive --odds`.

    def __repr__(self) -> str:
        return f"Algorithm(name={self.name!r}, title={self.title!r})"

    def worst_case(self, n: int, rules: Rules = "paper") -> int:
        """The most comparisons that n balls can cost, in any colours that it takes."""
        if self.bound is None:
            raise Unavailable(f"{self.title} has no formula for its worst case.")
        return self.bound(n, check_rules(rules)) if n else 0

    def ranges_in(self, state: Any) -> list[tuple[int, int]]:
        """The least and greatest count of each slot. There are none if it keeps no slots."""
        return self.ranges(state, **self.problem.settings) if self.ranges else []

    def takes(self, m: int) -> bool:
        """Whether it is right for streams of m colours."""
        return self.most_colours is None or m <= self.most_colours

    def check_colours(self, m: int | None) -> None:
        """Refuse m colours, if that is too many. `None` stands for any number."""
        if self.most_colours is not None and (m is None or m > self.most_colours):
            raise Unavailable(
                f"{self.title} is right only for streams of at most {self.most_colours} colours, "
                f"not {'any number' if m is None else f'{m:,}'}. Choose another algorithm."
            )
