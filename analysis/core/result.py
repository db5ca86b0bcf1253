"""What one run of an algorithm found, and what the run cost."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple


class Candidate(NamedTuple):
    """A colour that may be heavy, with the least and the most balls that it can have."""

    colour: Any
    low: int
    high: int


@dataclass(frozen=True, kw_only=True)
class Sized:
    """The size that a result is for. With its `algorithm` and `total`, it makes a row for pandas.

    The public functions fill these in.
    """

    n: int | None = field(default=None, repr=False, compare=False)
    m: int | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True)
class Result(Sized):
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
    total: int = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        vars(self)["total"] = self.phase1 + self.phase2

    @property
    def majority(self) -> Any:
        """The majority colour, or `None`."""
        return self.winners[0] if self.has_majority else None


def sized(result: Result, balls: Sequence[Any]) -> Result:
    """The result with its stream's n and m. If the values cannot be hashed, m is not counted."""
    m = None
    with suppress(TypeError):
        m = len(set(balls))
    return replace(result, n=len(balls), m=m)
