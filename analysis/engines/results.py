"""What the exact methods return."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, NamedTuple, TypeVar

Number = TypeVar("Number", bound=Any)


@dataclass(frozen=True, repr=False)
class Expectation(Generic[Number]):
    """Mean comparisons over all m^n streams, and the method that found them.

    `bucket` is the mean size of Fischer–Salzberg's bucket as phase 1 ends, and otherwise `None`.
    `counterexample` is the first stream on which a user's function is wrong, if there is one.
    """

    method: str
    phase1: Number
    phase2: Number
    bucket: Number | None
    counterexample: str | None = None

    @property
    def total(self) -> Number:
        total: Number = self.phase1 + self.phase2
        return total

    def __repr__(self) -> str:
        """Long fractions are shown as decimals, as Python refuses to print the longest."""
        parts = {"total": self.total, "phase1": self.phase1, "phase2": self.phase2}
        shown = (
            f"{name}≈{float(x)}" if getattr(x, "denominator", 1) > 10**30 else f"{name}={x}"
            for name, x in parts.items()
        )
        wrong = f"; wrong on {self.counterexample}" if self.counterexample else ""
        return f"<Expectation by {self.method}: {', '.join(shown)}{wrong}>"


@dataclass(frozen=True)
class Distribution:
    """How many of the m^n streams have each cost.

    `joint` is keyed by (phase 1, phase 2). The two streams are the first of their cost.
    """

    expectation: Expectation[Fraction]
    joint: Mapping[tuple[int, int], int]
    best_stream: str
    worst_stream: str

    @property
    def counts(self) -> dict[int, int]:
        """The number of streams for each total, cheapest first."""
        counts: Counter[int] = Counter()
        for (phase1, phase2), streams in self.joint.items():
            counts[phase1 + phase2] += streams
        return dict(sorted(counts.items()))

    @property
    def best(self) -> int:
        return min(self.counts)

    @property
    def worst(self) -> int:
        return max(self.counts)

    @property
    def variance(self) -> Fraction:
        mean, counts = self.expectation.total, self.counts
        spread = sum((streams * (cost - mean) ** 2 for cost, streams in counts.items()), Fraction())
        return spread / sum(counts.values())


class Cost(NamedTuple):
    """One algorithm's worst case and mean, for some n and m."""

    worst: int
    mean: Fraction
    counterexample: str | None = None
