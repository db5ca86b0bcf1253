"""What an algorithm remembers between its moves."""

from dataclasses import dataclass
from typing import Any

Verdict = int | None
"""The position of a ball of the winning colour, or `None` if no colour wins."""

Answer = Verdict | tuple[int, ...]
"""A verdict; or, where several colours can win, a position for each of them."""


def positions(answer: Answer) -> tuple[int, ...]:
    """The positions that an answer names, whichever form the answer has."""
    if isinstance(answer, tuple):
        return answer
    return () if answer is None else (answer,)


@dataclass(slots=True)
class BaseState:
    """The fields that every algorithm has. A ball is its position in the stream, from 0.

    A field is replaced and never changed in place, so a shallow copy records a frame.
    """

    seen: int = 0  # How many balls phase 1 has taken.
    majority: Verdict = None

    @property
    def answer(self) -> Answer:
        """What the algorithm has found."""
        return self.majority

    def conclude(self, answer: Any) -> None:
        """Record what the algorithm has found."""
        self.majority = answer
