"""What one run of an algorithm found, and what the run cost."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Candidate(NamedTuple):
    """A colour that may be heavy, with the least and the most balls that it can have."""

    colour: Any
    low: int
    high: int


@dataclass(frozen=True)
class Result:
    """The winning colours, and the comparisons of each phase.

    Only a user's function can make `correct` false.
    """

    algorithm: str
    winners: list[Any]
    phase1: int
    phase2: int
    has_majority: bool = False  # Whether the first winner is on more than half of the balls.
    correct: bool = True
    candidates: list[Candidate] = field(default_factory=list, repr=False)  # See `Algorithm.ranges`.
    bucket: int = field(default=0, repr=False, compare=False)  # See `Algorithm.bucket`.

    @property
    def total(self) -> int:
        """The comparisons of both phases."""
        return self.phase1 + self.phase2

    @property
    def majority(self) -> Any:
        """The majority colour, or `None`."""
        return self.winners[0] if self.has_majority else None
