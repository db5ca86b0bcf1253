"""Repeat the paper's experiments, with the exact mean beside every simulated one."""

import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import product
from math import sqrt
from typing import NamedTuple

from analysis.algorithms.catalogue import ALGORITHMS, PAPER
from analysis.algorithms.tournament.heuristic import derive as derive_tournament
from analysis.api import decimal_expectation, heuristic, simulate
from analysis.core.odds import Odds
from analysis.core.progress import Progress, part, shared, silent
from analysis.core.rules import RULES, Rules
from analysis.engines.heuristics import refined
from analysis.engines.sampling import Sampler
from analysis.engines.simulation import Simulation
from analysis.maths.evaluation import evaluate
from analysis.paper.bounds import Bounds, find_bounds
from analysis.paper.conjecture import Heat, run_heats
from analysis.paper.variances import Case, exact_variances

LENGTHS = range(250, 10_001, 250)
COLOURS = (2, 3, 5, 10)
TRIALS, EARLY = 100, "early-tournament"
SCATTER_STREAMS = 1000
SCATTER_COLOURS = {"mjrty": (3, 10), "tournament": (2, 3, 10), "fischer-salzberg": (2, 3, 10)}
FIXED_N, MANY_COLOURS = 5000, range(2, 21)
SHORT_LENGTHS = range(2, 31)
SHARE_N, SHARE_M, SHARES = 1000, 3, [Fraction(k, 20) for k in range(7, 20)]


@dataclass(frozen=True)
class Cell:
    """One algorithm on the streams of one n and m, under the paper's rules."""

    algorithm: str
    n: int
    m: int
    mean: float
    sd: float
    low: float  # The ends of the 99% interval.
    high: float
    standard_error: float  # Of a mean of TRIALS streams, from the exact variance.
    exact: float
    heuristic: float | None
    with_free_candidate: float | None  # The other reading of Tournament's heuristic.
    refined: float | None
    exact_sd: float


@dataclass(frozen=True)
class ExactMean:
    """One algorithm's exact mean cost in each phase, at one n and m."""

    algorithm: str
    n: int
    m: int
    rules: Rules
    phase1: float
    phase2: float

    @property
    def total(self) -> float:
        return self.phase1 + self.phase2


@dataclass(frozen=True)
class SimulatedPoint:
    """One algorithm's cost on one stream of random length: a point of a scatter plot."""

    algorithm: str
    n: int
    m: int
    comparisons: int
    heuristic: float | None


class MeanAtShare(NamedTuple):
    """One algorithm's exact mean cost when one colour has this share of the balls."""

    algorithm: str
    share: Fraction
    mean: float


@dataclass(frozen=True)
class Experiment:
    """All the data that the claims are judged on, and that the figures draw."""

    seed: int
    cells: list[Cell]
    by_colours: list[Cell]
    points: list[SimulatedPoint]
    exact: list[ExactMean]  # At the lengths and colours of `cells`, under both rule sets.
    ranking: list[ExactMean]  # For short streams, and for many colours.
    by_share: list[MeanAtShare]
    bounds: Bounds
    heats: list[Heat]
    early: dict[tuple[int, int], Simulation]  # Early Tournament, by n and then m ≥ 3.


_exact_mean = cache(decimal_expectation)
_heuristic = cache(heuristic)


@cache
def _by_share() -> list[MeanAtShare]:
    return [
        MeanAtShare(name, share, decimal_expectation(name, SHARE_N, weights=odds.parts).total)
        for share, odds in ((share, Odds.led_by(share, SHARE_M)) for share in SHARES)
        for name in ALGORITHMS
    ]


def run_experiment(seed: int, progress: Progress = silent) -> Experiment:
    """Run every simulation and find every exact figure. The same seed gives the same data."""
    grid = [(n, m) for m in COLOURS for n in LENGTHS]
    wide = [(FIXED_N, m) for m in MANY_COLOURS]
    short = [(n, m) for m in (2, 3, 4, 5, 10) for n in SHORT_LENGTHS]
    cases = tuple((name, n, m) for n, m in grid + wide for name in ALGORITHMS)
    with ThreadPoolExecutor(1) as background:
        variances = background.submit(exact_variances, cases)
        simulations = _simulations(grid + wide, seed, part(progress, 0, 0.3))
        points = _points(seed)
        exact = _exact(grid, part(progress, 0.35, 0.55))
        ranking = _exact(short + wide, part(progress, 0.55, 0.65))
        by_share, bounds = _by_share(), find_bounds()
        heats = run_heats(seed, part(progress, 0.75, 0.9))
        early = {
            (n, m): simulate(n, m, algorithms=EARLY, trials=TRIALS, seed=seed)[EARLY]
            for n, m in sorted(grid)
            if m >= 3
        }
        cells = _cells(simulations, variances.result())
    return Experiment(
        seed,
        cells=cells[: len(grid) * len(ALGORITHMS)],
        by_colours=cells[len(grid) * len(ALGORITHMS) :],
        points=points,
        exact=exact,
        ranking=ranking,
        by_share=by_share,
        bounds=bounds,
        heats=heats,
        early=early,
    )


def _simulations(
    sizes: list[tuple[int, int]], seed: int, progress: Progress
) -> list[tuple[Case, Simulation]]:
    return [
        ((name, n, m), found)
        for (n, m), _ in shared(sizes, progress)
        for name, found in simulate(n, m, trials=TRIALS, seed=seed).items()
    ]


def _cells(simulations: list[tuple[Case, Simulation]], variances: dict[Case, float]) -> list[Cell]:
    cells, other_reading = [], derive_tournament(is_candidate_free=True).total
    for (name, n, m), found in simulations:
        sd = sqrt(variances[name, n, m])
        theory = _exact_mean(name, n, m, "paper").total, _heuristic(name, n, m)
        other = float(evaluate(other_reading, n, m)) if name == "tournament" else None
        closer = refined(ALGORITHMS[name], n, m, "paper")
        sample = found.mean, found.sd, *found.ci99
        cells.append(Cell(name, n, m, *sample, sd / sqrt(TRIALS), *theory, other, closer, sd))
    return cells


def _points(seed: int) -> list[SimulatedPoint]:
    lengths, points = random.Random(seed), []
    for m, stream in product((2, 3, 10), range(SCATTER_STREAMS)):
        n = lengths.randint(10, 1000)
        # Blocks from 1, as block 0 holds the streams that the cells were given.
        costs = Sampler(PAPER, n, Odds(m), "paper", n).run(1, seed, 1 + stream).costs
        for name, cost in zip(ALGORITHMS, costs.sum(axis=(1, 2)).tolist(), strict=True):
            if m in SCATTER_COLOURS[name]:
                points.append(SimulatedPoint(name, n, m, cost, _heuristic(name, n, m)))
    return points


def _exact(sizes: list[tuple[int, int]], progress: Progress) -> list[ExactMean]:
    rows = []
    for (n, m), _ in shared(sizes, progress):
        for rules, name in product(RULES, ALGORITHMS):
            mean = _exact_mean(name, n, m, rules)
            rows.append(ExactMean(name, n, m, rules, mean.phase1, mean.phase2))
    return rows
