"""What a right answer is, and how it is said."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

Verdict = int | None
"""The position of a ball of the winning colour, or `None` if no colour wins."""


class Problem(NamedTuple):
    """Find a colour that is on more than n/k of the balls.

    >>> MAJORITY.needed(8), MAJORITY.winner("ABA"), MAJORITY.is_right(None, "AB")
    (5, 0, True)
    """

    k: int
    share: str  # n/k, in words.
    function: str  # What a student's function is called.

    @property
    def question(self) -> str:
        return f"Is one colour on more than {self.share} of the balls?"

    def needed(self, n: int) -> int:
        """The fewest balls that win."""
        return n // self.k + 1

    def wins(self, count: int, n: int) -> bool:
        return self.k * count > n

    def winner(self, balls: Sequence[Any]) -> Verdict:
        """The first ball of a winning colour, found by counting and by no algorithm of ours."""
        try:
            size = Counter(balls).__getitem__
        except TypeError:  # These values have `==` alone.
            size = balls.count
        return next((i for i, ball in enumerate(balls) if self.wins(size(ball), len(balls))), None)

    def is_right(self, verdict: Verdict, balls: Sequence[Any]) -> bool:
        if verdict is None:
            return self.winner(balls) is None
        return self.wins(balls.count(balls[verdict]), len(balls))

    def objection(self, verdict: Verdict, balls: Sequence[int], names: Sequence[str]) -> str:
        """Why a wrong verdict is wrong.

        >>> MAJORITY.objection(1, [0, 1], "AB")
        'B is on 1 of 2 balls, which is not more than half'
        """
        colour = balls[self.winner(balls) or 0 if verdict is None else verdict]
        noun = "ball" if len(balls) == 1 else "balls"
        standing = f"more than {self.share}" if verdict is None else f"not more than {self.share}"
        share = f"{balls.count(colour):,} of {len(balls):,} {noun}"
        return f"{names[colour]} is on {share}, which is {standing}"


MAJORITY = Problem(k=2, share="half", function="majority")
