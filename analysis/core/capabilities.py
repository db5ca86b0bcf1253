"""What an algorithm may have besides its steps. Each is loaded when an engine first asks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from importlib import import_module
from math import inf
from typing import Any, Generic, Literal, NamedTuple, TypeVar, cast

from analysis.core.odds import Odds
from analysis.core.progress import Progress
from analysis.core.rules import RULES, Rules

T = TypeVar("T")


@dataclass(frozen=True)
class Late(Generic[T]):
    """A name in a module that is not imported yet, since it may need sympy or FLINT."""

    module: str
    name: str

    def load(self) -> T:
        """Import the module, and give the object of that name."""
        return cast(T, getattr(import_module(self.module), self.name))


class Means(NamedTuple):
    """The mean cost of each phase, and the mean bucket: fractions, floats or sympy expressions."""

    phase1: Any
    phase2: Any
    bucket: Any = None


class Formula(NamedTuple):
    """The exact means for n ≥ 2 balls in m ≥ 2 equally likely colours.

    `fraction` and `decimal` each take n, m, the rules and a `Progress`. A formula that cannot
    reach the usual limits gives the greatest n that it takes, as `longest`. With `has_polynomials`,
    `fraction` holds about n long numbers at once, so their digits are limited too.
    """

    fraction: Callable[[int, int, Rules, Progress], Means]
    decimal: Callable[[int, int, Rules, Progress], Means]
    longest: int | None = None
    has_polynomials: bool = False


Goal = Literal["fraction", "decimal", "distribution"]
"""What a formula is asked for."""


class Generating(NamedTuple):
    """The cost of n ≥ 2 balls, at any odds with two possible colours or more.

    `total(n, odds, rules, mark)` is E[u^cost], for the u of a `maths.marks.Mark`. `phases` takes
    the same, and a function that gives the mean cost. No stream costs less than `least(n, rules)`.

    The last two fields tell the limits how its work grows. With `has_pairs`, it has a term for each
    pair of different odds, and not just for each one. `tables(n, odds, rules, is_exact)` lists the
    tables of about n³ steps that `total` fills.
    """

    total: Callable[[int, Odds, Rules, Any], Any]
    phases: Callable[[int, Odds, Rules, Any, Callable[[], Fraction]], Means]
    least: Callable[[int, Rules], int]
    has_pairs: bool = False
    tables: Callable[[int, Odds, Rules, bool], Sequence[int]] = lambda *_: ()


class Refinement(NamedTuple):
    """A closer estimate than the paper's. `derive` gives its `Derivation`, for these cases."""

    derive: Late[Callable[[], Any]]
    rules: tuple[Rules, ...] = RULES
    fewest_colours: int = 2
    most_colours: float = inf


class Heuristic(NamedTuple):
    """The paper's estimate of the mean. `derive` gives a `Derivation`, which holds for `rules`."""

    derive: Callable[[], Any]
    rules: tuple[Rules, ...] = RULES
    two_colours: tuple[Any, Any] | None = None  # A published estimate of each phase, for m = 2.
    refinements: tuple[Refinement, ...] = ()
