"""Measure how often a function that uses chance is wrong."""

from math import sqrt
from statistics import NormalDist
from typing import NamedTuple

from analysis.core.colours import Pattern
from analysis.core.program import Function
from analysis.core.progress import Progress, shared
from analysis.core.state import positions

ROUNDS = ((20, 24), (200, 4), (1000, 1), (2000, 1))
"""The runs on each stream, and how many of the worst streams go on to the next round."""
COMPARISONS_A_RUN = 400
"""A function that makes more than this gets fewer runs."""


class Failures(NamedTuple):
    """How often a function failed on the worst stream that was found for it."""

    stream: Pattern
    failures: int
    runs: int
    named_a_loser: bool  # Whether it ever named a colour that does not win, on any stream.

    @property
    def ci99(self) -> tuple[float, float]:
        """Wilson's 99% interval for the chance of failing on that stream.

        >>> [round(end, 3) for end in Failures((), 0, 100, False).ci99]
        [0.0, 0.062]
        """
        z, runs, rate = NormalDist().inv_cdf(0.995), self.runs, self.failures / self.runs
        centre, scale = rate + z * z / (2 * runs), 1 + z * z / runs
        reach = z * sqrt(rate * (1 - rate) / runs + z * z / (4 * runs * runs))
        return max(0.0, (centre - reach) / scale), min(1.0, (centre + reach) / scale)


def failures_on(function: Function, balls: Pattern, most: int) -> Failures:
    """Run the function on one stream up to `most` times."""
    winners = function.problem.winners(balls).keys()
    failures = runs = spent = 0
    named_a_loser = False
    while runs < most and (runs < 5 or spent < most * COMPARISONS_A_RUN):
        play = function.play(balls, kept=0)
        named = [balls[position] for position in positions(play.answer)]
        runs, spent = runs + 1, spent + play.cost
        failures += sorted(named) != sorted(winners)
        named_a_loser |= any(colour not in winners for colour in named)
    return Failures(balls, failures, runs, named_a_loser)


def worst_stream(function: Function, streams: list[Pattern], progress: Progress) -> Failures:
    """Find the stream on which the function fails most, by dropping the others in rounds.

    The last round has only one stream, so its figure does not favour a stream that was unlucky.
    """
    named_a_loser = False
    for (runs, kept), _ in shared(ROUNDS, progress):
        tried = [failures_on(function, balls, runs) for balls in streams]
        named_a_loser |= any(each.named_a_loser for each in tried)
        tried.sort(key=lambda each: -each.failures / each.runs)
        streams = [each.stream for each in tried[:kept]]
    return tried[0]._replace(named_a_loser=named_a_loser)
