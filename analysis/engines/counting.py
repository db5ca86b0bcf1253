"""Answers and tallies for long streams of colour numbers."""

from collections import Counter
from collections.abc import Sequence

from analysis.core import referee
from analysis.core.algorithm import Algorithm
from analysis.core.result import Result
from analysis.core.rules import Rules
from analysis.kernels import WORTH_COMPILING


def count(algorithm: Algorithm, balls: Sequence[int], m: int, rules: Rules) -> Result:
    """What `run` gives, but by the algorithm's kernel if it has one. Each ball is under m."""
    algorithm.check_colours(m)
    if algorithm.kernel is None or not balls:
        return referee.run(algorithm, balls, rules)
    return algorithm.kernel.load().result(algorithm.name, algorithm.problem, balls, m, rules)


def commonest(balls: Sequence[int], m: int, most: int) -> dict[int, int]:
    """Up to `most` of the m colours with their sizes: largest first, and then by number."""
    if len(balls) >= WORTH_COMPILING:
        import numpy as np

        counted = np.zeros(m, np.int64)
        np.add.at(counted, np.asarray(balls), 1)
        colours = np.argsort(-counted, kind="stable")[:most]
        return dict(zip(colours.tolist(), counted[colours].tolist(), strict=True))
    if m <= 8:  # A few passes over bytes beat one `Counter`.
        balls = bytes(prepared(balls))
        return dict(Counter({x: balls.count(x) for x in range(m)}).most_common(most))
    return dict(Counter(balls).most_common(most))


def prepared(balls: Sequence[int]) -> Sequence[int]:
    """The balls in the form that is quickest to count several times."""
    return balls if len(balls) >= WORTH_COMPILING or isinstance(balls, list) else list(balls)
