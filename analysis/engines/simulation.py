"""Monte Carlo: run the algorithms on the same random streams."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from math import sqrt
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis.core.algorithm import Algorithm
from analysis.core.errors import Remedy, whole_number
from analysis.core.odds import Odds
from analysis.core.problem import MAJORITY
from analysis.core.progress import Progress, silent
from analysis.core.result import Sized
from analysis.core.rules import Rules
from analysis.engines import limits, threads
from analysis.engines.sampling import Sampler

BLOCK_BALLS = 2**18
"""A block of trials has its own seed, so it does not matter which thread takes it."""


@dataclass(frozen=True)
class Simulation(Sized):
    """One algorithm's cost over random streams. `sd` is that of the sample.

    `winner_rate` is the share of the streams on which a colour wins. For the majority, so is
    `majority_rate`, which is otherwise `None`. `wrong` counts a function's wrong answers.
    For sampling, `miss_chance` is the mean over these streams of its chance to be wrong.
    If they were kept, `costs` has each trial's total: the same place is the same stream for all.
    """

    algorithm: str
    trials: int
    seed: int
    phase1: float
    phase2: float
    mean: float
    sd: float
    majority_rate: float | None
    winner_rate: float = field(repr=False)
    wrong: int = field(default=0, repr=False)
    costs: NDArray[np.int64] | None = field(default=None, repr=False, compare=False)
    miss_chance: float | None = field(default=None, repr=False)
    total: float = field(init=False, repr=False, compare=False)  # The same as `mean`.

    def __post_init__(self) -> None:
        vars(self)["total"] = self.mean

    @property
    def ci99(self) -> tuple[float, float]:
        """A 99% interval for the true mean, from Student's t."""
        reach = t_critical(self.trials - 1) * self.sd / sqrt(self.trials)
        return self.mean - reach, self.mean + reach


def check_work(
    algorithms: Sequence[Algorithm], lengths: Iterable[int], m: int, trials: int
) -> None:
    """Refuse too much work, over all the lengths asked for. A stream has at most m colours."""
    lengths = list(lengths)
    whole_number("The number of trials, for a standard deviation,", trials, least=2)
    limits.check_length(max(lengths), fractions=False)
    balls, fewer = trials * sum(max(1, n) for n in lengths), ("Use fewer ", Remedy("trials"))
    limits.SIMULATED_BALLS.check(balls, *fewer, "; or ", limits.DECIMAL, ", which needs none.")
    for algorithm in algorithms:
        algorithm.check_colours(m)
        if not algorithm.kernel:
            limits.BALLS_IN_PYTHON.check(balls, *fewer, ".", subject=algorithm.title)
        elif not limits.has_walk(algorithm):  # Its state is larger, so it is slower.
            limits.BALLS_WITHOUT_WALK.check(balls, *fewer, ".", subject=algorithm.title)
            streams = trials * len(lengths)
            limits.STREAMS_WITHOUT_WALK.check(streams, *fewer, ".", subject=algorithm.title)


def simulate(
    algorithms: Sequence[Algorithm],
    n: int,
    odds: Odds,
    rules: Rules,
    trials: int,
    seed: int,
    jobs: int | None = None,
    progress: Progress = silent,
    keep_costs: bool = False,
) -> dict[str, Simulation]:
    """Each algorithm's cost on the same streams. A seed gives one result for any `jobs`."""
    check_work(algorithms, [n], odds.possible.m, trials)
    if keep_costs:
        limits.KEPT_COSTS.check(trials, "Use fewer ", Remedy("trials"), ".")
    kept = np.zeros((len(algorithms), trials), np.int64) if keep_costs else None
    sampler, jobs = Sampler(algorithms, n, odds, rules, trials * n), threads.thread_count(jobs)
    each = BLOCK_BALLS // max(n, 16) or 1
    blocks = -(-trials // each) if n else 0

    def worker(tasks: Iterator[int]) -> Counter[Any]:
        sums: Counter[Any] = Counter()  # Whole numbers, so that their order cannot matter.
        for block in tasks:
            sample = sampler.run(min(each, trials - block * each), seed, block)
            phases = sample.costs.sum(axis=2).tolist()
            totals = sample.costs.sum(axis=1)
            if int(totals.max()) ** 2 * each >= 2**63:
                totals = totals.astype(object)  # Their squares would overflow.
            squares = (totals**2).sum(axis=1).tolist()
            if kept is not None:
                kept[:, block * each : (block + 1) * each] = totals
            sums["won"] += sample.won
            for k, (phase1, phase2) in enumerate(phases):
                sums.update({(k, 1): phase1, (k, 2): phase2, (k, "squares"): squares[k]})
                sums[k, "wrong"] += sample.wrong[k]
                if draws := algorithms[k].draws:  # Count the ways to draw no ball of the majority.
                    ways = (x * (n - size) ** draws for size, x in sample.majorities.items())
                    sums[k, "misses"] += sum(ways)
        return sums

    if any(algorithm.program for algorithm in algorithms):
        jobs = 1  # A user's function may keep state, so it takes the streams in order.
    sums: Counter[Any] = sum(
        threads.spread(worker, range(blocks), blocks, jobs, progress), Counter()
    )
    results = {}
    for k, algorithm in enumerate(algorithms):
        total = sums[k, 1] + sums[k, 2]
        sd = sqrt((trials * sums[k, "squares"] - total**2) / (trials * (trials - 1)))
        means = sums[k, 1] / trials, sums[k, 2] / trials, total / trials
        rate, costs = sums["won"] / trials, None if kept is None else kept[k]
        rates = rate if algorithm.problem == MAJORITY else None, rate
        draws = algorithm.draws
        miss = sums[k, "misses"] / (trials * max(1, n) ** draws) if draws else None
        results[algorithm.name] = Simulation(
            algorithm.name,
            trials,
            seed,
            *means,
            sd,
            *rates,
            sums[k, "wrong"],
            costs,
            miss,
            n=n,
            m=odds.m,
        )
    return results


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
