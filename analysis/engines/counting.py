"""Verdicts and tallies for long streams of colour numbers, from the kernels."""

from collections import Counter
from collections.abc import Callable, Sequence
from operator import itemgetter
from typing import cast

from analysis import compiler, kernels
from analysis.algorithms.catalogue import find
from analysis.core.algorithm import Rules
from analysis.core.trace import Result

CountKernel = Callable[[kernels.Array, bool], kernels.Count]

WORTH_COMPILING = 1_500_000
"""Below this many balls, plain Python has finished before numba has loaded."""


def kernel_for(algorithm: str) -> CountKernel:
    return cast(CountKernel, getattr(kernels, f"count_{find(algorithm).module}"))


def count(algorithm: str, balls: Sequence[int], rules: Rules) -> Result:
    """What `run` gives, but fast. A long stream should be a `bytearray` or an `array`."""
    if not balls:
        return Result(algorithm, False, None, 0, 0)
    kernel = kernel_for(algorithm)
    stream: kernels.Array
    if len(balls) >= WORTH_COMPILING and compiler.available():
        import numpy as np

        kernel, stream = compiler.compiled(kernel), np.asarray(balls)
    else:
        stream = list(balls)
    phase1, phase2, found, candidate = kernel(stream, rules == "shortcuts")
    return Result(algorithm, bool(found), int(candidate) if found else None, phase1, phase2)


def commonest(balls: Sequence[int], m: int) -> tuple[int, int]:
    """The first of the m colours with the most balls, and how many it has."""
    if m <= 8 and len(balls) < WORTH_COMPILING:  # A few passes over bytes beat one `Counter`.
        return max(enumerate(map(bytes(list(balls)).count, range(m))), key=itemgetter(1))
    if len(balls) < WORTH_COMPILING:
        return Counter(balls).most_common(1)[0]
    import numpy as np

    sizes = np.bincount(np.asarray(balls))
    return int(sizes.argmax()), int(sizes.max())
