"""What an algorithm is: a state, and two phases that change it one move at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from analysis.core.errors import InputError

Rules = Literal["paper", "shortcuts"]
RULES: tuple[Rules, ...] = get_args(Rules)

Same = Callable[[int, int], bool]
"""Whether the balls at two positions have one colour. Each call is one comparison."""

Moves = Iterator[str]
"""A phase yields the name of each move, just after making it."""


@dataclass(slots=True)
class BaseState:
    """What every algorithm knows. A ball is its position in the stream, from 0.

    A field is replaced and never changed in place, so a shallow copy records a frame.
    """

    seen: int = 0
    majority: int | None = None


@dataclass(frozen=True)
class Algorithm:
    """An entry of `ALGORITHMS`. Its `name`, `title` and `worst_case(n, rules)` are public."""

    name: str
    title: str
    aliases: tuple[str, ...] = field(repr=False)
    state: type[BaseState] = field(repr=False)
    phase1: Callable[[Any, int, Same], Moves] = field(repr=False)
    phase2: Callable[[Any, int, Same, Rules], Moves] = field(repr=False)
    bound: Callable[[int, Rules], int] = field(repr=False)

    @property
    def module(self) -> str:
        """The name of its file in each package that has one for each algorithm."""
        return self.name.replace("-", "_")

    def worst_case(self, n: int, rules: Rules = "paper") -> int:
        """The most comparisons that n balls can cost, in any number of colours."""
        return self.bound(n, check_rules(rules)) if n else 0


def check_rules(rules: str) -> Rules:
    for known in RULES:
        if rules == known:
            return known
    raise InputError(f"There are no rules called {rules!r}. Choose {' or '.join(RULES)}.")
