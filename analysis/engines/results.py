"""What the exact methods return."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate
from math import sqrt
from typing import Any, Generic, NamedTuple, TypeVar

from analysis.core.errors import InputError
from analysis.core.result import Sized

Number = TypeVar("Number", bound=Any)

FAINTEST = 1e-12
"""A smaller chance is left out of a distribution."""


@dataclass(frozen=True, repr=False)
class Expectation(Sized, Generic[Number]):
    """Mean comparisons over random streams, and the method that found them.

    `bucket` is the mean size of Fischer–Salzberg's bucket as phase 1 ends, and otherwise `None`.
    `counterexample` is the first stream on which a user's function is wrong, if there is one.
    """

    method: str
    phase1: Number
    phase2: Number
    bucket: Number | None
    counterexample: str | None = None
    algorithm: str = field(default="", compare=False)
    total: Number = field(init=False, compare=False)

    def __post_init__(self) -> None:
        vars(self)["total"] = self.phase1 + self.phase2

    def __repr__(self) -> str:
        """Long fractions are shown as decimals, as Python refuses to print the longest."""
        parts = {"total": self.total, "phase1": self.phase1, "phase2": self.phase2}
        shown = (
            f"{name}≈{float(x)}" if getattr(x, "denominator", 1) > 10**30 else f"{name}={x}"
            for name, x in parts.items()
        )
        wrong = f"; wrong on {self.counterexample}" if self.counterexample else ""
        return f"<Expectation by {self.method}: {', '.join(shown)}{wrong}>"


class CostChances(NamedTuple):
    """The chance of each cost, and their variance. A formula may leave out the rarest costs."""

    chances: Mapping[int, Fraction | float]
    variance: Fraction | float
    is_whole: bool  # Whether every possible cost is in `chances`.


@dataclass(frozen=True)
class Distribution(Sized):
    """The chance of each cost.

    If streams were enumerated at even odds, `joint` counts them by (phase 1, phase 2), and the two
    streams are the first of their cost. Otherwise those three are `None`.
    """

    expectation: Expectation[Any]
    joint: Mapping[tuple[int, int], int] | None
    best_stream: str | None
    worst_stream: str | None
    _chances: CostChances | None = field(default=None, repr=False)
    algorithm: str = field(default="", repr=False, compare=False)
    odds: str = field(default="", repr=False, compare=False)
    total: Any = field(init=False, repr=False, compare=False)  # The mean.

    def __post_init__(self) -> None:
        vars(self)["total"] = self.expectation.total

    @property
    def counts(self) -> dict[int, int] | None:
        """The number of streams for each total, cheapest first."""
        return None if self.joint is None else totals_of(self.joint)

    @property
    def _known(self) -> CostChances:
        return self._chances or chances_of(self.counts or {})

    @property
    def probabilities(self) -> dict[int, float]:
        """Cheapest first, and without those under 10^-12."""
        chances = self._known.chances.items()
        return {cost: float(chance) for cost, chance in chances if float(chance) >= FAINTEST}

    @property
    def best(self) -> int | None:
        """`None` if a formula gave the distribution, and a cost may be too unlikely to show."""
        return min(self._known.chances) if self._known.is_whole else None

    @property
    def worst(self) -> int | None:
        return max(self._known.chances) if self._known.is_whole else None

    @property
    def variance(self) -> Fraction | float:
        return self._known.variance

    @property
    def sd(self) -> float:
        return sqrt(self.variance)

    @property
    def median(self) -> int:
        return self.quantile(0.5)

    def quantile(self, share: float) -> int:
        """The least cost that at least this share of streams keep within."""
        if not 0 <= share <= 1:
            raise InputError(f"A share is from 0 to 1, and not {share!r}.")
        chances = self._known.chances
        # Floats must not turn a sum of exactly a half into a near miss.
        wanted = Fraction(str(share)) - (0 if self.expectation.method != "formula" else 1e-10)
        so_far = zip(chances, accumulate(chances.values()), strict=True)
        return next((cost for cost, total in so_far if total >= wanted), max(chances))


def totals_of(joint: Mapping[tuple[int, int], int]) -> dict[int, int]:
    """Add up weights by (phase 1, phase 2) into weights by total cost, cheapest first."""
    totals: Counter[int] = Counter()
    for (phase1, phase2), weight in joint.items():
        totals[phase1 + phase2] += weight
    return dict(sorted(totals.items()))


def chances_of(weights: Mapping[int, int]) -> CostChances:
    """Turn a whole-number weight for each cost into exact chances, with their variance."""
    whole, first, second = (sum(x * cost**k for cost, x in weights.items()) for k in range(3))
    chances = {cost: Fraction(weight, whole) for cost, weight in weights.items()}
    return CostChances(chances, Fraction(second * whole - first * first, whole * whole), True)


class Cost(NamedTuple):
    """One algorithm's worst case and mean, for some n and m."""

    worst: int
    mean: Fraction
    counterexample: str | None = None
