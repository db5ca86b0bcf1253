"""Verdicts and tallies for long streams of colour numbers."""

from collections import Counter
from collections.abc import Sequence
from operator import itemgetter

from analysis import compiler
from analysis.core import referee
from analysis.core.algorithm import Algorithm
from analysis.core.kernel import Count, Kernel
from analysis.core.referee import Result
from analysis.core.rules import Rules

WORTH_COMPILING = 1_500_000
"""Below this many balls, plain Python has finished before numba has loaded."""


def count(algorithm: Algorithm, balls: Sequence[int], m: int, rules: Rules) -> Result:
    """What `run` gives, but fast. A long stream should be a `bytearray` or an `array`."""
    algorithm.check_colours(m)
    if algorithm.kernel is None or not balls:
        return referee.run(algorithm, balls, rules)
    phase1, phase2, found, candidate, _ = by_kernel(algorithm.kernel.load(), balls, rules)
    return Result(algorithm.name, bool(found), int(candidate) if found else None, phase1, phase2)


def by_kernel(kernel: Kernel, balls: Sequence[int], rules: Rules) -> Count:
    if len(balls) >= WORTH_COMPILING and compiler.available():
        import numpy as np

        return compiler.compiled(kernel.count)(np.asarray(balls), rules == "shortcuts")
    return kernel.count(_as_list(balls), rules == "shortcuts")


def commonest(balls: Sequence[int], m: int) -> tuple[int, int]:
    """The first of the m colours with the most balls, and how many it has."""
    if m <= 8 and len(balls) < WORTH_COMPILING:  # A few passes over bytes beat one `Counter`.
        return max(enumerate(map(bytes(_as_list(balls)).count, range(m))), key=itemgetter(1))
    if len(balls) < WORTH_COMPILING:
        return Counter(balls).most_common(1)[0]
    import numpy as np

    sizes = np.bincount(np.asarray(balls))
    return int(sizes.argmax()), int(sizes.max())


def _as_list(balls: Sequence[int]) -> list[int]:
    return balls if isinstance(balls, list) else list(balls)


def prepared(balls: Sequence[int]) -> Sequence[int]:
    """The balls in the form that is quickest to count several times."""
    return _as_list(balls) if len(balls) < WORTH_COMPILING else balls
