"""Solve the comparison game by searching every position."""

from dataclasses import dataclass
from fractions import Fraction
from math import perm
from typing import NamedTuple

from analysis import compiler
from analysis.core.errors import InputError, check_size
from analysis.core.progress import Progress, silent
from analysis.game import graphs
from analysis.game.knowledge import Knowledge

GROWTH = (1, 1, 3, 7, 22, 76, 320, 1900, 19_000, 380_000)
"""Roughly how many positions n balls have. Only the progress bar and the compiler use this."""
PLAIN_SECONDS = 1.5e-3
"""What a position takes without the compiler."""


@dataclass(frozen=True)
class Optimum:
    """The least worst case, and the least mean. No one algorithm need reach both."""

    worst: int
    mean: Fraction


class Value(NamedTuple):
    """A position, under the best play from there on."""

    streams: int  # How many of the m^n streams fit it,
    with_majority: int  # and how many of those have a majority.
    worst: int  # The comparisons still needed at worst,
    total: int  # and summed over those streams.


def check_game(n: int, m: int) -> tuple[int, int]:
    n, m = check_size(n, m)
    if n > graphs.MOST_BALLS:
        raise InputError(
            f"n = {n:,} is past the search's limit of {graphs.MOST_BALLS} balls. "
            "`majtui exact` gives our three algorithms' costs for any n."
        )
    return n, m


class Game:
    """The value of every position for n balls and m colours."""

    def __init__(self, n: int, m: int, progress: Progress = silent) -> None:
        self.n, self.m = check_game(n, m)
        self._values: dict[int, Value] = {}
        self._successors = graphs.successors
        if compiler.is_worth_compiling(graphs.successors, GROWTH[self.n] * PLAIN_SECONDS):
            self._successors = compiler.compiled(graphs.successors)
        self._progress = progress
        self.start = self.value(Knowledge.none(self.n))
        self._progress = silent

    def value(self, known: Knowledge) -> Value:
        return self._value(known.key)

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
            has_majority = any(2 * groups.count(group) > self.n for group in groups)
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


def optimum(n: int, m: int, *, progress: Progress = silent) -> Optimum:
    """The best that an algorithm can do if it knows m, and must name a majority ball or say none.

    >>> optimum(5, 3).mean
    Fraction(340, 81)
    """
    start = Game(n, m, progress).start
    return Optimum(start.worst, Fraction(start.total, start.streams))
