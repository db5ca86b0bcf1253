"""Real running times: do fewer comparisons mean less time?"""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from statistics import median
from time import perf_counter
from typing import Any

import numpy as np

from analysis import compiler
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError, Remedy, Unavailable, check_size, whole_number
from analysis.core.kernel import Array, Count, Kernel
from analysis.core.odds import Odds
from analysis.core.progress import Progress, shared
from analysis.core.rules import Rules
from analysis.engines import limits

CHUNK = 2**20
PYTHON_BALLS, STRING_BALLS = 200_000, 20_000
"""Slower settings take only the start of the stream."""
STRING_LENGTH = 50_000
COPIES = 61
"""Equal strings must be different objects, or Python would not look inside them."""


@dataclass
class Timing:
    """Repeated runs of one algorithm in one setting. Times are in nanoseconds for each ball."""

    setting: str
    algorithm: Algorithm
    threads: int
    n: int
    comparisons: float | None = None  # For each ball.
    times: list[float] = field(default_factory=list)

    @property
    def median(self) -> float:
        return median(self.times)


def measure(
    algorithms: Sequence[Algorithm],
    n: int,
    odds: Odds,
    rules: Rules,
    repeats: int,
    seed: int,
    threads: int,
    progress: Progress,
) -> list[Timing]:
    """Time each algorithm `repeats` times in each setting, on one random stream of n balls."""
    n, m = check_size(n, odds.m)
    _check_work(n, m, repeats)
    kernels = {algorithm: _kernel_of(algorithm, m) for algorithm in algorithms}
    n = n if compiler.available() else min(n, PYTHON_BALLS)
    generator, chances = np.random.default_rng(seed), odds.shares
    balls = np.empty(n, np.uint8)
    for chunk in chunks_of(balls):
        chunk[:] = generator.choice(m, len(chunk), p=chances)
    if odds.is_bag:
        balls[:] = generator.permutation(np.repeat(np.arange(m, dtype=np.uint8), odds.whole_parts))[
            :n
        ]

    with ExitStack() as stack:
        runs = [*_sequential(kernels, balls, m, rules)]
        for count in dict.fromkeys((1, threads)):
            pool = stack.enter_context(ThreadPoolExecutor(count))
            runs += [
                (
                    Timing("in chunks", algorithm, count, n),
                    partial(merge, chunks_of(balls), pool.map),
                )
                for algorithm, kernel in kernels.items()
                if (merge := kernel.in_chunks)
            ]
        # The algorithms take turns, so that a busy moment does not fall on one alone.
        # Round 0 is not timed: it loads the kernels, and warms the caches.
        for turn, _ in shared(range((repeats + 1) * len(runs)), progress):
            round, (timing, work) = turn // len(runs), runs[turn % len(runs)]
            start = perf_counter()
            outcome = work()
            if round:
                timing.times.append((perf_counter() - start) * 1e9 / timing.n)
            elif isinstance(outcome, Count):
                timing.comparisons = (outcome.phase1 + outcome.phase2) / timing.n
    return [timing for timing, _ in runs]


def _check_work(n: int, m: int, repeats: int) -> None:
    whole_number("The number of repeats", repeats, least=1)
    if n < 1:
        raise InputError(Remedy("n"), " must be 1 or more, since a time is for each ball.")
    limits.TIMED_BALLS.check(n, "Lower ", Remedy("n"), ".")
    limits.TIMED_COLOURS.check(m, "Lower ", Remedy("m"), ", or the strings would fill memory.")
    limits.REPEATS.check(repeats, "Lower ", Remedy("repeats"), ".")
    in_python = repeats * min(n, PYTHON_BALLS)
    limits.TIMED_BALLS_IN_PYTHON.check(
        in_python, "Lower ", Remedy("repeats"), " or ", Remedy("n"), "."
    )


def chunks_of(balls: Array) -> list[Array]:
    """Cut a stream into pieces that threads can take in turn."""
    return [balls[start : start + CHUNK] for start in range(0, len(balls), CHUNK)]


def _kernel_of(algorithm: Algorithm, m: int) -> Kernel:
    algorithm.check_colours(m)
    if algorithm.kernel is None:
        raise Unavailable(
            f"{algorithm.title} has no kernel, so its time would be that of our bookkeeping."
        )
    return algorithm.kernel.load()


def _sequential(
    kernels: dict[Algorithm, Kernel], balls: Any, m: int, rules: Rules
) -> Iterator[tuple[Timing, Callable[[], Any]]]:
    # The strings differ only at their ends, so each comparison reads them whole.
    texts = [[f"{colour:>{STRING_LENGTH}}" for _ in range(COPIES)] for colour in range(m)]
    strings = [texts[ball][i % COPIES] for i, ball in enumerate(balls[:STRING_BALLS].tolist())]
    settings = {"integers": balls[:PYTHON_BALLS].tolist(), "long strings": strings}
    if compiler.available():
        settings = {"integers, compiled": balls} | settings
    for setting, stream in settings.items():
        for algorithm, kernel in kernels.items():
            count = compiler.compiled(kernel.count) if stream is balls else kernel.count
            timing = Timing(setting, algorithm, 1, len(stream))
            yield timing, partial(count, stream, rules == "shortcuts")
