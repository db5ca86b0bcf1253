"""Solve the comparison game by searching every position."""

from collections.abc import Callable
from itertools import combinations
from math import perm
from typing import Literal, NamedTuple

from analysis.core.problem import MAJORITY
from analysis.core.progress import Progress, silent
from analysis.game import graphs
from analysis.game.knowledge import Knowledge

Aim = Literal["mean", "worst"]

GROWTH = (1, 1, 3, 7, 22, 76, 320, 1900, 19_000, 380_000)
"""Roughly how many positions n balls have. No result depends on these numbers."""


class Value(NamedTuple):
    """A position, under the best play from there on."""

    streams: int  # How many of the m^n streams fit it,
    with_majority: int  # and how many of those have a majority.
    worst: int  # The comparisons still needed at worst,
    total: int  # and summed over those streams.


class Game:
    """The value of every position for n balls and m colours."""

    def __init__(
        self,
        n: int,
        m: int,
        progress: Progress = silent,
        successors: Callable[[int], list[int]] = graphs.successors,
    ) -> None:
        self.n, self.m, self._successors = n, m, successors
        self._values: dict[int, Value] = {}
        self._progress = progress
        self.start = self.value(Knowledge.none(self.n))
        self._progress = silent

    def value(self, known: Knowledge) -> Value:
        return self._value(known.key)

    def best_pair(self, known: Knowledge, aim: Aim) -> tuple[int, int] | None:
        """A best comparison for the aim, and then for the other; or `None` if all is settled."""
        ranked = []
        for pair in combinations(sorted(set(known.group)), 2) if self.value(known).worst else ():
            if known.is_open(*pair):
                same, unlike = (self.value(known.told(*pair, answer)) for answer in (True, False))
                worst, total = max(same.worst, unlike.worst), same.total + unlike.total
                if same.streams and unlike.streams:
                    ranked.append(((worst, total) if aim == "worst" else (total, worst), pair))
        return min(ranked)[1] if ranked else None

    def _value(self, key: int) -> Value:
        if (value := self._values.get(key)) is None:
            value = self._values[key] = self._solve(key)
            if len(self._values) % 512 == 0:
                self._progress(min(1, len(self._values) / GROWTH[self.n]))
        return value

    def _solve(self, key: int) -> Value:
        after = self._successors(key)
        if not after:  # Every pair is known, so each group has a colour of its own.
            groups = Knowledge.from_key(key).group
            streams = perm(self.m, len(set(groups)))
            has_majority = any(MAJORITY.wins(groups.count(group), self.n) for group in groups)
            return Value(streams, streams * has_majority, 0, 0)
        # Any one comparison splits the streams in two, which is enough to count them.
        same, unlike = self._value(after[0]), self._value(after[1])
        streams, won = same.streams + unlike.streams, same.with_majority + unlike.with_majority
        if not won or (won == streams and self._has_sure_ball(key)):
            return Value(streams, won, 0, 0)
        values = list(map(self._value, after))
        # A comparison whose answer is certain is never worth making.
        moves = [
            (a, b)
            for a, b in zip(values[::2], values[1::2], strict=True)
            if a.streams and b.streams
        ]
        worst = 1 + min(max(a.worst, b.worst) for a, b in moves)
        return Value(streams, won, worst, streams + min(a.total + b.total for a, b in moves))

    def _has_sure_ball(self, key: int) -> bool:
        known = Knowledge.from_key(key)
        return any(known.refutation(self.m, ball) is None for ball in set(known.group))
