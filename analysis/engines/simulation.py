"""Monte Carlo: run the algorithms on the same random streams."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from math import sqrt
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis import compiler, kernels
from analysis.algorithms.catalogue import ALGORITHMS, select
from analysis.core.algorithm import Rules, check_rules
from analysis.core.colours import odds, seed_or_drawn
from analysis.core.errors import InputError, check_size, whole_number
from analysis.core.progress import Progress, silent
from analysis.engines import threads
from analysis.engines.limits import MAX_N

MAX_BALLS = 10**12
BLOCK_BALLS = 2**18
"""A block of trials has its own seed, so it does not matter which thread takes it."""
PLAIN_SECONDS = 6e-7
"""What one ball takes without the compiler."""


@dataclass(frozen=True)
class Simulation:
    """One algorithm's cost over random streams. `sd` is that of the sample."""

    algorithm: str
    trials: int
    seed: int
    phase1: float
    phase2: float
    mean: float
    sd: float
    majority_rate: float

    @property
    def ci99(self) -> tuple[float, float]:
        """A 99% interval for the true mean, from Student's t."""
        reach = t_critical(self.trials - 1) * self.sd / sqrt(self.trials)
        return self.mean - reach, self.mean + reach


def check_work(lengths: Iterable[int], trials: int) -> None:
    """Refuse too much work, over all the lengths asked for."""
    lengths = list(lengths)
    whole_number("The number of trials, for a standard deviation,", trials, least=2)
    if max(lengths) > MAX_N:
        raise InputError(f"n = {max(lengths):,} is past the limit of {MAX_N:,} balls in a stream.")
    if (balls := trials * sum(max(1, n) for n in lengths)) > MAX_BALLS:
        raise InputError(
            f"That is {balls:,} balls in all, and the limit is 10^12. Use fewer --trials; "
            "or `majtui exact --decimal`, which needs none."
        )


def simulate(
    n: int,
    m: int,
    rules: Rules = "paper",
    *,
    algorithms: Iterable[str] | None = None,
    trials: int = 100,
    seed: int | None = None,
    weights: Sequence[float] | None = None,
    jobs: int | None = None,
    progress: Progress = silent,
) -> dict[str, Simulation]:
    """Each algorithm's cost on the same streams. A seed gives one result for any `jobs`.

    >>> simulate(8, 1, seed=0)["mjrty"].mean
    15.0
    """
    (n, m), names, trials = check_size(n, m), select(algorithms), whole_number("trials", trials, 1)
    check_work([n], trials)
    seed = seed_or_drawn(seed)
    sampler = Sampler(n, m, check_rules(rules), names, weights, trials * n)
    each = BLOCK_BALLS // max(n, 16) or 1
    blocks = -(-trials // each) if n else 0

    def worker(tasks: Iterator[int]) -> Counter[Any]:
        sums: Counter[Any] = Counter()  # Whole numbers, so that their order cannot matter.
        for block in tasks:
            costs, majorities = sampler.run(min(each, trials - block * each), seed, block)
            phases, squares = (
                costs.sum(axis=2).tolist(),
                (costs.sum(axis=1) ** 2).sum(axis=1).tolist(),
            )
            sums["majorities"] += majorities
            for name, (phase1, phase2), square in zip(ALGORITHMS, phases, squares, strict=True):
                sums.update({(name, 1): phase1, (name, 2): phase2, (name, "squares"): square})
        return sums

    shares = threads.spread(worker, range(blocks), blocks, threads.thread_count(jobs), progress)
    sums: Counter[Any] = sum(shares, Counter())
    results = {}
    for name in names:
        total = sums[name, 1] + sums[name, 2]
        variance = (trials * sums[name, "squares"] - total**2) / (trials * (trials - 1))
        means = sums[name, 1] / trials, sums[name, 2] / trials, total / trials
        rate = sums["majorities"] / trials
        results[name] = Simulation(name, trials, seed, *means, sqrt(variance), rate)
    return results


class Sampler:
    """Draws streams and counts them. The counts are the same, compiled or not."""

    def __init__(
        self,
        n: int,
        m: int,
        rules: Rules,
        names: list[str],
        weights: Sequence[float] | None,
        balls_in_all: int,
    ) -> None:
        self.n, self.m, self.shortcuts = n, m, rules == "shortcuts"
        self.wanted = np.array([list(ALGORITHMS).index(name) for name in names], np.int64)
        shares = [] if weights is None else list(accumulate(odds(weights, m)))[:-1]
        self.ceilings = np.array([round(share * 2**32) for share in shares], np.int64)
        self.fast = compiler.is_worth_compiling(kernels.run_trials, balls_in_all * PLAIN_SECONDS)
        self.kernel = compiler.compiled(kernels.run_trials) if self.fast else kernels.run_trials

    def run(self, trials: int, seed: int, block: int) -> tuple[NDArray[np.int64], int]:
        """Costs by algorithm, phase and trial; and how many of the streams had a majority."""
        source = np.random.SFC64(np.random.SeedSequence(seed, spawn_key=(self.n, self.m, block)))
        words: Any = source.random_raw((trials * self.n + 1) // 2).view(np.uint32)
        balls: Any = np.empty(self.n, np.uint8 if self.m <= 256 else np.uint32)
        ceilings: Any = self.ceilings
        if not self.fast:
            words, balls, ceilings = words.tolist(), balls.tolist(), ceilings.tolist()
        costs = np.zeros((len(ALGORITHMS), 2, trials), np.int64)
        found = self.kernel(words, balls, self.m, ceilings, self.wanted, self.shortcuts, costs)
        return costs, int(found)


@cache
def t_critical(degrees: int) -> float:
    """The value that Student's t exceeds in size with probability 1%.

    >>> round(t_critical(99), 4)
    2.6264
    """
    z = NormalDist().inv_cdf(0.995)
    if degrees > 5000:  # The next term of this expansion is below 10^-6.
        return z + (z**3 + z) / (4 * degrees)
    import mpmath

    def excess(t: float) -> Any:
        return (
            mpmath.betainc(degrees / 2, 0.5, 0, degrees / (degrees + t * t), regularized=True)
            - 0.01
        )

    return float(mpmath.findroot(excess, (z, z + 64 / degrees), solver="bisect", tol=1e-12))
